#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <sstream>

#include "../../families/text/latex.hpp"
#include "../../families/text/unicode.hpp"
#include "../../families/text/wording.hpp"
#include "../../proofs/homework/answers/typed.hpp"
#include "../deliver.hpp"
#include "../homework/bundle.hpp"
#include "../homework/handouts.hpp"
#include "../homework/options.hpp"
#include "../output/output_file.hpp"
#include "commands.hpp"

namespace hashproof::cli {
namespace {

std::set<std::string> read_handout_formats(const Arguments& arguments) {
  constexpr std::string_view known = "markdown latex moodle gradescope";
  if (!arguments.has("format")) return {"markdown", "latex", "moodle"};
  std::set<std::string> formats;
  for (const std::string& name :
       homework::pieces_of(text::joined(arguments.all("format"), ","), ',')) {
    if (homework::is_among(*formats.insert(text::lower_case(text::trimmed(name))).first, known))
      continue;
    throw text::Refusal("--format cannot be " + text::in_quotes(name),
                        "Choose " + text::listed(homework::pieces_of(known, ' '), "or") + ".");
  }
  return formats;
}

/// Gradescope knows a student by their address alone. Gives the roster that the bundle needs to
/// find their id, or nothing if the address is the id.
std::string roster_for_bundle(const homework::Roster& roster) {
  bool needs_roster = false;
  for (const homework::Enrolled& student : roster.students) {
    if (homework::is_address(student.id)) continue;
    needs_roster = true;
    if (std::ranges::any_of(student.other_ids, homework::is_address, &homework::OtherId::id))
      continue;
    throw text::Refusal(
        fmt::format("{} has no e-mail address for {}, and Gradescope finds a variant by that",
                    roster.origin, text::in_quotes(student.id)),
        "List the addresses that Gradescope has, alone or in a column 'email'.");
  }
  return needs_roster ? roster_csv(roster) : "";
}

/// Handouts that were made without the bundle may have taken another column.
void warn_of_other_ids(const homework::Roster& roster, const homework::Roster& usual,
                       Console& console) {
  if (roster.source == usual.source) return;
  console.warn({fmt::format(
      "for Gradescope, the variants are those of {}, and without it those of {}\n"
      "  Make the handouts in the same run, or name the ids with --column 'student=HEADER'.",
      roster.source, usual.source)});
}

/// The bundle works within what Gradescope gives, and the sheet is solved within the same.
Options generating_options(const Arguments& arguments, bool is_for_bundle) {
  Options options = read_options(arguments);
  if (is_for_bundle && !arguments.has("memory")) options.memory = std::size_t{512} << 20;
  return options;
}

struct Generated {
  /// All are made before the first is written, so that a fault in one variant leaves nothing.
  std::vector<std::pair<std::filesystem::path, std::string>> files;
  std::vector<std::vector<std::string>> summary;
  Json::Array students;
};

void add_handouts(const homework::Sheet& sheet, const std::vector<Variant>& variants,
                  const std::set<std::string>& formats, Generated& generated) {
  std::set<std::string> taken;
  for (const Variant& variant : variants) {
    const std::string name = file_stem_for(variant.student, taken);
    for (const bool is_key : {false, true}) {
      const std::string stem = (is_key ? "keys/" : "handouts/") + name;
      if (formats.contains("markdown"))
        generated.files.emplace_back(stem + ".md", markdown_handout(sheet, variant, is_key));
      if (formats.contains("latex"))
        generated.files.emplace_back(stem + ".tex", latex_handout(sheet, variant, is_key));
    }
    Json::Array questions;
    for (const auto& exercise : variant.exercises) {
      questions.emplace_back(Json::Object{{"id", sheet.questions[questions.size()].id},
                                          {"text", exercise->text},
                                          {"answer", exercise->solution.answer}});
    }
    generated.students.emplace_back(
        Json::Object{{"id", variant.student}, {"name", name}, {"questions", questions}});
  }
  if (generated.files.empty()) return;
  generated.summary.push_back(
      {"handouts/", text::counted(generated.files.size() / 2, "file") + " for the students"});
  generated.summary.push_back(
      {"keys/", text::counted(generated.files.size() / 2, "file") + " with worked solutions"});
}

std::vector<Variant> solve_variants(const homework::Sheet& sheet, const homework::Roster& roster,
                                    const BundleSettings& settings, Console& console) {
  homework::Solver solver(sheet, settings.options, settings.runs_programs);
  std::vector<Variant> variants;
  std::set<std::string> warnings;
  for (const auto& [student, other_ids] : roster.students) {
    Variant& variant = variants.emplace_back(Variant{student, {}});
    for (const homework::SheetQuestion& question : sheet.questions) {
      variant.exercises.push_back(solver.exercise(variant.exercises.size(), student));
      for (const std::string& warning : variant.exercises.back()->warnings) {
        if (warnings.size() < 20) warnings.insert(placed(sheet, question, warning));
      }
    }
  }
  console.warn({warnings.begin(), warnings.end()});
  return variants;
}

void warn_of_missing_fonts(const Generated& generated, Console& console) {
  std::string all;
  for (const auto& [name, content] : generated.files)
    all += name.extension() == ".tex" ? content : "";
  const std::string missing = text::latex_definitions(all).missing;
  if (missing.empty()) return;
  console.warn(
      {fmt::format("pdflatex has no font for {}, and prints the numbers of these characters\n"
                   "  Add a font that has them to the LaTeX files, and use lualatex.",
                   text::in_quotes(missing))});
}

/// Gives the paths.
std::vector<std::string> write_generated(const Generated& generated,
                                         const std::filesystem::path& folder) {
  std::vector<std::string> paths;
  for (const auto& [name, content] : generated.files) {
    make_folder((folder / name).parent_path());
    paths.push_back((folder / name).string());
    OutputFile(paths.back()).commit(content);
  }
  return paths;
}

Exit run_homework_generate(const Arguments& arguments, Console& console) {
  const std::set<std::string> formats = read_handout_formats(arguments);
  const homework::Sheet sheet = read_sheet(arguments, console);
  const bool has_bundle = formats.contains("gradescope");
  const bool only_bundle = formats.size() == 1 && has_bundle;
  if (sheet.varies() && !arguments.has("students") && !only_bundle) {
    throw text::Refusal("this sheet has a variant for each student",
                        "Add --students FILE, with one id on each line.");
  }
  const bool has_variants = sheet.varies() && arguments.has("students");
  const homework::ColumnMap columns = read_columns(arguments, sheet);
  const homework::Roster roster =
      arguments.has("students")
          ? read_roster(arguments, columns, has_bundle && has_variants, console)
          : homework::Roster{"", "", {{""}}};
  BundleSettings settings = {generating_options(arguments, has_bundle),
                             arguments.has("run-programs")};
  if (has_bundle && has_variants) settings.roster = roster_for_bundle(roster);
  if (only_bundle && has_variants) {
    std::ostringstream said_before;
    Console quiet(said_before, said_before, false);
    warn_of_other_ids(roster, read_roster(arguments, columns, false, quiet), console);
  }
  const std::vector<Variant> variants = solve_variants(sheet, roster, settings, console);
  const std::filesystem::path folder =
      arguments.find("output").value_or(sheet.path.stem().string() + "-out");
  Generated generated;
  if (!only_bundle) add_handouts(sheet, variants, formats, generated);
  if (formats.contains("moodle")) {
    generated.files.emplace_back("moodle.xml", moodle_xml(sheet, variants));
    generated.summary.push_back({"moodle.xml", "to import into a question bank"});
  }
  if (has_bundle) {
    if (!arguments.has("threads")) settings.options.threads = 1;
    generated.files.emplace_back("autograder.zip", gradescope_bundle(sheet, settings));
    generated.summary.push_back({"autograder.zip", "to upload to Gradescope"});
  }
  if (has_variants && !only_bundle && !is_same_file(folder / "variants.csv", roster.origin)) {
    generated.files.emplace_back("variants.csv", roster_csv(roster));
    generated.summary.push_back(
        {"variants.csv", "the ids of the variants, for 'homework grade --students'"});
  }
  warn_of_missing_fonts(generated, console);
  const std::vector<std::string> paths = write_generated(generated, folder);
  const auto print = [&](Console& out) {
    out.print(fmt::format(
        "{}{}, in {}\n", sheet.title,
        arguments.has("students") ? " for " + text::counted(variants.size(), "student") : "",
        folder.string()));
    out.table(generated.summary);
  };
  return deliver(
      arguments, console,
      {.json =
           [&] {
             return Json::report(
                 {{"title", sheet.title}, {"files", paths}, {"students", generated.students}});
           },
       .text = print});
}

}  // namespace

Command homework_generate_command() {
  return {"homework generate", "Write handouts and keys for each student, or an autograder",
          joined({{{"SHEET", "", "The questions, in TOML"},
                   {"--students", "FILE", "One id on each line, or a CSV with a column of ids"},
                   column_parameter(),
                   {"--format", "FORMATS",
                    "Any of markdown, latex, moodle and gradescope (the first three)",
                    Parameter::Count::Repeated},
                   {"--output", "FOLDER", "Where the files go (the sheet's name with -out)"}},
                  solver_parameters(),
                  output_parameters()}),
          "Examples:\n"
          "  hashproof homework generate sheet-tables.toml --students made-up-tables.csv\n"
          "  hashproof homework generate sheet-universality.toml --format moodle --output quiz",
          run_homework_generate};
}

}  // namespace hashproof::cli
