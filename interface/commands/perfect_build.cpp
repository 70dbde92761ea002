#include <fmt/core.h>

#include <algorithm>

#include "../../families/sources/question.hpp"
#include "../../families/text/unicode.hpp"
#include "../../families/text/wording.hpp"
#include "../../tables/static/lookup_header.hpp"
#include "../key_options.hpp"
#include "../output/dictionary_output.hpp"
#include "../output/output_file.hpp"
#include "../pages/pages.hpp"
#include "../usual_options.hpp"
#include "commands.hpp"

namespace hashproof::cli {
namespace {

using text::Refusal;

/// The numbers between commas, or none if one of them is no number of 64 bits.
std::vector<std::uint64_t> read_numbers(std::string_view typed) {
  std::string list(text::trimmed(typed));
  if (list.starts_with('(') && list.ends_with(')')) list = list.substr(1, list.size() - 2);
  std::vector<std::uint64_t> numbers;
  for (std::size_t begin = 0; begin <= list.size();) {
    const std::size_t end = std::min(list.find(',', begin), list.size());
    const auto number = read_whole_number(list.substr(begin, end - begin));
    if (!number || *number < 0 || *number > UINT64_MAX) return {};
    numbers.push_back(wrap64(*number));
    begin = end + 1;
  }
  return numbers;
}

/// Reads a,m or a,b,m. The second form is Carter and Wegman's.
std::optional<fks::Function> read_function(const std::string& list, fks::Variant& variant) {
  const std::vector<std::uint64_t> numbers = read_numbers(list);
  if (numbers.size() == 2) return fks::Function{numbers[0], 0, numbers[1]};
  if (numbers.size() != 3) return std::nullopt;
  variant = fks::Variant::CarterWegman;
  return fks::Function{numbers[0], numbers[1], numbers[2]};
}

fks::Recipe read_recipe(const Arguments& arguments) {
  fks::Recipe recipe;
  recipe.seed = arguments.number("seed", 0).value_or(recipe.seed);
  recipe.given.p = arguments.integer("prime", 2);
  if (const auto outer = arguments.find("outer")) {
    recipe.given.outer = read_function(*outer, recipe.variant);
    if (!recipe.given.outer)
      throw arguments.bad_value("outer", "Write a,b,m or a,m, as in 3,42,9.");
  }
  for (const std::string& inner : arguments.all("inner")) {
    const std::size_t colon = inner.find(':');
    const std::vector<std::uint64_t> bucket = read_numbers(inner.substr(0, colon));
    const auto function = read_function(inner.substr(colon + 1), recipe.variant);
    if (colon == std::string::npos || bucket.size() != 1 || !function) {
      throw Refusal("--inner cannot be " + text::in_quotes(inner),
                    "Write bucket:a,b,m or bucket:a,m, as in 2:10,18,4.");
    }
    if (!recipe.given.inner.emplace(bucket[0], *function).second)
      throw Refusal(fmt::format("--inner names bucket {} twice", bucket[0]), "Keep one.");
  }
  std::vector<std::string> names;
  for (const fks::Rules& rules : fks::variants()) names.emplace_back(rules.name);
  recipe.variant = static_cast<fks::Variant>(
      arguments.choice("variant", names, static_cast<std::size_t>(recipe.variant)));
  return recipe;
}

Exit run_build(const Arguments& arguments, Console& console) {
  const fks::Recipe recipe = read_recipe(arguments);
  const std::string& key_file = arguments.text("KEYFILE");
  const std::optional<std::string> emit = arguments.find("emit");
  if (emit && is_same_file(*emit, key_file))
    throw arguments.bad_value("emit", "That is the key file. Name another.");

  const fks::Dictionary dictionary(read_key_file(key_file, arguments, console), recipe);
  const std::optional<Violation> violation = fks::audit(dictionary.table());
  if (violation && !recipe.given.has_any()) throw std::logic_error(violation->to_string());
  const std::string name =
      fks::namespace_for(std::filesystem::path(emit.value_or("")).stem().string());
  if (emit && violation) console.warn({*emit + " is not written, since the table is not valid"});
  if (emit && !violation) OutputFile(*emit).commit(fks::lookup_header(dictionary, name));

  const auto as_json = [&] {
    Json json = Json::report({{"command", "perfect build"}, {"seed", Integer(recipe.seed)}});
    json.add("given", recipe.given.has_any());
    add_dictionary(dictionary, violation, json);
    return json;
  };
  const auto as_text = [&](Console& out) {
    print_dictionary(dictionary, violation, out);
    if (emit && !violation)
      out.field("written", fmt::format("{0}, with {1}::index_of and {1}::slot_of", *emit, name));
  };
  return deliver(arguments, console,
                 {.exit = violation ? Exit::Refuted : Exit::Success,
                  .json = as_json,
                  .text = as_text,
                  .page = [&] { return dictionary_page(dictionary); }});
}

}  // namespace

Command perfect_build_command() {
  return {
      "perfect build", "Build a collision-free table for given keys, or check one",
      joined(
          {{{"KEYFILE", "", "Integers or words, one to a line; or a gperf file"},
            {"--variant", "deterministic|randomized|carter-wegman|compact|quadratic",
             "As below (deterministic)"},
            {"--emit", "FILE.hpp", "Write the table as a C++ header"},
            {"--prime", "P", "Use this prime, not the least one above the keys"},
            {"--outer", "a,b,m", "Check this outer function, (a*x + b) mod p mod m"},
            {"--inner", "J:a,b,m", "Check this function for bucket J", Parameter::Count::Repeated},
            {"--seed", "N", "The seed of random choices (1)"}},
           key_file_parameters(),
           checking_output_parameters()}),
      "Variants, for n keys:\n"
      "  deterministic    multipliers in a fixed order; under 3n slots\n"
      "  randomized       random multipliers; under 7n slots\n"
      "  carter-wegman    random multipliers and offsets; at most 3n slots\n"
      "  compact          small primes first, so that all parameters are short; under 3n slots\n"
      "  quadratic        one level; n(n - 1) + 1 slots\n"
      "\nExamples:\n"
      "  hashproof perfect build seven-keys.txt\n"
      "  hashproof perfect build keywords.txt --variant compact --emit keywords.hpp\n"
      "  hashproof perfect build seven-keys.txt --prime 101 --outer 3,42,9 --inner 2:10,18,4",
      run_build};
}

}  // namespace hashproof::cli
