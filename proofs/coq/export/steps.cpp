#include "steps.hpp"

#include "../../../families/terms/polynomial.hpp"
#include "../../../properties/of_families/prover/calculus/drawing.hpp"

namespace hashproof::coq {
namespace {

std::optional<Offset> find_offset(Term value, const Ring& ring, Term read) {
  for (const Term summand : ring.summands(value)) {
    if (summand == read) return Offset{read, read.store().number(1), {}};
    if (summand.is(ring.is_binary ? Op::XorSum : Op::Sum)) {
      std::optional<Offset> inner = find_offset(summand[1], ring, read);
      if (inner) inner->indices.insert(inner->indices.begin(), summand[0]);
      if (inner) return inner;
    }
    const auto line = ring.is_binary ? std::nullopt : as_line(summand, read);
    if (line && line->rest.is(0) && is_constant(line->slope)) return Offset{read, line->slope, {}};
  }
  return std::nullopt;
}

}  // namespace

Symbols chosen_parameters(Term term, const std::string& choice) {
  // Moves whose names would be the same are told apart by primes.
  const std::string names = choice.substr(0, choice.find_last_not_of('\'') + 1);
  std::size_t skipped = choice.size() - names.size();
  std::vector<Symbols> choices = calculus::parameter_choices(term);
  choices.push_back(term.store().with_role(Role::Parameter));
  for (const Symbols& each : choices) {
    const std::string own = calculus::names_of(term.store(), each);
    if (own == choice || (own == names && skipped-- == 0)) return each;
  }
  throw Unexportable("it cannot tell which parameters are drawn");
}

std::vector<terms::Part> chosen_parts(const terms::RingValue& value, const std::string& choice) {
  const Symbols drawn = chosen_parameters(value.ring.reduced(value.value), choice);
  return expand(value.value, value.ring, drawn).value();
}

Offset locate_offset(Term value, const Ring& ring, Term read) {
  if (const std::optional<Offset> offset = find_offset(value, ring, read)) return *offset;
  throw Unexportable("it cannot find the offset " + calculus::shown(read));
}

void show_differences(StepWriter& out, const Goal& premise, Term term, const std::string& now,
                      const std::string& reference, const Code& changed) {
  const Term factor = factor_of_differences(term, premise.terms[0], premise.group);
  out.have(
      out.event(premise, now, reference)[0],
      fmt::format("follows_isolating {} basis {}", changed, out.cancelled(factor, premise.group)));
}

}  // namespace hashproof::coq
