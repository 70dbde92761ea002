#pragma once

#include <functional>
#include <optional>

#include "../formula/evaluator.hpp"
#include "../formula/resolved.hpp"
#include "store.hpp"

namespace hashproof::terms {

/// What an expression stands for: a number, or a vector whose length may be free.
struct Meaning {
  Term number = {};
  Term length = {};
  /// Requires: a position below the length.
  std::function<Meaning(Term position)> at = {};
};

/// A loop over a range stays one term, unless it is short and loops are written out.
enum class Loops : std::uint8_t { Kept, WrittenOut };

bool is_short(Term count);

/// A condition on the free constants, with the text that it was read from.
struct Condition {
  formula::Expression expression;
  std::string text;
};

/// Turns the expressions of one formula into terms, and shows that each has a value for every key
/// and function. Throws Unsupported where it cannot.
class Translator {
 public:
  /// Hypotheses of no use here are passed over, which only proves more. The formula must outlive
  /// this.
  Translator(Store& store, const formula::Resolved& formula, Loops loops,
             const std::vector<Condition>& hypotheses);

  Store& store() const { return *store_; }
  const formula::Resolved& formula() const { return *formula_; }

  Meaning meaning(const formula::Expression& e);
  Term number(const formula::Expression& e);
  Term whole(const formula::Expression& e);
  /// 1 or 0.
  Term truth(const formula::Expression& e);

  /// For an expression from outside the formula, whose names are constants of it, or in `others`.
  Term outer_number(const formula::Expression& e, std::map<std::string, Term> others = {});

  /// Gives an input, a step or the variable of a loop its meaning.
  void bind(std::size_t slot, Meaning meaning);
  void unbind(std::size_t slot);
  Meaning name(std::size_t slot);

  /// Whether the plain evaluator can compute it.
  bool is_computable(const formula::Expression& e) const;
  bool is_computed(std::size_t slot) const { return is_computed_[slot]; }
  formula::Evaluator& evaluator() { return evaluator_; }

  /// Whether a loop of so many rounds becomes a term for each.
  bool writes_out(Term count) const;
  /// A new index, with a letter that the formula does not use.
  Term new_index(Term count);

 private:
  void compute_constants();
  void declare_free_constants(const std::vector<Condition>& hypotheses);
  /// Under `m | n`, n is m times a new constant.
  void write_as_multiple(std::size_t slot, const std::vector<Condition>& hypotheses);
  void define(std::size_t slot, Term value);
  void assume(const formula::Expression& condition, const std::string& text);
  Meaning of_value(const formula::Value& value);
  Term outer_name(const formula::Expression& e);
  Term chain(const formula::Expression& e);
  Meaning element(const formula::Expression& e);
  Meaning slice(const formula::Expression& e);
  Term call(const formula::Expression& e);

  Store* store_;
  const formula::Resolved* formula_;
  Loops loops_;
  formula::Evaluator evaluator_;
  /// By slot.
  std::vector<std::optional<Meaning>> meanings_;
  std::vector<bool> is_computed_;
  std::optional<std::map<std::string, Term>> outer_names_;
  std::size_t depth_ = 0;
  std::size_t indices_named_ = 0;
};

Term number_in(const Meaning& meaning);
Meaning vector_of(Store& store, std::vector<Meaning> entries);

}  // namespace hashproof::terms
