#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

#include "../../families/numbers/arithmetic.hpp"
#include "../../properties/of_families/expectation/totals.hpp"

// Any text is refused or read as a question. What is read prints as itself, and where its last
// statistic compiles, the plain evaluator gives the same sum.
namespace hashproof {
namespace {

probability::Question read(const Family& family, std::string text) {
  text::Warnings ignored;
  return {
      family.source(), {"", std::move(text)}, text::Document{"", "g, h"}, Caret::Power, ignored};
}

void check_printing(const Family& family, const std::string& printed) {
  try {
    if (read(family, printed).text() != printed) throw std::logic_error("changed: " + printed);
  } catch (const InvalidInput& error) {
    // Printing adds brackets and spaces, which count towards the limits.
    if (std::string_view(error.what()).find("limit") == std::string_view::npos)
      throw std::logic_error(error.what());
  }
}

void check_compiling(const probability::Question& question) try {
  constexpr auto over = compile::Sums::Over::AllCases;
  // The real limit on work allows seconds under the sanitizers.
  if (question.statistics().size() != 1 || question.only_statistic() == nullptr ||
      question.text().find("for") != std::string::npos)
    return;
  const probability::Variable variable(question, formula::Value(std::vector<formula::Value>(1)),
                                       nullptr);
  formula::Allowance allowance(1e7);
  const expectation::CompiledTotals compiled(lower_variable(variable, allowance), false, over);
  const expectation::Totals fast = compiled.run(compiled.sums().tasks(), {});
  const expectation::Totals plain = expectation::PlainTotals(variable, over, {})
                                        .run(wrap64(variable.choices()), false, allowance);
  if (fast.sum * plain.count != plain.sum * fast.count)
    throw std::logic_error("miscompiled: " + question.text());
} catch (const compile::Unsupported&) {  // NOLINT(bugprone-empty-catch): nothing to compare
} catch (const expectation::FaultAt&) {  // NOLINT(bugprone-empty-catch): likewise
}

}  // namespace
}  // namespace hashproof

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) try {
  static const hashproof::Family family =
      hashproof::parse_family("all-functions where N = 2, m = 2");
  const auto question = hashproof::read(family, {data, data + size});
  hashproof::check_printing(family, question.text());
  hashproof::check_compiling(question);
  return 0;
} catch (const hashproof::Error&) {
  return 0;
}
