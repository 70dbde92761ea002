(** The rule "Matrix": each row has a uniform parameter, or a bit of one, that no earlier row reads. *)
From Coq Require Import Lqa.
Require Export Hashproof.Composition.

Section Matrix.
Variable sp : space.
Implicit Types (D : place -> Prop) (r : draw) (P B : draw -> Prop).

Lemma triangular_residues A M (row : Z -> draw -> Z) pivot k target (p q n : Z) D r0 :
  0 <= p -> 0 < q -> 0 <= n ->
  (forall i, 0 <= i < n -> [/\ D (pivot i), likely sp A M (pivot i) (p / q), cancels A M (k i) &
     forall r1, slope sp A M (eq (pivot i)) r1 (pivot i) (row i) (k i)]) ->
  (forall i j r1 r, 0 <= j < i /\ i < n -> near sp (eq (pivot i)) r1 r ->
     congruent A M (row j r) (row j r1)) ->
  rare sp D r0 (fun r => forall i, 0 <= i < n -> congruent A M (row i r) (target i))
    ((p ^ n)%Z / (q ^ n)%Z).
Proof.
move=> ? ? ? own earlier; apply: (blocks (fun i r => _) (fun i => eq (pivot i))) => //.
- by move=> i c /own [? _ _ _] <-.
- by move=> i j r1 r ? ? _ close; apply/eq_trans/(earlier i) => //; lia.
- by move=> i r1 /own [_ ? ? ?] _; apply: (own_value sp A M (pivot i) _ (k i)).
Qed.

(** [r'] has the other bits where the mask has ones. *)
Definition flipped (mask : draw) r r' := forall c, r' c = Z.lxor (r c) (mask c).

(** The event and its flipped copy are equally large, and lie apart within [B]. *)
Lemma rare_half mask B first D r0 P : rare sp D r0 B first ->
  (forall r r', near sp D r0 r -> flipped mask r r' -> near sp D r0 r') ->
  (forall r r', near sp D r0 r -> flipped mask r r' -> P r -> [/\ B r, B r' & ~ P r']) ->
  rare sp D r0 P (first * (1%Z / 2%Z)).
Proof.
move=> bound stays changes start F E fiber event; have [laws _] := start.
pose other a c := Z.lxor (read sp a c) (mask c); pose flip a := build sp (other a).
pose s := filter E (outcomes sp); pose both := s ++ map flip s.
have member a : a \in s -> [/\ a \in outcomes sp, near sp D r0 (read sp a) & P (read sp a)].
  by rewrite mem_filter => /andP [Ea inside]; have [/(fiber a inside) ? ?] := event a inside Ea.
have copy a : a \in s -> flip a \in outcomes sp /\ flipped mask (read sp a) (read sp (flip a)).
  by case/member => _ /(stays _ (other a)) [//|_ [_ /(read_build _ laws)]].
have: (how_many (mem both) <= first * how_many F)%Q.
  apply: bound => // a inside /=; rewrite mem_cat => /orP [in_s | /mapP [b in_s same]].
    have [_ close Pa] := member a in_s; have [? _ _] := changes _ _ close (copy a in_s).2 Pa.
    by split => //; apply/fiber.
  have [_ close Pb] := member b in_s; have [_ opposite] := copy b in_s; rewrite -same in opposite.
  by have [_ ? _] := changes _ _ close opposite Pb; split => //; apply/fiber => //; apply: stays opposite.
suff /Qle_Z : len s + len s <= len (filter (mem both) (outcomes sp)).
  by rewrite inject_Z_plus /how_many -/s -[(1%Z / 2%Z)%Q]/(1 # 2)%Q; lra.
have -> : len s + len s = len both by rewrite /len size_cat size_map -plusE; lia.
have unique : uniq s by apply/filter_uniq/uniq_outcomes.
apply: len_subset => [|a /[dup]]; last first.
  rewrite mem_filter /= => + ->; rewrite mem_cat.
  by case/orP => [/member [] | /mapP [b /copy [? _] ->]].
rewrite cat_uniq unique map_inj_in_uniq ?unique ?andbT => [|a b in_a in_b same].
  apply/hasP => - [_ /mapP [a in_s ->] /member [_ _]]; have [_ close Pa] := member a in_s.
  by have [] := changes _ _ close (copy a in_s).2 Pa.
have [[? _ _] [? _ _]] := (member a in_a, member b in_b).
rewrite -(build_read _ laws b (read sp b)) // (build_read _ laws a) // => c.
have := (copy a in_a).2 c; rewrite same (copy b in_b).2 => /(f_equal (Z.lxor ^~ (mask c))).
by rewrite !Z.lxor_assoc Z.lxor_nilpotent !Z.lxor_0_r.
Qed.

(** Flipping the i-th mask changes row i, and no row before it. *)
Lemma triangular_flips (row : Z -> draw -> bool) (mask : Z -> draw) target n D r0 : 0 <= n ->
  (forall i r r', 0 <= i < n -> near sp D r0 r -> flipped (mask i) r r' ->
     [/\ near sp D r0 r', row i r' <> row i r & forall j, 0 <= j < i -> row j r' = row j r]) ->
  rare sp D r0 (fun r => forall i, 0 <= i < n -> row i r = target i) (1%Z / (2 ^ n)%Z).
Proof.
move: n; apply: natlike_ind => [_ | n ? IH flips]; first exact: rare_always.
apply: (rare_le (1%Z / (2 ^ n)%Z * (1%Z / 2%Z))); last first.
  by rewrite ratio_product Z.pow_succ_r // (Z.mul_comm 2); apply: Qle_refl.
have last : 0 <= n < Z.succ n by lia.
apply: (rare_half (mask n)); first by apply: IH => i r r' ?; apply: flips; lia.
  by move=> r r' close /(flips n r r' last close) [].
move=> r r' close /(flips n r r' last close) [_ changed kept] all.
by split => [i ? | i ? | all']; [apply: all | rewrite kept ?all | rewrite all ?all' in changed]; lia || done.
Qed.

Definition triangular := (triangular_residues, triangular_flips).
End Matrix.
