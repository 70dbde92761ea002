#include "rewriter.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>

#include "../formula/functions.hpp"
#include "../limits.hpp"
#include "../lists.hpp"
#include "../numbers/arithmetic.hpp"
#include "../syntax/nodes.hpp"
#include "quantities.hpp"

namespace hashproof::algebra {
namespace {

using formula::Clause;
using formula::Formula;
using formula::Subtraction;
using syntax::call_node;
using syntax::chain_node;
using syntax::node_of;
using syntax::number_node;
using text::Refusal;
using Role = Resolved::Role;

Expression range_of_field(const Expression& field) {
  const Expression& order = field.children[0];
  const Expression one = number_node(1, field.place);
  return field.text.empty() ? node_of(Kind::Below, field.place, order)
                            : node_of(Kind::Range, field.place, one,
                                      chain_node(order, Operator::Subtract, one), Expression());
}

void write_fields_as_ranges(Expression& e) {
  std::ranges::for_each(e.children, write_fields_as_ranges);
  if (e.kind == Kind::Field) e = range_of_field(e);
}

/// The n of a set that is plainly [n] or its units.
Expression modulus_of(const Expression& set) {
  const std::vector<Expression>& c = set.children;
  if (set.kind == Kind::Below || set.kind == Kind::Units) return c[0];
  for (std::size_t i = 0; i < c.size(); ++i) {
    const bool is_end = set.kind != Kind::Listed && i > 0 &&
                        (set.kind == Kind::Range ? i == 1 : !c[i - 1].present());
    if (is_end ? set.kind == Kind::Dotted && i + 1 < c.size()
               : c[i].present() &&
                     (print(c[i]) != std::to_string(i) || (set.kind == Kind::Range && i > 0)))
      return {};
  }
  if (set.kind == Kind::Listed) return number_node(c.size(), set.place);
  const Expression& last = set.kind == Kind::Range ? c[1] : c.back();
  const bool is_one_less = last.kind == Kind::Chain &&
                           last.operators == std::vector{Operator::Subtract} &&
                           print(last.children[1]) == "1";
  return is_one_less ? last.children[0]
                     : chain_node(last, Operator::Add, number_node(1, set.place));
}

Expression length_node(const Expression& vector) {
  return call_node("len", vector.place, {vector});
}

/// The node with other children.
Expression with_children(const Expression& e, std::vector<Expression> children) {
  Expression result = syntax::node(e.kind, e.place, std::move(children));
  result.text = e.text;
  result.value = e.value;
  result.operators = e.operators;
  result.function = e.function;
  result.code = e.code;
  result.word = e.word;
  result.slot = e.slot;
  result.bracketed = e.bracketed;
  return result;
}

void set_buckets(const Expression& count, Formula& formula) {
  const Clause buckets = {{syntax::name_node("buckets", count.place)}, false, count, {}};
  const auto typed = std::ranges::find_if(
      formula.clauses, [](const Clause& clause) { return clause.names[0].text == "buckets"; });
  (typed != formula.clauses.end() ? *typed : formula.clauses.emplace_back()) = buckets;
}

class Rewriter {
 public:
  Rewriter(const Resolved& family, formula::Work work)
      : family_(&family), elements_(family, work), quantities_(elements_), slots_(family.slots()) {}

  Rewritten run() {
    const Formula& original = family_->formula();
    Formula formula = {original.head, original.keys, {}, {}, original.code};
    std::vector<Expression> definitions(family_->names().size());
    // The order is that of definitions, and a set may come before its constants.
    for (const bool constants_only : {true, false}) {
      for (const std::size_t slot : family_->order()) {
        if (family_->names()[slot].is_constant() == constants_only)
          definitions[slot] = declare(slot);
      }
    }
    for (const Clause& typed : family_->formula().clauses) {
      Clause clause = {typed.names, typed.is_set, definitions[typed.names[0].slot], {}};
      if (typed.filter.present()) clause.filter = tree(typed.filter);
      if (clause.definition.present()) formula.clauses.push_back(std::move(clause));
    }
    formula::Written written = {family_->formula()};
    const Quantity value = hash_value(family_->formula().body);
    const bool departs_within = elements_.departure().has_value();
    for (const Field& field : elements_.fields()) {
      if (field.fixed) written.fields.push_back(*field.fixed);
    }
    if (value.is_vector()) {
      set_vector_value(value, formula, written);
    } else {
      set_element_value(value.element, formula, written);
    }
    const bool has_one_reading = quantities_.is_used() || elements_.has_extension();
    formula.assumptions = original.assumptions;
    std::ranges::copy(constants().assumptions(), std::back_inserter(formula.assumptions));
    formula.counted_from_one = original.counted_from_one;
    formula.written = std::make_shared<const formula::Written>(std::move(written));
    return {std::move(formula), has_one_reading, !elements_.fields().empty(), elements_.departure(),
            !departs_within};
  }

