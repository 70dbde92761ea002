#pragma once

#include "step_writer.hpp"

// For each rule of the calculus, how a step of it is proven from the library.
namespace hashproof::coq {

/// A step as the checker accepted it.
struct Applied {
  std::string choice;
  Lemma lemma;
};

// In polynomial_steps.cpp.
void write_roots(StepWriter& out, const Applied& step);
void write_interpolation(StepWriter& out, const Applied& step);
// In linear_steps.cpp.
void write_own_entry(StepWriter& out, const Applied& step);
void write_mask(StepWriter& out, const Applied& step);
void write_small_coefficients(StepWriter& out, const Applied& step);
// In rank_steps.cpp.
void write_full_rank(StepWriter& out, const Applied& step);
// In word_steps.cpp.
void write_odd_multiplier(StepWriter& out, const Applied& step);
void write_spare_bits(StepWriter& out, const Applied& step);
void write_wrapped_product(StepWriter& out, const Applied& step);
void write_few_divisors(StepWriter& out, const Applied& step);
// In reduction_steps.cpp.
void write_reduced_values(StepWriter& out, const Applied& step);
void write_reduced_differences(StepWriter& out, const Applied& step);
void write_weaker_event(StepWriter& out, const Applied& step);
// In composition_steps.cpp.
void write_injective(StepWriter& out, const Applied& step);
void write_fields(StepWriter& out, const Applied& step);
void write_side_by_side(StepWriter& out, const Applied& step);
void write_blocks(StepWriter& out, const Applied& step);
void write_summands(StepWriter& out, const Applied& step);
void write_no_chance(StepWriter& out, const Applied& step);
void write_stages(StepWriter& out, const Applied& step);

/// The parameters that a choice names, among those of the term.
Symbols chosen_parameters(Term term, const std::string& choice);
/// The value as a polynomial in those.
std::vector<terms::Part> chosen_parts(const terms::RingValue& value, const std::string& choice);

/// A parameter that is only added, at some instance of the sums around it.
struct Offset {
  Term read;
  Term factor;
  std::vector<Term> indices;
};
Offset locate_offset(Term value, const Ring& ring, Term read);

/// Shows the premise's event, on differences of what calculus::Goal made of `term`. The hypothesis
/// `basis` says that the term's difference is the same at the two draws.
void show_differences(StepWriter& out, const Goal& premise, Term term, const std::string& now,
                      const std::string& reference, const Code& changed = {"no_sum"});

}  // namespace hashproof::coq
