#include "table_output.hpp"

#include "../../families/text/unicode.hpp"

namespace hashproof::cli {

std::string wrapped(const std::vector<std::string>& items, std::string_view indent) {
  constexpr std::size_t width = 80;
  std::string text(indent);
  std::size_t column = 0;
  for (const std::string& item : items) {
    const std::size_t needed = text::display_width(item) + 2;
    if (column > 0) text += column + needed > width ? ",\n" + std::string(indent) : ", ";
    column = column + needed > width ? needed : column + needed;
    text += item;
  }
  return text;
}

void print_rules(const NamedRules& rules, Console& console) {
  std::vector<std::string> short_rules;
  for (const auto& [name, value] : rules) {
    if (name == "hash" || name == "step" || name == "probe") {
      console.field(name, value);
    } else {
      short_rules.push_back(value == "yes" ? name : std::string(name).append(" ").append(value));
    }
  }
  if (!short_rules.empty()) console.field("rules", wrapped(short_rules));
}

Json rules_json(const NamedRules& rules) {
  Json::Object fields;
  for (const auto& [name, value] : rules) fields.emplace_back(name, value);
  return fields;
}

Json position_json(std::size_t position) {
  return Json::number(static_cast<std::int64_t>(position));
}

}  // namespace hashproof::cli
