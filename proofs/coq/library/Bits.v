(** Operations on bits as arithmetic, and maps of words that lose nothing. *)
From Coq Require Import Btauto.
Require Export Hashproof.Words Hashproof.Binary.

Lemma bits_above a n i : 0 <= a < 2 ^ n -> n <= i -> Z.testbit a i = false.
Proof.
move=> range ?; have := Z.pow_neg_r 2 n => ?.
by rewrite -(Z.mod_small _ _ range) Z.mod_pow2_bits_high //; lia.
Qed.

Lemma xor_mod M e a b : two_to M e -> Z.lxor a b mod M = Z.lxor (a mod M) (b mod M).
Proof.
move=> [-> ?]; apply: Z.bits_inj => i.
by rewrite Z.lxor_spec !Z.testbit_mod_pow2 // Z.lxor_spec; btauto.
Qed.

Lemma xor_div M e a b : two_to M e -> Z.lxor a b / M = Z.lxor (a / M) (b / M).
Proof. by move=> [-> ?]; rewrite -!Z.shiftr_div_pow2 // Z.shiftr_lxor. Qed.

Lemma xor_below M e a b : two_to M e -> 0 <= a < M -> 0 <= b < M -> 0 <= Z.lxor a b < M.
Proof.
move=> power /Z.mod_small <- /Z.mod_small <-; rewrite -(xor_mod _ e) //.
exact/Z.mod_pos_bound/(two_to_positive power).
Qed.

Lemma and_below a b : 0 <= b -> 0 <= Z.land a b <= b.
Proof.
move=> ?; split; first by apply/Z.land_nonneg; right.
suff /Z.ldiff_le [] : Z.ldiff (Z.land a b) b = 0 by [].
by apply: Z.bits_inj => i; rewrite Z.ldiff_spec Z.land_spec Z.bits_0; btauto.
Qed.

Lemma or_below M e a b : two_to M e -> 0 <= a < M -> 0 <= b < M -> 0 <= Z.lor a b < M.
Proof.
move=> power ? ?; have -> : Z.lor a b = Z.lxor (Z.lxor a b) (Z.land a b).
  by apply: Z.bits_inj => i; rewrite !Z.lxor_spec Z.land_spec Z.lor_spec; btauto.
by apply: (xor_below _ e) => //; [apply: (xor_below _ e) | have := and_below a b; lia].
Qed.

(** Numbers with the same bits from the degree of [f] on have different remainders. *)
Lemma likely_wide_binary sp f c low high count : spread (values sp c) low high count ->
  0 < f /\ 0 <= low <= high -> likely sp binary f c ((high / 2 ^ Z.log2 f + 1)%Z / count).
Proof.
move=> [? inside] [? ?] r0 v; apply: (rare_at c (fun w => congruent binary f w v)) => //.
have size : two_to (2 ^ Z.log2 f) (Z.log2 f) by split => //; apply: Z.log2_nonneg.
have ? := two_to_positive size; have natural a := Z.div_pos a (2 ^ Z.log2 f).
apply: (few_by_code (Z.div ^~ (2 ^ Z.log2 f))) => [|a [/inside ? _] | a b [/inside ? Ea] [/inside ? Eb]].
- by have := natural high; lia.
- by have := natural a; have := Z.div_le_mono a high (2 ^ Z.log2 f); lia.
move/Z.lxor_eq_0_iff; rewrite -(xor_div _ _ _ _ size) Z.div_small_iff; last lia.
move=> ?; apply/Z.lxor_eq; rewrite -[LHS](clmod_small _ f); try lia.
exact: (proj2 (congruent_by_difference binary f a b) (eq_trans Ea (esym Eb))).
Qed.

(** * Masks and fields *)

(** The bits from [low] up to [high]. A [high] of 0 stands for no end. *)
Lemma and_mask high f low e a mask : high = 0 \/ two_to high f /\ e <= f -> two_to low e ->
  mask = high - low -> Z.land a mask = a mod high / low * low.
