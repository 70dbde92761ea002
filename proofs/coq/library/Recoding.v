(** A uniform parameter as two independent ones: its halves, or the bits in and outside a mask. *)
From Coq Require Import Btauto.
Require Export Hashproof.Context.

Definition to_halves size (v : Z) := (v / size, v mod size).
Definition from_halves size (a : Z * Z) := size * a.1 + a.2.

Lemma halves_match set count high size : stepping set 0 1 count -> count = high * size /\ 0 < size ->
  {in set, forall v, to_halves size v \in pairs (below high) (below size) /\
                     from_halves size (to_halves size v) = v} /\
  {in pairs (below high) (below size), forall a,
     from_halves size a \in set /\ to_halves size (from_halves size a) = a}.
Proof.
move=> [_ _ members] [? positive]; rewrite /to_halves /from_halves; split => [v | [a b]].
  rewrite members mem_pairs /= => /progressionP [i ? ?]; have := division v size positive => ?.
  by split; [apply/andP; split; apply/belowP|]; nia.
rewrite members mem_pairs /= => /andP [/belowP ? /belowP ?].
split; first by apply/progressionP; exists (size * a + b); nia.
by rewrite -(Z.div_unique_pos _ size a b) -?(Z.mod_unique_pos _ size a b).
Qed.

Definition masked_values set mask := [seq v <- set | Z.land v mask =? v].
Definition to_masked mask (v : Z) := (Z.land v mask, Z.land v (Z.lnot mask)).
Definition from_masked (a : Z * Z) := Z.lor a.1 a.2.

Section Mask.
Variables (set : seq Z) (count e mask : Z).
Hypotheses (steps : stepping set 0 1 count) (power : two_to count e).

Let words v : v \in set <-> 0 <= v < count.
Proof.
case: steps => _ _ ->.
by split => [/progressionP [i] | ?]; [|apply/progressionP; exists v]; lia.
Qed.

Let part m v : v \in set -> Z.land v m \in masked_values set m.
Proof.
move/words => ?; rewrite mem_filter -Z.land_assoc Z.land_diag Z.eqb_refl; apply/words.
by rewrite Z.land_comm; have := and_below m v; lia.
Qed.

Lemma masked_match (parts := pairs (masked_values set mask) (masked_values set (Z.lnot mask))) :
  {in set, forall v, to_masked mask v \in parts /\ from_masked (to_masked mask v) = v} /\
  {in parts, forall a, from_masked a \in set /\ to_masked mask (from_masked a) = a}.
Proof.
rewrite /to_masked /from_masked; split => [v ? | [a b]]; rewrite mem_pairs /=.
  by rewrite !part // -Z.land_lor_distr_r Z.lor_lnot_diag Z.land_m1_r.
rewrite !mem_filter => /andP [/andP [/Z.eqb_eq inside /words ?] /andP [/Z.eqb_eq outside /words ?]].
split; first exact/words/(or_below _ e).
rewrite -inside -outside; congr pair; apply: Z.bits_inj' => i ?;
  rewrite !(Z.land_spec, Z.lor_spec, Z.lnot_spec) //; btauto.
Qed.

Lemma submasks m : exists s : seq Z,
  [/\ uniq s, len s = 2 ^ ones m & {in s, forall v, Z.land v (Zpos m) = v}].
Proof.
have and_step u v x y : Z.land (2 * u + Z.b2z x) (2 * v + Z.b2z y) = 2 * Z.land u v + Z.b2z (x && y).
  apply: Z.bits_inj' => i ?; rewrite Z.land_spec.
  case: (Z.eq_dec i 0) => [-> | ?]; first by rewrite !Z.testbit_0_r.
  by rewrite -(Z.succ_pred i) !Z.testbit_succ_r ?Z.land_spec //; lia.
pose longer x := map (fun u => 2 * u + Z.b2z x).
have unique x s : uniq (longer x s) = uniq s by apply: map_inj_uniq => u v; lia.
elim: m => [m [s [? size inside]] | m [s [? size inside]] |]; last by exists [:: 0; 1]; split => //;
  apply/eachP.
