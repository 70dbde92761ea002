#include "table.hpp"

#include <fmt/core.h>
#include "../../../families/text/wording.hpp"
#include "../../render/text.hpp"

namespace hashproof::interface {

Parameters convention_parameters(tables::Use use) {
  Parameters parameters;
  for (const tables::Convention& convention : tables::all_conventions()) {
    if (!convention.serves(use)) continue;
    parameters.push_back({text::option(convention.name()).to_string(), convention.value,
                          std::string(convention.help)});
    if (!convention.fallback.empty())
      parameters.back().help += fmt::format(" ({})", convention.fallback);
  }
  return parameters;
}

tables::Settings read_settings(const Call& call, tables::Use use) {
  tables::Settings settings;
  for (const tables::Convention& convention : tables::all_conventions()) {
    const std::optional<std::string> value = call.find(convention.name());
    if (value && convention.serves(use)) settings[convention.name()] = *value;
  }
  return settings;
}

std::size_t require_m(const Call& call, std::size_t most) {
  if (const auto m = call.number("m", 1, most)) return *m;
  throw text::Refusal("the number of slots is missing",
                      "Add " + text::option("m") + ", as in " + text::option("m", "11") + ".");
}

Json add_rules(const NamedRules& rules, Document& out) {
  std::vector<std::string> short_rules;
  for (const auto& [name, value] : rules) {
    if (name == "hash" || name == "step" || name == "probe") {
      out.field(name, value);
    } else {
      short_rules.push_back(value == "yes" ? name : fmt::format("{} {}", name, value));
    }
  }
  if (!short_rules.empty()) out.field("rules", wrapped(short_rules));
  return Json::Object(rules.begin(), rules.end());
}

std::string schemes_footer() {
  const auto names = text::texts(tables::schemes(), &tables::SchemeInfo::name);
  return "Schemes, which 'hashproof list tables' explains:\n" + wrapped(names, "  ") + "\n\n";
}

}  // namespace hashproof::interface
