#include <gmock/gmock.h>

#include <pugixml.hpp>

#include "../../interface/commands/commands.hpp"
#include "../../interface/render/junit.hpp"
#include "../support/program.hpp"

// The files that --junit, --html and --svg write. tests/system/pages.py opens the pages in a
// browser.
namespace hashproof::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

std::string xpath_in(const Folder& folder, const std::string& name, const char* query) {
  pugi::xml_document document;
  EXPECT_TRUE(document.load_file(folder.path(name).c_str())) << folder.read(name);
  return pugi::xpath_query(query).evaluate_string(document);
}

TEST(JunitOption, PutsTheWitnessInTheTextOfAFailure) {
  const Folder folder;
  const std::string table = folder.write("t.csv", "h,<b>&]]>,b,c\nh1,0,0,1\nh2,1,1,0\n");
  EXPECT_EQ(run({"check", "universal", table, "--junit", folder.path("j.xml"), "--json"}).exit, 1);
  EXPECT_THAT(xpath_in(folder, "j.xml", "//failure"),
              HasSubstr("keys <b>&]]> and b collide under 2 of 2"));
  EXPECT_EQ(xpath_in(folder, "j.xml", "//testcase/@name"), "hashproof check universal " + table);
  EXPECT_EQ(xpath_in(folder, "j.xml", "//testsuite/@failures"), "1");
  EXPECT_EQ(xpath_in(folder, "j.xml", "count(//*[@time >= 0])"), "3");
}

TEST(JunitOption, NeverPassesWhatIsUndecided) {
  const Folder folder;
  const std::string file = folder.path("j.xml");
  run({"check", "universal", "multiply-shift where w = 30, l = 3", "--method", "enumerate",
       "--junit", file});
  EXPECT_THAT(xpath_in(folder, "j.xml", "//error"), HasSubstr("out of reach"));
  run({"stress", "linear", "--exhaustive", "-m", "50", "--keys", "50", "--junit", file});
  EXPECT_THAT(xpath_in(folder, "j.xml", "//error"), HasSubstr("out of reach"));
  run({"check", "universal", "carter-wegman where p = 5, m = 2", "--junit", file});
  EXPECT_EQ(xpath_in(folder, "j.xml", "count(//error | //failure)"), "0");
}

TEST(JunitOption, HasATestForEachInstanceOfASweep) {
  const Folder folder;
  run({"sweep", "universal", "multiply-shift where l = 3, a in [2^w]", "-c", "2", "--over",
       "w in 2..4", "--junit", folder.path("j.xml")});
  EXPECT_EQ(xpath_in(folder, "j.xml", "//testcase[failure]/@name"), "w = 3");
  EXPECT_EQ(xpath_in(folder, "j.xml", "//testcase[skipped]/@name"), "w = 2");
}

TEST(JunitXml, NumbersRepeatedNamesAndDropsWhatXmlCannotHold) {
  const Folder folder;
  folder.write("j.xml", interface::junit_of({{"s", {{"a", {}, "\x01\xff"}, {"a", {}, ""}}}}, 0));
  EXPECT_EQ(xpath_in(folder, "j.xml", "//testcase[2]/@name"), "a (2)");
  EXPECT_EQ(xpath_in(folder, "j.xml", "//system-out"), "\uFFFD\uFFFD");
}

TEST(OutputOptions, AreOnEveryCommand) {
  for (const interface::Command& command : interface::commands()) {
    for (const std::string_view option : {"--json", "--html", "--svg"})
      EXPECT_EQ(std::ranges::count(command.parameters, option, &interface::Parameter::names), 1)
          << command.name << " " << option;
  }
}

