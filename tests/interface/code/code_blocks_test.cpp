// The ways in which a formula's calls are gathered, against the same formula without any.
#include <gmock/gmock.h>

#include <atomic>

#include "../../../families/formula/code.hpp"
#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/sources/source.hpp"
#include "../../../properties/check.hpp"
#include "../../support/reading.hpp"

namespace hashproof::testing {
namespace {

using ::testing::HasSubstr;

/// quotient(a, b) is (37*a - 90) // b, and counts its exchanges.
class Quotients : public formula::Code, public formula::CodeFunction {
 public:
  Quotients() : Code({true, "quotients"}) {}

  std::shared_ptr<const CodeFunction> function(const std::string& /*name*/,
                                               std::size_t /*arguments*/) override {
    return {std::shared_ptr<void>(), this};
  }
  std::string digest() const override { return "0"; }

  void call(const formula::CallGrid& grid, formula::Returns& returns) const override {
    ++grids;
    returns = {};
    for (std::size_t i = 0; i < grid.size() && !returns.fault; ++i) {
      const std::vector<formula::Value> given = grid.arguments_of(i);
      if (given[1].whole() == 0) {
        returns.fault.emplace("no quotient", "");
      } else {
        returns.add(floor_div((37 * given[0].whole()) - 90, given[1].whole()));
      }
    }
  }
  double call_cost() const override { return 1; }
  double grid_cost() const override { return 1; }

  mutable std::atomic<int> grids = 0;
};

/// Every value by blocks, with the keys in an order that spoils what was fetched ahead.
std::string by_blocks(const Family& family) {
  const Coding coding = {family.first_bucket(), bit_length(family.bucket_count())};
  const auto evaluator = family.source().blocks(coding).evaluator();
  const std::uint64_t keys = wrap64(family.key_count());
  const std::uint64_t functions = wrap64(family.function_count());
  std::string text;
  for (std::uint64_t first = 0; first < functions; first += 7) {
    const std::size_t count = std::min<std::uint64_t>(7, functions - first);
    evaluator->select(first, count);
    for (std::uint64_t i = 0; i < 2 * keys; ++i) {
      const std::uint32_t* codes = evaluator->evaluate(i < keys ? i : i * i % keys);
      for (std::size_t limb = 0; limb < coding.limbs(); ++limb) {
        for (std::size_t f = 0; f < count; ++f)
          text.append(std::to_string(codes[(limb * block_size) + f])).append(" ");
      }
    }
  }
  return text;
}

TEST(CodeBlocks, AgreeWithTheFormulaThatTheCodeComputes) {
  const std::vector<std::pair<std::string, std::string>> twins = {
      {"quotient(x, a) mod 7", "((37*x - 90) // a) mod 7"},
      {"quotient(x + 3, 2*a + b) mod 16", "((37*x + 21) // (2*a + b)) mod 16"},
      {"((quotient(x + 3, a) >> 1) & 30) // 3 mod 9",
       "((((37*x + 21) // a) >> 1) & 30) // 3 mod 9"},
      {"quotient(x * 2^70, b + 1) mod 2^80", "((37*x*2^70 - 90) // (b + 1)) mod 2^80"},
      {"quotient(x + 3, a) mod 2^40", "((37*x + 21) // a) mod 2^40"},
      {"quotient(x*a, b + 1) mod 5", "((37*x*a - 90) // (b + 1)) mod 5"},
      {"quotient(quotient(x, a), a) mod 5", "((37*((37*x - 90) // a) - 90) // a) mod 5"},
      {"(quotient(x, b) if b > 0 else a) mod 5", "((37*x - 90) // b if b > 0 else a) mod 5"},
      {"(s if b > 0 else quotient(x, a)) mod 5 where s = quotient(x, b),",
       "((37*x - 90) // (b if b > 0 else a)) mod 5"},
      {"fold(s = x; quotient(s, 37) for i in [70]) mod 11",
       "fold(s = x; (37*s - 90) // 37 for i in [70]) mod 11"}};
  const auto code = std::make_shared<Quotients>();
  for (const auto& [calling, plain] : twins) {
    const std::string clauses =
        calling.starts_with("fold") ? " x in [3]" : " x in [9], a in 1..7 step 2, b in [3]";
    const Family ours =
        parse_family(calling + (calling.ends_with(',') ? "" : " where") += clauses, {.code = code});
    const Family twin = parse_family(plain + " where" += clauses);
    EXPECT_EQ(by_blocks(ours), by_blocks(twin)) << calling;
    EXPECT_EQ(contents(parse_family(ours.text(), {.code = code})), contents(twin)) << calling;
  }
}

TEST(CodeBlocks, NameTheFirstFault) {
  const auto code = std::make_shared<Quotients>();
  const auto fault_of = [&](const std::string& body) {
    return refusal_of([&] {
      by_blocks(parse_family(body + " where x in 3..9, a in -2..2, buckets = 200", {.code = code}));
    });
  };
  EXPECT_THAT(fault_of("quotient(x, a) mod 9"),
              HasSubstr("no quotient, for the key x = 3 with a = 0"));
  EXPECT_THAT(fault_of("quotient(1, x + a - 11) mod 9"), HasSubstr("key x = 9 with a = 2"));
  EXPECT_THAT(fault_of("quotient(x, 1)"),
              HasSubstr("206 is outside the buckets 0..199, for the key x = 8"));
  EXPECT_THAT(fault_of("quotient(60 // (7 - x), 9) mod 9"), HasSubstr("key x = 7 with a = -2"));
}

TEST(CodeBlocks, TakeFewExchanges) {
  for (const std::string body : {"quotient(x, a)", "quotient(quotient(x, a), x + a)"}) {
    const auto code = std::make_shared<Quotients>();
    by_blocks(parse_family(body + " mod 5 where x in [4], a in 1..7", {.code = code}));
    EXPECT_LE(code->grids, 6) << body;
  }
}

TEST(CodeBlocks, AreNeverProven) {
  const auto code = std::make_shared<Quotients>();
  // The first is universal, and in the second only a constant comes from code.
  for (const std::string body : {"(a*x + b + 0*quotient(x, 1))", "(a*x + b + quotient(3, 1))"}) {
    const Report report =
        check(parse_family(body + " mod p where p = 2^61 - 1, x, a, b in [p]", {.code = code}), {},
              {.strategy = Strategy::Proof});
    EXPECT_EQ(report.verdict, Verdict::Undecided);
    EXPECT_THAT(report.proof_stopped, HasSubstr("no proof reads code"));
  }
}

}  // namespace
}  // namespace hashproof::testing
