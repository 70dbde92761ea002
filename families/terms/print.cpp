#include "print.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../lists.hpp"
#include "../numbers/arithmetic.hpp"
#include "../text/wording.hpp"
#include "finite_fields.hpp"
#include "operations.hpp"
#include "polynomial.hpp"
#include "store.hpp"

namespace hashproof::terms {
namespace {

/// Loosest first. Textbooks differ on all that is Loose, so it always gets brackets.
enum class Binding : std::uint8_t { Loose, Sum, Product, Power, Atom };

struct Printed {
  std::string text;
  Binding binding = Binding::Atom;

  std::string within(Binding needed) const { return binding < needed ? "(" + text + ")" : text; }
};

/// A long number near a power of two is written as such.
Printed print_whole(const Integer& number) {
  constexpr std::size_t longest_plain = 16;
  if (number < 0) return {"-" + print_whole(-number).within(Binding::Product), Binding::Sum};
  const std::size_t length = bit_length(number);
  for (const std::size_t bits : {length - 1, length}) {
    if (length <= longest_plain) break;
    const Integer off = number - power_of_two(bits);
    if (off == 0) return {fmt::format("2**{}", bits), Binding::Power};
    if (bit_length(off) * 3 > length) continue;
    return {fmt::format("2**{} {} {}", bits, off > 0 ? '+' : '-', abs(off).to_string()),
            Binding::Sum};
  }
  return {number.to_string()};
}

std::string in_hexadecimal(const Integer& number) {
  std::string digits;
  for (Integer rest = number; rest != 0; rest = rest >> 4)
    digits.insert(digits.begin(), "0123456789abcdef"[wrap64(rest) % 16]);
  return "0x" + digits;
}

class Printer {
 public:
  explicit Printer(std::size_t most_parts) : most_parts_(most_parts) {}

  Printed named(Term term) {
    if (const auto name = term.store().names.find(term); name != term.store().names.end())
      return {name->second};
    return written_out(term);
  }

  Printed written_out(Term term) {
    if (++parts_ > most_parts_) return {"..."};
    switch (term->op) {
      case Op::Number:
        if (term->number.denominator() == 1) return print_whole(term->number.numerator());
        [[fallthrough]];
      case Op::Polynomial: return polynomial(term);
      case Op::Symbol: return {term->symbol->name};
      case Op::Entry: return {term->symbol->name + "[" + each(term->operands, "][") + "]"};
      case Op::Mod: return infix(term, " mod ");
      case Op::Div: return infix(term, " // ");
      case Op::Xor: return infix(term, " xor ");
      case Op::And: return infix(term, " & ");
      case Op::Or: return infix(term, " | ");
      case Op::Sum:
      case Op::XorSum:
        return {fmt::format("{}({} for {} in [{}])", term.is(Op::Sum) ? "sum" : "xor",
                            named(term[1]).text, named(term[0]).text,
                            named(count_of(term[0])).text)};
      case Op::CarrylessProduct: return carryless(term);
      case Op::CarrylessMod:
        return {fmt::format("gfmul({}, 1, {})", named(term[0]).text, named(term[1]).text)};
      case Op::NotNegative: return {named(term[0]).within(Binding::Sum) + " >= 0", Binding::Loose};
      case Op::Choice:
        return {fmt::format("{} if {} else {}", named(term[1]).within(Binding::Sum),
                            named(term[0]).text, named(term[2]).within(Binding::Sum)),
                Binding::Loose};
      case Op::Lookup:
        return {fmt::format("[{}][{}]", each({term->operands.begin() + 1, term->operands.end()}),
                            named(term[0]).text)};
      case Op::Field: return {"GF(" + named(order_of(term)).text + ")"};
      case Op::InField: return {each(term->operands, " in "), Binding::Loose};
      case Op::Element:
        if (term[0]->symbol != nullptr) return named(term[0]);
        return {"element(" + named(term[0]).text + ")"};
      case Op::Popcount: return call("popcount", term);
      case Op::Max: return call("max", term);
      default: return call("nth_prime", term);
    }
  }

 private:
  std::string each(const std::vector<Term>& terms, std::string_view separator = ", ") {
    return text::joined(mapped(terms, [&](const Term term) { return named(term).text; }),
                        separator);
  }

  Printed call(std::string_view name, Term term) {
    return {fmt::format("{}({})", name, each(term->operands))};
  }

  Printed infix(Term term, std::string_view spelling) {
    std::vector<std::string> texts;
    for (const Term operand : term->operands) {
      const std::optional<Integer> mask = term.is(Op::And) ? whole_number(operand) : std::nullopt;
      texts.push_back(mask > Integer(9) ? in_hexadecimal(*mask)
                                        : named(operand).within(Binding::Power));
    }
    if (!term.is(Op::Mod) && !term.is(Op::Div)) std::ranges::sort(texts);
    return {text::joined(texts, spelling), Binding::Loose};
  }

