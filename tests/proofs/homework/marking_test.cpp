#include "../../../families/text/delimited.hpp"
#include "../../../families/text/file.hpp"
#include "../../../families/text/wording.hpp"
#include "../../support/property.hpp"
#include "homework_class.hpp"

// The teacher's own marks, and the ids of the variants.
namespace hashproof::testing {
namespace {

using Cells = std::vector<std::string>;

class HomeworkReview : public HomeworkClass {
 protected:
  HomeworkReview() {
    sheet =
        file("sheet.toml",
             std::string(two_questions) +
                 "[[question]]\nkind = 'manual'\npoints = 2\ntext = 'Why?'\nanswer = 'Pigeons'");
  }

  Ran write_review(const std::string& answers, Cells options = {}) const {
    options.insert(options.end(), {answers, "--review", review});
    return homework("grade", options);
  }

  /// As a spreadsheet would: opens the review, lets `edit` at each row, and saves it.
  void fill(const std::function<void(Cells&)>& edit, char separator = ',') const {
    text::Warnings ignored;
    const std::string content = "sep=,\n" + text::decode(folder.read("review.csv"), "", ignored);
    text::DelimitedReader reader(content, "");
    std::string saved;
    for (text::Row row; reader.next(row);) {
      if (row.number > 1) edit(row.cells);
      for (const std::string& cell : row.cells) saved += text::csv_cell(cell) + separator;
      saved += "\r\n";
    }
    file("review.csv", saved);
  }

  std::string marked(const std::string& rows) {
    return scores(
        file("class.csv", "student,q1,q2,q3\n007,photo,22,Because\ns2,,23,\n"),
        {"--marks", file("marks.csv", "student,question,answer,points,comment\n" + rows)});
  }

