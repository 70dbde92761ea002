(** The sets and operations of hashproof's formulas, and probability as a count.
    An exported theorem is stated with these definitions and Coq's own, and with no others. *)
From Coq Require Export QArith Qround ZArith Znumtheory Lia.
From mathcomp Require Export ssreflect ssrfun ssrbool eqtype ssrnat seq path.
Global Open Scope Z_scope.

Canonical Z_eqType := EqType Z (EqMixin Z.eqb_spec).
Coercion inject_Z : Z >-> Q.

(** * Vectors. Positions count from 0. *)

Definition len {T} (v : seq T) : Z := Z.of_nat (size v).
Definition pick {T} (blank : T) (v : seq T) (i : Z) : T :=
  if i <? 0 then blank else nth blank v (Z.to_nat i).
Definition entry (v : seq Z) (i : Z) : Z := pick 0 v i.
Definition row {T} (v : seq (seq T)) (i : Z) : seq T := pick [::] v i.

(** * Sets, as lists. [locked f] equals [f], and keeps Coq from writing out 2^64 members. *)

(** 0, ..., n - 1 *)
Definition below := locked (fun n => traject Z.succ 0 (Z.to_nat n)).
Definition progression first step count := [seq first + step * i | i <- below count].
Definition range first last := progression first 1 (last - first + 1).
Definition stepped first last step := progression first step ((last - first) / step + 1).
Definition units n := [seq v <- range 1 (n - 1) | Z.gcd v n =? 1].

Definition pairs {T U} (s : seq T) (t : seq U) := [seq (a, b) | a <- s, b <- t].
Definition vectors {T} :=
  locked (fun n (s : seq T) => iter (Z.to_nat n) (allpairs cons s) [:: [::]]).
Definition vectors_of_lengths {T} lengths (s : seq T) := flatten [seq vectors n s | n <- lengths].

(** * Loops *)

Definition fold {T} (s : seq T) (start : Z) (next : Z -> T -> Z) : Z := foldl next start s.
Definition sum {T} (s : seq T) f := fold s 0 (fun total i => total + f i).
Definition product {T} (s : seq T) f := fold s 1 (fun total i => total * f i).
Definition xor_sum {T} (s : seq T) f := fold s 0 (fun total i => Z.lxor total (f i)).

(** * Bits. No formula gives these functions a negative number. *)

Fixpoint ones (a : positive) : Z :=
  match a with xH => 1 | xO a => ones a | xI a => ones a + 1 end.
Definition popcount (a : Z) : Z := if a is Zpos a then ones a else 0.
Definition parity (a : Z) : Z := popcount a mod 2.

Definition rotl (a by_ width : Z) : Z :=
  let (word, left) := (a mod 2 ^ width, by_ mod width) in
  (word * 2 ^ left) mod 2 ^ width + word / 2 ^ (width - left).

(** The lowest comes first. *)
Definition digits (a base : Z) : seq Z :=
  let higher := traject (Z.div ^~ base) (a / base) (Z.to_nat (Z.log2 a)) in
  [seq b mod base | b <- a :: [seq b <- higher | 0 <? b]].

(** A number is also the polynomial over GF(2) that has its bits as coefficients. *)
Definition bits (a : Z) : N := Z.to_N (if a <? 0 then Z.lnot a else a).

Definition carryless_product (a b : N) : N :=
  N.binary_rec _ N0 (fun _ => N.double) (fun _ half => N.lxor (N.double half) b) a.
Definition carryless_remainder (a f : N) : N :=
  let reduce r := if N.eqb (N.size r) (N.size f) then N.lxor r f else r in
  N.binary_rec _ N0 (fun _ r => reduce (N.double r)) (fun _ r => reduce (N.succ_double r)) a.

Definition clmul (a b : Z) : Z := Z.of_N (carryless_product (bits a) (bits b)).
Definition clmod (a f : Z) : Z := Z.of_N (carryless_remainder (bits a) (bits f)).
Definition gfmul (a b f : Z) : Z := clmod (clmul a b) f.

Definition irreducible (f : Z) : Prop :=
  1 < f /\ forall a b, 0 <= a -> 0 <= b -> clmul a b = f -> a = 1 \/ b = 1.

(** * Primes. [prime] is Coq's own, and [is_primeP] shows that this test agrees with it. *)

(** None of [count] numbers from [d] on divides [n]. *)
Fixpoint divides_none (count : nat) (d n : Z) : bool :=
  if count is S fewer then if n mod d =? 0 then false else divides_none fewer (d + 1) n else true.

Definition is_prime (n : Z) : bool := (1 <? n) && divides_none (Z.to_nat (Z.sqrt n - 1)) 2 n.

(** There is a prime between n + 1 and 2n + 2. *)
Fixpoint prime_from (tries : nat) (n : Z) : Z :=
  if tries is S fewer then if is_prime n then n else prime_from fewer (n + 1) else n.
Definition nth_prime (rank : Z) : Z := Z.iter rank (fun p => prime_from (Z.to_nat (p + 2)) (p + 1)) 0.

(** * Probability *)

(** The share of the members of [s] for which the event happens. *)
Definition Pr {T} (s : seq T) (event : pred T) : Q := (len (filter event s) / len s)%Q.
