#include "../../properties/of_tables/trace/trace.hpp"

#include <gmock/gmock.h>

#include "../../tables/hashing.hpp"

namespace hashproof::trace {
namespace {

using tables::Scheme;

Script random_script(tables::detail::Random& random, std::size_t m) {
  std::string text;
  for (int step = 0; step < 60; ++step)
    text +=
        (random.below(3) == 0 ? " erase " : " insert ") + std::to_string(random.below((3 * m) + 8));
  return parse_script({"", text});
}

Trace drawn_trace(Scheme scheme, const tables::Settings& settings, std::size_t m,
                  const Script& script) {
  text::Warnings warnings;
  return run({scheme, tables::Use::Trace, settings}, m, script, warnings, SIZE_MAX);
}

std::string move_text(const Key& key, std::size_t from, std::size_t to) {
  return key.to_string() + ": " + std::to_string(from) + " to " + std::to_string(to) + "; ";
}

std::string moves_between(const Drawing& before, const Drawing& after) {
  std::string moves;
  for (std::size_t to = 0; to < after.size(); ++to) {
    for (std::size_t from = 0; from < before.size() && !after[to].keys.empty(); ++from) {
      if (from != to && before[from].keys == after[to].keys)
        moves += move_text(after[to].keys[0], from, to);
    }
  }
  return moves;
}

void expect_true_moves(const Trace& trace) {
  Drawing before;
  for (std::size_t index = 0; index < trace.steps.size(); ++index) {
    for (const Rehash& rehash : trace.rehashes) {
      if (rehash.after_steps == index) before = *rehash.table;
    }
    const Step& step = trace.steps[index];
    std::string moves;
    for (const Move& move : step.moves) moves += move_text(move.key, move.from, move.to);
    ASSERT_EQ(moves, moves_between(before, *step.table)) << "step " << index;
    before = *step.table;
  }
}

TEST(Trace, MovesAreWhatAComparisonOfWholeTablesGives) {
  tables::detail::Random random(1);
  for (const auto& [scheme, settings] : std::vector<std::pair<Scheme, tables::Settings>>{
           {Scheme::Linear, {{"erase", "shift"}}},
           {Scheme::RobinHood, {{"grow-at", "0.9"}}},
           {Scheme::RobinHood, {{"tie", "swap"}, {"stop", "early"}}},
           {Scheme::Relocation, {}},
           {Scheme::TwoPointer, {}},
           {Scheme::Cuckoo, {{"step", "x // 7"}}},
           {Scheme::Cuckoo, {{"step", "x // 3"}, {"evictions", "3"}, {"grow-at", "0.7"}}},
           {Scheme::Cuckoo, {{"step", "x // 5"}, {"tables", "2"}}}}) {
    for (std::size_t m = 1; m < 14; ++m) {
      SCOPED_TRACE(std::string(to_string(scheme)) + " with m = " + std::to_string(m));
      expect_true_moves(drawn_trace(scheme, settings, m, random_script(random, m)));
    }
  }
}

TEST(Trace, EverySchemeMovesKeysAsItsEntrySays) {
  tables::detail::Random random(3);
  for (const tables::SchemeInfo& info : tables::schemes()) {
    if (has_lists(info.scheme) || is_filter(info.scheme) || is_direct(info.scheme)) continue;
    tables::Settings settings;
    for (const tables::Convention& convention : tables::all_conventions()) {
      const std::map<std::string_view, std::string> needed = {
          {"cellar", "2"}, {"probe", "i"}, {"step", "x // 3"}};
      if (needed.contains(convention.id) && convention.applies(info.scheme))
        settings[convention.name()] = needed.at(convention.id);
    }
    SCOPED_TRACE(info.name);
    for (int round = 0; round < 5; ++round)
      expect_true_moves(drawn_trace(info.scheme, settings, 8, random_script(random, 8)));
  }
}

TEST(Trace, SchemesListOnlyConventionsThatNeedListing) {
  const auto all = tables::all_conventions();
  for (const tables::SchemeInfo& info : tables::schemes()) {
    for (const std::string_view name : info.conventions) {
      const auto listed = std::ranges::find(all, name, &tables::Convention::id);
      EXPECT_TRUE(listed != all.end() && listed->is_implied == nullptr)
          << info.name << ": " << name;
    }
  }
}

// With --probe, each miss is searched for.
TEST(Trace, TheMeanMissOfClustersIsThatOfASearchFromEachHome) {
  tables::detail::Random random(2);
  for (std::size_t m = 1; m < 50; ++m) {
    const Script script = random_script(random, m);
    for (const char* count : {"probes", "collisions"}) {
      EXPECT_EQ(drawn_trace(Scheme::Linear, {{"count", count}}, m, script).mean_unsuccessful,
                drawn_trace(Scheme::Linear, {{"count", count}, {"probe", "i"}}, m, script)
                    .mean_unsuccessful);
    }
  }
}

}  // namespace
}  // namespace hashproof::trace
