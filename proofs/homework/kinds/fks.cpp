#include <fmt/core.h>

#include <algorithm>

#include "../../../families/numbers/primes.hpp"
#include "../../../families/text/wording.hpp"
#include "../answers/functions.hpp"
#include "../answers/typed.hpp"
#include "closed.hpp"

namespace hashproof::homework {
namespace {

std::string function_text(const fks::Function& function) {
  return fmt::format("a = {}, b = {}, m = {}", function.a, function.b, function.m);
}

struct DictionaryJudge {
  std::vector<std::uint64_t> keys;
  /// With what the sheet fixes.
  fks::Recipe recipe;
  std::string example = {};

  /// Why these parameters, with nothing left to search for, make no valid table.
  std::optional<std::string> fault_of(const fks::Given& given) const try {
    if (!given.outer) return "the outer function is missing";
    // No variant allows this many slots, and they need not be made to see that.
    const std::uint64_t most = (8 * keys.size() * keys.size()) + 64;
    if (given.outer->m > most || std::ranges::any_of(given.inner, [&](const auto& inner) {
          return inner.second.m > most;
        })) {
      return "a table is far larger than its keys need";
    }
    const fks::Table table = fks::build(keys, {recipe.variant, 1, given});
    const std::vector<std::uint32_t> sizes = table.bucket_sizes();
    for (std::size_t bucket = 0; bucket < sizes.size(); ++bucket) {
      if (sizes[bucket] > 1 && !given.inner.contains(bucket))
        return fmt::format("bucket {} has {} keys and no function", bucket, sizes[bucket]);
    }
    const std::optional<Violation> violation = fks::audit(table);
    return violation ? std::optional(violation->detail) : std::nullopt;
  } catch (const InvalidInput& refusal) {
    return cause_of(refusal);
  }

