#include "narrator.hpp"

#include <algorithm>

#include "../../../../families/numbers/decimal.hpp"
#include "../../../../families/terms/print.hpp"
#include "../../../../families/text/pieces.hpp"
#include "../../../../families/text/wording.hpp"

namespace hashproof::calculus {
namespace {

using text::replaced;

std::string with_step_numbers(std::string text, const std::vector<std::size_t>& premises) {
  std::vector<std::string> numbers;
  for (const std::size_t premise : premises) {
    numbers.push_back(std::to_string(premise + 1));
    if (numbers.size() <= 3)
      text = replaced(text, fmt::format("#{}", numbers.size()), "step " + numbers.back());
  }
  text = replaced(replaced(text, "#*", "step " + text::listed(numbers, "or")), ". step", ". Step");
  if (text.starts_with("step")) text[0] = 'S';
  return text;
}

/// A long fraction says less than its logarithm.
std::string chance_text(Term chance) {
  constexpr std::size_t longest = 40;
  const std::string exact = print(chance);
  if (!chance.is(Op::Number) || exact.size() <= longest) return "`" + exact + "`";
  return fmt::format("`{}`", replaced(power_of_two_above(chance->number), "^", "**"));
}

}  // namespace

Narrator::Narrator(Setting& setting, const formula::Resolved& family)
    : setting_(&setting), family_(&family) {
  const terms::FamilyTerm& terms = setting.family();
  key_ = terms.keys.size() == 1 ? terms.keys[0]->symbol->name : "key";
  proof_.notes = terms.notes;
  const std::vector<std::string> uses = used_hypotheses();
  names_[{terms.value}] = family.formula().head;
  proof_.notes.push_back(
      fmt::format("By the ranges of its parts, `{}({}) = {}`, which is always a bucket.{}",
                  family.formula().head, key_, print_definition(terms.value),
                  uses.empty() ? "" : " The set-up uses " + text::listed(uses) + "."));
}

std::vector<std::string> Narrator::used_hypotheses() const {
  const Store& store = setting_->store();
  std::vector<std::string> texts;
  for (std::size_t n = 0; n < store.hypotheses().size(); ++n) {
    const std::string& text = store.hypotheses()[n].text;
    if (store.used[n] && !text.empty() && std::ranges::count(texts, text) == 0)
      texts.push_back(text);
  }
  return texts;
}

std::string Narrator::introduce(const Goal& goal) {
  const auto [entry, is_new] = names_.try_emplace(goal.terms);
  if (!is_new) return "";
  const auto step = goal.store().names.find(goal.terms[0]);
  if (goal.single() && step != goal.store().names.end() && family_->find(step->second)) {
    entry->second = step->second;
  } else {
    do {
      entry->second = fmt::format("f{}", ++functions_named_);
    } while (family_->find(entry->second));
  }
  if (goal.terms.size() > 1)
    return fmt::format("Let `{}({})` be the list of {}. ", entry->second, key_, shown(goal.terms));
  const std::string call = fmt::format("{}({})", entry->second, key_);
  const std::string definition = print_definition(goal.terms[0]);
  // Later steps are shorter with the name, unless it would hide an index.
  if (goal.terms[0]->symbol == nullptr && reads_parameters(goal.terms[0]) &&
      !mentions(goal.terms[0], goal.store().with_role(Role::Index)))
    goal.store().names.try_emplace(goal.terms[0], call);
  return fmt::format("Let `{} = {}`. ", call, definition);
}

std::string Narrator::statement_of(const Goal& goal, const Lemma& lemma, bool is_last) const {
  std::string event = "@($) = @($')";
  if (goal.happening == Happening::Difference) {
    event = goal.group.is_binary ? "@($) xor @($') = delta" : "@($) - @($') = delta";
    if (goal.group.field) event += " in " + print(goal.group.field);
    if (goal.group.modulus) event += " (mod " + print(goal.group.modulus) + ")";
  } else if (goal.happening == Happening::Values) {
    event = goal.keys == 1   ? "@($) = v"
            : goal.keys == 2 ? "@($) = v and @($') = v'"
                             : fmt::format("@($_i) = v_i for i in 1..{}", goal.keys);
  }
  std::string text = fmt::format("`Pr[{}] <= {}", event, chance_text(lemma.chance).substr(1));
  if (goal.happening != Happening::Collision)
    text += goal.happening == Happening::Difference ? " for each `delta`" : " for any given values";
  Symbols ranging;
  for (const Term term : goal.terms) ranging |= term->free & goal.ranging();
  if (ranging.any())
    text += ", where the equation is for every " + shown(setting_->store().members(ranging));
  if (!is_last && !lemma.inputs.empty())
    text += ", if the keys differ in " + shown(lemma.inputs, "or");
  return text + ".";
}

void Narrator::add(const Rule& rule, const std::vector<std::size_t>& premises, const Goal& goal,
                   const Lemma& lemma) {
  const bool is_last = rule.name == keys_rule.name;
  Proof::Step step = {std::string(rule.title), introduce(goal), statement_of(goal, lemma, is_last),
                      print(lemma.chance), used_hypotheses()};
  step.argument += with_step_numbers(lemma.reason, premises);
  const std::string name = is_last ? family_->formula().head : names_[goal.terms];
  if (is_last && goal.terms[0] != setting_->family().value)
    step.argument += fmt::format(
        " The differences of `{1}` are those of `{0}`, up to a shift and a factor that cancels.",
        names_[goal.terms], name);
  for (std::string* text : {&step.argument, &step.statement})
    *text = replaced(replaced(*text, "@", name), "$", key_);
  proof_.steps.push_back(std::move(step));
}

Proof Narrator::finish(Term chance, bool shows_claim) {
  const std::vector<std::string> uses = used_hypotheses();
  const Term c = setting_->constant_of(chance);
  proof_.c_at_most = c.is(Op::Number) ? c->number.to_string() : print(c);
  constexpr std::size_t longest = 40;
  const auto brief = [](Term term) {
    const bool is_long = term.is(Op::Number) && print(term).size() > longest;
    return is_long ? approximately(term->number) : shown(term);
  };
  proof_.conclusion = fmt::format("With {} buckets, that makes c at most {}",
                                  shown(setting_->family().buckets), brief(c));
  if (c != setting_->bound()) {
    proof_.conclusion +=
        fmt::format(", which is {} {}", shows_claim ? "at most" : "not shown to be at most",
                    brief(setting_->bound()));
  }
  if (shows_claim && !uses.empty()) proof_.conclusion += ", given " + text::listed(uses);
  proof_.conclusion += ".";
  return proof_;
}

}  // namespace hashproof::calculus
