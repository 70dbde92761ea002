#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string>
#include <type_traits>
#include <utility>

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

template <class Traits, class K>
concept MakesKeys = std::convertible_to<decltype(Traits::key(0U)), K>;
template <class Traits, class V>
concept MakesValues = std::convertible_to<decltype(Traits::value(0U)), V>;
template <class Traits, class Table>
concept MakesTables = std::same_as<decltype(Traits::make()), Table>;

template <class K, class Traits>
auto key_codec_of() {
  if constexpr (MakesKeys<Traits, K>) {
    return std::type_identity<ListCodec<K, &Traits::key>>();
  } else {
    return std::type_identity<Codec<K>>();
  }
}

template <class V, class Traits>
auto value_codec_of() {
  if constexpr (MakesValues<Traits, V>) {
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

/// As Qt's iterators do.
template <class At, class K, class V>
concept HasKeyAndValue = requires(At at) {
  { at.key() } -> std::convertible_to<const K&>;
  { at.value() } -> std::convertible_to<const V&>;
};

/// Whether read_entry() takes an iterator. A class that is neither key nor value should be both.
template <class At, class K, class V,
          class Stored = std::remove_cvref_t<decltype(*std::declval<At&>())>>
concept ShowsEntry = (std::same_as<V, NoValue> && std::convertible_to<Stored, const K&>) ||
                     (!std::same_as<V, NoValue> &&
                      (HasKeyAndValue<At, K, V> || HasFirstAndSecond<Stored, K, V> ||
                       (std::is_class_v<Stored> && !std::convertible_to<Stored, const K&> &&
                        !std::convertible_to<Stored, const V&>)));

/// Calls use(key) for a set, and use(key, value) for a map.
template <class K, class V, class At, class Use>
auto read_entry(At& at, const Use& use) {
  if constexpr (std::same_as<V, NoValue>) {
    return use(*at);
  } else if constexpr (HasKeyAndValue<At, K, V>) {
    return use(at.key(), at.value());
  } else if constexpr (HasFirstAndSecond<decltype(*at), K, V>) {
    const auto& entry = *at;
    return use(entry.first, entry.second);
  } else {
    const auto& [key, value] = *at;
    return use(key, value);
  }
}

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

/// The count that the call returns, or SIZE_MAX.
template <class Action>
std::size_t count_of(const Action& action) {
  using Result = decltype(action());
  if constexpr (std::integral<Result> && !std::same_as<Result, bool>) {
    return static_cast<std::size_t>(action());
  } else {
    action();
    return SIZE_MAX;
  }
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
    return check();
  }
}

}  // namespace hashproof::detail
