#include <gmock/gmock.h>

#include "../../families/sources/reading.hpp"
#include "../../families/sources/source.hpp"

namespace hashproof::testing {
namespace {

text::Diagnostic parts_of_refusal(const text::Document& family, const ReadOptions& options = {}) {
  try {
    read_formula(family, options, {}).value(0, 0);
  } catch (const Error& error) {
    return text::parts_of(error);
  }
  return {};
}

text::Phrase as_form_field(const text::Option& option) {
  return "<" + option.name + ":" + option.value + ">";
}

TEST(Diagnostic, EachFrontEndWordsTheOptionsButNotTheUsersText) {
  const text::Diagnostic parts =
      parts_of_refusal({text::option("family"), "x^a --caret where x, a in [3]"});
  EXPECT_EQ(parts.option, "family");
  EXPECT_EQ(parts.place.text(), "^");
  EXPECT_THAT(parts.to_string(), ::testing::HasSubstr("in --family:"));
  EXPECT_THAT(parts.to_string(), ::testing::HasSubstr("pass --caret power or --caret xor:"));
  const std::string worded = parts.worded(as_form_field).to_string();
  EXPECT_THAT(worded, ::testing::HasSubstr("in <family:>:\n    x^a --caret where"));
  EXPECT_THAT(worded, ::testing::HasSubstr("pass <caret:power> or <caret:xor>:"));
}

TEST(Diagnostic, HasTheOptionAtFaultAndTheKindOfFault) {
  EXPECT_EQ(parts_of_refusal({"", "x mod 2 where x in [3]"}, {.transpose = true}).option,
            "transpose");
  EXPECT_EQ(parts_of_refusal({"", "(x + 1) mod 2 where x in [3]^2"}).fault,
            text::Fault::VectorForNumber);
  EXPECT_EQ(parts_of_refusal({"", "x mod 2 where x in [0]"}).fault, text::Fault::Meaningless);
  EXPECT_EQ(parts_of_refusal({"", "x mod 2 where x in [9^99999]"}).fault, text::Fault::PastLimit);
  EXPECT_EQ((text::option("k", "3") + " and " + text::option("deep")).to_string(),
            "-k 3 and --deep");
}

TEST(Diagnostic, WarningsKeepTheirFields) {
  const Family family = parse_family("x^5 mod 7 where x in [7]");
  ASSERT_EQ(family.source().warnings().parts().size(), 1U);
  const text::Diagnostic& warning = family.source().warnings().parts()[0];
  EXPECT_EQ(warning.to_string(), family.warnings()[0]);
  EXPECT_THAT(warning.cure.worded(as_form_field).to_string(), ::testing::EndsWith("<caret:xor>."));
}

}  // namespace
}  // namespace hashproof::testing
