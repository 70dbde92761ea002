#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>
#include <span>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include "../domain.hpp"
#include "storage.hpp"

// What stands between a user's callable and the compiled checkers. Nothing here is public.
namespace hashproof::detail {

/// Scratch space for one thread.
class Caller {
 public:
  virtual ~Caller() = default;

  /// Reads the parameters of so many functions.
  virtual void select(Cursor functions, std::size_t count) = 0;
  /// The key's value under each. Another `disguise` than 0 lays an equal key out differently.
  /// The values are of the type Unsigned128 if the hash's are that wide, and else std::uint64_t.
  virtual void call(Cursor key, std::size_t disguise, void* values) = 0;
};

class Callable {
 public:
  Callable(Layout key_layout, std::vector<Layout> parameter_layouts)
      : keys_(std::move(key_layout)), parameters_(std::move(parameter_layouts)) {}
  virtual ~Callable() = default;

  virtual std::unique_ptr<Caller> caller() const = 0;
  /// Lowers firsts[i], which is i, to the position of the first of these keys that equals key i.
  virtual void find_equals(Cursor keys, std::size_t* firsts, std::size_t count) const = 0;

  const Layout& keys() const { return keys_; }
  const std::vector<Layout>& parameters() const { return parameters_; }

  std::size_t value_bits = 64;
  bool is_signed = false;

 private:
  Layout keys_;
  std::vector<Layout> parameters_;
};

/// A container claims to have == whatever it holds.
template <class T>
constexpr bool is_comparable() {
  if constexpr (!std::equality_comparable<T>) {
    return false;
  } else if constexpr (requires { std::tuple_size<T>::value; }) {
    return []<std::size_t... I>(std::index_sequence<I...>) {
      return (is_comparable<std::remove_cv_t<std::tuple_element_t<I, T>>>() && ...);
    }(std::make_index_sequence<std::tuple_size_v<T>>());
  } else if constexpr (requires { requires !std::same_as<typename T::value_type, T>; }) {
    return is_comparable<std::remove_cv_t<typename T::value_type>>();
  } else {
    return true;
  }
}

/// Hands a key to the hash as it is.
struct AsObject {
  template <class K>
  // NOLINTNEXTLINE(performance-unnecessary-value-param): it is moved into the result
  static K hold(K key, [[maybe_unused]] std::size_t disguise) {
    if constexpr (requires { key.reserve(key.capacity()); }) {
      if (disguise > 0) key.reserve(key.capacity() + (32 * disguise));
    }
    return key;
  }
};

/// Hands a string to the hash as bytes, at any alignment and among any other bytes.
struct AsBytes {
  struct Bytes {
    std::vector<char> buffer;
    std::size_t offset;
    std::size_t size;

    operator std::string_view() const { return {buffer.data() + offset, size}; }
  };

  static Bytes hold(const std::string& key, std::size_t disguise);
};

template <class Hash, class Seed>
auto call_on_bytes(const Hash& hash, std::string_view bytes, const Seed& seed) {
  const auto* const data = reinterpret_cast<const unsigned char*>(bytes.data());
  const std::size_t size = bytes.size();
  using std::is_invocable_v;
  if constexpr (is_invocable_v<const Hash&, std::string_view, Seed>) {
    return std::invoke(hash, bytes, seed);
  } else if constexpr (is_invocable_v<const Hash&, const char*, std::size_t, Seed>) {
    return std::invoke(hash, bytes.data(), size, seed);
  } else if constexpr (is_invocable_v<const Hash&, const unsigned char*, std::size_t, Seed>) {
    return std::invoke(hash, data, size, seed);
  } else if constexpr (is_invocable_v<const Hash&, std::span<const unsigned char>, Seed>) {
    return std::invoke(hash, std::span(data, size), seed);
  } else if constexpr (is_invocable_v<const Hash&, std::span<const std::byte>, Seed>) {
    return std::invoke(hash, std::as_bytes(std::span(data, size)), seed);
  } else if constexpr (is_invocable_v<const Hash&, const std::byte*, std::size_t, Seed>) {
    return std::invoke(hash, reinterpret_cast<const std::byte*>(data), size, seed);
  } else {
    static_assert(is_invocable_v<const Hash&, std::string, Seed>,
                  "a seeded hash takes (string_view, seed), (span of bytes, seed), (string, seed) "
                  "or (pointer, size, seed)");
    return std::invoke(hash, std::string(bytes), seed);
  }
}

/// The parts that know only the type of the keys.
template <class K>
class CallerOn : public Caller {
 public:
  /// Under the first selected function. Several threads may call it at once.
  virtual Unsigned128 value_of(const K& key) const = 0;
};

template <class K>
class CallableOn : public Callable {
 public:
  CallableOn(const Domain<K>& key_domain, std::vector<Layout> parameter_layouts)
      : Callable(key_domain.layout(), std::move(parameter_layouts)), domain(key_domain) {}

