#include "sweep.hpp"

#include <fmt/core.h>

#include "../../families/formula/filter.hpp"
#include "../../families/formula/resolved.hpp"
#include "../../families/formula/sets.hpp"
#include "../../families/limits.hpp"
#include "../../families/syntax/parse.hpp"
#include "../../families/text/wording.hpp"

namespace hashproof {
namespace {

using formula::Clause;
using formula::Domain;
using text::Refusal;

constexpr const char* order_cure = "A set here may use numbers and the names before it.";

/// All names are free, since a set may depend on those before it.
formula::Resolved resolve_clauses(std::vector<Clause> clauses, text::Warnings& warnings) {
  formula::OuterNames outer = {.cure = order_cure};
  for (const Clause& clause : clauses) {
    for (const formula::Expression& name : clause.names) outer.free.push_back(name.text);
  }
  formula::Formula formula;
  formula.clauses = std::move(clauses);
  return {std::move(formula), outer, warnings};
}

class Lister {
 public:
  Lister(std::vector<Clause> clauses, text::Warnings& warnings)
      : resolved_(resolve_clauses(std::move(clauses), warnings)), evaluator_(resolved_.slots()) {
    for (const Clause& clause : resolved_.formula().clauses) {
      for (const formula::Expression& name : clause.names) names_.push_back({&name, &clause});
      require_known(clause.definition, clause.names[0].slot);
      require_known(clause.filter, clause.names[0].slot + 1);
    }
    if (names_.size() > limits::nesting) throw syntax::too_deep(names_.back().name->place);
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

  void require_known(const formula::Expression& expression, std::size_t known) const {
    for (const formula::Expression* used : names_in(expression)) {
      if (used->slot >= known && used->slot < resolved_.names().size())
        throw Refusal(used->text + " has no value yet", used->place, order_cure);
    }
  }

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

  formula::Resolved resolved_;
  std::vector<Entry> names_;
  formula::Evaluator evaluator_;
  Instance current_;
  std::vector<Instance> instances_;
};

}  // namespace

std::string to_string(const Instance& instance) {
  return text::joined(text::texts(
      instance, [](const auto& named) { return named.first + " = " + named.second.to_string(); }));
}

std::vector<Instance> instances_of(text::Document clauses, Caret caret, text::Warnings& warnings) {
  const text::Phrase origin = clauses.origin;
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
