#include "resolved.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <ranges>
#include <utility>

#include "../text/unicode.hpp"
#include "../text/wording.hpp"
#include "functions.hpp"

namespace hashproof::formula {
namespace {

using text::Refusal;

bool is_truth_value(const Expression& e) {
  if (e.kind == Kind::Literal) return e.text == "0" || e.text == "1";
  return e.is_condition() || (e.kind == Kind::Call && e.text == "parity");
}

void check_truth_values(const Expression& e, text::Warnings& warnings) {
  const std::string_view word = spelling_of(e.operators[0]);
  for (const Expression& operand : e.children) {
    if (operand.kind != Kind::Literal || is_truth_value(operand)) continue;
    throw Refusal(
        fmt::format("'{}' has two readings here, on bits and on truth values", word), e.place,
        "For the bits of numbers write '&' or '|'. A condition needs a comparison on each side.");
  }
  if (std::ranges::all_of(e.children, is_truth_value)) return;
  warnings.add(fmt::format("'{}' gives 1 or 0 here", word), e.place,
               "For the bits of numbers write '&' or '|'. To silence this, compare with 0.");
}

}  // namespace

class Resolved::Binder {
 public:
  Binder(Resolved& resolved, std::string_view cure, text::Warnings& warnings)
      : resolved_(&resolved), cure_(cure), warnings_(&warnings) {}

  /// Writes the slots into the tree, and returns the names in it that are not those of loops.
  Uses bind(Expression& e) {
    visit(e);
    return std::exchange(used_, {});
  }

 private:
  struct Local {
    std::string name;
    std::size_t slot;
  };

  void visit(Expression& e) {
    if (e.kind == Kind::Name) return name(e);
    if (e.kind == Kind::Loop) return loop(e);
    for (Expression& child : e.children) visit(child);
    if (e.is_chain(Level::And) || e.is_chain(Level::Or)) check_truth_values(e, *warnings_);
  }

  void name(Expression& e) {
    for (std::size_t i = locals_.size(); i-- > 0;) {
      if (locals_[i].name != e.text) continue;
      e.slot = locals_[i].slot;
      return;
    }
    const std::optional<std::size_t> slot = resolved_->find(e.text);
    if (!slot) throw unknown(e);
    e.slot = *slot;
    used_.push_back(&e);
  }

  Refusal unknown(const Expression& e) const {
    if (const Function* function = find_function(e.text)) {
      return {fmt::format("{} is a function", e.text), e.place,
              fmt::format("Write it as {}.", function->usage)};
    }
    if (e.text == "AND" || e.text == "OR" || e.text == "NOT") {
      return {e.text + " has two readings, on bits and on truth values", e.place,
              "Write & | ~ for bits, and 'and', 'or', 'not' for conditions."};
    }
    if (e.text == "int" || e.text == "long" || e.text == "size_t") {
      return {"the width of " + e.text + " depends on the machine", e.place,
              "Write int32_t, uint64_t and the like, or floor(...) to round."};
    }
    std::vector<std::string> known;
    for (const auto& [declared, slot] : resolved_->slot_by_name_) known.push_back(declared);
    for (const Local& local : locals_) known.push_back(local.name);
    if (e.before_bracket || e.text.size() > 2) {
      for (std::string& function : function_names()) known.push_back(std::move(function));
    }
    return {fmt::format("unknown name {}", text::in_quotes(e.text)), e.place,
            text::suggestion(e.text, known) + std::string(cure_)};
  }

  void loop(Expression& e) {
    if (e.accumulator == e.variable) {
      throw Refusal(fmt::format("{} names both the result and the entries", e.variable), e.place,
                    "Give them different names.");
    }
    visit(e.children[1]);
    visit(e.children[3]);
    e.slot = resolved_->slots_;
    resolved_->slots_ += 2;
    locals_.push_back({e.variable, e.slot});
    locals_.push_back({e.accumulator, e.slot + 1});
    visit(e.children[0]);
    visit(e.children[2]);
    locals_.resize(locals_.size() - 2);
  }

