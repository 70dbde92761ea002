#include <fmt/ranges.h>

#include "../../../families/terms/divisibility.hpp"
#include "../../../families/terms/inequalities.hpp"
#include "../../../families/terms/operations.hpp"
#include "../../../families/terms/polynomial.hpp"
#include "../../../properties/of_families/prover/calculus/drawing.hpp"
#include "steps.hpp"

namespace hashproof::coq {
namespace {

using terms::Part;

/// The keys are taken away one by one, each with an entry that the others do not read.
class OwnEntryWriter {
 public:
  OwnEntryWriter(StepWriter& out, const Applied& step)
      : out_(&out),
        term_(out.goal().single()),
        value_(calculus::ring_value_of(out.goal())),
        parts_(chosen_parts(value_, step.choice)),
        chance_(out.number(0)) {
    std::erase_if(parts_, [](const Part& part) {
      return part.unknowns.empty() || !reads_key(read_in(part));
    });
    for (const Part& part : parts_) {
      chance_ = maximum(chance_, calculus::chance_of_value(read_in(part), value_.ring));
      out.draws(read_in(part));
    }
  }

  void write() {
    if (out_->goal().happening == Happening::Difference) return write_difference();
    std::vector<std::size_t> keys(out_->goal().keys);
    for (std::size_t n = 0; n < keys.size(); ++n) keys[n] = n;
    // A lemma for each smaller set of keys, since several cases come to it.
    const bool has_one_read = parts_.size() == 1 && parts_[0].indices.empty();
    std::vector<std::vector<std::size_t>> sets;
    for (std::size_t size = 1; size < keys.size(); ++size)
      sets.emplace_back(keys.begin(), keys.begin() + static_cast<std::ptrdiff_t>(size));
    if (!has_one_read && keys.size() == 3) sets = {{0}, {0, 2}, {1}, {1, 2}};
    for (const std::vector<std::size_t>& set : sets) {
      out_->script.add("have {} : rare draws {} draw0 {} {}.", name_of(set), out_->stated.places,
                       event_of(set), chance_of(set));
      out_->script.goal([&] { bound(set, has_one_read); });
    }
    bound(keys, has_one_read);
  }

 private:
  using Keys = std::vector<std::size_t>;

  static Term read_in(const Part& part) { return part.unknowns[0].base; }
  static std::string name_of(const Keys& keys) {
    return fmt::format("at_keys{}", fmt::join(keys, "_"));
  }

  static std::vector<Term> positions_of(const Part& part) {
    std::vector<Term> positions = read_in(part)->operands;
    std::erase_if(positions, [](Term position) { return !reads_key(position); });
    return positions;
  }

  Equations equations_of(const Keys& keys, const std::string& draw) {
    return out_->event(out_->goal().values_of(term_, keys.size()), draw, "draw0", keys);
  }
  Code event_of(const Keys& keys) {
    return function_of("draw", out_->proposition(equations_of(keys, "draw")));
  }
  Code chance_of(const Keys& keys) {
    return out_->texts().chance(power(chance_, Integer(keys.size())));
  }

  std::vector<Case> cases(const std::function<void(const Part&)>& prove) const {
    std::vector<Case> all;
    for (const Part& part : parts_)
      all.push_back({part.indices, positions_of(part), [prove, &part] { prove(part); }});
    return all;
  }

  void conditions(const Part& part) {
    out_->script.goals(
        {"is_among", "is_likely", "has_slope " + out_->changed(part.indices).at(0), "cancels"});
  }

  void write_difference() {
    out_->by_cases(cases([&](const Part& part) {
      out_->by_rule(
          fmt::format("own_value draws {} {} {} {} {} {}", out_->ring(value_.ring),
                      out_->texts().place(read_in(part)),
                      function_of("draw", out_->difference(value_.ring, term_, "draw")),
                      out_->cancelled(part.coefficient, value_.ring),
                      out_->difference(value_.ring, term_, "draw0"), out_->texts().chance(chance_)),
          [&] { out_->script.add("as_congruence."); });
      conditions(part);
    }));
  }

  void bound(const Keys& keys, bool has_one_read) {
    if (keys.size() == 1 || has_one_read) {
      out_->take_instance(parts_[0].indices);
      return take_away(keys, keys.back(), parts_[0]);
    }
    const auto with_difference = [&](const Part& part) {
      if (keys.size() == 2) return take_away(keys, keys[1], part);
      // The third key reads the entry of at most one of the first two.
      const Symbols ranging = out_->goal().ranging() & ~calculus::symbols_of(part.indices);
      out_->script.add("cases {}.", out_->proposition(out_->agreement(positions_of(part), ranging,
                                                                      {keys[0]}, {keys[2]})));
      for (const std::size_t owner : {keys[1], keys[0]}) {
        out_->script.goal([&] {
          out_->script.add("enter.");
          take_away(keys, owner, part);
        });
      }
    };
    out_->by_cases(cases(with_difference), keys[0], keys[1]);
  }

