#include <gmock/gmock.h>

#include "../../families/sources/reading.hpp"
#include "../../families/text/delimited.hpp"
#include "../../families/text/unicode.hpp"
#include "../support/program.hpp"
#include "../support/property.hpp"
#include "../support/reading.hpp"

namespace hashproof::testing {
namespace {

using ::testing::HasSubstr;
using Cases = std::vector<std::pair<std::string, std::string>>;

const std::string clean = "h,pear,Žluť,7\nh1,0,2,1\nh2,1,1,0\n";
const std::string clean_contents = "0+3 | pear: 0 1 | Žluť: 2 1 | 7: 1 0";

std::string read(const std::string& bytes, const std::string& name = "t.csv",
                 const ReadOptions& options = {}) {
  std::string result;
  const std::string refusal =
      refusal_of([&] { result = contents(read_file(bytes, name, options)); });
  return result.empty() ? refusal : result;
}

std::string utf16(const std::string& text) {
  std::string bytes = "\xFF\xFE";
  for (std::size_t at = 0; at < text.size();) {
    const char32_t c = text::next_character(text, at);
    bytes += {static_cast<char>(c & 0xFF), static_cast<char>(c >> 8)};
  }
  return bytes;
}

TEST(TableFiles, ReadAlikeHoweverTheyWereSaved) {
  const std::string markdown =
      "Notes\n\n| h | **pear** | Žluť | 7 |\n|:-|-|-|-:|\n"
      "| $h_1$ | 0 | 2 | 1 |\n| $h_2$ | 1 | 1 | 0 |\n\nDone.\n";
  for (const std::string& bytes : std::vector<std::string>{
           clean, utf16(clean), "\xEF\xBB\xBFh;pear;Žluť;7\r\nh1;0;2,0;1\r\nh2;1;1;0",
           "h,pear,Žluť,7\rh1,0,2,1\rh2,1,1,0\r", "sep=|\nh|pear|Žluť|07\nh1|0|2|1\nh2|1|1|0\n",
           "\tpear\tŽluť\t7\nf\t0\t2\t1\ng\t1\t1\t0\n",
           "\"h\", \"pear\", \"Žluť\", \"7\"\nh1, \"0\", 2.0, 1\nh2, 1, 1, 0\n",
           "Exercise 3,,,\n,,,\n" + clean + ",,,\n\n", "```csv\n" + clean + "```\n",
           "h,pear,Žluť,７\nh1,0.00E+00,2E+00,１\nh2,1,1,0\n", "Sheet 4, exercise 3\n\n" + clean,
           "# from the lecture, week 2\n" + clean,
           ",,,,,\n,h,pear,,Žluť,7,\n,h1,0,,2,1,\n\n,h2,1,,1,0,\n",
           "key,h_1,h₂\npear,0,1\nŽluť,2,1\n7,1,0\n", markdown}) {
    EXPECT_EQ(read(bytes), clean_contents) << bytes;
    EXPECT_EQ(read(bytes, "table.txt"), clean_contents) << bytes;
  }
  EXPECT_EQ(read("key,f,g\npear,0,1\nŽluť,2,1\n7,1,0\n", "t.csv", {.transpose = true}),
            clean_contents);
}

TEST(TableFiles, NameTheRowAndColumnOfAFault) {
  for (const auto& [bytes, message] :
       Cases{{"h,a,b\nh1,0,1\nh2,,1\n", "t.csv, row 3 (h2), column 2 (a): the value is missing"},
             {"h,a,b\nh1,0,1\nh2,1\n", "row 3 (h2), column 3 (b): the value is missing"},
             {"h,a,b\nh1,0,two\n", "row 2 (h1), column 3 (b): 'two' is no bucket"},
             {"h,a,b\nh1,0,1.5\n", "'1.5' is no bucket"},
             {"h;a;b\nh1;0;1.000\n", "decimals or thousands"},
             {"h,a,b,a\nh1,0,1,1\n", "column 4: the key 'a' is already in column 2"},
             {"h,1,01\nh1,0,1\n", "already"},
             {"h,é,e\u0301\nh1,0,1\n", "already"},
             {"h,a,b\nh1,0,1,1\nh2,0,1,0\n", "row 2, column 4: '1' has no header"},
             {"h,1,2\nf,0,1\nh,1,2\ng,1,1\n", "row 3 repeats the header"},
             {"h,a,b\nh1,0,1\nTotal,0,1\n", "totals"},
             {"h1,0,1\nh2,1,1\n", "not with a header"},
             {"h,a,b\nh1,\"0,1\n", "never closes"},
             {"h2,h1,key\n0,1,10\n1,1,20\n", "column 3: 'key' stands among"},
             {"h,a,b\nh1,0,1.2E+05\n", "is no bucket"},
             {"a,b,c\n0,1,0\n1,0,1\n0,0,0\n", "may be values"},
             {"h,a,b\nh1,00,10\nh2,11,01\n", "binary"},
             {"h,a,b\nh1,0,1\nSumme,0,1\n", "totals"},
             {"h,a,b,Total\nh1,0,1,1\nh2,1,1,2\n", "column 4 holds totals"},
             {"h,a,b\n", "t.csv has no values"},
             {"", "t.csv is empty"},
             {"PK\x03\x04", "save the sheet as CSV"}}) {
    EXPECT_THAT(read(bytes), HasSubstr(message));
  }
}

TEST(TableFiles, WarnWhereTheLayoutMayBeAnother) {
  for (const auto& [bytes, warning] :
       Cases{{"0 1 2 3\n2 0 1 2\n3 2 0 1\n", "taken for labels"},
             {"key,f,g\n10,0,1\n20,1,1\n", "--transpose"},
             {",A,B\nh,1,2\nh1,0,1\nh2,1,1\n", "'h' is taken for a function"}}) {
    EXPECT_THAT(warnings_of(read_file(bytes, "t.csv", {})), HasSubstr(warning));
  }
  EXPECT_EQ(warnings_of(read_file(clean, "t.csv", {})), "");
  EXPECT_EQ(read("x,f(x),g(x)\npear,0,0b1\nŽluť,0b10,1\n7,1,0\n"), clean_contents);
}

const std::string bare_contents = "0+3 | 0: 0 1 2 | 1: 0 1 2 | 2: 1 0 1 | 3: 2 2 0";

TEST(TableFiles, NeedAnOptionWhereLabelsMayBeValues) {
  const std::string matrix = "0 0 1 2\n1 1 0 2\n2 2 1 0\n";
  for (const std::string& bytes : std::vector<std::string>{
           matrix, "a,b,c\n0,1,0\n1,0,1\n", "1 2 3 4\n1 1 1 2\n3 1 2 1\n",
           "0 0 1 2\n3 1 1 0\n1 2 0 0\n4 0 1 1\n",
           R"(\begin{tabular}{ccc} 1&2&3\\ \hline 5&0&1\\ 6&1&0 \end{tabular})",
           R"(\begin{array}{ccc} a&b&c\\ 0&0&1\\ 2&0&1 \end{array})"})
    EXPECT_THAT(read(bytes), HasSubstr("Pass --labels if"));
  EXPECT_EQ(read(matrix, "t.txt", {.labels = true}), "0+3 | 0: 1 2 | 1: 0 1 | 2: 2 0");
  for (const std::string& bytes :
       {matrix, "PHF(3; 4, 3, 2)\n\n" + matrix, "# rows are functions\n" + matrix,
        std::string("h1,0,0,1,2\nh2,1,1,0,2\nh3,2,2,1,0"),
        std::string("0;0;1;2;\r\n1;1;0;2;\r\n\r\n2;2;1;0;\r\n")})
    EXPECT_EQ(read(bytes, "t.txt", {.labels = false}), bare_contents) << bytes;
  EXPECT_EQ(read("0 1 2\n0 1 2\n1 0 1\n2 2 0\n", "t.txt", {.transpose = true, .labels = false}),
            bare_contents);
  EXPECT_EQ(read("a,b,c\n0,1,0\n1,0,1\n", "t.csv", {.labels = false}),
            "0+2 | a: 0 1 | b: 1 0 | c: 0 1");
  EXPECT_THAT(read("0 0 1\n1 1 0 2\n", "t.txt", {.labels = false}), HasSubstr("row 2, column 4"));
  EXPECT_THAT(read("0 0 1\n1 1\n", "t.txt", {.labels = false}), HasSubstr("missing"));
  EXPECT_THAT(read("0 0 1\n1 1 0\nand so on\n", "t.txt", {.labels = false}),
              HasSubstr("no bucket"));
  EXPECT_THAT(read("h,0,1\nh1,0,1\n", "t.csv", {.labels = false}),
              HasSubstr("looks like a header"));
}

TEST(TableFiles, WithoutLabelsLoseNoRowOrColumn) {
  for (const std::string top : {"PHF 3 4 2\n", "A B C D\nA A B B\n", "* - 1 *\n", "#REF! 0 1 1\n"})
    EXPECT_THAT(read(top + "0 1 1 0\n1 0 1 0\n", "t.txt", {.labels = false}),
                HasSubstr("start it with '# '"))
        << top;
}

TEST(TableFiles, AreNotReplacedByAMatrixInARemark) {
  const std::string matrix = R"(from \begin{pmatrix}1&0\\0&1\end{pmatrix})";
  EXPECT_EQ(read(clean + "# " + matrix + "\n"), clean_contents);
  EXPECT_EQ(read(matrix + "\n" + clean), clean_contents);
  EXPECT_EQ(read(matrix + "\n\n|h|pear|Žluť|7|\n|-|-|-|-|\n|h1|0|2|1|\n|h2|1|1|0|\n", "t.md"),
            clean_contents);
  for (const std::string& remark : {"# " + matrix, "/* a\n" + matrix + " */"})
    EXPECT_EQ(read(remark + "\nx mod 2 where x in [2]", "f.txt"), "0+2 | 0: 0 | 1: 1");
}

TEST(TableFiles, HaveLabelsWhereTheCornerIsNoKey) {
  for (const std::string corner : {"", "h", "Function"})
    EXPECT_EQ(read(corner + ",a,b\n0,0,1\n1,1,1\n"), "0+2 | a: 0 1 | b: 1 1");
}

TEST(TableFiles, ReadMatricesAsTheyArePublished) {
  // NOLINTBEGIN(bugprone-suspicious-missing-comma): long texts take two lines
  for (const std::string bytes :
       {"[[0, 0, 1, 2],\n [1, 1, 0, 2],\n [2, 2, 1, 0]]\n", "{{0,0,1,2},{1,1,0,2},{2,2,1,0}}",
        "# found by search\nA = np.array([\n  [0, 0, 1, 2],  # first\n  [1, 1,\n 0, 2],\n  [2, 2, "
        "1, 0],\n])\n",
        "int a[3][4] = {{0,0,1,2}, {1,1,0,2}, {2,2,1,0}};", "[[0 0 1 2]\n [1 1 0 2]\n [2 2 1 0]]",
        "[0 0 1 2]\n[1 1 0 2]\n[2 2 1 0]\n", "[0 0 1 2; 1 1 0 2\n 2 2 1 0];", "0012\n1102\n2210\n",
        "An array\n0012\r\n1102\r\n\r\n2210",
        "\\[ A = \\begin{pmatrix} 0&0&1&2\\\\ 1&1&0&2 \\\\[2pt] 2&2&1&0 \\end{pmatrix} \\]",
        "% \\begin{array}\n\\begin{array}{|c|c|c|c|}\\hline\n0&0&1&2\\\\\\hline 1&1&0&\\mathbf{2} "
        "% & 3\n\\\\\\hline 2&2&1&0\\\\\\hline\\end{array}"}) {
    EXPECT_EQ(read(bytes, "t.txt"), bare_contents) << bytes;
  }
  for (const std::string bytes :
       {"Our family, where keys are fruit:\n\\begin{tabular}[t]{c|ccc}\\toprule\n & \\textbf{pear} "
        "& Žluť & $7$ \\\\ "
        "\\cmidrule(lr){2-4}\n$h_{1}$ & 0 & 2 & 1 \\\\\n$h_2$ & 1 & 1 & 0 \\\\\n\\end{tabular}\n",
        R"([["h", "pear", "Žluť", 7], ["h1", 0, 2, 1], ["h2", 1, 1, 0]])"}) {
    EXPECT_EQ(read(bytes, "t.tex"), clean_contents) << bytes;
  }
  // NOLINTEND(bugprone-suspicious-missing-comma)
  EXPECT_EQ(read("[[0, 1], [1, 1]][a][x]\nwhere x, a in [2], m = 2\n", "f.txt"),
            read("[[0, 1], [1, 1]]", "t.txt"));
}

TEST(TableFiles, AreRefusedUnlessAllOfAMatrixIsRead) {
  for (const auto& [bytes, message] :
       Cases{{"[[0, 1], [1, 0]", "never closed"},
             {"[[0, 1], [1]]", "missing"},
             {"[[0, 1], [1,, 0]]", "missing"},
             {"[[0, 1], [], [1, 0]]", "empty"},
             {"[[0, 1], 1, 0]", "in no row"},
             {"[[0, 1], [1, 0]] and more", "in no row"},
             {"[[0, 1], [1, [0]]]", "a list stands"},
             {"[[0, 1], [1, 0]]\n[[0, 0], [1, 1]]", "second table"},
             {"[[0, 1], [1, ...]]", "no bucket"},
             {"012\n01\n", "missing"},
             {"012\n1\n210\n", "missing"},
             {R"(\begin{array}{cc} 0&1 \\ 1&0)", "no \\end"},
             {R"(\begin{array}{cc} 0&1 \\ \vdots&\vdots \\ 1&0\end{array})", "no bucket"},
             {R"(\begin{array}{cc} \multicolumn{2}{c}{0} \\ 1&0\end{array})", "multicolumn"},
             {R"(\begin{array}{c|cc} 0&0&1 \\ 0&1&0 \\ 1&0&1\end{array})", "--no-labels"},
             {R"(\begin{matrix} 0&1 \end{matrix} \begin{matrix} 1&0 \end{matrix})",
              "second table"}}) {
    EXPECT_THAT(read(bytes, "t.txt"), HasSubstr(message)) << bytes;
  }
}

TEST(MarkdownFiles, HoldOneFamilyInOnePiece) {
  const std::string table = "|h|a|b|\n|-|-|-|\n|h1|0|1|\n";
  const std::string block = "```\nx mod 3 where x in [5]\n```\n";
  EXPECT_THAT(read(table + "and also\n|h2|0|0|\n", "t.md"), HasSubstr("between two rows"));
  EXPECT_THAT(read(table + "\n" + block, "t.md"), HasSubstr("Keep one family"));
  EXPECT_THAT(read(block + "or\n" + block, "t.md"), HasSubstr("line 5"));
}

TEST(TableFiles, TakeTheirBucketsFromTheValuesOrTheOption) {
  const std::string from_one = "h,a,b\nh1,1,3\n";
  EXPECT_EQ(read(from_one), "1+3 | a: 1 | b: 3");
  EXPECT_EQ(read(from_one, "t.csv", {.buckets = 5}), "0+5 | a: 1 | b: 3");
  EXPECT_EQ(read(from_one, "t.csv", {.buckets = 3}), "1+3 | a: 1 | b: 3");
  EXPECT_THAT(read(from_one, "t.csv", {.buckets = 2}),
              HasSubstr("row 2 (h1), column 3 (b): 3 is outside"));
}

TEST(TableFiles, AnswerQuestionsAboutWords) {
  const Folder folder;
  const std::string path = folder.write("t.csv", clean);
  EXPECT_EQ(run({"expect", "h(pear) = h('Žluť')", path, "--json"}).json("/value"), "1/2");
  EXPECT_EQ(read(run({"expect", "h(7)", path, "--json"}).json("/family")), clean_contents);
}

TEST(FamilyFiles, ReadAlikeHoweverTheyWereSaved) {
  const std::string text =
      "# a line\r\n(a·x + b) mod p  # no second modulus\r\nwhere\r\n  p = 3\r\n  x, a, b in "
      "[p]\r\n";
  const std::string wanted = contents(parse_family("(a*x + b) mod 3 where x, a, b in [3]"));
  for (const std::string& bytes : {text, "\xEF\xBB\xBF" + text, utf16(text)})
    EXPECT_EQ(read(bytes, "f.txt"), wanted);
  EXPECT_EQ(read("Our family:\n\n```\n" + text + "```\nThat is all.\n", "f.md"), wanted);
  EXPECT_THAT(read("x mod 3\nwhere\nx in [q]\n", "f.txt"), HasSubstr("in f.txt, line 3:"));
}

TEST(DelimitedText, ReadsBackTheCellsThatItWrote) {
  EXPECT_TRUE(always(300, [] {
    std::vector<std::string> cells(static_cast<std::size_t>(any_in(2, 5)));
    std::string line;
    for (std::string& cell : cells) {
      cell = "a" +
             *rc::gen::container<std::string>(rc::gen::elementOf(std::string("b,;|\t\n\" "))) + "z";
      line += (line.empty() ? "" : ",") + text::csv_cell(cell);
    }
    const std::string content = "sep=,\n" + line;
    text::Row row;
    RC_ASSERT(text::DelimitedReader(content, "t.csv").next(row));
    RC_ASSERT(row.cells == cells);
  }));
}

}  // namespace
}  // namespace hashproof::testing
