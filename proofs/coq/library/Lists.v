(** The members and sizes of the sets of Language.v, and how to say that a set is small. *)
Require Export Hashproof.Language.

Section Length.
Context {T : Type}.
Implicit Type s : seq T.

Lemma len_ge0 s : 0 <= len s. Proof. rewrite /len; lia. Qed.
Lemma len_cons a s : len (a :: s) = len s + 1. Proof. rewrite /len [size _]/=; lia. Qed.
Lemma len_map {U} (f : T -> U) s : len (map f s) = len s. Proof. by rewrite /len size_map. Qed.

Lemma len_split (p : pred T) s : len s = len (filter p s) + len (filter (predC p) s).
Proof. rewrite /len !size_filter -(count_predC p s) -plusE; lia. Qed.

Lemma pick_nth (blank : T) s i : pick blank s (Z.of_nat i) = nth blank s i.
Proof. by rewrite /pick Nat2Z.id; case: Z.ltb_spec => //; lia. Qed.

Lemma pick_outside (blank : T) s i : ~ 0 <= i < len s -> pick blank s i = blank.
Proof.
rewrite /pick /len; case: Z.ltb_spec => // ? ?; apply/nth_default/leP; lia.
Qed.

Lemma eq_vectors (blank : T) s t :
  len s = len t -> (forall i, 0 <= i < len s -> pick blank s i = pick blank t i) -> s = t.
Proof.
rewrite /len => sizes same; apply: (eq_from_nth (x0 := blank)) => [|i /ltP ?]; first lia.
by rewrite -!pick_nth same //; lia.
Qed.
End Length.

Lemma len_subset {T : eqType} (s t : seq T) : uniq s -> {subset s <= t} -> len s <= len t.
Proof. by move=> /uniq_leq_size le /le /leP; rewrite /len; lia. Qed.

Lemma pick_in {T : eqType} (blank : T) s i : 0 <= i < len s -> pick blank s i \in s.
Proof. rewrite /pick /len; case: Z.ltb_spec => ? ?; [lia | apply/mem_nth/ltP; lia]. Qed.

Lemma has_largest {T : eqType} (f : T -> Z) (s : seq T) a :
  a \in s -> exists2 top, top \in s & {in s, forall b, f b <= f top}.
Proof.
case: s => // b s _; elim: s b => [|c s IH] b.
  by exists b => [|d /[!inE] /eqP ->]; [apply: mem_head | lia].
have [top inside highest] := IH c; case: (Z.le_gt_cases (f b) (f top)) => ?.
  by exists top => [|d /predU1P [-> | /highest]] //; rewrite inE inside orbT.
by exists b => [|d /predU1P [-> | /highest]]; [apply: mem_head | lia..].
Qed.

(** * Ranges *)

Lemma belowE n : below n = map Z.of_nat (iota 0 (Z.to_nat n)).
Proof.
rewrite /below -lock -[0]/(Z.of_nat O); elim: (Z.to_nat n) O => // k IH i.
by rewrite trajectS -Nat2Z.inj_succ IH.
Qed.

Lemma belowP {n i} : reflect (0 <= i < n) (i \in below n).
Proof.
rewrite belowE; apply: (iffP mapP) => [[k] | ?]; first by rewrite mem_iota add0n => /ltP; lia.
by exists (Z.to_nat i); [rewrite mem_iota add0n; apply/ltP|]; lia.
Qed.

Lemma uniq_below n : uniq (below n).
Proof. by rewrite belowE map_inj_uniq ?iota_uniq //; apply: Nat2Z.inj. Qed.

Lemma len_below n : 0 <= n -> len (below n) = n.
Proof. by rewrite belowE /len size_map size_iota; lia. Qed.

Lemma below_none n : n <= 0 -> below n = [::].
Proof. by rewrite belowE; case: n => //; lia. Qed.

Lemma below_next n : 0 <= n -> below (n + 1) = rcons (below n) n.
Proof.
by move=> ?; rewrite !belowE Z2Nat.inj_add // plusE iotaD map_cat cats1 add0n Z2Nat.id.
Qed.

Lemma count_ind (P : Z -> Prop) :
  (forall n, n <= 0 -> P n) -> (forall n, 0 <= n -> P n -> P (n + 1)) -> forall n, P n.
Proof.
move=> none next n; case: (Z.le_ge_cases n 0); first exact: none.
by move: n; apply: natlike_ind => //; apply: none.
Qed.

Lemma pick_below {T} (blank : T) f n i : 0 <= i < n -> pick blank (map f (below n)) i = f i.
Proof.
move=> ?; have inside : (Z.to_nat i < Z.to_nat n)%nat by apply/ltP; lia.
have -> : i = Z.of_nat (Z.to_nat i) by lia.
by rewrite pick_nth belowE -map_comp (nth_map O) ?size_iota // nth_iota.
Qed.

Lemma as_picks {T} (blank : T) s : s = map (pick blank s) (below (len s)).
Proof.
apply: (eq_vectors blank) => [|i ?]; last by rewrite pick_below.
by rewrite len_map len_below //; apply: len_ge0.
Qed.

Lemma progressionP {first step count v} :
  reflect (exists2 i, 0 <= i < count & v = first + step * i) (v \in progression first step count).
