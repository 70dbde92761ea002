#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "../sheet/sheet.hpp"

namespace hashproof::homework {

struct Answer {
  std::string text;
  /// Why it is not known what the student wrote, if it is not.
  std::string damage = {};
  /// Stands for what else they handed in, such as a photo, so that a change to that is noticed.
  std::string unread = {};
};

/// A further way in which an export names a student.
struct OtherId {
  std::string id;
  /// "the column 'Email'".
  std::string source;
};

struct Submission {
  std::string id;
  /// One for each question of the sheet.
  std::vector<Answer> answers;
  /// "row 7", or a file's name.
  std::string origin;
  /// As a column of the export numbers it.
  std::size_t attempt = 0;
  bool is_finished = true;
  /// Whether the id is the student's own word, in a line "student:".
  bool is_claimed = false;
  std::vector<OtherId> other_ids = {};
};

struct Submissions {
  std::vector<Submission> all;
  /// What the teacher should know: rows that were skipped, students who were repeated.
  std::vector<std::string> notes;
  /// Only the answers of one student were asked for.
  bool is_one_named = false;
  /// The ids have been found on the roster that made the variants.
  bool has_roster = false;
};

/// By "student" or a question's id: a column's header, or its number from 1. "none" leaves a
/// question blank.
using ColumnMap = std::map<std::string, std::string>;

/// A class as CSV, a folder or a zip archive with a file or a folder for each student, or one
/// student's file.
/// With `student`, only theirs: a folder is then all theirs, unless it has an entry of their name.
/// Each student comes once, with their last attempt. Throws InvalidInput. Cost: linear.
Submissions load_submissions(const std::filesystem::path& path, const Sheet& sheet,
                             const ColumnMap& columns, const std::optional<std::string>& student);

/// The same for the bytes of a file.
Submissions parse_submissions(std::string bytes, const std::filesystem::path& path,
                              const Sheet& sheet, const ColumnMap& columns,
                              const std::optional<std::string>& student);

/// The texts below are what text::decode() returns.

/// Nothing if no row looks like a header. Throws InvalidInput if the header lacks a column.
std::optional<Submissions> parse_class(const std::string& content, const std::string& origin,
                                       const Sheet& sheet, const ColumnMap& columns);

/// Adds the answers after labels such as "q1:", and takes the id from a line "student:".
/// False if the text has no such label.
bool parse_answer_file(const std::string& content, const Sheet& sheet, Submission& submission,
                       std::vector<std::string>& notes);

bool is_address(std::string_view id);

/// Nine letters that differ for different texts. Review files hold them, so they never change.
std::string fingerprint(const std::vector<std::string>& texts);

/// A header or a label in small letters, without spaces or marks, and with "question" as "q".
std::string label_key(std::string_view label);

}  // namespace hashproof::homework
