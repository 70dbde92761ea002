#include <gmock/gmock.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <fstream>
#include <thread>

#include "../../../families/error.hpp"
#include "../../../properties/of_tables/program/program.hpp"
#include "../../support/program.hpp"

namespace hashproof::testing {
namespace {

using program::Cause;
using ::testing::HasSubstr;

/// The right answers are 1, 1, 0.
std::optional<program::Fault> replay_script(const std::string& script, double timeout = 60) {
  using steps::Step;
  return program::replay({{"sh", "-c", script}, timeout},
                         {*Step::parse("insert 5"), *Step::parse("size"), *Step::parse("find 6")});
}

TEST(ProgramReplay, ReadsAnswersAsProgramsWriteThem) {
  EXPECT_FALSE(replay_script("printf '1\\n1\\n0\\n'"));
  EXPECT_FALSE(replay_script("cat >&2; printf '\\357\\273\\2771\\r\\n 1 \\r\\n0'"));
  EXPECT_FALSE(replay_script("printf '1\\n1\\n0\\n\\n'"));
}

TEST(ProgramReplay, NamesTheCauseAndTheStep) {
  const std::vector<std::tuple<std::string, Cause, std::string>> cases = {
      {"echo 1; echo 2", Cause::WrongAnswer, "size: expected 1, got 2"},
      {"echo True", Cause::Malformed, "insert 5: expected 1 or 0, got 'True'"},
      {"printf '\\377\\033\\n'", Cause::Malformed, "got '\uFFFD\uFFFD'"},
      {"printf 110", Cause::Malformed, "a line break after each answer, got '110'"},
      {"printf '\\033[33m1\\n'", Cause::Malformed, "colour codes"},
      {"echo 1", Cause::MissingAnswer, "size: the program ended without an answer"},
      {"echo 1; echo 1; kill -SEGV $$", Cause::Crash, "find 6: the program died of signal 11"},
      {"printf '1\\n1\\n0\\n'; exit 3", Cause::Crash, "status 3 after its last answer"},
      {"printf '1\\n1\\n0\\n'; yes", Cause::Flood, "more lines than steps"},
      {"cat /dev/zero", Cause::Flood, "a line of more than"}};
  for (const auto& [script, cause, description] : cases) {
    const program::Fault fault = replay_script(script).value();
    EXPECT_EQ(fault.cause, cause) << script;
    EXPECT_THAT(fault.description, HasSubstr(description));
  }
  EXPECT_EQ(replay_script("echo oops >&2; exit 1").value().messages, "oops");
  EXPECT_EQ(replay_script("sleep 100", 0.05).value().cause, Cause::Hang);
  EXPECT_EQ(replay_script("yes >&2", 0.05).value().cause, Cause::Hang);
}

TEST(ProgramReplay, FeedsMoreThanAPipeHolds) {
  const steps::Steps steps(50'000);
  EXPECT_FALSE(program::replay({{"sed", "s/size/0/"}, 60}, steps));
  EXPECT_EQ(program::replay({{"true"}}, steps).value().cause, Cause::MissingAnswer);
}

TEST(ProgramReplay, SplitsACommandAsAShellWould) {
  EXPECT_THAT(program::split_command(R"( a\ b 'c "d' "e\"\f" '' $g|h)", "--program"),
              ::testing::ElementsAre("a b", "c \"d", "e\"\\f", "", "$g|h"));
  EXPECT_THAT(program::split_command(R"(a ';' \| ">")", "--program"),
              ::testing::ElementsAre("a", ";", "|", ">"));
  for (const char* command : {"a 'b", "make && ./table", "a | b", "a <in"})
    EXPECT_THROW(program::split_command(command, "--program"), InvalidInput) << command;
  for (const char* text : {"insert", "find -1", "size 1", "erase 1x", "add 1"}) {
    EXPECT_FALSE(steps::Step::parse(text)) << text;
  }
}

template <class Condition>
bool comes_true(Condition condition) {
  for (int i = 0; i < 3000 && !condition(); ++i) {
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }
  return condition();
}

/// Starts a child and one that leaves the process group, and writes all three numbers to the file.
std::string spawning_script(const std::string& file) {
  return "sleep 100 & a=$!; setsid sleep 100 & echo $$ $a $! >" + file + ".new; mv " + file +
         ".new " + file + "; ";
}

int survivors(const std::string& file) {
  std::ifstream numbers(file);
  int count = 0;
  for (pid_t process = 0; numbers >> process;) count += kill(process, 0) == 0 ? 1 : 0;
  return count;
}

TEST(ProgramReplay, LeavesNoProcessBehind) {
  const Folder folder;
  const std::string file = folder.path("processes");
  EXPECT_FALSE(replay_script(spawning_script(file) + "printf '1\\n1\\n0\\n'"));
  EXPECT_TRUE(std::filesystem::exists(file));
  EXPECT_EQ(survivors(file), 0);
}

TEST(ProgramReplay, LeavesNoProcessBehindWhenItIsKilled) {
  for (const int number : {SIGINT, SIGTERM, SIGKILL}) {
    const Folder folder;
    const std::string file = folder.path("processes");
    const pid_t tester = fork();
    ASSERT_GE(tester, 0);
    if (tester == 0) {
      signal(number, SIG_DFL);
      replay_script(spawning_script(file) + "wait");
      _exit(0);
    }
    EXPECT_TRUE(comes_true([&] { return survivors(file) == 3; }));
    kill(tester, number);
    waitpid(tester, nullptr, 0);
    EXPECT_TRUE(comes_true([&] { return survivors(file) == 0; })) << number;
  }
}

TEST(StressProgram, PlacesACrashWhoseAnswersWereLostInABuffer) {
  // It answers only at the end of its input, and dies on the first erase of a stored key.
  const Ran ran = run({"stress", "--json", "--program", R"(awk '
      $1 == "erase" && ($2 in set) { exit crashed = 3 }
      { out = out ($1 == "size" ? size + 0 : $1 == "insert" ? !($2 in set) : $2 in set) "\n" }
      $1 == "insert" && !($2 in set) { set[$2]; size++ }
      END { if (!crashed) printf "%s", out }')"});
  EXPECT_EQ(ran.exit, 1);
  EXPECT_EQ(ran.json("/witness/steps"), R"(["insert 0","erase 0"])");
  EXPECT_EQ(ran.json("/witness/failure"), "erase 0: the program ended with status 3");
}

TEST(StressProgram, KeepsTheLaterStepsOfAnswersThatRunTogether) {
  for (const std::string ending : {"", "; echo"}) {
    const Ran ran = run({"stress", "--json", "--program",
                         "sh -c 'while read -r step; do printf \"1 \"; done" + ending + "'"});
    EXPECT_EQ(ran.json("/witness/repeats"), "true") << ran.out;
  }
}

TEST(StressProgram, AdvisesOnAFullTableAndOnTheEndOfInput) {
  const auto output = [](const std::string& room, const std::string& status) {
    return run({"stress", "--program", "awk -v room=" + room + " -v status=" + status + R"( '
        $1 == "size" { print size + 0; next }
        $1 == "insert" { is_new = !($2 in set) && size < room; print is_new }
        $1 == "insert" && is_new { set[$2]; size++ }
        $1 != "insert" { print ($2 in set) }
        $1 == "erase" && ($2 in set) { delete set[$2]; size-- }
        END { exit status }')"})
        .out;
  };
  EXPECT_THAT(output("5", "0"), HasSubstr("add --keys 5."));
  EXPECT_THAT(output("99", "3"), HasSubstr("crashes after step 1"));
}

TEST(StressProgram, RefusesACommandThatCannotStartAndOptionsThatDoNotApply) {
  const Folder folder;
  const std::string crlf = folder.write("crlf.sh", "#!/bin/sh\r\n");
  std::filesystem::permissions(crlf, std::filesystem::perms::owner_all);
  const std::vector<std::pair<std::vector<std::string>, std::string>> cases = {
      {{"--program", "no-such-table"}, "not on the PATH"},
      {{"--program", folder.write("table.py", "")}, "Name its interpreter"},
      {{"--program", "sh " + folder.path("missing.sh")}, "missing.sh"},
      {{"--program", crlf}, "#! line"},
      {{"--program", "sh -c 'echo Could not find or load main class T >&2; exit 1'"},
       "cannot start"},
      {{"--program", "sh " + crlf, "--junit", crlf}, "also uses that file"},
      {{"--program", " "}, "names no command"},
      {{"--program", "python3", "table.py"}, "needs quotes"},
      {{"--program", "true", "--timeout", "0"}, "--timeout cannot be"},
      {{"--program", "true", "--erase", "shift"}, "--erase is only for a scheme"},
      {{"linear", "--max-key", "5"}, "only for --program"},
      {{}, "no table is given"}};
  for (auto [words, message] : cases) {
    words.insert(words.begin(), "stress");
    const Ran ran = run(words);
    EXPECT_EQ(ran.exit, 2) << message;
    EXPECT_THAT(ran.messages, HasSubstr(message));
  }
}

}  // namespace
}  // namespace hashproof::testing
