(** All that an exported proof uses. *)
Require Export Hashproof.Injective Hashproof.Rank Hashproof.Recoding Hashproof.Reduction.

Ltac has_bits_from :=
  cbv beta;
  lazymatch goal with
  | |- bits_from _ _ (fun t => t) => exact (bits_from_self _)
  | |- bits_from _ _ (fun t => @?row t mod ?M) =>
      eapply (bits_from_mod M _ _ _ row); [find_exponent | linear | has_bits_from]
  | |- bits_from _ _ (fun t => @?row t / ?M) =>
      eapply (bits_from_div M _ _ _ row); [find_exponent | has_bits_from]
  end.

Lemma bits_from_same s s' width row : bits_from s' width row -> s' = s -> bits_from s width row.
Proof. by move=> ? <-. Qed.

Ltac is_window := eapply bits_from_same; [has_bits_from | lia].
