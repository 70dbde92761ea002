#include <cstdint>
#include <cstdlib>
#include <string>

#include "../../families/text/file.hpp"
#include "../../families/text/key_file.hpp"

namespace {

std::string as_gperf_line(const std::string& keyword) {
  std::string line = "\"";
  for (const char c : keyword) {
    const auto byte = static_cast<unsigned char>(c);
    line += {'\\', static_cast<char>('0' + (byte >> 6)), static_cast<char>('0' + (byte >> 3 & 7)),
             static_cast<char>('0' + (byte & 7))};
  }
  return line + "\"\n";
}

void read_twice(const std::string& content, hashproof::text::KeyFormat format) {
  using namespace hashproof;
  text::Warnings warnings;
  std::vector<Key> keys;
  try {
    keys = text::parse_keys(content, "keys", warnings, {}, format);
  } catch (const InvalidInput&) {
    return;
  }
  if (format == text::KeyFormat::Auto) return;
  std::string written;
  for (const Key& key : keys) {
    // A long hexadecimal number has more decimal digits than an integer may have.
    if (key.to_string().size() > 1000) return;
    written +=
        format == text::KeyFormat::Gperf ? as_gperf_line(key.to_string()) : key.to_string() + "\n";
  }
  if (text::parse_keys(written, "keys", warnings, {}, format) != keys) std::abort();
}

}  // namespace

// Any bytes are refused, or give keys that read back the same when written in the same format.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace hashproof;
  using enum text::KeyFormat;
  text::Warnings warnings;
  std::string content;
  try {
    content = text::decode({data, data + size}, "keys", warnings);
  } catch (const InvalidInput&) {
    return 0;
  }
  for (const text::KeyFormat format : {Auto, Lines, Gperf}) read_twice(content, format);
  return 0;
}
