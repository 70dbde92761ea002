#include "cells.hpp"

#include <algorithm>

#include "../../../families/text/unicode.hpp"
#include "../exercise.hpp"

namespace hashproof::homework {
namespace {

bool is_empty_mark(const std::string& word) {
  return word.find_first_not_of("_-.") == std::string::npos ||
         is_among(text::case_folded(word),
                  "-1 0 null none nil empty <empty> nullptr blank free nan undefined leer vide "
                  "vacío vazio 空 ∅ ø / \\ ^ · • □ ⊥ λ ␣");
}

bool is_cross(const std::string& word) { return is_among(text::case_folded(word), "x × ✗ # *"); }

bool is_tombstone_mark(const std::string& word) {
  return (word.size() > 4 && word.starts_with("~~") && word.ends_with("~~")) ||
         word.starts_with("†") || word.ends_with("†") ||
         is_among(text::case_folded(word),
                  "del deleted <del> <deleted> ✝ tombstone tomb removed erased rip d");
}

Tokens words_in(const Tokens& cell) {
  Tokens words;
  std::ranges::copy_if(cell, std::back_inserter(words), &Token::is_word);
  return words;
}

}  // namespace

void require_layout(bool fits) {
  if (!fits) throw Unreadable("it is in no known layout");
}

CellReader::CellReader(const TableShape& shape) : shape_(shape) {
  for (const std::string& key : shape.keys) {
    // Beside a key "x", an "X" is still a tombstone.
    if (!shape.has_erase || (!is_cross(key) && !is_tombstone_mark(key)))
      keys_[text::case_folded(key)] = &key;
  }
  for (const std::string& key : shape.keys) keys_[key] = &key;
}

const std::string* CellReader::key_of(const Token& token) const {
  auto key = keys_.find(token.text);
  if (key == keys_.end() && !is_tombstone(token)) key = keys_.find(text::case_folded(token.text));
  return token.is_word() && key != keys_.end() ? key->second : nullptr;
}

bool CellReader::is_tombstone(const Token& word) const {
  // Where nothing leaves a tombstone, a cross can only mean an empty slot or the end of a chain.
  return shape_.has_erase && !shape_.has_lists &&
         (is_cross(word.text) || is_tombstone_mark(word.text));
}

bool CellReader::is_content(const Token& word) const {
  return word.is_number || key_of(word) != nullptr || is_empty_mark(word.text) ||
         is_cross(word.text) || is_tombstone_mark(word.text);
}

std::size_t CellReader::index_in(const Tokens& cell) const {
  const Tokens word = unwrapped(cell);
  require_layout(word.size() == 1 && is_digits(word[0].text) && word[0].text.size() < 8 &&
                 std::stoul(word[0].text) < (3 * shape_.slots) + 8);
  return std::stoul(word[0].text);
}

std::optional<std::size_t> CellReader::take_link(Tokens& words, const Tokens& cell) const {
  if (words.size() == 3 && text::case_folded(words[1].text) == "next")
    words.erase(words.begin() + 1);
  if (words.size() != 2 || is_tombstone(words[1]) ||
      (is_tombstone(words[0]) && has_token(cell, Token::Kind::Open)))
    return std::nullopt;
  const Token link = words[1];
  words.pop_back();
  if (link.text != "0" && is_empty_mark(link.text)) return std::nullopt;
  // An arrow may as well point to the next key.
  require_layout(index_in({link}) < shape_.slots &&
                 (key_of(link) == nullptr || !has_token(cell, Token::Kind::Arrow)));
  return index_in({link});
}

Slot CellReader::slot(const Tokens& cell) {
  Tokens words = words_in(cell);
  require_layout(!has_token(cell, Token::Kind::Colon));
  Slot slot;
  if (shape_.is_linked) slot.next = take_link(words, cell);
  if (words.empty()) marks_[0].emplace();
  bool has_ended = false;
  for (const Token& word : words) {
    const std::string* key = key_of(word);
    if (key != nullptr || (word.is_number && !is_empty_mark(word.text))) {
      require_layout(!has_ended && (key != nullptr || !shape_.is_filter));
      slot.keys.push_back(key != nullptr ? *key : word.text);
    } else if (is_tombstone(word)) {
      slot.is_deleted = true;
      marks_[1].insert(word.text.starts_with("~~") ? "~~" : text::case_folded(word.text));
    } else {
      require_layout(is_empty_mark(word.text) || is_cross(word.text));
      has_ended = true;
      marks_[0].insert(text::case_folded(word.text));
    }
  }
  if (words.size() == 1 && !slot.keys.empty()) {
    const bool is_marked = has_token(cell, Token::Kind::Open) || words[0].typed.starts_with('*') ||
                           (key_of(words[0]) == nullptr && words[0].text[0] == '-');
    marks_[2].insert(is_marked ? "marked" : "");
  }
  if (shape_.has_lists || words.size() < 2) return slot;
  // "DEL(22)" names the key that was there, and "13 -> 18" is a chain where none can be.
  const bool names_old_key =
      slot.is_deleted && words.size() == 2 && has_token(cell, Token::Kind::Open);
  require_layout(names_old_key ||
                 (slot.keys.size() == words.size() && has_token(cell, Token::Kind::Arrow)));
  if (names_old_key) slot.keys.clear();
  return slot;
}

Reading CellReader::finish(Picture picture, bool is_doubtful, std::optional<std::size_t> length) {
  std::set<std::string> seen;
  std::size_t count = 0;
  for (const Slot& slot : picture) {
    for (const std::string& key : shape_.is_filter ? std::vector<std::string>() : slot.keys) {
      if (keys_.contains(key)) seen.insert(key);
      ++count;
    }
  }
  // A second sign for an empty slot, or a key in brackets, may be the student's tombstone.
  const bool mixes_marks = std::ranges::any_of(std::exchange(marks_, {}), [&](const auto& marks) {
    return shape_.has_erase && !shape_.has_lists && marks.size() > 1;
  });
  // Numbers beside the keys, or without any, may be a numbering, notes, or another layout.
  is_doubtful = is_doubtful || mixes_marks || count > shape_.keys.size() ||
                (count > 0 && seen.empty()) || picture.size() > shape_.slots ||
                (length && length != shape_.slots && length != shape_.first_slots);
  using enum Reading::Fit;
  return {std::move(picture),
          is_doubtful           ? Doubtful
          : seen.size() < count ? Foreign
                                : Whole,
          length};
}

}  // namespace hashproof::homework