Proof. by apply: (iffP mapP) => - [i /belowP]; exists i. Qed.

Lemma uniq_progression first step count : 0 < step -> uniq (progression first step count).
Proof. by move=> ?; rewrite map_inj_uniq ?uniq_below // => i j; nia. Qed.

(** * Pairs and vectors *)

Lemma mem_pairs {T U : eqType} (s : seq T) (t : seq U) a b :
  ((a, b) \in pairs s t) = (a \in s) && (b \in t).
Proof. by apply/allpairsP/andP => [[[? ?] [? ? [-> ->]]] | []] //; exists (a, b). Qed.

Lemma mem_vectors {T : eqType} n (s v : seq T) :
  0 <= n -> v \in vectors n s <-> len v = n /\ {subset v <= s}.
Proof.
move=> /Z2Nat.id {2}<-; rewrite /vectors -lock /len.
elim: (Z.to_nat n) v => [|k IH] v; first by case: v => //; split => // - [].
rewrite iterS; split => [/allpairsP [[a u] [/= ? /IH [? sub] ->]] | ].
  by split => [|b /predU1P [-> | /sub]] //; rewrite [size _]/=; lia.
case: v => [[] // | a u]; rewrite [size _]/= => - [? /allP /andP [? /allP ?]].
by apply: allpairs_f => //; apply/IH; split => //; lia.
Qed.

Lemma uniq_vectors {T : eqType} n (s : seq T) : uniq s -> uniq (vectors n s).
Proof.
rewrite /vectors -lock => ?; elim: (Z.to_nat n) => //= k ?.
by apply: allpairs_uniq => // - [? ?] [? ?] _ _ [-> ->].
Qed.

(** * Conditions on a list, in a form that Coq can write out *)

Fixpoint each {T} (P : T -> Prop) (s : seq T) : Prop :=
  if s is a :: s then P a /\ each P s else True.
Fixpoint each_pair {T} (R : T -> T -> Prop) (s : seq T) : Prop :=
  if s is a :: s then each (R a) s /\ each_pair R s else True.

Lemma eachP {T : eqType} (P : T -> Prop) s : each P s <-> {in s, forall a, P a}.
Proof.
elim: s => //= a s ->; split => [[? rest] b /predU1P [-> | /rest] // | holds].
by split => [|b inside]; apply: holds; rewrite inE ?eqxx ?inside ?orbT.
Qed.

Lemma each_pair_uniq {T} {U : eqType} (f : T -> U) s :
  each_pair (fun a b => f a <> f b) s <-> uniq (map f s).
Proof.
elim: s => //= a s ->; suff -> : each (fun b => f a <> f b) s <-> f a \notin map f s.
  by split => /andP.
elim: s => //= b s ->; rewrite inE negb_or.
by split => [[/eqP -> ->] | /andP [/eqP]].
Qed.

(** * Small sets *)

(** At most [n] numbers have the property. *)
Definition few (n : Z) (P : Z -> Prop) :=
  forall s : seq Z, uniq s -> {in s, forall v, P v} -> len s <= n.

Lemma few_weaken n n' (P P' : Z -> Prop) :
  few n P -> n <= n' -> (forall v, P' v -> P v) -> few n' P'.
Proof. by move=> small ? sub s /small le holds; apply: Z.le_trans (le _) _ => // v /holds /sub. Qed.

Lemma few_le n n' (P : Z -> Prop) : few n P -> n <= n' -> few n' P.
Proof. by move=> small ?; apply: few_weaken small _ _. Qed.

Lemma few_by_code (code : Z -> Z) n (P : Z -> Prop) :
  0 <= n -> (forall v, P v -> 0 <= code v < n) ->
  (forall v w, P v -> P w -> code v = code w -> v = w) -> few n P.
Proof.
move=> /len_below size inside injective s ? holds; rewrite -size -(len_map code s).
apply: len_subset => [|i /mapP [v /holds /inside /belowP ? ->] //].
by rewrite map_inj_in_uniq // => v w /holds ? /holds; apply: injective.
Qed.

Lemma few_without u n (P : Z -> Prop) : few n P -> P u -> few (n - 1) (fun v => P v /\ v <> u).
Proof.
move=> small ? s unique holds; suff: len (u :: s) <= n by rewrite len_cons; lia.
apply: small => [|v /predU1P [-> | /holds []] //].
by rewrite /= unique andbT; apply/negP => /holds [].
Qed.

(** Numbers that are close to each other have a least one to count from. *)
Lemma few_close n (P : Z -> Prop) : 0 <= n -> (forall v w, P v -> P w -> v - w < n) -> few n P.
Proof.
move=> ? close; have [n0 | ?] : n = 0 \/ 0 < n by lia.
  by case=> // v s _ /(_ v (mem_head _ _)) Pv; have := close v v Pv Pv; lia.
apply: (few_by_code (fun v => v mod n)) => // [v _ | v w Pv Pw]; first exact: Z.mod_pos_bound.
have := close v w Pv Pw; have := close w v Pw Pv; rewrite !Z.mod_eq; try lia.
by move: (v / n) (w / n) => i j ? ? ?; have: i = j; nia.
Qed.
