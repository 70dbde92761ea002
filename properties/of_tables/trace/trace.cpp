#include "trace.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../../../families/text/wording.hpp"
#include "../../../tables/schemes/read_design.hpp"
#include "budget.hpp"
#include "moves.hpp"
#include "script_hashes.hpp"

namespace hashproof::trace {
namespace {

using steps::Verb;
using tables::AnyTable;
using tables::KeyNumber;
using tables::Result;
using tables::Search;
using text::Refusal;

class Tracer {
 public:
  Tracer(const tables::Conventions& conventions, const tables::Design& design, std::size_t m,
         const Script& script, ScriptHashes& hashes, const RunOptions& run_options)
      : conventions_(conventions),
        design_(design),
        info_(info_of(design.scheme)),
        script_(script),
        hashes_(hashes),
        table_(design, m, tables::NumberedHash(hashes)),
        load_limit_(conventions.share("grow-at", 1000)),
        run_options_(run_options),
        empty_chain_is_free_(conventions.is("empty-chain-cost", "0")),
        counts_collisions_(conventions.is("count", "collisions")),
        moves_(design, table_, hashes, script.keys.size(), budget_) {}

  Trace run() {
    for (std::size_t index = 0; index < script_.operations.size(); ++index) {
      const steps::Step& operation = script_.operations[index];
      if (operation.verb == Verb::Rehash) {
        rehash_as_asked(operation.argument, script_.places[index]);
      } else {
        require_addressable(operation.key_number(), script_.places[index]);
        perform(operation.verb, operation.key_number());
      }
    }
    trace_.m = table_.slots();
    trace_.keys = table_.size();
    trace_.table = draw(table_, script_.keys);
    if (table_.size() > 0) trace_.mean_successful = Rational(cost_of_hits(), table_.size());
    trace_.mean_unsuccessful = mean_miss();
    return std::move(trace_);
  }

 private:
  bool has_fixed_slots() const { return info_.storage == tables::Storage::FixedSlots; }

  void require_addressable(KeyNumber key, const text::Place& place) {
    const std::size_t m = table_.slots();
    if (!is_direct(design_.scheme) || hashes_.first(key, m) < m) return;
    throw Refusal(text::in_quotes(script_.keys[key].to_string()) + " has no slot of its own", place,
                  fmt::format("Direct addressing in {} takes the keys 0 to {}.",
                              text::counted(m, "slot"), m - 1));
  }

  std::size_t probes(const Search& search) const {
    return empty_chain_is_free_ && search.ended_empty ? 0 : search.tests;
  }

  std::size_t collisions(const Search& search) const {
    // Only a search of fixed slots goes on after an empty one.
    const bool passed_empty =
        has_fixed_slots() && search.tests > 1 && table_.entry_at(search.home) == nullptr;
    return search.tests - static_cast<std::size_t>(search.found() || search.ended_empty) -
           static_cast<std::size_t>(passed_empty);
  }

  std::size_t cost_of(const Search& search) const {
    return counts_collisions_ ? collisions(search) : probes(search);
  }

  Search charged_search(KeyNumber key) {
    const Search search = table_.search(key);
    budget_.read(search.tests);
    return search;
  }

  std::size_t cost_of_hits() {
    std::vector<AnyTable::entry_type> entries;
    table_.list(entries);
    std::size_t total = 0;
    for (const auto& entry : entries) total += cost_of(charged_search(entry.key));
    return total;
  }

  bool miss_depends_on_home_alone() const {
    // It reads all of the key's slots, but only those that are taken collide.
    if (has_fixed_slots()) return !has_second_hash(design_.scheme) || !counts_collisions_;
    if (has_second_hash(design_.scheme) || info_.hash == tables::HashUse::HighBits) return false;
    return !info_.sorts_chains && !hashes_.offsets_use_key() &&
           std::ranges::all_of(trace_.table,
                               [](const DrawnSlot& slot) { return slot.depths.empty(); });
  }

  std::optional<Rational> mean_miss() {
    const std::size_t homes = conventions_.number("homes", 1, trace_.m).value_or(trace_.m);
    if (!miss_depends_on_home_alone()) return std::nullopt;
    // An absent key of a direct table has an empty slot of its own.
    if (is_direct(design_.scheme)) return counts_collisions_ ? 0 : 1;
    const bool ends_with_cluster =
        info_.offsets == tables::Offsets::Consecutive && !design_.offset && !design_.stop_early;
    std::size_t total = 0;
    Search miss;
    for (std::size_t home = 0; home < homes; ++home) {
      if (ends_with_cluster && miss.tests > 1) {
        // It ends where the miss from the home before it did, or also reads the whole table.
        miss.tests -= static_cast<std::size_t>(miss.ended_empty);
      } else {
        miss = charged_search(hashes_.stranger_at(home));
      }
      total += cost_of(miss);
      if (run_options_.finds_landings)
        trace_.landings.push_back(landing(hashes_.stranger_at(home)));
    }
    return Rational(total, homes);
  }

