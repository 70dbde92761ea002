#include "question.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "../algebra/questions.hpp"
#include "../formula/functions.hpp"
#include "../lists.hpp"
#include "../sources/formula_source.hpp"
#include "../sources/question.hpp"
#include "../text/wording.hpp"

namespace hashproof::probability {

using formula::Expression;
using formula::Kind;
using text::Refusal;

/// Gives each statistic calculations of its own, and leaves a call in its place.
class Question::Reader {
 public:
  using Names = std::vector<std::string>;

  Reader(Question& question, const syntax::ParsedQuestion& parsed, syntax::Vocabulary vocabulary,
         text::Warnings& warnings)
      : question_(&question),
        parsed_(&parsed),
        vocabulary_(std::move(vocabulary)),
        warnings_(&warnings) {}

  /// `variables` are those of the loops around it.
  syntax::Calculation calculation(Expression e, const Names& variables) {
    const bool has_statistics = replace_statistics(e, variables);
    if (const auto* family = dynamic_cast<const formula::FormulaSource*>(&question_->source()))
      algebra::refuse_field_arithmetic(e, family->resolved(), vocabulary_.calls);
    // A variable hides a parameter of the same name, whose slot stays.
    syntax::Vocabulary own = vocabulary_;
    for (std::string& name : own.first) {
      if (std::ranges::count(variables, name) > 0) name += " of the family";
    }
    const std::size_t parameters = question_->parameter_count();
    own.first.insert(own.first.begin() + static_cast<std::ptrdiff_t>(parameters), variables.begin(),
                     variables.end());
    return with_one_reading({std::move(e), own, *warnings_}, question_->source(),
                            parameters + variables.size(), !has_statistics);
  }

  Expression call_of(const std::string& text, const text::Place& place,
                     const syntax::ParsedStatistic& parsed, const Names& in_scope) {
    Names variables = sorted_distinct(in_scope);
    std::erase_if(variables, [&](const std::string& name) { return !names(parsed.inside, name); });
    auto known = positions_.find({text, variables});
    if (known == positions_.end()) {
      add_statistic(text, place, parsed, variables);
      known =
          positions_.emplace(std::pair(text, variables), question_->statistics_.size() - 1).first;
    }
    std::vector<Expression> entries = {syntax::number_node(known->second, place)};
    for (const std::string& name : variables)
      entries.push_back(syntax::name_node({.text = name, .place = place}));
    Expression call =
        syntax::node_of(Kind::Hash, place, syntax::node(Kind::Vector, place, std::move(entries)));
    call.text = text;
    return call;
  }

 private:
  const syntax::ParsedStatistic* statistic_named(const Expression& e) const {
    const auto found = parsed_->statistics.find(e.text);
    return e.kind == Kind::Name && found != parsed_->statistics.end() ? &found->second : nullptr;
  }

  template <class Test>
  static bool any_name(const syntax::Conditioned& parts, Test test) {
    return std::ranges::any_of(names_in(parts.quantity), test) ||
           std::ranges::any_of(names_in(parts.condition), test);
  }

  bool names(const syntax::Conditioned& parts, const std::string& name) const {
    return any_name(parts, [&](const Expression* e) {
      const syntax::ParsedStatistic* inner = statistic_named(*e);
      return inner != nullptr ? names(inner->inside, name) : e->text == name;
    });
  }

  void add_statistic(const std::string& text, const text::Place& place,
                     const syntax::ParsedStatistic& parsed, const Names& variables) {
    const syntax::Conditioned& inside = parsed.inside;
    Statistic statistic = {parsed.moment, text, place, calculation(inside.quantity, variables),
                           std::nullopt};
    if (inside.condition.present()) statistic.condition = calculation(inside.condition, variables);
    for (std::size_t slot = 0; slot < question_->parameter_count(); ++slot) {
      statistic.reads_parameters =
          statistic.reads_parameters || statistic.quantity.program().names()[slot].needed ||
          (statistic.condition && statistic.condition->program().names()[slot].needed);
    }
    statistic.has_inner_statistics =
        any_name(inside, [&](const Expression* e) { return statistic_named(*e) != nullptr; });
    question_->statistics_.push_back(std::move(statistic));
  }

  /// Whether there were any.
  bool replace_statistics(Expression& e, const Names& in_scope) {
    if (const syntax::ParsedStatistic* parsed = statistic_named(e)) {
      e = call_of(e.text, e.place, *parsed, in_scope);
      return true;
    }
    Names inside;
    if (e.kind == Kind::Loop) {
      inside = in_scope;
      inside.push_back(e.variable);
      if (!e.accumulator.empty()) inside.push_back(e.accumulator);
    }
    bool found = false;
    for (std::size_t i = 0; i < e.children.size(); ++i) {
      const bool is_body_or_filter = e.kind == Kind::Loop && i % 2 == 0;
      found = replace_statistics(e.children[i], is_body_or_filter ? inside : in_scope) || found;
    }
    return found;
  }

