#include "../../../families/formula/latex.hpp"

#include "../../../families/sources/question.hpp"
#include "../../../families/syntax/parse.hpp"
#include "../../../families/text/latex.hpp"
#include "../../support/property.hpp"
#include "homework_class.hpp"

// tests/system/handouts.sh compiles what these only compare.
namespace hashproof::testing {
namespace {

std::string typeset_formula(const std::string& typed) {
  text::Warnings ignored;
  const syntax::Context context = {
      [](const std::string& name) { return name.size() < 4; }, Caret::Power, {}, &ignored};
  return latex(syntax::parse_expression({"", typed}, context));
}

TEST(LatexFormula, HasTheUsualNotation) {
  for (const auto& [typed, wanted] : std::vector<std::pair<std::string, std::string>>{
           {"(a₁*x + a₀) mod 7", R"((a_{1} \cdot x + a_{0}) \bmod 7)"},
           {"a * x % p * 3", R"(((a \cdot x) \bmod p) \cdot 3)"},
           {"x mod 4 + 1", R"((x \bmod 4) + 1)"},
           {"a - (b - c) - -d", "a - (b - c) - (-d)"},
           {"3*i**2 + (-x)**2**y", "3i^{2} + (-x)^{2^{y}}"},
           {"key // 2", R"(\left\lfloor \frac{\mathit{key}}{2}\right\rfloor)"},
           {"x xor x >> w - l", R"(x \oplus (x \gg (w - l)))"},
           {"sum(t[i] + 1 for i in [d]) * β",
            R"(\left(\sum_{i \in [d]} (t_{i} + 1)\right) \cdot {\beta})"}}) {
    EXPECT_EQ(typeset_formula(typed), wanted);
  }
}

std::string random_arithmetic(int depth) {
  if (depth == 0 || any_in(0, 4) == 0) return std::to_string(any_in(1, 9));
  if (any_in(0, 6) == 0)
    return "(-" + random_arithmetic(depth - 1) + ")" + any_of<std::string>({"", "**2"});
  const auto signs =
      any_of<std::vector<std::string>>({{" + ", " - "}, {" * ", " // ", " % ", " / "}, {" xor "}});
  std::string chain = random_arithmetic(depth - 1);
  for (int count = any_in(1, 2); count > 0; --count)
    chain += any_of(signs) + random_arithmetic(depth - 1);
  return "(" + chain + ")";
}

TEST(LatexFormula, ReadsBackAsTheSameNumber) {
  EXPECT_TRUE(always(200, [] {
    const std::string typed = random_arithmetic(3);
    const std::optional<Integer> value = read_whole_number(typed);
    RC_PRE(value.has_value());
    RC_LOG() << typed << " as " << typeset_formula(typed);
    RC_ASSERT(read_whole_number(typeset_formula(typed)) == value);
  }));
}

TEST(LatexText, SetsOrDeclaresEveryCharacter) {
  EXPECT_EQ(text::latex_text("a₁β Nguyễn é \\x$"),
            R"(a\textsubscript{1}\ensuremath{\beta} Nguy\~{\^{e}}n é \textbackslash{}x\$)");
  EXPECT_EQ(text::latex_text("ặớ"), R"(\d{\u{a}}\horn{\'{o}})");
  const text::LatexDefinitions definitions = text::latex_definitions(text::latex_text("λόγος 李"));
  EXPECT_EQ(definitions.missing, "李");
  EXPECT_THAT(definitions.preamble,
              AllOf(HasSubstr("{03BB}{\\ensuremath{\\lambda}}"), HasSubstr("[U+674E]")));
}

TEST(LatexText, PassesOnlyWholeMathematicsThrough) {
  EXPECT_EQ(text::latex_with_mathematics(R"($5 or $6, $\frac{α₁₂}{2}%$ and \$ $$x_1$$)"),
            R"(\$5 or \$6, $\frac{\alpha _{12}}{2}\%$ and \$ \[x_1\])");
  EXPECT_EQ(text::latex_with_mathematics("$x}$"), R"(\$x\}\$)");
}

TEST_F(HomeworkClass, AHandoutSetsFormulasAndNamesTheFormOfTheAnswer) {
  homework("generate", {"--format", "latex", "--students", file("ids.txt", "$x$"), "--output",
                        folder.path("out")});
  EXPECT_THAT(folder.read("out/handouts/_x_.tex"),
              AllOf(HasSubstr("The hash is $x \\bmod m$."), HasSubstr("Student: \\$x\\$"),
                    HasSubstr("answer:} a whole number.")));
}

}  // namespace
}  // namespace hashproof::testing