  std::optional<std::size_t> landing(KeyNumber key) {
    budget_.read(10 * table_.positions());
    AnyTable after = table_;
    after.insert(key, 0);
    for (std::size_t slot = 0; slot < table_.positions(); ++slot) {
      if (table_.entry_at(slot) == nullptr && after.entry_at(slot) != nullptr) return slot;
    }
    return std::nullopt;
  }

  /// Cuts the search at its first tombstone, and tells whether it had one.
  bool stop_at_tombstone(Step& step) const {
    const auto gap = std::ranges::find_if(
        step.path, [&](std::size_t slot) { return table_.entry_at(slot) == nullptr; });
    if (step.path.end() - gap <= 1) return false;
    step.path.erase(gap + 1, step.path.end());
    step.probes = step.path.size();
    step.collisions = step.probes - 1;
    step.result = Result::Absent;
    step.slot.reset();
    return true;
  }

  std::optional<std::size_t> slot_of(const Search& search) const {
    if (!search.found()) return std::nullopt;
    return has_lists(design_.scheme) ? search.home : search.position;
  }

  Step searched(Verb kind, KeyNumber key) {
    Step step = {.kind = kind, .key = script_.keys[key]};
    const Search search = table_.search(key, step.path);
    budget_.record(search.tests);
    step.result = search.found() ? Result::Found : Result::Absent;
    step.probes = probes(search);
    step.collisions = collisions(search);
    step.slot = slot_of(search);
    if (!has_lists(design_.scheme)) return step;
    for (const std::size_t node : std::exchange(step.path, {search.home})) {
      step.compared.push_back(script_.keys[table_.entry_at(node)->key]);
    }
    return step;
  }

  void perform(Verb kind, KeyNumber key) {
    const bool grows_before = conventions_.is("grow-check", "before");
    if (kind == Verb::Insert && grows_before && !table_.contains(key)) grow_for(table_.size() + 1);
    const std::size_t m = table_.slots();
    Step step = searched(kind, key);
    const bool gave_up = run_options_.stops_at_tombstones && stop_at_tombstone(step);
    if (kind == Verb::Insert) insert(key, step);
    if (kind == Verb::Erase && !gave_up && step.slot) erase(key, step);
    if (table_.slots() == m) step.table = snapshot(table_);
    const bool inserted = step.result == Result::Inserted;
    trace_.steps.push_back(std::move(step));
    if (table_.slots() != m) {
      trace_.rehashes.push_back({trace_.steps.size(), Rehash::Cause::LongChain, m, table_.slots(),
                                 true, snapshot(table_)});
    }
    if (inserted && !grows_before) grow_for(table_.size());
  }

  void insert(KeyNumber key, Step& step) {
    const std::size_t m = table_.slots();
    const Search search = table_.search(key);
    if (!search.found()) moves_.before_insert(key, search.home);
    // A small treeified table may double within the insert. The step shows it just before that.
    std::optional<AnyTable> undoubled;
    if (info_.has_trees && m < design_.trees.least_slots && is_drawing()) undoubled = table_;
    // The value is the key's place in the order of insertion.
    AnyTable::entry_type entry = {key, static_cast<std::uint32_t>(trace_.steps.size())};
    step.result = table_.insert(entry.key, entry.value);
    step.slot = table_.slots() == m ? slot_of(table_.search(key)) : search.home;
    if (undoubled && table_.slots() != m) {
      undoubled->adopt(entry);
      step.table = snapshot(*undoubled);
    }
    if (step.result == Result::Inserted) add_moves(moves_.after_insert(key), step);
    if (step.result == Result::Full) budget_.read(2 * design_.most_evictions(m));
  }

  /// Requires: the step's search found the key.
  void erase(KeyNumber key, Step& step) {
    moves_.before_erase(*step.slot);
    table_.erase(key);
    step.result = Result::Erased;
    add_moves(moves_.after_erase(*step.slot), step);
  }

  void add_moves(const std::vector<NumberedMove>& moves, Step& step) {
    budget_.record(moves.size());
    for (const auto& [key, from, to] : moves) step.moves.push_back({script_.keys[key], from, to});
  }

