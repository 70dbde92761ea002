#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>

#include <optional>
#include "../../lists.hpp"
#include "../../text/diagnostic.hpp"
#include "../../text/pieces.hpp"
#include "../../text/unicode.hpp"
#include "matrix_rows.hpp"

namespace hashproof {
namespace {

constexpr auto matrix_environments =
    std::to_array<std::string_view>({"array", "tabular", "longtable", "matrix", "pmatrix",
                                     "bmatrix", "Bmatrix", "vmatrix", "smallmatrix"});

/// They draw something, and hold nothing of the table.
constexpr auto rule_commands = std::to_array<std::string_view>(
    {"hline", "toprule", "midrule", "bottomrule", "hdashline", "addlinespace", "vline"});
constexpr auto commands_to_drop_with_argument =
    std::to_array<std::string_view>({"cline", "cmidrule", "noalign", "rowcolor", "cellcolor",
                                     "color", "textcolor", "phantom", "hspace"});
/// Their argument is the content.
constexpr auto style_commands = std::to_array<std::string_view>(
    {"text",   "textrm", "textbf", "textit", "texttt",     "textsf", "emph", "mathrm",
     "mathbf", "mathit", "mathtt", "mathsf", "boldsymbol", "bm",     "mbox", "underline",
     "bf",     "it",     "tt",     "rm",     "bfseries",   "quad",   "(",    ")",
     ",",      ";",      ":",      "!",      " "});

struct Environment {
  std::string_view name;
  /// Just after its \begin{name}.
  std::size_t start;
};

/// Where the next character is that is no comment.
std::size_t past_comment(std::string_view text, std::size_t at) {
  const bool is_comment = text[at] == '%' && (at == 0 || text[at - 1] != '\\');
  return is_comment ? std::min(text.find('\n', at), text.size()) : at;
}

std::optional<Environment> find_environment(std::string_view text, std::size_t from) {
  constexpr std::string_view begin = "\\begin{";
  for (std::size_t at = text.find_first_of("%\\", from); at < text.size();
       at = text.find_first_of("%\\", past_comment(text, at) + 1)) {
    if (!text.substr(at).starts_with(begin)) continue;
    constexpr std::size_t longest_name = 16;
    const std::string_view rest = text.substr(at + begin.size(), longest_name);
    const std::string_view name = rest.substr(0, rest.find('}'));
    if (name.size() < rest.size() && is_listed(matrix_environments, name))
      return Environment{name, at + begin.size() + name.size() + 1};
  }
  return std::nullopt;
}

/// Whether a matrix that starts here is only a remark on a formula or on a table of another kind.
bool is_beside_another_family(std::string_view content, std::size_t start) {
  const std::string_view before = content.substr(0, start);
  const std::size_t comment = before.rfind("/*");
  if (before.find('#', before.rfind('\n') + 1) != std::string_view::npos ||
      text::has_markdown_table(content) ||
      (comment != std::string_view::npos && before.find("*/", comment) == std::string_view::npos))
    return true;
  // After its name, a row of values has two numbers or more and nothing else.
  for (std::size_t begin = 0; begin < content.size();) {
    const std::string_view line = text::next_line(content, begin);
    const std::size_t name_end = line.find_first_of(",;\t ", line.find_first_not_of(" \t"));
    const std::string_view values = line.substr(std::min(name_end, line.size()));
    const std::size_t gap = values.find_first_of(",;\t ", values.find_first_of("0123456789"));
    if (values.find_first_not_of("0123456789,;.-\"\t ") == std::string_view::npos &&
        !line.starts_with('%') && values.find_first_of("0123456789", gap) != std::string_view::npos)
      return true;
  }
  return false;
}

/// The one matrix of a LaTeX text. What stands around it is prose, as in Markdown.
class LatexRows : public MatrixRows {
 public:
  LatexRows(std::string_view content, Environment environment, std::string origin)
      : text_(content), origin_(std::move(origin)), at_(environment.start) {
    if (environment.name.ends_with("matrix")) return;
    take_group("[]");
    std::string columns(take_group("{}"));
    std::erase(columns, ' ');
    // As in c|ccc and |c||c|c|.
    const std::size_t first = std::min(columns.find_first_not_of('|'), columns.size());
    const std::string_view rest =
        std::string_view(columns).substr(std::min(first + 1, columns.size()));
    const std::size_t bars = std::min(rest.find_first_not_of('|'), rest.size());
    sets_first_column_apart_ =
        bars > 0 && (bars > 1 || rest.substr(std::min(bars + 1, rest.size())).find('|') != 0);
  }

