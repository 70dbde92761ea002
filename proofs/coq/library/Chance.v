(** Bounds on the chance of an event, when some places are drawn and the others stay as they are. *)
From Coq Require Import Lqa.
Require Export Hashproof.Space.

Lemma Qle_Z (a b : Z) : a <= b -> (a <= b)%Q. Proof. by rewrite -Zle_Qle. Qed.
Lemma Qlt_Z (a b : Z) : a < b -> (a < b)%Q. Proof. by rewrite -Zlt_Qlt. Qed.

(** An inequality can be decided, so its proof may use the excluded middle finitely often. *)
Lemma Qle_by_cases (P : Prop) a b : (P -> a <= b)%Q -> (~ P -> a <= b)%Q -> (a <= b)%Q.
Proof. by move=> yes no; apply: Qnot_lt_le => /Qlt_not_le; tauto. Qed.

Lemma Qle_by_test {T : eqType} (s : seq T) (P : T -> Prop) a b :
  (forall p : pred T, {in s, forall x, p x <-> P x} -> a <= b)%Q -> (a <= b)%Q.
Proof.
elim: s => [|y s IH] use; first exact: (use pred0).
apply: IH => p decides; apply: (Qle_by_cases (P y)) => ?.
- by apply: (use (predU1 y p)) => x /=; rewrite inE; case: eqP => [-> | _ /decides].
- by apply: (use (predD1 p y)) => x /=; rewrite inE; case: eqP => [-> | _ /decides].
Qed.

Section Chance.
Context {sp : space}.
Implicit Types (D : place -> Prop) (r : draw) (P B : draw -> Prop) (E F : pred (outcome sp)).

Definition drawn r := lawful sp /\ fits sp r.

(** [r] comes from [r0] by drawing the places [D] again. *)
Definition near D r0 r := [/\ drawn r0, drawn r & forall c, ~ D c -> r c = r0 c].

Lemma near_to {D r0 r} : near D r0 r -> drawn r. Proof. by case. Qed.
Lemma near_same {D r0 r} : near D r0 r -> forall c, ~ D c -> r c = r0 c. Proof. by case. Qed.

Lemma near_sym {D r0 r} : near D r0 r -> near D r r0.
Proof. by case=> ? ? same; split => // c /same. Qed.

Lemma near_trans {D D1 r0 r1 r} :
  (forall c, D1 c -> D c) -> near D r0 r1 -> near D1 r1 r -> near D r0 r.
Proof. by move=> sub [? _ same] [_ ? same1]; split => // c ?; rewrite same1 ?same; auto. Qed.

Definition how_many E : Q := len (filter E (outcomes sp)).

Lemma how_many_ge0 E : (0 <= how_many E)%Q.
Proof. exact/(Qle_Z 0)/len_ge0. Qed.

Lemma how_many_split F E : (how_many E == how_many (predI F E) + how_many (predI (predC F) E))%Q.
Proof. by rewrite /how_many -inject_Z_plus !filter_predI -len_split. Qed.

Lemma how_many_le E F : {in outcomes sp, forall a, E a -> F a} -> (how_many E <= how_many F)%Q.
Proof.
move=> sub; rewrite (how_many_split E F) {1}/how_many (@eq_in_filter _ E (predI E F)).
  by have := how_many_ge0 (predI (predC E) F); rewrite /how_many; lra.
by move=> a /sub /=; case: (E a) => // ->.
Qed.

Lemma how_many_none E : ~~ has E (outcomes sp) -> (how_many E == 0)%Q.
Proof. by rewrite has_filter negbK /how_many => /eqP ->. Qed.

(** Among the outcomes [F] that are near [r0], those with [P] have a share of at most [chance]. *)
Definition rare D r0 P (chance : Q) := drawn r0 -> forall F E,
  {in outcomes sp, forall a, F a <-> near D r0 (read sp a)} ->
  {in outcomes sp, forall a, E a -> F a /\ P (read sp a)} ->
  (how_many E <= chance * how_many F)%Q.

Lemma drawn_read {r a} : drawn r -> a \in outcomes sp -> drawn (read sp a).
Proof. by move=> [laws _] ?; split => //; apply: read_fits. Qed.

Lemma rare_cases (C : Prop) D r0 P chance :
  (C -> rare D r0 P chance) -> (~ C -> rare D r0 P chance) -> rare D r0 P chance.
Proof. by move=> yes no ? F E ? ?; apply: (Qle_by_cases C) => [/yes | /no]; apply. Qed.

Lemma rare_le smaller chance D r0 P :
  rare D r0 P smaller -> (smaller <= chance)%Q -> rare D r0 P chance.
Proof.
move=> bound ? start F E fiber event; have := bound start F E fiber event.
by have := how_many_ge0 F; nra.
Qed.

Lemma rare_weaken B D r0 P chance :
  rare D r0 B chance -> (forall r, near D r0 r -> P r -> B r) -> rare D r0 P chance.
Proof.
move=> bound sub start F E fiber event; apply: bound => // a inside /(event a inside) [Fa ?].
by split => //; apply: sub => //; apply/fiber.
Qed.

