#include "solver.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../../families/text/unicode.hpp"
#include "../../families/text/wording.hpp"
#include "answers/number.hpp"
#include "answers/typed.hpp"
#include "kinds/kinds.hpp"

namespace hashproof::homework {
namespace {

constexpr std::size_t most_draws = 5000;
/// Draws from small sets repeat, and are worth keeping. Those from large sets would only pile up.
constexpr std::size_t most_remembered = 500;

/// Whether a fact is what "true", "3" or "2..5" asks for.
bool meets(const Rational& fact, const Fields& require, const std::string& name) {
  const std::string wanted = text::lower_case(text::trimmed(require.text(name)));
  if (is_among(wanted, "true yes false no")) return (fact != 0) == is_among(wanted, "true yes");
  const auto bound = [&](const std::string& text) {
    if (is_digits(text)) return Rational(*Integer::parse(text));
    try {
      return read_number(text).sides[0][0].value;
    } catch (const Error&) {
      throw require.bad(name, "Give true, false, a number, or a range such as \"2..4\".");
    }
  };
  const std::size_t dots = wanted.find("..");
  if (dots == std::string::npos) return fact == bound(wanted);
  return bound(wanted.substr(0, dots)) <= fact && fact <= bound(wanted.substr(dots + 2));
}

Options options_of(const Fields& fields, Options options) {
  const std::string method = fields.choice("method", "auto exact enumerate");
  if (method != "auto")
    options.strategy = method == "exact" ? Strategy::Exact : Strategy::Enumerate;
  if (fields.has("max-work"))
    options.max_work = static_cast<double>(fields.number("max-work", 1, INT64_MAX));
  return options;
}

}  // namespace

Solver::Solver(const Sheet& sheet, const Options& options, bool runs_programs)
    : sheet_(&sheet), options_(options), runs_programs_(runs_programs) {
  for (const SheetQuestion& question : sheet.questions) memories_.push_back({{sheet, question}});
}

std::shared_ptr<const Exercise> Solver::solve(const SheetQuestion& question, const Fields& fields,
                                              std::string& unmet) try {
  std::vector<std::string> seen;
  const auto admit = [&](const std::string& name, const Rational& fact) {
    seen.push_back(name);
    // Unless the teacher asks for it, no student gets a key that finds no slot.
    const bool is_met = question.require.has(name)
                            ? meets(fact, question.require, name)
                            : name != "full" || !question.varies() || fact == 0;
    if (!is_met) throw Unfit(fmt::format("'{}' is {}", name, fact.to_string()));
  };
  const Options options = options_of(fields, options_);
  const Task task = {fields, *sheet_, options, runs_programs_, admit};
  Exercise exercise =
      std::ranges::find(question_kinds(), question.kind, &QuestionKind::name)->solve(task);
  for (const Field& field : question.require.all) {
    if (std::ranges::count(seen, field.name) > 0) continue;
    throw field_refusal(field.name, "means nothing for this question", "Leave it out.");
  }
  if (fields.has("text")) exercise.text = text::trimmed(fields.text("text"));
  if (fields.has("answer")) exercise.key = fields.text("answer");
  exercise.fields = fields;
  ++solved_;
  return std::make_shared<const Exercise>(std::move(exercise));
} catch (const Unfit& unfit) {
  unmet = unfit.what();
  return nullptr;
}

std::shared_ptr<const Exercise> Solver::exercise(std::size_t question,
                                                 std::string_view student) try {
  const SheetQuestion& written = sheet_->questions[question];
  Memory& memory = memories_[question];
  Attempt attempt;
  for (std::size_t draw = 0; draw < (written.varies() ? most_draws : 1); ++draw) {
    const Fields drawn = written.varies() ? memory.maker.draw(student, draw) : Fields();
    std::string signature;
    for (const Field& field : drawn.all) signature.append(field.text) += '\0';
    if (const auto known = memory.by_fields.find(signature); known != memory.by_fields.end()) {
      attempt = known->second;
    } else {
      attempt.exercise = solve(written, written.varies() ? drawn : written.fields, attempt.unmet);
      if (memory.by_fields.size() < most_remembered) memory.by_fields[signature] = attempt;
    }
    if (attempt.exercise) return attempt.exercise;
  }
  if (!written.varies())
    throw text::Refusal("this cannot be asked, since " + attempt.unmet, "Change the question.");
  throw text::Refusal(fmt::format("none of {} draws for {} is fit; in the last, {}", most_draws,
                                  text::in_quotes(student), attempt.unmet),
                      "Loosen [question.require], or change the sets under [question.vary].");
} catch (const OutOfReach& error) {
  throw text::Refusal(placed(*sheet_, sheet_->questions[question],
                             {.cause = std::string("this is out of reach: ") + error.what(),
                              .cure = "Ask about a smaller instance."}));
} catch (const Error& error) {
  throw text::Refusal(placed(*sheet_, sheet_->questions[question], text::parts_of(error)));
}

}  // namespace hashproof::homework
