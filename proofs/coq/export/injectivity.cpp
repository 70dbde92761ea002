#include <algorithm>

#include "../../../families/terms/divisibility.hpp"
#include "../../../families/terms/fields.hpp"
#include "../../../families/terms/inequalities.hpp"
#include "../../../families/terms/knowledge.hpp"
#include "../../../families/terms/operations.hpp"
#include "../../../families/terms/polynomial.hpp"
#include "step_writer.hpp"

namespace hashproof::coq {
namespace {

/// Follows the findings of terms::Knowledge, as far as the library has a lemma for each.
class Deriver {
 public:
  Deriver(StepWriter& out, const Symbols& varying, const Symbols& ranging, Point a, Point b)
      : out_(&out), varying_(varying), ranging_(ranging), a_(std::move(a)), b_(std::move(b)) {}

  void derive(const std::vector<Term>& given, const std::vector<Term>& wanted) {
    for (const Term term : given) {
      known_.insert(term);
      for (const Term index : out_->indices_of(term, ranging_)) known_.insert(count_of(index));
    }
    const auto is_known = [&](Term term) { return knows(term); };
    const terms::Knowledge knowledge(given, varying_, ranging_);
    for (const auto& [term, source] : knowledge.findings()) {
      if (std::ranges::all_of(wanted, is_known)) break;
      if (source ? known_.contains(source) && undo(source, term) : join_entries(term))
        known_.insert(term);
    }
    const auto missing = std::ranges::find_if_not(wanted, is_known);
    if (missing == wanted.end()) return;
    throw Unexportable(fmt::format("the library cannot undo {} to find {}", calculus::shown(given),
                                   calculus::shown(*missing)));
  }

 private:
  bool knows(Term term) const {
    if (!mentions(term, varying_) || known_.contains(term)) return true;
    if (term->symbol != nullptr && varying_[term->symbol->number] &&
        !known_.contains(term.store().members(only(*term->symbol))[0]))
      return false;
    if (term.is(Op::Sum) || term.is(Op::XorSum)) return knows(count_of(term[0])) && knows(term[1]);
    return std::ranges::all_of(children(term), [&](Term child) { return knows(child); });
  }

  Code first(Term term) { return out_->text(term, a_); }
  Code second(Term term) { return out_->text(term, b_); }
  /// At the second point, but for its known parts, which then cancel.
  Code mixed(Term term) {
    const auto special = [&](Term part) {
      return part != term && knows(part) ? std::optional(first(part)) : std::nullopt;
    };
    return out_->text(term, {b_.key, b_.draw, special});
  }

  void have(Term term, Term source, const std::function<void()>& prove) {
    out_->have({out_->indices_of(term, ranging_), first(term), second(term), a_.key}, [&] {
      out_->take_instance(out_->indices_of(source, ranging_ & ~term->free));
      prove();
    });
  }

  /// Proves the goal about `term` from `basis`, the equation for the source.
  bool by_tactic(Term source, Term term, const std::optional<Ring>& ring, const std::string& tactic,
                 Term without = {}) {
    have(term, source, [&] {
      Script& script = out_->script;
      Code left = first(source);
      Code right = mixed(source);
      script.add("have basis : {}.", infix(left, "=", right).text);
      script.goals({fmt::format("via {}", second(source))});
      if (without) {
        script.add("have low_part : {}.", infix(first(without), "=", mixed(without)).text);
        script.goals({fmt::format("via {}", second(without))});
        script.add(
            "apply (f_equal2 Z.sub basis) in low_part; clear basis; rename low_part into basis.");
      }
      if (ring) script.add("apply (congruent_equal {}) in basis.", out_->ring(*ring));
      if (mixed(term) != second(term)) script.add("transitivity {}; last by same.", mixed(term));
      script.add("{}.", tactic);
    });
    return true;
  }

  bool undo(Term source, Term term) {
    switch (source->op) {
      case Op::Polynomial: return undo_sum(source, source, {}, term);
      case Op::Mod:
        if (source[0].is(Op::Xor) && log_two(source[1]) && undo_low_xor(source, term)) return true;
        return undo_sum(source, source[0], source[1], term) || join_remainders(source, term);
      case Op::Div: return undo_digits(source, term) || join_quotients(source, term);
      case Op::Xor: return undo_xor(source, term);
      case Op::CarrylessProduct: return undo_binary(source, source, {true, {}}, term);
      case Op::CarrylessMod: return undo_binary(source, source[0], {true, source[1]}, term);
      case Op::Sum: return undo_number(source, term);
      default: return false;
    }
  }

  Term unknown_part(Term value, const Ring& ring) const {
    std::vector<Term> summands = ring.summands(value);
    if (summands.size() > 1) std::erase_if(summands, [&](Term each) { return knows(each); });
    return ring.total(value.store(), summands);
  }

