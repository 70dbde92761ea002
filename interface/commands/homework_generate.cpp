#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "../../families/text/latex.hpp"
#include "../../families/text/unicode.hpp"
#include "../../families/text/wording.hpp"
#include "../../proofs/homework/answers/typed.hpp"
#include "../render/platforms/bundle.hpp"
#include "../render/platforms/handouts.hpp"
#include "commands.hpp"
#include "options/homework.hpp"

namespace hashproof::interface {
namespace {

std::set<std::string> read_handout_formats(const Call& call) {
  constexpr std::string_view known = "markdown latex moodle gradescope";
  if (!call.has("format")) return {"markdown", "latex", "moodle"};
  std::set<std::string> formats;
  for (const std::string& name : homework::pieces_of(text::joined(call.all("format"), ","), ',')) {
    if (homework::is_among(*formats.insert(text::lower_case(text::trimmed(name))).first, known))
      continue;
    throw text::Refusal(text::option("format") + " cannot be " + text::in_quotes(name),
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
void warn_of_other_ids(const homework::Roster& roster, const homework::ColumnMap& columns,
                       Call& call) {
  text::Warnings said_before;
  std::vector<std::string> notes;
  const std::string content =
      text::decode(call.files().read(roster.origin), roster.origin, said_before);
  const homework::Roster usual =
      homework::parse_roster(content, roster.origin, columns, false, notes);
  if (roster.source == usual.source) return;
  call.warn({fmt::format(
      "for Gradescope, the variants are those of {}, and without it those of {}\n"
      "  Make the handouts in the same run, or name the ids with --column 'student=HEADER'.",
      roster.source, usual.source)});
}

/// The bundle works within what Gradescope gives, and the sheet is solved within the same.
Options generating_options(const Call& call, bool is_for_bundle) {
  Options options = read_options(call);
  if (is_for_bundle && !call.has("memory")) options.memory = std::size_t{512} << 20;
  return options;
}

struct Generated {
  std::vector<std::pair<std::filesystem::path, std::string>> files;
  Rows summary;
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
                                    const BundleSettings& settings, Call& call) {
  homework::Solver solver(sheet, settings.options, settings.runs_programs);
  std::vector<Variant> variants;
  std::set<std::string> warnings;
  for (const auto& [student, other_ids] : roster.students) {
    Variant& variant = variants.emplace_back(Variant{student, {}});
    for (const homework::SheetQuestion& question : sheet.questions) {
      variant.exercises.push_back(solver.exercise(variant.exercises.size(), student));
      for (const text::Diagnostic& warning : variant.exercises.back()->warnings) {
        if (warnings.size() < 20) warnings.insert(placed(sheet, question, warning).to_string());
      }
    }
  }
  call.warn({warnings.begin(), warnings.end()});
  return variants;
}

void warn_of_missing_fonts(const Generated& generated, Call& call) {
  std::string all;
  for (const auto& [name, content] : generated.files)
    all += name.extension() == ".tex" ? content : "";
  const std::string missing = text::latex_definitions(all).missing;
  if (missing.empty()) return;
  call.warn(
      {fmt::format("pdflatex has no font for {}, and prints the numbers of these characters\n"
                   "  Add a font that has them to the LaTeX files, and use lualatex.",
                   text::in_quotes(missing))});
}

Document run_homework_generate(Call& call) {
  const std::set<std::string> formats = read_handout_formats(call);
  const homework::Sheet sheet = read_sheet(call);
  const bool has_bundle = formats.contains("gradescope");
  const bool only_bundle = formats.size() == 1 && has_bundle;
  if (sheet.varies() && !call.has("students") && !only_bundle) {
    throw text::Refusal("this sheet has a variant for each student",
                        "Add " + text::option("students", "FILE") + ", with one id on each line.");
  }
  const bool has_variants = sheet.varies() && call.has("students");
  const homework::ColumnMap columns = read_columns(call, sheet);
  const homework::Roster roster = call.has("students")
                                      ? read_roster(call, columns, has_bundle && has_variants)
                                      : homework::Roster{"", "", {{""}}};
  BundleSettings settings = {generating_options(call, has_bundle), call.has("run-programs")};
  if (has_bundle && has_variants) settings.roster = roster_for_bundle(roster);
  if (only_bundle && has_variants) warn_of_other_ids(roster, columns, call);
  const std::vector<Variant> variants = solve_variants(sheet, roster, settings, call);
  const std::filesystem::path folder =
      call.find("output").value_or(sheet.path.stem().string() + "-out");
  Generated generated;
  if (!only_bundle) add_handouts(sheet, variants, formats, generated);
  if (formats.contains("moodle")) {
    generated.files.emplace_back("moodle.xml", moodle_xml(sheet, variants));
    generated.summary.push_back({"moodle.xml", "to import into a question bank"});
  }
  if (has_bundle) {
    if (!call.has("threads")) settings.options.threads = 1;
    generated.files.emplace_back(
        "autograder.zip", gradescope_bundle(sheet, settings, call.front_end().program_files()));
    generated.summary.push_back({"autograder.zip", "to upload to Gradescope"});
  }
  if (has_variants && !only_bundle &&
      !call.front_end().replaces((folder / "variants.csv").string(), roster.origin)) {
    generated.files.emplace_back("variants.csv", roster_csv(roster));
    generated.summary.push_back(
        {"variants.csv", "the ids of the variants, for 'homework grade --students'"});
  }
  warn_of_missing_fonts(generated, call);

  Document out;
  std::vector<std::string> paths;
  for (auto& [name, content] : generated.files) {
    paths.push_back((folder / name).string());
    out.files.push_back({paths.back(), std::move(content), true});
  }
  out.paragraph(
      fmt::format("{}{}, in {}\n", sheet.title,
                  call.has("students") ? " for " + text::counted(variants.size(), "student") : "",
                  folder.string()));
  out.table(generated.summary);
  out.add("title", sheet.title).add("files", paths).add("students", std::move(generated.students));
  return out;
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
                   output_parameter("--output", "FOLDER",
                                    "Where the files go (the sheet's name with -out)")},
                  solver_parameters(),
                  output_parameters()}),
          "Examples:\n"
          "  hashproof homework generate sheet-tables.toml --students made-up-tables.csv\n"
          "  hashproof homework generate sheet-universality.toml --format moodle --output quiz",
          run_homework_generate};
}

}  // namespace hashproof::interface
