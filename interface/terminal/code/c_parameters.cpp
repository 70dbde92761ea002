#include "c_parameters.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <initializer_list>
#include <string_view>
#include <vector>

#include "../../../families/text/diagnostic.hpp"
#include "../../../families/text/pieces.hpp"
#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"

namespace hashproof::interface {
namespace {

bool has_any_word(const std::string& type, std::initializer_list<std::string_view> wanted) {
  return std::ranges::any_of(text::pieces_of(type, ' '), [&](const std::string& word) {
    return std::ranges::count(wanted, word) > 0;
  });
}

text::Refusal needs_wrapper(const std::string& cause) {
  return {cause,
          "Add a function that calls it, takes integers or pointers to them, and returns an "
          "integer."};
}

std::string c_parameter(const std::string& name, std::size_t position, const std::string& type) {
  const std::string entry = type.substr(0, type.find('*'));
  if (has_any_word(entry,
                   {"float", "double", "struct", "union", "...", "<anonymous>", "(unnamed"}) ||
      std::ranges::count(type, '*') > 1)
    throw needs_wrapper(fmt::format("{} takes a {}", name, type));
  if (entry == type) return fmt::format("NUMBER({}, {})", position, type);
  return fmt::format("POINTER({}, {}, {:d})", position,
                     has_any_word(entry, {"void", "char"}) ? "unsigned char" : entry,
                     has_any_word(entry, {"const"}));
}

}  // namespace

std::optional<std::string> c_parameters(const std::string& name, const std::string& messages) {
  constexpr std::string_view pointer_to_function = "(*)(";
  for (const std::string& line : text::pieces_of(messages, '\n')) {
    // Where the type has typedefs, the line ends in a spelling without them.
    const std::size_t at = line.rfind(pointer_to_function);
    if (!line.starts_with("the call:") || at == std::string::npos) continue;
    const std::string_view before = text::trimmed(std::string_view(line).substr(0, at));
    for (const std::string_view result : {"void", "float", "double", "*"}) {
      if (before.ends_with(result))
        throw needs_wrapper(name + " returns " + std::string(result == "*" ? "a pointer" : result));
    }
    const std::size_t begin = at + pointer_to_function.size();
    const std::string list = line.substr(begin, line.find(')', begin) - begin);
    std::vector<std::string> parameters;
    for (const std::string& type : text::pieces_of(list, ',')) {
      if (list.empty() || list == "void") break;
      parameters.push_back(c_parameter(name, parameters.size(), std::string(text::trimmed(type))));
    }
    return "#define HASHPROOF_PARAMETERS(NUMBER, POINTER) " + text::joined(parameters);
  }
  return std::nullopt;
}

}  // namespace hashproof::interface