TEST(OutputOptions, RefuseABadPathBeforeAnyWork) {
  const Folder folder;
  const std::string table = folder.write("t.csv", "h,a,b\nh1,0,1\n");
  for (const auto& [option, path] :
       std::vector<std::pair<std::string, std::string>>{{"--junit", table},
                                                        {"--junit", folder.path("none/j.xml")},
                                                        {"--checkpoint", table},
                                                        {"--junit", folder.path("")}}) {
    const Ran ran = run({"check", "universal", table, option, path});
    EXPECT_EQ(ran.exit, 2) << path;
    EXPECT_EQ(ran.out, "");
  }
  EXPECT_THAT(run({"check", "universal", table, "--junit", folder.path("x"), "--checkpoint",
                   folder.path("x")})
                  .messages,
              HasSubstr("also uses that file"));
  EXPECT_EQ(folder.read("t.csv"), "h,a,b\nh1,0,1\n");
}

TEST(CommandLine, AnOptionIsNoValue) {
  for (const auto& [words, message] : std::vector<std::pair<std::vector<std::string>, std::string>>{
           {{"--html", "--json"}, "--html has no value before the option '--json'"},
           {{"--svg=", "--json"}, "--svg has no value"},
           {{"--junit", "-c", "2"}, "write --junit=-c"},
           {{"-c", "--jsn"}, "-c has no value"},
           {{"--checkpoint", "-k3"}, "--checkpoint has no value"},
           {{"--keys", "--json"}, "--keys has no value"},
           {{"--html"}, "Write --html FILE"}}) {
    std::vector<std::string> all = {"check", "universal", "affine where p = 5, m = 5"};
    all.insert(all.end(), words.begin(), words.end());
    const Ran ran = run(all);
    EXPECT_EQ(ran.exit, 2) << message;
    EXPECT_THAT(ran.messages, HasSubstr(message));
  }
  EXPECT_EQ(
      run({"trace", "linear", "-m", "5", "--hash=-k", "insert 1", "--json"}).json("/steps/0/slot"),
      "4");
}

TEST(CommandLine, ASpaceDoesNotJoinTheNumbersOfAFunction) {
  const auto with_outer = [](const std::string& outer) {
    return run({"perfect", "build", source_path("docs/examples/seven-keys.txt"), "--prime", "101",
                "--outer", outer, "--json"});
  };
  EXPECT_EQ(with_outer(" (3, 42, 9) ").json("/outer/b"), "42");
  EXPECT_EQ(with_outer("3 4,9").exit, 2);
}

TEST(CommandLine, AGroupHasHelp) {
  for (const std::vector<std::string>& words : std::vector<std::vector<std::string>>{
           {"homework", "--help"}, {"homework", "-h"}, {"help", "homework"}}) {
    EXPECT_THAT(run(words).out, ::testing::AllOf(HasSubstr("  grade"), Not(HasSubstr("smallest"))));
  }
  EXPECT_THAT(run({"perfect", "--help"}).out, HasSubstr("  smallest"));
  EXPECT_THAT(run({"check", "--help"}).out, HasSubstr("--keys"));
  EXPECT_EQ(run({"homework"}).exit, 2);
}

TEST(SvgOption, WritesWellFormedXmlInWhichKeysStayText) {
  const Folder folder;
  const std::string table = folder.write("t.csv", "h,<b>&{{x}},b',c\nh1,0,0,1\nh2,1,1,0\n");
  const std::string keys = folder.write("k.txt", "<b>&{{x}}\nplain\n");
  for (std::vector<std::string> words :
       std::vector<std::vector<std::string>>{{"check", "universal", table},
                                             {"check", "uniform", table},
                                             {"profile", table},
                                             {"check", "perfect", table, "-n", "2"},
                                             {"perfect", "build", keys},
                                             {"expect", "h(c)", table}}) {
    words.insert(words.end(), {"--svg", folder.path("p.svg"), "--html", folder.path("p.html")});
    const Ran ran = run(words);
    EXPECT_THAT(ran.messages, Not(HasSubstr("figure")));
    EXPECT_THAT(xpath_in(folder, "p.svg", "/svg"), HasSubstr("<b>&{{x}}"))
        << words[0] << ran.messages;
    EXPECT_THAT(folder.read("p.html"), Not(HasSubstr("<b>")));
  }
}

