(** What the integers and the binary polynomials have in common, each with a modulus or with 0. *)
From Coq Require Export Morphisms.
Require Export Hashproof.Lists.

Record arithmetic := Arithmetic {
  add : Z -> Z -> Z;
  sub : Z -> Z -> Z;
  mul : Z -> Z -> Z;
  power : Z -> Z -> Z;
  remainder : Z -> Z -> Z;
  same_remainder M a b := remainder a M = remainder b M;
  ring_laws : forall M, ring_theory 0 1 add mul sub (sub 0) (same_remainder M);
  ring_respects : forall M, ring_eq_ext add mul (sub 0) (same_remainder M);
  power_zero : forall a, power a 0 = 1;
  power_next : forall a e, 0 <= e -> power a (e + 1) = mul a (power a e);
  remainder_twice : forall a M, remainder (remainder a M) M = remainder a M;
  add_swap : forall a b c, add (add a b) c = add (add a c) b;
  add_sub : forall a b c, add a b = add (add a c) (sub b c) }.

Definition congruent A M a b := remainder A a M = remainder A b M.
Definition cancels A M k :=
  forall a b, congruent A M (mul A k a) (mul A k b) -> congruent A M a b.
Definition no_zero_divisors A M := forall k, ~ congruent A M k 0 -> cancels A M k.
Definition total A n f := fold (below n) 0 (fun t i => add A t (f i)).

Lemma fold_none n start next : n <= 0 -> fold (below n) start next = start.
Proof. by move/below_none ->. Qed.

Lemma fold_next n start next :
  0 <= n -> fold (below (n + 1)) start next = next (fold (below n) start next) n.
Proof. by move/below_next ->; apply: foldl_rcons. Qed.

(** Two loops agree if their rounds do, on the values that the second one takes. *)
Lemma eq_fold (kept : Z -> Prop) n start next next' :
  kept start -> (forall s i, kept s -> 0 <= i < n -> next s i = next' s i /\ kept (next' s i)) ->
  fold (below n) start next = fold (below n) start next' /\ kept (fold (below n) start next').
Proof.
move=> ?; elim/count_ind: n => [n ? | n ? IH] rounds; first by rewrite !fold_none.
rewrite !fold_next //; case: IH => [s i ? ? | -> ?]; apply: rounds => //; lia.
Qed.

Lemma eq_total A n n' f g :
  n = n' -> (forall i, 0 <= i < n -> f i = g i) -> total A n f = total A n' g.
Proof. by move=> <- same; apply: (proj1 (eq_fold (fun _ => True) _ _ _ _ I _)) => s i _ /same ->. Qed.

Lemma total_none A n f : n <= 0 -> total A n f = 0.
Proof. exact: fold_none. Qed.
Lemma total_next A n f : 0 <= n -> total A (n + 1) f = add A (total A n f) (f n).
Proof. exact: fold_next. Qed.

Lemma total_changed_at A j n f g : 0 <= j < n -> (forall i, 0 <= i < n -> i <> j -> f i = g i) ->
  total A n f = add A (total A n g) (sub A (f j) (g j)).
Proof.
elim/count_ind: n => [n | n ? IH] ? same; first lia.
rewrite !total_next //; case: (Z.eq_dec j n) => [last | ?].
  by rewrite last -add_sub (eq_total A n n f g) // => i ?; apply: same; lia.
by rewrite IH ?(same n) 1?add_swap //; try lia; move=> i *; apply: same; lia.
Qed.

(** A sum of which only the terms [js] have changed. *)
Lemma total_changed A js n f g :
  each (fun j => 0 <= j < n) js -> each_pair (fun i j => i <> j) js ->
  (forall i, 0 <= i < n -> each (fun j => j <> i) js -> f i = g i) ->
  total A n f = foldr (fun j t => add A t (sub A (f j) (g j))) (total A n g) js.
