#include <pugixml.hpp>

#include "../../../families/text/unicode.hpp"
#include "../../../proofs/homework/class/html_text.hpp"
#include "../../../proofs/homework/class/zip.hpp"
#include "../../support/property.hpp"
#include "homework_class.hpp"

// What the platforms export, and what they are given.
namespace hashproof::testing {
namespace {

using homework::zip_archive;

constexpr const char* all_right = "q1: 74 _ 71\nq2: 23\n";

TEST_F(HomeworkClass, AnUnfinishedAttemptLeavesAFinishedOne) {
  const std::string rows =
      "s1,X,1,2,5 mins,4.50,74 _ 71,23\ns1,Y,3,-,-,-,-,22\ns2,Y,3,-,-,-,-,23\n";
  EXPECT_EQ(scores(file(
                "class.csv",
                "E-Mail-Adresse,Stand,Begonnen,Beendet,Dauer,Bewertung/4.50,Antwort 1,Antwort 2\n" +
                    rows)),
            "s1 4.5, s2 1.5");
  EXPECT_THAT(messages, AllOf(HasSubstr("last finished attempt, row 2"),
                              HasSubstr("'s2' finished no attempt")));
  EXPECT_EQ(scores(file("class.csv",
                        "student,State,q1,q2\ns1,Finished,,23\ns1,Never submitted,,\ns2,In "
                        "progress,,\ns2,Finished,,23\n")),
            "s1 1.5, s2 1.5");
}

TEST_F(HomeworkClass, GoogleFormsOwnMarksAreNoAnswers) {
  for (const std::string words : {"Score,Feedback", "Punktzahl,Rückmeldung"}) {
    std::string csv = "Timestamp,Username";
    for (const std::string title : {"q1: Table", "q2: Keys"}) {
      csv += "," + title;
      for (const std::string& word : homework::pieces_of(words, ','))
        csv.append("," + title).append(" [" + word + "]");
    }
    csv += "\n1,s1,74 _ 71,-- / 3,Good,,23,23\n";
    EXPECT_EQ(scores(file("class.csv", csv)), "s1 3");
    EXPECT_EQ(scores(file("form.csv.zip", zip_archive({{"form.csv", csv}}))), "s1 3");
  }
}

TEST_F(HomeworkClass, CanvasHeadersCountBeforeTheirOrder) {
  const auto canvas = [&](const std::string& headers) {
    return scores(file("class.csv", "name,id," + headers + "\nA,7,23,0,74 _ 71,0\n"));
  };
  EXPECT_EQ(canvas("12: q2 How many?,1.5,11: q1 The table,3"), "7 4.5");
  EXPECT_EQ(canvas("12: Question 2 How many?,1.5,11: The table,3"), "7 4.5");
  EXPECT_EQ(canvas("12: 2. How many?,1.5,11: (1) The table,3"), "7 4.5");
  EXPECT_EQ(messages, "");
  canvas("12: 2 keys collide when?,1.5,11: The table,3");
  EXPECT_THAT(messages, HasSubstr("taken in order"));
  sheet = file("sheet.toml",
               homework::replaced(two_questions, "id = 'q", "id = '") + "text = 'How many?'");
  EXPECT_EQ(canvas("12: How many?,1,11: The table,2"), "7 4.5");
  sheet = file("sheet.toml",
               std::string(two_questions) + "[[question]]\nkind = 'birthday'\nm = 2\nn = 2");
  EXPECT_THAT(canvas("13: q3 Chance,1,12: How many?,1.5,11: The table,3"),
              HasSubstr("no column for question q1"));
}

TEST_F(HomeworkClass, BlackboardHasARowForEachAnswer) {
  const auto board = [&](const std::string& rows, const std::vector<std::string>& options = {}) {
    return scores(file("class.csv", "Username,Question ID,Question,Answer,Auto Score\n" +
                                        homework::replaced(rows, "#", "Question ID ")),
                  options);
  };
  EXPECT_EQ(board("s1,#1,T,<p>74&nbsp;_ 71</p>\ns1,#2,K,22\ns2,#1,T,<Unanswered>\ns2,#2,K,23\n"),
            "s1 3, s2 1.5");
  EXPECT_EQ(board("s1,#1,T,74 _ 71\ns1,#2,K,22\ns1,#1,T,\ns1,#2,K,23\n"), "s1 1.5");
  EXPECT_THAT(messages, HasSubstr("repeated"));
  const std::string shuffled = "s1,#1,T,74 _ 71\ns1,#2,K,23\ns2,#1,K,23\ns2,#2,T,74 _ 71\n";
  EXPECT_THAT(board(shuffled), HasSubstr("different questions under one number"));
  EXPECT_EQ(board(shuffled, {"--column", "q1=T", "--column", "q2=K"}), "s1 4.5, s2 4.5");
  EXPECT_EQ(board(homework::replaced(homework::replaced(shuffled, ",T", ",q1: T"), ",K", ",q2: K")),
            "s1 4.5, s2 4.5");
  const std::string longer = "s1,#1,Name,Ada\ns1,#2,T,74 _ 71\ns1,#3,K,23\n";
  EXPECT_THAT(board(longer), HasSubstr("not clear which is question q1"));
  EXPECT_EQ(board(longer, {"--column", "q1=2", "--column", "q2=3"}), "s1 4.5");
  EXPECT_THAT(board("s1,#1,T,74 _ 71\n"), HasSubstr("no row for question q2"));
  EXPECT_EQ(scores(file("class.csv", "student,question,answer\ns1,q2,23\ns1,q1,74 _ 71\n")),
            "s1 4.5");
}

TEST_F(HomeworkClass, BrightspacesKeyIsNotTheStudentsAnswer) {
  EXPECT_EQ(
      scores(
          file("class.csv",
               "Org Defined ID,Username,Attempt #,Q #,Q Type,Q Text,Answer,Answer Match\n"
               "1,s1,2,1,WR,T,74 _ 71,\n1,s1,2,2,SA,K,23,22\n1,s1,1,1,WR,T,,\n1,s1,1,2,SA,K,23,23\n"
               "2,s2,1,2,SA,K,23,\n"
               "3,s3,1,2,MC,K,22,UnChecked\n3,s3,1,2,MC,K,23,Checked\n"
               "4,s4,1,2,M-S,K,22,Checked\n4,s4,1,2,M-S,K,23,Checked\n"
               "5,s5,1,2,MAT,K,23,23\n")),
      "s1 3, s2 0, s3 1.5, s4 0, s5 0");
}

TEST_F(HomeworkClass, AnEmptyStudentNumberLosesNobody) {
  EXPECT_EQ(scores(file("class.csv", "ID number,Email,q1,q2\n1,a@x,,23\n,b@x,,23\n")),
            "1 1.5, b@x 1.5");
}

TEST_F(HomeworkClass, ZipsAreReadAsThePlatformsNameThem) {
  const auto zipped = [&](const std::vector<homework::ZipEntry>& entries) {
    return scores(file("all.zip", zip_archive(entries)));
  };
  EXPECT_EQ(zipped({{"Ada One_11_assignsubmission_file/my_answers.txt", all_right},
                    {"Ada One_12_assignsubmission_file_/q2.txt", "23"},
                    {"Bo Lê_13_assignsubmission_file_q2.txt", "23"},
                    {"Bo Lê_13_assignsubmission_onlinetext_onlinetext.html",
                     "<body><p>q1:</p><p>0: 74<br>2: 71</p></body>"},
                    {"__MACOSX/._x", "x"}}),
            "Ada One 11 4.5, Ada One 12 1.5, Bo Lê 4.5");
  EXPECT_EQ(zipped({{"oneada_101_9001_hw_4.txt", all_right},
                    {"twobo_LATE_102_9002_q2-1.txt", "23"},
                    {"twobo_LATE_102_9003_scan.pdf", "%PDF"},
                    {"threecy_103_text.html",
                     "<head><title>q1: x</title></head><h1>q1: Cy</h1><div><p>q2: 23</p></div>"}}),
            "101 4.5, 102 1.5, 103 1.5");
  EXPECT_EQ(zipped({{"week4/s1.txt", all_right}, {"week4/s2/q2.txt", "23"}}), "s1 4.5, s2 1.5");
  EXPECT_EQ(zipped({{"s1/q1.txt", "74 _ 71"}, {"s1/q2.txt", "23"}}), "s1 4.5");
  EXPECT_EQ(
      zipped(
          {{"hw_4_1_a.txt", all_right}, {"hw_4_2_b.txt", all_right}, {"hw_4_3_c.txt", all_right}}),
      "hw_4_1_a 4.5, hw_4_2_b 4.5, hw_4_3_c 4.5");
  file("unpacked/Ada One_11_assignsubmission_file/a.txt", all_right);
  EXPECT_EQ(scores(folder.path("unpacked")), "Ada One 4.5");
}

TEST_F(HomeworkClass, ACopiedNameTakesNobodysMarks) {
  file("all/s1.txt", all_right);
  file("all/s2.txt", "student: s1\nq2: 23");
  EXPECT_EQ(scores(folder.path("all")), "s1 4.5, s2 1.5");
  EXPECT_THAT(messages, HasSubstr("s2.txt says that it is by 's1'"));
}

TEST_F(HomeworkClass, OnlyAWorkbookIsToBeSavedAsCsv) {
  const std::string workbook =
      zip_archive({{"[Content_Types].xml", "x"}, {"xl/workbook.xml", "x"}});
  for (const char* name : {"class.xlsx", "class.csv", "class.zip"})
    EXPECT_THAT(scores(file(name, workbook)), HasSubstr("as CSV")) << name;
  const std::string whole = zip_archive({{"s1.txt", all_right}});
  EXPECT_THAT(scores(file("all.zip", whole.substr(0, whole.size() - 30))),
              AllOf(HasSubstr("damaged zip"), Not(HasSubstr("CSV"))));
  EXPECT_THAT(scores(file("s1.txt", all_right), {"--marks", file("all.zip", whole)}),
              AllOf(HasSubstr("zip archive"), Not(HasSubstr("CSV"))));
}

TEST_F(HomeworkClass, AZipGivesNoMoreThanItsLimits) {
  const auto with_size = [](std::string zip, std::uint32_t size) {
    for (std::size_t at = zip.find("PK\x01\x02"); at != std::string::npos;
         at = zip.find("PK\x01\x02", at + 1)) {
      for (std::size_t byte = 0; byte < 4; ++byte)
        zip[at + 24 + byte] = static_cast<char>(size >> (8 * byte));
    }
    return zip;
  };
  const auto reason = [&](const std::string& zip) {
    return homework("grade", {file("all.zip", zip), "--json"}).json("/unreadable/0/reason");
  };
  const std::string one = zip_archive({{"s1.txt", all_right + std::string(1000, ' ')}});
  EXPECT_THAT(reason(with_size(one, 12)), HasSubstr("damaged"));
  EXPECT_THAT(reason(with_size(one, 1U << 31)), HasSubstr("limit of 4 MiB"));
  std::string wrong_sum = one;
  wrong_sum[wrong_sum.find("PK\x01\x02") + 16] ^= 1;
  EXPECT_THAT(reason(wrong_sum), HasSubstr("damaged"));
  std::vector<homework::ZipEntry> many;
  for (int index = 0; index < 65; ++index) many.push_back({std::to_string(index), all_right});
  EXPECT_THAT(scores(file("all.zip", with_size(zip_archive(many), 4U << 20))),
              HasSubstr("limit of 256 MiB"));
}

TEST(HtmlText, KeepsWhatMayChangeTheAnswer) {
  EXPECT_EQ(homework::html_text("<p dir=\"ltr\">1 -&gt;\n 6 &#8594; <b>7</b></p><p>a < b</p>"),
            "1 -> 6 → 7\na < b");
  EXPECT_EQ(homework::html_text("2<sup>3</sup> <del>9</del> <img src=x> &odd;"),
            "2^{3} <del>9</del> <img src=x> &odd;");
  EXPECT_EQ(homework::html_text("<table><tr><td><p>7</p></td><td></td></tr></table>"), "| 7  |  |");
}

TEST(LabelKey, IsTheSameWithoutItsShortcut) {
  // A zero-width space changes nothing, but is not ASCII.
  EXPECT_TRUE(always(300, [] {
    std::string label;
    for (int count = any_in(0, 8); count > 0; --count)
      label += any_of<std::string>(
          {"Question", "Q", "1", "2", ".", "-", " ", "_", "(", ":", "#", "É", "\"", "/", "*", "?"});
    RC_ASSERT(homework::label_key(label) == homework::label_key("\u200B" + label));
  }));
}

class HomeworkPlatform : public HomeworkClass {
 protected:
  HomeworkPlatform() {
    sheet =
        file("sheet.toml", homework::replaced(two_questions, "ops = 'insert 71 74'",
                                              "ops = 'insert {{k}}'\nvary.k = '3 of 100..999'"));
  }

