#include "command.hpp"

#include <fmt/core.h>

#include "../../../families/text/wording.hpp"

namespace hashproof::interface {

Parameters joined(std::initializer_list<Parameters> groups) {
  Parameters all;
  for (const Parameters& group : groups) all.insert(all.end(), group.begin(), group.end());
  return all;
}

text::Refusal Command::unexpected(const std::string& word) const {
  if (!word.starts_with('-')) {
    return {fmt::format("'{}' does not expect {}", name, text::in_quotes(word)),
            "Put a formula in single quotes, so that the shell passes it as one argument."};
  }
  std::vector<std::string> options;
  for (const Parameter& parameter : parameters) {
    if (parameter.names.find("--") != std::string::npos) options.push_back("--" + parameter.name());
  }
  return {fmt::format("'{}' has no option {}", name, text::in_quotes(word)),
          text::suggestion(word.substr(0, word.find('=')), options) +
              fmt::format("'hashproof {} --help' lists them.", name)};
}

text::Refusal Command::misused(const text::Phrase& cause) const {
  return {cause, fmt::format("'hashproof {} --help' shows examples.", name)};
}

}  // namespace hashproof::interface
