#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "../../../families/text/file.hpp"
#include "../answers/verdict.hpp"
#include "fields.hpp"

namespace hashproof::homework {

/// The newest version of the sheet format. A sheet without `format` has version 1.
inline constexpr std::size_t sheet_format = 1;

/// A question as the teacher wrote it.
struct SheetQuestion {
  std::string id;
  std::string kind;
  Rational points = 1;
  std::size_t line = 0;
  Fields fields;
  /// What is drawn for each student, and what a draw must meet.
  Fields vary;
  Fields require;

  bool varies() const { return !vary.all.empty(); }
};

struct Sheet {
  std::filesystem::path path;
  /// Where it lies, with the files that it names and the answers to it.
  const text::Files* files = &text::disk;
  std::string title;
  /// What the handout says above the questions.
  std::string text;
  std::string seed = "1";
  VerdictWords verdicts;
  std::vector<SheetQuestion> questions;
  /// The text that it was read from, since a pipe cannot be read again.
  std::string content;

  Rational points() const;
  bool varies() const;
};

/// Checks the names of all fields, but solves nothing. Throws InvalidInput, naming the line.
/// `content` is what text::decode() returns.
Sheet parse_sheet(const std::string& content, const std::filesystem::path& path);
Sheet load_sheet(const text::Files& files, const std::filesystem::path& path,
                 text::Warnings& warnings);

/// A message about a question, led by the file, the line of the field that it speaks of, and the
/// question. Options in it are spelt as fields.
text::Diagnostic placed(const Sheet& sheet, const SheetQuestion& question,
                        const text::Diagnostic& message);

}  // namespace hashproof::homework