Proof.
move=> top [-> ?] ->; rewrite -Z.shiftr_div_pow2 // -Z.shiftl_mul_pow2 // -Z.ldiff_ones_r //.
case: top => [-> | [[-> ?] ?]].
  by rewrite Zmod_0_r Z.ldiff_land /Z.lnot Z.ones_equiv; congr Z.land; lia.
have -> : 2 ^ f - 2 ^ e = Z.ones f - Z.ones e by rewrite !Z.ones_equiv; lia.
rewrite -Z.land_ones // Z.sub_nocarry_ldiff ?Z.ldiff_land ?Z.land_assoc //.
apply: Z.bits_inj' => i ?; rewrite Z.land_spec Z.lnot_spec // !Z.testbit_ones_nonneg // Z.bits_0; lia.
Qed.

Lemma and_low M e a mask : two_to M e -> mask = M - 1 -> Z.land a mask = a mod M.
Proof. by move=> [-> ?] ->; rewrite -Z.land_ones // Z.ones_equiv. Qed.

(** [field] lies between the powers [low] and [high], where [word] has zeros. *)
Lemma no_common_bit high f low e field word : two_to high f -> two_to low e ->
  0 <= field < high -> (low | field) -> word mod high < low -> Z.land field word = 0.
Proof.
move=> /[dup] /two_to_positive /(Z.mod_pos_bound word) + [? ?] [? ?] range [q multiple].
subst high low => ? ?; apply: Z.bits_inj' => i ?; rewrite Z.land_spec Z.bits_0.
case: (Z.lt_ge_cases i e) => ?; first by rewrite multiple Z.mul_pow2_bits_low.
case: (Z.lt_ge_cases i f) => ?; last by rewrite (bits_above _ f).
by rewrite -(Z.mod_pow2_bits_low word f) // (bits_above (_ mod _) e) ?andbF //; lia.
Qed.

Lemma xor_as_sum a b : Z.land a b = 0 -> Z.lxor a b = a + b.
Proof. by move/Z.add_nocarry_lxor. Qed.
Lemma or_as_sum a b : Z.land a b = 0 -> Z.lor a b = a + b.
Proof. by move=> ?; rewrite -Z.lxor_lor // xor_as_sum. Qed.

Lemma or_one a : Z.lor a 1 = a / 2 * 2 + 1.
Proof.
apply: Z.bits_inj' => i ?; rewrite Z.lor_spec Z.mul_comm.
case: (Z.eq_dec i 0) => [-> | ?]; first by rewrite Z.testbit_odd_0 orbT.
rewrite (bits_above 1 1) ?orbF; try lia.
by rewrite -(Z.succ_pred i) Z.testbit_odd_succ ?Z.div2_bits //; lia.
Qed.

(** * Digits *)

Lemma sum_next n f : 0 <= n -> sum (below (n + 1)) f = sum (below n) f + f n.
Proof. exact: (total_next integers). Qed.

Section Digits.
Variables (base : Z) (digit : Z -> Z).
Local Notation number n := (sum (below n) (fun i => digit i * base ^ i)).

Lemma digits_below n : 0 <= n -> (forall i, 0 <= i < n -> 0 <= digit i < base) ->
  0 <= number n < base ^ n.
Proof.
move: n; apply: natlike_ind => [|n ? IH digits]; first by rewrite below_none.
rewrite sum_next // Z.pow_succ_r //; have := digits n; case: IH => [i ?|]; [apply: digits|]; nia.
Qed.

Lemma digit_of n j : (forall i, 0 <= i < n -> 0 <= digit i < base) -> 0 <= j < n ->
  digit j = number n / base ^ j mod base.
