(** What the rules need to know of the set of a key or of a parameter. *)
From Coq Require Import Zpow_facts.
Require Export Hashproof.Integers.

Definition within (low high v : Z) := low <= v <= high.

(** All members have the property. *)
Definition described {T : eqType} (s : seq T) (P : T -> Prop) := forall v, v \in s -> P v.

Definition vector {T} shortest longest (P : T -> Prop) (v : seq T) :=
  within shortest longest (len v) /\ forall blank i, 0 <= i < len v -> P (pick blank v i).

(** At least [count] members, from [low] to [high]. *)
Definition spread (s : seq Z) low high count :=
  0 < count <= len s /\ {in s, forall v, low <= v <= high}.

Definition stepping (s : seq Z) low step count :=
  [/\ 0 < step, 0 < count & s =i progression low step count].

(** The members are exactly the numbers with the property. *)
Definition members (s : seq Z) (P : Z -> Prop) := forall v, v \in s <-> P v.

Lemma members_below n : members (below n) (fun v => 0 <= v < n).
Proof. by move=> v; split => /belowP. Qed.

Lemma members_range a b : members (range a b) (fun v => a <= v <= b).
Proof. by move=> v; split => [/progressionP [i] | ?]; [|apply/progressionP; exists (v - a)]; lia. Qed.

Lemma members_progression a step count : 0 < step ->
  members (progression a step count) (fun v => a <= v < a + step * count /\ (v - a) mod step = 0).
Proof.
move=> ? v; split => [/progressionP [i ? ->] | [? /Zmod_divide [|i ?]]]; try lia.
  by rewrite Z.add_simpl_l (Z.mul_comm step i) Z_mod_mult; nia.
by apply/progressionP; exists i; nia.
Qed.

Lemma members_stepped a b step : 0 < step ->
  members (stepped a b step) (fun v => a <= v <= b /\ (v - a) mod step = 0).
Proof.
move=> positive v; rewrite members_progression //.
have := Z.div_mod (b - a) step; have := Z.mod_pos_bound (b - a) step positive => ? ?.
split => - [? /[dup] /Zmod_divide [|i ?]]; try lia; split => //.
have: i <= (b - a) / step by nia.
by move/(Z.mul_le_mono_pos_l _ _ _ positive); lia.
Qed.

Lemma members_filter s P (p : pred Z) : members s P -> members (filter p s) (fun v => P v /\ p v = true).
Proof. by move=> all v; rewrite mem_filter -all; split => [/andP [] | [-> ->]]. Qed.

Lemma members_units_prime p : prime p -> members (units p) (fun v => 1 <= v <= p - 1).
Proof.
move=> ? v; rewrite (members_filter _ _ _ (members_range _ _)); split => [[] // | ?]; split => //.
by apply/Z.eqb_eq/Zgcd_1_rel_prime/rel_prime_le_prime => //; lia.
Qed.

Lemma members_units_two M e : M = 2 ^ e /\ 0 <= e ->
  members (units M) (fun v => 1 <= v <= M - 1 /\ v mod 2 = 1).
Proof.
move=> [-> ?] v; rewrite (members_filter _ _ _ (members_range _ _)) Z.eqb_eq.
split => - [range odd]; split => //; last first.
  apply/Zgcd_1_rel_prime/rel_prime_Zpower_r => //.
  by apply: rel_prime_mod_rev => //; rewrite odd; apply: rel_prime_1.
have [/Zmod_divide even | //] : v mod 2 = 0 \/ v mod 2 = 1 by have := Z.mod_pos_bound v 2; lia.
have ? : e <> 0 by move=> zero; rewrite zero /= in range; lia.
have /Z.divide_pos_le : (2 | 1); last lia.
by rewrite -odd; apply: Z.gcd_greatest; [apply: even | apply: Zpower_divide]; lia.
Qed.

Lemma stepping_members s P low step count : members s P -> 0 < step -> 0 < count ->
  (forall v, P v <-> low <= v < low + step * count /\ (v - low) mod step = 0) ->
  stepping s low step count.
Proof.
move=> all positive ? same; split => // v; apply/Bool.eq_true_iff_eq.
by rewrite [X in X <-> _]all [X in _ <-> X](members_progression _ _ _ positive).
Qed.

Lemma stepping_computed s low step count :
  [&& 0 <? step, 0 <? count & perm_eq s (progression low step count)] -> stepping s low step count.
Proof. by case/and3P => /Z.ltb_lt ? /Z.ltb_lt ? /perm_mem. Qed.

Lemma spread_stepping s low step count high :
  stepping s low step count -> high = low + step * (count - 1) -> spread s low high count.
Proof.
move=> [? ? set] ->; split => [|v /[!set] /progressionP [i ? ->]]; last nia.
split => //; rewrite -{1}(len_below count) -1?(len_map (fun i => low + step * i) (below _)); try lia.
by apply: len_subset => [|v /[!set] //]; apply: uniq_progression.
Qed.

Lemma spread_computed s low high count :
  [&& 0 <? count, count <=? len s & all (fun v => (low <=? v) && (v <=? high)) s] ->
  spread s low high count.
Proof.
case/and3P => /Z.ltb_lt ? /Z.leb_le ? /allP inside; split => //.
by move=> v /inside /andP [/Z.leb_le ? /Z.leb_le].
Qed.

Lemma uniq_range a b : uniq (range a b).
Proof. exact: uniq_progression. Qed.

(** * Keys *)

Lemma described_spread s low high count : spread s low high count -> described s (within low high).
Proof. by case. Qed.

Lemma described_members s P low high :
  members s P -> (forall v, P v -> low <= v <= high) -> described s (within low high).
Proof. by move=> all inside v /all /inside. Qed.

Lemma described_filter {T : eqType} (s : seq T) p P : described s P -> described (filter p s) P.
Proof. by move=> all v /[!mem_filter] /andP [_ /all]. Qed.

Lemma described_vectors {T : eqType} (s : seq T) P n n' :
  n = n' -> 0 <= n' -> described s P -> described (vectors n s) (vector n' n' P).
Proof.
move=> -> ? all v /mem_vectors [] // size sub.
by split => [|blank i ?]; [rewrite /within; lia | apply/all/sub/pick_in].
Qed.

Lemma described_lengths {T : eqType} (s : seq T) P a b a' b' : a = a' -> b = b' -> 0 <= a' ->
  described s P -> described (vectors_of_lengths (range a b) s) (vector a' b' P).
Proof.
move=> -> -> ? all v /flatten_mapP [n /members_range ? /(described_vectors s P n n)] [] //; first lia.
by rewrite /vector /within; split => //; lia.
Qed.

Lemma described_pairs {T U : eqType} (s : seq T) (t : seq U) P P' :
  described s P -> described t P' -> described (pairs s t) (fun v => P v.1 /\ P' v.2).
Proof. by move=> first second [a b]; rewrite mem_pairs => /andP [/first ? /second]. Qed.

Lemma described_computed s low high :
  all (fun v => (low <=? v) && (v <=? high)) s -> described s (within low high).
Proof. by move=> /allP inside v /inside /andP [/Z.leb_le ? /Z.leb_le]. Qed.

(** * Primes *)

Definition primes_from least (s : seq Z) := {in s, forall p, prime p /\ least <= p}.

Lemma primes_computed least s : all (fun p => is_prime p && (least <=? p)) s -> primes_from least s.
Proof. by move=> /allP tested p /tested /andP [/is_primeP ? /Z.leb_le]. Qed.
