#include <gmock/gmock.h>

#include <array>
#include "../../interface/render/mathml.hpp"
#include "../support/program.hpp"

namespace hashproof::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;

Ran run_for_all(const std::string& property, const std::string& family, const std::string& c,
                const std::string& hypotheses) {
  return run({"check", property, family, "-c", c, "--for-all", hypotheses, "--sample-work", "2e8",
              "--json"});
}

TEST(Proofs, AreTriedOnlyWhereNoExactConstantIsInReach) {
  for (const auto& [family, method] :
       {std::pair("multiply-shift where w = 6, l = 2", "enumeration"),
        {"carter-wegman where p = 2^61 - 1, m = 10", "counting"},
        {"multiply-shift where w = 64, l = 20", "proof"}}) {
    for (const char* asked : {"auto", "exact"}) {
      const Ran ran = run({"check", "universal", family, "-c", "2", "--method", asked, "--json"});
      EXPECT_EQ(ran.json("/verdict") + " by " + ran.json("/method"),
                std::string("holds by ") + method);
      EXPECT_EQ(ran.json("/c") == "absent", std::string(method) == "proof");
    }
  }
}

TEST(Proofs, GiveTheirBestBoundWhereItIsTooWeak) {
  const Ran ran = run({"check", "universal", "multiply-shift where w = 64, l = 20", "-c", "199/100",
                       "--method", "proof", "--json"});
  EXPECT_EQ(ran.exit, 3);
  EXPECT_EQ(ran.json("/verdict"), "undecided");
  EXPECT_EQ(ran.json("/c_at_most"), "2");
  EXPECT_THAT(run({"profile", "multiply-shift where w = 64, l = 20"}).out, HasSubstr("at most 2"));
}

TEST(Proofs, SayWhereTheyStoppedAndLeadTheSearchThere) {
  const std::string wide = "polynomial where p = 2^61 - 1, d = 3, x in [2^64]^d";
  EXPECT_THAT(run({"check", "universal", wide, "-c", "2", "--method", "proof"}).out,
              HasSubstr("the keys reach p, so two of them are equal modulo p"));
  // No constant of the formula is a factor of the modulus.
  const Ran ran = run({"check", "universal", "a*x mod n where x, a in [n], n = 2^67 - 1", "-c", "2",
                       "--sample-work", "3e8", "--json"});
  EXPECT_EQ(ran.json("/verdict"), "refuted");
}

TEST(Proofs, MeetABoundOnTheProbabilityExactly) {
  const auto exit_for = [](const std::string& epsilon) {
    return run({"check", "delta-universal", "poly1305 where L = 100", "--epsilon", epsilon,
                "--method", "proof"})
        .exit;
  };
  // The proven chance is 800/2^106 = 2^-96.356...
  for (const char* epsilon : {"8*L/2^106", "2^-96", "2^-96.35", "2^(-96.356)"})
    EXPECT_EQ(exit_for(epsilon), 0) << epsilon;
  for (const char* epsilon : {"(8*L - 1)/2^106", "2^-97", "2^-96.357"})
    EXPECT_EQ(exit_for(epsilon), 3) << epsilon;
  EXPECT_EQ(exit_for("-1"), 2);
  EXPECT_EQ(run({"check", "strong", "affine where p = 5, m = 5", "--epsilon", "1/25"}).exit, 0);
  EXPECT_EQ(run({"check", "strong", "affine where p = 5, m = 5", "--epsilon", "1/26"}).exit, 1);
  EXPECT_THAT(run({"check", "strong", "nh where w = 2", "--epsilon", "1", "-c", "1"}).messages,
              HasSubstr("both give the bound"));
}

TEST(Proofs, ReachFamiliesWhoseSetsAreTooLargeToBuild) {
  const std::string family = "tabulation where d = 4, w = 16, l = 64";
  const Folder folder;
  const Ran ran = run({"check", "independent", family, "-k", "3", "--json"});
  EXPECT_EQ(ran.json("/verdict"), "holds");
  EXPECT_EQ(run({"verify", folder.write("r.json", ran.out)}).exit, 0);
  EXPECT_THAT(run({"check", "independent", family, "-k", "4"}).messages,
              HasSubstr("past the limit"));
}

TEST(Proofs, AreSetAsMathematicsAndAsNothingElse) {
  EXPECT_EQ(interface::with_mathml("<b> `x[i]**2/p < 1`"),
            "&lt;b&gt; <math><mfrac><mrow><msup><msub><mi>x</mi><mrow><mi>i</mi></mrow></msub>"
            "<mrow><mn>2</mn></mrow></msup></mrow><mrow><mi>p</mi></mrow></mfrac><mo>&lt;</mo>"
            "<mn>1</mn></math>");
  const Folder folder;
  run({"check", "universal", "carter-wegman", "--for-all", "p prime, m in 1..p", "--html",
       folder.path("p.html")});
  EXPECT_THAT(folder.read("p.html"), AllOf(HasSubstr("<h2>Proof</h2>"), HasSubstr("<mfrac>")));
}

