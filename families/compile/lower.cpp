#include "lower.hpp"

#include "../formula/functions.hpp"
#include "../formula/ring.hpp"
#include "../formula/sets.hpp"
#include "../lists.hpp"
#include "../numbers/arithmetic.hpp"
#include "term.hpp"

namespace hashproof::compile {
namespace {

using formula::Expression;
using formula::Kind;
using formula::Level;
using formula::Operator;
using formula::Value;

struct NotWhole : std::exception {};

/// Follows formula::Evaluator, taking both sides of each branch under a guard.
class Lowering {
 public:
  Lowering(const formula::Program& program, Terms& terms)
      : program_(&program), terms_(&terms), slots_(program.slots()) {}

  /// A question loops over many keys, so it may take more work than one hash value.
  Term run_beside(const Expression& e, const Surroundings& surroundings) {
    surroundings_ = &surroundings;
    work_ = formula::Work(std::uint64_t{1} << 22);
    for (std::size_t slot = 0; slot < surroundings.inputs->size(); ++slot)
      slots_[slot] = {(*surroundings.inputs)[slot]};
    return lower(e);
  }

  void set_inputs(const formula::Inputs& inputs, const Term& tuple) {
    for (std::size_t i = 0; i < inputs.slots.size(); ++i)
      slots_[inputs.slots[i]] = {tuple.entries()[i]};
  }

  Term run() {
    const Id no_fault = terms_->fault;
    for (const std::size_t slot : program_->steps()) {
      const Term value = lower(program_->names()[slot].clause->definition);
      slots_[slot] = {value, std::exchange(terms_->fault, no_fault)};
    }
    return lower(program_->formula().body);
  }

 private:
  struct Slot {
    std::optional<Term> term;
    /// Where a step has no value.
    Id fault = no_node;
  };

  Graph& graph() { return terms_->graph; }

  Term lower(const Expression& e) {
    work_.charge(1);
    const std::vector<Expression>& c = e.children;
    switch (e.kind) {
      case Kind::Literal: return terms_->of(e.value);
      case Kind::Name: return read(e.slot);
      case Kind::Vector: return vector(each(c));
      case Kind::Unary: return terms_->apply(e.operators[0], lower(c[0]));
      case Kind::Chain: return chain(e);
      case Kind::Conditional: return conditional(e);
      case Kind::Call: return call(e);
      case Kind::Hash:
        if (surroundings_ == nullptr) throw Unsupported();
        return surroundings_->calls(e.text, lower(c[0]));
      case Kind::Index: return index(e);
      case Kind::Slice: return slice(e);
      case Kind::Loop: return loop(e);
      default: throw Unsupported();
    }
  }

  Term read(std::size_t slot) {
    Slot& entry = slots_[slot];
    const formula::Evaluator& constants =
        surroundings_ != nullptr ? *surroundings_->constants : program_->constants();
    if (!entry.term) entry.term = terms_->of(constants.get(slot));
    if (entry.fault != no_node) terms_->fail_if(entry.fault);
    return *entry.term;
  }

  std::vector<Term> each(const std::vector<Expression>& items) {
    return mapped(items, [&](const Expression& item) { return lower(item); });
  }

  /// A vector of vectors could double in a fold until it passes its limit, so it is left out.
  static Term vector(std::vector<Term> entries) {
    for (const Term& entry : entries) {
      if (entry.is_vector() && !entry.entries().empty() && entry.entries()[0].is_vector())
        throw Unsupported();
    }
    return Term(std::move(entries));
  }

  Value constant(const Expression& e) {
    const std::optional<Value> value = terms_->constant(lower(e));
    if (!value) throw Unsupported();
    return *value;
  }

  template <class Body>
  auto guarded(Id flag, Body body) {
    const Id outer = std::exchange(terms_->guard, graph().bitwise(Op::And, terms_->guard, flag));
    auto result = body();
    terms_->guard = outer;
    return result;
  }

  Term conditional(const Expression& e) {
    const Id flag = terms_->truth(lower(e.children[0]));
    if (const auto fixed = graph().value(flag)) return lower(e.children[*fixed == 1 ? 1 : 2]);
    const Term then = guarded(flag, [&] { return lower(e.children[1]); });
    const Term otherwise = guarded(graph().negation(flag), [&] { return lower(e.children[2]); });
    return terms_->select(flag, then, otherwise);
  }

  Term chain(const Expression& e) {
    const std::optional<formula::EarlyModulus> early = early_modulus(e);
    if (!early) return operate(e, std::nullopt);
    if (!early->is_last_resort) return operate(e, early->position);
    const Id guard = terms_->guard;
    const Id fault = terms_->fault;
    try {
      return operate(e, std::nullopt);
    } catch (const Unsupported&) {
      terms_->guard = guard;
      terms_->fault = fault;
      return operate(e, early->position);
    }
  }

