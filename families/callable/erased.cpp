#include "erased.hpp"

namespace hashproof::detail {

Callable::Callable(const Layout& key_layout, std::initializer_list<const Layout*> parameter_layouts)
    : keys_(key_layout) {
  for (const Layout* layout : parameter_layouts) parameters_.push_back(*layout);
}

Callable::~Callable() = default;

std::unique_ptr<Caller> Callable::caller() const { return std::unique_ptr<Caller>(new_caller()); }

AsBytes::Bytes AsBytes::hold(const std::string& key, std::size_t disguise) {
  const std::size_t room = std::max<std::size_t>(key.size() + (64 * disguise), 1);
  Bytes bytes = {std::vector<char>(room, static_cast<char>(37 * disguise)), disguise, key.size()};
  key.copy(bytes.buffer.data() + disguise, key.size());
  return bytes;
}

}  // namespace hashproof::detail
