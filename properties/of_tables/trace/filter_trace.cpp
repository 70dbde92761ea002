#include "filter_trace.hpp"

#include <fmt/core.h>

#include "budget.hpp"

namespace hashproof::trace {

using steps::Verb;
using tables::Result;

Trace trace_filter(const tables::BloomRules& rules, std::size_t m, const Script& script,
                   ScriptHashes& hashes, std::size_t drawings) {
  tables::BloomFilter<tables::KeyNumber, tables::NumberedHash> filter(
      m, tables::NumberedHash(hashes), rules);
  Trace trace;
  trace.m = m;
  trace.table.resize(filter.bits().slots());
  std::vector<bool> is_inserted(script.keys.size());
  Budget budget;
  for (std::size_t index = 0; index < script.operations.size(); ++index) {
    const Verb kind = script.operations[index].verb;
    const tables::KeyNumber key = script.operations[index].key_number();
    if (kind == Verb::Erase || kind == Verb::Rehash) {
      throw text::Refusal(fmt::format("a Bloom filter cannot {}", to_string(kind)),
                          script.places[index], "It keeps no keys, so use only insert and find.");
    }
    Step step = {.kind = kind, .key = script.keys[key], .result = Result::Inserted};
    if (kind == Verb::Find) {
      const bool found =
          filter.search(key, [&](std::size_t bit) { step.path.push_back(bit); }).found();
      step.result = found ? Result::Found : Result::Absent;
      step.is_false_positive = found && !is_inserted[key];
    }
    for (std::size_t i = 0; kind == Verb::Insert && i < rules.hashes; ++i) {
      step.path.push_back(filter.bit(key, i));
      step.collisions += static_cast<std::size_t>(filter.bits().contains(step.path.back()));
      std::vector<Key>& setters = trace.table[step.path.back()].keys;
      if (!is_inserted[key] && (setters.empty() || setters.back() != step.key)) {
        setters.push_back(step.key);
      }
    }
    if (kind == Verb::Insert && !is_inserted[key]) {
      filter.insert(key);
      is_inserted[key] = true;
      ++trace.keys;
    }
    step.probes = step.path.size();
    const bool is_drawn = index < drawings;
    budget.record(step.probes + (is_drawn ? trace.table.size() + (trace.keys * rules.hashes) : 0));
    if (is_drawn) step.table = trace.table;
    trace.steps.push_back(std::move(step));
  }
  if (trace.keys > 0) trace.mean_successful = rules.hashes;
  return trace;
}

}  // namespace hashproof::trace
