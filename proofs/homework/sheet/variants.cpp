#include "variants.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"
#include "../../../properties/of_families/sweep.hpp"
#include "../answers/typed.hpp"

namespace hashproof::homework {
namespace {

using DrawnValues = std::map<std::string, std::vector<std::string>>;

/// The value of "keys" or "keys[2]".
std::string drawn_value(const std::string& reference, const Field& field,
                        const DrawnValues& values) {
  const std::size_t bracket = reference.find('[');
  const auto drawn = values.find(reference.substr(0, bracket));
  if (drawn == values.end()) {
    throw field_refusal(field.name,
                        "uses " + text::in_quotes(reference) + ", which is not drawn before it",
                        "Name it under [question.vary], above any set that uses it.");
  }
  if (bracket == std::string::npos) return text::joined(drawn->second, ", ");
  const std::string index = reference.substr(bracket + 1, reference.size() - bracket - 2);
  if (is_digits(index) && index.size() < 6 && std::stoul(index) < drawn->second.size())
    return drawn->second[std::stoul(index)];
  throw field_refusal(field.name, "uses " + text::in_quotes(reference) + ", which does not exist",
                      fmt::format("Count from 0 to {}.", drawn->second.size() - 1));
}

std::string filled_in(std::string_view text, const Field& field, const DrawnValues& values) {
  constexpr std::size_t longest = std::size_t{1} << 20;
  std::string result;
  for (std::size_t end = text.find("}}"); end != std::string_view::npos; end = text.find("}}")) {
    const std::size_t begin = text.rfind("{{", end);
    const std::string_view inside =
        begin == std::string_view::npos ? "{" : text.substr(begin + 2, end - begin - 2);
    // Nested braces of a formula, as in 2^{a_{1}}, are no reference.
    if (inside.find_first_of("{},") != std::string_view::npos) {
      result += text.substr(0, end + 2);
    } else {
      result.append(text.substr(0, begin)) +=
          drawn_value(std::string(text::trimmed(inside)), field, values);
    }
    text.remove_prefix(end + 2);
    if (result.size() > longest) throw field_refusal(field.name, "grows past 1 MiB", "Draw less.");
  }
  return result.append(text);
}

}  // namespace

std::string student_key(std::string_view id) {
  return text::lower_case(text::composed(text::trimmed(id)));
}

VariantDice::VariantDice(const std::vector<std::string>& texts) {
  for (const std::string& text : texts) {
    for (const char byte : text + '\0')
      state_ = (state_ ^ static_cast<unsigned char>(byte)) * 0x100000001B3;
  }
}

std::uint64_t VariantDice::below(std::uint64_t end) {
  std::uint64_t word = state_ += 0x9E3779B97F4A7C15;
  word = (word ^ (word >> 30)) * 0xBF58476D1CE4E5B9;
  word = (word ^ (word >> 27)) * 0x94D049BB133111EB;
  // A set has at most 100,000 members, so the remainder is uneven by less than 10^-14.
  return (word ^ (word >> 31)) % end;
}

const std::vector<std::string>& VariantMaker::members(const std::string& name,
                                                      const std::string& set) {
  const std::string clause = name + " in " + set;
  if (const auto known = sets_.find(clause); known != sets_.end()) return known->second;
  std::vector<std::string> all;
  const Tokens words = unwrapped(tokenize(set));
  const bool lists_words =
      set.starts_with('{') && set.ends_with('}') &&
      std::ranges::all_of(words, [](const Token& token) {
        return token.kind == Token::Kind::Comma ||
               (token.is_word() && std::isalpha(static_cast<unsigned char>(token.text[0])) != 0);
      });
  if (lists_words) {
    for (const Token& token : words) {
      if (token.is_word() && std::ranges::count(all, token.text) == 0) all.push_back(token.text);
    }
  } else {
    text::Warnings ignored;
    for (const Instance& instance :
         instances_of({text::option(name), clause}, Caret::Power, ignored))
      all.push_back(instance[0].second.to_string());
  }
  return sets_[clause] = std::move(all);
}

std::vector<std::string> VariantMaker::draw_one(const Field& field, const Values& known,
                                                VariantDice dice) {
  if (!field.items.empty())
    return {filled_in(field.items[dice.below(field.items.size())], field, known)};
  std::string set(text::trimmed(filled_in(field.text, field, known)));
  std::size_t count = 1;
  if (const std::size_t of = set.find(" of "); of < 5 && is_digits(set.substr(0, of))) {
    count = std::stoul(set.substr(0, of));
    set = std::string(text::trimmed(set.substr(of + 4)));
  }
  const std::vector<std::string>& all = members(field.name, set);
  if (count == 0 || count > all.size()) {
    throw question_->vary.bad(
        field.name, fmt::format("The set has {}. Draw at least one, and no more than that.",
                                text::counted(all.size(), "member")));
  }
  std::vector<bool> is_taken(all.size());
  std::vector<std::string> drawn;
  while (drawn.size() < count) {
    const std::uint64_t index = dice.below(all.size());
    if (!is_taken[index]) drawn.push_back(all[index]);
    is_taken[index] = true;
  }
  return drawn;
}

Fields VariantMaker::draw(std::string_view student, std::size_t attempt) {
  std::vector<const Field*> in_order;
  for (const Field& field : question_->vary.all) in_order.push_back(&field);
  std::ranges::sort(in_order, {},
                    [](const Field* field) { return std::tie(field->line, field->name); });
  Values values;
  for (const Field* field : in_order) {
    const VariantDice dice(
        {sheet_->seed, student_key(student), question_->id, field->name, std::to_string(attempt)});
    std::vector<std::string> drawn = draw_one(*field, values, dice);
    values[field->name] = std::move(drawn);
  }
  Fields fields = question_->fields;
  for (Field& field : fields.all) {
    field.text = filled_in(field.text, field, values);
    for (std::string& item : field.items) item = filled_in(item, field, values);
  }
  return fields;
}

}  // namespace hashproof::homework
