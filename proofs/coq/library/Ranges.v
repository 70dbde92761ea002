(** Tactics for inequalities: each term gets a range, and [lia] or [nia] does the rest. *)
From Coq Require Import Lqa Qpower.
From Coq Require Export ZifyBool.
Require Export Hashproof.Bits.
Global Unset Lia Cache.
Global Unset Nia Cache.

(** Where two terms are compared, these give way before the operations on numbers do. *)
Global Strategy expand [add sub mul power remainder integers binary total congruent].
Global Strategy 100 [Z.add Z.sub Z.opp Z.mul Z.pow Z.div Z.modulo Z.lxor Z.land Z.lor clmul clmod sum
  xor_sum].

Definition choose (c : bool) (a b : Z) := if c then a else b.

Lemma within_self a : within a a a. Proof. rewrite /within; lia. Qed.
Lemma within_from low a : low <= a -> within low a a. Proof. rewrite /within; lia. Qed.
Lemma within_index {n i} : 0 <= i < n -> within 0 (n - 1) i. Proof. rewrite /within; lia. Qed.
Lemma within_truth b : within 0 1 (Z.b2z b). Proof. by case: b. Qed.

Section Intervals.
Context {l h a l' h' b : Z} (first : within l h a) (second : within l' h' b).

Lemma within_opp : within (- h) (- l) (- a). Proof using first. red in first |- *; lia. Qed.
Lemma within_add : within (l + l') (h + h') (a + b). Proof. red in first, second |- *; lia. Qed.
Lemma within_sub : within (l - h') (h - l') (a - b). Proof. red in first, second |- *; lia. Qed.

Lemma within_mul : 0 <= l /\ 0 <= l' -> within (l * l') (h * h') (a * b).
Proof. red in first, second |- *; nia. Qed.

Lemma within_signed_mul :
  within (Z.min (Z.min (l * l') (l * h')) (Z.min (h * l') (h * h')))
          (Z.max (Z.max (l * l') (l * h')) (Z.max (h * l') (h * h'))) (a * b).
Proof.
have ends x y v k : x <= v <= y -> x * k <= v * k <= y * k \/ y * k <= v * k <= x * k.
  by case: (Z.le_ge_cases 0 k); [left | right]; nia.
by have := ends l h a b first; have := ends l' h' b l second; have := ends l' h' b h second; red; lia.
Qed.

Lemma within_pow : 0 <= l /\ 0 <= l' -> within 0 (Z.max 1 h ^ h') (a ^ b).
Proof.
red in first, second => ?; split; first by apply: Z.pow_nonneg; lia.
by transitivity (Z.max 1 h ^ b); [apply: Z.pow_le_mono_l | apply: Z.pow_le_mono_r]; lia.
Qed.

Lemma within_div d : 0 < d -> within (l / d) (h / d) (a / d).
Proof using first. by red in first => ?; split; apply: Z.div_le_mono; lia. Qed.

Lemma within_if (c : bool) : within (Z.min l l') (Z.max h h') (choose c a b).
Proof. red in first, second |- *; case: c => /=; lia. Qed.

Lemma within_word e : 0 <= l /\ 0 <= l' /\ 0 <= e /\ h < 2 ^ e /\ h' < 2 ^ e ->
  within 0 (2 ^ e - 1) (Z.lxor a b) /\ within 0 (2 ^ e - 1) (Z.lor a b).
Proof.
red in first, second => ?; have := xor_below (2 ^ e) e a b; have := or_below (2 ^ e) e a b.
by rewrite /two_to /within; lia.
Qed.

Lemma within_and : 0 <= l -> within 0 h (Z.land a b) /\ within 0 h (Z.land b a).
Proof using first. by red in first; rewrite /within Z.land_comm; have := and_below b a; lia. Qed.
End Intervals.

Lemma within_mod a m : 0 < m -> within 0 (m - 1) (a mod m).
Proof. by move/(Z.mod_pos_bound a); rewrite /within; lia. Qed.

