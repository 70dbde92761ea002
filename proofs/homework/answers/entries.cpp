#include "entries.hpp"

#include <algorithm>
#include <functional>
#include "../../../families/text/unicode.hpp"

namespace hashproof::homework {
namespace {

constexpr std::string_view slot_headings =
    "slot slots index bucket buckets cell position pos i address";
constexpr std::string_view key_headings =
    "key keys value values chain list entry contents element bit k";
/// Working that a student shows beside the table.
constexpr std::string_view note_headings = "probes collisions home hash";

bool is_noun(const Token& word, const CellReader& cells) {
  return is_heading_word(word) && cells.key_of(word) == nullptr;
}

struct Entry {
  Token left;
  Cells right;
};

/// "- slot 3: ...", "[3] ...", "3) ...", "T[3] = ...", "(3, ...)" or "h(12) = ...".
Entry entry_of(const Tokens& whole, bool by_key, const CellReader& cells) {
  using enum Token::Kind;
  const Tokens line = unwrapped(whole);
  std::size_t at =
      line.size() > 1 && is_among(line[0].text, "- * •") && has_token(line, Colon) ? 1 : 0;
  const auto take = [&](Token::Kind kind) {
    const bool is_next = at < line.size() && line[at].kind == kind;
    at += is_next ? 1 : 0;
    return is_next;
  };
  const bool is_call = at + 1 < line.size() && line[at].is_word() && !line[at].is_number &&
                       line[at + 1].kind == Open && !line[at + 1].is_spaced;
  if (is_call || (at < line.size() && is_noun(line[at], cells))) {
    const std::string name = text::case_folded(line[at].text);
    require_layout(name.size() == 1 || is_heading_word(line[at]));
    require_layout(by_key == (is_call ? line[at + 1].text == "(" && name == "h" : name == "key"));
    ++at;
  }
  take(Open);
  require_layout(take(Word));
  Entry entry = {line[at - 1], {}};
  take(Close);
  const bool is_dash = at + 1 < line.size() && line[at].text == "-";
  if (is_dash || (at < line.size() && !line[at].is_word() && line[at].kind != Open)) ++at;
  const Tokens rest(line.begin() + static_cast<std::ptrdiff_t>(at), line.end());
  entry.right = at > 0 && is_among(line[at - 1].text, "| \t") ? split(rest, line[at - 1].kind)
                                                              : cells_of(rest);
  return entry;
}

/// The columns after the first that are only notes, if the line is a heading.
std::optional<std::vector<bool>> read_heading(const Tokens& line, bool by_key,
                                              const CellReader& cells) {
  const auto is_content = [&](const Token& token) {
    return token.is_word() && !is_noun(token, cells);
  };
  if (std::ranges::any_of(line, is_content) || !has_token(line, Token::Kind::Word))
    return std::nullopt;
  std::vector<bool> notes;
  for (const Tokens& cell : cells_of(line)) {
    const std::string name = cell.empty() ? "" : text::case_folded(cell[0].text);
    const bool is_left = notes.empty();
    require_layout(!is_among(name, is_left == by_key ? slot_headings : key_headings) ||
                   name == "bit");
    require_layout(!is_among(name, "t1 t2") || name == "t" + std::to_string(notes.size()));
    notes.push_back(is_among(name, note_headings));
  }
  notes.erase(notes.begin());
  return notes;
}

Tokens joined_cells(const Cells& cells, const Token& separator) {
  Tokens tokens;
  for (const Tokens& cell : cells) {
    if (&cell != cells.data()) tokens.push_back(separator);
    tokens.insert(tokens.end(), cell.begin(), cell.end());
  }
  return tokens;
}

/// "6", "slot 6", or the last of a path such as "8 -> 9 -> 0". A key without a slot has "-".
void place_key(const Entry& entry, Picture& picture, const CellReader& cells) {
  const std::string* key = cells.key_of(entry.left);
  Tokens right;
  for (const Tokens& cell : entry.right) right.insert(right.end(), cell.begin(), cell.end());
  require_layout((key != nullptr || entry.left.is_number) && !right.empty());
  if (right.size() == 1 && is_among(text::case_folded(right[0].text), "- _ none full fails"))
    return;
  if (is_among(text::case_folded(right[0].text), slot_headings)) right.erase(right.begin());
  std::size_t index = 0;
  for (const Tokens& step : split(right, Token::Kind::Arrow)) index = cells.index_in(step);
  picture.resize(std::max(picture.size(), index + 1));
  picture[index].keys.push_back(key != nullptr ? *key : entry.left.text);
  picture[index].is_unordered = true;
}

}  // namespace

bool is_heading_word(const Token& word) {
  const std::string text = text::case_folded(word.text);
  return is_among(text, slot_headings) || is_among(text, key_headings) ||
         is_among(text, note_headings) || is_among(text, "next link table t t1 t2");
}

Cells lines_at_colons(const Tokens& tokens, const CellReader& cells) {
  using enum Token::Kind;
  Cells lines(1);
  for (const Token& token : tokens) {
    Tokens& line = lines.back();
    if (token.kind == Colon && has_token(line, Colon)) {
      auto left = line.end() - (line.back().kind == Close && line.size() > 3 ? 3 : 1);
      const bool touches = left->kind == Open && !left->is_spaced && left[-1].is_word();
      if (left != line.begin() && (touches || is_noun(left[-1], cells))) --left;
      Tokens next(left, line.end());
      line.erase(left, line.end());
      lines.push_back(std::move(next));
    }
    if (token.kind == Newline) lines.emplace_back();
    if (token.kind != Newline) lines.back().push_back(token);
  }
  std::erase_if(lines, std::mem_fn(&Tokens::empty));
  return lines;
}

Cells transposed(const Cells& lines, const CellReader& cells) {
  std::vector<Cells> rows;
  for (Tokens line : lines) {
    const bool has_label =
        line.size() > 1 && line[1].kind == Token::Kind::Colon && is_noun(line[0], cells);
    Cells& row =
        rows.emplace_back(cells_of(unwrapped({line.begin() + (has_label ? 2 : 0), line.end()})));
    if (has_label) row.insert(row.begin(), {line[0]});
  }
  const std::size_t width = std::ranges::max(rows, {}, &Cells::size).size();
  const bool has_labels = std::ranges::any_of(rows, [&](const Cells& row) {
    return !row.empty() && !row[0].empty() && is_noun(row[0][0], cells);
  });
  for (Cells& row : rows) {
    if (has_labels && row.size() + 1 == width &&
        (row.empty() || row[0].empty() || !is_noun(row[0][0], cells)))
      row.emplace(row.begin());
    require_layout(row.size() == width && width > 0);
  }
  Cells columns;
  for (std::size_t at = 0; at < width; ++at) {
    Cells column;
    for (Cells& row : rows) column.push_back(std::move(row[at]));
    columns.push_back(joined_cells(column, {Token::Kind::Bar, "|"}));
  }
  return columns;
}

Reading read_entries(Cells lines, bool by_key, const TableShape& shape, CellReader& cells) {
  require_layout(!lines.empty() && !(by_key && shape.is_filter));
  const auto notes = read_heading(lines[0], by_key, cells);
  if (notes) lines.erase(lines.begin());
  Picture picture;
  std::set<std::size_t> named;
  const bool has_colons = !lines.empty() && has_token(lines[0], Token::Kind::Colon);
  bool has_contents = false;
  bool names_arrays = true;
  for (const Tokens& line : lines) {
    require_layout(has_token(line, Token::Kind::Colon) == has_colons);
    Entry entry = entry_of(line, by_key, cells);
    for (std::size_t column = notes ? std::min(notes->size(), entry.right.size()) : 0;
         column-- > 0;) {
      if ((*notes)[column])
        entry.right.erase(entry.right.begin() + static_cast<std::ptrdiff_t>(column));
    }
    has_contents = has_contents || !entry.right.empty();
    if (by_key) {
      place_key(entry, picture, cells);
      continue;
    }
    const std::size_t index = cells.index_in({entry.left});
    require_layout(named.insert(index).second);
    names_arrays =
        names_arrays && entry.right.size() == shape.arrays && index < shape.slots / shape.arrays;
    if (!names_arrays || shape.arrays == 1)
      entry.right = {joined_cells(entry.right, {Token::Kind::Comma, ","})};
    for (std::size_t array = 0; array < entry.right.size(); ++array) {
      const std::size_t slot = index + (array * shape.slots / shape.arrays);
      picture.resize(std::max(picture.size(), slot + 1));
      picture[slot] = cells.slot(entry.right[array]);
    }
  }
  require_layout(has_contents);
  if (named.size() < shape.slots / shape.arrays) cells.slot({});  // leaving out spells "empty" too
  // A slot for each key cannot show a tombstone or a link, nor tell which array is meant.
  const bool lacks_marks = by_key && ((shape.has_erase && !shape.has_lists) || shape.is_linked);
  return cells.finish(std::move(picture),
                      lacks_marks || (shape.arrays > 1 && (by_key || !names_arrays)));
}

}  // namespace hashproof::homework
