#include "erased.hpp"

namespace hashproof::detail {

AsBytes::Bytes AsBytes::hold(const std::string& key, std::size_t disguise) {
  const std::size_t room = std::max<std::size_t>(key.size() + (64 * disguise), 1);
  Bytes bytes = {std::vector<char>(room, static_cast<char>(37 * disguise)), disguise, key.size()};
  key.copy(bytes.buffer.data() + disguise, key.size());
  return bytes;
}

}  // namespace hashproof::detail
