(** Range reduction: few values, or few differences, of a term fold into one. *)
From Coq Require Import Lqa.
Require Export Hashproof.Bits.

(** The rules "Range reduction". [g] is the value or the difference before it is reduced. *)
Lemma reduction {sp} (g : draw -> Z) (G : Z -> Prop) n chance D r0 (P : draw -> Prop) :
  few n G -> (0 <= chance)%Q -> (forall r, near sp D r0 r -> P r -> G (g r)) ->
  (forall r1, near sp D r0 r1 -> P r1 -> rare sp D r0 (fun r => P r /\ g r = g r1) chance) ->
  rare sp D r0 P (n * chance).
Proof. exact: rare_one_of. Qed.

Lemma few_in_range low n : 0 <= n -> few n (fun v => low <= v < low + n).
Proof. by move=> ?; apply: few_close => //; lia. Qed.

Lemma few_equal y : few 1 (fun v => v = y).
Proof. by apply: few_close => //; lia. Qed.

Lemma close_in_run scale shift d n v w : 0 < scale -> 0 < d <= scale * n ->
  (scale * v + shift) / d = (scale * w + shift) / d -> 1 - n <= v - w < 1 - n + (2 * n - 1).
Proof.
move=> ? [positive ?] same; have := Z.mod_pos_bound (scale * v + shift) d positive.
by have := Z.mod_pos_bound (scale * w + shift) d positive; rewrite !Z.mod_eq ?same; nia.
Qed.

Lemma few_in_run scale shift d n y : 0 < scale -> 0 < d <= scale * n ->
  few n (fun v => (scale * v + shift) / d = (scale * y + shift) / d).
Proof.
move=> ? ?; apply: few_close => [|v w <- /esym]; first nia.
by move/(close_in_run _ _ _ n); lia.
Qed.

Lemma few_multiples range m : 0 < m -> 0 < range ->
  few ((range - 1) / m * 2 + 1) (fun v => - range < v < range /\ congruent integers m v 0).
Proof.
move=> ? ?; have ? : 0 <= (range - 1) / m by apply: Z.div_pos; lia.
apply: (few_by_code (fun v => v / m + (range - 1) / m)); first lia.
  move=> v [? /congruentP [q]]; rewrite Z.sub_0_r => ?; subst v; rewrite Z.div_mul; last lia.
  by have := Z.div_le_lower_bound (range - 1) m q; have := Z.div_le_lower_bound (range - 1) m (- q); lia.
move=> v w [_ /congruentP [p]] + [_ /congruentP [q]]; rewrite !Z.sub_0_r => -> ->.
by rewrite !Z.div_mul; nia.
Qed.

(** A given difference of the quotients leaves a run of differences. *)
Lemma quotients_apart N d a b y : 0 <= N -> 0 < d -> congruent integers N (a / d - b / d) y ->
  0 <= (a - b - y * d + d - 1) mod (N * d) < 0 + (2 * d - 1).
Proof.
move=> ? positive /congruentP [q ?].
have := Z.mod_pos_bound a d positive; have := Z.mod_pos_bound b d positive => ? ?.
rewrite (_ : a - b - _ + _ - _ = a mod d - b mod d + d - 1 + q * (N * d)) ?Z_mod_plus_full; last first.
  by rewrite !Z.mod_eq; nia.
case: (Z.eq_dec N 0) => [-> | ?]; first by rewrite Z.mul_0_l Zmod_0_r; lia.
set e := _ - 1; have := Z.mod_le e (N * d); have := Z.mod_pos_bound e (N * d); nia.
Qed.

(** The rule "Fields of bits": an xor of two words gives that of each of their fields. *)
Lemma fields low e size f a b a' b' : two_to low e -> size = 0 \/ two_to size f ->
  Z.lxor a b = Z.lxor a' b' ->
  Z.lxor (a / low mod size) (b / low mod size) = Z.lxor (a' / low mod size) (b' / low mod size).
Proof.
by move=> ? [-> | ?] same; rewrite ?Zmod_0_r -?(xor_mod size f) // -!(xor_div low e) // same.
Qed.
