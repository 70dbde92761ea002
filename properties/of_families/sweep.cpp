#include "sweep.hpp"

#include <fmt/core.h>

#include "../../families/formula/filter.hpp"
#include "../../families/formula/scope.hpp"
#include "../../families/formula/sets.hpp"
#include "../../families/limits.hpp"
#include "../../families/syntax/parse.hpp"
#include "../../families/text/wording.hpp"

namespace hashproof {
namespace {

using formula::Clause;
using formula::Domain;
using text::Refusal;

class Lister {
 public:
  Lister(std::vector<Clause> clauses, text::Warnings& warnings) : clauses_(std::move(clauses)) {
    formula::Scope scope;
    for (Clause& clause : clauses_) {
      for (formula::Expression& name : clause.names) {
        name.slot = scope.declare(name.text, name.place);
        names_.push_back({&name, &clause});
      }
    }
    if (names_.size() > limits::nesting) throw syntax::too_deep(names_.back().name->place);
    for (Clause& clause : clauses_) {
      constexpr std::string_view cure = "A set here may use numbers and the names before it.";
      for (const bool is_filter : {false, true}) {
        for (const formula::Expression* used :
             scope.bind(is_filter ? clause.filter : clause.definition, cure, warnings)) {
          if (used->slot < clause.names[0].slot + (is_filter ? 1 : 0)) continue;
          throw Refusal(fmt::format("{} has no value yet", used->text), used->place,
                        std::string(cure));
        }
      }
    }
    evaluator_ = formula::Evaluator(scope.slots());
  }

  std::vector<Instance> list() {
    if (!names_.empty()) extend();
    return std::move(instances_);
  }

 private:
  struct Entry {
    const formula::Expression* name;
    const Clause* clause;
  };

  Domain values_of(const Entry& entry) {
    const Clause& clause = *entry.clause;
    if (!clause.is_set) return Domain::listed({evaluator_(clause.definition)});
    Domain set = build_set(clause.definition, std::ref(evaluator_), evaluator_.work());
    const bool is_known =
        !clause.filter.present() || filter(set, clause.filter, entry.name->slot, evaluator_);
    if (!is_known || set.size() > limits::instances) throw too_many(entry);
    return set;
  }

  static Refusal too_many(const Entry& entry) {
    return {fmt::format("the sweep is past the limit of {} instances", limits::instances),
            entry.clause->definition.place, "Use smaller sets."};
  }

  void extend() {
    if (current_.size() == names_.size()) {
      if (instances_.size() == limits::instances) throw too_many(names_.back());
      instances_.push_back(current_);
      return;
    }
    const Entry& entry = names_[current_.size()];
    const Domain set = values_of(entry);
    for (Integer index = 0; index < set.size(); index += 1) {
      const formula::Value value = set.at(index);
      const std::optional<Rational> number =
          value.is_vector() ? std::nullopt : value.real().to_rational();
      if (!number)
        throw Refusal("a sweep goes over whole numbers or fractions",
                      entry.clause->definition.place, "Sweep an index instead.");
      evaluator_.work().charge(16);
      evaluator_.set(entry.name->slot, value);
      current_.emplace_back(entry.name->text, *number);
      extend();
      current_.pop_back();
    }
  }

  std::vector<Clause> clauses_;
  std::vector<Entry> names_;
  formula::Evaluator evaluator_{0};
  Instance current_;
  std::vector<Instance> instances_;
};

}  // namespace

std::string to_string(const Instance& instance) {
  std::vector<std::string> parts;
  for (const auto& [name, value] : instance) parts.push_back(name + " = " + value.to_string());
  return text::joined(parts);
}

std::vector<Instance> instances_of(text::Document clauses, Caret caret, text::Warnings& warnings) {
  const std::string origin = clauses.origin.to_string();
  std::vector<Instance> instances =
      Lister(syntax::parse_clauses(std::move(clauses), caret, warnings), warnings).list();
  if (instances.empty())
    throw Refusal(origin + " gives no instance",
                  "Give sets that are not empty, as in 'w in 1..8, l in 1..w'.");
  return instances;
}

std::vector<Skipped> sweep(const std::vector<Instance>& instances,
                           const std::function<void(const Instance&)>& visit) {
  std::vector<Skipped> skipped;
  for (const Instance& instance : instances) {
    try {
      visit(instance);
    } catch (const Refusal& refusal) {
      if (refusal.parts().fault != text::Fault::Meaningless)
        throw refusal.given("in the instance " + to_string(instance));
      if (skipped.size() + 1 == instances.size()) throw;
      skipped.push_back({instance, refusal.parts().cause.to_string()});
    }
  }
  return skipped;
}

}  // namespace hashproof
