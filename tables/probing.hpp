#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>
#include <unordered_map>
#include <utility>

#include "hashing.hpp"
#include "results.hpp"
#include "upkeep.hpp"

// The probe policies of OpenTable. A policy derives from Probing and gives:
//   walk(hash, key, m)  an object with the current `slot` and advance()
//   covers(m)           whether every walk is sure to meet every slot
namespace hashproof::tables {

struct Probing {
  /// Whether an insert takes the first tombstone that it passed.
  bool reuse_tombstones = true;

  /// Called once by each new table.
  void prepare(std::size_t /*m*/) {}
  static bool covers(std::size_t /*m*/) { return true; }
};

namespace detail {

/// Adds `step` at each attempt, and `growth` to the step. Requires: slot < m, step and growth <= m.
struct Stride {
  std::size_t slot;
  std::size_t m;
  std::size_t step = 1;
  std::size_t growth = 0;

  void advance() {
    slot += step;
    if (slot >= m) slot -= m;
    step += growth;
  }
};

/// A Fisher-Yates shuffle of the slots that is carried out only as far as it is read.
class Shuffle {
 public:
  /// Up to this m, the seeds below (m - 1)! give each order of the other slots once.
  static constexpr std::size_t most_numbered = 12;

  Shuffle(std::size_t home, std::size_t m, std::uint64_t seed) : slot(home), m_(m), seed_(seed) {}

  void advance() {
    if (drawn_ == 0) begin();
    const std::size_t left = m_ - drawn_;
    if (m_ <= most_numbered) {
      slot = draw(drawn_ + (seed_ % left));
      seed_ /= left;
    } else {
      slot = draw(drawn_ + Random(seed_ + drawn_).below(left));
    }
  }

  std::size_t slot;

 private:
  // Most walks end at their home, and never get here.
  void begin() {
    if (m_ > most_numbered) seed_ = mixed(seed_);
    if (m_ > few_.size()) {
      moved_.emplace();
    } else {
      std::iota(few_.begin(), few_.end(), std::uint8_t{0});
    }
    draw(slot);
  }

  std::size_t draw(std::size_t place) {
    const std::size_t front = drawn_++;
    if (!moved_) return std::exchange(few_[place], few_[front]);
    const std::size_t displaced = moved_->contains(front) ? moved_->at(front) : front;
    return std::exchange(moved_->try_emplace(place, place).first->second, displaced);
  }

  std::size_t m_;
  std::uint64_t seed_;
  std::size_t drawn_ = 0;
  /// The slots of a small table in their present order, or those of a large one that have moved.
  std::array<std::uint8_t, 64> few_ = {};
  std::optional<std::unordered_map<std::size_t, std::size_t>> moved_;
};

}  // namespace detail

/// h + i.
struct LinearProbing : Probing {
  /// Whether an erase closes the gap by backward shift, and so leaves no tombstone.
  bool shift_back = false;

  template <class Hash, class Key>
  detail::Stride walk(const Hash& hash, const Key& key, std::size_t m) const {
    return {detail::home_of(hash, key, m), m};
  }
};

/// h + i, where a key being placed displaces one that is nearer its home. Erasing shifts back.
struct RobinHood : LinearProbing {
  /// Whether it also displaces one that is equally far.
  bool ties_swap = false;
  /// Whether a search ends at a key that is nearer its home, and not only at an empty slot.
  bool stop_early = true;
};

/// h + i(i + 1)/2.
struct QuadraticProbing : Probing {
  static bool covers(std::size_t m) { return std::has_single_bit(m); }

  template <class Hash, class Key>
  detail::Stride walk(const Hash& hash, const Key& key, std::size_t m) const {
    return {detail::home_of(hash, key, m), m, 1, 1};
  }
};

/// h + i*s, where s is the second hash.
class DoubleHashing : public Probing {
 public:
  /// Whether s is raised until it is coprime to m. Otherwise a walk may miss free slots.
  bool repair_steps = true;

  void prepare(std::size_t m) { prime_ = detail::is_prime(m); }
  bool covers(std::size_t /*m*/) const { return repair_steps; }

  template <class Hash, class Key>
  detail::Stride walk(const Hash& hash, const Key& key, std::size_t m) const {
    const std::size_t step = detail::reduce(detail::second_code_of(hash, key, m), m);
    return {detail::home_of(hash, key, m), m, repair_steps ? coprime_from(step, m) : step};
  }

 private:
  std::size_t coprime_from(std::size_t step, std::size_t m) const {
    if (prime_) return step == 0 ? 1 : step;
    if (m % 2 == 0) step |= 1;
    // m - 1 is coprime to m, so this ends below m.
    while (!std::has_single_bit(m) && std::gcd(step, m) != 1) ++step;
    return step;
  }

  bool prime_ = false;
};

/// The home, then the other slots in a random order that the second hash seeds.
struct UniformProbing : Probing {
  template <class Hash, class Key>
  detail::Shuffle walk(const Hash& hash, const Key& key, std::size_t m) const {
    return {detail::home_of(hash, key, m), m, detail::second_code_of(hash, key, m)};
  }
};

/// The sequence of CPython's dict: perturb >>= 5, then j = 5j + 1 + perturb. m is a power of two.
struct PerturbedProbing : Probing {
  struct Walk {
    std::size_t slot;
    std::size_t mask;
    std::uint64_t perturb;

    void advance() {
      perturb >>= 5;
      slot = ((5 * slot) + 1 + perturb) & mask;
    }
    /// Slots may repeat until perturb is 0, so the limit of m attempts starts only then.
    bool is_spare() const { return perturb != 0; }
  };

  static void prepare(std::size_t m) {
    detail::require(std::has_single_bit(m), "perturbed probing needs a power of two of slots");
  }

  template <class Hash, class Key>
  Walk walk(const Hash& hash, const Key& key, std::size_t m) const {
    const std::uint64_t code = detail::code_of(hash, key, m);
    return {code & (m - 1), m - 1, code};
  }
};

}  // namespace hashproof::tables
