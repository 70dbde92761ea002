#include "closed_forms.hpp"

#include <bit>

#include "../../../families/numbers/arithmetic.hpp"

namespace hashproof::probes {
namespace {

using tables::Scheme;
using Value = std::optional<Rational>;

class Forms {
 public:
  explicit Forms(const Setting& setting)
      : setting_(setting),
        m_(setting.m),
        n_(setting.n),
        load_(n_, m_),
        is_short_(n_ * std::bit_width(m_) <= most_fraction_bits) {}

  Value hit() const {
    switch (scheme()) {
      case Scheme::Chaining:
      case Scheme::OrderedChaining: return chain_hit();
      case Scheme::TwoPointer:
        return chain_hit() + Rational(Integer(n_ - 1) * (Integer(n_) - 2), Integer(6) * m_ * m_);
      default: return is_short_ ? long_hit() : std::nullopt;
    }
  }

  Value miss() const {
    if (n_ == m_ && is_plain_probing()) return m_;
    if (scheme() == Scheme::Uniform) return Rational(m_ + 1, m_ - n_ + 1);
    if (scheme() == Scheme::Cuckoo) return 2;
    if (scheme() == Scheme::TwoPointer && !setting_.empty_chain_is_free) return two_pointer_miss();
    const Value tests = is_short_ ? long_miss() : std::nullopt;
    return tests && setting_.empty_chain_is_free ? *tests - power(-1, n_) : tests;
  }

 private:
  /// The scheme, or a simpler one that costs the same in this setting.
  Scheme scheme() const {
    const tables::Design& design = setting_.design;
    if (design.scheme == Scheme::Relocation) return Scheme::Chaining;
    if (design.scheme == Scheme::Treeified && n_ < design.trees.tree_at) return Scheme::Chaining;
    if (design.scheme == Scheme::RobinHood) return Scheme::Linear;
    if (!has_cellar(design.scheme)) return design.offset ? Scheme::Quadratic : design.scheme;
    // While every colliding key finds room in the cellar, no chains merge.
    if (n_ <= design.cellar + 1) return Scheme::Chaining;
    if (design.cellar > 0) return design.scheme;
    if (design.scheme == Scheme::Eich || design.scheme == Scheme::Vich) return Scheme::Eisch;
    return design.scheme == Scheme::Lich ? Scheme::Lisch : design.scheme;
  }

  /// Whether every sequence meets each slot once, and a miss reads on to an empty one.
  bool is_plain_probing() const {
    const tables::Design& design = setting_.design;
    if (design.offset || design.stop_early) return false;
    return scheme() == Scheme::Linear || scheme() == Scheme::Double ||
           scheme() == Scheme::Uniform ||
           (scheme() == Scheme::Quadratic && std::has_single_bit(m_));
  }

  /// (1 + c/m)^exponent.
  Rational power(int c, std::size_t exponent) const {
    return {pow(Integer(m_) + c, exponent), pow(m_, exponent)};
  }

  Rational chain_hit() const { return 1 + Rational(n_ - 1, 2 * m_); }
  Rational two_pointer_miss() const {
    return 1 + Rational(Integer(n_) * (n_ - 1), Integer(2) * m_ * m_);
  }
  Rational coalescing() const { return power(2, n_) - 1 - 2 * load_; }

  /// Knuth's Q_r(m, n) for r of 0 or 1: the sum of C(r + k, k) n(n - 1)...(n - k + 1) / m^k.
  Rational knuth_q(std::size_t r, std::size_t n) const {
    Integer sum = 1 + (r * n);
    Integer scale = 1;
    for (std::size_t k = n; k-- > 0;) {
      scale *= m_;
      sum = scale * (1 + (r * k)) + sum * (n - k);
    }
    return {sum, scale};
  }

  /// H(m + 1) - H(m - n + 1).
  Rational harmonic_tail() const {
    Integer sum = 0;
    Integer product = 1;
    for (std::size_t j = m_ - n_ + 2; j <= m_ + 1; ++j) {
      sum = sum * j + product;
      product *= j;
    }
    return {sum, product};
  }

  Value long_hit() const {
    switch (scheme()) {
      case Scheme::Lisch: return 1 + coalescing() / (8 * load_) + Rational(n_ - 1, 4 * m_);
      case Scheme::Eisch: return (power(1, n_) - 1) / load_;
      case Scheme::Linear: return (1 + knuth_q(0, n_ - 1)) / 2;
      case Scheme::Uniform: return harmonic_tail() * Rational(m_ + 1, n_);
      default: return std::nullopt;
    }
  }

  Value long_miss() const {
    switch (scheme()) {
      case Scheme::Chaining: return power(-1, n_) + load_;
      case Scheme::OrderedChaining:
        return power(-1, n_) + 1 + load_ / 2 - Rational(m_, n_ + 1) * (1 - power(-1, n_ + 1));
      case Scheme::TwoPointer: return two_pointer_miss();
      case Scheme::Lisch:
      case Scheme::Eisch: return 1 + coalescing() / 4;
      case Scheme::Linear: return is_plain_probing() ? Value((1 + knuth_q(1, n_)) / 2) : Value();
      default: return std::nullopt;
    }
  }

  const Setting& setting_;
  std::size_t m_;
  std::size_t n_;
  Rational load_;
  bool is_short_;
};

/// The chance that `draws` random bits of an array are all set after `sets` random settings.
/// The draws meet t different bits, which are all set with a chance from inclusion and exclusion.
std::vector<Rational> all_set(std::size_t m, std::size_t sets, std::size_t most_draws) {
  std::vector<Integer> differences;
  for (std::size_t s = 0; s <= std::min(most_draws, m); ++s)
    differences.push_back(pow(m - s, sets));
  const Integer outcomes = differences[0];
  std::vector<Integer> covered;
  for (; !differences.empty(); differences.pop_back()) {
    covered.push_back(differences[0]);
    for (std::size_t s = 0; s + 1 < differences.size(); ++s) differences[s] -= differences[s + 1];
  }

  std::vector<Rational> chances = {1};
  std::vector<Integer> ways(covered.size());
  ways[0] = 1;
  for (std::size_t draws = 1; draws <= most_draws; ++draws) {
    Integer sum = 0;
    for (std::size_t t = ways.size() - 1; t > 0; --t) {
      ways[t] = ways[t] * t + ways[t - 1] * (m - t + 1);
      sum += ways[t] * covered[t];
    }
    ways[0] = 0;
    chances.emplace_back(sum, outcomes * pow(m, draws));
  }
  return chances;
}

std::optional<Figure> figure(const Value& value) {
  return value ? std::optional(Figure{*value, Source::ClosedForm}) : std::nullopt;
}

Costs bloom_forms(const Setting& setting) {
  const auto [k, split] = setting.design.bloom;
  Costs costs = {figure(k)};
  if (k * setting.n * std::bit_width(setting.m) > most_fraction_bits) return costs;
  std::vector<Rational> chances = all_set(setting.m, (split ? 1 : k) * setting.n, split ? 1 : k);
  while (chances.size() <= k) chances.push_back(chances.back() * chances[1]);
  costs.false_positive = figure(chances[k]);
  // A miss reads bit i + 1 if the first i are set.
  Rational tests;
  for (std::size_t i = 0; i < k; ++i) tests = tests + chances[i];
  costs.unsuccessful = figure(tests);
  return costs;
}

}  // namespace

Costs closed_forms(const Setting& setting) {
  if (is_filter(setting.design.scheme)) return bloom_forms(setting);
  const Forms forms(setting);
  return {figure(forms.hit()), figure(forms.miss())};
}

}  // namespace hashproof::probes
