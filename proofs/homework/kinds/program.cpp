#include "../../../properties/of_tables/program/program.hpp"

#include <fmt/core.h>

#include <chrono>
#include <cstdio>
#include <cstdlib>

#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"
#include "../../../properties/of_tables/process/child.hpp"
#include "kinds.hpp"

namespace hashproof::homework {
namespace {

/// A new folder with one file, which is removed with all that a program leaves in it.
class TemporaryFolder {
 public:
  TemporaryFolder(const std::string& name, const std::string& content) {
    std::error_code unknown;
    std::string pattern =
        (std::filesystem::temp_directory_path(unknown) / "hashproof-XXXXXX").string();
    if (mkdtemp(pattern.data()) == nullptr) throw Unreadable("no temporary folder could be made");
    folder_ = pattern;
    std::FILE* file = std::fopen((folder_ / name).c_str(), "wb");
    const bool is_written =
        file != nullptr && std::fwrite(content.data(), content.size(), 1, file) == 1;
    if (file != nullptr && std::fclose(file) == 0 && is_written) return;
    std::filesystem::remove_all(folder_, unknown);
    throw Unreadable("the program could not be written to a temporary folder");
  }
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
  }

  const std::filesystem::path& folder() const { return folder_; }

 private:
  std::filesystem::path folder_;
};

struct ProgramJudge {
  std::string file;
  std::vector<std::string> build;
  std::vector<std::string> run;
  double timeout = 0;
  program::Settings search;
  bool may_run = false;

  /// The compiler's last words, if it fails.
  std::optional<std::string> build_failure(const std::filesystem::path& folder) const {
    constexpr int seconds = 60;
    process::Child child(build, folder, "");
    const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(seconds);
    while (!child.status()) {
      if (std::chrono::steady_clock::now() > deadline)
        return fmt::format("it takes more than {} seconds", seconds);
      child.listen(1);
    }
    return *child.status() == 0 ? std::nullopt
                                : std::optional(text::printable(text::trimmed(child.messages())));
  }

  Judgement operator()(const std::string& source) const {
    if (!may_run)
      throw Unreadable("a program is run only under " + text::option("run-programs").to_string());
    const TemporaryFolder scratch(file, source + "\n");
    if (const auto failure = build.empty() ? std::nullopt : build_failure(scratch.folder())) {
      return Judgement::wrong("The program does not build: " + *failure, "",
                              "a program that does not build");
    }
    const program::Findings findings = program::search({run, timeout, scratch.folder()}, search);
    if (!findings.witness && findings.was_cut_short) {
      throw Unreadable(fmt::format("the time ran out after {} without a fault",
                                   text::counted(findings.sequences, "sequence")));
    }
    if (!findings.witness) {
      return {Outcome::Correct, 1,
              fmt::format("No fault showed in {}, which is no proof.",
                          text::counted(findings.steps, "step"))};
    }
    constexpr std::size_t most_shown = 2000;
    const std::vector<std::string> steps = texts_of(findings.witness->steps, false);
    const program::Fault& fault = findings.witness->fault;
    return Judgement::wrong(
        fmt::format("The first wrong step is {}. The steps are: {}.{}", fault.description,
                    text::shortened(text::joined(steps, "; "), most_shown),
                    fault.messages.empty() ? "" : "\n" + fault.messages),
        "", "a program's " + std::string(to_string(fault.cause)));
  }
};

}  // namespace

Exercise solve_program(const Task& task) {
  const Fields& fields = task.fields;
  ProgramJudge judge;
  judge.file = fields.text("file", "\"table.py\"");
  if (judge.file.empty() || judge.file.starts_with('.') ||
      judge.file.find('/') != std::string::npos) {
    throw fields.bad("file", "Give a name without a folder, such as table.py.");
  }
  judge.run = program::split_command(fields.text("run", "\"python3 table.py\""), "run");
  if (fields.has("build")) judge.build = program::split_command(fields.text("build"), "build");
  judge.timeout = static_cast<double>(fields.number_or("timeout", 1, 600, 5));
  judge.search.max_key = fields.number_or("max-key", 1, INT64_MAX, judge.search.max_key);
  judge.search.sequences = fields.number_or("sequences", 1, 100'000, 40);
  judge.search.time_limit = 12 * judge.timeout;
  judge.may_run = task.runs_programs;
  Exercise exercise;
  exercise.text = fmt::format(
      "Write {}, a hash table for a set of keys from 0 to {}. It is started as '{}' and reads one "
      "step on each line. To 'insert K', "
      "'erase K' and 'find K' it answers with a line 1 or 0: whether the key was added, removed or "
      "found. To 'size' it answers "
      "with the number of keys.",
      judge.file, judge.search.max_key, fields.text("run"));
  exercise.solution.steps = {
      fmt::format("a program is right if it answers {} of steps as a set does, each within {}",
                  text::counted(judge.search.sequences, "sequence"),
                  text::counted(static_cast<int>(judge.timeout), "second"))};
  exercise.judge_typed = std::move(judge);
  return exercise;
}

}  // namespace hashproof::homework
