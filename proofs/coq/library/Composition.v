(** The rules that bound an event by events about its parts. *)
From Coq Require Import Lqa.
Require Export Hashproof.Draws.

Section Composition.
Context {sp : space}.
Implicit Types (D : place -> Prop) (r : draw) (P : draw -> Prop).

(** The rules "Differences" and "Injective steps": with all but [D1] fixed at an outcome [r1] of
    the event, its other outcomes are those of a rare event [B r1]. *)
Lemma weaker_event D1 (B : draw -> draw -> Prop) chance D r0 P :
  (forall c, D1 c -> D c) -> (0 <= chance)%Q ->
  (forall r1, near sp D r0 r1 -> P r1 -> rare sp D1 r1 (B r1) chance) ->
  (forall r1 r, near sp D r0 r1 -> near sp D1 r1 r -> P r1 -> P r -> B r1 r) ->
  rare sp D r0 P chance.
Proof.
move=> ? ? bound implied; apply: (rare_fix D1) => // r1 near1 P1.
by apply: rare_weaken (bound r1 near1 P1) _ => r ?; apply: implied.
Qed.

(** The rule "Summands": where the other summands stay as they are, a sum [f] that keeps its value
    makes the summand [g] keep its own. *)
Lemma summand A M k f f1 g g1 :
  congruent A M f f1 -> congruent A M (sub A f f1) (mul A k (sub A g g1)) -> cancels A M k ->
    congruent A M g g1.
Proof. exact: congruent_by_factor. Qed.

(** The rule "Stages": the earlier stage has one of its [collisions], or the later one applies. *)
Lemma stages (collisions : seq (draw -> Prop)) earlier later D r0 P :
  each (fun B => rare sp D r0 B earlier) collisions ->
  rare sp D r0 (fun r => P r /\ each (fun B => ~ B r) collisions) later ->
  rare sp D r0 P (later + len collisions * earlier).
Proof.
elim: collisions P => [P _ bound | B s IH P [first rest] bound].
  by apply: (rare_le later); [apply: rare_weaken bound _ | rewrite Qmult_0_l; lra].
apply: (rare_le (earlier + (later + len s * earlier))); last first.
  by rewrite len_cons inject_Z_plus /inject_Z; lra.
apply: (rare_or B); first by apply: rare_weaken first _ => r _ [].
by apply: IH => //; apply: rare_weaken bound _ => r _ /=; tauto.
Qed.

(** The rule "Side by side": the first part does not read what the second one draws. *)
Lemma side_by_side (B B' : draw -> Prop) D1 first second D r0 :
  (forall c, D1 c -> D c) -> (0 <= second)%Q ->
  (forall r1 r, near sp D r0 r1 -> near sp D1 r1 r -> B r1 -> B r) ->
  rare sp D r0 B first -> (forall r1, near sp D r0 r1 -> rare sp D1 r1 B' second) ->
  rare sp D r0 (fun r => B r /\ B' r) (first * second).
Proof.
move=> ? ? keeps ? bound; apply: (rare_and B _ D1) => // [r1 r ? [? _] | r1 /bound second_part _].
  by move/keeps; apply.
by apply: rare_weaken second_part _ => r _ [].
Qed.

(** The rule "Blocks": no block reads what a later one draws. *)
Lemma blocks (B : Z -> draw -> Prop) (D1 : Z -> place -> Prop) (a b n : Z) D r0 :
  0 <= a -> 0 < b -> 0 <= n -> (forall i c, 0 <= i < n -> D1 i c -> D c) ->
  (forall i j r1 r, 0 <= i < n -> 0 <= j < i -> near sp D r0 r1 -> near sp (D1 i) r1 r ->
     B j r1 -> B j r) ->
  (forall i r1, 0 <= i < n -> near sp D r0 r1 -> rare sp (D1 i) r1 (B i) (a / b)) ->
  rare sp D r0 (fun r => forall i, 0 <= i < n -> B i r) ((a ^ n)%Z / (b ^ n)%Z).
Proof.
move=> ? ? ? sub keeps bound.
suff /(_ n) : forall k, 0 <= k -> k <= n ->
  rare sp D r0 (fun r => forall i, 0 <= i < k -> B i r) ((a ^ k)%Z / (b ^ k)%Z) by apply; lia.
apply: natlike_ind => [_ | k ? IH ?]; first exact: rare_always.
apply: (rare_le ((a ^ k)%Z / (b ^ k)%Z * (a / b))); last first.
  by rewrite ratio_product !Z.pow_succ_r // (Z.mul_comm a) (Z.mul_comm b); apply: Qle_refl.
have inside : 0 <= k < n by lia.
apply: (rare_and _ _ (D1 k) _ _ _ _ (sub k ^~ inside) _ (IH _)); try lia.
- exact: ratio_ge0.
- by move=> r1 r ? all close i ?; apply: (keeps k i r1) => //; apply: all; lia.
- by move=> r1 /(bound k r1 inside) block _; apply: rare_weaken block _ => r _; apply; lia.
Qed.

(** The rule "No chance involved". *)
Lemma no_chance D r0 P :
  rare sp D r0 P 1 /\ ((forall r, near sp D r0 r -> ~ P r) -> rare sp D r0 P 0).
Proof. by split; [apply: rare_always | apply: rare_never]. Qed.

(** The rule "Distinct keys", which ends a proof: the bound holds whatever the other parameters
    are, so it holds for the plain probability. *)
Lemma distinct_keys D P chance (E : pred (outcome sp)) : lawful sp -> (0 <= chance)%Q ->
  (forall a, a \in outcomes sp -> drawn sp (read sp a) -> E a -> P (read sp a)) ->
  (forall r0, drawn sp r0 -> rare sp D r0 P chance) -> (Pr (outcomes sp) E <= chance)%Q.
Proof. by move=> ? ? event bound; apply: (Pr_le D P) => // a *; split; [apply: event | apply: bound]. Qed.
End Composition.
