// Families as courses print them, each beside the same family in the plainest spelling.
#include <gmock/gmock.h>

#include "../../families/sources/source.hpp"
#include "../support/reading.hpp"

namespace hashproof::testing {
namespace {

using ::testing::HasSubstr;

void expect_printed_as(const std::string& plain, const std::vector<std::string>& printed) {
  const std::string wanted = contents(parse_family(plain));
  for (const std::string& text : printed) {
    EXPECT_EQ(refusal_of([&] {
                const Family family = parse_family(text);
                EXPECT_EQ(contents(family), wanted) << text;
                const Family again = parse_family(family.text());
                EXPECT_EQ(again.text(), family.text());
                EXPECT_EQ(contents(again), wanted) << family.text();
              }),
              "no refusal")
        << text;
  }
}

void expect_refused(const std::string& why, const std::vector<std::string>& texts) {
  for (const std::string& text : texts)
    EXPECT_THAT(refusal_of([&] { contents(parse_family(text)); }), HasSubstr(why)) << text;
}

// NOLINTBEGIN(bugprone-suspicious-missing-comma): the long texts are broken over lines
TEST(PrintedClauses, OfCarterAndWegman) {
  expect_printed_as(
      "((a*x + b) mod 5) mod 3 where x in [5], a in 1..4, b in [5]",
      {"H = {h_{a,b}(k) = ((ak + b) mod p) mod m | a, b ∈ {0, . . . , p− 1} and a ≠ 0} where p = "
       "5, m = 3, k ∈ Z_p",
       R"(\mathcal{H}_{pm} = \{h_{ab} : a \in \mathbb{Z}_p^* \text{ and } b \in \mathbb{Z}_p\} where h_{ab}(k) = ((ak + b) \bmod p) \bmod m, k \in \mathbb{Z}_p, p = 5, m = 3)",
       R"(h_{ab}(k) = ((ak + b) \bmod p) \bmod m, \quad H = \{h_{ab} \mid a \in Z_p^*, b \in Z_p\}, k \in Z_p, p = 5, m = 3)",
       R"(\{x \mapsto ((ax + b) \bmod p) \bmod m \mid 1 \le a \le p - 1,\ 0 \le b \le p - 1\} where p = 5, m = 3, x \in [p])",
       "ha,b(x) = ((ax + b) mod p) mod m where a ∈ Z∗p, b ∈ Zp, x ∈ Zp, p = 5, m = 3",
       "((a*x + b) mod p) mod m where p = 5, m = 3, 0 < a < p, 0 ≤ x, b < p",
       "((a*x + b) mod p) mod m where p = 5 and m = 3 and p > a ≥ 1 and 0 ≤ b < p and 0 ≤ x < p",
       "((a*x + b) mod p) mod m where p = 5, m = 3, 0 ≤ a, b, x ≤ p − 1, a ≠ 0, p prime, m ≤ p",
       "h(x) = ((ax + b) mod p) mod m for a, b ∈ Z_p with a ≠ 0, x ∈ Z_p, p = 5, m = 3, p is "
       "prime.",
       "h(x) = ((ax + b) mod p) mod m, a ∈_R Z_p^*, b ← Z_p, x ∈ U, U = {0, 1, …, p − 1}, p = 5, m "
       "= 3",
       "h : [p] → [m], h(x) = ((ax + b) mod p) mod m, (a, b) ∈ Z_p^* × Z_p, p = 5, m = 3",
       "((ax + b) mod p) mod m where (a, b) ∈ Z_p^2 such that a ≠ 0, x ∈ Z_p, p = 5, m = 3",
       "((ax + b) mod p) mod m where a ∈ {y ∈ Z_p : y ≠ 0}, b, x ∈ Z_p, p = 5, m = 3",
       "((ax + b) mod p) mod m where a ∈ F_p^*, b, x ∈ GF(p), p = 5, m = 3",
       "carter-wegman where p = 5, m = 3, 0 ≤ a < p, a ≠ 0"});
}

TEST(PrintedClauses, OfMultiplyShift) {
  expect_printed_as(
      "(a*x mod 8) >> 1 where x in [8], a in {1, 3, 5, 7}, buckets = 4",
      {R"(h_a(x) = \lfloor (ax \bmod 2^w) / 2^{w-l} \rfloor where 0 < a < 2^w, a odd, 0 \le x < 2^w, w = 3, l = 2, m = 2^l)",
       "{h_a(x) = (ax mod 2^w) div 2^{w−l} : a ∈ [2^w] and a is odd} where x ∈ [2^w], w = 3, l = "
       "2, m = 4",
       "(ax mod 8) >> 1 where p prime, a odd, m even, x, a ∈ [8], m = 4, p = 2",
       "(ax mod 8) >> 1 where a odd, x, a ∈ [8], m = 4",
       "(ax mod 8) >> 1 where x, a ∈ [8], gcd(a, 8) = 1, m = 4"});
}

TEST(PrintedSubscripts, OfADotProduct) {
  expect_printed_as(
      "(a[0]*x[0] + a[1]*x[1] + a[2]*x[2]) mod 3 where x, a in [3]^3",
      {R"(h(x) = \sum_{i=1}^{d} a_i x_i mod m where d = 3, m = 3, a, x ∈ Z_m^d)",
       R"(h_a(x) = \left(\sum_{i=0}^{r} a_i x_i\right) \bmod m where a = \langle a_0, a_1, \ldots, a_r \rangle, x = \langle x_0, \ldots, x_r \rangle, a_i, x_i \in \{0, 1, \ldots, m-1\}, r = 2, m = 3)",
       "h(x_1, …, x_d) = (a_1x_1 + ⋯ + a_dx_d) mod p where x ∈ Z_p^d, a_1, …, a_d ∈ Z_p, p = 3, d "
       "= 3",
       "h(x) = (a_1 x_1 + a_2 x_2 + · · · + a_d x_d) mod p, (a_1, . . . , a_d) ∈ Z_p^d, x = (x_1, "
       ". . . , x_d) ∈ Z_p^d, p = 3, d = 3",
       R"(\sum_{i=1}^d a_i x_i \bmod 3 where d = 3, a_i, x_i \in Z_3 for 1 \le i \le d)",
       R"(\sum_{i=1}^d a_i x_i \bmod 3 where d = 3, a_i, x_i \in Z_3 for all i = 1, \dots, d)",
       "(a₁x₁ + a₂x₂ + a₃x₃) mod 3 where 0 ≤ a_1, ..., a_3 < 3, x ∈ {0, 1, 2}³",
       R"(\sum_{1 \le i \le d} a_i x_i \bmod 3 where a_i, x_i \in Z_3, d = 3)",
       "Σ_{0 ≤ i < 3} a_i x_i mod 3 where a, x ∈ Z_3^3",
       "sum(a[i]*x[i] for i in 1..len(x)) mod 3 where x, a in [3]^3",
       "h_a(x) = (a · x) mod m where a, x ∈ {0, 1, ..., m − 1}^3, m = 3",
       R"(h(x) = \sum_{i=1}^{d} a_i x_i \bmod 3 where a_i, x_i \in Z_3, d = 3)",
       "h(x) = (a_1x_1 + a_2x_2 + a_3x_3) mod 3 where x = (x_1, x_2, x_3), 0 ≤ x_i < 3, a ∈ Z_3^3",
       "(a_1x_1 + a_2x_2 + a_3x_3) mod 3 where (x_1, x_2, x_3) ∈ Z_3^3, (a_1, a_2, a_3) ∈ Z_3^3",
       "h(x) = a·x mod 3 where a = (a_1, a_2, a_3), x = (x_1, x_2, x_3), a_1, a_2, a_3, x_1, x_2, "
       "x_3 ∈ Z_3",
       "⟨a, x⟩ mod 3 where a, x ∈ Z_3^3", "<a, x> where a, x ∈ F_3^3",
       R"(a^\top x where a, x \in \mathbb{Z}_3^m, m = 3)", "a^Tx mod 3 where a, x ∈ Z_3^3"});
}

TEST(PrintedSubscripts, MayBeDeclaredByAHeadOrByBounds) {
  expect_printed_as("sum(a[i]*x[i] for i in [3]) mod 3 where x, a in [3]^3",
                    {"h_a(x_1, x_2, x_3) = Σ_{i=1}^{3} a_i · x_i mod n where a = (a_1, a_2, a_3) ∈ "
                     "{0, 1, ..., n-1}^3, x_i ∈ {0, ..., n-1}, n = 3",
                     "h(⟨x_0, x_1, ..., x_{k-1}⟩) = (Σ_{j=0}^{k-1} a_j x_j) mod p where a, x ∈ "
                     "Z_p^k, p = 3, k = 3",
                     "(Σ_{i=0}^{k-1} a_i x_i) mod p where 0 ≤ a_i ≤ p-1 for 0 ≤ i ≤ k-1, x ∈ "
                     "Z_p^k, p = 3, k = 3"});
  expect_printed_as("dot(r, x) mod 2 where x, r in [2]^3",
                    {"h(x) = ⊕_{i=1}^{n} r_i x_i where x, r ∈ {0,1}^n, n = 3, m = 2"});
}

TEST(PrintedClauses, MayEndInAnAdjectiveOrGiveBitsAsBuckets) {
  expect_printed_as("a*x mod 8 where x in [8], a in {1, 3, 5, 7}",
                    {"ax mod 2^w where a ∈ [2^w] odd, x ∈ [2^w], w = 3"});
  expect_printed_as(
      "a*x + b where a, b in GF(4), x in {0,1}^2",
      {R"(h_{a,b}(x) = ax + b where a, b ∈ \mathbb{F}_{2^n}, h : {0,1}^n → {0,1}^n, n = 2)"});
}

TEST(PrintedSubscripts, OfAPolynomial) {
  expect_printed_as(
      "(a[0] + a[1]*x + a[2]*x*x) mod 3 where x in [3], a in [3]^3",
      {"h(x) = a_0 + a_1 x + ... + a_{k-1} x^{k-1} mod p where a_0, ..., a_{k-1} ∈ Z_p, x ∈ Z_p, p "
       "= 3, k = 3",
       "h(x) = a_d x^d + a_{d-1} x^{d-1} + ... + a_1 x + a_0 where a_0, a_1, ..., a_d ∈ F, x ∈ F, "
       "F = GF(3), d = 2",
       R"(\sum_{i=1}^{k} a_i x^{i-1} where k = 3, a \in \mathbb{F}_3^k, x \in \mathbb{F}_3)",
       R"((a_0 + \sum_{i=1}^{2} a_i x^i) mod 3 where a \in Z_3^3, x \in Z_3)"});
}

TEST(PrintedSubscripts, OfTabulation) {
  expect_printed_as(
      "T[0][x[0]] xor T[1][x[1]] where x in [2]^2, T in ([4]^2)^2, buckets = 4",
      {"h(x) = T_1[x_1] ⊕ ⋯ ⊕ T_c[x_c] where c = 2, x ∈ [2]^c, T_1, …, T_c ∈ [4]^2, m = 4",
       R"(\bigoplus_{i=1}^{c} T_i[x_i] where c = 2, x \in [2]^c, T \in [4]^{c \times 2}, m = 4)",
       "xor(T[i][x[i]] for i in [2]) where x in [2]^2, T in (({0,1}^2)^2)^2"});
}

TEST(PrintedSums, MayRunOverPairs) {
  expect_printed_as("(a[0]*x[1] + a[0]*x[2] + a[1]*x[2]) mod 3 where x, a in [3]^3",
                    {"Σ_{0 ≤ i < j < n} a_i x_j mod 3 where x, a in [3]^n, n = 3",
                     "Σ_{-1 < i < j ≤ n - 1} a[i] x[j] mod 3 where x, a in [3]^n, n = 3",
                     "Σ_{0 ≤ i ≤ j < 2} a_i x_{j+1} mod 3 where x, a in [3]^3"});
  expect_refused("expected", {"Σ_{i < j} a_i x_j mod 3 where x, a in [3]^3",
                              "Σ_{0 ≤ i, j < 3} a_i x_j mod 3 where x, a in [3]^3",
                              "Σ_{0 ≤ i < 3, i ≠ 1} a_i x_i mod 3 where x, a in [3]^3"});
}

TEST(PrintedClauses, OfRandomFunctionsAreTables) {
  expect_printed_as(
      "h(x, y) = (T[x] + U[y]) mod 3 where x, y in [2], T, U in [3]^2",
      {"h(x, y) = (T_1[x] + T_2[y]) mod 3 where x, y in [2], T_1, T_2 : [2] → [3]",
       "h(x, y) = (T[x] + hi[y]) mod 3, x, y in [n], T : [n] → Z_3, hi : [n] → {0, 1, 2}, n = 2"});
  expect_refused("is a table", {"T(x) mod 2 where x in [2], T : [2] → [2]",
                                "T[x] mod 2 where x in 1..2, T : [1..2] → [2]",
                                "T[x] mod 2 where x in [2], T, U : [2] → [2]"});
}

TEST(PrintedSubscripts, StayFromZeroWhereThatHasAValue) {
  expect_printed_as("x[1] mod 3 where x in [3]^2",
                    {"sum(x[i] for i in 1..2 if i < 2) mod 3 where x in [3]^2",
                     "sum(x[i] if i < 2 else 0 for i in 1..2) mod 3 where x in [3]^2",
                     "x_1 mod 3 where x in [3]^2, unused = x_2 + x_1"});
  expect_printed_as("x[0] mod 3 where x in [3]^2",
                    {"h(x_1, ..., x_2) = x_1 mod 3 where x in [3]^2"});
  expect_refused("outside a vector",
                 {"x[2] mod 3 where x in [3]^2", "(x[1] + x[2]) mod 3 where x in [3]^2",
                  "sum(x[i] for i in 0..2) mod 3 where x in [3]^2"});
  expect_refused("from 1", {"(a_0 + x) mod 3 where a_1, ..., a_3 in [3], x in [3]"});
}

TEST(PrintedMatrices, TimesAVector) {
  expect_printed_as(
      "2*((sum(A[0][j]*x[j] for j in [3]) + b[0]) mod 2) + ((sum(A[1][j]*x[j] for j in [3]) + "
      "b[1]) mod 2) where x in [2]^3, A in ([2]^3)^2, b in [2]^2, buckets = 4",
      {"h(x) = (Ax + b) mod 2 where A ∈ {0,1}^{2×3}, x ∈ {0,1}^3, b ∈ {0,1}^2",
       R"(\{h_{A,b}(x) = Ax + b : A \in \{0,1\}^{m \times n}, b \in \{0,1\}^m\} where x \in \{0,1\}^n, m = 2, n = 3)",
       R"(h(\mathbf{x}) = A\mathbf{x} + \mathbf{b} where A \in \mathbb{F}_2^{\ell \times w}, b \in \mathbb{F}_2^\ell, x \in \mathbb{F}_2^w, \ell = 2, w = 3)",
       "h : {0, 1}n → {0, 1}m, h(x) = Ax ⊕ b, A ∈ {0, 1}m×n, b ∈ {0, 1}m, n = 3, m = 2",
       "y + b (mod 2) where y = A*x, A in Z_2^(2 x 3), x in Z_2^3, b in Z_2^2, buckets = 4",
       "x A^T + b where A in GF(2)^{2×3}, x in GF(2)^3, b in GF(2)^2",
       "(⟨A_1, x⟩ + b_1, ⟨A_2, x⟩ + b_2) mod 2 where A ∈ {0,1}^{2×3}, x ∈ {0,1}^3, b ∈ {0,1}^2"});
  expect_printed_as(
      "sum(A[0][j]*x[j] for j in [2]) mod 3 where x in [3]^2 if x != [0, 0], A in ([3]^2)^1",
      {"Ax where A ∈ Z_3^{1×2}, x ∈ Z_3^2, x ≠ 0", "Ax where A ∈ F_3^{1×2}, x ∈ F_3^2 \\ {0}",
       R"(\sum_{j=1}^{2} A_{1,j} x_j \bmod 3 where A ∈ Z_3^{1×2}, x ∈ Z_3^2, x ≠ 0)"});
  expect_printed_as(
      "B*(A*x) where A, B in ([2]^2)^2, x in [2]^2",
      {"BAx where A, B in {0,1}^{2x2}, x in {0,1}^2",
       "sum(x[i] * ((B*A)^T)[i] for i in [2]) where A, B in {0,1}^{2×2}, x in {0,1}^2"});
}

TEST(PrintedMatrices, StayOneVectorWhereTheyAreReadAsOne) {
  expect_printed_as("t[x] where x in [4], t in [2]^4, m = 2",
                    {"t[x] where x in [4], t in {0,1}^{2×2}, m = 2"});
}

TEST(PrintedFields, OfOrderSixteen) {
  expect_printed_as(
      "gfmul(a, x, 0b10011) xor b where x, a, b in [16], buckets = 16",
      {R"(\mathcal{H} = \{h_{a,b} : \mathbb{F} \to \mathbb{F} \mid a, b \in \mathbb{F}\} where h_{a,b}(x) = ax + b, \mathbb{F} = \mathrm{GF}(2^n), n = 4)",
       R"(h(x) = a \cdot x \oplus b where x, a, b \in \mathbb{F}_{2^m}, m = 4)",
       "ax − b where x, a, b ∈ 𝔽₁₆", "ax + b where a, b ∈ GF(p^k, 19), x ∈ [16], p = 2, k = 4"});
  expect_printed_as(
      "gfmul(a, x, 7) mod 2 where x in [4], a in 1..3",
      {"ax mod 2^m where x ∈ F_4, a ∈ F_4^*, m = 1", "ax mod 2 where x, a ∈ F_q, a ≠ 0, q = 4"});
  expect_printed_as("gfmul(a, 2*x[0] + x[1], 7) where x in [2]^2, a in [4], m = 4",
                    {"ax where x ∈ {0,1}^n, a ∈ GF(2^n), n = 2"});
}

TEST(PrintedTexts, WithTwoReadingsAreRefused) {
  expect_refused("two readings",
                 {"(a*x + b) mod m where x, b in F_7, a in F_7^*, m = 3",
                  "a*x + b where x, a, b in F_7, buckets = 100",
                  "(a*x + b) mod 2^20 where x, a, b in F_p, p = 2^61 - 1",
                  "(a*x + b) mod 4 where x, a, b in F_4", "3*x + a where x, a in GF(16)",
                  "a*x^2 where x in [16], a in GF(16)", "sum(i*x for i in [3]) where x in F_9",
                  "a x^T where a, x in {0,1}^2", "x mod 3 where x, a in [3], 0 ≤ x, a < 2",
                  "sum(a_i * x**i for i in 1..2) mod 3 where x, a_i in [3]",
                  "(a_1 x_1 + a_2) mod 3 where a, x in [3]^2"});
  expect_refused("not clear", {"(x_1 + x_3 + ... + x_d) mod 2 where d = 5, x in [2]^d",
                               "(x_1 + 2x_2 + ... + 5x_5) mod 2 where x in [2]^5",
                               "(1 + ... + x) mod 2 where x in [3]",
                               "(x_0 - x_1 + ... + x_4) mod 2 where x in [2]^5",
                               "a*x mod 5 where x, a in [5], a != 1 or a > 2 and a < 4"});
}

TEST(PrintedTexts, ThatMeanNothingAreRefused) {
  expect_refused("no field has",
                 {"x where x in F_6", "x where x in GF(1)", "x where x in GF(15^2)"});
  expect_refused("has factors", {"x where x in GF(16, 17)", "x where x in GF(9, 11)"});
  expect_refused("different fields", {"a*x where x in F_4, a in F_8"});
  expect_refused("division by zero", {"a/x where x, a in F_4", "a/x where x, a in F_5"});
  expect_refused("do not fit", {"Ax where A in {0,1}^{3×2}, x in {0,1}^3"});
  expect_refused("do not match", {"h(x_1, ..., x_3) = x_1 mod 2 where x in [2]^2"});
  expect_refused("do not meet", {"x mod p where x in [9], p = 9, p prime"});
  expect_refused("depends on", {"(a*x + b) mod 5 where x, a, b in [5], a ≠ b"});
  expect_refused("no one modulus", {"Ax where A in [3]^{2×2}, x in [2]^2"});
  expect_refused("not the buckets", {"Ax where A in [2]^{2×2}, x in [2]^2, buckets in [3]^2"});
  expect_refused("buckets is not given", {"2*(a·x mod 2) + (b·x mod 2) where a, b, x in [2]^2"});
  expect_refused("two vectors", {"⟨a, x⟩ mod 2 where a, x in [8]"});
  expect_refused("none of the buckets", {"x where x in -1..1, buckets in {-1, 1}"});
  expect_refused("limit", {"x where x in GF(2^600)", "x where x in GF(3^41)"});
}

TEST(PrimeFields, KeepWhatWholeNumbersGive) {
  for (const std::string body :
       {"(a*x + 1) mod 5", "(a*x mod 5) mod 3", "(x + a*0) mod 3", "(x xor a) mod 2",
        "fold(s = 0; s*a + x for i in [3]) mod 5", "max(a, x) % 4"}) {
    EXPECT_EQ(parse_family(body + " where x, a in F_5").text(),
              parse_family(body + " where x, a in [5]").text());
  }
  expect_printed_as("(a*x + 1) mod 5 where x, a in [5]",
                    {"a*x + 1 where x, a in F_5", "a*x - 4 where x, a in F_5, m = 5",
                     "(2*a*x + 2)/2 where x, a in F_5, buckets in F_5"});
}

TEST(PrimeFields, OfLargeOrderAreRefusedOnlyForADifference) {
  const std::string clauses = " where x, a in F_p, p = 2^61 - 1, buckets = p";
  for (const std::string body :
       {"a*x - p*(a*x // p)", "((a*x & p) + (a*x >> 61)) mod p", "(x + a*0) >> 1"}) {
    EXPECT_THAT(parse_family(body + clauses).text(), HasSubstr("x, a in [p]"));
  }
  expect_refused("they give", {"(x + 1) mod 8" + clauses, "(a - 1) mod 8" + clauses,
                               "((x mod 2) + a) mod 8" + clauses});
}

TEST(PrimeFields, AreKeptByAFoldThatStartsInThem) {
  expect_refused("two readings", {"fold(s = x; s*s for i in [2]) mod 3 where x in F_7"});
  expect_printed_as("(x**4) mod 7 where x in [7]",
                    {"fold(s = x; s*s for i in [2]) where x in F_7",
                     "fold(s = x; s*s for i in [2]) mod 7 where x in F_7"});
}

TEST(ConstantsBesideElements, AreTheFieldsOrRefused) {
  expect_printed_as("a*x where x, a in F_9, a != 2",
                    {"a*x where x, a in F_9, a != -1", "a*x where x in F_9, a in F_9 \\ {-1}"});
  expect_printed_as("a*x mod 7 where x in [7], a in [6]", {"a*x where x, a in F_7, -1 != a"});
  expect_refused("two readings",
                 {"a*x mod 7 where x in F_7, a in F_7 if a != -1",
                  "a*x mod p where x in F_p, a in F_p if a != -1, p = 2^61 - 1",
                  "(0x2 - 0x1)*x where x in F_4", "(c - 1)*x where x in F_4, c = 0b10"});
}

TEST(WeightedBits, AreNotReduced) {
  expect_refused("buckets is not given",
                 {"2*(a·x) + (b·x) where a, b, x in {0,1}^2",
                  "sum(2**i * (A[i]·x) for i in [2]) where A in {0,1}^{2×2}, x in {0,1}^2"});
  expect_printed_as("(a·x + 1) mod 2 where a, x in {0,1}^2", {"a·x + 1 where a, x in {0,1}^2"});
}

TEST(PrintedClauses, WhoseReachIsUnclearAreRefused) {
  expect_refused("two readings", {"(a*x + b) mod 8 where x in [8], a odd, b in [8]",
                                  "(a*x + c) mod 5 where x, a in [5], c = 1 and a != 0"});
  expect_refused("not clear", {"(a*x + b) mod 3 where x in [3], (a, b) in Z_3 × Z_3 \\ {0}"});
}

TEST(ScatteredBuckets, AreNumberedInTheirOrder) {
  expect_printed_as("1 - (a*x mod 3) mod 2 where x, a in [3], buckets = 2",
                    {"(-1)**(a*x mod 3) where x, a in [3], buckets in {-1, 1}",
                     "1 - 2*((a*x mod 3) mod 2) where x, a in [3], buckets in {+1, −1}",
                     R"(h : [3] \to \{\pm 1\}, h(x) = (-1)^{ax \bmod 3}, a \in [3])"});
  expect_printed_as("a*x mod 3 where x, a in [3]",
                    {"2**(a*x mod 3) where x, a in [3], buckets in {1, 2, 4}",
                     "10*(a*x mod 3) + 5 where x, a in [3], buckets in 5..25 step 10"});
}
// NOLINTEND(bugprone-suspicious-missing-comma)

}  // namespace
}  // namespace hashproof::testing