  Term operate(const Expression& e, std::optional<std::size_t> modulus_at) {
    const Level level = level_of(e.operators[0]);
    const std::optional<Term> reduced = modulus_at ? reduced_early(e, *modulus_at) : std::nullopt;
    Term left = reduced ? *reduced : lower(e.children[0]);
    if (level > Level::Comparison) {
      for (std::size_t i = reduced ? *modulus_at : 0; i < e.operators.size(); ++i) {
        left = terms_->apply(e.operators[i], left, lower(e.children[i + 1]));
      }
      return left;
    }
    // `open` marks the lanes that are still undecided.
    const auto stays_open = [&](const Term& term) {
      return level == Level::Or ? graph().negation(terms_->truth(term)) : terms_->truth(term);
    };
    Id open = level == Level::Comparison ? graph().constant(1) : stays_open(left);
    for (std::size_t i = 0; i < e.operators.size() && graph().value(open) != 0; ++i) {
      const Term right = guarded(open, [&] { return lower(e.children[i + 1]); });
      const Term test =
          level == Level::Comparison ? terms_->apply(e.operators[i], left, right) : right;
      open = graph().bitwise(Op::And, open, stays_open(test));
      left = right;
    }
    return level == Level::Or ? graph().negation(open) : open;
  }

  std::optional<Term> reduced_early(const Expression& e, std::size_t modulus_at) {
    const std::optional<Value> modulus = terms_->constant(lower(e.children[modulus_at]));
    if (!modulus || !modulus->is_whole() || modulus->whole() < 1) return std::nullopt;
    const Id guard = terms_->guard;
    const Id fault = terms_->fault;
    try {
      return graph().modulo(congruent_chain(e, modulus_at, modulus->whole()),
                            graph().constant(modulus->whole()));
    } catch (const NotWhole&) {
      terms_->guard = guard;
      terms_->fault = fault;
      return std::nullopt;
    }
  }

  Id congruent_chain(const Expression& e, std::size_t operands, const Integer& modulus) {
    Id result = congruent(e.children[0], modulus);
    for (std::size_t i = 1; i < operands; ++i) {
      result = terms_->apply_modulo(e.operators[i - 1], result, congruent(e.children[i], modulus),
                                    modulus);
    }
    return result;
  }

  /// Some number with the expression's residue.
  Id congruent(const Expression& e, const Integer& modulus) {
    const auto whole = [](const Term& term) {
      return term.denominator() == 1 ? term.numerator() : throw NotWhole();
    };
    if (!is_ring_operation(e)) return whole(lower(e));
    if (e.kind == Kind::Loop) return whole(loop(e, &modulus));
    if (e.kind == Kind::Unary)
      return graph().subtract(graph().constant(0), congruent(e.children[0], modulus));
    if (!e.is_chain(Level::Power)) return congruent_chain(e, e.children.size(), modulus);
    const Id base = congruent(e.children[0], modulus);
    const Id exponent = whole(lower(e.children[1]));
    if (graph()[exponent].low < 0) throw NotWhole();
    return terms_->apply_modulo(Operator::Power, base, exponent, modulus);
  }

  Term call(const Expression& e) {
    // floor(a / b) needs no fraction, so b may vary.
    const Expression& argument = e.children[0];
    if (e.text != "floor" || argument.kind != Kind::Chain ||
        argument.operators.back() != Operator::Divide) {
      return terms_->call(*e.function, each(e.children));
    }
    Expression quotient = argument;
    quotient.operators.back() = Operator::FloorDivide;
    return chain(quotient);
  }

  Term index(const Expression& e) {
    const Term vector = lower(e.children[0]);
    const std::vector<Term>& entries = vector.entries();
    if (entries.empty()) throw Unsupported();
    Id position = terms_->whole(lower(e.children[1]));
    if (e.children[1].is_negated_literal() && graph().value(position) != 0) {
      position = graph().add(position, graph().constant(entries.size()));
    }
    return terms_->pick(terms_->confined(position, 0, entries.size() - 1), entries);
  }

  Term slice(const Expression& e) {
    const Term vector = lower(e.children[0]);
    const std::vector<Term>& entries = vector.entries();
    const auto end_of = [&](const Expression& end, std::size_t otherwise) {
      return end.present() ? formula::slice_end(entries.size(), constant(end).whole(),
                                                end.is_negated_literal())
                           : otherwise;
    };
    const std::size_t begin = end_of(e.children[1], 0);
    const std::size_t end = std::max(begin, end_of(e.children[2], entries.size()));
    work_.charge(end - begin);
    const auto part = std::span(entries).subspan(begin, end - begin);
    return Term(std::vector(part.begin(), part.end()));
  }