Proof.
elim/count_ind: n => [n | n ? IH] digits ?; first lia.
have [|? ?] := digits j; first by [].
have ? : 0 < base ^ j by apply: Z.pow_pos_nonneg; lia.
have earlier i : 0 <= i < n -> 0 <= digit i < base by move=> ?; apply: digits; lia.
rewrite sum_next //; case: (Z.eq_dec j n) => [? | ?].
  by subst j; rewrite Z.div_add ?Z.div_small ?Z.mod_small //; [apply: digits_below | lia].
have -> : digit n * base ^ n = digit n * base ^ (n - j - 1) * base * base ^ j.
  by rewrite -!Z.mul_assoc -Z.pow_succ_r -?Z.pow_add_r; [congr (_ * _ ^ _) | ..]; lia.
by rewrite Z.div_add ?Z.mod_add -?IH //; lia.
Qed.

Lemma xor_digits e n : two_to base e -> (forall i, 0 <= i < n -> 0 <= digit i < base) ->
  xor_sum (below n) (fun i => digit i * base ^ i) = number n.
Proof.
move=> [power ?]; elim/count_ind: n => [n ? | n ? IH] digits; first by rewrite below_none.
have earlier i : 0 <= i < n -> 0 <= digit i < base by move=> ?; apply: digits; lia.
rewrite sum_next // {1}/xor_sum fold_next // [fold _ _ _]IH //; apply: xor_as_sum.
have weight : two_to (base ^ n) (e * n) by split; [rewrite power Z.pow_mul_r | nia].
apply: (no_common_bit _ _ 1 0 _ _ weight) => //; [exact: digits_below | exact: Z.divide_1_l |].
by rewrite Z_mod_mult.
Qed.
End Digits.

Lemma total_reversed A n f : total A n f = total A n (fun i => f (n - 1 - i)).
Proof.
have first g k : 0 <= k -> total A (k + 1) g = add A (total A k (fun i => g (i + 1))) (g 0).
  move: k; apply: natlike_ind => [|k ? IH]; first by rewrite total_next // !total_none.
  by rewrite total_next ?IH ?total_next 1?add_swap //; lia.
elim/count_ind: n => [n ? | n ? IH]; first by rewrite !total_none.
rewrite total_next // first // IH; congr (add A _ (f _)); last lia.
by apply: eq_total => // i _; congr f; lia.
Qed.

(** * An xor of a word with its own shifts *)

(** Each bit of [f a] is given by bits of [a] that lie further in the [direction], 1 or -1. *)
Definition triangular_in (direction : Z) (a b u v : Z) :=
  forall i, 0 <= i -> (forall j, 0 < direction * (j - i) -> Z.testbit a j = Z.testbit b j) ->
  Z.testbit u i = Z.testbit v i.

Lemma undo_left_shifts a b u v : triangular_in (-1) a b u v -> Z.lxor a u = Z.lxor b v -> a = b.
Proof.
move=> lower same; apply: Z.bits_inj'; apply: Z_lt_induction => i IH.
case: (Z.lt_ge_cases i 0) => ?; first by rewrite !Z.testbit_neg_r.
have := f_equal (Z.testbit ^~ i) same; rewrite !Z.lxor_spec lower //.
  by do 3!case: Z.testbit.
by move=> j ?; case: (Z.lt_ge_cases j 0) => ?; [rewrite !Z.testbit_neg_r | apply: IH; lia].
Qed.

Lemma undo_right_shifts a b u v : 0 <= a -> 0 <= b -> triangular_in 1 a b u v ->
  Z.lxor a u = Z.lxor b v -> a = b.
