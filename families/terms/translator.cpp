#include "translator.hpp"

#include <algorithm>

#include "../formula/functions.hpp"
#include "../lists.hpp"
#include "../numbers/arithmetic.hpp"
#include "arithmetic.hpp"
#include "divisibility.hpp"
#include "inequalities.hpp"
#include "loops.hpp"
#include "operations.hpp"
#include "polynomial.hpp"
#include "print.hpp"

namespace hashproof::terms {
namespace {

using formula::Expression;
using formula::Kind;
using formula::Level;
using formula::Operator;
using NameRole = formula::Resolved::Role;

bool has_name(const Expression& e, const std::string& name) {
  return std::ranges::count(names_in(e), name, &Expression::text) != 0;
}

/// The E of a hypothesis `name = E`.
const Expression* definition_in(const Expression& e, const std::string& name) {
  const bool defines = e.kind == Kind::Chain && e.operators == std::vector{Operator::Equal} &&
                       e.children[0].kind == Kind::Name && e.children[0].text == name &&
                       !has_name(e.children[1], name);
  return defines ? &e.children[1] : nullptr;
}

/// The E of a hypothesis `name mod E = 0`.
const Expression* divisor_in(const Expression& e, const std::string& name) {
  if (e.kind != Kind::Chain || e.operators != std::vector{Operator::Equal} ||
      e.children[1].kind != Kind::Literal || e.children[1].text != "0")
    return nullptr;
  const Expression& rest = e.children[0];
  const bool divides =
      rest.kind == Kind::Chain && rest.operators.size() == 1 &&
      (rest.operators[0] == Operator::Mod || rest.operators[0] == Operator::Percent) &&
      rest.children[0].kind == Kind::Name && rest.children[0].text == name &&
      !has_name(rest.children[1], name);
  return divides ? &rest.children[1] : nullptr;
}

bool says_even(const Expression& e, const std::string& name) {
  return e.kind == Kind::Call && e.text == "even" && e.children[0].kind == Kind::Name &&
         e.children[0].text == name;
}

bool has_variable(const Expression& e, const std::string& name) {
  return e.variable == name || std::ranges::any_of(e.children, [&](const auto& child) {
           return has_variable(child, name);
         });
}

void require_vector(const Meaning& meaning) {
  if (!meaning.length) throw Unsupported("a number stands where a vector is needed");
}

}  // namespace

bool is_short(Term count) {
  constexpr int longest_written = 32;
  return whole_number(count) && count->number <= longest_written;
}

Term number_in(const Meaning& meaning) {
  if (!meaning.number) throw Unsupported("a vector stands where the prover needs a number");
  return meaning.number;
}

Meaning vector_of(Store& store, std::vector<Meaning> entries) {
  const Term length = store.number(entries.size());
  return {.length = length, .at = [entries = std::move(entries)](Term position) -> Meaning {
            if (position.is(Op::Number)) return entries.at(wrap64(position->number.numerator()));
            std::vector<Term> numbers;
            for (const Meaning& each : entries) {
              numbers.push_back(each.number);
              if (!whole_number(each.number))
                throw Unsupported("a list of terms is read at a position that is not fixed");
            }
            return {lookup(position, numbers)};
          }};
}

Translator::Translator(Store& store, const formula::Resolved& formula, Loops loops,
                       const std::vector<Condition>& hypotheses)
    : store_(&store),
      formula_(&formula),
      loops_(loops),
      evaluator_(formula.slots()),
      meanings_(formula.slots()),
      is_computed_(formula.slots()) {
  compute_constants();
  declare_free_constants(hypotheses);
  outer_names_.emplace();
  for (const Condition& hypothesis : hypotheses) {
    try {
      assume(hypothesis.expression, hypothesis.text);
    } catch (const Unsupported&) {
      continue;
    }
  }
  outer_names_.reset();
}

void Translator::compute_constants() {
  constexpr std::size_t shortest_named = 17;
  for (const std::size_t slot : formula_->order()) {
    const formula::Resolved::Name& name = formula_->names()[slot];
    if (name.role != NameRole::Constant || !is_computable(name.clause->definition)) continue;
    const formula::Value value = evaluator_(name.clause->definition);
    evaluator_.set(slot, value);
    is_computed_[slot] = true;
    if (!value.is_whole() || bit_length(value.whole()) < shortest_named ||
        is_power_of_two(value.whole()) || name.text == "buckets")
      continue;
    store_->names.try_emplace(store_->number(value.whole()), name.text);
    if (!is_power_of_two(value.whole() - 1))
      store_->names.try_emplace(store_->number(value.whole() - 1), "(" + name.text + " - 1)");
  }
}

void Translator::declare_free_constants(const std::vector<Condition>& hypotheses) {
  std::vector<std::pair<std::size_t, const Expression*>> defined;
  for (std::size_t slot = 0; slot < formula_->names().size(); ++slot) {
    const formula::Resolved::Name& name = formula_->names()[slot];
    if (name.role != NameRole::Free) continue;
    const Term constant = store_->declare({name.text, Role::Constant, {.low = store_->number(1)}});
    store_->assume({Hypothesis::Says::NotNegative, constant - 1, ""});
    bind(slot, {constant});
    for (const Condition& hypothesis : hypotheses) {
      if (const Expression* definition = definition_in(hypothesis.expression, name.text))
        defined.emplace_back(slot, definition);
    }
  }
  for (std::size_t slot = 0; slot < formula_->names().size(); ++slot) {
    if (formula_->names()[slot].role == NameRole::Free) write_as_multiple(slot, hypotheses);
  }
  // A power of two must be seen to be one, which a pair of inequalities would hide.
  for (const auto& [slot, definition] : defined) {
    const Term value = outer_number(*definition);
    if (!is_integer(value)) continue;
    store_->assume({Hypothesis::Says::NotNegative, value - 1, ""});
    define(slot, value);
  }
}

void Translator::write_as_multiple(std::size_t slot, const std::vector<Condition>& hypotheses) {
  const std::string& text = formula_->names()[slot].text;
  for (const Condition& hypothesis : hypotheses) {
    const Expression* written = divisor_in(hypothesis.expression, text);
    if (written == nullptr && !says_even(hypothesis.expression, text)) continue;
    const Term divisor = written != nullptr ? outer_number(*written) : store_->number(2);
    if (!is_integer(divisor) || !is_positive(divisor)) continue;
    const Term times = store_->declare(
        {"(" + text + "/" +
             (divisor.is(Op::Polynomial) ? "(" + print(divisor) + ")" : print(divisor)) + ")",
         Role::Constant,
         {.low = store_->number(1)},
         {},
         store_->make({.op = Op::Div, .operands = {name(slot).number, divisor}})});
    store_->assume({Hypothesis::Says::NotNegative, times - 1, hypothesis.text});
    return define(slot, times * divisor);
  }
}

void Translator::define(std::size_t slot, Term value) {
  for (const Term difference : {value - name(slot).number, name(slot).number - value})
    store_->assume({Hypothesis::Says::NotNegative, difference, ""});
  bind(slot, {value});
}

void Translator::assume(const Expression& condition, const std::string& text) {
  using Says = Hypothesis::Says;
  if (condition.is_chain(Level::And)) {
    for (const Expression& part : condition.children) assume(part, text);
  } else if (condition.kind == Kind::Call && condition.text == "prime") {
    const Term prime = whole(condition.children[0]);
    store_->assume({Says::Prime, prime, text});
    store_->assume({Says::NotNegative, prime - 2, text});
  } else if (condition.kind == Kind::Call && condition.text == "odd") {
    store_->assume({Says::Odd, whole(condition.children[0]), text});
  }
  for (std::size_t i = 0; condition.is_chain(Level::Comparison) && i < condition.operators.size();
       ++i) {
    const Term difference = number(condition.children[i]) - number(condition.children[i + 1]);
    const std::optional<Fraction> fraction = as_fraction(difference);
    if (!fraction) continue;
    const Term excess = as_whole(is_integer(difference) ? difference : fraction->numerator);
    const auto holds = [&](Term term) {
      if (!term.is(Op::Number)) store_->assume({Says::NotNegative, term, text});
    };
    switch (condition.operators[i]) {
      case Operator::Less: holds(-excess - 1); break;
      case Operator::LessEqual: holds(-excess); break;
      case Operator::Greater: holds(excess - 1); break;
      case Operator::GreaterEqual: holds(excess); break;
      case Operator::Equal:
        holds(excess);
        holds(-excess);
        break;
      default:
        if (is_not_negative(excess)) holds(excess - 1);
    }
  }
  // Of the primes, only 2 is even.
  for (const Hypothesis& known : std::vector(store_->hypotheses())) {
    if (known.says == Says::Odd && at_most(store_->number(2), known.term) &&
        !at_most(store_->number(3), known.term))
      store_->assume({Says::NotNegative, known.term - 3, known.text});
  }
}

bool Translator::is_computable(const Expression& e) const {
  if (outer_names_ && (e.kind == Kind::Name || e.kind == Kind::Loop)) return false;
  if (e.kind == Kind::Name) {
    const bool is_inner_variable = e.slot >= formula_->names().size() && !meanings_[e.slot];
    return is_computed_[e.slot] || is_inner_variable;
  }
  return std::ranges::all_of(e.children, [&](const auto& child) { return is_computable(child); });
}

void Translator::bind(std::size_t slot, Meaning meaning) {
  const std::optional<Integer> known = whole_number(meaning.number);
  is_computed_[slot] = known.has_value();
  if (known) evaluator_.set(slot, *known);
  meanings_[slot] = std::move(meaning);
}

void Translator::unbind(std::size_t slot) {
  is_computed_[slot] = false;
  meanings_[slot].reset();
}

Meaning Translator::name(std::size_t slot) {
  constexpr std::size_t longest_chain = 100;
  if (meanings_[slot]) return *meanings_[slot];
  if (is_computed_[slot]) return of_value(evaluator_.get(slot));
  const formula::Resolved::Name& named = formula_->names().at(slot);
  if (named.role == NameRole::Input) throw Unsupported(named.text + " is not a constant");
  if (++depth_ > longest_chain) throw Unsupported("the formula is too deep for the prover");
  const auto outer = std::exchange(outer_names_, std::nullopt);
  try {
    meanings_[slot] = meaning(named.clause->definition);
  } catch (const Unsupported&) {
    outer_names_ = outer;
    throw;
  }
  outer_names_ = outer;
  --depth_;
  return *meanings_[slot];
}

Meaning Translator::of_value(const formula::Value& value) {
  if (value.is_vector()) {
    std::vector<Meaning> entries;
    for (const formula::Value& each : value.entries()) entries.push_back(of_value(each));
    return vector_of(*store_, std::move(entries));
  }
  const std::optional<Rational> fraction = value.real().to_rational();
  if (!fraction) throw Unsupported("the prover has no rule for irrational numbers");
  return {store_->number(*fraction)};
}

Term Translator::outer_number(const Expression& e, std::map<std::string, Term> others) {
  outer_names_ = std::move(others);
  const Term result = number(e);
  outer_names_.reset();
  return result;
}

Term Translator::outer_name(const Expression& e) {
  const std::optional<std::size_t> slot = formula_->find(e.text);
  if (slot && formula_->names()[*slot].is_constant()) return number_in(name(*slot));
  const auto other = outer_names_->find(e.text);
  if (other == outer_names_->end()) throw Unsupported(e.text + " is not a constant");
  return other->second;
}

Term Translator::number(const Expression& e) { return number_in(meaning(e)); }
Term Translator::whole(const Expression& e) { return as_whole(number(e)); }
Term Translator::truth(const Expression& e) { return truth_of(number(e)); }

Meaning Translator::meaning(const Expression& e) {
  store_->charge(1);
  if (is_computable(e)) return of_value(evaluator_(e));
  const std::vector<Expression>& c = e.children;
  switch (e.kind) {
    case Kind::Name: return outer_names_ ? Meaning{outer_name(e)} : name(e.slot);
    case Kind::Vector: {
      return vector_of(*store_, mapped(c, [&](const Expression& each) { return meaning(each); }));
    }
    case Kind::Unary: return {apply(e.operators[0], number(c[0]))};
    case Kind::Chain: return {chain(e)};
    case Kind::Conditional: {
      const Term condition = truth(c[0]);
      if (condition.is(Op::Number)) return meaning(c[condition.is(0) ? 2 : 1]);
      const Term then = whole(c[1]);
      return {choice(condition, then, whole(c[2]))};
    }
    case Kind::Call: return {call(e)};
    case Kind::Index: return element(e);
    case Kind::Slice: return slice(e);
    default:
      if (e.kind != Kind::Loop || outer_names_) throw Unsupported("the prover cannot read this");
      return {translate_loop(*this, e)};
  }
}

Term Translator::chain(const Expression& e) {
  const bool compares = e.is_chain(Level::Comparison);
  Term left = number(e.children[0]);
  Term all_hold = store_->number(1);
  for (std::size_t i = 0; i < e.operators.size(); ++i) {
    const Term right = number(e.children[i + 1]);
    const Term result = apply(e.operators[i], left, right);
    if (compares) all_hold = all_hold * result;
    left = compares ? right : result;
  }
  return compares ? all_hold : left;
}

Meaning Translator::element(const Expression& e) {
  const Meaning vector = meaning(e.children[0]);
  require_vector(vector);
  Term position = whole(e.children[1]);
  if (e.children[1].is_negated_literal() && !position.is(0)) position = position + vector.length;
  require_shown(is_below(position, vector.length), "the index {} is within its vector", position);
  return vector.at(position);
}

Meaning Translator::slice(const Expression& e) {
  const Meaning vector = meaning(e.children[0]);
  require_vector(vector);
  const auto end_of = [&](const Expression& end, Term otherwise) {
    if (!end.present()) return otherwise;
    const Term position = whole(end);
    return end.is_negated_literal() && !position.is(0) ? position + vector.length : position;
  };
  const Term begin = end_of(e.children[1], store_->number(0));
  const Term end = end_of(e.children[2], vector.length);
  require_shown(is_not_negative(begin) && at_most(begin, end) && at_most(end, vector.length),
                "the slice from {} is within its vector", begin);
  return {.length = end - begin,
          .at = [at = vector.at, begin](Term position) { return at(begin + position); }};
}

Term Translator::call(const Expression& e) {
  std::vector<Meaning> arguments;
  for (const Expression& argument : e.children) arguments.push_back(meaning(argument));
  if (e.text == "len" || formula::is_loop_name(e.text)) {
    const Meaning vector = arguments.size() == 1 ? arguments[0] : vector_of(*store_, arguments);
    require_vector(vector);
    return e.text == "len" ? vector.length : total_of(*this, e.text, vector, arguments.size() > 1);
  }
  return call_function(e.text, mapped(arguments, number_in));
}

bool Translator::writes_out(Term count) const {
  return count.is(0) || count.is(1) || (loops_ == Loops::WrittenOut && is_short(count));
}

Term Translator::new_index(Term count) {
  const std::string_view letters = "ijkn";
  for (;; ++indices_named_) {
    std::string name(1, letters[indices_named_ % letters.size()]);
    if (indices_named_ >= letters.size()) name += std::to_string(indices_named_ / letters.size());
    const formula::Formula& all = formula_->formula();
    const auto is_variable = [&](const formula::Clause& c) {
      return has_variable(c.definition, name);
    };
    if (formula_->find(name) || has_variable(all.body, name) ||
        std::ranges::any_of(all.clauses, is_variable))
      continue;
    ++indices_named_;
    return store_->index(name, count);
  }
}

}  // namespace hashproof::terms
