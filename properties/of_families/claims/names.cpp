#include "names.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/text/diagnostic.hpp"
#include "../../../families/text/pieces.hpp"
#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"
#include "event.hpp"

namespace hashproof {
namespace {

/// Other names, with # for a number of keys.
constexpr auto other_names = std::to_array<std::pair<std::string_view, Property>>({
    {"strongly-universal", Property::Strong},
    {"#-independent", Property::Independent},
    {"#-wise-independent", Property::Independent},
    {"minwise", Property::MinWise},
    {"min-wise-independent", Property::MinWise},
    {"minwise-independent", Property::MinWise},
});

text::Refusal several_meanings(const std::string& n) {
  const bool is_pair = n == "2";
  std::vector<std::pair<std::string, std::string>> meanings;
  if (is_pair) meanings.emplace_back("check universal FAMILY", "Pr[h(x) = h(y)] <= 1/m");
  meanings.emplace_back("check universal FAMILY -c " + n, "Pr[h(x) = h(y)] <= " + n + "/m");
  if (is_pair) {
    meanings.emplace_back("check strong FAMILY", "Pr[h(x) = i and h(y) = j] <= 1/m^2");
  } else {
    meanings.emplace_back("check independent FAMILY -k " + n,
                          fmt::format("Pr[h(x1) = i1 and ... and h(x{0}) = i{0}] <= 1/m^{0}", n));
    meanings.emplace_back(fmt::format("expect 'h(x1) = ... = h(x{})' FAMILY", n),
                          fmt::format("at most 1/m^({} - 1), for the keys that you give", n));
  }
  std::string cure = "Write the one that you mean:";
  for (const auto& [command, meaning] : meanings)
    cure += fmt::format("\n    {:<{}}{}", command, is_pair ? 30 : 39, meaning);
  return {fmt::format("'{}-universal' means three different things in the literature", n), cure};
}

text::Refusal unknown_property(std::string_view name, const std::string& plain) {
  const auto known = text::texts(properties(), &PropertyInfo::name);
  // No near name is offered that would drop a number.
  const bool has_number = plain.find_first_of("0123456789") != std::string::npos;
  const std::string suggestion = has_number ? "" : text::suggestion(plain, known);
  text::Phrase cure = std::string(text::trimmed(suggestion));
  if (suggestion.empty()) {
    cure = fmt::format("The properties are {}. A constant goes in ", text::listed(known)) +
           text::option("c") + ", and a number of keys in " + text::option("k") +
           " or in a name such as 3-independent.";
  }
  return {fmt::format("unknown property {}", text::in_quotes(name)), cure};
}

}  // namespace

std::string_view to_string(Property property) {
  return std::ranges::find(properties(), property, &PropertyInfo::property)->name;
}

NamedProperty read_property_name(std::string_view name) {
  std::string plain = text::lower_case(name);
  std::ranges::replace_if(plain, [](char c) { return c == '_' || c == ' '; }, '-');
  for (const PropertyInfo& info : properties()) {
    if (info.name == plain) return {info.property};
  }
  if (plain == "pairwise-independent" || plain == "pair-wise-independent")
    return {Property::Independent, 2};

  constexpr std::size_t most_digits = 9;
  std::string number;
  std::vector<std::string> words = text::pieces_of(plain, '-');
  for (std::string& word : words) {
    const bool is_number = word.size() <= most_digits && parse_digits(word, 10);
    if (number.empty() && (is_number || word == "k")) number = std::exchange(word, "#");
  }
  const std::string form = text::joined(words, "-");
  if (!number.empty() && (form == "#-universal" || form == "#-wise-universal"))
    throw several_meanings(number);
  const auto other = std::ranges::find(other_names, form, [](auto& each) { return each.first; });
  if (other == other_names.end() || plain.find('#') != std::string::npos)
    throw unknown_property(name, plain);
  const std::optional<Integer> k = parse_digits(number, 10);
  return {other->second, k ? std::optional<std::size_t>(wrap64(*k)) : std::nullopt};
}

Property parse_property(std::string_view name) {
  const NamedProperty named = read_property_name(name);
  if (!named.k) return named.property;
  throw text::Refusal(fmt::format("{} is a property with its k", text::in_quotes(name)),
                      fmt::format("Here write 'independent', and give k = {} apart.", *named.k));
}

Claim claim_named(std::string_view name, std::optional<std::size_t> k) {
  const NamedProperty named = read_property_name(name);
  if (named.k && k && named.k != k) {
    throw text::Refusal(
        text::option("k", std::to_string(*k)) + " contradicts the name " + text::in_quotes(name),
        "Give the number of keys once.");
  }
  if (!k) k = named.k;
  if (takes_k(named.property) && !k) {
    throw text::Refusal(fmt::format("'{}' needs the number of keys", to_string(named.property)),
                        "Add " + text::option("k") + ", as in " + text::option("k", "3") + ".");
  }
  if (!takes_k(named.property) && k) {
    throw text::Refusal(text::option("k") + " belongs to 'independent' and 'min-wise'",
                        "Leave it out. The constant of a claim goes in " + text::option("c") + ".");
  }
  Claim claim = {named.property};
  claim.k = k.value_or(claim.k);
  return claim;
}

}  // namespace hashproof
