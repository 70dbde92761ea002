(** Tactics for what a term does not depend on, and for how it depends on one place. *)
Require Export Hashproof.Algebra Hashproof.Composition Hashproof.Polynomials.

(** * Places *)

Lemma same_place (i j : Z) (c d : place) : i :: c = j :: d -> i = j /\ c = d.
Proof. by case. Qed.

Ltac identify_indices :=
  repeat match goal with i : Z, j : Z |- _ =>
    lazymatch goal with _ : 0 <= i < _, _ : 0 <= j < _ |- _ => idtac end;
    let E := fresh in assert (E : i = j) by (forget_events; lia); subst i
  end.

(** [H] says that two places are one. [so_far] has the positions that it was seen to equate,
    and is [tt] if there are none. *)
Ltac refute_place H so_far :=
  lazymatch type of H with
  | ?i :: _ = ?j :: _ =>
      let E := fresh in apply same_place in H; destruct H as [E H];
      tryif constr_eq i j then (clear E; refute_place H so_far) else
      tryif is_numeral i; is_numeral j then discriminate E else refute_place H (i, j, so_far)
  | [::] = [::] =>
      lazymatch so_far with
      | tt => fail
      | _ => tryif has_data so_far then first [progress identify_indices; lia | lia]
             else (forget_events; lia)
      end
  | _ => discriminate H
  end.

(** [H] says that a place is among some others. Shows that it is not. *)
Ltac refute H :=
  lazymatch type of H with
  | False => case H
  | _ \/ _ => destruct H as [H | H]; refute H
  | exists _, _ => destruct H as [? H]; refute H
  | _ /\ _ => destruct H as [? H]; refute H
  | @eq _ _ _ => refute_place H tt
  | among _ _ => apply H; clear H; split_all; intro H; refute H
  | _ => red in H; refute H
  end.

Ltac elsewhere := let H := fresh in intro H; refute H.

(** Shows that a place is among those that are drawn. *)
Ltac is_among :=
  lazymatch goal with
  | |- _ \/ _ => first [left; is_among | right; is_among]
  | |- exists _, _ => first [
      match goal with i : Z |- _ => lazymatch goal with _ : 0 <= i < _ |- _ => exists i; is_among end end |
      eexists; is_among]
  | |- ?A /\ ?B => refine ((fun (b : B) (a : A) => conj a b) _ _); [is_among | linear]
  | |- _ :: _ = _ :: _ => refine (f_equal2 cons _ _); is_among
  | |- @eq Z ?a ?b => first [constr_eq a b; reflexivity | has_evar (a + b); reflexivity | lia]
  | |- @eq _ _ _ => reflexivity
  | |- ?P => first [lazymatch goal with H : P |- _ => exact H end | red; is_among]
  end.

Ltac is_subset := cbv beta; intros; is_among.

(** * Terms that are equal part by part *)

Lemma same_application {T U} (f g : T -> U) a b : f = g -> a = b -> f a = g b.
Proof. by move=> -> ->. Qed.

(** Applies to the index what is known of all indices. *)
Ltac at_index i :=
  repeat match goal with H : forall j : Z, 0 <= j < ?n -> _ |- _ =>
    lazymatch type of (H i) with _ -> ?C =>
      lazymatch goal with _ : C |- _ => fail |
        _ => assert C by (refine (H i _); first [assumption | forget_events; lia]) end
    end
  end.

Ltac next_index := let i := fresh "i" in intros i ?; cbv beta; at_index i.

Ltac earlier_draw r c k :=
  lazymatch goal with H : near _ _ ?r0 r |- _ =>
    let E := fresh in assert (E : r c = r0 c) by (refine (near_same H c _); elsewhere); k E
  end.

Ltac same_read :=
  lazymatch goal with
  | |- ?r ?c = ?r ?c => reflexivity
  | |- ?r ?c = ?r' ?c => first [
      earlier_draw r c ltac:(fun E => refine (eq_trans E _); clear E); same_read |
      earlier_draw r' c ltac:(fun E => refine (eq_trans _ (esym E)); clear E); same_read]
  end.

(** Uses the equations in the context, and that a draw keeps the places that it does not draw. *)
Ltac same := idtac;
  lazymatch goal with
  | |- True => exact I
  | |- _ /\ _ => split; same
  | |- forall _ : Z, _ => next_index; same
  | |- ?a = ?b =>
    tryif constr_eq a b then reflexivity else
    lazymatch goal with
    | H : a = b |- _ => exact H
    | H : b = a |- _ => exact (esym H)
    | |- sum (below ?n) ?f = sum (below ?m) ?g => refine (eq_total integers n m f g _ _); same
    | |- xor_sum (below ?n) ?f = xor_sum (below ?m) ?g => refine (eq_total binary n m f g _ _); same
    | |- ?f ?u = ?g ?v =>
        tryif is_var f then (transitivity (f v); [refine (f_equal f _); same | same_read])
        else (refine (same_application f g u v _ _); same)
    end
  end.

Ltac via a := transitivity a; same.

