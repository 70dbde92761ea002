#include "case.hpp"

#include <fmt/core.h>

#include <cctype>
#include <cmath>

#include "../../families/numbers/arithmetic.hpp"
#include "../../families/text/wording.hpp"

namespace hashproof::catalogue {
namespace {

constexpr std::size_t lines_of_a_kind = 3;

std::string shown(const Rational& value) {
  constexpr std::size_t longest = 15;
  const std::string exact = value.to_string();
  return exact.size() <= longest ? exact : fmt::format("about {:.7g}", to_double(value));
}

}  // namespace

// Out of line, which halves the time to compile the subjects.
Computed::Computed(const Rational& fraction) : value(fraction) {}
Computed::Computed(const Integer& whole) : value(whole) {}
Computed::Computed(const Computed& other) = default;
Computed& Computed::operator=(const Computed& other) = default;
Computed::~Computed() = default;
Stated::Stated(const char* text) : formula(text) {}
Stated::Stated(const Rational& fraction) : value(fraction) {}
Stated::Stated(const Integer& whole) : value(whole) {}
Stated::Stated(const Computed& other) : value(other.value) {}
Stated::~Stated() = default;

/// Which orders of the two sides are allowed.
struct Case::Relation {
  std::string_view words;
  bool less = false;
  bool equal = false;
  bool greater = false;
};

Case::Case(Instance instance, const Settings& settings, Formulas& formulas,
           std::vector<std::string>* log)
    : names_(std::move(instance)), settings_(&settings), formulas_(&formulas), log_(log) {}

Number Case::operator[](std::string_view name) const {
  const Rational& value = value_of(name, names_);
  if (value.denominator() != 1 || value < 0)
    throw std::logic_error("a check takes " + std::string(name) + " for a natural number");
  return wrap64(value.numerator());
}

double Case::real(std::string_view name) const { return to_double(value_of(name, names_)); }

void Case::let(std::string_view name, const Stated& value) {
  Rational number = value.formula != nullptr ? this->value(value.formula) : value.value;
  for (auto& [each, old] : names_) {
    if (each != name) continue;
    old = std::move(number);
    return;
  }
  names_.emplace_back(name, std::move(number));
}

Rational Case::value(const char* formula) { return formulas_->value(formula, names_); }

bool Case::is(const char* condition) { return value(condition) != 0; }

std::string Case::filled(std::string_view text) const {
  std::string result;
  for (std::size_t at = 0; at < text.size();) {
    if (text[at++] != '$') {
      result += text[at - 1];
      continue;
    }
    std::string name;
    while (at < text.size() && std::isalnum(static_cast<unsigned char>(text[at])) != 0)
      name += text[at++];
    result += name + " = " + value_of(name, names_).to_string();
  }
  return result;
}

void Case::note(std::string_view label, const Numbers& numbers) {
  note_.assign(label).append(" ").append(spaced(numbers));
}

bool Case::needs_line(std::string_view what, bool holds) {
  ++comparisons_;
  return !holds || (log_ != nullptr && logged_[std::string(what)]++ < lines_of_a_kind);
}

void Case::write(bool holds, const std::string& found, const std::string& wanted,
                 const std::string& detail) {
  std::string line =
      fmt::format("{}{}{}, {} must be {}{}", note_, note_.empty() ? "" : ": ", found,
                  holds ? "and" : "but", wanted, detail.empty() ? "" : " (" + detail + ")");
  if (log_ != nullptr) log_->push_back(line);
  if (!holds) throw Contradiction{std::move(line)};
}

void Case::compare(std::string_view what, const Computed& computed, const Stated& stated,
                   const Relation& relation) {
  const Rational wanted = stated.formula != nullptr ? value(stated.formula) : stated.value;
  const std::strong_ordering order = computed.value <=> wanted;
  const bool holds = std::is_lt(order)   ? relation.less
                     : std::is_gt(order) ? relation.greater
                                         : relation.equal;
  if (!needs_line(what, holds)) return;
  std::string target(relation.words);
  if (stated.formula != nullptr && stated.formula != wanted.to_string())
    target.append(stated.formula).append(" = ");
  write(holds, fmt::format("{} is {}", what, shown(computed.value)), target + shown(wanted),
        computed.detail);
}

void Case::equal(std::string_view what, const Computed& computed, const Stated& stated) {
  compare(what, computed, stated, {.words = "", .equal = true});
}

void Case::at_most(std::string_view what, const Computed& computed, const Stated& stated) {
  compare(what, computed, stated, {.words = "at most ", .less = true, .equal = true});
}

void Case::below(std::string_view what, const Computed& computed, const Stated& stated) {
  compare(what, computed, stated, {.words = "below ", .less = true});
}

void Case::at_least(std::string_view what, const Computed& computed, const Stated& stated) {
  compare(what, computed, stated, {.words = "at least ", .equal = true, .greater = true});
}

void Case::above(std::string_view what, const Computed& computed, const Stated& stated) {
  compare(what, computed, stated, {.words = "above ", .greater = true});
}

void Case::reads(std::string_view what, const std::string& computed, const std::string& stated) {
  const bool holds = computed == stated;
  if (needs_line(what, holds)) write(holds, fmt::format("{} is {}", what, computed), stated);
}

void Case::answers(std::string_view question, bool computed, bool stated) {
  const bool holds = computed == stated;
  if (!needs_line(question, holds)) return;
  write(holds, fmt::format("{}? The answer is {}", question, computed ? "yes" : "no"),
        stated ? "yes" : "no");
}

void Case::between(std::string_view what, double computed, double low, double high) {
  used_floating_point_ = true;
  const bool holds = low <= computed && computed <= high;
  if (!needs_line(what, holds)) return;
  write(holds, fmt::format("{} is {:.6g}", what, computed),
        std::isinf(high)  ? fmt::format("at least {:.6g}", low)
        : std::isinf(low) ? fmt::format("at most {:.6g}", high)
                          : fmt::format("from {:.6g} to {:.6g}", low, high));
}

void Case::near(std::string_view what, double computed, double stated, double band) {
  near(what, Estimate{computed, 0}, stated, band);
}

void Case::near(std::string_view what, Estimate computed, double stated, double band) {
  used_floating_point_ = true;
  const bool holds = std::abs(computed.mean - stated) <= computed.radius + band;
  if (!needs_line(what, holds)) return;
  write(holds,
        fmt::format("{} is {:.6g}{}", what, computed.mean,
                    computed.radius > 0 ? fmt::format(" ± {:.2g}", computed.radius) : ""),
        fmt::format("within {:.3g} of {:.6g}", band, stated));
}

std::string spaced(const Numbers& numbers) { return text::joined(text::texts(numbers), " "); }

}  // namespace hashproof::catalogue
