(** The parameters of a family, seen as numbers at places. Each is drawn from its own set. *)
Require Export Hashproof.Lists.

(** The way from the tuple of all parameters to one number in it. *)
Definition place := seq Z.
Definition draw := place -> Z.

(** A place that does not exist has the one value 0. *)
Record space := Space {
  outcome : eqType;
  outcomes : seq outcome;
  values : place -> seq Z;
  read : outcome -> draw;
  build : draw -> outcome;
  blank : outcome }.

Definition fits sp (r : draw) := forall c, r c \in values sp c.

(** The outcomes are the choices of a value at each place, and each choice is there once. *)
Record lawful sp : Prop := Lawful {
  uniq_outcomes : uniq (outcomes sp);
  uniq_values : forall c, uniq (values sp c);
  read_blank : forall c, read sp (blank sp) c = 0;
  read_fits : forall a, a \in outcomes sp -> fits sp (read sp a);
  build_read : forall a r, a \in outcomes sp -> read sp a =1 r -> build sp r = a;
  read_build : forall r, fits sp r -> build sp r \in outcomes sp /\ read sp (build sp r) =1 r }.

Lemma fits_nothing (r : draw) c : r c \in [:: 0] -> 0 = r c.
Proof. by rewrite inE => /eqP. Qed.

Definition no_numbers :=
  Space _ [:: tt] (fun _ => [:: 0]) (fun _ _ => 0) (fun _ => tt) tt.

Lemma lawful_no_numbers : lawful no_numbers.
Proof. by split => // [[] // | r fit]; split => // c; apply/fits_nothing/fit. Qed.

Definition one_number (s : seq Z) :=
  Space _ s (fun c => if c is [::] then s else [:: 0]) (fun a c => if c is [::] then a else 0)
    (fun r => r [::]) 0.

Lemma lawful_one_number s : uniq s -> lawful (one_number s).
Proof.
move=> ?; split => //= [[] | [] | a ? [] | a r _ <- | r fit] //.
by split => [|[|i c]] //; [apply: (fit [::]) | apply/fits_nothing/(fit (i :: c))].
Qed.

(** The places of the first start with 1, and those of the second with 0. *)
Definition by_side {T} (first second : place -> T) (none : T) (c : place) :=
  match c with 1 :: c => first c | 0 :: c => second c | _ => none end.

Definition both s t :=
  Space _ (pairs (outcomes s) (outcomes t)) (by_side (values s) (values t) [:: 0])
    (fun a => by_side (read s a.1) (read t a.2) 0)
    (fun r => (build s (fun c => r (1 :: c)), build t (fun c => r (0 :: c)))) (blank s, blank t).

Lemma lawful_both s t : lawful s -> lawful t -> lawful (both s t).
Proof.
move=> [? ? ? fits1 inverse1 build1] [? ? ? fits2 inverse2 build2]; split => /=.
- by apply: allpairs_uniq => // - [? ?] [? ?].
- by case=> [|[|[]|]] /=.
- by case=> [|[|[]|]] /=.
- by move=> [a b]; rewrite mem_pairs => /andP [/fits1 ? /fits2 ?] [|[|[]|]] /=.
- move=> [a b] r; rewrite mem_pairs => /andP [? ?] same.
  by rewrite (inverse1 a) ?(inverse2 b) // => c; rewrite -same.
- move=> r fit; rewrite mem_pairs.
  have [-> ?] := build1 _ (fun c => fit (1 :: c)); have [-> ?] := build2 _ (fun c => fit (0 :: c)).
  by split => // c; move: (fit c); case: c => [|[|[]|]] //= *; apply: fits_nothing.
Qed.

Definition many n s :=
  Space _ (vectors n (outcomes s))
    (fun c => if c is i :: c then if i \in below n then values s c else [:: 0] else [:: 0])
    (fun v c => if c is i :: c then read s (pick (blank s) v i) c else 0)
    (fun r => [seq build s (fun c => r (i :: c)) | i <- below n]) [::].

Lemma lawful_many n s : 0 <= n -> lawful s -> lawful (many n s).
Proof.
move=> n_ge0 [? ? zero fit inverse built]; have members := mem_vectors n (outcomes s) ^~ n_ge0.
split => /=.
- exact: uniq_vectors.
- by case=> // i c; case: ifP.
- by case=> // i c; rewrite pick_outside // /len /=; lia.
- move=> v /members [size sub] [|i c] //=; case: belowP; rewrite -size => ?.
    exact/fit/sub/pick_in.
  by rewrite pick_outside ?zero.
- move=> v r /members [<- sub] same; rewrite [RHS](as_picks (blank s)).
  by apply/eq_in_map => i /belowP ?; apply: inverse => [|c]; [apply/sub/pick_in | rewrite -same].
- move=> r fits_r; have part i : i \in below n -> fits s (fun c => r (i :: c)).
    by move=> inside c; move: (fits_r (i :: c)); rewrite /= inside.
  split; first apply/members.
    by rewrite len_map len_below //; split => // ? /mapP [i /part /built [? _] ->].
  move=> c; move: (fits_r c); case: c => [|i c] /=; first exact: fits_nothing.
  case: belowP => [/[dup] ? /belowP /part /built [_ same] | ? /fits_nothing <-].
    by rewrite pick_below.
  by rewrite pick_outside // len_map len_below.
Qed.

(** A number that stands for an outcome of [s], such as a word for its two halves. *)
Definition recoded (set : seq Z) s (decode : Z -> outcome s) (encode : outcome s -> Z) :=
  Space _ set (values s) (fun v => read s (decode v)) (fun r => encode (build s r)) 0.

Lemma lawful_recoded set s decode encode : lawful s -> uniq set -> decode 0 = blank s ->
  {in set, forall v, decode v \in outcomes s /\ encode (decode v) = v} ->
  {in outcomes s, forall a, encode a \in set /\ decode (encode a) = a} ->
  lawful (recoded set s decode encode).
Proof.
move=> [? ? ? fit inverse built] ? zero decoded encoded; split => //=; first by rewrite zero.
- by move=> v /decoded [/fit].
- by move=> v r /decoded [inside ?] /(inverse _ _ inside) ->.
- by move=> r /built [/encoded [? ->]].
Qed.

(** * The set at a place *)

Lemma values_first s t c set : values s c = set -> values (both s t) (1 :: c) = set.
Proof. by []. Qed.
Lemma values_second s t c set : values t c = set -> values (both s t) (0 :: c) = set.
Proof. by []. Qed.
Lemma values_entry n s i c set : 0 <= i < n -> values s c = set -> values (many n s) (i :: c) = set.
Proof. by move=> /belowP /= ->. Qed.
Lemma values_number set : values (one_number set) [::] = set.
Proof. by []. Qed.
