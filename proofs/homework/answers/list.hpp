#pragma once

#include "typed.hpp"

namespace hashproof::homework {

/// "128", "x = 0" or "y = 2^7 = 128".
struct Item {
  Tokens name;
  Cells values;
};

struct ListForm {
  /// The items that are no numbers, and what "all" stands for.
  std::vector<std::string> words = {};
  std::vector<std::string> all = {};
  bool is_set = false;
  /// If the items may have names, these are they, in order.
  std::vector<std::string> names = {};
  /// A teacher's list may mix separators. In an answer, "1 8, 2 9" is rather a numbered list.
  bool mixes = false;
};

/// The items between separators of one kind, or "and". Throws Unreadable.
std::vector<Item> items_of(const Tokens& tokens, const ListForm& form = {});

/// "8 -> 9 -> 0", "{1, 4..6}", "slots 2 and 5" or "none". Throws Unreadable.
std::vector<std::string> read_list(std::string_view answer, const ListForm& form);

/// For a list that has items outside `possible`, and not the length that is wanted. It may hold
/// more than the answer, as "15 -> 1 -> 2" holds the key before its slots. Throws Unreadable.
void require_plausible(const std::vector<std::string>& typed, std::vector<std::string> possible,
                       std::size_t length);

}  // namespace hashproof::homework
