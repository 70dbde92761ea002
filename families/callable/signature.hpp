#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "../domain.hpp"

// What the parameters of a user's callable can hold. Nothing here is public.
namespace hashproof::detail {

/// It is neither generic nor overloaded.
template <class Hash>
concept HasSignature = requires(Hash hash) { std::function(hash); };

/// Only its type matters.
template <class Hash>
constexpr decltype(std::function(std::declval<Hash>()))* signature_of = nullptr;

/// Every value of the type, with vectors up to a length that no formula's set is likely to pass.
template <class T>
auto domain_of_type() {
  constexpr std::size_t longest = 4096;
  if constexpr (Word<T> || Wide<T>) {
    return integers<T>();
  } else if constexpr (requires { typename T::traits_type; }) {
    return strings(0, longest);
  } else {
    static_assert(
        requires { typename T::value_type; },
        "the hash must take integers, strings, spans, vectors or arrays");
    using Entry = typename T::value_type;
    const auto entries =
        domain_of_type<std::conditional_t<sizeof(Entry) == 1, std::uint8_t, Entry>>();
    if constexpr (requires { std::tuple_size<T>::value; }) {
      return arrays<std::tuple_size_v<T>>(
          entries.map([](const auto& entry) { return static_cast<Entry>(entry); }));
    } else {
      return sequences<std::vector<Entry>>(entries, 0, longest);
    }
  }
}

/// Refuses a domain of 128-bit numbers that a narrower parameter would cut.
void require_fit(const Layout& domain, std::size_t position, const Integer& least,
                 const Integer& greatest);

template <class Result, class... Declared, class... T>
void require_fits(std::function<Result(Declared...)>* /*signature*/, const Domain<T>&... domains) {
  std::size_t position = 0;
  const auto require = [&]<class Taken>(const Layout& domain, std::type_identity<Taken>) {
    ++position;
    if constexpr (Word<Taken>) {
      using Limits = std::numeric_limits<Taken>;
      if (domain.is_wide) require_fit(domain, position, Limits::min(), Limits::max());
    }
  };
  if constexpr (sizeof...(Declared) == sizeof...(T))
    (require(domains.layout(), std::type_identity<std::remove_cvref_t<Declared>>()), ...);
}

}  // namespace hashproof::detail
