#include <cstdint>
#include <cstdlib>
#include <string>

#include "../../families/text/file.hpp"
#include "../../families/text/key_file.hpp"

// Any bytes are refused, or give keys that read back the same when written one to a line.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace hashproof;
  text::Warnings warnings;
  std::vector<Key> keys;
  try {
    keys = text::parse_keys(text::decode({data, data + size}, "keys", warnings), "keys", warnings);
  } catch (const InvalidInput&) {
    return 0;
  }
  std::string written;
  for (const Key& key : keys) {
    // A long hexadecimal number has more decimal digits than an integer may have.
    if (key.to_string().size() > 1000) return 0;
    written += key.to_string() + "\n";
  }
  if (text::parse_keys(written, "keys", warnings) != keys) std::abort();
  return 0;
}