  void find_equals([[maybe_unused]] Cursor words, [[maybe_unused]] std::size_t* firsts,
                   [[maybe_unused]] std::size_t count) const override {
    if constexpr (is_comparable<K>()) {
      Shelf<K> objects;
      objects.refill(count, [&] { return domain.read(words); });
      for (std::size_t i = 0; i < count; ++i) {
        for (std::size_t j = 0; j < i && firsts[i] == i; ++j) {
          if (objects.begin()[j] == objects.begin()[i]) firsts[i] = j;
        }
      }
    }
  }

  Domain<K> domain;
};

template <class Holder, class Hash, class K, class Positions, class... P>
class TypedCallable;

template <class Holder, class Hash, class K, std::size_t... I, class... P>
class TypedCallable<Holder, Hash, K, std::index_sequence<I...>, P...> final : public CallableOn<K> {
 public:
  TypedCallable(Hash hash, const Domain<K>& key_domain, const Domain<P>&... domains)
      : CallableOn<K>(key_domain, {domains.layout()...}),
        hash_(std::move(hash)),
        domains_(domains...) {
    static_assert(Word<Value> || Wide<Value>, "a hash must return an integer of at most 128 bits");
    this->value_bits = 8 * sizeof(Value);
    this->is_signed = std::numeric_limits<Value>::is_signed;
  }

 private:
  using Held = decltype(Holder::hold(std::declval<K>(), 0));
  using Value = std::decay_t<std::invoke_result_t<const Hash&, const Held&, const P&...>>;
  using Raw = std::conditional_t<Wide<Value>, Unsigned128, std::uint64_t>;
  using Settings = Row<std::index_sequence<I...>, P...>;

  class TypedCaller final : public CallerOn<K> {
   public:
    explicit TypedCaller(const TypedCallable& callable) : callable_(&callable) {}

    void select(Cursor words, std::size_t count) override {
      selected_.refill(count, [&] {
        ++words;  // their number
        // Braces read them from left to right.
        return Settings{{std::get<I>(callable_->domains_).read(words)}...};
      });
    }

    // The block loop. It knows the type of the hash, so the compiler can inline it.
    void call(Cursor words, std::size_t disguise, void* results) override {
      auto* values = static_cast<Raw*>(results);
      const TypedCallable& callable = *callable_;
      const auto key = Holder::hold(callable.domain.read(words), disguise);
      for (const Settings& settings : selected_) *values++ = callable.value(key, settings);
    }

    Unsigned128 value_of(const K& key) const override {
      return callable_->value(Holder::hold(key, 0), *selected_.begin());
    }

   private:
    const TypedCallable* callable_;
    Shelf<Settings> selected_;
  };

  std::unique_ptr<Caller> caller() const override { return std::make_unique<TypedCaller>(*this); }

  Raw value(const Held& key, [[maybe_unused]] const Settings& settings) const {
    return static_cast<Raw>(
        std::invoke(hash_, key, static_cast<const Cell<I, P>&>(settings).value...));
  }

  Hash hash_;
  std::tuple<Domain<P>...> domains_;
};

}  // namespace hashproof::detail
