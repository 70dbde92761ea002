#pragma once

#include <type_traits>
#include <utility>

#include "abilities.hpp"
#include "detect.hpp"
#include "driver.hpp"
#include "rebind.hpp"

// Calls what a table offers. Nothing here is public.
namespace hashproof::detail {

/// Each new kind of std::unique_ptr would add a twentieth of a second to a user's compile time.
template <class Table>
class Owned {
 public:
  explicit Owned(Table* table) : table_(table) {}
  Owned(const Owned&) = delete;
  Owned& operator=(const Owned&) = delete;
  // One copy of the table's destructor is enough.
  [[gnu::noinline]] ~Owned() { delete table_; }

  Table& operator*() const { return *table_; }
  void replace_by(Table* table) { const Owned old(std::exchange(table_, table)); }

 private:
  Table* table_;
};

template <class Table, class Traits>
class TypedDriver final : public Driver {
 public:
  using K = typename decltype(key_type_of<Table, Traits>())::type;
  using V = typename decltype(mapped_type_of<Table, Traits>())::type;

  static TableType type() {
    return {.make = make,
            .verbs = Can::verbs,
            .largest_key = Keys::largest(),
            .largest_value = Can::finds_value || lists() ? Values::largest() : 0,
            .is_map = Can::is_map,
            .finds_value = Can::finds_value,
            .has_signed_keys = std::signed_integral<K> && std::is_empty_v<Keys>,
            .has_text_keys = std::same_as<K, std::string> && std::is_empty_v<Keys>,
            .has_listed_keys = !std::is_empty_v<Keys>,
            .has_capacity = Can::has_capacity || Can::has_bucket_count,
            .has_hostile_hash = Rebind<Table, K, V>::is_hostile || Can::names_hostile_hash,
            .has_tracked = std::same_as<K, Tracked> || std::same_as<V, Tracked>,
            .name = __PRETTY_FUNCTION__};
  }

  Answer perform(const Call& call) override {
    Owned<Table>& table = owner_of(call.table);
    if (call.verb <= Verb::InsertAlias) return insert(*table, call);
    if (call.verb <= Verb::Find) return on_key(*table, call);
    if (call.verb <= Verb::Clear) return reshape(*table, call);
    return transfer(table, *owner_of(1 - call.table), call.verb);
  }

  void sweep([[maybe_unused]] std::size_t which, [[maybe_unused]] Visitor& visitor) override {
    if constexpr (Can::erases_at) {
      Table& table = *owner_of(which);
      for (auto at = table.begin(); at != table.end();) {
        if (!visitor.meet(numbers_of(*at))) {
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

  bool lookup(std::size_t which, std::uint64_t number, Numbered& entry) override {
    Table& table = *owner_of(which);
    const K key = Keys::make(number);
    entry = {number};
    if constexpr (Can::finds_entry || Can::finds_value) {
      const auto found = table.find(key);
      if (is_miss(table, found)) return false;
      if constexpr (Can::finds_entry) {
        entry = numbers_of(*found);
      } else {
        entry = {number, values_.number(*found), true};
      }
      return true;
    } else {
      return contains(table, key);
    }
  }

  std::size_t size(std::size_t which) override {
    return static_cast<std::size_t>((*owner_of(which)).size());
  }

  std::size_t capacity(std::size_t which) override {
    [[maybe_unused]] Table& table = *owner_of(which);
    if constexpr (Can::has_capacity) {
      return static_cast<std::size_t>(table.capacity());
    } else if constexpr (Can::has_bucket_count) {
      return static_cast<std::size_t>(table.bucket_count());
    } else {
      return 0;
    }
  }

  bool list(std::size_t which, [[maybe_unused]] Visitor& visitor) override {
    [[maybe_unused]] Table& table = *owner_of(which);
    if constexpr (Can::iterates) {
      for (const auto& entry : table) visitor.meet(numbers_of(entry));
    } else if constexpr (lists()) {
      const Lister each = {this, &visitor};
      table.for_each(each);
    }
    return lists();
  }

  std::string audit(std::size_t which) override {
    [[maybe_unused]] Table& table = *owner_of(which);
    if constexpr (requires { Traits::check_invariants(table); }) {
      return complaint_of([&] { return Traits::check_invariants(table); });
    } else if constexpr (requires { table.check_invariants(); }) {
      return complaint_of([&] { return table.check_invariants(); });
    } else {
      return {};
    }
  }

 private:
  using Can = Abilities<Table, Traits, K, V>;
  using Entry = typename Can::Entry;
  using Keys = typename decltype(key_codec_of<K, Traits>())::type;
  using Values = typename decltype(value_codec_of<V, Traits>())::type;

  struct Lister {
    const TypedDriver* driver;
    Visitor* visitor;

    void operator()(const K& key, const auto&... value) const {
      visitor->meet({driver->keys_.number(key), (0 + ... + driver->values_.number(value)),
                     sizeof...(value) > 0});
    }
  };

  static constexpr bool lists() {
    if constexpr (Can::iterates) {
      return true;
    } else {
      return requires(Table table, const Lister each) { table.for_each(each); };
    }
  }

  TypedDriver(TableType::Numbers keys, TableType::Numbers values) : keys_(keys), values_(values) {}

  static Driver* make(TableType::Numbers keys, TableType::Numbers values) {
    return new TypedDriver(keys, values);
  }

  [[gnu::noinline]] static Table* fresh() {
    if constexpr (requires { requires std::same_as<decltype(Traits::make()), Table>; }) {
      return new Table(Traits::make());
    } else {
      static_assert(std::is_default_constructible_v<Table>,
                    "give TableTraits a function make() that returns an empty table");
      return new Table();
    }
  }

  Owned<Table>& owner_of(std::size_t which) { return which == 0 ? a_ : b_; }

  template <class Stored>
  Numbered numbers_of(const Stored& entry) const {
    if constexpr (!Can::is_map) {
      return {keys_.number(entry)};
    } else if constexpr (HasFirstAndSecond<Stored, K, V>) {
      return {keys_.number(entry.first), values_.number(entry.second), true};
    } else {
      const auto& [key, value] = entry;
      return {keys_.number(key), values_.number(value), true};
    }
  }

  template <class Found>
  static bool is_miss([[maybe_unused]] Table& table, const Found& found) {
    if constexpr (!Can::finds_iterator) {
      return !static_cast<bool>(found);
    } else if constexpr (std::is_pointer_v<Found>) {
      return found == nullptr || found == table.end();
    } else {
      return found == table.end();
    }
  }

  static bool contains(Table& table, const K& key) {
    if constexpr (requires { table.contains(key); }) {
      return table.contains(key);
    } else if constexpr (requires { table.count(key); }) {
      return table.count(key) != 0;
    } else if constexpr (requires { table.find(key); }) {
      return !is_miss(table, table.find(key));
    } else {
      static_assert(sizeof(Table) == 0, "a table needs find(key), contains(key) or count(key)");
      return false;
    }
  }

  static Answer insert(Table& table, const Call& call);
  static Answer insert_copy(Table& table, const Call& call);
  /// False if the verb takes no constant value.
  static bool emplace_copy(Table& table, const Call& call, Answer& answer);
  static Answer insert_alias(Table& table, const Call& call);
  static Answer on_key(Table& table, const Call& call);
  static Answer reshape(Table& table, const Call& call);
  static Answer transfer(Owned<Table>& owner, Table& other, Verb verb);

  Keys keys_;
  Values values_;
  Owned<Table> a_{fresh()};
  Owned<Table> b_{fresh()};
};

}  // namespace hashproof::detail
