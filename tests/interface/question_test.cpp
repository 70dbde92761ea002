#include <fmt/core.h>
#include <gmock/gmock.h>
#include <unistd.h>

#include <array>
#include <map>

#include "../support/program.hpp"

// That the question which is answered is the one that was asked, in every command.
namespace hashproof::testing {
namespace {

using ::testing::HasSubstr;

Ran expect_on_lines(const std::string& question) {
  return run({"expect", question, "affine where p = 7, m = 7", "--json"});
}

TEST(ExpectCommand, ReadsABarBetweenBareComparisonsAsGiven) {
  for (const auto& [question, value] :
       std::map<std::string, std::string>{{"h(2) = 0 | h(1) = 1", "1/7"},
                                          {"h(2) = 0 ∣ h(1) = 1 and h(0) = 2", "1"},
                                          {"h(2) = 0 or h(2) = 1 | not h(1) = 1", "2/7"},
                                          {"h(0) given h(0) > 3", "5"},
                                          {"1 / h(0) = 1 given h(0) != 0", "1/6"},
                                          {"(h(0) = 0) | (h(1) = 0)", "13/49"},
                                          {"(h(0) | h(1)) = 0", "1/49"},
                                          {"(3 | a)", "33/7"},
                                          {"h(0) = h(0) | 1", "3/7"}}) {
    const Ran ran = expect_on_lines(question);
    EXPECT_EQ(ran.json("/value"), value) << question << ran.messages;
    EXPECT_EQ(expect_on_lines(ran.json("/expression")).json("/value"), value) << question;
  }
}

TEST(ExpectCommand, RefusesABarWithTwoReadings) {
  for (const std::string question :
       {"h(2) | h(1) = 1", "(h(2) = 0) | h(1) = 1", "h(2) = 0 | (h(1) = 1)", "h(2) | (h(1) = 1)",
        "h(0) = 0 | h(1) = 0 | h(2) = 0", "(h(2) = 0 | h(1) = 1)", "h(2) = 0 & h(1) = 1",
        "3 | h(0)", "odd(h(0)) | odd(h(1))", "h(0) = 1 and 2 | h(1)", "h(0) = h(1) mod 2",
        "h(0) = 1 given 2 | h(1)"}) {
    EXPECT_THAT(expect_on_lines(question).messages, HasSubstr("two readings")) << question;
  }
  EXPECT_THAT(expect_on_lines("h(0) = 0 | h(1) = 7").messages, HasSubstr("for no function"));
}

TEST(Numbers, ReadAlikeWhereverTheyStand) {
  const Folder folder;
  for (const std::string number : {"4096", "04096", "0x1000", "0X1000", "0b1_0000_0000_0000",
                                   "4_096", "4'096", "4096.0", "4.096e3", "４０９６", "+4096"}) {
    SCOPED_TRACE(number);
    const auto field = [](const std::string& pointer, std::vector<std::string> words) {
      words.emplace_back("--json");
      return run(words).json(pointer);
    };
    EXPECT_EQ(field("/value", {"expect", number, "x mod 2 where x in [2]"}), "4096");
    EXPECT_EQ(field("/steps/0/key", {"trace", "linear", "-m", "7", "insert " + number}), "4096");
    EXPECT_EQ(field("/steps/0/slot", {"trace", "linear", "-m", "7", "--hash",
                                      fmt::format("{0} = {0}, 1 = 0", number), "insert 4096"}),
              "1");
    EXPECT_EQ(field("/value", {"expect", "h(4096)",
                               folder.write("t.csv", fmt::format("h;{0};b\nh1;{0};0\n", number))}),
              "4096");
    EXPECT_NE(field("/slots/4096", {"perfect", "build", folder.write("k.txt", number + "\n5\n")}),
              "absent");
    EXPECT_EQ(field("/buckets", {"check", "uniform", "x where x in [2]", "--buckets", number}),
              "4096");
  }
}

TEST(Numbers, WithThousandsAreNotTakenForSeveralKeys) {
  const auto trace = [](const std::string& keys) {
    return run({"trace", "linear", "-m", "7", "insert " + keys});
  };
  for (const std::string keys : {"1,000", "1,500 2,300", "17, 1,500; find 3", "1,234,056"})
    EXPECT_THAT(trace(keys).messages, HasSubstr("two readings")) << keys;
  for (const std::string keys : {"7,129,300", "1, 000", "1,2,300 4", "7,129\n300,8"})
    EXPECT_EQ(trace(keys).exit, 0) << keys;
}

TEST(Sheets, SayWhetherATableHasLabels) {
  const Folder folder;
  folder.write("t.txt", "0 0 1 2\n1 1 0 2\n2 2 1 0\n");
  const auto grade = [&](const std::string& field) {
    const std::string sheet =
        "[[question]]\nid = 'q1'\nkind = 'verdict'\nproperty = 'perfect'\nn = 2\nfamily = "
        "'t.txt'\n";
    return run({"homework", "grade", folder.write("s.toml", sheet + field),
                folder.write("s1.txt", "q1: yes"), "--json"});
  };
  EXPECT_THAT(grade("").messages, HasSubstr("no-labels"));
  EXPECT_EQ(grade("labels = true").json("/students/0/answers/0/outcome"), "correct");
  EXPECT_EQ(grade("no-labels = true").json("/students/0/answers/0/outcome"), "wrong");
}

TEST(AnswerFiles, LoseNoAnswerToALineThatLooksLikeALabel) {
  const Folder folder;
  const std::string sheet =
      folder.write("s.toml",
                   "[[question]]\nkind = 'birthday'\nm = 365\nchance = '1/2'\n[[question]]\nkind = "
                   "'manual'\ntext = 'Why?'\n"
                   "[[question]]\nkind = 'birthday'\nm = 365\nchance = '1/2'\n");
  const auto outcomes = [&](const std::string& name, const std::string& content) {
    const Ran ran = run({"homework", "grade", sheet, folder.write(name, content), "--json"});
    return ran.json("/students/0/answers/0/outcome") + " " +
           ran.json("/students/0/answers/2/outcome");
  };
  EXPECT_EQ(outcomes("a.txt", "q1: 23\nq2: Let\nq1 = 5 and so on\nq3 gives more\nqed\n"),
            "correct blank");
  EXPECT_EQ(outcomes("a.txt", "q1: 23\nq3: 23\n# bye\nq2: no idea\nq1 was fun\n"),
            "correct correct");
  EXPECT_EQ(outcomes("a.md", "## q1 (1 point) 23\n\n## q3 (1 point)\n23\n"), "correct correct");
  EXPECT_EQ(outcomes("shuffled.csv",
                     "Username,Question 1,Answer 1,Question 2,Answer 2,Question 3,Answer 3\n"
                     "s1,q3: How many?,5,q2: Why?,so,q1: How many?,23\n"),
            "correct wrong");
  EXPECT_EQ(outcomes("no-extension", "student,q1,q2,q3\ns1,23,\"a\n2: b\",23\n"),
            "correct correct");
}

TEST(SweepCommand, ReadsItsFamilyOnceSoThatItMayBeAPipe) {
  std::array<int, 2> ends{};
  ASSERT_EQ(pipe(ends.data()), 0);
  const std::string family = "multiply-shift where a in [2^w]\n";
  ASSERT_EQ(write(ends[1], family.data(), family.size()), std::ssize(family));
  close(ends[1]);
  const Ran ran = run({"sweep", "universal", fmt::format("/dev/fd/{}", ends[0]), "-c", "2",
                       "--over", "w in 1..4, l in 1..w", "--json"});
  close(ends[0]);
  EXPECT_EQ(ran.json("/verdict"), "refuted");
  EXPECT_EQ(ran.json("/skipped"), "0");
}

TEST(SweepCommand, SkipsOnlyWhatTheConstantsAloneMakeMeaningless) {
  const auto sweep = [](const std::string& family) {
    return run({"sweep", "universal", family, "-c", "9", "--over", "n in 1..3", "--json"});
  };
  for (const std::string family :
       {"x mod 3 where x in [n]", "a*x mod 3 where x in [3], a in 1..n-1",
        "x mod (n - 1) where x in [3]", "(x >> (n - 2)) mod 3 where x in [3]",
        "sum(x // (n - 1) for i in [2]) mod 3 where x in [3]",
        "y mod 3 where y = rotl(x, 1, n - 1), x in [3]", "x mod 3 where x in [3 * 2^(n - 2)]",
        "(x + q) mod 3 where q = 6 // (n - 1), x in [3]", "x[1] mod 2 where x in [2]^n"}) {
    const Ran ran = sweep(family);
    EXPECT_EQ(ran.json("/skipped"), "1") << family << ran.messages;
    EXPECT_EQ(ran.json("/skipped_instances/0/where/n"), "1") << family;
  }
  for (const std::string family :
       {"x + n where x in [2], buckets = 4", "6 // (x + 3 - n) mod 3 where x in [3]",
        "(x >> (x + 2 - n)) mod 3 where x in [3]",
        "sum(6 // (3 - i) for i in 0..n) mod 3 where x in [3]",
        "x mod 3 where x in 1..4 if 6 // (x + 2 - n) >= 0", "x mod 3 where x in [2^(n * 30000)]",
        "x mod 3 where x in F_{2^(n * 200)}", "x mod max(n, 2) where m = 2, x in [3]"}) {
    const Ran ran = sweep(family);
    EXPECT_EQ(ran.exit, 2) << family;
    EXPECT_THAT(ran.messages, HasSubstr("in the instance n = 3")) << family;
  }
}

// Its last key costs a few operations, and each other one some thousands.
const std::string uneven =
    "(a + 23 * sum(i for i in [2000 * (x < 19)]) + x) mod 23 where x in [20], a in [23]";

TEST(MaxWork, CountsWhatTheEstimateMissed) {
  for (std::vector<std::string> words : std::vector<std::vector<std::string>>{
           {"check", "universal", uneven, "--method", "exact"},
           {"check", "perfect", "-n", "2", uneven, "--method", "exact"},
           {"check", "distribution", uneven, "--samples", "20"},
           // A set that depends on a parameter is not compiled.
           {"expect", "h(0)", "(x + sum(i for i in [100*a])) mod 23 where x, a in [23]", "--method",
            "exact"},
           {"expect", "sum(i for i in [1000*a]) > 0", "x + a mod 23 where x, a in [23]", "--method",
            "exact"}}) {
    words.insert(words.end(), {"--json", "--max-work", "1e6"});
    const Ran stopped = run(words);
    EXPECT_EQ(stopped.exit, 3) << words[1];
    EXPECT_THAT(stopped.json("/reason"), HasSubstr("stopped at the limit of 1e6")) << words[1];
    words.back() = "1e9";
    EXPECT_EQ(run(words).exit, 0) << words[1];
  }
}

TEST(Memory, BindsSamplingToo) {
  const Ran ran =
      run({"check", "universal", "len(x) + a mod 2^64 where x in [1]^(0..65536), a in [2^64]",
           "--method", "sample", "--memory", "32M", "--json"});
  EXPECT_EQ(ran.exit, 3);
  EXPECT_THAT(ran.json("/reason"), HasSubstr("needs --memory"));
}

TEST(MaxWork, CountsItInVerifyToo) {
  const Folder folder;
  const std::string report =
      folder.write("r.json", run({"check", "universal", uneven, "--json"}).out);
  EXPECT_EQ(run({"verify", report}).exit, 0);
  const Ran stopped = run({"verify", report, "--max-work", "3e6"});
  EXPECT_EQ(stopped.exit, 3);
  EXPECT_THAT(stopped.out, HasSubstr("more than its first estimate"));
}

}  // namespace
}  // namespace hashproof::testing
