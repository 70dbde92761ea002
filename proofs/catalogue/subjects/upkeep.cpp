#include <algorithm>
#include <map>
#include <unordered_set>
#include <utility>

#include "../../../families/lists.hpp"
#include "../../../tables/growing.hpp"
#include "../measures/cases.hpp"
#include "../measures/tables.hpp"
#include "subjects.hpp"

// The statements about tables that rebuild themselves, ours and the standard library's.
namespace hashproof::catalogue {
namespace {

/// A growing table in which each key is its own hash times a factor.
struct Rebuilding : tables::HashRule {
  Rebuilding(Scheme scheme, Number m, const tables::Upkeep& rules, Number times = 1)
      : factor(times), table(tables::AnyTable({scheme}, m, tables::NumberedHash(*this)), rules) {}

  std::uint64_t first(tables::KeyNumber key, std::size_t /*m*/) override {
    ++hash_calls;
    return factor * key;
  }
  std::uint64_t second(tables::KeyNumber /*key*/, std::size_t /*m*/) override { return 1; }
  std::uint64_t nth(tables::KeyNumber key, std::size_t /*i*/, std::size_t m) override {
    return first(key, m);
  }

  void insert(Number key) { table.insert(static_cast<tables::KeyNumber>(key), 0); }
  void erase(Number key) { table.erase(static_cast<tables::KeyNumber>(key)); }

  /// The keys from the first slot to the last.
  std::string order() const {
    Numbers keys;
    for (const tables::Cell& cell : table.table().cells()) {
      if (cell.position != tables::nowhere) keys.push_back(table.entry_at(cell.position)->key);
    }
    return spaced(keys);
  }

