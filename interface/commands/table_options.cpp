#include "table_options.hpp"

#include <fmt/core.h>

#include "../output/table_output.hpp"

namespace hashproof::cli {
namespace {

/// Parameters only point to their help, so these texts last as long as the program.
const std::vector<std::string>& helps_with_fallbacks() {
  static const std::vector<std::string> helps = [] {
    std::vector<std::string> all;
    for (const tables::Convention& convention : tables::all_conventions()) {
      all.emplace_back(convention.help);
      if (!convention.fallback.empty()) all.back() += fmt::format(" ({})", convention.fallback);
    }
    return all;
  }();
  return helps;
}

}  // namespace

Parameters convention_parameters(tables::Use use) {
  Parameters parameters;
  std::size_t index = 0;
  for (const tables::Convention& convention : tables::all_conventions()) {
    const std::string& help = helps_with_fallbacks()[index++];
    if (convention.serves(use)) parameters.push_back({convention.option, convention.value, help});
  }
  return parameters;
}

tables::Settings read_settings(const Arguments& arguments, tables::Use use) {
  tables::Settings settings;
  for (const tables::Convention& convention : tables::all_conventions()) {
    const std::optional<std::string> value = arguments.find(convention.name());
    if (value && convention.serves(use)) settings[convention.name()] = *value;
  }
  return settings;
}

std::size_t require_m(const Arguments& arguments, std::size_t most) {
  if (const auto m = arguments.number("m", 1, most)) return *m;
  throw text::Refusal("the number of slots is missing", "Add -m, as in -m 11.");
}

std::string schemes_footer() {
  std::vector<std::string> names;
  for (const tables::SchemeInfo& info : tables::schemes()) names.emplace_back(info.name);
  return "Schemes, which 'hashproof list tables' explains:\n" + wrapped(names, "  ") + "\n\n";
}

}  // namespace hashproof::cli
