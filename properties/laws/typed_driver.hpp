#pragma once

#include <memory>
#include <optional>
#include <type_traits>
#include <utility>

#include "abilities.hpp"
#include "detect.hpp"
#include "driver.hpp"
#include "rebind.hpp"

// Calls what a table offers. Nothing here is public.
namespace hashproof::detail {

template <class Table, class Traits>
class TypedDriver final : public Driver {
 public:
  using K = typename decltype(key_type_of<Table, Traits>())::type;
  using V = typename decltype(mapped_type_of<Table, Traits>())::type;

  TypedDriver(TableType::Numbers keys, TableType::Numbers values) : keys_(keys), values_(values) {}

  static TableType type() {
    return {.make = make,
            .verbs = Can::verbs,
            .largest_key = Keys::largest(),
            .largest_value = Can::finds_value || lists() ? Values::largest() : 0,
            .entry_bytes = sizeof(Entry),
            .is_map = Can::is_map,
            .finds_value = Can::finds_value,
            .has_signed_keys = std::signed_integral<K> && std::is_empty_v<Keys>,
            .has_text_keys = std::same_as<K, std::string> && std::is_empty_v<Keys>,
            .has_listed_keys = !std::is_empty_v<Keys>,
            .has_capacity = Can::has_capacity || Can::has_bucket_count,
            .has_hostile_hash = Rebind<Table, K, V>::is_hostile || Can::names_hostile_hash,
            .has_tracked = std::same_as<K, Tracked> || std::same_as<V, Tracked>,
            .has_chains = Can::has_chains,
            .is_from_qt = Can::is_from_qt,
            .hides_keys = Can::has_iterators && !lists(),
            .name = __PRETTY_FUNCTION__};
  }

  Answer perform(const Call& call) override {
    std::unique_ptr<Table>& table = owner_of(call.table);
    if (call.verb <= Verb::InsertAlias) return insert(*table, call);
    Table& other = *owner_of(1 - call.table);
    if (call.verb == Verb::MoveNode) return move_node(*table, other, call);
    if (call.verb <= Verb::Find) return on_key(*table, call);
    if (call.verb <= Verb::Clear) return reshape(*table, call);
    if (call.verb >= Verb::InsertRange) return unite(*table, other, call.verb);
    return transfer(table, other, call.verb);
  }

  std::size_t sweep(const Call& call, const Visitor& visit) override {
    Table& table = *owner_of(call.table);
    const Lister meet = {this, &visit};
    if (call.verb == Verb::EraseIf) return erase_by_predicate(table, meet);
    if (call.verb == Verb::EraseRange) erase_range(table, call, meet);
    if (call.verb == Verb::EraseMultiples) erase_while_iterating(table, meet);
    return SIZE_MAX;
  }

