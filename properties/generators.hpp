#pragma once

#include <rapidcheck.h>

#include <cstdint>
#include <functional>
#include <iosfwd>
#include <string>
#include <vector>

#include "../families/callable.hpp"

// RapidCheck generators for a user's own properties. Users include <hashproof/generators.hpp>.
namespace hashproof {
namespace detail {

/// One function: an index in a family, which may have been cut down to it.
struct Chosen {
  Family family;
  Integer index;
};

rc::Gen<Chosen> functions_of(const Family& family);
rc::Gen<std::vector<Key>> keys_in_one_bucket(const Chosen& function, std::size_t count);
std::uint64_t bucket_under(const Chosen& function, const Key& key);
std::uint64_t word_of_key(const Key& key, const Integer& least, const Integer& most);

}  // namespace detail

/// One function of a family, on keys of type K. It can be the hasher of a table.
template <class K>
class Member {
 public:
  /// Use gen::member().
  Member(detail::Chosen chosen, std::function<std::uint64_t(const K&)> hash,
         std::function<K(const Key&)> object)
      : chosen_(std::move(chosen)), hash_(std::move(hash)), object_(std::move(object)) {}

  /// The key's bucket, counted from 0.
  std::uint64_t operator()(const K& key) const { return hash_(key); }
  /// Its parameters, as in "a = 3, b = 0".
  std::string name() const { return chosen_.family.function_name(chosen_.index); }

  friend std::ostream& operator<<(std::ostream& out, const Member& member) {
    return out << member.name();
  }

  /// These two are not part of the public interface.
  const detail::Chosen& chosen() const { return chosen_; }
  K object(const Key& key) const { return object_(key); }

 private:
  detail::Chosen chosen_;
  std::function<std::uint64_t(const K&)> hash_;
  std::function<K(const Key&)> object_;
};

/// A step for a set or map.
struct TableStep {
  enum class Kind : std::uint8_t { Insert, Erase, Find };

  Kind kind = Kind::Insert;
  std::uint64_t key = 0;

  friend bool operator==(const TableStep& a, const TableStep& b) = default;
  friend std::ostream& operator<<(std::ostream& out, const TableStep& step);
};

namespace gen {

/// A function drawn uniformly. It shrinks towards the first.
template <class K>
rc::Gen<Member<K>> member(const FamilyOf<K>& family) {
  return rc::gen::map(detail::functions_of(family), [family](const detail::Chosen& chosen) {
    return Member<K>(chosen, family.function(chosen.index),
                     [family](const Key& key) { return family.object(key); });
  });
}

/// The same for a formula or a table of values. K is an integer type that holds its keys, or Key.
/// Throws InvalidInput for more than 2^64 buckets, and so does the member for what is no key.
template <class K = std::uint64_t>
  requires detail::Word<K> || std::same_as<K, Key>
rc::Gen<Member<K>> member(const Family& family) {
  const auto object = [](const Key& key) {
    if constexpr (std::same_as<K, Key>) {
      return key;
    } else {
      using Limits = std::numeric_limits<K>;
      return static_cast<K>(detail::word_of_key(key, Limits::min(), Limits::max()));
    }
  };
  const auto as_key = [](const K& key) {
    if constexpr (std::same_as<K, Key>) {
      return key;
    } else {
      return Key{Integer(key)};
    }
  };
  return rc::gen::map(detail::functions_of(family), [=](const detail::Chosen& chosen) {
    return Member<K>(
        chosen, [=](const K& key) { return bucket_under(chosen, as_key(key)); }, object);
  });
}

/// So many different keys that the member sends to one bucket. They shrink towards the first keys.
/// The case is discarded if the member has none, or a search of 2^18 keys finds none.
template <class K>
rc::Gen<std::vector<K>> colliding_keys(const Member<K>& member, std::size_t count = 2) {
  return rc::gen::map(keys_in_one_bucket(member.chosen(), count),
                      [member](const std::vector<Key>& keys) {
                        std::vector<K> objects;
                        for (const Key& key : keys) objects.push_back(member.object(key));
                        return objects;
                      });
}

/// Phases that fill, drain and churn, on keys from 0 to max_key that are reused, lie at the ends of
/// the range, or share a slot in tables of many sizes. Up to about 1,000 steps on 100 stored keys.
rc::Gen<std::vector<TableStep>> table_steps(std::uint64_t max_key = 2147483647);

}  // namespace gen
}  // namespace hashproof