Lemma within_window a M d k : M = k * d /\ 0 < d /\ 0 < k -> within 0 (k - 1) (a mod M / d).
Proof.
move=> [-> [? ?]]; have := Z.mod_pos_bound a (k * d); have := Z.div_pos (a mod (k * d)) d.
by have := Z.div_lt_upper_bound (a mod (k * d)) d k; rewrite /within; nia.
Qed.

Lemma within_digits a b e f g : e = g + f /\ 0 <= f /\ 0 <= g /\ 0 < b ->
  within 0 (b ^ g - 1) (a mod b ^ e / b ^ f).
Proof.
by move=> [-> ?]; apply: within_window; rewrite Z.pow_add_r; lia.
Qed.

Lemma within_clmod a f : 0 < f -> within 0 (2 ^ Z.log2 f - 1) (clmod a f).
Proof. by move/(clmod_range a); rewrite /within; lia. Qed.

Lemma within_sum l h n f : (forall i, 0 <= i < n -> within l h (f i)) -> 0 <= n ->
  within (n * l) (n * h) (sum (below n) f).
Proof.
rewrite /within; elim/count_ind: n => [n ? _ ? | n ? IH terms _];
  first by rewrite below_none // (_ : n = 0) //; lia.
by rewrite sum_next //; have := terms n; case: IH => // [i ?|]; [apply: terms|]; lia.
Qed.

Lemma within_xor_sum l h n f e : (forall i, 0 <= i < n -> within l h (f i)) ->
  0 <= l /\ 0 <= e /\ h < 2 ^ e -> within 0 (2 ^ e - 1) (xor_sum (below n) f).
Proof.
move=> terms ?; apply: (proj2 (eq_fold (within 0 _) n 0 _ _ _ (fun s i kept range => conj erefl _))).
  by have := Z.pow_pos_nonneg 2 e; rewrite /within; lia.
by move=> s i kept /terms term; case: (within_word kept term e) => //; lia.
Qed.

Lemma natural_xor a b : 0 <= a /\ 0 <= b -> 0 <= Z.lxor a b.
Proof. by rewrite Z.lxor_nonneg; tauto. Qed.
Lemma natural_xor_sum n f : (forall i, 0 <= i < n -> 0 <= f i) -> 0 <= xor_sum (below n) f.
Proof.
move=> terms; apply: (proj2 (eq_fold (Z.le 0) n 0 _ _ _ (fun s i kept range => conj erefl _))) => //.
by move=> s i ? /terms ?; apply: natural_xor.
Qed.
Lemma natural_sum n f : (forall i, 0 <= i < n -> 0 <= f i) -> 0 <= sum (below n) f.
Proof.
move=> terms; apply: (proj2 (eq_fold (Z.le 0) n 0 _ _ _ (fun s i kept range => conj erefl _))) => //.
by move=> s i ? /terms; lia.
Qed.
Lemma natural_clmul a b : 0 <= clmul a b. Proof. exact: N2Z.is_nonneg. Qed.
Lemma natural_clpow a e : 0 <= clpow a e.
Proof. by rewrite /clpow; case: Z.to_nat => // ?; apply: natural_clmul. Qed.
Lemma natural_popcount a : 0 <= popcount a. Proof. by case: a => //; elim => //= ?; lia. Qed.

Lemma division a d : 0 < d -> a = d * (a / d) + a mod d /\ 0 <= a mod d < d /\ (0 <= a -> 0 <= a / d).
Proof. by have := Z.div_mod a d; have := Z.mod_pos_bound a d; have := Z.div_pos a d; lia. Qed.

Lemma drawn_within {sp r} c s low high count :
  drawn sp r -> values sp c = s -> spread s low high count -> within low high (r c).
Proof. by move=> [_ fit] <- [_]; apply. Qed.

Lemma vector_entry {lo hi P v} i : vector lo hi P v -> 0 <= i < len v -> P (entry v i).
Proof. by case=> _; apply. Qed.
Lemma vector_row {T lo hi P} {v : seq (seq T)} i : vector lo hi P v -> 0 <= i < len v -> P (row v i).
Proof. by case=> _; apply. Qed.

