// All but the last lines come before the user's file, and so before its macros.
#include <cstddef>
#include <type_traits>
#include <utility>

#include "native.h"

namespace hashproof_harness {

template <class T>
concept Number = std::is_integral_v<T> || std::is_enum_v<T>;

template <class T>
constexpr hashproof_type type_of(char form, unsigned long length = 0) {
  static_assert(Number<T>, "the function must take integers or vectors of them, and return an integer");
  if constexpr (std::is_enum_v<T>) return type_of<std::underlying_type_t<T>>(form, length);
  const bool is_byte = form != 'n' && sizeof(T) == 1;
  const bool is_size = form == 'n' && std::is_same_v<T, std::size_t> && sizeof(T) == 8;
  return {std::is_same_v<T, bool> ? 1U : 8U * unsigned{sizeof(T)}, !is_byte && T(-1) < T(0),
          is_size ? 's' : form, length};
}

template <class Declared>
struct Parameter {
  using T = std::remove_cvref_t<Declared>;

  static hashproof_type type() {
    if constexpr (std::is_pointer_v<T>) {
      using Entry = std::remove_cv_t<std::remove_pointer_t<T>>;
      return type_of<std::conditional_t<std::is_void_v<Entry>, char, Entry>>('*');
    } else if constexpr (requires { std::tuple_size<T>::value; }) {
      return type_of<typename T::value_type>('a', std::tuple_size<T>::value);
    } else if constexpr (requires { requires T::extent != std::size_t(-1); }) {
      return type_of<typename T::value_type>('a', T::extent);
    } else if constexpr (requires { typename T::value_type; }) {
      return type_of<typename T::value_type>('v');
    } else {
      return type_of<T>('n');
    }
  }

  /// Whether the function could change it, so that each call needs its own.
  static constexpr bool is_writable =
      (std::is_reference_v<Declared> && !std::is_const_v<std::remove_reference_t<Declared>>) ||
      (std::is_pointer_v<T> && !std::is_const_v<std::remove_pointer_t<T>>) ||
      requires { requires !std::is_const_v<typename T::element_type>; };

  T read(unsigned long column) const {
    const hashproof_wide number = in.numbers[column * in.step];
    if constexpr (Number<T>) {
      return static_cast<T>(number);
    } else {
      void* const data = is_writable ? hashproof_copy(&in, column, (type().bits + 7) / 8)
                                     : in.data[column * in.step];
      if constexpr (std::is_pointer_v<T>) {
        return static_cast<T>(data);
      } else if constexpr (requires { std::tuple_size<T>::value; }) {
        return *static_cast<const T*>(data);
      } else {
        auto* const first = static_cast<typename T::value_type*>(data);
        return T(first, first + static_cast<std::size_t>(number));
      }
    }
  }

  Declared at(unsigned long column) {
    if (Number<T> || is_writable || in.step != 0) value = read(column);
    return static_cast<Declared>(value);
  }

  hashproof_argument in;
  T value = read(0);
};

template <class Result, class... Declared>
struct Signature {
  static unsigned long describe(hashproof_type* types) {
    *types = type_of<std::remove_cvref_t<Result>>('n');
    ((*++types = Parameter<Declared>::type()), ...);
    return sizeof...(Declared);
  }

  template <class Call>
  static void row(Call call, const hashproof_argument* in, unsigned long columns, void* out) {
    const auto run = [&](Parameter<Declared>... parameters) {
      auto* const results = static_cast<std::remove_cvref_t<Result>*>(out);
      for (unsigned long c = 0; c < columns; ++c) results[c] = call(parameters.at(c)...);
    };
    [&]<std::size_t... K>(std::index_sequence<K...>) {
      run(Parameter<Declared>{in[K]}...);
    }(std::index_sequence_for<Declared...>());
  }
};

template <class Result, class... Declared>
Signature<Result, Declared...> signature_of(Result (*)(Declared...));
template <class Result, class Owner, class... Declared>
Signature<Result, Declared...> signature_of(Result (Owner::*)(Declared...) const);
template <class Result, class Owner, class... Declared>
Signature<Result, Declared...> signature_of(Result (Owner::*)(Declared...));
template <class Object>
auto signature_of(Object*) -> decltype(signature_of(&Object::operator()));

template <class Member, class Owner>
Owner& owner_of(Member Owner::*) {
  static Owner owner{};
  return owner;
}

/// A function, a lambda or another object, or a member of an object that needs no arguments.
template <auto function>
struct Served : decltype(signature_of(function)) {
  static void calls(const hashproof_argument* in, unsigned long columns, void* out) {
    const auto call = []<class... Given>(Given&&... given) {
      if constexpr (std::is_member_pointer_v<decltype(function)>) {
        return (owner_of(function).*function)(std::forward<Given>(given)...);
      } else {
        return (*function)(std::forward<Given>(given)...);
      }
    };
    Served::row(call, in, columns, out);
  }
};

}  // namespace hashproof_harness

#define main hashproof_users_main
#include "@SOURCE@"
#undef main

#line 1 "the call"
using hashproof_served = hashproof_harness::Served<&@NAME@>;
unsigned long hashproof_describe(hashproof_type* hashproof_out) {
  return hashproof_served::describe(hashproof_out);
}
void hashproof_row(const hashproof_argument* hashproof_in, unsigned long hashproof_columns,
                   void* hashproof_out) {
  hashproof_served::calls(hashproof_in, hashproof_columns, hashproof_out);
}
