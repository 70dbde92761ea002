#include "read.hpp"

#include "sources/reading.hpp"
#include "text/file.hpp"

namespace hashproof {

Family parse_family(std::string_view text, const ReadOptions& options) {
  return read_formula({"", std::string(text)}, options, {});
}

Family load_family(const std::filesystem::path& path, const ReadOptions& options) {
  return read_file(text::read_bytes(path), path, options);
}

}  // namespace hashproof