 private:
  Constants& constants() { return elements_.constants(); }

  /// The rewritten definition. A computed vector is written out where it is used: as a step it
  /// stays and is not needed, so that inputs keep their slots, and as a constant it has no
  /// definition.
  Expression declare(std::size_t slot) {
    const Resolved::Name& name = family_->names()[slot];
    Expression own = syntax::name_node(name.text, name.place);
    own.slot = slot;
    if (name.role == Role::Free) {
      slots_[slot] = {{own}};
      return name.clause != nullptr ? name.clause->definition : Expression();
    }
    const Expression& definition = name.clause->definition;
    if (name.clause->is_set) {
      slots_[slot] = member_of(definition, own);
      slots_[slot].element.reads_inputs = true;
      return set(definition);
    }
    if (name.role == Role::Step && !name.needed) return definition;
    Quantity& value = slots_[slot];
    value = quantity(definition);
    // An instance knows the value of a constant only if that needs no rewriting.
    if (constants().is_open(definition) &&
        (!value.has_tree() || print(value.element.tree) != print(definition)))
      constants().assume_unknown();
    if (!value.has_tree()) return name.role == Role::Step ? definition : Expression();
    if (value.element.field != nullptr) value.element = Elements::reduced(value.element);
    value.entry = nullptr;
    value.is_listed = false;
    return std::exchange(value.element.tree, own);
  }

  Quantity member_of(const Expression& set, const Expression& name) {
    Quantity member = {{name}};
    const Expression* entries = &set;
    for (Expression part = name; entries->kind == Kind::Vectors;
         entries = entries->children.data()) {
      const Expression& lengths = entries->children[1];
      member.lengths.push_back(lengths.kind == Kind::Range ? length_node(part) : lengths);
      part = node_of(Kind::Index, name.place, std::move(part), number_node(0, name.place));
    }
    Element& element = member.element;
    if (entries->kind == Kind::Field) element.field = &elements_.field_of(*entries);
    element.modulus = element.field != nullptr ? element.field->order : modulus_of(*entries);
    if (!constants().is_fixed(element.modulus)) element.modulus = {};
    element.is_reduced = element.modulus.present();
    element.reads_inputs = element.field != nullptr;
    return member;
  }

  Expression set(const Expression& e) {
    if (e.kind == Kind::Field) {
      Expression range = range_of_field(e);
      range.is_field = !constants().is_known(e) && !elements_.field_of(e).is_extension();
      return range;
    }
    std::vector<Expression> children;
    for (const Expression& child : e.children) {
      const bool is_set =
          e.kind == Kind::Vectors && (children.empty() || child.kind == Kind::Range);
      children.push_back(is_set ? set(child) : tree(child));
    }
    return with_children(e, std::move(children));
  }

  Expression tree(const Expression& e) {
    return e.present() ? quantities_.tree_of(quantity(e), e.place) : e;
  }

  /// An operation that is the same on the numbers of elements.
  Quantity on_numbers(const Expression& e, const std::vector<Quantity>& operands) {
    Element result;
    std::vector<Expression> children;
    for (const Quantity& operand : operands) {
      result.reads_inputs = result.reads_inputs || operand.element.reads_inputs;
      children.push_back(quantities_.tree_of(operand, e.place));
    }
    result.tree = with_children(e, std::move(children));
    return {result};
  }

  std::vector<Quantity> operands_of(const Expression& e) {
    return mapped(e.children, [&](const Expression& child) { return quantity(child); });
  }