  Printed carryless(Term term) {
    std::vector<std::string> texts;
    for (const auto& [base, exponent] : carryless_factors(term)) {
      texts.push_back(exponent.is(1)
                          ? named(base).text
                          : fmt::format("clpow({}, {})", named(base).text, named(exponent).text));
    }
    std::ranges::sort(texts);
    return {texts.size() == 1 ? texts[0] : "clmul(" + text::joined(texts) + ")"};
  }

  static bool is_negative(Term exponent) {
    return std::ranges::all_of(monomials_of(exponent),
                               [](const Monomial& each) { return each.coefficient < 0; });
  }

  /// Without its sign.
  Printed monomial(Store& store, const Monomial& monomial) {
    Rational size = std::max(monomial.coefficient, 0 - monomial.coefficient);
    std::vector<std::string> above;
    std::vector<std::string> below;
    for (auto [base, exponent] : monomial.factors) {
      const bool is_below = is_negative(exponent);
      if (base.is(2) && size.numerator() == 1 && is_power_of_two(size.denominator())) {
        exponent = exponent - (bit_length(size.denominator()) - 1);
        size = 1;
      }
      if (is_below) exponent = -exponent;
      const std::string root = named(base).within(exponent.is(1) ? Binding::Power : Binding::Atom);
      (is_below ? below : above)
          .push_back(exponent.is(1) ? root : root + "**" + named(exponent).within(Binding::Atom));
    }
    for (const auto& [side, number] :
         {std::pair(&above, size.numerator()), {&below, size.denominator()}}) {
      std::ranges::sort(*side);
      if (number != 1 || (side == &above && above.empty()))
        side->insert(side->begin(), named(store.number(number)).within(Binding::Power));
    }
    const std::string top = text::joined(above, "*");
    if (below.empty()) return {top, above.size() == 1 ? Binding::Power : Binding::Product};
    const Printed bottom = {text::joined(below, "*"),
                            below.size() == 1 ? Binding::Power : Binding::Product};
    return {top + "/" + bottom.within(Binding::Power), Binding::Product};
  }

  /// (d - 1)/p, and not d/p - 1/p. Nothing unless all summands have that divisor.
  std::optional<Printed> over_one_divisor(Term term) {
    if (term->monomials.size() < 2) return std::nullopt;
    std::vector<Factor> shared = term->monomials[0].factors;
    std::erase_if(shared, [&](const Factor& factor) {
      return !is_negative(factor.exponent) ||
             std::ranges::any_of(term->monomials, [&](const Monomial& other) {
               return std::ranges::count(other.factors, factor) == 0;
             });
    });
    if (shared.empty()) return std::nullopt;
    std::vector<Term> summands;
    for (Monomial each : term->monomials) {
      std::erase_if(each.factors,
                    [&](const Factor& f) { return std::ranges::count(shared, f) != 0; });
      summands.push_back(product_of(term.store(), each.coefficient, each.factors));
    }
    // The divisor is printed as "1/...".
    return Printed{named(sum_of(term.store(), summands)).within(Binding::Product) +
                       monomial(term.store(), {1, shared}).text.substr(1),
                   Binding::Product};
  }

  Printed polynomial(Term term) {
    if (const std::optional<Printed> fraction = over_one_divisor(term)) return *fraction;
    struct Summand {
      bool is_negative;
      std::size_t factors;
      Printed printed;
    };
    std::vector<Summand> summands;
    for (const Monomial& each : monomials_of(term)) {
      const auto varying = std::ranges::count_if(
          each.factors, [](const Factor& factor) { return reads_key(factor.base); });
      summands.push_back({each.coefficient < 0,
                          each.factors.size() + (4 * static_cast<std::size_t>(varying)),
                          monomial(term.store(), each)});
    }
    std::ranges::sort(summands, [](const Summand& a, const Summand& b) {
      return std::tie(a.is_negative, b.factors, a.printed.text) <
             std::tie(b.is_negative, a.factors, b.printed.text);
    });
    if (summands.size() == 1 && !summands[0].is_negative) return summands[0].printed;
    std::string text;
    for (const Summand& summand : summands) {
      const std::string_view first_sign = summand.is_negative ? "-" : "";
      text += text.empty() ? first_sign : summand.is_negative ? " - " : " + ";
      text += summand.printed.text;
    }
    return {text, Binding::Sum};
  }

  std::size_t most_parts_;
  std::size_t parts_ = 0;
};

/// A bound must read back whole.
Printer printer_for(Term term) { return Printer(is_constant(term) ? 100'000 : 400); }

}  // namespace

std::string print(Term term) { return printer_for(term).named(term).text; }

std::string print_definition(Term term) { return printer_for(term).written_out(term).text; }

}  // namespace hashproof::terms
