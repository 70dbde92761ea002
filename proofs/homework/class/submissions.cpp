#include "submissions.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../../../families/limits.hpp"
#include "../../../families/text/file.hpp"
#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"
#include "../answers/typed.hpp"
#include "../sheet/variants.hpp"
#include "columns.hpp"
#include "student_files.hpp"

namespace hashproof::homework {
namespace {

bool has_extension(const std::filesystem::path& path, std::string_view extensions) {
  return is_among(text::lower_case(path.extension().string()), extensions);
}

/// Whether the first line has a column of students and one for a question. A pipe has no name that
/// would tell, and a line inside a quoted cell may look like a label.
bool starts_with_header(const std::string& content, const Sheet& sheet) {
  const std::string line = replaced(replaced(text::first_line(content), ";", ","), "\"", "");
  const Header header(pieces_of(line, ','));
  return !student_columns(header, {}).empty() &&
         !std::ranges::all_of(question_columns(header, sheet, {}), &Columns::empty);
}

Submissions read_text_file(std::string bytes, const std::filesystem::path& path, const Sheet& sheet,
                           const ColumnMap& columns, const std::optional<std::string>& student) {
  text::Warnings warnings;
  const std::string content = text::decode(std::move(bytes), path.string(), warnings);
  const bool is_table = has_extension(path, ".csv .tsv");
  Submissions submissions;
  Submission trial;
  std::vector<std::string> ignored;
  // A header such as "q1,q2,student" is no label, so only a colon or a heading marks an answer
  // file.
  const bool has_labels = !is_table && columns.empty() && !starts_with_header(content, sheet) &&
                          parse_answer_file(content, sheet, trial, ignored) &&
                          text::first_line(content).find('\t') == std::string::npos;
  std::optional<Submissions> whole_class =
      has_labels ? std::nullopt : parse_class(content, path.string(), sheet, columns);
  if (whole_class) {
    submissions = std::move(*whole_class);
    if (student)
      std::erase_if(submissions.all, [&](const Submission& each) {
        return student_key(each.id) != student_key(*student);
      });
  } else if (text::trimmed(content).empty()) {
    throw text::Refusal(path.string() + " is empty", "Write each answer after its label, as in '" +
                                                         sheet.questions[0].id + ": ...'.");
  } else if (is_table) {
    throw text::Refusal(fmt::format("{} has no header with 'student' and '{}'", path.string(),
                                    sheet.questions[0].id),
                        "Add one, or name the columns, as in " + column_option("student", "Email") +
                            " " + column_option(sheet.questions[0].id, "3") + ".");
  } else {
    submissions = read_student_files(
        {{{path.filename().string()}, content.size(), [&] { return std::string(content); }}}, sheet,
        student);
  }
  submissions.notes.insert(submissions.notes.begin(), warnings.all().begin(), warnings.all().end());
  return submissions;
}

/// Office's and OpenDocument's files are zip archives too.
void refuse_documents(const std::vector<StoredFile>& files, const std::string& origin) {
  const auto has = [&](std::string_view name) {
    return std::ranges::any_of(files, [&](const StoredFile& file) { return file.path[0] == name; });
  };
  if (!has("[Content_Types].xml") && !(has("mimetype") && has("content.xml"))) return;
  if (has("word") || has_extension(origin, ".odt"))
    throw text::Refusal(origin + " is a document, not text", "Save it as plain text.");
  throw text::Refusal(origin + " is a workbook, not text",
                      "Open it in the spreadsheet program and save the sheet as CSV.");
}

Submissions read_archive(std::string bytes, const std::string& origin, const Sheet& sheet,
                         const ColumnMap& columns, const std::optional<std::string>& student) {
  std::vector<StoredFile> files = files_in_zip(std::move(bytes), origin);
  refuse_documents(files, origin);
  drop_system_files(files);
  // Google Forms packs its one CSV.
  if (files.size() == 1 && files[0].read &&
      has_extension(files[0].path.back(), ".csv .tsv .xlsx .ods"))
    return read_text_file(files[0].read(), text::printable(files[0].path.back()), sheet, columns,
                          student);
  drop_common_folder(files, sheet);
  return read_student_files(files, sheet, student);
}

/// An attempt that was not handed in counts only if there is no other.
void keep_last_attempts(Submissions& submissions) {
  std::vector<Submission> kept;
  std::map<std::string, std::size_t> places;
  for (Submission& submission : submissions.all) {
    const auto [place, is_new] = places.emplace(student_key(submission.id), kept.size());
    if (is_new) {
      kept.push_back(std::move(submission));
      continue;
    }
    Submission& known = kept[place->second];
    if (std::tie(submission.is_finished, submission.attempt) >=
        std::tie(known.is_finished, known.attempt))
      std::swap(known, submission);
    submissions.notes.push_back(fmt::format(
        "the student {} is repeated: the last {}attempt, {}, counts, and {} does not",
        text::in_quotes(known.id), known.is_finished == submission.is_finished ? "" : "finished ",
        known.origin, submission.origin));
  }
  for (const Submission& submission : kept) {
    if (submission.is_finished) continue;
    submissions.notes.push_back(fmt::format("{} finished no attempt, so {} is graded as it stands",
                                            text::in_quotes(submission.id), submission.origin));
  }
  submissions.all = std::move(kept);
}

Submissions finished(Submissions submissions, const std::string& origin,
                     const std::optional<std::string>& student) {
  if (submissions.all.empty()) {
    throw text::Refusal(fmt::format("{} has no answers{}", origin,
                                    student ? " of " + text::in_quotes(*student) : ""),
                        "It needs a row or a file for each student.");
  }
  keep_last_attempts(submissions);
  submissions.is_one_named = student.has_value();
  return submissions;
}

}  // namespace

Submissions parse_submissions(std::string bytes, const std::filesystem::path& path,
                              const Sheet& sheet, const ColumnMap& columns,
                              const std::optional<std::string>& student) {
  const bool is_archive = is_zip(bytes) && !has_extension(path, ".xlsx .xlsm .ods .numbers");
  return finished(is_archive
                      ? read_archive(std::move(bytes), path.string(), sheet, columns, student)
                      : read_text_file(std::move(bytes), path, sheet, columns, student),
                  path.string(), student);
}

Submissions load_submissions(const std::filesystem::path& path, const Sheet& sheet,
                             const ColumnMap& columns, const std::optional<std::string>& student) {
  const text::Files::Entry entry = sheet.files->find(path);
  if (entry.is_folder()) {
    return finished(read_student_files(files_in_folder(path, sheet), sheet, student), path.string(),
                    student);
  }
  if (has_extension(path, ".zip") && entry.size > limits::file_bytes) {
    throw text::Refusal(fmt::format("{} is past the limit of {} MiB for an input file",
                                    path.string(), limits::file_bytes >> 20),
                        "Unpack it, and name the folder.");
  }
  return parse_submissions(sheet.files->read(path), path, sheet, columns, student);
}

bool is_address(std::string_view id) { return id.find('@') != std::string_view::npos; }

std::string fingerprint(const std::vector<std::string>& texts) {
  VariantDice dice(texts);
  std::string letters(9, ' ');
  for (char& letter : letters) letter = static_cast<char>('a' + dice.below(26));
  return letters;
}

}  // namespace hashproof::homework
