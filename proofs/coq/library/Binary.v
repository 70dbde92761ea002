(** Polynomials over GF(2), written as numbers: xor is their sum, and [clmul] their product. *)
From Coq Require Import Btauto.
Require Export Hashproof.Arithmetic.

Module Carryless.
Local Open Scope N_scope.
Delimit Scope N_scope with bin.
Local Infix "+" := N.lxor : N_scope.
Local Infix "*" := carryless_product : N_scope.
Local Infix "%%" := carryless_remainder (at level 40) : N_scope.
Implicit Types a b c f q : N.

Ltac by_bits := apply: N.bits_inj => ?; rewrite !N.lxor_spec ?N.bits_0; btauto.

Lemma double_sum a b : N.double (a + b) = N.double a + N.double b.
Proof. by case: a; case: b. Qed.
Lemma odd_sum a : N.succ_double a = N.double a + 1.
Proof. by case: a. Qed.
Lemma product_even a b : N.double a * b = N.double (a * b).
Proof. by case: a. Qed.
Lemma product_odd a b : N.succ_double a * b = N.double (a * b) + b.
Proof. by case: a. Qed.

Ltac halves a :=
  let IH := fresh in
  elim/N.binary_ind: a => [|a IH|a IH]; rewrite ?product_even ?product_odd ?IH //.

Lemma distributes a b c : a * (b + c) = a * b + a * c.
Proof. halves a; rewrite double_sum //; by_bits. Qed.
Lemma times_double a b : a * N.double b = N.double (a * b).
Proof. by halves a; rewrite double_sum. Qed.
Lemma times_one a : a * 1 = a. Proof. by halves a; rewrite odd_sum. Qed.
Lemma times_zero a : a * 0 = 0. Proof. by halves a. Qed.
Lemma commutes a b : a * b = b * a.
Proof. by halves a; rewrite ?times_zero ?odd_sum ?distributes ?times_double ?times_one. Qed.
Lemma associates a b c : a * (b * c) = a * b * c.
Proof. by halves a; rewrite [(_ + _) * c]commutes distributes ![c * _]commutes product_even. Qed.

Lemma laws : ring_theory 0 1 N.lxor carryless_product N.lxor id eq.
Proof.
split => // [a b | a b c | | | a b c | a]; try by_bits; [exact: commutes | exact: associates |].
by rewrite commutes distributes ![c * _]commutes.
Qed.

Lemma characteristic_two :
  ring_morph 0 1 N.lxor carryless_product N.lxor id eq false true xorb andb xorb id Bool.eqb N.b2n.
Proof. by split => //; do 2?case. Qed.

Ltac coefficient t := lazymatch t with 0 => false | 1 => true | _ => InitialRing.NotConstant end.
Add Ring polynomials : laws (morphism characteristic_two, constants [coefficient]).

(** * Degrees. [N.size] is one more than the degree. *)

Lemma short n a : N.size a <= n <-> forall i, n <= i -> N.testbit a i = false.
Proof.
case: (N.eq_dec a 0) => [-> /= | ?]; first by split => //; lia.
rewrite N.size_log2 //; split => [? i ? | /(_ (N.log2 a))]; first by apply: N.bits_above_log2; lia.
by rewrite N.bit_log2 //; case: (N.le_gt_cases n (N.log2 a)) => [? /(_ _) | ]; lia.
Qed.

Lemma size_sum a b : N.size (a + b) <= N.max (N.size a) (N.size b).
Proof. by apply/short => i ?; rewrite N.lxor_spec !(proj1 (short i _)) //; lia. Qed.

Lemma size_sum_lower a b : N.size b < N.size a -> N.size (a + b) = N.size a.
Proof. by have := size_sum a b; have := size_sum (a + b) b; rewrite (_ : a + b + b = a); [lia | ring]. Qed.

Lemma size_sum_equal a b : b <> 0 -> N.size a = N.size b -> N.size (a + b) < N.size b.
Proof.
move=> nonzero sizes; have ? : a <> 0 by move=> zero; move: sizes nonzero; rewrite zero; case: b.
move: sizes; rewrite (N.size_log2 a) // (N.size_log2 b) // => /N.succ_inj logs.
apply/N.lt_succ_r/short => i /N.le_lteq [? | <-]; rewrite N.lxor_spec.
  by rewrite !N.bits_above_log2 ?logs.
by rewrite -{1}logs !N.bit_log2.
Qed.

