#include "numbered_hash.hpp"

namespace hashproof::tables {

std::uint64_t NumberedHash::nth(KeyNumber key, std::size_t i, std::size_t m) const {
  if (rule_ != nullptr) return rule_->nth(key, i, m);
  if (i < 2) return i == 0 ? (*this)(key, m) : second(key, m);
  return detail::mixed((*this)(key, m) + detail::mixed(second(key, m)) + i);
}

std::uint64_t NumberedHash::unlisted_first(KeyNumber key, std::size_t m) const {
  return rule_ != nullptr ? rule_->first(key, m) : drawn_(key);
}

std::uint64_t NumberedHash::unlisted_second(KeyNumber key, std::size_t m) const {
  return rule_ != nullptr ? rule_->second(key, m) : detail::mixed(drawn_(key));
}

}  // namespace hashproof::tables
