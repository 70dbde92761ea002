#include "totals.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <mutex>

#include "../../../families/limits.hpp"
#include "../../../families/numbers/arithmetic.hpp"
#include "../../run/meter.hpp"
#include "../../run/workers.hpp"

namespace hashproof::expectation {
namespace {

using compile::Sums;

constexpr const char* adding_up = "adding up the expression";

std::vector<compile::Product> products_of(const VariableGraph& lowered, bool wants_squares) {
  std::vector<compile::Product> products = {{lowered.condition},
                                            {lowered.condition, lowered.numerator}};
  if (wants_squares) products.push_back({lowered.condition, lowered.numerator, lowered.numerator});
  return products;
}

void add_to(Totals& totals, const Totals& more) {
  totals = {totals.count + more.count, totals.sum + more.sum, totals.squares + more.squares};
  require_short_denominator(
      std::max(bit_length(totals.sum.denominator()), bit_length(totals.squares.denominator())));
}

}  // namespace

Rational Totals::moment(Moment which) const {
  const Rational mean = sum / count;
  return which == Moment::Variance ? (squares / count) - (mean * mean) : mean;
}

void require_short_denominator(std::size_t bits) {
  if (bits <= limits::integer_bits) return;
  throw OutOfReach(
      fmt::format("the mean has a denominator past the limit of {} bits", limits::integer_bits));
}

void FaultAt::refuse(Variable variable, const Options& options) const {
  formula::Allowance allowance(lenient_max_work(options));
  variable.value(functions_of(variable, inputs_), allowance);
}

std::string work_of(const Sums& sums) {
  constexpr std::size_t most_bits = 990;
  return fmt::format("going through {} choices of the parameters that it reads",
                     bit_length(sums.cases()) > most_bits ? "all" : abbreviate(sums.cases()));
}

std::vector<Integer> add_up(const Sums& sums, std::uint64_t tasks, const Options& options) {
  const double cases = static_cast<double>(tasks) * sums.cases_per_task();
  const std::size_t threads =
      std::clamp<std::size_t>(options.memory / 2 / (sums.bytes() + 1), 1,
                              threads_for(cases * sums.steps_per_case(), options));
  Meter meter(options.observer, adding_up);
  std::mutex lock;
  std::vector<Integer> totals(sums.products());
  // Tasks start in order and all that started end, so the first fault is the same on any threads.
  std::map<std::uint64_t, compile::Case> faults;
  run_workers(threads, tasks, [&](Tasks& shared) {
    Sums::Worker worker(sums, options.seed);
    std::vector<Integer> own(sums.products());
    while (const auto task = shared.next()) {
      if (std::optional<compile::Case> fault = worker.add(*task, own)) {
        shared.stop();
        const std::scoped_lock guard(lock);
        faults[*task] = std::move(*fault);
      }
      meter.advance(1 / static_cast<double>(tasks));
    }
    const std::scoped_lock guard(lock);
    for (std::size_t i = 0; i < own.size(); ++i) totals[i] += own[i];
  });
  if (!faults.empty()) throw FaultAt(faults.begin()->second);
  return totals;
}

CompiledTotals::CompiledTotals(const VariableGraph& lowered, bool wants_squares, Sums::Over over)
    : sums_(lowered.graph, products_of(lowered, wants_squares), lowered.fault, over),
      denominator_(lowered.denominator) {}

Totals CompiledTotals::run(std::uint64_t tasks, const Options& options) const {
  return totals_of(add_up(sums_, tasks, options));
}

Totals CompiledTotals::totals_of(std::vector<Integer> sums) const {
  sums.resize(3);
  return {sums[0], {sums[1], denominator_}, {sums[2], denominator_ * denominator_}};
}

PlainTotals::PlainTotals(Variable variable, Sums::Over over, const Options& options)
    : variable_(std::move(variable)), over_(over), options_(options) {
  formula::Allowance for_first(lenient_max_work(options));
  variable_.value(functions(0), for_first);
  steps_per_case_ = for_first.spent();
  // The values of inner statistics are found on demand, which one thread must do.
  if (variable_.statistic().has_inner_statistics) options_.threads = 1;
}

probability::Functions PlainTotals::functions(std::uint64_t index) const {
  if (over_ == Sums::Over::AllCases) return variable_.functions_at(index);
  Dice dice(scrambled(options_.seed) + index);
  return variable_.draw(dice);
}

Totals PlainTotals::run(std::uint64_t cases, bool wants_squares,
                        formula::Allowance& allowance) const {
  struct Part {
    Totals totals;
    std::exception_ptr failure;
  };
  // The parts are fixed, and joined in order, so the first failure does not depend on the threads.
  const std::uint64_t length = (cases / 256) + 1;
  std::vector<Part> parts((cases + length - 1) / length);
  Meter meter(options_.observer, adding_up);
  const auto add_part = [&](Variable& own, std::uint64_t task) {
    for (std::uint64_t i = task * length; i < std::min(cases, (task + 1) * length); ++i) {
      if (const std::optional<Rational> value = own.value(functions(i), allowance))
        add_to(parts[task].totals, {1, *value, wants_squares ? *value * *value : 0});
      if (i % block_size == 0) meter.advance(0);
    }
  };
  const double steps = steps_per_case_ * static_cast<double>(cases);
  run_workers(threads_for(steps, options_), parts.size(), [&](Tasks& tasks) {
    Variable own = variable_;
    while (const auto task = tasks.next()) {
      try {
        add_part(own, *task);
      } catch (const Error&) {
        parts[*task].failure = std::current_exception();
        tasks.stop();
      }
      meter.advance(1 / static_cast<double>(parts.size()));
    }
  });
  Totals totals;
  for (const Part& part : parts) {
    if (part.failure) std::rethrow_exception(part.failure);
    add_to(totals, part.totals);
  }
  return totals;
}

}  // namespace hashproof::expectation