Lemma rare_always D r0 P : rare D r0 P 1.
Proof.
by move=> _ F E _ event; rewrite Qmult_1_l; apply: how_many_le => a inside /(event a inside) [].
Qed.

Lemma rare_never D r0 P chance :
  (0 <= chance)%Q -> (forall r, near D r0 r -> ~ P r) -> rare D r0 P chance.
Proof.
move=> ? never _ F E fiber event; rewrite how_many_none; first by have := how_many_ge0 F; nra.
by apply/hasP => - [a inside /(event a inside) [/(fiber a inside) /never]].
Qed.

(** Chances add. *)
Lemma rare_or B first second D r0 P :
  rare D r0 (fun r => P r /\ B r) first -> rare D r0 (fun r => P r /\ ~ B r) second ->
  rare D r0 P (first + second).
Proof.
move=> yes no start F E fiber event.
apply: (Qle_by_test (outcomes sp) (fun a => B (read sp a))) => p decides.
rewrite (how_many_split p E) Qmult_plus_distr_l.
apply: Qplus_le_compat; [apply: yes | apply: no] => // a inside /andP [pa /(event a inside) []].
  by move/(decides a inside): pa.
by do 2!split => //; move/(decides a inside); apply/negP.
Qed.

(** If [g] has few values where the event happens, bound the event for each of them. *)
Lemma rare_one_of (g : draw -> Z) (G : Z -> Prop) n chance D r0 P :
  few n G -> (0 <= chance)%Q -> (forall r, near D r0 r -> P r -> G (g r)) ->
  (forall r1, near D r0 r1 -> P r1 -> rare D r0 (fun r => P r /\ g r = g r1) chance) ->
  rare D r0 P (n * chance).
Proof.
move=> small ? possible bound start F E fiber event.
pose s := undup [seq g (read sp a) | a <- outcomes sp & E a].
have taken v : v \in s -> exists2 r1, near D r0 r1 /\ P r1 & v = g r1.
  rewrite mem_undup => /mapP [a]; rewrite mem_filter => /andP [Ea inside] ->.
  by have [/(fiber a inside) ? ?] := event a inside Ea; exists (read sp a).
have /Qle_Z ? : len s <= n.
  by apply: small => [|v /taken [r [? ?] ->]]; [apply: undup_uniq | apply: possible].
have: rare D r0 (fun r => P r /\ g r \in s) (len s * chance).
  elim: (s) taken => [_ | v t IH taken]; first by apply: rare_never => [|r _ []] //; rewrite Qmult_0_l.
  apply: (rare_le (chance + len t * chance)); last by rewrite len_cons inject_Z_plus /inject_Z; lra.
  apply: (rare_or (fun r => g r = v)).
    have [r1 [? ?] ->] := taken v (mem_head _ _).
    by apply: rare_weaken (bound r1 _ _) _ => // r _; tauto.
  apply: rare_weaken (IH _) _ => [w inside | r _ [[? /predU1P []]]] //.
  by apply: taken; rewrite inE inside orbT.
move/(rare_le _ (n * chance)); apply => //; first nra.
move=> a inside Ea; have [? ?] := event a inside Ea; do 2!split => //.
by rewrite mem_undup; apply: (map_f (fun a => g (read sp a))); rewrite mem_filter Ea.
Qed.

(** A set [G] that holds all neighbours of the event is cut into classes of neighbours. *)
Lemma how_many_by_classes D P chance E G : (0 <= chance)%Q ->
  {in outcomes sp, forall a, E a ->
     [/\ drawn (read sp a), P (read sp a), rare D (read sp a) P chance &
         {in outcomes sp, forall b, near D (read sp a) (read sp b) -> (G : pred _) b}]} ->
  (how_many E <= chance * how_many G)%Q.
Proof.
move=> ?; have [n] := ubnP (count E (outcomes sp)); elim: n E G => // n IH E G size event.
have [/hasP [a inside Ea] | /how_many_none ->] := boolP (has E (outcomes sp)); last first.
  by have := how_many_ge0 G; nra.
have [start _ bound closed] := event a inside Ea.
apply: (Qle_by_test (outcomes sp) (fun b => near D (read sp a) (read sp b))) => F fiber.
have: (how_many (predI F E) <= chance * how_many F)%Q.
  by apply: bound => // b in_b /andP [? /(event b in_b) []].
have: (how_many F <= how_many (predI F G))%Q.
  by apply: how_many_le => b in_b Fb; rewrite /= Fb closed //; apply/fiber.
suff: (how_many (predI (predC F) E) <= chance * how_many (predI (predC F) G))%Q.
  by rewrite (how_many_split F E) (how_many_split F G); nra.
apply: IH => [|b in_b /andP [/negP apart /(event b in_b) [? ? ? closed_b]]].
  rewrite -ltnS (leq_trans _ size) // ltnS -count_filter -[X in (_ < X)%nat]size_filter.
  rewrite -(count_predC F) -[X in (X < _)%nat]add0n ltn_add2r -has_count.
  by apply/hasP; exists a; [rewrite mem_filter Ea | apply/fiber].
