#include "../../properties/expect.hpp"

#include <fmt/core.h>

#include "../output/family_output.hpp"
#include "../usual_options.hpp"
#include "commands.hpp"

namespace hashproof::cli {
namespace {

Exit run_expect(const Arguments& arguments, Console& console) {
  const Options options = read_options(arguments);
  const Family family = read_family(arguments, console);
  const Expectation result = expect(family, arguments.text("EXPR"), options, read_caret(arguments));
  console.warn(result.warnings);
  const auto as_json = [&] {
    Json json = Json::report({{"expression", result.text}, {"value", result.value}});
    add_family(family, json);
    return json;
  };
  const auto as_text = [&](Console& out) {
    out.print(fmt::format("{}[{}] = {}\n", result.is_probability ? "Pr" : "E", result.text,
                          with_decimal(result.value)));
    print_family(family, out);
  };
  return deliver(arguments, console, {.json = as_json, .text = as_text});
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

}  // namespace hashproof::cli
