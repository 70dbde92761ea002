#include "fields.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../../../families/lists.hpp"
#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/sources/question.hpp"
#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"
#include "../../../tables/schemes/key_formula.hpp"
#include "../answers/typed.hpp"

namespace hashproof::homework {

const Field* Fields::find(std::string_view name) const { return find_by(all, name, &Field::name); }

const std::string& Fields::text(std::string_view name, std::string_view example) const {
  if (const Field* field = find(name)) return field->text;
  throw text::Refusal(fmt::format("the field '{}' is missing", name),
                      fmt::format("Add it, as in {} = {}.", name, example));
}

text::Document Fields::document(std::string_view name, std::string_view example) const {
  return {text::option(std::string(name)), text(name, example)};
}

std::size_t Fields::number(std::string_view name, std::size_t least, std::size_t most) const {
  const std::string& typed = text(name, std::to_string(std::clamp<std::size_t>(7, least, most)));
  const auto value = is_digits(typed) ? Integer::parse(typed) : read_whole_number(typed);
  if (value && *value >= least && *value <= most) return wrap64(*value);
  throw bad(name, fmt::format("Give a whole number from {} to {}.", least, most));
}

std::size_t Fields::number_or(std::string_view name, std::size_t least, std::size_t most,
                              std::size_t otherwise) const {
  return has(name) ? number(name, least, most) : otherwise;
}

Rational Fields::fraction(std::string_view name, int most) const {
  const std::optional<Rational> value = tables::read_fraction(text(name, "0.5"));
  if (value && *value >= 0 && *value <= most) return *value;
  throw bad(name, fmt::format("Give a number from 0 to {}.", most));
}

bool Fields::flag(std::string_view name) const {
  return is_among(choice(name, "false true no yes"), "true yes");
}

std::string Fields::choice(std::string_view name, std::string_view choices) const {
  const std::vector<std::string> known = pieces_of(choices, ' ');
  if (!has(name)) return known[0];
  std::string chosen = text::lower_case(text::trimmed(text(name)));
  if (is_among(chosen, choices)) return chosen;
  throw bad(name, text::suggestion(chosen, known) + "Choose " + text::listed(known, "or") + ".");
}

text::Refusal Fields::bad(std::string_view name, const std::string& cure) const {
  return field_refusal(name, "cannot be " + text::in_quotes(text(name)), cure);
}

text::Refusal field_refusal(std::string_view name, const std::string& cause,
                            const std::string& cure) {
  return text::Refusal(fmt::format("'{}' {}", name, cause), cure).about(std::string(name));
}

text::Phrase as_field(const text::Option& option) {
  if (option.value.empty()) return option.name;
  const bool is_literal = option.value.find_first_of("'0123456789") == 0;
  return option.name + (is_literal ? " = " : " ") + option.value;
}

}  // namespace hashproof::homework
