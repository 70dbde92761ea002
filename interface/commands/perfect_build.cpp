#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

#include "../../families/sources/question.hpp"
#include "../../families/text/pieces.hpp"
#include "../../families/text/unicode.hpp"
#include "../../families/text/wording.hpp"
#include "../../tables/static/dictionary.hpp"
#include "../../tables/static/lookup_header.hpp"
#include "../render/pages/pages.hpp"
#include "../render/text.hpp"
#include "commands.hpp"
#include "options/keys.hpp"

namespace hashproof::interface {
namespace {

using fks::Dictionary;
using fks::Table;
using text::Refusal;

constexpr std::size_t buckets_shown = 24;
constexpr std::size_t keys_shown = 12;

/// The numbers between commas, or none if one of them is no number of 64 bits.
std::vector<std::uint64_t> read_numbers(std::string_view typed) {
  std::string list(text::trimmed(typed));
  if (list.starts_with('(') && list.ends_with(')')) list = list.substr(1, list.size() - 2);
  std::vector<std::uint64_t> numbers;
  for (const std::string& piece : text::pieces_of(list, ',')) {
    const auto number = read_whole_number(piece);
    if (!number || *number < 0 || *number > UINT64_MAX) return {};
    numbers.push_back(wrap64(*number));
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

fks::Recipe read_recipe(const Call& call) {
  fks::Recipe recipe;
  recipe.seed = call.number("seed", 0).value_or(recipe.seed);
  recipe.given.p = call.integer("prime", 2);
  if (const auto outer = call.find("outer")) {
    recipe.given.outer = read_function(*outer, recipe.variant);
    if (!recipe.given.outer) throw call.bad_value("outer", "Write a,b,m or a,m, as in 3,42,9.");
  }
  for (const std::string& inner : call.all("inner")) {
    const std::size_t colon = inner.find(':');
    const std::vector<std::uint64_t> bucket = read_numbers(inner.substr(0, colon));
    const auto function = read_function(inner.substr(colon + 1), recipe.variant);
    if (colon == std::string::npos || bucket.size() != 1 || !function) {
      throw Refusal(text::option("inner") + " cannot be " + text::in_quotes(inner),
                    "Write bucket:a,b,m or bucket:a,m, as in 2:10,18,4.");
    }
    if (!recipe.given.inner.emplace(bucket[0], *function).second)
      throw Refusal(text::option("inner") + fmt::format(" names bucket {} twice", bucket[0]),
                    "Keep one.");
  }
  const auto names = text::texts(fks::variants(), &fks::Rules::name);
  recipe.variant = static_cast<fks::Variant>(
      call.choice("variant", names, static_cast<std::size_t>(recipe.variant)));
  return recipe;
}

/// "3: 60, 4: 75": the slots that are in use, with their keys.
std::string contents(const Dictionary& dictionary, const fks::Bucket& bucket) {
  std::vector<std::string> entries;
  for (std::size_t slot = bucket.first_slot; slot < bucket.first_slot + bucket.slots; ++slot) {
    const std::uint32_t index = dictionary.table().slots[slot];
    if (index == fks::empty_slot) continue;
    if (entries.size() == keys_shown) return text::joined(entries) + ", ...";
    entries.push_back(
        fmt::format("{}: {}", slot, text::shortened(dictionary.keys()[index].to_string(), 30)));
  }
  return text::joined(entries);
}

text::Phrase inner_tables(const Dictionary& dictionary) {
  Rows rows = {{"bucket", "slots", "function", "slot: key"}};
  std::size_t more = 0;
  for (std::size_t at = 0; at < dictionary.table().buckets.size(); ++at) {
    const fks::Bucket& bucket = dictionary.table().buckets[at];
    if (bucket.slots == 0) continue;
    if (rows.size() > buckets_shown) {
      ++more;
      continue;
    }
    const bool single = bucket.slots == 1;
    rows.push_back({std::to_string(at),
                    std::to_string(bucket.first_slot) +
                        (single ? "" : fmt::format("..{}", bucket.first_slot + bucket.slots - 1)),
                    single ? "0" : describe(bucket.function()), contents(dictionary, bucket)});
  }
  return aligned(rows) + (more == 0 ? ""
                                    : fmt::format("\nand {} more; ", more) + text::option("json") +
                                          " has them all");
}

std::string tries(const Table& table) {
  std::vector<std::string> parts;
  if (table.reduction) parts.push_back(fmt::format("{} for the reduction", table.tries.reduction));
  if (table.tries.outer > 0)
    parts.push_back(fmt::format("{} for the outer function", table.tries.outer));
  if (table.tries.inner > 0) {
    parts.push_back(fmt::format("{} for {}", table.tries.inner,
                                text::counted(table.tries.searched_buckets, "inner function")));
  }
  return parts.empty() ? "none" : text::joined(parts);
}

void add_coding(const Dictionary& dictionary, Document& out) {
  if (dictionary.kind() == fks::KeyKind::Signed) out.field("keys", "x is the key mod 2^64");
  if (dictionary.kind() == fks::KeyKind::Text) {
    out.add("base", Integer(dictionary.base()));
    out.field("keys", fmt::format("x is the polynomial of the key's bytes at {}, mod 2^61 - 1",
                                  dictionary.base()));
  }
  if (const auto& reduction = dictionary.table().reduction) {
    const auto [q0, l, q1] = *reduction;
    out.add("reduction", Json::Object{{"q0", Integer(q0)}, {"l", Integer(l)}, {"q1", Integer(q1)}});
    out.field("reduction", fmt::format("x becomes ({1}*(x mod {0})) mod {0} mod {2}", q0, l, q1));
  }
}

/// Every inner function and every slot.
void add_lists(const Dictionary& dictionary, Document& out) {
  const Table& table = dictionary.table();
  const auto column = [&](auto part) {
    return mapped<Json>(table.buckets,
                        [&](const fks::Bucket& each) { return Integer(each.*part); });
  };
  Json inner = Json::Object();
  inner.add("a", column(&fks::Bucket::a))
      .add("b", column(&fks::Bucket::b))
      .add("m", column(&fks::Bucket::slots));
  Json::Object slots;
  Json::Array left_out;
  slots.reserve(table.keys.size());
  for (std::size_t index = 0; index < table.keys.size(); ++index) {
    std::string key = dictionary.keys()[index].to_string();
    if (const auto slot = table.find(table.keys[index])) {
      slots.emplace_back(std::move(key), Json::number(*slot));
    } else {
      left_out.emplace_back(std::move(key));
    }
  }
  out.add("inner", std::move(inner)).add("slots", std::move(slots));
  if (!left_out.empty()) out.add("left_out", left_out);
}

void add_dictionary(const Dictionary& dictionary, const std::optional<Violation>& violation,
                    Document& out) {
  const Table& table = dictionary.table();
  const fks::Rules& rules = fks::rules_of(table.variant);
  const std::size_t n = table.keys.size();
  const Verdict verdict = violation ? Verdict::Refuted : Verdict::Holds;
  out.add("variant", rules.name).add("verdict", to_string(verdict));
  out.headline(verdict,
               fmt::format("this is {} perfect table for {} ({})", violation ? "no valid" : "a",
                           text::counted(n, "key"), rules.name));
  if (violation) {
    out.status = Status::Refuted;
    out.add("witness", Json::Object{{"invariant", Json::number(violation->invariant)},
                                    {"detail", violation->to_string()}});
    out.field("witness", violation->to_string());
  }
  out.add("keys", Integer(n))
      .add("key_kind", to_string(dictionary.kind()))
      .add("size", Integer(table.slots.size()))
      .add("size_bound", Integer(rules.most_slots(n)))
      .add("squares", Integer(table.squares()))
      .add("squares_bound", Integer(rules.most_squares(n)))
      .add("tries", Json::Object{{"reduction", Integer(table.tries.reduction)},
                                 {"outer", Integer(table.tries.outer)},
                                 {"inner", Integer(table.tries.inner)}});
  add_coding(dictionary, out);
  out.add("p", from_uint128(table.p));
  out.add("outer", Json::Object{{"a", Integer(table.outer.a)},
                                {"b", Integer(table.outer.b)},
                                {"m", Integer(table.outer.m)}});
  out.field("prime", "p = " + from_uint128(table.p).to_string());
  const bool has_outer = table.variant != fks::Variant::Quadratic;
  if (has_outer) {
    out.field("outer", fmt::format("{}\nthe squared bucket sizes add up to {}; the bound is {}",
                                   describe(table.outer), table.squares(), rules.most_squares(n)));
  }
  out.field(has_outer ? "inner" : "table", inner_tables(dictionary));
  out.field("tries", tries(table));
  out.field("space",
            fmt::format("{}; the bound is {} = {}",
                        text::counted(table.slots.size(), has_outer ? "inner slot" : "slot"),
                        rules.most_slots_formula, rules.most_slots(n)));
}

Document run_build(Call& call) {
  const fks::Recipe recipe = read_recipe(call);
  const std::string& key_file = call.text("KEYFILE");
  const std::optional<std::string> emit = call.find("emit");
  if (emit && call.front_end().replaces(*emit, key_file))
    throw call.bad_value("emit", "That is the key file. Name another.");

  const fks::Dictionary dictionary(read_key_file(key_file, call), recipe);
  const std::optional<Violation> violation = fks::audit(dictionary.table());
  if (violation && !recipe.given.has_any()) throw std::logic_error(violation->to_string());

  Document out;
  out.add("seed", Integer(recipe.seed)).add("given", recipe.given.has_any());
  add_dictionary(dictionary, violation, out);
  // For millions of keys, these take more memory than all the rest.
  if (call.has("json")) add_lists(dictionary, out);
  if (emit && violation) call.warn({*emit + " is not written, since the table is not valid"});
  if (emit && !violation) {
    const std::string name = fks::namespace_for(std::filesystem::path(*emit).stem().string());
    out.files.push_back({*emit, fks::lookup_header(dictionary, name)});
    out.field("written", fmt::format("{0}, with {1}::index_of and {1}::slot_of", *emit, name));
  }
  out.page = call.page([&] { return dictionary_page(dictionary); });
  return out;
}

}  // namespace

Command perfect_build_command() {
  return {
      "perfect build", "Build a collision-free table for given keys, or check one",
      joined(
          {{{"KEYFILE", "", "Integers or words, one to a line; or a gperf file"},
            {"--variant", "deterministic|randomized|carter-wegman|compact|quadratic",
             "How to choose the functions (deterministic)"},
            output_parameter("--emit", "FILE.hpp", "Write the table as a C++ header"),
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

}  // namespace hashproof::interface