  std::string review = folder.path("review.csv");
};

TEST_F(HomeworkReview, MarksReachEveryFormat) {
  const std::string answers = file("s1.txt", "q1: photo\nq2: 23\nq3: Because");
  EXPECT_THAT(write_review(answers, {"--format", "csv"}).messages, HasSubstr("pass --marks"));
  EXPECT_THAT(folder.read("review.csv"),
              AllOf(::testing::StartsWith("student,question,answer,points,comment,"),
                    HasSubstr("\ns1,q1,photo,,,3,"), HasSubstr("Pigeons"), Not(HasSubstr(",q2,"))));
  EXPECT_THAT(homework("grade", {answers, "--format", "junit"}).out, HasSubstr("<skipped"));
  fill(
      [](Cells& row) {
        std::tie(row[3], row[4]) =
            row[1] == "q1" ? std::pair("3", "") : std::pair("0,75", "Half <a> proof");
      },
      ';');
  for (const char* format : {"table", "json", "csv", "junit", "gradescope", "prairielearn"}) {
    const Ran ran = homework("grade", {answers, "--marks", review, "--format", format, "--hints"});
    EXPECT_THAT(ran.out, AllOf(HasSubstr("0.75"), HasSubstr("Half "), Not(HasSubstr("Pigeons"))))
        << format;
    EXPECT_EQ(ran.messages, "") << format;
  }
  EXPECT_EQ(scores(answers, {"--marks", review, "--pages", folder.path("pages")}), "s1 5.25");
  EXPECT_THAT(folder.read("pages/s1.html"), HasSubstr("Half &lt;a&gt; proof"));
  EXPECT_EQ(homework("check", {}).exit, 0);
}

TEST_F(HomeworkReview, AMarkOutlivesAnySpreadsheetButNotAChange) {
  EXPECT_TRUE(always(25, [&] {
    const Cells texts = {"1/2",    "007",          "7",       "=SUM(A1)",
                         "-3",     "@x",           "+1 it's", "1e5",
                         "Nguyễn", "a, \"b\"\n c", "TRUE",    "12345678901234567890"};
    const Cells ids = {
        "007", "7", "Nguyễn", "=1+1", "12345678901234567890", "12345678901234567891"};
    const auto changed = static_cast<std::size_t>(any_in(0, 5));
    std::string before = "student,q1,q2,q3\n";
    std::string after = before;
    Cells expected;
    for (std::size_t index = 0; index < ids.size(); ++index) {
      const std::string answer = any_of(texts);
      before += ids[index] + ",,23," + text::csv_cell(answer) + "\n";
      after += ids[index] + ",,23," + text::csv_cell(answer + (index == changed ? "0" : "")) + "\n";
      expected.push_back(ids[index] +
                         (index == changed ? " 1.5" : " 2." + std::to_string(index + 1)));
    }
    std::filesystem::remove(review);
    write_review(file("class.csv", before));
    const bool converts = any_in(0, 1) == 1;
    int points = 6;
    fill(
        [&](Cells& row) {
          for (std::string& cell : row) {
            RC_ASSERT(cell.find_first_of("=+-@") != 0U);
            if (!converts) continue;
            if (cell.starts_with('\'')) cell.erase(0, 1);
            for (const auto& [from, to] :
                 {std::pair("1/2", "02-Jan"), {"007", "7"}, {"ễ", "?"}, {"1e5", "100000"}})
              cell = homework::replaced(cell, from, to);
            if (cell.starts_with("1234")) cell = "1.23457E+19";
          }
          row[3] = std::to_string(points / 10) + "." + std::to_string(points % 10);
          ++points;
        },
        any_of<char>({',', ';', '\t'}));
    RC_ASSERT(scores(file("class.csv", after), {"--marks", review}) == text::joined(expected));
    RC_ASSERT(messages.find("has changed since it was marked") != std::string::npos);
  }));
}

TEST_F(HomeworkReview, AReplacedPhotoIsAChangedAnswer) {
  file("all/s1/a.txt", "q1: 74 _ 71\nq2: 23\nq3: see the scan");
  file("all/s1/scan.pdf", "%PDF 1");
  write_review(folder.path("all"));
  fill([](Cells& row) { row[3] = "2"; });
  EXPECT_EQ(scores(folder.path("all"), {"--marks", review}), "s1 6.5");
  file("all/s1/scan.pdf", "%PDF 2");
  EXPECT_EQ(scores(folder.path("all"), {"--marks", review}), "s1 4.5");
}

TEST_F(HomeworkReview, RowsThatTheTeacherWrites) {
  EXPECT_EQ(marked("7,Q1,photo,2.5,\n007,q2,,1,Close\ns2,q3,,,Missing\n"), "007 3.5, s2 1.5");
  EXPECT_EQ(marked("007,q1,photo,2.50E-01,\nTotal,,,0.25,\n"), "007 0.25, s2 1.5");
  EXPECT_EQ(messages, "");
  EXPECT_EQ(marked("007,q1,video,3,\ns9,q1,,3,\ns2,q9,,1,\n"), "007 0, s2 1.5");
  EXPECT_THAT(messages,
              AllOf(HasSubstr("row 2 is not applied: the answer of '007' to q1 has changed"),
                    HasSubstr("no answers of 's9'"), HasSubstr("no question 'q9'")));
  EXPECT_THAT(marked("007,q1,photo,3.5,\n"), HasSubstr("at most 3"));
  for (const std::string points : {"1/2", "02-Jan", "-1", "50%", "1 or 2"})
    EXPECT_THAT(marked("007,q1,photo," + points + ",\n"), HasSubstr("row 2: the points cannot be"));
  EXPECT_THAT(marked("007,q1,photo,1,5,\n"), HasSubstr("two readings"));
  EXPECT_THAT(marked("007,q1,photo,1,5,Good\n"), HasSubstr("more cells"));
  EXPECT_THAT(marked("007,q1,photo,1,\n007,q1,photo,2,\n"), HasSubstr("give different points"));
}

TEST_F(HomeworkReview, ACopiedRowMarksWhomItNames) {
  const std::string answers = file("class.csv", "student,q1,q2,q3\ns1,,,Because\ns2,,22,\n");
  write_review(answers);
  fill([](Cells& row) {
    std::tie(row[0], row[1], row[2], row[3]) = std::tuple("s2", "q2", "22", "1");
  });
  EXPECT_EQ(scores(answers, {"--marks", review}), "s1 0, s2 1");
}

TEST_F(HomeworkReview, NoCommandLosesAMark) {
  write_review(file("class.csv", "student,q1,q2,q3\ns1,,,Because\ns2,,,So\ns3,,,Thus\n"));
  fill([](Cells& row) { std::tie(row[3], row[4]) = std::pair("1.125", "-1 for " + row[0]); });
  const std::string later = file("class.csv", "student,q1,q2,q3\ns1,,,Because\ns2,,,Hence\n");
  EXPECT_THAT(write_review(later).messages, HasSubstr("would replace your marks"));
  EXPECT_THAT(homework("grade", {later, "--output", review}).messages,
              HasSubstr("would replace your marks"));
  EXPECT_THAT(homework("grade", {later, "--review", later}).messages, HasSubstr("would replace"));
  EXPECT_EQ(write_review(later, {"--marks", review}).exit, 0);
  const std::string rewritten = folder.read("review.csv");
  EXPECT_THAT(rewritten,
              AllOf(HasSubstr("s1,q3,Because,1.125,'-1 for s1"), HasSubstr("s2,q3,Hence,,,"),
                    HasSubstr("s2,q3,So,1.125,"), HasSubstr("s3,q3,Thus,1.125,")));
  write_review(later, {"--marks", review});
  EXPECT_EQ(folder.read("review.csv"), rewritten);
  EXPECT_THAT(homework("grade", {later, "--marks", review, "--student", "s1", "--json"}).out,
              Not(HasSubstr("s3")));
  fill([](Cells& row) { row.back() = "2"; });
  EXPECT_THAT(scores(later, {"--marks", review}), HasSubstr("newer hashproof"));
}

TEST_F(HomeworkReview, AProofMaySpeakOfAnotherAnswer) {
  const std::string proof = "Suppose not.\n# Case 1\nq2 shows that keys collide.\n2. So they do.";
  const Ran ran =
      homework("grade", {file("s1.txt", "q2: 23\nq3: " + proof + "\nq1) 74 _ 71"), "--json"});
  EXPECT_EQ(ran.json("/students/0/score"), "4.5");
  EXPECT_EQ(ran.json("/students/0/answers/2/answer"), proof);
}

TEST_F(HomeworkReview, AProofOnPaperIsNotBlank) {
  write_review(file("class.csv", "student,q1,q2\ns1,,23\n"), {"--column", "q3=none"});
  EXPECT_THAT(folder.read("review.csv"), HasSubstr("\ns1,q3,,,,2,"));
}

TEST_F(HomeworkReview, AStoredReviewStillApplies) {
  EXPECT_EQ(scores(file("class.csv", "student,q1,q2,q3\n007,,,1/2\nNguyễn,,,\"Two\n lines\"\n"),
                   {"--marks", source_path("tests/interface/stored/review-1.csv")}),
            "007 1.5, Nguyễn 2");
}

class HomeworkIds : public HomeworkClass {
 protected:
  HomeworkIds() { ask("kind = 'trace'"); }

