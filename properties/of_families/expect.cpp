#include "../expect.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../../families/limits.hpp"
#include "../../families/numbers/arithmetic.hpp"
#include "../../families/sources/question.hpp"
#include "../run/meter.hpp"
#include "../run/workers.hpp"

namespace hashproof {
namespace {

struct PartialSum {
  Rational sum;
  /// The functions that meet the condition.
  std::uint64_t count = 0;
  std::exception_ptr failure;
};

void add_within_limit(Rational& sum, const Rational& term) {
  sum = sum + term;
  if (bit_length(sum.denominator()) > limits::integer_bits) {
    throw OutOfReach(
        fmt::format("the mean has a denominator past the limit of {} bits", limits::integer_bits));
  }
}

}  // namespace

Expectation expect(const Family& family, std::string_view expression, const Options& options,
                   Caret caret) {
  family.source().require_counted();
  text::Warnings warnings;
  const std::shared_ptr<const Source> source = limit_work(family.source(), options.max_work);
  Question question(*source, {"", std::string(expression)}, caret, warnings);
  formula::Allowance for_first(lenient_max_work(options));
  question.value(0, for_first);
  const double steps = for_first.spent() * approximate(family.function_count());
  const std::string work =
      fmt::format("going through {} functions", abbreviate(family.function_count()));
  require_reach(steps, work, options);
  Meter meter(options.observer, work);
  formula::Allowance allowance(options.max_work);

  // The parts are fixed, and joined in order, so the first failure does not depend on the threads.
  const std::uint64_t functions = wrap64(family.function_count());
  const std::uint64_t length = (functions / 256) + 1;
  std::vector<PartialSum> parts((functions + length - 1) / length);
  run_workers(threads_for(steps, options), parts.size(), [&](Tasks& tasks) {
    Question own = question;
    while (const auto task = tasks.next()) {
      try {
        for (std::uint64_t f = *task * length; f < std::min(functions, (*task + 1) * length); ++f) {
          const std::optional<Rational> value = own.value(f, allowance);
          if (!value) continue;
          add_within_limit(parts[*task].sum, *value);
          ++parts[*task].count;
        }
      } catch (const Error&) {
        parts[*task].failure = std::current_exception();
        tasks.stop();
      }
      meter.advance(1 / static_cast<double>(parts.size()));
    }
  });
  Rational sum;
  Integer count;
  for (const PartialSum& part : parts) {
    if (part.failure) std::rethrow_exception(part.failure);
    add_within_limit(sum, part.sum);
    count += part.count;
  }
  if (count == 0) throw question.never_met();
  return {sum / count, question.is_event(), question.text(), warnings.all()};
}

}  // namespace hashproof
