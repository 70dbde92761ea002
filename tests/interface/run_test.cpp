#include "../../interface/run.hpp"

#include <gmock/gmock.h>

#include <map>

#include "../../interface/render/json.hpp"
#include "../../interface/render/text.hpp"
#include "../support/program.hpp"

namespace hashproof::interface {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::StartsWith;

/// A front end without a disk, as a browser has.
class InMemory : public FrontEnd, private text::Files {
 public:
  std::map<std::string, std::string> stored;
  std::vector<std::string> heard;
  bool goes_on = true;

  bool proceed(std::string_view /*work*/, double /*share*/) override { return goes_on; }
  const text::Files& files() const override { return *this; }
  bool replaces(const std::string& output, const std::string& other) const override {
    return output == other;
  }
  void require_writable(const File& /*file*/) override {}
  void save(const File& file) override { stored[file.path] = file.content; }
  void stream(const std::string& path, const std::function<bool(std::FILE*)>& /*fill*/) override {
    throw InvalidInput("cannot write " + path);
  }
  void warn(const std::string& warning) override { heard.push_back(warning); }
  std::vector<File> program_files() const override { throw InvalidInput("there is no program"); }

 private:
  std::string read(const std::filesystem::path& path) const override {
    if (!stored.contains(path)) throw InvalidInput("there is no " + path.string());
    return stored.at(path);
  }
  Entry find(const std::filesystem::path& path) const override {
    if (stored.contains(path)) return {std::filesystem::file_type::regular, stored.at(path).size()};
    return names_in(path).empty() ? Entry() : Entry{std::filesystem::file_type::directory};
  }
  std::vector<std::string> names_in(const std::filesystem::path& folder) const override {
    std::vector<std::string> names;
    for (const auto& [name, content] : stored) {
      const std::filesystem::path path = name;
      if (path.parent_path() == folder) names.push_back(path.filename());
    }
    return names;
  }
  bool are_same(const std::filesystem::path& a, const std::filesystem::path& b) const override {
    return a == b;
  }
};

constexpr const char* small_family = "carter-wegman where p = 17, m = 6";
constexpr const char* small_table = "h,a,b\nh1,0,1\nh2,0,0\n";

TEST(Run, GivesDataAndBlocksAndHandsItsFilesBack) {
  const testing::Folder folder;
  InMemory front_end;
  const Document document = run({"check",
                                 {"universal", small_family},
                                 {{"bound", {"1/2"}}, {"html", {folder.path("page.html")}}},
                                 "as typed"},
                                front_end);
  EXPECT_EQ(document.status, Status::Refuted);
  EXPECT_EQ(document.data["c"].text(), "12/17");
  EXPECT_THAT(text_of(document.blocks), StartsWith("REFUTED  the family is not universal"));
  ASSERT_EQ(document.files.size(), 1U);
  EXPECT_THAT(document.files[0].content, HasSubstr("<code>as typed</code>"));
  EXPECT_FALSE(std::filesystem::exists(document.files[0].path));
}

TEST(Run, ReadsOnlyWhatTheFrontEndHas) {
  InMemory front_end;
  front_end.stored = {
      {"t.csv", small_table},
      {"keys", "\uFEFF3\r\n14\r\n15\r\n"},
      {"sheet.toml",
       "[[question]]\nid = 'q'\nkind = 'verdict'\nproperty = 'universal'\nfamily = 't.csv'"},
      {"class/ann.txt", "q: yes"}};
  EXPECT_EQ(run({"profile", {"t.csv"}}, front_end).data["functions"].text(), "2");
  EXPECT_EQ(run({"perfect build", {"keys"}}, front_end).data["p"].text(), "17");
  const Document graded = run({"homework grade", {"sheet.toml", "class"}}, front_end);
  EXPECT_THAT(text_of(graded.blocks), HasSubstr("ann: 1 of 1"));
  front_end.stored["report"] = json_of(run({"check", {"universal", "t.csv"}}, front_end));
  EXPECT_EQ(run({"verify", {"report"}}, front_end).data["result"].text(), "right");

  const std::string on_disk = testing::source_path("docs/examples/fruit.csv");
  EXPECT_THAT(json_of(run({"profile", {on_disk}}, front_end)), HasSubstr("there is no /"));
}

TEST(Run, KeepsItsCheckpointWithTheFrontEnd) {
  InMemory front_end;
  Request request = {"check", {"universal", small_family}, {{"checkpoint", {"state"}}}};
  front_end.goes_on = false;
  EXPECT_EQ(run(request, front_end).status, Status::Undecided);
  EXPECT_THAT(front_end.stored["state"], HasSubstr("hashproof checkpoint"));
  front_end.goes_on = true;
  EXPECT_EQ(run(request, front_end).status, Status::Success);
  request.arguments[0] = "strong";
  EXPECT_THAT(json_of(run(request, front_end)), HasSubstr("is of another claim"));
}

TEST(Run, PassesWarningsOnAndKeepsThemBesideAnError) {
  InMemory front_end;
  const Document document =
      run({"check", {"universal", "affine where p = 15, m = 2"}, {{"bound", {"z"}}}}, front_end);
  EXPECT_EQ(document.status, Status::BadInput);
  EXPECT_THAT(document.warnings, ElementsAre(StartsWith("p = 15 is not prime")));
  EXPECT_EQ(front_end.heard, document.warnings);
}

TEST(Run, RefusesARequestThatItsCommandDoesNotTake) {
  const std::vector<std::pair<Request, std::string>> cases = {
      {{"chekc"}, "'chekc' is no command"},
      {{"profile"}, "FAMILY is required"},
      {{"profile", {small_family, "more"}}, "'profile' does not expect 'more'"},
      {{"profile", {small_family}, {{"bound", {"1"}}}}, "'profile' has no option '--bound'"},
      {{"profile", {small_family}, {{"FAMILY", {"x"}}}}, "'profile' has no option '--FAMILY'"},
      {{"profile", {small_family}, {{"k", {}}}}, "-k has no value"},
      {{"profile", {small_family}, {{"json", {"false"}}}}, "--json takes no value"},
      {{"profile", {small_family}, {{"k", {"2", "3"}}}}, "-k is given twice"}};
  for (const auto& [request, cause] : cases) {
    InMemory front_end;
    const Document document = run(request, front_end);
    EXPECT_EQ(document.status, Status::BadInput);
    EXPECT_EQ(Json::parse(json_of(document))["error"]["cause"].text(), cause);
    EXPECT_THAT(document.blocks, IsEmpty());
  }
}

TEST(JsonErrors, HaveTheirPartsAsFields) {
  const testing::Ran ran = testing::run({"profile", "x where x in [4],\n é = z", "--json"});
  EXPECT_EQ(ran.exit, 2);
  EXPECT_EQ(ran.json("/command"), "profile");
  EXPECT_EQ(ran.json("/error/place"), R"({"column":6,"line":2,"origin":null,"text":"z"})");
  EXPECT_THAT(ran.messages, StartsWith("error: " + ran.json("/error/cause") + "\n"));
  EXPECT_THAT(ran.messages, HasSubstr(ran.json("/error/cure")));
  EXPECT_EQ(testing::run({"profile", small_family, "--seed", "x", "--json"}).json("/error/option"),
            "seed");
  EXPECT_EQ(testing::run({"nothing", "--json"}).json("/command"), "null");
}

TEST(JsonReports, AreVerifiedWithTheirCommandAndWarnings) {
  const testing::Folder folder;
  std::string report =
      testing::run({"check", "uniform", "affine where p = 9, m = 3", "--json"}).out;
  const auto verified = [&] { return testing::run({"verify", folder.write("r", report)}); };
  EXPECT_THAT(verified().out, HasSubstr("unchecked  the warnings"));
  report.replace(report.find("check"), 5, "trace");
  EXPECT_THAT(verified().out, HasSubstr("fault      command:"));
  report = R"({"schema": 1, "command": "perfect bounds", "verdict": "undecided", "reason": "r"})";
  EXPECT_EQ(verified().exit, 3);
}

}  // namespace
}  // namespace hashproof::interface
