#include "circuit.hpp"

#include <algorithm>
#include <cadical.hpp>
#include <cstdlib>
#include <utility>

#include "../../../families/compile/graph.hpp"

namespace hashproof::solver {

Circuit::Circuit() : solver_(std::make_unique<CaDiCaL::Solver>()) {
  solver_->set("quiet", 1);
  // It would go through all clauses before each search.
  solver_->set("lucky", 0);
  solver_->set("phase", 0);
  require({one});
}

Circuit::~Circuit() = default;

std::pair<Bit, bool> Circuit::output_of(Gate gate, Bit a, Bit b, Bit c) {
  constexpr std::size_t most_gates = 150'000;
  const auto [entry, is_new] = gates_.try_emplace({static_cast<int>(gate), a, b, c});
  if (is_new) entry->second = unknown();
  if (gates_.size() > most_gates) throw compile::Unsupported();
  return {entry->second, is_new};
}

Bit Circuit::both(Bit a, Bit b) {
  if (std::abs(a) > std::abs(b)) std::swap(a, b);
  if (a == zero || a == -b) return zero;
  if (a == one || a == b) return b;
  const auto [out, is_new] = output_of(Gate::And, a, b);
  if (!is_new) return out;
  require({-out, a});
  require({-out, b});
  require({out, -a, -b});
  return out;
}

Bit Circuit::differ(Bit a, Bit b) {
  if (a < 0) return -differ(-a, b);
  if (b < 0) return -differ(a, -b);
  if (a > b) std::swap(a, b);
  if (a == b) return zero;
  if (a == one) return -b;
  const auto [out, is_new] = output_of(Gate::Xor, a, b);
  if (!is_new) return out;
  require({-out, a, b});
  require({-out, -a, -b});
  require({out, -a, b});
  require({out, a, -b});
  return out;
}

Bit Circuit::majority(Bit a, Bit b, Bit c) {
  std::array bits = {a, b, c};
  std::ranges::sort(bits, {}, [](Bit bit) { return std::abs(bit); });
  if (bits[0] == one) return either(bits[1], bits[2]);
  if (bits[0] == zero) return both(bits[1], bits[2]);
  const auto [out, is_new] = output_of(Gate::Majority, bits[0], bits[1], bits[2]);
  for (std::size_t i = 0; i < bits.size() && is_new; ++i) {
    const Bit next = bits.at((i + 1) % bits.size());
    require({-out, bits.at(i), next});
    require({out, -bits.at(i), -next});
  }
  return out;
}

Bit Circuit::choose(Bit flag, Bit then, Bit otherwise) {
  if (flag == one || then == otherwise) return then;
  if (flag == zero) return otherwise;
  if (then == -otherwise) return differ(flag, otherwise);
  const auto [out, is_new] = output_of(Gate::Choice, flag, then, otherwise);
  if (!is_new) return out;
  require({-flag, -then, out});
  require({-flag, then, -out});
  require({flag, -otherwise, out});
  require({flag, otherwise, -out});
  return out;
}

void Circuit::require(const Word& clause) {
  for (const Bit bit : clause) solver_->add(bit);
  solver_->add(0);
}

void Circuit::require_equal(const Word& a, const Word& b) {
  for (std::size_t i = 0; i < a.size(); ++i) {
    if (a[i] == b[i]) continue;
    require({a[i], -b[i]});
    require({-a[i], b[i]});
  }
}

Answer Circuit::solve(const Word& assumed, int conflicts) {
  constexpr int satisfiable = 10;
  constexpr int unsatisfiable = 20;
  if (solver_->vars() < last_variable_) solver_->reserve(last_variable_);
  for (const Bit bit : assumed) solver_->assume(bit);
  solver_->limit("conflicts", conflicts);
  const int answer = solver_->solve();
  if (answer == satisfiable) return Answer::Yes;
  return answer == unsatisfiable ? Answer::No : Answer::Open;
}

Integer Circuit::value(const Word& word) {
  Integer number;
  for (std::size_t i = word.size(); i-- > 0;) {
    const bool is_true = (solver_->val(std::abs(word[i])) > 0) == (word[i] > 0);
    number = (number * 2) + (is_true ? 1 : 0);
  }
  return number;
}

}  // namespace hashproof::solver
