#include <gmock/gmock.h>

#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/sources/formula_source.hpp"
#include "../../../properties/check.hpp"
#include "../../../properties/of_families/solver/bit_blast.hpp"
#include "../../../properties/of_families/solver/cancelling.hpp"
#include "../../../properties/of_families/solver/core.hpp"
#include "../../support/property.hpp"
#include "../../support/random_family.hpp"

namespace hashproof::testing {
namespace {

const formula::FormulaSource& formula_of(const Family& family) {
  return dynamic_cast<const formula::FormulaSource&>(family.source());
}

/// The value from gates, with the key as unknowns that clauses fix.
Integer value_by_gates(const compile::Symbolic& symbolic, const formula::Value& key,
                       const formula::Value& function, std::size_t& width) {
  const std::vector<std::size_t> widths = solver::needed_widths(symbolic.graph, symbolic.value);
  solver::Circuit circuit;
  std::map<compile::Id, solver::Word> inputs;
  for (compile::Id id = 0; id < widths.size(); ++id) {
    const compile::Node& node = symbolic.graph[id];
    if (node.op != compile::Op::Input) continue;
    const bool is_key = node.constant < 0;
    const solver::Word word = solver::constant_word(
        flatten(is_key ? key : function)[wrap64(is_key ? ~node.constant : node.constant)],
        widths[id]);
    inputs[id] = is_key ? solver::unknown_word(circuit, widths[id]) : word;
    circuit.require_equal(inputs[id], word);
  }
  const solver::Word value =
      bit_blast(circuit, symbolic.graph, widths, inputs, {symbolic.value})[0];
  width = value.size();
  RC_ASSERT(circuit.solve({}, 1000) == solver::Answer::Yes);
  return circuit.value(value);
}

TEST(BitBlast, AgreesWithThePlainEvaluator) {
  int compared = 0;
  EXPECT_TRUE(always(400, [&] {
    try {
      const Family family = parse_family(any_formula());
      Dice dice(1);
      const Integer key = dice.below(family.key_count());
      const Integer function = dice.below(family.function_count());
      const formula::Value tuple = family.source().key_space().at(key);
      std::size_t width = 0;
      const Integer value =
          value_by_gates(compile::lower_symbolic(formula_of(family), tuple, false), tuple,
                         family.source().function_at(function), width);
      RC_ASSERT(value == low_bits(family.value(key, function), width));
      ++compared;
    } catch (const Error&) {                 // NOLINT(bugprone-empty-catch): it has a fault
    } catch (const compile::Unsupported&) {  // NOLINT(bugprone-empty-catch): or a division
    }
  }));
  EXPECT_GE(compared, scaled(30));
}

constexpr const char* two_blocks =
    "v xor (v >> 47) where M = 0xc6a4a7935bd1e995, u = fold(s = seed; (s xor ((k*M mod 2^64 xor "
    "((k*M mod 2^64) >> 47))*M mod 2^64))*M mod 2^64 for k in x), v = (u xor (u >> 47))*M mod "
    "2^64, "
    "x in [2^64]^2, seed in [2^64], buckets = 2^64";

TEST(SolverCore, LeavesOutTheMixingOfWordsAndTheFinaliser) {
  const Family family = parse_family(two_blocks);
  const solver::Core core(formula_of(family), family.source().key_space().at(0));
  ASSERT_EQ(core.words().size(), 2U);
  EXPECT_NE(core.words()[0].node, core.words()[0].inputs[0]);
  // One product by the constant is left, of about 2000 gates.
  solver::Circuit circuit;
  core.state(circuit, {solver::unknown_word(circuit, 64), solver::unknown_word(circuit, 64)},
             family.source().function_at(5));
  EXPECT_LT(circuit.gates(), 3000U);
}

TEST(Solver, FindsAPairThatNoSearchByValuesDoes) {
  const Family family = parse_family(two_blocks);
  Options options = {.strategy = Strategy::Sample, .threads = 1, .sample_work = 1e8};
  EXPECT_EQ(check(family, {.bound = 2}, options).verdict, Verdict::Unrefuted);
  options.solver = &solver::cancelling_differences();
  const Report report = check(family, {.bound = 2}, options);
  ASSERT_EQ(report.verdict, Verdict::Refuted);
  EXPECT_EQ(report.sample->solver, Sample::Solver::ProposedTheKeys);
  EXPECT_EQ(report.witness->count, report.sample->draws);
}

}  // namespace
}  // namespace hashproof::testing
