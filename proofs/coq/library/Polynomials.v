(** Roots and interpolation, in a ring without zero divisors. *)
From Coq Require Import Lqa.
Require Export Hashproof.Draws.

(** A polynomial in the numbers at some places. A factor is a place with an exponent. *)
Inductive polynomial :=
| Monomial (coefficient : Z) (factors : seq (place * Z))
| Plus (p q : polynomial)
| Over (count : Z) (terms : Z -> polynomial).

Fixpoint evaluate A p (r : draw) : Z :=
  match p with
  | Monomial k factors => foldr (fun f t => mul A (power A (r f.1) f.2) t) k factors
  | Plus p q => add A (evaluate A p r) (evaluate A q r)
  | Over n p => total A n (fun i => evaluate A (p i) r)
  end.

Fixpoint every (P : seq (place * Z) -> Prop) p : Prop :=
  match p with
  | Monomial _ factors => P factors
  | Plus p q => every P p /\ every P q
  | Over n p => forall i, 0 <= i < n -> every P (p i)
  end.

Definition degree (factors : seq (place * Z)) := foldr (fun f d => f.2 + d) 0 factors.
Definition exponent (factors : seq (place * Z)) c :=
  foldr (fun f e => (if f.1 == c then f.2 else 0) + e) 0 factors.
Definition lacks factors := every (fun other => ~ exponent other =1 exponent factors).

(** One term has these factors, and its coefficient is [k]. *)
Fixpoint has_once factors k p : Prop :=
  match p with
  | Monomial l other => l = k /\ other = factors
  | Plus p q => has_once factors k p /\ lacks factors q \/ lacks factors p /\ has_once factors k q
  | Over n p => exists i, [/\ 0 <= i < n, has_once factors k (p i) &
                              forall j, 0 <= j < n -> j <> i -> lacks factors (p j)]
  end.

Definition has_coefficient factors k p := has_once factors k p \/ k = 0 /\ lacks factors p.

(** They differ in a coefficient. If their difference is to be other than 0, that is not the
    constant one. *)
