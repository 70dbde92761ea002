(** Steps that lose nothing: from a term that has one value at two points, to its parts. *)
Require Export Hashproof.Spelling.

(** [H] is about a sum without its low part, and the goal about its high part. *)
Ltac follows_by_weight H k M :=
  lazymatch type of H with congruent _ ?N ?a ?b =>
    from_congruence integers M;
    refine (congruent_by_weight k N M a b _ _ H _ _ _); [linear | equal | ring_congruence]
  end.

Lemma chinese_remainder m n a b : Z.gcd m n = 1 ->
  congruent integers m a b -> congruent integers n a b -> congruent integers (m * n) a b.
Proof.
rewrite !congruentP => coprime + [q E]; rewrite E Z.mul_comm => /Z.gauss /(_ coprime) [k ->].
by exists k; ring.
Qed.

Ltac by_both_remainders H :=
  lazymatch type of H with congruent _ ?m ?a ?b -> congruent _ ?n _ _ -> _ =>
    let product := value (m * n) in let both := fresh in
    assert (both : congruent integers product a b) by (apply H; unfold congruent; concrete; same);
    follows both 1
  end.

(** * Digits *)

Lemma from_digits base digit digit' n :
  (forall i, 0 <= i < n -> 0 <= digit i < base /\ 0 <= digit' i < base) ->
  sum (below n) (fun i => digit i * base ^ i) = sum (below n) (fun i => digit' i * base ^ i) ->
  forall i, 0 <= i < n -> digit i = digit' i.
Proof.
move=> small same i ?.
by rewrite (digit_of base digit n i) ?(digit_of base digit' n i) ?same // => j /small [].
Qed.

Lemma in_reverse n (P : Z -> Prop) :
  (forall i, 0 <= i < n -> P (n - 1 - i)) -> forall i, 0 <= i < n -> P i.
Proof. by move=> holds i ?; rewrite (_ : i = n - 1 - (n - 1 - i)); [apply: holds|]; lia. Qed.

Lemma from_reversed_digits base digit digit' n :
  (forall i, 0 <= i < n -> 0 <= digit i < base /\ 0 <= digit' i < base) ->
  sum (below n) (fun i => digit i * base ^ (n - 1 - i)) =
  sum (below n) (fun i => digit' i * base ^ (n - 1 - i)) ->
  forall i, 0 <= i < n -> digit i = digit' i.
Proof.
have reversed f : sum (below n) (fun i => f i * base ^ (n - 1 - i)) =
    sum (below n) (fun i => f (n - 1 - i) * base ^ i).
  apply: eq_trans (total_reversed integers n _) _.
  by apply: eq_total => // i _; congr (_ * _ ^ _); lia.
move=> small; rewrite !reversed => /from_digits same; apply: in_reverse.
by apply: same => i ?; apply: small; lia.
Qed.

(** The digits from [d] on, and those from [low] up to [d]. *)
Lemma from_two_parts low k d a b : 0 < low /\ 0 < k -> d = low * k ->
  a / d = b / d -> a mod d / low = b mod d / low -> a / low = b / low.
Proof.
move=> ? ->; rewrite -!mod_of_div // -!Z.div_div; try lia.
by move=> high rest; rewrite (Z.div_mod (a / low) k) ?high ?rest -?Z.div_mod //; lia.
Qed.

Lemma from_each_digit low base n a b : 0 < low /\ 0 < base /\ 0 <= n ->
  (forall i, 0 <= i < n -> a mod (low * base ^ i * base) / (low * base ^ i) =
                           b mod (low * base ^ i * base) / (low * base ^ i)) ->
  a mod (low * base ^ n) / low = b mod (low * base ^ n) / low.
Proof.
move=> [positive [? ]]; move: n; apply: natlike_ind => [_ | n ? IH digits].
  by rewrite Z.mul_1_r !Z.div_small //; apply: Z.mod_pos_bound.
have ? : 0 < base ^ n by apply: Z.pow_pos_nonneg.
rewrite Z.pow_succ_r // (Z.mul_comm base) Z.mul_assoc.
apply: (from_two_parts low (base ^ n) _ _ _ _ erefl) => //; first by apply: digits; lia.
rewrite -!Zmod_div_mod; try (nia || exact: Z.divide_factor_l).
by apply: IH => i ?; apply: digits; lia.
Qed.

Ltac by_digits lemma base digit digit' n i :=
  refine (lemma base digit digit' n _ _ i _); [intros; arithmetic | cbv beta | assumption].

(** Leaves the goal that the lower digits agree. *)
Ltac by_two_parts low k d a b :=
  transitivity (a / low); [symmetry; equal |]; transitivity (b / low); [| equal];
  refine (from_two_parts low k d a b _ _ _ _); [linear | equal | same |].

(** Leaves the goal that each digit agrees. [high] is the weight of the first that is missing. *)
Ltac by_each_digit low base n high a b :=
  transitivity (a mod high / low); [symmetry; equal |]; transitivity (b mod high / low); [| equal];
  let E := fresh in assert (E : high = low * base ^ n) by equal;
  refine (eq_ind_r (fun top => a mod top / low = b mod top / low) _ E); clear E;
  refine (from_each_digit low base n a b _ _); [linear |].

Ltac same_digit := refine (f_equal2 Z.div (f_equal2 Z.modulo erefl _) _); equal.

(** * Xors *)

(** Moves a remainder by a power of two into an xor. *)
Ltac into_xor M :=
  let H := fresh in eassert (H : two_to M _) by find_exponent;
  rewrite -> ?(fun a b => xor_mod M _ a b H); clear H.

Ltac rewrite_as a b := tryif constr_eq a b then idtac else exchange a b by equal.

(** [H] is about the low bits of an xor, of whose operands only [a] or [b] is not known. *)
Ltac low_bits_of H M a b :=
  transitivity (a mod M); [symmetry; equal |]; transitivity (b mod M); [| equal];
  revert H; into_xor M; intro H; bitwise H.

Ltac is_shifted :=
  lazymatch goal with
  | |- shifted _ ?a ?b ?a ?b => exact (shifted_self a b)
  | |- shifted _ _ _ (_ / _) _ => eapply shifted_div; [find_exponent | is_shifted]
  | |- shifted _ _ _ (_ mod _) _ => eapply shifted_mod; [find_exponent | is_shifted]
  | |- shifted _ _ _ (Z.land _ ?m) (Z.land _ ?m) => eapply shifted_and; is_shifted
  | |- shifted _ _ _ (Z.land ?m _) (Z.land ?m _) => rewrite -> !(Z.land_comm m); is_shifted
  | |- shifted _ _ _ (?k * _) (?k * _) => eapply shifted_mul; [find_exponent | is_shifted]
  | |- shifted _ _ _ (?u * ?k) (?v * ?k) => rewrite -> (Z.mul_comm u k), (Z.mul_comm v k); is_shifted
  end.

Ltac is_triangular :=
  lazymatch goal with
  | |- triangular_in _ _ _ (Z.lxor _ _) _ => apply triangular_xor; is_triangular
  | |- _ => eapply triangular_shift; [is_shifted | linear]
  end.

(** [H] is about the words of the goal, each with its shifts [u] or [v] added. *)
Ltac undo_shifts H u v :=
  lazymatch goal with |- ?a = ?b => first [
    refine (undo_left_shifts a b u v _ _); [is_triangular | bitwise H] |
    refine (undo_right_shifts a b u v _ _ _ _); [linear | linear | is_triangular | bitwise H]]
  end.

(** * Vectors *)

Ltac entry_by_entry j :=
  lazymatch goal with |- @eq (seq ?T) ?v ?w =>
    lazymatch T with
    | Z => refine (eq_vectors 0 v w _ _);
             [linear | change (forall j, 0 <= j < len v -> entry v j = entry w j)]
    | seq ?U => refine (eq_vectors (@nil U) v w _ _);
                  [linear | change (forall j, 0 <= j < len v -> row v j = row w j)]
    end;
    intros j ?; ranges (len v); ranges (len w)
  end.

Lemma some_quotient a k : k <> 0 -> exists i, 0 <= a - k * i < k \/ k < a - k * i <= 0.
Proof. by move=> nonzero; exists (a / k); have := Z.mod_bound_or a k; rewrite Z.mod_eq; lia. Qed.

(** Introduces the index for which [slope * i] is [a], if there is one. *)
Ltac index_at i a slope := destruct (some_quotient a slope) as [i ?]; [lia |].

Ltac either C := let H := fresh in assert (H : C \/ ~ C) by lia; destruct H as [H | H]; revert H.
Ltac forget i := let j := fresh "tried" in rename i into j.
