#include <gmock/gmock.h>

#include "../../../properties/of_families/claims/byte_keys.hpp"
#include "../../support/program.hpp"

namespace hashproof::testing {
namespace {

using ::testing::HasSubstr;

TEST(ByteKeys, ShowAsTextOrHexWithTheirDifferenceMarked) {
  EXPECT_EQ(marked_strings({"aEz", "aFY!"}),
            "  A  \"aEz\"\n"
            "  B  \"aFY!\"\n"
            "       ^^^");
  EXPECT_EQ(marked_strings({"", "\x01\xff"}),
            "  A  -\n"
            "  B  01 ff\n"
            "     ^^ ^^");
  std::string other(1000, '\0');
  other[993] = 'x';
  EXPECT_EQ(marked_strings({std::string(1000, '\0'), other}),
            "  A  at 992   00 00 00 00 00 00 00 00\n"
            "  B  at 992   00 78 00 00 00 00 00 00\n"
            "                 ^^\n"
            "  of 1000 bytes; the keys agree in all other rows");
}

TEST(ByteKeys, AreReadFromHex) {
  const auto at = [](const std::string& key) {
    return run({"check", "universal", "sum(x)*a mod 7 where x in [256]^(0..6), a in [7]", "--keys",
                key, "hex:"});
  };
  EXPECT_THAT(at("hex:00000000fF04").out, HasSubstr("keys A and B collide under 7 of 7"));
  EXPECT_THAT(at("hex:00000000fF04").out, HasSubstr("B  00 00 00 00 ff 04"));
  for (const char* bad : {"hex:001", "hex:00-1", "hex:00 1", "hex:00zz"}) {
    EXPECT_EQ(at(bad).exit, 2);
    EXPECT_THAT(at(bad).messages, HasSubstr("byte 2 of"));
  }
}

TEST(CheckCommand, LeadsWithWhatASampleCouldSee) {
  const Ran ran = run({"check", "universal",
                       "(a*a*a*x mod 2^64) >> 24 where x in [2^20], a odd in [2^64], m = 2^40",
                       "-c", "2", "--method", "sample", "--sample-work", "1e7"});
  EXPECT_THAT(ran.out, ::testing::ContainsRegex(
                           R"(c = 2.  sample     could see 2\^-[0-9]+; the claim is 2\^-39)"));
  EXPECT_THAT(ran.out, ::testing::Not(HasSubstr("c is at least")));
}

}  // namespace
}  // namespace hashproof::testing
