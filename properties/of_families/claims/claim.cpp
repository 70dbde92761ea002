#include "../../claim.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"
#include "event.hpp"

namespace hashproof {

std::string_view to_string(Property property) {
  return std::ranges::find(properties(), property, &PropertyInfo::property)->name;
}

Property parse_property(std::string_view name) {
  std::string plain = text::lower_case(name);
  std::ranges::replace_if(plain, [](char c) { return c == '_' || c == ' '; }, '-');
  if (plain == "strongly-universal") plain = "strong";
  std::vector<std::string> known;
  for (const PropertyInfo& info : properties()) {
    if (info.name == plain) return info.property;
    known.emplace_back(info.name);
  }
  if (plain == "2-universal") {
    throw text::Refusal("'2-universal' means three different things in the literature",
                        "Write the one that you mean:\n"
                        "    check universal FAMILY        Pr[h(x) = h(y)] <= 1/m\n"
                        "    check universal FAMILY -c 2   Pr[h(x) = h(y)] <= 2/m\n"
                        "    check strong FAMILY           Pr[h(x) = i and h(y) = j] <= 1/m^2");
  }
  const std::string suggestion = text::suggestion(plain, known);
  text::Phrase cure = std::string(text::trimmed(suggestion));
  if (suggestion.empty() || text::is_digit(static_cast<char32_t>(plain[0]))) {
    cure = fmt::format("{}The properties are {}. A constant goes in ", suggestion,
                       text::listed(known)) +
           text::option("c") + ", and a number of keys in " + text::option("k") + ".";
  }
  throw text::Refusal(fmt::format("unknown property {}", text::in_quotes(name)), cure);
}

}  // namespace hashproof