(** * Numbers *)

Ltac is_numeral t :=
  lazymatch t with
  | Z0 => idtac | Zpos ?p => is_numeral p | Zneg ?p => is_numeral p
  | xH => idtac | xO ?p => is_numeral p | xI ?p => is_numeral p
  end.

Ltac is_closed t :=
  lazymatch t with
  | Z0 => idtac | Zpos _ => idtac | Zneg _ => idtac
  | - ?a => is_closed a | Z.log2 ?a => is_closed a | Z.log2_up ?a => is_closed a
  | ?a + ?b => is_closed a; is_closed b | ?a - ?b => is_closed a; is_closed b
  | ?a * ?b => is_closed a; is_closed b | ?a / ?b => is_closed a; is_closed b
  | ?a ^ ?b => is_closed a; is_closed b | ?a mod ?b => is_closed a; is_closed b
  | Z.min ?a ?b => is_closed a; is_closed b | Z.max ?a ?b => is_closed a; is_closed b
  end.

Ltac value t :=
  match t with
  | _ => let _ := match t with _ => is_closed t end in eval vm_compute in t
  | _ => t
  end.

Ltac computed := vm_compute; reflexivity.

(** * Ranges *)

Ltac split_all :=
  cbn [each each_pair fst snd map];
  repeat lazymatch goal with |- _ /\ _ => split | |- True => exact I end.

Ltac is_drawn :=
  lazymatch goal with
  | H : drawn _ ?r |- drawn _ ?r => exact H
  | H : near _ _ _ ?r |- drawn _ ?r => exact (near_to H)
  end.

(** Finds the set at a place. [inside] shows that a position is within its vector. *)
Ltac set_at inside :=
  lazymatch goal with
  | |- values (both ?s ?t) (1 :: ?c) = _ => refine (values_first s t c _ _); set_at inside
  | |- values (both ?s ?t) (0 :: ?c) = _ => refine (values_second s t c _ _); set_at inside
  | |- values (many ?n ?s) (?i :: ?c) = _ => refine (values_entry n s i c _ _ _); [inside | set_at inside]
  | |- values (one_number ?s) [::] = _ => exact (values_number s)
  | |- values (recoded _ ?s _ _) ?c = ?set => change (values s c = set); set_at inside
  | |- values ?sp ?c = ?set => let sp := eval red in sp in change (values sp c = set); set_at inside
  end.

Ltac set_fact :=
  lazymatch goal with
  | |- spread ?s _ _ _ => lazymatch goal with H : spread s _ _ _ |- _ => exact H end
  | |- stepping ?s _ _ _ => lazymatch goal with H : stepping s _ _ _ |- _ => exact H end
  end.

Ltac note H :=
  lazymatch type of H with within ?l ?h ?t =>
    let l := value l in let h := value h in
    let name := fresh in assert (name : within l h t) by exact H
  end.

Ltac range_of t k := lazymatch goal with H : within ?l ?h t |- _ => k H l h end.

(** An exponent e for which [h] is likely to be below 2^e. *)
Ltac word_size h :=
  match h with
  | _ => let _ := match h with _ => is_closed h end in eval vm_compute in (Z.log2_up (h + 1))
  | context [2 ^ ?e] => e
  end.

(** Whether the term has a key or a parameter in it, apart from lengths. *)
Ltac has_data t :=
  lazymatch t with
  | context [entry] => idtac
  | _ => match goal with
         | _ : within _ _ ?v |- _ => is_var v; lazymatch t with context [v] => idtac end
         | _ : drawn _ ?r |- _ => lazymatch t with context [r] => idtac end
         | _ : near _ _ _ ?r |- _ => lazymatch t with context [r] => idtac end
         end
  end.

(** [lia] takes long over what the events say, and ranges do not need it. *)
Ltac forget_events :=
  repeat match goal with
  | H : ~ ?P |- _ => has_data P; clear H
  | H : @eq Z ?a _ |- _ => has_data a; clear H
  end.

