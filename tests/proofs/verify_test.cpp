#include "../../proofs/verify/verify.hpp"

#include <gmock/gmock.h>

#include <filesystem>
#include <map>
#include <set>

#include "../../families/numbers/arithmetic.hpp"
#include "../../proofs/verify/family_search.hpp"
#include "../../proofs/verify/json.hpp"
#include "../../proofs/verify/worst_case.hpp"
#include "../../properties/of_families/sat/solver.hpp"
#include "../support/plain_count.hpp"
#include "../support/program.hpp"
#include "../support/property.hpp"
#include "../support/random_family.hpp"

namespace hashproof::verify {
namespace {

using ::testing::HasSubstr;
using Words = std::vector<std::string>;
/// New values by their paths, as in "witness.keys.1".
using Edits = std::map<std::string, Json>;

constexpr const char* even_multipliers = "multiply-shift where w = 5, l = 3, a in [2^w]";
constexpr const char* overflowing =
    "(a*x + b) mod 2^64 mod p mod m where p = 2^61 - 1, m = 2^32, x in [m], a in 1..p-1, b in [p]";

Json report_of(Words words) {
  words.insert(words.begin() + 2, "--json");
  return Json::parse(testing::run(words).out);
}

std::string path_to(const std::string& parent, const std::string& step) {
  return parent.empty() ? step : parent + "." + step;
}

Json edited(const Json& json, const Edits& edits, const std::string& path = "") {
  if (const auto edit = edits.find(path); edit != edits.end()) return edit->second;
  Json::Array items;
  for (const Json& item : json.items())
    items.push_back(edited(item, edits, path_to(path, std::to_string(items.size()))));
  Json::Object fields;
  for (const auto& [name, field] : json.fields())
    fields.emplace_back(name, edited(field, edits, path_to(path, name)));
  return !items.empty() ? Json(items) : !fields.empty() ? Json(fields) : json;
}

Verification verified(const Json& report, const Edits& edits = {}, const Request& request = {}) {
  return verify_report(edited(report, edits).to_string(), "r.json", request);
}

std::string fault_of(const Verification& result) {
  return result.discrepancy ? result.discrepancy->field + ": " + result.discrepancy->text
                            : std::string(to_string(result.judgement));
}

/// Each number with 1 added to its digits, each flag turned, and each other verdict.
void list_slips(const Json& json, const std::string& path, std::vector<Edits>& slips) {
  for (std::size_t i = 0; i < std::min<std::size_t>(json.items().size(), 2); ++i)
    list_slips(json.items()[i], path_to(path, std::to_string(i)), slips);
  for (const auto& [name, field] : json.fields()) list_slips(field, path_to(path, name), slips);
  const std::string& text = json.text();
  const std::size_t slash = std::min(text.find('/'), text.size());
  if (const auto number = Integer::parse(text.substr(0, slash)))
    slips.push_back({{path, (*number + 1).to_string() + text.substr(slash)}});
  if (json.is<bool>()) slips.push_back({{path, !json.is_true()}});
  for (const std::string verdict : {"holds", "refuted", "unrefuted", "undecided"}) {
    if (path == "verdict" && text != verdict) slips.push_back({{path, verdict}});
  }
}

/// `settings` are the fields that may change and leave a report that is still true.
void expect_strict(const Words& words, std::set<std::string> settings = {}) {
  SCOPED_TRACE(::testing::PrintToString(words));
  const Json report = report_of(words);
  EXPECT_EQ(fault_of(verified(report)), "right");
  settings.insert({"schema", "bound", "effort.sample_work", "effort.max_work", "effort.version",
                   "search_version", "derivation.version", "derivation.writes_out_loops"});
  std::vector<Edits> slips;
  list_slips(report, "", slips);
  EXPECT_GT(slips.size(), 7U);
  for (const Edits& slip : slips) {
    if (settings.contains(slip.begin()->first)) continue;
    EXPECT_EQ(verified(report, slip).judgement, Judgement::Wrong) << slip.begin()->first;
  }
}

TEST(Verify, ChecksAProofAgainstTheReportsOwnClaim) {
  const Json report = report_of({"check", "delta-universal", "poly1305 where L = 8", "-c", "2^28"});
  const std::string family = report["family"].text();
  EXPECT_EQ(fault_of(verified(report)), "right");
  EXPECT_THAT(fault_of(verified(report, {{"bound", "268435455"}})), HasSubstr("does not meet"));
  EXPECT_THAT(fault_of(verified(report, {{"c_at_most", "1"}})), HasSubstr("c_at_most"));
  EXPECT_THAT(fault_of(verified(report, {{"property", "xor-universal"}})), HasSubstr("derivation"));
  EXPECT_THAT(fault_of(verified(report, {{"derivation.primes.0.factors.0.base", "1"}})),
              HasSubstr("certificate"));
  std::string unpadded = family;
  unpadded.replace(unpadded.find("(2**128)"), 8, "0");
  EXPECT_THAT(fault_of(verified(report, {{"family", unpadded}})), HasSubstr("different lengths"));
}

TEST(Verify, TakesNoDerivationOfAnotherVersionOnTrust) {
  const Json report =
      report_of({"check", "universal", "multiply-shift where w = 64, l = 20", "-c", "2"});
  EXPECT_EQ(verified(report, {{"derivation.version", "2"}}).judgement, Judgement::Right);
  EXPECT_NE(
      verified(report, {{"derivation.version", "2"}, {"bound", "1"}, {"c_at_most", "1"}}).judgement,
      Judgement::Right);
}

TEST(Verify, ChecksTheProofOfAFamilyPastTheLimitsAgainstItsClaim) {
  const Json report = report_of({"check", "strong", "tabulation where d = 2, w = 16, l = 32"});
  EXPECT_EQ(fault_of(verified(report)), "right");
  EXPECT_EQ(verified(report, {{"bound", "1/2"}}).judgement, Judgement::Wrong);
  for (const char* verdict : {"refuted", "unrefuted"})
    EXPECT_EQ(verified(report, {{"verdict", verdict}}).judgement, Judgement::Wrong) << verdict;
}

TEST(Verify, ChecksACountedConstantAtAnySize) {
  const Json report =
      report_of({"check", "universal", "carter-wegman where p = 2^61 - 1, m = 1000"});
  EXPECT_EQ(report["method"].text(), "counting");
  EXPECT_EQ(fault_of(verified(report, {}, {.options = {.max_work = 1e9}})), "right");
  EXPECT_THAT(fault_of(verified(report, {{"bound", "1/2"}}, {.options = {.max_work = 1e9}})),
              HasSubstr("verdict"));
}

TEST(Verify, TakesNoRarerOutcomeForTheWorstBecauseAllKeysAreAlike) {
  const Json report =
      report_of({"check", "strong", "affine where p = 5, m = 3", "--method", "proof"});
  EXPECT_EQ(verified(report, {{"verdict", "holds"},
                              {"c", "9/25"},
                              {"probability", "1/25"},
                              {"witness.count", "1"},
                              {"witness.buckets", Json::Array{"2", "2"}},
                              {"witness.examples", Json::Array()}})
                .judgement,
            Judgement::Wrong);
}

TEST(Verify, ChecksAClaimForAllSizes) {
  const Json proven = report_of(
      {"check", "universal", "polynomial", "-c", "d - 1", "--for-all", "p prime, d >= 1"});
  EXPECT_EQ(fault_of(verified(proven)), "right");
  EXPECT_THAT(fault_of(verified(proven, {{"bound", "d - 2"}})), HasSubstr("not shown to meet"));
  EXPECT_THAT(fault_of(verified(proven, {{"for_all", "p >= 2, d >= 1"}})),
              HasSubstr("need not be prime"));
  const Json refuted =
      report_of({"check", "universal", "multiplicative", "--for-all", "p prime, m in 1..p"});
  EXPECT_EQ(fault_of(verified(refuted)), "right");
  for (const Edits& slip : std::vector<Edits>{{{"verdict", "holds"}},
                                              {{"verdict", "unrefuted"}},
                                              {{"where.m", "2"}},
                                              {{"bound", "2"}},
                                              {{"c", "2"}},
                                              {{"for_all", "p prime, m in 1..2"}}})
    EXPECT_EQ(verified(refuted, slip).judgement, Judgement::Wrong) << slip.begin()->first;
}

TEST(Verify, CatchesEverySlipInAnExactCheck) {
  const char* const signed_buckets =
      "((a*x + b) mod 7 mod 3) - 1 where x, a, b in [7], buckets in -1..1";
  expect_strict({"check", "universal", even_multipliers, "-c", "2"});
  expect_strict({"check", "universal", "division where N = 4, m = 4"});
  expect_strict({"check", "universal", even_multipliers, "-c", "9", "--keys", "9", "1", "17"},
                {"only_keys.0"});
  expect_strict({"check", "strong", "affine where p = 7, m = 3"});
  expect_strict(
      {"check", "strong", "h(x, y) = (a*x + y)*2^40 where x, y, a in [3], buckets = 2^70"});
  expect_strict({"check", "independent", "tabulation where d = 2, w = 1, l = 1", "-k", "4"});
  for (const char* property : {"uniform", "xor-universal", "delta-universal"})
    expect_strict({"check", property, signed_buckets});
  expect_strict({"check", "universal", testing::source_path("docs/examples/fruit.csv")},
                {"first_bucket"});
}

TEST(Verify, RecountsWhatAShortcutDecided) {
  const Words counted = {"check", "universal", "carter-wegman where p = 11, m = 4", "--max-work",
                         "100"};
  EXPECT_EQ(report_of(counted)["method"].text(), "counting");
  expect_strict(counted);
  const Words symmetric = {"check",      "independent", "affine where p = 13, m = 3", "-k", "4",
                           "--max-work", "1e5"};
  EXPECT_EQ(report_of(symmetric)["method"].text(), "symmetry");
  expect_strict(symmetric);
  expect_strict(
      {"check", "universal", even_multipliers, "--method", "sample", "--sample-work", "1e7"},
      {"seed"});
}

TEST(Verify, DrawsTheFunctionsOfASampleAgain) {
  for (const char* property : {"universal", "strong"})
    expect_strict({"check", property, overflowing, "--method", "sample", "--sample-work", "1e7"});
}

Words sampled_check(const char* property, const char* family, const Words& more = {}) {
  Words words = {"check", property, family, "--method", "sample", "--sample-work", "1e7"};
  words.insert(words.end(), more.begin(), more.end());
  return words;
}

TEST(Verify, ConfirmsEachArgumentOfASampleWithoutItsSearch) {
  for (const auto& [argument, words] : std::vector<std::pair<std::string, Words>>{
           {"pigeonhole", sampled_check("strong", "a*a*x mod 2^64 where x, a in [2^64]")},
           {"pigeonhole", sampled_check("universal",
                                        "(x*0x9E3779B97F4A7C15 + a)**17 mod (2^61 - 1) mod 2^56 "
                                        "where x in [2^57], a in [2^32]")},
           {"functions",
            sampled_check("universal",
                          "(x if a > 2 else x >> 1) xor a where x, a in [2^40], m = 2^40")},
           {"mean", sampled_check("universal",
                                  "(a*a*a*x + b) mod (2^31 - 1) mod 2^14 where x in "
                                  "[2^24], a, b in [2^31], buckets = 2^40")},
           {"relation",
            sampled_check("independent",
                          "(a*a*a*x + b + c) mod (2^31 - 1) where x, a, b, c in [2^31 - 1]",
                          {"-k", "3"})}}) {
    SCOPED_TRACE(words[2]);
    const Json report = edited(report_of(words), {{"effort.version", "99"}});
    ASSERT_EQ(report["witness"]["argument"].text(), argument);
    EXPECT_EQ(fault_of(verified(report)), "right");
    std::vector<Edits> slips;
    list_slips(report["witness"], "witness", slips);
    list_slips(report["c_at_least"], "c_at_least", slips);
    for (const Edits& slip : slips) {
      // Other keys may be as good an example.
      if (slip.begin()->first.starts_with("witness.keys")) continue;
      EXPECT_EQ(verified(report, slip).judgement, Judgement::Wrong) << slip.begin()->first;
    }
  }
}

TEST(Verify, ConfirmsARefutationByRootsAndLeavesTheirNumberUnchecked) {
  const Json report = report_of({"check", "universal", "polynomial where p = 2^61 - 1, d = 3",
                                 "--keys", "[1, 0, 35]", "[0, 12, 0]"});
  EXPECT_EQ(fault_of(verified(report)), "right");
  EXPECT_THAT(verified(report).unchecked, ::testing::Contains(HasSubstr("the exact count")));
  EXPECT_THAT(fault_of(verified(report, {{"witness.functions.0", "1"}})),
              HasSubstr("does not give the outcome"));
  EXPECT_EQ(fault_of(verified(report, {{"bound", "2"}, {"verdict", "holds"}})), "undecided");
}

TEST(Verify, RecountsTheWitnessOfAnotherSearchAndLeavesItsFiguresUnchecked) {
  const Json report =
      report_of({"check", "universal", overflowing, "--method", "sample", "--sample-work", "1e7"});
  for (const char* version : {"1", "99"}) {
    const Json other = edited(report, {{"effort.version", version}, {"tried.sets", "1"}});
    const Verification result = verified(other);
    EXPECT_EQ(fault_of(result), "right");
    EXPECT_THAT(result.unchecked, ::testing::Contains(HasSubstr("not make the same search")));
    EXPECT_THAT(fault_of(verified(other, {{"witness.draws", "128"}})), HasSubstr("witness"));
  }
}

TEST(Verify, TriesTodaysSearchWhereAnotherFoundNothing) {
  const Json mild = report_of({"check", "universal", even_multipliers, "-c", "2", "--keys", "0",
                               "1", "--method", "sample", "--sample-work", "1e7"});
  const Json earlier = edited(mild, {{"effort.version", "1"}});
  EXPECT_THAT(verified(earlier).checked, ::testing::Contains(HasSubstr("today's search")));
  EXPECT_THAT(fault_of(verified(earlier, {{"only_keys", Json()}})), HasSubstr("refutes the claim"));

  const Json perfect = report_of({"check", "perfect", "multiplicative where p = 13, m = 4", "-n",
                                  "2", "--method", "sample", "--sample-work", "1e6"});
  const Json later = edited(perfect, {{"effort.version", "99"}, {"sets_tried", "1"}});
  EXPECT_EQ(fault_of(verified(later)), "right");
  EXPECT_THAT(fault_of(verified(later, {{"n", "3"}})), HasSubstr("refutes the claim"));
}

TEST(Verify, CatchesEverySlipAboutPerfectness) {
  const char* const four_buckets = "multiplicative where p = 13, m = 4";
  expect_strict({"check", "perfect", four_buckets, "-n", "3", "--count"});
  expect_strict({"check", "perfect", four_buckets, "-n", "5", "--count"});
  expect_strict({"check", "perfect", four_buckets, "-n", "2"});
  expect_strict({"check", "perfect", four_buckets, "-n", "3", "--method", "sample"}, {"seed"});
  expect_strict({"perfect", "bounds", "-N", "9", "-m", "3", "-n", "3"});
  expect_strict({"perfect", "smallest", "-N", "9", "-m", "3", "-n", "2"}, {"buckets"});
  const std::string keys = testing::source_path("docs/examples/seven-keys.txt");
  const std::string words = testing::source_path("docs/examples/keywords.txt");
  expect_strict({"perfect", "build", keys, "--variant", "carter-wegman"}, {"given"});
  expect_strict({"perfect", "build", words, "--variant", "compact"}, {"given"});
}

TEST(Verify, CatchesEverySlipInAStressTest) {
  expect_strict({"stress", "linear", "--cases", "6", "--keys", "9"});
  expect_strict({"stress", "treeified", "--exhaustive", "--keys", "3"});
  expect_strict({"stress", "double", "--grow-at", "never", "-m", "7", "--cases", "6"});
}

TEST(Verify, DoesNotCompareWording) {
  const Json stressed = report_of({"stress", "treeified", "--exhaustive", "--keys", "3"});
  const Verification reworded = verified(
      stressed,
      {{"invariants.0.statement", "it counts"}, {"hashes", "all"}, {"conventions.trees", "early"}});
  EXPECT_EQ(fault_of(reworded), "right");
  EXPECT_THAT(reworded.unchecked, ::testing::Contains(HasSubstr("wording")));
  EXPECT_THAT(fault_of(verified(stressed, {{"invariants.0.id", "I9"}})), HasSubstr("'I1'"));

  const Json sampled = report_of(
      {"check", "universal", even_multipliers, "--method", "sample", "--max-work", "1e7"});
  EXPECT_EQ(fault_of(verified(sampled, {{"tried.kinds.0", "some keys"}})), "right");
  EXPECT_THAT(fault_of(verified(sampled, {{"tried.kinds", Words()}})), HasSubstr("tried.kinds"));
}

TEST(Verify, ComparesTheFiguresOfAStressTestOnlyForTodaysSearch) {
  const Json report = report_of({"stress", "linear", "--cases", "20", "-m", "3", "--keys", "5",
                                 "--deferred", "1", "--grow-at", "1", "--grow-to", "gcc"});
  EXPECT_EQ(fault_of(verified(report)), "right");
  EXPECT_EQ(fault_of(verified(report, {{"conventions.tombstones", Json()}})), "right");
  EXPECT_EQ(verified(report, {{"steps", "7"}}).judgement, Judgement::Wrong);
  const Verification earlier = verified(report, {{"search_version", "1"}, {"steps", "7"}});
  EXPECT_EQ(fault_of(earlier), "right");
  EXPECT_THAT(earlier.unchecked, ::testing::Contains(HasSubstr("another release")));
  EXPECT_THAT(earlier.checked, ::testing::Contains(HasSubstr("20 random sequences")));
  EXPECT_EQ(verified(report, {{"search_version", "99"}}).judgement, Judgement::Right);
}

TEST(Verify, AConsistentForgeryIsFoundByTheFullRecount) {
  const Json report = report_of({"check", "universal", even_multipliers, "-c", "2"});
  const Json milder =
      report_of({"check", "universal", even_multipliers, "-c", "2", "--keys", "0", "1"});
  ASSERT_EQ(milder["verdict"].text(), "holds");
  EXPECT_THAT(fault_of(verified(milder, {{"only_keys", Json()}})),
              HasSubstr("not the worst case: 16 functions join 0 and 16"));
  EXPECT_THAT(fault_of(verified(report, {{"witness.keys", Words{"1", "17"}}})),
              HasSubstr("not the first worst"));
  EXPECT_THAT(fault_of(verified(report, {{"bound", "4"}})), HasSubstr("verdict"));
  EXPECT_THAT(fault_of(verified(report, {{"witness.examples.0", "a = 1"}})), HasSubstr("'a = 0'"));

  const Json imperfect =
      report_of({"check", "perfect", "multiplicative where p = 13, m = 4", "-n", "3"});
  EXPECT_THAT(fault_of(verified(imperfect, {{"verdict", "holds"}, {"witness", Json()}})),
              HasSubstr("no function separates 1, 3 and 9"));
}

TEST(Verify, SearchesForASmallerFamilyWithoutTheSolver) {
  const Json report = report_of({"perfect", "smallest", "-N", "7", "-m", "3", "-n", "3"});
  ASSERT_EQ(report["lower_by"].text(), "solver");
  EXPECT_EQ(fault_of(verified(report)), "right");
  Json::Array rows = report["rows"].items();
  rows.push_back(rows[0]);
  EXPECT_THAT(fault_of(verified(report, {{"lower", "5"}, {"upper", "5"}, {"rows", rows}})),
              HasSubstr("finds a perfect family of 4 functions"));
  EXPECT_THAT(fault_of(verified(report, {{"rows.1", rows[0]}})), HasSubstr("no row separates"));
}

TEST(Verify, BacktrackingAgreesWithTheSolver) {
  for (std::size_t buckets = 2; buckets <= 4; ++buckets) {
    for (std::size_t n = 2; n <= buckets; ++n) {
      for (std::size_t keys = buckets; keys <= 7; ++keys) {
        for (std::size_t functions = 1; functions <= 3; ++functions) {
          const sat::Question question = {keys, buckets, n, functions};
          const sat::Answer answer =
              sat::Solver(question, sat::Symmetry::Broken, [] { return false; }).run();
          EXPECT_EQ(family_exists(question, 1e9), answer == sat::Answer::Yes)
              << keys << " " << buckets << " " << n << " " << functions;
        }
      }
    }
  }
  EXPECT_EQ(family_exists({10, 3, 3, 4}, 1000), std::nullopt);
}

TEST(Verify, ItsCountsAgreeWithThePlainTwin) {
  using enum Definition::Counts;
  using testing::any_in;
  using testing::any_of;
  EXPECT_TRUE(testing::always(150, [] {
    const Family family = testing::any_values(
        any_in(3, 6), any_in(1, 30), any_in(1, 6), any_of<int>({0, 0, 1, -3}),
        any_of<Integer>({1, 1, 37, 70001, power_of_two(29), power_of_two(66) + 1}));
    const auto [property, counts] =
        any_of<std::pair<Property, Definition::Counts>>({{Property::Universal, Collisions},
                                                         {Property::Independent, Buckets},
                                                         {Property::XorUniversal, Xors},
                                                         {Property::DeltaUniversal, Differences}});
    const auto k = static_cast<std::size_t>(counts == Buckets ? any_in(1, 3) : 2);
    const Worst wanted = testing::plain_worst(family.source(), Event({property, 1, k}));
    const WorstCase found = worst_case(family.source(), {counts, k, family.bucket_count()},
                                       wrap64(family.key_count()), {});
    RC_ASSERT(wanted.count == found.count && wanted.keys == found.keys &&
              wanted.outcome == found.outcome);
  }));
}

TEST(Verify, SaysWhatIsOutOfReach) {
  const Request little = {.options = {.max_work = 3e5}};
  const Json holds =
      report_of({"check", "universal", "multiply-shift where w = 7, l = 3", "-c", "2"});
  const Verification partly = verified(holds, {}, little);
  EXPECT_EQ(partly.judgement, Judgement::OutOfReach);
  EXPECT_THAT(partly.checked, ::testing::Contains(HasSubstr("recounted: 16 of 64 functions")));
  EXPECT_THAT(partly.unchecked, ::testing::Contains(HasSubstr("no other pair is worse")));
  // A refutation stands on its witness alone.
  const Verification refuted = verified(holds, {{"bound", "1"}, {"verdict", "refuted"}}, little);
  EXPECT_EQ(refuted.judgement, Judgement::Right);
  EXPECT_THAT(refuted.unchecked, ::testing::Contains(HasSubstr("c may be larger")));

  const Json wide =
      report_of({"check", "universal", "multiply-shift where w = 64, l = 2", "--keys", "1", "5"});
  const Request some = {.options = {.max_work = 1e7}};
  EXPECT_EQ(verified(wide, {}, some).judgement, Judgement::OutOfReach);
  EXPECT_THAT(fault_of(verified(wide, {{"witness.count", "9000"}}, some)),
              HasSubstr("rules that out"));
  const Json undecided = report_of({"check", "universal", overflowing, "--method", "enumerate"});
  EXPECT_EQ(verified(undecided).judgement, Judgement::OutOfReach);
}

TEST(Verify, RechecksATableThatIsNotValid) {
  const Json report =
      report_of({"perfect", "build", testing::source_path("docs/examples/seven-keys.txt"),
                 "--prime", "101", "--outer", "3,42,9", "--inner", "2:1,0,1"});
  const Verification result = verified(report);
  EXPECT_EQ(fault_of(result), "right");
  EXPECT_THAT(result.unchecked, ::testing::Contains(HasSubstr("tries")));
  EXPECT_THAT(fault_of(verified(report, {{"verdict", "holds"}, {"witness", Json()}})),
              HasSubstr("I3"));
}

TEST(Verify, ReplaysAWitnessAgainstOneOfOurTables) {
  Json report = edited(report_of({"stress", "linear", "--cases", "1"}), {{"verdict", "refuted"}});
  report.add("witness", Json::parse(R"({"steps": ["insert 0", "insert 1", "erase 0", "find 1"],
      "failure": "find missed a stored key", "m": "4", "hashes": ["0", "0"], "second_hashes": ["0", "0"]})"));
  EXPECT_THAT(fault_of(verified(report)), HasSubstr("takes them without a fault"));
  EXPECT_THAT(fault_of(verified(report, {{"witness.steps.0", "insert 2"}})),
              HasSubstr("cannot take them"));
}

TEST(Verify, RunsOnlyTheCommandThatItIsGiven) {
  const testing::Folder folder;
  const std::string forgetful = "sh -c 'while read -r line; do echo 0; done'";
  const Json report = Json::parse(testing::run({"stress", "--program", forgetful, "--json"}).out);
  ASSERT_EQ(report["verdict"].text(), "refuted");
  const std::string trace = folder.path("ran");
  const Edits named = {{"program", "touch " + trace}};
  EXPECT_EQ(verified(report, named).judgement, Judgement::OutOfReach);
  EXPECT_EQ(fault_of(verified(report, named, {.program = forgetful})), "right");
  EXPECT_FALSE(std::filesystem::exists(trace));
  EXPECT_EQ(fault_of(verified(report, {{"witness.failure", "it said 0"}}, {.program = forgetful})),
            "right");

  EXPECT_THAT(
      fault_of(verified(report, {}, {.program = "sh -c 'while read -r line; do echo 1; done'"})),
      HasSubstr("answers all of them rightly"));
  EXPECT_THAT(fault_of(verified(report, {{"witness.steps.0", "size"}})),
              HasSubstr("a correct set answers 0"));
  const Edits hidden = {{"witness", Json()}, {"verdict", "unrefuted"}, {"cases", "20"}};
  EXPECT_THAT(fault_of(verified(report, hidden, {.program = forgetful})),
              HasSubstr("finds a fault"));
  EXPECT_THAT(
      fault_of(verified(edited(report, hidden), {{"search_version", "1"}}, {.program = forgetful})),
      HasSubstr("today's search finds a fault"));
}

TEST(Verify, RepeatsTheSearchOfASoundProgram) {
  const std::string sound = "python3 '" + testing::source_path("docs/examples/table.py") + "'";
  const Json report = Json::parse(
      testing::run({"stress", "--program", sound, "--cases", "2", "--keys", "5", "--json"}).out);
  EXPECT_EQ(verified(report).judgement, Judgement::OutOfReach);
  EXPECT_EQ(fault_of(verified(report, {}, {.program = sound})), "right");
  EXPECT_THAT(fault_of(verified(report, {{"steps", "7"}}, {.program = sound})), HasSubstr("steps"));
  const Verification earlier =
      verified(report, {{"search_version", "1"}, {"steps", "7"}}, {.program = sound});
  EXPECT_EQ(fault_of(earlier), "right");
  EXPECT_THAT(earlier.unchecked, ::testing::Contains(HasSubstr("another release")));
  EXPECT_EQ(verified(report, {{"search_version", "99"}}, {.program = sound}).judgement,
            Judgement::Right);
}

TEST(VerifyCommand, ExitsByItsJudgement) {
  const testing::Folder folder;
  const auto ran = [&](const std::string& bytes) {
    return testing::run({"verify", folder.write("r.json", bytes)});
  };
  const Json report = report_of({"check", "universal", even_multipliers});
  EXPECT_EQ(ran("\xEF\xBB\xBF" + report.to_string() + "\r\n").exit, 0);
  EXPECT_EQ(ran(edited(report, {{"witness.count", Json::number(16)}}).to_string()).exit, 0);
  const testing::Ran wrong = ran(edited(report, {{"c", "3"}}).to_string());
  EXPECT_EQ(wrong.exit, 1);
  EXPECT_THAT(wrong.out, HasSubstr("c: the report has 3, but the witness gives 4"));
  EXPECT_EQ(ran(R"({"schema": 1, "verdict": "undecided", "reason": "too large"})").exit, 3);

  const std::map<std::string, std::string> refusals = {
      {"", "not JSON"},
      {"[1, 2", "not JSON"},
      {"[1]", "not an object"},
      {std::string(5000, '['), "nested too deeply"},
      {R"({"schema": 1, "schema": 1})", "twice"},
      {R"({"schema": 2})", "schema 2"},
      {edited(report, {{"bound", Json()}}).to_string(), "lacks 'bound'"},
      {edited(report, {{"family", "x +"}}).to_string(), "is no family"},
      {testing::run({"list", "tables", "--json"}).out, "no verdict of check, stress or perfect"},
      {report_of({"check", "universal", even_multipliers, "--shard", "1/2"}).to_string(), "merge"}};
  for (const auto& [bytes, message] : refusals) {
    const testing::Ran refused = ran(bytes);
    EXPECT_EQ(refused.exit, 2) << message;
    EXPECT_THAT(refused.messages, ::testing::AllOf(HasSubstr("r.json"), HasSubstr(message)));
  }
}

}  // namespace
}  // namespace hashproof::verify
