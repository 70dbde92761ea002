#pragma once

#include <array>
#include <deque>
#include <functional>
#include <map>
#include <tuple>
#include <unordered_map>
#include <utility>

#include "../formula/work.hpp"
#include "term.hpp"

namespace hashproof::terms {

/// What is assumed of the free constants.
struct Hypothesis {
  enum class Says : std::uint8_t { NotNegative, Prime, Odd };
  Says says;
  Term term;
  /// As the user wrote it. Empty for what always holds.
  std::string text;
};

using Hypotheses = std::bitset<128>;

/// Owns the terms of one proof, with its hypotheses and what was derived from them.
/// Everything that builds a term throws OutOfReach once the work is spent.
class Store {
 public:
  explicit Store(std::uint64_t operations) : work_(operations), one_(make({.number = 1})) {}
  Store(const Store&) = delete;
  Store& operator=(const Store&) = delete;

  Term number(const Rational& value) { return value == 1 ? one_ : make({.number = value}); }
  /// The node as it is. The functions of polynomial.hpp and operations.hpp make normal forms.
  Term make(Node node);
  /// A new symbol. For a vector, the term only carries it.
  Term declare(Symbol symbol);
  Term index(const std::string& name, Term count);
  /// Another index with the same range, which is the same one at each call.
  Term twin(Term index);
  /// The n-th of some symbols about which nothing is known but that they are not negative.
  Term slack(std::size_t n);

  /// Such a symbol for the difference of these two terms.
  Term excess(Term larger, Term smaller);

  const Symbols& with_role(Role role) const { return roles_[static_cast<std::size_t>(role)]; }
  /// As terms, in the order of their declarations.
  std::vector<Term> members(const Symbols& symbols) const;

  /// Requires: nothing that depends on it was asked so far.
  void assume(Hypothesis hypothesis);
  /// Whether a hypothesis says just this. It then counts as used.
  bool rest_on(Hypothesis::Says says, Term term);
  const std::vector<Hypothesis>& hypotheses() const { return hypotheses_; }

  void charge(std::uint64_t operations) { work_.charge(operations); }

  /// The hypotheses that answers have rested on since this was last cleared.
  Hypotheses used;
  /// Says whether a number is proven prime. It is asked once for each.
  std::function<bool(const Integer&)> is_proven_prime;
  /// What print() writes for a term.
  std::map<Term, std::string> names;

  /// Answers that were found, by their questions.
  struct Remembered {
    Term answer;
    Hypotheses used;
  };
  enum class Question : std::uint8_t { Sign, Lowest, Residue, Field };
  std::map<std::tuple<Question, Term, Term>, Remembered> answers;
  /// Some values of the free constants that meet the hypotheses. They only save work.
  std::vector<std::map<Term, Term>> examples;

  /// Computes an answer once. While it is being computed, the answer is null.
  template <class Compute>
  Term remembered(Question question, Term first, Term second, const Compute& compute) {
    const auto [entry, is_new] = answers.try_emplace({question, first, second});
    if (is_new) {
      const Hypotheses outer = std::exchange(used, {});
      const Nesting nesting(depth_);
      entry->second.answer = compute();
      entry->second.used = entry->second.answer ? used : Hypotheses();
      used = outer;
    }
    used |= entry->second.used;
    return entry->second.answer;
  }

 private:
  /// Keeps recursion within the stack.
  class Nesting {
   public:
    explicit Nesting(std::size_t& depth);
    Nesting(const Nesting&) = delete;
    Nesting& operator=(const Nesting&) = delete;
    ~Nesting() { --*depth_; }

   private:
    std::size_t* depth_;
  };

  formula::Work work_;
  std::size_t depth_ = 0;
  std::deque<Node> nodes_;
  std::unordered_multimap<std::uint64_t, const Node*> by_hash_;
  std::deque<Symbol> symbols_;
  std::vector<Term> symbol_terms_;
  std::array<Symbols, 6> roles_;
  std::map<Term, Term> twins_;
  std::map<std::size_t, Term> slacks_;
  std::map<std::pair<Term, Term>, Term> excesses_;
  std::vector<Hypothesis> hypotheses_;
  /// Nearly every factor has it as its exponent.
  Term one_;
};

}  // namespace hashproof::terms
