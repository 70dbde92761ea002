#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "../../families/text/file.hpp"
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

std::vector<std::string> read_students(const Arguments& arguments, const homework::Sheet& sheet,
                                       Console& console) {
  const std::string& path = arguments.text("students");
  text::Warnings warnings;
  const std::string content = text::decode(text::read_bytes(path), path, warnings);
  std::vector<std::string> notes = warnings.all();
  std::vector<std::string> students =
      homework::parse_roster(content, path, read_columns(arguments, sheet), notes);
  console.warn(notes);
  return students;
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

std::vector<Variant> solve_variants(const homework::Sheet& sheet,
                                    const std::vector<std::string>& students,
                                    const Arguments& arguments, Console& console) {
  homework::Solver solver = make_solver(sheet, arguments);
  std::vector<Variant> variants;
  std::set<std::string> warnings;
  for (const std::string& student : students) {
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

Exit run_homework_generate(const Arguments& arguments, Console& console) {
  const std::set<std::string> formats = read_handout_formats(arguments);
  const homework::Sheet sheet = read_sheet(arguments, console);
  const bool only_bundle = formats.size() == 1 && formats.contains("gradescope");
  if (sheet.varies() && !arguments.has("students") && !only_bundle) {
    throw text::Refusal("this sheet has a variant for each student",
                        "Add --students FILE, with one id on each line.");
  }
  const std::vector<std::string> students = arguments.has("students")
                                                ? read_students(arguments, sheet, console)
                                                : std::vector<std::string>(1);
  const std::vector<Variant> variants = solve_variants(sheet, students, arguments, console);
  Generated generated;
  if (!only_bundle) add_handouts(sheet, variants, formats, generated);
  if (formats.contains("moodle")) {
    generated.files.emplace_back("moodle.xml", moodle_xml(sheet, variants));
    generated.summary.push_back({"moodle.xml", "to import into a question bank"});
  }
  if (formats.contains("gradescope")) {
    generated.files.emplace_back(
        "autograder.zip", zip_archive(gradescope_bundle(sheet, arguments.has("run-programs"))));
    generated.summary.push_back({"autograder.zip", "to upload to Gradescope"});
  }

  const std::filesystem::path folder =
      arguments.find("output").value_or(sheet.path.stem().string() + "-out");
  std::vector<std::string> paths;
  for (const auto& [name, content] : generated.files) {
    make_folder((folder / name).parent_path());
    paths.push_back((folder / name).string());
    OutputFile(paths.back()).commit(content);
  }
  const auto print = [&](Console& out) {
    out.print(fmt::format(
        "{}{}, in {}\n", sheet.title,
        arguments.has("students") ? " for " + text::counted(students.size(), "student") : "",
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
