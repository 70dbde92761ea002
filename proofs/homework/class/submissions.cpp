#include "submissions.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../../../families/text/file.hpp"
#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"
#include "../answers/typed.hpp"
#include "../sheet/variants.hpp"

namespace hashproof::homework {
namespace {

namespace fs = std::filesystem;

/// In the order of their names, without what systems and editors leave behind. A link could lead a
/// student's entry to the teacher's key, so links are not followed.
std::vector<fs::path> entries_of(const fs::path& folder, const Sheet& sheet) {
  std::vector<std::string> names;
  std::error_code error;
  for (fs::directory_iterator entry(folder, error); !error && entry != fs::directory_iterator();
       entry.increment(error)) {
    const std::string name = entry->path().filename().string();
    std::error_code unknown;
    if (name.starts_with('.') || name.ends_with('~') ||
        is_among(name, "__MACOSX Thumbs.db desktop.ini"))
      continue;
    if (!fs::equivalent(entry->path(), sheet.path, unknown)) names.push_back(name);
  }
  if (error)
    throw text::Refusal(fmt::format("cannot read '{}': {}", folder.string(), error.message()),
                        "Check its permissions.");
  std::ranges::sort(names);
  std::vector<fs::path> paths;
  for (const std::string& name : names) paths.push_back(folder / name);
  return paths;
}

bool is_folder(const fs::path& path) {
  std::error_code unknown;
  return fs::is_directory(fs::symlink_status(path, unknown));
}

/// A folder's whole name is the id, since an address such as s01@example.org has a dot.
std::string id_of_entry(const fs::path& path) {
  return text::composed(
      text::printable((is_folder(path) ? path.filename() : path.stem()).string()));
}

/// Gathers one student's answers from their files. Nothing in those ends the run.
class StudentFiles {
 public:
  StudentFiles(const Sheet& sheet, std::vector<std::string>& notes, const fs::path& path)
      : sheet_(sheet),
        notes_(notes),
        submission_{id_of_entry(path), std::vector<Answer>(sheet.questions.size()),
                    path.filename().string()} {}

  void add(const fs::path& path, std::size_t depth = 0) try {
    constexpr std::uintmax_t most_bytes = std::uintmax_t{4} << 20;
    constexpr std::size_t most_depth = 3;
    const std::string name = path.filename().string();
    if (is_folder(path) && depth < most_depth) {
      for (const fs::path& entry : entries_of(path, sheet_)) add(entry, depth + 1);
      return;
    }
    std::error_code unknown;
    if (!fs::is_regular_file(fs::symlink_status(path, unknown)))
      throw InvalidInput(name + " is a link or a special file");
    if (fs::file_size(path, unknown) > most_bytes)
      throw InvalidInput(name + " is past the limit of 4 MiB");
    std::string bytes = text::read_bytes(path);
    if (bytes.starts_with("%PDF") || bytes.starts_with("{\\rtf") || bytes.starts_with("PK\x03\x04"))
      throw InvalidInput(name + " is not plain text");
    text::Warnings ignored;
    add_text(text::decode(std::move(bytes), name, ignored), path);
  } catch (const InvalidInput& refusal) {
    damage_ = pieces_of(refusal.what(), '\n')[0];
  }

  void add_text(const std::string& content, const fs::path& path) {
    has_file_ = true;
    const auto own = std::ranges::find_if(sheet_.questions, [&](const SheetQuestion& question) {
      return question.fields.has("file") && question.fields.text("file") == path.filename();
    });
    Submission parsed = {submission_.id, {}, submission_.origin};
    if (own == sheet_.questions.end() && parse_answer_file(content, sheet_, parsed, notes_)) {
      submission_.id = parsed.id;
      for (std::size_t index = 0; index < parsed.answers.size(); ++index)
        take(index, parsed.answers[index].text);
      return;
    }
    for (std::size_t index = 0; index < sheet_.questions.size(); ++index) {
      const SheetQuestion& question = sheet_.questions[index];
      const bool is_named = own != sheet_.questions.end()
                                ? &question == &*own
                                : label_key(path.stem().string()) == label_key(question.id);
      if (!is_named && sheet_.questions.size() > 1) continue;
      take(index, std::string(text::trimmed(content)), is_named);
      return;
    }
    if (!is_blank(content))
      damage_ = fmt::format("{} has no line that starts with '{}:'", path.filename().string(),
                            sheet_.questions[0].id);
  }

