#include "../../interface/render/mustache.hpp"

#include <gmock/gmock.h>

namespace hashproof::testing {
namespace {

std::string filled(std::string_view text, const Json::Object& values) {
  interface::Mustache templates;
  templates.add("whole", text);
  templates.add("part", "[{{a}}]");
  return templates.render("whole", values);
}

TEST(Mustache, KeepsAValueAsText) {
  EXPECT_EQ(filled("{{a}}", {{"a", "<i x=\"'\">&{{b}}\x01"}, {"b", "no"}}),
            "&lt;i x=&quot;&apos;&quot;&gt;&amp;{{b}}\uFFFD");
  EXPECT_EQ(filled("{{{a}}}", {{"a", "<i>{{b}}"}, {"b", "no"}}), "<i>{{b}}");
  EXPECT_EQ(filled("{{a}}|{{b}}|", {{"a", Json::number(0)}}), "0||");
}

TEST(Mustache, ShowsASectionOrItsInverse) {
  const std::string_view text = "{{#a}}yes{{/a}}{{^a}}no{{/a}}";
  for (const Json& value : {Json(true), Json("0"), Json::number(0), Json(Json::Object())}) {
    EXPECT_EQ(filled(text, {{"a", value}}), "yes") << value.to_line();
  }
  for (const Json& value : {Json(false), Json(""), Json(), Json(Json::Array())}) {
    EXPECT_EQ(filled(text, {{"a", value}}), "no") << value.to_line();
  }
  EXPECT_EQ(filled(text, {}), "no");
}

TEST(Mustache, LooksForANameFromTheInsideOut) {
  const Json::Array rows = {Json::Object{{"a", "own"}}, Json::Object(), Json::Object{{"a", ""}}};
  EXPECT_EQ(filled("{{#rows}}{{>part}}{{/rows}}", {{"a", "outer"}, {"rows", rows}}),
            "[own][outer][]");
  EXPECT_EQ(filled("{{#a}}{{.}},{{/a}}", {{"a", Json::Array{"x", "y"}}}), "x,y,");
  EXPECT_EQ(filled("{{a}}", {{"a", "first"}, {"a", "last"}}), "last");
}

TEST(Mustache, DropsOnlyTheLinesThatHoldNothingButASectionTag) {
  EXPECT_EQ(filled("{{#a}}\n{{.}}\n{{/a}}\nend", {{"a", Json::Array{"x", ""}}}), "x\n\nend");
  EXPECT_EQ(filled("<{{#a}}\n{{/a}}>\n", {{"a", true}}), "<\n>\n");
}

TEST(Mustache, RefusesABrokenTemplate) {
  for (const char* text :
       {"{{a", "{{", "{{{a}}", "{{#a}}", "{{/a}}", "{{#a}}{{/b}}", "{{>none}}"}) {
    EXPECT_THROW(filled(text, {}), std::logic_error) << text;
  }
}

}  // namespace
}  // namespace hashproof::testing
