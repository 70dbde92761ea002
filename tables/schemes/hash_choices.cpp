#include "hash_choices.hpp"

#include <numeric>

namespace hashproof::tables {

HashChoices::HashChoices(const Design& design, std::size_t m)
    : scheme_(design.scheme),
      m_(m),
      tree_at_(design.trees.tree_at),
      bloom_hashes_(design.bloom.hashes),
      count_(static_cast<double>(m)) {
  if (scheme_ == Scheme::Double) {
    for (std::size_t step = 0; step < m; ++step) {
      if (std::gcd(step, m) == 1) steps_.push_back(static_cast<std::uint32_t>(step));
    }
    count_ *= static_cast<double>(steps_.size());
  } else if (scheme_ == Scheme::Uniform) {
    for (std::size_t i = 2; i < m && count_ < 1e100; ++i) count_ *= static_cast<double>(i);
  } else if (scheme_ == Scheme::Cuckoo || scheme_ == Scheme::Perturbed ||
             (scheme_ == Scheme::Bloom && bloom_hashes_ > 1)) {
    count_ *= count_;
  } else {
    is_home_only_ = scheme_ != Scheme::Treeified;
  }
}

KeyHash HashChoices::operator[](std::size_t index) const {
  const std::size_t home = index % m_;
  const std::size_t rest = index / m_;
  if (scheme_ == Scheme::Perturbed) return {home + (32 * rest), 0};
  // The spread undoes itself.
  if (scheme_ == Scheme::Treeified) return {home ^ (home >> 16), 0};
  return {home, scheme_ == Scheme::Double ? steps_[rest] : rest};
}

bool HashChoices::is_complete(std::size_t keys) const {
  if (scheme_ == Scheme::Treeified) return keys < tree_at_;
  return scheme_ != Scheme::Perturbed && (scheme_ != Scheme::Bloom || bloom_hashes_ <= 2);
}

std::string HashChoices::description() const {
  switch (scheme_) {
    case Scheme::Double: return "any home, and any step coprime to m";
    case Scheme::Uniform: return "any order of the slots";
    case Scheme::Cuckoo: return "any two slots";
    case Scheme::Perturbed: return "any hash h + 32t with h and t below m";
    case Scheme::Bloom: return "any bit under each function";
    default: return "any home";
  }
}

KeyHash HashChoices::draw_both(detail::Random& random) const {
  if (masks_hash(scheme_)) return {random.next(), 0};
  if (scheme_ == Scheme::Bloom) return {random.next(), random.next()};
  const std::uint64_t home = random.below(m_);
  if (scheme_ == Scheme::Double) return {home, steps_[random.below(steps_.size())]};
  return {home, scheme_ == Scheme::Uniform ? random.next() : random.below(m_)};
}

}  // namespace hashproof::tables
