#include "context.hpp"

#include <algorithm>

#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/terms/fields.hpp"
#include "../../../families/terms/inequalities.hpp"
#include "../../../families/terms/polynomial.hpp"
#include "names.hpp"

namespace hashproof::coq {
namespace {

using formula::Expression;
using formula::Kind;

/// Coq tests numbers of up to so many bits by trial division, in under a second.
constexpr std::size_t most_bits_tested = 33;
/// It lists a set of up to so many members, if no lemma describes it.
constexpr int most_listed = 1 << 13;

const Expression& set_of_entries(const Expression& set) {
  return set.kind == Kind::Vectors ? set_of_entries(set.children[0]) : set;
}

bool tests_primes(const Expression& e) {
  return (e.kind == Kind::Call && (e.text == "prime" || e.text == "gcd")) ||
         std::ranges::any_of(e.children, tests_primes);
}

}  // namespace

Context::Context(calculus::Setting& setting, const FormulaText& typed, TermText& normal,
                 Speller& speller)
    : setting_(&setting), typed_(&typed), normal_(&normal), speller_(&speller) {}

/// Within a loop over an input, the loop's variables count as inputs.
bool Context::has_input(const Expression& e, bool is_in_loop) const {
  const auto& names = typed_->family().names();
  return std::ranges::any_of(names_in(e), [&](const Expression* name) {
    if (name->slot >= names.size()) return is_in_loop;
    return name->text != "buckets" && !names[name->slot].is_constant();
  });
}

/// No lemma compares a filter on keys with the prover's term, and Z would round its fractions.
void Context::require_unrounded(const Expression& e, bool is_in_loop) {
  if (e.is_chain(formula::Level::Power)) {
    const Expression& exponent = e.children[1];
    if (has_input(exponent, is_in_loop) || !is_not_negative(speller_->whole(exponent).term()))
      throw Unexportable("a power in a filter may have a negative exponent");
  }
  const bool takes_fractions =
      is_field_operation(e) || (e.kind == Kind::Call && (e.text == "floor" || e.text == "ceil"));
  for (const Expression& child : e.children) {
    if (!takes_fractions && typed_->is_fraction(child))
      throw Unexportable(fmt::format("`{}` in a filter may be a fraction", print(child)));
  }
}

/// For the largest parts that are whole numbers in the constants.
void Context::add_equations(const Expression& e, Script& script, bool is_in_loop) {
  const bool is_number = e.kind == Kind::Unary || e.kind == Kind::Chain ||
                         e.kind == Kind::Conditional || e.kind == Kind::Loop ||
                         (e.kind == Kind::Call && e.text != "prime");
  const bool is_test =
      e.is_condition() || (e.kind == Kind::Call && (e.text == "odd" || e.text == "even"));
  if (has_input(e, is_in_loop)) {
    require_unrounded(e, is_in_loop);
  } else if (is_number && !is_test) {
    if (stated_.insert(typed_->whole(e).text).second) speller_->add_equation(e, script);
    return;
  }
  for (const Expression& child : e.children)
    add_equations(child, script, is_in_loop || e.kind == Kind::Loop);
}

Script Context::constants(const Theorem& theorem) {
  const formula::Resolved& family = typed_->family();
  using NameRole = formula::Resolved::Role;
  Script script;
  for (const std::size_t slot : family.order()) {
    const formula::Resolved::Name& name = family.names()[slot];
    if (name.role == NameRole::Constant) speller_->add_step(slot, script);
    if (name.role != NameRole::Free) continue;
    const Code value = text(number_in(setting_->translator().name(slot)));
    if (value.text != identifier(name.text))
      script.add("have ? : {} by has_hypothesis.", infix({identifier(name.text)}, "=", value).text);
  }
  for (const Expression& hypothesis : theorem.hypotheses()) add_equations(hypothesis, script);
  for (const terms::Hypothesis& each : setting_->store().hypotheses()) {
    using Says = terms::Hypothesis::Says;
    if (each.term.is(Op::Number) || (each.says == Says::NotNegative && each.text.empty())) continue;
    const Code term = text(each.term);
    const Code fact = each.says == Says::Prime ? call("prime", {term})
                      : each.says == Says::Odd
                          ? infix(infix(term, "mod", numeral(2)), "=", numeral(1))
                          : infix(numeral(0), "<=", term);
    if (stated_.insert(fact.text).second)
      script.add("have ? : {} by {}.", fact.text,
                 each.says == Says::Prime ? "has_prime" : "has_hypothesis");
  }
  const formula::Clause* clause = family.buckets_clause();
  if (clause == nullptr || clause->is_set) {
    const Spelled buckets = speller_->whole(theorem.buckets());
    script.add("have ? : {}.", infix({"buckets"}, "=", buckets.code).text);
    script.goal([&] { script.add("unfold buckets.").append(buckets.script()); });
  }
  return script;
}

void Context::add_set(const Code& set, const terms::Values& values, bool is_listed,
                      Script& script) {
  if (!stated_.insert(set.text).second) return;
  if (is_listed && (!whole_number(values.high - values.low) || !whole_number(values.count) ||
                    (values.are_primes && (values.high - values.low)->number > most_listed))) {
    throw Unexportable(
        fmt::format("Coq would have to count the members of `{}` one by one", set.text));
  }
  if (values.step) {
    script.add("have ? : stepping {} {} {} {} by {}.", set, text(values.low), text(values.step),
               text(values.count), is_listed ? "in_listed_steps" : "in_steps");
  }
  script.add("have ? : spread {} {} {} {} by {}.", set, text(values.low), text(values.high),
             text(values.count),
             values.step ? "spread_in_steps" : "apply: spread_computed; evaluated");
  if (values.are_primes)
    script.add("have ? : primes_from {} {} by apply: primes_computed; evaluated.", text(values.low),
               set);
}

Code Context::space_of(const Symbol& parameter, const Code& set, Script& script) {
  const Recoding* parts = normal_->recoding(parameter);
  if (parts == nullptr) return call("one_number", {set});
  const Term origin = parts->first->origin;
  const terms::Values& values = parts->first->values;
  if (origin.is(Op::NthPrime)) {
    const Code primes = call("map", {{"nth_prime"}, set});
    add_set(primes, values, true, script);
    return call("by_rank", {set, {"nth_prime"}});
  }
  if (origin.is(Op::And)) {
    const Code mask = text(origin[0].is(Op::Number) ? origin[0] : origin[1]);
    const Code kept = call("masked_values", {set, mask});
    script.add("have ? : spread {} 0 {} {} by spread_by_mask.", kept, text(values.high),
               text(values.count));
    const Code rest = call("masked_values", {set, call("Z.lnot", {mask})});
    return call("recoded",
                {set,
                 call("both", {space_of(*parts->first, kept, script), call("one_number", {rest})}),
                 call("to_masked", {mask}),
                 {"from_masked"}});
  }
  Codes halves;
  for (const Symbol* half : {parts->first, parts->second}) {
    const Code own = call("below", {text(half->values.count)});
    add_set(own, half->values, false, script);
    halves.push_back(space_of(*half, own, script));
  }
  const Code size = text(origin[1]);
  return call("recoded",
              {set, call("both", halves), call("to_halves", {size}), call("from_halves", {size})});
}

Script Context::sets() {
  const formula::Resolved& family = typed_->family();
  Script script;
  for (const formula::Resolved::Name& name : family.names()) {
    if (name.role != formula::Resolved::Role::Input || name.text == "buckets") continue;
    add_equations(name.clause->definition, script);
    add_equations(name.clause->filter, script);
    const Expression& set = set_of_entries(name.clause->definition);
    const Term order = set.kind == Kind::Units ? speller_->whole(set.children[0]).term() : Term();
    if (whole_number(order) && is_prime(order)) prime_orders_.insert({false, order});
  }
  std::optional<Code> space;
  for (std::size_t i = 0; i < normal_->parameters().size(); ++i) {
    const Symbol& parameter = *normal_->parameters()[i];
    const std::size_t slot = family.parameter_slots()[i];
    const formula::Clause& clause = *family.names()[slot].clause;
    const Expression& entries = set_of_entries(clause.definition);
    const Code set = parameter.lengths.empty() ? typed_->set_of(slot) : typed_->set(entries);
    const bool is_short =
        whole_number(parameter.values.count) && parameter.values.count->number <= most_listed &&
        whole_number(parameter.values.high) && parameter.values.high->number <= most_listed;
    const bool has_filter = clause.filter.present() || entries.kind == Kind::Units;
    add_set(set, parameter.values,
            entries.kind == Kind::Listed || !parameter.values.step || (has_filter && is_short) ||
                tests_primes(clause.filter),
            script);
    Code own = space_of(parameter, set, script);
    std::vector<const Expression*> lengths;
    for (const Expression* each = &clause.definition; each != &entries;
         each = each->children.data())
      lengths.insert(lengths.begin(), &each->children[1]);
    for (const Expression* length : lengths) {
      if (length->kind == Kind::Range) throw Unexportable("a parameter has a range of lengths");
      own = call("many", {typed_->whole(*length), own});
    }
    space = space ? call("both", {*space, own}) : own;
  }
  return script.add("pose draws := {}.", space ? space->text : "no_numbers");
}

Script Context::fields(const std::set<Ring>& rings, std::vector<Assumption>& assumptions) {
  const formula::Resolved& family = typed_->family();
  std::set<Ring> all = rings;
  all.insert(prime_orders_.begin(), prime_orders_.end());
  Script script;
  for (const Ring& ring : all) {
    const std::string property = ring.is_binary ? "irreducible" : "prime";
    Assumption assumption = {"", property, *whole_number(ring.modulus), ""};
    if (bit_length(assumption.number) <= most_bits_tested) {
      script.add("have ? : {} {} by apply{}; evaluated.", property, text(ring.modulus),
                 ring.is_binary ? ": irreducible_computed" : "/is_primeP");
      continue;
    }
    for (const std::size_t slot : family.order()) {
      const formula::Resolved::Name& name = family.names()[slot];
      if (name.role == formula::Resolved::Role::Constant && assumption.constant.empty() &&
          !typed_->is_fraction(name.clause->definition) &&
          setting_->translator().name(slot).number == ring.modulus)
        assumption.constant = name.text;
    }
    assumption.name = assumption.constant.empty()
                          ? fmt::format("modulus{}_is_{}", assumptions.size() + 1, property)
                          : fmt::format("{}_is_{}", identifier(assumption.constant), property);
    script.add("have ? : {} {} by has_number {}.", property, text(ring.modulus), assumption.name);
    assumptions.push_back(std::move(assumption));
  }
  return script;
}

/// Adds `2^whole op 2^gap * product`, with the number on the side where it is whole.
void Context::relate(Term whole, std::string_view op, const Integer& gap, const Code& product,
                     Script& script) {
  const auto times = [&](bool is_scaled, const Code& code) {
    return is_scaled ? infix(numeral(power_of_two(wrap64(abs(gap)))), "*", code) : code;
  };
  const Code left = times(gap < 0, infix(numeral(2), "^", text(whole)));
  const Code right = times(gap > 0, product);
  script.add("have ? : {} by powers_of_two.",
             (op == "=" ? infix(left, op, right) : infix(right, "<=", left)).text);
}

void Context::relate_pair(Term e, Term f, const std::vector<Term>& all, Script& script) {
  constexpr int largest_multiple = 8;
  constexpr int largest_gap = 64;
  constexpr int largest_margin = 4;
  const auto two_to = [&](Term exponent) { return infix(numeral(2), "^", text(exponent)); };
  const auto equate = [&](Term sum, const Code& product) {
    const std::optional<Integer> gap = whole_number(e - sum);
    if (gap && abs(*gap) <= largest_gap) relate(e, "=", *gap, product, script);
  };
  for (int margin = largest_margin; margin >= -largest_margin && !whole_number(e - f); --margin) {
    if (!at_most(f + margin, e)) continue;
    relate(e, ">=", margin, two_to(f), script);
    break;
  }
  if (f < e) equate(f, two_to(f));
  for (int times = 2; times <= largest_multiple; ++times)
    equate(f * times, infix(two_to(f), "^", numeral(times)));
  for (const Term g : all) {
    if (f < g && g != e) equate(f + g, infix(two_to(f), "*", two_to(g)));
  }
}

Script Context::powers() {
  const std::vector<Term> all(normal_->exponents().begin(), normal_->exponents().end());
  Script script;
  for (const Term e : all) {
    relate(e, ">=", 0, numeral(is_positive(e) ? 2 : 1), script);
    for (const Term f : all) {
      if (e != f) relate_pair(e, f, all, script);
    }
  }
  return script;
}

}  // namespace hashproof::coq
