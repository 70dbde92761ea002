#include "quantities.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../limits.hpp"
#include "../lists.hpp"
#include "../numbers/arithmetic.hpp"
#include "../syntax/nodes.hpp"

namespace hashproof::algebra {
namespace {

using syntax::chain_node;
using syntax::number_node;
using text::Refusal;

std::vector<Expression> inner_lengths(const Quantity& vector) {
  return {vector.lengths.begin() + 1, vector.lengths.end()};
}

Refusal vector_for_number(const text::Place& place) {
  return Refusal("a vector stands where a number is needed", place,
                 "Take one entry, as in x[0], or combine them, as in sum(v for v in x).")
      .as(text::Fault::VectorForNumber);
}

}  // namespace

void Quantities::note_use(const text::Place& place) {
  if (++operations_ > limits::nesting) throw syntax::too_deep(place);
}

Quantity Quantities::computed(std::vector<Expression> lengths, const text::Place& place,
                              Quantity::At entry) {
  if (operations_ == 0) note_use(place);
  return {{}, std::move(lengths), std::make_shared<const Quantity::At>(std::move(entry))};
}

Quantity Quantities::at(const Quantity& vector, const Expression& position) {
  if (vector.entry) {
    Quantity entry = (*vector.entry)(position);
    if (!vector.has_tree()) elements_->charge(entry.element.tree);
    return entry;
  }
  const Expression& tree = vector.element.tree;
  return {vector.element.with_tree(syntax::node_of(Kind::Index, tree.place, tree, position)),
          vector.is_vector() ? inner_lengths(vector) : vector.lengths};
}

Expression Quantities::tree_of(const Quantity& quantity, const text::Place& place) {
  if (!quantity.has_tree()) throw vector_for_number(place);
  return elements_->as_number(quantity.element).tree;
}

void Quantities::require_equal(const Expression& left, const Expression& right,
                               const text::Place& place) {
  if (elements_->constants().are_equal(left, right)) return;
  throw Refusal(fmt::format("vectors of the lengths {} and {} do not fit together",
                            syntax::shown(left), syntax::shown(right)),
                place,
                "A matrix in S^(l×w) has l rows, and takes a vector of w entries to one of l.")
      .as(text::Fault::Meaningless);
}

Quantity Quantities::each(const Quantity& operand, const text::Place& place,
                          const OnOne& operation) {
  if (!operand.is_vector()) return {operation(operand.element)};
  Quantity result = computed(operand.lengths, place, [=, this](const Expression& position) {
    Quantity entry = at(operand, position);
    entry.element.comes_from_vectors = true;
    return each(entry, place, operation);
  });
  result.is_listed = operand.is_listed;
  result.is_transposed = operand.is_transposed;
  return result;
}

Quantity Quantities::each(const Quantity& left, const Quantity& right, const text::Place& place,
                          const OnTwo& operation) {
  if (left.lengths.size() != right.lengths.size()) throw vector_for_number(place);
  if (!left.is_vector()) return {operation(left.element, right.element)};
  require_equal(left.lengths[0], right.lengths[0], place);
  Quantity result = computed(left.lengths, place, [=, this](const Expression& position) {
    Quantity entry = at(left, position);
    entry.element.comes_from_vectors = true;
    return each(entry, at(right, position), place, operation);
  });
  result.is_listed = left.is_listed || right.is_listed;
  result.is_transposed = left.is_transposed || right.is_transposed;
  return result;
}

Quantity Quantities::dot(const Quantity& left, const Quantity& right, const text::Place& place) {
  if (left.lengths.size() != 1 || right.lengths.size() != 1) {
    throw Refusal("an inner product needs two vectors", place,
                  "Declare them as in 'a, x in {0,1}^n'. For the bits of two numbers write "
                  "parity(a & x).");
  }
  require_equal(left.lengths[0], right.lengths[0], place);
  if (operations_ == 0) note_use(place);
  const Expression variable = elements_->new_variable(place);
  Element term =
      elements_->apply(at(left, variable).element, Operator::Multiply, at(right, variable).element);
  term.comes_from_vectors = true;
  return {elements_->total(loop_below("sum", variable, left.lengths[0]), std::move(term))};
}

Quantity Quantities::transposed(Quantity matrix, const text::Place& place) {
  note_use(place);
  if (matrix.lengths.size() == 1) {
    matrix.is_transposed = !matrix.is_transposed;
    return matrix;
  }
  if (matrix.lengths.size() != 2) {
    throw Refusal("only a vector or a matrix can be transposed", place,
                  "For a power, declare its exponent.");
  }
  return computed({matrix.lengths[1], matrix.lengths[0]}, place, [=, this](const Expression& j) {
    return computed({matrix.lengths[0]}, place,
                    [=, this](const Expression& i) { return at(at(matrix, i), j); });
  });
}

Quantity Quantities::product(const Quantity& left, const Quantity& right,
                             const text::Place& place) {
  if (left.lengths.size() > 2 || right.lengths.size() > 2) throw vector_for_number(place);
  if (right.is_transposed) {
    throw Refusal("this has two readings: an inner product of rows, and an outer one of columns",
                  place, "For the inner product write dot(u, v).");
  }
  require_equal(left.lengths.back(), right.lengths[0], place);
  if (left.lengths.size() == 2) {
    std::vector<Expression> lengths = right.lengths;
    lengths[0] = left.lengths[0];
    return computed(lengths, place, [=, this](const Expression& row) {
      return product(at(left, row), right, place);
    });
  }
  if (right.lengths.size() == 1) return dot(left, right, place);
  return computed({right.lengths[1]}, place, [=, this](const Expression& column) {
    const auto entry = [=, this](const Expression& row) { return at(at(right, row), column); };
    return dot(left, computed({right.lengths[0]}, place, entry), place);
  });
}

/// Books take a string of n bits beside an element of GF(2^n) for another such element.
Quantity Quantities::as_field_element(const Quantity& bits, const Quantity& other,
                                      const text::Place& place) {
  const Field* field = other.is_vector() ? nullptr : other.element.field;
  Constants& constants = elements_->constants();
  if (field == nullptr || !field->is_extension() || bits.lengths.size() != 1) return bits;
  const Element entry = at(bits, number_node(0, place)).element;
  if (entry.field == field) return bits;
  if (!field->is_binary() || constants.whole(entry.modulus) != 2) {
    constants.assume_no_bits(field->prime, entry.modulus);
    return bits;
  }
  require_equal(bits.lengths[0], field->degree, place);
  return {{packed(bits, place).tree, field, field->order, true, false, true}};
}

Quantity Quantities::apply(const Quantity& left, Operator op, const Quantity& right,
                           const text::Place& place) {
  if (!left.is_vector() && !right.is_vector())
    return {elements_->apply(left.element, op, right.element)};
  note_use(place);
  const Quantity first = as_field_element(left, right, place);
  const Quantity second = as_field_element(right, left, place);
  const OnTwo on_two = [op, this](Element a, Element b) {
    return elements_->apply(std::move(a), op, std::move(b));
  };
  const bool adds = op == Operator::Add || op == Operator::Subtract || op == Operator::BitXor;
  if (adds) return each(first, second, place, on_two);
  if (op == Operator::Multiply && first.is_vector() && second.is_vector())
    return product(first, second, place);
  if (op == Operator::Multiply && second.is_vector())
    return each(second, place, [=](Element e) { return on_two(first.element, std::move(e)); });
  const bool scales = op == Operator::Multiply || op == Operator::Mod || op == Operator::Percent;
  if (!scales || second.is_vector()) throw vector_for_number(place);
  return each(first, place, [=](Element e) { return on_two(std::move(e), second.element); });
}

Quantity Quantities::listed(const std::vector<Quantity>& items, const Expression& typed) {
  const auto is_like_first = [&](const Quantity& item) {
    return std::ranges::equal(item.lengths, items[0].lengths, [&](const auto& a, const auto& b) {
      return elements_->constants().are_equal(a, b);
    });
  };
  const bool is_regular = std::ranges::all_of(items, is_like_first);
  std::vector<Element> entries;
  for (const Quantity& item : items) {
    const Field* field = item.element.field;
    const bool is_own_kind = item.is_vector() && field != items[0].element.field;
    if (!item.has_tree() ||
        (field != nullptr && field->is_extension() && (!is_regular || is_own_kind)))
      throw vector_for_number(typed.place);
    // Free lengths may be equal in an instance.
    if (field != nullptr && !is_regular) elements_->constants().assume_unknown();
    entries.push_back(is_regular && !is_own_kind ? item.element
                                                 : elements_->as_number(item.element));
  }
  const Element kind = elements_->common_kind(entries);
  Quantity stored = {
      kind.with_tree(syntax::node(Kind::Vector, typed.place,
                                  mapped(entries, [](const Element& e) { return e.tree; }))),
      {number_node(items.size(), typed.place)}};
  if (items.empty() || !is_regular) return stored;
  stored.lengths.insert(stored.lengths.end(), items[0].lengths.begin(), items[0].lengths.end());
  if (items[0].is_vector()) return stored;
  Quantity result = stored;
  result.is_listed = true;
  result.entry = std::make_shared<const Quantity::At>([=, this](const Expression& position) {
    const bool is_fixed = position.kind == Kind::Literal && position.value.is_whole() &&
                          position.value.whole() < entries.size();
    return is_fixed ? Quantity{entries[wrap64(position.value.whole())]} : at(stored, position);
  });
  return result;
}

Element Quantities::digit(const Quantity& vector, const Expression& position,
                          const text::Place& place) {
  const Element entry = at(vector, position).element;
  if (!entry.modulus.present() ||
      (!entry.is_reduced && entry.field == nullptr && !entry.comes_from_vectors)) {
    throw Refusal("the entries of this vector have no one modulus, so it is no hash value", place,
                  "Reduce them, as in (A*x + b) mod 2, or take one entry, as in x[0].")
        .as(text::Fault::VectorForNumber);
  }
  if (entry.field == nullptr) elements_->assume_residues_below(entry.modulus);
  return Elements::reduced(entry);
}

Element Quantities::packed(const Quantity& vector, const text::Place& place) {
  constexpr int longest_list = 64;
  if (vector.lengths.size() > 1) throw vector_for_number(place);
  note_use(place);
  const Expression& length = vector.lengths[0];
  const std::optional<Integer> count = elements_->constants().whole(length);
  const auto weighted = [&](const Element& entry, const Expression& exponent) {
    return chain_node(entry.tree, Operator::Multiply,
                      chain_node(entry.modulus, Operator::Power, exponent));
  };
  if (vector.is_listed && count && *count > 0 && *count <= longest_list) {
    Element result = digit(vector, number_node(*count - 1, place), place);
    for (Integer i = 1; i < *count; i += 1) {
      Element entry = digit(vector, number_node(*count - 1 - i, place), place);
      if (!elements_->constants().are_equal(entry.modulus, result.modulus)) {
        throw Refusal(
            "the entries of this vector have different moduli", place,
            "Join them as a number, as in 3*(u mod 2) + (v mod 3), and give the buckets.");
      }
      result.tree = chain_node(result.tree, Operator::Add, weighted(entry, number_node(i, place)));
    }
    return result;
  }
  const Expression variable = elements_->new_variable(place);
  const Element entry = digit(vector, variable, place);
  const Expression last = chain_node(length, Operator::Subtract, number_node(1, place));
  Expression loop = loop_below("sum", variable, length);
  loop.children[0] = weighted(entry, chain_node(last, Operator::Subtract, variable));
  loop.height = loop.children[0].height + 1;
  return entry.with_tree(std::move(loop));
}

}  // namespace hashproof::algebra
