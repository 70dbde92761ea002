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

Lemma low_bits_of_xor M e a b : two_to M e -> congruent integers M a b ->
  forall u v, congruent integers M u v -> congruent integers M (Z.lxor a u) (Z.lxor b v).
Proof. by rewrite /congruent /= => power same u v same'; rewrite !(xor_mod M e) // same same'. Qed.

(** Moves a remainder by a power of two into an xor. *)
Ltac into_xor M :=
  let H := fresh in eassert (H : two_to M _) by find_exponent;
  rewrite -> ?(fun a b => xor_mod M _ a b H); clear H.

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

Ltac entry_by_entry :=
  lazymatch goal with |- @eq (seq ?T) ?v ?w =>
    lazymatch T with
    | Z => refine (eq_vectors 0 v w _ _ : v = w);
             [linear | change (forall j, 0 <= j < len v -> entry v j = entry w j)]
    | seq ?U => refine (eq_vectors (@nil U) v w _ _);
             [linear | change (forall j, 0 <= j < len v -> row v j = row w j)]
    end
  end.

(** Puts a range on a position that is known to be within a vector. *)
Ltac position_in v := let E := fresh in intro E; ranges (len v).

Lemma by_decision (c : bool) (P : Prop) : (c = true -> P) -> (c = false -> P) -> P.
Proof. by case: c; auto. Qed.