Proof.
elim: js f => [|j js IH] f /=; first by move=> _ _ same; apply: eq_total => // i /same; apply.
move=> [? ?] [/eachP fresh ?] same; pose f' i := if i == j then g i else f i.
rewrite (total_changed_at A j n f f') // => [|i _ /eqP /negbTE other]; last by rewrite /f' other.
rewrite IH // => [|i ? ?]; last by rewrite /f'; case: eqP => // ?; apply: same; auto.
rewrite {2}/f' eqxx; congr (add A _ _); elim: (js) fresh => //= i t IHt fresh.
rewrite IHt => [|k inside]; last by apply: fresh; rewrite inE inside orbT.
by rewrite /f'; case: eqP => // equal; case: (fresh i (mem_head _ _)).
Qed.

#[export] Instance congruent_equivalence A M : Equivalence (congruent A M).
Proof. by rewrite /congruent; split => // ? ? ? ->. Qed.
#[export] Instance add_congruent A M :
  Proper (congruent A M ==> congruent A M ==> congruent A M) (add A).
Proof. by case: (ring_respects A M). Qed.
#[export] Instance mul_congruent A M :
  Proper (congruent A M ==> congruent A M ==> congruent A M) (mul A).
Proof. by case: (ring_respects A M). Qed.
#[export] Instance sub_congruent A M :
  Proper (congruent A M ==> congruent A M ==> congruent A M) (sub A).
Proof.
have [_ _ _ _ _ _ _ as_sum _] := ring_laws A M; have [_ _ opposite] := ring_respects A M.
move=> a b ? c d ?; apply: eq_trans (as_sum a c) (eq_trans _ (esym (as_sum b d))).
by apply: add_congruent => //; apply: opposite.
Qed.

Definition congruent_ring A M :
  ring_theory 0 1 (add A) (mul A) (sub A) (sub A 0) (congruent A M) := ring_laws A M.
Definition congruent_respects A M :
  ring_eq_ext (add A) (mul A) (sub A 0) (congruent A M) := ring_respects A M.

Section Ring.
Variables (A : arithmetic) (M : Z).
Add Ring residues : (congruent_ring A M) (setoid (congruent_equivalence A M) (congruent_respects A M)).
Local Notation "a === b" := (congruent A M a b) (at level 70).

Lemma congruent_equal a b : a = b -> a === b. Proof. by move ->. Qed.
Lemma congruent_remainder a b : a === b -> remainder A a M === b.
Proof. by rewrite /congruent remainder_twice. Qed.
Lemma congruent_through a' b' a b : a === a' -> b === b' -> a' === b' -> a === b.
Proof. by rewrite /congruent => -> ->. Qed.
Lemma congruent_by_difference a b : sub A a b === 0 <-> a === b.
Proof.
split => same; last by rewrite same; ring.
by transitivity (add A (sub A a b) b); [|rewrite same]; ring.
Qed.

(** The one way in which a congruence follows from another. *)
Lemma congruent_by_factor k a b c d :
  a === b -> sub A a b === mul A k (sub A c d) -> cancels A M k -> c === d.
Proof.
move=> same multiple cancel; apply/congruent_by_difference/cancel.
by rewrite -multiple same; ring.
Qed.

Lemma equal_remainders a b : a === b -> remainder A a M = a -> remainder A b M = b -> a = b.
Proof. by rewrite /congruent => -> <-. Qed.

Lemma cancels_one : cancels A M 1.
Proof. by move=> a b same; transitivity (mul A 1 a); [|rewrite same]; ring. Qed.

Lemma cancels_zero k : k === 0 -> cancels A M k -> ~ 1 === 0 -> False.
Proof. by move=> zero cancel; apply; apply: cancel; rewrite zero; ring. Qed.

Lemma cancels_product k l : cancels A M k -> cancels A M l -> cancels A M (mul A k l).
Proof.
move=> first second a b same; apply/second/first.
by transitivity (mul A (mul A k l) a); [|rewrite same]; ring.
Qed.

Lemma cancels_power k e : 0 <= e -> cancels A M k -> cancels A M (power A k e).
Proof.
move=> + ?; move: e; apply: natlike_ind => [|e ? ?]; first by rewrite power_zero; apply: cancels_one.
by rewrite power_next //; apply: cancels_product.
Qed.

Lemma power_congruent a b e : 0 <= e -> a === b -> power A a e === power A b e.
Proof.
move=> + same; move: e; apply: natlike_ind => [|e ? IH]; first by rewrite !power_zero.
by rewrite !power_next // IH same.
Qed.

Lemma total_congruent n f g : (forall i, 0 <= i < n -> f i === g i) -> total A n f === total A n g.
Proof.
elim/count_ind: n => [n ? | n ? IH] same; first by rewrite !total_none.
by rewrite !total_next //; apply: add_congruent; [apply: IH => i ?|]; apply: same; lia.
Qed.

Lemma total_linear n a b f g :
  total A n (fun i => add A (mul A a (f i)) (mul A b (g i))) ===
  add A (mul A a (total A n f)) (mul A b (total A n g)).
Proof.
elim/count_ind: n => [n ? | n ? IH]; first by rewrite !total_none //; ring.
by rewrite !total_next // IH; ring.
Qed.

Lemma total_zero n f : (forall i, 0 <= i < n -> f i === 0) -> total A n f === 0.
Proof.
move=> zero; transitivity (add A (mul A 0 (total A n f)) (mul A 0 (total A n f))); last ring.
by rewrite -total_linear; apply: total_congruent => i /zero ->; ring.
Qed.

Lemma total_shorter k n f :
  0 <= k <= n -> (forall i, k <= i < n -> f i === 0) -> total A n f === total A k f.
Proof.
elim/count_ind: n => [n ? ? | n ? IH ?] zero; first by rewrite !total_none //; lia.
case: (Z.eq_dec k (n + 1)) => [-> // | ?].
by rewrite total_next // zero ?IH; [ring | lia | move=> i ?; apply: zero; lia | lia].
Qed.

(** * Sums over one range, gathered into one *)

Definition gathered n t rest f := t === add A rest (total A n f).

Lemma gather_none n t : gathered n t t (fun _ => 0).
Proof. by rewrite /gathered total_zero //; ring. Qed.
Lemma gather_total n f : gathered n (total A n f) 0 f.
Proof. by rewrite /gathered; ring. Qed.

Lemma gather_linear a b n s t k l f g u m h :
  gathered n s k f -> gathered n t l g -> u === add A (mul A a s) (mul A b t) ->
  m === add A (mul A a k) (mul A b l) -> (forall i, h i === add A (mul A a (f i)) (mul A b (g i))) ->
  gathered n u m h.
Proof.
rewrite /gathered => -> -> -> -> each_term.
by rewrite (total_congruent n h _ (fun i _ => each_term i)) total_linear; ring.
Qed.

Lemma gather_add n s t k l f g : gathered n s k f -> gathered n t l g ->
  gathered n (add A s t) (add A k l) (fun i => add A (f i) (g i)).
Proof. by move=> S T; apply: (gather_linear 1 1 _ _ _ _ _ _ _ _ _ _ S T) => *; ring. Qed.
Lemma gather_sub n s t k l f g : gathered n s k f -> gathered n t l g ->
  gathered n (sub A s t) (sub A k l) (fun i => sub A (f i) (g i)).
Proof. by move=> S T; apply: (gather_linear 1 (sub A 0 1) _ _ _ _ _ _ _ _ _ _ S T) => *; ring. Qed.
Lemma gather_left n s t k f :
  gathered n s k f -> gathered n (mul A s t) (mul A k t) (fun i => mul A (f i) t).
Proof. by move=> S; apply: (gather_linear t 0 _ _ _ _ _ _ _ _ _ _ S S) => *; ring. Qed.
Lemma gather_right n s t k f :
  gathered n t k f -> gathered n (mul A s t) (mul A s k) (fun i => mul A s (f i)).
Proof. by move=> T; apply: (gather_linear s 0 _ _ _ _ _ _ _ _ _ _ T T) => *; ring. Qed.

Lemma congruent_by_terms n s t k l f g : gathered n s k f -> gathered n t l g ->
  k === l -> (forall i, 0 <= i < n -> f i === g i) -> s === t.
Proof. by rewrite /gathered => -> -> -> /total_congruent ->. Qed.

(** * Horner's rule *)

Lemma horner_fold a b n start next : 0 <= n ->
  (forall s i, 0 <= i < n -> next s i === add A (mul A s a) (b i)) ->
  fold (below n) start next ===
  add A (mul A start (power A a n)) (total A n (fun i => mul A (b i) (power A a (n - 1 - i)))).
Proof.
elim/count_ind: n => [n ? ? _ | n ? IH _ rounds].
  by rewrite fold_none // total_none // (_ : n = 0) ?power_zero; [ring | lia].
rewrite fold_next // rounds ?IH // ?total_next // ?power_next //; try lia; last first.
  by move=> s i ?; apply: rounds; lia.
rewrite (_ : n + 1 - 1 - n = 0) ?power_zero; last lia.
set f := fun i => _; rewrite (total_congruent n (fun i => mul A (b i) (power A a (n + 1 - 1 - i)))
  (fun i => add A (mul A a (f i)) (mul A 0 0))) ?total_linear; first ring.
by move=> i ?; rewrite /f (_ : n + 1 - 1 - i = n - 1 - i + 1) ?power_next; [ring | lia..].
Qed.

Lemma reduced_fold n start next : 0 < n \/ remainder A start M = start ->
  (forall s i, 0 <= i < n -> remainder A (next s i) M = next s i) ->
  remainder A (fold (below n) start next) M = fold (below n) start next.
Proof.
elim/count_ind: n => [n ? [|?] | n ? _ _ rounds]; [lia | by rewrite fold_none |].
by rewrite fold_next // rounds //; lia.
Qed.
End Ring.
