#pragma once

#include <fmt/format.h>

#include <functional>
#include <string>
#include <vector>

#include "../../../families/error.hpp"
#include "../../../families/integer.hpp"

// Coq's terms and proof scripts as text.
namespace hashproof::coq {

/// The proof has a part that the export cannot write. what() says which, in a clause.
class Unexportable : public Error {
 public:
  using Error::Error;
};

/// A term, and the level at which Coq's grammar reads it. A lower level binds more tightly.
struct Code {
  static constexpr int application = 10;
  static constexpr int binder = 200;

  std::string text;
  int level = 0;

  /// In brackets if it needs them at that level.
  std::string at(int most) const { return level <= most ? text : "(" + text + ")"; }
  bool operator==(const Code&) const = default;
};

using Codes = std::vector<Code>;

Code numeral(const Integer& value);
Code call(std::string_view function, const Codes& arguments);
/// Requires: one of Coq's arithmetical, comparing or logical operators.
Code infix(const Code& left, std::string_view op, const Code& right);
/// Requires: at least one operand.
Code chain(const Codes& operands, std::string_view op);
Code opposite(const Code& operand);
Code list_of(const Codes& items);
/// One item stands for itself.
Code tuple_of(const Codes& items);
Code function_of(std::string_view variables, const Code& body);
Code in_scope(const Code& code, std::string_view scope);
/// Z, or vectors of it with so many dimensions.
Code type_of(std::size_t dimensions);
/// `0 <= index < count`.
Code in_range(const Code& index, const Code& count);

/// The identifiers, between spaces.
std::string binders(const Codes& variables);

/// The sentences of a proof, one on each line.
class Script {
 public:
  /// A Code among the arguments is written as the argument of a function.
  template <class... Arguments>
  Script& add(fmt::format_string<Arguments...> sentence, Arguments&&... arguments) {
    lines_.push_back({depth_, fmt::format(sentence, std::forward<Arguments>(arguments)...)});
    return *this;
  }
  Script& append(const Script& other);

  /// The proof of the next goal, in braces.
  Script& goal(const std::function<void()>& write);
  Script& goal(const Script& proof);
  /// A tactic for each of the next goals.
  Script& goals(const std::vector<std::string>& tactics);

  std::string to_string() const;

 private:
  struct Line {
    std::size_t depth;
    std::string text;
  };
  std::vector<Line> lines_;
  std::size_t depth_ = 0;
};

/// Any text as a comment, which nothing in the text can end.
std::string comment(std::string_view text);

}  // namespace hashproof::coq

template <>
struct fmt::formatter<hashproof::coq::Code> : fmt::formatter<std::string_view> {
  auto format(const hashproof::coq::Code& code, fmt::format_context& context) const {
    return fmt::formatter<std::string_view>::format(code.at(0), context);
  }
};
