#include <gmock/gmock.h>

#include <sstream>

#include "../../interface/commands/results/stress.hpp"
#include "../../interface/render/text.hpp"
#include "../support/program.hpp"

namespace hashproof::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::StartsWith;

Ran command(const std::string& line) {
  std::vector<std::string> words;
  std::istringstream stream(line);
  for (std::string word; stream >> word;) words.push_back(word);
  return run(words);
}

TEST(ProbesCommand, SaysWhereEachFigureComesFrom) {
  const Ran counted = command("probes linear -m 5 -n 3 --json");
  EXPECT_EQ(counted.json("/successful") + " " + counted.json("/method"), "31/25 enumeration");
  EXPECT_EQ(counted.json("/successful_limit/value"), "1.75");
  const Ran formula = command("probes uniform -m 100 --load 0.9 --json");
  EXPECT_EQ(formula.json("/unsuccessful") + " " + formula.json("/method"), "101/11 closed-form");
  const Ran sampled = command("probes double -m 101 -n 50 --trials 50 --seed 4 --json");
  EXPECT_EQ(sampled.json("/method") + sampled.json("/trials") + sampled.json("/seed"),
            "simulation504");
  EXPECT_LT(std::stod(sampled.json("/successful_interval/0")),
            std::stod(sampled.json("/successful")));
  EXPECT_THAT(command("probes linear -m 6 -n 6").out, HasSubstr("unbounded"));
  EXPECT_EQ(command("probes bloom -m 2 -n 1 --json").json("/false_positive"), "5/8");
  // Both hashes of both keys are the same slot with a chance of 1/8.
  EXPECT_EQ(command("probes cuckoo -m 2 -n 2 --json").json("/refused"), "1/8");
  EXPECT_EQ(command("probes quadratic -m 5 -n 3 --probe i --json").json("/successful"), "31/25");
}

TEST(ProbesCommand, RanksOnlyTheSchemesThatTakeTheLoad) {
  const Ran ran = command("probes all -m 2 -n 3 --json");
  EXPECT_EQ(ran.json("/rows/0/scheme"), "ordered-chaining");
  EXPECT_EQ(ran.json("/rows/3"), "absent");
}

TEST(StressCommand, SamplingNeverHolds) {
  const Ran sampled = command("stress linear --cases 50 --json");
  EXPECT_EQ(sampled.exit, 0);
  EXPECT_EQ(sampled.json("/verdict") + sampled.json("/never_exercised"), "unrefuted[]");
  const Ran searched = command("stress linear --exhaustive -m 3 --keys 3 --json");
  EXPECT_EQ(searched.json("/verdict") + searched.json("/hash_functions"), "holds27");
  EXPECT_EQ(command("stress linear --exhaustive -m 64 --keys 64").exit, 3);
}

TEST(StressCommand, NamesInvariantsThatWereNeverExercised) {
  EXPECT_EQ(command("stress treeified --keys 4 --cases 50 --json").json("/never_exercised"),
            R"(["I5","I6","I7"])");
  EXPECT_THAT(command("stress linear --exhaustive --keys 1").out,
              HasSubstr("NEVER EXERCISED: no key is stored twice"));
}

// None of our tables fails, so the witness is made up.
TEST(StressCommand, PrintsAWitnessThatTraceCanReplay) {
  using Kind = steps::Verb;
  interface::StressRun failed = {{tables::Scheme::Linear}, {}};
  failed.result.findings.verdict = Verdict::Refuted;
  failed.result.findings.witness = {
      {2, {{1, 0}, {1, 0}}, {{Kind::Insert, 0}, {Kind::Insert, 1}, {Kind::Erase, 0}}},
      {"I3 is broken", Violation{3, 0, ""}}};
  const interface::Document document = stress_document(failed);
  const std::string out = interface::text_of(document.blocks);
  EXPECT_THAT(out, StartsWith("REFUTED  linear fails after 3 steps\n"
                              "  steps      insert 0; insert 1; erase 0\n"));
  EXPECT_THAT(out, HasSubstr("hash       [1, 1][x]"));
  const Ran json = {.exit = 1, .out = document.data.to_string(), .messages = ""};
  EXPECT_EQ(json.json("/witness/steps"), R"(["insert 0","insert 1","erase 0"])");
  EXPECT_EQ(json.json("/witness/invariant") + json.json("/witness/slot"), "I30");
  EXPECT_EQ(run({"trace", "linear", "-m", "2", "--hash", "[1, 1][x]", "insert 0; insert 1; erase 0",
                 "--json"})
                .json("/slots"),
            R"(["1",{"deleted":true}])");
}

TEST(TableCommands, RefuseBadInput) {
  for (const auto& [line, message] : std::map<std::string, std::string>{
           {"probes linear -m 4", "number of keys is missing"},
           {"probes linear -m 4 -n 5", "5 keys do not fit in 4 slots"},
           {"probes linear -m 4 -n 2 --load 1", "both give"},
           {"probes linear -m 4 --load lots", "--load cannot be 'lots'"},
           {"probes quadratic -m 4 -n 2 --probe i*x", "only a trace has keys"},
           {"probes all --load 1 --cellar 2", "takes no convention"},
           {"stress linear --halve", "--halve needs --grow-at"},
           {"stress linear --exhaustive --grow-at 1", "keeps its size"},
           {"stress linear --exhaustive --cases 5", "Leave out --cases"},
           {"stress bloom --exhaustive -k 3", "at most two"},
           {"stress direct -m 3 --keys 4", "--keys cannot be '4'"},
           {"stress quadratic --probe i/2", "not a whole number"},
           {"stress perturbed -m 6", "power of two"}}) {
    const Ran ran = command(line);
    EXPECT_EQ(ran.exit, 2) << line;
    EXPECT_THAT(ran.messages, HasSubstr(message));
  }
}

TEST(TableCommands, ListNamesEverySchemeWithItsInvariants) {
  const Ran ran = command("list tables --json");
  EXPECT_EQ(ran.json("/tables/18/name"), "bloom");
  EXPECT_EQ(ran.json("/tables/9/invariants/5/id"), "I6");
}

}  // namespace
}  // namespace hashproof::testing
