#include "scope.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../text/wording.hpp"
#include "functions.hpp"

namespace hashproof::formula {
namespace {

using text::Refusal;

bool is_zero_or_one(const Expression& e) {
  if (e.kind == Kind::Literal) return e.text == "0" || e.text == "1";
  return e.is_condition() || (e.kind == Kind::Call && e.text == "parity");
}

void check_logic(const Expression& e, text::Warnings& warnings) {
  const std::string_view word = spelling_of(e.operators[0]);
  for (const Expression& operand : e.children) {
    if (operand.kind != Kind::Literal || is_zero_or_one(operand)) continue;
    throw Refusal(
        fmt::format("'{}' has two readings here, on bits and on truth values", word), e.place,
        "For the bits of numbers write '&' or '|'. A condition needs a comparison on each side.");
  }
  if (std::ranges::all_of(e.children, is_zero_or_one)) return;
  warnings.add(fmt::format("'{}' gives 1 or 0 here", word), e.place,
               "For the bits of numbers write '&' or '|'. To silence this, compare with 0.");
}

}  // namespace

class Scope::Binder {
 public:
  Binder(Scope& scope, std::string_view cure, text::Warnings& warnings)
      : scope_(&scope), cure_(cure), warnings_(&warnings) {}

  void visit(Expression& e) {
    if (e.kind == Kind::Name) return name(e);
    if (e.kind == Kind::Loop) return loop(e);
    for (Expression& child : e.children) visit(child);
    if (e.is_chain(Level::And) || e.is_chain(Level::Or)) check_logic(e, *warnings_);
  }

  std::vector<const Expression*> used;

 private:
  struct Local {
    std::string name;
    std::size_t slot;
  };

  void name(Expression& e) {
    for (std::size_t i = locals_.size(); i-- > 0;) {
      if (locals_[i].name != e.text) continue;
      e.slot = locals_[i].slot;
      return;
    }
    const std::optional<std::size_t> slot = scope_->find(e.text);
    if (!slot) throw unknown(e);
    e.slot = *slot;
    used.push_back(&e);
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
    for (const auto& [declared, slot] : scope_->declared_) known.push_back(declared);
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
    e.slot = scope_->slots_;
    scope_->slots_ += 2;
    locals_.push_back({e.variable, e.slot});
    locals_.push_back({e.accumulator, e.slot + 1});
    visit(e.children[0]);
    visit(e.children[2]);
    locals_.resize(locals_.size() - 2);
  }

  Scope* scope_;
  std::string_view cure_;
  text::Warnings* warnings_;
  std::vector<Local> locals_;
};

std::size_t Scope::declare(const std::string& name, const text::Place& place) {
  if (!declared_.emplace(name, slots_).second) {
    throw Refusal(fmt::format("{} is declared twice", text::in_quotes(name)), place,
                  "Keep one of its clauses.");
  }
  return slots_++;
}

std::optional<std::size_t> Scope::find(const std::string& name) const {
  const auto entry = declared_.find(name);
  return entry == declared_.end() ? std::nullopt : std::optional(entry->second);
}

std::vector<const Expression*> Scope::bind(Expression& expression, std::string_view cure,
                                           text::Warnings& warnings) {
  Binder binder(*this, cure, warnings);
  binder.visit(expression);
  return std::move(binder.used);
}

}  // namespace hashproof::formula
