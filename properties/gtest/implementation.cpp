#include "implementation.hpp"

#include <fmt/core.h>

#include <utility>

#include "../../families/sources/callable/as_code.hpp"
#include "../../families/sources/reading.hpp"
#include "../../families/syntax/nodes.hpp"
#include "../../families/text/wording.hpp"
#include "../of_families/compare/compare.hpp"
#include "../report_field.hpp"

namespace hashproof::detail {
namespace {

using compare::Comparison;
using formula::Expression;

/// hash(key, parameters...). A family's callable takes the names of a key as one vector.
Expression call_of(const std::shared_ptr<const callable::Definition>& definition,
                   const formula::Resolved& formula, bool is_bare) {
  const auto name_of = [&](std::size_t slot) {
    return syntax::name_node({.text = formula.names()[slot].text, .place = {}});
  };
  std::vector<Expression> arguments = mapped(formula.key_slots(), name_of);
  const std::size_t wanted = 1 + definition->callable().parameters().size();
  const std::vector<std::size_t> parameters = formula.parameter_slots();
  if (arguments.size() > 1 && (!is_bare || wanted == 1 + parameters.size()))
    arguments = {syntax::node(formula::Kind::Vector, {}, std::move(arguments))};
  for (const std::size_t slot : parameters) arguments.push_back(name_of(slot));
  Expression call = syntax::node(formula::Kind::Code, {}, std::move(arguments));
  call.text = "hash";
  if (call.children.size() != wanted) {
    throw text::Refusal(
        fmt::format("the hash has {}, but the formula calls it as {}",
                    text::counted(wanted, "parameter"), print(call)),
        "It gets the key, and then the parameters in the order of their clauses. A lambda can "
        "pass them on in another way.");
  }
  call.code = callable::as_code(definition);
  return call;
}

/// A proof about the formula says nothing of keys or functions that only the family has.
void require_same_sets(const Family& family, const Comparison& comparison) {
  const Shape& shape = comparison.sides()[0]->shape();
  if (!comparison.is_counted() ||
      (family.key_count() == shape.keys && family.function_count() == shape.functions))
    return;
  throw text::Refusal(
      fmt::format("the family has {} and {}, but the formula has {} and {}",
                  text::counted(family.key_count(), "key"),
                  text::counted(family.function_count(), "function"),
                  text::counted(shape.keys, "key"), text::counted(shape.functions, "function")),
      "Give both the same sets, or match the hash itself, which then gets the formula's.");
}

Comparison comparison_of(const Assertion& assertion, const Subject& subject) {
  text::Warnings ignored;
  const text::Document text = {"", *assertion.formula};
  if (const auto* expression = std::get_if<std::string>(&subject))
    return Comparison::read(text, {"", *expression}, {}, ignored);
  const auto& family = std::get<Family>(subject);
  const auto definition = callable::definition_of(family);
  if (!definition) {
    throw text::Refusal("this family is no C++ code",
                        "Match a function, a family from make_family(), or an expression.");
  }
  const formula::Formula tree = read_tree(text, {}, ignored);
  Comparison comparison(tree, call_of(definition, {tree, {}, ignored}, assertion.is_bare), ignored);
  if (!assertion.is_bare) {
    require_same_sets(family, comparison);
    definition->require_function();
  }
  return comparison;
}

}  // namespace

Judgement judge_implementation(const Assertion& assertion, const Subject& subject) {
  const Comparison comparison = comparison_of(assertion, subject);
  Options options = assertion.options;
  options.seed = assertion.sample_seed.value_or(options.seed);
  if (options.threads == 0 && std::holds_alternative<Family>(subject)) options.threads = 1;
  const compare::Result result = compare::decide(comparison, options);
  const std::string name = comparison.expression_text();
  const std::string details =
      field("formula", comparison.family_text()) +
      field("witness", result.witness ? describe(comparison, *result.witness, name) : "") +
      (result.verdict == Verdict::Undecided
           ? field("work", result.reason)
           : field("method", fmt::format("{}: {}", to_string(result.method), result.reason)));
  const std::string text = compare::headline(result.verdict, name) + details;
  switch (result.verdict) {
    case Verdict::Holds: return {true, "HOLDS  " + text};
    case Verdict::Refuted: return {false, "REFUTED  " + text};
    case Verdict::Undecided: return {{}, "UNDECIDED  " + text};
    default:
      if (assertion.accepts_sample()) return {true, "UNREFUTED  " + text};
      return {{},
              "UNREFUTED  " + text +
                  field("advice", "Add .sampled() to accept that, or use smaller sets.")};
  }
}

}  // namespace hashproof::detail
