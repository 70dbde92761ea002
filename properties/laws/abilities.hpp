#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <utility>
#include <vector>

#include "detect.hpp"
#include "driver.hpp"

// What a table with keys K and values V offers. Nothing here is public.
namespace hashproof::detail {

/// Stands for the predicate of erase_if() where it is only asked whether that exists.
struct AnyPredicate {
  bool operator()(const auto&... /*entry*/) const { return false; }
};

template <class Table, class Traits, class K, class V>
struct Abilities {
  using Entry = std::pair<const K, V>;
  using Entries = std::vector<std::conditional_t<std::same_as<V, NoValue>, K, Entry>>;

  // clang-format off
  static constexpr bool is_map = !std::same_as<V, NoValue>;
  static constexpr bool inserts_key = !is_map && requires(Table t, K k) { t.insert(std::move(k)); };
  static constexpr bool inserts_entry = is_map && requires(Table t, Entry e) { t.insert(std::move(e)); };
  // The standard's void insert(first, last) seems to take a key and a value of one type.
  static constexpr bool seems_to_insert_two = std::same_as<K, V> && requires(Table t, K k, V v, Entry e) {
    { t.insert(k, std::move(v)) } -> std::same_as<void>; t.insert(std::move(e)).second; };
  static constexpr bool inserts_two = is_map && !seems_to_insert_two && requires(Table t, K k, V v) { t.insert(k, std::move(v)); };
  static constexpr bool emplaces = is_map ? requires(Table t, K k, V v) { t.emplace(k, std::move(v)); }
                                          : requires(Table t, K k) { t.emplace(k); };
  static constexpr bool tries_emplace = is_map && requires(Table t, K k, V v) { t.try_emplace(k, std::move(v)); };
  static constexpr bool assigns = is_map && requires(Table t, K k, V v) { t.insert_or_assign(k, std::move(v)); };
  // One that returns a plain value only reads.
  static constexpr bool subscripts = is_map && std::is_default_constructible_v<V> &&
                                     requires(Table t, K k, V v) { t[k] = std::move(v); requires !std::same_as<decltype(t[k]), V>; };
  static constexpr bool erases_by_traits = requires(Table t, const K k) { Traits::erase(t, k); };
  static constexpr bool erases = erases_by_traits || requires(Table t, const K k) { requires !erases_by_traits; t.erase(k); };
  static constexpr bool has_iterators = requires(Table t) { t.begin() != t.end(); *t.begin(); };
  static constexpr bool iterates = has_iterators && requires(Table t) { requires ShowsEntry<decltype(t.begin()), K, V>; };
  static constexpr bool erases_only_keys = requires { requires Traits::erases_only_keys; };
  static constexpr bool erases_at = iterates && requires(Table t) { requires !erases_only_keys; t.erase(t.begin()); };
  static constexpr bool finds_iterator = requires(Table t, const K k) { t.find(k) == t.end(); *t.find(k); };
  static constexpr bool finds_entry = requires(Table t, const K k) { requires finds_iterator; requires ShowsEntry<decltype(t.find(k)), K, V>; } ||
                                      requires(Table t, const K k) {
    { *t.find(k) } -> HasFirstAndSecond<K, V>; requires !std::convertible_to<decltype(*t.find(k)), const V&>; };
  static constexpr bool finds_value = is_map && (finds_entry || requires(Table t, const K k) { { *t.find(k) } -> std::convertible_to<const V&>; });
  static constexpr bool finds = finds_iterator || requires(Table t, const K k) { static_cast<bool>(t.find(k)); };
  static constexpr bool contains = requires(Table t, const K k) { t.contains(k); };
  static constexpr bool counts = requires(Table t, const K k) { t.count(k); };
  static constexpr bool erases_range = requires(Table t) { requires erases_at; t.erase(t.begin(), t.end()); };
  static constexpr bool has_member_erase_if = requires(Table t) { t.erase_if(AnyPredicate()); };
  static constexpr bool erases_if = has_member_erase_if || requires(Table t) { erase_if(t, AnyPredicate()); };
  static constexpr bool extracts = requires(Table t, const K k) { typename Table::node_type; { t.extract(k).empty() } -> std::same_as<bool>; };
  static constexpr bool moves_nodes = requires(Table t, const K k) { requires extracts; t.insert(t.extract(k)).inserted; };
  // One that leaves its argument alone is not the standard's.
  static constexpr bool merges = requires(Table t) { { t.merge(t) } -> std::same_as<void>; } && !requires(Table t, const Table c) { t.merge(c); };
  static constexpr bool limits_load = requires(Table t) { t.max_load_factor(0.5F); };
  static constexpr bool has_chains = requires(Table t) { t.bucket_size(0U); };
  static constexpr bool is_from_qt = requires(Table t, const K k) { t.constFind(k); };
  static constexpr bool reserves = requires(Table t, std::size_t n) { t.reserve(n); };
  static constexpr bool rehashes = requires(Table t, std::size_t n) { t.rehash(n); };
  static constexpr bool clears = requires(Table t) { t.clear(); };
  static constexpr bool has_capacity = requires(Table t) { t.capacity(); };
  static constexpr bool has_bucket_count = requires(Table t) { t.bucket_count(); };
  // A container claims to copy and compare whatever it holds.
  static constexpr bool copies_elements = std::is_copy_constructible_v<Entry> && is_copyable<V>();
  static constexpr bool copy_constructs = copies_elements && std::is_copy_constructible_v<Table>;
  static constexpr bool copy_assigns = copies_elements && std::is_copy_assignable_v<Table>;
  static constexpr bool move_constructs = std::is_move_constructible_v<Table>;
  static constexpr bool move_assigns = std::is_move_assignable_v<Table>;
  static constexpr bool swaps = std::is_swappable_v<Table> || requires(Table t) { t.swap(t); };
  static constexpr bool compares = (!is_map || (finds_value && HasCodec<V>)) && std::equality_comparable<Table>;
  static constexpr bool inserts_range = requires(Table t) {
    requires iterates && copies_elements && (inserts_key || (inserts_entry && !inserts_two && finds_value));
    { t.insert(t.begin(), t.end()) } -> std::same_as<void>; };
  // A template of an adapter may seem to take any iterators, and not compile with them.
  static constexpr bool inserts_any_range = requires(Table t, const Entries& e) {
    typename Table::value_type; requires inserts_range; { t.insert(e.begin(), e.end()) } -> std::same_as<void>; };
  static constexpr bool names_hostile_hash = requires { requires std::same_as<typename Table::hasher, HostileHash>; };
  // clang-format on

