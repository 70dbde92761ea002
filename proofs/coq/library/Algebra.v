(** Tactics for equations and congruences between terms. *)
From Coq Require Import Btauto.
Require Export Hashproof.Ranges.

Tactic Notation "exchange" constr(a) constr(b) "by" tactic3(tactic) :=
  let H := fresh in assert (H : a = b) by tactic; rewrite -> H; clear H.

Ltac mentions t part := lazymatch t with context [part] => idtac end.

(** * Powers of two, and divisibility *)

Lemma two_to_power e : 0 <= e -> two_to (2 ^ e) e. Proof. by []. Qed.
Lemma two_to_same M e f : two_to M f -> f = e -> two_to M e. Proof. by move=> ? <-. Qed.

Lemma two_to_raised a e k : two_to a e -> 0 <= k -> two_to (a ^ k) (e * k).
Proof. by move=> [-> ?] ?; split; [rewrite Z.pow_mul_r | nia]. Qed.

Ltac find_exponent :=
  lazymatch goal with
  | |- two_to (2 ^ ?e) _ => refine (two_to_power e _); arithmetic
  | |- two_to (_ ^ _) _ => eapply two_to_raised; [find_exponent | linear]
  | |- two_to (_ * _) _ => eapply two_to_product; find_exponent
  | |- two_to (Zpos ?p) _ =>
      let e := eval vm_compute in (Z.log2 (Zpos p)) in
      refine (_ : two_to (Zpos p) e); split; [computed | closed_fact]
  end.

Ltac power_of_two :=
  lazymatch goal with
  | |- two_to _ ?e => tryif is_evar e then find_exponent else (eapply two_to_same; [find_exponent | lia])
  end.

Lemma same_power a e b f : two_to a e -> two_to b f -> e = f -> a = b.
Proof. by move=> [-> _] [-> _] ->. Qed.

Lemma ordered_powers a e b f : two_to a e -> two_to b f -> e <= f -> a <= b.
Proof. by move=> [-> _] [-> _]; apply: Z.pow_le_mono_r. Qed.

Ltac powers_of_two :=
  lazymatch goal with
  | |- _ = _ => eapply same_power | |- _ <= _ => eapply ordered_powers
  end; [find_exponent | find_exponent | arithmetic].

(** 2^e divides [t]. *)
Definition has_twos t e := 0 <= e /\ (2 ^ e | t).

