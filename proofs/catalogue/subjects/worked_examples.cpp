#include <algorithm>
#include <set>

#include "../../../families/numbers/dice.hpp"
#include "../../../tables/bit_set.hpp"
#include "../measures/tables.hpp"
#include "subjects.hpp"

namespace hashproof::catalogue {
namespace {

std::unique_ptr<Filled> second_linear_example() {
  return Filled::by_value({Scheme::Linear}, 10, {7, 29, 67, 38, 25, 27, 18});
}

void chain_years(Case& c) {
  const auto table = Filled::by_value({}, 10, {1212, 935, 1918, 1948, 1968, 1989});
  Numbers compared = {2015, 2016, 1618};
  for (Number& year : compared) {
    const tables::Search search = table->miss(year);
    year = search.ended_empty ? 0 : search.tests;
  }
  c.reads("the number of keys compared", spaced(compared), "1 0 3");
}

void erase_both_ways(Case& c) {
  const auto marked = second_linear_example();
  // No table of ours blanks a slot. So put each other key where it was, then restore its hash.
  Filled blanked({Scheme::Linear}, 10, 68);
  for (const Number key : Numbers{7, 29, 67, 38, 25, 18}) {
    blanked.set_hash(key, marked->search(key).position);
    blanked.insert(key);
    blanked.set_hash(key, key);
  }
  c.answers("is 18 found after blanking", blanked.search(18).found(), false);
  c.equal("the number of tests", blanked.search(18).tests, 4);
  marked->erase(27);
  c.answers("is 18 found past a tombstone", marked->search(18).found());
  c.equal("the number of tests", marked->search(18).tests, 5);
}

void rebuild_without_tombstones(Case& c) {
  const auto table = Filled::by_value({Scheme::Linear}, 10, {7, 67, 19, 0, 1, 2, 3, 4, 9});
  for (const Number key : Numbers{19, 0, 1, 2, 3, 4}) table->erase(key);
  c.reads("the table before", table->layout(), "DEL DEL DEL DEL DEL 9 _ 7 67 DEL");
  table->table().rehash(10);
  c.reads("the table after", table->layout(), "_ _ _ _ _ _ _ 7 67 9");
}

void fill_bit_set(Case& c) {
  const Number m = c["m"];
  tables::BitSet set(m);
  c.equal("the number of bytes", set.bytes(), "8*((m + 63)//64)");
  Dice dice(c.options().seed);
  std::set<Number> keys = {0, m - 1};
  for (int drawn = 0; drawn < 1000; ++drawn) keys.insert(dice.below(m));
  for (const Number key : keys) set.insert(key);
  c.answers("does it list just the keys that it got", std::ranges::equal(set, keys));
  c.equal("the number of bytes with the keys", set.bytes(), "8*((m + 63)//64)");
}

}  // namespace

Subject worked_examples() {
  return {
      "worked-examples",
      "Worked examples",
      "There are 10 slots, and the hash is x mod 10. _ is an empty slot, and DEL a tombstone.",
      {{.id = "ex-years",
        .statement = "With 1212, 935, 1918, 1948, 1968 and 1989 in chains, the searches for 2015, "
                     "2016 and 1618 compare 1, 0 and 3 keys.",
        .checks = {{exact, "The real table agrees.", "", chain_years}}},

       {.id = "ex-chains",
        .statement = "21, 1, 89, 5, 61, 55, 45, 15 and 99 make chains of 3, 4 and 2 keys in the "
                     "slots 1, 5 and 9.",
        .checks = {{exact, "The real table agrees.", "",
                    [](Case& c) {
                      const auto table =
                          Filled::by_value({}, 10, {21, 1, 89, 5, 61, 55, 45, 15, 99});
                      c.reads("the list of lengths", spaced(table->lengths()),
                              "0 3 0 0 0 4 0 0 0 2");
                    }}}},

       {.id = "ex-linear-a",
        .statement =
            "Linear probing turns 75, 36, 14, 42, 24, 95, 17 into _ _ 42 _ 14 75 36 24 95 17.",
        .checks = {{exact, "The real table agrees.", "",
                    [](Case& c) {
                      const auto table =
                          Filled::by_value({Scheme::Linear}, 10, {75, 36, 14, 42, 24, 95, 17});
                      c.reads("the table", table->layout(), "_ _ 42 _ 14 75 36 24 95 17");
                    }}}},

       {.id = "ex-linear-b",
        .statement =
            "Linear probing turns 7, 29, 67, 38, 25, 27, 18 into 38 27 18 _ _ 25 _ 7 67 29. "
            "A search for 19 then takes 5 tests.",
        .checks = {{exact, "The real table agrees.", "",
                    [](Case& c) {
                      const auto table = second_linear_example();
                      c.reads("the table", table->layout(), "38 27 18 _ _ 25 _ 7 67 29");
                      c.equal("the number of tests", table->miss(19).tests, 5);
                    }}}},

       {.id = "ex-erase",
        .statement = "Erase 27 from the table of ex-linear-b. If its slot is blanked, the search "
                     "for 18 gives up after 4 tests. Past a tombstone it succeeds with 5.",
        .checks = {{exact, "The real table agrees.", "", erase_both_ways}}},

       {.id = "ex-rebuild",
        .statement = "Rebuilding DEL DEL DEL DEL DEL 9 _ 7 67 DEL puts 7, 67 and 9 in the slots 7, "
                     "8 and 9.",
        .checks = {{exact, "The real table agrees.", "", rebuild_without_tombstones}}},

       {.id = "ex-sizes",
        .statement =
            "Direct addressing in bits holds any set of keys below m in m/8 bytes, rounded up to "
            "whole words. "
            "That is 125 MB for a billion keys, and 512 MiB for the 4.29 billion keys of 32 bits.",
        .checks = {{exact,
                    "The real bit set takes that much, empty or not, and keeps its keys apart.",
                    "m in {1, 63, 64, 65, 1000, 10^8{|, 10^9, 2^32}}", fill_bit_set}}}}};
}

}  // namespace hashproof::catalogue
