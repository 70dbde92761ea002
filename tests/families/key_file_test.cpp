#include "../../families/text/key_file.hpp"

#include <gmock/gmock.h>

#include "../support/program.hpp"

namespace hashproof::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::ThrowsMessage;

class KeyFile : public ::testing::Test {
 protected:
  std::vector<Key> parse(std::string_view content, text::KeyReading reading = {}) {
    return text::parse_keys(content, "k.txt", warnings, reading);
  }
  void expect_refusal(std::string_view content, const std::string& message) {
    EXPECT_THAT([&] { parse(content); }, ThrowsMessage<InvalidInput>(HasSubstr(message)));
  }

  text::Warnings warnings;
};

TEST_F(KeyFile, ReadsIntegersOfAnySizeAndSpelling) {
  EXPECT_THAT(parse(" 09 \n\n-3\n0x1F\n4.0\n18446744073709551616"),
              ElementsAre(Key{9}, Key{-3}, Key{31}, Key{4}, Key{Integer(UINT64_MAX) + 1}));
  EXPECT_THAT(warnings.all(), IsEmpty());
}

TEST_F(KeyFile, KeepsWordsAsTyped) {
  EXPECT_THAT(parse("# if\nsay \"hi\"\n007\n"),
              ElementsAre(Key{"# if"}, Key{"say \"hi\""}, Key{"007"}));
  EXPECT_THAT(parse("007\n7\n", text::KeyReading::Words), ElementsAre(Key{"007"}, Key{"7"}));
  EXPECT_THAT(warnings.all(), IsEmpty());
}

TEST_F(KeyFile, WarnsWhenOneLineMakesWordsOfNumbers) {
  EXPECT_EQ(parse("key\n1\n2\n").size(), 3U);
  EXPECT_EQ(parse("1, 2, 3\n").size(), 1U);
  EXPECT_THAT(warnings.all(), ElementsAre(HasSubstr("line 1: 'key'"), HasSubstr("'1, 2, 3'")));
}

TEST_F(KeyFile, RefusesWithThePlace) {
  expect_refusal("5\n77\n\n9\n77\n5\n", "k.txt, line 5: the key '77' is already on line 2");
  expect_refusal("7\n007\n", "line 2: the key '007' is already on line 1 as '7'");
  expect_refusal("a\nb\na", "line 3: the key 'a' is already on line 1");
  expect_refusal("5\n1,000\n", "line 2: '1,000' may have decimals or thousands");
  expect_refusal(" \n\n", "k.txt has no keys");
}

TEST_F(KeyFile, ReadsAFileSavedOnWindows) {
  const Folder folder;
  EXPECT_THAT(text::load_keys(folder.write("k.txt", "\uFEFF1\r\n2\r\n"), warnings),
              ElementsAre(Key{1}, Key{2}));
}

}  // namespace
}  // namespace hashproof::testing