(** Shows [_ = _] from [a = b], where that is the same equation at another draw. *)
Ltac carried a b := transitivity a; [same | via b].

Ltac at_indices :=
  repeat match goal with _ : 0 <= ?i < _ |- _ => is_var i; progress at_index i end.

(** Assumes the premises of the goal, one equation at a time. *)
Ltac enter :=
  cbv beta; cbn [each];
  repeat lazymatch goal with
  | |- (_ <= _ /\ _) -> _ => intro
  | |- (_ /\ _) -> _ => let a := fresh in let b := fresh in intros [a b]; revert a b
  | |- congruent _ _ _ _ -> _ => unfold congruent at 1; concrete; intro
  | |- ?premise -> ?conclusion => intro
  end;
  at_indices.

(** * One place changes *)

Definition no_sum : seq (seq Z) := [::].

Ltac with_draw t r r0 := lazymatch eval pattern r in t with ?f _ => eval cbv beta in (f r0) end.

Ltac split_sum changed A t n f r r0 :=
  let g := with_draw f r r0 in
  let whole := with_draw t r r0 in
  let rec at_one_of lists :=
    lazymatch lists with ?js :: ?others => first [
      let H := fresh in
      assert (H : t = foldr (fun j u => add A u (sub A (f j) (g j))) whole js) by
        (refine (total_changed A js n f g _ _ _);
           [split_all; linear | split_all; linear | next_index; cbn [each]; intros; same]);
      rewrite -> H; clear H; cbn [foldr]; concrete |
      at_one_of others]
    end in
  first [exchange t whole by same | at_one_of changed].

(** Reads each place from the earliest draw that has its value. Of a sum that has changed, the
    terms at one of the lists of indices [changed] are written out. *)
Ltac isolate changed :=
  cbv beta; concrete;
  repeat match goal with
  | _ : near _ _ ?r0 ?r |- context [sum (below ?n) ?f] =>
      mentions f r; split_sum changed integers (sum (below n) f) n f r r0
  | _ : near _ _ ?r0 ?r |- context [xor_sum (below ?n) ?f] =>
      mentions f r; split_sum changed binary (xor_sum (below n) f) n f r r0
  | _ : near _ _ _ ?r |- context [?r ?c] => earlier_draw r c ltac:(fun E => rewrite -> E; clear E)
  end.

Ltac has_slope changed := intros ? ? ? ?; isolate changed; ring_congruence.

(** * One congruence from another *)

(** Passes on [a = b], where the context has both equal to one third. *)
Ltac related a b k :=
  match goal with H : a = ?c, H' : b = ?d |- _ => constr_eq c d; k (eq_trans H (esym H')) end.

(** The difference in [H] is [k] times that of the goal, which may be an equation. *)
Ltac follows_after before H k :=
  first [
    lazymatch goal with |- ?a = ?b => related a b ltac:(fun E => exact E) end |
    lazymatch type of H with congruent ?A ?M ?a ?b =>
      lazymatch goal with |- _ = _ => from_congruence A M | _ => idtac end;
      refine (summand A M k a b _ _ H _ _); [before; ring_congruence | cancels]
    end].

Ltac follows H k := follows_after ltac:(idtac) H k.
Ltac follows_isolating changed H k := follows_after ltac:(idtac; isolate changed) H k.

Lemma both_zero A M a a' b b' : a = a' -> b = b' -> congruent A M (sub A a a') (sub A b b').
Proof.
move=> /(congruent_equal A M) /congruent_by_difference first.
by move=> /(congruent_equal A M) /congruent_by_difference second; rewrite first second.
Qed.

Ltac through_third :=
  lazymatch goal with |- congruent ?A ?M ?a ?b => first [
    related a b ltac:(fun H => exact (congruent_equal A M a b H)) |
    related (a mod M) (b mod M) ltac:(fun H => exact H) |
    related (clmod a M) (clmod b M) ltac:(fun H => exact H)]
  end.

Ltac as_congruence := first [apply congruent_equal; same | unfold congruent; concrete; same].

(** Applies an earlier step, and leaves what it needs to know of the inputs. *)
Ltac use_step step :=
  eapply step; try lazymatch goal with
  | |- drawn _ _ => is_drawn
  | |- _ <= _ < _ => lia
  | |- within _ _ _ => assumption
  | |- vector _ _ _ _ => assumption
  end.

(** * Cases *)

Lemma absurd_cases (C : Prop) : (C -> False) -> (~ C -> False) -> False.
Proof. tauto. Qed.

Ltac cases C :=
  lazymatch goal with
  | |- False => refine (absurd_cases C _ _)
  | |- rare _ _ _ _ _ => refine (rare_cases C _ _ _ _ _ _)
  | _ => red; cases C
  end.

(** Some hypothesis denies what the equations in the context show. *)
Ltac refuted := exfalso; match goal with H : ~ _ |- _ => solve [refine (H _); same] end.

Lemma not_unequal (a b : Z) : ~ a <> b -> a = b. Proof. lia. Qed.

(** * How likely a residue is *)

