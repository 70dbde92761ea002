#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "../../../families/rational.hpp"
#include "../../../families/text/diagnostic.hpp"

namespace hashproof::homework {

struct Field {
  std::string name;
  /// Any value as text. A list has its items with commas.
  std::string text;
  /// Of a list.
  std::vector<std::string> items = {};
  std::size_t line = 0;
};

/// The fields of a question. The readers throw text::Refusal for a value that is missing or bad.
struct Fields {
  std::vector<Field> all;

  const Field* find(std::string_view name) const;
  bool has(std::string_view name) const { return find(name) != nullptr; }

  /// `example` is a value for the message that asks for the field.
  const std::string& text(std::string_view name, std::string_view example = "\"...\"") const;
  text::Document document(std::string_view name, std::string_view example = "\"...\"") const;
  std::size_t number(std::string_view name, std::size_t least, std::size_t most) const;
  std::size_t number_or(std::string_view name, std::size_t least, std::size_t most,
                        std::size_t otherwise) const;
  /// From 0 to `most`.
  Rational fraction(std::string_view name, int most) const;
  /// False if it is missing.
  bool flag(std::string_view name) const;
  /// One of choices such as "all last each". The first if it is missing.
  std::string choice(std::string_view name, std::string_view choices) const;

  /// "'NAME' cannot be 'VALUE'", and the cure. Requires: has(name).
  text::Refusal bad(std::string_view name, const std::string& cure) const;
};

/// "'NAME' CAUSE", with that field at fault.
text::Refusal field_refusal(std::string_view name, const std::string& cause,
                            const std::string& cure);

/// A sheet has the option as a field: probe = 'i^2'.
text::Phrase as_field(const text::Option& option);

}  // namespace hashproof::homework
