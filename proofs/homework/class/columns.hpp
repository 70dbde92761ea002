#pragma once

#include "spreadsheet.hpp"
#include "submissions.hpp"

// Finds the columns of an export by their headers.
namespace hashproof::homework {

using Columns = std::vector<std::size_t>;

/// The columns that may name the student, the surest first. Several in one entry make a name
/// together.
std::vector<Columns> student_columns(const Header& header, const ColumnMap& map);

/// Reads who a row is about.
class IdColumns {
 public:
  /// The id is in the first of student_columns() that most rows fill, since an export may have a
  /// column for ids that the school never set. Requires: there is one.
  IdColumns(const Spreadsheet& file, const ColumnMap& map);

  /// Takes the id from a column of e-mail addresses, if most rows fill one.
  void prefer_addresses(const Spreadsheet& file);

  std::string id(const text::Row& row) const;
  /// What the other columns that may name a student hold.
  std::vector<OtherId> other_ids(const text::Row& row) const;
  /// "the column 'SID'".
  const std::string& source() const { return sources_[chosen_]; }

 private:
  std::vector<Columns> candidates_;
  std::vector<std::string> sources_;
  std::size_t chosen_ = 0;
};

/// The option that gives a question or "student" its column, for a cure.
text::Phrase column_option(const std::string& name, const std::string& column);

/// For each question, the columns that fit it best: usually one. Tells `notes` of a choice that
/// rests on the order of the columns alone.
std::vector<Columns> question_columns(const Header& header, const Sheet& sheet,
                                      const ColumnMap& map,
                                      std::vector<std::string>* notes = nullptr);

/// The question whose id starts the wording, as in "q2: How many keys?", or whose `text` it is.
std::optional<std::size_t> question_named_by(const std::string& wording, const Sheet& sheet);

/// Reads which attempt a row is, and whether it was handed in.
class AttemptColumns {
 public:
  explicit AttemptColumns(const Header& header);

  bool has_numbers() const { return number_.has_value(); }
  void read(const text::Row& row, Submission& submission) const;

 private:
  std::optional<std::size_t> number_;
  std::optional<std::size_t> state_;
  std::optional<std::size_t> grade_;
};

/// Whether --column leaves the question out.
bool is_left_out(const SheetQuestion& question, const ColumnMap& map);

/// A cell that holds an answer, which an online editor may have written as HTML.
std::string answer_in(const text::Row& row, std::optional<std::size_t> column);

/// The damage to all answers of a row that is longer than the header. Empty for any other.
Answer shifted_cells(const text::Row& row, const Header& header);

}  // namespace hashproof::homework
