#include <gmock/gmock.h>

#include <barrier>
#include <map>
#include <thread>

#include "../../families/numbers/arithmetic.hpp"
#include "../../properties/of_families/pair_map.hpp"
#include "../../properties/of_families/symmetry/symmetry.hpp"
#include "../../properties/of_families/tiled_checks.hpp"
#include "../../properties/run/combinations.hpp"
#include "../support/plain_count.hpp"
#include "../support/property.hpp"
#include "../support/random_family.hpp"
#include "../support/stopper.hpp"

namespace hashproof::testing {
namespace {

Claim any_tiled_claim() {
  return {.property = any_of<Property>({Property::Universal, Property::Universal, Property::Strong,
                                        Property::Independent, Property::Uniform,
                                        Property::DeltaUniversal}),
          .k = 3};
}

Family any_tiled_family() { return any_values(any_in(3, 14), any_in(1, 30), any_in(1, 9), 0, 1); }

std::uint64_t any_count(int most) { return static_cast<std::uint64_t>(any_in(1, most)); }

/// Each tile gets an engine of its own, as if it ran on another machine.
Worst worst_by_tiles(const Engine& engine, const Job& job, TileSize size) {
  Worst worst;
  for (const Tile& tile : tiles_of(job.keys, job.event.keys, size)) {
    TileResults board(nullptr, "");
    engine.start(job, board)(tile);
    worst.absorb(board.worst());
  }
  return worst;
}

/// By its first two keys, the largest count of any set.
std::map<std::pair<std::uint64_t, std::uint64_t>, Integer> plain_counts(const Family& family,
                                                                        const Event& event) {
  std::map<std::pair<std::uint64_t, std::uint64_t>, Integer> counts;
  const std::uint64_t keys = wrap64(family.key_count());
  std::vector<std::uint64_t> set = combination_at(keys, event.keys, 0);
  do {
    std::vector<formula::Value> members;
    for (const std::uint64_t key : set) members.push_back(family.source().key_space().at(key));
    const auto part = family.source().restricted(members, std::nullopt);
    const Integer worst = plain_worst(*part, event).count;
    for (const std::uint64_t first : set) {
      for (const std::uint64_t second : set) {
        if (first < second || set.size() == 1)
          counts[{first, second}] = std::max(counts[{first, second}], worst);
      }
    }
  } while (next_combination(keys, set));
  return counts;
}

TEST(Tiles, HoldEverySetOnce) {
  EXPECT_TRUE(always(200, [] {
    const std::uint64_t k = any_count(4);
    const std::uint64_t keys = k - 1 + any_count(8);
    const std::vector<Tile> tiles = tiles_of(keys, k, {any_count(9), k == 1 ? keys : any_count(9)});
    std::vector<std::uint64_t> set = combination_at(keys, k, 0);
    do {
      const auto holds_set = [&](const Tile& tile) {
        return tile.first.begin <= set[0] && set[0] < tile.first.end &&
               (k == 1 || (tile.second.begin <= set[1] && set[1] < tile.second.end));
      };
      RC_ASSERT(std::ranges::count_if(tiles, holds_set) == 1);
    } while (next_combination(keys, set));
  }));
}

TEST(Tiles, OfAnySizeGiveThePlainAnswerWithEveryEngine) {
  EXPECT_TRUE(always(150, [] {
    const Family family = any_tiled_family();
    Job job(family.source(), Event(any_tiled_claim()));
    job.memory = any_of<std::size_t>({900, 3000, 1 << 30});
    job.threads = any_count(2);
    job.is_cut = true;
    const TileSize size = {any_count(15), job.event.keys == 1 ? job.keys : any_count(15)};
    const std::string wanted = shown(plain_worst(family.source(), job.event));
    for (const Engine* engine : {&row_sums, &bit_planes, &bucket_chains, &histograms}) {
      if (engine->cost(job)) RC_ASSERT(shown(worst_by_tiles(*engine, job, size)) == wanted);
    }
  }));
}

TEST(Tiles, GiveThePlainAnswerUnderSymmetry) {
  const Family family = parse_family("multiply-shift where w = 4, l = 2");
  for (const Claim& claim :
       {Claim{Property::Universal}, Claim{Property::Uniform}, Claim{Property::Independent, 1, 3}}) {
    auto found = symmetry::find_symmetry(family.source(), Event(claim), {}, true);
    const Job& job = *found->enumeration.job();
    const Engine& engine = claim.property == Property::Universal ? bit_planes : histograms;
    for (const TileSize size :
         {TileSize{3, 16}, even_tiles(job, 5), TileSize{5, job.event.keys == 1 ? 16U : 3U}})
      EXPECT_EQ(shown(worst_by_tiles(engine, job, size)),
                shown(plain_worst(family.source(), job.event)));
  }
}

/// Runs each shard, stopping it at random and going on from its progress alone.
PartialResult by_broken_shards(const std::function<void(const Options&, Ledger&)>& check) {
  const std::uint64_t shards = any_count(4);
  PartialResult all;
  for (std::uint64_t index = 0; index < shards; ++index) {
    TileProgress progress;
    for (int reports = any_in(0, 5);; reports += 3) {
      Ledger ledger;
      ledger.is_cut = true;
      ledger.shard = {index, shards};
      ledger.progress = progress;
      ledger.on_step = [&] { progress = ledger.progress; };
      Stopper stopper(2, reports);
      try {
        check({.observer = &stopper}, ledger);
      } catch (const Interrupted&) {
        continue;
      }
      all.absorb(ledger.progress.found);
      break;
    }
  }
  return all;
}

TEST(Ledger, BrokenShardsGiveThePlainAnswer) {
  EXPECT_TRUE(always(60, [] {
    const Family family = any_tiled_family();
    const Claim claim = any_tiled_claim();
    const PartialResult found = by_broken_shards(
        [&](const Options& options, Ledger& ledger) { check(family, claim, options, ledger); });
    RC_ASSERT(shown(found.worst) == shown(plain_worst(family.source(), Event(claim))));
  }));
}

TEST(Ledger, BrokenShardsFindTheFirstUnseparatedSetAndCountAll) {
  EXPECT_TRUE(always(40, [] {
    const Family family = any_values(any_in(4, 12), any_in(1, 8), any_in(2, 6), 0, 1);
    const std::size_t n = any_count(4);
    const PerfectReport whole = count_unseparated(family, n);
    for (const auto goal : {perfect::Goal::FirstFailure, perfect::Goal::AllFailures}) {
      const PerfectReport merged =
          conclude(family, n, goal, by_broken_shards([&](const Options& options, Ledger& ledger) {
                     check_perfect(family, n, goal, options, ledger);
                   }));
      RC_ASSERT(merged.verdict == whole.verdict);
      if (whole.witness) RC_ASSERT(merged.witness->indices == whole.witness->indices);
      if (goal == perfect::Goal::AllFailures) RC_ASSERT(merged.failing_sets == whole.failing_sets);
    }
  }));
}

class ThreadTeam : public Team {
 public:
  ThreadTeam(std::size_t rank, std::vector<Message>& board, std::barrier<>& meeting)
      : rank_(rank), board_(&board), meeting_(&meeting) {}

