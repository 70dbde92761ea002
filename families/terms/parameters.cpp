#include "parameters.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../numbers/arithmetic.hpp"
#include "divisibility.hpp"
#include "inequalities.hpp"
#include "knowledge.hpp"
#include "operations.hpp"
#include "polynomial.hpp"
#include "print.hpp"
#include "store.hpp"

namespace hashproof::terms {
namespace {

/// The new parameter, at the place where `read` reads the old one.
Term in_place_of(Term parameter, Term read) {
  return read.is(Op::Entry) ? entry(*parameter->symbol, read->operands) : parameter;
}

Term declare_like(const Symbol& old, std::string name, const Values& values, Term origin) {
  return origin.store().declare({std::move(name), Role::Parameter, values, old.lengths, origin});
}

/// Its place must not depend on what is being replaced.
bool is_plain_read(Term read) {
  return read->symbol != nullptr && read->symbol->role == Role::Parameter &&
         std::ranges::none_of(read->operands, reads_parameters);
}

bool is_from_zero(const Values& values) {
  return values.step && values.step.is(1) && values.low.is(0);
}

Term split_into_fields(Term value, Term use, std::vector<std::string>& notes) {
  const Term read = use[0].is(Op::Mod) && use.is(Op::Div) ? use[0][0] : use[0];
  const Term size = use[1];
  if (!is_plain_read(read) || !is_constant(size)) return {};
  const Symbol& old = *read->symbol;
  const Term upper_count = is_from_zero(old.values) ? quotient(old.values.count, size) : Term();
  if (!upper_count || !std::ranges::all_of(reads_of(value, only(old)), is_plain_read)) return {};
  const Term zero = old.values.low;
  const Term one = old.values.step;
  const auto field = [&](const char* suffix, Op op, Term count) {
    const Term origin = value.store().make({.op = op, .operands = {read, size}});
    return declare_like(old, old.name + suffix, {zero, count - 1, count, one}, origin);
  };
  const Term high = field("1", Op::Div, upper_count);
  const Term low = field("0", Op::Mod, size);
  notes.push_back(fmt::format(
      "Write `{0} = {1}`{2}. Then `{0}1` is uniform on `[{3}]` and `{0}0` on `[{4}]`, and they are "
      "independent.",
      old.name, print(high * size + low), old.lengths.empty() ? "" : ", entry by entry",
      print(upper_count), print(size)));
  return rewrite(value, only(old), [&](Term part) {
    return part->symbol == &old ? in_place_of(high, part) * size + in_place_of(low, part) : Term();
  });
}

/// The values of a use that takes each equally often, with the position of its parameter.
std::optional<std::pair<Values, std::size_t>> even_image(Term use) {
  Store& store = use.store();
  const std::size_t at = use.is(Op::And) && use[0].is(Op::Number) ? 1 : 0;
  if (!is_plain_read(use[at])) return std::nullopt;
  const Values& old = use[at]->symbol->values;
  if (use.is(Op::NthPrime)) return {{{lowest(use), highest(use), old.count, {}, true}, at}};
  const std::optional<Integer> mask = whole_number(use[1 - at]);
  const std::optional<Integer> count = whole_number(old.count);
  if (!mask || !count || !is_from_zero(old) || !is_power_of_two(*count)) return std::nullopt;
  const Integer bits = *mask & (*count - 1);
  return {
      {{old.low, store.number(bits), store.number(power_of_two(hashproof::popcount(bits)))}, at}};
}

Term draw_directly(Term value, Term use, std::vector<std::string>& notes) {
  const auto image = even_image(use);
  if (!image) return {};
  const auto& [values, at] = *image;
  const Symbol& old = *use[at]->symbol;
  const auto name = use.store().names.find(use);
  const Term drawn = declare_like(
      old, name != use.store().names.end() && old.lengths.empty() ? name->second : old.name + "1",
      values, use);
  const Term result = rewrite(value, only(old), [&](Term part) {
    if (part->op != use->op) return Term();
    const auto read = std::ranges::find(part->operands, &old, [](Term t) { return t->symbol; });
    const bool is_like_use =
        read != part->operands.end() && is_plain_read(*read) &&
        (use.is(Op::NthPrime) || std::ranges::count(part->operands, use[1 - at]) == 1);
    return is_like_use ? in_place_of(drawn, *read) : Term();
  });
  if (mentions(result, only(old))) return {};
  notes.push_back(fmt::format(
      "`{} = {}` is uniform on `{}` {} below `{}`, and `{}` has no other use.",
      print(in_place_of(drawn, use[at])), print_definition(use), print(values.count),
      values.are_primes ? "primes" : "values", print(two_to(bits_of(values.high))), old.name));
  return result;
}

/// Whether all operations stay on whole numbers with the parameter replaced.
bool stays_whole(Term value, Term parameter, Term replacement) {
  std::vector<Term> parts = subterms(value, parameter->free);
  std::ranges::sort(parts, {}, [](Term part) { return part->height; });
  const auto is_whole = [&](Term part) {
    return is_integer(substitute(part, parameter, replacement));
  };
  return std::ranges::all_of(
             parts,
             [&](Term part) {
               if (!part.is(Op::Polynomial)) return std::ranges::all_of(part->operands, is_whole);
               return std::ranges::none_of(part->monomials, [&](const Monomial& monomial) {
                 return std::ranges::any_of(monomial.factors, [&](const Factor& f) {
                   return mentions(f.exponent, parameter->free);
                 });
               });
             }) &&
         is_whole(value);
}

/// A sum of parameters that determines them all, such as 2*a + 1 or a + 2^32*b.
Term draw_sum(Term value, Term sum, std::vector<std::string>& notes) {
  Store& store = sum.store();
  const Symbols old = sum->free & ~store.with_role(Role::Constant);
  const std::vector<Term> parameters = store.members(old);
  const Knowledge knowledge({sum}, old, {});
  Values values = {lowest(sum), highest(sum), store.number(1)};
  for (const Term each : parameters) {
    if (each->symbol->role != Role::Parameter || !each->symbol->lengths.empty() ||
        !knowledge.determines(each))
      return {};
    values.count = values.count * each->symbol->values.count;
  }
  for (const Term each : parameters) {
    const std::optional<Line> line = as_line(sum, each);
    if (!line || !line->slope.is(Op::Number) || line->slope->number < 1 || !values.low ||
        !values.high)
      continue;
    const Term step = each->symbol->values.step;
    if (step && is_constant(line->rest)) values.step = step * line->slope;
    const auto name = store.names.find(sum);
    const Term drawn =
        store.declare({name != store.names.end() ? name->second : each->symbol->name + "1",
                       Role::Parameter, values});
    const Term replacement = (drawn - line->rest) / line->slope;
    const Term result =
        stays_whole(value, each, replacement) ? substitute(value, each, replacement) : value;
    if (mentions(result, old)) continue;
    notes.push_back(
        fmt::format("`{} = {}` is uniform on `{}` values, and its parts have no other use.",
                    print(drawn), print_definition(sum), print(values.count)));
    return result;
  }
  return {};
}

/// The bases of its powers that are sums of parameters, and so cannot be multiplied out.
std::vector<Term> compound_bases(Term polynomial) {
  std::vector<Term> bases;
  for (const Monomial& monomial : polynomial->monomials) {
    for (const Factor& factor : monomial.factors) {
      if (factor.base.is(Op::Polynomial) && reads_parameters(factor.base))
        bases.push_back(factor.base);
    }
  }
  return bases;
}

Term with_one_replaced(Term value, std::vector<std::string>& notes) {
  for (const Term use : subterms(value, value.store().with_role(Role::Parameter))) {
    Term result;
    if (use.is(Op::Mod) || use.is(Op::Div)) result = split_into_fields(value, use, notes);
    if (use.is(Op::And) || use.is(Op::NthPrime)) result = draw_directly(value, use, notes);
    if (result) return result;
  }
  for (const Term use : subterms(value, value.store().with_role(Role::Parameter))) {
    for (const Term base : compound_bases(use)) {
      if (const Term result = draw_sum(value, base, notes)) return result;
    }
  }
  return {};
}

}  // namespace

Term with_plain_parameters(Term value, std::vector<std::string>& notes) {
  constexpr int most_changes = 16;
  for (int change = 0; change < most_changes; ++change) {
    const Term changed = with_one_replaced(value, notes);
    if (!changed) break;
    value = changed;
  }
  return value;
}

}  // namespace hashproof::terms