Lemma size_zero a : N.size a = 0 <-> a = 0. Proof. by case: a. Qed.
Lemma size_double a : a <> 0 -> N.size (N.double a) = N.succ (N.size a). Proof. by case: a. Qed.
Lemma size_odd a : N.size (N.succ_double a) = N.succ (N.size a). Proof. by case: a. Qed.

Lemma size_product a b : a <> 0 -> b <> 0 -> N.succ (N.size (a * b)) = N.add (N.size a) (N.size b).
Proof.
move=> + nonzero; have ? := size_zero b; elim/N.binary_ind: a => // a IH;
  have := size_zero (a * b); have := size_zero a; have := size_double (a * b); have := size_double a.
  by rewrite product_even; lia.
case: (N.eq_dec a 0) => [-> *| *]; first by rewrite (_ : N.succ_double 0 * b = b) // size_odd; lia.
by rewrite product_odd size_odd size_sum_lower; lia.
Qed.

(** * Division *)

Lemma division a f : exists2 q, a = q * f + a %% f & f <> 0 -> N.size (a %% f) < N.size f.
Proof.
pose reduce r := if N.size r =? N.size f then r + f else r.
have step a' r q : a' = q * f + r -> (f <> 0 -> N.size r <= N.size f) ->
    exists2 q', a' = q' * f + reduce r & f <> 0 -> N.size (reduce r) < N.size f.
  rewrite /reduce => -> ?; case: N.eqb_spec => ?; last by exists q; [|lia].
  by exists (q + 1); [ring | move/size_sum_equal; apply].
