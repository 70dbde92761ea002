(** Arithmetic that wraps around: the top bits of products, and products of wrapped sums. *)
From Coq Require Import Lqa Zpow_facts.
Require Export Hashproof.Draws.

Local Notation "a === b %[ M ]" := (congruent integers M a b) (at level 70).

Definition two_to (M e : Z) := M = 2 ^ e /\ 0 <= e.

Lemma two_to_positive {M e} : two_to M e -> 0 < M.
Proof. by case=> -> ?; apply: Z.pow_pos_nonneg. Qed.

Lemma two_to_product a e b f : two_to a e -> two_to b f -> two_to (a * b) (e + f).
Proof. by move=> [-> ?] [-> ?]; split; [rewrite Z.pow_add_r | lia]. Qed.

Lemma two_to_divides {a e b f} : two_to a e -> two_to b f -> a < 2 * b -> (a | b).
Proof.
move=> [-> ?] [-> ?]; rewrite -Z.pow_succ_r // -Z.pow_lt_mono_r_iff; try lia.
by exists (2 ^ (f - e)); rewrite -Z.pow_add_r ?Z.sub_add //; lia.
Qed.

Lemma gcd_positive d M : 0 < M -> 0 < Z.gcd d M.
Proof. by have := Z.gcd_nonneg d M; have := Z.gcd_eq_0_r d M; lia. Qed.

Lemma two_to_gcd d {M w} : two_to M w -> exists e, two_to (Z.gcd d M) e.
Proof.
move=> /[dup] /two_to_positive /(gcd_positive d) ? [modulus ?].
have [||e power] := Zdivide_power_2 (Z.gcd d M) 2 w _ (Z.gcd_nonneg d M) prime_2 _ => //.
  by rewrite -modulus; apply: Z.gcd_divide_r.
by exists e; split => //; have := Z.pow_neg_r 2 e; lia.
Qed.

Lemma gcd_small d M width : 0 < M -> ~ d === 0 %[M] -> - width <= d <= width ->
  [/\ 0 < Z.gcd d M < M, Z.gcd d M <= width & (Z.gcd d M | M)].
Proof.
move=> /[dup] /(gcd_positive d) ? ? nonzero ?; have [a ?] := Z.gcd_divide_l d M.
have ? : a <> 0 by move=> ?; apply/nonzero/congruent_equal; lia.
have divisor := Z.gcd_divide_r d M; have := Z.divide_pos_le _ _ _ divisor.
suff: Z.gcd d M <> M by split => //; nia.
by move=> ?; apply/nonzero/congruentP; exists a; lia.
Qed.

Lemma divides_product_gcd d M a : 0 < M -> (M | d * a) -> (M / Z.gcd d M | a).
Proof.
move=> /(gcd_positive d) positive [q ?]; have := Z.gcd_div_gcd d M _ _ erefl.
have [u Eu] := Z.gcd_divide_l d M; have [v Ev] := Z.gcd_divide_r d M.
move: (Z.gcd d M) => g in Eu Ev positive *; rewrite Eu Ev !Z.div_mul 1?Z.gcd_comm; try lia.
by move=> coprime; apply: (Z.gauss _ u); [exists q; apply: (Z.mul_reg_l _ _ g); nia | lia].
Qed.

Lemma same_top_bits M B s t : 0 < B -> 0 < M -> s mod M / B = t mod M / B -> B <= M ->
  (s - t + t mod M mod B) mod M = s mod M mod B.
Proof.
move=> ? ? same ?; symmetry; apply: (Z.mod_unique_pos _ _ (s / M - t / M)).
  by have := Z.mod_pos_bound (s mod M) B; lia.
by rewrite !(Z.mod_eq _ B) ?same ?Z.mod_eq; lia.
Qed.

Section Words.
Variable sp : space.
Implicit Types (D : place -> Prop) (f g s : draw -> Z) (r : draw) (c : place).

(** As the number at [c] changes, [f] changes by [k] times as much as its [view] does. *)
Definition view_slope M D r0 c view f k := forall r1 r, near sp D r0 r1 -> near sp (eq c) r1 r ->
  f r - f r1 === k * (view (r c) - view (r1 c)) %[M].

Lemma shared_factor M c view U f k v D r0 : D c -> 0 < M -> uniform sp c view U -> (M | k * U) ->
  view_slope M D r0 c view f k -> rare sp D r0 (fun r => f r === v %[M]) (Z.gcd k M / M).