  bool undo_sum(Term source, Term value, Term modulus, Term term) {
    const Ring ring = {false, modulus};
    const Term unknown = unknown_part(value, ring);
    std::vector<std::pair<Term, Term>> products = {{out_->number(1), unknown}};
    for (const Term atom : atoms_of(unknown)) {
      const std::optional<terms::Line> line = as_line(unknown, atom);
      if (line && line->rest.is(0) && knows(line->slope)) products.emplace_back(line->slope, atom);
    }
    const Term common = common_factor(unknown, varying_);
    products.emplace_back(common, unknown / common);
    for (const auto& [factor, rest] : products) {
      if (!is_integer(rest) || !cancels(factor, ring)) continue;
      const Term width = width_of(rest);
      const bool is_unwrapped = rest == term && modulus && width && at_most(width + 1, modulus);
      if (!is_unwrapped && ring.reduced(rest) != term) continue;
      out_->cancelled(factor, ring);
      return by_tactic(source, term, ring, fmt::format("follows basis {}", first(factor)));
    }
    return undo_packing(source, value, modulus, term);
  }

  /// value = high * weight + low, with a low part that is too small to carry.
  bool undo_packing(Term source, Term value, Term modulus, Term term) {
    for (const Term summand : summands_of(value)) {
      const Term factor = common_factor(summand, varying_);
      const Term weight = is_positive(factor) ? factor : -factor;
      if (!is_positive(weight) || (modulus && !divides(weight, modulus))) continue;
      const auto [high, low] = divide(value, weight);
      const Term width = width_of(low);
      if (low.is(0) || high.is(0) || !width || !at_most(width + 1, weight)) continue;
      if (term == low) return by_tactic(source, term, Ring{false, weight}, "follows basis 1");
      const Ring left = {false, modulus ? quotient(modulus, weight) : modulus};
      if (term != left.reduced(high) || !knows(low)) continue;
      return by_tactic(
          source, term, Ring{false, modulus},
          fmt::format("follows_by_weight basis {} {}", first(weight), out_->modulus(left)), low);
    }
    return false;
  }

  bool join_remainders(Term source, Term term) {
    const auto other = std::ranges::find_if(known_, [&](Term each) {
      return each.is(Op::Mod) && each != source && each[0] == source[0] &&
             mod(source[0], source[1] * each[1]) == term;
    });
    if (other == known_.end()) return false;
    have(term, source, [&] {
      out_->script.add("have basis := chinese_remainder {} {} {} {} erefl.", first(source[1]),
                       first((*other)[1]), first(source[0]), second(source[0]));
      out_->script.add("by_both_remainders basis.");
    });
    return true;
  }

  /// The word and its shifts, as the arguments of undo_shifts.
  std::string shifts_of(Term value, Term word) {
    const Term shifts = xor_of(value.store(), {value, word});
    return fmt::format("{} {}", first(shifts), mixed(shifts));
  }

  bool undo_xor(Term source, Term term) {
    if (unknown_part(source, {true, {}}) == term)
      return by_tactic(source, term, {}, "bitwise basis");
    return by_tactic(source, term, {}, "undo_shifts basis " + shifts_of(source, term));
  }

  bool undo_low_xor(Term source, Term term) {
    const Term modulus = source[1];
    const Term unknown = unknown_part(source[0], {true, {}});
    if (unknown != source[0] && mod(unknown, modulus) == term) {
      return by_tactic(source, term, {},
                       fmt::format("low_bits_of basis {} {} {}", first(modulus), first(unknown),
                                   mixed(unknown)));
    }
    if (unknown != source[0] || term == source[0]) return false;
    std::vector<Term> operands = source[0]->operands;
    for (Term& operand : operands) operand = mod(operand, modulus);
    const Term value = xor_of(source.store(), operands);
    const auto reduce_operands = [&](const Point& point) {
      out_->script.add("into_xor {}.", first(modulus));
      for (std::size_t i = 0; i < operands.size(); ++i) {
        out_->script.add("rewrite_as {} {}.",
                         infix(out_->text(source[0][i], point), "mod", first(modulus)),
                         out_->text(operands[i], point));
      }
      out_->script.add("equal.");
    };
    have(value, source, [&] {
      out_->script.add("transitivity {}; first symmetry.", first(source));
      out_->script.goal([&] { reduce_operands(a_); });
      out_->script.add("transitivity {}; first by same.", second(source));
      reduce_operands(b_);
    });
    return undo_xor(value, term);
  }

  bool undo_binary(Term source, Term value, const Ring& ring, Term term) {
    const Term unknown = unknown_part(value, ring);
    std::vector<terms::Factor> idle;
    std::vector<terms::Factor> kept;
    for (const terms::Factor& factor : carryless_factors(unknown)) {
      const bool is_idle = unknown == value && knows(factor.base) && knows(factor.exponent) &&
                           cancels(factor.base, ring);
      (is_idle ? idle : kept).push_back(factor);
    }
    if (ring.reduced(carryless_product(value.store(), kept)) != term) return false;
    const Term factor = carryless_product(value.store(), idle);
    out_->cancelled(factor, ring);
    return by_tactic(source, term, ring, fmt::format("follows basis {}", first(factor)));
  }