  std::size_t rank() const override { return rank_; }
  std::size_t size() const override { return board_->size(); }
  void leave(std::string_view /*refusal*/) override {}

  std::vector<Message> exchange(const Message& own) override {
    (*board_)[rank_] = own;
    meeting_->arrive_and_wait();
    std::vector<Message> all = *board_;
    meeting_->arrive_and_wait();
    return all;
  }

 private:
  std::size_t rank_;
  std::vector<Message>* board_;
  std::barrier<>* meeting_;
};

TEST(Ledger, RanksRunEachTileThatIsLeftOnceAndAllLearnTheResult) {
  constexpr std::size_t ranks = 3;
  std::vector<Team::Message> board(ranks);
  std::barrier<> meeting(ranks);
  std::vector<TileProgress> ends(ranks);
  std::vector<std::thread> threads;
  for (std::size_t rank = 0; rank < ranks; ++rank) {
    threads.emplace_back([&, rank] {
      ThreadTeam team(rank, board, meeting);
      Ledger ledger;
      ledger.team = &team;
      if (rank == 0) ledger.progress = {{7}, 110, 10, {{}, power_of_two(10) - 1}};
      ledger.agree_on({rank + 1});
      Meter meter(nullptr, "");
      ledger.work(std::vector<double>(110, 1), meter, [](std::uint64_t tile) {
        return PartialResult{{tile % 50, {tile}, {-3}}, power_of_two(tile)};
      });
      ends[rank] = ledger.progress;
    });
  }
  for (std::thread& thread : threads) thread.join();
  for (const TileProgress& end : ends) {
    EXPECT_THAT(end.cut, ::testing::ElementsAre(7));
    EXPECT_EQ(end.found.failures, power_of_two(110) - 1);
    EXPECT_EQ(shown(end.found.worst), shown({49, {49}, {-3}}));
  }
}

TEST(PairPool, KeepsTheFirstWorstPairOfEachCellWithEveryEngine) {
  EXPECT_TRUE(always(60, [] {
    const Family family = any_tiled_family();
    Job job(family.source(), Event(any_tiled_claim()));
    job.memory = any_of<std::size_t>({1500, 1 << 30});
    const std::size_t across = any_count(14);
    PairPool plain(job.keys, across);
    std::map<std::pair<std::size_t, std::size_t>,
             std::tuple<std::uint64_t, std::uint64_t, std::uint64_t>>
        wanted;
    for (const auto& [pair, count] : plain_counts(family, job.event)) {
      const std::pair cell(pair.first / plain.keys_in_cell(), pair.second / plain.keys_in_cell());
      if (count > 0 && count > std::get<0>(wanted[cell]))
        wanted[cell] = {wrap64(count), pair.first, pair.second};
    }
    for (const Engine* engine : {&row_sums, &bit_planes, &bucket_chains, &histograms}) {
      PairPool pool(job.keys, across);
      job.pool = &pool;
      if (!engine->cost(job)) continue;
      engine->run(job);
      decltype(wanted) found;
      for (std::size_t row = 0; row < pool.cells_across(); ++row) {
        for (std::size_t column = row; column < pool.cells_across(); ++column) {
          if (const auto entry = pool.at(row, column))
            found[{row, column}] = {entry->count, entry->first, entry->second};
        }
      }
      RC_ASSERT(found == wanted);
    }
  }));
}

TEST(PairMap, ShowsOneBadPairAmongMillions) {
  const Family family = parse_family("77 if x = 2999 else x where x in [3000], a in [2], m = 3000");
  const PairMap map = map_pairs(family, {}, *check(family, {}).witness, 1e10, {});
  ASSERT_EQ(map.cells.size(), 1U);
  EXPECT_EQ(map.keys_in_cell, 32U);
  EXPECT_EQ(map.cells[0].first.to_string() + " " + map.cells[0].second.to_string(), "77 2999");
  EXPECT_EQ(map.witness_row, map.cells[0].row);
  EXPECT_EQ(map.witness_column, map.cells[0].column);
  EXPECT_GE(map.cells[0].count, map.breaking_count);
}

TEST(PairMap, MarksOnlyWhatChanceCannotExplainInAHugeFamily) {
  const Witness witness = {{{Integer(0)}, {power_of_two(63)}}, {}, {}, 0, {}};
  const auto breaking = [&](const char* text, Property property) {
    const PairMap map = map_pairs(parse_family(text), {property, 2}, witness, 1e9, {});
    EXPECT_FALSE(map.has_all_keys || map.has_all_functions);
    return std::ranges::count_if(
        map.cells, [&](const PairMap::Cell& cell) { return cell.count >= map.breaking_count; });
  };
  EXPECT_GT(breaking("multiply-shift where w = 64, l = 20, a in [2^w]", Property::Universal), 0);
  EXPECT_EQ(breaking("multiply-shift where w = 64, l = 4", Property::Universal), 0);
  EXPECT_EQ(breaking("multiply-add-shift where w = 64, l = 20", Property::Strong), 0);
}

}  // namespace
}  // namespace hashproof::testing
