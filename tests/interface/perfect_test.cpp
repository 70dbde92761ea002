#include <fmt/core.h>
#include <gmock/gmock.h>

#include <cstdlib>
#include <set>
#include <sstream>

#include "../../families/error.hpp"
#include "../../families/text/file.hpp"
#include "../../interface/terminal/output_file.hpp"
#include "../support/program.hpp"

namespace hashproof::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::StartsWith;
using Words = std::vector<std::string>;
using Clause = std::vector<int>;

/// The clauses of DIMACS or DRAT text. Deletions are skipped, which only leaves more to use.
std::vector<Clause> clauses_of(const std::string& path) {
  std::vector<Clause> clauses;
  std::istringstream lines(text::read_bytes(path));
  for (std::string line; std::getline(lines, line);) {
    if (line.find_first_of("cpd") == 0) continue;
    std::istringstream literals(line);
    clauses.emplace_back();
    for (int literal = 0; literals >> literal && literal != 0;) clauses.back().push_back(literal);
  }
  return clauses;
}

bool follows_by_unit_propagation(const std::vector<Clause>& known, const Clause& lemma) {
  std::set<int> refuted(lemma.begin(), lemma.end());
  for (std::size_t before = SIZE_MAX; before != refuted.size();) {
    before = refuted.size();
    for (const Clause& clause : known) {
      int open = 0;
      int last = 0;
      for (const int literal : clause) {
        if (refuted.contains(literal)) continue;
        ++open;
        last = literal;
      }
      if (open == 0) return true;
      if (open == 1) refuted.insert(-last);
    }
  }
  return false;
}

bool refutes(const std::vector<Clause>& proof, std::vector<Clause> formula) {
  for (const Clause& lemma : proof) {
    if (!follows_by_unit_propagation(formula, lemma)) return false;
    if (lemma.empty()) return true;
    formula.push_back(lemma);
  }
  return false;
}

std::ptrdiff_t files_in(const Folder& folder) {
  return std::distance(std::filesystem::directory_iterator(folder.path("")), {});
}

TEST(CheckPerfectCommand, ReportsTheFirstSetAndTheCount) {
  const Ran ran = run(
      {"check", "perfect", "multiplicative where p = 13, m = 4", "-n", "3", "--count", "--json"});
  EXPECT_EQ(ran.exit, 1);
  EXPECT_EQ(ran.json("/n"), "3");
  EXPECT_EQ(ran.json("/witness/keys"), R"(["1","3","9"])");
  EXPECT_EQ(ran.json("/failing_sets"), "4");
  EXPECT_EQ(run({"check", "perfect", ran.json("/family"), "-n", "3", "--count", "--json"}).out,
            ran.out);
}

TEST(CheckPerfectCommand, AFruitlessSearchIsNoSuccess) {
  const Ran ran = run({"check", "perfect", "multiplicative where p = 10007, m = 30", "-n", "5",
                       "--max-work", "1000000"});
  EXPECT_EQ(ran.exit, 3);
  EXPECT_THAT(ran.out, StartsWith("UNREFUTED"));
}

TEST(CheckPerfectCommand, SamplingOnRequestNeverSaysHolds) {
  const Ran ran = run({"check", "perfect", "multiplicative where p = 13, m = 5", "-n", "3",
                       "--method", "sample", "--sample-work", "1000000"});
  EXPECT_EQ(ran.exit, 0);
  EXPECT_THAT(ran.out, StartsWith("UNREFUTED"));
}

TEST(PerfectSmallestCommand, WritesRowsThatCheckAndAProofThatFollows) {
  const Folder folder;
  const std::string rows = folder.path("rows.csv");
  const std::string cnf = folder.path("a.cnf");
  const std::string drat = folder.path("a.drat");
  for (const std::string keys : {"3", "4", "7"}) {
    const Ran ran = run({"perfect", "smallest", "-N", keys, "-m", "3", "-n", "3", "--csv", rows,
                         "--cnf", cnf, "--drat", drat});
    EXPECT_EQ(ran.exit, 0);
    EXPECT_EQ(run({"check", "perfect", rows, "-n", "3"}).exit, 0);
    EXPECT_TRUE(refutes(clauses_of(drat), clauses_of(cnf))) << keys;
  }
  EXPECT_FALSE(refutes({{}}, clauses_of(cnf)));
  EXPECT_THAT(text::read_bytes(cnf), HasSubstr(fmt::format(" {}\n", clauses_of(cnf).size())));
  EXPECT_EQ(files_in(folder), 3);
}

TEST(PerfectSmallestCommand, ReportsTheIntervalWhenTimeRunsOut) {
  const Ran ran =
      run({"perfect", "smallest", "-N", "18", "-m", "3", "-n", "3", "--timeout", "1", "--json"});
  EXPECT_EQ(ran.exit, 3);
  EXPECT_EQ(ran.json("/verdict"), "undecided");
  EXPECT_LT(std::stoi(ran.json("/lower")), std::stoi(ran.json("/upper")));
}