Proof.
move=> ? /[dup] /(gcd_positive k) common positive even /(divides_product_gcd _ _ _ positive) ? linear.
have ? := Zdivide_Zdiv_eq _ M common (Z.gcd_divide_r k M).
apply: (rare_fix (eq c)) => [d <- // | | r1 near1 E1]; first by apply: ratio_ge0; lia.
apply: (rare_le (1%Z / (M / Z.gcd k M)%Z)); last by apply: ratio_le; nia.
apply: rare_weaken (even _ r1 (view (r1 c)) _ _) _ => // [|r close E]; first nia.
apply/congruentP/divides_product_gcd => //; rewrite -[_ * _]Z.sub_0_r -congruentP.
by rewrite -linear //; apply/(congruent_by_difference integers); rewrite E E1.
Qed.

(** The rule "Small coefficients": [k] shares at most the factor [n] with the modulus. *)
Lemma small_coefficients M c f k v width n D r0 : D c -> 0 < M -> uniform sp c id M ->
  slope sp integers M D r0 c f k -> ~ k === 0 %[M] -> - width <= k <= width ->
  (forall d, 0 < d < M -> d <= width -> (d | M) -> d <= n) ->
  rare sp D r0 (fun r => f r === v %[M]) (n / M).
Proof.
move=> ? ? ? ? ? ? largest; have [] // := gcd_small k M width => *.
apply: rare_le (shared_factor M c id M f k v _ _ _ _ _ _ _) _ => //; first exact: Z.divide_factor_r.
by apply: ratio_le => //; apply: Z.mul_le_mono_nonneg_r; [lia | apply: largest].
Qed.

(** The chance that [f + t] is one of the first B residues is no more than their share. *)
Definition window M B D r0 f t := rare sp D r0 (fun r => (f r + t) mod M < B) (B / M).

Lemma linear_window M B c view U f k t D r0 : D c -> 0 < M -> 0 < B -> uniform sp c view U ->
  (M | k * U) -> view_slope M D r0 c view f k -> (Z.gcd k M | B) -> window M B D r0 f t.
Proof.
move=> ? /[dup] /(gcd_positive k) ? ? ? even ? linear divisor; set g := Z.gcd k M.
apply: (rare_fix (eq c)) => [d <- // | | r1 near1 _]; first by apply: ratio_ge0; lia.
apply: (rare_le (((B - 1) / g + 1)%Z * (g / M))); last first.
  have [n ?] := divisor; rewrite ratio_times; apply: ratio_le => //.
  by rewrite -(Z.div_unique_pos (B - 1) g (n - 1) (g - 1)) /g; lia.
apply: (rare_one_of (fun r => (f r + t) mod M) (fun w => 0 <= w < 0 + B /\ w === f r1 + t %[g])).
- by apply: few_in_class; lia.
- by apply: ratio_ge0; lia.
- move=> r close ?; split; first by have := Z.mod_pos_bound (f r + t) M; lia.
  apply/congruent_mod/congruentP; first exact: Z.gcd_divide_r.
  have /congruentP [q ?] := linear r1 r near1 close.
  rewrite (_ : _ - _ = k * (view (r c) - view (r1 c)) + q * M); last lia.
  exact/Z.divide_add_r/Z.divide_mul_r/Z.gcd_divide_r/Z.divide_mul_l/Z.gcd_divide_l.
move=> r2 _ _; apply: rare_weaken (shared_factor M c view U f k (f r2) _ _ _ _ _ _ _) _ => //.
  by move=> r3 r near3; apply: linear; apply: near_trans near1 near3 => d <-.
by move=> r _ [_ /congruentP same]; apply/congruentP; rewrite (_ : _ - _ = f r + t - (f r2 + t)) //; lia.
Qed.

(** The rule "Spare bits": a uniform number times a small one is uniform in small steps. *)
Lemma spare_bits M w B l c f k t D r0 : two_to M w -> two_to B l -> D c -> uniform sp c id M ->
  slope sp integers M D r0 c f k -> ~ k === 0 %[M] -> - (2 * B) < k < 2 * B -> window M B D r0 f t.
Proof.
move=> /[dup] /two_to_positive ? modulus /[dup] /two_to_positive ? divisor *.
apply: (linear_window _ _ c id M _ k) => //; first exact: Z.divide_factor_r.
have [e common] := two_to_gcd k modulus; apply: (two_to_divides common divisor).
by have [] // := gcd_small k M (2 * B - 1); lia.
Qed.

(** The rule "Odd multiplier": [f] is an odd number times [k]. *)
Lemma odd_multiplier M w B l c low step U f k t D r0 : two_to M w -> two_to B l -> 2 * B <= M ->
  D c -> stepping (values sp c) low step U -> (M | 2 * U) ->
  (forall r n, near sp D r0 r -> r c = low + step * n -> f r === (2 * n + 1) * k %[M]) ->
  ~ k === 0 %[M] -> 0 <= t < B -> window M B D r0 f t.
Proof.
move=> /[dup] /two_to_positive ? modulus /[dup] /two_to_positive ? divisor ? ? steps [q ?] by_rank nonzero ?.
pose view v := (v - low) / step.
have ? : uniform sp c view U := uniform_rank _ _ _ _ _ steps U (Z.divide_refl U).
have odd r : near sp D r0 r -> f r === (2 * view (r c) + 1) * k %[M].
  move=> close; apply: by_rank => //; have [_ /(_ c)] := near_to close.
  case: steps => ? _ -> /progressionP [n _ ->].
  by rewrite /view Z.add_simpl_l [X in X / _]Z.mul_comm Z.div_mul; lia.
have [e common] := two_to_gcd (2 * k) modulus.
case: (Z.lt_ge_cases (Z.gcd (2 * k) M) (2 * B)) => [/(two_to_divides common divisor) | large].
  apply: (linear_window _ _ c view U) => // [|r1 r near1 close]; first by exists (q * k); nia.
  have near2 : near sp D r0 r by apply: near_trans near1 close => d <-.
  apply: eq_trans (sub_congruent integers M _ _ (odd r near2) _ _ (odd r1 near1)) _.
  by apply: congruent_equal => /=; ring.
(* Otherwise B divides the difference, which is not 0, so it misses the window. *)
have [n ?] : (2 * B | 2 * k).
  apply: Z.divide_trans (Z.gcd_divide_l _ M); apply: (two_to_divides (e := 1 + l) _ common); last lia.
  exact: two_to_product.
have [|m ?] := two_to_divides divisor modulus; first lia.
apply: rare_never => [|r /odd /congruentP [j value]]; first by apply: ratio_ge0; lia.
have := Z.mod_pos_bound (f r + t) M; have := Z.div_mod (f r + t) M.
move: (_ / M) (_ mod M) => i rest ? ? ?.
apply/nonzero/(cancels_odd w M (2 * view (r c) + 1)) => //.
  by rewrite Z.add_comm Z.mul_comm Z.mod_add.
move: (2 * view (r c) + 1) value => a ?; apply/congruentP; exists (i - j) => /=.
suff: rest = t by lia.
apply: (congruent_close B); last lia.
by apply/congruentP; exists (a * n + (j - i) * m); have ? : k = n * B; [lia | subst k M; lia].
Qed.

Section TopBits.
Variables (M B : Z) (s s' : draw -> Z) (D : place -> Prop) (r0 : draw).
Hypotheses (sizes : 0 < B <= M) (divisor : (B | M)).
Local Notation top r := (r mod M / B).
Local Notation difference := (fun r => s r - s' r).

Lemma close_sums r : top (s r) = top (s' r) -> (s r - s' r + s' r mod M mod B) mod M < B.
Proof. by move=> ?; rewrite same_top_bits //; have := Z.mod_pos_bound (s r mod M) B; lia. Qed.

(** Two windows hold all differences that let the top bits agree. *)
Lemma top_bits_collide : (forall t, 0 <= t < B -> window M B D r0 difference t) ->
  rare sp D r0 (fun r => top (s r) = top (s' r)) (B / M + B / M).
Proof.
move=> even; apply: (rare_or (fun r => (s r - s' r + 0) mod M < B)).
  by apply: rare_weaken (even 0 _) _ => [|r _ []] //; lia.
apply: rare_weaken (even (B - 1) _) _ => [|r _ [/close_sums]]; first lia.
have := Z.mod_pos_bound (s' r mod M) B; move: (s r - s' r) (_ mod B) => d t ?.
have := Z.mod_pos_bound (d + t) M; have := Z.div_mod (d + t) M; move: (_ / M) (_ mod M) => q e ? ? ?.
case: (Z.le_gt_cases t e) => ?; first by rewrite -(Z.mod_unique_pos (d + 0) M q (e - t)); lia.
by rewrite -(Z.mod_unique_pos (d + (B - 1)) M q (e - t + B - 1)); lia.
Qed.

Variables (c : place) (k : Z).
Hypotheses (offset : D c) (unit : cancels integers M k).
Hypotheses (linear : slope sp integers M D r0 c s k) (linear' : slope sp integers M D r0 c s' k).

Lemma window_and_offset N t v : 0 < N -> (N | M) -> uniform sp c id N -> window M B D r0 difference t ->
  rare sp D r0 (fun r => (s r - s' r + t) mod M < B /\ s' r === v %[N]) (B / M * (1%Z / N)).
Proof.
move=> ? less even; apply: (own_entry sp integers N _ _ c s' k) => //.
- exact: likely_uniform.
- by move=> r1 r *; apply/(congruent_divisor M)/linear'.
- by apply: cancels_divisor unit => //; lia.
move=> r1 r near1 close; have /= same := same_slope _ _ _ linear linear' near1 close.
by rewrite (Zplus_mod _ t) (Zplus_mod (s r - _) t) (same : (s r - _) mod M = _).
Qed.

(** With an offset, each of the B windows counts for a B-th. *)
Lemma top_bits_collide_offset : uniform sp c id B ->
  (forall t, 0 <= t < B -> window M B D r0 difference t) ->
  rare sp D r0 (fun r => top (s r) = top (s' r)) (B / M).
Proof.
move=> ? even; apply: (rare_le (B * (B / M * (1%Z / B)))); last first.
  by rewrite ratio_product ratio_times; apply: ratio_le; nia.
have low r : 0 <= s' r mod M mod B < B by apply: Z.mod_pos_bound; lia.
apply: (rare_one_of (fun r => s' r mod M mod B) (fun t => 0 <= t < B)) => // [||r1 _ _].
- by apply: few_close; lia.
- by rewrite ratio_product; apply: ratio_ge0; nia.
apply: rare_weaken (window_and_offset B _ (s' r1) _ _ _ (even _ (low r1))) _ => //; first lia.
move=> r _ [/close_sums + same]; rewrite same; split => //.
by move: same; rewrite -!Zmod_div_mod //; lia.
Qed.

Lemma top_bits_values : uniform sp c id M -> (forall t, window M B D r0 difference t) ->
  rare sp D r0 (fun r => top (s r) = top (s r0) /\ top (s' r) = top (s' r0)) (B / M * (B / M)).
Proof.
move=> ? even; apply: (rare_le (B * (B / M * (1%Z / M)))); last first.
  by rewrite !ratio_product ratio_times; apply: ratio_le; nia.
apply: (rare_one_of (fun r => s' r mod M) (fun v => v / B = top (s' r0))) => [||r _ [] //|r1 _ _].
- apply: few_close => [|v w ? ?]; first lia.
  by have := Z.div_mod v B; have := Z.div_mod w B; have := Z.mod_pos_bound v B;
    have := Z.mod_pos_bound w B; nia.
- by rewrite ratio_product; apply: ratio_ge0; nia.
apply: rare_weaken (window_and_offset M (s' r1 mod M - B * top (s r0)) (s' r1) _ _ _ (even _)) _ => //.
- lia.
- exact: Z.divide_refl.
move=> r _ [[<- _] same]; split => //; rewrite -same; have := Z.mod_pos_bound (s r mod M) B => ?.
rewrite -(Z.mod_unique_pos _ M (s r / M - s' r / M) (s r mod M mod B)); try lia.
by rewrite (Z.mod_eq _ B) ?Z.mod_eq; lia.
Qed.
End TopBits.

Lemma distinct_products m a b u v u' v' : 0 <= a < m -> 0 <= b < m -> a <> b ->
  0 <= v < u -> u < m -> 0 <= u' < m -> 0 <= v' < m -> u - u' === v - v' %[m] ->
  forall N, N = 0 \/ m * m <= N -> ~ a * u - b * u' === a * v - b * v' %[N].
Proof.
move=> ? ? ? ? ? ? ? /congruentP [q gap] N ? /congruent_close.
suff: 0 < Z.abs (a * u - b * u' - (a * v - b * v')) < m * m by lia.
have -> : u' = u - v + v' - q * m by lia.
have [-> | ->] : q = 0 \/ q = 1 by nia.
  by rewrite (_ : _ - _ = (a - b) * (u - v)) ?Z.abs_mul; [clear gap; nia | ring].
by rewrite (_ : _ - _ = a * (u - v) + b * (m - (u - v))); [clear gap; nia | ring].
Qed.

(** The rule "Wrapped product": [f] differs at the two keys, and [g] has the offset at [c]. *)
Lemma wrapped_product m N c f f' g g' k v chance D r0 :
  0 < m -> N = 0 \/ m * m <= N -> D c -> likely sp integers m c chance -> cancels integers m k ->
  slope sp integers m D r0 c f 0 -> slope sp integers m D r0 c f' 0 ->
  slope sp integers m D r0 c g k -> slope sp integers m D r0 c g' k ->
  (forall r, near sp D r0 r -> ~ f r === f' r %[m]) ->
  rare sp D r0 (fun r => f r mod m * (g r mod m) - f' r mod m * (g' r mod m) === v %[N]) chance.
Proof.
move=> positive ? ? ? ? fixed fixed' linear linear' differ.
apply: (determined sp integers m c) => // r1 r near1 close E1 E.
apply: (congruent_by_factor _ _ k (g r) (g r1)) => //; last exact: linear.
have same : f r mod m = f r1 mod m by apply/(congruent_by_difference integers)/fixed.
have same' : f' r mod m = f' r1 mod m by apply/(congruent_by_difference integers)/fixed'.
have := same_slope _ _ _ linear linear' near1 close; have other := differ r1 near1.
have {E E1} : f r1 mod m * (g r mod m) - f' r1 mod m * (g' r mod m) ===
              f r1 mod m * (g r1 mod m) - f' r1 mod m * (g' r1 mod m) %[N].
  by rewrite E1 -same -same'.
rewrite {2}/congruent /= (Zminus_mod (g r)) (Zminus_mod (g r1)) => equal gap.
have range a := Z.mod_pos_bound a m positive.
have distinct u v u' v' := distinct_products m _ _ u v u' v' (range _) (range _) other.
have := range (g r); have := range (g r1); have := range (g' r); have := range (g' r1) => *.
case: (Z.lt_total (g r mod m) (g r1 mod m)) => [? | [// | ?]]; exfalso.
- by apply: (distinct _ _ _ _ _ _ _ _ (esym gap) N _ (esym equal)) => //; lia.
- by apply: (distinct _ _ _ _ _ _ _ _ gap N _ equal) => //; lia.
Qed.

(** The rule "Few divisors": distinct primes that divide a number have a product that does. *)
Lemma few_divisors c least n size a b D r0 :
  D c -> 0 < size <= len (values sp c) -> {in values sp c, forall p, prime p /\ least <= p} ->
  2 <= least -> 0 <= n -> a <> b -> Z.abs (a - b) < least ^ (n + 1) ->
  rare sp D r0 (fun r => a mod r c = b mod r c) (n / size).
Proof.
move=> ? ? primes ? ? ? small; apply: (rare_fix (eq c)) => [d <- // | | r1 _ _].
  by apply: ratio_ge0; lia.
apply: (rare_at c (fun p => a mod p = b mod p)) => // s unique divisors.
suff: least ^ len s < least ^ (n + 1) by rewrite -Z.pow_lt_mono_r_iff; lia.
apply: Z.le_lt_trans small; have: 0 < Z.abs (a - b) by lia.
have: {in s, forall p, [/\ prime p, least <= p & (p | Z.abs (a - b))]}.
  by move=> p /divisors [/primes [? ?] /congruentP /Z.divide_abs_r].
elim: s unique {divisors} (Z.abs _) => [_ d _ | p s IH /andP [fresh /IH {}IH] d /eachP];
  first by rewrite /=; lia.
move=> [[is_prime ? [e ->]] /eachP others] ?; rewrite len_cons Z.pow_succ_r; last exact: len_ge0.
suff: least ^ len s <= e by nia.
apply: IH => [q /[dup] inside /others [prime_q ?] |]; last nia.
by case/(prime_mult q prime_q) => // /(prime_div_prime _ _ prime_q is_prime) same;
  rewrite -same inside in fresh.
Qed.
End Words.