  Quantity quantity(const Expression& e) {
    switch (e.kind) {
      case Kind::Literal: return {{e}};
      case Kind::Name: return name(e);
      case Kind::Vector: return quantities_.listed(operands_of(e), e);
      case Kind::Unary: return unary(e);
      case Kind::Chain: return e.is_condition() ? condition(e) : chain(e);
      case Kind::Conditional: return choice(e);
      case Kind::Call: return call(e);
      case Kind::Index: return entry(e);
      case Kind::Slice: return slice(e);
      case Kind::Loop: return loop(e);
      default: return on_numbers(e, operands_of(e));
    }
  }

  Quantity name(const Expression& e) {
    Quantity value = slots_[e.slot];
    if (value.has_tree()) value.element.tree.place = e.place;
    return value;
  }

  Quantity entry(const Expression& e) {
    const Quantity vector = quantity(e.children[0]);
    const Quantity position = quantity(e.children[1]);
    // No proof would see a fault in the other entries.
    if (vector.is_listed && (!vector.has_tree() || position.element.tree.kind == Kind::Literal))
      constants().assume_unknown();
    Quantity result = quantities_.at(vector, quantities_.tree_of(position, e.place));
    if (result.has_tree() && result.element.tree.kind == Kind::Index)
      result.element.tree.place = e.place;
    result.element.reads_inputs = result.element.reads_inputs || position.element.reads_inputs;
    return result;
  }

  Quantity unary(const Expression& e) {
    if (e.operators[0] != Operator::Negate) return on_numbers(e, operands_of(e));
    return quantities_.each(quantity(e.children[0]), e.place,
                            [this, place = e.place](Element each) {
                              return elements_.negated(std::move(each), place);
                            });
  }

  Quantity chain(const Expression& e) {
    Quantity result = quantity(e.children[0]);
    for (std::size_t i = 0; i < e.operators.size(); ++i) {
      Quantity next = quantity(e.children[i + 1]);
      if (result.is_vector() || next.is_vector()) {
        result = quantities_.apply(result, e.operators[i], next, e.place);
      } else {
        result.element =
            elements_.apply(std::move(result.element), e.operators[i], std::move(next.element));
      }
    }
    if (result.has_tree()) result.element.tree.place = e.place;
    return result;
  }

  /// No element has a negative number, so in `a != -1` that is the field's.
  void take_negatives_in_field(std::vector<Quantity>& operands) {
    const auto member = std::ranges::find_if(operands, [](const Quantity& each) {
      return !each.is_vector() && each.element.field != nullptr;
    });
    if (member == operands.end()) return;
    for (Quantity& operand : operands) {
      if (operand.element.field != nullptr) continue;
      if (constants().is_open(operand.element.tree))
        constants().assume_below(number_node(-1, {}), operand.element.tree);
      if (constants().whole(operand.element.tree).value_or(0) < 0)
        operand.element = elements_.in_field(operand.element, *member->element.field);
    }
  }

  /// In `a != 0`, a vector is compared with the one of zeros.
  Quantity condition(const Expression& e) {
    std::vector<Quantity> operands = operands_of(e);
    if (is_equality(e)) take_negatives_in_field(operands);
    const bool tests_for_zero = is_equality(e) && operands.size() == 2 &&
                                operands[0].lengths.size() == 1 && operands[0].has_tree() &&
                                constants().whole(operands[1].element.tree) == 0;
    const auto length = tests_for_zero ? constants().whole(operands[0].lengths[0]) : std::nullopt;
    if (length && *length >= 0 && *length <= limits::vector_entries) {
      quantities_.note_use(e.place);
      operands[1].element.tree = syntax::node(
          Kind::Vector, e.place, std::vector(wrap64(*length), number_node(0, e.place)));
    }
    return on_numbers(e, operands);
  }

  Quantity choice(const Expression& e) {
    const Quantity test = quantity(e.children[0]);
    const Quantity then = quantity(e.children[1]);
    const Quantity otherwise = quantity(e.children[2]);
    const auto choose = [this, place = e.place, varies = test.element.reads_inputs,
                         condition = quantities_.tree_of(test, e.place)](Element a, Element b) {
      std::vector<Element> choices = {std::move(a), std::move(b)};
      Element result = elements_.common_kind(choices);
      result.reads_inputs = result.reads_inputs || varies;
      result.tree = node_of(Kind::Conditional, place, condition, std::move(choices[0].tree),
                            std::move(choices[1].tree));
      return result;
    };
    if (!then.has_tree() || !otherwise.has_tree() || (!then.is_vector() && !otherwise.is_vector()))
      return quantities_.each(then, otherwise, e.place, choose);
    // Stored vectors may differ in length, and stay whole.
    const Quantity both = quantities_.listed({then, otherwise}, e);
    Quantity result = {both.element.with_tree(on_numbers(e, {test, then, otherwise}).element.tree)};
    result.lengths.assign(both.lengths.begin() + 1, both.lengths.end());
    return result;
  }

