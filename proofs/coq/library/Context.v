(** Tactics for the hypotheses and the sets of a theorem. *)
Require Export Hashproof.Spelling.

(** * Sets *)

Ltac find_members :=
  lazymatch goal with
  | |- members (below ?n) _ => exact (members_below n)
  | |- members (range ?a ?b) _ => exact (members_range a b)
  | |- members (stepped ?a ?b ?step) _ => refine (members_stepped a b step _); linear
  | |- members (filter _ _) _ => eapply members_filter; find_members
  | |- members (units ?n) _ =>
      let canonical := match goal with _ : n = ?m |- _ => m | _ => n end in
      (tryif constr_eq n canonical then idtac else exchange n canonical by assumption);
      first [eapply members_units_prime; is_prime_here |
             eapply members_units_two; refine (_ : two_to _ _); find_exponent]
  end.

Lemma lowest_bit_as_mod a : Z.land a 1 = a mod 2. Proof. exact: (Z.land_ones a 1). Qed.

Ltac about_members :=
  cbv beta; intro; rewrite -> ?(Z.land_comm 1), ?lowest_bit_as_mod, ?Z.mod_1_r; arithmetic.

Ltac in_steps := eapply stepping_members; [find_members | arithmetic | arithmetic | about_members].
Ltac in_listed_steps := apply stepping_computed; evaluated.

Ltac is_unique :=
  lazymatch goal with
  | |- is_true (uniq (below ?n)) => exact (uniq_below n)
  | |- is_true (uniq (range ?a ?b)) => exact (uniq_range a b)
  | |- is_true (uniq (stepped _ _ _)) => apply uniq_progression; linear
  | |- is_true (uniq (undup ?s)) => exact (undup_uniq s)
  | |- is_true (uniq (units _)) => apply filter_uniq; is_unique
  | |- is_true (uniq (filter _ _)) => apply filter_uniq; is_unique
  end.

Ltac describe :=
  lazymatch goal with
  | |- described (pairs _ _) _ => apply described_pairs; describe
  | |- described (vectors _ _) _ => apply described_vectors; [linear | linear | describe]
  | |- described (vectors_of_lengths _ _) _ => apply described_lengths; [linear.. | describe]
  | |- described (filter _ _) (vector _ _ _) => apply described_filter; describe
  | |- described _ (within _ _) => first [
      eapply described_spread; set_fact | eapply described_members; [find_members | about_members] |
      apply described_filter; describe | apply described_computed; evaluated]
  end.

Ltac take_members :=
  repeat match goal with
  | H : is_true (_ \in ?s) |- _ => is_var s; unfold s in H
  | H : is_true ((_, _) \in pairs _ _) |- _ => rewrite -> mem_pairs in H; case/andP: H => ? ?
  end.

Ltac is_described :=
  lazymatch goal with H : is_true (?v \in ?s) |- ?P ?v => refine ((_ : described s P) v H); describe end.

Ltac spread_in_steps := eapply spread_stepping; [set_fact | first [linear | equal]].

(** * Hypotheses *)

Ltac assume_hypotheses :=
  repeat lazymatch goal with |- forall _, _ => intro end;
  repeat lazymatch goal with H : _ /\ _ |- _ => destruct H end.

Ltac has_number H :=
  lazymatch type of H with ?P ?a => refine (eq_ind a P H _ _); evaluated end.

Ltac has_hypothesis :=
  repeat match goal with H : prime ?p |- _ =>
    lazymatch goal with _ : 2 <= p |- _ => fail | _ => pose proof (prime_ge_2 p H) end
  end;
  first [lia | Z.div_mod_to_equations; nia].

Ltac has_prime := match goal with H : prime ?p |- prime ?q => refine (eq_ind p prime H q _); lia end.

Lemma distinct_members {T : eqType} (s : seq T) : uniq s -> each_pair (fun a b => a <> b) s.
Proof. by move=> ?; apply/(each_pair_uniq id); rewrite map_id. Qed.

(** Turns the event of a theorem into equations. *)
Ltac as_equations := unfold is_true; rewrite -> ?Bool.andb_true_iff, ?Z.eqb_eq; cbv beta;
  try lazymatch goal with |- _ mod ?m = _ -> _ mod ?n = _ =>
    tryif constr_eq m n then idtac else exchange m n by same end;
  enter; repeat apply conj; assumption.

(** * The bound *)

Lemma within_bound chance bound' q bound :
  bound = bound' -> (chance <= bound')%Q -> (q <= chance)%Q -> (q <= bound)%Q.
Proof. by move=> -> le /Qle_trans; apply. Qed.

Lemma spare_le {p q n d n' d'} top bottom : fraction p n d -> fraction q n' d' ->
  (n' * d - n * d') * bottom = top * (d * d') -> 0 < bottom -> 0 <= top -> (p <= q)%Q.
Proof.
move=> /[dup] [[? _]] first /[dup] [[? _]] second ? ? ?; apply: (fraction_le first second).
by have: 0 <= top * (d * d'); nia.
Qed.

Lemma ceiling_power n d k : 0 <= n /\ 0 < d /\ 0 <= k ->
  (d * (n / d) + d) ^ k <= (n + d) ^ k /\ (d <= n + 1 -> (n + d) ^ k <= (2 * n + 2) ^ k).
Proof. by move=> ?; have := division n d => ?; split => [|?]; apply: Z.pow_le_mono_l; nia. Qed.

(** [nia] does not raise an inequality to a power by itself, and [lia] is slow on powers. *)
Ltac by_powers_of_quotient :=
  lazymatch goal with |- context [(?n / ?d) ^ Zpos _] =>
    repeat match goal with |- context [(n / d) ^ ?k] =>
      lazymatch goal with
      | |- context [(n + d) ^ k] => fail
      | _ => given (ceiling_power n d k) ltac:(fun H => generalize H)
      end
    end;
    repeat lazymatch goal with |- context [?a ^ Zpos ?k] =>
      let product := eval cbv [Z.pow Z.pow_pos Pos.iter] in (fun u => u ^ Zpos k) in
      change (a ^ Zpos k) with (product a); cbv beta
    end;
    lia
  end.

(** The bound exceeds the chance by [top / bottom]. *)
Ltac with_spare top bottom :=
  first [eapply (spare_le top bottom); [as_fraction | as_fraction | equal_by_ring | arithmetic |
           first [by_powers_of_quotient | arithmetic]] |
         compare_fractions].