  Resolved* resolved_;
  std::string_view cure_;
  text::Warnings* warnings_;
  std::vector<Local> locals_;
  Uses used_;
};

Resolved::Resolved(Formula formula, const OuterNames& outer, text::Warnings& warnings)
    : formula_(std::move(formula)) {
  declare_names(outer);
  Binder binder(*this, outer.cure, warnings);
  const Uses in_body = binder.bind(formula_.body);
  std::vector<Uses> uses(names_.size());
  std::vector<Uses> in_clauses;
  for (Clause& clause : formula_.clauses) {
    Uses used = binder.bind(clause.definition);
    for (const Expression* name : binder.bind(clause.filter)) {
      if (name->text != clause.names[0].text) used.push_back(name);
    }
    for (Expression& name : clause.names) name.slot = slot_by_name_.at(name.text);
    if (names_[clause.names[0].slot].role == Role::Constant) uses[clause.names[0].slot] = used;
    in_clauses.push_back(std::move(used));
  }

  for (Expression& condition : formula_.conditions) check_uses(binder.bind(condition), nullptr);
  for (Listing& listing : formula_.listings) binder.bind(listing.length);

  put_in_order(uses);
  for (const std::size_t slot : order_) {
    for (const Expression* name : uses[slot]) {
      if (!names_[name->slot].is_constant()) names_[slot].role = Role::Step;
    }
  }
  check_uses(in_body, nullptr);
  for (std::size_t i = 0; i < in_clauses.size(); ++i) {
    check_uses(in_clauses[i], formula_.clauses[i].is_set ? &formula_.clauses[i] : nullptr);
  }

  for (const Expression* name : in_body) names_[name->slot].needed = true;
  for (const std::size_t slot : std::views::reverse(order_)) {
    for (const Expression* name : uses[slot]) names_[name->slot].needed |= names_[slot].needed;
  }
  for (const std::size_t slot : order_) {
    if (names_[slot].role == Role::Step && names_[slot].needed) steps_.push_back(slot);
  }
}

void Resolved::declare(Name name) {
  if (!slot_by_name_.emplace(name.text, slots_++).second) {
    throw Refusal(fmt::format("{} is declared twice", text::in_quotes(name.text)), name.place,
                  "Keep one of its clauses.");
  }
  names_.push_back(std::move(name));
}

void Resolved::declare_names(const OuterNames& outer) {
  for (const std::string& name : outer.given) declare({name, {}});
  for (const Clause& clause : formula_.clauses) {
    for (const Expression& name : clause.names)
      declare({name.text, name.place, clause.is_set ? Role::Input : Role::Constant, &clause});
  }
  for (const std::string& name : outer.free) {
    if (!find(name)) declare({name, {}});
    names_[slot_by_name_.at(name)].role = Role::Free;
  }
}

// Depth first with a stack of our own: a chain of clauses may be thousands long.
void Resolved::put_in_order(const std::vector<Uses>& uses) {
  enum class Mark : std::uint8_t { New, Open, Done };
  std::vector<Mark> marks(names_.size(), Mark::New);
  std::vector<std::size_t> next_use(names_.size());
  for (std::size_t root = 0; root < names_.size(); ++root) {
    if (marks[root] == Mark::Done) continue;
    for (std::vector<std::size_t> path = {root}; !path.empty();) {
      const std::size_t slot = path.back();
      marks[slot] = Mark::Open;
      if (next_use[slot] == uses[slot].size()) {
        marks[slot] = Mark::Done;
        order_.push_back(slot);
        path.pop_back();
        continue;
      }
      const Expression& used = *uses[slot][next_use[slot]++];
      if (marks[used.slot] == Mark::New) path.push_back(used.slot);
      if (marks[used.slot] != Mark::Open) continue;
      std::string cycle;
      for (auto at = std::ranges::find(path, used.slot); at != path.end(); ++at) {
        cycle += names_[*at].text + " needs ";
      }
      throw Refusal("a definition goes in a circle: " + text::shortened(cycle + used.text),
                    used.place, "Give each step a name of its own, defined from earlier ones.");
    }
  }
}

void Resolved::check_uses(const Uses& used, const Clause* set_clause) {
  for (const Expression* use : used) {
    Name& name = names_[use->slot];
    name.mentioned = true;
    if (set_clause != nullptr && !name.is_constant()) {
      throw Refusal(fmt::format("the set of {} depends on {}, which is not a constant",
                                set_clause->names[0].text, use->text),
                    use->place,
                    "Each name is drawn on its own. To tie two together, draw a vector with a "
                    "filter, as in 't in [p]^2 if t[0] < t[1]'.");
    }
    if (use->before_bracket && name.role == Role::Step) {
      throw Refusal(
          fmt::format("this has two readings: a call of {0}, and a product", use->text), use->place,
          fmt::format("Write '{0}' alone for the step's value, or '{0} * (...)'.", use->text));
    }
  }
}

std::optional<std::size_t> Resolved::find(const std::string& name) const {
  const auto entry = slot_by_name_.find(name);
  return entry == slot_by_name_.end() ? std::nullopt : std::optional(entry->second);
}

std::vector<std::size_t> Resolved::key_slots() const {
  std::vector<std::size_t> slots;
  const auto add = [&](const std::string& name, const text::Place& place, std::string cure) {
    const auto slot = find(name);
    if (!slot || names_[*slot].role != Role::Input || name == "buckets") {
      throw Refusal(fmt::format("the key {} has no set", name), place, std::move(cure));
    }
    if (std::ranges::find(slots, *slot) != slots.end()) {
      throw Refusal(fmt::format("the head names {} twice", name), place, "Name it once.");
    }
    slots.push_back(*slot);
  };
  for (const Expression& key : formula_.keys) {
    add(key.text, key.place, fmt::format("Add a clause such as '{} in [100]'.", key.text));
  }
  if (formula_.keys.empty()) {
    add("x", formula_.body.place,
        "Add a clause such as 'x in [100]', or name another key in a head: 'h(k) = ...'.");
  }
  return slots;
}

std::vector<std::size_t> Resolved::parameter_slots() const {
  const std::vector<std::size_t> keys = key_slots();
  std::vector<std::size_t> slots;
  for (std::size_t slot = 0; slot < names_.size(); ++slot) {
    const bool is_drawn = names_[slot].role == Role::Input && names_[slot].text != "buckets";
    if (is_drawn && std::ranges::count(keys, slot) == 0) slots.push_back(slot);
  }
  return slots;
}

const Clause* Resolved::buckets_clause() const {
  const std::optional<std::size_t> slot = find("buckets");
  return slot ? names_[*slot].clause : nullptr;
}

const Expression* Resolved::outermost_modulus() const {
  const Expression* e = &formula_.body;
  while (e->kind == Kind::Name &&
         (names_[e->slot].role == Role::Constant || names_[e->slot].role == Role::Step))
    e = &names_[e->slot].clause->definition;
  const bool reduces = e->kind == Kind::Chain && (e->operators.back() == Operator::Mod ||
                                                  e->operators.back() == Operator::Percent);
  return reduces && is_constant(e->children.back()) ? &e->children.back() : nullptr;
}

bool Resolved::is_constant(const Expression& expression) const {
  if (expression.kind == Kind::Name && expression.slot < names_.size())
    return names_[expression.slot].is_constant();
  return std::ranges::all_of(expression.children,
                             [&](const Expression& child) { return is_constant(child); });
}

}  // namespace hashproof::formula