  Quantity slice(const Expression& e) {
    Quantity vector = quantity(e.children[0]);
    if (!vector.has_tree()) quantities_.tree_of(vector, e.place);
    Quantity part = {vector.element.with_tree(with_children(
                         e, {vector.element.tree, tree(e.children[1]), tree(e.children[2])})),
                     vector.lengths};
    if (!part.is_vector()) return part;
    const auto length = constants().whole(part.lengths[0]);
    const auto end_of = [&](const Expression& end, const std::optional<Integer>& otherwise) {
      return end.present() ? constants().whole(end) : otherwise;
    };
    const auto begin = end_of(e.children[1], 0);
    const auto end = end_of(e.children[2], length);
    const bool is_within = length && begin && end && *begin >= 0 && begin <= end && end <= length;
    part.lengths[0] =
        is_within ? number_node(*end - *begin, e.place) : length_node(part.element.tree);
    return part;
  }

  Quantity call(const Expression& e) {
    const std::vector<Quantity> arguments = operands_of(e);
    const Quantity& first = arguments[0];
    if (e.text == "dot") return quantities_.dot(first, arguments[1], e.place);
    if (e.text == "transpose") return quantities_.transposed(first, e.place);
    if (e.text == "len" && !first.has_tree()) {
      constants().assume_unknown();  // as for an entry
      return {{first.lengths[0]}};
    }
    const bool is_total = e.text == "sum" || e.text == "prod" || e.text == "xor";
    const bool is_plain = std::ranges::all_of(arguments, [](const Quantity& each) {
      return each.has_tree() && each.element.field == nullptr && each.lengths.size() < 2;
    });
    if (!is_total || is_plain || (arguments.size() == 1 && !first.is_vector())) {
      Quantity result = on_numbers(e, arguments);
      result.element.is_sum_or_product = is_total && e.text != "xor";
      return result;
    }
    if (arguments.size() == 1) {
      const Expression variable = elements_.new_variable(e.place);
      return total(loop_below(e.text, variable, first.lengths[0]), quantities_.at(first, variable));
    }
    Quantity result = first;
    for (std::size_t i = 1; i < arguments.size(); ++i)
      result = quantities_.apply(result, formula::joining_operator(e.text), arguments[i], e.place);
    return result;
  }

  Quantity total(const Expression& loop, const Quantity& body) {
    if (body.is_vector() && loop.text != "sum" && loop.text != "xor") {
      Quantity result = {elements_.total(loop, {quantities_.tree_of(body, loop.place)})};
      result.element = body.element.with_tree(result.element.tree);
      return result;  // the least or greatest of stored vectors
    }
    if (body.is_vector()) quantities_.note_use(loop.place);
    return quantities_.each(body, loop.place, [this, loop](Element each) {
      return elements_.total(loop, std::move(each));
    });
  }

  Expression variable_node(const std::string& name, std::size_t slot, const text::Place& place) {
    Expression variable = syntax::name_node(elements_.unique_variable(name), place);
    variable.slot = slot;
    return variable;
  }

  /// Binds the loop's variable, and gives the set that it runs through.
  Expression members(const Expression& loop, const Expression& variable) {
    const Expression& typed = loop.children[1];
    Quantity& member = slots_[loop.slot];
    if (typed.kind != Kind::Entries) {
      member = member_of(typed, variable);
      return set(typed);
    }
    const Quantity vector = quantity(typed.children[0]);
    if (!vector.has_tree()) {
      member = quantities_.at(vector, variable);
      return node_of(Kind::Below, typed.place, vector.lengths[0]);
    }
    member = {vector.element.with_tree(variable), vector.lengths};
    if (member.is_vector()) member.lengths.erase(member.lengths.begin());
    return with_children(typed, {vector.element.tree});
  }

