#include "../../properties/expect.hpp"

#include <fmt/core.h>
#include "../render/text.hpp"
#include "commands.hpp"
#include "options/usual.hpp"
#include "results/family.hpp"

namespace hashproof::interface {
namespace {

Document run_expect(Call& call) {
  const Options options = read_options(call);
  const Family family = read_family(call);
  const Expectation result = expect(family, call.text("EXPR"), options, read_caret(call));
  call.warn(result.warnings);
  Document out;
  out.paragraph(fmt::format("{}[{}] = {}\n", result.is_probability ? "Pr" : "E", result.text,
                            with_decimal(result.value)));
  out.add("expression", result.text).add("value", result.value).add_all(add_family(family, out));
  return out;
}

}  // namespace

Command expect_command() {
  return {"expect", "Compute an exact probability or mean over a family",
          joined({{{"EXPR", "", "An expression in h(...), the constants and the parameters"}},
                  family_parameters(),
                  work_parameters(),
                  output_parameters()}),
          "Examples:\n"
          "  hashproof expect 'h(0) = 0 and h(3) = 3' 'carter-wegman where p = 17, m = 6'\n"
          "  hashproof expect 'sum(h(y) = h(0) for y in 1..9)' 'affine where p = 11, m = 4'\n"
          "  hashproof expect 'h(61)' 'golden-ratio where N = 100, m = 1000'",
          run_expect};
}

}  // namespace hashproof::interface
