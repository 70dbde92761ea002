(** The integers modulo M. [a mod 0] is [a], so the modulus 0 stands for none. *)
From Coq Require Import Zpow_facts.
Require Export Hashproof.Arithmetic.

Global Arguments Z.add : simpl never.
Global Arguments Z.sub : simpl never.
Global Arguments Z.mul : simpl never.
Global Arguments Z.of_nat : simpl never.

Definition integers : arithmetic.
Proof.
refine (Arithmetic Z.add Z.sub Z.mul Z.pow Z.modulo _ _ _ _ Zmod_mod _ _); try abstract lia.
- abstract (by move=> M; split => *; apply: (f_equal (Z.modulo ^~ M)); ring).
- abstract (move=> M; split => [a b + c d | a b + c d | a b]; cbv beta zeta;
    [rewrite (Zplus_mod a) (Zplus_mod b) | rewrite (Zmult_mod a) (Zmult_mod b) |
     rewrite (Zminus_mod 0 a) (Zminus_mod 0 b)]; congruence).
- abstract (by move=> a e ?; apply: Z.pow_succ_r).
Defined.

Lemma congruentP M a b : congruent integers M a b <-> (M | a - b).
Proof.
rewrite -congruent_by_difference /congruent /= Zmod_0_l; case: (Z.eq_dec M 0) => [-> | ?].
  by rewrite Zmod_0_r; split => [-> | /Z.divide_0_l] //; apply: Z.divide_refl.
exact: Z.mod_divide.
Qed.

Lemma congruent_exactly a b : congruent integers 0 a b <-> a = b.
Proof. by rewrite /congruent /= !Zmod_0_r. Qed.

Lemma congruent_divisor N M a b : (M | N) -> congruent integers N a b -> congruent integers M a b.
Proof. by rewrite !congruentP; apply: Z.divide_trans. Qed.

Lemma congruent_mod N M a b :
  (M | N) -> congruent integers M a b -> congruent integers M (a mod N) b.
Proof. by move=> /congruent_divisor less <-; apply/less/Zmod_mod. Qed.

Lemma congruent_close M a b :
  congruent integers M a b -> M = 0 \/ - M < a - b < M -> a = b.
Proof. by move=> /congruentP [q] ? [|?]; [|have: q = 0]; nia. Qed.

(** A common factor leaves the modulus. *)
Lemma congruent_by_weight k N M a b c d : congruent integers N a b -> k <> 0 -> N = k * M ->
  congruent integers N (a - b) (k * (c - d)) -> congruent integers M c d.
Proof.
move=> /congruent_by_difference same ? modulus /(eq_trans (esym same)) /esym /congruentP.
by rewrite modulus Z.sub_0_r congruentP => /Z.mul_divide_cancel_l; apply.
Qed.

(** * Factors that cancel *)

Lemma cancelsP M k : cancels integers M k <-> forall a, (M | k * a) -> (M | a).
Proof.
split => [cancel a | cancel a b]; last by rewrite !congruentP /= -Z.mul_sub_distr_l; apply: cancel.
by have := cancel a 0; rewrite !congruentP /= Z.mul_0_r !Z.sub_0_r.
Qed.

Lemma cancels_coprime M k : Z.gcd M k = 1 -> cancels integers M k.
Proof. by move=> coprime; apply/cancelsP => a /Z.gauss; apply. Qed.

Lemma cancels_exactly k : k <> 0 -> cancels integers 0 k.
Proof. by move=> ? a b /congruent_exactly /= ?; apply/congruent_exactly; nia. Qed.

Lemma cancels_opposite M k : cancels integers M (- k) -> cancels integers M k.
Proof.
by move=> /cancelsP cancel; apply/cancelsP => a ?; apply: cancel; rewrite Z.mul_opp_l Z.divide_opp_r.
Qed.

Lemma cancels_divisor N M k : N <> 0 -> (M | N) -> cancels integers N k -> cancels integers M k.
Proof.
move=> nonzero [l modulus] /cancelsP cancel; apply/cancelsP => a [q multiple].
have [|n ?] := cancel (l * a); [exists q | exists n]; subst N.
  by rewrite Z.mul_shuffle3 multiple; ring.
by apply: (Z.mul_reg_l _ _ l); lia.
Qed.

Lemma cancels_odd e M k : M = 2 ^ e /\ 0 <= e -> k mod 2 = 1 -> cancels integers M k.
Proof.
move=> [-> ?] odd; apply/cancels_coprime/Zgcd_1_rel_prime/rel_prime_sym/rel_prime_Zpower_r => //.
by apply: rel_prime_mod_rev => //; rewrite odd; apply: rel_prime_1.
Qed.

Lemma cancels_two M : M mod 2 = 1 -> cancels integers M 2.
Proof.
by move=> odd; apply: cancels_coprime; rewrite Z.gcd_comm -Z.gcd_mod // odd.
Qed.

Lemma prime_field p : prime p -> no_zero_divisors integers p.
Proof.
move=> is_prime k; rewrite congruentP Z.sub_0_r => ?.
by apply/cancelsP => a /(prime_mult p is_prime) [].
Qed.

Lemma integer_domain : no_zero_divisors integers 0.
Proof. by move=> k /congruent_exactly; apply: cancels_exactly. Qed.

Lemma cancels_small p k : prime p -> 0 < k < p -> cancels integers p k.
Proof. by move=> /prime_field field ?; apply: field => /congruent_close; lia. Qed.

(** * Small primes, by trial division *)

Lemma divides_noneP count first n : 0 < first ->
  divides_none count first n <-> forall d, first <= d < first + Z.of_nat count -> ~ (d | n).
Proof.
elim: count first => [|count IH] first ? /=; first by split => //; lia.
case: Z.eqb_spec => [/Zmod_divide divides | other].
  by split => // /(_ first); case; [|apply: divides]; lia.
rewrite IH; last lia.
split => none d ?; last by apply: none; lia.
by case: (Z.eq_dec d first) => [-> /Zdivide_mod // | ?]; apply: none; lia.
Qed.

Lemma is_primeP n : is_prime n <-> prime n.
Proof.
rewrite -prime_alt; split => [/andP [/Z.ltb_lt ? /(divides_noneP _ 2 _ erefl) none] | [? none]].
  split => // d ? [e ?]; have := Z.sqrt_spec n; cbv zeta => ?.
  case: (Z.le_gt_cases d (Z.sqrt n)) => ?; [apply: (none d) | apply: (none e)];
    try nia; [exists e | exists d]; lia.
apply/andP; split; [exact/Z.ltb_lt | apply/(divides_noneP _ 2 _ erefl) => d ?; apply: none].
by have := Z.sqrt_lt_lin n; lia.
Qed.
