#include <fmt/core.h>

#include <algorithm>

#include "../../text/diagnostic.hpp"
#include "../../text/pieces.hpp"
#include "../../text/unicode.hpp"
#include "../../text/wording.hpp"
#include "matrix_rows.hpp"

// Lists of lists, as Python, NumPy, Sage, GAP, Mathematica, C and MATLAB print them.
namespace hashproof {
namespace {

constexpr std::string_view list_openers = "[{(";
constexpr std::string_view list_closers = "]})";

/// Moves past spaces and comments, and past line ends too if asked.
void skip_gaps(std::string_view text, std::size_t& at, bool passes_lines = true) {
  while (at < text.size() && (passes_lines || text[at] != '\n')) {
    std::size_t next = at;
    const char32_t c = text::next_character(text, next);
    if (c == '#' || text.substr(at).starts_with("//")) {
      next = std::min(text.find('\n', at), text.size());
    } else if (!text::is_space(c) && !text::is_invisible(c)) {
      return;
    }
    at = next;
  }
}

/// Moves past what a program puts before the list, such as `A = np.array` or `int a[2][3] =`.
void skip_declaration(std::string_view text, std::size_t& at) {
  const std::string_view line = text.substr(at, text.find('\n', at) - at);
  const std::size_t sign = line.find('=');
  if (sign != std::string_view::npos &&
      line.substr(0, sign).find_first_of(",;\t(") == std::string_view::npos)
    at += sign + 1;
  skip_gaps(text, at);
  const std::size_t end = text.find_first_not_of("abcdefghijklmnopqrstuvwxyzM.", at);
  const std::string name = text::lower_case(text.substr(at, end - at));
  if (name.ends_with("array") || name.ends_with("matrix")) at = std::min(end, text.size());
}

class ListRows : public MatrixRows {
 public:
  ListRows(std::string_view content, std::size_t start, std::string origin)
      : text_(content), origin_(std::move(origin)), at_(start) {}

  bool next(text::Row& row) override {
    row.cells.clear();
    for (skip_gaps(text_, at_, false); at_ < text_.size(); skip_gaps(text_, at_, false)) {
      if (take(row.cells) && !row.cells.empty()) {
        row.number = ++rows_;
        return true;
      }
    }
    if (!open_.empty()) throw refusal("a bracket is never closed");
    return false;
  }

  bool is_plain_text() const override { return false; }
  bool is_bare_by_custom(bool starts_with_numbers) const override { return starts_with_numbers; }

 private:
  /// Takes one sign or entry, and returns whether it ends a row.
  bool take(std::vector<std::string>& cells) {
    const char c = text_[at_];
    const bool follows_comma = std::exchange(after_comma_, c == ',' || (c == '\n' && after_comma_));
    if (text::is_any_at(text_, at_, list_openers)) return open(cells);
    if (text::is_any_at(text_, at_, list_closers)) return close();
    if (c == ',' &&
        (follows_comma || (cells.empty() && open_.size() == row_depth_ && row_depth_ > 0)))
      throw refusal("an entry is missing before this comma");
    if (text::is_any_at(text_, at_, ",;\n")) {
      ++at_;
      // In MATLAB's one pair of brackets a line is a row. Elsewhere a long row goes on.
      return c == ';' || (c == '\n' && open_.size() == 1 && !follows_comma);
    }
    add_entry(cells);
    return false;
  }

  bool open(const std::vector<std::string>& cells) {
    if (!cells.empty() || (row_depth_ > 0 && open_.size() >= row_depth_))
      throw refusal("a list stands where a hash value is needed");
    if (lists_closed_ > 0 && open_.size() + 1 < row_depth_)
      throw refusal("a second table starts here");
    open_ += list_closers[list_openers.find(text_[at_++])];
    return false;
  }

  bool close() {
    if (open_.empty() || open_.back() != text_[at_]) throw refusal("this bracket matches no other");
    if (open_.size() == row_depth_ && entries_ == 0) throw refusal("this row is empty");
    open_.pop_back();
    ++at_;
    ++lists_closed_;
    entries_ = 0;
    return true;
  }

  void add_entry(std::vector<std::string>& cells) {
    const bool is_quoted = text::is_any_at(text_, at_, "\"'");
    std::size_t end = is_quoted ? text_.find(text_[at_], at_ + 1) : at_;
    for (std::size_t past = end;
         !is_quoted && end < text_.size() && !text::is_any_at(text_, end, ",;\n#[]{}()");) {
      if (text::is_space(text::next_character(text_, past))) break;
      end = past;
    }
    if (end == std::string_view::npos) throw refusal("a quote opens and never closes");
    const std::string_view entry =
        text_.substr(at_ + (is_quoted ? 1 : 0), end - at_ - (is_quoted ? 1 : 0));
    if (row_depth_ == 0) row_depth_ = open_.size();
    if (open_.empty() || open_.size() != row_depth_)
      throw refusal(text::in_quotes(entry) + " is in no row");
    cells.emplace_back(entry);
    ++entries_;
    at_ = end + (is_quoted ? 1 : 0);
  }

  text::Refusal refusal(const std::string& cause) const {
    return {fmt::format("{}, line {}: {}", origin_,
                        1 + std::ranges::count(text_.substr(0, at_), '\n'), cause),
            "Write one list with a list of values for each function, as in [[0, 1], [1, 0]]."};
  }

  std::string_view text_;
  std::string origin_;
  std::size_t at_;
  /// The closers of the lists that are open.
  std::string open_;
  /// How many are open around an entry. 0 before the first.
  std::size_t row_depth_ = 0;
  std::size_t rows_ = 0;
  std::size_t entries_ = 0;
  std::size_t lists_closed_ = 0;
  bool after_comma_ = false;
};

}  // namespace

std::unique_ptr<MatrixRows> list_rows(std::string_view content, const std::string& origin) {
  std::size_t start = 0;
  skip_gaps(content, start);
  skip_declaration(content, start);
  if (!text::is_any_at(content, start, list_openers)) return nullptr;
  // A formula may start with a bracket too, and so may a title or a key. Neither ends with one,
  // unless it has clauses or operators.
  std::size_t first_entry = start;
  while (text::is_any_at(content, first_entry, list_openers)) skip_gaps(content, ++first_entry);
  if (!text::is_any_at(content, first_entry, "0123456789-\"'")) return nullptr;
  char last = ' ';
  std::size_t at = first_entry;
  for (skip_gaps(content, at); at < content.size(); skip_gaps(content, ++at)) {
    if (text::is_any_at(content, at, "*%^") || text::lower_case(content.substr(at, 5)) == "where")
      return nullptr;
    if (!text::is_any_at(content, at, ";,.")) last = content[at];
  }
  const bool has_nested_start = text::is_any_at(content, start + 1, list_openers);
  if (!has_nested_start && list_closers.find(last) == std::string_view::npos) return nullptr;
  return std::make_unique<ListRows>(content, start, origin);
}

}  // namespace hashproof
