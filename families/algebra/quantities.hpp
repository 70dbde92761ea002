#pragma once

#include <functional>
#include <memory>

#include "elements.hpp"

namespace hashproof::algebra {

/// An element, or a vector of quantities.
struct Quantity {
  using At = std::function<Quantity(const Expression& position)>;

  /// Of a stored vector, its tree and the kind of its entries. A computed one has no tree.
  Element element;
  /// None for an element.
  std::vector<Expression> lengths = {};
  /// Set for a vector that is computed or listed, entry by entry.
  std::shared_ptr<const At> entry = nullptr;
  /// Whether its entries were typed one by one, so that a loop could not tell them apart.
  bool is_listed = false;
  bool is_transposed = false;

  bool is_vector() const { return !lengths.empty(); }
  bool has_tree() const { return element.tree.present(); }
};

/// Writes operations on vectors and matrices as loops over their entries. The quantities that it
/// gives refer to it.
class Quantities {
 public:
  explicit Quantities(Elements& elements) : elements_(&elements) {}

  Quantity at(const Quantity& vector, const Expression& position);
  Quantity apply(const Quantity& left, Operator op, const Quantity& right,
                 const text::Place& place);
  Quantity dot(const Quantity& left, const Quantity& right, const text::Place& place);
  Quantity transposed(Quantity matrix, const text::Place& place);
  Quantity listed(const std::vector<Quantity>& items, const Expression& typed);

  /// Applies an operation to each element, or to those at the same place in two of one shape.
  using OnOne = std::function<Element(Element)>;
  using OnTwo = std::function<Element(Element, Element)>;
  Quantity each(const Quantity& operand, const text::Place& place, const OnOne& operation);
  Quantity each(const Quantity& left, const Quantity& right, const text::Place& place,
                const OnTwo& operation);

  /// The number whose digits are the entries, the first one highest, and their modulus. Refuses
  /// entries that have none.
  Element packed(const Quantity& vector, const text::Place& place);

  /// The plain expression, for an operation that knows neither fields nor vectors.
  Expression tree_of(const Quantity& quantity, const text::Place& place);

  /// Whether the formula needed any of this.
  bool is_used() const { return operations_ > 0; }
  void note_use(const text::Place& place);

 private:
  Quantity computed(std::vector<Expression> lengths, const text::Place& place, Quantity::At entry);
  Quantity product(const Quantity& left, const Quantity& right, const text::Place& place);
  Quantity as_field_element(const Quantity& bits, const Quantity& other, const text::Place& place);
  void require_equal(const Expression& left, const Expression& right, const text::Place& place);
  Element digit(const Quantity& vector, const Expression& position, const text::Place& place);

  Elements* elements_;
  std::size_t operations_ = 0;
};

}  // namespace hashproof::algebra
