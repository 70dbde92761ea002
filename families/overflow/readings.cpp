#include "readings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "../numbers/arithmetic.hpp"
#include "../text/unicode.hpp"

namespace hashproof::overflow {
namespace {

using formula::Clause;
using formula::Evaluator;
using formula::Expression;
using formula::Formula;
using formula::Kind;
using formula::Operator;
using formula::Program;
using formula::Value;

bool has_zero_after(const Expression& e, std::size_t op) {
  return e.kind == Kind::Chain && e.children[op + 1].kind == Kind::Literal &&
         e.children[op + 1].text == "0";
}

struct Marks {
  bool has_type_of_c = false;
  bool has_type_of_rust = false;
  /// The suffix L, which C and Java share.
  bool has_long = false;
  /// A narrow type, a cast, or a factor such as 1ULL, which is there to widen something.
  bool hints_at_narrow_names = false;
  bool has_unsigned_shift = false;
  /// `>>> 0` and `| 0` do nothing but convert a number of JavaScript.
  bool has_conversion = false;

  void collect_type(const Expression& e) {
    if (e.kind != Kind::Literal || e.word.bits < 64) hints_at_narrow_names = true;
    const std::string typed = e.kind == Kind::Literal ? text::lower_case(e.place.text()) : "";
    const bool is_rust =
        typed.find('u') != std::string::npos && !typed.ends_with('u') && !typed.ends_with('l');
    const bool is_long = e.kind == Kind::Literal && e.word.is_signed && !typed.ends_with("ll");
    (is_rust ? has_type_of_rust : is_long ? has_long : has_type_of_c) = true;
  }

