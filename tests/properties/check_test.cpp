#include "../../properties/check.hpp"

#include <gmock/gmock.h>

#include "../../properties/expect.hpp"
#include "../../properties/of_families/claims/witness.hpp"
#include "../support/reading.hpp"

namespace hashproof::testing {
namespace {

using ::testing::HasSubstr;

const Options enumerating = {.strategy = Strategy::Enumerate};

std::string constant(const std::string& text, Property property, std::size_t k = 2) {
  return check(parse_family(text), {property, 1, k}, enumerating).c.value().to_string();
}

TEST(Check, FindsTheKnownConstants) {
  EXPECT_EQ(constant("carter-wegman where p = 17, m = 6", Property::Universal), "12/17");
  EXPECT_EQ(constant("affine where p = 31, m = 30", Property::Strong), "3600/961");
  EXPECT_EQ(constant("affine where p = 17, m = 6", Property::Uniform), "18/17");
  EXPECT_EQ(constant("multiplicative where p = 17, m = 6", Property::Universal), "3/2");
  EXPECT_EQ(constant("polynomial where p = 5, d = 3", Property::Universal), "2");
  EXPECT_EQ(constant("small-universal where N = 64, m = 3", Property::Universal), "1827/1369");
  EXPECT_EQ(constant("multiply-add-shift where w = 4, l = 2", Property::Strong), "1");
  EXPECT_EQ(constant("tabulation where d = 2, w = 1, l = 1", Property::Independent, 3), "1");
  EXPECT_EQ(constant("toeplitz where w = 4, l = 2", Property::XorUniversal), "1");
  EXPECT_EQ(constant("dot-product where p = 5, d = 2", Property::DeltaUniversal), "1");
  EXPECT_EQ(constant("division where N = 30, m = 10", Property::Strong), "100");
}

TEST(Check, CatchesAPlantedFaultInEachProperty) {
  // One value of one function is changed in a family that has every property with c = 1.
  const std::string sound = "t[x] where x in [4], t in [2]^4, m = 2";
  const std::string faulty = "0 if x = 2 and sum(t) = 1 = t[2] else " + sound;
  for (const Property property :
       {Property::Universal, Property::Strong, Property::Independent, Property::Uniform,
        Property::XorUniversal, Property::DeltaUniversal}) {
    EXPECT_EQ(check(parse_family(sound), {property, 1, 4}).verdict, Verdict::Holds);
    const Report report = check(parse_family(faulty), {property, 1, 4});
    EXPECT_EQ(report.verdict, Verdict::Refuted) << to_string(property);
    EXPECT_THAT(report.witness->keys, ::testing::Contains(Key{2}));
  }
}

TEST(Check, DecidesAtTheBoundExactly) {
  const Family family = parse_family("multiply-shift where w = 8, l = 3");
  const Integer huge = *Integer::parse("1" + std::string(40, '0'));
  EXPECT_EQ(check(family, {.bound = 2}).verdict, Verdict::Holds);
  EXPECT_EQ(check(family, {.bound = 2 - Rational(1, huge)}).verdict, Verdict::Refuted);
}

TEST(Check, AnswersAlikeForAnyThreadsAndMemory) {
  const Family family = parse_family("multiply-shift where w = 10, l = 4, a in [2^w]");
  for (const std::size_t threads : {1U, 2U, 64U}) {
    for (const std::size_t memory : {std::size_t{0}, Options().memory}) {
      const Witness witness =
          *check(family, {},
                 {.strategy = Strategy::Enumerate, .threads = threads, .memory = memory})
               .witness;
      EXPECT_EQ(witness.keys, (std::vector<Key>{{0}, {512}}));
      EXPECT_EQ(witness.count, 512);
    }
  }
}

TEST(Check, NamesTheFirstFaultInTheOrderOfKeys) {
  const Family family = parse_family("(1 // (x + a - 5200)) mod 4 where x in [300], a in [5000]");
  for (const std::size_t threads : {1U, 2U}) {
    EXPECT_THAT(refusal_of([&] { check(family, {}, {Strategy::Enumerate, threads}); }),
                HasSubstr("x = 201 with a = 4999"));
  }
}

TEST(Check, FindsAFaultBehindAPairThatAlwaysCollides) {
  EXPECT_THROW(check(parse_family("(x // (x - 40000)) mod 10 where x in [50000]"), {}, enumerating),
               InvalidInput);
}

TEST(Check, HandlesOneFunctionOnManyKeys) {
  const Report report =
      check(parse_family("java-spread where N = 200000, m = 1000"), {}, enumerating);
  EXPECT_EQ(report.witness->keys, (std::vector<Key>{{0}, {1000}}));
}

TEST(Check, RefusesTooFewKeys) {
  EXPECT_THROW(check(parse_family("x mod 2 where x in [1]"), {}), InvalidInput);
}

TEST(Check, IsUndecidedPastTheLimitOnWork) {
  const Report report = check(parse_family("multiply-shift where w = 10, l = 3"), {},
                              {.strategy = Strategy::Enumerate, .max_work = 1e5});
  EXPECT_EQ(report.verdict, Verdict::Undecided);
  EXPECT_FALSE(report.c);
  EXPECT_THAT(report.reason, HasSubstr("past the limit of 1e5"));
}

TEST(Witness, IsRecountedBeforeItIsShown) {
  const Family family = parse_family("carter-wegman where p = 17, m = 6");
  EXPECT_EQ(confirm(family.source(), Event({}), {32, {0, 1}, {}}).examples.size(), 4U);
  EXPECT_THROW(confirm(family.source(), Event({}), {33, {0, 1}, {}}), std::logic_error);
}

TEST(Expect, GivesExactMeansAndProbabilities) {
  const Family family =
      parse_family("g(k) = (a*k + b) mod p mod m where p = 17, m = 6, k, b in [p], a in 1..p-1");
  EXPECT_EQ(expect(family, "g(0) = g(3)").value, Rational(2, 17));
  EXPECT_TRUE(expect(family, "h(0) = h(3)").is_probability);
  EXPECT_EQ(expect(family, "sum(h(0) = h(y) for y in 1..m)").value, Rational(12, 17));
  EXPECT_EQ(expect(family, "h(0) = b").value, Rational(6, 17));
  EXPECT_EQ(expect(family, "a / 2").value, Rational(17, 4));
  EXPECT_THAT(refusal_of([&] { expect(family, "h(17)"); }), HasSubstr("17 is not a key"));
  EXPECT_THAT(refusal_of([&] { expect(family, "h(k)"); }), HasSubstr("unknown name 'k'"));
}

}  // namespace
}  // namespace hashproof::testing
