#include "bundle.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../../../families/text/wording.hpp"
#include "../../../proofs/homework/class/zip.hpp"
#include "../../../proofs/homework/kinds/goal.hpp"

namespace hashproof::interface {
namespace {

using homework::ZipEntry;

constexpr std::string_view setup_script = R"sh(#!/usr/bin/env bash
# hashproof autograder, format 1. It needs no packages, unless a question runs programs: then
# install their compiler or interpreter here.
set -euo pipefail
source=$(dirname "${BASH_SOURCE[0]}")
chmod +x "$source/hashproof" "$source/lib/loader"
"$source/lib/loader" --library-path "$source/lib" "$source/hashproof" --version
)sh";

// Gradescope copies this to /autograder, beside the record from which the program takes the
// student's address. It shows no cause if there is no results.json, so one is there from the start.
constexpr std::string_view run_script = R"sh(#!/usr/bin/env bash
# hashproof autograder, format 1.
seconds=570 # Gradescope allows 600, unless the assignment's settings say otherwise
cd "$(dirname "${BASH_SOURCE[0]}")" || exit
mkdir -p results
cat >results/results.json <<'END'
{"score": 0, "output_format": "text", "tests": [], "extra_data": {"schema": 1},
 "output": "The grader stopped without a result, perhaps for lack of time or memory. Tell your teacher."}
END
export GCONV_PATH=$PWD/source/lib
timeout --kill-after=10 "$seconds" \
  source/lib/loader --library-path "$PWD/source/lib" source/hashproof homework grade \
  source/sheet/sheet.toml submission --student student --hints \
  --format gradescope --output results/results.json \
  )sh";

}  // namespace

std::string gradescope_bundle(const homework::Sheet& sheet, const BundleSettings& settings,
                              std::vector<File> program) {
  std::string options =
      fmt::format("--threads {} --memory {} --max-work {:.0f}", settings.options.threads,
                  settings.options.memory, settings.options.max_work);
  if (settings.runs_programs) options += " --run-programs";
  if (!settings.roster.empty()) options += " --students source/roster.csv";
  std::vector<ZipEntry> entries = {
      {"setup.sh", std::string(setup_script), true},
      {"run_autograder", std::string(run_script) + options + "\nexit 0\n", true},
      {"sheet/sheet.toml", sheet.content}};
  if (!settings.roster.empty()) entries.push_back({"roster.csv", settings.roster});
  for (const homework::SheetQuestion& question : sheet.questions) {
    if (question.kind == "program" && !settings.runs_programs) {
      throw text::Refusal(
          fmt::format("question {} is a program, which the bundle could not grade", question.id),
          "Add " + text::option("run-programs") + ".");
    }
    const auto file = family_file(sheet, question.fields);
    if (!file) continue;
    const std::filesystem::path name =
        std::filesystem::path(question.fields.text("family")).lexically_normal();
    if (name.is_absolute() || name.string().starts_with("..") ||
        name.string().find("{{") != std::string::npos) {
      throw text::Refusal(fmt::format("the bundle cannot carry {} of question {}",
                                      text::in_quotes(name.string()), question.id),
                          "Name one file, in the sheet's folder or below it.");
    }
    const std::string entry = "sheet/" + name.generic_string();
    if (std::ranges::count(entries, entry, &ZipEntry::name) == 0)
      entries.push_back({entry, sheet.files->read(*file)});
  }
  for (File& file : program)
    entries.push_back({file.path, std::move(file.content), file.is_executable});
  return zip_archive(entries);
}

}  // namespace hashproof::interface
