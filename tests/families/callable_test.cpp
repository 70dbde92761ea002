#include "../../families/callable.hpp"

#include <gmock/gmock.h>

#include <atomic>
#include <bit>
#include <cstring>

#include "../../families/read.hpp"
#include "../../families/sources/source.hpp"
#include "../../properties/check.hpp"

namespace hashproof::testing {
namespace {

using ::testing::HasSubstr;

/// The block loop against one call at a time, which reaches members by another way.
void expect_blocks_agree(const Family& family) {
  const Coding coding = {0, bit_length(family.bucket_count())};
  const auto evaluator = family.source().blocks(coding).evaluator();
  const std::uint64_t count = std::min<std::uint64_t>(wrap64(family.function_count()), 40);
  const std::uint64_t first = wrap64(family.function_count()) - count;
  evaluator->select(first, count);
  for (std::uint64_t key = 0; key < family.key_count(); ++key) {
    const std::uint32_t* codes = evaluator->evaluate(key);
    for (std::size_t i = 0; i < count; ++i) {
      Integer value;
      for (std::size_t limb = coding.limbs(); limb-- > 0;) {
        value = (value << 32) + codes[(limb * block_size) + i];
      }
      ASSERT_EQ(value, family.value(key, first + i)) << family.key(key);
    }
  }
}

std::string objection_to(const Family& family) try {
  check(family, {}, {.threads = 1});
  return "none";
} catch (const InvalidInput& error) {
  return error.what();
}

TEST(CallableFamily, GivesTheReportOfTheSameFormula) {
  const auto code = make_family(
      [](std::uint8_t x, std::uint8_t a) -> std::uint8_t { return a * x; }, Buckets::high_bits(3),
      integers<std::uint8_t>(), integers<std::uint8_t>(1, 255, 2).named("a"));
  const Family formula = parse_family("multiply-shift where w = 8, l = 3");
  for (const Property property : {Property::Universal, Property::Strong, Property::XorUniversal}) {
    const Report ours = check(code, {property});
    const Report theirs = check(formula, {property});
    EXPECT_EQ(ours.c, theirs.c);
    EXPECT_EQ(ours.witness->keys, theirs.witness->keys);
    EXPECT_EQ(ours.witness->examples, theirs.witness->examples);
  }
}

TEST(CallableFamily, ReadsEveryKindOfDomainAlikeInBlocksAndAlone) {
  const auto hash = [](const auto& key, const std::array<int, 2>& t, const std::string& salt) {
    std::uint64_t value = scrambled(scrambled(salt.size() + t[0]) + t[1]);
    for (const int entry : std::get<0>(key)) value = scrambled(value + entry);
    return static_cast<std::int64_t>(scrambled(value + std::get<1>(key)));
  };
  const auto keys = tuples(vectors(integers(-1, 1), 0, 3), one_of({UINT64_MAX, std::uint64_t{5}}));
  for (const Buckets& buckets :
       {Buckets::low_bits(64), Buckets::high_bits(5), Buckets::modulo(7)}) {
    const auto family =
        make_family(hash, buckets, keys, arrays<2>(integers(-4, 4, 2)), one_of({"a", "bc"}));
    EXPECT_EQ(family.key_count(), 80);
    EXPECT_EQ(family.function_name(49), "p1 = [4, 4], p2 = bc");
    expect_blocks_agree(family);
    EXPECT_EQ(family.function(9)(family.object(family.key(70))), family.value(70, 9));
  }
}

TEST(CallableFamily, NamesTheKeyOfABadValueOrAThrow) {
  const auto remainder = [](int x, int a) {
    return x == 9 ? throw std::range_error("nine") : a * x % 5;
  };
  EXPECT_THAT(objection_to(make_family(remainder, Buckets(5), integers(-3, 3), integers(0, 4))),
              HasSubstr("returned -3 for key -3 with p1 = 1"));
  EXPECT_THAT(objection_to(make_family(remainder, Buckets(5), integers(0, 9), integers(0, 4))),
              HasSubstr("threw for key 9 with p1 = 0: nine"));
  EXPECT_THROW(make_family(remainder, Buckets(0), integers(0, 1), integers(0, 1)), InvalidInput);
  EXPECT_THROW(make_family(remainder, Buckets::low_bits(33), integers(0, 1), integers(0, 1)),
               InvalidInput);
  EXPECT_THROW(make_family(remainder, Buckets(5), integers(1, 0), integers(0, 1)), InvalidInput);
}

TEST(CallableFamily, RefusesAHashThatIsNoFunctionOfItsKey) {
  int calls = 0;
  EXPECT_THAT(
      objection_to(make_family([&](int) { return ++calls; }, Buckets::low_bits(9), integers(0, 9))),
      HasSubstr("not deterministic"));
  const auto by_bits = [](double x) { return std::bit_cast<std::uint64_t>(x); };
  EXPECT_THAT(objection_to(make_family(by_bits, Buckets::low_bits(64), one_of({0.0, 1.0, -0.0}))),
              HasSubstr("equal keys hash differently: key 0 gave 0, and key -0"));
  const auto by_alignment = [](const void* data, std::size_t, std::uint64_t) {
    return reinterpret_cast<std::uintptr_t>(data) % 8;
  };
  EXPECT_THAT(objection_to(make_seeded_family(by_alignment, Buckets(8))),
              HasSubstr("a copy elsewhere in memory"));
}

TEST(CallableFamily, CountsEqualKeysOnce) {
  const auto half = [](int x) { return x / 2; };
  const auto family = make_family([](int x) { return x; }, Buckets(4), integers(0, 7).map(half));
  EXPECT_EQ(family.key_count(), 4);
  EXPECT_EQ(check(family, {}).c, 0);
  EXPECT_THAT(objection_to(make_family([](int x) { return x; }, Buckets::low_bits(4),
                                       integers(0, 99999).map(half))),
              HasSubstr("are equal objects"));
}

TEST(CallableFamily, RefusesARangeThatItsTypeWouldCut) {
  const auto count = [](const auto& keys) {
    return make_family([](auto /*key*/) { return 0; }, Buckets(1), keys).key_count();
  };
  const std::uint64_t prime = 4294967311;
  EXPECT_THROW(integers(0, prime - 1), InvalidInput);
  EXPECT_THROW(integers<std::uint8_t>(0, 256), InvalidInput);
  EXPECT_THROW(integers<std::int8_t>(-128, -200), InvalidInput);
  EXPECT_EQ(count(integers<std::uint64_t>(0, prime - 1)), prime);
  EXPECT_EQ(count(integers(0, prime % 100)), 12);
  EXPECT_EQ(count(integers<std::uint8_t>(0, -1)), 256);
  EXPECT_EQ(count(integers('a', 122, 5)), 6);
}

TEST(CallableFamily, RefusesAnAlphabetThatBytesCannotHold) {
  EXPECT_THROW(strings(1, 1, integers(0, 256)), InvalidInput);
  EXPECT_THROW(strings(1, 1, one_of({U'a', U'\u0161'})), InvalidInput);
  EXPECT_THROW(strings(1, 1, one_of({-1, 255})), InvalidInput);
  const auto first = [](const std::string& word) { return word[0]; };
  for (const Domain<int>& alphabet : {integers(0, 255), integers(-128, 127), integers(0, 256, 3),
                                      integers(300, 999).map([](int n) { return n - 300; })}) {
    EXPECT_EQ(check(make_family(first, Buckets::low_bits(8), strings(1, 1, alphabet)), {}).c, 0);
  }
}

struct alignas(128) Wide {
  static inline std::atomic<int> alive = 0;

