#include "hash_choices.hpp"

#include <numeric>

namespace hashproof::tables {

HashChoices::HashChoices(const Design& design, std::size_t m)
    : use_(info_of(design.scheme).hash),
      m_(m),
      tree_at_(design.trees.tree_at),
      bloom_hashes_(design.bloom.hashes),
      count_(static_cast<double>(m)) {
  if (use_ == HashUse::HomeAndStep) {
    for (std::size_t step = 0; step < m; ++step) {
      if (std::gcd(step, m) == 1) steps_.push_back(static_cast<std::uint32_t>(step));
    }
    count_ *= static_cast<double>(steps_.size());
  } else if (use_ == HashUse::Permutation) {
    for (std::size_t i = 2; i < m && count_ < 1e100; ++i) count_ *= static_cast<double>(i);
  } else if (use_ == HashUse::TwoSlots || use_ == HashUse::HighBits ||
             (use_ == HashUse::FilterBits && bloom_hashes_ > 1)) {
    count_ *= count_;
  } else {
    is_home_only_ = use_ != HashUse::SpreadBits;
  }
}

KeyHash HashChoices::operator[](std::size_t index) const {
  const std::size_t home = index % m_;
  const std::size_t rest = index / m_;
  if (use_ == HashUse::HighBits) return {home + (32 * rest), 0};
  // The spread undoes itself.
  if (use_ == HashUse::SpreadBits) return {home ^ (home >> 16), 0};
  return {home, use_ == HashUse::HomeAndStep ? steps_[rest] : rest};
}

bool HashChoices::is_complete(std::size_t keys) const {
  if (use_ == HashUse::SpreadBits) return keys < tree_at_;
  return use_ != HashUse::HighBits && (use_ != HashUse::FilterBits || bloom_hashes_ <= 2);
}

std::string HashChoices::description() const {
  switch (use_) {
    case HashUse::HomeAndStep: return "any home, and any step coprime to m";
    case HashUse::Permutation: return "any order of the slots";
    case HashUse::TwoSlots: return "any two slots";
    case HashUse::HighBits: return "any hash h + 32t with h and t below m";
    case HashUse::FilterBits: return "any bit under each function";
    default: return "any home";
  }
}

KeyHash HashChoices::draw_both(detail::Random& random) const {
  if (use_ == HashUse::SpreadBits || use_ == HashUse::HighBits) return {random.next(), 0};
  if (use_ == HashUse::FilterBits) return {random.next(), random.next()};
  const std::uint64_t home = random.below(m_);
  if (use_ == HashUse::HomeAndStep) return {home, steps_[random.below(steps_.size())]};
  return {home, use_ == HashUse::Permutation ? random.next() : random.below(m_)};
}

}  // namespace hashproof::tables