TEST(PerfectBuildCommand, RefutesGivenParametersAndWritesNoHeader) {
  const Folder folder;
  const Ran ran =
      run({"perfect", "build", folder.write("k.txt", "60\n75\n"), "--prime", "101", "--outer",
           "(3, 42, 9)", "--inner", "2:1,0,3", "--emit", folder.path("k.hpp"), "--json"});
  EXPECT_EQ(ran.exit, 1);
  EXPECT_EQ(ran.json("/variant"), "carter-wegman");
  EXPECT_EQ(ran.json("/witness/invariant"), "3");
  EXPECT_EQ(ran.json("/left_out"), R"(["75"])");
  EXPECT_EQ(files_in(folder), 1);
}

TEST(PerfectBuildCommand, EmitsHeadersThatCompileAndFindTheirKeys) {
  const Folder folder;
  std::string includes;
  std::string checks;
  // Each list of keys, the same as C++ literals, and a key that is absent.
  const std::vector<Words> samples = {
      {"0\n18446744073709551615\n9223372036854775808\n7\n", "0u, ~0ull, 1ull << 63, 7u", "8"},
      {"-9223372036854775808\n-1\n5\n", "INT64_MIN, -1, 5", "1"},
      {"\"}; oops\n*/\nback\\\n?\?/\n{name}\nŽ1\n%s\t7\n#if\n",
       R"("\"}; oops", "*/", "back\\", "?\?/", "{name}", "Ž1", "%s\t7", "#if")", "\"back\""}};
  int count = 0;
  for (const Words& sample : samples) {
    for (const std::string variant :
         {"deterministic", "randomized", "carter-wegman", "compact", "quadratic"}) {
      const std::string header = folder.path(fmt::format("{} x.hpp", ++count));
      const Ran ran = run({"perfect", "build", folder.write("k.txt", sample[0]), "--variant",
                           variant, "--emit", header, "--json"});
      ASSERT_EQ(ran.exit, 0) << ran.messages;
      includes += fmt::format("#include \"{}\"\n", header);
      checks += fmt::format(
          "{{ using namespace keys_{}_x_table; const Key all[] = {{{}}}; std::size_t i = 0;\n"
          "  static_assert(!slot_of({}) && slot_count == {});\n"
          "  for (const Key& key : all) if (index_of(key) != i++) return 1; }}\n",
          count, sample[1], sample[2], ran.json("/size"));
    }
  }
  const std::string source = folder.write("main.cpp", includes + "int main() {\n" + checks + "}\n");
  const std::string command = fmt::format(
      "${{CXX:-c++}} -std=c++17 -Wall -Wextra -Wconversion -Wpedantic -Werror '{0}' -o '{1}' && "
      "'{1}'",
      source, folder.path("main"));
  EXPECT_EQ(std::system(command.c_str()), 0);
}

TEST(PerfectCommands, RefuseBadInputWithItsCause) {
  const Folder folder;
  const std::string keys = folder.write("k.txt", "1\n2\n");
  const std::string out = folder.path("out");
  for (const auto& [words, message] : std::vector<std::pair<Words, std::string>>{
           {{"check", "perfect", "x mod 3 where x in [5]"}, "Add -n"},
           {{"check", "perfect", "x mod 9 where x in [5]", "-n", "8"}, "needs 8 keys"},
           {{"perfect", "bounds", "-N", "5", "-n", "2"}, "-m is missing"},
           {{"perfect", "smallest", "-N", "4", "-m", "3", "-n", "3", "--cnf", out, "--drat", out},
            "--cnf writes that file"},
           {{"perfect", "build", keys, "--emit", keys}, "That is the key file"},
           {{"perfect", "build", keys, "--emit", out + "/a.hpp"}, "cannot write"},
           {{"perfect", "build", keys, "--variant", "randomised"}, "Did you mean 'randomized'?"},
           {{"perfect", "build", keys, "--outer", "1,2"}, "needs its prime"},
           {{"perfect", "build", keys, "--outer", "1;2"}, "Write a,b,m"},
           {{"perfect", "build", keys, "--inner", "1,2"}, "Write bucket:a,b,m"}}) {
    const Ran ran = run(words);
    EXPECT_EQ(ran.exit, 2) << message;
    EXPECT_THAT(ran.messages, HasSubstr(message));
    EXPECT_EQ(ran.out, "");
  }
  EXPECT_EQ(files_in(folder), 1);
}

TEST(OutputFile, ReplacesAFileOnlyWhenItIsComplete) {
  const Folder folder;
  const std::string path = folder.write("a.txt", "old");
  {
    const interface::OutputFile abandoned(path);
    std::fputs("half", abandoned.stream());
  }
  EXPECT_EQ(text::read_bytes(path), "old");
  EXPECT_EQ(files_in(folder), 1);
  std::filesystem::create_symlink(path, folder.path("link"));
  interface::OutputFile(folder.path("link")).commit("new");
  EXPECT_EQ(text::read_bytes(path), "new");
  EXPECT_THROW(interface::OutputFile(folder.path("")), InvalidInput);
}

}  // namespace
}  // namespace hashproof::testing
