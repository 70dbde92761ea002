#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string_view>

#include "../domain.hpp"

// What stands between a user's callable and the compiled checkers. Nothing here is public.
namespace hashproof::detail {

/// Scratch space for one thread.
class Caller {
 public:
  virtual ~Caller() = default;

  /// Reads the parameters of so many functions.
  virtual void select(Cursor functions, std::size_t count) = 0;
  /// The key's value under each. Another `disguise` than 0 lays an equal key out differently.
  virtual void call(Cursor key, std::size_t disguise, std::uint64_t* values) = 0;
};

class Callable {
 public:
  virtual ~Callable() = default;

  virtual std::unique_ptr<Caller> caller() const = 0;
  /// Lowers firsts[i], which is i, to the position of the first of these keys that equals key i.
  virtual void find_equals(Cursor keys, std::span<std::size_t> firsts) const = 0;

  virtual const Layout& keys() const = 0;
  virtual const std::vector<Layout>& parameters() const = 0;

  std::size_t value_bits = 64;
  bool is_signed = false;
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

  static Bytes hold(const std::string& key, std::size_t disguise) {
    const std::size_t room = std::max<std::size_t>(key.size() + (64 * disguise), 1);
    Bytes bytes = {std::vector<char>(room, static_cast<char>(37 * disguise)), disguise, key.size()};
    key.copy(bytes.buffer.data() + disguise, key.size());
    return bytes;
  }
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
  } else {
    static_assert(is_invocable_v<const Hash&, std::string, Seed>,
                  "a seeded hash takes (string_view, seed), (span of bytes, seed), (string, seed) "
                  "or (pointer, size, seed)");
    return std::invoke(hash, std::string(bytes), seed);
  }
}

/// The part that knows only the type of the keys.
template <class K>
class CallableOn : public Callable {
 public:
  explicit CallableOn(const Domain<K>& key_domain) : domain(key_domain) {}

  virtual std::function<std::uint64_t(const K&)> bound_to(Cursor function) const = 0;

  const Layout& keys() const override { return domain.layout(); }

  void find_equals([[maybe_unused]] Cursor words,
                   [[maybe_unused]] std::span<std::size_t> firsts) const override {
    if constexpr (is_comparable<K>()) {
      std::vector<K> objects;
      for (std::size_t i = 0; i < firsts.size(); ++i) {
        objects.push_back(domain.read(words));
        for (std::size_t j = 0; j < i && firsts[i] == i; ++j) {
          if (objects[j] == objects[i]) firsts[i] = j;
        }
      }
    }
  }

  Domain<K> domain;
};

template <class Holder, class Hash, class K, class... P>
class TypedCallable final : public CallableOn<K> {
 public:
  TypedCallable(Hash hash, const Domain<K>& key_domain, const Domain<P>&... domains)
      : CallableOn<K>(key_domain), hash_(std::move(hash)), functions_(tuples(domains...)) {
    using Held = decltype(Holder::hold(std::declval<K>(), 0));
    using Value = std::decay_t<std::invoke_result_t<const Hash&, const Held&, const P&...>>;
    static_assert(Word<Value>, "a hash must return an integer of at most 64 bits");
    this->value_bits = 8 * sizeof(Value);
    this->is_signed = std::is_signed_v<Value>;
  }

  const std::vector<Layout>& parameters() const override { return functions_.layout().parts; }

  std::unique_ptr<Caller> caller() const override {
    return std::unique_ptr<Caller>(new TypedCaller(*this));
  }

  std::function<std::uint64_t(const K&)> bound_to(Cursor function) const override {
    return [this, settings = functions_.read(function)](const K& key) {
      return value(Holder::hold(key, 0), settings, std::index_sequence_for<P...>());
    };
  }

 private:
  class TypedCaller final : public Caller {
   public:
    explicit TypedCaller(const TypedCallable& callable) : callable_(&callable) {}

    void select(Cursor words, std::size_t count) override {
      selected_.clear();
      for (; count > 0; --count) selected_.push_back(callable_->functions_.read(words));
    }

    // The block loop. It knows the type of the hash, so the compiler can inline it.
    void call(Cursor words, std::size_t disguise, std::uint64_t* values) override {
      const TypedCallable& callable = *callable_;
      const auto key = Holder::hold(callable.domain.read(words), disguise);
      for (const std::tuple<P...>& settings : selected_) {
        *values++ = callable.value(key, settings, std::index_sequence_for<P...>());
      }
    }

   private:
    const TypedCallable* callable_;
    std::vector<std::tuple<P...>> selected_;
  };

  template <class Held, std::size_t... I>
  std::uint64_t value(const Held& key, [[maybe_unused]] const std::tuple<P...>& settings,
                      std::index_sequence<I...> /*positions*/) const {
    return static_cast<std::uint64_t>(std::invoke(hash_, key, std::get<I>(settings)...));
  }

  Hash hash_;
  Domain<std::tuple<P...>> functions_;
};

}  // namespace hashproof::detail
