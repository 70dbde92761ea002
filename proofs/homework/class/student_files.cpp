#include "student_files.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <system_error>

#include "../../../families/text/file.hpp"
#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"
#include "../answers/typed.hpp"
#include "../exercise.hpp"
#include "../sheet/variants.hpp"
#include "html_text.hpp"
#include "owners.hpp"

namespace hashproof::homework {
namespace {

namespace fs = std::filesystem;

bool is_system_file(const std::string& name) {
  return name.starts_with('.') || name.ends_with('~') ||
         is_among(name, "__MACOSX Thumbs.db desktop.ini");
}

void add_entries(const fs::path& folder, const std::vector<std::string>& above, const Sheet& sheet,
                 std::vector<StoredFile>& files) try {
  constexpr std::size_t most_depth = 4;
  for (const std::string& name : sheet.files->names_in(folder)) {
    const fs::path path = folder / name;
    if (is_system_file(name) || sheet.files->are_same(path, sheet.path)) continue;
    StoredFile file = {above};
    file.path.push_back(name);
    const text::Files::Entry entry = sheet.files->find(path);
    const bool is_folder = entry.is_folder() && !entry.is_link;
    if (entry.is_regular() && !entry.is_link) {
      file.size = entry.size;
      file.read = [path, source = sheet.files] { return source->read(path); };
    } else if (is_folder && above.size() < most_depth) {
      add_entries(path, file.path, sheet, files);
    } else {
      file.read = [name, is_folder]() -> std::string {
        throw InvalidInput(
            name + (is_folder ? " lies too many folders deep" : " is a link or a special file"));
      };
    }
    files.push_back(std::move(file));
  }
} catch (const std::system_error& error) {
  const std::string cause =
      fmt::format("cannot read '{}': {}", folder.string(), error.code().message());
  if (above.empty()) throw text::Refusal(cause, "Check its permissions.");
  files.push_back({above, 0, [cause]() -> std::string { throw InvalidInput(cause); }});
}

/// The question that has this file to itself, by its field `file` or else by its id.
std::optional<std::size_t> question_of_file(const std::string& name, const Sheet& sheet,
                                            bool by_id) {
  for (std::size_t index = 0; index < sheet.questions.size(); ++index) {
    const SheetQuestion& question = sheet.questions[index];
    if (by_id ? label_key(fs::path(name).stem().string()) == label_key(question.id)
              : question.fields.has("file") && question.fields.text("file") == name)
      return index;
  }
  return std::nullopt;
}

/// Gathers one student's answers from their files.
class StudentFiles {
 public:
  StudentFiles(const Sheet& sheet, std::vector<std::string>& notes, const Owner& owner,
               const std::string& origin)
      : sheet_(sheet),
        notes_(notes),
        submission_{owner.id, std::vector<Answer>(sheet.questions.size()), origin} {
    submission_.other_ids = owner.other_ids;
  }

  void add(const StoredFile& file, const Owner& owner) {
    if (!file.read) return;
    const std::string& name = owner.name;
    std::string bytes;
    try {
      if (file.size > most_answer_file_bytes)
        throw InvalidInput(name + " is past the limit of 4 MiB");
      bytes = file.read();
      if (bytes.starts_with("%PDF") || bytes.starts_with("{\\rtf") || is_zip(bytes) ||
          (owner.has_heading && name == "link.html"))
        throw InvalidInput(name + " is not plain text");
      text::Warnings ignored;
      std::string content = text::decode(bytes, name, ignored);
      if (const std::size_t end = content.find("</h1>");
          owner.has_heading && end != std::string::npos)
        content.erase(0, end);
      add_text(name.ends_with(".html") ? html_text(content) : content, name);
    } catch (const InvalidInput& refusal) {
      damage_ = cause_of(refusal);
      unread_.insert(std::to_string(file.size) + fingerprint({bytes}));
    }
  }

  /// The answers that are missing may be in a file that could not be read.
  Submission finish() {
    if (!has_file_ && damage_.empty()) damage_ = "there is no file";
    for (Answer& answer : submission_.answers) {
      if (answer.text.empty()) answer.damage = damage_;
      // Even an answer that is here may only say "see the photo".
      for (const std::string& file : unread_) answer.unread += file;
    }
    return std::move(submission_);
  }

 private:
  void add_text(const std::string& content, const std::string& name) {
    has_file_ = true;
    std::optional<std::size_t> own = question_of_file(name, sheet_, false);
    Submission parsed = {submission_.id, {}, submission_.origin};
    if (!own && parse_answer_file(content, sheet_, parsed, notes_)) {
      submission_.id = parsed.id;
      for (std::size_t index = 0; index < parsed.answers.size(); ++index)
        take(index, parsed.answers[index]);
      return;
    }
    if (!own) own = question_of_file(name, sheet_, true);
    if (own || sheet_.questions.size() == 1) {
      take(own.value_or(0), {std::string(text::trimmed(content))}, own.has_value());
    } else if (!is_blank(content)) {
      damage_ = fmt::format("{} has no line that starts with '{}:'", name, sheet_.questions[0].id);
      unread_.insert(fingerprint({content}));
    }
  }