Ltac at_its_set :=
  lazymatch goal with |- context [values ?sp ?c] =>
    let E := fresh in eassert (E : values sp c = _) by set_at ltac:(linear); rewrite -> E; clear E
  end.

Ltac has_set := at_its_set; set_fact.

Ltac is_likely :=
  lazymatch goal with |- likely ?sp ?A ?M ?c _ =>
    let bounded tactic := idtac; eapply likely_le; [tactic | compare_fractions] in
    first [
      bounded ltac:(idtac; eapply likely_distinct; [has_set |
        let v := fresh in let w := fresh in let E := fresh in
        intros v w ? ? E;
        lazymatch A with
        | integers => refine (congruent_close M v w E _); linear
        | binary => refine (equal_remainders A M v w E _ _); is_reduced
        end]) |
      bounded ltac:(idtac; eapply likely_steps; [has_set | linear | cancels]) |
      bounded ltac:(idtac; eapply likely_wide; [has_set | linear | linear]) |
      bounded ltac:(idtac; eapply likely_wide_binary; [has_set | linear])]
  end.

Ltac is_uniform := eapply uniform_value; [has_set | divides | cancels].

(** * Polynomials *)

Ltac written_out := cbn [evaluate every has_once natural each degree foldr map horner fst snd]; concrete.

Ltac each_condition :=
  lazymatch goal with
  | |- True => exact I
  | |- _ /\ _ => split; each_condition
  | |- [/\ _, _ & _] => split; each_condition
  | |- forall _ : Z, _ => intros ? ?; each_condition
  | |- likely _ _ _ _ _ => is_likely
  | |- _ <= _ => linear
  | |- _ => is_among
  end.

Ltac fits_polynomial := cbv beta zeta; written_out; each_condition.

(** Compares the exponents of two monomials at each place of one of them. *)
Ltac compare_exponents same factors :=
  lazymatch factors with
  | [::] => idtac
  | (?c, _) :: ?others => generalize (same c); compare_exponents same others
  end.

Fixpoint place_eqb (c d : place) : bool :=
  match c, d with
  | [::], [::] => true
  | i :: c, j :: d => (i =? j) && place_eqb c d
  | _, _ => false
  end.

Lemma place_eqbE c d : place_eqb c d = (c == d).
Proof. by elim: c d => [|i c IH] [|j d] //=; rewrite IH. Qed.

Lemma choose_cases c a b : c = true /\ choose c a b = a \/ c = false /\ choose c a b = b.
Proof. by case: c; auto. Qed.

Lemma exponent_cons c e rest d :
  exponent ((c, e) :: rest) d = choose (place_eqb c d) e 0 + exponent rest d.
Proof. by rewrite place_eqbE. Qed.

Lemma one_is_not_zero M : M = 0 \/ 1 < M ->
  ~ congruent integers M 1 0 /\ ~ congruent binary M 1 0.
Proof.
move=> ?; split; first by move/congruent_close; lia.
apply: binary_nonzero; split => //; have := Z.log2_pos M; have := Z.pow_gt_1 2 (Z.log2 M); lia.
Qed.

(** [H] says that a factor that cancels is 0. *)
Ltac never_zero H :=
  lazymatch type of H with congruent ?A ?M ?k 0 =>
    refine (cancels_zero A M k H _ _); [cancels | apply one_is_not_zero; linear]
  end.

Ltac other_monomial :=
  lazymatch goal with |- ~ eqfun (exponent ?f) (exponent ?g) =>
    let same := fresh in intro same; compare_exponents same f; compare_exponents same g; clear same;
    rewrite -> ?exponent_cons; change (exponent [::]) with (fun _ : place => 0); cbn [place_eqb];
    repeat lazymatch goal with |- context [choose ?c ?a ?b] =>
      generalize (choose_cases c a b); generalize (choose c a b); intro
    end; lia
  end.

Ltac lacks_monomial :=
  unfold lacks; cbn [every];
  repeat lazymatch goal with |- _ /\ _ => split | |- forall _ : Z, _ => intros ? ? end;
  other_monomial.

Lemma has_once_at i f k n p : 0 <= i < n -> has_once f k (p i) ->
  (forall j, 0 <= j < n -> j <> i -> lacks f (p j)) -> has_once f k (Over n p).
Proof. by exists i. Qed.

(** [indices] are those of the term. *)
Ltac has_monomial indices :=
  lazymatch goal with
  | |- has_once _ _ (Monomial _ _) => split; same
  | |- has_once ?f ?k (Plus ?p ?q) => first [
      refine (or_introl (conj (_ : has_once f k p) (_ : lacks f q)));
        [has_monomial indices | lacks_monomial] |
      refine (or_intror (conj (_ : lacks f p) (_ : has_once f k q))); cycle 1;
        [has_monomial indices | lacks_monomial]]
  | |- has_once ?f ?k (Over ?n ?p) => lazymatch indices with ?i :: ?inner =>
      refine (has_once_at i f k n p _ _ _); cbv beta;
        [linear | has_monomial inner | intros ? ? ?; lacks_monomial] end
  end.