  Quantity loop(const Expression& e) {
    const Expression variable = variable_node(e.variable, e.slot, e.place);
    Expression plain = with_children(e, {{}, members(e, variable), {}, {}});
    plain.variable = variable.text;
    if (e.text == "fold") return fold(e, std::move(plain));
    plain.children[2] = tree(e.children[2]);
    return total(plain, quantity(e.children[0]));
  }

  /// If a round gives an element of a field, the result so far is one too.
  Quantity fold(const Expression& e, Expression plain) {
    const Expression so_far = variable_node(e.accumulator, e.slot + 1, e.place);
    Quantity start = quantity(e.children[3]);
    Element kind = {.tree = so_far, .reads_inputs = true};
    slots_[e.slot + 1] = {kind};
    Quantity next = quantity(e.children[0]);
    const Field* field = next.element.field != nullptr ? next.element.field : start.element.field;
    if (field != nullptr && (start.is_vector() || next.is_vector())) {
      if (field->is_extension()) {
        throw Refusal("a fold in a field keeps one element, and no vector", e.place,
                      "Use a fold for each entry.")
            .as(text::Fault::Unsupported);
      }
    } else if (field != nullptr && (next.element.field != nullptr || field->is_extension() ||
                                    next.element.is_sum_or_product)) {
      elements_.charge(e);
      const Element member = {so_far, field, field->order, true, true, true};
      slots_[e.slot + 1] = {member};
      Quantity from_member = quantity(e.children[0]);
      // At a prime order, the result so far would stay a number.
      if (from_member.element.field == nullptr ||
          (next.element.field == nullptr && !next.element.is_sum_or_product))
        elements_.assume_extension(*field);
      if (field->is_extension() || from_member.element.field != nullptr) {
        kind = member;
        next = std::move(from_member);
      } else {
        slots_[e.slot + 1] = {kind};
      }
    }
    const auto as_kept = [&](const Quantity& value) {
      return kind.field == nullptr || !value.has_tree()
                 ? quantities_.tree_of(value, e.place)
                 : Elements::reduced(elements_.in_field(value.element, *field)).tree;
    };
    Expression result =
        with_children(e, {as_kept(next), plain.children[1], tree(e.children[2]), as_kept(start)});
    result.variable = plain.variable;
    result.accumulator = so_far.text;
    kind.is_sum_or_product = kind.is_sum_or_product || next.element.is_sum_or_product;
    return {kind.with_tree(std::move(result))};
  }

  /// Between two buckets, (-1)^e is written 1 - 2*odd(e), which the prover can read.
  Quantity hash_value(const Expression& body) {
    const Clause* buckets = family_->buckets_clause();
    const bool is_sign = buckets != nullptr && buckets->definition.kind == Kind::Listed &&
                         buckets->definition.children.size() == 2 && body.is_chain(Level::Power) &&
                         print(body.children[0]) == "-1";
    if (!is_sign) return quantity(body);
    const text::Place& place = body.place;
    Quantity exponent = quantity(body.children[1]);
    quantities_.note_use(place);
    const Expression parity = call_node("odd", place, {quantities_.tree_of(exponent, place)});
    return {{chain_node(number_node(1, place), Operator::Subtract,
                        chain_node(number_node(2, place), Operator::Multiply, parity))}};
  }

  /// The number of buckets, if the text gives it: a constant m that has no other use counts.
  const Expression* given_count() const {
    if (const Clause* clause = family_->buckets_clause())
      return clause->is_set ? nullptr : &clause->definition;
    const std::optional<std::size_t> m = family_->find("m");
    const bool counts = m && family_->names()[*m].is_constant() && !family_->names()[*m].mentioned;
    return counts ? &slots_[*m].element.tree : nullptr;
  }

  void set_element_value(Element value, Formula& formula, formula::Written& written) {
    const Field* field = value.field;
    written.gives_elements = field != nullptr;
    const bool is_new = quantities_.is_used() || elements_.has_extension();
    const Expression* count = given_count();
    const bool is_given = count != nullptr || family_->buckets_clause() != nullptr;
    if (field == nullptr && value.comes_from_vectors && value.modulus.present() &&
        (!is_given || has_buckets(value.modulus, {}))) {
      elements_.assume_residues_below(value.modulus);
      value = Elements::reduced(std::move(value));
    }
    value = elements_.as_number(std::move(value));
    const bool are_bits_given = field != nullptr && field->is_binary() && count == nullptr &&
                                is_given && has_buckets(number_node(2, {}), field->degree);
    if (are_bits_given || (!is_given && value.is_reduced && (field != nullptr || is_new)))
      set_buckets(value.modulus, formula);
    if (!is_given && field == nullptr && is_new) assume_same_buckets(value);
    if (field != nullptr && field->is_extension())
      written.subtraction = field->is_binary() ? Subtraction::ByXor : Subtraction::Other;
    formula.body = std::move(value.tree);
  }

