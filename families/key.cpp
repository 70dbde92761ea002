#include "key.hpp"

#include <ostream>
#include "text/wording.hpp"

namespace hashproof {

std::string Key::to_string() const {
  if (const auto* number = std::get_if<Integer>(&value)) return number->to_string();
  if (const auto* word = std::get_if<std::string>(&value)) return *word;
  return "[" + text::joined(text::texts(std::get<std::vector<Key>>(value))) + "]";
}

bool operator==(const Key& a, const Key& b) { return a.value == b.value; }

std::ostream& operator<<(std::ostream& out, const Key& key) { return out << key.to_string(); }

}  // namespace hashproof
