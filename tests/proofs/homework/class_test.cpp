#include <pugixml.hpp>

#include "../../../families/text/file.hpp"
#include "homework_class.hpp"

namespace hashproof::testing {
namespace {

TEST_F(HomeworkClass, ExportsGradeAlike) {
  for (const char* content :
       {"student,q1,q2\ns1,74 _ 71,23\ns2,-,23\n",
        "\xEF\xBB\xBFsep=;\r\nQ2;Student ;Q1\r\n23;s1;74,,71\r\n23;s2;\r\n",
        "Sheet 4\n\nstudent\tq1\tq2\nPoints Possible\t3\t1.5\ns1\t74; _; "
        "71\t23\nstudent\tq1\tq2\ns2\t\t23\n",
        "student,q1,q2\n,3,1.5\ns1,\"| 0 | 1 | 2 |\n|---|---|---|\n| 74 | | 71 |\",23\ns2,,23\n",
        "| student | q1 | q2 |\n|---|---|---|\n| s1 | 74 _ 71 | 23 |\n| s2 | | 23 |\n",
        "Last name,First name,ID number,Email address,Question 1,Response 1,Right answer "
        "1,Question 2,Response 2\n"
        "A,B,,s1,Give,part 1: 74; part 2: ; part 3: 71,x,Least,part 1: "
        "23\nC,D,,s2,Give,-,x,Least,23\nOverall average,,,,,,,,\n",
        "Nachname;E-Mail-Adresse;Antwort 1;Antwort 2\nA;s1;74 _ 71;23\nB;s2;-;23\n",
        "name,id,sis_id,attempt,481: Give the table,3.0,482: Least n,1.5\nA,7,s1,2,74 _ "
        "71,0,23,0\nA,7,s1,1,,0,,0\nB,8,s2,1,,0,23,0\n",
        "Name,Student ID,Question 1 Score,Question 1 Response,Question 2 Score,Question 2 "
        "Response\nA,s1,0,74 _ 71,0,23\nB,s2,0,,0,23\n",
        "Timestamp,Email Address,q1: Give the table,q2 (1.5 points)\n1,s1,,\n2,s2,,23\n3,s1,74 _ "
        "71,23\n",
        "student,q1,q1,q2\ns1,,74 _ 71,23\ns2,,,23\n"}) {
    EXPECT_EQ(scores(file("class.csv", content)), "s1 4.5, s2 1.5") << content;
    EXPECT_EQ(scores(file("class.txt", content)), "s1 4.5, s2 1.5") << content;
  }
  const std::string foreign = file("class.csv", "kdo,tabulka,počet\ns1,74 _ 71,23\n");
  EXPECT_EQ(
      scores(foreign, {"--column", "student=kdo", "--column", "q1=Tabulka", "--column", "q2=3"}),
      "s1 4.5");
  EXPECT_EQ(scores(foreign, {"--column", "student=1", "--column", "q1=2", "--column", "q2=none"}),
            "s1 3");
  EXPECT_THAT(scores(foreign), HasSubstr("--column"));
}

TEST_F(HomeworkClass, ARowOfThePointsIsNoStudent) {
  sheet = file("sheet.toml",
               std::string(two_questions) + "[[question]]\nkind = 'birthday'\nm = 2\nn = 2");
  EXPECT_EQ(scores(file("class.csv", "student;q1;q2;q3\nBody;3;1,5;1\ns1;3;23;1\n")), "s1 1.5");
}

TEST_F(HomeworkClass, NoZeroIsSilent) {
  EXPECT_THAT(scores(file("class.csv", "student,q1,qq2\ns1,74 _ 71,23\n")),
              HasSubstr("no column for question q2"));
  const Ran ran = homework(
      "grade",
      {file("class.csv", "student,q1,q2\ns1,74,_,71,23\ns2,photo,23\nS2,photo,22\n"), "--json"});
  EXPECT_THAT(ran.json("/unreadable"),
              AllOf(HasSubstr("more cells than the header"), HasSubstr("'photo'")));
  EXPECT_THAT(ran.messages, HasSubstr("'S2' is repeated"));
  EXPECT_EQ(ran.json("/summary/questions/1/mistakes/0/count"), "1");
}

TEST_F(HomeworkClass, FoldersAndFiles) {
  file("all/a.txt", "My answers\nQ1:\n0: 74\n2: 71\n\nQuestion 2) 23\n");
  file("all/b.md", "## q1\n```\n74 _ 71\n```\n**q2:** 23\n");
  file("all/c@example.org/q2.txt", "23");
  file("all/d.pdf", "%PDF-1.4");
  file("all/e.txt", "student: f\n1. 74 _ 71\n2. 23\n");
  file("all/.DS_Store", "x");
  std::filesystem::create_symlink(folder.path("all/a.txt"), folder.path("all/g.txt"));
  EXPECT_EQ(scores(folder.path("all")), "a 4.5, b 4.5, c@example.org 1.5, d 0, f 4.5, g 0");
  EXPECT_THAT(homework("grade", {folder.path("all")}).out, HasSubstr("d.pdf is not plain text"));
  EXPECT_EQ(scores(folder.path("all/e.txt"), {"--student", "z"}), "z 4.5");
  EXPECT_EQ(scores(folder.path("all"), {"--student", "b"}), "b 4.5");
  EXPECT_THAT(homework("grade", {folder.path("all"), "--student", "z"}).out,
              HasSubstr("several files give different answers"));
}

TEST_F(HomeworkClass, ANumberLabelsAQuestionOnlyWhereItIsNoSlot) {
  sheet = file("sheet.toml", homework::replaced(two_questions, "id = 'q", "id = '"));
  for (const char* content : {"1: 74 _ 71\n2: 23", "1:\n0: 74\n2: 71\n\n2: 23",
                              "1)\n0: 74\n2: 71\n2) 23", "Question 1: 74 _ 71\n2. 23"}) {
    EXPECT_EQ(scores(file("s1.txt", content)), "s1 4.5") << content;
  }
}

TEST_F(HomeworkClass, HintsGiveNoSolutionInAnyFormat) {
  const std::string answers = file("s1.txt", "q1: 71 _ 74\nq2: 20");
  for (const char* format : {"table", "json", "csv", "junit", "gradescope", "prairielearn"}) {
    EXPECT_THAT(homework("grade", {answers, "--format", format}).out,
                AllOf(HasSubstr("74 _ 71"), HasSubstr("23")))
        << format;
    EXPECT_THAT(homework("grade", {answers, "--format", format, "--hints"}).out,
                AllOf(HasSubstr("first wrong step"), Not(HasSubstr("74 _ 71")),
                      Not(HasSubstr("23")), Not(HasSubstr("inserted"))))
        << format;
  }
}

TEST_F(HomeworkClass, PlatformsGetTheirFields) {
  const std::string answers = file("s1.txt", "q1: 74 _ 71\nq2: 20");
  const Ran gradescope = homework("grade", {answers, "--format", "gradescope"});
  EXPECT_EQ(gradescope.json("/score") + gradescope.json("/output_format") +
                gradescope.json("/tests/1/max_score") + gradescope.json("/tests/1/status"),
            "3text1.5failed");
  EXPECT_EQ(homework("grade", {answers, "--format", "prairielearn"}).json("/score"), "0.666667");
  const Ran unread =
      homework("grade", {file("s2.txt", "q1: 74 _ 71\nq2: many"), "--format", "prairielearn"});
  EXPECT_EQ(unread.json("/gradable") + unread.json("/tests"), "falseabsent");
  EXPECT_EQ(homework("grade", {answers, "--format", "prairielearn", "--output",
                               folder.path("results/results.json")})
                .exit,
            0);
  const std::string both = file("class.csv", "student,q1,q2\n=SUM(A1),,\n@b,,\n");
  EXPECT_THAT(homework("grade", {both, "--format", "csv"}).out,
              AllOf(HasSubstr("\n'=SUM(A1),0"), HasSubstr("\n'@b,0")));
  EXPECT_EQ(homework("grade", {both, "--format", "gradescope"}).exit, 2);
  EXPECT_THAT(homework("grade", {both, "--output", both}).messages, HasSubstr("would replace"));
}

TEST_F(HomeworkClass, TheKeyIsChecked) {
  sheet = file("sheet.toml", std::string(two_questions) + "answer = 23");
  EXPECT_EQ(homework("check", {}).exit, 0);
  sheet = file("sheet.toml", std::string(two_questions) + "answer = 183");
  const Ran ran = homework("check", {"--json"});
  EXPECT_EQ(ran.exit, 1);
  EXPECT_EQ(ran.json("/questions/1/key/differs") + ran.json("/questions/1/solution/answer"),
            "true23");
}

TEST_F(HomeworkClass, AProgramRunsOnlyOnRequest) {
  sheet = file("sheet.toml",
               "[[question]]\nkind = 'program'\nfile = 'set.sh'\nrun = 'sh set.sh'\nsequences = 1");
  file("all/s1/set.sh", ": > " + folder.path("ran"));
  EXPECT_THAT(homework("grade", {folder.path("all")}).out, HasSubstr("only under --run-programs"));
  EXPECT_FALSE(std::filesystem::exists(folder.path("ran")));
  EXPECT_THAT(homework("grade", {folder.path("all"), "--run-programs"}).out, HasSubstr("wrong"));
  EXPECT_TRUE(std::filesystem::exists(folder.path("ran")));
}

TEST_F(HomeworkClass, EachQuestionIsSolvedOnce) {
  const homework::Sheet parsed = homework::parse_sheet(std::string(two_questions), "sheet.toml");
  homework::Solver solver(parsed, {}, false);
  homework::Submissions submissions;
  for (int index = 0; index < 50; ++index)
    submissions.all.push_back({std::to_string(index), {{"74 _ 71"}, {std::to_string(index)}}, ""});
  EXPECT_EQ(homework::grade(solver, submissions).mean, Rational(303, 100));
  EXPECT_EQ(solver.solved(), 2U);
}

TEST_F(HomeworkClass, GradeKnowsTheVariantsThatGenerateWrote) {
  sheet = file("sheet.toml", homework::replaced(two_questions, "ops = 'insert 71 74'",
                                                "ops = 'insert {{k}}'\nvary.k = '2 of 10..99'"));
  const Ran ran = homework("generate", {"--students", file("ids.txt", "s1\n../s_2\n"), "--output",
                                        folder.path("out"), "--json"});
  const std::string first = ran.json("/students/0/questions/0/answer");
  EXPECT_EQ(scores(file("class.csv", "student,q1,q2\nS1," + first + ",\n../s_2," + first + ",\n")),
            "S1 3, ../s_2 0");
  EXPECT_THAT(text::read_bytes(folder.path("out/keys/s1.md")),
              AllOf(HasSubstr(first), HasSubstr("A \\<b\\> \\& 50% \\$x\\_1\\$")));
  EXPECT_THAT(text::read_bytes(folder.path("out/handouts/s1.md")), Not(HasSubstr(first)));
  EXPECT_THAT(text::read_bytes(folder.path("out/handouts/_._s_2.tex")),
              HasSubstr("\\& 50\\% $x_1$"));
  pugi::xml_document moodle;
  ASSERT_TRUE(moodle.load_file(folder.path("out/moodle.xml").c_str()));
  const pugi::xpath_node_set texts =
      moodle.select_nodes("/quiz/question[@type='cloze']/questiontext/text");
  ASSERT_EQ(texts.size(), 3U);
  EXPECT_THAT(texts[2].node().text().get(), HasSubstr("{1:SHORTANSWER:=23~"));
}

}  // namespace
}  // namespace hashproof::testing
