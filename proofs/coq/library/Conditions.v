(** Tactics for the side conditions of single rules. *)
Require Export Hashproof.Injective Hashproof.Matrix Hashproof.Pairs Hashproof.Rank Hashproof.Recoding.

(** * Own entry *)

(** Another key's value is still [before]. Its place may depend on other parameters. *)
Ltac not_read before := transitivity before; [first [same | isolate no_sum; same] | same].

(** * Words *)

Ltac is_odd_multiple :=
  let E := fresh in intros ? ? ? E; isolate no_sum; rewrite -> ?E; ring_congruence.

Lemma divisor_of_power M w n l d : two_to M w -> two_to n l -> 0 < d < 2 * n -> (d | M) -> d <= n.
Proof.
move=> /(two_to_gcd d) [e] + power [? ?] /Z.divide_gcd_iff same; rewrite same; last lia.
by move=> /two_to_divides /(_ power) small; apply/Z.divide_pos_le/small => //; apply: two_to_positive power.
Qed.

Lemma divisors_computed M width n d : 0 < d < M -> d <= width -> (d | M) ->
  all (fun e => (M <=? e) || negb (M mod e =? 0)) (range (n + 1) width) -> d <= n.
Proof.
move=> ? ? /Zdivide_mod zero /allP /(_ d) none; apply/Z.nlt_ge => ?.
have /none : d \in range (n + 1) width by apply/members_range; lia.
by rewrite zero orbF => /Z.leb_le; lia.
Qed.

Ltac has_small_divisors :=
  let d := fresh in let proper := fresh in let small := fresh in let divisor := fresh in
  intros d proper small divisor;
  first [linear |
         eapply divisor_of_power; cycle 3; [exact divisor | find_exponent | find_exponent | linear] |
         refine (divisors_computed _ _ _ d proper small divisor _); evaluated].

Ltac has_enough_values :=
  at_its_set; lazymatch goal with H : spread ?s _ _ ?n |- 0 < ?n <= len ?s => exact (proj1 H) end.
Ltac has_prime_values := at_its_set; assumption.

(** * Full rank *)

Ltac has_bits_from :=
  cbv beta;
  lazymatch goal with
  | |- bits_from _ _ (fun t => t) => exact (bits_from_self _)
  | |- bits_from _ _ (fun t => @?row t mod ?M) =>
      eapply (bits_from_mod M _ _ _ row); [find_exponent | linear | has_bits_from]
  | |- bits_from _ _ (fun t => @?row t / ?M) =>
      eapply (bits_from_div M _ _ _ row); [find_exponent | has_bits_from]
  end.

Lemma bits_from_same s s' width row : bits_from s' width row -> s' = s -> bits_from s width row.
Proof. by move=> ? <-. Qed.

Ltac is_window := eapply bits_from_same; [has_bits_from | lia].

Lemma xor_parity a b : congruent integers 2 (Z.lxor a b) (a - b).
Proof.
rewrite /congruent /= (xor_mod 2 1) // Zminus_mod.
by have [|] : a mod 2 = 0 \/ a mod 2 = 1; try move ->; have [|] : b mod 2 = 0 \/ b mod 2 = 1;
  try move ->; rewrite //; Z.div_mod_to_equations; lia.
Qed.

Lemma clmul_commutes a b : clmul a b = clmul b a.
Proof. by rewrite /clmul Carryless.commutes. Qed.

Ltac from_first_draw H := revert H; isolate no_sum; intro H.

(** Orders the operands of [op] in the goal as they are in [H]. *)
Ltac order_as H op commutes :=
  from_first_draw H;
  repeat match goal with |- context [op ?a ?b] =>
    lazymatch type of H with
    | context [op a b] => fail
    | context [op b a] => rewrite -> (commutes a b)
    end
  end.

Ltac same_parities H :=
  order_as H Z.land Z.land_comm; apply (congruent_equal integers 2) in H;
  try lazymatch type of H with congruent _ _ (Z.lxor ?a ?b) (Z.lxor ?c ?d) =>
    apply (congruent_through integers 2 _ _ _ _ (esym (xor_parity a b)) (esym (xor_parity c d))) in H
  end;
  follows_isolating no_sum H 1.

Ltac same_middle_bits H := rewrite -> ?Z.div_1_r; order_as H clmul clmul_commutes; bitwise H.

Ltac same_columns H :=
  from_first_draw H;
  repeat match goal with |- context [xor_sum (below ?n) ?g] =>
    lazymatch type of H with
    | context [xor_sum (below n) g] => fail
    | _ => match type of H with context [xor_sum (below n) ?h] =>
             exchange (xor_sum (below n) g) (xor_sum (below n) h) by
               (refine (eq_total binary n n g h erefl _); intros; cbv beta; ring)
           end
    end
  end;
  bitwise H.

(** Writes the places in a sum as they are in [g]. *)
Ltac at_places g :=
  lazymatch goal with |- congruent _ _ (sum (below ?n) ?f) _ =>
    exchange (sum (below n) f) (sum (below n) g) by (
      refine (eq_total integers n n f g erefl _); intros; cbv beta; do 2 apply f_equal; is_among)
  end.

(** * Range reduction *)

Ltac reduce_to g n chance := eapply rare_le; [eapply (reduction g _ n chance) | compare_fractions].

(** The same for the pairs of values that collide, of which [counted] says how many there are. *)
Ltac reduce_to_pairs g g' low range n chance :=
  eapply rare_le; [eapply (reduced_pairs g g' low range _ n chance) | compare_fractions].

Ltac few_pairs_by lemma counted :=
  eapply few_pairs_le; [eapply lemma; [eapply counted; (reflexivity || arithmetic) | arithmetic ..] | arithmetic].

Ltac few_by lemma := eapply few_le; [eapply lemma; arithmetic | arithmetic].

Ltac few_but lemma v :=
  eapply few_le; [eapply (few_without v); [eapply lemma; arithmetic |] | arithmetic];
  cbv beta; split_all; lazymatch goal with
    | |- congruent _ _ ?a ?a => reflexivity | |- ?a = ?a => reflexivity | _ => arithmetic end.

(** The goal is an equation of quotients that are [a] and [b], written in another way. *)
Ltac same_quotients a b :=
  transitivity a; [refine (f_equal2 Z.div _ erefl); ring |];
  transitivity b; [same | refine (f_equal2 Z.div _ erefl); ring].

(** A value is in the class of another, since they fold into [a] and [b], which are equal. *)
Ltac in_class a b :=
  lazymatch goal with
  | |- _ /\ _ => split; [arithmetic | first [change (a = b); same | apply congruent_equal; same]]
  | |- (_ * _ + _) / _ = _ => same_quotients a b
  | |- _ => same
  end.

Ltac same_fold a b :=
  first [same | assert (a = b) by same; refine (f_equal2 Z.div _ erefl); first [lia | nia]].

(** Of two pairs with one difference, the first values [a] and [a'] are equal. *)
Ltac with_same_first A M a a' b b' k :=
  let H := fresh in let E := fresh in
  assert (H : congruent A M (sub A a b) (sub A a' b')) by (concrete; through_third);
  assert (E : a = a') by same;
  apply (eq_ind a (fun u => congruent A M (sub A u b) (sub A a' b')) H) in E; k E.

Ltac second_congruent a a' :=
  lazymatch goal with |- congruent _ ?M ?b ?b' =>
    with_same_first integers M a a' b b' ltac:(fun H => follows H (-1))
  end.

Ltac second_equal A M a a' :=
  lazymatch goal with |- ?b = ?b' =>
    lazymatch A with
    | integers => with_same_first A M a a' b b' ltac:(fun H => follows H (-1))
    | binary => with_same_first A M a a' b b' ltac:(fun H => follows H 1)
    end
  end.

(** The same for a difference, by the equation [H] of the event. *)
Ltac in_class_by H :=
  lazymatch goal with
  | |- _ /\ congruent _ ?m _ _ => split; [arithmetic | apply (congruent_equal integers m) in H; follows H 1]
  | |- _ => first [exact H | lia]
  end.

Ltac in_one_run H scale shift d n :=
  lazymatch goal with |- _ <= ?v - ?w < _ =>
    lazymatch type of H with ?a = ?b =>
      let close := fresh in
      pose proof (close_in_run scale shift d n v w ltac:(linear) ltac:(arithmetic)
        ltac:(same_quotients a b)) as close;
      lia
    end
  end.

Ltac in_run_of_differences H N :=
  lazymatch goal with |- 0 <= (?a - ?b - ?y * ?d + _ - 1) mod _ < _ =>
    pose proof (quotients_apart N d a b y ltac:(linear) ltac:(linear) ltac:(as_congruence)); lia
  end.

Ltac in_xor_class H size :=
  let power := fresh in eassert (power : two_to size _) by find_exponent;
  let spread law t := idtac;
    lazymatch t with Z.lxor ?a ?b => rewrite -> (law size _ a b power) | _ => idtac end in
  lazymatch goal with
  | |- _ /\ congruent _ _ ?u ?v =>
      split; [arithmetic | change (u mod size = v mod size)];
      spread xor_mod u; spread xor_mod v; rewrite -> ?Zmod_0_l
  | |- (1 * ?u + 0) / _ = (1 * ?v + 0) / _ =>
      rewrite -> (Z.mul_1_l u), (Z.mul_1_l v), (Z.add_0_r u), (Z.add_0_r v);
      spread xor_div u; spread xor_div v; rewrite -> ?Zdiv_0_l
  end;
  bitwise H.

Ltac xor_is_zero := lazymatch goal with H : Z.lxor _ _ = 0 |- _ => apply Z.lxor_eq in H end.

(** Names the fact that [g] has one value at two draws. *)
Ltac same_value name A M g r r' :=
  let a := eval cbv beta in (g r) in let b := eval cbv beta in (g r') in
  related a b ltac:(fun H => pose proof (congruent_equal A M a b H) as name).

(** * Fields of bits *)

Ltac is_field :=
  lazymatch goal with
  | |- sum (below ?n) ?f / ?weight mod ?base = ?t =>
      match goal with _ : 0 <= ?i < n |- _ =>
        let digit := lazymatch eval pattern i in t with ?g _ => g end in
        let number := eval cbv beta in (sum (below n) (fun j => digit j * base ^ j)) in
        rewrite_as (sum (below n) f) number;
        rewrite_as weight (base ^ i);
        refine (esym (digit_of base digit n i _ _)); [intros; arithmetic | assumption]
      end
  | |- ?a / _ mod 0 = _ => rewrite -> Zmod_0_r; equal
  | |- ?a / 1 mod _ = _ => rewrite -> (Z.div_1_r a); equal
  end.

Ltac as_fields weight size a b a' b' :=
  let H := fresh in
  eassert (H : Z.lxor _ _ = Z.lxor _ _) by (
    lazymatch size with
    | 0 => eapply (fields weight _ 0 0 a b a' b'); [find_exponent | left; reflexivity | same]
    | _ => eapply (fields weight _ size _ a b a' b'); [find_exponent | right; find_exponent | same]
    end);
  refine (eq_trans (esym _) (eq_trans H _)); refine (f_equal2 Z.lxor _ _); is_field.
