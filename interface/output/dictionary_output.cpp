#include "dictionary_output.hpp"

#include <fmt/core.h>

#include "../../families/text/unicode.hpp"
#include "../../families/text/wording.hpp"

namespace hashproof::cli {
namespace {

using fks::Dictionary;
using fks::Table;

constexpr std::size_t buckets_shown = 24;
constexpr std::size_t keys_shown = 12;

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

std::string inner_tables(const Dictionary& dictionary) {
  std::vector<std::vector<std::string>> rows = {{"bucket", "slots", "function", "slot: key"}};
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
  return aligned(rows) + (more == 0 ? "" : fmt::format("\nand {} more; --json has them all", more));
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

void print_coding(const Dictionary& dictionary, Console& console) {
  if (dictionary.kind() == fks::KeyKind::Signed) console.field("keys", "x is the key mod 2^64");
  if (dictionary.kind() == fks::KeyKind::Text) {
    console.field("keys", fmt::format("x is the polynomial of the key's bytes at {}, mod 2^61 - 1",
                                      dictionary.base()));
  }
  if (const auto& reduction = dictionary.table().reduction) {
    console.field("reduction", fmt::format("x becomes ({1}*(x mod {0})) mod {0} mod {2}",
                                           reduction->q0, reduction->l, reduction->q1));
  }
}

Json inner_columns(const Table& table) {
  Json::Array a;
  Json::Array b;
  Json::Array m;
  for (const fks::Bucket& bucket : table.buckets) {
    a.emplace_back(Integer(bucket.a));
    b.emplace_back(Integer(bucket.b));
    m.emplace_back(Integer(bucket.slots));
  }
  Json columns = Json::Object();
  columns.add("a", a).add("b", b).add("m", m);
  return columns;
}

}  // namespace

std::string describe(const fks::Function& function) {
  const std::string offset = function.b == 0 ? "" : fmt::format(" + {}", function.b);
  return fmt::format("({}*x{}) mod p mod {}", function.a, offset, function.m);
}

void print_dictionary(const Dictionary& dictionary, const std::optional<Violation>& violation,
                      Console& console) {
  const Table& table = dictionary.table();
  const fks::Rules& rules = fks::rules_of(table.variant);
  const std::size_t n = table.keys.size();
  console.headline(violation ? Verdict::Refuted : Verdict::Holds,
                   fmt::format("this is {} perfect table for {} ({})", violation ? "no valid" : "a",
                               text::counted(n, "key"), rules.name));
  if (violation) console.field("witness", violation->to_string());
  print_coding(dictionary, console);
  console.field("prime", "p = " + from_uint128(table.p).to_string());
  const bool has_outer = table.variant != fks::Variant::Quadratic;
  if (has_outer) {
    console.field("outer",
                  fmt::format("{}\nthe squared bucket sizes add up to {}; the bound is {}",
                              describe(table.outer), table.squares(), rules.most_squares(n)));
  }
  console.field(has_outer ? "inner" : "table", inner_tables(dictionary));
  console.field("tries", tries(table));
  console.field("space",
                fmt::format("{}; the bound is {} = {}",
                            text::counted(table.slots.size(), has_outer ? "inner slot" : "slot"),
                            rules.most_slots_formula, rules.most_slots(n)));
}

void add_dictionary(const Dictionary& dictionary, const std::optional<Violation>& violation,
                    Json& report) {
  const Table& table = dictionary.table();
  const fks::Rules& rules = fks::rules_of(table.variant);
  const std::size_t n = table.keys.size();
  report.add("variant", rules.name)
      .add("verdict", to_string(violation ? Verdict::Refuted : Verdict::Holds));
  if (violation) {
    report.add("witness", Json::Object{{"invariant", Json::number(violation->invariant)},
                                       {"detail", violation->to_string()}});
  }
  report.add("keys", Integer(n))
      .add("key_kind", to_string(dictionary.kind()))
      .add("size", Integer(table.slots.size()))
      .add("size_bound", Integer(rules.most_slots(n)))
      .add("squares", Integer(table.squares()))
      .add("squares_bound", Integer(rules.most_squares(n)))
      .add("tries", Json::Object{{"reduction", Integer(table.tries.reduction)},
                                 {"outer", Integer(table.tries.outer)},
                                 {"inner", Integer(table.tries.inner)}});
  if (dictionary.kind() == fks::KeyKind::Text) report.add("base", Integer(dictionary.base()));
  if (table.reduction) {
    report.add("reduction", Json::Object{{"q0", Integer(table.reduction->q0)},
                                         {"l", Integer(table.reduction->l)},
                                         {"q1", Integer(table.reduction->q1)}});
  }
  Json::Object slots;
  Json::Array left_out;
  slots.reserve(n);
  for (std::size_t index = 0; index < n; ++index) {
    std::string key = dictionary.keys()[index].to_string();
    if (const auto slot = table.find(table.keys[index])) {
      slots.emplace_back(std::move(key), Json::number(static_cast<std::int64_t>(*slot)));
    } else {
      left_out.emplace_back(std::move(key));
    }
  }
  report.add("p", from_uint128(table.p))
      .add("outer", Json::Object{{"a", Integer(table.outer.a)},
                                 {"b", Integer(table.outer.b)},
                                 {"m", Integer(table.outer.m)}})
      .add("inner", inner_columns(table))
      .add("slots", std::move(slots));
  if (!left_out.empty()) report.add("left_out", left_out);
}

}  // namespace hashproof::cli
