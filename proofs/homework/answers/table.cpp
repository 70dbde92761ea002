#include "table.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"
#include "../exercise.hpp"
#include "cells.hpp"
#include "grid.hpp"

namespace hashproof::homework {
namespace {

using Sign = Token::Kind;

std::size_t count_signs(const Tokens& tokens, Sign kind) {
  return static_cast<std::size_t>(std::ranges::count(tokens, kind, &Token::kind));
}

/// Without the lines that only rule a table, such as |---|---| and +--+.
std::string without_rules(const std::string& text) {
  std::vector<std::string> lines = pieces_of(text, '\n');
  std::erase_if(lines, [](const std::string& line) {
    const bool has_rule =
        line.find("--") != std::string::npos || line.find("==") != std::string::npos ||
        line.find(":-") != std::string::npos || line.find("|-|") != std::string::npos;
    return has_rule && line.find_first_not_of("|+-=: \t") == std::string::npos;
  });
  std::string kept = text::joined(lines, "\n");
  kept.erase(0, kept.find_first_not_of(" \n"));
  kept.erase(kept.find_last_not_of(" \n") + 1);
  return kept;
}

class PictureReader {
 public:
  explicit PictureReader(const TableShape& shape) : shape_(shape), cells_(shape) {}

  Picture read(Tokens tokens) const {
    if (shape_.arrays > 1) {
      if (auto picture = by_arrays(tokens)) return std::move(*picture);
    }
    remove_label(tokens);
    if (!tokens.empty() && (tokens.back().text == "." || tokens.back().text == ";") &&
        tokens[0].kind == Sign::Open && tokens.end()[-2].kind == Sign::Close) {
      tokens.pop_back();
    }
    std::vector<Tokens> lines = split(unwrapped(std::move(tokens)), Sign::Newline);
    Tokens all;
    for (Tokens& line : lines) {
      remove_label(line);
      all.insert(all.end(), line.begin(), line.end());
      all.push_back({Sign::Newline});
    }
    if (count_signs(all, Sign::Colon) > 0) return cells_.entries(colon_entries(all));
    while (!lines.empty() && lines.back().empty()) lines.pop_back();
    lines.erase(lines.begin(), std::ranges::find(lines, false, &Tokens::empty));
    if (lines.empty()) throw Unreadable("it holds no table");
    if (lines.size() == 1) return from_row(lines[0]);
    if (is_heading(lines[0], cells_) && lines.size() == 2 &&
        cells_of(lines[1]).size() >= shape_.slots) {
      return from_row(lines[1]);
    }
    return read_grid(lines, shape_);
  }

 private:
  /// Removes "Table:" or "T =", and tells whether it was there.
  bool remove_label(Tokens& line) const {
    const auto colon = std::ranges::find(line, Sign::Colon, &Token::kind);
    if (colon == line.end() || colon == line.begin() || !line[0].is_word()) return false;
    const bool names_array = shape_.arrays > 1 && colon == line.begin() + 2 &&
                             is_among(folded(line[0].text), "table array t");
    const bool has_value = std::any_of(line.begin(), colon, [&](const Token& token) {
      return token.is_number || cells_.is_key(token) || token.kind == Sign::Newline;
    });
    if (has_value && !names_array) return false;
    line.erase(line.begin(), colon + 1);
    return true;
  }

  /// "T1: ..." and "T2: ...", each in any layout.
  std::optional<Picture> by_arrays(const Tokens& tokens) const {
    std::vector<Tokens> sections;
    for (const Tokens& whole_line : split(tokens, Sign::Newline)) {
      for (Tokens line : split(whole_line, Sign::Semicolon)) {
        if (remove_label(line)) sections.emplace_back();
        if (sections.empty()) return std::nullopt;
        if (!sections.back().empty()) sections.back().push_back({Sign::Newline});
        sections.back().insert(sections.back().end(), line.begin(), line.end());
      }
    }
    if (sections.size() != shape_.arrays) return std::nullopt;
    TableShape part = shape_;
    part.slots = part.first_slots = shape_.slots / std::exchange(part.arrays, 1);
    Picture picture;
    for (Tokens& section : sections) {
      Picture array = PictureReader(part).read(std::move(section));
      array.resize(std::max(array.size(), part.slots));
      picture.insert(picture.end(), array.begin(), array.end());
    }
    return picture;
  }

  /// Takes "3", "slot 3" or "T[3]" from the end of the tokens.
  Entry take_left(Tokens& before) const {
    const bool is_bracketed = !before.empty() && before.back().kind == Sign::Close;
    if (is_bracketed) before.pop_back();
    if (before.empty() || !before.back().is_word())
      throw Unreadable("a ':' or '=' has no slot before it");
    Entry entry = {before.back(), {}};
    before.pop_back();
    const bool is_glued = is_bracketed && !before.empty() && !before.back().is_spaced;
    if (is_bracketed && !before.empty()) before.pop_back();
    if (before.empty() || !before.back().is_word() || before.back().is_number) return entry;
    const std::string name = folded(before.back().text);
    if (is_glued || (!cells_.is_key(before.back()) &&
                     is_among(name, "slot index bucket cell position pos key bit"))) {
      if (shape_.arrays == 2 && (name.ends_with('1') || name.ends_with('2')))
        entry.array = name.ends_with('2') ? 1 : 0;
      before.pop_back();
    }
    return entry;
  }

