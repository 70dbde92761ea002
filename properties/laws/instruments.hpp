#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <string_view>

// A hash and an element that let the laws see and steer what a table does inside.
namespace hashproof {

/// A key or value whose constructions and destructions are counted, and whose copies can throw.
/// Its moves never throw. Outside a check it is a plain number.
class Tracked {
 public:
  Tracked() noexcept : Tracked(0) {}
  explicit Tracked(std::uint64_t number) noexcept;
  Tracked(const Tracked& other);
  Tracked(Tracked&& other) noexcept;
  Tracked& operator=(const Tracked& other);
  Tracked& operator=(Tracked&& other) noexcept;
  ~Tracked();

  std::uint64_t number() const noexcept;

  friend bool operator==(const Tracked& a, const Tracked& b) { return a.number() == b.number(); }
  friend bool operator<(const Tracked& a, const Tracked& b) { return a.number() < b.number(); }

 private:
  std::uint64_t number_;
  /// Points here exactly while it lives. Volatile, or the destructor's store would be dropped.
  const Tracked* volatile self_;
};

namespace detail {
std::size_t hostile_code(std::uint64_t number) noexcept;
std::uint64_t number_of_text(std::string_view text) noexcept;
}  // namespace detail

/// Counts its calls, and is constant, the identity, or otherwise bad as the laws require.
/// Outside a check it is a good hash.
struct HostileHash {
  template <class K>
    requires std::integral<K> || std::convertible_to<const K&, std::string_view> ||
             std::same_as<K, Tracked> || std::default_initializable<std::hash<K>>
  std::size_t operator()(const K& key) const noexcept {
    if constexpr (std::integral<K>) {
      return detail::hostile_code(static_cast<std::uint64_t>(key));
    } else if constexpr (std::convertible_to<const K&, std::string_view>) {
      return detail::hostile_code(detail::number_of_text(key));
    } else if constexpr (std::same_as<K, Tracked>) {
      return detail::hostile_code(key.number());
    } else {
      return detail::hostile_code(std::hash<K>()(key));
    }
  }
};

}  // namespace hashproof

template <>
struct std::hash<hashproof::Tracked> {
  std::size_t operator()(const hashproof::Tracked& key) const noexcept {
    return static_cast<std::size_t>(key.number());
  }
};
