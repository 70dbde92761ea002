#include "../../families/text/key_file.hpp"

#include <gmock/gmock.h>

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

TEST_F(KeyFile, ReadsTheKeywordsOfAGperfFile) {
  for (const char* content :
       {"%{\n#include <a.h>\n%} \nstruct w { char *name; };\n%struct_type\n%%\nif, 1\n007 , 2\n",
        "struct w;\n%%\n# a comment\nif,\n\n007",
        "%define slot-name n\n%%\nif\n007\n%%\nint f();\n", "%%\nif\n007\n%% /* the end */\n%%\n",
        "/* a note */\nstruct w {\n  char *name;\n}\n%%\nif\n007\n",
        "%delimiters=;:\n%%\nif; a, b\n\"007\": c\n"}) {
    EXPECT_THAT(parse(content), ElementsAre(Key{"if"}, Key{"007"})) << content;
  }
  EXPECT_THAT(parse(R"(%7bit
%%
"%%"
"# a, b\t\"\\", 1
"\1011\x41\303\251"
"")"),
              ElementsAre(Key{"%%"}, Key{"# a, b\t\"\\"}, Key{"A1Aé"}, Key{""}));
  EXPECT_THAT(warnings.all(), IsEmpty());
}

TEST_F(KeyFile, KnowsAGperfFileWithoutDeclarationsByItsName) {
  for (const char* content :
       {"# C\nstruct, 1\nif\n", "struct\nif\n%%\nstruct w *f();\n", "%%\nstruct\nif"})
    EXPECT_THAT(text::parse_keys(content, "c.gperf", warnings),
                ElementsAre(Key{"struct"}, Key{"if"}));
}

TEST_F(KeyFile, AsksWhetherALoneSeparatorIsAKey) {
  expect_refusal("+\n%%\n-\n", "--key-format gperf or --key-format lines");
  expect_refusal("%langauge=C\n%%\nif\n", "may divide a gperf file");
  EXPECT_THAT(text::parse_keys("+\n%%\n-\n", "k", warnings, {}, text::KeyFormat::Gperf),
              ElementsAre(Key{"+"}));
  EXPECT_EQ(text::parse_keys("+\n%%\n-\n", "k", warnings, {}, text::KeyFormat::Lines).size(), 3U);
  EXPECT_EQ(parse("+\n%%\n-\n", text::KeyReading::Words).size(), 3U);
  EXPECT_EQ(parse("%in%\n%%\n-\n").size(), 3U);
  EXPECT_THAT(parse("%enum\na, b\n"), ElementsAre(Key{"%enum"}, Key{"a, b"}));
}

TEST_F(KeyFile, RefusesWhatItCannotHonourOfAGperfFile) {
  expect_refusal("%ignore-case\n%%\nif\n", "line 1: '%ignore-case' cannot be honoured");
  expect_refusal("%enum\n%delimiter=;\n%%\nif\n", "Did you mean 'delimiters'?");
  expect_refusal("%delimiters ;\n%%\nif\n", "does not list delimiters");
  expect_refusal("%{\n%%\nif\n", "line 1: '%{' is not closed");
  expect_refusal("if\n%%\ndo\n%%\n", "line 1: 'if' stands among the declarations");
  expect_refusal("%enum\n%%\n# none\n", "has no keywords");
  for (const auto& [line, message] : std::vector<std::pair<std::string, std::string>>{
           {"if, 2", "line 4: the key 'if' is already on line 3"},
           {"long int, 2", "'long' by gperf's manual, and 'long int' by its program"},
           {" do", "does not start with a keyword"},
           {", 2", "does not start with a keyword"},
           {"%pic", "starts with %"},
           {R"("do\")", "never closed"},
           {R"("do" 2)", "text right after"},
           {R"("\q")", "gives no byte"},
           {R"("\400")", "gives no byte"},
           {R"("\x100")", "gives no byte"},
           {R"("\xa8")", "not UTF-8"}}) {
    expect_refusal("%enum\n%%\nif, 1\n" + line, message);
  }
}

}  // namespace
}  // namespace hashproof::testing
