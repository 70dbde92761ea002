#include "split_totals.hpp"

#include <algorithm>
#include <set>

#include "../../../families/numbers/arithmetic.hpp"
#include "../../run/workers.hpp"

namespace hashproof::expectation {
namespace {

using compile::Graph;
using compile::Id;
using compile::Op;

/// The same for products that differ only in the names of their inputs, and for no others.
std::string form_of(const Graph& graph, const std::vector<Id>& roots) {
  const std::vector<Id> cone = cone_of(graph, roots);
  std::string form;
  const auto append_positions = [&](const std::vector<Id>& ids) {
    for (const Id id : ids)
      form.append(std::to_string(std::ranges::lower_bound(cone, id) - cone.begin())) += ' ';
  };
  for (const Id id : cone) {
    const compile::Node& node = graph[id];
    form += static_cast<char>('A' + static_cast<int>(node.op));
    form.append((node.op == Op::Input ? node.high : node.constant).to_string()) += ':';
    append_positions(node.operands);
    for (const Integer& entry : node.table) form.append(entry.to_string()) += ',';
  }
  form += '=';
  append_positions(roots);
  return form;
}

}  // namespace

std::size_t SplitTotals::number_of(const Graph& graph, const compile::Product& product, Id fault) {
  constexpr double steps_per_byte = 40;
  constexpr double steps_to_compile_a_byte = 400;
  constexpr double steps_to_start = 3e4;
  // An instruction takes about 40 times the bytes of its form.
  constexpr std::size_t most_bytes = std::size_t{2} << 20;

  std::vector<Id> roots = product;
  roots.push_back(fault);
  std::string form = form_of(graph, roots);
  const auto bytes = static_cast<double>(form.size());
  allowance_->spend(steps_per_byte * bytes);
  const auto [entry, is_new] = numbers_.try_emplace(form, counts_.size());
  if (!is_new) return entry->second;
  size_ += form.size();
  if (size_ > most_bytes) throw OutOfReach("the expression has too many different terms");
  Count& count = counts_.emplace_back();
  count.form = std::move(form);
  if (const auto known = known_->find(count.form); known != known_->end()) {
    count.state = known->second;
    return entry->second;
  }
  allowance_->spend(steps_to_compile_a_byte * bytes);
  compile::Sums sums(graph, {product}, fault, compile::Sums::Over::AllCases);
  Convolution convolution(graph, product);
  const double steps = approximate(sums.cases()) * sums.steps_per_case();
  const bool convolves = graph.value(fault) == 0 && convolution.steps() < steps;
  steps_ += steps_to_start + (convolves ? convolution.steps() : steps);
  require_reach(steps_,
                counts_.size() > 1 || convolves ? "counting it term by term" : work_of(sums),
                {.max_work = most_steps_});
  if (convolves) {
    count.state = std::move(convolution);
  } else {
    count.state = std::move(sums);
  }
  return entry->second;
}

void SplitTotals::add_faults(VariableGraph& term) {
  for (std::set<Id, std::greater<>> waiting = {term.fault}; !waiting.empty();) {
    const Id flag = waiting.extract(waiting.begin()).value();
    const compile::Node& node = term.graph[flag];
    if (node.op == Op::Or) {
      waiting.insert(node.operands.begin(), node.operands.end());
    } else if (term.graph.value(flag) != 0) {
      checks_.push_back(number_of(term.graph, {}, flag));
    }
  }
}

void SplitTotals::add(VariableGraph term, bool wants_squares) {
  term.graph.allow_nodes(2 * (term.graph.size() + block_size));
  add_faults(term);
  const Id no_fault = term.graph.constant(0);
  Expansion expansion(
      term.graph,
      [&](const compile::Product& product) { return number_of(term.graph, product, no_fault); },
      *allowance_);
  if (is_empty()) totals_[0][1] = expansion.mean({term.condition});
  add_multiple(totals_[1][term.denominator], 1, expansion.mean({term.condition, term.numerator}));
  if (!wants_squares) return;
  totals_[2][term.denominator * term.denominator] =
      expansion.mean({term.condition, term.numerator, term.numerator});
}

const Rational& SplitTotals::mean(std::size_t number, const Options& options) {
  constexpr std::size_t most_known = 1 << 14;
  constexpr std::size_t longest_known = 1 << 10;
  Count& count = counts_[number];
  if (const auto* known = std::get_if<Rational>(&count.state)) return *known;
  const auto* sums = std::get_if<compile::Sums>(&count.state);
  const Rational found = sums != nullptr
                             ? Rational(add_up(*sums, sums->tasks(), options)[0], sums->cases())
                             : std::get<Convolution>(count.state).mean(options.observer);
  if (known_->size() < most_known && count.form.size() <= longest_known)
    known_->emplace(count.form, found);
  return count.state.emplace<Rational>(found);
}

Rational SplitTotals::value_of(const Polynomials& polynomials, const Options& options) {
  Rational total;
  for (const auto& [scale, polynomial] : polynomials) {
    for (const auto& [monomial, coefficient] : polynomial) {
      Integer numerator = coefficient;
      Integer denominator = scale;
      for (const auto& [number, exponent] : monomial) {
        const Rational& base = mean(number, options);
        require_short_denominator(bit_length(denominator) +
                                  (exponent * (bit_length(base.denominator()) - 1)));
        numerator *= pow(base.numerator(), exponent);
        denominator *= pow(base.denominator(), exponent);
      }
      total = total + Rational(numerator, denominator);
      require_short_denominator(bit_length(total.denominator()));
    }
  }
  return total;
}

Totals SplitTotals::run(const Options& options) {
  for (const std::size_t check : checks_) mean(check, options);
  return {value_of(totals_[0], options), value_of(totals_[1], options),
          value_of(totals_[2], options)};
}

}  // namespace hashproof::expectation
