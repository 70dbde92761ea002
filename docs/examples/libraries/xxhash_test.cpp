// xxHash as a seeded family: the seed picks the function, and some of its bits pick the bucket.
#define XXH_INLINE_ALL
#include <xxhash.h>

#include <hashproof/gtest.hpp>

using hashproof::Buckets;

// No one can try 2^64 seeds, so a sample looks for keys that collide too often. It proves nothing.
TEST(XxHash, ShowsNoBadPairOfShortKeys) {
  const auto family = hashproof::make_seeded_family(XXH3_64bits_withSeed, Buckets::low_bits(64));
  EXPECT_THAT(family, hashproof::IsUniversal().epsilon("2^-32").sampled());
}

// XXH32 adds each word to its state and rotates that, so a second word can undo what the first did,
// nearly whatever the seed. Among some 2^18 keys under one seed, the sample meets such a pair.
TEST(XxHash, Has32BitPairsThatCollideUnderManySeeds) {
  const auto family =
      hashproof::make_seeded_family(XXH32, Buckets::low_bits(32), hashproof::strings(0, 32),
                                    hashproof::integers<std::uint32_t>());
  EXPECT_THAT(family, testing::Not(hashproof::IsUniversal().epsilon("1/100").sampled()));
}

// With few keys and seeds every case is counted, and the answer is a proof for those.
TEST(XxHash, IsNearlyUniversalOnTwoLettersAndSmallSeeds) {
  const auto family = hashproof::make_seeded_family(
      XXH32, Buckets::high_bits(4), hashproof::strings(1, 2, hashproof::integers('a', 'z')),
      hashproof::integers<std::uint32_t>(0, 16383));
  EXPECT_THAT(family, hashproof::IsUniversal({3, 2}));
}

// A seed that is only xored into the result moves every key alike, so collisions stay.
TEST(XxHash, IsNotUniversalIfTheSeedComesLast) {
  const auto seeded_late = [](std::string_view bytes, std::uint64_t seed) {
    return XXH64(bytes.data(), bytes.size(), 0) ^ seed;
  };
  EXPECT_THAT(hashproof::make_seeded_family(seeded_late, Buckets::low_bits(8)),
              testing::Not(hashproof::IsUniversal(100)));
}