  bool next(text::Row& row) override {
    while (!has_ended_) {
      row.cells.assign(1, "");
      while (!take(row.cells)) {
      }
      for (std::string& cell : row.cells) cell = std::string(text::trimmed(cell));
      while (!row.cells.empty() && row.cells.back().empty()) row.cells.pop_back();
      if (row.cells.empty()) continue;
      row.number = ++rows_;
      return true;
    }
    return false;
  }

  bool is_plain_text() const override { return false; }

  bool is_bare_by_custom(bool starts_with_numbers) const override {
    return starts_with_numbers && !sets_first_column_apart_ && !sets_first_row_apart();
  }

 private:
  /// Whether a rule stands above the next row and none above the one after. Requires: one is read.
  bool sets_first_row_apart() const {
    LatexRows ahead = *this;
    const auto has_rule_above_next = [&] {
      text::Row row;
      const std::size_t before = ahead.rules_;
      return ahead.next(row) && ahead.rules_ > before;
    };
    return has_rule_above_next() && !has_rule_above_next();
  }

  /// Takes one character or command, and returns whether it ends a row.
  bool take(std::vector<std::string>& cells) {
    if (at_ < text_.size()) at_ = past_comment(text_, at_);
    if (at_ == text_.size()) throw refusal("the table has no \\end", "Paste all of it.");
    const char c = text_[at_++];
    if (c == '\\') return take_command(cells.back());
    if (c == '&') {
      cells.emplace_back();
    } else if (c != '$' && c != '{' && c != '}') {
      cells.back() += c == '\n' || c == '~' ? ' ' : c;
    }
    return false;
  }

  bool take_command(std::string& cell) {
    std::size_t end = at_;
    while (end < text_.size() && std::isalpha(static_cast<unsigned char>(text_[end])) != 0) ++end;
    const std::string_view name = text_.substr(at_, std::max<std::size_t>(end - at_, 1));
    at_ += name.size();
    if (name == "\\" || name == "cr" || name == "tabularnewline") {
      if (text_.substr(at_).starts_with('[')) take_group("[]");
      return true;
    }
    if (is_listed(rule_commands, name) || name.ends_with("rule") || name == "cline") ++rules_;
    if (name == "end") return has_ended_ = end_table();
    if (name == "multicolumn" || name == "multirow" || name == "begin") {
      throw refusal(
          fmt::format("\\{} hides which value belongs to which key", name),
          "Keep one cell for each key and function, and remove any heading that spans several.");
    }
    if (is_listed(commands_to_drop_with_argument, name)) {
      take_group("()");
      take_group("[]");
      take_group("{}");
    } else if (!is_listed(rule_commands, name) && !is_listed(style_commands, name)) {
      // \_ is the sign itself. \alpha stays, as a label or as a cell that is no number.
      cell.append(name.size() == 1 ? "" : "\\").append(name);
    }
    return false;
  }

  bool end_table() {
    if (const std::optional<Environment> other = find_environment(text_, at_)) {
      at_ = other->start;
      throw refusal("a second table starts here", "Keep one table in the file.");
    }
    return true;
  }

  /// What stands in a pair of brackets, if one comes next.
  std::string_view take_group(std::string_view pair) {
    const std::size_t begin = std::min(text_.find_first_not_of(" \n", at_), text_.size());
    if (!text_.substr(begin).starts_with(pair[0])) return {};
    at_ = begin;
    for (int depth = 0; at_ < text_.size();) {
      depth += text_[at_] == pair[0] ? 1 : 0;
      if (text_[at_++] == pair[1] && --depth == 0) break;
    }
    return text_.substr(begin + 1, std::max(at_, begin + 2) - begin - 2);
  }

  text::Refusal refusal(const std::string& cause, std::string cure) const {
    return {fmt::format("{}, line {}: {}", origin_,
                        1 + std::ranges::count(text_.substr(0, at_), '\n'), cause),
            std::move(cure)};
  }

  std::string_view text_;
  std::string origin_;
  std::size_t at_;
  std::size_t rows_ = 0;
  std::size_t rules_ = 0;
  bool sets_first_column_apart_ = false;
  bool has_ended_ = false;
};

}  // namespace

std::unique_ptr<MatrixRows> latex_rows(std::string_view content, const std::string& origin) {
  const std::optional<Environment> environment = find_environment(content, 0);
  if (!environment || is_beside_another_family(content, environment->start)) return nullptr;
  return std::make_unique<LatexRows>(content, *environment, origin);
}

}  // namespace hashproof
