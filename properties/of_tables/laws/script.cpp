#include "script.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "../../../families/lists.hpp"
#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/text/diagnostic.hpp"
#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"
#include "../steps/large.hpp"

namespace hashproof::laws {
namespace {

/// By Verb. {0} is the table, {1} the other one, {2} the argument and {3} the second number.
constexpr std::array spellings = {"{0}.insert({2})",
                                  "{0}.emplace({2})",
                                  "{0}.try_emplace({2})",
                                  "{0}.insert_or_assign({2})",
                                  "{0}[{2}] = value",
                                  "{0}.insert({2}) by copy",
                                  "{0}.insert({2}) with a value of {0}",
                                  "{0}.erase({2})",
                                  "{0}.erase({0}.find({2}))",
                                  "{0}.extract({2})",
                                  "{1}.insert({0}.extract({2}))",
                                  "{0}.contains({2})",
                                  "erase multiples of {2} while iterating {0}",
                                  "erase_if({0}, multiples of {2})",
                                  "{0}.erase({0}.begin() + {2}, {0}.begin() + {3})",
                                  "{0}.insert(key) for {2} keys of series {3}",
                                  "{0}.erase(key) for {2} keys of series {3}",
                                  "{0}.max_load_factor({2}%)",
                                  "{0}.reserve({2})",
                                  "{0}.rehash({2})",
                                  "{0}.clear()",
                                  "construct {0} anew",
                                  "{0} = {0}",
                                  "copy {0}",
                                  "swap({0}, {1})",
                                  "{0} = {1}",
                                  "{0} = move({1})",
                                  "construct {0} from {1}",
                                  "construct {0} from move({1})",
                                  "{0} == {1}",
                                  "{0}.insert({1}.begin(), {1}.end())",
                                  "{0}.insert(a range with each entry of {1} twice)",
                                  "{0}.merge({1})"};
static_assert(spellings.size() == static_cast<std::size_t>(Verb::Size));
constexpr std::array verbs_of_v3 = {
    Verb::Extract, Verb::MoveNode,      Verb::EraseIf,     Verb::EraseRange,    Verb::Fill,
    Verb::Drain,   Verb::MaxLoadFactor, Verb::InsertRange, Verb::InsertRepeats, Verb::Merge};
constexpr std::string_view throw_mark = " where copy ";

struct StyleName {
  std::string_view word;
  std::string_view meaning;
};

/// By HashStyle.
constexpr std::array<StyleName, 8> style_names = {{{"mixed", "mixes well"},
                                                   {"constant", "is always 0"},
                                                   {"identity", "is the key"},
                                                   {"last", "is always SIZE_MAX"},
                                                   {"near-end", "is SIZE_MAX - key % 4"},
                                                   {"top-bit", "is the key with the top bit set"},
                                                   {"high", "is the key in the upper half"},
                                                   {"three", "depends only on key % 3"}}};

/// By TextStyle.
constexpr std::array<StyleName, 3> text_names = {
    {{"plain", ""},
     {"long", "strings that share their first 32 bytes"},
     {"utf-8", "strings of bytes above 127, in UTF-8"}}};

/// Removes the first number from the text, with all before it. 0 if there is none.
std::uint64_t take_number(std::string_view& text) {
  text.remove_prefix(std::min(text.find_first_of("-0123456789"), text.size()));
  const std::string_view digits = text.substr(0, text.find_first_not_of("-0123456789"));
  text.remove_prefix(digits.size());
  return wrap64(Integer::parse(digits).value_or(0));
}

/// Tries every step with the numbers in the text, so that writing alone defines the format.
std::optional<Step> parse_step(std::string_view text, const TableUnderTest& tested) {
  constexpr std::uint64_t largest_count = 1 << 24;
  const std::size_t mark = std::min(text.find(throw_mark), text.size());
  std::string_view call = text.substr(0, mark);
  std::string_view ending = text.substr(mark);
  const std::uint64_t number = take_number(call);
  Step step;
  step.second = static_cast<std::uint16_t>(take_number(call));
  step.throwing_copy = static_cast<std::uint32_t>(take_number(ending));
  for (std::size_t i = 0; i < 2 * spellings.size(); ++i) {
    step.verb = static_cast<Verb>(i / 2);
    step.table = i % 2;
    step.argument =
        step.has_key() ? number & tested.types.given.largest_key : std::min(number, largest_count);
    if (step_text(step, tested) == text) return step;
  }
  return std::nullopt;
}

/// False if the text is no part of a script.
bool add_part(std::string_view part, const TableUnderTest& tested, Script& script) {
  if (part == "count work") return script.counts_work = true;
  for (std::size_t i = 0; i < style_names.size(); ++i) {
    if (part != fmt::format("hash {}", style_names[i].word) || !script.steps.empty()) continue;
    script.style = static_cast<HashStyle>(i);
    return true;
  }
  for (std::size_t i = 1; i < text_names.size(); ++i) {
    if (part != fmt::format("texts {}", text_names[i].word)) continue;
    script.texts = static_cast<TextStyle>(i);
    return true;
  }
  const std::optional<Step> step = parse_step(part, tested);
  if (!step || !tested.allows(*step, script)) return false;
  script.steps.push_back(*step);
  return true;
}

std::string_view version_of(const Script& script) {
  const auto has = [&](const auto& test) { return std::ranges::any_of(script.steps, test); };
  if (has([](const Step& step) { return is_listed(verbs_of_v3, step.verb); })) return "v3";
  const bool throws_elsewhere = has([](const Step& step) {
    return step.throwing_copy > 0 && step.verb != Verb::InsertCopy && step.verb != Verb::CopyAside;
  });
  return throws_elsewhere || script.texts != TextStyle::Plain ? "v2" : "v1";
}

}  // namespace

std::uint64_t TableUnderTest::max_key() const {
  const std::uint64_t largest = types.given.largest_key;
  if (!options.max_key) return largest;
  return types.given.has_listed_keys ? *options.max_key : std::min(largest, *options.max_key);
}

bool TableUnderTest::allows_key(std::uint64_t key) const {
  return key <= max_key() &&
         std::ranges::none_of(options.reserved_keys, [&](std::int64_t reserved) {
           const auto number = static_cast<std::uint64_t>(reserved);
           return key == (reserved < 0 ? number & types.given.largest_key : number);
         });
}

bool TableUnderTest::allows(const Step& step, const Script& script) const {
  const TableType& type = type_for(script);
  if (!type.can(step.verb)) return false;
  switch (step.verb) {
    case Verb::EraseMultiples:
    case Verb::EraseIf: return step.argument > 0;
    case Verb::EraseRange: return step.argument <= step.second;
    case Verb::MaxLoadFactor:
      return step.argument >= least_load && step.argument <= most_load(type);
    default: return !step.has_key() || allows_key(step.argument);
  }
}

bool TableUnderTest::skips(Law law) const { return is_listed(options.skip, law); }

std::string TableUnderTest::key_text(std::uint64_t key) const {
  const std::uint64_t largest = types.given.largest_key;
  if (!types.given.has_signed_keys || key <= largest / 2) return std::to_string(key);
  return "-" + std::to_string(largest - key + 1);
}

Steps parts_of(const Step& series, const Script& script, const TableUnderTest& tested) {
  // The first spelling that the table has.
  Verb verb = series.verb == Verb::Fill ? Verb::Insert : Verb::Erase;
  while (!tested.type_for(script).can(verb)) verb = static_cast<Verb>(static_cast<int>(verb) + 1);
  const std::size_t count = series.argument + tested.options.reserved_keys.size();
  Steps parts;
  for (const std::uint64_t key : steps::series_keys(series.second, count, {tested.max_key()})) {
    if (parts.size() < series.argument && tested.allows_key(key))
      parts.push_back({verb, key, series.table});
  }
  return parts;
}

std::size_t length_of(const Steps& steps) {
  std::size_t length = 0;
  for (const Step& step : steps) length += step.is_series() ? step.argument : 1;
  return length;
}

std::string step_text(const Step& step, const TableUnderTest& tested) {
  std::string text = fmt::format(
      fmt::runtime(spellings[static_cast<std::size_t>(step.verb)]), "ab"[step.table],
      "ba"[step.table],
      step.has_key() ? tested.key_text(step.argument) : std::to_string(step.argument), step.second);
  if (step.throwing_copy > 0) text += fmt::format("{}{} throws", throw_mark, step.throwing_copy);
  return text;
}

std::string setting_text(const Script& script, const TableUnderTest& tested) {
  const TableType& type = tested.type_for(script);
  std::vector<std::string> parts;
  if (type.has_tracked) parts.emplace_back("Tracked elements");
  if (type.has_hostile_hash) {
    const HashStyle style = script.style.value_or(HashStyle::Mixed);
    parts.push_back(
        fmt::format("a HostileHash that {}", style_names[static_cast<std::size_t>(style)].meaning));
  }
  if (script.texts != TextStyle::Plain) {
    parts.emplace_back(text_names[static_cast<std::size_t>(script.texts)].meaning);
  }
  return parts.empty() ? "as given" : "with " + text::listed(parts);
}

std::string script_text(const Script& script, const TableUnderTest& tested) {
  std::vector<std::string> parts = {std::string(version_of(script))};
  if (script.texts != TextStyle::Plain) {
    parts.push_back(
        fmt::format("texts {}", text_names[static_cast<std::size_t>(script.texts)].word));
  }
  if (script.style) {
    parts.push_back(
        fmt::format("hash {}", style_names[static_cast<std::size_t>(*script.style)].word));
  }
  if (script.counts_work) parts.emplace_back("count work");
  for (const Step& step : script.steps) parts.push_back(step_text(step, tested));
  return text::joined(parts, "; ");
}

Script parse_script(std::string_view text, const TableUnderTest& tested) {
  const auto document = std::make_shared<text::Document>(text::Document{"", std::string(text)});
  Script script;
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t end = std::min(text.find(';', at), text.size());
    const std::string_view part = text::trimmed(text.substr(at, end - at));
    if (at == 0 && part != "v1" && part != "v2" && part != "v3") {
      throw text::Refusal("the script does not start with 'v1;', 'v2;' or 'v3;'",
                          {document, at, end},
                          "Copy it whole from a report of this release or an earlier one.");
    }
    if (at > 0 && !part.empty() && !add_part(part, tested, script)) {
      throw text::Refusal("this is no step that the table can take", {document, at, end},
                          "Copy the script from a report on the same table and options.");
    }
    at = end + 1;
  }
  if (script.steps.empty()) {
    throw text::Refusal("the script has no steps", "Copy it whole from a report.");
  }
  return script;
}

}  // namespace hashproof::laws