  std::vector<Entry> colon_entries(const Tokens& tokens) const {
    std::vector<Entry> entries;
    Tokens pending;
    const auto end_entry = [&] {
      if (!entries.empty()) {
        entries.back().right = {pending};
      } else if (std::ranges::any_of(pending, &Token::is_number)) {
        throw Unreadable("it mixes 'slot: key' with another layout");
      }
      pending.clear();
    };
    for (const Token& token : tokens) {
      if (token.kind != Sign::Colon) {
        pending.push_back(token);
        continue;
      }
      Entry entry = take_left(pending);
      end_entry();
      entries.push_back(std::move(entry));
    }
    end_entry();
    return entries;
  }

  /// "0 -> 38, 1 -> 27" or "(0, 38), (1, 27)", unless that is a row of chains.
  std::vector<Entry> row_entries(const Cells& cells) const {
    std::vector<Entry> entries;
    bool counts_up = true;
    for (const Tokens& cell : cells) {
      const Cells parts = cell.empty() || shape_.has_lists || cell[0].text != "("
                              ? split(cell, Sign::Arrow)
                              : split(unwrapped(cell), Sign::Comma);
      const Tokens left = unwrapped(parts[0]);
      if (cell.empty() && &cell == &cells.back()) break;
      if (parts.size() < 2 || left.size() != 1) return {};
      counts_up = counts_up && cells_.index_in(left) == entries.size();
      entries.push_back({left[0], {parts.begin() + 1, parts.end()}});
    }
    if (shape_.has_lists && cells.size() == shape_.slots && !counts_up) return {};
    return entries;
  }

  /// One number for each key, in the order of the operations.
  std::vector<Entry> slot_numbers(const Cells& cells) const {
    if (cells.size() != shape_.keys.size() || shape_.is_filter) return {};
    std::vector<Entry> entries;
    bool could_be_row = cells.size() == shape_.slots;
    for (const Tokens& cell : cells) {
      const auto index = cells_.index_in(cell);
      if (!index || *index >= shape_.slots) return {};
      could_be_row = could_be_row && cells_.is_key(cell[0]);
      entries.push_back({{Sign::Word, shape_.keys[entries.size()]}, {cell}});
    }
    return could_be_row ? std::vector<Entry>() : entries;
  }

  Picture set_bits(const Cells& cells) const {
    Picture picture(shape_.slots);
    for (const Tokens& cell : cells) {
      const auto index = cells_.index_in(cell);
      if (!index) throw Unreadable("it is neither a row of bits nor a list of their positions");
      picture.resize(std::max(picture.size(), *index + 1));
      picture[*index].keys = {"1"};
    }
    return picture;
  }

  Picture from_row(const Tokens& line) const {
    Cells cells = cells_of(line);
    if (cells.size() == 1 && !shape_.has_lists && count_signs(line, Sign::Arrow) > 1)
      cells = split(line, Sign::Arrow);
    if (cells.size() > shape_.slots && line[0].kind == Sign::Bar) cells.erase(cells.begin());
    if (const auto entries = row_entries(cells); !entries.empty()) return cells_.entries(entries);
    if (const auto entries = slot_numbers(cells); !entries.empty())
      return cells_.slots_of_keys(entries);
    Picture picture = cells_.row(cells);
    const bool has_position = std::ranges::any_of(
        picture, [](const Slot& slot) { return slot.keys.size() == 1 && slot.keys[0] != "1"; });
    if (shape_.is_filter && (has_position || cells.size() <= 2) && cells.size() != shape_.slots)
      return set_bits(cells);
    const bool marks_gaps =
        std::ranges::any_of(picture, [](const Slot& slot) { return slot.keys.empty(); });
    if (marks_gaps || picture.size() >= shape_.slots || picture.size() == shape_.first_slots)
      return picture;
    throw Unreadable(
        fmt::format("it has {} and marks none as empty, so their slots are unknown",
                    picture.size() == 1 ? "1 entry" : fmt::format("{} entries", picture.size())));
  }

  const TableShape& shape_;
  CellReader cells_;
};

}  // namespace

std::string Slot::to_string() const {
  if (keys.empty()) return is_deleted ? "DEL" : "_";
  std::vector<std::string> shown;
  for (const std::string& key : keys) {
    const Tokens tokens = tokenize(key);
    shown.push_back(tokens.size() == 1 && tokens[0].text == key ? key : '"' + key + '"');
  }
  return text::joined(shown, " -> ");
}

std::vector<std::size_t> differences(const Picture& a, const Picture& b) {
  const Slot empty;
  std::vector<std::size_t> slots;
  for (std::size_t index = 0; index < std::max(a.size(), b.size()); ++index) {
    const Slot& x = index < a.size() ? a[index] : empty;
    const Slot& y = index < b.size() ? b[index] : empty;
    const bool same_keys = x.is_unordered || y.is_unordered
                               ? std::ranges::is_permutation(x.keys, y.keys)
                               : x.keys == y.keys;
    if (!same_keys || x.is_deleted != y.is_deleted || x.next != y.next) slots.push_back(index);
  }
  return slots;
}

Picture read_picture(std::string_view answer, const TableShape& shape) {
  std::string text = without_rules(plain(answer));
  if (!shape.is_filter) return PictureReader(shape).read(tokenize(text));
  std::string bits = text;
  std::erase_if(bits, [](char c) { return c == ' ' || c == '\n' || c == '[' || c == ']'; });
  if (bits.find_first_not_of("01") == std::string::npos && bits.size() + 1 >= shape.slots) {
    text = replaced(replaced(bits, "0", "0 "), "1", "1 ");
  }
  TableShape filter = shape;
  filter.keys = {"1"};
  return PictureReader(filter).read(tokenize(text));
}

}  // namespace hashproof::homework
