#include "variable_graph.hpp"

#include <map>

#include "../compile/lower.hpp"
#include "../lists.hpp"
#include "../numbers/arithmetic.hpp"

namespace hashproof::probability {
namespace {

using compile::Id;
using compile::Term;
using compile::Unsupported;
using formula::Domain;
using formula::Value;

/// The sets that the entries of a member come from, if every choice of them is a member.
std::optional<std::vector<Domain>> entry_sets(const Domain& set) {
  if (const auto* tuples = set.as<Domain::Tuples>()) return tuples->parts;
  const auto* vectors = set.as<Domain::Vectors>();
  if (vectors == nullptr || vectors->shortest != vectors->longest) return std::nullopt;
  return std::vector(vectors->longest, vectors->parts[0]);
}

/// A member of the set. `choose` gives each of its independent parts, from the left.
template <class Member, class Choose>
Member assembled(const Domain& set, const Choose& choose) {
  const std::optional<std::vector<Domain>> sets = entry_sets(set);
  if (!sets) return choose(set);
  return Member(mapped(*sets, [&](const Domain& each) { return assembled<Member>(each, choose); }));
}

class VariableLowering {
 public:
  /// If `hides_family`, each hash value is an input of its own.
  VariableLowering(const Variable& variable, bool hides_family)
      : variable_(&variable), family_(variable.formula()), hides_family_(hides_family) {
    constexpr std::size_t most_nodes = std::size_t{1} << 17;
    terms_.graph.allow_nodes(most_nodes);
  }

  std::uint64_t operations() const { return terms_.operations() + inputs_; }

  VariableGraph run() try {
    if (!hides_family_ || variable_->statistic().reads_parameters) draw_functions();
    const std::optional<Variable::Part>& condition = variable_->condition();
    if (condition) terms_.guard = terms_.truth(lower(*condition));
    const Term quantity = terms_.graph.value(terms_.guard) == 0 ? terms_.graph.constant(0)
                                                                : lower(variable_->quantity());
    const Id numerator = quantity.numerator();
    return {std::move(terms_.graph), numerator, quantity.denominator(), terms_.guard, terms_.fault};
  } catch (const Error&) {
    throw Unsupported();  // it may lie in a branch that no function takes
  }

 private:
  struct Hashed {
    Id value;
    Id fault;
  };

  Id new_input(const Integer& low, const Integer& high) {
    return terms_.graph.input(compile::by_function, inputs_++, low, high);
  }

  void draw_functions() {
    if (family_ == nullptr || (!hides_family_ && !family_->shape().are_functions_counted))
      throw Unsupported();
    for (std::size_t i = 0; i < variable_->question().draws().size(); ++i) {
      const Term& function = functions_.emplace_back(assembled<Term>(
          family_->functions().tuples,
          [&](const Domain& set) { return terms_.member(set, new_input(0, set.size() - 1)); }));
      parameters_.insert(parameters_.end(), function.entries().begin(), function.entries().end());
    }
  }

  Term lower(const Variable::Part& part) {
    const auto calls = [this](const std::string& name, const Term& argument) -> Term {
      const std::optional<std::size_t> draw = variable_->question().draw_named(name);
      if (draw) {
        const std::optional<Domain>& values = variable_->question().source().shape().values;
        const Id bucket = hash(*draw, argument);
        return values ? terms_.member(*values, bucket) : bucket;
      }
      const std::optional<Value> call = terms_.constant(argument);
      if (!call) throw Unsupported();
      return terms_.of(variable_->inner_statistics()(*call));
    };
    return lower_expression(*part.program, *part.expression, {&parameters_, &part.values, calls},
                            terms_);
  }

