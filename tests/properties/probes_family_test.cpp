#include <gmock/gmock.h>

#include <algorithm>
#include <array>

#include "../../families/lists.hpp"
#include "../../families/numbers/arithmetic.hpp"
#include "../../families/numbers/decimal.hpp"
#include "../../families/read.hpp"
#include "../../families/sources/key_list.hpp"
#include "../../properties/of_tables/probes/under_family.hpp"
#include "../../tables/schemes/any_table.hpp"
#include "../support/program.hpp"

namespace hashproof::testing {
namespace {

using tables::Scheme;

std::vector<Integer> listed_keys(const Family& family, const std::string& list) {
  text::Warnings ignored;
  return read_key_list(family.source(), {"keys", list}, Caret::Power, ignored);
}

probes::Costs costs_under(const tables::Design& design, std::size_t m, const std::string& text,
                          const std::string& keys, const probes::Request& request = {}) {
  const Family family = parse_family(text);
  const probes::DrawnHash hash = {family, listed_keys(family, keys)};
  return expected_costs({design, m, hash.inserted.size()}, hash, request);
}

/// Each pair of functions by plain evaluation, one value at a time.
std::pair<Rational, Rational> plain_costs_under(const tables::Design& design, std::size_t m,
                                                const Family& family,
                                                const std::vector<tables::KeyNumber>& inserted) {
  const std::uint64_t functions = wrap64(family.function_count());
  std::vector<tables::KeyHash> hashes(wrap64(family.key_count()));
  std::array<std::uint64_t, 2> tests = {};
  std::array<std::uint64_t, 2> searches = {};
  for (std::uint64_t pair = 0; pair < functions * (has_second_hash(design.scheme) ? functions : 1);
       ++pair) {
    const Integer origin = masks_hash(design.scheme) ? 0 : family.first_bucket();
    for (std::size_t key = 0; key < hashes.size(); ++key) {
      hashes[key] = {wrap64(family.value(key, pair % functions) - origin),
                     wrap64(family.value(key, pair / functions) - origin)};
    }
    tables::AnyTable table(design, m, tables::NumberedHash(hashes.data()));
    for (const tables::KeyNumber key : inserted) table.insert(key, 0);
    for (tables::KeyNumber key = 0; key < hashes.size(); ++key) {
      const tables::Search search = table.search(key);
      if (!search.found() && std::ranges::count(inserted, key) > 0) continue;
      tests[search.found() ? 0 : 1] += search.tests;
      ++searches[search.found() ? 0 : 1];
    }
  }
  return {Rational(tests[0], searches[0]), Rational(tests[1], searches[1])};
}

TEST(ProbesUnderAFamily, AgreeWithPlainEnumerationInEveryScheme) {
  const std::string text =
      "((a*x*x + x + a) mod 11) - 3 where x in [9], a in [7], buckets in -3..7";
  for (const tables::SchemeInfo& info : tables::schemes()) {
    const Scheme scheme = info.scheme;
    if (scheme == Scheme::Direct || scheme == Scheme::Uniform || scheme == Scheme::Bloom) continue;
    const tables::Design design = {
        .scheme = scheme, .cellar = has_cellar(scheme) ? 1U : 0U, .repair_steps = true};
    for (const std::size_t m : {4U, 8U}) {
      const auto [hit, miss] = plain_costs_under(design, m, parse_family(text), {5, 0, 8, 3});
      const probes::Costs costs = costs_under(design, m, text, "5 0 8 3");
      EXPECT_EQ(costs.successful->value, hit) << info.name << " " << m;
      EXPECT_EQ(costs.unsuccessful->value, miss) << info.name << " " << m;
    }
  }
}

TEST(ProbesUnderAFamily, CostUnderAllFunctionsWhatAnIdealHashDoes) {
  for (const Scheme scheme :
       {Scheme::Linear, Scheme::Chaining, Scheme::Lisch, Scheme::Cuckoo, Scheme::Bloom}) {
    const probes::Costs ideal = probes::expected_costs({{scheme}, 3, 2});
    const probes::Costs costs = costs_under({scheme}, 3, "all-functions where N = 3, m = 3", "2 0");
    EXPECT_EQ(costs.successful->value, ideal.successful->value) << to_string(scheme);
    EXPECT_EQ(costs.unsuccessful->value, ideal.unsuccessful->value) << to_string(scheme);
    if (scheme == Scheme::Bloom) {
      EXPECT_EQ(costs.false_positive->value, ideal.false_positive->value);
    }
  }
}

TEST(ProbesUnderAFamily, SimulateAroundTheExactCostsOnAnyThreads) {
  const std::string text = "carter-wegman where p = 31, m = 8";
  for (const Scheme scheme : {Scheme::Linear, Scheme::OrderedChaining}) {
    const probes::Costs exact = costs_under({scheme}, 8, text, "9 0..4");
    const probes::Costs one =
        costs_under({scheme}, 8, text, "9 0..4", {probes::Way::Simulate, 1000, {.threads = 1}});
    EXPECT_EQ(one.trials, 1000U);
    for (const auto figure : {&probes::Costs::successful, &probes::Costs::unsuccessful}) {
      EXPECT_NEAR(to_double((one.*figure)->value), to_double((exact.*figure)->value),
                  (one.*figure)->margin);
      EXPECT_LT((one.*figure)->margin, 0.2);
    }
    EXPECT_EQ(
        costs_under({scheme}, 8, text, "9 0..4", {probes::Way::Simulate, 1000, {.threads = 3}})
            .successful->value,
        one.successful->value);
  }
}

TEST(ProbesUnderAFamily, AreExactAsFarAsTheyCanBe) {
  const std::string wide = "(a*x + 2^70) mod 2^80 where x in [2^64], a in 1..3, buckets = 2^80";
  const probes::Costs costs =
      costs_under({Scheme::Linear}, 7, wide, "0 7 2^63", {probes::Way::Auto, 30});
  EXPECT_EQ(costs.successful->source, probes::Source::Enumeration);
  EXPECT_EQ(costs.successful->value, Rational(13, 9));
  EXPECT_EQ(costs.unsuccessful->source, probes::Source::Simulation);
  EXPECT_FALSE(costs_under({Scheme::Linear}, 7, wide, "0 7", {probes::Way::Exact}).unsuccessful);
  EXPECT_FALSE(
      costs_under({Scheme::Linear}, 7, "division where N = 3, m = 7", "0..2").unsuccessful);
  EXPECT_THROW(costs_under({Scheme::Linear}, 8, "multiply-shift where w = 64, l = 3", "1 2",
                           {probes::Way::Exact}),
               OutOfReach);
}

TEST(KeyList, IsReadAsPeopleWriteIt) {
  const Family numbers = parse_family("division where N = 2000, m = 7");
  for (const char* list :
       {"8 1 2 3", "8,1, 2;3", "{2^3, 1..3}", "[8, 1, 2, 3]", " (m + 1)\r\n1..m-4\n"}) {
    EXPECT_THAT(listed_keys(numbers, list), ::testing::ElementsAre(8, 1, 2, 3)) << list;
  }
  for (const char* list : {"", "{}", "1 1", "0..3 2", "3..1", "1,000", "1 .. 3", "1...3", "2000",
                           "1 + 2", "[8]", "1/2", "(1"}) {
    EXPECT_THROW(listed_keys(numbers, list), InvalidInput) << list;
  }
  const Family vectors = parse_family("dot-product where p = 3, d = 2");
  EXPECT_THAT(listed_keys(vectors, "[1, 2] [0,1]"), ::testing::ElementsAre(5, 1));
  EXPECT_THAT(listed_keys(vectors, "[1, 2]"), ::testing::ElementsAre(5));
}

TEST(ProbesUnderAFamily, GiveALibraryModelTheHashItself) {
  const probes::Costs costs =
      costs_under({Scheme::Perturbed}, 8, "x where x in 1..40, buckets in 1..40", "8 16 32 24");
  EXPECT_EQ(costs.successful->value, 2);
  EXPECT_EQ(costs.unsuccessful->value, Rational(5, 3));
}

TEST(ProbesUnderAFamily, OrderAChainByItsKeysAndNotByTheColumnsOfAFile) {
  const Folder folder;
  for (const auto& [header, keys] :
       {std::pair("30,20,10,5", "10 20 30"), {"pear,fig,date,apple", "fig date pear"}}) {
    const std::string file =
        folder.write("family.csv", "h," + std::string(header) + "\nh1,0,0,0,0\nh2,1,1,1,1\n");
    EXPECT_EQ(run({"probes", "ordered-chaining", "--family", file, "--insert", keys, "--json"})
                  .json("/unsuccessful"),
              "1");
  }
}

TEST(ProbesCommand, TakesEachSchemeByItself) {
  for (const tables::SchemeInfo& info : tables::schemes()) {
    std::vector<std::string> words = {"probes", std::string(info.name), "-m", "4", "-n", "2"};
    if (info.has_cellar) words.insert(words.end(), {"--cellar", "1"});
    const Ran ran = run(words);
    EXPECT_EQ(ran.exit, 0) << info.name << ran.messages;
  }
}

TEST(ProbesUnderAFamily, AreACommand) {
  const std::vector<std::string> words = {"probes",   "linear",
                                          "--family", "carter-wegman where p = 31, m = 8",
                                          "--insert", "0 1 2 3 4 5"};
  const auto with = [&](std::vector<std::string> more) {
    more.insert(more.begin(), words.begin(), words.end());
    return run(more);
  };
  EXPECT_EQ(with({"--json"}).json("/successful"), "216/155");
  EXPECT_THAT(with({"-m", "4"}).messages, ::testing::HasSubstr("do not fit"));
  EXPECT_EQ(with({"-n", "3"}).exit, 2);
  EXPECT_EQ(with({"--method", "formula"}).exit, 2);
  for (const char* scheme : {"all", "direct", "uniform"}) {
    EXPECT_EQ(run({"probes", scheme, words[2], words[3], words[4], words[5]}).exit, 2) << scheme;
  }
  EXPECT_EQ(run({"probes", "linear", "-m", "8", "-n", "3", "--insert", "1"}).exit, 2);
}

}  // namespace
}  // namespace hashproof::testing
