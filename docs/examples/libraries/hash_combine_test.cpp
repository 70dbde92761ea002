// boost::hash_combine has no randomness, so a pair of keys that collides does so in every run.
#include <boost/container_hash/hash.hpp>
#include <hashproof/gtest.hpp>
#include <iostream>

using Pair = std::tuple<std::size_t, std::size_t>;

/// The common way to hash a pair: the first number is the seed for the second.
std::size_t combined(const Pair& pair) {
  auto [seed, second] = pair;
  boost::hash_combine(seed, second);
  return seed;
}

TEST(HashCombine, HasACollidingPairInAllItsBits) {
  const auto numbers = hashproof::integers<std::size_t>();
  const auto function =
      hashproof::make_family(combined, hashproof::Buckets::low_bits(8 * sizeof(std::size_t)),
                             hashproof::tuples(numbers, numbers));
  const std::optional<hashproof::Collision> collision = hashproof::find_collision(function);
  ASSERT_TRUE(collision);
  const Pair x = function.object(collision->keys[0]);
  const Pair y = function.object(collision->keys[1]);
  EXPECT_NE(x, y);
  EXPECT_EQ(combined(x), combined(y));
  std::cout << collision->keys[0] << " and " << collision->keys[1] << " collide\n";
}
