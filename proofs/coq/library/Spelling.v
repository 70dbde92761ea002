(** Tactics that bring a formula, one operation at a time, to the form that the rules read. *)
From Coq Require Import Btauto.
Require Export Hashproof.Frames.

(** * From the operands to the operation *)

Lemma spelled1 {T U} (f : T -> U) a a' t : a = a' -> f a' = t -> f a = t.
Proof. by move ->. Qed.
Lemma spelled2 {T U V} (f : T -> U -> V) a b a' b' t : a = a' -> b = b' -> f a' b' = t -> f a b = t.
Proof. by move=> -> ->. Qed.
Lemma spelled3 (f : Z -> Z -> Z -> Z) a b c a' b' c' t :
  a = a' -> b = b' -> c = c' -> f a' b' c' = t -> f a b c = t.
Proof. by move=> -> -> ->. Qed.

Ltac by_operand a' := lazymatch goal with |- ?f ?a = ?t => refine (spelled1 f a a' t _ _) end.
Ltac by_operands a' b' :=
  lazymatch goal with |- ?f ?a ?b = ?t => refine (spelled2 f a b a' b' t _ _ _) end.
Ltac by_three_operands a' b' c' :=
  lazymatch goal with |- ?f ?a ?b ?c = ?t => refine (spelled3 f a b c a' b' c' t _ _ _ _) end.

Lemma by_branches (c c' : bool) (a' b' a b t : Z) :
  c = c' -> a = a' -> b = b' -> choose c' a' b' = t -> (if c then a else b) = t.
Proof. by move=> -> -> ->. Qed.

Lemma by_branch (taken c' c : bool) (a b t : Z) :
  c = c' -> c' = taken -> choose taken a b = t -> (if c then a else b) = t.
Proof. by move=> -> ->. Qed.

(** Computes a term without variables, short sets too. *)
Ltac evaluated :=
  repeat match goal with H : ?name = ?v |- _ =>
    is_var name; is_numeral v; lazymatch goal with |- context [name] => rewrite -> H end
  end;
  repeat match goal with name := _ |- _ => lazymatch goal with |- context [name] => unfold name end end;
  unfold units, stepped, range, progression, below;
  try lazymatch goal with |- context [@locked] => rewrite -!lock end; computed.

(** * One operation *)

Lemma mod_of_div a d m : 0 < d /\ 0 < m -> a / d mod m = a mod (d * m) / d.
Proof.
move=> [positive ?]; rewrite Z.rem_mul_r 1?Z.mul_comm ?Z.div_add; try lia.
by rewrite (Z.div_small (a mod d)) //; apply: Z.mod_pos_bound.
Qed.

Lemma same_ratio a d a' d' : 0 < d /\ 0 < d' -> a * d' = a' * d -> a / d = a' / d'.
Proof.
move=> ? same; rewrite -(Z.div_mul_cancel_r a d d') -1?(Z.div_mul_cancel_r a' d' d); try lia.
by rewrite same (Z.mul_comm d).
Qed.

Lemma scaled_remainder k a M b m :
  k <> 0 -> M = k * m -> congruent integers M a (k * b) -> a mod M = k * (b mod m).
Proof. by move=> _ -> /= same; rewrite -Zmult_mod_distr_l. Qed.

Lemma remainder_is M a t : congruent integers M a t -> 0 <= t < M -> a mod M = t.
Proof. by move=> same /Z.mod_small <-. Qed.

Lemma quotient_is a d t : 0 <= a - d * t < d -> a / d = t.
Proof. by move=> ?; symmetry; apply: (Z.div_unique_pos _ _ _ (a - d * t)); lia. Qed.

Ltac evaluate_numbers :=
  repeat match goal with
  | |- context [?f ?a ?b] =>
      is_numeral a; is_numeral b; is_closed (f a b); let v := value (f a b) in change (f a b) with v
  end.

Ltac same_remainder := lazymatch goal with |- ?a mod ?M = ?b mod ?M => change (congruent integers M a b) end.

Ltac equal_by_ring := lazymatch goal with |- ?a = ?b =>
  refine (proj1 (congruent_exactly a b) _); concrete; first [identity | some_sums; by_terms] end
with some_sums := lazymatch goal with |- context [sum _ _] => idtac end.

Ltac equal :=
  cbv beta; evaluate_numbers;
  lazymatch goal with |- ?a = ?b =>
    tryif constr_eq a b then reflexivity else
    first [equal_by_ring | powers_of_two | equal_by_shape | arithmetic]
  end

with equal_by_shape :=
  lazymatch goal with
  | |- context [choose ?c _ _] => by_condition c
  | |- context [Z.b2z ?c] => first [linear | by_condition c]
  | |- Z.shiftl ?a ?n = _ => rewrite -> (Z.shiftl_mul_pow2 a n) by linear; equal
  | |- Z.shiftr ?a ?n = _ => rewrite -> (Z.shiftr_div_pow2 a n) by linear; equal
  | |- ?a / 1 = _ => rewrite -> (Z.div_1_r a); equal
  | |- Z.lnot _ = _ => unfold Z.lnot; lia
  | |- ?a / ?d mod ?m = ?t => first [
      equal_remainder | rewrite -> (mod_of_div a d m) by linear; equal]
  | |- _ mod _ = _ => equal_remainder
  | |- ?a / ?d / ?e = ?t => first [
      equal_quotient | rewrite -> (Z.div_div a d e) by linear; equal]
  | |- _ / _ = _ => equal_quotient
  | |- Z.lxor _ _ = _ => first [
      apply Z.bits_inj; intro; rewrite -> !Z.lxor_spec, ?Z.bits_0; btauto | equal_in binary 0]
  | |- clmul _ _ = _ => equal_in binary 0
  | |- clmod _ ?f = _ => equal_in binary f
  | |- gfmul ?a ?b ?f = ?t => change (clmod (clmul a b) f = t); equal_in binary f
  | |- Z.rem ?a ?m = _ => rewrite -> (Z.rem_mod_nonneg a m) by linear; equal
  | |- Z.land ?a ?b = Z.land ?b ?a => exact (Z.land_comm a b)
  | |- Z.lor ?a ?b = Z.lor ?b ?a => exact (Z.lor_comm a b)
  | |- ?k * _ = ?k * _ => refine (f_equal (Z.mul k) _); equal
  | |- ?a * ?k = ?k * ?b => rewrite -> (Z.mul_comm a k); equal
  | |- ?a * ?k = _ * ?k => refine (f_equal (fun u => u * k) _); equal
  end

with by_condition c :=
  destruct c eqn:?; cbn [choose Z.b2z]; first [exfalso; lia | equal]

with equal_in A M := from_congruence A M; ring_congruence

with equal_remainder :=
  lazymatch goal with
  | |- ?a mod ?M = ?b mod ?N => first [
      exchange M N by equal; same_remainder; ring_congruence |
      same_remainder; ring_congruence | remainder_in_range]
  | |- ?a mod ?M = ?k * (?b mod ?m) => first [
      refine (scaled_remainder k a M b m _ _ _); [linear | equal | ring_congruence] | remainder_in_range]
  | |- _ => remainder_in_range
  end

with remainder_in_range :=
  lazymatch goal with |- ?a mod ?M = ?t => refine (remainder_is M a t _ _); [ring_congruence | arithmetic] end

with equal_quotient :=
  lazymatch goal with
  | |- ?a / ?d = ?b / ?e => first [
      refine (same_ratio a d b e _ _); [linear | equal_by_ring] |
      refine (f_equal2 Z.div _ _); equal |
      refine (same_ratio a d b e _ _); [linear | arithmetic]]
  | |- ?a / ?d = ?t => refine (quotient_is a d t _); arithmetic
  end.

Ltac masked_low M :=
  lazymatch goal with |- Z.land ?a ?mask = _ =>
    etransitivity; [eapply (and_low M _ a mask); [find_exponent | equal] | equal]
  end.

(** The mask has the bits from [low] up to [high], which is 0 if they have no end. *)
Ltac masked high low :=
  lazymatch goal with |- Z.land ?a ?mask = _ =>
    etransitivity; [lazymatch high with
      | 0 => eapply (and_mask 0 0 low _ a mask); [left; reflexivity | find_exponent | equal]
      | _ => eapply (and_mask high _ low _ a mask); cycle 1;
               [find_exponent | equal | right; split; [find_exponent | linear]]
      end |]
  end.

(** The first operand lies between [low] and [high], where the second has zeros. *)
Ltac disjoint high low :=
  lazymatch goal with |- ?op ?a ?b = _ =>
    etransitivity; [
      lazymatch op with Z.lor => refine (or_as_sum a b _) | Z.lxor => refine (xor_as_sum a b _) end;
      eapply (no_common_bit high _ low _ a b); [find_exponent | find_exponent | arithmetic | divides |] |]
  end.

Ltac commuted :=
  lazymatch goal with
  | |- Z.land ?a ?b = _ => refine (eq_trans (Z.land_comm a b) _)
  | |- Z.lor ?a ?b = _ => refine (eq_trans (Z.lor_comm a b) _)
  | |- Z.lxor ?a ?b = _ => refine (eq_trans (Z.lxor_comm a b) _)
  end.

Ltac with_zero := rewrite -> ?Z.lor_0_l, ?Z.lor_0_r, ?Z.lxor_0_l, ?Z.lxor_0_r.

Ltac decided := first [linear | computed].

Ltac unfold_function :=
  lazymatch goal with
  | |- parity ?a = ?t => change (popcount a mod 2 = t)
  | |- rotl ?a ?r ?w = ?t => change
      ((a mod 2 ^ w * 2 ^ (r mod w)) mod 2 ^ w + a mod 2 ^ w / 2 ^ (w - r mod w) = t)
  end.

Lemma remainder_below M a rest low : congruent integers M a rest -> 0 <= rest < low -> low <= M ->
  a mod M < low.
Proof. by move=> /remainder_is same ? ?; rewrite same; lia. Qed.

Ltac has_rest rest := refine (remainder_below _ _ rest _ _ _ _); [ring_congruence | arithmetic | linear].

Lemma ceiling_is {q n d} : fraction q n d -> Qceiling q = (n - 1) / d + 1.
Proof.
move=> /[dup] [[positive _]] /fraction_opp /fraction_floor; rewrite /Qceiling => ->.
have := division (- n) d positive; have := division (n - 1) d positive; nia.
Qed.

Ltac rounded :=
  etransitivity; [first [eapply fraction_floor | eapply ceiling_is]; as_fraction | equal].

(** * Loops *)

Lemma fold_over {T} (s : seq T) (at_ : Z -> T) n start next t : s = map at_ (below n) ->
  fold (below n) start (fun u i => next u (at_ i)) = t -> fold s start next = t.
Proof. by move=> -> <-; rewrite /fold; elim: (below n) start => //= i rest IH start. Qed.

Lemma fold_filter {T} (s : seq T) p start next t :
  fold s start (fun u v => if p v then next u v else u) = t -> fold (filter p s) start next = t.
Proof. by move=> <-; rewrite /fold; elim: s start => //= v s IH start; case: (p v) => /=. Qed.

Lemma total_filter {T} op (s : seq T) p f t : (forall u, op u 0 = u) ->
  fold s 0 (fun u v => op u (if p v then f v else 0)) = t ->
  fold (filter p s) 0 (fun u v => op u (f v)) = t.
Proof.
move=> zero <-; rewrite /fold; elim: s {1 3}0 => //= v s IH start.
by case: (p v) => /=; rewrite ?zero.
Qed.

Lemma positions_below m n : m = n -> below m = map (fun i => i) (below n).
Proof. by rewrite map_id => ->. Qed.
Lemma positions_range a b n : b - a + 1 = n -> range a b = map (fun i => a + 1 * i) (below n).
Proof. by move <-. Qed.
Lemma positions_stepped a b step n :
  (b - a) / step + 1 = n -> stepped a b step = map (fun i => a + step * i) (below n).
Proof. by move <-. Qed.
Lemma positions_entries v n : len v = n -> v = map (entry v) (below n).
Proof. by move <-; apply: as_picks. Qed.
Lemma positions_rows {T} (v : seq (seq T)) n : len v = n -> v = map (row v) (below n).
Proof. by move <-; apply: as_picks. Qed.

(** Makes the loop a fold over its [n] positions. *)
Ltac by_positions n :=
  lazymatch goal with
  | |- sum (filter ?p ?s) ?f = _ => refine (total_filter Z.add s p f _ Z.add_0_r _)
  | |- xor_sum (filter ?p ?s) ?f = _ => refine (total_filter Z.lxor s p f _ Z.lxor_0_r _)
  | |- fold (filter ?p ?s) ?start ?next = _ => refine (fold_filter s p start next _ _)
  | |- sum ?s ?f = ?t => change (fold s 0 (fun u v => u + f v) = t)
  | |- xor_sum ?s ?f = ?t => change (fold s 0 (fun u v => Z.lxor u (f v)) = t)
  | |- product ?s ?f = ?t => change (fold s 1 (fun u v => u * f v) = t)
  | |- _ => idtac
  end;
  lazymatch goal with |- fold ?s ?start ?next = ?t =>
    let positions := lazymatch s with
      | below ?m => constr:(positions_below m n)
      | range ?a ?b => constr:(positions_range a b n)
      | stepped ?a ?b ?step => constr:(positions_stepped a b step n)
      | _ => match s with _ => constr:(positions_entries s n) | _ => constr:(positions_rows s n) end
      end in
    refine (fold_over s _ n start next t (positions _) _); [linear | cbv beta]
  end.

Lemma by_terms_of A (g f : Z -> Z) n t : (forall i, 0 <= i < n -> f i = g i) -> total A n g = t ->
  fold (below n) 0 (fun u i => add A u (f i)) = t.
Proof. by move=> same <-; apply: eq_total. Qed.

Ltac term_by_term A g :=
  lazymatch goal with |- fold (below ?n) 0 (fun u i => _ u (@?f i)) = ?t =>
    refine (by_terms_of A g f n t _ _); [cbv beta | concrete]
  end.

Lemma constant_sum n a : 0 <= n -> sum (below n) (fun _ => a) = n * a.
Proof.
by move=> ?; have := within_sum a a n (fun _ => a) (fun _ _ => within_self a); rewrite /within; lia.
Qed.

Ltac without_carries base digit :=
  lazymatch goal with |- xor_sum (below ?n) ?f = _ =>
    refine (eq_trans (eq_total binary n n f (fun i => digit i * base ^ i) erefl _) _); [intros; equal |];
    etransitivity; [eapply (xor_digits base digit); [find_exponent | arithmetic] | equal]
  end.

(** After [k] of its [n] rounds, the loop has the value [so_far]. *)
Definition rounds_left k so_far n next t :=
  forall start, fold (below k) start next = so_far -> fold (below n) start next = t.

Lemma first_round so_far n start next t :
  start = so_far -> rounds_left 0 so_far n next t -> fold (below n) start next = t.
Proof. by move=> -> ; apply; apply: fold_none. Qed.

Lemma one_more_round k' value k so_far n next t : 0 <= k /\ k' = k + 1 -> next so_far k = value ->
  rounds_left k' value n next t -> rounds_left k so_far n next t.
Proof. by move=> [? ->] <- rest start so_far_is; apply: rest; rewrite fold_next // so_far_is. Qed.

Lemma no_more_rounds n next t : rounds_left n t n next t.
Proof. by []. Qed.

Ltac from_start so_far := refine (first_round so_far _ _ _ _ _ _).
Ltac next_round so_far :=
  lazymatch goal with |- rounds_left ?k _ _ _ _ =>
    let k' := value (k + 1) in refine (one_more_round k' so_far k _ _ _ _ _ _ _); [closed_fact | cbv beta |]
  end.

(** A loop whose rounds multiply by [a] and add [b i], where [kept] holds of all its values. *)
Lemma by_horner A M (kept : Z -> Prop) start' next' a b n start next t :
  start = start' -> (forall s i, kept s -> 0 <= i < n -> next s i = next' s i) ->
  kept start' -> (forall s i, kept s -> 0 <= i < n -> kept (next' s i)) -> 0 <= n ->
  (forall s i, 0 <= i < n -> congruent A M (next' s i) (add A (mul A s a) (b i))) ->
  0 < n \/ remainder A start' M = start' ->
  (forall s i, 0 <= i < n -> remainder A (next' s i) M = next' s i) -> remainder A t M = t ->
  congruent A M (add A (mul A start' (power A a n))
                       (total A n (fun i => mul A (b i) (power A a (n - 1 - i))))) t ->
  fold (below n) start next = t.
Proof.
move=> -> same ? ? ? linear ? ? ? closed; have [//||-> _] := eq_fold kept n start' next next'; first by auto.
apply: (equal_remainders A M) => //; last exact: reduced_fold.
by rewrite -closed; apply: horner_fold.
Qed.

Ltac horner_conditions :=
  cbv beta; first [
    lazymatch goal with |- _ \/ _ => first [left; linear | right; is_reduced] end |
    intros; lazymatch goal with
    | |- True => exact I
    | |- congruent _ _ _ _ => ring_congruence
    | |- _ = _ => is_reduced
    | |- _ => arithmetic
    end].

