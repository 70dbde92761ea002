#include <fmt/core.h>
#include <gmock/gmock.h>

#include <array>

#include "../support/program.hpp"

// Fields, vectors and buckets with gaps, in the commands.
namespace hashproof::testing {
namespace {

using ::testing::HasSubstr;

const std::string field_line = "a*x + b where x, a, b in GF(2^2)";
const std::string bit_matrix = "Ax + b where A in {0,1}^{2×3}, x in {0,1}^3, b in {0,1}^2";
const std::string signs = "(-1)**parity(a & x) where x, a in [8], buckets in {-1, 1}";

Ran check_by(const std::string& method, std::vector<std::string> words) {
  words.insert(words.begin(), "check");
  words.insert(words.end(), {"--method", method, "--json"});
  return run(words);
}

TEST(FieldsAndMatrices, AreProvenAtFullSize) {
  for (const std::vector<std::string>& claim : std::vector<std::vector<std::string>>{
           {"strong", "a*x + b where x, a, b in GF(2^64)"},
           {"strong", "(a*x + b) mod 2^m where x, a, b in GF(2^64), m = 20"},
           {"5-independent", "a_0 + a_1 x + ... + a_4 x^4 where x in F, a in F^5, F = GF(2^64)"},
           {"5-independent",
            "sum(a[i] * x^i for i in [5]) where x in F_p, a in F_p^5, p = 2^61 - 1"},
           {"universal", R"(\sum_{i=1}^d x_i a^i where a in GF(2^64), x in GF(2^64)^d, d = 99)",
            "-c", "99"},
           {"strong", "a*x - b where x, a, b in GF(3^40)"},
           {"universal", "(a*x) mod 9 where x, a in GF(3^40)"},
           {"3-independent", "T[0][x[0]] + T[1][x[1]] where x in [256]^2, T in (F_9^256)^2"},
           {"strong", "(a*x + b) mod 2**l where x in {0,1}^n, a, b in GF(2^n)", "--for-all",
            "n >= 1, l in 1..n"},
           {"strong", "a*x xor b where x, a, b in GF(2^n)", "--for-all", "n >= 2"},
           {"xor-universal", "0x1b*a*x where x, a in GF(2^n)", "--for-all", "n >= 5"},
           {"universal", "sum(x[i]*a**i for i in [d]) where a in F_q, x in F_q^d, q = p**k", "-c",
            "d - 1", "--for-all", "p prime, k >= 1, d >= 1"},
           {"universal", "(x + a)**2 where x, a in GF(p^k)", "--for-all", "p odd prime, k >= 1"},
           {"strong", "Ax + b where A in GF(p^k)^{l×w}, x in GF(p^k)^w, b in GF(p^k)^l",
            "--for-all", "p prime, k >= 1, l >= 1, w >= 1"},
           {"strong", "Ax + b where A in {0,1}^{32×64}, x in {0,1}^64, b in {0,1}^32"},
           {"xor-universal", "Ax where A in {0,1}^{32×64}, x in {0,1}^64"},
           {"strong",
            "(-1)**(parity(a & x) + b) where x, a in [2^64], b in [2], buckets in {-1, 1}"},
           {"strong", "Ax + b where A in F_p^{l×w}, x in F_p^w, b in F_p^l", "--for-all",
            "p prime, l >= 1, w >= 1"},
           {"universal", R"(\sum_{i=1}^d a_i x_i mod p where a, x in Z_p^d)", "--for-all",
            "p prime, d >= 1"}}) {
    const Ran ran = check_by("proof", claim);
    EXPECT_EQ(ran.json("/verdict"), "holds") << claim[1] << ran.messages;
    const Folder folder;
    EXPECT_EQ(run({"verify", folder.write("report.json", ran.out)}).exit, 0) << claim[1];
  }
}

TEST(FieldsAndMatrices, GetNoProofOfWhatEnumerationRefutes) {
  for (const std::vector<std::string>& claim : std::vector<std::vector<std::string>>{
           {"3-independent", "a*x^3 + b*x + c where x, a, b, c in F_8"},
           {"universal", "a*x**9 where x, a in GF(16)"},
           {"universal", "a*x**2 where x, a in F_9"},
           {"strong", "Ax + b where A in Z_4^{1×2}, x in Z_4^2, b in Z_4^1"},
           {"3-independent", "Ax + b where A in F_3^{1×2}, x in F_3^2, b in F_3^1"},
           {"strong", signs}}) {
    const Ran counted = check_by("enumerate", claim);
    EXPECT_EQ(counted.json("/verdict"), "refuted") << claim[1] << counted.messages;
    EXPECT_EQ(check_by("proof", claim).json("/verdict"), "undecided") << claim[1];
    const Folder folder;
    EXPECT_EQ(run({"verify", folder.write("report.json", counted.out)}).exit, 0) << claim[1];
  }
}

TEST(FieldsAndMatrices, GetNoProofForAllOrdersIfOneMayFail) {
  for (const auto& [family, hypotheses] : std::vector<std::pair<std::string, std::string>>{
           {"a*x where x, a in F_q", "q >= 2"},
           {"a*x where x, a in GF(p^k)", "p >= 2, k >= 1"},
           {"2*a*x where x, a in GF(p^k)", "p prime, k >= 2"},
           {"a*(x + x) where x, a in GF(p^k)", "p prime, k >= 2"},
           {"0x1b*a*x where x, a in GF(2^n)", "n >= 4"},
           {"(x xor 0*x) + (x xor 0*x) where x in GF(p^k), a in [2], buckets = 2*p**k",
            "p prime, k >= 2"},
           {"a*x xor b where x, a, b in GF(2^k)", "k >= 1"},
           {"xor(a[i]*x[i] for i in [2]) where x, a in GF(2^k)^2", "k >= 1"},
           {"a*x if k > 0 else b where x, a in GF(p^k), b in [9], buckets = p**k",
            "p prime, k >= 1"},
           {"a*x where x in [2**w], a in GF(2^n)", "n >= 1, w >= 1"}}) {
    EXPECT_EQ(check_by("proof", {"universal", family, "--for-all", hypotheses}).exit, 3) << family;
  }
}

TEST(FieldsAndMatrices, GetNoProofIfAnInstanceReadsOtherwise) {
  for (const auto& [family, hypotheses, epsilon] : std::vector<std::array<std::string, 3>>{
           {"x*(a != -t) where x, a in F_p", "p prime, t in 1..p-1", "0"},
           {"3*(dot(a,x) if d > 0 else 2) where a, x in F_p^d, buckets = 3*p", "p prime, d >= 1",
            "1/p"},
           {"3*dot(a,x) where a in F_p^d, x in F_q^d, buckets = 3*d*p*q",
            "p prime, q prime, d >= 1", "1/p"},
           {"(dot(a,x) + dot(a,x)) xor b where a, x in [2^n]^2, b in [2^n], buckets = 2^(2*n+2)",
            "n >= 1", "1/2^n"},
           {"(a*x)*t where a in GF(p^k), t in GF(p^k)^k, x in {0,1}^k", "p prime, k >= 1",
            "2/p**(k*k)"}}) {
    const std::vector<std::string> claim = {"universal", family,      "--for-all",
                                            hypotheses,  "--epsilon", epsilon};
    EXPECT_THAT(check_by("proof", claim).out, HasSubstr("reads alike at all sizes only if"))
        << family;
    EXPECT_EQ(check_by("auto", claim).exit, 1) << family;
  }
  // A number beside a vector is a residue only below the modulus.
  const std::string shifted = "dot(a, x) + 2 where a, x in Z_p^d";
  EXPECT_EQ(check_by("proof", {"universal", shifted, "--for-all", "p prime, d >= 1"}).exit, 3);
  EXPECT_EQ(check_by("proof", {"universal", shifted, "--for-all", "p prime, p >= 3, d >= 1"}).exit,
            0);
}

TEST(FieldsAndMatrices, GetNoProofIfBucketsOrKindsMayChangeWithTheSizes) {
  const auto obstacle = [](const std::string& family, const std::string& hypotheses) {
    return check_by("proof", {"universal", family, "--for-all", hypotheses}).out;
  };
  // At n = 1 the buckets are m.
  const std::string table = "T[a*x] where x in GF(2^n), a in GF(2^n)^*, T in [2]^m, m = 4";
  EXPECT_THAT(obstacle(table, "n in 1..2"), HasSubstr("only if 1 < n"));
  EXPECT_EQ(check_by("enumerate", {"universal", table + ", n = 1"}).exit, 1);
  EXPECT_THAT(
      obstacle("A*x + 2*b where A in Z_p^(l×w), x in Z_p^w, b in Z_p^l", "p prime, l >= 1, w >= 1"),
      HasSubstr("only if 2 < p"));
  for (const auto& [family, hypotheses] : std::vector<std::pair<std::string, std::string>>{
           {"([u, v][0][0]*x) mod p where x in [p], u in F_p^d, v in F_p^e",
            "p prime, d >= 1, e >= 1"},
           {"(a*x + len(2*[0, T_d])) mod p where a, x in [p], T = [0, 1]", "p prime, d >= 1"},
           {"dot(a, x) + t where a, x in Z_p^d, m = 4*d*p*p, u in [m]",
            "p prime, d >= 1, t in 1..p-1"}})
    EXPECT_THAT(obstacle(family, hypotheses), HasSubstr("may read otherwise")) << family;
}

TEST(FieldsAndMatrices, GetNoProofUnlessEachOrderIsAPowerOfAPrime) {
  const auto proof = [](const std::string& order, const std::string& hypotheses) {
    const auto family = fmt::format("T[x] where x in [2], T in GF({})^2", order);
    return check_by("proof", {"universal", family, "--for-all", hypotheses}).exit;
  };
  EXPECT_EQ(proof("q^k", "q prime, k >= 1"), 0);
  EXPECT_EQ(proof("q^k", "q >= 3, k >= 1"), 3);
  EXPECT_EQ(proof("6^k", "k >= 1"), 3);
  EXPECT_EQ(proof("2^(k-1)", "k >= 1"), 3);
  EXPECT_EQ(proof("2^(k-1)", "k >= 2"), 0);
}

TEST(FieldsAndMatrices, TakeNoLengthForTheBuckets) {
  const std::string sum = "Σ_{i=1}^{m} a_i x_i where a, x ∈ F_p^m";
  EXPECT_EQ(check_by("enumerate", {"universal", sum + ", p = 2, m = 3"}).json("/c"), "1");
  EXPECT_EQ(check_by("proof", {"universal", sum, "--for-all", "p prime, m >= 1"}).exit, 0);
  const std::string table = "T[x] where x in [m], T in F_3^m, m = ";
  EXPECT_EQ(check_by("enumerate", {"strong", table + "2"}).json("/buckets"), "3");
  EXPECT_EQ(check_by("enumerate", {"strong", table + "3"}).json("/c"), "1");
  EXPECT_THAT(run({"check", "strong", table + "4"}).messages, HasSubstr("'buckets = 3' or"));
  EXPECT_EQ(
      run({"check", "universal", "T[x] where x in [m], T in F_17^m if max(T) < m, m = 5"}).exit, 2);
}

TEST(SubscriptsFromOne, AreThoseOfQuestionsAndComparisonsToo) {
  const std::string family = "Σ_{i=1}^{3} a_i x_i mod 3 where a, x in Z_3^3";
  const Ran first = run({"expect", "Pr[h(1, 0, 0) = a_1]", family, "--json"});
  EXPECT_EQ(first.json("/value"), "1");
  EXPECT_EQ(
      run({"expect", first.json("/expression"), first.json("/family"), "--json"}).json("/value"),
      "1");
  EXPECT_EQ(run({"expect", "Pr[g(0, 0, 1) = a_g[3]]", family, "--draws", "g, h", "--json"})
                .json("/value"),
            "1");
  EXPECT_THAT(run({"expect", "E[a[0]]", family}).messages, HasSubstr("from 1"));
  EXPECT_EQ(run({"compare", family, "(a_1*x_1 + a_2*x_2) mod 3", "--json"}).json("/expression"),
            "((a[0] * x[0]) + (a[1] * x[1])) mod 3");
}

TEST(FieldsAndMatrices, AreToldHowToWriteAnyPrimePower) {
  const Ran ran =
      run({"check", "universal", "a*x where x, a in F_q", "--for-all", "q prime power"});
  EXPECT_EQ(ran.exit, 2);
  EXPECT_THAT(ran.messages, ::testing::HasSubstr("p**k"));
}

TEST(FieldsAndMatrices, AreNamedInTheReport) {
  const Ran ran = check_by("enumerate", {"strong", field_line});
  EXPECT_EQ(ran.json("/fields/0/polynomial"), "X^2 + X + 1");
  std::string forged = ran.out;
  forged.replace(forged.find("X^2 + X + 1"), 11, "X^2 + 1");
  const Folder folder;
  EXPECT_EQ(run({"verify", folder.write("report.json", forged)}).exit, 1);
  EXPECT_EQ(check_by("enumerate", {"strong", signs}).json("/witness/buckets"), R"(["1","-1"])");
}

TEST(FieldsAndMatrices, HaveOnlyTheirOwnDifference) {
  for (const std::string& family : {field_line, bit_matrix, signs}) {
    EXPECT_EQ(run({"check", "delta-universal", family}).exit, 2) << family;
    EXPECT_EQ(run({"check", "xor-universal", family}).exit, family == signs ? 2 : 0) << family;
  }
}

TEST(FieldsAndMatrices, GiveQuestionsTheirOwnValues) {
  for (const auto& [question, family, value] :
       {std::tuple("E[h(0) + h(1)*h(2)]", signs, "1"),
        {"Var[sum(h(y) for y in 1..7)]", signs, "7"},
        {"Pr[h(1, 0, 1) = [1, 0]]", bit_matrix, "1/4"},
        {"Pr[h(1, 0, 1) = 0]", bit_matrix, "1/4"},
        {"Pr[h(1, 0, 1)[0] = b[0]]", bit_matrix, "1/2"},
        {"Pr[h(0) xor h(1) = a]", field_line, "1"},
        {"Pr[h(1) = p - 1]", "a*x where x, a in F_p, p = 7", "1/7"},
        {"Pr[h(1) = 2*3]", "a*x where x, a in F_p, p = 7", "1/7"},
        {"E[h(0) + h(1)]", field_line, "3"}}) {
    const Ran ran = run({"expect", question, family, "--json"});
    EXPECT_EQ(ran.json("/value"), value) << question << ran.messages;
  }
  for (const char* question :
       {"Pr[h(0) + h(1) = a]", "Pr[h(1) = a + b]", "E[h(a * b)]", "Pr[h(1) = -1]",
        "Pr[h(1) = 0 - 1]", "Pr[h(1) = 1 + 1]", "sum(h(i) = i - 1 for i in [2])"})
    EXPECT_THAT(run({"expect", question, field_line}).messages, HasSubstr("two readings"));
}

TEST(QuestionsInAField, RefuseAConstantThatIsComputedPastItsEnds) {
  for (const char* question : {"Pr[h(1) = p - 9]", "Pr[h(1) = 2*5]", "Pr[h(1) = 1/2]"}) {
    EXPECT_THAT(run({"expect", question, "a*x where x, a in F_p, p = 7"}).messages,
                HasSubstr("two readings"))
        << question;
  }
}

TEST(FieldsAndMatrices, GetNoProofPastAFaultInAnEntryThatIsNotPicked) {
  const std::string family = "[(a*x + b) mod p, 1//x][0] where x, a, b in F_p, buckets = p";
  EXPECT_EQ(check_by("proof", {"strong", family, "--for-all", "p prime"}).exit, 3);
}

TEST(SubscriptsFromOne, AreNeverMixedWithThoseFromZero) {
  const std::string listed = "dot(a, x) mod 3 where x_1, ..., x_3 in Z_3, a in Z_3^3";
  EXPECT_THAT(run({"expect", "Pr[h(1, 0, 0) = a_1]", listed}).messages, HasSubstr("two readings"));
  EXPECT_THAT(run({"compare", listed, "a_1 x_1 mod 3"}).messages, HasSubstr("two readings"));
  EXPECT_EQ(run({"compare", "(a[0] + x[0] + x[1]) mod 3 where x, a in Z_3^2",
                 "(a[1] + Σ_{i=1}^{2} x_i) mod 3"})
                .exit,
            2);
  const Folder folder;
  const std::string sheet = folder.write("sheet.toml", R"(title = "Sums"
[[question]]
id = "1"
kind = "expect"
family = "Σ_{i=1}^{3} a_i x_i mod 3 where a, x in Z_3^3"
expression = "h(1, 0, 0) = a[1]"
)");
  EXPECT_THAT(run({"homework", "check", sheet}).out, HasSubstr("== a[0]"));
}

TEST(SubscriptsFromOne, AreNotTakenForAParameterThatIsAlsoUsedWhole) {
  const auto family = [](const std::string& term) {
    return fmt::format("(a_1*x_1 + {}) mod 3 where x_1, ..., x_1 in [3], a in [3]^2, b = a", term);
  };
  EXPECT_EQ(check_by("enumerate", {"universal", family("len(a)")}).exit, 0);
  for (const char* term : {"b[0]", "a[-2]", "sum(a)"}) {
    EXPECT_THAT(check_by("enumerate", {"universal", family(term)}).messages,
                HasSubstr("two readings"))
        << term;
  }
}

TEST(SubscriptsFromOne, AreNotShownByTheLengthOfAnotherRow) {
  const std::string family = "c[-1][k]*a*x mod 3 where a, x in [3], c = [[1], [0, 1, 1]], k = 1";
  EXPECT_EQ(check_by("enumerate", {"universal", family}).json("/c"), "1");
}

TEST(SubscriptsFromOne, StopAProofThatDoesNotSeeThem) {
  const auto proof = [](const std::string& family, const std::string& hypotheses) {
    return check_by("proof", {"strong", family, "--for-all", hypotheses}).exit;
  };
  // The last loop has no rounds at the examples of the survey.
  const std::string late =
      "(a_1*x_1 + b[0] + 0*sum(c[i] for i in 1..w-l)) mod p where x_1, ..., "
      "x_1 in [p], a, b in [p]^1, c in [p]^(w-l+1)";
  EXPECT_EQ(proof(late, "p prime, w > l"), 3);
  for (const char* dropped : {"[a[1]*x + b[0], a_2][0]", "a[1]*x + b[0] + sum(0 for v in y)",
                              "a[1]*x + b[0] + dot(a_2*u, u)"}) {
    const auto family =
        fmt::format("{} where x in F_p, a in F_p^d, b = a, u in F_p^0, y = a_2*a", dropped);
    EXPECT_EQ(proof(family, "p prime, d >= 2"), 3) << dropped;
  }
  EXPECT_EQ(proof("b + sum(a[i]*x[i] for i in [w-l]) where x, a in F_p^(w-l), b in F_p",
                  "p prime, w > l"),
            0);
  // At d = 2 the greatest subscript is 3, so that instance counts from 0.
  EXPECT_EQ(proof("(a[1]*x + a[-1] + sum(0 for v in y)) mod p where x in [p], a in [p]^d, y = (a_d "
                  "+ a_3)*a",
                  "p prime, d >= 2"),
            3);
  EXPECT_EQ(proof("b + sum((x[i] + a[i+1])*(x[i+1] + a[i]) for i in range(0, d, 2)) where a, x in "
                  "F_p^d, b in F_p",
                  "p prime, even(d)"),
            0);
  const std::string kept = "a[1]*x + a[0] + dot(a_2*u, u) where x in F_p, a in F_p^d, u in F_p^0";
  EXPECT_EQ(proof(kept, "p prime, d >= 3"), 0);
  EXPECT_EQ(proof("(dot(a, x) + b) mod p where x = (x_0, ..., x_{n-1}) in [p]^3, n = min(d, 3), a "
                  "in [p]^3, b in [p]",
                  "p prime, d >= 1"),
            3);
}

TEST(SubscriptsFromOne, MustBeThoseOfEveryInstanceInAProof) {
  const auto proof = [](const std::string& family, const std::string& hypotheses) {
    return check_by("proof", {"universal", family, "--for-all", hypotheses}).exit;
  };
  const std::string split = "(a_1*x_1 + Σ_{i=2}^{d} a_i x_i) mod p where a, x in [p]^d";
  EXPECT_EQ(proof(split, "p prime, d >= 1"), 3);
  EXPECT_EQ(proof("(Σ_{i=1}^{d} a_i x_i) mod p where a, x in [p]^d", "p prime, d >= 1"), 0);
  EXPECT_EQ(proof("Σ_{i=1}^{n/2} (x_{2i-1} + a_{2i-1})(x_{2i} + a_{2i}) where x, a in F_p^n",
                  "p prime, even(n)"),
            0);
  for (const char* sum : {"Σ_{i=1}^{d} (x_{2i-1} + a_{2i-1})(x_{2i} + a_{2i})",
                          "Σ_{i=0}^{2d-1} a_{i+1} x_{2d-i}", "sum(a[i]*x[i] for i in 1..len(x))"})
    EXPECT_EQ(proof(fmt::format("({}) mod p where a, x in [p]^(2*d)", sum), "p prime, d >= 1"), 0)
        << sum;
  for (const char* family :
       {"(c*x_1 + a_1*x_2 + (0 if d > 0 else a_{d-1})) mod p where x_1, ..., x_2 in [p], a in "
        "[p]^2, c in [p]",
        "(b[0]*x_1 + a[min(1, 100 - d)]*x_2) mod p where x_1, ..., x_2 in [p], a in [p]^2, b = a",
        "(T_1*a*x + ([0, T_d] + [0, 0])[0]) mod p where a, x in [p], T = [0, 1]"})
    EXPECT_EQ(proof(family, "p prime, d in 1..50"), 3) << family;
  for (const std::string second : {"sum(T_2 for i in 2..d)", "T[min(d, 2)]"}) {
    EXPECT_EQ(
        proof("(T_1*a*x + " + second + ") mod p where a, x in [p], T = [1, 0]", "p prime, d >= 1"),
        3);
  }
}

TEST(FieldsAndMatrices, TakeOnlyAPlainWholeNumberForADigit) {
  for (const char* other : {"t/2) mod 2 where", "c) mod 2 where c = ([1, 0] + [t, 1])[1],"}) {
    const std::string family =
        fmt::format("2*((dot(a, x) + b) if d > 0 else {} a, x in F_p^d, b in F_p", other);
    EXPECT_EQ(check_by("proof", {"uniform", family, "-c", "3/2", "--for-all",
                                 "p prime, p >= 3, d >= 1, t in 1..p-1"})
                  .exit,
              3)
        << family;
  }
}

TEST(FieldsAndMatrices, AreComparedOnlyWithVectorsOfTheSameSet) {
  const std::string family = "[a*x, 0] mod 2 where a, x in [2]";
  EXPECT_EQ(run({"compare", family, "[x*a, 2*x] mod 2"}).exit, 0);
  for (const char* other : {"[0, 2*a*x] mod 4", "[0, 0, a*x, 0] mod 2"})
    EXPECT_THAT(run({"compare", family, other}).messages, HasSubstr("same length and modulus"));
}

TEST(FieldsAndMatrices, HaveNoLengthThatIsComputedInAField) {
  EXPECT_EQ(run({"expect", "Pr[h(1, 0) = 0]",
                 "(A*x) mod 2 where A in {0,1}^(l×2), x in {0,1}^2, l = sum(v for v in F_3^*) + 2"})
                .exit,
            2);
}

TEST(FieldsAndMatrices, KeepTheirLengthBesideAComputedConstant) {
  EXPECT_EQ(run({"expect", "Pr[h(0, 0) = [1, 0, 1]]",
                 "(A*x + c) mod 2 where c = [1,0,0] + [0,0,1], A in {0,1}^(l×w), x in {0,1}^w, l = "
                 "3, w = 2",
                 "--json"})
                .json("/value"),
            "1");
}

TEST(Statistics, AreOfferedBackAsTheyWereTyped) {
  EXPECT_THAT(run({"expect", "E[(h(0) | 0) + Var[h(1)]]", "affine where p = 5, m = 3"}).messages,
              HasSubstr("h(0) + Var[h(1)]\n"));
}

TEST(FieldsAndMatrices, AreExportedAsRewrittenOrNotAtAll) {
  const Folder folder;
  const auto stopped = [&](const std::string& family) {
    return check_by("proof", {"strong", family, "--coq", folder.path("claim.v")})
        .json("/coq_stopped");
  };
  EXPECT_EQ(stopped(field_line), "absent");
  EXPECT_THAT(folder.read("claim.v"), HasSubstr("gfmul a x 7"));
  for (const std::string buckets : {"{0, 2, 4}", "0..4 step 2", "{0, 2, ..., 4}"}) {
    EXPECT_THAT(stopped("2*((a*x + b) mod 3) where x, a, b in [3], buckets in " + buckets),
                HasSubstr("buckets"));
  }
}

TEST(FieldsAndMatrices, AreComparedWithOtherFormulas) {
  EXPECT_EQ(run({"compare", field_line, "gfmul(a, x, 7) xor b"}).exit, 0);
  EXPECT_EQ(run({"compare", field_line, "(x + 1)*a + b - a"}).exit, 0);
  EXPECT_EQ(run({"compare", field_line, "a*x*x + b"}).exit, 1);
  EXPECT_EQ(
      run({"compare", bit_matrix, "2*((A[0]*x + b[0]) mod 2) + ((A[1]*x + b[1]) mod 2)"}).exit, 0);
}

TEST(FieldsAndMatrices, AreAskedInSheets) {
  const Folder folder;
  const std::string sheet = folder.write(
      "sheet.toml", "[[question]]\nid = 'q1'\nkind = 'constant'\nproperty = 'strong'\nfamily = '" +
                        field_line + "'\n[[question]]\nid = 'q2'\nkind = 'expect'\n" +
                        "expression = 'E[h(0)]'\nfamily = '" + signs + "'\n");
  const Ran ran = run({"homework", "check", sheet, "--json"});
  EXPECT_EQ(ran.exit, 0) << ran.messages;
  EXPECT_THAT(ran.out, HasSubstr("modulo X^2 + X + 1"));
}

}  // namespace
}  // namespace hashproof::testing