  /// A file that is only supposed to hold the answer gives way to one that says so.
  void take(std::size_t question, const Answer& next, bool is_sure = true) {
    Answer& answer = submission_.answers[question];
    if (next.text.empty() || (has_sure_answer_ && !is_sure)) return;
    const bool replaces = is_sure && !std::exchange(has_sure_answer_, true);
    if (replaces || answer.text.empty()) {
      answer = next;
    } else if (answer.text != next.text) {
      answer = {next.text, "several files give different answers", answer.unread + answer.text};
    }
  }

  const Sheet& sheet_;
  std::vector<std::string>& notes_;
  Submission submission_;
  std::string damage_;
  std::set<std::string> unread_;
  bool has_file_ = false;
  bool has_sure_answer_ = false;
};

/// A line "student: ID" that was copied from a friend must not take the friend's marks away.
void settle_claims(Submissions& submissions, const std::vector<const Owner*>& owners) {
  std::map<std::string, std::size_t> claims;
  std::set<std::string> names;
  for (const Submission& submission : submissions.all) ++claims[student_key(submission.id)];
  for (const Owner* owner : owners) names.insert(student_key(owner->id));
  for (std::size_t index = 0; index < owners.size(); ++index) {
    Submission& submission = submissions.all[index];
    const Owner& owner = *owners[index];
    const std::string claim = student_key(submission.id);
    if (claim == student_key(owner.id)) continue;
    if (claims[claim] > 1 && (owner.is_from_platform || names.contains(claim))) {
      submissions.notes.push_back(fmt::format(
          "{} says that it is by {}, as another file does, and is graded as {}", submission.origin,
          text::in_quotes(submission.id), text::in_quotes(owner.id)));
      submission.id = owner.id;
      continue;
    }
    submission.is_claimed = true;
    submission.other_ids.push_back({owner.id, "the name of the file"});
  }
}

}  // namespace

void drop_system_files(std::vector<StoredFile>& files) {
  std::erase_if(
      files, [](const StoredFile& file) { return std::ranges::any_of(file.path, is_system_file); });
}

std::vector<StoredFile> files_in_folder(const fs::path& folder, const Sheet& sheet) {
  std::vector<StoredFile> files;
  add_entries(folder, {}, sheet, files);
  return files;
}

void drop_common_folder(std::vector<StoredFile>& files, const Sheet& sheet) {
  std::vector<StoredFile> inside;
  for (const StoredFile& file : files) {
    if (file.path[0] != files[0].path[0] || (file.path.size() == 1 && file.read)) return;
    if (file.path.size() > 1)
      inside.push_back({{file.path.begin() + 1, file.path.end()}, file.size, file.read});
  }
  if (inside.empty() || owners_of({files[0]})[0].is_from_platform) return;
  // The folder of a single student has one answer file, or a file for each question.
  std::set<std::string> ids;
  for (const Owner& owner : owners_of(inside)) {
    if (owner.is_from_platform) ids.insert("");
    ids.insert(owner.id);
  }
  const bool is_one_student = std::ranges::any_of(inside, [&](const StoredFile& file) {
    return question_of_file(file.path[0], sheet, false) ||
           question_of_file(file.path[0], sheet, true);
  });
  if (ids.size() > 1 && !is_one_student) files = std::move(inside);
}

Submissions read_student_files(const std::vector<StoredFile>& files, const Sheet& sheet,
                               const std::optional<std::string>& student) {
  const std::vector<Owner> owners = owners_of(files);
  // s01.txt and s01.pdf are one student's.
  std::map<std::string, std::vector<std::size_t>> by_id;
  for (std::size_t index = 0; index < files.size(); ++index)
    by_id[owners[index].id].push_back(index);
  const auto is_other = [&](const auto& entry) {
    return student_key(entry.first) != student_key(*student);
  };
  if (student && !std::ranges::all_of(by_id, is_other)) {
    std::erase_if(by_id, is_other);
  } else if (student && std::ranges::count(owners, true, &Owner::is_from_platform) > 0 &&
             by_id.size() > 1) {
    return {};
  } else if (student) {
    by_id = {{*student, {}}};
    for (std::size_t index = 0; index < files.size(); ++index) by_id[*student].push_back(index);
  }
  Submissions submissions;
  std::vector<const Owner*> first_owners;
  for (auto& [id, indices] : by_id) {
    std::ranges::sort(indices,
                      [&](std::size_t a, std::size_t b) { return files[a].path < files[b].path; });
    StudentFiles gathered(sheet, submissions.notes, student ? Owner{*student} : owners[indices[0]],
                          indices.empty() ? id : text::printable(files[indices[0]].path[0]));
    for (const std::size_t index : indices) gathered.add(files[index], owners[index]);
    Submission& submission = submissions.all.emplace_back(gathered.finish());
    if (!student) {
      first_owners.push_back(&owners[indices[0]]);
    } else if (submission.id != *student) {
      submission.other_ids.push_back(
          {std::exchange(submission.id, *student), "the line 'student:'"});
    }
  }
  if (!student) settle_claims(submissions, first_owners);
  return submissions;
}

}  // namespace hashproof::homework
