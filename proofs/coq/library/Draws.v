(** How likely the residues of a parameter are, and events that determine such a residue. *)
From Coq Require Import Lqa.
Require Export Hashproof.Chance Hashproof.Sets.

Lemma ratio_ge0 (n d : Z) : 0 <= n -> 0 < d -> (0 <= n / d)%Q.
Proof. by move=> /(Qle_Z 0) ? /(Qlt_Z 0) ?; apply: Qle_shift_div_l; rewrite // Qmult_0_l. Qed.

Lemma ratio_le (n d n' d' : Z) : 0 < d -> 0 < d' -> n * d' <= n' * d -> (n / d <= n' / d')%Q.
Proof. by case: d d' => // d [] // d' _ _ ?; rewrite -!Qmake_Qdiv. Qed.

Lemma ratio_product (n d n' d' : Z) : (n / d * (n' / d') == (n * n')%Z / (d * d')%Z)%Q.
Proof. by rewrite !inject_Z_mult /Qdiv Qinv_mult_distr; ring. Qed.

Lemma ratio_times (k n d : Z) : (k * (n / d) == (k * n)%Z / d)%Q.
Proof. by rewrite inject_Z_mult /Qdiv; ring. Qed.

Section Draws.
Variable sp : space.
Implicit Types (D : place -> Prop) (r : draw) (P B : draw -> Prop) (c : place).

(** No residue of the number at [c] has more than this chance. *)
Definition likely A M c chance :=
  forall r0 v, rare sp (eq c) r0 (fun r => congruent A M (r c) v) chance.

(** [view] of the number at [c] is uniform modulo M, and so modulo its divisors. *)
Definition uniform c view M := forall m r0 v, 0 < m -> (m | M) ->
  rare sp (eq c) r0 (fun r => congruent integers m (view (r c)) v) (1%Z / m).

Lemma likely_le smaller chance A M c :
  likely A M c smaller -> (smaller <= chance)%Q -> likely A M c chance.
Proof. by move=> bound ? r0 v; apply: rare_le (bound r0 v) _. Qed.

Lemma likely_distinct A M c low high count : spread (values sp c) low high count ->
  (forall v w, low <= v <= high -> low <= w <= high -> congruent A M v w -> v = w) ->
  likely A M c (1%Z / count).
Proof.
move=> [? inside] distinct r0 v; apply: (rare_at c (fun w => congruent A M w v)) => //.
apply: few_close => // a b [/inside ? Ea] [/inside ? Eb].
by rewrite (distinct a b) ?Ea ?Eb //; lia.
Qed.

Lemma few_in_class low range m v : 0 < m -> 0 <= range ->
  few ((range - 1) / m + 1) (fun w => low <= w < low + range /\ congruent integers m w v).
Proof.
move=> ? ?; apply: (few_by_code (fun w => (w - low) / m)) => [|w [? _] | a b [_ Ea] [_ Eb] same].
- suff: -1 <= (range - 1) / m by lia.
  by apply: Z.div_le_lower_bound; lia.
- by have := Z.div_pos (w - low) m; have := Z.div_le_mono (w - low) (range - 1) m; lia.
have rests : congruent integers m (a - low) (b - low) by apply: (sub_congruent integers); rewrite ?Ea ?Eb.
by move: rests; rewrite /congruent /= !Z.mod_eq ?same; lia.
Qed.

Lemma likely_wide M c low high count : spread (values sp c) low high count -> 0 < M -> low <= high ->
  likely integers M c (((high - low) / M + 1)%Z / count).
Proof.
move=> [? inside] ? ? r0 v; apply: (rare_at c (fun w => congruent integers M w v)) => //.
apply: few_weaken (few_in_class low (high - low + 1) M v _ _) _ _ => [|||w [/inside]]; try lia.
  by rewrite Z.add_simpl_r; lia.
by split => //; lia.
Qed.

Section Progression.
Variables (c : place) (low step count : Z).
Hypothesis steps : stepping (values sp c) low step count.
Let sizes : 0 < step /\ 0 < count. Proof. by case: steps. Qed.

Lemma rare_rank (G : Z -> Prop) m r0 : 0 < m ->
  (forall i j, G (low + step * i) -> G (low + step * j) -> congruent integers m i j) ->
  rare sp (eq c) r0 (fun r => G (r c)) (((count - 1) / m + 1)%Z / count).
Proof.
move=> ? same; apply: rare_at; first by case: (spread_stepping _ _ _ _ _ steps erefl).
have [_ _ set] := steps.
apply: (few_weaken _ _ (fun v => v \in progression low step count /\ G v) _ _ (Z.le_refl _)); last first.
  by move=> v; rewrite set.
apply: (few_by_code (fun v => (v - low) / step / m)).
- by have := Z.div_pos (count - 1) m; lia.
- move=> v [/progressionP [i ? ->] _]; rewrite Z.add_simpl_l Z.mul_comm Z.div_mul; last lia.
  by have := Z.div_pos i m; have := Z.div_le_mono i (count - 1) m; lia.
