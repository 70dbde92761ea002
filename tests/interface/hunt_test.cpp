#include <gmock/gmock.h>

#include "../support/program.hpp"

namespace hashproof::testing {
namespace {

using ::testing::HasSubstr;

const std::string mixer =
    "v xor (v >> 16) where u = ((x xor (x >> 16)) * 0x7feb352d) mod 2^32, v = ((u xor (u >> 15)) * "
    "0x846ca68b) mod 2^32, x in [2^32], m = 2^32";

TEST(SweepCommand, NamesTheSmallestCounterexample) {
  const Ran ran = run({"sweep", "universal", "multiply-shift where a in [2^w]", "--over",
                       "w in 1..4, l in 1..w", "-c", "2", "--json"});
  EXPECT_EQ(ran.exit, 1);
  EXPECT_EQ(ran.json("/rows/3/c"), "3/2");
  EXPECT_EQ(ran.json("/first_refuted/where"), R"({"l":"3","w":"3"})");
  EXPECT_EQ(ran.json("/first_refuted/witness/keys"), R"(["0","4"])");
  EXPECT_EQ(ran.json("/first_holds/where/w"), "1");
}

TEST(SweepCommand, SkipsAndCountsInstancesThatMeanNothing) {
  const Ran ran = run({"sweep", "universal", "multiply-shift where w = 9", "--over", "w, l in 1..3",
                       "-c", "l", "--json"});
  EXPECT_EQ(ran.json("/skipped"), "3");
  EXPECT_EQ(ran.json("/rows/5/bound"), "3");
  EXPECT_EQ(ran.json("/first_refuted/where"), R"({"l":"1","w":"3"})");
}

TEST(SweepCommand, TakesFiltersAndPerfect) {
  const Ran ran = run({"sweep", "perfect", "multiplicative where p = 13", "-n", "3", "--over",
                       "m in 4..7 if m != 6", "--json"});
  EXPECT_EQ(ran.json("/first_refuted/witness/keys"), R"(["1","3","9"])");
  EXPECT_EQ(ran.json("/first_holds/where/m"), "5");
  EXPECT_EQ(ran.json("/rows/2/where/m"), "7");
}

TEST(SweepCommand, SharesTheChanceOfAnErrorAmongItsInstances) {
  const Ran ran = run({"sweep", "universal", "a*a*x mod 2^w where x, a in [2^w]", "--over",
                       "w in {40, 50}", "--sample-work", "2e7", "--json"});
  EXPECT_EQ(ran.json("/rows/1/verdict"), "refuted");
  EXPECT_EQ(ran.json("/rows/1/error_probability"), "1/2000000000");
}

TEST(SweepCommand, RefusesWhatFailsForEveryInstance) {
  for (const auto& [over, message] :
       std::map<std::string, std::string>{{"w in 1..3", "needs a value for l"},
                                          {"l in 1..w, w in 1..3", "w has no value yet"},
                                          {"w in 3..1", "no instance"},
                                          {"w, l in [10^6]", "limit"},
                                          {"w 1..3", "a clause is"}}) {
    const Ran ran = run({"sweep", "universal", "multiply-shift", "--over", over});
    EXPECT_EQ(ran.exit, 2);
    EXPECT_THAT(ran.messages, HasSubstr(message));
  }
}

TEST(CheckCommand, SucceedsWithoutAWitnessOnlyIfSamplingWasAskedFor) {
  std::vector<std::string> words = {
      "check", "universal", "multiply-shift where w = 64, l = 3, a in 1..2^64 - 3 if odd(a)",
      "-c",    "3",         "--sample-work",
      "3e7"};
  const Ran automatic = run(words);
  EXPECT_EQ(automatic.exit, 3);
  EXPECT_THAT(automatic.out, HasSubstr("says nothing of any other pair"));
  words.insert(words.end(), {"--method", "sample", "--json"});
  const Ran asked = run(words);
  EXPECT_EQ(asked.exit, 0);
  EXPECT_EQ(asked.json("/verdict"), "unrefuted");
  EXPECT_EQ(asked.json("/c"), "absent");
  EXPECT_EQ(asked.json("/error_probability"), "0");
  EXPECT_EQ(asked.json("/seed"), "1");
}

TEST(CheckCommand, TakesKeysOfEveryKind) {
  const Ran vectors = run({"check", "universal", "dot-product where p = 2^64, d = 2", "--json",
                           "--keys", "[0, 0]", "(2^63, 0)"});
  EXPECT_EQ(vectors.json("/probability"), "1/2");
  EXPECT_EQ(
      run({"check", "universal", "a*x mod 7 where x in -9..9, a in [7]", "--keys", "-2", "5"}).exit,
      1);
  const Folder folder;
  const Ran words =
      run({"check", "universal", folder.write("t.csv", "h,a b,c,7\nh1,0,0,0\nh2,0,0,1\n"), "--json",
           "--keys", "7", "a b"});
  EXPECT_EQ(words.json("/witness/keys"), R"(["a b","7"])");
  EXPECT_EQ(words.json("/probability"), "1/2");
}

TEST(AvalancheCommand, TellsAMixerFromAProduct) {
  const Ran product = run({"check", "avalanche", "x * 0x9e3779b9 mod 2^32 where x in [2^32]",
                           "--samples", "300", "--json"});
  EXPECT_EQ(product.json("/rates/0/0"), "1.0");
  EXPECT_EQ(product.json("/rates/31/0"), "0.0");
  EXPECT_LT(std::stod(product.json("/worst/chance")), 1e-9);
  const Ran mixed = run({"check", "avalanche", mixer, "--samples", "300", "--json"});
  EXPECT_NEAR(std::stod(mixed.json("/mean")), 0.5, 0.01);
  EXPECT_GT(std::stod(mixed.json("/worst/chance")), 0.001);
  EXPECT_EQ(mixed.json("/verdict"), "absent");
  EXPECT_EQ(run({"check", "avalanche", "x mod 7 where x in [8]"}).exit, 2);
}

TEST(DistributionCommand, CountsTheKeysOfAFile) {
  const Folder folder;
  std::string keys;
  for (int i = 0; i < 40; ++i) keys += std::to_string(2 * i) + "\n";
  const Ran ran = run({"check", "distribution", "division where N = 100, m = 4", "--key-file",
                       folder.write("k.txt", keys), "--json"});
  EXPECT_EQ(ran.json("/used_buckets"), "2");
  EXPECT_EQ(ran.json("/colliding_pairs"), "380");
  EXPECT_EQ(ran.json("/fits/0/chi_squared"), "40.0");
  EXPECT_NEAR(std::stod(ran.json("/fits/0/chance")), 1.07e-8, 1e-10);
  EXPECT_THAT(run({"check", "distribution", "division where N = 9, m = 4", "--key-file",
                   folder.path("k.txt")})
                  .messages,
              HasSubstr("10 is not a key"));
}

TEST(DistributionCommand, PoolsManyBuckets) {
  const Ran mixed = run(
      {"check", "distribution", mixer, "--generate", "sequential", "--samples", "3000", "--json"});
  const Ran plain = run({"check", "distribution", "x where x in [2^32], m = 2^32", "--generate",
                         "sequential", "--samples", "3000", "--json"});
  EXPECT_GT(std::stod(mixed.json("/fits/1/chance")), 0.001);
  EXPECT_LT(std::stod(plain.json("/fits/1/chance")), 1e-9);
}

TEST(CollideCommand, FindsKeysOrShowsThatThereAreNone) {
  EXPECT_EQ(
      run({"collide", "division where N = 100, m = 7", "-k", "3", "--json"}).json("/witness/keys"),
      R"(["0","7","14"])");
  const Ran far = run({"collide", "division where N = 2^64, m = 2^40 + 3", "-k", "3",
                       "--sample-work", "1e8", "--json"});
  EXPECT_EQ(far.json("/witness/keys/2"), "2199023255558");
  EXPECT_EQ(run({"collide", "division where N = 14, m = 7", "-k", "3"}).exit, 1);
  EXPECT_EQ(run({"collide", mixer, "--sample-work", "1e7"}).exit, 3);
}

}  // namespace
}  // namespace hashproof::testing
