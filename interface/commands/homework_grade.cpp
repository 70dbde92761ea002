#include <fmt/core.h>

#include <set>

#include "../../families/text/pieces.hpp"
#include "../../families/text/wording.hpp"
#include "../render/html.hpp"
#include "../render/json.hpp"
#include "../render/junit.hpp"
#include "../render/pages/pages.hpp"
#include "../render/text.hpp"
#include "commands.hpp"
#include "options/homework.hpp"
#include "results/grades.hpp"

namespace hashproof::interface {
namespace {

enum class GradeFormat : std::uint8_t { Table, Json, Csv, Junit, Gradescope, PrairieLearn };

GradeFormat read_grade_format(const Call& call) {
  const std::string output = call.find("output").value_or("");
  const auto by_name = output.ends_with(".json")  ? GradeFormat::Json
                       : output.ends_with(".csv") ? GradeFormat::Csv
                       : output.ends_with(".xml") ? GradeFormat::Junit
                                                  : GradeFormat::Table;
  const auto format = static_cast<GradeFormat>(
      call.choice("format", {"table", "json", "csv", "junit", "gradescope", "prairielearn"},
                  static_cast<std::size_t>(by_name)));
  if (call.has("json") && call.has("format") && !call.has("output") &&
      format != GradeFormat::Json) {
    throw text::Refusal(
        text::option("json") + " and " + text::option("format") + " both say what to print",
        "Keep one, or add " + text::option("output", "FILE") + " for the format.");
  }
  return format;
}

std::string formatted(const GradedClass& graded, GradeFormat format, const Document& grades,
                      const Call& call) {
  switch (format) {
    case GradeFormat::Json:
      return json_of({.command = std::string(call.command().name),
                      .data = grades.data,
                      .warnings = call.warnings()});
    case GradeFormat::Csv: return grades_csv(graded);
    case GradeFormat::Junit: return junit_of(grades.tests, call.seconds());
    case GradeFormat::Gradescope: return gradescope_json(graded).to_string() + "\n";
    case GradeFormat::PrairieLearn: return prairielearn_json(graded).to_string() + "\n";
    default: return text_of(grades.blocks);
  }
}

void prepare_grade_outputs(const Call& call, bool is_for_platform) {
  for (const char* option : {"output", "review"}) {
    if (!call.has(option)) continue;
    const std::string& path = call.text(option);
    for (const std::string other : {"SHEET", "ANSWERS", "students", "output"}) {
      if (other != option && call.has(other) && call.front_end().replaces(path, call.text(other)))
        throw call.bad_value(option,
                             "That would replace another file of this command. Name another.");
    }
    // PrairieLearn leaves its results folder to the grader.
    call.front_end().require_writable({.path = path, .makes_folders = is_for_platform});
  }
  protect_marks(call);
}

void add_student_pages(const std::filesystem::path& folder, Document& out) {
  std::set<std::string> taken;
  for (const Json& student : out.data["students"].items()) {
    const std::filesystem::path path =
        folder / (file_stem_for(student["id"].text(), taken) + ".html");
    out.files.push_back(
        {path.string(), html_of({.page = student_page(out.data, student)}, ""), true});
  }
}

std::string review_of(const GradedClass& graded) {
  std::vector<std::string> solutions;
  for (const auto& exercise : graded.exercises) {
    if (!graded.only_hints) solutions.push_back(exercise ? exercise->solution.answer : "");
  }
  return review_csv(graded.sheet, graded.grades, solutions);
}

/// A class may know the student by another id than the roster does, as Moodle's zips do by name.
homework::Submissions read_enrolled(Call& call, const homework::Sheet& sheet,
                                    const std::optional<std::string>& student) {
  const homework::Roster roster = read_roster(call, {}, false);
  const auto load = [&](const std::optional<std::string>& whose) {
    return load_submissions(call.text("ANSWERS"), sheet, read_columns(call, sheet), whose);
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

homework::Submissions read_submissions(Call& call, const homework::Sheet& sheet,
                                       GradeFormat format) {
  const std::optional<std::string> student =
      format < GradeFormat::Gradescope
          ? call.find("student")
          : student_on_platform(call, format == GradeFormat::Gradescope, sheet.varies());
  homework::Submissions submissions =
      call.has("students")
          ? read_enrolled(call, sheet, student)
          : load_submissions(call.text("ANSWERS"), sheet, read_columns(call, sheet), student);
  if (format >= GradeFormat::Gradescope && submissions.all.size() > 1) {
    throw text::Refusal(fmt::format("{} takes the result of one student, and here are {}",
                                    call.text("format"), submissions.all.size()),
                        "Choose one with " + text::option("student") + ", or use " +
                            text::option("format", "csv") + " for the class.");
  }
  return submissions;
}

Document grade_class(Call& call, GradeFormat format) {
  const homework::Sheet sheet = read_sheet(call);
  const homework::Submissions submissions = read_submissions(call, sheet, format);
  const std::vector<homework::HandMark> marks = read_marks(call);

  homework::Solver solver = make_solver(sheet, call);
  GradedClass graded = {sheet,
                        {},
                        {},
                        call.has("hints"),
                        call.has("feedback"),
                        submissions.is_one_named,
                        call.find("review").value_or("")};
  for (const homework::SheetQuestion& question : sheet.questions) {
    graded.exercises.push_back(question.varies() ? nullptr
                                                 : solver.exercise(graded.exercises.size(), ""));
  }
  graded.grades = grade(solver, submissions, marks);
  call.warn(graded.grades.notes);
  const bool prints_table = format == GradeFormat::Table || call.has("output");
  if (graded.waiting() > 0 && !prints_table) {
    call.warn(
        {fmt::format("{} could not be read, or must be marked by hand\n  To finish, {}.",
                     text::counted(graded.waiting(), "answer"), graded.next_step().to_string())});
  }
  Document out = grades_document(graded);
  if (const auto review = call.find("review")) out.files.push_back({*review, review_of(graded)});
  if (const auto output = call.find("output"))
    out.files.push_back({*output, formatted(graded, format, out, call)});
  if (const auto folder = call.find("pages")) add_student_pages(*folder, out);
  if (!prints_table) out.blocks = {Paragraphs{formatted(graded, format, out, call)}};
  out.page = call.page([&] { return class_page(out.data); });
  return out;
}

/// A platform shows its student nothing but the results file, so even a failure writes one.
Document run_homework_grade(Call& call) {
  const GradeFormat format = read_grade_format(call);
  const bool is_for_platform = format >= GradeFormat::Gradescope;
  prepare_grade_outputs(call, is_for_platform);
  try {
    return grade_class(call, format);
  } catch (const InvalidInput& error) {
    if (!is_for_platform || !call.has("output")) throw;
    Document out = refused(error);
    // The further lines may quote the sheet, and so its answers.
    const std::string cause = text::first_line(error.what());
    const Json failure =
        format == GradeFormat::Gradescope ? gradescope_failure(cause) : prairielearn_failure(cause);
    out.files.push_back({call.text("output"), failure.to_string() + "\n"});
    return out;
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
            output_parameter("--review", "FILE.csv",
                             "Write the answers that you must mark yourself, to fill in"),
            {"--marks", "FILE.csv", "Apply the points and comments that you filled in",
             Parameter::Count::Repeated},
            {"--pages", "FOLDER", "Write a page here for each student to see"},
            {"--format", "table|json|csv|junit|gradescope|prairielearn", "What to print (table)"},
            output_parameter("--output", "FILE", "Write that format here, and print the table")},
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

}  // namespace hashproof::interface