Lemma twos_none t : has_twos t 0. Proof. by split => //; apply: Z.divide_1_l. Qed.
Lemma twos_power t e : two_to t e -> has_twos t e.
Proof. by case=> -> ?; split => //; apply: Z.divide_refl. Qed.
Lemma twos_computed t e : (0 <=? e) && (t mod 2 ^ e =? 0) -> has_twos t e.
Proof. by move=> /andP [/Z.leb_le ? /Z.eqb_eq ?]; split => //; apply: Zmod_divide => //; lia. Qed.
Lemma twos_product a b e f : has_twos a e -> has_twos b f -> has_twos (a * b) (e + f).
Proof. by move=> [? [p ->]] [? [q ->]]; split; [lia | exists (p * q); rewrite Z.pow_add_r //; ring]. Qed.
Lemma twos_opposite a e : has_twos a e -> has_twos (- a) e.
Proof. by rewrite /has_twos Z.divide_opp_r. Qed.

Lemma divides_by_twos M t e f : two_to M e -> has_twos t f -> e <= f -> (M | t).
Proof.
move=> [-> ?] [? divisor] ?; apply: Z.divide_trans divisor.
by exists (2 ^ (f - e)); rewrite -Z.pow_add_r ?Z.sub_add //; lia.
Qed.

Ltac count_twos :=
  lazymatch goal with
  | |- has_twos (_ * _) _ => eapply twos_product; count_twos
  | |- has_twos (- _) _ => eapply twos_opposite; count_twos
  | |- has_twos (2 ^ _) _ => eapply twos_power; find_exponent
  | |- has_twos ?t _ => first [
      is_closed t; let e := eval vm_compute in (Z.log2 (Z.land t (- t))) in
        refine (twos_computed t e _); computed |
      exact (twos_none t)]
  end.

Lemma divides_computed M t : t mod M = 0 -> (M | t).
Proof. by move=> zero; rewrite -[t]Z.sub_0_r -congruentP /congruent /= zero Zmod_0_l. Qed.

Ltac divides :=
  lazymatch goal with
  | |- (?M | ?M) => exact (Z.divide_refl M)
  | |- (?M | 0) => exact (Z.divide_0_r M)
  | |- (?M | ?t) =>
    tryif is_closed (M + t) then (refine (divides_computed M t _); computed) else first [
      lazymatch t with
      | _ + _ => apply Z.divide_add_r; divides
      | _ - _ => apply Z.divide_sub_r; divides
      | - _ => apply Z.divide_opp_r; divides
      | ?a * ?b => first [refine (Z.divide_mul_l M a b _); divides | refine (Z.divide_mul_r M a b _); divides]
      | ?a ^ Zpos ?e => exchange t (a * a ^ (Zpos e - 1)) by (by rewrite -Z.pow_succ_r);
                        apply Z.divide_mul_l; divides
      end |
      eapply divides_by_twos; [find_exponent | count_twos | linear] |
      exists 1; lia | exists 2; lia | exists (-1); lia | exists (t / M); linear]
  end.

(** * Chances *)

Ltac compare_products :=
  repeat match goal with |- context [1 ^ ?e] => rewrite -> (Z.pow_1_l e) by linear end;
  first [closed_fact |
         lazymatch goal with
         | |- context [2 ^ _] => lazymatch goal with |- ?a <= ?b =>
             try ring_simplify a; try ring_simplify b; powers_of_two end
         end |
         arithmetic].

Ltac compare_fractions :=
  cbn [product_of_chances foldr snd];
  try lazymatch goal with |- context [@len ?T (?a :: ?s)] =>
    let n := eval lazy in (@len T (a :: s)) in change (@len T (a :: s)) with n end;
  lazymatch goal with |- (?p <= ?q)%Q =>
    tryif constr_eq p q then exact (Qle_refl q) else
    (eapply fraction_le; [as_fraction | as_fraction | compare_products])
  end.

(** * Factors that cancel *)

Lemma cancels_nonzero A M k : no_zero_divisors A M -> ~ congruent A M k 0 -> cancels A M k.
Proof. exact. Qed.

Lemma binary_nonzero f k : 0 < k /\ (f = 0 \/ 0 < f /\ k < 2 ^ Z.log2 f) -> ~ congruent binary f k 0.
Proof. by move=> ?; rewrite /congruent /= clmod_small //; [change (k <> 0)|..]; lia. Qed.

Ltac is_prime_here := lazymatch goal with H : prime ?p |- prime ?p => exact H end.

Ltac no_zero_divisors :=
  lazymatch goal with
  | |- no_zero_divisors integers 0 => exact integer_domain
  | |- no_zero_divisors integers ?p => refine (prime_field p _); is_prime_here
  | |- no_zero_divisors binary 0 => exact binary_domain
  | H : irreducible ?f |- no_zero_divisors binary ?f => exact (binary_field f H)
  end.

Ltac cancels_positive :=
  lazymatch goal with
  | |- cancels ?A ?M 1 => exact (cancels_one A M)
  | |- cancels binary ?f ?k => first [
      refine (cancels_nonzero binary f k _ (binary_nonzero f k _)); [no_zero_divisors | linear] |
      lazymatch k with
      | clmul ?a ?b => refine (cancels_product binary f a b _ _); cancels_positive
      | clpow ?a ?e => refine (cancels_power binary f a e _ _); [linear | cancels_positive]
      end]
  | |- cancels integers 0 ?k => refine (cancels_exactly k _); arithmetic
  | |- cancels integers ?M ?k =>
    tryif is_closed (M + k) then (refine (cancels_coprime M k _); computed) else first [
      refine (cancels_small M k _ _); [is_prime_here | linear] |
      eapply (cancels_odd _ M k); [refine (_ : two_to _ _); find_exponent | linear] |
      lazymatch k with
      | 2 => refine (cancels_two M _); linear
      | ?a * ?b => refine (cancels_product integers M a b _ _); cancels_positive
      | ?a ^ ?e => refine (cancels_power integers M a e _ _); [linear | cancels_positive]
      | Zpos (xO ?half) => refine (cancels_product integers M 2 (Zpos half) _ _); cancels_positive
      end]
  end.

Ltac cancels :=
  first [cancels_positive |
         lazymatch goal with |- cancels integers ?M ?k =>
           refine (cancels_opposite M k _); ring_simplify (- k); cancels_positive end].

(** * Congruences *)

(** Writes the operations of an [arithmetic] as what they are. *)
Ltac concrete :=
  change (total integers) with (fun n => sum (below n));
  change (total binary) with (fun n => xor_sum (below n));
  cbn [add sub mul power remainder integers binary].

Lemma opposite_congruent M a b : congruent integers M a b -> congruent integers M (- a) (- b).
Proof. exact: (sub_congruent integers M 0 0). Qed.

(** A product with one bit or with a power of two has no carries. *)
Lemma no_carries f a k t : 0 <= k <= 1 \/ 0 <= a /\ (exists e, two_to k e) ->
  congruent binary f (clmul a k) t -> congruent binary f (a * k) t /\ congruent binary f (k * a) t.
Proof.
move=> plain; rewrite (Z.mul_comm k); suff same : bits (a * k) = bits (clmul a k).
  by move=> <-; split; apply: clmod_equal.
case: plain => [? | [? [e [-> ]]]].
  by have [-> | ->] : k = 0 \/ k = 1; [lia | rewrite Z.mul_0_r | rewrite Z.mul_1_r]; binary_ring.
have double u : 0 <= u -> bits (2 * u) = N.double (bits u) by case: u.
move: e; apply: natlike_ind => [|e ? IH]; first by rewrite Z.pow_0_r Z.mul_1_r; binary_ring.
rewrite Z.pow_succ_r // Z.mul_shuffle3 bits_clmul !double ?IH ?bits_clmul ?Carryless.times_double //; nia.
Qed.

Ltac has_no_carries := first [right; split; [linear | eexists; find_exponent] | left; linear].

(** Finds a congruent term that has no idle reductions. *)
Ltac strip :=
  lazymatch goal with |- congruent ?A ?M ?t _ =>
    let unchanged := idtac; exact (@Logic.eq_refl Z (remainder A t M) : congruent A M t t) in
    let parts law a b := idtac; refine (law A M a _ _ b _ _); strip in
    let raised a e := idtac; first [refine (power_congruent A M a _ e _ _); [linear | strip] | unchanged] in
    let added n f := idtac; refine (total_congruent A M n f _ _); intros ? ?; cbv beta; strip in
    lazymatch t with
    | context [Z.modulo] => idtac | context [clmod] => idtac
    | _ => lazymatch A with binary => idtac | _ => unchanged end
    end;
    lazymatch constr:((A, t)) with
    | (integers, ?a + ?b) => parts add_congruent a b
    | (integers, ?a - ?b) => parts sub_congruent a b
    | (integers, ?a * ?b) => parts mul_congruent a b
    | (integers, - ?a) => refine (opposite_congruent M a _ _); strip
    | (integers, ?a ^ ?e) => raised a e
    | (integers, sum (below ?n) ?f) => added n f
    | (integers, ?a mod ?N) => first [refine (congruent_mod N M a _ _ _); [divides | strip] | unchanged]
    | (binary, Z.lxor ?a ?b) => parts add_congruent a b
    | (binary, clmul ?a ?b) => parts mul_congruent a b
    | (binary, ?a * ?b) => first [
        refine (proj1 (no_carries M a b _ _ _)); [has_no_carries | strip] |
        refine (proj2 (no_carries M b a _ _ _)); [has_no_carries | strip] | unchanged]
    | (binary, clpow ?a ?e) => raised a e
    | (binary, xor_sum (below ?n) ?f) => added n f
    | (binary, clmod ?a M) => refine (congruent_remainder binary M a _ _); strip
    | _ => unchanged
    end
  end.

(** The length of a sum that is a summand or a factor of the term. *)
Ltac some_length A t :=
  let either a b := match t with _ => some_length A a | _ => some_length A b end in
  lazymatch constr:((A, t)) with
  | (integers, sum (below ?n) _) => n
  | (integers, ?a + ?b) => either a b | (integers, ?a - ?b) => either a b
  | (integers, ?a * ?b) => either a b | (integers, - ?a) => some_length A a
  | (binary, xor_sum (below ?n) _) => n
  | (binary, Z.lxor ?a ?b) => either a b | (binary, clmul ?a ?b) => either a b
  end.

Ltac gather :=
  lazymatch goal with |- gathered ?A ?M ?n ?t _ _ =>
    let none := idtac; exact (gather_none A M n t) in
    let parts law a b := idtac; refine (law A M n a b _ _ _ _ _ _); gather in
    let scaled a b := idtac;
      tryif mentions a (below n) then (refine (gather_left A M n a b _ _ _); gather)
      else (refine (gather_right A M n a b _ _ _); gather) in
    tryif mentions t (below n) then
      lazymatch constr:((A, t)) with
      | (integers, sum (below n) ?f) => exact (gather_total A M n f)
      | (integers, ?a + ?b) => parts gather_add a b
      | (integers, ?a - ?b) => parts gather_sub a b
      | (integers, - ?a) => parts gather_sub 0 a
      | (integers, ?a * ?b) => scaled a b
      | (binary, xor_sum (below n) ?f) => exact (gather_total A M n f)
      | (binary, Z.lxor ?a ?b) => parts gather_add a b
      | (binary, clmul ?a ?b) => scaled a b
      | _ => none
      end
    else none
  end.

Lemma pow_split a e f g : 0 <= f /\ 0 <= g /\ e = f + g -> a ^ e = a ^ f * a ^ g.
Proof. by move=> [? [? ->]]; apply: Z.pow_add_r. Qed.

Lemma clpow_next a e f : 0 <= f /\ e = f + 1 -> clpow a e = clmul a (clpow a f).
Proof. by move=> [? ->]; apply: (power_next binary). Qed.

(** Passes on [e - f], if that is a positive number. *)
Ltac with_gap e f k :=
  let H := fresh in
  eassert (H : e - f = _) by (ring_simplify (e - f); reflexivity);
  lazymatch type of H with _ = Zpos ?gap => clear H; k (Zpos gap) end.

Ltac varies e := tryif is_numeral e then fail else idtac.

(** Gives powers of one base their exponents in common, so that [ring] sees how they are related. *)
Ltac align_powers :=
  repeat match goal with
  | |- context [?a ^ ?e] => varies e; is_closed e; let v := value e in change e with v
  | |- context [clpow ?a ?e] => is_closed e; let v := value e in
      lazymatch v with
      | 0 => change (clpow a e) with 1
      | _ => exchange (clpow a e) (clmul a (clpow a (v - 1))) by (apply: clpow_next; closed_fact)
      end
  | |- context [(?a * ?b) ^ ?e] => varies e; rewrite -> (Z.pow_mul_l a b e)
  | |- context [(?a ^ ?e) ^ ?f] => varies f; rewrite <- (Z.pow_mul_r a e f) by linear
  | |- context [(Zpos (xO (xO ?p))) ^ ?e] => varies e;
      let k := value (Z.log2 (Zpos (xO (xO p)))) in
      exchange (Zpos (xO (xO p)) ^ e) (2 ^ (k * e)) by powers_of_two
  | |- context [1 ^ ?e] => rewrite -> (Z.pow_1_l e) by linear
  | |- context [?a ^ ?e] => varies e;
      match goal with |- context [a ^ ?f] => varies f; assert_fails (constr_eq e f); first [
        exchange e f by ring |
        let step k := exchange (a ^ e) (a ^ f * a ^ k) by (apply: pow_split; split; [|split; [|ring]];
          linear) in
        first [with_gap e f step |
               match goal with |- context [a ^ ?g] =>
                 assert_fails (constr_eq e g); assert_succeeds (assert (e = f + g) by ring); step g end]]
      end
  | |- context [clpow ?a ?e] =>
      match goal with |- context [clpow a ?f] => assert_fails (constr_eq e f); first [
        exchange e f by ring |
        exchange (clpow a e) (clmul a (clpow a f)) by (apply: clpow_next; split; [linear | ring])]
      end
  end.

Lemma mod_as_difference a m : a mod m = a - a / m * m.
Proof. by case: (Z.eq_dec m 0) => [-> | ?]; [rewrite Zmod_0_r; lia | apply: Zmod_eq_full]. Qed.

Lemma congruent_multiple M a b : (M | a - b) -> congruent integers M a b.
Proof. by move/congruentP. Qed.

Ltac identity :=
  lazymatch goal with
  | |- congruent binary ?f ?a ?b => refine (clmod_equal f a b _); align_powers; binary_ring
  | |- congruent integers ?M ?a ?b => refine (congruent_equal integers M a b _); align_powers; ring
  end.

Ltac multiple_of_modulus :=
  lazymatch goal with
  | |- congruent integers 0 ?a ?b => refine (congruent_equal integers 0 a b _); linear
  | |- congruent integers ?M ?a ?b =>
      refine (congruent_multiple M a b _); rewrite -> ?mod_as_difference;
      lazymatch goal with |- (_ | ?t) => first [
        ring_simplify t; divides |
        match t with context [?u / ?v] => first [exists (u / v); lia | exists (- (u / v)); lia] end]
      end
  end.

Ltac by_terms :=
  concrete; first [
    identity |
    lazymatch goal with |- congruent ?A ?M ?a ?b =>
      let n := match a with _ => some_length A a | _ => some_length A b end in
      eapply (congruent_by_terms A M n a b); [gather | gather | | intros ? ?; cbv beta]; by_terms
    end |
    multiple_of_modulus].

(** Proves a congruence that holds by the laws of rings, of sums and of powers. *)
Ltac ring_congruence :=
  cbv beta; concrete;
  lazymatch goal with |- congruent ?A ?M ?a ?b =>
    tryif constr_eq a b then reflexivity else
    (eapply (congruent_through A M _ _ a b); [strip | strip | by_terms])
  end.

(** Shows that a term is its own remainder. *)
Ltac is_reduced :=
  concrete;
  lazymatch goal with
  | |- ?a mod 0 = _ => exact (Zmod_0_r a)
  | |- (?a mod ?M) mod ?M = _ => exact (Zmod_mod a M)
  | |- ?a mod ?M = _ => refine (Z.mod_small a M _); arithmetic
  | |- clmod (clmod ?a ?f) ?f = _ => exact (remainder_twice binary a f)
  | |- clmod ?a ?f = _ => refine (clmod_small a f _ _); linear
  end.

(** Reduces an equation to a congruence, by the ranges of its sides. *)
Ltac from_congruence A M :=
  lazymatch goal with |- ?a = ?b =>
    lazymatch constr:((A, a, b)) with
    | (integers, ?u mod M, ?v mod M) => change (congruent integers M u v)
    | (integers, _, _) =>
        refine (congruent_close M a b _ _);
          [| lazymatch M with 0 => left; reflexivity | _ => right; arithmetic end]
    | _ => refine (equal_remainders A M a b _ _ _); [| is_reduced | is_reduced]
    end
  end.

(** Proves an equation of xors from one other. *)
Ltac bitwise H :=
  let i := fresh in
  apply Z.bits_inj; intro i; generalize (f_equal (fun v => Z.testbit v i) H); cbv beta;
  rewrite -> !Z.lxor_spec, ?Z.bits_0;
  lazymatch goal with |- ?a = ?b -> ?c = ?d =>
    let E := fresh in intro E; transitivity (xorb (xorb a b) d); [btauto | rewrite -> E; btauto]
  end.