Proof.
move=> ? ? higher same; apply/Z.lxor_eq; case: (Z.eq_dec (Z.lxor a b) 0) => // ?.
have ? : 0 <= Z.lxor a b by apply/Z.lxor_nonneg.
have := Z.bit_log2 (Z.lxor a b); have := f_equal (Z.testbit ^~ (Z.log2 (Z.lxor a b))) same.
rewrite !Z.lxor_spec higher; [by do 3!case: Z.testbit => //=; lia | exact: Z.log2_nonneg |].
move=> j ?; have := Z.bits_above_log2 (Z.lxor a b) j; rewrite Z.lxor_spec.
by do 2!case: Z.testbit => //=; lia.
Qed.

(** Bit i of [u] and [v] is 0 or bit i + [shift] of [a] and [b], by one rule for both. *)
Definition shifted (shift a b u v : Z) :=
  forall i, 0 <= i -> Z.testbit a (i + shift) = Z.testbit b (i + shift) -> Z.testbit u i = Z.testbit v i.

Lemma shifted_self a b : shifted 0 a b a b.
Proof. by move=> i; rewrite Z.add_0_r. Qed.

Lemma shifted_div M e s a b u v : two_to M e -> shifted s a b u v -> shifted (e + s) a b (u / M) (v / M).
Proof. by move=> [-> ?] same i ?; rewrite !Z.div_pow2_bits // Z.add_assoc; apply: same; lia. Qed.

Lemma shifted_mul M e s a b u v : two_to M e -> shifted s a b u v -> shifted (s - e) a b (M * u) (M * v).
Proof.
move=> [-> ?] same i ?; rewrite !(Z.mul_comm (2 ^ e)) !Z.mul_pow2_bits //.
case: (Z.lt_ge_cases (i - e) 0) => ?; first by rewrite !(Z.testbit_neg_r _ (i - e)).
by rewrite (_ : i + (s - e) = i - e + s); [apply: same | lia].
Qed.

Lemma shifted_and mask s a b u v : shifted s a b u v -> shifted s a b (Z.land u mask) (Z.land v mask).
Proof. by move=> same i ? ?; rewrite !Z.land_spec same. Qed.

Lemma shifted_mod M e s a b u v : two_to M e -> shifted s a b u v -> shifted s a b (u mod M) (v mod M).
Proof. by move=> power; rewrite -!(and_low M e _ _ power erefl); apply: shifted_and. Qed.

Lemma triangular_shift direction s a b u v :
  shifted s a b u v -> 0 < direction * s -> triangular_in direction a b u v.
Proof. by move=> same ? i ? further; apply/same/further => //; rewrite Z.add_simpl_l. Qed.

Lemma triangular_xor direction a b u v u' v' : triangular_in direction a b u v ->
  triangular_in direction a b u' v' -> triangular_in direction a b (Z.lxor u u') (Z.lxor v v').
Proof. by move=> first second i ? ?; rewrite !Z.lxor_spec first // second. Qed.

(** * Parity *)

Lemma parity_half a : 0 <= a -> parity a = (parity (a / 2) + Z.b2z (Z.odd a)) mod 2.
Proof.
rewrite /parity Zplus_mod_idemp_l -Z.div2_div.
by case: a => // - [a | a |] //= _; rewrite Z.add_0_r.
Qed.

Lemma parity_xor a b : 0 <= a -> 0 <= b -> parity (Z.lxor a b) = (parity a + parity b) mod 2.
Proof.
move=> ge0; move: a ge0 b; apply: Zlt_0_ind => a IH ? b ?.
case: (Z.eq_dec a 0) => [-> | ?]; first by rewrite Z.lxor_0_l Z.add_0_l /parity Zmod_mod.
rewrite parity_half ?Z.lxor_nonneg // (xor_div 2 1) // IH ?(parity_half a) ?(parity_half b) //;
  try (Z.div_mod_to_equations; lia).
rewrite -!Z.bit0_odd Z.lxor_spec -Zplus_mod Zplus_mod_idemp_l; move: (parity _) (parity _) => p q.
by do 2!case: Z.testbit; rewrite /=; Z.div_mod_to_equations; lia.
Qed.

Lemma parity_power e : 0 <= e -> parity (2 ^ e) = 1.
Proof.
move: e; apply: natlike_ind => // e ? IH.
by rewrite parity_half ?Z.pow_succ_r ?Z.odd_mul 1?Z.mul_comm ?Z.div_mul ?IH //; lia.
Qed.
