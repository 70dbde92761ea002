#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <span>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <vector>

#include "instruments.hpp"

// The laws know keys and values as numbers. Nothing here is public.
namespace hashproof::detail {

std::string text_of_number(std::uint64_t number);

template <class T>
concept HasCodec =
    std::is_arithmetic_v<T> || std::same_as<T, Tracked> || std::same_as<T, std::string>;

template <HasCodec T>
struct Codec {
  static constexpr std::uint64_t largest() {
    constexpr int digits = std::numeric_limits<T>::digits + std::is_signed_v<T>;
    if (std::is_floating_point_v<T>) return (1U << 24) - 1;
    return digits > 0 && digits < 64 ? (std::uint64_t{1} << (digits % 64)) - 1 : UINT64_MAX;
  }

  explicit Codec(std::span<const std::uint64_t> /*numbers*/) {}

  static T make(std::uint64_t number) {
    if constexpr (std::same_as<T, std::string>) {
      return text_of_number(number);
    } else {
      return static_cast<T>(number);
    }
  }

  static std::uint64_t number(const T& object) {
    if constexpr (std::same_as<T, std::string>) {
      return number_of_text(object);
    } else if constexpr (std::same_as<T, Tracked>) {
      return object.number();
    } else {
      return static_cast<std::uint64_t>(object) & largest();
    }
  }
};

/// For objects that the user's function makes. It finds the number again by comparing.
template <class T, auto Make>
class ListCodec {
 public:
  static constexpr std::uint64_t largest() { return 0x7FFFFFFF; }

  explicit ListCodec(std::span<const std::uint64_t> numbers) : numbers_(numbers) {
    for (const std::uint64_t each : numbers) {
      objects_.push_back(make(each));
      if (objects_.size() > 64 || number(objects_.back()) == each) continue;
      throw std::invalid_argument("TableTraits gives equal objects for " + std::to_string(each) +
                                  " and " + std::to_string(number(objects_.back())));
    }
  }

  static T make(std::uint64_t number) { return Make(number); }

  std::uint64_t number(const T& object) const {
    for (std::size_t i = 0; i < objects_.size(); ++i) {
      if (objects_[i] == object) return numbers_[i];
    }
    return UINT64_MAX;
  }

 private:
  std::span<const std::uint64_t> numbers_;
  std::vector<T> objects_;
};

/// For values that can only be default-constructed, and for a set's lack of them.
template <class T>
struct BlankCodec {
  static constexpr std::uint64_t largest() { return 0; }

  explicit BlankCodec(std::span<const std::uint64_t> /*numbers*/) {}
  static T make(std::uint64_t /*number*/) { return T(); }
  static std::uint64_t number(const T& /*object*/) { return 0; }
};

}  // namespace hashproof::detail