  std::string answers_of(const std::string& student) const {
    return "q1: " +
           homework("check", {"--student", student, "--json"})
               .json("/questions/0/solution/answer") +
           "\nq2: 23\n";
  }

  /// The results file after the platform's fixed command.
  Ran results(const std::string& format, const std::string& answers) const {
    const Ran ran =
        homework("grade", {folder.path(answers), "--student", "student", "--hints", "--format",
                           format, "--output", folder.path("results/results.json")});
    return {ran.exit, folder.read("results/results.json"), ran.messages};
  }
};

TEST_F(HomeworkPlatform, TheStudentComesFromThePlatformsRecord) {
  file("student/a.txt", answers_of("ada@x"));
  file("data/data.json", R"({"params": {}, "options": {"user": {"uid": "ada@x"}}})");
  EXPECT_EQ(results("prairielearn", "student").json("/score"), "1");
  file("data/data.json", R"({"params": {"student": "bo"}, "options": {"user": {"uid": "ada@x"}}})");
  EXPECT_THAT(results("prairielearn", "student/").json("/format_errors/0"),
              HasSubstr("variant of 'bo'"));
  file("data/data.json", R"({"params": {}, "variant_seed": 5})");
  const Ran nobody = results("prairielearn", "student");
  EXPECT_EQ(nobody.exit, 2);
  EXPECT_THAT(nobody.json("/gradable") + nobody.json("/format_errors/0"),
              AllOf(HasSubstr("false"), HasSubstr("no student is named")));
  file("submission_metadata.json",
       R"({"previous_submissions": [{"email": "x"}], "users": [{"email": "Ada\u0040x"}]})");
  EXPECT_EQ(results("gradescope", "student").json("/score"), "4.5");
}

TEST_F(HomeworkPlatform, AFailureWritesResultsWithoutTheKey) {
  sheet = file("sheet.toml", std::string(two_questions) + "answer = 23 x");
  file("submission/a.txt", all_right);
  const Ran ran = results("gradescope", "submission");
  EXPECT_EQ(ran.json("/score"), "0");
  EXPECT_THAT(ran.json("/output"), AllOf(HasSubstr("TOML"), Not(HasSubstr("23"))));
}

// tests/system/bundle.sh runs the bundle.
TEST_F(HomeworkPlatform, ABundleNeedsAddresses) {
  EXPECT_THAT(homework("generate", {"--students", file("ids.txt", "007"), "--format", "gradescope"})
                  .messages,
              HasSubstr("no e-mail address for '007'"));
}

TEST_F(HomeworkClass, MoodlesBoxesSayWhatTheyWant) {
  sheet = file("sheet.toml",
               "[[question]]\nkind = 'trace'\ntable = 'chaining'\nchain = 'tail'\nm = 3\nops = "
               "'insert 1 4 2'");
  homework("generate", {"--format", "moodle", "--output", folder.path("out")});
  pugi::xml_document moodle;
  ASSERT_TRUE(moodle.load_file(folder.path("out/moodle.xml").c_str()));
  EXPECT_THAT(moodle.select_node("//questiontext/text").node().text().get(),
              AllOf(HasSubstr("_ for an empty chain"), HasSubstr("{1:SHORTANSWER:=1 -&gt; 4~"),
                    Not(HasSubstr("&#"))));
  EXPECT_EQ(scores(file("class.csv",
                        "student,Response 1\ns1,part 1: _; part 2: 1 -> 4; part 3: 2\ns2,\"part 1: "
                        "-; part 2: 1, 4; part 3: 2\"\ns3,part 1: ; part 2: 1 4; part 3: "
                        "2\ns4,part 1: 1; part 2: 4; part 3: 2\n")),
            "s1 1, s2 1, s3 1, s4 0");
}

}  // namespace
}  // namespace hashproof::testing