  Number factor;
  Number hash_calls = 0;
  tables::Growing<tables::AnyTable> table;
};

/// Only the numbers of keys and slots decide what is moved, so one real table stands for all that
/// share them, and the worst run of each length extends a worst run of the one before.
Rational worst_moves_per_operation(const Case& c) {
  using Table = tables::Growing<tables::AnyTable>;
  using State = std::pair<Number, Number>;
  const Rebuilding start(Scheme::Chaining, c["m"], {.grow_above = {1, 1}, .least_slots = c["m"]});
  std::map<State, std::unique_ptr<Table>> examples;
  examples[{0, c["m"]}] = std::make_unique<Table>(start.table);
  std::map<std::pair<State, bool>, std::pair<State, Number>> steps;
  const auto step = [&](const State& from, bool inserts) {
    if (const auto known = steps.find({from, inserts}); known != steps.end()) return known->second;
    Table table = *examples.at(from);
    const Number before = table.moves();
    const auto keys = static_cast<tables::KeyNumber>(from.first);
    if (inserts) table.insert(keys, 0);
    if (!inserts) table.erase(keys - 1);
    const State to = {table.size(), table.slots()};
    examples.emplace(to, std::make_unique<Table>(table));
    return steps[{from, inserts}] = {to, table.moves() - before};
  };

  std::map<State, Number> most = {{{0, c["m"]}, 0}};
  Rational worst;
  for (Number length = 1; length <= c["operations"]; ++length) {
    std::map<State, Number> next;
    Number greatest = 0;
    for (const auto& [from, moves] : most) {
      for (const bool inserts : {true, false}) {
        if (!inserts && from.first == 0) continue;
        const auto [to, more] = step(from, inserts);
        next[to] = std::max(next[to], moves + more);
        greatest = std::max(greatest, moves + more);
      }
    }
    most = std::move(next);
    worst = std::max(worst, Rational(greatest, length));
  }
  return worst;
}

constexpr Hypothesis rehash_is_deferred = {"the rehash is deferred", "deferred"};

/// Bit i of the pattern says whether phase i inserts new keys or erases the latest.
void run_deferred(Case& c, Number pattern, Number phases, Number phase_length) {
  tables::Upkeep rules = {.grow_above = {1, 1}};
  if (c.assumes(rehash_is_deferred)) rules.deferred_moves = c["d"];
  Rebuilding set(Scheme::Chaining, 1, rules);
  Number most_moves = 0;
  Number most_hashes = 0;
  Rational most_load;
  for (Number step = 0; step < phases * phase_length; ++step) {
    const Number moves = set.table.moves();
    const Number keys = set.table.size();
    set.hash_calls = 0;
    if (((pattern >> (step / phase_length)) & 1) != 0) {
      set.insert(keys + 1);
    } else {
      set.erase(keys);
    }
    most_moves = std::max(most_moves, set.table.moves() - moves);
    most_hashes = std::max(most_hashes, set.hash_calls);
    if (set.table.size() > most_load * set.table.slots())
      most_load = Rational(set.table.size(), set.table.slots());
  }
  c.note("the bits for inserts are", {pattern});
  c.at_most("the most moves of an operation", most_moves, "d");
  c.at_most("the most hashes of an operation", most_hashes, "2*d + 3");
  c.at_most("the highest load", most_load, 1);
  c.answers("does it keep its invariants", !set.table.audit());
}

void try_deferred_patterns(Case& c) {
  for (Number pattern = 0; pattern >> c["phases"] == 0; ++pattern) {
    run_deferred(c, pattern, c["phases"], c["length"]);
  }
}

void churn_with_tombstones(Case& c) {
  const Number m = c["m"];
  Rebuilding churned(Scheme::Linear, m, {.halve = false, .rebuild_above = {{1, c["k"]}}});
  Number scanned = 0;
  for (Number key = 0; key < 5 * m; ++key) {
    churned.insert(key);
    churned.erase(key);
    // An erase leaves a tombstone, so there are none only after a rebuild.
    if (churned.table.table().tombstones() == 0) scanned += churned.table.slots();
    c.note("erases so far:", {key + 1});
    c.at_most("the number of slots scanned per erase", Rational(scanned, key + 1), "k");
  }
  c.note("");
  c.above("the number of slots scanned", scanned, 0);
}

void tombstones_cost_as_keys(Case& c) {
  for_each_table(c, {Scheme::Linear}, [&](Filled& table, const Numbers& homes) {
    const auto misses = [&] {
      Number tests = 0;
      for (Number home = 0; home < c["m"]; ++home) tests += table.miss(home).tests;
      return tests;
    };
    const Number before = misses();
    for (Number key = 0; key < homes.size(); ++key) table.erase(key);
    c.equal("the cost of the misses after erasing all keys", misses(), before);
  });
}

struct Scaled {
  Number factor = 1;
  std::size_t operator()(Number key) const { return factor * key; }
};
using StandardSet = std::unordered_set<Number, Scaled>;

/// Each number of slots with the number of keys at which it first appears.
std::string growth_of(const std::function<Number(Number key)>& slots_after_insert) {
  std::string sizes;
  Number slots = 0;
  for (Number key = 0; key < 200; ++key) {
    const Number now = slots_after_insert(key);
    if (std::exchange(slots, now) == now) continue;
    sizes += (sizes.empty() ? "" : ", ") + std::to_string(now) + " at " + std::to_string(key + 1);
  }
  return sizes;
}

void grow_like_gcc(Case& c) {
  const std::string stated = "13 at 1, 29 at 14, 59 at 30, 127 at 60, 257 at 128";
  Rebuilding model(Scheme::Chaining, 1, tables::Upkeep::like_gcc(), c["factor"]);
  c.reads("the growth of our model", growth_of([&](Number key) {
            model.insert(key);
            return model.table.slots();
          }),
          stated);
#ifdef __GLIBCXX__
  StandardSet set(0, Scaled{c["factor"]});
  c.reads("the growth of std::unordered_set", growth_of([&](Number key) {
            set.insert(key);
            return set.bucket_count();
          }),
          stated);
#endif
}

void insert_and_erase_again(Case& c) {
  const Number m = c["m"];
  Number reordered = 0;
  for_each_subset(2 * m, c["n"], [&](const Numbers& keys) {
    Rebuilding set(Scheme::Chaining, m, {.grow_above = {1, 1}, .halve = false});
    for (const Number key : keys) set.insert(key);
    const std::string before = set.order();
    set.insert(2 * m);
    set.erase(2 * m);
    reordered += static_cast<Number>(set.order() != before);
  });
  c.answers("is some set reordered", reordered > 0, c.is("n = m"));
}

/// For each order of inserting the keys 1 to n, visits the keys as the set lists them.
void for_each_listing(Case& c, const std::function<void(const Numbers& keys, const Numbers& listed,
                                                        const Numbers& buckets)>& visit) {
  Numbers keys = first_numbers(c["n"]);
  for (Number& key : keys) ++key;
  do {
    StandardSet set(16);
    for (const Number key : keys) set.insert(key);
    const Numbers listed(set.begin(), set.end());
    c.note("inserting", keys);
    visit(keys, listed, mapped<Number>(listed, [&](const Number key) { return set.bucket(key); }));
  } while (std::next_permutation(keys.begin(), keys.end()));
}

}  // namespace

Subject upkeep() {
  return {
      "upkeep",
      "Growing and rebuilding",
      "A table has m slots and the load α. A move takes one key from an old table to a new one.",
      {{.id = "resize",
        .statement = "Doubling above α = 1 and halving below 1/4 costs at most 2 moves per "
                     "operation, amortised.",
        .checks = {{exact, "This holds for every run of inserts and erases up to this length.",
                    "m in {1{|, 2, 3}}, operations = {299|1100}",
                    [](Case& c) { c.at_most("the worst ratio", worst_moves_per_operation(c), 2); }},
                   {exact, "From four slots, the worst run makes 508 moves in 257 operations.",
                    "m = 4, operations = 299",
                    [](Case& c) {
                      c.equal("the worst ratio", worst_moves_per_operation(c), "508/257");
                    }}}},

       {.id = "deferred-rehash",
        .statement = "If each insert and erase moves up to d >= 2 keys from the old table to the "
                     "new, none does more "
                     "than a bounded work at any size: d moves and 2d + 3 hashes. The move ends "
                     "before α can pass 1.",
        .hypotheses = {rehash_is_deferred},
        .checks = {{exact, "This holds for every run of so many inserts and erases.",
                    "d in 2..3, phases = {10|14}, length = 1", try_deferred_patterns},
                   {exact, "It holds for every run of long phases that fill or drain the table.",
                    "d in {2, 8}, phases = {4|5}, length in {65, {600|2000}}",
                    try_deferred_patterns}},
        .remark = "Chains double above α = 1 and halve below 1/4. Getting the new array from the "
                  "system is not counted."},

       {.id = "prime-growth",
        .statement = "The first prime from 2m on is below 4m. So growing to it keeps both the "
                     "space and the amortised moves within a constant.",
        .checks = {{exact, "The next size is a prime from 2m to below 4m.", "m in 1..{2000|100000}",
                    [](Case& c) {
                      c.let("next", tables::grown(tables::Growth::Prime, c["m"]));
                      c.answers("is it such a prime", c.is("prime(next) and next >= 2*m"));
                      c.below("the next size", c["next"], "4*m");
                    }},
                   {exact,
                    "A real table makes at most 2 moves per insert, in under 4 slots per key.",
                    "inserts = {3000|300000}",
                    [](Case& c) {
                      Rebuilding set(Scheme::Chaining, 1,
                                     {.grow_above = {1, 1}, .growth = tables::Growth::Prime});
                      for (Number keys = 1; keys <= c["inserts"]; ++keys) {
                        set.insert(keys);
                        c.note("keys:", {keys});
                        c.at_most("the number of moves", set.table.moves(), 2 * keys);
                        c.below("the number of slots", set.table.slots(), 4 * keys);
                      }
                    }}},
        .remark = "For all m, this is Bertrand's postulate."},

       {.id = "tombstones",
        .statement =
            "Rebuilding once m/k slots are tombstones scans at most k slots per erase, "
            "amortised. Until then, a tombstone counts towards the α in the cost of a miss.",
        .checks = {{exact, "This holds throughout a run that inserts and erases fresh keys.",
                    "m in {8, 16, 30, 64{|, 1000}}, k in 2..{4|8}", churn_with_tombstones},
                   {exact, "Erasing keys makes no miss cheaper.", "m in 1..{4|6}, n in 1..m",
                    tombstones_cost_as_keys}},
        .example = "k = 4"},

       {.id = "gcc-growth",
        .statement =
            "GCC's std::unordered_set goes from 1 bucket to 13 at its first key. After "
            "that it grows when α would pass 1, to the first prime of a fixed list from 2m "
            "on: 29, 59, 127, 257. The lengths of chains play no part.",
        .checks = {{exact, "It grows so whether all keys collide (factor 0) or none does.",
                    "factor in 0..1", grow_like_gcc}},
        .remark = "The real set is run if this program is built with GCC's library, and our model "
                  "of it always."},

       {.id = "iteration-order",
        .statement = "Inserting a key and erasing it again can change the order of the others, "
                     "namely if the insert makes the table grow.",
        .checks = {{exact, "Some set of keys below 2m is reordered if n = m, and none otherwise.",
                    "m in 2..{4|8}, n in 1..m", insert_and_erase_again}}},

       {.id = "bucket-order",
        .statement = "A chained set, such as std::unordered_set, lists its keys bucket by bucket, "
                     "in ascending order.",
        .checks = {{exact, "The standard set does so for each order of inserting 1 to n.",
                    "n in 1..4",
                    [](Case& c) {
                      for_each_listing(c, [&](const Numbers&, const Numbers&, Numbers buckets) {
                        const std::string listed = spaced(buckets);
                        std::sort(buckets.begin(), buckets.end());
                        c.reads("the order of the buckets", listed, spaced(buckets));
                      });
                    }}},
        .repair = {{exact,
                    "In GCC's set, a key that starts a bucket goes to the front of one list: "
                    "inserting 1, 3, 2 lists 2, 3, 1.",
                    "n in 1..{4|7}",
                    [](Case& c) {
                      for_each_listing(c, [&](const Numbers& keys, const Numbers& listed,
                                              const Numbers&) {
                        c.reads("the order", spaced(listed), spaced({keys.rbegin(), keys.rend()}));
                      });
                    }}},
        .example = "n = 3",
        .remark = "This runs the library that the program is built with."}}};
}

}  // namespace hashproof::catalogue
