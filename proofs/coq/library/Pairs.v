(** The rule "Range reduction" for two keys: how many pairs of values give the event. *)
Require Export Hashproof.Reduction.

Definition few_pairs (n : Z) (R : Z -> Z -> Prop) :=
  forall T : seq (Z * Z), uniq T -> {in T, forall p, R p.1 p.2} -> len T <= n.

Lemma few_pairs_le n n' R : few_pairs n R -> n <= n' -> few_pairs n' R.
Proof. by move=> small ? T /small le /le; lia. Qed.

Lemma reduced_pairs {sp} (g g' : draw -> Z) low range R n chance D r0 (P : draw -> Prop) :
  few_pairs n R -> (0 <= chance)%Q ->
  (forall r, near sp D r0 r -> P r -> low <= g' r < low + range /\ R (g r) (g' r)) ->
  (forall r1, near sp D r0 r1 -> P r1 ->
     rare sp D r0 (fun r => (P r /\ g r = g r1) /\ g' r = g' r1) chance) ->
  rare sp D r0 P (n * chance).
Proof.
move=> small ? possible bound; pose code r := g r * range + (g' r - low).
pose decode v := (v / range, low + v mod range).
have decoded r : near sp D r0 r -> P r -> decode (code r) = (g r, g' r).
  move=> close /(possible r close) [? _]; rewrite /decode /code.
  by rewrite -(Z.div_unique_pos _ range (g r) (g' r - low))
    -?(Z.mod_unique_pos _ range (g r) (g' r - low)) ?Zplus_minus //; lia.
apply: (reduction code (fun v => 0 < range /\ R (decode v).1 (decode v).2)) => //.
- move=> s ? holds; rewrite -(len_map decode); apply: small => [|p /mapP [v /holds [_ ?] ->] //].
  rewrite map_inj_in_uniq // => v w /holds [? _] _ [].
  by rewrite !Z.mod_eq => [->||]; lia.
- by move=> r close Pr; rewrite decoded //; have [? ?] := possible r close Pr; split => //; lia.
move=> r1 near1 P1; apply: rare_weaken (bound r1 near1 P1) _ => r close [Pr /(f_equal decode)].
by rewrite !decoded // => - [].
Qed.

Section Differences.
Variables (A : arithmetic) (M : Z).
Add Ring residues : (congruent_ring A M) (setoid (congruent_equivalence A M) (congruent_respects A M)).

Lemma same_difference {a b c d} :
  congruent A M (sub A a b) (sub A c d) -> (congruent A M a c <-> congruent A M b d).
Proof.
move=> equal; split => same.
- by transitivity (sub A a (sub A a b)); [|rewrite equal same]; ring.
- by transitivity (add A b (sub A a b)); [|rewrite equal same]; ring.
Qed.
End Differences.

Section Classes.
Variable f : Z -> Z.
Let class k s := [seq v <- s | f v == k].
Let others k s := [seq v <- s | f v != k].

(** The ordered pairs of members that [f] folds into one. *)
Fixpoint equal_pairs (s : seq Z) :=
  if s is v :: s then 2 * len (class (f v) s) + 1 + equal_pairs s else 0.

Lemma equal_pairs_ge0 s : 0 <= equal_pairs s.
Proof. by elim: s => // v s; cbn [equal_pairs]; have := len_ge0 (class (f v) s); lia. Qed.

Lemma equal_pairs_split k s :
  equal_pairs s = len (class k s) * len (class k s) + equal_pairs (others k s).
Proof.
elim: s => // v s IH; rewrite /class /others; cbn [filter equal_pairs]; rewrite IH.
case: eqP => [-> | other]; cbn [negb equal_pairs]; first by rewrite len_cons /class /others; lia.
rewrite /class /others -filter_predI (@eq_filter _ (predI _ _) (fun w => f w == f v)); first lia.
by move=> w /=; case: eqP => // ->; apply/eqP.
Qed.

(** By Cauchy and Schwarz, matching each class with another gives no more pairs than with itself. *)
Lemma matched_pairs (T : seq (Z * Z)) s t : uniq T -> {subset T <= pairs s t} ->
  {in T &, forall p q, f p.1 = f q.1 <-> f p.2 = f q.2} ->
  2 * len T <= equal_pairs s + equal_pairs t.
Proof.
have [n] := ubnP (size T); elim: n T s t => // n IH T s t.
case E: T => [|p rest]; first by have := equal_pairs_ge0 s; have := equal_pairs_ge0 t; rewrite /len /=; lia.
have in_T : p \in T by rewrite E mem_head.
rewrite -E => size unique inside matched; pose like q : bool := f (q : Z * Z).1 == f p.1.
rewrite (len_split like) (equal_pairs_split (f p.1) s) (equal_pairs_split (f p.2) t).
have sorted q : q \in T -> [/\ q.1 \in s, q.2 \in t & (f q.2 == f p.2) = like q].
  case: q => a b in_q; have [? ?] := matched _ p in_q in_T.
  by move/inside: in_q; rewrite mem_pairs => /andP [? ?]; split => //; apply/eqP/eqP.
have: len (filter like T) <= len (class (f p.1) s) * len (class (f p.2) t).
  rewrite {2 3}/len -Nat2Z.inj_mul multE -(size_allpairs pair).
  apply: len_subset (filter_uniq _ unique) _ => - [a b] /[!mem_filter] /andP [same /sorted [/= ? ? E']].
  by rewrite mem_pairs !mem_filter E' same -[f a == _]/(like (a, b)) same; apply/andP.
suff: 2 * len (filter (predC like) T) <= equal_pairs (others (f p.1) s) + equal_pairs (others (f p.2) t).
  by have := Z.square_nonneg (len (class (f p.1) s) - len (class (f p.2) t)); lia.
apply: IH => [||[a b] /[!mem_filter] /andP [/= other /sorted [/= ? ? E']] |].
- by move: size; rewrite E /= /like eqxx size_filter ltnS; apply: leq_ltn_trans (count_size _ _).
- exact: filter_uniq.
- by rewrite mem_pairs !mem_filter E' -[f a != _]/(~~ like (a, b)) other; apply/andP.
- by move=> q q' /[!mem_filter] /andP [_ ?] /andP [_ ?]; apply: matched.
Qed.

Variables low range n : Z.
Definition downwards count := rev [seq low + i | i <- below count].

Lemma downwardsP count v : reflect (low <= v < low + count) (v \in downwards count).
Proof.
rewrite mem_rev; apply: (iffP mapP) => [[i /belowP] | ?]; first lia.
by exists (v - low); [apply/belowP|]; lia.
Qed.

Lemma uniq_downwards count : uniq (downwards count).
Proof. by rewrite rev_uniq map_inj_uniq ?uniq_below // => i j; lia. Qed.

Lemma len_downwards count : 0 <= count -> len (downwards count) = count.
Proof. by move=> ?; rewrite /len size_rev -/(len _) len_map len_below. Qed.

Hypothesis counted : equal_pairs (downwards range) <= n.
Let within v w := low <= v < low + range /\ low <= w < low + range.

Lemma few_matched (R : Z -> Z -> Prop) :
  (forall v w v' w', within v w -> within v' w' -> R v w -> R v' w' -> f v = f v' <-> f w = f w') ->
  few_pairs n (fun v w => within v w /\ R v w).
Proof.
move=> matched T unique holds; suff: 2 * len T <= equal_pairs (downwards range) + equal_pairs (downwards range) by lia.
apply: matched_pairs => // [[v w] /holds [[/downwardsP ? /downwardsP ?] _] | p q /holds [? ?] /holds [? ?]].
  by rewrite mem_pairs; apply/andP.
exact: matched.
Qed.

Lemma few_collisions : few_pairs n (fun v w => within v w /\ f v = f w).
Proof. by apply: few_matched => v w v' w' _ _ -> ->. Qed.

Lemma few_distinct_collisions : 0 <= range ->
  few_pairs (n - range) (fun v w => (within v w /\ f v = f w) /\ v <> w).
Proof.
move=> ? T unique holds; have := few_collisions ([seq (v, v) | v <- downwards range] ++ T).
rewrite {1}/len size_cat -plusE Nat2Z.inj_add -!/(len _) len_map len_downwards // => le.
suff: range + len T <= n by lia.
apply: le => [|p /[!mem_cat] /orP [/mapP [v /downwardsP ? ->] | /holds []] //].
rewrite cat_uniq unique map_inj_uniq ?uniq_downwards ?andbT => [|v w []] //.
by apply/hasP => - [p /holds [_ differ] /mapP [v _ E]]; rewrite E in differ.
Qed.

Lemma few_differences A M y :
  (forall v w, within v w -> congruent A M (f v) (f w) -> f v = f w) ->
  few_pairs n (fun v w => within v w /\ congruent A M (sub A (f v) (f w)) y).
Proof.
move=> distinct; apply: few_matched => v w v' w' [? ?] [? ?] E E'.
by split => same; apply: distinct => //; apply/(same_difference A M (eq_trans E (esym E'))); rewrite same.
Qed.
End Classes.

Lemma pairs_of_remainders low m times rest range n : 0 <= times -> 0 <= rest < m ->
  range = m * times + rest -> n = m * times * times + rest * (2 * times + 1) ->
  equal_pairs (fun v => v mod m) (downwards low range) <= n.
Proof.
move=> whole small E ->; have nonnegative : 0 <= range by nia.
move: range nonnegative times rest whole small E.
apply: natlike_ind => [|k ? IH] times rest ? ? E; first by rewrite /downwards below_none //=; nia.
have unique := uniq_downwards low (k + 1); have inside := downwardsP low (k + 1).
move: unique inside; rewrite /downwards -Z.add_1_r below_next // map_rcons rev_rcons -/(downwards low k).
move=> unique inside; cbn [equal_pairs].
have := few_in_class low (k + 1) m (low + k) _ _ _ (filter_uniq (fun v => v mod m == (low + k) mod m) unique).
rewrite {2}/filter -/filter eqxx len_cons Z.add_simpl_r => small.
have {small} : len [seq v <- downwards low k | v mod m == (low + k) mod m] + 1 <= k / m + 1.
  by apply: small => [||v /[!mem_filter] /andP [/eqP ? /inside]] //; lia.
have [? | ?] : rest = 0 \/ 0 < rest by lia.
- by have := IH (times - 1) (m - 1); rewrite -(Z.div_unique_pos k m (times - 1) (m - 1)); nia.
- by have := IH times (rest - 1); rewrite -(Z.div_unique_pos k m times (rest - 1)); nia.
Qed.

(** There are most pairs if all classes but one are as large as they can be. *)
Lemma pairs_of_small_classes f size s times rest : uniq s -> (forall y, few size (fun v => f v = f y)) ->
  0 <= times -> 0 <= rest < size -> len s = size * times + rest ->
  equal_pairs f s <= times * size * size + rest * rest.
Proof.
move=> + small; have [n] := ubnP (seq.size s); elim: n s times rest => // n IH s times rest.
case E: s => [|y others]; first by move=> /= *; nia.
rewrite -E => shorter unique ? ?; rewrite (equal_pairs_split f (f y)) (len_split (fun v => f v == f y) s).
have: len [seq v <- s | f v == f y] <= size.
  by apply: (small y) (filter_uniq _ unique) _ => v /[!mem_filter] /andP [/eqP].
have /IH {}IH : (seq.size [seq v <- s | f v != f y] < n)%nat.
  by move: shorter; rewrite E /= eqxx size_filter ltnS; apply: leq_ltn_trans (count_size _ _).
move: IH (len_ge0 [seq v <- s | f v == f y]) (len_ge0 [seq v <- s | f v != f y]).
rewrite filter_uniq // -[filter (predC _) s]/[seq v <- s | f v != f y].
move: (len [seq v <- s | f v == f y]) (len [seq v <- s | f v != f y]) (equal_pairs _ _) => a b e IH ? ? ? ?.
have [? | ?] := Z.le_gt_cases a rest.
- have ? : e <= times * size * size + (rest - a) * (rest - a) by apply: IH => //; lia.
  by have := Z.mul_nonneg_nonneg a (rest - a); lia.
- have ? : 1 <= times by nia.
  have ? : e <= (times - 1) * size * size + (size + rest - a) * (size + rest - a).
    by apply: IH => //; lia.
  by have := Z.mul_nonneg_nonneg (size - a) (a - rest); lia.
Qed.

Lemma pairs_of_runs low scale shift d size times rest range n : 0 < scale -> 0 < d <= scale * size ->
  0 <= times -> 0 <= rest < size -> range = size * times + rest -> n = times * size * size + rest * rest ->
  equal_pairs (fun v => (scale * v + shift) / d) (downwards low range) <= n.
Proof.
move=> ? ? ? ? -> ->; apply: pairs_of_small_classes; rewrite ?uniq_downwards ?len_downwards //; last nia.
by move=> y; apply: few_in_run.
Qed.

Definition reduced_values := (@reduction, @reduced_pairs, few_collisions, few_distinct_collisions,
  few_differences, pairs_of_remainders, pairs_of_runs).
