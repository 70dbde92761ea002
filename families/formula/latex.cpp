#include "latex.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "../text/latex.hpp"
#include "../text/wording.hpp"

namespace hashproof::formula {
namespace {

/// LaTeX, with what its neighbours must know of it.
struct Typeset {
  enum class Shape : std::uint8_t {
    Atom,      // a name, a call, or anything in brackets
    Number,    //
    Raised,    // a power or a fraction, which needs brackets only below an exponent
    Operation  // of `level`
  };

  std::string code;
  Shape shape = Shape::Atom;
  Level level = Level::Or;
};

Typeset typeset(const Expression& e);

/// Brackets that grow allow no line break, so only tall contents get them.
std::string enclosed(std::string_view open, const std::string& code, std::string_view close) {
  const bool is_tall = std::ranges::any_of(
      std::array{"\\frac", "\\sum", "\\prod", "\\bigoplus", "\\begin"},
      [&](const char* command) { return code.find(command) != std::string::npos; });
  return fmt::format(fmt::runtime(is_tall ? "\\left{}{}\\right{}" : "{}{}{}"), open, code, close);
}

std::string in_brackets(const std::string& code) { return enclosed("(", code, ")"); }

/// In brackets if it binds more loosely than `least`.
std::string at_level(const Typeset& part, Level least) {
  return part.shape == Typeset::Shape::Operation && part.level < least ? in_brackets(part.code)
                                                                       : part.code;
}

std::string as_base(const Typeset& part) {
  return part.shape == Typeset::Shape::Atom || part.shape == Typeset::Shape::Number
             ? part.code
             : in_brackets(part.code);
}

std::string latex_list(const std::vector<Expression>& items) {
  const auto parts = text::texts(
      items, [](const Expression& item) { return item.present() ? latex(item) : "\\ldots"; });
  return text::joined(parts, items.size() > 6 ? ",\\allowbreak " : ", ");
}

std::string latex_variable(const std::string& name) {
  const std::size_t digits = name.find_last_not_of("0123456789") + 1;
  const std::size_t bar = name.rfind('_', digits);
  // a_1, a1 and a_j, but not table_size.
  if (digits > 0 && digits < name.size())
    return fmt::format("{}_{{{}}}",
                       text::latex_name(name.substr(0, bar + 1 == digits ? bar : digits)),
                       name.substr(digits));
  if (bar != std::string::npos && bar > 0 && bar + 2 == name.size())
    return fmt::format("{}_{{{}}}", text::latex_name(name.substr(0, bar)),
                       text::latex_name(name.substr(bar + 1)));
  return text::latex_name(name);
}

Typeset typeset_literal(const std::string& typed) {
  if (typed.find_first_not_of("0123456789.") == std::string::npos)
    return {typed, Typeset::Shape::Number};
  return {"\\texttt{" + text::latex_text(typed) + "}"};
}

std::string_view latex_sign(Operator op) {
  switch (op) {
    case Operator::Or: return "\\text{ or }";
    case Operator::And: return "\\text{ and }";
    case Operator::Equal: return "=";
    case Operator::NotEqual: return "\\ne";
    case Operator::LessEqual: return "\\le";
    case Operator::GreaterEqual: return "\\ge";
    case Operator::BitOr: return "\\mathbin{|}";
    case Operator::BitXor: return "\\oplus";
    case Operator::BitAnd: return "\\mathbin{\\&}";
    case Operator::ShiftLeft: return "\\ll";
    case Operator::ShiftRight: return "\\gg";
    case Operator::ShiftUnsigned: return "\\ggg";
    case Operator::Complement: return "{\\sim}";
    case Operator::Not: return "\\neg ";
    default: return spelling_of(op);
  }
}

/// The least level of an operand that needs no brackets.
Level bare_level(Level level) {
  if (level <= Level::And) return Level::Comparison;
  if (level == Level::Comparison) return Level::BitOr;
  return Level::Product;
}

Typeset typeset_product(const Typeset& left, const Expression& factor) {
  const Typeset right = typeset(factor);
  // 3x and 3i^2 need no sign.
  const Expression& base = factor.is_chain(Level::Power) ? factor.children[0] : factor;
  const bool is_plain = left.shape == Typeset::Shape::Number && base.kind == Kind::Name;
  return {
      at_level(left, Level::Product) + (is_plain ? "" : " \\cdot ") + at_level(right, Level::Power),
      Typeset::Shape::Operation, Level::Product};
}

/// `continues` says that `left` is the start of the same chain.
Typeset typeset_step(const Typeset& left, Operator op, const Expression& next, bool continues) {
  if (op == Operator::Multiply) return typeset_product(left, next);
  const Typeset right = typeset(next);
  if (op == Operator::Power)
    return {as_base(left) + "^{" + right.code + "}", Typeset::Shape::Raised};
  if (op == Operator::Divide || op == Operator::FloorDivide) {
    const std::string fraction = fmt::format("\\frac{{{}}}{{{}}}", left.code, right.code);
    return op == Operator::Divide ? Typeset{fraction, Typeset::Shape::Raised}
                                  : Typeset{enclosed("\\lfloor ", fraction, "\\rfloor")};
  }
  if (op == Operator::Mod || op == Operator::Percent) {
    return {at_level(left, Level::Power) + " \\bmod " + at_level(right, Level::Power),
            Typeset::Shape::Operation, Level::Mod};
  }
  const Level level = level_of(op);
  const bool is_negative = right.shape == Typeset::Shape::Operation && right.level == Level::Unary;
  return {
      fmt::format(
          "{} {} {}", continues ? left.code : at_level(left, bare_level(level)), latex_sign(op),
          at_level(right, is_negative && level == Level::Sum ? Level::Power : bare_level(level))),
      Typeset::Shape::Operation, level};
}

Typeset typeset_call(const Expression& e) {
  const std::string arguments = latex_list(e.children);
  if (e.kind == Kind::Hash) return {latex_variable(e.text) + in_brackets(arguments)};
  if (e.text == "!") return {as_base(typeset(e.children[0])) + "!", Typeset::Shape::Raised};
  if (e.text == "dot") return {enclosed("\\langle ", arguments, "\\rangle")};
  if (e.text == "transpose")
    return {as_base(typeset(e.children[0])) + "^{\\top}", Typeset::Shape::Raised};
  if (e.text == "floor") return {enclosed("\\lfloor ", arguments, "\\rfloor")};
  if (e.text == "ceil") return {enclosed("\\lceil ", arguments, "\\rceil")};
  if (e.text == "sqrt") return {"\\sqrt{" + arguments + "}", Typeset::Shape::Raised};
  return {"\\operatorname{" + text::latex_text(e.text) + "}" + in_brackets(arguments)};
}

std::string latex_filter(const Expression& condition) {
  return condition.present() ? " \\text{ if } " + latex(condition) : "";
}

Typeset typeset_loop(const Expression& e) {
  const std::string range = fmt::format("{} \\in {}{}", latex_variable(e.variable),
                                        latex(e.children[1]), latex_filter(e.children[2]));
  if (e.children[3].present()) {
    return {
        "\\operatorname{fold}" +
        in_brackets(fmt::format(R"({} = {};\ {} \text{{ for }} {})", latex_variable(e.accumulator),
                                latex(e.children[3]), latex(e.children[0]), range))};
  }
  return {fmt::format("\\{}_{{{}}} {}", e.text == "xor" ? "bigoplus" : e.text, range,
                      at_level(typeset(e.children[0]), Level::Product)),
          Typeset::Shape::Operation, Level::Or};
}

/// x[-1] counts from the end, which a subscript would not say.
Typeset typeset_index(const Expression& e) {
  const std::string base = as_base(typeset(e.children[0]));
  const bool is_subscript = e.children[0].kind == Kind::Name &&
                            base.find('_') == std::string::npos &&
                            !e.children[1].is_negated_literal();
  return {is_subscript ? base + "_{" + latex(e.children[1]) + "}"
                       : base + enclosed("[", latex(e.children[1]), "]")};
}

Typeset typeset_range(const std::vector<Expression>& c) {
  const std::string members = enclosed("\\{", latex(c[0]) + ", \\ldots, " + latex(c[1]), "\\}");
  if (!c[2].present()) return {members};
  return {members + " \\text{ in steps of } " + latex(c[2]), Typeset::Shape::Operation};
}

/// With the cross of S^(l×w).
std::string latex_lengths(const Expression& vectors) {
  const Expression& lengths = vectors.children[1];
  if (vectors.row_factors == 0) return latex(lengths);
  std::string code;
  for (std::size_t i = 0; i < lengths.children.size(); ++i) {
    if (i > 0) code += i == vectors.row_factors ? " \\times " : " \\cdot ";
    code += at_level(typeset(lengths.children[i]), Level::Power);
  }
  return code;
}

Typeset typeset_field(const Expression& e) {
  const std::string field = e.children.size() == 1
                                ? "\\mathbb{F}_{" + latex(e.children[0]) + "}"
                                : "\\mathrm{GF}" + in_brackets(latex_list(e.children));
  return e.text.empty() ? Typeset{field} : Typeset{field + "^{*}", Typeset::Shape::Raised};
}

Typeset typeset(const Expression& e) {
  const std::vector<Expression>& c = e.children;
  switch (e.kind) {
    case Kind::Absent: return {};
    case Kind::Literal: return typeset_literal(e.text);
    case Kind::Name: return {latex_variable(e.text)};
    case Kind::Vector: return {enclosed("[", latex_list(c), "]")};
    case Kind::Unary:
      return {std::string(latex_sign(e.operators[0])) + at_level(typeset(c[0]), Level::Power),
              Typeset::Shape::Operation, Level::Unary};
    case Kind::Chain: {
      Typeset result = typeset(c[0]);
      for (std::size_t i = 0; i < e.operators.size(); ++i)
        result = typeset_step(result, e.operators[i], c[i + 1], i > 0);
      return result;
    }
    case Kind::Conditional:
      return {
          fmt::format(
              R"(\begin{{cases}} {} & \text{{if }} {} \\ {{}}{} & \text{{otherwise}} \end{{cases}})",
              latex(c[1]), latex(c[0]), latex(c[2])),
          Typeset::Shape::Operation};
    case Kind::Call:
    case Kind::Code:
    case Kind::Hash: return typeset_call(e);
    case Kind::Index: return typeset_index(e);
    case Kind::Slice:
      return {as_base(typeset(c[0])) + enclosed("[", latex(c[1]) + ":" + latex(c[2]), "]")};
    case Kind::Loop: return typeset_loop(e);
    case Kind::Below: return {enclosed("[", latex(c[0]), "]")};
    case Kind::Range: return typeset_range(c);
    case Kind::Listed:
    case Kind::Dotted: return {enclosed("\\{", latex_list(c), "\\}")};
    case Kind::Units: return {"\\mathbb{Z}_{" + latex(c[0]) + "}^{*}", Typeset::Shape::Raised};
    case Kind::Field: return typeset_field(e);
    case Kind::Vectors:
      return {as_base(typeset(c[0])) + "^{" + latex_lengths(e) + "}", Typeset::Shape::Raised};
    case Kind::Entries: return typeset(c[0]);
  }
  return {};
}

}  // namespace

std::string latex(const Expression& expression) { return typeset(expression).code; }

std::string latex(const Clause& clause) {
  return latex_list(clause.names) + (clause.is_set ? " \\in " : " = ") + latex(clause.definition) +
         latex_filter(clause.filter);
}

std::string latex_definition(const Formula& formula) {
  if (formula.keys.empty() && !declares(formula.clauses, "x")) return latex(formula.body);
  return fmt::format("{}({}) = {}", latex_variable(formula.head),
                     formula.keys.empty() ? "x" : latex_list(formula.keys), latex(formula.body));
}

}  // namespace hashproof::formula
