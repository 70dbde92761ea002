#include "../../properties/expect.hpp"

#include <fmt/core.h>

#include "../../families/numbers/arithmetic.hpp"
#include "../../families/text/wording.hpp"
#include "../render/text.hpp"
#include "commands.hpp"
#include "options/claim.hpp"
#include "results/family.hpp"

namespace hashproof::interface {
namespace {

/// Rounded down to so many places.
std::string decimal_below(const Rational& value, std::size_t places) {
  const Integer scaled = floor_div(value.numerator() * pow(10, places), value.denominator());
  std::string digits = abs(scaled).to_string();
  if (digits.size() <= places) digits.insert(0, places + 1 - digits.size(), '0');
  if (places > 0) digits.insert(digits.size() - places, ".");
  return (scaled < 0 ? "-" : "") + digits;
}

/// The estimate and the ends of its interval, to two digits of the interval's width.
struct Decimals {
  explicit Decimals(const Estimate& estimate) {
    const Rational width = estimate.high - estimate.low;
    std::size_t places = width == 0 ? 6 : 0;
    while (width > 0 && width * pow(10, places) < 10) ++places;
    const Rational unit(1, pow(10, places));
    const Rational units_above = estimate.high / unit;
    value = decimal_below(estimate.value + (unit / 2), places);
    low = decimal_below(estimate.low, places);
    high =
        decimal_below(unit * ceil_div(units_above.numerator(), units_above.denominator()), places);
  }

  std::string value;
  std::string low;
  std::string high;
};

void add_family_and_draws(const Call& call, const Family& family, const ExpectAnswer& answer,
                          Document& out) {
  out.data.add_all(add_family(family, out));
  if (!call.has("draws")) return;
  out.add("draws", answer.draws);
  out.field("draws", text::listed(answer.draws) + (answer.draws.size() > 1 ? ", independent" : ""));
}

Document estimate_document(const Call& call, const Family& family, const ExpectAnswer& answer,
                           const Options& options) {
  const Estimate& estimate = *answer.estimate;
  const Decimals decimals(estimate);
  Document out = {.status = status_of(Verdict::Unrefuted, options)};
  out.headline("estimate", fmt::format("{} is about {}", answer.full_text, decimals.value));
  out.add("expression", answer.text);
  if (out.status == Status::Undecided) out.add("verdict", "undecided");
  out.add("estimate", decimals.value)
      .add("interval", std::vector{decimals.low, decimals.high})
      .add("confidence", decimal_below(1 - estimate.error_probability, 9))
      .add("error_probability", estimate.error_probability)
      .add("method", to_string(Method::Sampling))
      .add("seed", Integer(estimate.seed))
      .add("samples", Integer(estimate.samples))
      .add("reason", estimate.reason);
  add_family_and_draws(call, family, answer, out);
  out.field("interval",
            fmt::format("{} to {}, except with a chance of 1e-9", decimals.low, decimals.high));
  out.field("method", fmt::format("sampling {} with seed {}: {}",
                                  text::counted(estimate.samples, "random draw"), estimate.seed,
                                  estimate.reason));
  return out;
}

Document run_expect(Call& call) {
  Options options = read_options(call);
  options.strategy =
      static_cast<Strategy>(call.choice("method", {"auto", "exact", "enumerate", "sample"}));
  const Family family = read_family(call);
  const ExpectAnswer answer = expect_or_estimate(
      family, {call.text("EXPR"), call.find("draws"), read_caret(call)}, options);
  call.warn(answer.warnings);
  if (answer.estimate) return estimate_document(call, family, answer, options);
  Document out;
  out.paragraph(answer.is_comparison
                    ? fmt::format("{} is {}\n", answer.full_text, *answer.value != 0)
                    : fmt::format("{} = {}\n", answer.full_text, with_decimal(*answer.value)));
  out.add("expression", answer.text).add("value", *answer.value);
  add_family_and_draws(call, family, answer, out);
  return out;
}

}  // namespace

Command expect_command() {
  return {
      "expect", "Compute a probability, mean or variance over a family",
      joined({{{"EXPR", "", "Pr[...], E[...] and Var[...] of h(...), constants and parameters"},
               {"--draws", "NAMES", "Independent draws from the family, such as 'g, h' (h)"},
               method_parameter(),
               sample_work_parameter()},
              family_parameters(),
              work_parameters(),
              output_parameters()}),
      "A value that is out of reach is estimated from a sample, with an interval.\n\n"
      "Examples:\n"
      "  hashproof expect 'Pr[h(2) = 0 | h(1) = 1]' 'carter-wegman where p = 11, m = 4'\n"
      "  hashproof expect 'Var[sum(h(y) = h(0) for y in 1..9)]' 'affine where p = 11, m = 4'\n"
      "  hashproof expect 'E[sum(h(i) = h(j) for i in [N] for j in [i])]' 'all-functions where N "
      "= 23, m = 365'\n"
      "  hashproof expect 'Pr[g(0) = h(1)]' 'multiplicative where p = 11, m = 4' --draws 'g, h'\n"
      "  hashproof expect 'h(61)' 'golden-ratio where N = 100, m = 1000'",
      run_expect};
}

}  // namespace hashproof::interface