move=> v w [/progressionP [i _ ->] Gi] [/progressionP [j _ ->] /(same i j Gi)].
rewrite /congruent /= !Z.add_simpl_l !(Z.mul_comm step) !Z.div_mul ?Z.mod_eq; nia.
Qed.

Lemma same_rank m i j : cancels integers m step ->
  congruent integers m (low + step * i) (low + step * j) -> congruent integers m i j.
Proof.
move=> cancel same; apply: (congruent_by_factor _ _ _ _ _ _ _ same _ cancel).
by apply: congruent_equal => /=; ring.
Qed.

Lemma likely_steps M : 0 < M -> cancels integers M step ->
  likely integers M c (((count - 1) / M + 1)%Z / count).
Proof.
move=> ? ? r0 v; apply: (rare_rank (fun w => congruent integers M w v)) => // i j Ei Ej.
by apply: same_rank; rewrite ?Ei ?Ej.
Qed.

Lemma uniform_view view M : (M | count) ->
  (forall m i j, 0 < m -> (m | M) ->
     congruent integers m (view (low + step * i)) (view (low + step * j)) -> congruent integers m i j) ->
  uniform c view M.
Proof.
move=> even same m r0 v ? divisor; apply: rare_le.
  apply: (rare_rank (fun w => congruent integers m (view w) v) m) => // i j Ei Ej.
  by apply: same; rewrite ?Ei ?Ej.
have [k ?] := Z.divide_trans _ _ _ divisor even.
by apply: ratio_le; rewrite -?(Z.div_unique_pos (count - 1) m (k - 1) (m - 1)); lia.
Qed.

Lemma uniform_rank M : (M | count) -> uniform c (fun v => (v - low) / step) M.
Proof.
move/uniform_view; apply => m i j _ _.
by rewrite !Z.add_simpl_l !(Z.mul_comm step) !Z.div_mul //; lia.
Qed.

Lemma uniform_value M : (M | count) -> cancels integers M step -> uniform c id M.
Proof.
move=> even cancel; apply: uniform_view => // m i j _ divisor; apply: same_rank.
by apply: cancels_divisor cancel => // zero; move: even; rewrite zero => /Z.divide_0_l; lia.
Qed.
End Progression.

Lemma likely_uniform c M : uniform c id M -> 0 < M -> likely integers M c (1%Z / M).
Proof. by move=> even ? r0 v; apply: even (Z.divide_refl M). Qed.

Lemma rare_ge0 D r0 P chance : drawn sp r0 -> rare sp D r0 P chance -> (0 <= chance)%Q.
Proof.
move=> start bound; have [laws /(read_build _ laws) [inside same]] := start.
apply: (Qle_by_test (outcomes sp) (fun a => near sp D r0 (read sp a))) => F fiber.
have := bound start F pred0 fiber; rewrite how_many_none ?has_pred0 // => /(_ _) le.
have: (0 <= chance * how_many F)%Q by apply: le.
suff: (0 < how_many F)%Q by nra.
have: build sp r0 \in filter F (outcomes sp).
  by rewrite mem_filter inside andbT; apply/fiber => //; split => //; apply: drawn_read start _.
by rewrite /how_many; case: filter => // a s _; apply: (Qlt_Z 0).
Qed.

Lemma likely_ge0 {A M c chance r} : drawn sp r -> likely A M c chance -> (0 <= chance)%Q.
Proof. by move=> start /(_ r 0); apply: rare_ge0. Qed.

Section Ring.
Variables (A : arithmetic) (M : Z).

(** Chances multiply, if the event determines one more place, on which [B] does not depend. *)
Lemma determined_after B first c second D r0 P :
  D c -> likely A M c second -> rare sp D r0 B first ->
  (forall r1 r, near sp D r0 r1 -> near sp (eq c) r1 r -> P r1 ->
     B r /\ (P r -> congruent A M (r c) (r1 c))) ->
  rare sp D r0 P (first * second).
Proof.
move=> ? bound ? event start; move: (start); apply: (rare_and B _ (eq c)) => // [d <- // | | r1 r | r1] *.
- exact: likely_ge0 start bound.
- by case: (event r1 r).
- by apply: rare_weaken (bound r1 (r1 c)) _ => r ?; case: (event r1 r).
Qed.

Lemma determined c chance D r0 P : D c -> likely A M c chance ->
  (forall r1 r, near sp D r0 r1 -> near sp (eq c) r1 r -> P r1 -> P r -> congruent A M (r c) (r1 c)) ->
  rare sp D r0 P chance.
Proof.
move=> ? ? event; apply: (rare_le (1 * chance)); last lra.
by apply: (determined_after (fun _ => True) _ c) => //; [apply: rare_always | split; auto].
Qed.

Definition among (places : seq place) c := ~ each (fun d => d <> c) places.
Definition product_of_chances (s : seq (place * Q)) := foldr (fun u q => q * u.2)%Q 1%Q s.