  void collect(const Expression& e) {
    if (e.word.bits > 0) collect_type(e);
    for (std::size_t i = 0; i < e.operators.size(); ++i) {
      const bool is_shift = e.operators[i] == Operator::ShiftUnsigned;
      if (e.operators[i] == Operator::Multiply &&
          e.children[i].word.bits + e.children[i + 1].word.bits > 0)
        hints_at_narrow_names = true;
      has_unsigned_shift = has_unsigned_shift || is_shift;
      if ((is_shift || e.operators[i] == Operator::BitOr) && has_zero_after(e, i))
        has_conversion = true;
    }
    for (const Expression& child : e.children) collect(child);
  }
};

template <class AnyFormula, class Visit>
void for_each_part(AnyFormula& formula, Visit visit) {
  visit(formula.body);
  for (auto& clause : formula.clauses) {
    visit(clause.definition);
    visit(clause.filter);
  }
}

void remove_marks(Expression& e) {
  std::ranges::for_each(e.children, remove_marks);
  e.word = {};
  for (std::size_t i = e.operators.size(); i-- > 0;) {
    const bool is_conversion = e.operators[i] == Operator::ShiftUnsigned ||
                               e.operators[i] == Operator::BitOr ||
                               e.operators[i] == Operator::ShiftRight;
    if (e.operators[i] == Operator::ShiftUnsigned) e.operators[i] = Operator::ShiftRight;
    if (!is_conversion || !has_zero_after(e, i)) continue;
    e.operators.erase(e.operators.begin() + static_cast<std::ptrdiff_t>(i));
    e.children.erase(e.children.begin() + static_cast<std::ptrdiff_t>(i) + 1);
  }
  if (is_rounding(e) || (e.kind == Kind::Chain && e.operators.empty()))
    e = Expression(std::move(e.children[0]));
}

bool has_rounding(const Expression& e) {
  return is_rounding(e) || std::ranges::any_of(e.children, has_rounding);
}

/// The value, or nothing where the formula has none.
std::optional<Value> value_of(const Program& program, Evaluator& evaluator) try {
  return program.run(evaluator);
} catch (const InvalidInput&) {
  return std::nullopt;
}

std::string value_text(const std::optional<Value>& value) {
  return value ? text::shortened(value->to_string()) : "no value";
}

}  // namespace

std::vector<Language> languages_of(const Formula& formula) {
  Marks marks;
  for_each_part(formula, [&](const Expression& e) { marks.collect(e); });
  if (marks.has_type_of_c) return {Language::C};
  if (marks.has_type_of_rust) return {Language::Rust};
  if (marks.has_long && marks.has_unsigned_shift) return {Language::Java};
  if (marks.has_long) return {Language::C, Language::Java};
  if (marks.has_conversion) return {Language::JavaScript};
  if (marks.has_unsigned_shift) return {Language::Java, Language::JavaScriptWithoutRounding};
  return {};
}

Formula without_marks(Formula formula) {
  for_each_part(formula, remove_marks);
  return formula;
}

std::vector<MachineReading> MachineReading::all_of(const Program& exact, const Outside& outside) {
  Marks marks;
  for_each_part(exact.formula(), [&](const Expression& e) { marks.collect(e); });
  Outside known = outside;
  known.has_long_inputs = (marks.has_type_of_c || marks.has_type_of_rust || marks.has_long) &&
                          !marks.hints_at_narrow_names;
  std::vector<MachineReading> readings;
  for (const Language language : languages_of(exact.formula())) {
    if (auto translation = translate(exact, known, language))
      readings.push_back({exact, std::move(*translation), language});
  }
  return readings;
}

MachineReading::MachineReading(const Program& exact, Translation translation, Language language)
    : exact_(&exact), translation_(std::move(translation)), language_(language) {
  if (translation_.changes_inputs) throw refusal();
  std::vector<std::string> given;
  for (const Program::Name& name : exact.names()) {
    if (name.clause == nullptr) given.push_back(name.text);
  }
  text::Warnings repeated;
  program_ =
      std::make_shared<const Program>(formula::Resolved(translation_.formula, {given}, repeated),
                                      formula::Work(exact.constants().work().limit()));
}

std::uint64_t MachineReading::compare(const Evaluator& inputs,
                                      const std::function<std::string()>& describe) const {
  Evaluator for_exact = inputs;
  Evaluator for_machine = program_->constants();
  for (std::size_t slot = 0; slot < exact_->names().size(); ++slot) {
    if (exact_->names()[slot].role == Program::Role::Input) for_machine.set(slot, inputs.get(slot));
  }
  const std::optional<Value> exact = value_of(*exact_, for_exact);
  const std::optional<Value> machine = value_of(*program_, for_machine);
  if (exact == machine)
    return exact_->slots() + for_exact.work().spent() + for_machine.work().spent();
  throw refusal(fmt::format("For {} they give {} and {}.\n  ", describe(), value_text(exact),
                            value_text(machine)));
}

text::Refusal MachineReading::refusal(const std::string& example) const {
  constexpr std::size_t longest = 2000;
  Formula exact = without_marks(exact_->formula());
  Formula machine = without_marks(translation_.formula);
  bool rounds = false;
  for_each_part(translation_.formula,
                [&](const Expression& e) { rounds = rounds || has_rounding(e); });
  // The clauses can stay as they were typed, unless they differ or have marks of their own.
  Formula clauses = exact_->formula();
  clauses.body = {};
  const auto same = [](const Clause& a, const Clause& b) {
    return print(a.definition) == print(b.definition);
  };
  const bool shows_clauses =
      !languages_of(clauses).empty() || !std::ranges::equal(exact.clauses, machine.clauses, same);
  const auto shown = [&](const Formula& formula) {
    return "\n    " +
           text::shortened(shows_clauses ? print(formula) : print(formula.body), longest);
  };
  constexpr std::array names = {"C", "Java", "Rust", "JavaScript", "JavaScript"};
  const std::string_view language = names[static_cast<std::size_t>(language_)];
  return {fmt::format("this has two readings: exact numbers, and the fixed words of {}", language),
          translation_.departure,
          fmt::format(
              "{}Write the one that you mean:{}{}{}", example, shown(exact),
              shown(machine) == shown(exact) ? "" : shown(machine),
              rounds ? "\n  JavaScript also rounds what passes 2^53, which no formula here does. "
                       "Math.imul(a, b) is signed(a * b, 32)."
                     : "")};
}

void require_one_reading(const formula::PlainFamily& family) {
  constexpr std::uint64_t most_operations = std::uint64_t{1} << 23;
  constexpr int random_tries = 256;
  const formula::Inputs& keys = family.keys();
  const formula::Inputs& functions = family.functions();
  const Integer cases = keys.tuples.size() * functions.tuples.size();
  for (const MachineReading& reading : MachineReading::all_of(family.program())) {
    Evaluator inputs = family.program().constants();
    const std::uint64_t limit = std::min(most_operations, inputs.work().limit());
    std::uint64_t spent = 0;
    const auto compare = [&](const Value& key, const Value& function) {
      spent += key.leaves() + function.leaves();
      if (!keys.admits(key) || !functions.admits(function)) return;
      keys.assign(key, inputs);
      functions.assign(function, inputs);
      spent += reading.compare(inputs, [&] {
        return keys.describe(key) + (functions.slots.empty() ? "" : ", ") +
               functions.describe(function);
      });
    };
    // Large numbers overflow first, so the last case leads.
    const auto compare_from_end = [&](const Integer& back) {
      const Integer index = cases - 1 - back;
      compare(keys.tuples.at(floor_mod(index, keys.tuples.size())),
              functions.tuples.at(floor_div(index, keys.tuples.size())));
    };
    compare_from_end(0);
    const bool may_try_all = cases * spent <= limit;
    Dice dice(0);
    for (int tries = 0; !may_try_all && tries < random_tries && spent < limit; ++tries)
      compare(keys.tuples.draw(dice), functions.tuples.draw(dice));
    Integer tried = 1;
    for (; may_try_all && tried < cases && spent < 2 * limit; tried += 1) compare_from_end(tried);
    if (tried < cases) throw reading.refusal("They may differ. ");
  }
}

}  // namespace hashproof::overflow
