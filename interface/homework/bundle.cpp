#include "bundle.hpp"

#include <fmt/core.h>
#include <iconv.h>
#include <link.h>
#include <sys/auxv.h>

#include <algorithm>
#include <array>

#include "../../families/text/file.hpp"
#include "../../families/text/wording.hpp"
#include "../../proofs/homework/class/zip.hpp"
#include "../../proofs/homework/kinds/goal.hpp"

namespace hashproof::cli {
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

// The C library loads a module for each encoding that text::decode() converts.
constexpr std::string_view encoding_modules =
    "module UTF-16LE// INTERNAL UTF-16 1\nmodule UTF-16BE// INTERNAL UTF-16 1\n"
    "module UTF-32LE// INTERNAL UTF-32 1\nmodule UTF-32BE// INTERNAL UTF-32 1\n"
    "alias WINDOWS-1252// CP1252//\nmodule CP1252// INTERNAL CP1252 1\n";

/// They stay loaded to the end of the program.
void load_encodings() {
  static const std::array converters = {iconv_open("UTF-8", "UTF-16LE"),
                                        iconv_open("UTF-8", "UTF-32LE"),
                                        iconv_open("UTF-8", "WINDOWS-1252")};
  static_cast<void>(converters);
}

std::vector<ZipEntry> loaded_libraries() {
  load_encodings();
  struct Loaded {
    std::string path;
    bool is_loader;
  };
  std::vector<Loaded> loaded;
  dl_iterate_phdr(
      [](dl_phdr_info* info, std::size_t /*size*/, void* list) {
        static_cast<std::vector<Loaded>*>(list)->push_back(
            {info->dlpi_name, info->dlpi_addr == getauxval(AT_BASE)});
        return 0;
      },
      &loaded);
  std::vector<ZipEntry> entries = {{"lib/gconv-modules", std::string(encoding_modules)}};
  bool has_loader = false;
  for (const auto& [path, is_loader] : loaded) {
    // The program itself and the kernel's own library have no folder.
    if (path.find('/') == std::string::npos) continue;
    entries.push_back(
        {"lib/" + (is_loader ? "loader" : std::filesystem::path(path).filename().string()),
         text::read_bytes(path), is_loader});
    has_loader = has_loader || is_loader;
  }
  if (has_loader) return entries;
  throw text::Refusal("this copy of hashproof cannot find its own loader",
                      "Make the bundle with a program that ./dev has built.");
}

}  // namespace

std::string gradescope_bundle(const homework::Sheet& sheet, const BundleSettings& settings) {
#ifndef __x86_64__
  throw text::Refusal("Gradescope runs on x86-64, and this program is for another processor",
                      "Make the bundle on an x86-64 Linux machine.");
#endif
  std::string options =
      fmt::format("--threads {} --memory {} --max-work {:.0f}", settings.options.threads,
                  settings.options.memory, settings.options.max_work);
  if (settings.runs_programs) options += " --run-programs";
  if (!settings.roster.empty()) options += " --students source/roster.csv";
  std::vector<ZipEntry> entries = {
      {"setup.sh", std::string(setup_script), true},
      {"run_autograder", std::string(run_script) + options + "\nexit 0\n", true},
      {"hashproof", text::read_bytes("/proc/self/exe"), true},
      {"sheet/sheet.toml", sheet.content}};
  if (!settings.roster.empty()) entries.push_back({"roster.csv", settings.roster});
  for (const homework::SheetQuestion& question : sheet.questions) {
    if (question.kind == "program" && !settings.runs_programs) {
      throw text::Refusal(
          fmt::format("question {} is a program, which the bundle could not grade", question.id),
          "Add --run-programs.");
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
      entries.push_back({entry, text::read_bytes(*file)});
  }
  for (ZipEntry& library : loaded_libraries()) entries.push_back(std::move(library));
  return zip_archive(entries);
}

}  // namespace hashproof::cli
