#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "callable/erased.hpp"
#include "callable/signature.hpp"
#include "domain.hpp"
#include "error.hpp"
#include "family.hpp"

// Families whose functions are C++ code. docs/ci.md is their manual.
namespace hashproof {

/// How the value that a hash returns becomes a bucket.
class Buckets {
 public:
  enum class Rule : std::uint8_t { AsReturned, Modulo, LowBits, HighBits };

  /// The hash returns 0 to count - 1 itself. Any other value is an error that names the key.
  explicit Buckets(std::uint64_t count) : Buckets(Rule::AsReturned, count) {}
  template <detail::Wide Count>
  explicit Buckets(Count count)
      : Buckets(Rule::AsReturned, static_cast<detail::Unsigned128>(count)) {}

  /// These take the value as an unsigned number, as wide as the type that the hash returns.
  static Buckets modulo(std::uint64_t count) { return {Rule::Modulo, count}; }
  template <detail::Wide Count>
  static Buckets modulo(Count count) {
    return {Rule::Modulo, static_cast<detail::Unsigned128>(count)};
  }
  static Buckets low_bits(std::uint64_t bits) { return {Rule::LowBits, bits}; }
  static Buckets high_bits(std::uint64_t bits) { return {Rule::HighBits, bits}; }

  Rule rule() const { return rule_; }
  /// The count or the bits: modulo 2^64, and in full.
  std::uint64_t amount() const { return static_cast<std::uint64_t>(amount_); }
  detail::Unsigned128 wide_amount() const { return amount_; }

 private:
  Buckets(Rule rule, detail::Unsigned128 amount) : rule_(rule), amount_(amount) {}

  Rule rule_;
  detail::Unsigned128 amount_;
};

namespace detail {

Family family_of(const std::shared_ptr<const Callable>& hash, const Buckets& buckets);
std::vector<std::uint64_t> key_words(const Family& family, const Key& key);
/// With this function selected. The family must outlive its calls.
std::shared_ptr<const Caller> caller_of(const Family& family, const Integer& index);
std::uint64_t bucket_of(const Family& family, Unsigned128 value);

}  // namespace detail

/// A Family that remembers the C++ type of its keys. Its text() only describes it.
template <class K>
class FamilyOf : public Family {
 public:
  /// Use make_family() or make_seeded_family().
  FamilyOf(std::shared_ptr<const detail::CallableOn<K>> callable, const Buckets& buckets)
      : Family(detail::family_of(callable, buckets)), callable_(std::move(callable)) {}

  /// The object that a key of a report stands for. Throws InvalidInput if it is no key.
  K object(const Key& key) const {
    const std::vector<std::uint64_t> words = detail::key_words(*this, key);
    detail::Cursor cursor = words.data();
    return callable_->domain.read(cursor);
  }

  /// The function with this index, from a key to its bucket. Throws InvalidInput for more than 2^64
  /// buckets.
  std::function<std::uint64_t(const K&)> function(const Integer& index) const {
    return [family = *this, caller = detail::caller_of(*this, index)](const K& key) {
      return detail::bucket_of(family,
                               static_cast<const detail::CallerOn<K>&>(*caller).value_of(key));
    };
  }

 private:
  std::shared_ptr<const detail::CallableOn<K>> callable_;
};

/// The functions hash(key, parameters...), with each parameter drawn uniformly from its domain.
/// The hash returns an integer of at most 128 bits. Checkers call it from as many threads as their
/// options allow. Throws InvalidInput for an empty domain or no buckets.
///
/// Before its first use the family is tried on some keys. If it is not deterministic, or hashes
/// equal keys differently, every checker throws InvalidInput with the key and the function.
template <class Hash, class K, class... P>
FamilyOf<K> make_family(Hash hash, const Buckets& buckets, const Domain<K>& keys,
                        const Domain<P>&... parameters) {
  static_assert(std::is_invocable_v<const Hash&, const K&, const P&...>,
                "a hash must be const, and take a key and then one argument for each parameter");
  if constexpr (detail::Wide<K> || (detail::Wide<P> || ...)) {
    if constexpr (detail::HasSignature<Hash>)
      detail::require_fits(detail::signature_of<Hash>, keys, parameters...);
  }
  using Typed =
      detail::TypedCallable<detail::AsObject, Hash, K, std::index_sequence_for<P...>, P...>;
  return {std::make_shared<const Typed>(std::move(hash), keys, parameters...), buckets};
}

/// The same for a hash of bytes with a seed. It takes (string_view, seed), (span of bytes, seed),
/// (string, seed) or (pointer, size, seed). Equal keys are also tried at odd addresses and before
/// other bytes, which finds a hash that reads past the end.
template <class Hash, class Seed = std::uint64_t>
FamilyOf<std::string> make_seeded_family(Hash hash, const Buckets& buckets,
                                         const Domain<std::string>& keys = strings(0, 32),
                                         const Domain<Seed>& seeds = integers<Seed>()) {
  auto on_bytes = [hash = std::move(hash)](std::string_view bytes, const Seed& seed) {
    return detail::call_on_bytes(hash, bytes, seed);
  };
  using Typed = detail::TypedCallable<detail::AsBytes, decltype(on_bytes), std::string,
                                      std::index_sequence<0>, Seed>;
  return {std::make_shared<const Typed>(std::move(on_bytes), keys,
                                        seeds.layout().name.empty() ? seeds.named("seed") : seeds),
          buckets};
}

}  // namespace hashproof
