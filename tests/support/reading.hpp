#pragma once

#include <string>

#include "../../families/read.hpp"

namespace hashproof::testing {

/// The message with which `action` is refused, or "no refusal".
template <class Action>
std::string refusal_of(Action action) {
  try {
    action();
  } catch (const Error& error) {
    return error.what();
  }
  return "no refusal";
}

/// The keys, the buckets and every value of a small family, as text.
inline std::string contents(const Family& family) {
  std::string text = family.first_bucket().to_string() + "+" + family.bucket_count().to_string();
  for (Integer key = 0; key < family.key_count(); key += 1) {
    text += " | " + family.key(key).to_string() + ":";
    for (Integer f = 0; f < family.function_count(); f += 1)
      text += " " + family.value(key, f).to_string();
  }
  return text;
}

inline std::string warnings_of(const Family& family) {
  std::string text;
  for (const std::string& warning : family.warnings()) text += warning + "\n";
  return text;
}

}  // namespace hashproof::testing
