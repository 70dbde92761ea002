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

/// An allocator of entries has to follow the type of the values.
template <class Argument, class V>
struct WithTracked {
  using Type = Argument;
};
template <template <class...> class Allocator, class K, class V, class... Rest>
struct WithTracked<Allocator<std::pair<K, V>, Rest...>, V> {
  using Type = Allocator<std::pair<K, Tracked>, Rest...>;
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
  using Both = typename WithTracked<Hostile<Argument>, V>::Type;

  // The arguments are deduced here so that one which a constraint rejects is no error.
  template <class Value, class... Others>
  static auto choose(int) -> std::type_identity<Template<K, Value, Both<Others>...>>
    requires std::same_as<Second, V>;
  template <class Value, class... Others, class Head = Hostile<Second>>
  static auto choose(long) -> std::type_identity<Template<K, Head, Hostile<Others>...>>;
  template <class...>
  static auto choose(...) -> std::type_identity<Table>;

 public:
  using Type = typename decltype(choose<Tracked, Rest...>(0))::type;
  static constexpr bool is_hostile =
      (std::same_as<Second, HostileHash> || ... || std::same_as<Rest, HostileHash>);
};

}  // namespace hashproof::detail
