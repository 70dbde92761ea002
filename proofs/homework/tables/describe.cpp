#include <fmt/core.h>

#include <array>

#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"
#include "../answers/typed.hpp"
#include "table_task.hpp"

namespace hashproof::homework {
namespace {

using tables::Scheme;

struct RuleSentence {
  /// The name of a convention, or that and a choice.
  std::string_view rule;
  /// {} stands for the value.
  std::string_view sentence;
};

constexpr auto rule_sentences = std::to_array<RuleSentence>({
    {"probe triangular", "Attempt i = 0, 1, 2, ... goes i(i + 1)/2 slots past the home."},
    {"probe alternating", "The offsets from home are +1, -1, +4, -4, +9, and so on."},
    {"probe", "At attempt i = 0, 1, 2, ... the offset from home is {}."},
    {"step", "The second hash is {}."},
    {"caret power", "The sign ^ is a power."},
    {"caret xor", "The sign ^ is an exclusive or."},
    {"letters a1", "Letters count from A = 1."},
    {"letters a0", "Letters count from A = 0."},
    {"letters unicode", "A letter counts as its code point."},
    {"first-letter", "A word stands for its first letter."},
    {"chain", "A new key goes to the {} of its chain."},
    {"cellar", "A cellar of {} more slots follows them."},
    {"erase tombstone", "An erase leaves a tombstone."},
    {"erase shift", "An erase shifts later keys back."},
    {"erase reinsert", "An erase inserts the rest of the cluster again."},
    {"tombstones reuse", "An insert takes the first tombstone that it passed."},
    {"tombstones keep", "An insert never takes a tombstone."},
    {"tie stay", "A key that is equally far from its home stays."},
    {"tie swap", "A key that is equally far from its home is displaced."},
    {"stop empty", "A miss ends at an empty slot."},
    {"stop early", "A miss ends at an empty slot, or at a key that is nearer its home."},
    {"tables 1", "Both hashes address the same array."},
    {"tables 2", "Each hash has such an array of its own."},
    {"place first", "A new key always takes the slot of its first hash."},
    {"place free", "A new key takes its second slot if only that is free, and else its first."},
    {"evictions", "An insert gives up after {} evictions."},
    {"k", "There are {} hash functions, i = 0, 1, and so on."},
    {"split", "Each function has such an array of its own."},
    {"grow-at", "Its load limit is {}."},
    {"grow-to double", "It grows to twice its size."},
    {"grow-to prime", "It grows to the first prime from twice its size on."},
    {"grow-to gcc", "It grows to the next size of GCC's library."},
    {"grow-when above", "It grows when the load is above the limit."},
    {"grow-when reached", "It grows when the load reaches the limit."},
    {"grow-check", "It grows {} the insert that makes this necessary."},
    {"rehash-order", "A rehash takes the keys in {} order."},
    {"count probes", "Each slot read or key compared counts, the last one too."},
    {"count collisions", "Only the tests that meet another key or a tombstone count."},
    {"empty-chain-cost", "An empty chain costs {}."},
    {"homes", "An absent key has one of the first {} slots as its home."},
});

/// A handout shows text as it is, so a formula in LaTeX is given as it was read.
std::string shown_setting(const std::string& name, const std::string& typed) try {
  if (typed.find_first_of("\\$") == std::string::npos) return typed;
  using Inputs = tables::KeyFormula::Inputs;
  text::Warnings ignored;
  return tables::KeyFormula({name, typed}, name == "probe" ? Inputs::Attempt : Inputs::KeyAndIndex,
                            Caret::Refuse, ignored)
      .text();
} catch (const Error&) {
  return typed;
}

}  // namespace

std::string describe_table(const TableTask& task) {
  const auto hash = task.settings.find("hash");
  const bool is_filter = tables::is_filter(task.scheme);
  std::string text = is_filter
                         ? fmt::format("A Bloom filter has m = {} bits, numbered from 0.", task.m)
                         : fmt::format("A table of m = {} slots, numbered from 0, uses {}.", task.m,
                                       info_of(task.scheme).title);
  if (!is_direct(task.scheme)) {
    text += fmt::format(" The hash is {}.", hash != task.settings.end()
                                                ? shown_setting("hash", hash->second)
                                            : masks_hash(task.scheme) ? "x"
                                                                      : "x mod m");
  }
  if (is_filter && !task.settings.contains("k"))
    text += " There are 2 hash functions, i = 0 and 1.";
  std::string_view last_rule;
  for (const auto& [rule, sentence] : rule_sentences) {
    const std::string_view name = rule.substr(0, rule.find(' '));
    const auto setting = task.settings.find(std::string(name));
    if (setting == task.settings.end() || name == last_rule) continue;
    if (name != rule &&
        rule.substr(name.size() + 1) != text::lower_case(text::trimmed(setting->second)))
      continue;
    text += " " + replaced(sentence, "{}", shown_setting(setting->first, setting->second));
    last_rule = name;
  }
  if (is_filter && task.settings.contains("step"))
    text += " Function i is the hash plus i times the second hash, modulo m.";
  return text;
}

std::string describe_step(const trace::Step& step, Scheme scheme) {
  const auto slots = text::texts(step.path);
  std::string text = fmt::format("{} {}: {}{} {}", to_string(step.kind), step.key.to_string(),
                                 is_filter(scheme) ? "bit" : "slot", slots.size() == 1 ? "" : "s",
                                 text::joined(slots));
  const char* lead = ", compared with ";
  for (const Key& key : step.compared) text += std::exchange(lead, ", ") + key.to_string();
  text += fmt::format(
      "; {}", step.result == tables::Result::Full ? "no slot is found" : to_string(step.result));
  if (step.slot)
    text +=
        fmt::format(" {} {}", step.result == tables::Result::Erased ? "from" : "at", *step.slot);
  if (step.is_false_positive) text += ", a false positive";
  for (const trace::Move& move : step.moves)
    text += fmt::format("; {} moves to {}", move.key.to_string(), move.to);
  return text;
}

std::vector<std::string> describe_steps(const trace::Trace& trace) {
  std::vector<std::string> steps;
  auto rehash = trace.rehashes.begin();
  for (std::size_t index = 0; index <= trace.steps.size(); ++index) {
    for (; rehash != trace.rehashes.end() && rehash->after_steps == index; ++rehash) {
      steps.push_back(fmt::format("rehash from {} to {} slots{}", rehash->from, rehash->to,
                                  rehash->done ? "" : ": it fails"));
    }
    if (index < trace.steps.size())
      steps.push_back(describe_step(trace.steps[index], trace.scheme));
  }
  return steps;
}

}  // namespace hashproof::homework