  /// A sum of digits times their weights.
  bool undo_number(Term source, Term term) {
    const Term index = source[0];
    const Term base = as_digits(index, source[1])->base;
    const bool rises = term * power(base, index) == source[1];
    const std::string variable = out_->texts().variable(index).text;
    have(term, source, [&] {
      out_->script.add("by_digits {} {} {} {} {} {}.",
                       rises ? "from_digits" : "from_reversed_digits", first(base),
                       function_of(variable, first(term)), function_of(variable, second(term)),
                       first(count_of(index)), variable);
      out_->script.add("transitivity {}; first by equal.", first(source));
      out_->script.add("transitivity {}; [same | equal].", second(source));
    });
    return true;
  }

  /// Each digit of a number, in a list.
  bool undo_digits(Term source, Term term) {
    const std::vector<Term> indices = out_->indices_of(source[1], ranging_);
    if (indices.size() != 1 || !source[0].is(Op::Mod) || mentions(term, indices[0]->free))
      return false;
    const Term index = indices[0];
    const Term base = quotient(source[0][1], source[1]);
    if (!base || !is_constant(base)) return false;
    const Term count = count_of(index);
    const bool rises = is_constant(source[1] / power(base, index));
    const Term low = source[1] / power(base, rises ? index : count - 1 - index);
    if (!is_constant(low)) return false;
    const Term value = source[0][0];
    have(term, term, [&] {
      Script& script = out_->script;
      script.add("by_each_digit {} {} {} {} {} {}.", first(low), first(base), first(count),
                 first(low * power(base, count)), first(value), second(value));
      if (!rises) script.add("apply: in_reverse.");
      script.add("intros {} ?; at_indices.", out_->texts().variable(index));
      script.add("transitivity {}; first by same_digit.", first(source));
      script.add("transitivity {}; [same | same_digit].", second(source));
    });
    return true;
  }

  /// A quotient, and the digits just below it.
  bool join_quotients(Term source, Term term) {
    const Term value = source[0];
    const Term rest = mod(value, source[1]);
    std::vector<std::pair<Term, Term>> lower = {{rest, out_->number(1)}};
    for (const Term each : known_) {
      if (each.is(Op::Div) && each[0] == rest) lower.emplace_back(each, each[1]);
    }
    for (const auto& [part, low] : lower) {
      if (!knows(part) || !is_constant(source[1]) || !divides(low, source[1]) ||
          div(value, low) != term)
        continue;
      have(term, source, [&, &part = part, &low = low] {
        Script& script = out_->script;
        script.add("by_two_parts {} {} {} {} {}.", first(low), first(quotient(source[1], low)),
                   first(source[1]), first(value), second(value));
        script.add("transitivity {}; first by equal.", first(part));
        script.add("transitivity {}; [same | symmetry; equal].", second(part));
      });
      return true;
    }
    return false;
  }

  /// The index for which the operand is the position, as a fact about a new variable.
  bool solve_for_index(Term operand, const Code& position, Script& script, Symbols& solved) {
    const std::vector<Term> indices = out_->indices_of(operand, ranging_ & ~solved);
    if (indices.empty()) return true;
    const std::optional<terms::Line> line = as_line(operand, indices[0]);
    if (indices.size() > 1 || !line || !line->slope.is(Op::Number)) return false;
    solved |= only(*indices[0]->symbol);
    script.add("index_at {} {} {}.", out_->texts().variable(indices[0]),
               infix(position, "-", first(line->rest)), first(line->slope));
    return true;
  }

  bool join_entries(Term vector) {
    if (!vector.is(Op::Symbol) || vector->symbol->lengths.empty() || known_.contains(vector) ||
        !knows(vector->symbol->lengths[0]))
      return false;
    Script script;
    Codes positions;
    for (std::size_t i = 0; i < vector->symbol->lengths.size(); ++i) {
      positions.push_back({fmt::format("position{}", i)});
      script.add("entry_by_entry {}.", positions.back());
    }
    for (const Term entry : known_) {
      if (!entry.is(Op::Entry) || entry->symbol != vector->symbol) continue;
      Symbols solved;
      Codes conditions;
      for (std::size_t i = 0; i < positions.size(); ++i) {
        if (!solve_for_index(entry[i], positions[i], script, solved)) return false;
        conditions.push_back(infix(positions[i], "=", first(entry[i])));
      }
      Codes indices;
      for (const Term index : out_->store().members(solved)) {
        conditions.push_back(out_->texts().range(index, a_));
        indices.push_back(out_->texts().variable(index));
      }
      script.add("either {}.", chain(conditions, "/\\"));
      script.goals({fmt::format("enter; subst {}; same", binders(positions))}).add("intro.");
      for (const Code& index : indices) script.add("forget {}.", index);
    }
    have(vector, vector, [&] { out_->script.append(script).add("exfalso; linear."); });
    return true;
  }

  StepWriter* out_;
  Symbols varying_;
  Symbols ranging_;
  Point a_;
  Point b_;
  std::set<Term> known_;
};

}  // namespace

void derive_agreement(StepWriter& out, const std::vector<Term>& given,
                      const std::vector<Term>& wanted, const Symbols& varying,
                      const Symbols& ranging, const Point& a, const Point& b) {
  Deriver(out, varying, ranging, a, b).derive(given, wanted);
}

}  // namespace hashproof::coq
