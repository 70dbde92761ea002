#include "audit.hpp"

#include <fmt/core.h>

#include "../../families/numbers/decimal.hpp"
#include "../../families/text/unicode.hpp"
#include "../../families/text/wording.hpp"

namespace hashproof::verify {

void Audit::unsettled(const text::Phrase& what) {
  if (!rests_on_proof_) result_->judgement = Judgement::OutOfReach;
  skipped(what);
}

bool Audit::affords(double steps) {
  if (steps > work_left_) return false;
  work_left_ -= steps;
  return true;
}

std::string Audit::too_much(double steps) {
  return ("that takes " + rounded(steps) + " steps, past " + text::option("max-work")).to_string();
}

text::Phrase Audit::limits() { return text::option("max-work") + " or " + text::option("memory"); }

void wrong(const Field& field, const std::string& text) { throw Discrepancy{field.path(), text}; }

void expect(const Field& field, const Rational& right, const std::string& source) {
  constexpr std::size_t longest = 100;
  if (field.fraction() == right) return;
  wrong(field,
        fmt::format("the report has {}, but {} gives {}", text::shortened(field.text(), longest),
                    source, text::shortened(right.to_string(), longest)));
}

void expect_text(const Field& field, std::string_view right, const std::string& source) {
  if (field.text() == right) return;
  wrong(field, fmt::format("the report has {}, but {} gives {}", text::in_quotes(field.text()),
                           source, text::in_quotes(right)));
}

void expect_presence(const Field& object, const std::string& name, bool is_wanted,
                     const std::string& why) {
  if (object.has(name) == is_wanted) return;
  throw Discrepancy{object.path() + (object.path().empty() ? "" : ".") + name,
                    fmt::format("it is {}, although {}", is_wanted ? "missing" : "there", why)};
}

}  // namespace hashproof::verify
