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
