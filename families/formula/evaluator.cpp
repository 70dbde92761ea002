#include "evaluator.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../numbers/arithmetic.hpp"
#include "../text/wording.hpp"
#include "code.hpp"
#include "functions.hpp"
#include "operators.hpp"
#include "ring.hpp"
#include "sets.hpp"

namespace hashproof::formula {

using text::Refusal;

namespace {

struct NotWhole : std::exception {};

}  // namespace

std::size_t position_in(std::size_t length, const Integer& index, bool from_end) {
  const Integer position = from_end && index < 0 ? index + length : index;
  if (position < 0 || position >= length) {
    throw Refusal(
        fmt::format("index {} is outside a vector of length {}", abbreviate(index), length),
        "Entries are numbered from 0. To count from 1, write x[i - 1].");
  }
  return wrap64(position);
}

std::size_t slice_end(std::size_t length, const Integer& index, bool from_end) {
  if (index < 0 && !from_end) return position_in(length, index, false);
  return wrap64(std::clamp(index < 0 ? index + length : index, Integer(0), Integer(length)));
}

Evaluator::Evaluator(std::size_t slots, Work work) : slots_(slots), work_(work) {}

const Value& Evaluator::get(std::size_t slot) const {
  if (slots_[slot].failure) std::rethrow_exception(slots_[slot].failure);
  return slots_[slot].value;
}

void Evaluator::set_step(std::size_t slot, const Expression& definition) {
  try {
    set(slot, (*this)(definition));
  } catch (const Refusal&) {
    slots_[slot].failure = std::current_exception();
  }
}

Value Evaluator::operator()(const Expression& expression) {
  if (expression.kind == Kind::Name) return get(expression.slot);
  try {
    return unplaced(expression);
  } catch (const Refusal& refusal) {
    throw refusal.at(expression.place);
  }
}

bool Evaluator::test(const Expression& condition) {
  const Value value = (*this)(condition);
  work_.charge(1 + product_cost(value, value));
  try {
    return is_true(value);
  } catch (const Refusal& refusal) {
    throw refusal.at(condition.place);
  }
}

std::vector<Value> Evaluator::each(const std::vector<Expression>& items) {
  auto values = mapped(items, [&](const Expression& item) { return (*this)(item); });
  work_.charge(1 + items.size());
  return values;
}

Value Evaluator::unplaced(const Expression& e) {
  const std::vector<Expression>& c = e.children;
  switch (e.kind) {
    case Kind::Vector: return Value(each(c));
    case Kind::Unary: {
      const Value operand = (*this)(c[0]);
      work_.charge(1 + product_cost(operand, operand));
      return apply(e.operators[0], operand);
    }
    case Kind::Chain: return chain(e);
    case Kind::Conditional: return (*this)(c[test(c[0]) ? 1 : 2]);
    case Kind::Call: {
      const std::vector<Value> arguments = each(c);
      if (!arguments[0].is_vector()) work_.charge(product_cost(arguments[0], arguments[0]));
      return within_limit(e.function->call(arguments, work_));
    }
    case Kind::Hash: return calls_(e.text, (*this)(c[0]));
    case Kind::Code: return call_code(e);
    case Kind::Index: {
      work_.charge(1);
      const Value vector = (*this)(c[0]);
      const std::vector<Value>& entries = vector.entries();
      return entries[position_in(entries.size(), (*this)(c[1]).whole(), c[1].is_negated_literal())];
    }
    case Kind::Slice: return slice(e);
    case Kind::Loop: return loop(e);
    default: return e.value;
  }
}

Value Evaluator::call_code(const Expression& e) {
  std::vector<Value> arguments = each(e.children);
  if (code_calls_) return code_calls_(*e.code, std::move(arguments));
  const double steps = e.code->grid_cost() + e.code->call_cost();
  work_.charge(static_cast<std::uint64_t>(steps / steps_per_operation));
  return e.code->call_once(arguments);
}

Value Evaluator::chain(const Expression& e) {
  const Level level = level_of(e.operators[0]);
  if (level == Level::And || level == Level::Or) {
    const bool decisive = level == Level::Or;
    for (const Expression& operand : e.children) {
      if (test(operand) == decisive) return Integer(decisive);
    }
    return Integer(!decisive);
  }
  const std::optional<EarlyModulus> early = early_modulus(e);
  if (!early) return operate(e, std::nullopt);
  try {
    if (early->is_last_resort) return operate(e, std::nullopt);
  } catch (const Refusal& refusal) {
    const text::Fault fault = refusal.parts().fault;
    if (fault != text::Fault::Unsupported && fault != text::Fault::PastLimit) throw;
    constexpr std::uint64_t cost_of_throwing = 200;
    work_.charge(cost_of_throwing);
  }
  return operate(e, early->position);
}

Value Evaluator::operate(const Expression& e, std::optional<std::size_t> modulus_at) {
  const Level level = level_of(e.operators[0]);
  const std::optional<Value> reduced = modulus_at ? reduced_early(e, *modulus_at) : std::nullopt;
  Value left = reduced ? *reduced : (*this)(e.children[0]);
  for (std::size_t i = reduced ? *modulus_at : 0; i < e.operators.size(); ++i) {
    Value right = (*this)(e.children[i + 1]);
    Value result = apply(e.operators[i], left, right, work_);
    if (level == Level::Comparison && !is_true(result)) return result;
    left = level == Level::Comparison ? std::move(right) : std::move(result);
  }
  return level == Level::Comparison ? Integer(1) : left;
}

std::optional<Value> Evaluator::reduced_early(const Expression& e, std::size_t modulus_at) try {
  const Value modulus = (*this)(e.children[modulus_at]);
  if (!modulus.is_whole() || modulus.whole() < 1) return std::nullopt;
  return residue_of_chain(e, modulus_at, modulus.whole());
} catch (const NotWhole&) {
  return std::nullopt;
}

Integer Evaluator::residue_of_chain(const Expression& e, std::size_t operands,
                                    const Integer& modulus) {
  Integer result = residue(e.children[0], modulus);
  for (std::size_t i = 1; i < operands; ++i) {
    result = floor_mod(
        apply(e.operators[i - 1], result, residue(e.children[i], modulus), work_).whole(), modulus);
  }
  return result;
}

Integer Evaluator::residue(const Expression& e, const Integer& modulus) {
  const bool is_ring = is_ring_operation(e);
  if (is_ring && e.kind == Kind::Unary) return floor_mod(-residue(e.children[0], modulus), modulus);
  if (e.is_chain(Level::Power)) {
    const Integer base = residue(e.children[0], modulus);
    const Value exponent = (*this)(e.children[1]);
    if (!exponent.is_whole() || exponent.whole() < 0) throw NotWhole();
    work_.charge(1 + (bit_length(exponent.whole()) * 4 * (1 + product_cost(modulus, modulus))));
    return pow_mod(base, exponent.whole(), modulus);
  }
  if (is_ring && e.kind == Kind::Chain) return residue_of_chain(e, e.children.size(), modulus);
  const Value value = is_ring ? loop(e, &modulus) : (*this)(e);
  if (!value.is_whole()) throw NotWhole();
  work_.charge(product_cost(value, modulus));
  return floor_mod(value.whole(), modulus);
}

Value Evaluator::slice(const Expression& e) {
  const Value vector = (*this)(e.children[0]);
  const std::vector<Value>& entries = vector.entries();
  const auto end_of = [&](const Expression& end, std::size_t otherwise) {
    return static_cast<std::ptrdiff_t>(
        end.present() ? slice_end(entries.size(), (*this)(end).whole(), end.is_negated_literal())
                      : otherwise);
  };
  const std::ptrdiff_t begin = end_of(e.children[1], 0);
  const std::ptrdiff_t end = std::max(begin, end_of(e.children[2], entries.size()));
  work_.charge(1 + static_cast<std::uint64_t>(end - begin));
  return Value(std::vector<Value>(entries.begin() + begin, entries.begin() + end));
}

Value Evaluator::loop(const Expression& e, const Integer* modulus) {
  const auto value_of = [&](const Expression& part) {
    return modulus != nullptr ? residue(part, *modulus) : (*this)(part);
  };
  const Expression& members = e.children[1];
  const Expression& filter = e.children[2];
  const bool is_fold = e.text == "fold";
  const bool is_extreme = e.text == "min" || e.text == "max";
  std::optional<Value> result;
  if (!is_extreme) result = is_fold ? value_of(e.children[3]) : Integer(e.text == "prod");

  const auto visit = [&](Value member) {
    work_.charge(member.leaves());
    set(e.slot, std::move(member));
    if (is_fold) set(e.slot + 1, *result);
    if (filter.present() && !test(filter)) return;
    Value term = value_of(e.children[0]);
    if (is_fold || !result) {
      result = std::move(term);
    } else if (is_extreme) {
      result = e.text == "min" ? std::min(*result, term) : std::max(*result, term);
      work_.charge(product_cost(*result, term));
    } else {
      result = apply(joining_operator(e.text), *result, term, work_);
      if (modulus != nullptr) result = floor_mod(result->whole(), *modulus);
    }
  };
  if (members.kind == Kind::Entries) {
    const Value vector = (*this)(members.children[0]);
    for (const Value& entry : vector.entries()) visit(entry);
  } else {
    const Domain set = build_set(members, std::ref(*this), work_);
    const std::uint64_t size = wrap64(std::min(set.size(), power_of_two(63)));
    work_.foresee(size);
    for (std::uint64_t index = 0; index < size; ++index) visit(set.at(index));
  }
  if (!result) throw Refusal(e.text + " has no terms", "Give it a set that is not empty.");
  return *result;
}

}  // namespace hashproof::formula