  explicit Wide(int n) : number(n) {
    if (n == 13) throw std::runtime_error("unlucky");
    ++alive;
  }
  Wide(const Wide& other) : number(other.number) { ++alive; }
  Wide& operator=(const Wide&) = delete;
  ~Wide() { --alive; }
  bool operator==(const Wide&) const = default;

  int number;
};

TEST(CallableFamily, AlignsAndDestroysTheObjectsThatItMakes) {
  const auto wide = [](int last) { return integers(0, last).map([](int n) { return Wide(n); }); };
  const auto hash = [](const Wide& x, const Wide& a) {
    const bool is_aligned = reinterpret_cast<std::uintptr_t>(&a) % alignof(Wide) == 0;
    return is_aligned ? x.number * a.number % 5 : -1;
  };
  EXPECT_EQ(check(make_family(hash, Buckets(5), wide(4), wide(4)), {}).c, Rational(1));
  EXPECT_THROW(check(make_family(hash, Buckets(5), wide(4), wide(20)), {}), InvalidInput);
  EXPECT_THROW(make_family(hash, Buckets(5), wide(20), wide(4)), std::runtime_error);
  {
    const auto outlives_its_family = make_family(hash, Buckets(5), wide(4), wide(4)).function(3);
    EXPECT_EQ(outlives_its_family(Wide(4)), 2U);
  }
  EXPECT_EQ(make_family([](const std::array<Wide, 2>& x) { return x[0].number - x[1].number; },
                        Buckets(5), arrays<2>(wide(4)))
                .value(21, 0),
            3);
  EXPECT_EQ(Wide::alive, 0);
}

TEST(CallableFamily, TakesAParameterThatCannotBeMoved) {
  const auto factors = integers(0, 4).map([](int n) { return std::atomic<int>(n); });
  const auto hash = [](int x, const std::atomic<int>& a) { return x * a % 5; };
  EXPECT_EQ(check(make_family(hash, Buckets(5), integers(0, 4), factors), {}).c, Rational(1));
}

TEST(CallableFamily, TakesBytesInEachUsualForm) {
  const auto first_byte_plus_seed = [](auto hash) {
    return make_seeded_family(hash, Buckets(300), strings(1, 1), below(3)).value(200, 2);
  };
  using Byte = unsigned char;
  EXPECT_EQ(first_byte_plus_seed([](std::string_view s, int seed) { return Byte(s[0]) + seed; }),
            202);
  EXPECT_EQ(first_byte_plus_seed([](const Byte* p, std::size_t, int seed) { return *p + seed; }),
            202);
  EXPECT_EQ(first_byte_plus_seed(
                [](std::span<const std::byte> s, int seed) { return Byte(s[0]) + seed; }),
            202);
  EXPECT_EQ(first_byte_plus_seed(
                [](const std::byte* s, std::size_t, int seed) { return Byte(s[0]) + seed; }),
            202);
  EXPECT_EQ(first_byte_plus_seed([](const std::string& s, int seed) { return Byte(s[0]) + seed; }),
            202);
}

}  // namespace
}  // namespace hashproof::testing
