#include <algorithm>

#include "../../../families/terms/divisibility.hpp"
#include "../../../families/terms/inequalities.hpp"
#include "../../../families/terms/operations.hpp"
#include "../../../families/terms/polynomial.hpp"
#include "../../../properties/of_families/prover/calculus/drawing.hpp"
#include "steps.hpp"

namespace hashproof::coq {
namespace {

/// What a window is cut from, and the position of its lowest bit.
std::pair<Term, Term> source_of(Term window) {
  const Term shift = window.is(Op::Div) ? log_two(window[1]) : window.store().number(0);
  if (window.is(Op::Div)) window = window[0];
  return {window.is(Op::Mod) ? window[0] : window, shift};
}

/// The term as a function of one of its parts, which is called `word`.
Code with_word(StepWriter& out, Term term, Term part) {
  const auto special = [&](Term each) {
    return each == part ? std::optional(Code{"word"}) : std::nullopt;
  };
  return out.text(term, {0, "draw0", special});
}

void write_bit_rows(StepWriter& out, std::size_t side) {
  const Goal& goal = out.goal();
  const Term term = goal.terms[0];
  const Term count = term.is(Op::Mod) ? term[0] : term;
  const Term row = count[0][side];
  const Term input = count[0][1 - side];
  const auto [read, shift] = source_of(row);
  const std::vector<Term> indices = out.indices_of(term, goal.ranging());
  if (indices.size() > 1) throw Unexportable("the rows have several indices");
  const std::string index = indices.empty() ? "_" : out.texts().variable(indices[0]).text;
  const Term width = bits_of(input);
  const Term end = (indices.empty() ? shift : highest(shift)) + width;
  const bool is_collision = goal.happening == Happening::Collision;
  const Code target = is_collision ? numeral(0) : out.difference({}, count, "draw0");
  out.draws(read);
  out.by_rule(fmt::format("full_rank draws {} {} {} {} {} {} {} {} {} {}", out.texts().place(read),
                          out.text(two_to(end)), out.text(end),
                          indices.empty() ? numeral(1) : out.text(count_of(indices[0])),
                          out.text(width), function_of(index, out.text(shift)),
                          function_of(index + " word", with_word(out, row, read)), out.text(input),
                          out.text(input, {1}), function_of(index, target)),
              [&] {
                out.script.add("intros {} ?; at_indices.", indices.empty() ? "?" : index);
                out.name_event().add("same_parities basis.");
              });
  out.script.goals({"power_of_two", "is_among", "is_uniform", "linear", "arithmetic", "arithmetic",
                    "intro; refuted", "intros; split; [arithmetic | is_window]", "arithmetic"});
}

void write_bit_columns(StepWriter& out, std::size_t side) {
  const Term term = out.goal().single();
  const Term index = term[0];
  const Term column = atoms_of(term[1])[side];
  const Term bit = atoms_of(term[1])[1 - side];
  const auto [read, shift] = source_of(column);
  const Term rows = log_two(column.is(Op::Div) ? column[0][1] : column[1]) - shift;
  const Term end = highest(shift) + rows;
  const std::string j = out.texts().variable(index).text;
  const bool is_collision = out.goal().happening == Happening::Collision;
  const auto prove = [&, &read = read, &shift = shift] {
    out.by_rule(
        fmt::format("bit_columns draws {} {} {} {} {} {} {} {} {} {}", out.texts().place(read),
                    out.text(two_to(end)), out.text(end), out.text(count_of(index)), out.text(rows),
                    function_of(j, out.text(shift)),
                    function_of(j + " word", with_word(out, column, read)),
                    function_of(j, out.text(bit)), function_of(j, out.text(bit, {1})),
                    is_collision ? numeral(0) : out.difference({true, {}}, term, "draw0")),
        [&] { out.name_event().add("same_columns basis."); });
    out.script.goals({"power_of_two", "is_among", "is_uniform", "linear",
                      "intros; split; [arithmetic | is_window | arithmetic ..]", "arithmetic"});
    out.script.add("exists {}; split; assumption.", j);
  };
  out.draws(read);
  out.by_cases({{{index}, {bit}, prove}});
}

void write_middle_bits(StepWriter& out, std::size_t side) {
  const Term term = out.goal().single();
  const auto [product, shift] = source_of(term);
  const Term read = product[2 * side];
  const Term input = product[2 - (2 * side)];
  const Term high = term.is(Op::Div) ? term[0][1] : term[1];
  const bool is_collision = out.goal().happening == Happening::Collision;
  out.draws(read);
  out.by_rule(
      fmt::format("middle_bits draws {} {} {} {} {} {} {} {} {}", out.texts().place(read),
                  out.text(high), out.text(log_two(high)), out.text(two_to(shift)), out.text(shift),
                  out.text(bits_of(input)), out.text(input), out.text(input, {1}),
                  is_collision ? numeral(0) : out.difference({true, {}}, term, "draw0")),
      [&] { out.name_event().add("same_middle_bits basis."); });
  out.script.goals({"power_of_two", "power_of_two", "linear", "is_among", "is_uniform", "linear",
                    "arithmetic", "arithmetic", "intro; refuted"});
}

void write_diagonals(StepWriter& out, const Applied& step) {
  const Term term = out.goal().terms[0];
  const terms::RingValue value = as_ring_value(term);
  if (value.ring.is_binary) throw Unexportable("the export follows diagonals only modulo a prime");
  const std::vector<terms::Part> parts = chosen_parts(value, step.choice);
  const terms::Part& part =
      *std::ranges::find_if(parts, [](const auto& each) { return reads_key(each.coefficient); });
  const Term row = out.indices_of(term, out.goal().ranging())[0];
  const Term column = part.indices[0];
  const Term read = part.unknowns[0].base;
  const terms::Line along_rows = *as_line(read[0], row);
  const terms::Line along_columns = *as_line(along_rows.rest, column);
  const terms::Fraction chance = *as_fraction(calculus::chance_of_value(read, value.ring));
  const Term input = calculus::input_of(part, value.ring);
  const std::string j = out.texts().variable(column).text;
  out.draws(read);
  out.need_field(value.ring);
  out.by_cases(
      {{part.indices, {input}, [&] {
          out.by_rule(
              fmt::format("diagonals draws {} {} {} {} {} {} {} {} {} {}", out.modulus(value.ring),
                          function_of("position", out.texts().place(*read->symbol, {{"position"}})),
                          function_of(j, out.difference(value.ring, part.coefficient, "draw0")),
                          out.text(count_of(row)), out.text(count_of(column)),
                          out.text(chance.numerator), out.text(chance.denominator),
                          out.text(along_rows.slope), out.text(along_columns.slope),
                          out.text(along_columns.rest)),
              [&] {
                const std::string i = out.texts().variable(row).text;
                const Code place = out.texts().place(read);
                out.script.add("intros {} ?; at_indices.", i);
                out.have_basis(value.ring, out.text(term, 0, "draw"), out.text(term, 1, "draw"),
                               "apply: congruent_equal; same");
                out.script.add(
                    "at_places {}; follows_isolating no_sum basis 1.",
                    function_of(j, infix(out.difference(value.ring, part.coefficient, "draw0"), "*",
                                         call("draw", {place}))));
              });
          out.script.goals({"no_zero_divisors", "linear", "linear", "linear", "lia", "lia",
                            "intros ? ? equal_places; congruence",
                            "intros; split; [is_among | is_likely]"});
          out.script.add("exists {}; split; first by linear.", j);
          out.differs_modulo(input);
        }}});
}

}  // namespace

void write_full_rank(StepWriter& out, const Applied& step) {
  const std::size_t side = step.choice.ends_with('1') ? 1 : 0;
  if (step.choice.starts_with("bits ")) return write_bit_rows(out, side);
  if (step.choice.starts_with("product ")) return write_middle_bits(out, side);
  if (step.choice.starts_with("columns ")) return write_bit_columns(out, side);
  write_diagonals(out, step);
}

}  // namespace hashproof::coq