  /// The answers that are missing may be in a file that could not be read.
  Submission finish() {
    if (!has_file_ && damage_.empty()) damage_ = "there is no file";
    for (Answer& answer : submission_.answers) {
      if (answer.text.empty()) answer.damage = damage_;
    }
    return std::move(submission_);
  }

 private:
  /// A file that is only supposed to hold the answer gives way to one that says so.
  void take(std::size_t question, const std::string& text, bool is_sure = true) {
    Answer& answer = submission_.answers[question];
    if (text.empty() || (has_sure_answer_ && !is_sure)) return;
    const bool replaces = is_sure && !std::exchange(has_sure_answer_, true);
    const bool conflicts = !replaces && !answer.text.empty() && answer.text != text;
    if (conflicts || replaces)
      answer.damage = conflicts ? "several files give different answers" : "";
    answer.text = text;
  }

  const Sheet& sheet_;
  std::vector<std::string>& notes_;
  Submission submission_;
  std::string damage_;
  bool has_file_ = false;
  bool has_sure_answer_ = false;
};

Submissions read_folder(const fs::path& folder, const Sheet& sheet,
                        const std::optional<std::string>& student) {
  Submissions submissions;
  // s01.txt and s01.pdf are one student's.
  std::map<std::string, std::vector<fs::path>> by_id;
  for (fs::path& entry : entries_of(folder, sheet))
    by_id[id_of_entry(entry)].push_back(std::move(entry));
  if (student) {
    std::erase_if(by_id, [&](const auto& entry) {
      return student_key(entry.first) != student_key(*student);
    });
    if (by_id.empty()) by_id[*student] = {folder / ""};
  }
  for (const auto& [id, paths] : by_id) {
    StudentFiles files(sheet, submissions.notes,
                       paths[0].has_filename() ? paths[0] : paths[0].parent_path());
    for (const fs::path& path : paths) files.add(path);
    submissions.all.push_back(files.finish());
    if (student) submissions.all.back().id = *student;
  }
  return submissions;
}

Submissions read_one_file(const fs::path& path, const Sheet& sheet, const ColumnMap& columns,
                          const std::optional<std::string>& student) {
  text::Warnings warnings;
  const std::string content = text::decode(text::read_bytes(path), path.string(), warnings);
  const bool is_table = is_among(text::lower_case(path.extension().string()), ".csv .tsv");
  Submissions submissions;
  Submission trial;
  std::vector<std::string> ignored;
  // A header such as "q1,q2,student" is no label, so only a colon or a heading marks an answer
  // file.
  const bool has_labels = !is_table && columns.empty() &&
                          parse_answer_file(content, sheet, trial, ignored) &&
                          content.substr(0, content.find('\n')).find('\t') == std::string::npos;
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
                        "Add one, or name the columns, as in --column 'student=Email' --column '" +
                            sheet.questions[0].id + "=3'.");
  } else {
    StudentFiles files(sheet, submissions.notes, path);
    files.add_text(content, path);
    submissions.all.push_back(files.finish());
    if (student) submissions.all[0].id = *student;
  }
  submissions.notes.insert(submissions.notes.begin(), warnings.all().begin(), warnings.all().end());
  return submissions;
}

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
    if (submission.attempt >= known.attempt) std::swap(known, submission);
    submissions.notes.push_back(
        fmt::format("the student {} is repeated: the last attempt, {}, counts, and {} does not",
                    text::in_quotes(known.id), known.origin, submission.origin));
  }
  submissions.all = std::move(kept);
}

}  // namespace

Submissions load_submissions(const fs::path& path, const Sheet& sheet, const ColumnMap& columns,
                             const std::optional<std::string>& student) {
  std::error_code unknown;
  Submissions submissions = fs::is_directory(path, unknown)
                                ? read_folder(path, sheet, student)
                                : read_one_file(path, sheet, columns, student);
  if (submissions.all.empty()) {
    throw text::Refusal(fmt::format("{} has no answers{}", path.string(),
                                    student ? " of " + text::in_quotes(*student) : ""),
                        "It needs a row or a file for each student.");
  }
  keep_last_attempts(submissions);
  return submissions;
}

}  // namespace hashproof::homework
