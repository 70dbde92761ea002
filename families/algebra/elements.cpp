#include "elements.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "../formula/functions.hpp"
#include "../limits.hpp"
#include "../numbers/arithmetic.hpp"
#include "../syntax/nodes.hpp"
#include "../syntax/words.hpp"

namespace hashproof::algebra {
namespace {

using syntax::call_node;
using syntax::chain_node;
using syntax::number_node;
using text::Refusal;

void collect_variables(const Expression& e, std::set<std::string>& names) {
  if (e.kind == Kind::Loop) names.insert({e.variable, e.accumulator});
  for (const Expression& child : e.children) collect_variables(child, names);
}

PrimePower order_of_field(const formula::Value& order, const text::Place& place) {
  const auto power = order.is_whole() ? as_prime_power(order.whole()) : std::nullopt;
  if (!power) {
    throw Refusal(fmt::format("no field has {} elements",
                              order.is_whole() ? abbreviate(order.whole()) : "so many"),
                  place, "Its order is a prime power. For the numbers modulo n write Z_n.")
        .as(text::Fault::Meaningless);
  }
  const std::size_t most = power->prime == 2 ? limits::binary_field_bits : limits::odd_field_bits;
  if (power->degree > 1 && bit_length(order.whole() - 1) > most) {
    throw Refusal(fmt::format("the order of this field is past the limit of 2^{}", most), place,
                  "Use a smaller field, or one of prime order.")
        .as(text::Fault::PastLimit);
  }
  return *power;
}

FiniteField field_modulo(const formula::Value& polynomial, const PrimePower& order,
                         const text::Place& place) {
  const Integer size = pow(order.prime, order.degree);
  if (order.degree == 1) {
    throw Refusal("a field of prime order has no polynomial", place, "Leave it out.");
  }
  if (!polynomial.is_whole() || floor_div(polynomial.whole(), size) != 1) {
    throw Refusal(
        fmt::format("this is no polynomial that starts with X^{}", order.degree), place,
        fmt::format("Its coefficients are the digits in base {}, with the top one, as in {}.",
                    order.prime.to_string(), least_field(order).modulus.to_string()));
  }
  FiniteField field = {order.prime, polynomial.whole()};
  if (field.is_field()) return field;
  throw Refusal(field.modulus_text() + " has factors, so it gives no field", place,
                "Leave it out, or give an irreducible one.");
}

/// gfsum, gfprod or gfpow, or what the language has for them.
Expression field_call(std::string_view name, Expression a, Expression b, const Field& field) {
  const text::Place place = a.place.through(b.place);
  const bool is_carryless = field.fixed && field.is_binary();
  if (is_carryless && name == "gfsum")
    return chain_node(std::move(a), Operator::BitXor, std::move(b));
  Expression polynomial = field.fixed ? number_node(field.fixed->modulus, place) : field.order;
  if (is_carryless && name == "gfprod")
    return call_node("gfmul", place, {std::move(a), std::move(b), std::move(polynomial)});
  Expression call =
      call_node(name, place, {std::move(a), std::move(b), std::move(polynomial), field.prime});
  call.function = formula::find_field_function(name);
  return call;
}

bool is_ring_operator(Operator op) {
  return op == Operator::Add || op == Operator::Subtract || op == Operator::Multiply;
}

bool is_prime_field(const Field* field) { return field != nullptr && !field->is_extension(); }

/// The remainder modulo 2, with xor for each sum: so the prover and counting know a bit matrix.
Expression parity_of(Expression e) {
  const bool is_ring = !e.operators.empty() && std::ranges::all_of(e.operators, is_ring_operator);
  if (e.kind == Kind::Loop && e.text == "sum") {
    e.text = "xor";
    e.children[0] = parity_of(std::move(e.children[0]));
  } else if (is_ring) {
    for (Expression& operand : e.children) operand = parity_of(std::move(operand));
    if (e.is_chain(Level::Sum)) std::ranges::fill(e.operators, Operator::BitXor);
  } else {
    const text::Place place = e.place;
    return chain_node(std::move(e), Operator::Mod, number_node(2, place));
  }
  return e;
}

Element member_of(const Field& field, Expression tree) {
  return {std::move(tree), &field, field.order, true, true, true};
}

/// What a name is defined as, if it is a constant with a clause.
const Expression& definition_of(const Expression& e, const Resolved& family) {
  const bool is_defined = e.kind == Kind::Name && e.slot < family.names().size() &&
                          family.names()[e.slot].role == Resolved::Role::Constant;
  return is_defined ? family.names()[e.slot].clause->definition : e;
}

bool shows_digits(const Expression& e) {
  return e.kind == Kind::Literal && e.text.find_first_of("xXbB") == 1;
}

/// Whether a constant is computed from one such as 0x2, on which the field computes otherwise.
bool comes_from_polynomial(const Expression& constant, const Integer& prime,
                           const Resolved& family) {
  std::set<std::size_t> seen;
  for (std::vector<const Expression*> waiting = {&constant}; !waiting.empty();) {
    const Expression& e = *waiting.back();
    waiting.pop_back();
    if (shows_digits(e) && e.value.is_whole() && e.value.whole() >= prime) return true;
    for (const Expression& child : e.children) waiting.push_back(&child);
    if (e.kind == Kind::Name && seen.insert(e.slot).second)
      waiting.push_back(&definition_of(e, family));
  }
  return false;
}

}  // namespace

Element Element::with_tree(Expression other) const {
  return {std::move(other),  field,        modulus,           is_reduced,
          is_sum_or_product, reads_inputs, comes_from_vectors};
}

Expression loop_below(std::string_view name, const Expression& variable, const Expression& count) {
  Expression loop = syntax::loop_node(name, variable.text, Expression(),
                                      syntax::node_of(Kind::Below, count.place, count));
  loop.place = variable.place;
  loop.slot = no_slot;
  return loop;
}

Elements::Elements(const Resolved& family, formula::Work work)
    : family_(&family), constants_(family, work) {
  for (const Resolved::Name& name : family.names()) variables_.insert(name.text);
  names_ = variables_;
  collect_variables(family.formula().body, names_);
  for (const formula::Clause& clause : family.formula().clauses) {
    collect_variables(clause.definition, names_);
    collect_variables(clause.filter, names_);
  }
}

Expression Elements::new_variable(const text::Place& place) {
  const std::string name =
      syntax::unused_name([&](const std::string& each) { return names_.contains(each); });
  names_.insert(name);
  Expression variable = syntax::name_node(name, place);
  variable.slot = no_slot;
  return variable;
}

std::string Elements::unique_variable(const std::string& name) {
  return variables_.insert(name).second ? name : new_variable({}).text;
}

void Elements::charge(const Expression& copied) {
  if (++nodes_ > limits::rewritten_nodes) {
    throw Refusal(fmt::format("written out, this formula is past the limit of {} parts",
                              limits::rewritten_nodes),
                  copied.place, "Use fewer operations on vectors, and fewer divisions in a field.")
        .as(text::Fault::PastLimit);
  }
  for (const Expression& child : copied.children) charge(child);
}

Field Elements::new_field(const Expression& set) {
  Field field = {set.children[0]};
  if (!constants_.is_known(set)) {
    if (constants_.is_fixed(set) && set.children.size() == 1) return open_field(field.order);
    throw Refusal("this field is not fixed by the constants", set.place,
                  "Give its order, and any polynomial, a value.");
  }
  const PrimePower order = order_of_field(constants_.evaluate(field.order), set.place);
  if (set.children.size() > 1) {
    const Expression& polynomial = set.children[1];
    field.fixed = field_modulo(constants_.evaluate(polynomial), order, polynomial.place);
  } else if (order.degree > 1) {
    field.fixed = least_field(order);
  } else {
    return field;
  }
  field.prime = number_node(order.prime, set.place);
  field.degree = number_node(order.degree, set.place);
  return field;
}

/// An order with free constants is that of an extension if it is written as a power.
Field Elements::open_field(const Expression& order) {
  const Expression* power = &order;
  while (&definition_of(*power, *family_) != power) power = &definition_of(*power, *family_);
  if (!power->is_chain(Level::Power) || power->children.size() != 2) return {order};
  const auto& [base, exponent] = std::tie(power->children[0], power->children[1]);
  const std::optional<Integer> number = constants_.whole(base);
  const std::optional<PrimePower> root = number ? as_prime_power(*number) : std::nullopt;
  constants_.assume_below(number_node(0, {}), exponent);
  if (!root) {
    constants_.assume_prime(base);
    return {order, base, exponent};
  }
  const Expression times = number_node(root->degree, base.place);
  return {order, number_node(root->prime, base.place),
          root->degree == 1 ? exponent : chain_node(times, Operator::Multiply, exponent)};
}

bool Elements::has_extension() const { return std::ranges::any_of(fields_, &Field::is_extension); }

const Field& Elements::field_of(const Expression& set) {
  const Field*& known = known_fields_[print(set)];
  if (known != nullptr) return *known;
  Field field = new_field(set);
  const auto same = std::ranges::find_if(fields_, [&](const Field& other) {
    return other.fixed == field.fixed && other.is_extension() == field.is_extension() &&
           constants_.are_equal(other.order, field.order);
  });
  // Two fields of prime order may be one in an instance.
  for (const Field& other : fields_) {
    if (same != fields_.end() || field.is_extension() || other.is_extension()) continue;
    if (constants_.is_open(other.order)) {
      constants_.assume_below(field.order, other.order);
    } else if (constants_.is_open(field.order)) {
      constants_.assume_below(other.order, field.order);
    }
  }
  known = same != fields_.end() ? &*same : &fields_.emplace_back(std::move(field));
  return *known;
}

void Elements::assume_extension(const Field& field) {
  if (field.is_extension() && !field.fixed)
    constants_.assume_below(number_node(1, {}), field.degree);
}

/// Whether a fixed number may be one of those below the modulus, or its negative. The 2 of
/// 2*u + v on bits is none, and weighs u.
bool Elements::is_residue(const Element& fixed, const Expression& modulus) {
  const std::optional<Integer> number = constants_.whole(fixed.tree);
  if (!modulus.present() || !number) return false;
  if (const std::optional<Integer> size = constants_.whole(modulus)) return abs(*number) < *size;
  Integer& largest = residues_[print(modulus)];
  largest = std::max(largest, abs(*number));
  return true;
}

void Elements::assume_residues_below(const Expression& modulus) {
  const auto largest = residues_.find(print(modulus));
  if (largest != residues_.end())
    constants_.assume_below(number_node(largest->second, {}), modulus);
}

void Elements::note_departure(const text::Place& place) {
  if (!departure_) departure_ = place;
}

Element Elements::reduced(Element element) {
  if (element.is_reduced) return element;
  const text::Place place = element.tree.place;
  element.tree = element.comes_from_vectors && print(element.modulus) == "2"
                     ? parity_of(std::move(element.tree))
                     : chain_node(std::move(element.tree), Operator::Mod, element.modulus);
  element.tree.place = place;
  element.is_reduced = true;
  return element;
}

Element Elements::as_number(Element element) {
  if (element.field == nullptr) return element;
  if (is_prime_field(element.field) && element.is_sum_or_product)
    note_departure(element.tree.place);
  element = reduced(std::move(element));
  element.field = nullptr;
  element.is_sum_or_product = false;
  return element;
}

/// Whether it is a constant that is the same as a number and as a sum of ones.
bool Elements::is_digit_of(const Element& element, const Field& field) {
  const auto number = element.field == nullptr ? constants_.whole(element.tree) : std::nullopt;
  const Integer prime =
      constants_.whole(field.is_extension() ? field.prime : field.order).value_or(2);
  return number && *number >= 0 && *number < prime;
}

/// In a field of prime order, a choice that is no digit makes all of them numbers.
bool Elements::is_taken_for_digit(const Element& choice, const Field& field) {
  if (is_digit_of(choice, field)) return true;
  const bool is_open = constants_.is_open(choice.tree) ||
                       (constants_.is_open(field.order) && constants_.whole(choice.tree) >= 0);
  if (choice.field != nullptr || field.is_extension() || !is_open) return false;
  constants_.assume_below(number_node(-1, {}), choice.tree);
  constants_.assume_below(choice.tree, field.order);
  return true;
}

/// The element that gives 0 with so many ones.
Expression Elements::minus(const Integer& number, const Field& field, const text::Place& place) {
  if (const std::optional<Integer> prime = constants_.whole(field.prime))
    return number_node(*prime - number, place);
  constants_.assume_below(number_node(number, place), field.prime);
  return chain_node(field.prime, Operator::Subtract, number_node(number, place));
}

Element Elements::constant_in(Element constant, const Field& field) {
  const text::Place place = constant.tree.place;
  const std::optional<Integer> number = constants_.whole(constant.tree);
  const std::optional<Integer> prime = constants_.whole(field.prime);
  if (number && shows_digits(definition_of(constant.tree, *family_))) {
    if (!field.fixed) constants_.assume_below(constant.tree, field.order);
    if (!field.fixed || *number < field.fixed->order()) return constant;
  }
  if (number && (!prime || abs(*number) < *prime) &&
      !comes_from_polynomial(constant.tree, prime.value_or(2), *family_)) {
    if (*number < 0) return constant.with_tree(minus(-*number, field, place));
    const Expression digit = number_node(*number, place);
    if (!prime) constants_.assume_below(digit, field.prime);
    return constant.with_tree(digit);
  }
  throw Refusal(
      "in a field this has two readings: so many ones added up, and the element of that number",
      place,
      fmt::format("For the sum write the remainder modulo {}. For the element write a number "
                  "below {} with 0x or 0b, or loop over the field.",
                  print(field.prime),
                  field.fixed ? abbreviate(field.fixed->order()) : print(field.order)));
}

Element Elements::in_field(Element element, const Field& field) {
  if (element.field == &field) return element;
  const bool is_digit = is_digit_of(element, field);
  const bool was_element = element.field != nullptr;
  if (!field.is_extension()) {
    element.is_reduced = is_digit;
    element.is_sum_or_product = !is_digit;
  } else if (was_element) {
    element = reduced(std::move(element));
  } else if (!element.reads_inputs) {
    element = constant_in(std::move(element), field);
  } else if (element.is_sum_or_product) {
    throw Refusal("this has two readings: arithmetic on whole numbers, and in the field",
                  element.tree.place,
                  "For the field's, draw each of its names from the field. For whole numbers put "
                  "floor(...) around it.");
  } else if (const auto below = constants_.whole(element.modulus);
             !element.is_reduced || !below || !field.fixed || *below > field.fixed->order()) {
    const Expression one = number_node(1, element.tree.place);
    element.tree = field_call("gfprod", std::move(element.tree), one, field);
  }
  element.is_reduced = element.is_reduced || field.is_extension();
  element.field = &field;
  element.modulus = field.order;
  return element;
}

/// Null if they are numbers, as elements of two prime fields are.
const Field* Elements::common_field(const Element& left, const Element& right) {
  if (left.field == right.field || right.field == nullptr) return left.field;
  if (left.field == nullptr) return right.field;
  if (!left.field->is_extension() && !right.field->is_extension()) return nullptr;
  const Field* large = left.field->is_extension() ? left.field : right.field;
  const Field* small = left.field->is_extension() ? right.field : left.field;
  if (!small->is_extension() && constants_.are_equal(small->order, large->prime)) return large;
  throw Refusal("these are elements of different fields", left.tree.place.through(right.tree.place),
                "Draw both from one field. For the number of an element write floor(...).");
}

/// An xor of elements is an element in GF(2^k) from k = 2 on, and else a number. Free constants
/// must not leave that open.
void Elements::settle_kind_of_xor(const Element& left, const Element& right) {
  const auto is_in_extension = [](const Element& e) {
    return e.field != nullptr && e.field->is_extension();
  };
  if (!is_in_extension(left) || !is_in_extension(right) ||
      (left.field->fixed && right.field->fixed))
    return;
  const Field& field = *common_field(left, right);  // two fields may be one in an instance
  if (field.is_binary()) return assume_extension(field);
  constants_.assume_no_bits(field.prime, field.prime);
}

/// Entries that were computed from bits are taken modulo 2 by an xor.
bool Elements::xor_reduces(const Element& left, const Element& right) {
  if (!left.comes_from_vectors && !right.comes_from_vectors) return false;
  if (constants_.whole(left.modulus) == 2 && constants_.whole(right.modulus) == 2) return true;
  if (!left.is_reduced || !right.is_reduced) constants_.assume_no_bits(left.modulus, right.modulus);
  return false;
}

Element Elements::apply(Element left, Operator op, Element right) {
  const bool comes_from_vectors = left.comes_from_vectors || right.comes_from_vectors;
  if (op == Operator::BitXor) settle_kind_of_xor(left, right);
  const bool adds_bits = op == Operator::BitXor && left.field == right.field &&
                         left.field != nullptr && left.field->is_binary();
  const bool is_arithmetic = is_ring_operator(op) || op == Operator::Divide || adds_bits;
  Element result;
  if (op == Operator::Mod || op == Operator::Percent) {
    result = remainder(std::move(left), op, as_number(std::move(right)));
  } else if (op == Operator::Power && left.field != nullptr) {
    result = power(std::move(left), as_number(std::move(right)).tree);
  } else if (const Field* field = is_arithmetic ? common_field(left, right) : nullptr) {
    result = in_ring(*field, in_field(std::move(left), *field), adds_bits ? Operator::Add : op,
                     in_field(std::move(right), *field));
  } else {
    result = on_numbers(as_number(std::move(left)), op, as_number(std::move(right)));
  }
  // Whoever writes one remainder means no other.
  result.comes_from_vectors = comes_from_vectors && op != Operator::Mod && op != Operator::Percent;
  return result;
}

Element Elements::remainder(Element left, Operator op, Element right) {
  const bool is_by_order = left.field != nullptr && constants_.are_equal(left.modulus, right.tree);
  if (is_by_order && left.field->is_extension() && left.is_sum_or_product) {
    throw Refusal("this has two readings: arithmetic in the field, and modulo its order",
                  left.tree.place.through(right.tree.place),
                  "For the field leave out the remainder. For the numbers modulo n write Z_n.");
  }
  if (!is_by_order) left = as_number(std::move(left));
  if (left.comes_from_vectors && print(right.tree) == "2")
    return {parity_of(std::move(left.tree)), nullptr, right.tree, true, false, true};
  const bool is_fixed = !right.reads_inputs && constants_.is_fixed(right.tree);
  Expression modulus = is_fixed ? right.tree : Expression();
  return {chain_node(std::move(left.tree), op, std::move(right.tree)),
          nullptr,
          std::move(modulus),
          is_fixed,
          false,
          left.reads_inputs || right.reads_inputs};
}

Element Elements::on_numbers(Element left, Operator op, Element right) {
  Element result;
  result.reads_inputs = left.reads_inputs || right.reads_inputs;
  result.is_sum_or_product = is_ring_operator(op) || op == Operator::Power;
  if (op == Operator::BitXor && xor_reduces(left, right)) {
    result.modulus = left.modulus;
    result.comes_from_vectors = true;
    result.tree = chain_node(std::move(left.tree), Operator::Add, std::move(right.tree));
    return reduced(std::move(result));
  }
  const Element& varying = left.reads_inputs ? left : right;
  const Element& other = left.reads_inputs ? right : left;
  if (is_ring_operator(op) && (constants_.are_equal(left.modulus, right.modulus) ||
                               (!other.reads_inputs && is_residue(other, varying.modulus))))
    result.modulus = varying.modulus;
  if (op == Operator::BitXor && left.is_reduced && right.is_reduced &&
      constants_.are_equal(left.modulus, right.modulus) && has_whole_bits(left)) {
    result.modulus = left.modulus;
    result.is_reduced = true;
  }
  result.tree = chain_node(std::move(left.tree), op, std::move(right.tree));
  return result;
}

bool Elements::has_whole_bits(const Element& element) {
  const std::optional<Integer> modulus = constants_.whole(element.modulus);
  return modulus && is_power_of_two(*modulus);
}

Element Elements::in_ring(const Field& field, Element left, Operator op, Element right) {
  if (op == Operator::Divide) {
    const text::Place place = left.tree.place.through(right.tree.place);
    if (!field.is_extension()) note_departure(place);
    return in_ring(field, std::move(left), Operator::Multiply, inverse(right));
  }
  if (!field.is_extension()) {
    const bool stays_bit = op == Operator::Multiply && !left.is_sum_or_product &&
                           !right.is_sum_or_product && constants_.whole(field.order) == 2;
    return {chain_node(std::move(left.tree), op, std::move(right.tree)),
            &field,
            field.order,
            stays_bit,
            !stays_bit,
            true};
  }
  const text::Place place = right.tree.place;
  if (op == Operator::Subtract) right = negated(std::move(right), place);
  return member_of(field, field_call(op == Operator::Multiply ? "gfprod" : "gfsum",
                                     std::move(left.tree), std::move(right.tree), field));
}

Element Elements::negated(Element operand, const text::Place& place) {
  const Field* field = operand.field;
  if (field != nullptr && field->is_binary()) return operand;
  operand.is_sum_or_product = true;
  if (field != nullptr && field->is_extension()) {
    return operand.with_tree(field_call("gfprod", operand.tree, minus(1, *field, place), *field));
  }
  operand.tree = syntax::node_of(Kind::Unary, place, std::move(operand.tree));
  operand.tree.operators = {Operator::Negate};
  operand.is_reduced = false;
  return operand;
}

Element Elements::power(Element base, const Expression& exponent) {
  constexpr int most_factors = 8;
  const Field& field = *base.field;
  const std::optional<Integer> count = constants_.whole(exponent);
  if (count && *count < 0) {
    if (!field.is_extension()) note_departure(base.tree.place.through(exponent.place));
    return power(inverse(base), number_node(-*count, exponent.place));
  }
  if (!field.is_extension()) {
    return {chain_node(std::move(base.tree), Operator::Power, exponent),
            &field,
            field.order,
            false,
            true,
            true};
  }
  // Plain products are what counting and Coq know.
  const bool is_short =
      base.tree.kind == Kind::Name && count && *count > 0 && *count <= most_factors;
  if (!is_short) return member_of(field, field_call("gfpow", base.tree, exponent, field));
  Expression product = base.tree;
  for (Integer factors = 1; factors < *count; factors += 1)
    product = field_call("gfprod", std::move(product), base.tree, field);
  return member_of(field, std::move(product));
}

/// v^(q - 2), and a division by zero where v is 0.
Element Elements::inverse(const Element& element) {
  const Field& field = *element.field;
  const text::Place& place = element.tree.place;
  const Element divisor = reduced(element);
  charge(divisor.tree);
  const Element raised =
      reduced(power(divisor, chain_node(field.order, Operator::Subtract, number_node(2, place))));
  Expression quotient = chain_node(raised.tree, Operator::FloorDivide,
                                   call_node("min", place, {divisor.tree, number_node(1, place)}));
  quotient.place = place;
  return member_of(field, std::move(quotient));
}

Element Elements::total(Expression loop, Element body) {
  const Field* field = body.field;
  if (loop.text == "xor") settle_kind_of_xor(body, body);
  if (field != nullptr && field->is_binary() && (loop.text == "sum" || loop.text == "xor"))
    loop.text = field->fixed ? "xor" : "sum";
  const bool is_arithmetic = loop.text == "sum" || loop.text == "prod";
  const bool is_xor = loop.text == "xor";
  const bool is_field_sum = is_xor && field != nullptr && field->is_binary();
  if (!is_arithmetic && !is_field_sum) body = as_number(std::move(body));
  if (is_xor && xor_reduces(body, body)) body = reduced(std::move(body));
  if (is_arithmetic && field != nullptr && field->is_extension()) {
    const bool is_sum = loop.text == "sum";
    const Expression so_far = new_variable(loop.place);
    body.tree = field_call(is_sum ? "gfsum" : "gfprod", so_far, std::move(body.tree), *field);
    loop.text = "fold";
    loop.accumulator = so_far.text;
    loop.children[3] = number_node(is_sum ? 0 : 1, loop.place);
    loop.slot = no_slot;
  } else if (is_arithmetic) {
    body.is_reduced = false;
  } else if (!body.is_reduced || (is_xor && !has_whole_bits(body))) {
    body.modulus = {};
    body.is_reduced = false;
  }
  body.is_sum_or_product = is_arithmetic || body.field != nullptr;
  loop.height = std::max(loop.height, body.tree.height + 1);
  loop.children[0] = std::move(body.tree);
  body.tree = std::move(loop);
  return body;
}

Element Elements::common_kind(std::vector<Element>& choices) {
  const auto member = std::ranges::find_if(choices, [](const Element& e) { return e.field; });
  const Field* field = member != choices.end() ? member->field : nullptr;
  const bool is_shared = field != nullptr && std::ranges::all_of(choices, [&](const Element& e) {
                           return e.field == field || is_taken_for_digit(e, *field);
                         });
  const auto extended = std::ranges::find_if(
      choices, [](const Element& e) { return e.field != nullptr && e.field->is_extension(); });
  if (!is_shared) field = extended != choices.end() ? extended->field : nullptr;
  if (field != nullptr && !is_shared) assume_extension(*field);

  Element kind = {{}, field, {}, !choices.empty()};
  for (Element& choice : choices) {
    if (field != nullptr) common_field(member_of(*field, choice.tree), choice);
    choice = field != nullptr ? reduced(in_field(std::move(choice), *field))
                              : as_number(std::move(choice));
    if (&choice == choices.data()) kind.modulus = choice.modulus;
    if (!constants_.are_equal(kind.modulus, choice.modulus)) kind.modulus = {};
    kind.is_reduced = kind.is_reduced && choice.is_reduced && kind.modulus.present();
    kind.is_sum_or_product = kind.is_sum_or_product || choice.is_sum_or_product;
    kind.reads_inputs = kind.reads_inputs || choice.reads_inputs;
    kind.comes_from_vectors = kind.comes_from_vectors || choice.comes_from_vectors;
  }
  return kind;
}

}  // namespace hashproof::algebra
