(** All that an exported proof uses. *)
Require Export Hashproof.Conditions.

(** A file names the version that it was written for. *)
Definition format_version_1 := tt.
