#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <variant>
#include <vector>

#include "../numbers/dice.hpp"
#include "value.hpp"

namespace hashproof::formula {

/// A finite set whose members are numbered in the order of keys. Copies are cheap.
class Domain {
 public:
  /// first, first + step, ... with step > 0.
  struct Progression {
    Integer first;
    Integer step;
  };
  /// Ascending, unless sequence() made it.
  struct Listed {
    std::vector<Value> members;
  };
  /// Vectors with one entry from each part.
  struct Tuples {
    std::vector<Domain> parts;
  };
  /// Vectors over parts[0] of every length from `shortest` to `longest`.
  struct Vectors {
    std::vector<Domain> parts;
    std::size_t shortest;
    std::size_t longest;
  };
  /// The members of parts[0] at these ascending indices.
  struct Only {
    std::vector<Domain> parts;
    std::vector<std::uint32_t> indices;
  };
  /// The members of parts[0] but those at these ascending indices.
  struct Without {
    std::vector<Domain> parts;
    std::vector<Integer> indices;
  };
  using Form = std::variant<Progression, Listed, Tuples, Vectors, Only, Without>;

  /// Those that can grow refuse a size past limits::set_size_bits.
  static Domain progression(Integer first, Integer step, const Integer& count);
  static Domain listed(std::vector<Value> members);
  /// Keeps the order and any repeats, so find() works only if they ascend.
  static Domain sequence(std::vector<Value> members);
  static Domain tuples(std::vector<Domain> parts);
  static Domain vectors(const Domain& entries, std::size_t shortest, std::size_t longest);
  Domain only(std::vector<std::uint32_t> indices) const;
  Domain without(std::vector<Integer> indices) const;

  const Integer& size() const { return size_; }
  const Form& form() const { return *form_; }
  template <class T>
  const T* as() const {
    return std::get_if<T>(form_.get());
  }

  /// Requires: 0 <= index < size().
  Value at(const Integer& index) const;
  std::optional<Integer> find(const Value& member) const;

  /// These two avoid the index of a long vector, which is a very long number.
  bool contains(const Value& member) const;
  /// Exactly uniform. Requires: not empty.
  Value draw(Dice& dice) const;

  /// The set that entry i of a member comes from, if its entries are chosen one by one.
  /// Filters are looked through.
  const Domain* entry_set(std::size_t i) const;

  /// The numbers in its longest member.
  std::size_t leaves() const { return leaves_; }

 private:
  Domain(Form form, Integer size, std::size_t leaves);

  std::shared_ptr<const Form> form_;
  Integer size_;
  std::size_t leaves_;
};

/// How many vectors over `base` entries have a length from `shortest` up to, not including, `end`.
Integer count_vectors(const Integer& base, std::size_t shortest, std::size_t end);

}  // namespace hashproof::formula
