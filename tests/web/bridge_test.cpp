#include <gmock/gmock.h>

#include "../../interface/terminal/command_line.hpp"
#include "../../interface/web/bridge/messages.hpp"
#include "../../properties/of_tables/program/program.hpp"
#include "../support/program.hpp"

namespace hashproof::interface {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

constexpr const char* even = "multiply-shift where w = 5, l = 3, a in [2^w]";

Json reply(const Request& request, const Json::Object& files = {}) {
  Json options = Json::Object();
  for (const auto& [name, values] : request.options) options.add(name, values);
  const Json asked = Json::Object{{"command", request.command},
                                  {"arguments", request.arguments},
                                  {"options", options},
                                  {"files", files}};
  return Json::parse(reply_to(asked.to_line(), [](std::string_view, double) {}));
}

TEST(Bridge, GivesTheTerminalsReportWithBlocksAndADrawing) {
  const Json got = reply({"check", {"universal", even}, {{"bound", {"2"}}, {"html", {"a.html"}}}});
  EXPECT_EQ(got["status"].text(), "1");
  EXPECT_EQ(got["report"].text(),
            testing::run({"check", "universal", even, "-c", "2", "--json"}).out);
  EXPECT_EQ(got["blocks"].items().at(0)["tone"].text(), "bad");
  EXPECT_THAT(got["files"]["a.html"].text(), HasSubstr("the least c that holds"));
  EXPECT_THAT(got["drawing"].text(), HasSubstr("<svg"));
  EXPECT_THAT(got["drawing"].text(), Not(HasSubstr("the least c that holds")));
  EXPECT_TRUE(reply({"profile", {even}})["drawing"].is_null());
}

TEST(Bridge, PlacesAMistakeAndNamesOptionsAsThePageDoes) {
  EXPECT_EQ(
      reply({"read", {"x + q where x ∈ [4]"}})["mistake"]["place"].to_line(),
      Json(Json::Object{{"before", "x + "}, {"text", "q"}, {"after", " where x ∈ [4]"}}).to_line());
  EXPECT_EQ(reply({"check", {"independent", even}})["mistake"]["cure"].text(),
            "Add “k”, as in “k” = 3.");
  EXPECT_EQ(reply({"check", {"universal", even}, {{"bound", {"z"}}}})["mistake"]["option"].text(),
            "bound");
}

TEST(Bridge, WritesACommandLineThatAsksTheSame) {
  const std::vector<Request> requests = {
      {"check",
       {"universal", "-x mod 3\nwhere x in [9]"},
       {{"keys", {"0", "[1, 2]"}}, {"k", {"-1"}}}},
      {"trace", {"linear", "insert 'a b' $x"}, {{"m", {"5"}}, {"each", {}}}},
      {"perfect build", {"my keys"}, {{"inner", {"0:1,0,2", "1:1,0,3"}}}}};
  for (const Request& request : requests) {
    const auto words = program::split_command(reply(request)["commandLine"].text(), "line");
    const auto again = std::get<Request>(parse_command_line({words.begin() + 1, words.end()}));
    EXPECT_EQ(again.command, request.command);
    EXPECT_EQ(again.arguments, request.arguments);
    EXPECT_EQ(again.options, request.options);
  }
}

TEST(Bridge, ReadsOnlyItsOwnFilesAndReturnsWhatWasWritten) {
  const Json::Object files = {
      {"t.csv", "h,a,b\nh1,0,1\nh2,0,0\n"},
      {"s.toml",
       "[[question]]\nid = 'q'\nkind = 'verdict'\nproperty = 'universal'\nfamily = './t.csv'"},
      {"class/ann/q.txt", "q: yes"},
      {"class/bob.txt", "q: no"}};
  const Json grades =
      Json::parse(reply({"homework grade", {"s.toml", "class/"}}, files)["report"].text());
  EXPECT_EQ(grades["summary"]["mean"].text(), "0.5");
  EXPECT_THAT(
      reply({"profile", {testing::source_path("docs/examples/fruit.csv")}})["mistake"]["cause"]
          .text(),
      HasSubstr("no such file is open"));
  const Json smallest =
      reply({"perfect smallest",
             {},
             {{"N", {"6"}}, {"m", {"4"}}, {"n", {"4"}}, {"cnf", {"c"}}, {"drat", {"d"}}}});
  EXPECT_THAT(smallest["files"]["d"].text(), HasSubstr("0\n"));
}

TEST(Bridge, LeavesWhatNeedsAProcessUndecidedAndGivesTheCommand) {
  const Json got = reply({"stress", {}, {{"program", {"python3 table.py"}}}});
  EXPECT_EQ(got["status"].text(), "3");
  EXPECT_THAT(got["blocks"].items().at(1)["text"].text(), HasSubstr("needs a process"));
  EXPECT_EQ(got["blocks"].items().at(2)["text"].text(),
            "hashproof stress --program 'python3 table.py'");

  const Json practice =
      reply({"homework practise", {"s.toml"}, {{"answer", {"q=print(1)"}}}},
            {{"s.toml",
              "[[question]]\nid = 'q'\nkind = 'program'\nfile = 't.py'\nrun = 'python3 t.py'"}});
  EXPECT_THAT(practice["report"].text(), HasSubstr("s.toml answers.txt --run-programs"));
}

TEST(Bridge, DecodesFilesAsTheCommandsDo) {
  using namespace std::string_literals;
  EXPECT_EQ(Json::parse(decoded_file("a",
                                     "\xFF\xFE"
                                     "1\0\r\0\n\0"s))["text"]
                .text(),
            "1\n");
  EXPECT_THAT(decoded_file("a", "caf\xE9"), HasSubstr("Windows-1252"));
  EXPECT_THAT(Json::parse(decoded_file("a.xlsx", "PK\x03\x04"))["mistake"]["cause"].text(),
              HasSubstr("a.xlsx is a workbook"));
}

}  // namespace
}  // namespace hashproof::interface