  std::vector<Term> members(const Expression& set) {
    if (set.kind == Kind::Entries) return lower(set.children[0]).entries();
    const formula::Domain domain =
        build_set(set, [&](const Expression& e) { return constant(e); }, work_);
    work_.foresee(wrap64(std::min(domain.size(), power_of_two(63))));
    std::vector<Term> terms;
    for (Integer index = 0; index < domain.size(); index += 1)
      terms.push_back(terms_->of(domain.at(index)));
    return terms;
  }

  Term loop(const Expression& e, const Integer* modulus = nullptr) {
    const auto value_of = [&](const Expression& part) {
      return modulus != nullptr ? congruent(part, *modulus) : lower(part);
    };
    const bool is_fold = e.text == "fold";
    const bool is_extreme = e.text == "min" || e.text == "max";
    std::optional<Term> result;
    if (!is_extreme)
      result = is_fold ? value_of(e.children[3]) : graph().constant(e.text == "prod" ? 1 : 0);
    for (const Term& member : members(e.children[1])) {
      slots_[e.slot] = {member};
      if (is_fold) slots_[e.slot + 1] = {result};
      const Id kept =
          e.children[2].present() ? terms_->truth(lower(e.children[2])) : graph().constant(1);
      if (graph().value(kept) == 0) continue;
      if (!result && !graph().value(kept)) throw Unsupported();
      const Term next = guarded(kept, [&] {
        Term term = value_of(e.children[0]);
        if (is_fold || !result) return term;
        if (modulus != nullptr)
          return Term(terms_->apply_modulo(formula::joining_operator(e.text), result->numerator(),
                                           term.numerator(), *modulus));
        return terms_->call(*formula::find_function(e.text), {*result, term});
      });
      result = result ? terms_->select(kept, next, *result) : next;
    }
    if (!result) throw Unsupported();
    return *result;
  }

  const formula::Program* program_;
  Terms* terms_;
  const Surroundings* surroundings_ = nullptr;
  std::vector<Slot> slots_;
  formula::Work work_{std::uint64_t{1} << 18};
};

}  // namespace

Id lower_value(const formula::PlainFamily& family, Terms& terms, const Term& key,
               const Term& function) {
  Lowering lowering(family.program(), terms);
  lowering.set_inputs(family.keys(), key);
  lowering.set_inputs(family.functions(), function);
  Term value = lowering.run();
  if (const auto& buckets = family.scattered_buckets()) value = terms.index_in(*buckets, value);
  return terms.confined(terms.whole(value), family.first_bucket(), family.last_bucket());
}

Term lower_expression(const formula::Program& program, const Expression& expression,
                      const Surroundings& surroundings, Terms& terms) {
  return Lowering(program, terms).run_beside(expression, surroundings);
}

Symbolic lower_symbolic(const formula::PlainFamily& family, const Value& key, bool is_fixed) try {
  if (!family.functions().unfiltered.empty()) throw Unsupported();
  Terms terms;
  Symbolic result;
  const formula::Domain& functions = family.functions().tuples;
  std::vector<formula::Domain> key_sets;
  const Term key_term =
      is_fixed ? terms.of(key) : terms.inputs(family.declared_keys(), key, by_key, key_sets);
  const Term function =
      terms.inputs(functions, functions.at(0), by_function, result.parameter_sets);
  // With a choice of lengths, the inputs cover only some of the functions.
  Integer choices = 1;
  for (const formula::Domain& set : result.parameter_sets) choices *= set.size();
  result.value = lower_value(family, terms, key_term, function);
  if (choices != functions.size() || terms.graph.value(terms.fault) != 0) throw Unsupported();
  result.graph = std::move(terms.graph);
  return result;
} catch (const Error&) {
  throw Unsupported();
}

Lowered lower(const formula::PlainFamily& family, const formula::Domain& keys,
              const Coding& coding) try {
  Terms terms;
  Graph& graph = terms.graph;
  const formula::Domain& functions = family.functions().tuples;
  const Term key = terms.member(keys, graph.index(Op::KeyIndex, keys.size()));
  const Id value =
      lower_value(family, terms, key,
                  terms.member(functions, graph.index(Op::FunctionIndex, functions.size())));
  const Id code = graph.subtract(value, graph.constant(coding.origin));
  std::vector<Id> outputs;
  for (std::size_t limb = 0; limb < coding.limbs(); ++limb) {
    outputs.push_back(graph.low_bits(graph.shift_right(code, 32 * limb), 32));
  }
  outputs.push_back(terms.fault);
  return {std::move(graph), std::move(outputs)};
} catch (const Error&) {
  // It may lie in a branch that no key takes.
  throw Unsupported();
}

}  // namespace hashproof::compile