  std::optional<Numbered> lookup(std::size_t which, std::uint64_t number) override {
    Table& table = *owner_of(which);
    const K key = Keys::make(number);
    if constexpr (Can::finds_entry || Can::finds_value) {
      auto found = table.find(key);
      if (is_miss(table, found)) return std::nullopt;
      if constexpr (Can::finds_entry) {
        return read_entry<K, V>(found, [&](const K& stored, const auto&... value) {
          // To find the number of a listed key would take a search through all of them.
          if constexpr (!std::is_empty_v<Keys>) {
            if (stored == key) return numbered(number, value...);
          }
          return numbered(keys_.number(stored), value...);
        });
      } else {
        return Numbered{number, values_.number(*found), true};
      }
    } else {
      return contains(table, key) ? std::optional(Numbered{number}) : std::nullopt;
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

  bool list(std::size_t which, [[maybe_unused]] const Visitor& visit) override {
    [[maybe_unused]] Table& table = *owner_of(which);
    [[maybe_unused]] const Lister meet = {this, &visit};
    if constexpr (Can::iterates) {
      for (auto at = table.begin(); at != table.end(); ++at) read_entry<K, V>(at, meet);
    } else if constexpr (lists()) {
      const auto each = EveryEntry{meet};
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
    const Visitor* visit;

    bool operator()(const K& key, const auto&... value) const {
      return (*visit)(driver->numbered(driver->keys_.number(key), value...));
    }
  };

  /// For for_each(), to which an answer might mean that it should stop.
  struct EveryEntry {
    Lister meet;

    void operator()(const K& key, const auto&... value) const { meet(key, value...); }
  };

  /// For erase_if(), which may pass an entry, its parts, or as in Qt an iterator.
  struct Predicate {
    Lister meet;

    bool operator()(const K& key, const V& value) const { return meet(key, value); }
    template <class Given>
    bool operator()(const Given& given) const {
      if constexpr (std::convertible_to<const Given&, const K&>) {
        return meet(given);
      } else if constexpr (HasKeyAndValue<const Given, K, V>) {
        return meet(given.key(), given.value());
      } else {
        const Given* const at = &given;
        return read_entry<K, V>(at, meet);
      }
    }
  };

  static constexpr bool lists() {
    if constexpr (Can::iterates) {
      return true;
    } else {
      return requires(Table table, const EveryEntry each) { table.for_each(each); };
    }
  }

  static std::unique_ptr<Driver> make(TableType::Numbers keys, TableType::Numbers values) {
    return std::make_unique<TypedDriver>(keys, values);
  }

  static std::unique_ptr<Table> fresh() {
    if constexpr (MakesTables<Traits, Table>) {
      // NOLINTNEXTLINE(modernize-make-unique): that would need a table that can be moved
      return std::unique_ptr<Table>(new Table(Traits::make()));
    } else {
      return std::make_unique<Table>();
    }
  }

  std::unique_ptr<Table>& owner_of(std::size_t which) { return which == 0 ? a_ : b_; }

  Numbered numbered(std::uint64_t key, const auto&... value) const {
    return {key, (0 + ... + values_.number(value)), sizeof...(value) > 0};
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
    if constexpr (Can::contains) {
      return table.contains(key);
    } else if constexpr (Can::counts) {
      return table.count(key) != 0;
    } else {
      return !is_miss(table, table.find(key));
    }
  }

  /// Some tables give end() or null where the standard gives a position, which misleads no one.
  template <class At>
  static bool is_at_other_key([[maybe_unused]] Table& table, [[maybe_unused]] At& at,
                              [[maybe_unused]] const Call& call) {
    if constexpr (Can::iterates &&
                  requires { requires std::same_as<At, decltype(table.begin())>; }) {
      const auto differs = [&](const K& key, const auto&... /*value*/) {
        return !(key == Keys::make(call.argument));
      };
      if constexpr (std::is_pointer_v<At>) {
        if (at == nullptr) return false;
      }
      return at != table.end() && read_entry<K, V>(at, differs);
    } else {
      return false;
    }
  }

  template <class Action>
  static Answer answer_of_insert([[maybe_unused]] Table& table, [[maybe_unused]] const Call& call,
                                 const Action& action) {
    if constexpr (requires {
                    action().first;
                    requires std::same_as<decltype(action().second), bool>;
                  }) {
      auto result = action();
      if (is_at_other_key(table, result.first, call)) return Answer::WrongPosition;
      return yes_if(result.second);
    } else {
      return answer_of(action);
    }
  }

  static Answer insert(Table& table, const Call& call);
  static Answer insert_copy(Table& table, const Call& call);
  /// False if the verb takes no constant value.
  static bool emplace_copy(Table& table, const Call& call, Answer& answer);
  static Answer insert_alias(Table& table, const Call& call);
  static Answer on_key(Table& table, const Call& call);
  static Answer move_node(Table& table, Table& other, const Call& call);
  static Answer reshape(Table& table, const Call& call);
  static Answer transfer(std::unique_ptr<Table>& owner, Table& other, Verb verb);
  static Answer unite(Table& table, Table& other, Verb verb);
  static void erase_while_iterating(Table& table, const Lister& meet);
  static void erase_range(Table& table, const Call& call, const Lister& meet);
  static std::size_t erase_by_predicate(Table& table, const Lister& meet);

  Keys keys_;
  Values values_;
  std::unique_ptr<Table> a_ = fresh();
  std::unique_ptr<Table> b_ = fresh();
};

}  // namespace hashproof::detail
