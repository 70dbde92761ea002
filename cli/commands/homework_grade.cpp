#include <fmt/core.h>

#include <sstream>

#include "../../families/text/wording.hpp"
#include "../deliver.hpp"
#include "../homework/options.hpp"
#include "../homework/results.hpp"
#include "../output/output_file.hpp"
#include "../pages/pages.hpp"
#include "commands.hpp"

namespace hashproof::cli {
namespace {

enum class GradeFormat : std::uint8_t { Table, Json, Csv, Junit, Gradescope, PrairieLearn };

GradeFormat read_grade_format(const Arguments& arguments) {
  const std::string output = arguments.find("output").value_or("");
  const auto by_name = output.ends_with(".json")  ? GradeFormat::Json
                       : output.ends_with(".csv") ? GradeFormat::Csv
                       : output.ends_with(".xml") ? GradeFormat::Junit
                                                  : GradeFormat::Table;
  const auto format = static_cast<GradeFormat>(
      arguments.choice("format", {"table", "json", "csv", "junit", "gradescope", "prairielearn"},
                       static_cast<std::size_t>(by_name)));
  if (arguments.has("json") && arguments.has("format") && !arguments.has("output") &&
      format != GradeFormat::Json) {
    throw text::Refusal("--json and --format both say what to print",
                        "Keep one, or add --output FILE for the format.");
  }
  return format;
}

std::string formatted(const GradedClass& graded, GradeFormat format) {
  switch (format) {
    case GradeFormat::Json: return grades_json(graded).to_string() + "\n";
    case GradeFormat::Csv: return grades_csv(graded);
    case GradeFormat::Junit: return junit_xml(grades_tests(graded));
    case GradeFormat::Gradescope: return gradescope_json(graded).to_string() + "\n";
    case GradeFormat::PrairieLearn: return prairielearn_json(graded).to_string() + "\n";
    default: break;
  }
  std::ostringstream text;
  Console plain(text, text, false);
  print_grades(graded, plain);
  return text.str();
}

void prepare_grade_output(const Arguments& arguments, bool is_for_platform) {
  if (!arguments.has("output")) return;
  if (is_same_file(arguments.text("output"), arguments.text("ANSWERS")) ||
      is_same_file(arguments.text("output"), arguments.text("SHEET"))) {
    throw arguments.bad_value("output",
                              "That would replace the sheet or the answers. Name another file.");
  }
  // PrairieLearn leaves its results folder to the grader.
  if (is_for_platform) make_folder(std::filesystem::path(arguments.text("output")).parent_path());
  OutputFile::require_writable(arguments.text("output"));
}

void write_student_pages(const Json& grades, const std::filesystem::path& folder) {
  make_folder(folder);
  std::set<std::string> taken;
  for (const Json& student : grades["students"].items()) {
    OutputFile(folder / (file_stem_for(student["id"].text(), taken) + ".html"))
        .commit(html_of(student_page(grades, student), "", ""));
  }
}

Exit run_homework_grade(const Arguments& arguments, Console& console) {
  const GradeFormat format = read_grade_format(arguments);
  const homework::Sheet sheet = read_sheet(arguments, console);
  const homework::Submissions submissions = load_submissions(
      arguments.text("ANSWERS"), sheet, read_columns(arguments, sheet), arguments.find("student"));
  const bool is_for_platform = format >= GradeFormat::Gradescope;
  if (is_for_platform && submissions.all.size() > 1) {
    throw text::Refusal(fmt::format("{} takes the result of one student, and here are {}",
                                    arguments.text("format"), submissions.all.size()),
                        "Choose one with --student, or use --format csv for the class.");
  }
  prepare_grade_output(arguments, is_for_platform);

  homework::Solver solver = make_solver(sheet, arguments);
  GradedClass graded = {sheet, {}, {}, arguments.has("hints"), arguments.has("feedback")};
  for (const homework::SheetQuestion& question : sheet.questions) {
    graded.exercises.push_back(question.varies() ? nullptr
                                                 : solver.exercise(graded.exercises.size(), ""));
  }
  graded.grades = grade(solver, submissions);
  console.warn(graded.grades.notes);
  std::size_t unreadable = 0;
  for (const homework::QuestionSummary& summary : graded.grades.questions)
    unreadable += summary.outcomes[static_cast<std::size_t>(homework::Outcome::Unreadable)];
  const bool prints_table = format == GradeFormat::Table || arguments.has("output");
  if (unreadable > 0 && !prints_table)
    console.warn(
        {text::counted(unreadable, "answer") + " could not be read\n  --format table lists them."});
  if (const auto output = arguments.find("output"))
    OutputFile(*output).commit(formatted(graded, format));
  if (const auto folder = arguments.find("pages"))
    write_student_pages(grades_json(graded), *folder);
  return deliver(arguments, console,
                 {.json = [&] { return grades_json(graded); },
                  .text =
                      [&](Console& out) {
                        prints_table ? print_grades(graded, out)
                                     : out.print(formatted(graded, format));
                      },
                  .tests = [&] { return grades_tests(graded); },
                  .page = [&] { return class_page(grades_json(graded)); }});
}

}  // namespace

Command homework_grade_command() {
  return {
      "homework grade", "Grade a class, or your own answers",
      joined(
          {{{"SHEET", "", "The questions, in TOML"},
            {"ANSWERS", "",
             "A CSV of the class, a folder with a file for each student, or one such file"},
            {"--hints", "", "Give feedback without the solutions"},
            {"--feedback", "", "Print each student's feedback below the table"},
            {"--student", "ID", "Grade only this student, or take the file or folder as theirs"},
            column_parameter(),
            {"--pages", "FOLDER", "Write a page here for each student to see"},
            {"--format", "table|json|csv|junit|gradescope|prairielearn", "What to print (table)"},
            {"--output", "FILE", "Write that format here, and print the table"}},
           solver_parameters(),
           checking_output_parameters()}),
      "Examples:\n"
      "  hashproof homework grade sheet-tables.toml made-up-tables.csv\n"
      "  hashproof homework grade sheet-tables.toml made-up-tables.csv --format csv --output "
      "marks.csv\n"
      "  hashproof homework grade sheet-perfect.toml made-up-perfect/s02.txt --hints",
      run_homework_grade};
}

}  // namespace hashproof::cli
