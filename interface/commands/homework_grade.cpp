#include <fmt/core.h>

#include <sstream>

#include "../../families/text/wording.hpp"
#include "../deliver.hpp"
#include "../homework/options.hpp"
#include "../homework/platforms.hpp"
#include "../homework/results.hpp"
#include "../homework/review.hpp"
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

void prepare_grade_outputs(const Arguments& arguments, bool is_for_platform) {
  for (const char* option : {"output", "review"}) {
    if (!arguments.has(option)) continue;
    const std::string& path = arguments.text(option);
    for (const std::string other : {"SHEET", "ANSWERS", "students", "output"}) {
      if (other != option && arguments.has(other) && is_same_file(path, arguments.text(other)))
        throw arguments.bad_value(option,
                                  "That would replace another file of this command. Name another.");
    }
    // PrairieLearn leaves its results folder to the grader.
    if (is_for_platform) make_folder(std::filesystem::path(path).parent_path());
    OutputFile::require_writable(path);
  }
  protect_marks(arguments);
}

void write_student_pages(const Json& grades, const std::filesystem::path& folder) {
  make_folder(folder);
  std::set<std::string> taken;
  for (const Json& student : grades["students"].items()) {
    OutputFile(folder / (file_stem_for(student["id"].text(), taken) + ".html"))
        .commit(html_of(student_page(grades, student), "", ""));
  }
}

/// A class may know the student by another id than the roster does, as Moodle's zips do by name.
homework::Submissions read_enrolled(const Arguments& arguments, const homework::Sheet& sheet,
                                    const std::optional<std::string>& student, Console& console) {
  const homework::Roster roster = read_roster(arguments, {}, false, console);
  const auto load = [&](const std::optional<std::string>& whose) {
    return load_submissions(arguments.text("ANSWERS"), sheet, read_columns(arguments, sheet),
                            whose);
  };
  homework::Submissions submissions;
  try {
    submissions = load(student);
  } catch (const InvalidInput&) {
    if (!student) throw;
    submissions = load(std::nullopt);
    keep_enrolled(roster, *student, submissions);
    if (submissions.all.empty()) throw;
  }
  match_roster(roster, sheet, submissions);
  return submissions;
}

homework::Submissions read_submissions(const Arguments& arguments, const homework::Sheet& sheet,
                                       GradeFormat format, Console& console) {
  std::optional<std::string> student = arguments.find("student");
  if (format >= GradeFormat::Gradescope) {
    student = student_on_platform(
        format == GradeFormat::Gradescope ? Platform::Gradescope : Platform::PrairieLearn,
        arguments.text("ANSWERS"), student, sheet.varies());
  }
  homework::Submissions submissions =
      arguments.has("students") ? read_enrolled(arguments, sheet, student, console)
                                : load_submissions(arguments.text("ANSWERS"), sheet,
                                                   read_columns(arguments, sheet), student);
  if (format >= GradeFormat::Gradescope && submissions.all.size() > 1) {
    throw text::Refusal(fmt::format("{} takes the result of one student, and here are {}",
                                    arguments.text("format"), submissions.all.size()),
                        "Choose one with --student, or use --format csv for the class.");
  }
  return submissions;
}

Exit grade_class(const Arguments& arguments, GradeFormat format, Console& console) {
  const homework::Sheet sheet = read_sheet(arguments, console);
  const homework::Submissions submissions = read_submissions(arguments, sheet, format, console);
  const std::vector<homework::HandMark> marks = read_marks(arguments, console);

  homework::Solver solver = make_solver(sheet, arguments);
  GradedClass graded = {sheet,
                        {},
                        {},
                        arguments.has("hints"),
                        arguments.has("feedback"),
                        submissions.is_one_named,
                        arguments.find("review").value_or("")};
  for (const homework::SheetQuestion& question : sheet.questions) {
    graded.exercises.push_back(question.varies() ? nullptr
                                                 : solver.exercise(graded.exercises.size(), ""));
  }
  graded.grades = grade(solver, submissions, marks);
  console.warn(graded.grades.notes);
  const bool prints_table = format == GradeFormat::Table || arguments.has("output");
  if (graded.waiting() > 0 && !prints_table) {
    console.warn({fmt::format("{} could not be read, or must be marked by hand\n  To finish, {}.",
                              text::counted(graded.waiting(), "answer"), graded.next_step())});
  }
  if (const auto review = arguments.find("review")) OutputFile(*review).commit(review_of(graded));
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

/// A platform shows its student nothing but the results file, so even a failure writes one.
Exit run_homework_grade(const Arguments& arguments, Console& console) {
  const GradeFormat format = read_grade_format(arguments);
  const bool is_for_platform = format >= GradeFormat::Gradescope;
  prepare_grade_outputs(arguments, is_for_platform);
  try {
    return grade_class(arguments, format, console);
  } catch (const InvalidInput& error) {
    if (!is_for_platform || !arguments.has("output")) throw;
    // The further lines may quote the sheet, and so its answers.
    const std::string_view message = error.what();
    const std::string cause(message.substr(0, message.find('\n')));
    const Json failure =
        format == GradeFormat::Gradescope ? gradescope_failure(cause) : prairielearn_failure(cause);
    OutputFile(arguments.text("output")).commit(failure.to_string() + "\n");
    throw;
  }
}

}  // namespace

Command homework_grade_command() {
  return {
      "homework grade", "Grade a class, or your own answers",
      joined(
          {{{"SHEET", "", "The questions, in TOML"},
            {"ANSWERS", "",
             "A CSV of the class, a folder or zip with a file for each student, or one such file"},
            {"--hints", "", "Give feedback without the solutions"},
            {"--feedback", "", "Print each student's feedback below the table"},
            {"--student", "ID", "Grade only this student, or take the file or folder as theirs"},
            {"--students", "FILE", "The roster that made the variants, to check the ids against"},
            column_parameter(),
            {"--review", "FILE.csv", "Write the answers that you must mark yourself, to fill in"},
            {"--marks", "FILE.csv", "Apply the points and comments that you filled in",
             Parameter::Count::Repeated},
            {"--pages", "FOLDER", "Write a page here for each student to see"},
            {"--format", "table|json|csv|junit|gradescope|prairielearn", "What to print (table)"},
            {"--output", "FILE", "Write that format here, and print the table"}},
           solver_parameters(),
           checking_output_parameters()}),
      "Examples:\n"
      "  hashproof homework grade sheet-tables.toml made-up-tables.csv\n"
      "  hashproof homework grade sheet-tables.toml made-up-tables.csv --format csv --output "
      "grades.csv\n"
      "  hashproof homework grade sheet-tables.toml made-up-tables.csv --review to-mark.csv\n"
      "  hashproof homework grade sheet-perfect.toml made-up-perfect/s02.txt --hints",
      run_homework_grade};
}

}  // namespace hashproof::cli