  /// A number has the buckets of its modulus, and else those of any m. An instance may have a
  /// modulus where this has none, and needs none at a prime order.
  void assume_same_buckets(const Element& number) {
    const std::optional<std::size_t> m = family_->find("m");
    if (!m || family_->outermost_modulus() != nullptr) return;
    if (!number.is_reduced) constants().assume_unknown();
    if (quantities_.is_used() || constants().are_equal(slots_[*m].element.tree, number.modulus))
      return;
    for (const Field& field : elements_.fields()) elements_.assume_extension(field);
  }

  /// Whether the buckets that the text gives are [modulus], or its vectors of this length.
  bool has_buckets(const Expression& modulus, const Expression& length) {
    if (const Expression* count = given_count()) {
      return constants().are_equal(
          *count, length.present() ? chain_node(modulus, Operator::Power, length) : modulus);
    }
    const Clause& clause = *family_->buckets_clause();
    const Quantity& bucket = slots_[clause.names[0].slot];
    const Expression* entries = &clause.definition;
    if (bucket.is_vector()) entries = entries->children.data();
    return !clause.filter.present() && entries->kind != Kind::Units && entries->text.empty() &&
           constants().are_equal(bucket.element.modulus, modulus) &&
           bucket.lengths.size() == (length.present() ? 1 : 0) &&
           (!length.present() || constants().are_equal(bucket.lengths[0], length));
  }

  /// The names of the rewritten formula may have other slots.
  Expression as_literal(const Expression& constant) {
    if (const auto number = constants().whole(constant))
      return number_node(*number, constant.place);
    if (constants().has_free()) return constant;
    throw Refusal("the length and the modulus of a hash value must be plain whole numbers",
                  constant.place, "Compute this without fields and vectors.")
        .as(text::Fault::Unsupported);
  }

  void set_vector_value(const Quantity& vector, Formula& formula, formula::Written& written) {
    const text::Place& place = family_->formula().body.place;
    const Element value = quantities_.packed(vector, place);
    const Expression& length = vector.lengths[0];
    if (!constants().is_fixed(length)) {
      throw Refusal("this vector has no fixed length, so it is no hash value", place,
                    "Take one entry, as in x[0], or combine them, as in sum(v for v in x).")
          .as(text::Fault::VectorForNumber);
    }
    written.values =
        node_of(Kind::Vectors, place, node_of(Kind::Below, place, as_literal(value.modulus)),
                as_literal(length));
    if ((given_count() != nullptr || family_->buckets_clause() != nullptr) &&
        !has_buckets(value.modulus, length)) {
      throw Refusal(
          fmt::format(
              "the hash values are the vectors {}, which are not the buckets that are given",
              syntax::shown(written.values)),
          place, "Leave out the buckets, or reduce the entries with 'mod'.");
    }
    set_buckets(chain_node(value.modulus, Operator::Power, length), formula);
    written.gives_elements = value.field != nullptr;
    const bool has_bits = value.field != nullptr && value.field->is_binary();
    written.subtraction =
        has_bits || constants().whole(value.modulus) == 2 ? Subtraction::ByXor : Subtraction::Other;
    formula.body = value.tree;
  }

  const Resolved* family_;
  Elements elements_;
  Quantities quantities_;
  std::vector<Quantity> slots_;
};

}  // namespace

Rewritten rewritten(const Resolved& family, formula::Work work) {
  return Rewriter(family, work).run();
}

Formula with_fields_as_ranges(Formula formula) {
  write_fields_as_ranges(formula.body);
  for (Clause& clause : formula.clauses) {
    write_fields_as_ranges(clause.definition);
    write_fields_as_ranges(clause.filter);
  }
  return formula;
}

}  // namespace hashproof::algebra
