#include "names.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace hashproof::coq {
namespace {

bool is_small_letter(char c) { return c >= 'a' && c <= 'z'; }
bool is_letter(char c) { return is_small_letter(c) || (c >= 'A' && c <= 'Z'); }
bool is_digit(char c) { return c >= '0' && c <= '9'; }

bool is_harmless(std::string_view name) {
  // Coq's own constructors and types, and its name for a hypothesis.
  constexpr std::string_view taken = "HIOQSZ";
  if (name.size() == 1) return is_letter(name[0]) && taken.find(name[0]) == std::string_view::npos;
  return is_small_letter(name[0]) && std::ranges::all_of(name.substr(1), is_digit);
}

}  // namespace

std::string identifier(std::string_view name) {
  if (name == "buckets" || is_harmless(name)) return std::string(name);
  // An underscore of the name is doubled, so a single one can start the code of any other byte.
  std::string result;
  for (const char c : name) {
    result += is_letter(c) || is_digit(c) ? std::string(1, c)
              : c == '_'                  ? "__"
                                          : fmt::format("_{:02x}", static_cast<unsigned char>(c));
  }
  return is_letter(name[0]) ? result + "_" : "u" + result + "_u_";
}

std::string key_identifier(std::string_view name, std::size_t key) {
  return identifier(name) + (key < 3 ? std::string(key, '\'') : fmt::format("'{}", key));
}

}  // namespace hashproof::coq