Inductive divided (a d : Z) : Prop := Divided.

(** [ranges t] adds what is known of the atoms of a linear term. [interval t] adds a range of [t]. *)
Ltac ranges t :=
  lazymatch t with
  | Z0 => idtac | Zpos _ => idtac | Zneg _ => idtac
  | - ?a => ranges a | Z.abs ?a => ranges a
  | ?a + ?b => ranges a; ranges b | ?a - ?b => ranges a; ranges b
  | Z.max ?a ?b => ranges a; ranges b | Z.min ?a ?b => ranges a; ranges b
  | ?a * ?b => tryif is_numeral a then ranges b else tryif is_numeral b then ranges a else interval t
  | _ => tryif is_var t then lazymatch goal with _ : (0 <= t < ?n) |- _ => ranges n | _ => idtac end
         else interval t
  end

with interval t :=
  lazymatch goal with
  | _ : within _ _ t |- _ => idtac
  | _ : (0 <= t < _) |- _ => lazymatch goal with H : (0 <= t < ?n) |- _ =>
      ranges n; note (within_index H) end
  | _ => first [is_closed t; note (within_self t) | new_interval t | note (within_self t)]
  end

with given H k :=
  lazymatch type of H with ?P -> _ =>
    let name := fresh in assert (name : P) by linear; k (H name); try clear name
  end

with with_ranges a b k :=
  interval a; interval b;
  range_of a ltac:(fun A _ h => range_of b ltac:(fun B _ h' => k A B h h'))

with divide a d :=
  lazymatch goal with
  | _ : divided a d |- _ => idtac
  | _ => pose proof (Divided a d); ranges a; ranges d;
         given (division a d) ltac:(fun H => pose proof H)
  end

with with_vector v k :=
  lazymatch v with
  | row ?u ?i => with_vector u ltac:(fun H => given (vector_row i H) k)
  | _ => lazymatch goal with H : vector _ _ _ v |- _ => k H end
  end

with from_zero H := note (within_from 0 _ H)

