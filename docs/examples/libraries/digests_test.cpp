// MD5, SHA-1 and SHA-256 from OpenSSL, cut to 32 bits. Each is one function, not a family.
#include <openssl/evp.h>

#include <hashproof/gtest.hpp>
#include <iostream>

class TruncatedDigest : public testing::TestWithParam<const char*> {
 protected:
  /// The first four bytes of the digest of the key's eight.
  static std::uint32_t truncated(std::uint64_t key) {
    std::array<unsigned char, EVP_MAX_MD_SIZE> digest = {};
    const EVP_MD* const kind = EVP_get_digestbyname(GetParam());
    if (EVP_Digest(&key, sizeof key, digest.data(), nullptr, kind, nullptr) != 1) {
      throw std::runtime_error("OpenSSL refuses this digest");
    }
    std::uint32_t value = 0;
    for (std::size_t i = 0; i < sizeof value; ++i) value = (value << 8) | digest[i];
    return value;
  }

  hashproof::FamilyOf<std::uint64_t> function = hashproof::make_family(
      truncated, hashproof::Buckets::low_bits(32), hashproof::integers<std::uint64_t>());
};

TEST_P(TruncatedDigest, FlipsEachBitHalfOfTheTime) {
  const hashproof::AvalancheReport avalanche = hashproof::measure_avalanche(function, 500);
  EXPECT_NEAR(avalanche.mean, 0.5, 0.005);
  EXPECT_GT(avalanche.chance, 1e-6) << "bit " << avalanche.worst_input << " of the key and bit "
                                    << avalanche.worst_output << " of the value";
}

// However strong the digest, 32 bits of it collide after about 2^16 keys.
TEST_P(TruncatedDigest, HasABirthdayCollision) {
  const std::optional<hashproof::Collision> collision = hashproof::find_collision(function);
  ASSERT_TRUE(collision);
  const std::uint64_t x = function.object(collision->keys[0]);
  const std::uint64_t y = function.object(collision->keys[1]);
  EXPECT_NE(x, y);
  EXPECT_EQ(truncated(x), truncated(y));
  std::cout << GetParam() << ": " << x << " and " << y << " collide, after "
            << collision->evaluations << " digests\n";
}

INSTANTIATE_TEST_SUITE_P(OpenSsl, TruncatedDigest, testing::Values("MD5", "SHA1", "SHA256"));