TEST(ForAll, ProvesAndNamesTheHypothesesOfEachStep) {
  const Ran ran = run_for_all("universal", "polynomial", "d - 1", "p prime, d >= 1");
  EXPECT_EQ(ran.exit, 0);
  EXPECT_EQ(ran.json("/c_at_most"), "d - 1");
  EXPECT_THAT(ran.json("/derivation/steps/0/text"), HasSubstr("This uses p prime."));
  EXPECT_THAT(ran.json("/derivation/steps/1/text"), Not(HasSubstr("uses")));
}

TEST(ForAll, RefutesAtTheFirstInstanceBySumAndThenByName) {
  EXPECT_EQ(run_for_all("universal", "multiplicative", "1", "p prime, m in 1..p").json("/where"),
            R"({"m":"3","p":"5"})");
  const std::string family = "x mod 2 where x in [2 + (u + v >= 3)]";
  EXPECT_EQ(run_for_all("universal", family, "1", "u >= 1, v >= 1").json("/where"),
            R"({"u":"1","v":"2"})");
  EXPECT_EQ(run_for_all("universal", family, "1", "v >= 1, u >= 1").json("/where"),
            R"({"u":"2","v":"1"})");
}

TEST(ForAll, NeverHoldsByInstancesAlone) {
  const Ran ran = run_for_all("strong", "affine", "399/100", "p prime, m in 1..p");
  EXPECT_EQ(ran.exit, 3);
  EXPECT_EQ(ran.json("/verdict"), "unrefuted");
  EXPECT_EQ(ran.json("/instances/checked/0"), R"({"m":"1","p":"2"})");
  EXPECT_NE(ran.json("/proof_stopped"), "absent");
}

TEST(ForAll, ReadsHypothesesAsCoursesWriteThem) {
  for (const char* hypotheses :
       {"p prime, 1 <= m <= p", "prime(p); m ≤ p", "p is an odd prime, m ∈ {2, 4}",
        "prime p, m in [p]", "p is prime and m <= p", "p prime, p > 2^128, m >= 1",
        "p in 5..100 if prime(p), m >= 1"})
    EXPECT_EQ(run_for_all("universal", "carter-wegman", "1", hypotheses).exit, 0) << hypotheses;
}

TEST(ForAll, SettlesTheInequalitiesOfCourses) {
  const char* const strings =
      "((b*sum(x[i]*a**i for i in [d]) + t) mod p) mod m where x in [p]^d, a, t in [p], b in "
      "1..p-1";
  const char* const reduced = "(((a*x + b) mod 4**w) >> w) mod m where x in [2**w], a, b in [4**w]";
  const char* const table = "t[x] mod m where x in [N], t in [n]^N";
  // Each with a bound that holds, and one just below that does not.
  for (const auto& [property, family, hypotheses, enough, too_low] :
       std::vector<std::array<std::string, 5>>{
           {"universal", strings, "p prime, d >= 1, m >= 1, p >= d*m", "2", "1"},
           {"universal", "carter-wegman", "p prime, m in 1..p", "m*floor(p/m)/(p - 1)",
            "m*(floor(p/m) - 1)/p"},
           {"strong", "carter-wegman", "p prime, m in 1..p", "(m*ceil(p/m))**2/(p*(p - 1))",
            "(m*ceil(p/m)/p)**2"},
           {"strong", reduced, "w >= 1, m in 1..2**w", "4", "2"},
           {"strong", table, "N >= 2, m >= 1, m | n", "1", "1 - 1/n"}}) {
    EXPECT_EQ(run_for_all(property, family, enough, hypotheses).exit, 0) << family << enough;
    EXPECT_EQ(run_for_all(property, family, too_low, hypotheses).exit, 1) << family << too_low;
  }
}

TEST(ForAll, ProvesNothingOfAFamilyThatHasAFault) {
  for (const char* keys : {"x in [p] if 1/(x - 1) > -5", "x in [p] if gcd(x, p/2) > 0"})
    EXPECT_EQ(
        run_for_all("universal", std::string("a*x mod p where a in [p], ") + keys, "1", "p prime")
            .exit,
        2)
        << keys;
  EXPECT_EQ(
      run_for_all("universal", "a*x mod p where a in [p], x in [p] if prime(x)", "1", "p prime")
          .exit,
      0);
}

TEST(ForAll, RefusesWhatItCannotAccountFor) {
  for (const auto& [hypotheses, cause] : {std::pair("m, p prime", "two readings"),
                                          {"p prime, m + 1", "no condition"},
                                          {"p prime,, m >= 1", "is missing"},
                                          {"p prime, m >= 1, a >= 2", "no constant of the family"},
                                          {"p prime, p < 2, m >= 1", "no values were found"},
                                          {"p not prime, m >= 1", "error"},
                                          {"p prime", "m"}}) {
    const Ran ran = run_for_all("universal", "carter-wegman", "1", hypotheses);
    EXPECT_EQ(ran.exit, 2) << hypotheses;
    EXPECT_THAT(ran.messages, HasSubstr(cause));
  }
  EXPECT_THAT(
      run_for_all("universal", "a*x mod p where x, a in [p], buckets = 3", "9", "p prime").messages,
      HasSubstr("p = 5"));
}

}  // namespace
}  // namespace hashproof::testing