elim/N.binary_ind: a => [|a [q quotient small]|a [q quotient small]].
- by exists 0 => //; have := size_zero f; rewrite [N.size (0 %% f)]/=; lia.
- case: (N.eq_dec a 0) => [zero | nonzero]; first by rewrite zero in quotient small *; exists q.
  rewrite (_ : N.double a %% f = reduce (N.double (a %% f))); last by case: (a) nonzero.
  apply: (step _ _ (N.double q)); first by rewrite product_even -double_sum -quotient.
  by move/small; case: (a %% f) => [|r]; [|rewrite size_double //]; rewrite /=; lia.
- rewrite (_ : N.succ_double a %% f = reduce (N.succ_double (a %% f))); last by case: (a).
  apply: (step _ _ (N.double q)); last by rewrite size_odd; lia.
  by rewrite !odd_sum product_even {1}quotient double_sum; ring.
Qed.

Lemma short_multiple q f : N.size (q * f) < N.size f \/ f = 0 -> q * f = 0.
Proof.
case=> [|->]; last exact: times_zero.
case: (N.eq_dec q 0) => [-> // | ?]; have := size_product q f; have := size_zero q.
by have := size_zero f; lia.
Qed.

Lemma remainder_unique q a f r : a = q * f + r -> N.size r < N.size f \/ f = 0 -> a %% f = r.
Proof.
move=> first small; have [q' second ?] := division a f; apply: N.lxor_eq.
have sum : a %% f + r = (q + q') * f.
  by transitivity ((q' * f + a %% f) + (q * f + r) + (q + q') * f); [|rewrite -first -second]; ring.
by rewrite sum; apply: short_multiple; rewrite -sum; have := size_sum (a %% f) r; lia.
Qed.

Lemma same_remainder a b f : a %% f = b %% f <-> exists q, a = q * f + b.
Proof.
have [qa Ea _] := division a f; have [qb Eb ?] := division b f; split => [same | [q E]].
  by exists (qa + qb); rewrite {1}Ea {1}Eb same; ring.
by apply: (remainder_unique (q + qb)); [rewrite E {1}Eb; ring | lia].
Qed.

Lemma remainder_small a f : N.size a < N.size f \/ f = 0 -> a %% f = a.
Proof. exact: (remainder_unique 0). Qed.

Lemma remainder_again a f : a %% f %% f = a %% f.
Proof. by apply: remainder_small; have [_ _] := division a f; lia. Qed.

(** Euclid's lemma: a factor that kills [b] would give a shorter one. *)
Lemma euclid f b : (forall u v, u * v = f -> u = 1 \/ v = 1) ->
  forall a, a <> 0 -> N.size a < N.size f -> (exists q, a * b = q * f) -> exists q, b = q * f.
Proof.
move=> prime; elim/(well_founded_ind (well_founded_ltof _ (fun a => N.to_nat (N.size a)))).
move=> a IH nonzero ? [q killed]; have [u split /(_ nonzero) ?] := division f a.
case: (N.eq_dec (f %% a) 0) => [zero | ?].
  rewrite zero N.lxor_0_r in split; case: (prime u a) => // one; last by exists q; rewrite -killed one.
  by move: split; rewrite one (_ : 1 * a = a) // => same; subst; lia.
apply: (IH (f %% a)) => //; rewrite /ltof; try lia.
exists (b + u * q); transitivity (b * (u * a + f %% a) + u * (a * b)); first ring.
by rewrite -split killed; ring.
Qed.

End Carryless.

Add Ring bit_polynomials : Carryless.laws
  (morphism Carryless.characteristic_two, constants [Carryless.coefficient]).

Lemma bits_of_N a : bits (Z.of_N a) = a. Proof. by case: a. Qed.
Lemma of_N_bits a : 0 <= a -> Z.of_N (bits a) = a. Proof. by case: a. Qed.

Lemma bits_xor a b : bits (Z.lxor a b) = N.lxor (bits a) (bits b).
Proof.
have bit c i : N.testbit (bits c) i = xorb (c <? 0) (Z.testbit c (Z.of_N i)).
  rewrite -Z.testbit_of_N /bits; case: Z.ltb_spec => ?; rewrite Z2N.id ?Z.lnot_spec /Z.lnot //; try lia.
  by case: Z.testbit.
apply: N.bits_inj => i; rewrite N.lxor_spec !bit Z.lxor_spec.
have -> : (Z.lxor a b <? 0) = xorb (a <? 0) (b <? 0) by have := Z.lxor_nonneg a b;
  do 3!case: Z.ltb_spec => //=; lia.
btauto.
Qed.

Lemma bits_clmul a b : bits (clmul a b) = carryless_product (bits a) (bits b).
Proof. exact: bits_of_N. Qed.

Definition clpow (a e : Z) : Z := iter (Z.to_nat e) (clmul a) 1.

Lemma clmodP f a b :
  clmod a f = clmod b f <-> exists q, bits a = N.lxor (carryless_product q (bits f)) (bits b).
Proof. by rewrite -Carryless.same_remainder /clmod N2Z.inj_iff. Qed.

Lemma clmod_equal f a b : bits a = bits b -> clmod a f = clmod b f.
Proof. by rewrite /clmod => ->. Qed.

(** Proves an equation between the bits of two sums of products. *)
Ltac binary_ring :=
  repeat first [rewrite bits_xor | rewrite bits_clmul];
  change (bits 0) with N0; change (bits 1) with 1%num; ring.

Definition binary : arithmetic.
Proof.
refine (Arithmetic Z.lxor Z.lxor clmul clpow clmod _ _ _ _ _ _ _).
- abstract (by move=> f; split => *; apply: clmod_equal; binary_ring).
- abstract (move=> f; split => // a b /clmodP [q E] c d /clmodP [r F]; apply/clmodP;
    [exists (N.lxor q r) |
     exists (N.lxor (carryless_product q (bits c)) (carryless_product r (bits b)))];
    rewrite ?bits_xor ?bits_clmul E F; ring).
- abstract (by []).
- abstract (by move=> a e ?; rewrite /clpow Z2Nat.inj_succ).
- abstract (by move=> a f; rewrite /clmod bits_of_N Carryless.remainder_again).
- abstract (by move=> a b c; rewrite !Z.lxor_assoc (Z.lxor_comm b)).
- abstract (by move=> a b c; apply: Z.bits_inj => i; rewrite !Z.lxor_spec; btauto).
Defined.

Lemma size_bits a n : 0 <= a -> N.le (N.size (bits a)) n <-> a < 2 ^ Z.of_N n.
Proof.
case: a => [_ | a _ | //]; first by split => _; [apply: Z.pow_pos_nonneg | rewrite /=]; lia.
rewrite Z.log2_lt_pow2 // N.size_log2 //; have -> : Z.log2 (Zpos a) = Z.of_N (N.log2 (Npos a)).
  by case: a.
by rewrite (_ : bits (Zpos a) = Npos a) //; lia.
Qed.

Lemma below_degree a f : 0 <= a -> 0 < f -> N.lt (N.size (bits a)) (N.size (bits f)) <-> a < 2 ^ Z.log2 f.
Proof.
case: f => // f ? _; rewrite (N.size_log2 (bits (Zpos f))) // N.lt_succ_r size_bits //.
by case: f.
Qed.

Lemma clmod_small a f : 0 <= a -> f = 0 \/ 0 < f /\ a < 2 ^ Z.log2 f -> clmod a f = a.
Proof.
move=> ? small; rewrite /clmod Carryless.remainder_small ?of_N_bits //.
by case: small => [-> | [? ?]]; [right | left; apply/below_degree].
Qed.

Lemma clmod_range a f : 0 < f -> 0 <= clmod a f < 2 ^ Z.log2 f.
Proof.
move=> positive; have ? : 0 <= clmod a f by apply: N2Z.is_nonneg.
split => //; apply/below_degree => //; rewrite bits_of_N.
by have [_ _] := Carryless.division (bits a) (bits f); apply; case: (f) positive.
Qed.

Lemma binary_cancels f k :
  (forall b, (exists q, carryless_product (bits k) b = carryless_product q (bits f)) ->
     exists q, b = carryless_product q (bits f)) -> cancels binary f k.
Proof.
move=> cancel a b /clmodP [q]; rewrite !bits_clmul => E.
have [|r F] := cancel (N.lxor (bits a) (bits b)).
  by exists q; rewrite Carryless.distributes E; ring.
by apply/clmodP; exists r; rewrite -F; ring.
Qed.

Lemma binary_domain : no_zero_divisors binary 0.
Proof.
move=> k nonzero; apply: binary_cancels => b [q]; rewrite Carryless.times_zero => zero; exists N0.
have ? : bits k <> N0 by move=> ?; apply/nonzero/clmod_equal.
have := Carryless.size_product (bits k) b; rewrite zero /=.
by have := Carryless.size_zero b; have := Carryless.size_zero (bits k); lia.
Qed.

Lemma binary_field f : irreducible f -> no_zero_divisors binary f.
Proof.
move=> [? prime] k nonzero; apply: binary_cancels => b [q killed].
have [u split small] := Carryless.division (bits k) (bits f).
apply: (Carryless.euclid _ _ _ (carryless_remainder (bits k) (bits f))).
- move=> v w E; have := prime (Z.of_N v) (Z.of_N w); rewrite /clmul !bits_of_N E of_N_bits; lia.
- by move=> zero; apply: nonzero; rewrite /congruent /= /clmod zero.
- by apply: small; have := of_N_bits f; lia.
- exists (N.lxor q (carryless_product u b)).
  by rewrite [RHS]Carryless.commutes Carryless.distributes [_ _ q]Carryless.commutes -killed {2}split;
    ring.
Qed.

(** A polynomial with a factor has one of at most half its degree. *)
Lemma irreducible_computed f :
  (1 <? f) && all (fun a => negb (clmod f a =? 0)) (range 2 (2 ^ (Z.log2 f / 2 + 1) - 1)) ->
  irreducible f.
Proof.
move=> /andP [/Z.ltb_lt large /allP none]; split => // a b.
wlog shorter : a b / N.le (N.size (bits a)) (N.size (bits b)) => [ordered ? ? product | ? ? product].
  case: (N.le_ge_cases (N.size (bits a)) (N.size (bits b))) => ?; first exact: ordered.
  by apply/or_comm/ordered; rewrite // /clmul Carryless.commutes.
have factors : bits f = carryless_product (bits a) (bits b) by rewrite -product bits_clmul.
have ? : bits a <> N0 by move=> zero; move: product; rewrite /clmul zero /=; lia.
have ? : bits b <> N0 by move=> zero; move: product; rewrite /clmul zero Carryless.times_zero; lia.
case: (Z.eq_dec a 1) => [|?]; [by left | exfalso].
have ? : Z.of_N (N.size (bits f)) = Z.log2 f + 1.
  by case: (f) large => // p _; rewrite N.size_log2 // N2Z.inj_succ; case: p.
have ? : a < 2 ^ (Z.log2 f / 2 + 1).
  have := Carryless.size_product (bits a) (bits b); have := Z.log2_nonneg f; rewrite -factors => ? ?.
  by rewrite -(Z2N.id (_ + 1)) -?size_bits //; Z.div_mod_to_equations; lia.
have /none /negP : a \in range 2 (2 ^ (Z.log2 f / 2 + 1) - 1).
  by apply/progressionP; exists (a - 2); have := of_N_bits a; lia.
apply; apply/Z.eqb_eq; change (clmod f a = clmod 0 a); apply/clmodP.
by exists (bits b); rewrite factors (_ : bits 0 = N0) //; ring.
Qed.
