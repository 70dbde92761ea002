#pragma once

#include "spelling.hpp"
#include "step_writer.hpp"
#include "theorem.hpp"

namespace hashproof::coq {

/// What the tactics of every step find among their hypotheses: the constants and hypotheses in
/// normal form, the sets, and the space of draws. Throws Unexportable.
class Context {
 public:
  Context(calculus::Setting& setting, const FormulaText& typed, TermText& normal, Speller& speller);

  /// Of the constants, the hypotheses and the buckets.
  Script constants(const Theorem& theorem);
  Script sets();
  /// Proves the small ones, and adds the others to the assumptions.
  Script fields(const std::set<Ring>& rings, std::vector<Assumption>& assumptions);
  /// How the powers of two that were written are related. Ask when nothing more will be.
  Script powers();

 private:
  bool has_input(const formula::Expression& e, bool is_in_loop) const;
  void require_unrounded(const formula::Expression& e, bool is_in_loop);
  void add_equations(const formula::Expression& e, Script& script, bool is_in_loop = false);
  void add_set(const Code& set, const terms::Values& values, bool is_listed, Script& script);
  Code space_of(const Symbol& parameter, const Code& set, Script& script);
  void relate(Term whole, std::string_view op, const Integer& gap, const Code& product,
              Script& script);
  void relate_pair(Term e, Term f, const std::vector<Term>& all, Script& script);
  Code text(Term term) { return (*normal_)(term); }

  calculus::Setting* setting_;
  const FormulaText* typed_;
  TermText* normal_;
  Speller* speller_;
  std::set<std::string> stated_;
  std::set<Ring> prime_orders_;
};

}  // namespace hashproof::coq