split => // c in_c close; rewrite /= closed_b // andbT; apply/negP => /(fiber c in_c) far.
by apply/apart/fiber => //; apply: near_trans far (near_sym close).
Qed.

(** Chances multiply, if drawing [D1] again cannot undo [B]. *)
Lemma rare_and B first D1 second D r0 P :
  (forall c, D1 c -> D c) -> (0 <= second)%Q -> rare D r0 B first ->
  (forall r1 r, near D r0 r1 -> P r1 -> near D1 r1 r -> B r) ->
  (forall r1, near D r0 r1 -> P r1 -> rare D1 r1 P second) ->
  rare D r0 P (first * second).
Proof.
move=> sub ? outer keeps inner start F E fiber event.
apply: (Qle_by_test (outcomes sp) (fun a => F a /\ B (read sp a))) => G decides.
have: (how_many G <= first * how_many F)%Q by apply: outer => // a inside /(decides a inside).
suff: (how_many E <= second * how_many G)%Q by nra.
apply: (how_many_by_classes D1 P) => // a inside /(event a inside) [/(fiber a inside) close Pa].
split => // [||b in_b next]; [exact: near_to close | exact: inner |].
by apply/decides => //; split; [apply/fiber => //; apply: near_trans next | apply: keeps next].
Qed.

(** Fix all but [D1] at any outcome where the event happens. *)
Lemma rare_fix D1 chance D r0 P :
  (forall c, D1 c -> D c) -> (0 <= chance)%Q ->
  (forall r1, near D r0 r1 -> P r1 -> rare D1 r1 P chance) -> rare D r0 P chance.
Proof.
move=> *; apply: (rare_le (1 * chance)); last lra.
by apply: (rare_and (fun _ => True) _ D1) => //; apply: rare_always.
Qed.

(** From the chance with all else fixed to the plain probability. *)
Lemma Pr_le D P chance E : lawful sp -> (0 <= chance)%Q ->
  (forall a, a \in outcomes sp -> drawn (read sp a) -> E a ->
     P (read sp a) /\ rare D (read sp a) P chance) ->
  (Pr (outcomes sp) E <= chance)%Q.
Proof.
move=> laws ? bound; have: (how_many E <= chance * how_many predT)%Q.
  apply: (how_many_by_classes D P) => // a inside Ea.
  have start : drawn (read sp a) by split => //; apply: read_fits.
  by have [] := bound a inside start Ea.
rewrite /Pr /how_many filter_predT; case: (outcomes sp) => [_ // | a s].
by apply/Qle_shift_div_r/(Qlt_Z 0); rewrite len_cons; have := len_ge0 s; lia.
Qed.

(** * One place *)

Lemma rare_at c (G : Z -> Prop) n size r0 :
  0 < size <= len (values sp c) -> few n (fun v => v \in values sp c /\ G v) ->
  rare (eq c) r0 (fun r => G (r c)) (n / size).
Proof.
move=> [/(Qlt_Z 0) ? /Qle_Z ?] small start F E fiber event; have [laws fit] := start.
pose at_c a := read sp a c.
have /Qle_Z ? : len (map at_c (filter E (outcomes sp))) <= n.
  apply: small => [|? /mapP [a /[!mem_filter] /andP [Ea in_a] ->]]; last first.
    by split; [apply: read_fits | have [] := event a in_a Ea].
  rewrite map_inj_in_uniq ?filter_uniq ?uniq_outcomes // => a b /[!mem_filter].
  move=> /andP [Ea in_a] /andP [Eb in_b] same; have [/(fiber a in_a) near_a _] := event a in_a Ea.
  have [/(fiber b in_b) near_b _] := event b in_b Eb.
  rewrite -(build_read _ laws b (read sp b)) // (build_read _ laws a) // => d.
  by case: (c =P d) => [<- | ?] //; rewrite (near_same near_a) ?(near_same near_b).
have /Qle_Z ? : len (values sp c) <= len (map at_c (filter F (outcomes sp))).
  apply: len_subset (uniq_values _ laws c) _ => v ?; pose r d := if c == d then v else r0 d.
  have [|inside same] := read_build _ laws r; first by move=> d; rewrite /r; case: eqP => [<-|].
  apply/mapP; exists (build sp r); last by rewrite /at_c same /r eqxx.
  rewrite mem_filter inside andbT; apply/fiber => //.
  by split => // [|d /eqP /negbTE other]; [apply: drawn_read start _ | rewrite same /r other].
have := how_many_ge0 E; rewrite /how_many -(len_map at_c) -(len_map at_c (filter F _)) => ?.
have: (n / size * size == n)%Q by field; move=> ?; have: (0 < size)%Q by []; lra.
have: (0 < size)%Q by []. move: (n / size)%Q => q ? ?. have: (0 <= q)%Q by nra. nra.
Qed.
End Chance.

Arguments drawn : clear implicits.
Arguments near : clear implicits.
Arguments rare : clear implicits.
