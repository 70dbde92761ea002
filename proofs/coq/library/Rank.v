(** The rule "Full rank": rows that are linear in a uniform parameter and have a triangular part. *)
From Coq Require Import Btauto Lqa.
Require Export Hashproof.Bits Hashproof.Composition.

Definition agree_below n a b := forall i, 0 <= i < n -> Z.testbit a i = Z.testbit b i.

(** The bits that are no [pivots] are a code for a number whose lower bits give each pivot. *)
Lemma code_of_free_bits (G : Z -> Prop) (pivots : seq Z) w : 0 <= w ->
  (forall p a b, p \in pivots -> G a -> G b -> agree_below p a b -> Z.testbit a p = Z.testbit b p) ->
  exists2 code : Z -> Z, forall a, 0 <= code a < 2 ^ len [seq i <- below w | i \notin pivots] &
    forall a b, G a -> G b -> code a = code b -> agree_below w a b.
Proof.
move=> + given; move: w; apply: natlike_ind => [|w ? [code range injective]].
  by exists (fun _ => 0) => [a | a b _ _ _ i]; [rewrite below_none | lia].
have step a b : agree_below w a b -> Z.testbit a w = Z.testbit b w -> agree_below (w + 1) a b.
  by move=> lower ? i ?; case: (Z.eq_dec i w) => [-> // | ?]; apply: lower; lia.
rewrite below_next // filter_rcons; case: ifPn => [_ | /negPn pivot].
  exists (fun a => 2 * code a + Z.b2z (Z.testbit a w)) => [a | a b Ga Gb same].
    rewrite {1}/len size_rcons Nat2Z.inj_succ Z.pow_succ_r; last lia.
    by have := range a; rewrite /len; move: (2 ^ _) => top; case: Z.testbit => /=; lia.
  by apply: step; [apply: injective => //|]; move: same; do 2!case: Z.testbit => //=; lia.
by exists code => // a b Ga Gb /(injective a b Ga Gb) lower; apply/step/given.
Qed.

Section Rank.
Variable sp : space.
Implicit Types (D : place -> Prop) (r : draw) (P : draw -> Prop).

Lemma triangular_bits c N w n (pivot : Z -> Z) D r0 P :
  two_to N w -> D c -> uniform sp c id N -> 0 <= n -> (forall i, 0 <= i < n -> 0 <= pivot i < w) ->
  (forall i j, 0 <= i < n -> 0 <= j < n -> pivot i = pivot j -> i = j) ->
  (forall i r r', 0 <= i < n -> near sp D r0 r -> near sp D r0 r' -> P r -> P r' ->
     agree_below (pivot i) (r c) (r' c) -> Z.testbit (r c) (pivot i) = Z.testbit (r' c) (pivot i)) ->
  rare sp D r0 P (1%Z / (2 ^ n)%Z).
Proof.
move=> /[dup] /two_to_positive positive [modulus ?] ? even ? inside distinct given.
pose G a := exists r, [/\ near sp D r0 r, P r & a = r c]; pose pivots := map pivot (below n).
have [//||code range injective] := code_of_free_bits G pivots w.
  by move=> p a b /mapP [i /belowP ? ->] [r [? ? ->]] [r' [? ? ->]]; apply: given.
move: range; set free := len _ => range; have ? : 0 <= free := len_ge0 _.
have ? : n + free <= w.
  rewrite -{1}(len_below w) // (len_split (mem pivots)) -(len_below n) // -(len_map pivot).
  apply: Z.add_le_mono (Z.le_refl _).
  apply: len_subset => [|p /[dup] /mapP [i /belowP /inside /belowP ? ->]].
    by rewrite map_inj_in_uniq ?uniq_below // => i j /belowP ? /belowP; apply: distinct.
  by rewrite mem_filter /= => ->.
apply: (rare_le ((2 ^ free)%Z * (1%Z / N))); last first.
  rewrite ratio_times; apply: ratio_le => //; first exact: Z.pow_pos_nonneg.
  by rewrite Z.mul_1_r Z.mul_1_l -Z.pow_add_r // modulus; apply: Z.pow_le_mono_r; lia.
apply: (rare_one_of (fun r => code (r c)) (fun v => 0 <= v < 2 ^ free)) => // [||r1 near1 P1].
- by apply: few_close; [apply: Z.pow_nonneg | lia].
- exact: ratio_ge0.
apply: (rare_fix (eq c)) => [d <- // | | r2 near2 _]; first exact: ratio_ge0.
apply: rare_weaken (likely_uniform _ _ _ even positive r2 (r1 c)) _ => r close [Pr same].
have near_r : near sp D r0 r by apply: near_trans near2 close => d <-.
rewrite /congruent /= modulus; apply: Z.bits_inj' => i ?; rewrite !Z.testbit_mod_pow2 //.
by case: Z.ltb_spec => //= ?; apply: injective => //; [exists r | exists r1].
Qed.

(** The lowest [width] bits of [row t] are those of [t] from [shift] on. *)
Definition bits_from shift width (row : Z -> Z) :=
  forall t i, 0 <= i < width -> Z.testbit (row t) i = Z.testbit t (i + shift).

Lemma bits_from_self width : bits_from 0 width (fun t => t).
Proof. by move=> t i _; rewrite Z.add_0_r. Qed.

Lemma bits_from_mod M e shift width row : two_to M e -> width <= e ->
  bits_from shift width row -> bits_from shift width (fun t => row t mod M).
Proof. by move=> [-> _] ? same t i ?; rewrite Z.mod_pow2_bits_low ?same //; lia. Qed.

Lemma bits_from_div M e shift width row : two_to M e ->
  bits_from shift (width + e) row -> bits_from (e + shift) width (fun t => row t / M).
Proof. by move=> [-> ?] same t i ?; rewrite Z.div_pow2_bits ?same ?Z.add_assoc //; lia. Qed.

Lemma top_bit_of_row u v a b : 0 <= a -> 0 <= b -> a <> b ->
  congruent integers 2 (popcount (Z.land u a) - popcount (Z.land u b))
                       (popcount (Z.land v a) - popcount (Z.land v b)) ->
  let j := Z.log2 (Z.lxor a b) in agree_below j u v -> Z.testbit u j = Z.testbit v j.
Proof.
move=> ? ? /Z.lxor_eq_0_iff ? same j lower; apply/Bool.eqb_prop/negPn/negP => other.
have ? : 0 <= Z.lxor a b by apply/Z.lxor_nonneg.
have ? : 0 <= j by apply: Z.log2_nonneg.
have := parity_power j; rewrite (_ : 2 ^ j =
  Z.lxor (Z.lxor (Z.land u a) (Z.land u b)) (Z.lxor (Z.land v a) (Z.land v b))).
  rewrite !parity_xor ?Z.lxor_nonneg ?Z.land_nonneg; try tauto.
  by move: same; rewrite /congruent /parity /=; Z.div_mod_to_equations; lia.
apply: Z.bits_inj' => i ?; rewrite Z.pow2_bits_eqb // !Z.lxor_spec !Z.land_spec.
transitivity (xorb (Z.testbit u i) (Z.testbit v i) && Z.testbit (Z.lxor a b) i); last first.
  by rewrite Z.lxor_spec; btauto.
case: Z.eqb_spec => [<- | ?]; first by rewrite Z.bit_log2; [move: other; do 2!case: Z.testbit | lia].
case: (Z.lt_ge_cases i j) => ?; first by rewrite lower //; btauto.
by rewrite (Z.bits_above_log2 (Z.lxor a b)) ?andbF //; lia.
Qed.

(** Each row is a window of one parameter, and gives the parity of its common bits with the key. *)
Lemma full_rank c N w n width shift row a b target D r0 :
  two_to N w -> D c -> uniform sp c id N -> 0 <= n ->
  0 <= a < 2 ^ width -> 0 <= b < 2 ^ width -> a <> b ->
  (forall i, 0 <= i < n -> 0 <= shift i <= w - width /\ bits_from (shift i) width (row i)) ->
  (forall i j, 0 <= i < n -> 0 <= j < n -> shift i = shift j -> i = j) ->
  rare sp D r0 (fun r => forall i, 0 <= i < n -> congruent integers 2
    (popcount (Z.land (row i (r c)) a) - popcount (Z.land (row i (r c)) b)) (target i))
    (1%Z / (2 ^ n)%Z).
Proof.
move=> ? ? ? ? ? ? differ rows distinct; pose j := Z.log2 (Z.lxor a b).
have ? : 0 <= j < width.
  have ? : 0 <= width by have := Z.pow_neg_r 2 width; lia.
  have := xor_below (2 ^ width) width a b; have := Z.lxor_eq a b; rewrite /two_to => ? ?.
  by split; [apply: Z.log2_nonneg | apply/Z.log2_lt_pow2]; lia.
apply: (triangular_bits c N w n (fun i => j + shift i)) => // [i /rows [] | i k *|]; try lia.
  by apply: distinct; lia.
move=> i r r' /[dup] /rows [? window] inside _ _ /(_ i inside) E /(_ i inside) E' lower.
rewrite -!window //; apply: top_bit_of_row (eq_trans E (esym E')) _ => // [||k ?]; try lia.
by rewrite !window ?lower //; lia.
Qed.

(** Each column is a window of one parameter, and is added where the key has a 1. *)
Lemma bit_columns c N w n rows shift column (u v : Z -> Z) target D r0 :
  two_to N w -> D c -> uniform sp c id N -> 0 <= rows ->
  (forall j, 0 <= j < n -> [/\ 0 <= shift j <= w - rows, bits_from (shift j) rows (column j),
                              0 <= u j <= 1 & 0 <= v j <= 1]) ->
  (forall i j, 0 <= i < n -> 0 <= j < n -> shift i = shift j -> i = j) ->
  (exists j, 0 <= j < n /\ u j <> v j) ->
  rare sp D r0 (fun r => Z.lxor (xor_sum (below n) (fun j => column j (r c) * u j))
                                (xor_sum (below n) (fun j => column j (r c) * v j)) = target)
    (1%Z / (2 ^ rows)%Z).
Proof.
move=> ? ? ? ? columns distinct [j1 [/belowP ? /eqP ?]].
have [|top /[!mem_filter] /andP [/eqP differs /belowP inside] last] :=
  has_largest shift [seq j <- below n | u j != v j] j1; first by rewrite mem_filter; apply/andP.
have [? _ _ _] := columns top inside.
apply: (triangular_bits c N w rows (fun i => i + shift top)) => //; try lia.
move=> i r r' ? _ _ <- /esym; move: (r c) (r' c) => t t' same lower.
pose bit t k := Z.testbit (Z.lxor (xor_sum (below k) (fun j => column j t * u j))
                                  (xor_sum (below k) (fun j => column j t * v j))) i.
suff /(_ n) : forall k, 0 <= k -> k <= n -> xorb (bit t k) (bit t' k) =
    (top <? k) && xorb (Z.testbit t (i + shift top)) (Z.testbit t' (i + shift top)).
  rewrite /bit same Bool.xorb_nilpotent; case: Z.ltb_spec => ?; last lia.
  by do 2!case: Z.testbit => //=; lia.
apply: natlike_ind => [_ | k ? IH ?].
  by rewrite /bit below_none // Z.bits_0; case: Z.ltb_spec => //; lia.
have in_k : 0 <= k < n by lia.
have [? window ? ?] := columns k in_k.
have next s : bit s (Z.succ k) = xorb (bit s k) ((u k != v k) && Z.testbit s (i + shift k)).
  rewrite /bit /xor_sum !fold_next // !Z.lxor_spec -window //.
  have [[->|->] [->|->]] : (u k = 0 \/ u k = 1) /\ (v k = 0 \/ v k = 1) by lia.
  1-4: by rewrite ?Z.mul_0_r ?Z.mul_1_r ?Z.bits_0 /=; btauto.
rewrite !next (_ : top <? Z.succ k = xorb (top <? k) (k =? top)); last by do 2!case: Z.ltb_spec;
  case: Z.eqb_spec => //; lia.
transitivity (xorb (xorb (bit t k) (bit t' k))
  ((u k != v k) && xorb (Z.testbit t (i + shift k)) (Z.testbit t' (i + shift k)))); first btauto.
rewrite IH; last lia.
case: Z.eqb_spec => [-> | other]; first by move/eqP: differs => ->; btauto.
case: (boolP (u k != v k)) => [used | _]; last btauto.
have := last k; have := distinct k top; rewrite mem_filter used; move/belowP: (in_k) => -> ? /(_ erefl) ?.
by rewrite (lower (i + shift k)); [btauto | lia].
Qed.

(** The lowest bit of a carry-less product. *)
Lemma lowest_bit a : a <> N0 -> exists p a', a = N.shiftl (N.succ_double a') p.
Proof.
elim/N.binary_ind: a => // a IH ?; last by exists N0, a; rewrite N.shiftl_0_r.
by case: IH => [|p [a' ->]]; [lia | exists (N.succ p), a'; rewrite N.shiftl_succ_r].
Qed.

Lemma lowest_bit_of_product a b p q :
  N.testbit (carryless_product (N.shiftl (N.succ_double a) p) (N.shiftl (N.succ_double b) q)) (p + q).
Proof.
have shift u v k : carryless_product (N.shiftl u k) v = N.shiftl (carryless_product u v) k.
  by elim/N.peano_ind: k => [|k IH]; rewrite ?N.shiftl_0_r ?N.shiftl_succ_r ?Carryless.product_even ?IH.
rewrite shift Carryless.commutes shift N.shiftl_shiftl N.add_comm N.shiftl_spec_high' ?N.sub_diag; last lia.
by rewrite Carryless.product_odd N.lxor_spec N.double_spec N.succ_double_spec N.testbit_even_0
  N.testbit_odd_0.
Qed.

(** The bits from [e] up to [f] of a carry-less product with a uniform parameter. *)
Lemma middle_bits c high f low e width a b target D r0 :
  two_to high f -> two_to low e -> width - 1 <= e <= f -> D c -> uniform sp c id high ->
  (forall r, near sp D r0 r -> 0 <= r c) -> 0 <= a < 2 ^ width -> 0 <= b < 2 ^ width -> a <> b ->
  rare sp D r0
    (fun r => Z.lxor (clmul (r c) a mod high / low) (clmul (r c) b mod high / low) = target)
    (1%Z / (2 ^ (f - e))%Z).
Proof.
move=> top bottom ? ? ? natural ? ? /Z.lxor_eq_0_iff differ.
have bit u i : 0 <= u -> Z.testbit u (Z.of_N i) = N.testbit (bits u) i.
  by move=> ?; rewrite -Z.testbit_of_N of_N_bits.
have lowest u : 0 <= u -> u <> 0 -> exists p u', [/\ bits u = N.shiftl (N.succ_double u') p,
    Z.testbit u (Z.of_N p) & forall i, 0 <= i < Z.of_N p -> Z.testbit u i = false].
  move=> ? ?; have [|p [u' E]] := lowest_bit (bits u); first by have := of_N_bits u; lia.
  exists p, u'; split => // [|i ?]; rewrite -1?(Z2N.id i) ?bit ?E //; try lia.
    by rewrite N.shiftl_spec_high' ?N.sub_diag ?N.succ_double_spec ?N.testbit_odd_0 //; lia.
  by rewrite N.shiftl_spec_low //; lia.
have ? : 0 <= width by have := Z.pow_neg_r 2 width; lia.
have range : 0 <= Z.lxor a b < 2 ^ width by apply: (xor_below _ width).
have [||q [d [split set _]]] := lowest (Z.lxor a b); try lia.
have ? : Z.of_N q < width by apply/Z.nle_gt => /(bits_above _ _ _ range); rewrite set.
apply: (triangular_bits c high f _ (fun i => e + i - Z.of_N q)) => //; try lia.
move=> i r r' ? /natural ? /natural ? <- /esym /Z.lxor_eq_0_iff + lower.
rewrite -!(xor_div _ e) // -!(xor_mod _ f) //; set product := Z.lxor (Z.lxor _ _) _ => zero.
apply/Bool.eqb_prop/negPn/negP => other.
have changed : Z.testbit (Z.lxor (r c) (r' c)) (e + i - Z.of_N q).
  by rewrite Z.lxor_spec; move: other; do 2!case: Z.testbit.
have [||p [t [split' set' clear]]] := lowest (Z.lxor (r c) (r' c)).
- by apply/Z.lxor_nonneg.
- by move=> none; rewrite none Z.bits_0 in changed.
have position : i + e = Z.of_N (p + q).
  case: (Z.lt_total (Z.of_N p) (e + i - Z.of_N q)) => [? | [| ?]]; try lia.
    by move: set'; rewrite Z.lxor_spec lower ?Bool.xorb_nilpotent //; lia.
  by move: changed; rewrite clear //; lia.
have := f_equal (Z.testbit ^~ i) zero; case: top bottom => -> _ [-> ?].
rewrite Z.bits_0 Z.div_pow2_bits ?Z.mod_pow2_bits_low; try lia.
rewrite position bit; last by rewrite !Z.lxor_nonneg /clmul; lia.
rewrite (_ : bits product = carryless_product (bits (Z.lxor (r c) (r' c))) (bits (Z.lxor a b))).
  by rewrite split split' lowest_bit_of_product.
by rewrite /product; binary_ring.
Qed.

Section Diagonals.
Variables (A : arithmetic) (M : Z).
Add Ring residues : (congruent_ring A M) (setoid (congruent_equivalence A M) (congruent_respects A M)).

(** Rows that read a vector along its diagonals, in a ring without zero divisors. *)
Lemma diagonals_in (cell : Z -> place) (u : Z -> Z) n m (p q : Z) a b e D r0 :
  no_zero_divisors A M -> 0 <= n -> 0 <= p -> 0 < q -> a <> 0 -> b <> 0 -> injective cell ->
  (forall i j, 0 <= i < n -> 0 <= j < m ->
     D (cell (a * i + b * j + e)) /\ likely sp A M (cell (a * i + b * j + e)) (p / q)) ->
  (exists j, 0 <= j < m /\ ~ congruent A M (u j) 0) ->
  rare sp D r0 (fun r => forall i, 0 <= i < n ->
    congruent A M (total A m (fun j => mul A (u j) (r (cell (a * i + b * j + e))))) 0)
    ((p ^ n)%Z / (q ^ n)%Z).
Proof.
move=> domain ? ? ? ? ? distinct cells [j1 [/belowP ? /eqP ?]].
pose used := [seq j <- below m | remainder A (u j) M != remainder A 0 M].
have [|j0 /[!mem_filter] /andP [/eqP nonzero /belowP inside] last] :=
  has_largest (fun j => a * b * j) used j1; first by rewrite mem_filter; apply/andP.
pose own i := cell (a * i + b * j0 + e).
have change i k r1 r : near sp (eq (own i)) r1 r -> k <= i -> congruent A M
    (total A m (fun j => mul A (u j) (r (cell (a * k + b * j + e)))))
    (total A m (fun j => mul A (u j) ((if (k == i) && (j == j0) then r else r1) (cell (a * k + b * j + e))))).
  move=> close ?; apply: (total_congruent A) => j /belowP in_j; case: ifP => // /negbT other.
  case: (remainder A (u j) M =P remainder A 0 M) => [zero | /eqP ?].
    by have -> : congruent A M (u j) 0 := zero; ring.
  rewrite (near_same close) // => /distinct ?; have := last j; rewrite mem_filter in_j andbT.
  have ? : a * b * (j - j0) = a * a * (i - k) by nia.
  by move: other; case: eqP => //= ?; [move/eqP|]; intuition nia.
apply: (blocks (fun i r => _) (fun i => eq (own i))) => // [i c ? <- | i k r1 r ? ? _ close | i r1 ? _].
- by case: (cells i j0).
- apply: eq_trans; apply: eq_trans (change i k r1 r close _) _; first lia.
  by case: (k =P i) => //; lia.
apply: (determined sp A M (own i)) => // [|r2 r _ close E2 E]; first by case: (cells i j0).
apply: (congruent_by_factor _ _ (u j0) _ _ _ _
  (eq_trans (esym (change i i r2 r close _)) (eq_trans E (esym E2))));
  [lia | | exact: domain].
rewrite eqxx (total_changed_at A j0 m _ (fun j => mul A (u j) (r2 (cell (a * i + b * j + e))))) //=.
  by rewrite eqxx /own; ring.
by move=> j _ /eqP /negbTE ->.
Qed.
End Diagonals.

(** The same in the words of the integers, which the tactics look for. *)
Lemma diagonals M (cell : Z -> place) (u : Z -> Z) n m (p q : Z) a b e D r0 :
  no_zero_divisors integers M -> 0 <= n -> 0 <= p -> 0 < q -> a <> 0 -> b <> 0 -> injective cell ->
  (forall i j, 0 <= i < n -> 0 <= j < m ->
     D (cell (a * i + b * j + e)) /\ likely sp integers M (cell (a * i + b * j + e)) (p / q)) ->
  (exists j, 0 <= j < m /\ ~ congruent integers M (u j) 0) ->
  rare sp D r0 (fun r => forall i, 0 <= i < n ->
    congruent integers M (sum (below m) (fun j => u j * r (cell (a * i + b * j + e)))) 0)
    ((p ^ n)%Z / (q ^ n)%Z).
Proof. exact: (diagonals_in integers). Qed.
End Rank.