TEST(SvgOption, DrawsEveryKindOfResult) {
  const Folder folder;
  for (auto [words, shown] : std::vector<std::pair<std::vector<std::string>, std::string>>{
           {{"check", "universal", "x where x in [4], m = 4", "-c", "0"},
            "0 is the most that c = 0 allows"},
           {{"check", "strong", "affine where p = 7, m = 7"}, "1/49 is the most"},
           {{"check", "universal", "carter-wegman where p = 2^61 - 1, m = 8"},
            "only 48 around the witness"},
           {{"check", "avalanche", "x * 5 mod 256 where x in [256]"}, "bit 7 flips bit 7: 100.0%"},
           {{"sweep", "universal", "multiply-shift where a in [2^w]", "--over",
             "w in 2..3, l in 1..w"},
            "w = 3, l = 3: refuted, c = 4"},
           {{"sweep", "perfect", "multiplicative where p = 13", "-n", "3", "--over", "m in 5..5"},
            "m = 5: holds"},
           {{"probes", "vich", "-m", "5", "--cellar", "1", "-n", "3"}, "n = 3, m = 5"},
           {{"probes", "bloom", "-m", "16", "-n", "3", "-k", "2"}, "false yes"},
           {{"probes", "direct", "-m", "4", "-n", "2"}, "tests for a hit"},
           {{"trace", "two-pointer", "-m", "5", "insert 0 5 1"}, "begin"},
           {{"trace", "linear", "-m", "100000", "insert 7 100007; erase 7"}, "2 of 100000 slots"},
           {{"perfect", "bounds", "-N", "2^64", "-m", "9", "-n", "3"}, "at least"},
           {{"perfect", "smallest", "-N", "4", "-m", "3", "-n", "3"}, "h2"}}) {
    words.insert(words.end(), {"--svg", folder.path("p.svg")});
    const Ran ran = run(words);
    EXPECT_LE(ran.exit, 1) << ran.messages;
    EXPECT_THAT(ran.messages, Not(HasSubstr("figure")));
    EXPECT_THAT(xpath_in(folder, "p.svg", "/svg"), HasSubstr(shown));
    EXPECT_THAT(folder.read("p.svg"), Not(::testing::ContainsRegex("[ \"MLHV-](nan|inf)")));
  }
}

TEST(Completion, OffersWhatMayComeNext) {
  const auto offers = [](std::vector<std::string> words) {
    words.insert(words.begin(), "--complete");
    return run(words).out;
  };
  EXPECT_EQ(offers({"pr"}), "probes\nprofile\nprove\n");
  EXPECT_EQ(offers({"perfect", "b"}), "bounds\nbuild\n");
  EXPECT_EQ(offers({"check", "d"}), "delta-universal\ndistribution\n");
  EXPECT_EQ(offers({"check", "-c", "2", "strong", "multiply-"}),
            "multiply-add-shift\nmultiply-shift\n");
  EXPECT_EQ(offers({"check", "perfect", "--cou"}), "--count\n");
  EXPECT_EQ(offers({"trace", "linear", "--erase", "t"}), "tombstone\n");
  EXPECT_EQ(offers({"check", "strong", "--html", ""}), "");
}

TEST(ManPage, HasEveryCommandWithExamplesThatCanBePasted) {
  const std::string page = run({"--man"}).out;
  for (const interface::Command& command : interface::commands())
    EXPECT_THAT(page, HasSubstr(".SS \"hashproof " + std::string(command.name)));
  EXPECT_THAT(page, HasSubstr(R"(\(aqcarter\-wegman where)"));
}

TEST(TableFile, IsSampledAsItIsEnumerated) {
  const Folder folder;
  const std::string file =
      folder.write("table.csv", "h,1,2,3,4,5,6\nf,0,1,2,3,4,4\ng,1,2,3,4,0,0\n");
  for (const std::vector<std::string>& keys : {std::vector<std::string>(), {"--keys", "5", "6"}}) {
    std::vector<std::string> words = {"check",  "universal",  file, "--method",
                                      "sample", "--max-work", "10", "--json"};
    words.insert(words.end(), keys.begin(), keys.end());
    const Ran ran = run(words);
    EXPECT_EQ(ran.json("/witness/keys"), R"(["5","6"])") << ran.out;
  }
}

}  // namespace
}  // namespace hashproof::testing