  static_assert(
      erases_by_traits || !requires(Traits traits, Table t, K k) { traits.erase(t, k); },
      "the erase of TableTraits must be static, and take the key as const auto&");

  static constexpr bool inserts = inserts_entry || inserts_two || inserts_key;
  static constexpr bool inserts_copy = copies_elements && inserts;
  static constexpr bool erases_found = erases_at && finds_iterator;
  static constexpr bool inserts_alias =
      copies_elements && finds_value && (tries_emplace || inserts_two);
  static constexpr bool inserts_at_all =
      inserts || emplaces || tries_emplace || assigns || subscripts;

  static constexpr std::uint64_t verbs =
      bit_of(Verb::Insert, inserts) | bit_of(Verb::Emplace, emplaces) |
      bit_of(Verb::TryEmplace, tries_emplace) | bit_of(Verb::InsertOrAssign, assigns) |
      bit_of(Verb::Subscript, subscripts) | bit_of(Verb::InsertCopy, inserts_copy) |
      bit_of(Verb::InsertAlias, inserts_alias) | bit_of(Verb::Erase, erases) |
      bit_of(Verb::EraseFound, erases_found) | bit_of(Verb::Find) |
      bit_of(Verb::EraseMultiples, erases_at) | bit_of(Verb::Reserve, reserves) |
      bit_of(Verb::Rehash, rehashes) | bit_of(Verb::Clear, clears) | bit_of(Verb::Renew) |
      bit_of(Verb::SelfAssign, copy_assigns) | bit_of(Verb::CopyAside, copy_constructs) |
      bit_of(Verb::Swap, swaps) | bit_of(Verb::CopyAssign, copy_assigns) |
      bit_of(Verb::MoveAssign, move_assigns) | bit_of(Verb::CopyConstruct, copy_constructs) |
      bit_of(Verb::MoveConstruct, move_constructs) | bit_of(Verb::Compare, compares) |
      bit_of(Verb::Extract, extracts) | bit_of(Verb::MoveNode, moves_nodes) |
      bit_of(Verb::EraseIf, erases_if) | bit_of(Verb::EraseRange, erases_range) |
      bit_of(Verb::Fill) | bit_of(Verb::Drain, erases || erases_found) |
      bit_of(Verb::MaxLoadFactor, limits_load) | bit_of(Verb::InsertRange, inserts_range) |
      bit_of(Verb::InsertRepeats, inserts_any_range) | bit_of(Verb::Merge, merges);
};

}  // namespace hashproof::detail
