#pragma once

#include <type_traits>
#include <utility>

#include "instruments.hpp"

// The same template of a table, with HostileHash and Tracked among its arguments.
// Nothing here is public.
namespace hashproof::detail {

template <class Table, class Argument, class K>
concept IsHasherOf =
    (std::same_as<Argument, std::hash<K>> || std::same_as<Argument, HostileHash> || requires {
      requires std::same_as<Argument, typename Table::hasher>;
    }) && std::is_invocable_v<Argument, const K&> && std::is_invocable_v<HostileHash, const K&>;

/// An allocator of entries, or the type of an entry, has to follow the type of the values.
template <class Argument, class K, class V>
struct WithTracked {
  using Type = Argument;
};
template <template <class...> class Allocator, class Key, class K, class V, class... Rest>
struct WithTracked<Allocator<std::pair<Key, V>, Rest...>, K, V> {
  using Type = Allocator<std::pair<Key, Tracked>, Rest...>;
};
template <template <class, auto, auto...> class Allocator, class Key, class K, class V, auto First,
          auto... Rest>
struct WithTracked<Allocator<std::pair<Key, V>, First, Rest...>, K, V> {
  using Type = Allocator<std::pair<Key, Tracked>, First, Rest...>;
};
template <template <class, class> class Entry, class K, class V>
  requires requires(Entry<K, V> entry) { entry.second; }
struct WithTracked<Entry<K, V>, K, V> {
  using Type = Entry<K, Tracked>;
};

template <class Table, class K, class V>
struct Rebind {
  using Type = Table;
  static constexpr bool is_hostile = false;
};

template <template <class...> class Template, class K, class Second, class... Rest, class V>
struct Rebind<Template<K, Second, Rest...>, K, V> {
 private:
  using Table = Template<K, Second, Rest...>;
  template <class Argument>
  using Hostile = std::conditional_t<IsHasherOf<Table, Argument, K>, HostileHash, Argument>;
  template <class Argument>
  using Both = typename WithTracked<Hostile<Argument>, K, V>::Type;

  // A constraint that rejects the arguments is no error here. They are one pack, since Clang
  // refuses even an empty one after a template's last parameter.
  template <class Otherwise, class... Arguments>
  static auto apply(int) -> std::type_identity<Template<Arguments...>>;
  template <class Otherwise, class...>
  static auto apply(...) -> std::type_identity<Otherwise>;

  template <class Value>
  static auto choose() {
    using Hashed = typename decltype(apply<Table, K, Hostile<Second>, Hostile<Rest>...>(0))::type;
    if constexpr (std::same_as<Second, V>) {
      return decltype(apply<Hashed, K, Value, Both<Rest>...>(0))();
    } else {
      return std::type_identity<Hashed>();
    }
  }

 public:
  using Type = typename decltype(choose<Tracked>())::type;
  static constexpr bool is_hostile =
      (std::same_as<Second, HostileHash> || ... || std::same_as<Rest, HostileHash>);
};

}  // namespace hashproof::detail
