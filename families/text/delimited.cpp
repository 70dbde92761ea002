#include "delimited.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <optional>

#include "diagnostic.hpp"
#include "pieces.hpp"
#include "unicode.hpp"

namespace hashproof::text {
namespace {

constexpr std::size_t npos = std::string_view::npos;
constexpr std::size_t rows_sampled = 30;

bool is_markdown_rule(std::string_view line) {
  return line.find_first_not_of("|-: \t") == npos && line.find('-') != npos &&
         line.find('|') != npos;
}

/// Where the header of the first Markdown table from `at` on starts.
std::optional<std::size_t> find_markdown_table(std::string_view content, std::size_t at) {
  std::optional<std::size_t> header;
  while (at < content.size()) {
    const std::size_t start = at;
    const std::string_view line = next_line(content, at);
    if (header && is_markdown_rule(line)) return header;
    header = line.find('|') == npos ? std::nullopt : std::optional(start);
  }
  return std::nullopt;
}

std::string_view without_emphasis(std::string_view cell) {
  for (const std::string_view mark : {"**", "__", "*", "`", "$"}) {
    if (cell.size() > 2 * mark.size() && cell.starts_with(mark) && cell.ends_with(mark)) {
      cell = cell.substr(mark.size(), cell.size() - (2 * mark.size()));
    }
  }
  return trimmed(cell);
}

std::vector<std::string> markdown_cells(std::string_view line) {
  line = trimmed(line);
  std::vector<std::string> cells(1);
  for (std::size_t at = line.starts_with('|') ? 1 : 0; at < line.size(); ++at) {
    if (line[at] == '|') {
      cells.emplace_back();
      continue;
    }
    if (line.substr(at).starts_with("\\|")) ++at;
    cells.back() += line[at];
  }
  for (std::string& cell : cells) cell = std::string(without_emphasis(trimmed(cell)));
  return cells;
}

void drop_empty_tail(std::vector<std::string>& cells) {
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
}

}  // namespace

DelimitedReader::DelimitedReader(std::string_view content, std::string origin)
    : content_(content), origin_(std::move(origin)) {
  std::size_t second_line = 0;
  std::string_view first = next_line(content, second_line);
  if (first.starts_with('"')) first.remove_prefix(1);
  if (first.size() >= 5 && lower_case(first.substr(0, 4)) == "sep=" &&
      first.find_first_not_of(std::string{first[4], '"', ' '}, 5) == npos && first[4] != '"') {
    separator_ = first[4];
    at_ = second_line;
  } else if (const auto start = find_markdown_table(content, 0)) {
    markdown_ = true;
    separator_ = '|';
    at_ = *start;
    rows_read_ = static_cast<std::size_t>(std::ranges::count(content.substr(0, at_), '\n'));
  } else {
    separator_ = guess_separator();
  }
}

// Ties go to the earlier candidate: commas also stand in decimals and names.
char DelimitedReader::guess_separator() const {
  char best = ' ';
  std::size_t best_votes = 0;
  for (const char candidate : {'\t', ';', ',', '|'}) {
    DelimitedReader trial = *this;
    trial.separator_ = candidate;
    std::map<std::size_t, std::size_t> votes_for_width;
    std::vector<std::string> cells;
    for (std::size_t rows = 0; rows < rows_sampled && trial.at_ < content_.size();) {
      const Damage damage = trial.read_record(cells);
      drop_empty_tail(cells);
      if (!cells.empty()) ++rows;
      if (cells.size() >= 2 && ++votes_for_width[cells.size()] > best_votes) {
        best_votes = votes_for_width[cells.size()];
        best = candidate;
      }
      if (damage != Damage::None) break;
    }
  }
  return best;
}

void DelimitedReader::skip_padding() {
  while (at_ < content_.size() &&
         (content_[at_] == ' ' || (content_[at_] == '\t' && separator_ != '\t'))) {
    ++at_;
  }
}

DelimitedReader::Damage DelimitedReader::read_quoted(std::string& cell) {
  for (++at_;; ++at_) {
    const std::size_t quote = content_.find('"', at_);
    if (quote == npos) return Damage::OpenQuote;
    cell += content_.substr(at_, quote - at_);
    at_ = quote + 1;
    if (at_ == content_.size() || content_[at_] != '"') break;
    cell += '"';
  }
  cell = std::string(trimmed(cell));
  if (separator_ != ' ') skip_padding();
  const bool ends = at_ == content_.size() || content_[at_] == separator_ || content_[at_] == '\n';
  return ends ? Damage::None : Damage::TextAfterQuote;
}

DelimitedReader::Damage DelimitedReader::read_record(std::vector<std::string>& cells) {
  cells.clear();
  for (;;) {
    skip_padding();
    if (at_ < content_.size() && content_[at_] == '"') {
      if (const Damage damage = read_quoted(cells.emplace_back()); damage != Damage::None) {
        return damage;
      }
    } else {
      const std::size_t start = at_;
      while (at_ < content_.size() && content_[at_] != separator_ && content_[at_] != '\n') ++at_;
      cells.emplace_back(trimmed(content_.substr(start, at_ - start)));
    }
    if (at_ == content_.size()) return Damage::None;
    if (content_[at_++] == '\n') return Damage::None;
  }
}

bool DelimitedReader::next_markdown(Row& row) {
  while (at_ < content_.size()) {
    const std::string_view line = next_line(content_, at_);
    row.number = ++rows_read_;
    const bool is_prose = line.find('|') == npos;
    if (is_prose && find_markdown_table(content_, at_)) {
      throw Refusal(fmt::format("{} has a second table after line {}", origin_, row.number),
                    "Keep one table in the file.");
    }
    if (is_prose) {
      // An empty line may have slipped between two rows; text ends the table.
      const std::size_t more = content_.find_first_not_of(" \t\n", at_);
      const bool goes_on = trimmed(line).empty() && more != npos && content_[more] == '|';
      if (!goes_on && content_.find("\n|", at_ - 1) != npos) {
        throw Refusal(fmt::format("{}, line {}: text stands between two rows of the table", origin_,
                                  row.number),
                      "Move it above or below the table.");
      }
      const std::size_t resume = goes_on ? more : content_.size();
      rows_read_ +=
          static_cast<std::size_t>(std::ranges::count(content_.substr(at_, resume - at_), '\n'));
      at_ = resume;
    } else if (!is_markdown_rule(line)) {
      row.cells = markdown_cells(line);
      drop_empty_tail(row.cells);
      if (!row.cells.empty()) return true;
    }
  }
  return false;
}

bool DelimitedReader::next(Row& row) {
  row.after_gap = false;
  if (markdown_) return next_markdown(row);
  while (at_ < content_.size()) {
    row.number = ++rows_read_;
    if (const Damage damage = read_record(row.cells); damage != Damage::None) {
      throw Refusal(fmt::format("{}, row {}, column {}: {}", origin_, row.number, row.cells.size(),
                                damage == Damage::OpenQuote ? "a quote opens and never closes"
                                                            : "text follows the closing quote"),
                    "Put quotes around the whole cell, and write a quote inside it as \"\".");
    }
    drop_empty_tail(row.cells);
    if (!row.cells.empty()) return true;
    row.after_gap = true;
  }
  return false;
}

bool has_markdown_table(std::string_view content) {
  return find_markdown_table(content, 0).has_value();
}

std::string csv_cell(std::string_view cell) {
  if (cell.find_first_of(",;|\t\n\"") == npos) return std::string(cell);
  return '"' + replaced(cell, "\"", "\"\"") + '"';
}

}  // namespace hashproof::text