Definition differ_at A M shift p p' factors k k' :=
  [/\ each (fun f => 0 <= f.2) factors, has_coefficient factors k p, has_coefficient factors k' p',
      ~ congruent A M k k' & shift = 0 \/ 0 < degree factors].

Section Field.
Variables (A : arithmetic) (M : Z).
Add Ring residues : (congruent_ring A M) (setoid (congruent_equivalence A M) (congruent_respects A M)).
Local Notation "a === b" := (congruent A M a b) (at level 70).
Hypothesis domain : no_zero_divisors A M.

(** * One unknown. The lowest coefficient comes first. *)

Definition horner (p : seq Z) x := foldr (fun k t => add A k (mul A x t)) 0 p.

Lemma divide_by_root k p a : exists q, [/\ size q = size p,
  forall x, horner (k :: p) x === add A (horner (k :: p) a) (mul A (sub A x a) (horner q x)) &
  each (fun l => l === 0) q -> horner (k :: p) a === 0 -> each (fun l => l === 0) (k :: p)].
Proof.
elim: p k => [|l p IH] k.
  by exists [::]; split => //= [x | _ root]; [|split => //; rewrite -root]; ring.
have [q [sizes splits zeros]] := IH l; exists (horner (l :: p) a :: q).
split => [|x | [zero /zeros /(_ zero) ?] root]; first by rewrite /= sizes.
  by move: (l :: p) splits => t /= ->; ring.
by split => //; move: (l :: p) zero root => t /= -> <-; ring.
Qed.

Lemma too_many_roots points p : each_pair (fun a b => ~ a === b) points ->
  each (fun a => horner p a === 0) points -> (size p <= size points)%nat -> each (fun k => k === 0) p.
Proof.
elim: points p => [|a points IH] [|k p] // [/eachP apart ?] [root /eachP roots] ?.
have [q [sizes splits]] := divide_by_root k p a; apply => //.
apply: IH => //; last by rewrite sizes.
apply/eachP => b /[dup] /apart other /roots zero; apply: (domain (sub A b a)).
  by move/congruent_by_difference => same; apply: other; symmetry.
by move: zero; rewrite splits root => zero; transitivity 0; [rewrite -[X in _ === X]zero|]; ring.
Qed.

Lemma horner_powers f n x : 0 <= n ->
  horner (map f (below n)) x === total A n (fun e => mul A (f e) (power A x e)).
Proof.
have last p k : horner (rcons p k) x === add A (horner p x) (mul A k (power A x (len p))).
  elim: p => [|l p IH]; first by rewrite /= power_zero; ring.
  by rewrite len_cons power_next /= ?IH; [ring | apply: len_ge0].
move: n; apply: natlike_ind => [|n ? IH]; first by rewrite total_none // below_none.
by rewrite total_next // below_next // map_rcons last IH len_map len_below.
Qed.

(** * Many unknowns. A term is a coefficient and a list of places, which may repeat. *)

Implicit Types (t : Z * seq place) (L : seq (Z * seq place)) (m : seq place) (r : draw).

Definition order t : Z := len t.2.
Definition times r m := foldr (fun c s => mul A (r c) s) 1 m.
Definition value L r := foldr (fun t s => add A (mul A t.1 (times r t.2)) s) 0 L.
Definition alike m t := perm_eq t.2 m.
Definition added L := foldr (fun t s => add A t.1 s) 0 L.
Definition coefficient L m := added (filter (alike m) L).
Arguments alike m t /.

Lemma times_split c r m :
  times r m === mul A (power A (r c) (Z.of_nat (count_mem c m))) (times r (filter (predC1 c) m)).
Proof.
elim: m => [|d m IH]; first by rewrite /= power_zero; ring.
rewrite [count _ _]/= [filter _ _]/= [times r (d :: m)]/= IH; case: eqP => [-> | _].
  by rewrite add1n Nat2Z.inj_succ power_next /=; [ring | lia].
by rewrite add0n /=; ring.
Qed.

Lemma times_perm r m m' : perm_eq m m' -> times r m === times r m'.
Proof.
elim: m m' => [|c m IH] m'; first by rewrite perm_sym => /perm_nilP ->.
move=> same; have inside : c \in m' by rewrite -(perm_mem same) mem_head.
move: same; rewrite (permPr (perm_to_rem inside)) perm_cons /= => /IH ->.
by elim: m' inside => //= d u IHu; rewrite inE eq_sym; case: eqP => [-> // | _ /IHu /= <-]; ring.
Qed.

Lemma value_split (p : pred _) L r :
  value L r === add A (value (filter p L) r) (value (filter (predC p) L) r).
Proof. by elim: L => [|t L IH] /=; [|rewrite IH; case: (p t) => /=]; ring. Qed.

Lemma value_alike m L r :
  value (filter (alike m) L) r === mul A (coefficient L m) (times r m).
Proof.
rewrite /coefficient; elim: L => [|t L IH] /=; first ring.
by case: ifP => // /(times_perm r) /= ->; rewrite IH; ring.
Qed.

Lemma coefficient_perm L m m' : perm_eq m m' -> coefficient L m = coefficient L m'.
Proof. by move=> /permPr same; congr added; apply: eq_filter => t; apply: same. Qed.

Lemma coefficient_filter (p : pred _) L m : (forall t, perm_eq t.2 m -> p t) ->
  coefficient (filter p L) m = coefficient L m.
Proof.
move=> kept; rewrite /coefficient -filter_predI; congr added.
by apply: eq_filter => t; apply/andb_idr/kept.
Qed.

Lemma value_zero L r : {in L, forall t, coefficient L t.2 === 0} -> value L r === 0.
Proof.
have [n] := ubnP (size L); elim: n L => // n IH [// | t L] sizes zeros.
rewrite (value_split (alike t.2)) value_alike zeros ?mem_head // IH; first ring.
  by rewrite /= perm_refl size_filter (leq_ltn_trans (count_size _ _)).
move=> u /[!mem_filter] /andP [/= other /zeros]; rewrite -(coefficient_filter (predC (alike t.2))) //.
by move=> v /permPl /= ->.
Qed.

(** The coefficient of the k-th power of the unknown at c. *)
Definition slice c k L :=
  [seq (t.1, filter (predC1 c) t.2) | t <- L & Z.of_nat (count_mem c t.2) == k].

Lemma value_slices c n L r : {in L, forall t, Z.of_nat (count_mem c t.2) < n} ->
  value L r === total A n (fun k => mul A (value (slice c k L) r) (power A (r c) k)).
Proof.
move/eachP; elim: L => [_ | t L IH [? /IH {}IH]]; first by rewrite total_zero // => k _ /=; ring.
rewrite (total_changed_at A (Z.of_nat (count_mem c t.2)) n _
  (fun k => mul A (value (slice c k L) r) (power A (r c) k))); try lia.
  rewrite -IH; set k := Z.of_nat _.
  have -> : slice c k (t :: L) = (t.1, filter (predC1 c) t.2) :: slice c k L by rewrite /slice /= eqxx.
  rewrite /= (times_split c r t.2) -/k; move: (times _ _) (value _ _) (value _ _) (power _ _ _) => *.
  ring.
by move=> k _ /nesym /eqP /negbTE other; rewrite /slice /= other.
Qed.

Lemma coefficient_slice c L m :
  coefficient (slice c (Z.of_nat (count_mem c m)) L) (filter (predC1 c) m) = coefficient L m.
Proof.
rewrite /coefficient /added /slice filter_map foldr_map -filter_predI; congr foldr.
apply: eq_filter => t /=; apply/andP/idP => [[rest /eqP /Nat2Z.inj counts] | same]; last first.
  by rewrite perm_filter // (permP same).
apply/allP => d _ /=; case: (d =P c) => [-> | /eqP other]; first by rewrite counts.
have alone : predI (pred1 d) (predC1 c) =1 pred1 d by move=> e /=; case: eqP => // ->.
by have := permP rest (pred1 d); rewrite !count_filter !(eq_count alone) => ->.
Qed.

Section Drawn.
Context {sp : space}.
Variables (D : place -> Prop) (chance : Q).
Hypothesis chance_ge0 : (0 <= chance)%Q.

Lemma few_roots p : ~ each (fun k => k === 0) p ->
  few (len p - 1) (fun v => remainder A v M = v /\ horner p v === 0).
Proof.
move=> nonzero s unique roots; suff /ltP : (size s < size p)%nat by rewrite /len; lia.
rewrite ltnNge; apply/negP => many; apply/nonzero/(too_many_roots s) => //.
  by apply/(each_pair_uniq (fun v => remainder A v M)); rewrite map_id_in // => v /roots [].
by apply/eachP => v /roots [].
Qed.

(** The lemma of Schwartz and Zippel. *)
Lemma schwartz_zippel n L m r0 : ~ coefficient L m === 0 ->
  {in L, forall t, order t <= n /\ {in t.2, forall c, D c /\ likely sp A M c chance}} ->
  rare sp D r0 (fun r => value L r === 0) (n * chance).
Proof.
have [fuel] := ubnP (Z.to_nat n); elim: fuel n L m => // fuel IH n L m /ltP ? nonzero terms.
pose live t := remainder A (coefficient L t.2) M != remainder A 0 M.
have [t0 in0 live0] : exists2 t, t \in L & live t.
  apply/hasP/negPn/negP => /hasPn dead; apply: nonzero; rewrite /coefficient.
  case E: filter => [// | t rest]; move: (mem_head t rest); rewrite -E mem_filter -/(coefficient L m).
  by move=> /andP [/(coefficient_perm L) <- /dead /negPn /eqP].
have ? : 0 <= n by have [+ _] := terms t0 in0; have: 0 <= order t0 := len_ge0 _; lia.
have [/hasP [t1 in1 /andP [live1]] | /hasPn constant] :=
  boolP (has (fun t => live t && (t.2 != [::])) L); last first.
  apply: rare_never => [|r _]; first by apply: Qmult_le_0_compat => //; apply: (Qle_Z 0).
  move: (constant t0 in0); rewrite live0 => /negPn /eqP empty.
  rewrite (value_split (alike [::])) value_alike value_zero => [zero|].
    by case/eqP: live0; rewrite empty; change (coefficient L [::] === 0); rewrite -zero /=; ring.
  move=> t /[!mem_filter] /andP [/= other /constant]; rewrite coefficient_filter => [|u /permPl /= ->] //.
  by case: eqP other => [-> | _ _] //; rewrite andbT => /negPn /eqP.
case E: t1.2 => [// | c rest] _; have [_ /(_ c)] := terms t1 in1; rewrite E mem_head => - [] // Dc likely_c.
pose power_of t := Z.of_nat (count_mem c t.2).
have [top /[!mem_filter] /andP [live_top in_top] highest] : exists2 top, top \in filter live L &
    {in filter live L, forall t, power_of t <= power_of top}.
  by apply: (has_largest _ _ t1); rewrite mem_filter live1.
set k := power_of top in highest.
have ? : 1 <= k by have := highest t1; rewrite mem_filter live1 /power_of E /= eqxx add1n => /(_ in1); lia.
pose rest_of t := order (t.1, filter (predC1 c) t.2).
have rest_ge0 t : 0 <= rest_of t := len_ge0 _.
have sizes t : order t = power_of t + rest_of t.
  by rewrite /order (len_split (pred1 c)) {1}/len size_filter.
have at_most t : t \in L -> power_of t <= n - rest_of t.
  by move/terms => [+ _]; rewrite sizes; lia.
have ? : k <= n by have := at_most top in_top; have := rest_ge0 top; lia.
apply: (rare_le ((n - k)%Z * chance + k * chance)); last by rewrite inject_Z_plus inject_Z_opp; lra.
apply: (rare_or (fun r => value (slice c k L) r === 0)).
  apply: rare_weaken (IH _ (slice c k L) (filter (predC1 c) top.2) _ _ _) _ => [|||r _ []] //.
  - by apply/ltP; lia.
  - by rewrite coefficient_slice; apply/eqP.
  - move=> ? /mapP [t /[!mem_filter] /andP [/eqP power /[dup] /at_most + /terms [_ places]] ->] /=.
    by rewrite -power -/(rest_of t) -/(power_of t); split => [|d /[!mem_filter] /andP [_ /places]] //; lia.
apply: (rare_fix (eq c)) => [d <- // | | r1 _ [_ leading]].
  by apply: Qmult_le_0_compat => //; apply: (Qle_Z 0); lia.
pose p := [seq value (slice c e L) r1 | e <- below (k + 1)].
have as_one r : near sp (eq c) r1 r -> value L r === horner p (remainder A (r c) M).
  move=> close; rewrite horner_powers ?(value_slices c (n + 1)); try lia; last first.
    by move=> t /at_most; have := rest_ge0 t; rewrite /power_of; lia.
  rewrite (total_shorter A M (k + 1)); try lia; last first.
    move=> e ?; rewrite value_zero; first ring.
    move=> ? /mapP [t /[!mem_filter] /andP [/eqP power inside] ->]; rewrite -power coefficient_slice.
    by apply/eqP/negPn/negP => alive; have := highest t;
      rewrite mem_filter [live t]alive [power_of t]power => /(_ inside); lia.
  apply: total_congruent => e [? _]; apply: mul_congruent; last first.
    by apply: power_congruent => //; symmetry; apply: congruent_remainder.
  apply: congruent_equal; rewrite /slice; elim: (filter _ L) => //= t u ->; congr (add A (mul A _ _) _).
  by elim: t.2 => //= d v IHv; case: eqP => //= /nesym /(near_same close) ->; rewrite IHv.
apply: (rare_one_of (fun r => remainder A (r c) M) (fun v => remainder A v M = v /\ horner p v === 0)) => //.
- apply: few_weaken (few_roots p _) _ _ => //; last by rewrite len_map len_below; lia.
  by move/eachP => zeros; apply/leading/zeros/(map_f (fun e => value (slice c e L) r1))/belowP; lia.
- by move=> r /as_one same [zero _]; rewrite remainder_twice -same.
- by move=> r2 _ _; apply: rare_weaken (likely_c r1 (r2 c)) _ => r _ [].
Qed.

(** * From a polynomial as it is written to a list of terms *)

Definition places_of (factors : seq (place * Z)) :=
  flatten [seq nseq (Z.to_nat f.2) f.1 | f <- factors].

Fixpoint terms_of p : seq (Z * seq place) :=
  match p with
  | Monomial k factors => [:: (k, places_of factors)]
  | Plus p q => terms_of p ++ terms_of q
  | Over n p => flatten [seq terms_of (p i) | i <- below n]
  end.

Definition natural (factors : seq (place * Z)) := each (fun f => 0 <= f.2) factors.

Lemma every_weaken (P P' : _ -> Prop) p : (forall f, P f -> P' f) -> every P p -> every P' p.
Proof. by move=> sub; elim: p => /= [_ | p ? q ? [] | n p IH holds i /holds /IH] //; auto. Qed.

Lemma every_term P p t : every P p -> t \in terms_of p -> exists2 f, P f & t.2 = places_of f.
Proof.
elim: p => /= [k f ? /[!inE] /eqP -> | p IHp q IHq [/IHp ? /IHq ?] | n p IH holds]; first by exists f.
  by rewrite mem_cat => /orP [].
by move=> /flatten_mapP [i /belowP /holds /IH].
Qed.

Lemma count_places f c : natural f -> Z.of_nat (count_mem c (places_of f)) = exponent f c.
Proof.
elim: f => //= - [d e] f IH [/= ? /IH <-].
rewrite count_cat count_nseq Nat2Z.inj_add /=; congr (_ + _).
by case: eqP => _; rewrite ?mul1n ?mul0n //; lia.
Qed.

Lemma len_places f : natural f -> len (places_of f) = degree f.
Proof.
by elim: f => //= - [d e] f IH [/= ? /IH <-];
  rewrite /len size_cat size_nseq Nat2Z.inj_add Z2Nat.id.
Qed.

Lemma additive_terms (F : seq (Z * seq place) -> Z) n p :
  F [::] = 0 -> (forall L L', F (L ++ L') === add A (F L) (F L')) ->
  F (terms_of (Over n p)) === total A n (fun i => F (terms_of (p i))).
Proof.
move=> none cat /=; elim/count_ind: n => [n ? | n ? IH]; first by rewrite total_none // below_none // none.
by rewrite total_next // below_next // map_rcons flatten_rcons cat IH.
Qed.

Lemma value_cat r L L' : value (L ++ L') r === add A (value L r) (value L' r).
Proof. by elim: L => [|t L IH] /=; [|rewrite IH]; ring. Qed.

Lemma coefficient_cat m L L' : coefficient (L ++ L') m === add A (coefficient L m) (coefficient L' m).
Proof. by rewrite /coefficient filter_cat; elim: (filter _ L) => [|t u IH] /=; [|rewrite IH]; ring. Qed.

Lemma value_terms p r : every natural p -> value (terms_of p) r === evaluate A p r.
Proof.
elim: p => [k f | p IHp q IHq [/IHp + /IHq] | n p IH holds]; last first.
- rewrite (additive_terms (value ^~ r)) //; last exact: value_cat.
  by apply: total_congruent => i /holds /IH.
- by rewrite value_cat => -> ->.
rewrite /=; elim: f => [_ | [c e] f IH [/= /Z2Nat.id {2}<- /IH <-]]; first by rewrite /=; ring.
rewrite /places_of /= -/(places_of f); elim: (Z.to_nat e) => [|j IHj]; first by rewrite /= power_zero; ring.
rewrite Nat2Z.inj_succ power_next /=; last lia.
transitivity (mul A (r c) (add A (mul A k (times r (nseq j c ++ places_of f))) 0)); [|rewrite IHj]; ring.
Qed.

Lemma coefficient_lacking f p :
  natural f -> every natural p -> lacks f p -> coefficient (terms_of p) (places_of f) === 0.
Proof.
move=> ?; elim: p => [k g /= ? other | p IHp q IHq [? ?] [? ?] | n p IH holds lacking].
- rewrite /coefficient /=; case: ifP => // /permP same; case: other => c.
  by rewrite -!count_places // same.
- by rewrite coefficient_cat IHp // IHq //; ring.
- rewrite (additive_terms (coefficient ^~ _)) //; last exact: coefficient_cat.
  by apply: total_zero => i ?; apply: IH; [apply: holds | apply: lacking].
Qed.

Lemma coefficient_terms f k p :
  natural f -> every natural p -> has_coefficient f k p -> coefficient (terms_of p) (places_of f) === k.
Proof.
move=> ? holds [|[-> ?]]; last exact: coefficient_lacking.
elim: p holds => [l g _ [-> ->] | p IHp q IHq [? ?] | n p IH holds [j [inside once others]]].
- by rewrite /coefficient /= perm_refl /=; ring.
- rewrite coefficient_cat => - [] [? ?].
    by rewrite IHp // coefficient_lacking //; ring.
  by rewrite IHq // coefficient_lacking //; ring.
- rewrite (additive_terms (coefficient ^~ _)) //; last exact: coefficient_cat.
  rewrite (total_congruent A M n _ (fun i => if i == j then k else 0)).
    by rewrite (total_changed_at A j n _ (fun _ => 0)) ?total_zero ?eqxx // =>
      [|i _ /eqP /negbTE ->] //; ring.
  move=> i ?; case: eqP => [-> | ?]; first by apply: IH => //; apply: holds.
  by apply: coefficient_lacking => //; [apply: holds | apply: others].
Qed.

(** The rule "Roots": two polynomials that differ rarely have a given difference. *)
Lemma roots p p' shift n r0 (P : draw -> Prop) :
  let fit f := [/\ natural f, degree f <= n & each (fun u => D u.1 /\ likely sp A M u.1 chance) f] in
  every fit p -> every fit p' -> 0 <= n ->
  (forall r, near sp D r0 r -> P r -> sub A (evaluate A p r) (evaluate A p' r) === shift) ->
  ~ (forall factors k k', ~ differ_at A M shift p p' factors k k') -> rare sp D r0 P (n * chance).
Proof.
move=> fit fits fits' ? event unlike.
apply: (rare_cases (exists factors k k', differ_at A M shift p p' factors k k')); last first.
  by move=> alike; case: unlike => f k k' ?; apply: alike; exists f, k, k'.
move=> [factors [k [k' [? has has' differ constant]]]].
have [natural_p natural_p'] : every natural p /\ every natural p'.
  by split; [apply: every_weaken fits | apply: every_weaken fits'] => f [].
pose opposite L := [seq (sub A 0 t.1, t.2) | t <- L].
have value_opposite L r : value (opposite L) r === sub A 0 (value L r).
  by elim: L => [|t L IH] /=; [|rewrite IH]; ring.
have coefficient_opposite L m : coefficient (opposite L) m === sub A 0 (coefficient L m).
  by rewrite /coefficient; elim: L => [|t L IH] /=; [|case: ifP => //= _; rewrite IH]; ring.
pose L := terms_of p ++ opposite ([:: (shift, [::])] ++ terms_of p').
apply: rare_weaken (schwartz_zippel n L (places_of factors) r0 _ _) _; last first.
- move=> r close /(event r close) same.
  by rewrite value_cat value_opposite value_cat !value_terms //= -same; ring.
- have good q t : every fit q -> t \in terms_of q ->
      order t <= n /\ {in t.2, forall c, D c /\ likely sp A M c chance}.
    move=> /every_term found /found [f [? ? /eachP places] E]; rewrite /order E len_places //.
    by split => // c /flatten_mapP [u /places ? /nseqP [->]].
  move=> t /[!mem_cat] /orP [|/mapP [u /predU1P [-> | ?] ->]] //; [exact: good | exact: (good p' u)].
rewrite coefficient_cat coefficient_opposite coefficient_cat.
rewrite (coefficient_terms _ k) // (coefficient_terms _ k') //.
have -> : coefficient [:: (shift, [::])] (places_of factors) === 0.
  rewrite /coefficient /=; case: ifP => // /perm_size empty; case: constant => [-> /= | ]; first ring.
  by rewrite -len_places // /len -empty.
by move=> zero; apply/differ/congruent_by_difference; rewrite -zero; ring.
Qed.
End Drawn.

(** The rule "Interpolation": values at enough points determine the coefficients, which are the
    numbers at the places [unknowns]. *)
Lemma interpolation {sp} (unknowns : seq (place * Q)) points D r0 (P : draw -> Prop) :
  let places := map fst unknowns in
  size points = size unknowns -> each_pair (fun a b => ~ a === b) points ->
  each_pair (fun u v => u.1 <> v.1) unknowns ->
  each (fun u => D u.1 /\ likely sp A M u.1 u.2) unknowns ->
  (forall r1 r, near sp D r0 r1 -> near sp (among places) r1 r -> P r1 -> P r ->
     each (fun a => horner (map r places) a === horner (map r1 places) a) points) ->
  rare sp D r0 P (product_of_chances unknowns).
Proof.
move=> places sizes ? ? ? agree; apply: (determined_together sp A M) => // r1 r near1 close P1 Pr.
have difference a : horner [seq sub A (r c) (r1 c) | c <- places] a ===
    sub A (horner (map r places) a) (horner (map r1 places) a).
  by elim: (places) => [|c t IH] /=; [|rewrite IH]; ring.
have /eachP zeros : each (fun k => k === 0) [seq sub A (r c) (r1 c) | c <- places].
  apply: (too_many_roots points) => //; last by rewrite !size_map sizes.
  have /eachP same := agree r1 r near1 close P1 Pr.
  by apply/eachP => a /same ?; rewrite difference; apply/congruent_by_difference.
by move=> c ?; apply/congruent_by_difference/zeros/(map_f (fun c => sub A (r c) (r1 c))).
Qed.
End Field.
