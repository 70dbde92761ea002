#include <algorithm>

#include "../../../../families/terms/divisibility.hpp"
#include "../../../../families/terms/fields.hpp"
#include "../../../../families/terms/inequalities.hpp"
#include "../../../../families/terms/operations.hpp"
#include "../../../../families/terms/places.hpp"
#include "../../../../families/terms/polynomial.hpp"
#include "drawing.hpp"

// Rows that are linear in a uniform parameter, with a triangular part for any two inputs.
namespace hashproof::calculus {
namespace {

/// The bits of `whole` from `divisor` on, and below `end` if that is set.
struct Window {
  Term whole;
  Term divisor;
  Term end;
};

Window as_window(Term term) {
  Window window = {term, term.store().number(1), {}};
  if (term.is(Op::Div)) window = {term[0], term[1], {}};
  if (window.whole.is(Op::Mod)) window = {window.whole[0], window.divisor, window.whole[1]};
  return window;
}

bool is_fixed_read(Term term, const Symbols& varying) {
  return term->symbol != nullptr && term->symbol->role == Role::Parameter &&
         std::ranges::none_of(term->operands, [&](Term at) { return mentions(at, varying); });
}

/// Whether its bits below `end` are uniform and independent.
bool has_uniform_bits(Term read, Term end) {
  return read->symbol->values.step && read->symbol->values.step.is(1) &&
         divides(end, read->symbol->values.count);
}

std::string triangular(Term read, Term rows) {
  if (rows.is(1)) {
    return fmt::format(
        "Where the inputs differ in a bit, a uniform bit of {} is added to one value and not to "
        "the other.",
        shown(read));
  }
  return fmt::format(
      "Take the first place at which the inputs differ. There each of the {} rows meets a uniform "
      "part of {} that no later row meets, so the differences of the rows are uniform and "
      "independent.",
      shown(rows), shown(read));
}

/// parity(row & input), where the rows are windows of one parameter.
Lemma by_bit_rows(const Goal& goal, Term row, Term input) {
  Store& store = goal.store();
  const Symbols indices = goal.terms[0]->free & goal.ranging();
  const Symbols data = key_symbols(store) | store.with_role(Role::Parameter);
  const Window window = as_window(row);
  const Term rows = instances_of(store, indices);
  const Term shift = log_two(window.divisor);
  const Term bits = bits_of(input);
  need(is_fixed_read(window.whole, data | indices) && !mentions(input, indices) && shift && bits &&
       !mentions(shift, data) && tell({shift}, indices, terms::Keys::Any));
  const Term end = two_to(shift + bits);
  need(has_uniform_bits(window.whole, end) &&
           (!window.end ||
            (!mentions(window.end, data) && log_two(window.end) && at_most(end, window.end))),
       Unmet::Weight::Cause, "{} has too few uniform bits for {}", row, input);
  return {two_to(-rows), {input}, only(*window.whole->symbol), triangular(window.whole, rows)};
}

/// xor(window(i) * bit(i) for i), where the columns are windows of one parameter.
Lemma by_bit_columns(Term index, Term column, Term bit) {
  Store& store = index.store();
  const Symbols data = key_symbols(store) | store.with_role(Role::Parameter);
  const Window window = as_window(column);
  const Term shift = log_two(window.divisor);
  const Term rows = window.end ? log_two(window.end / window.divisor) : Term();
  need(is_fixed_read(window.whole, data | index->free) && shift && rows);
  need(!mentions(shift, data) && tell({shift}, index->free, terms::Keys::Any));
  need(is_below(bit, store.number(2)) && mentions(bit, index->free) &&
       is_constant(count_of(index)));
  need(has_uniform_bits(window.whole, window.end), Unmet::Weight::Cause,
       "{} has too few uniform bits", column);
  return {two_to(-rows), {bit}, only(*window.whole->symbol), triangular(window.whole, rows)};
}

void add_bit_columns(const Goal& goal, Moves& moves) {
  const Term term = goal.single();
  if (!term || !term.is(Op::XorSum) || !mentions(term[0], goal.ranging())) return;
  const std::vector<Term> factors = atoms_of(term[1]);
  if (factors.size() != 2 || factors[0] * factors[1] != term[1]) return;
  for (const std::size_t column : {0U, 1U}) {
    moves.push_back({{}, fmt::format("columns {}", column), {}, [=](Premises) {
                       return by_bit_columns(term[0], factors[column], factors[1 - column]);
                     }});
  }
}

/// The middle bits of clmul(parameter, input).
Lemma by_middle_bits(const Window& window, Term read, Term input) {
  Store& store = read.store();
  const Term bits = bits_of(input);
  need(is_fixed_read(read, key_symbols(store) | store.with_role(Role::Parameter)) && bits);
  need(at_most(two_to(bits - 1), window.divisor) && has_uniform_bits(read, window.end),
       Unmet::Weight::Detail, "{} has too few uniform bits for {}", read, input);
  const Term rows = log_two(window.end / window.divisor);
  need(bool(rows));
  return {two_to(-rows), {input}, only(*read->symbol), triangular(read, rows)};
}

/// sum(input(j) * t[a*i + b*j + c]) modulo a prime, for each row i.
Lemma by_diagonals(const Goal& goal, const Ring& ring, std::vector<Part> parts,
                   const Symbols& drawn) {
  const std::vector<Term> rows = goal.store().members(goal.terms[0]->free & goal.ranging());
  std::erase_if(parts, [](const Part& part) {
    return !reads_key(part.coefficient) && !has_varying_shape(part);
  });
  need(rows.size() == 1 && parts.size() == 1);
  const Part& part = parts[0];
  need(is_linear(part) && part.indices.size() == 1 && !has_varying_shape(part) &&
       !mentions(part.coefficient, rows[0]->free));
  const Term read = part.unknowns[0].base;
  need(read->operands.size() == 1 && !reads_parameters(read[0]));
  Term rest = read[0];
  for (const Term index : {rows[0], part.indices[0]}) {
    const std::optional<terms::Line> line = as_line(rest, index);
    need(line && line->slope.is(Op::Number) && !line->slope.is(0));
    rest = line->rest;
  }
  need(!mentions(rest, rows[0]->free | part.indices[0]->free) && has_no_zero_divisors(ring));
  return {power(chance_of_value(read, ring), count_of(rows[0])),
          {input_of(part, ring)},
          drawn,
          triangular(read, count_of(rows[0]))};
}

}  // namespace

void add_full_rank(const Goal& goal, Moves& moves) {
  if (goal.terms.size() != 1) return;
  const Term term = goal.terms[0];
  const bool is_on_bits = goal.happening == Happening::Collision || goal.group.is_binary;
  const bool is_modulo_two = goal.group.modulus && goal.group.modulus.is(2);
  const Term count = is_on_bits && term.is(Op::Mod) && term[1].is(2) ? term[0] : term;
  if (count.is(Op::Popcount) && count[0].is(Op::And) && (is_on_bits || is_modulo_two)) {
    for (const std::size_t row : {0U, 1U}) {
      moves.push_back({{}, fmt::format("bits {}", row), {}, [=](Premises) {
                         return by_bit_rows(goal, count[0][row], count[0][1 - row]);
                       }});
    }
  }
  if (is_on_bits) add_bit_columns(goal, moves);
  const Window window = as_window(term);
  if (is_on_bits && goal.single() && window.end && window.whole.is(Op::CarrylessProduct) &&
      window.whole->operands.size() == 4 && window.whole[1].is(1) && window.whole[3].is(1) &&
      is_constant(window.end) && is_constant(window.divisor) && log_two(window.divisor)) {
    for (const std::size_t read : {0U, 2U}) {
      moves.push_back({{}, fmt::format("product {}", read / 2), {}, [=](Premises) {
                         return by_middle_bits(window, window.whole[read], window.whole[2 - read]);
                       }});
    }
  }
  if (goal.happening == Happening::Collision && !goal.single()) {
    const terms::RingValue value = as_ring_value(term);
    add_for_polynomials(value, moves, [=](const std::vector<Part>& parts, const Symbols& drawn) {
      return by_diagonals(goal, value.ring, parts, drawn);
    });
  }
}

}  // namespace hashproof::calculus
