#include <gmock/gmock.h>

#include <fstream>
#include <regex>
#include <set>
#include <sstream>

#include "../../proofs/coq/export/code.hpp"
#include "../../proofs/coq/export/names.hpp"
#include "../../properties/of_families/prover/calculus/rules.hpp"
#include "../support/program.hpp"

// tests/proofs/coq/check_exports.py has the tests that need Coq.
namespace hashproof::testing {
namespace {

using ::testing::AllOf;
using ::testing::EndsWith;
using ::testing::HasSubstr;
using ::testing::Not;

std::string text_of_coq_library() {
  std::ostringstream all;
  for (const auto& file : std::filesystem::directory_iterator(source_path("proofs/coq/library"))) {
    if (file.path().extension() == ".v") all << std::ifstream(file.path()).rdbuf();
  }
  return all.str();
}

struct CoqExport {
  Folder folder;
  Ran ran;

  explicit CoqExport(std::vector<std::string> words) {
    words.insert(words.begin(), "check");
    words.insert(words.end(), {"--coq", folder.path("claim.v"), "--json"});
    ran = run(words);
  }

  bool exists() const { return std::filesystem::exists(folder.path("claim.v")); }
  std::string statement() const {
    const std::string text = folder.read("claim.v");
    const std::size_t begin = text.find("Theorem claim");
    return text.substr(begin, text.find("Proof.") - begin);
  }
};

TEST(Coq, EachRuleNamesALemmaOfTheLibrary) {
  const std::string library = text_of_coq_library();
  std::vector<calculus::Rule> rules = {calculus::stages_rule, calculus::keys_rule};
  rules.insert(rules.end(), calculus::rules().begin(), calculus::rules().end());
  for (const calculus::Rule& rule : rules) {
    EXPECT_FALSE(rule.lemma.empty()) << rule.name;
    // A rule with several lemmas names a tuple of them.
    const std::string name = std::string(rule.lemma) + " ";
    EXPECT_TRUE(library.find("\nLemma " + name) != std::string::npos ||
                library.find("\nDefinition " + name + ":= (") != std::string::npos)
        << rule.name;
  }
  for (const char* gap : {"Admitted", "admit", "Axiom", "Parameter ", "Conjecture", "Unset Guard"})
    EXPECT_EQ(library.find(gap), std::string::npos) << gap;
}

TEST(Coq, StatesTheFormulaTheSetsAndTheBoundAsTheyWereTyped) {
  const CoqExport exported(
      {"universal", "polynomial", "-c", "d - 1", "--for-all", "p prime, d >= 1"});
  EXPECT_EQ(exported.ran.exit, 0);
  EXPECT_EQ(exported.statement(), R"(Theorem claim :
  forall p d : Z, 1 <= p -> 1 <= d ->
  let buckets := p in
  prime p ->
  d >= 1 ->
  let keys := vectors d (below p) in
  let functions := below p in
  let hash (a : Z) (x : seq Z) :=
    sum (below d) (fun i => entry x i * a ^ i) mod p in
  forall (x : seq Z) (x' : seq Z), x \in keys -> x' \in keys -> x <> x' ->
  let event := fun a => hash a x =? hash a x' in
  (Pr functions event <= (d - 1) / buckets)%Q.
)");
  EXPECT_EQ(exported.ran.json("/coq_assumes"), "[]");
  EXPECT_THAT(exported.ran.json("/coq_command"),
              AllOf(HasSubstr("proofs/coq/library/check.sh"), EndsWith("claim.v")));
}

TEST(Coq, AssumesALargePrimeAndSaysSoButTestsASmallOne) {
  const CoqExport large({"universal", "carter-wegman where p = 2^61 - 1, m = 10"});
  EXPECT_EQ(large.ran.json("/coq_assumes"), R"(["p_is_prime : prime p"])");
  EXPECT_THAT(large.statement(), HasSubstr("let p := 2 ^ 61 - 1 in"));
  EXPECT_THAT(large.statement(), HasSubstr("forall p_is_prime : prime p,"));

  // Enumeration gives this verdict, and the proof is found for the export.
  const CoqExport small({"universal", "carter-wegman where p = 17, m = 6"});
  EXPECT_EQ(small.ran.json("/method"), "enumeration");
  EXPECT_EQ(small.ran.json("/coq_assumes"), "[]");
  EXPECT_THAT(small.statement(), Not(HasSubstr("prime")));
}

TEST(Coq, WritesNothingAndSaysWhy) {
  const std::vector<std::tuple<std::vector<std::string>, int, std::string>> cases = {
      {{"universal", "multiplicative where p = 5, m = 3"}, 1, "was not shown to hold"},
      {{"universal", "((a & x) + a*x) mod 7 where x, a in [7]", "-c", "6"},
       0,
       "no proof was found"},
      {{"universal", source_path("docs/examples/fruit.csv"), "-c", "100"}, 0, "only a formula"},
      {{"universal", "x mod q where x in [2^64], q in 2^19..2^20 if prime(q), buckets = 2^20",
        "--epsilon", "1/1000", "--method", "proof"},
       0,
       "the sets: Coq would have to count"},
      // The checker counts the pairs with one difference exactly, and the export does not.
      {{"delta-universal", "affine where p = 17, m = 6", "-c", "294/289"},
       0,
       "(Distinct keys): the exported steps give"},
      {{"universal", "parity((t xor 5) & x) where x, t in [64], buckets = 2"},
       0,
       "step 1 (Matrix): the export does not follow this rule"}};
  for (const auto& [words, exit, why] : cases) {
    const CoqExport exported(words);
    EXPECT_EQ(exported.ran.exit, exit) << why;
    EXPECT_THAT(exported.ran.json("/coq_stopped"), HasSubstr(why));
    EXPECT_EQ(exported.ran.json("/coq_command"), "absent");
    EXPECT_FALSE(exported.exists()) << why;
  }
}

TEST(Coq, RefusesAFilterThatWouldKeepOtherKeysInCoq) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"2**(x[0] - 3) > 0", "may have a negative exponent"},
      {"floor(2**(x[0] - 3)*8) > 0", "may have a negative exponent"},
      {"(x[0] + 1)**(1 - 2) > 0", "may have a negative exponent"},
      {"sum(2**(v - 3) for v in x) > 0", "may have a negative exponent"},
      {"(x[0]/2 if x[0] > 1 else 0) > 1", "may be a fraction"},
      {"sum(2**(buckets - 3) for buckets in x) > 0", "may have a negative exponent"},
      {"fold(s = 0; s*x[0] + v for v in {3, 1}) > 4", "the order of a fold"},
      {"x != [0, 0]", "comparisons of vectors"}};
  for (const auto& [filter, why] : cases) {
    const CoqExport exported(
        {"universal", "(a*x[0] + b*x[1]) mod 5 where a, b in [5], x in [5]^2 if " + filter});
    EXPECT_EQ(exported.ran.exit, 0) << filter;
    EXPECT_THAT(exported.ran.json("/coq_stopped"), HasSubstr(why));
    EXPECT_FALSE(exported.exists()) << filter;
  }
}

