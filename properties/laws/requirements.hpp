#pragma once

#include <concepts>
#include <cstdint>
#include <string>
#include <type_traits>

#include "abilities.hpp"
#include "detect.hpp"
#include "typed_verbs.hpp"

// What a table cannot do without. Nothing here is public.
namespace hashproof::detail {

enum class Lack : std::uint8_t {
  None,
  KeyType,
  Keys,
  Values,
  Constructor,
  Size,
  Insert,
  Lookup,
  Check
};

template <class Result>
concept IsComplaint =
    std::is_void_v<Result> || std::same_as<Result, bool> || std::same_as<Result, std::string>;

template <class Table, class Traits>
constexpr bool has_usable_check() {
  if constexpr (requires(Table table) { Traits::check_invariants(table); }) {
    return requires(Table table) {
      { Traits::check_invariants(table) } -> IsComplaint;
    };
  } else if constexpr (requires(Table table) { table.check_invariants(); }) {
    return requires(Table table) {
      { table.check_invariants() } -> IsComplaint;
    };
  } else {
    return true;
  }
}

template <class Table, class Traits>
constexpr Lack first_lack() {
  if constexpr (requires { typename Table::key_type; } || requires { typename Traits::key_type; }) {
    using K = typename decltype(key_type_of<Table, Traits>())::type;
    using V = typename decltype(mapped_type_of<Table, Traits>())::type;
    using Can = Abilities<Table, Traits, K, V>;
    if (!HasCodec<K> && !MakesKeys<Traits, K>) return Lack::Keys;
    if (!std::is_default_constructible_v<V> && !MakesValues<Traits, V>) return Lack::Values;
    if (!std::is_default_constructible_v<Table> && !MakesTables<Traits, Table>)
      return Lack::Constructor;
    if (!requires(Table table) { table.size(); }) return Lack::Size;
    if (!Can::inserts_at_all) return Lack::Insert;
    if (!Can::finds && !Can::contains && !Can::counts) return Lack::Lookup;
    return has_usable_check<Table, Traits>() ? Lack::None : Lack::Check;
  } else {
    return Lack::KeyType;
  }
}

/// No driver is compiled for a table that lacks something, so that the compiler reports one error.
template <class Table, class Traits>
TableType checked_type() {
  constexpr Lack lack = first_lack<Table, Traits>();
  static_assert(lack != Lack::KeyType,
                "a table or its TableTraits must name key_type, and for a map mapped_type");
  static_assert(lack != Lack::Keys,
                "give TableTraits a function key(std::uint64_t) that makes keys");
  static_assert(lack != Lack::Values,
                "give TableTraits a function value(std::uint64_t) that makes values");
  static_assert(lack != Lack::Constructor,
                "give TableTraits a function make() that returns an empty table");
  static_assert(lack != Lack::Size, "a table needs size()");
  static_assert(lack != Lack::Insert,
                "a table needs insert, emplace, try_emplace, insert_or_assign or operator[]");
  static_assert(lack != Lack::Lookup,
                "a table needs contains(key), count(key), or a find(key) that can be compared "
                "with end() or tested like a pointer");
  static_assert(lack != Lack::Check, "check_invariants must return void, bool or std::string");
  if constexpr (lack == Lack::None) {
    return TypedDriver<Table, Traits>::type();
  } else {
    return {};
  }
}

}  // namespace hashproof::detail
