#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <initializer_list>

// What the tables ask of a hash.
//
//   hash(key) or hash(key, m)   a code of up to 64 bits; the home slot is the code modulo m
//   hash.second(key, m)         optional: a second code, which otherwise is mixed from the first
//   hash.redraw(seed)           optional: become another function of the same family
namespace hashproof::tables {
namespace detail {

__extension__ using Wide = unsigned __int128;

/// SplitMix64, whose output is the same on every machine.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  std::uint64_t next() {
    std::uint64_t z = state_ += 0x9e3779b97f4a7c15;
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
    z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
    return z ^ (z >> 31);
  }

  /// Each value's chance is within 2^-64 of 1/bound.
  std::uint64_t below(std::uint64_t bound) {
    return static_cast<std::uint64_t>((Wide{next()} * bound) >> 64);
  }

 private:
  std::uint64_t state_;
};

inline std::uint64_t mixed(std::uint64_t value) { return Random(value).next(); }

inline std::size_t reduce(std::uint64_t code, std::size_t m) { return code < m ? code : code % m; }

template <class Hash, class Key>
std::uint64_t code_of(const Hash& hash, const Key& key, std::size_t m) {
  if constexpr (std::invocable<const Hash&, const Key&, std::size_t>) {
    return static_cast<std::uint64_t>(hash(key, m));
  } else {
    return static_cast<std::uint64_t>(hash(key));
  }
}

template <class Hash, class Key>
std::uint64_t second_code_of(const Hash& hash, const Key& key, std::size_t m) {
  if constexpr (requires { hash.second(key, m); }) {
    return static_cast<std::uint64_t>(hash.second(key, m));
  } else {
    return mixed(code_of(hash, key, m));
  }
}

template <class Hash, class Key>
std::size_t home_of(const Hash& hash, const Key& key, std::size_t m) {
  return reduce(code_of(hash, key, m), m);
}

}  // namespace detail

/// An integer key is its own code.
struct Identity {
  template <std::integral Key>
  std::uint64_t operator()(Key key) const {
    return static_cast<std::uint64_t>(key);
  }
};

/// Multiply-add-shift: the top half of a*x + b modulo 2^128, which is strongly universal on 64-bit
/// keys. The seed picks a and b.
class UniversalHash {
 public:
  explicit UniversalHash(std::uint64_t seed = 1) { redraw(seed); }

  void redraw(std::uint64_t seed) {
    detail::Random random(seed);
    for (detail::Wide* word : {&a_, &b_}) {
      *word = detail::Wide{random.next()} << 64;
      *word |= random.next();
    }
  }

  template <std::integral Key>
  std::uint64_t operator()(Key key) const {
    return static_cast<std::uint64_t>(((a_ * static_cast<std::uint64_t>(key)) + b_) >> 64);
  }

 private:
  detail::Wide a_ = 0;
  detail::Wide b_ = 0;
};

}  // namespace hashproof::tables