  Question* question_;
  const syntax::ParsedQuestion* parsed_;
  syntax::Vocabulary vocabulary_;
  text::Warnings* warnings_;
  std::map<std::pair<std::string, Names>, std::size_t> positions_;
};

Question::Question(const Source& source, text::Document expression,
                   std::optional<text::Document> draws, Caret caret, text::Warnings& warnings)
    : source_(&source), draws_{"h"}, parameters_(source.parameters(0)) {
  name_draws(std::move(draws), warnings);
  syntax::Vocabulary vocabulary = vocabulary_of(source, parameters_, caret);
  vocabulary.calls = draws_;
  if (!has_named_draws_) vocabulary.calls.push_back(source.hash_name());
  vocabulary.cure = fmt::format("Use keys, constants and parameters, as in 'Pr[{0}(0) = {0}(3)]'.",
                                draws_.back());
  if (!has_named_draws_)
    vocabulary.cure += (" Name other functions with " + text::option("draws") + ".").to_string();
  if (draws_.size() > 1 && !parameters_.empty()) {
    vocabulary.cure += fmt::format(" A parameter has its draw as a subscript, as in {}.",
                                   parameters_.front().name);
  }
  const syntax::ParsedQuestion parsed = syntax::parse_question(
      std::move(expression), vocabulary.context(warnings),
      {draws_, mapped(parameters_, [](const NamedValue& each) { return each.name; }),
       [&](Expression& e) {
         const auto* family = dynamic_cast<const formula::FormulaSource*>(&source);
         if (family == nullptr) return;
         const std::string typed = print(e);
         algebra::make_question_plain(e, family->resolved(), draws_);
         is_rewritten_ = is_rewritten_ || print(e) != typed;
       }});
  const auto& [quantity, condition] = parsed.whole;
  text_ = print(parsed.whole);

  // Names must be bound before it shows whether the expression depends on the draw.
  text::Warnings repeated;
  const syntax::Calculation bound =
      Reader(*this, parsed, vocabulary, repeated).calculation(quantity, {});
  const bool is_fixed = !statistics_.empty() && !depends_on_draw(bound.expression());
  statistics_.clear();
  if (is_fixed && condition.present()) {
    throw Refusal("this condition stands outside the brackets, where it changes nothing",
                  condition.place, "Put it inside, as in Pr[h(0) = 0 | h(1) = 1].");
  }
  Reader reader(*this, parsed, vocabulary, warnings);
  if (is_fixed) {
    arithmetic_ = reader.calculation(quantity, {});
    return;
  }
  is_bare_ = true;
  const syntax::ParsedStatistic whole = {
      syntax::is_event(quantity) ? Moment::Probability : Moment::Mean, parsed.whole};
  arithmetic_ = reader.calculation(
      reader.call_of(print(whole, vocabulary.context(warnings)), quantity.place, whole, {}), {});
}

void Question::name_draws(std::optional<text::Document> draws, text::Warnings& warnings) {
  constexpr std::size_t most_draws = 64;
  if (!draws) return;
  has_named_draws_ = true;
  draws_.clear();
  const auto is_taken = [&](const std::string& name) {
    return std::ranges::count(parameters_, name, &NamedValue::name) > 0 ||
           std::ranges::count(draws_, name) > 0 || source_->constant(name) || name == "buckets" ||
           formula::find_function(name) != nullptr || formula::is_loop_name(name) ||
           name == "given" || name == "step" || name == "range" || syntax::find_cast(name);
  };
  for (const syntax::Token& name : syntax::parse_names(std::move(*draws), warnings)) {
    if (is_taken(name.text)) {
      throw Refusal(fmt::format("the name {} is taken", text::in_quotes(name.text)), name.place,
                    "Give each draw a name that the family and the language do not use.");
    }
    if (draws_.size() == most_draws) {
      throw Refusal(fmt::format("the draws are past the limit of {}", most_draws), name.place,
                    "Name fewer.")
          .as(text::Fault::PastLimit);
    }
    draws_.push_back(name.text);
  }
  if (draws_.size() == 1) return;
  std::vector<NamedValue> of_draws;
  for (const std::string& draw : draws_) {
    for (const NamedValue& parameter : parameters_) {
      of_draws.push_back({fmt::format("{}_{}", parameter.name, draw), parameter.value});
      if (!is_taken(of_draws.back().name)) continue;
      throw Refusal(fmt::format("{} would also name the parameter {} of the draw {}",
                                of_draws.back().name, parameter.name, draw),
                    "Give the draw another name.");
    }
  }
  parameters_ = std::move(of_draws);
}

std::optional<std::size_t> Question::draw_named(const std::string& name) const {
  if (!has_named_draws_ && name == source_->hash_name()) return 0;
  const auto found = std::ranges::find(draws_, name);
  if (found == draws_.end()) return std::nullopt;
  return static_cast<std::size_t>(found - draws_.begin());
}

const Statistic* Question::only_statistic() const {
  return arithmetic_->expression().kind == Kind::Hash ? &statistics_.back() : nullptr;
}

bool Question::depends_on_draw(const Expression& part) const {
  if (part.kind == Kind::Name) return part.slot < parameter_count();
  return (part.kind == Kind::Hash && draw_named(part.text)) ||
         std::ranges::any_of(part.children,
                             [&](const Expression& e) { return depends_on_draw(e); });
}

bool has_calls(const Expression& part) {
  return part.kind == Kind::Hash || std::ranges::any_of(part.children, has_calls);
}

}  // namespace hashproof::probability
