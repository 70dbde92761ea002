#include "script.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/text/diagnostic.hpp"
#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"

namespace hashproof::laws {
namespace {

/// By Verb. {0} is the table, {1} the other one, and {2} the argument.
constexpr std::array spellings = {"{0}.insert({2})",
                                  "{0}.emplace({2})",
                                  "{0}.try_emplace({2})",
                                  "{0}.insert_or_assign({2})",
                                  "{0}[{2}] = value",
                                  "{0}.insert({2}) by copy",
                                  "{0}.insert({2}) with a value of {0}",
                                  "{0}.erase({2})",
                                  "{0}.erase({0}.find({2}))",
                                  "{0}.contains({2})",
                                  "erase multiples of {2} while iterating {0}",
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
                                  "{0} == {1}"};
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

std::optional<Integer> first_number(std::string_view text) {
  const std::size_t begin = std::min(text.find_first_of("-0123456789"), text.size());
  return Integer::parse(text.substr(begin, text.find_first_not_of("-0123456789", begin) - begin));
}

/// Tries every step with the numbers in the text, so that writing alone defines the format.
std::optional<Step> parse_step(std::string_view text, const TableUnderTest& tested) {
  constexpr std::uint64_t largest_count = 1 << 24;
  const std::size_t mark = std::min(text.find(throw_mark), text.size());
  const std::uint64_t number = wrap64(first_number(text.substr(0, mark)).value_or(0));
  Step step;
  step.throwing_copy =
      static_cast<std::uint32_t>(wrap64(first_number(text.substr(mark)).value_or(0)));
  for (std::size_t i = 0; i < 2 * spellings.size(); ++i) {
    step.verb = static_cast<Verb>(i / 2);
    step.table = i % 2;
    step.argument =
        step.has_key() ? number & tested.types.given.largest_key : std::min(number, largest_count);
    if (step.verb == Verb::EraseMultiples && number == 0) continue;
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
  if (!step || !tested.type_for(script).can(step->verb)) return false;
  script.steps.push_back(*step);
  return !step->has_key() || tested.allows_key(step->argument);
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

std::string TableUnderTest::key_text(std::uint64_t key) const {
  const std::uint64_t largest = types.given.largest_key;
  if (!types.given.has_signed_keys || key <= largest / 2) return std::to_string(key);
  return "-" + std::to_string(largest - key + 1);
}

std::string step_text(const Step& step, const TableUnderTest& tested) {
  std::string text =
      fmt::format(fmt::runtime(spellings[static_cast<std::size_t>(step.verb)]), "ab"[step.table],
                  "ba"[step.table],
                  step.has_key() ? tested.key_text(step.argument) : std::to_string(step.argument));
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
  const bool fits_v1 =
      script.texts == TextStyle::Plain && std::ranges::all_of(script.steps, [](const Step& step) {
        return step.throwing_copy == 0 || step.verb == Verb::InsertCopy ||
               step.verb == Verb::CopyAside;
      });
  std::vector<std::string> parts = {fits_v1 ? "v1" : "v2"};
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
    if (at == 0 && part != "v1" && part != "v2") {
      throw text::Refusal("the script does not start with 'v1;' or 'v2;'", {document, at, end},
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