  void take_away(Keys keys, std::size_t owner, const Part& part) {
    std::erase(keys, owner);
    Script& script = out_->script;
    const Code others = keys.empty() ? function_of("_", {"True"}) : event_of(keys);
    out_->by_rule(
        fmt::format("own_entry draws {} {} {} {} {} {} {} {}", out_->ring(value_.ring), others,
                    chance_of(keys), out_->texts().place(read_in(part), {owner}),
                    out_->of_draw(term_, owner), out_->cancelled(part.coefficient, value_.ring),
                    out_->text(term_, {owner}), out_->texts().chance(chance_)),
        [&] { script.add("split; [|apply: congruent_equal]; same."); });
    conditions(part);
    script.goal([&] {
      script.add("intros draw1 draw; enter.");
      for (const Equation& each : keys.empty() ? Equations() : equations_of(keys, "draw")) {
        out_->have(each, fmt::format("not_read {}", out_->text(term_, each.key, "draw1")));
      }
      script.add("same.");
    });
    script.add("exact: {}.", keys.empty() ? "rare_always" : name_of(keys));
  }

  StepWriter* out_;
  Term term_;
  terms::RingValue value_;
  std::vector<Part> parts_;
  Term chance_;
};

}  // namespace

void write_own_entry(StepWriter& out, const Applied& step) { OwnEntryWriter(out, step).write(); }

void write_mask(StepWriter& out, const Applied& step) {
  const Term term = out.goal().single();
  const auto [ring, value] = calculus::ring_value_of(out.goal());
  Symbols excluded;
  Term read = calculus::offset_in(value, ring);
  for (; !step.choice.starts_with(read->symbol->name) || !step.lemma.drawn[read->symbol->number] ||
         step.choice.find_first_not_of('\'', read->symbol->name.size()) != std::string::npos;
       read = calculus::offset_in(value, ring, excluded))
    excluded |= only(*read->symbol);
  const Offset offset = locate_offset(value, ring, read);
  out.draws(read);
  out.take_instance(offset.indices);
  const Term chance = calculus::chance_of_value(read, ring);
  const std::string slope = "has_slope " + out.changed(offset.indices).at(0);
  if (out.premises.empty()) {
    out.by_rule(
        fmt::format("own_value draws {} {} {} {} {} {}", out.ring(ring), out.texts().place(read),
                    out.of_draw(term, 0), out.cancelled(offset.factor, ring), out.text(term),
                    out.texts().chance(chance)),
        [&] { out.script.add("as_congruence."); });
    out.script.goals({"is_among", "is_likely", slope, "cancels"});
    return;
  }
  const Stated& premise = out.premises[0];
  out.draws(premise);
  out.stated.chance = premise.chance * chance;
  out.by_rule(fmt::format("masked_pair draws {} {} {} {} {} {} {}", out.ring(ring),
                          out.texts().chance(premise.chance), out.texts().place(read),
                          out.of_draw(term, 0), out.of_draw(term, 1),
                          out.cancelled(offset.factor, ring), out.texts().chance(chance)));
  out.script.goals({"is_among", "is_likely", slope, slope, "cancels"});
  out.use(premise, {[&, &ring = ring](const std::string& now, const std::string& reference) {
            out.have_basis(ring, out.difference(ring, term, now),
                           out.difference(ring, term, reference), "through_third");
            show_differences(out, premise.goal, term, now, reference);
          }});
}

void write_small_coefficients(StepWriter& out, const Applied& step) {
  const terms::RingValue value = calculus::ring_value_of(out.goal());
  const Term modulus = value.ring.modulus;
  const std::vector<Part> parts =
      calculus::uniform_multiples(chosen_parts(value, step.choice), modulus);
  std::vector<Case> cases;
  for (const Part& part : parts) {
    const Term read = part.unknowns[0].base;
    const Term input = calculus::input_of(part, value.ring);
    out.draws(read);
    cases.push_back(
        {part.indices, {input}, [&, read, input] {
           const Term term = out.goal().single();
           out.by_rule(fmt::format("small_coefficients draws {} {} {} {} {} {} {}",
                                   out.text(modulus), out.texts().place(read),
                                   function_of("draw", out.difference(value.ring, term, "draw")),
                                   out.difference(value.ring, part.coefficient, "draw0"),
                                   out.difference(value.ring, term, "draw0"),
                                   out.text(width_of(part.coefficient)),
                                   out.text(step.lemma.chance * modulus)),
                       [&] { out.script.add("as_congruence."); });
           out.script.goals({"is_among", "linear", "is_uniform",
                             "has_slope " + out.changed(part.indices).at(0)});
           out.script.goal([&] { out.differs_modulo(input); });
           out.script.goals({"arithmetic", "has_small_divisors"});
         }});
  }
  out.by_cases(cases);
}

}  // namespace hashproof::coq
