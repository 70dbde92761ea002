#include <gmock/gmock.h>

#include <bit>
#include <cstring>

#include "../../../families/callable.hpp"
#include "../../../families/numbers/dice.hpp"
#include "../../../properties/check.hpp"
#include "../../../properties/gtest.hpp"
#include "../../../properties/of_families/claims/wording.hpp"
#include "../../../properties/of_families/sampling/hunts/short_vectors.hpp"
#include "../../../properties/of_families/sampling/pigeonhole.hpp"
#include "../../support/property.hpp"
#include "../../support/random_family.hpp"

namespace hashproof::testing {
namespace {

using ::testing::HasSubstr;
using Argument = Sample::Argument;
using std::uint32_t;
using std::uint64_t;

Report hunted(const Family& family, const Claim& claim, double work = 3e7, uint64_t seed = 1) {
  return check(family, claim,
               {.strategy = Strategy::Sample, .threads = 1, .seed = seed, .sample_work = work});
}

/// Under how many of 200 other seeds the keys of the refutation collide.
template <class Hash>
int collisions_found(Hash hash, const Buckets& buckets, const Domain<std::string>& keys,
                     double work = 3e7) {
  const auto family = make_seeded_family(hash, buckets, keys);
  const Report report = hunted(family, {.bound = 2}, work);
  if (report.verdict != Verdict::Refuted) return 0;
  const std::string one = family.object(report.witness->keys[0]);
  const std::string two = family.object(report.witness->keys[1]);
  EXPECT_NE(one, two);
  Dice dice(7);
  int count = 0;
  for (int i = 0; i < 200; ++i) {
    const uint64_t seed = dice.word();
    count += hash(one, seed) == hash(two, seed) ? 1 : 0;
  }
  return count;
}

uint64_t sound_hash(std::string_view bytes, uint64_t seed) {
  uint64_t value = scrambled(scrambled(seed) + bytes.size());
  for (const char byte : bytes) value = scrambled(value + static_cast<unsigned char>(byte)) ^ seed;
  return value;
}

uint64_t mixed(uint64_t key, uint64_t seed) { return scrambled(scrambled(key ^ seed) + seed); }

template <class Hash>
Family on_words(Hash hash, const Buckets& buckets) {
  return make_family(hash, buckets, integers<uint64_t>(), integers<uint64_t>());
}

TEST(Pigeonhole, IsNeverAboveTheConstantOfAFamily) {
  EXPECT_TRUE(always(100, [] {
    const Family family =
        any_values(any_in(3, 9), any_in(1, 7), any_in(1, 5), any_in(-3, 3), any_in(1, 2));
    const Claim claim = {static_cast<Property>(any_in(0, 5)), 1, 3};
    RC_ASSERT(*sampling::least_possible_constant(family.source().shape(), Event(claim)) <=
              *check(family, claim).c);
  }));
}

TEST(Pigeonhole, IsMetByTheBestFamilies) {
  for (const auto& [text, property] : std::vector<std::pair<std::string, Property>>{
           {"(x[0] if a = 5 else a*x[0] + x[1]) mod 5 where x in [5]^2, a in [6]",
            Property::Universal},
           {"affine where p = 5, m = 5", Property::Strong},
           {"gfmul(a, x, 19) where x, a in [16], m = 16", Property::XorUniversal}}) {
    const Family family = parse_family(text);
    EXPECT_EQ(sampling::least_possible_constant(family.source().shape(), Event({property})),
              check(family, {property}).c)
        << text;
  }
}

TEST(Pigeonhole, SaysATinyExcessInFewDigits) {
  Sample sample;
  sample.c_at_least = 1 + Rational(1, power_of_two(400));
  EXPECT_EQ(excess_in_short(sample, {}), "c is above 1 by about 2^-400 or more");
  sample.c_at_least = Rational(9, 8);
  EXPECT_EQ(excess_in_short(sample, {}), std::nullopt);
}

TEST(Pigeonhole, RefutesWhatTheSizesRuleOut) {
  const Family wide = on_words(mixed, Buckets::low_bits(64));
  const Family short_seed = make_family(mixed, Buckets::low_bits(60), integers<uint64_t>(),
                                        integers<uint64_t>(0, UINT32_MAX));
  for (const auto& [family, claim, least] : std::vector<std::tuple<Family, Claim, Integer>>{
           {wide, {Property::DeltaUniversal, {99, 100}}, 1},
           {wide, {Property::Strong, 1000}, power_of_two(64)},
           {short_seed, {Property::XorUniversal, 1000}, 1 << 28},
           {short_seed, {Property::Universal, 1000}, 1 << 28}}) {
    const Report report = hunted(family, claim, 1e7);
    EXPECT_EQ(report.verdict, Verdict::Refuted);
    EXPECT_EQ(report.sample->argument, Argument::Pigeonhole);
    EXPECT_EQ(report.sample->c_at_least, least);
    EXPECT_EQ(report.sample->error_probability, 0);
    EXPECT_THAT(reasoning(report, family, claim), HasSubstr("by pigeonhole"));
  }
}

TEST(Hunts, FindAByteThatIsDroppedAtAnyLengthAndPosition) {
  for (const auto& [length, position] : {std::pair<std::size_t, std::size_t>{33, 32}, {45, 17}}) {
    const auto hash = [length = length, position = position](std::string_view key, uint64_t seed) {
      std::string bytes(key);
      if (bytes.size() == length) bytes[position] = 0;
      return sound_hash(bytes, seed);
    };
    EXPECT_EQ(collisions_found(hash, Buckets::low_bits(64), strings(0, 50), 5e7), 200) << length;
  }
}

TEST(Hunts, FindAByteThatALongKeyDropsAtTheEdgeOfABlock) {
  const auto hash = [](std::string_view key, uint64_t seed) {
    std::string bytes(key);
    if (bytes.size() > 560) bytes[255] = 0;
    return sound_hash(bytes, seed);
  };
  EXPECT_EQ(collisions_found(hash, Buckets::low_bits(64), strings(540, 600), 1e8), 200);
}

TEST(Hunts, FindAConstantThatZeroesAProductInHalfOfANumber) {
  const Report report =
      hunted(parse_family("(t mod 2^64) xor (t >> 64) where t = ((x >> 32) xor 0x9e3779b1)*((x mod "
                          "2^32) xor seed), x, seed in [2^64], m = 2^64"),
             {.bound = 1000});
  ASSERT_EQ(report.verdict, Verdict::Refuted);
  EXPECT_EQ(std::get<Integer>(report.witness->keys[0].value) >> 32, 0x9e3779b1);
}

TEST(Hunts, FindAConstantThatZeroesAProductInEitherOrder) {
  // The second is its complement: the halves of a multiple of 2^32 - 1 have a fixed xor too.
  for (const auto& [place, key] : std::vector<std::pair<std::string, std::string>>{
           {"n - 4 + i", "[0, 120, 86, 52, 146]"}, {"n - 1 - i", "[0, 109, 203, 169, 135]"}}) {
    const Family family = parse_family(
        "z mod 2^32 xor (z >> 32) where n = len(x), z = ((seed + n) mod 2^32 xor sum(x[i] << 8*i "
        "for "
        "i in [4])) * (0x92345678 xor sum(x[" +
        place + "] << 8*i for i in [4])), x in [256]^5, seed in [2^32], buckets = 2^32");
    const Report report = hunted(family, {.bound = 1000});
    ASSERT_EQ(report.verdict, Verdict::Refuted);
    EXPECT_EQ(report.witness->keys[0].to_string(), key);
  }
}

TEST(Hunts, SolveForTheCollisionsOfALinearHash) {
  const auto crc = [](std::string_view bytes, uint64_t state) {
    for (const char byte : bytes) {
      state ^= static_cast<unsigned char>(byte);
      for (int bit = 0; bit < 8; ++bit) state = (state >> 1) ^ (state % 2 * 0xC96C5795D7870F42);
    }
    return state;
  };
  const auto times = [](std::string_view bytes, uint64_t state) {
    for (const char byte : bytes) state = (state * 65599) + static_cast<unsigned char>(byte);
    return state;
  };
  const auto fnv = [](std::string_view bytes, uint64_t state) {
    for (const char byte : bytes)
      state = (state ^ static_cast<unsigned char>(byte)) * 0x100000001B3;
    return state;
  };
  EXPECT_EQ(collisions_found(crc, Buckets::low_bits(64), strings(12, 12)), 200);
  EXPECT_EQ(collisions_found(times, Buckets::low_bits(64), strings(24, 24, integers('a', 'z'))),
            200);
  EXPECT_GE(collisions_found(fnv, Buckets::low_bits(64), strings(32, 32), 1e8), 3);
}

TEST(Hunts, FindShortVectorsThatVanish) {
  EXPECT_TRUE(always(10, [] {
    Dice dice(static_cast<uint64_t>(any_in(0, 1000000)));
    const Integer modulus = power_of_two(48) - any_in(0, 99);
    std::vector<Integer> weights(12);
    for (Integer& weight : weights) weight = dice.below(modulus);
    double steps = 0;
    const auto vectors = sampling::short_vectors(weights, modulus, steps);
    RC_ASSERT(!vectors.empty());
    Integer sum;
    Integer length;
    for (std::size_t i = 0; i < weights.size(); ++i) {
      sum += vectors[0][i] * weights[i];
      length += abs(vectors[0][i]);
    }
    RC_ASSERT(floor_mod(sum, modulus) == 0);
    RC_ASSERT(length > 0 && length < 12 * 16);
  }));
}

TEST(Hunts, MeetAPairThatHardlyDependsOnTheSeedAmongManyKeys) {
  const auto rotating = [](std::string_view bytes, uint64_t seed) {
    auto state = static_cast<uint32_t>(seed);
    for (std::size_t at = 0; at < bytes.size(); at += 3) {
      uint32_t word = 0;
      std::memcpy(&word, &bytes[at], 3);
      state = ((state + static_cast<uint32_t>(scrambled(word))) * 0x9E3779B1) & 0xFFFFFF;
      state = ((state << 7) | (state >> 17)) & 0xFFFFFF;
    }
    return scrambled(state) & 0xFFFFFF;
  };
  EXPECT_GE(collisions_found(rotating, Buckets::low_bits(32), strings(6, 6), 5e7), 20);
}

TEST(Hunts, MeetWordsThatCancelByValuesAlone) {
  // The rounds of MurmurHash3.
  const auto rounds = [](uint64_t key, uint64_t seed) {
    auto state = static_cast<uint32_t>(seed);
    for (const uint64_t word : {key, key >> 32}) {
      state ^= std::rotl(static_cast<uint32_t>(word) * 0xCC9E2D51, 15) * 0x1B873593;
      state = (std::rotl(state, 13) * 5) + 0xE6546B64;
    }
    return state;
  };
  const Report report = hunted(on_words(rounds, Buckets::low_bits(32)), {.bound = 4}, 1.5e9);
  EXPECT_EQ(report.verdict, Verdict::Refuted);
}

TEST(Hunts, PoolLongKeysToo) {
  const auto narrow = [](std::string_view key, uint64_t seed) {
    return scrambled(sound_hash(key, seed) >> (key.size() > 16 ? 48 : 0));
  };
  const Report report =
      hunted(make_seeded_family(narrow, Buckets::low_bits(64), strings(0, 20)), {.bound = 2}, 5e7);
  ASSERT_EQ(report.verdict, Verdict::Refuted);
  EXPECT_EQ(report.sample->argument, Argument::Mean);
}

TEST(Hunts, PoolTheCollisionsOfAHashWithTooFewValues) {
  const auto few = [](uint64_t key, uint64_t seed) { return scrambled(mixed(key, seed) >> 44); };
  const Family family = on_words(few, Buckets::low_bits(64));
  for (const Claim& claim : {Claim{.bound = 2}, {Property::XorUniversal, 2}}) {
    const Report report = hunted(family, claim, 1e8);
    ASSERT_EQ(report.verdict, Verdict::Refuted);
    EXPECT_EQ(report.sample->argument, Argument::Mean);
    EXPECT_LE(report.sample->c_at_least, power_of_two(44));
    EXPECT_GE(report.witness->count, 1);
  }
}

TEST(Hunts, FindTheRelationsOfTablesAndPolynomials) {
  const auto tables = [](uint64_t key, uint64_t seed) {
    return mixed(key >> 32, seed) ^ mixed(key & UINT32_MAX, ~seed);
  };
  const auto line = [](uint64_t key, uint64_t seed) {
    return (scrambled(seed) * key) + scrambled(~seed);
  };
  const Family tabulation = on_words(tables, Buckets::low_bits(12));
  const Claim four = {Property::Independent, 1, 4};
  const Report box = hunted(tabulation, four, 1e7);
  ASSERT_EQ(box.sample->argument, Argument::Relation);
  EXPECT_EQ(box.verdict, Verdict::Refuted);
  EXPECT_THAT(describe(box, tabulation, four),
              HasSubstr("h(0) xor h(1) xor h(4294967296) xor h(4294967297) = 0 under"));
  EXPECT_EQ(hunted(tabulation, {Property::Independent, 1, 3}, 1e7).verdict, Verdict::Unrefuted);

  const Family shifted = make_family(line, Buckets::high_bits(16), integers<uint64_t>(0, 1 << 20),
                                     integers<uint64_t>());
  const Claim three = {Property::Independent, 1, 3};
  EXPECT_THAT(describe(hunted(shifted, three, 1e7), shifted, three),
              ::testing::ContainsRegex(R"(h\(0\) - 2\*h\([0-9]+\) \+ h\([0-9]+\) = 0 modulo m)"));
}

TEST(Hunts, FindOneFunctionTooManyAtTheEndsOfARange) {
  const auto weak_seeds = [](uint64_t key, uint64_t seed) {
    return seed + 1 <= 2 ? key >> 1 : mixed(key, seed);
  };
  const Family family = on_words(weak_seeds, Buckets::low_bits(64));
  const Report report = hunted(family, {.bound = 2}, 1e7);
  ASSERT_EQ(report.verdict, Verdict::Refuted);
  EXPECT_EQ(report.sample->argument, Argument::Functions);
  EXPECT_THAT(report.witness->functions, ::testing::ElementsAre(0, 1, Integer(UINT64_MAX)));
  EXPECT_EQ(report.sample->c_at_least, 3);
  EXPECT_EQ(hunted(family, {.bound = 3}, 1e7).verdict, Verdict::Unrefuted);
}

TEST(Hunts, BuildAPolynomialWithAllTheRootsThatItsDegreeAllows) {
  const Family family = parse_family("polynomial where p = 2^61 - 1, d = 7");
  EXPECT_EQ(hunted(family, {.bound = 5}).sample->c_at_least, 6);
  EXPECT_EQ(hunted(family, {.bound = 6}).verdict, Verdict::Unrefuted);
}

TEST(ExactCounts, SeeWhatNoDrawCould) {
  const Report wide =
      hunted(parse_family("((a*x + b) mod 2^64) >> 32 where x in [2^34], a, b in [2^64], m = 2^32"),
             {Property::Strong});
  EXPECT_EQ(wide.verdict, Verdict::Refuted);
  EXPECT_EQ(wide.sample->error_probability, 0);
  const Report box =
      hunted(parse_family("tabulation where d = 2, w = 5, l = 16"), {Property::Independent, 1, 4});
  EXPECT_EQ(box.sample->c_at_least, 1 << 16);
  EXPECT_EQ(Key{box.witness->keys}.to_string(), "[[0, 0], [0, 1], [1, 0], [1, 1]]");
}

// These are callables, so no counter knows them and every stage runs on draws.
TEST(Hunts, RaiseNoAlarmOnFamiliesThatMeetTheirBoundExactly) {
  const auto words = integers<uint64_t>();
  const auto add_shift = [](uint32_t x, uint64_t a, uint64_t b) { return (a * x) + b; };
  const auto line = [&](uint64_t bits) {
    return make_family(add_shift, Buckets::high_bits(bits), integers<uint32_t>(), words, words);
  };
  // Under one function in 64 all keys collide at once, so the pairs are far from independent.
  const auto all_or_none = [](uint64_t x, uint64_t a) { return a % 64 == 0 ? 0 : x + a; };
  const auto half_used = [&](uint32_t x, uint64_t a, uint64_t b) {
    return add_shift(x, a, b) >> 49;
  };
  for (const auto& [family, claim] : std::vector<std::pair<Family, Claim>>{
           {line(16), {}},
           {line(32), {Property::Strong}},
           {line(10), {Property::XorUniversal}},
           {make_family(half_used, Buckets(1 << 16), integers<uint32_t>(), words, words),
            {.bound = 2}},
           {on_words(all_or_none, Buckets::low_bits(64)), {.bound = power_of_two(58)}}}) {
    for (int seed = 1; seed <= scaled(5); ++seed) {
      EXPECT_EQ(hunted(family, claim, 1e7, static_cast<uint64_t>(seed)).verdict, Verdict::Unrefuted)
          << family.text() << " with seed " << seed;
    }
  }
}

TEST(Hunts, ErrNoMoreOftenThanTheyMay) {
  const auto add_shift = [](uint32_t x, uint64_t a, uint64_t b) { return (a * x) + b; };
  const Family family = make_family(add_shift, Buckets::high_bits(4), integers<uint32_t>(),
                                    integers<uint64_t>(), integers<uint64_t>());
  const int runs = scaled(60);
  int alarms = 0;
  for (int seed = 0; seed < runs; ++seed) {
    const Options options = {.strategy = Strategy::Sample,
                             .threads = 1,
                             .seed = static_cast<uint64_t>(seed),
                             .sample_work = 3e6,
                             .one_error_in = 10};
    alarms += check(family, {}, options).verdict == Verdict::Refuted ? 1 : 0;
  }
  EXPECT_LE(alarms, 3 + (runs / 5));
}

TEST(SampledMatcher, SaysWhatAPassCouldSee) {
  const auto family = make_seeded_family(sound_hash, Buckets::low_bits(64), strings(0, 4));
  const FamilyMatcher matcher = IsUniversal(2).sampled().with({.threads = 1, .sample_work = 3e7});
  ::testing::internal::CaptureStdout();
  EXPECT_THAT(family, matcher);
  EXPECT_THAT(
      ::testing::internal::GetCapturedStdout(),
      ::testing::MatchesRegex(R"(\[ SAMPLED  \] could see 2\^-[0-9]+; the claim is 2\^-63.)"));
  ::testing::StringMatchResultListener listener;
  ::testing::ExplainMatchResult(matcher, family, &listener);
  EXPECT_THAT(listener.str(), HasSubstr("with c = 2\n  sample     could see 2^-"));
  EXPECT_THAT(listener.str(), ::testing::Not(HasSubstr("c is at least")));
}

TEST(SampledMatcher, ReplaysLongKeysFromHex) {
  const auto hash = [](std::string_view key, uint64_t seed) {
    return sound_hash(key.substr(0, 19), seed);
  };
  const auto family = make_seeded_family(hash, Buckets::low_bits(64), strings(20, 20));
  const FamilyMatcher matcher = IsUniversal(2).sampled().with({.threads = 1, .sample_work = 3e7});
  const std::string start = "hex:" + std::string(38, '0');
  ::testing::StringMatchResultListener listener;
  ::testing::ExplainMatchResult(matcher, family, &listener);
  EXPECT_THAT(listener.str(), HasSubstr(".at_keys({\"" + start + "00\", \"" + start + "01\"})"));
  EXPECT_THAT(family, ::testing::Not(matcher.at_keys({start + "00", start + "Ff"})));
}

}  // namespace
}  // namespace hashproof::testing