  void ask(const std::string& kind) {
    sheet = file("sheet.toml",
                 "[[question]]\n" + kind +
                     "\ntable = 'linear'\nm = 11\nops = 'insert {{k}}'\nvary.k = '5 of 20..999'");
  }

  /// A class in which each student answers the variant of the second id rightly.
  std::string answering(const std::vector<std::pair<std::string, std::string>>& students,
                        const std::string& header = "student") const {
    std::string csv = header + ",q1\n";
    for (const auto& [cells, id] : students)
      csv +=
          cells + "," +
          text::csv_cell(
              homework("check", {"--student", id, "--json"}).json("/questions/0/solution/answer")) +
          "\n";
    return file("class.csv", csv);
  }
};

TEST_F(HomeworkIds, OtherKeysStopTheRunWithTheCause) {
  EXPECT_THAT(scores(answering({{"1001", "1001"}, {"1002", "1002"}, {"42", "0042"}})),
              AllOf(HasSubstr("variant of '0042'"), HasSubstr("leading zeros")));
  EXPECT_THAT(scores(answering({{"a@x", "1"}, {"b@x", "2"}})),
              AllOf(HasSubstr("2 of 2 students"), HasSubstr("e-mail addresses")));
  EXPECT_THAT(scores(answering({{"1,a@x", "a@x"}}, "SID,Email")),
              HasSubstr("made from the column 'Email'"));
  EXPECT_THAT(scores(answering({{"a@x", "a"}})), HasSubstr("without its domain"));
}

TEST_F(HomeworkIds, SoDoPathsThatFitAnotherId) {
  ask("kind = 'path'");
  std::vector<std::pair<std::string, std::string>> lost;
  std::vector<std::pair<std::string, std::string>> kept;
  for (int id = 10; id < 22; ++id) {
    lost.emplace_back(std::to_string(id), "0" + std::to_string(id));
    kept.emplace_back(std::to_string(id), id % 3 == 0 ? "x" : std::to_string(id));
  }
  EXPECT_THAT(scores(answering(lost)), HasSubstr("leading zeros up to 3 digits"));
  EXPECT_THAT(scores(answering(kept)), HasSubstr("10 1, 11 1"));
  EXPECT_EQ(messages, "");
}

TEST_F(HomeworkIds, OneCopiedTableGoesToTheTeacher) {
  const Ran ran = homework("grade", {answering({{"a", "a"}, {"b", "a"}}), "--json"});
  EXPECT_EQ(ran.json("/students/0/score") + ran.json("/students/1/answers/0/outcome"),
            "1unreadable");
  EXPECT_THAT(ran.messages, HasSubstr("not in the variant of 'b'"));
}

TEST_F(HomeworkIds, OwnKeysInWrongSlotsAreOnlyWrong) {
  EXPECT_TRUE(always(20, [&] {
    const std::string id = std::to_string(any_in(1, 999));
    Cells slots = homework::pieces_of(
        homework("check", {"--student", id, "--json"}).json("/questions/0/solution/answer"), ' ');
    std::ranges::rotate(slots, slots.begin() + any_in(1, 10));
    slots[static_cast<std::size_t>(any_in(0, 10))] = std::to_string(any_in(0, 999));
    RC_ASSERT(scores(file("class.csv", "student,q1\n" + id + "," + text::joined(slots, " "))) ==
              id + " 0");
    RC_ASSERT(messages.empty());
  }));
}

TEST_F(HomeworkIds, TheRosterFindsEachStudentOrStops) {
  homework(
      "generate",
      {"--students",
       file("r.csv",
            "First name,Last name,SID,Email\nAda,One,007,a@x\nBo,Two,008,b@x\nBo,Two,009,c@x\n"),
       "--output", folder.path("out")});
  const Cells roster = {"--students", folder.path("out/variants.csv")};
  EXPECT_EQ(scores(answering({{"A@x", "007"}, {"008", "008"}}), roster), "007 1, 008 1");
  EXPECT_THAT(messages, HasSubstr("no answers of '009'"));
  EXPECT_EQ(scores(answering({{"\"One, Ada\"", "007"}}), roster), "007 1");
  EXPECT_EQ(scores(answering({{"Ada One", "007"}, {"b@x", "008"}}),
                   {roster[0], roster[1], "--student", "007"}),
            "007 1");
  EXPECT_THAT(scores(answering({{"Bo Two", "008"}}), roster), HasSubstr("does not list 'Bo Two'"));
  EXPECT_THAT(scores(answering({{"7", "007"}}), roster), HasSubstr("leading zeros"));
  EXPECT_THAT(scores(answering({{"007", "007"}, {"a@x", "007"}}), roster),
              HasSubstr("both belong to '007'"));
  EXPECT_THAT(scores(answering({{"007", "x"}, {"008", "y"}, {"009", "z"}}), roster),
              HasSubstr("its seed"));
  EXPECT_THAT(scores(answering({{"d@x", "007"}}), {"--students", file("ids.txt", "007")}),
              HasSubstr("no e-mail addresses"));
}

}  // namespace
}  // namespace hashproof::testing
