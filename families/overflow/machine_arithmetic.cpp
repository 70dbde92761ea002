#include "machine_arithmetic.hpp"

#include <algorithm>

#include "../formula/functions.hpp"
#include "../numbers/arithmetic.hpp"
#include "../syntax/nodes.hpp"

namespace hashproof::overflow {
namespace {

using formula::Expression;
using formula::Kind;
using formula::Level;
using formula::Operator;
using formula::Value;
using formula::WordType;

constexpr std::size_t int_bits = 32;
constexpr std::size_t widest_word = 128;
constexpr std::size_t double_bits = 53;

/// To the nearest double, and of two to the even one.
Value to_nearest_double(std::span<const Value> arguments, formula::Work& /*work*/) {
  const Integer size = abs(arguments[0].whole());
  if (bit_length(size) <= double_bits) return arguments[0];
  const std::size_t lost = bit_length(size) - double_bits;
  const Integer raised = size + power_of_two(lost - 1) - 1 + ((size >> lost) & 1);
  return ((raised >> lost) << lost) * arguments[0].whole().sign();
}

constexpr formula::Function rounding = {"", "", 1, 1, to_nearest_double};

bool is_exact_double(const Bounds& bounds) { return fits(bounds, {double_bits + 1, true}); }

bool is_one_power_of_two(const Bounds& b) { return is_point(b) && is_power_of_two(b->low); }

Bounds held_in(const Word& word, const Bounds& bounds) {
  return word.bits() == 0 || fits(bounds, word.type) ? bounds : bounds_of(word.type);
}

/// Whether an operation that names no type is still a machine's. `typed` is the operand whose type
/// counts beside that of the left one.
bool takes_a_word(Operator op, const Operand& left, const Operand& right, const Operand& typed) {
  if (op == Operator::Mod || op == Operator::FloorDivide || op == Operator::Power) return false;
  // As in 2^64 - 59, which no machine computes.
  const bool is_untyped_constant = is_point(left.actual) && is_point(right.actual) &&
                                   (left.word.bits() == 0 || right.word.bits() == 0);
  const auto is_unknown = [](const Operand& e) { return !e.actual && e.word.bits() == 0; };
  return !is_untyped_constant && !is_unknown(left) && !is_unknown(typed);
}

Expression joined(Expression left, Operator op, Expression right) {
  const text::Place place = left.place.through(right.place);
  if (left.is_chain(level_of(op)) && op != Operator::Power && right.height < left.height) {
    left.place = place;
    left.children.push_back(std::move(right));
  } else {
    left = syntax::node_of(Kind::Chain, place, std::move(left), std::move(right));
  }
  left.operators.push_back(op);
  return left;
}

Expression called(std::string_view name, Expression first, Expression second) {
  const text::Place place = first.place.through(second.place);
  return syntax::call_node(name, place, {std::move(first), std::move(second)});
}

/// The exact operation on two trees, whose result the machine then holds in `word`.
Operand exactly(Operator op, Operand left, Operand right, Word word = {}) {
  Operand result = {{}, bounds_of(op, left.bounds, right.bounds)};
  const bool may_split =
      op == Operator::Divide || (op == Operator::Power && !is_natural(right.bounds));
  result.is_whole = op == Operator::FloorDivide ||
                    (left.is_whole && right.is_whole && (!may_split || result.bounds));
  result.tree = joined(std::move(left.tree), op, std::move(right.tree));
  if (!result.is_whole) return {.tree = std::move(result.tree), .is_whole = false};
  result.word = word;
  result.actual = held_in(word, bounds_of(op, left.actual, right.actual));
  return result;
}

}  // namespace

bool keeps_low_bits(Operator op) {
  return op == Operator::Add || op == Operator::Subtract || op == Operator::Multiply ||
         op == Operator::BitAnd || op == Operator::BitOr || op == Operator::BitXor;
}

bool is_rounding(const Expression& e) { return e.function == &rounding; }

void MachineArithmetic::depart(const text::Place& place) {
  if (!departure) departure = place;
}

Operand MachineArithmetic::settled(Operand operand, std::size_t wanted) {
  const WordType type = operand.word.type;
  if (type.bits > 0 && wanted > type.bits && !fits(operand.bounds, type)) {
    const text::Place place = operand.tree.place;
    depart(place);
    operand.tree = called(type.is_signed ? "signed" : "unsigned", std::move(operand.tree),
                          syntax::number_node(type.bits, place));
    operand.bounds = bounds_of(type);
  }
  // With all its bits the tree is the machine's value, so the bounds of either hold for both.
  if (wanted == all_bits && operand.bounds && operand.actual) {
    operand.bounds = operand.actual =
        Interval{std::max(operand.bounds->low, operand.actual->low),
                 std::min(operand.bounds->high, operand.actual->high)};
  }
  return operand;
}

Operand MachineArithmetic::converted(Operand operand, const Word& word, std::size_t wanted) {
  if (word.bits() == 0) {
    operand = settled(std::move(operand), wanted);
  } else if (operand.word.bits() < word.bits()) {
    operand = settled(std::move(operand), std::min(wanted, word.bits()));
  }
  operand.word = word;
  operand.actual = held_in(operand.word, operand.actual);
  return operand;
}

Operand MachineArithmetic::literal(const Expression& e) const {
  Operand result = {e, bounds_of(e.value)};
  result.is_whole = result.bounds.has_value();
  if (!e.value.is_whole()) return result;
  if (e.word.bits > 0) {
    result.word = {e.word, true};
  } else if (!is_textbook && (language_ == Language::C || language_ == Language::Java)) {
    // A decimal number that is no int is a long. Any other takes the first word that has its bits.
    const bool is_decimal = !e.text.starts_with("0x") && !e.text.starts_with("0b");
    const bool is_long = is_decimal && !fits(result.bounds, {int_bits, true});
    const WordType type = type_of(result, is_long ? 2 * int_bits : int_bits);
    if (type.bits <= 2 * int_bits) result.word = {type};
  }
  result.actual = held_in(result.word, result.bounds);
  return result;
}

/// Its own, or the first of int, unsigned, long and so on that holds it. Java has only signed
/// types, and keeps the bits of an unsigned number in them. Past widest_word there is none.
WordType MachineArithmetic::type_of(const Operand& operand, std::size_t least) const {
  if (operand.word.bits() > 0) return operand.word.type;
  std::size_t bits = least;
  for (; operand.actual && bits <= widest_word; bits *= 2) {
    if (fits(operand.actual, {bits, true})) break;
    if (fits(operand.actual, {bits, false})) return {bits, language_ == Language::Java};
  }
  return {bits, true};
}

Word MachineArithmetic::word_for(Operator op, const Operand& left, const Operand& right) const {
  if (!left.is_whole || !right.is_whole) return {};
  const Level level = level_of(op);
  if (is_script()) {
    const bool is_on_bits = level >= Level::BitOr && level <= Level::Shift;
    const bool is_cast =
        op == Operator::ShiftUnsigned || (op == Operator::BitOr && right.actual == Interval{0, 0});
    if (!is_on_bits || (is_textbook && !is_cast)) return {};
    return {{int_bits, op != Operator::ShiftUnsigned}, true};
  }
  // The type of a shift or a power is that of its left side.
  const Operand& other = level == Level::Shift || level == Level::Power ? left : right;
  const bool is_named = left.word.is_named || other.word.is_named;
  const bool is_code =
      (!is_textbook || op == Operator::ShiftUnsigned) && takes_a_word(op, left, right, other);
  if (!is_named && !is_code) return {};
  std::size_t least = int_bits;
  for (const Operand* each : {&left, &other}) {
    if (each->word.is_named) least = std::min(least, each->word.bits());
  }
  Word word = {{std::max(type_of(left, least).bits, type_of(other, least).bits), true}};
  for (const Operand* each : {&left, &other}) {
    const WordType type = type_of(*each, least);
    if (type.bits < word.bits()) continue;
    word.is_named = word.is_named || each->word.is_named;
    word.type.is_signed = word.type.is_signed && type.is_signed;
  }
  return word.bits() > widest_word ? Word() : word;
}

std::size_t MachineArithmetic::wanted_of_left(Operator op, const Operand& right,
                                              std::size_t wanted) {
  const Bounds& other = right.actual;
  // The tree must mask the bits too, or those that were not asked for would come through.
  if (op == Operator::BitAnd && is_natural(other) && is_natural(right.bounds))
    return std::min(wanted, bit_length(std::max(other->high, right.bounds->high)));
  if (keeps_low_bits(op) || op == Operator::ShiftLeft) return wanted;
  if (op == Operator::Mod || op == Operator::Percent)
    return is_one_power_of_two(other) ? bit_length(other->low) - 1 : all_bits;
  const bool is_bounded =
      level_of(op) == Level::Shift && is_natural(other) && other->high <= widest_word;
  return is_bounded && wanted <= widest_word ? wanted + wrap64(other->high) : all_bits;
}

bool MachineArithmetic::is_rounded(Operator op, const Operand& left, const Operand& right) const {
  const bool may_grow =
      level_of(op) == Level::Sum || op == Operator::Multiply || op == Operator::Power;
  if (language_ != Language::JavaScript || is_textbook || !may_grow || !left.is_whole ||
      !right.is_whole)
    return false;
  if (op == Operator::Power && is_one_power_of_two(left.actual)) return false;
  if (op == Operator::Multiply &&
      (is_one_power_of_two(left.actual) || is_one_power_of_two(right.actual)))
    return false;
  return !is_exact_double(bounds_of(op, left.actual, right.actual));
}

bool MachineArithmetic::needs_all_bits(Operator op, const Operand& left,
                                       const Operand& right) const {
  if (!left.is_whole || !right.is_whole || is_rounded(op, left, right)) return true;
  if (op != Operator::Percent) return false;
  // The sign of a remainder is that of the whole dividend.
  return !is_natural(held_in(word_for(op, left, right), left.actual));
}

Operand MachineArithmetic::apply(Operator op, Operand left, Operand right, std::size_t wanted) {
  if (level_of(op) == Level::Shift) return shift(op, std::move(left), std::move(right), wanted);
  if (op == Operator::Divide || op == Operator::Percent)
    return divide(op, std::move(left), std::move(right), wanted);
  const Word word = word_for(op, left, right);
  const bool rounds = is_rounded(op, left, right);
  if (needs_all_bits(op, left, right)) wanted = all_bits;
  const std::size_t of_left = wanted_of_left(op, right, wanted);
  // The others are not the machine's own, and so convert nothing.
  const Word common = keeps_low_bits(op) ? word : Word();
  left = converted(std::move(left), common, of_left);
  right = converted(std::move(right), common, keeps_low_bits(op) ? wanted : all_bits);
  Operand result = exactly(op, std::move(left), std::move(right), word);
  if (!rounds || !result.is_whole) return result;
  const text::Place place = result.tree.place;
  depart(place);
  result.tree = syntax::node_of(Kind::Call, place, std::move(result.tree));
  result.tree.function = &rounding;
  result.bounds = result.actual = bounds_of(Operator::Multiply, result.bounds, Interval{0, 2});
  return result;
}

Operand MachineArithmetic::apply(const Expression& unary, Operand operand, std::size_t wanted) {
  const Operator op = unary.operators[0];
  const Word word =
      word_for(op == Operator::Negate ? Operator::Subtract : Operator::BitXor, operand, operand);
  operand = converted(std::move(operand), word, wanted);
  const Bounds start = bounds_of(Value(Integer(op == Operator::Negate ? 0 : -1)));
  operand.bounds = bounds_of(Operator::Subtract, start, operand.bounds);
  operand.actual = held_in(operand.word, bounds_of(Operator::Subtract, start, operand.actual));
  operand.tree = syntax::node_of(Kind::Unary, unary.place, std::move(operand.tree));
  operand.tree.operators = {op};
  return operand;
}

Operand MachineArithmetic::shift(Operator op, Operand left, Operand count, std::size_t wanted) {
  count = settled(std::move(count));
  const std::size_t of_left = wanted_of_left(op, count, wanted);
  if (!count.actual || count.actual->high >= int_bits) suits_javascript = false;
  Word word = word_for(op, left, count);
  // Where no type is named, a long shift shows that the code uses a wider one.
  while (!word.is_named && word.bits() > 0 && count.actual && count.actual->high >= word.bits()) {
    word.type.bits = word.bits() == widest_word ? 0 : 2 * word.bits();
    if (left.word.bits() > 0 && word.bits() > 0) left.word.type.bits = word.bits();
  }
  if (word.bits() > 0 && (!is_natural(count.actual) || count.actual->high >= word.bits())) {
    // Java, JavaScript and common processors take the count modulo the width.
    const text::Place place = count.tree.place;
    depart(left.tree.place.through(place));
    const Integer mask = word.bits() - 1;
    count = exactly(Operator::BitAnd, std::move(count),
                    {syntax::number_node(mask, place), Interval{mask, mask}});
  }
  if (op == Operator::ShiftLeft)
    return exactly(op, converted(std::move(left), word, of_left), std::move(count), word);
  const Word operand_word = op == Operator::ShiftUnsigned ? Word{{word.bits(), false}, true} : word;
  left = settled(converted(std::move(left), operand_word, of_left), of_left);
  return exactly(Operator::ShiftRight, std::move(left), std::move(count), word);
}

/// Machines round a quotient towards zero, and a remainder has the sign of the dividend.
Operand MachineArithmetic::divide(Operator op, Operand left, Operand right, std::size_t wanted) {
  const Word word = word_for(op, left, right);
  right = settled(converted(std::move(right), word, all_bits));
  const std::size_t of_left =
      needs_all_bits(op, left, right) ? all_bits : wanted_of_left(op, right, wanted);
  left = settled(converted(std::move(left), word, of_left), of_left);
  const bool is_signless = is_natural(left.actual) && is_natural(right.actual);
  const bool is_machines = left.is_whole && right.is_whole && (word.bits() > 0 || !is_textbook);
  const bool is_exact = op == Operator::Percent
                            ? is_signless
                            : is_script() || bounds_of(op, left.bounds, right.bounds);
  if (!is_machines || is_exact) return exactly(op, std::move(left), std::move(right), word);

  depart(left.tree.place.through(right.tree.place));
  if (is_signless) return exactly(Operator::FloorDivide, std::move(left), std::move(right), word);
  const std::array arguments = {left.bounds, right.bounds};
  Operand remainder = {called("rem", left.tree, right.tree)};
  remainder.bounds = remainder.actual = bounds_of(*remainder.tree.function, arguments, 0);
  remainder.word = word;
  if (op == Operator::Percent) return remainder;
  return exactly(Operator::FloorDivide,
                 exactly(Operator::Subtract, std::move(left), std::move(remainder)),
                 std::move(right), word);
}

}  // namespace hashproof::overflow