TEST(Coq, RefusesAPathThatCannotBeWrittenOrHasAnotherUse) {
  const Folder folder;
  const std::string family = folder.write("family.txt", "a*x mod 5 where x, a in [5]");
  EXPECT_EQ(run({"check", "universal", family, "--coq", folder.path("no/claim.v")}).exit, 2);
  EXPECT_EQ(run({"check", "universal", family, "--coq", family}).exit, 2);
  EXPECT_EQ(folder.read("family.txt"), "a*x mod 5 where x, a in [5]");
}

TEST(Coq, KeepsNamesApartFromEachOtherAndFromItsOwn) {
  const std::vector<std::string> names = {"x",     "x1",   "S",       "Z",    "fun",  "draw",
                                          "draw0", "hash", "a_1",     "a1",   "a__1", "α",
                                          "β",     "x'",   "u_ce_b1", "step1"};
  std::set<std::string> identifiers;
  for (const std::string& name : names) {
    const std::string identifier = coq::identifier(name);
    EXPECT_TRUE(std::regex_match(identifier, std::regex("[a-z][0-9]*|[A-Za-z][A-Za-z0-9_]*_")))
        << identifier;
    identifiers.insert(identifier);
  }
  EXPECT_EQ(identifiers.size(), names.size());
}

TEST(Coq, LetsNoTextEndAComment) {
  EXPECT_EQ(coq::comment("(Z_p^*) \"a (*b"), "(* (Z_p^* ) ?a ( *b *)");
}

}  // namespace
}  // namespace hashproof::testing