  bool is_drawing() const {
    return trace_.steps.size() + trace_.rehashes.size() < run_options_.drawings;
  }

  std::optional<Drawing> snapshot(const AnyTable& table) {
    if (!is_drawing()) return std::nullopt;
    budget_.record(design_.total_slots(table.slots()) + table.size());
    return draw(table, script_.keys);
  }

  std::size_t next_size(std::size_t m) const {
    const std::size_t next = grown(read_growth(conventions_), m);
    if (next <= most_slots) return next;
    throw Refusal(fmt::format("the table would grow past the limit of {} slots", most_slots),
                  "Let it grow less often.");
  }

  void grow_for(std::size_t keys) {
    const auto is_crowded = [&](std::size_t m) {
      const std::size_t slots = design_.total_slots(m);
      return conventions_.is("grow-when", "reached") ? load_limit_->is_reached(keys, slots)
                                                     : load_limit_->is_passed(keys, slots);
    };
    while (load_limit_ && is_crowded(table_.slots()) &&
           rehash(next_size(table_.slots()), Rehash::Cause::Load)) {
    }
  }

  void rehash_as_asked(std::size_t slots, const text::Place& place) try {
    if (slots == 0) slots = next_size(table_.slots());
    require_slots(design_.scheme, slots);
    if (rehash(slots, Rehash::Cause::Asked)) return;
    throw Refusal(fmt::format("not all of the {} find a place in {}",
                              text::counted(table_.size(), "key"), text::counted(slots, "slot")),
                  "Rehash to more slots.");
  } catch (const Refusal& refusal) {
    throw refusal.at(place);
  }

  bool rehash(std::size_t slots, Rehash::Cause cause) {
    budget_.read(10 * (design_.total_slots(slots) + table_.positions()));
    std::vector<AnyTable::entry_type*> entries = table_.in_slot_order();
    if (conventions_.is("rehash-order", "insertion")) {
      std::ranges::sort(entries, {}, [](const auto* entry) { return entry->value; });
    }
    AnyTable fresh = table_.emptied(slots);
    const bool done = std::ranges::all_of(entries, [&](const auto* entry) {
      if (run_options_.copies_keys) {
        hashes_.rehome(entry->key, slots, *slot_of(table_.search(entry->key)) % slots);
      }
      budget_.read(fresh.search(entry->key).tests);
      AnyTable::entry_type copy = *entry;
      return fresh.adopt(copy) == Result::Inserted;
    });
    const std::size_t from = table_.slots();
    if (done) table_ = std::move(fresh);
    moves_.after_rehash();
    trace_.rehashes.push_back({trace_.steps.size(), cause, from, slots, done, snapshot(table_)});
    return done;
  }

  const tables::Conventions& conventions_;
  const tables::Design& design_;
  const tables::SchemeInfo& info_;
  const Script& script_;
  ScriptHashes& hashes_;
  AnyTable table_;
  std::optional<tables::Share> load_limit_;
  RunOptions run_options_;
  bool empty_chain_is_free_;
  bool counts_collisions_;
  Budget budget_;
  MoveFinder moves_;
  Trace trace_;
};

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

}  // namespace

bool Trace::counts_collisions() const {
  return std::ranges::count(conventions,
                            std::pair<std::string, std::string>("count", "collisions")) > 0;
}

Trace run(const tables::Conventions& conventions, const tables::Design& design, std::size_t m,
          const Script& script, ScriptHashes& hashes, const RunOptions& run_options) {
  require_slots(design.scheme, m);
  if (m > most_slots || design.total_slots(m) > most_slots) {
    throw Refusal(fmt::format("a trace is limited to {} slots in all", most_slots),
                  "Give fewer. For the mean costs of a large table, use 'hashproof probes'.");
  }
  hashes.require_offsets(m);
  Trace trace = is_filter(design.scheme)
                    ? trace_filter(design.bloom, m, script, hashes, run_options.drawings)
                    : Tracer(conventions, design, m, script, hashes, run_options).run();
  trace.scheme = design.scheme;
  return trace;
}

Trace run(const tables::Conventions& conventions, std::size_t m, const Script& script,
          text::Warnings& warnings, std::size_t drawings) {
  tables::Design design = read_design(conventions, warnings);
  ScriptHashes hashes(conventions, script, warnings);
  design.offset = hashes.offsets();
  Trace trace = run(conventions, design, m, script, hashes, {.drawings = drawings});
  trace.conventions = hashes.describe(conventions);
  return trace;
}

}  // namespace hashproof::trace