  /// The same key is lowered once, and its faults count wherever it is read.
  Id hash(std::size_t draw, const Term& key) {
    const Shape& shape = variable_->question().source().shape();
    if (hides_family_) return new_input(shape.first_bucket, shape.last_bucket());
    std::vector<Id> name = {static_cast<Id>(draw)};
    append_nodes(key, name);
    auto known = hashed_.find(name);
    if (known == hashed_.end()) {
      const Id guard = std::exchange(terms_.guard, terms_.graph.constant(1));
      const Id fault = std::exchange(terms_.fault, terms_.graph.constant(0));
      const Id value = hash_anew(functions_[draw], key);
      terms_.guard = guard;
      known = hashed_.emplace(name, Hashed{value, std::exchange(terms_.fault, fault)}).first;
    }
    terms_.fail_if(known->second.fault);
    return known->second.value;
  }

  void append_nodes(const Term& key, std::vector<Id>& nodes) {
    if (!key.is_vector()) return nodes.push_back(terms_.whole(key));
    nodes.insert(nodes.end(), {compile::no_node, static_cast<Id>(key.entries().size())});
    for (const Term& entry : key.entries()) append_nodes(entry, nodes);
  }

  Id hash_anew(const Term& function, const Term& key) {
    const formula::Inputs& keys = family_->keys();
    if (const std::optional<Value> fixed = terms_.constant(key)) {
      if (const std::optional<Integer> index = family_->find_key(*fixed))
        return lower_value(*family_, terms_, terms_.of(keys.tuples.at(*index)), function);
      terms_.fail_if(terms_.graph.constant(1));
      return terms_.graph.constant(family_->first_bucket());
    }
    if (!keys.unfiltered.empty()) throw Unsupported();
    const Term tuple = keys.slots.size() == 1 ? Term(std::vector{key}) : key;
    return lower_value(*family_, terms_, confined_to(keys.tuples, tuple), function);
  }

  /// For a key that depends on the draw, as in g(h(0)).
  Term confined_to(const Domain& set, const Term& key) {
    compile::Graph& graph = terms_.graph;
    if (const auto* line = set.as<Domain::Progression>()) {
      const Id value =
          terms_.confined(terms_.whole(key), line->first, set.at(set.size() - 1).whole());
      const Id offset = graph.subtract(value, graph.constant(line->first));
      terms_.fail_if(terms_.truth(graph.modulo(offset, graph.constant(line->step))));
      return value;
    }
    const std::optional<std::vector<Domain>> sets = entry_sets(set);
    if (!sets || sets->size() != key.entries().size()) throw Unsupported();
    std::vector<Term> entries;
    entries.reserve(sets->size());
    for (const Domain& each : *sets)
      entries.push_back(confined_to(each, key.entries()[entries.size()]));
    return Term(std::move(entries));
  }

  const Variable* variable_;
  const formula::FormulaSource* family_;
  bool hides_family_;
  compile::Terms terms_;
  std::size_t inputs_ = 0;
  std::vector<Term> functions_;
  std::vector<Term> parameters_;
  std::map<std::vector<Id>, Hashed> hashed_;
};

}  // namespace

VariableGraph lower_variable(const Variable& variable, formula::Allowance& allowance) {
  constexpr double steps_per_term = 600;
  VariableLowering lowering(variable, false);
  try {
    VariableGraph lowered = lowering.run();
    allowance.spend(steps_per_term * static_cast<double>(lowering.operations()));
    return lowered;
  } catch (const Unsupported&) {
    allowance.spend(steps_per_term * static_cast<double>(lowering.operations()));
    throw;
  }
}

Functions functions_of(const Variable& variable, const compile::Case& inputs) {
  std::size_t number = 0;
  Functions functions(variable.question().draws().size());
  for (Value& function : functions) {
    function = assembled<Value>(variable.formula()->functions().tuples, [&](const Domain& set) {
      const auto chosen = inputs.find(number++);
      return set.at(chosen == inputs.end() ? 0 : chosen->second);
    });
  }
  return functions;
}

std::optional<std::pair<Rational, Rational>> bounds_of(const Variable& variable) try {
  const VariableGraph lowered = VariableLowering(variable, true).run();
  const compile::Node& node = lowered.graph[lowered.numerator];
  return std::pair(Rational(node.low, lowered.denominator),
                   Rational(node.high, lowered.denominator));
} catch (const Unsupported&) {
  return std::nullopt;
}

}  // namespace hashproof::probability
