#include "key_options.hpp"

#include "../families/text/key_file.hpp"

namespace hashproof::cli {

Parameters key_file_parameters() {
  return {{"--words", "", "Read every line of keys as a word, also if it is a number"},
          {"--key-format", "auto|lines|gperf", "A key on each line, or gperf's keywords (auto)"}};
}

std::vector<Key> read_key_file(const std::string& path, const Arguments& arguments,
                               Console& console) {
  const auto format =
      static_cast<text::KeyFormat>(arguments.choice("key-format", {"auto", "lines", "gperf"}));
  text::Warnings warnings;
  std::vector<Key> keys = text::load_keys(
      path, warnings, arguments.has("words") ? text::KeyReading::Words : text::KeyReading::Auto,
      format);
  console.warn(warnings.all());
  return keys;
}

}  // namespace hashproof::cli