- exists (longer false s ++ longer true s); split.
  + rewrite cat_uniq !unique; apply/and3P; split => //.
    by apply/hasP => - [? /mapP [u _ ->] /mapP [v _]]; lia.
  + rewrite [ones _]/= Z.pow_succ_r -?size; last exact: (natural_popcount (Zpos m)).
    by rewrite /len size_cat !size_map Nat2Z.inj_add /=; lia.
  + by move=> v /[!mem_cat] /orP [] /mapP [u /inside E ->]; rewrite (and_step u (Zpos m) _ true) E.
- exists (longer false s); split; rewrite ?unique ?len_map //.
  by move=> v /mapP [u /inside E ->]; rewrite (and_step u (Zpos m) _ false) E.
Qed.

Lemma spread_masked kept size : uniq set -> kept = Z.land mask (count - 1) -> 0 < kept ->
  size = 2 ^ popcount kept -> spread (masked_values set mask) 0 kept size.
Proof.
move=> ? value positive ->; have ? := two_to_positive power.
have same v : v \in set -> Z.land v kept = Z.land v mask.
  move/words => ?; rewrite value (Z.land_comm mask) Z.land_assoc (and_low count e v) //.
  by rewrite Z.mod_small.
have ? : kept < count by have := and_below mask (count - 1); lia.
split => [|v /[!mem_filter] /andP [/Z.eqb_eq + /same E]]; last first.
  by rewrite -E => <-; apply: and_below; lia.
split; first by apply: Z.pow_pos_nonneg => //; apply: natural_popcount.
case E: kept positive => [| m |] // _; have [s [? size' inside]] := submasks m.
rewrite [popcount _]/= -size'; apply: len_subset => // v /inside; rewrite -E => fixed.
have member : v \in set by apply/words; have := and_below v kept; lia.
by rewrite mem_filter -same // fixed Z.eqb_refl.
Qed.
End Mask.

Ltac spread_by_mask :=
  eapply spread_masked; [set_fact | find_exponent | is_unique | computed | computed | computed].

(** A rank stands for the value that [f] gives it. *)
Definition by_rank (set : seq Z) (f : Z -> Z) :=
  recoded set (one_number (map f set)) f (fun v => nth 0 set (index v (map f set))).

Lemma lawful_by_rank set f : uniq (map f set) && (f 0 =? 0) -> lawful (by_rank set f).
Proof.
move=> /andP [unique /Z.eqb_eq ?]; apply: lawful_recoded => //=.
- exact: lawful_one_number.
- exact: map_uniq unique.
- move=> v /(nthP 0) [i ? <-]; rewrite -(nth_map 0 0 f) // index_uniq ?mem_nth ?size_map //.
- move=> v /[dup] inside; rewrite -index_mem size_map => ?.
  by rewrite mem_nth // -(nth_map 0 0 f) // nth_index.
Qed.

Ltac is_lawful :=
  lazymatch goal with
  | |- lawful (by_rank _ _) => apply lawful_by_rank; evaluated
  | |- lawful no_numbers => exact lawful_no_numbers
  | |- lawful (one_number (masked_values _ _)) => apply lawful_one_number, filter_uniq; is_unique
  | |- lawful (one_number _) => apply lawful_one_number; is_unique
  | |- lawful (both _ _) => apply lawful_both; is_lawful
  | |- lawful (many _ _) => apply lawful_many; [linear | is_lawful]
  | |- lawful (recoded ?set ?s ?decode _) =>
      let H := fresh in
      lazymatch decode with
      | to_halves ?size =>
          let high := lazymatch s with
            | both (one_number (below ?n)) _ => n | both (recoded (below ?n) _ _ _) _ => n end in
          pose proof (halves_match set _ high size ltac:(set_fact) ltac:(split; [equal | linear])) as H
      | to_masked ?mask => pose proof (masked_match set _ _ mask ltac:(set_fact) ltac:(find_exponent)) as H
      end;
      refine (lawful_recoded set s _ _ _ _ _ (proj1 H) (proj2 H)); [is_lawful | is_unique | reflexivity]
  end.