with new_interval t :=
  lazymatch t with
  | - ?a => interval a; range_of a ltac:(fun A _ _ => note (within_opp A))
  | ?a + ?b => with_ranges a b ltac:(fun A B _ _ => note (within_add A B))
  | ?a - ?b => with_ranges a b ltac:(fun A B _ _ => note (within_sub A B))
  | ?a * ?b => with_ranges a b ltac:(fun A B h h' =>
      first [constr_eq a h; constr_eq b h'; note (within_self t) | given (within_mul A B) note |
             is_closed (h * h'); note (within_signed_mul A B) | note (within_self t)])
  | ?a ^ ?b => with_ranges a b ltac:(fun A B h h' =>
      try given (fun H : 0 < a /\ 0 <= b => Z.pow_pos_nonneg a b (proj1 H) (proj2 H))
        ltac:(fun H => pose proof H);
      first [constr_eq a h; constr_eq b h'; note (within_self t) |
             is_closed (h * h'); lazymatch eval vm_compute in (Z.log2 h * h' <? 1024) with
               true => given (within_pow A B) note end |
             given (Z.pow_nonneg a b) from_zero | note (within_self t)])
  | ?a mod ?m => lazymatch a with context [@sum] => ranges m | _ => divide a m end;
      given (within_mod a m) note
  | ?a / ?d => divide a d; first [window a d | interval a; range_of a ltac:(fun A l h =>
      tryif is_closed (l + h + d) then idtac else (divide l d; divide h d);
      given (within_div A d) note)]
  | Z.b2z ?b => ranges_in b; note (within_truth b)
  | choose ?c ?a ?b => with_ranges a b ltac:(fun A B _ _ => note (within_if A B c))
  | Z.lxor ?a ?b => first [word a b ltac:(fun H => note (proj1 H)) | given (natural_xor a b) from_zero]
  | Z.lor ?a ?b => word a b ltac:(fun H => note (proj2 H))
  | Z.land ?a ?b => with_ranges a b ltac:(fun A B _ _ =>
      let left := idtac; given (within_and (b := b) A) ltac:(fun H => note (proj1 H)) in
      let right := idtac; given (within_and (b := a) B) ltac:(fun H => note (proj2 H)) in
      first [left; try right | right])
  | clmod ?a ?f => given (within_clmod a f) note
  | clmul ?a ?b => from_zero (natural_clmul a b)
  | clpow ?a ?e => from_zero (natural_clpow a e)
  | popcount ?a => from_zero (natural_popcount a)
  | sum (below ?n) ?f => first [
      each_term n f ltac:(fun H l h => ranges (n * l); ranges (n * h); given (within_sum l h n f H) note) |
      given (natural_sum n f) from_zero]
  | xor_sum (below ?n) ?f => first [
      each_term n f ltac:(fun H l h => let e := word_size h in given (within_xor_sum l h n f e H) note) |
      given (natural_xor_sum n f) from_zero]
  | len ?v => with_vector v ltac:(fun H => note (proj1 H))
  | entry ?v ?i => with_vector v ltac:(fun H => given (vector_entry i H) note)
  | ?r ?c =>
      lazymatch type of c with seq Z => idtac | place => idtac end;
      let name := fresh in
      eassert (name : within _ _ t) by (eapply (drawn_within c); [is_drawn | set_at ltac:(linear) | set_fact])
  end

with window a d :=
  let use u M k := idtac; given (within_window u M d k) note in
  lazymatch constr:((a, d)) with
  | (?u mod (?k * d), _) => use u (k * d) k
  | (?u mod ?b ^ ?e, ?b ^ ?f) =>
      let H := fresh in eassert (H : e - f = _) by (ring_simplify (e - f); reflexivity);
      lazymatch type of H with _ = ?gap => clear H; given (within_digits u b e f gap) note end
  end

with word a b k :=
  with_ranges a b ltac:(fun A B h h' =>
    let try_size h := let e := word_size h in given (within_word A B e) k in
    first [try_size h | try_size h'])

with each_term n f k :=
  let name := fresh in
  let l := open_constr:(_ : Z) in let h := open_constr:(_ : Z) in
  assert (name : forall i, 0 <= i < n -> within l h (f i)) by
    (intros ? ?; cbv beta; lazymatch goal with |- within _ _ ?t =>
       interval t; range_of t ltac:(fun H _ _ => exact H) end);
  k name l h; clear name

with ranges_in P :=
  lazymatch P with
  | ?A /\ ?B => ranges_in A; ranges_in B | ?A \/ ?B => ranges_in A; ranges_in B
  | ?A <-> ?B => ranges_in A; ranges_in B | ?A -> ?B => ranges_in A; ranges_in B
  | ~ ?A => ranges_in A
  | ?a <= ?b => ranges a; ranges b | ?a < ?b => ranges a; ranges b
  | @eq Z ?a ?b => ranges a; ranges b
  | @eq bool ?a ?b => ranges_in a; ranges_in b | negb ?a => ranges_in a
  | ?a && ?b => ranges_in a; ranges_in b | ?a || ?b => ranges_in a; ranges_in b
  | ?a =? ?b => ranges a; ranges b
  | ?a <=? ?b => ranges a; ranges b | ?a <? ?b => ranges a; ranges b
  | ?a >=? ?b => ranges a; ranges b | ?a >? ?b => ranges a; ranges b
  | _ => idtac
  end

with closed_fact :=
  lazymatch goal with
  | |- _ /\ _ => split; closed_fact
  | |- ?a < ?b => is_closed (a + b); computed
  | |- ?a <= ?b => is_closed (a + b); refine (Zle_bool_imp_le a b _); computed
  | |- @eq Z ?a ?b => is_closed (a + b); computed
  end

with prepare :=
  forget_events; intros; cbv beta; lazymatch goal with |- ?P => ranges_in P end; unfold within in *

with linear := first [closed_fact | solve [prepare; lia]].

(** For an inequality that is expected to hold. [linear] gives up sooner. *)
Ltac arithmetic := first [closed_fact | solve [prepare; first [lia | nia]]].

(** * Fractions *)

Definition fraction (q : Q) (n d : Z) := 0 < d /\ (q == n / d)%Q.

Lemma nonzero_Q (d : Z) : 0 < d -> ~ (d == 0)%Q.
Proof. by move/(Qlt_Z 0); rewrite /inject_Z; lra. Qed.

Lemma fraction_whole (n : Z) : fraction n n 1.
Proof. by split => //; rewrite /Qdiv Qmult_1_r. Qed.
Lemma fraction_literal n d : fraction (n # d) n (Zpos d).
Proof. by split => //; apply: Qmake_Qdiv. Qed.

Ltac by_field :=
  split; first nia;
  rewrite ?(inject_Z_plus, inject_Z_opp, inject_Z_mult); field; repeat split; exact: nonzero_Q.

Section Fractions.
Context {p q : Q} {n d n' d' : Z} (first : fraction p n d) (second : fraction q n' d').

Lemma fraction_opp : fraction (- p) (- n) d.
Proof using first. rewrite /fraction; case: first => ? ->; by_field. Qed.
Lemma fraction_add : fraction (p + q) (n * d' + n' * d) (d * d').
Proof. rewrite /fraction; case: first second => ? -> [? ->]; by_field. Qed.
Lemma fraction_sub : fraction (p - q) (n * d' + - n' * d) (d * d').
Proof. rewrite /fraction; case: first second => ? -> [? ->]; by_field. Qed.
Lemma fraction_mul : fraction (p * q) (n * n') (d * d').
Proof. rewrite /fraction; case: first second => ? -> [? ->]; by_field. Qed.
Lemma fraction_div : 0 < n' -> fraction (p / q) (n * d') (d * n').
Proof. rewrite /fraction; case: first second => ? -> [? ->] ?; by_field. Qed.

Lemma fraction_pow e : 0 <= e -> fraction (p ^ e) (n ^ e) (d ^ e).
Proof using first.
case: first => ? value ?; split; first exact: Z.pow_pos_nonneg.
by rewrite value Qdiv_power !Zpower_Qpower.
Qed.

Lemma fraction_le : n * d' <= n' * d -> (p <= q)%Q.
Proof. by case: first second => ? -> [? ->]; apply: ratio_le. Qed.

Lemma fraction_floor : Qfloor p = n / d.
Proof using first. by case: first => _ ->; rewrite Zdiv_Qdiv. Qed.
End Fractions.

Lemma fraction_quotient_of_powers {p e f n d} :
  fraction (p ^ e / p ^ f) n d -> (0 < p)%Q -> fraction (p ^ (e - f)) n d.
Proof. by move=> [? value] ?; split; rewrite // Qpower_minus //; lra. Qed.

Lemma fraction_reciprocal {p e n d} : fraction (1 / p ^ (- e)) n d -> fraction (p ^ e) n d.
Proof. by move=> [? value]; split; rewrite // -value Qpower_opp /Qdiv Qinv_involutive Qmult_1_l. Qed.

(** Writes a rational expression as a quotient of two integer ones. *)
Ltac as_fraction :=
  lazymatch goal with |- fraction ?q _ _ =>
    lazymatch q with
    | inject_Z ?n => exact (fraction_whole n)
    | Qmake ?n ?d => exact (fraction_literal n d)
    | Qopp _ => eapply fraction_opp; as_fraction
    | Qplus _ _ => eapply fraction_add; as_fraction
    | Qminus _ _ => eapply fraction_sub; as_fraction
    | Qmult _ _ => eapply fraction_mul; as_fraction
    | Qdiv _ _ => eapply fraction_div; [as_fraction | as_fraction | arithmetic]
    | Qpower _ _ => first [
        eapply fraction_pow; [as_fraction | linear] |
        eapply fraction_quotient_of_powers; [as_fraction | reflexivity] |
        eapply fraction_reciprocal; eapply fraction_div;
          [as_fraction | eapply fraction_pow; [as_fraction | linear] | arithmetic]]
    end
  end.

