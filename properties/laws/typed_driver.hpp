#pragma once

#include <array>
#include <type_traits>
#include <utility>

#include "detect.hpp"
#include "driver.hpp"
#include "rebind.hpp"

// Detects what a table offers, and calls it. Nothing here is public.
namespace hashproof::detail {

template <class Table, class Traits>
class TypedDriver final : public Driver {
 public:
  using K = typename decltype(key_type_of<Table, Traits>())::type;
  using V = typename decltype(mapped_type_of<Table, Traits>())::type;

  static TableType type() {
    constexpr std::array has = {inserts_entry || inserts_two || inserts_key,
                                emplaces,
                                tries_emplace,
                                assigns,
                                subscripts,
                                copies_elements && (inserts_entry || inserts_two || inserts_key),
                                copies_elements && finds_value && (tries_emplace || inserts_two),
                                erases,
                                erases_at && finds_iterator,
                                true,
                                erases_at,
                                reserves,
                                rehashes,
                                clears,
                                true,
                                copy_assigns,
                                copy_constructs,
                                swaps,
                                copy_assigns,
                                move_assigns,
                                copy_constructs,
                                move_constructs,
                                compares};
    static_assert(has.size() == static_cast<std::size_t>(Verb::Compare) + 1);
    static_assert(has[0] || emplaces || tries_emplace || assigns || subscripts,
                  "a table needs insert, emplace, try_emplace, insert_or_assign or operator[]");
    std::uint32_t verbs = 0;
    for (std::size_t i = 0; i < has.size(); ++i) verbs |= (has[i] ? 1U : 0U) << i;
    return {
        .make =
            [](TableType::Numbers keys, TableType::Numbers values) {
              return std::unique_ptr<Driver>(new TypedDriver(keys, values));
            },
        .verbs = verbs,
        .largest_key = Keys::largest(),
        .largest_value = finds_value ? Values::largest() : 0,
        .has_signed_keys = std::signed_integral<K> && std::is_empty_v<Keys>,
        .has_listed_keys = !std::is_empty_v<Keys>,
        .has_capacity = has_capacity || has_bucket_count,
        .has_hostile_hash = Rebind<Table, K, V>::is_hostile ||
                            requires {requires std::same_as<typename Table::hasher, HostileHash>;
  }
  , .has_tracked = std::same_as<K, Tracked> || std::same_as<V, Tracked>, .name = __PRETTY_FUNCTION__
};
}  // namespace hashproof::detail

std::optional<bool> perform(const Call& call) override {
  if (call.verb <= Verb::InsertAlias) return insert(*tables_[call.table], call);
  if (call.verb <= Verb::Find) return on_key(*tables_[call.table], call);
  if (call.verb <= Verb::Clear) return reshape(*tables_[call.table], call);
  return transfer(tables_[call.table], *tables_[1 - call.table], call.verb);
}

void sweep([[maybe_unused]] std::size_t which,
           [[maybe_unused]] const std::function<bool(std::uint64_t)>& chosen) override {
  if constexpr (erases_at) {
    Table& table = *tables_[which];
    for (auto at = table.begin(); at != table.end();) {
      if (!chosen(numbers_of(*at).first)) {
        ++at;
      } else if constexpr (requires { at = table.erase(at); }) {
        at = table.erase(at);
      } else {
        const auto doomed = at;
        ++at;
        table.erase(doomed);
      }
    }
  }
}

std::optional<std::uint64_t> lookup(std::size_t which, std::uint64_t number) override {
  Table& table = *tables_[which];
  const K key = Keys::make(number);
  if constexpr (finds_iterator) {
    const auto found = table.find(key);
    if (found == table.end()) return std::nullopt;
    const auto [stored, value] = numbers_of(*found);
    // Another key's entry must not pass for this one's.
    return stored == number ? value : UINT64_MAX;
  } else if constexpr (finds_value) {
    const auto found = table.find(key);
    return found ? std::optional(values_.number(*found)) : std::nullopt;
  } else {
    return contains(table, key) ? std::optional<std::uint64_t>(0) : std::nullopt;
  }
}

std::size_t size(std::size_t which) override {
  return static_cast<std::size_t>(tables_[which]->size());
}

std::size_t capacity([[maybe_unused]] std::size_t which) override {
  if constexpr (has_capacity) {
    return static_cast<std::size_t>(tables_[which]->capacity());
  } else if constexpr (has_bucket_count) {
    return static_cast<std::size_t>(tables_[which]->bucket_count());
  } else {
    return 0;
  }
}

bool list(std::size_t which,
          const std::function<void(std::uint64_t, std::uint64_t)>& visit) override {
  Table& table = *tables_[which];
  [[maybe_unused]] const auto each = [&](const K& key, const auto&... value) {
    visit(keys_.number(key), finds_value ? (0 + ... + values_.number(value)) : 0);
  };
  if constexpr (iterates) {
    for (const auto& entry : table) {
      const auto [key, value] = numbers_of(entry);
      visit(key, finds_value ? value : 0);
    }
  } else if constexpr (requires { table.for_each(each); }) {
    table.for_each(each);
  } else {
    return false;
  }
  return true;
}

std::string audit(std::size_t which) override {
  [[maybe_unused]] Table& table = *tables_[which];
  if constexpr (requires { Traits::check_invariants(table); }) {
    return complaint_of([&] { return Traits::check_invariants(table); });
  } else if constexpr (requires { table.check_invariants(); }) {
    return complaint_of([&] { return table.check_invariants(); });
  } else {
    return "";
  }
}

private:
using Keys = typename decltype(key_codec_of<K, Traits>())::type;
using Values = typename decltype(value_codec_of<V, Traits>())::type;
using Entry = std::pair<const K, V>;

// clang-format off
  static constexpr bool is_map = !std::same_as<V, NoValue>;
  static constexpr bool inserts_key = !is_map && requires(Table t, K k) { t.insert(std::move(k)); };
  static constexpr bool inserts_entry = is_map && requires(Table t, Entry e) { t.insert(std::move(e)); };
  static constexpr bool inserts_two = is_map && requires(Table t, K k, V v) { t.insert(k, std::move(v)); };
  static constexpr bool emplaces = is_map ? requires(Table t, K k, V v) { t.emplace(k, std::move(v)); }
                                          : requires(Table t, K k) { t.emplace(k); };
  static constexpr bool tries_emplace = is_map && requires(Table t, K k, V v) { t.try_emplace(k, std::move(v)); };
  static constexpr bool assigns = is_map && requires(Table t, K k, V v) { t.insert_or_assign(k, std::move(v)); };
  static constexpr bool subscripts = is_map && std::is_default_constructible_v<V> &&
                                     requires(Table t, K k, V v) { t[k] = std::move(v); };
  static constexpr bool erases = requires(Table t, const K k) { t.erase(k); };
  static constexpr bool iterates = requires(Table t) { t.begin() != t.end(); *t.begin(); };
  static constexpr bool erases_at = iterates && requires(Table t) { t.erase(t.begin()); };
  static constexpr bool finds_iterator = requires(Table t, const K k) { t.find(k) == t.end(); *t.find(k); };
  static constexpr bool finds_value = is_map && requires(Table t, const K k) { *t.find(k); };
  static constexpr bool reserves = requires(Table t, std::size_t n) { t.reserve(n); };
  static constexpr bool rehashes = requires(Table t, std::size_t n) { t.rehash(n); };
  static constexpr bool clears = requires(Table t) { t.clear(); };
  static constexpr bool has_capacity = requires(Table t) { t.capacity(); };
  static constexpr bool has_bucket_count = requires(Table t) { t.bucket_count(); };
  // A container claims to copy and compare whatever it holds.
  static constexpr bool copies_elements = std::is_copy_constructible_v<Entry>;
  static constexpr bool copy_constructs = copies_elements && std::is_copy_constructible_v<Table>;
  static constexpr bool copy_assigns = copies_elements && std::is_copy_assignable_v<Table>;
  static constexpr bool move_constructs = std::is_move_constructible_v<Table>;
  static constexpr bool move_assigns = std::is_move_assignable_v<Table>;
  static constexpr bool swaps = std::is_swappable_v<Table> || requires(Table t) { t.swap(t); };
  static constexpr bool compares = (!is_map || (finds_value && HasCodec<V>)) && std::equality_comparable<Table>;
// clang-format on

TypedDriver(TableType::Numbers keys, TableType::Numbers values) : keys_(keys), values_(values) {}

static std::unique_ptr<Table> fresh() {
  if constexpr (requires { requires std::same_as<decltype(Traits::make()), Table>; }) {
    // NOLINTNEXTLINE(modernize-make-unique): that would move the table
    return std::unique_ptr<Table>(new Table(Traits::make()));
  } else {
    static_assert(std::is_default_constructible_v<Table>,
                  "give TableTraits a function make() that returns an empty table");
    return std::make_unique<Table>();
  }
}

template <class Stored>
std::pair<std::uint64_t, std::uint64_t> numbers_of(const Stored& entry) const {
  if constexpr (is_map) {
    const auto& [key, value] = entry;
    return {keys_.number(key), values_.number(value)};
  } else {
    return {keys_.number(entry), 0};
  }
}

static bool contains(Table& table, const K& key) {
  if constexpr (requires { table.contains(key); }) {
    return table.contains(key);
  } else if constexpr (requires { table.count(key); }) {
    return table.count(key) != 0;
  } else if constexpr (finds_iterator) {
    return !(table.find(key) == table.end());
  } else {
    return static_cast<bool>(table.find(key));
  }
}

static std::optional<bool> insert(Table& table, const Call& call);
static std::optional<bool> insert_copy(Table& table, const Call& call);
static std::optional<bool> on_key(Table& table, const Call& call);
static std::optional<bool> reshape(Table& table, const Call& call);
static std::optional<bool> transfer(std::unique_ptr<Table>& table, Table& other, Verb verb);

Keys keys_;
Values values_;
std::array<std::unique_ptr<Table>, 2> tables_ = {fresh(), fresh()};
}
;

}  // namespace hashproof::detail