Lemma amongP places c : among places c <-> c \in places.
Proof.
rewrite /among eachP; split => [found | inside /(_ c inside) //].
by apply/negPn/negP => /negP outside; apply: found => d ? ?; subst.
Qed.

Lemma determined_together (unknowns : seq (place * Q)) D r0 P :
  each_pair (fun u v => u.1 <> v.1) unknowns ->
  each (fun u => D u.1 /\ likely A M u.1 u.2) unknowns ->
  (forall r1 r, near sp D r0 r1 -> near sp (among (map fst unknowns)) r1 r -> P r1 -> P r ->
     {in map fst unknowns, forall c, congruent A M (r c) (r1 c)}) ->
  rare sp D r0 P (product_of_chances unknowns).
Proof.
move=> /each_pair_uniq unique bounds event start; move: (start).
have bound (E : place -> Prop) r1 : {in map fst unknowns, forall c, E c} ->
    rare sp E r1 (fun r => {in map fst unknowns, forall c, congruent A M (r c) (r1 c)})
      (product_of_chances unknowns).
  elim: (unknowns) unique bounds => [|u s IH] /=; first by move=> *; apply: rare_always.
  move=> /andP [fresh /IH {}IH] [[_ ?] /IH {}IH] /eachP [? /eachP /IH earlier].
  apply: (determined_after _ _ u.1 _ _ _ _ _ _ earlier) => // r2 r _ close /eachP [E2 /eachP rest].
  split => [c inside | /eachP [same _]]; last exact: eq_trans same (esym E2).
  by rewrite (near_same close) => [|equal]; [apply: rest | rewrite equal inside in fresh].
have {}bound r1 := bound (among (map fst unknowns)) r1 (fun c => proj2 (amongP _ c)).
apply: (rare_fix (among (map fst unknowns))) => [c /amongP | | r1 ? ?].
- by elim: (unknowns) bounds => //= u s IH [[? _] /IH ?] /predU1P [->|].
- exact: rare_ge0 start (bound r0).
- by apply: rare_weaken (bound r1) _ => r ?; apply: event.
Qed.

(** As the number at [c] changes, [f] changes by [k] times as much. *)
Definition slope D r0 c (f : draw -> Z) k := forall r1 r, near sp D r0 r1 -> near sp (eq c) r1 r ->
  congruent A M (sub A (f r) (f r1)) (mul A k (sub A (r c) (r1 c))).

(** The rule "Own entry": [f] reads a place that the other values, [B], do not. *)
Lemma own_entry B first c f k v second D r0 :
  D c -> likely A M c second -> slope D r0 c f k -> cancels A M k ->
  (forall r1 r, near sp D r0 r1 -> near sp (eq c) r1 r -> B r1 -> B r) -> rare sp D r0 B first ->
  rare sp D r0 (fun r => B r /\ congruent A M (f r) v) (first * second).
Proof.
move=> ? ? linear ? keeps ?; apply: (determined_after B _ c) => // r1 r near1 close [? E1].
split => [|[_ E]]; first exact: keeps close _.
by apply: (congruent_by_factor _ _ k (f r) (f r1)) => //; [rewrite E E1 | apply: linear].
Qed.

Lemma own_value c f k v chance D r0 :
  D c -> likely A M c chance -> slope D r0 c f k -> cancels A M k ->
  rare sp D r0 (fun r => congruent A M (f r) v) chance.
Proof.
move=> *; apply: (rare_le (1 * chance)); last lra.
by apply: rare_weaken (own_entry (fun _ => True) 1 c f k v _ _ _ _ _ _ _ _ (rare_always _ _ _)) _.
Qed.

Add Ring residues : (congruent_ring A M) (setoid (congruent_equivalence A M) (congruent_respects A M)).

Lemma same_slope {D r0 c f g k r1 r} : slope D r0 c f k -> slope D r0 c g k ->
  near sp D r0 r1 -> near sp (eq c) r1 r -> congruent A M (sub A (f r) (g r)) (sub A (f r1) (g r1)).
Proof.
move=> first second near1 close; apply/congruent_by_difference.
transitivity (sub A (sub A (f r) (f r1)) (sub A (g r) (g r1))); first ring.
by rewrite first // second //; ring.
Qed.

(** The rule "Mask": an offset turns a bound on differences into one on pairs of values. *)
Lemma masked_pair first c f g k second D r0 :
  D c -> likely A M c second -> slope D r0 c f k -> slope D r0 c g k -> cancels A M k ->
  rare sp D r0 (fun r => congruent A M (sub A (f r) (g r)) (sub A (f r0) (g r0))) first ->
  rare sp D r0 (fun r => f r = f r0 /\ g r = g r0) (first * second).
Proof.
move=> ? ? linear linear' ? bound.
apply: rare_weaken (own_entry _ _ c f k (f r0) _ _ _ _ _ _ _ _ bound) _ => //; last by move=> r _ [-> ->].
by move=> r1 r near1 close; rewrite (same_slope linear linear' near1 close).
Qed.
End Ring.
End Draws.