  Judgement operator()(const std::string& answer) const {
    TypedFunctions given = read_fks_functions(answer);
    if (given.lacks_prime) throw Unreadable("a formula needs its 'mod p' before its 'mod m'");
    const fks::Given& fixed = recipe.given;
    const bool differs =
        (given.p && given.p != fixed.p) ||
        (given.outer && fixed.outer && function_text(*given.outer) != function_text(*fixed.outer));
    given.p = fixed.p;
    if (fixed.outer) given.outer = fixed.outer;
    const auto fault = differs ? "it changes what the question fixes" : fault_of(given);
    if (!fault) return Judgement::correct();
    if (!given.outer || (differs && given.has_bare_outer))
      throw Unreadable("each function needs 'outer:' or the number of its bucket before it");
    if (given.has_pair && fks::rules_of(recipe.variant).has_offset)
      throw Unreadable("a function needs all of a, b and m");
    return Judgement::wrong("This is no valid table: " + *fault + ".",
                            "One valid table is " + example + ".");
  }
};

DictionaryJudge read_dictionary_fields(const Fields& fields) {
  constexpr std::size_t most_keys = 200;
  DictionaryJudge judge;
  for (const std::string& item :
       read_list(fields.text("keys", "\"10 22 37 40\""), {.mixes = true})) {
    if (!is_digits(item) || item.size() > 18 || judge.keys.size() == most_keys) {
      throw fields.bad("keys",
                       fmt::format("Give at most {} whole numbers from 0 to 10^18.", most_keys));
    }
    judge.keys.push_back(std::stoull(item));
  }
  if (judge.keys.empty()) throw fields.bad("keys", "Give at least one key.");
  const std::string variant = fields.choice("variant", "carter-wegman deterministic randomized");
  judge.recipe.variant = static_cast<fks::Variant>(
      std::ranges::find(fks::variants(), variant, &fks::Rules::name) - fks::variants().begin());
  fks::Given& given = judge.recipe.given;
  if (const Field* inner = fields.find("inner"))
    given =
        read_fks_functions(inner->items.empty() ? inner->text : text::joined(inner->items, ";"));
  const fks::Given outer =
      fields.has("outer") ? read_fks_functions(fields.text("outer")) : fks::Given();
  if (fields.has("outer") && !outer.outer)
    throw fields.bad("outer", "Write a, b and m, as in \"3, 42, 9\".");
  if (outer.outer) given.outer = outer.outer;
  const std::optional<Integer> named = outer.p ? outer.p : given.p;
  given.p = fields.has("prime") ? Integer(fields.number("prime", 2, SIZE_MAX)) : named;
  if (named && named != given.p)
    throw fields.bad("prime",
                     "A function has the prime " + named->to_string() + ". Keep one of the two.");
  for (Integer next = std::ranges::max(judge.keys) + 1; !given.p; next += 1) {
    if (primality(next) == Primality::Prime) given.p = next;
  }
  return judge;
}

std::vector<std::string> dictionary_steps(const fks::Table& table) {
  std::vector<std::vector<std::string>> members(table.buckets.size());
  for (const std::uint64_t key : table.keys) {
    const std::uint64_t bucket = table.outer(key, table.p);
    const fks::Bucket& inner = table.buckets[bucket];
    members[bucket].push_back(
        fmt::format("{} in slot {}", key, inner.slots > 1 ? inner.function()(key, table.p) : 0));
  }
  std::vector<std::string> steps;
  for (std::size_t bucket = 0; bucket < members.size(); ++bucket) {
    if (!members[bucket].empty())
      steps.push_back(fmt::format("bucket {} of {}: {}", bucket,
                                  text::counted(table.buckets[bucket].slots, "slot"),
                                  text::joined(members[bucket])));
  }
  steps.push_back(fmt::format("the squared bucket sizes add up to {}, and {} is allowed",
                              table.squares(),
                              fks::rules_of(table.variant).most_squares(table.keys.size())));
  return steps;
}

}  // namespace

Exercise solve_fks(const Task& task) {
  DictionaryJudge judge = read_dictionary_fields(task.fields);
  const fks::Given& given = judge.recipe.given;
  const fks::Table table = fks::build(judge.keys, judge.recipe);
  const fks::Rules& rules = fks::rules_of(table.variant);
  const std::string prime = from_uint128(table.p).to_string();
  if (given.outer) task.admit("collisions", (table.squares() - table.keys.size()) / 2);
  Exercise exercise;
  exercise.solution.steps = dictionary_steps(table);
  exercise.text = fmt::format(
      "An FKS table stores the keys {}. Its functions are ((a*x + b) mod p) mod m with p = {}, 0 < "
      "a < p and {}. "
      "The squared bucket sizes may add up to {}. A bucket of k keys has at most {} slots, and no "
      "two keys in one.",
      task.fields.text("keys"), prime, rules.has_offset ? "0 <= b < p" : "b = 0",
      rules.most_squares(table.keys.size()),
      rules.has_offset ? "k^2"
      : rules.draws    ? "2k(k - 1)"
                       : "k(k - 1) + 1");
  if (given.outer) exercise.text += " The outer function has " + function_text(*given.outer) + ".";
  std::vector<std::string> lines;
  if (task.fields.has("inner")) {
    task.fields.text("outer", "\"3, 42, 9\"");
    for (const auto& [bucket, function] : given.inner)
      lines.push_back(fmt::format("bucket {}: {}", bucket, function_text(function)));
    exercise.text += " These are the inner functions, and any other bucket has one slot:" +
                     displayed(text::joined(lines, "\n")) + "Is the table valid?";
    const std::optional<std::string> fault = judge.fault_of(given);
    exercise.solution.steps.push_back(
        fault.value_or("no two keys share a slot, and the sizes are within their bounds"));
    const std::string reason =
        fmt::format("It is {}valid: {}.", fault ? "not " : "", exercise.solution.steps.back());
    return ask_verdict(task, std::move(exercise), !fault, "valid", reason);
  }
  if (const auto violation = fks::audit(table)) throw Unfit(violation->detail);
  exercise.text += fmt::format(
      " Give {}a function for each bucket with two keys or more, as in 'BUCKET: a = A, b = B, m = "
      "M'.",
      given.outer ? "" : "the outer function, as in 'outer: a = A, b = B, m = M', and ");
  lines.push_back("outer: " + function_text(table.outer));
  for (std::size_t bucket = 0; bucket < table.buckets.size(); ++bucket) {
    if (table.buckets[bucket].slots > 1)
      lines.push_back(
          fmt::format("{}: {}", bucket, function_text(table.buckets[bucket].function())));
  }
  exercise.solution.answer = judge.example = text::joined(lines, "; ");
  exercise.judge_typed = std::move(judge);
  return exercise;
}

}  // namespace hashproof::homework
