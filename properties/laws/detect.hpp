#pragma once

#include <string>
#include <type_traits>

#include "codec.hpp"
#include "driver.hpp"

// Reads the types of a table, and the many ways in which tables answer. Nothing here is public.
namespace hashproof::detail {

struct NoValue {};

template <class Table, class Traits>
auto key_type_of() {
  if constexpr (requires { typename Table::key_type; }) {
    return std::type_identity<typename Table::key_type>();
  } else {
    static_assert(
        requires { typename Traits::key_type; },
        "a table or its TableTraits must name key_type, and for a map mapped_type");
    return std::type_identity<typename Traits::key_type>();
  }
}

template <class Table, class Traits>
auto mapped_type_of() {
  if constexpr (requires { typename Table::mapped_type; }) {
    return std::type_identity<typename Table::mapped_type>();
  } else if constexpr (requires { typename Traits::mapped_type; }) {
    return std::type_identity<typename Traits::mapped_type>();
  } else {
    return std::type_identity<NoValue>();
  }
}

template <class K, class Traits>
auto key_codec_of() {
  if constexpr (requires { requires std::convertible_to<decltype(Traits::key(0U)), K>; }) {
    return std::type_identity<ListCodec<K, &Traits::key>>();
  } else {
    static_assert(HasCodec<K>, "give TableTraits a function key(std::uint64_t) that makes keys");
    return std::type_identity<Codec<K>>();
  }
}

template <class V, class Traits>
auto value_codec_of() {
  if constexpr (requires { requires std::convertible_to<decltype(Traits::value(0U)), V>; }) {
    return std::type_identity<ListCodec<V, &Traits::value>>();
  } else if constexpr (HasCodec<V>) {
    return std::type_identity<Codec<V>>();
  } else {
    return std::type_identity<BlankCodec<V>>();
  }
}

/// A container claims to copy whatever it holds. It may hold itself, so the depth is limited.
template <class T, int Depth = 8>
constexpr bool is_copyable() {
  if constexpr (Depth == 0) {
    return true;
  } else if constexpr (requires {
                         typename T::allocator_type;
                         typename T::value_type;
                       }) {
    return std::is_copy_constructible_v<T> &&
           is_copyable<std::remove_cv_t<typename T::value_type>, Depth - 1>();
  } else if constexpr (requires {
                         typename T::first_type;
                         typename T::second_type;
                       }) {
    return std::is_copy_constructible_v<T> &&
           is_copyable<std::remove_cv_t<typename T::second_type>, Depth - 1>();
  } else {
    return std::is_copy_constructible_v<T>;
  }
}

template <class Stored, class K, class V>
concept HasFirstAndSecond = requires(const Stored& entry) {
  { entry.first } -> std::convertible_to<const K&>;
  { entry.second } -> std::convertible_to<const V&>;
};

/// What the call says of whether it inserted or erased.
template <class Action>
Answer answer_of(const Action& action, bool may_count = false) {
  using Result = decltype(action());
  if constexpr (std::integral<Result>) {
    const bool answer = action() != 0;
    if (may_count || std::same_as<Result, bool>) return yes_if(answer);
  } else if constexpr (requires { requires std::same_as<decltype(action().second), bool>; }) {
    return yes_if(action().second);
  } else {
    action();
  }
  return Answer::None;
}

/// Of a check that returns nothing, whether all is well, or a text that is empty if so.
template <class Check>
std::string complaint_of(const Check& check) {
  using Result = decltype(check());
  if constexpr (std::is_void_v<Result>) {
    check();
    return "";
  } else if constexpr (std::same_as<Result, bool>) {
    return check() ? "" : "it returned false";
  } else {
    static_assert(std::same_as<Result, std::string>,
                  "an invariant check returns void, bool or std::string");
    return check();
  }
}

}  // namespace hashproof::detail
