#include "cells.hpp"

#include <algorithm>

#include "../../../families/text/wording.hpp"
#include "../exercise.hpp"

namespace hashproof::homework {
namespace {

bool is_empty_mark(const std::string& word) {
  return word.find_first_not_of("_-.") == std::string::npos ||
         is_among(
             folded(word),
             "-1 0 null none nil empty nullptr blank free nan undefined leer vide vacío vazio 空 "
             "∅ ø / \\ ^ · • □ ⊥ λ ␣");
}

bool is_tombstone_mark(const std::string& word) {
  return (word.size() > 4 && word.starts_with("~~")) || word.starts_with("†") ||
         word.ends_with("†") ||
         is_among(folded(word), "del deleted x × ✗ ✝ tombstone tomb removed erased rip d # *");
}

Cells split_at_spaces(const Tokens& line) {
  using enum Token::Kind;
  Cells cells;
  std::size_t depth = 0;
  for (std::size_t at = 0; at < line.size(); ++at) {
    const Token& token = line[at];
    const Token::Kind before = at == 0 ? Newline : line[at - 1].kind;
    // An arrow joins a chain, and a bracket belongs to the word that it touches, as in DEL(29).
    const bool joins = depth > 0 || token.kind == Arrow || token.kind == Close || before == Arrow ||
                       (token.kind == Open && before == Word && !token.is_spaced);
    if (cells.empty() || !joins) cells.emplace_back();
    cells.back().push_back(token);
    if (token.kind == Open) ++depth;
    if (token.kind == Close && depth > 0) --depth;
  }
  return cells;
}

Tokens words_in(const Cells& cells) {
  Tokens words;
  for (const Tokens& cell : cells) {
    for (const Token& token : cell) {
      if (token.is_word() && folded(token.text) != "next") words.push_back(token);
    }
  }
  return words;
}

}  // namespace

Cells cells_of(const Tokens& line) {
  using enum Token::Kind;
  for (const Token::Kind separator : {Bar, Tab, Semicolon, Comma}) {
    if (Cells cells = split(line, separator); cells.size() > 1) {
      // A separator at the very end is only punctuation.
      if (cells.size() == 2 && cells[1].empty() && separator != Bar) return cells_of(cells[0]);
      return cells;
    }
  }
  return split_at_spaces(line);
}

bool CellReader::is_key(const Token& word) const {
  return word.is_word() && std::ranges::count(shape_->keys, word.text) > 0;
}

std::optional<std::string> CellReader::key_like(const std::string& word) const {
  const auto key = std::ranges::find(shape_->keys, folded(word), folded);
  return key == shape_->keys.end() ? std::nullopt : std::optional(*key);
}

bool CellReader::is_foreign(const Token& token) const {
  return token.is_word() && !token.is_number && !is_empty_mark(token.text) &&
         !is_tombstone_mark(token.text) && !key_like(token.text);
}

std::optional<std::size_t> CellReader::index_in(const Tokens& cell) const {
  const Tokens words = words_in({cell});
  if (words.size() != 1 || !is_digits(words[0].text) || words[0].text.size() > 8)
    return std::nullopt;
  const std::size_t index = std::stoul(words[0].text);
  return index < (3 * shape_->slots) + 8 ? std::optional(index) : std::nullopt;
}

Slot CellReader::slot(const Tokens& cell) const {
  Slot slot;
  for (const Token& token : cell) {
    if (!token.is_word() || (!is_key(token) && is_empty_mark(token.text))) continue;
    if (is_key(token) || token.is_number) {
      slot.keys.push_back(token.text);
    } else if (const auto key = key_like(token.text);
               key && (!shape_->has_erase || !is_tombstone_mark(token.text))) {
      slot.keys.push_back(*key);
    } else if (is_tombstone_mark(token.text)) {
      // Where nothing can be deleted, a cross can only mean an empty slot or the end of a chain.
      slot.is_deleted = folded(token.text) != "x" || (shape_->has_erase && !shape_->has_lists);
    } else {
      throw Unreadable(text::in_quotes(token.text) + " is no key, empty slot or tombstone");
    }
  }
  if (slot.is_deleted && !shape_->has_lists) slot.keys.clear();
  return slot;
}

Picture CellReader::row(const Cells& cells) const {
  Picture picture;
  for (const Tokens& cell : cells) picture.push_back(slot(cell));
  return picture;
}

bool CellReader::are_keys_on_left(const std::vector<Entry>& entries) const {
  std::size_t on_left = 0;
  std::size_t on_right = 0;
  bool could_be_slots = true;
  bool is_ascending = true;
  bool is_in_key_order = entries.size() == shape_->keys.size();
  for (std::size_t at = 0; at < entries.size(); ++at) {
    const Tokens right = words_in(entries[at].right);
    const auto index = index_in({entries[at].left});
    on_left += static_cast<std::size_t>(is_key(entries[at].left));
    on_right += static_cast<std::size_t>(right.empty() || !right[0].is_number || is_key(right[0]));
    could_be_slots = could_be_slots && index && *index < shape_->slots;
    is_ascending = is_ascending && (at == 0 || index > index_in({entries[at - 1].left}));
    is_in_key_order = is_in_key_order && entries[at].left.text == shape_->keys[at];
  }
  if (shape_->is_filter || 2 * on_left <= entries.size()) return false;
  if (on_left != on_right)
    return on_left > on_right && (on_left == entries.size() || !could_be_slots);
  return !could_be_slots || (is_in_key_order && !is_ascending);
}

Picture CellReader::slots_of_keys(const std::vector<Entry>& entries) const {
  Picture picture;
  for (const Entry& entry : entries) {
    // After a probe path such as "38: 8, 9, 0", the key is in the last slot.
    const Tokens right = words_in(entry.right);
    const auto index = right.empty() ? std::nullopt : index_in({right.back()});
    if (!index && (right.empty() || is_empty_mark(right.back().text) ||
                   is_among(folded(right.back().text), "full fails")))
      continue;
    if (!index) throw Unreadable(text::in_quotes(right.back().text) + " is no slot");
    picture.resize(std::max(picture.size(), *index + 1));
    picture[*index].keys.push_back(key_like(entry.left.text) && !is_key(entry.left)
                                       ? *key_like(entry.left.text)
                                       : entry.left.text);
    picture[*index].is_unordered = true;
  }
  return picture;
}

void CellReader::fill(Picture& picture, std::size_t index, const Cells& cells,
                      bool has_notes) const {
  picture.resize(std::max(picture.size(), index + 1));
  if (!picture[index].keys.empty() || picture[index].is_deleted) {
    throw Unreadable("it fills slot " + std::to_string(index) + " twice");
  }
  const Tokens words = words_in(cells);
  if (shape_->is_linked && words.size() > 1 && !is_tombstone_mark(words[1].text)) {
    picture[index] = slot({words[0]});
    picture[index].next = index_in({words[1]});
  } else {
    picture[index] = slot(has_notes && !shape_->has_lists && !cells.empty() ? cells[0] : words);
  }
}

Picture CellReader::entries(const std::vector<Entry>& entries, bool has_notes) const {
  if (are_keys_on_left(entries)) return slots_of_keys(entries);
  const std::size_t length = shape_->slots / shape_->arrays;
  Picture picture;
  std::size_t array = 0;
  std::optional<std::size_t> last;
  for (const Entry& entry : entries) {
    const auto index = index_in({entry.left});
    if (!index) throw Unreadable(text::in_quotes(entry.left.text) + " is no slot of the table");
    if (shape_->arrays > 1 && entry.right.size() == shape_->arrays) {
      for (std::size_t each = 0; each < shape_->arrays; ++each) {
        fill(picture, (each * length) + *index, {entry.right[each]}, false);
      }
      continue;
    }
    if (index <= last && array + 1 < shape_->arrays) ++array;
    last = index;
    fill(picture, (entry.array.value_or(array) * length) + *index, entry.right, has_notes);
  }
  return picture;
}

}  // namespace hashproof::homework
