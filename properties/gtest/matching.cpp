#include "matching.hpp"

#include <ostream>

#include "../../families/sources/source.hpp"
#include "assertion.hpp"

namespace hashproof::detail {

struct Matching::State {
  Assertion assertion;
  // GoogleTest matches a second time to get the explanation, and a check may be long.
  std::optional<Subject> last_subject = std::nullopt;
  Judgement last = {};

  bool remembers(const Family* family, std::string_view formula) const {
    if (!last_subject) return false;
    if (assertion.is_bare) return true;  // its family is made anew for each match
    const auto* known = std::get_if<Family>(&*last_subject);
    if (known == nullptr)
      return family == nullptr && std::get<std::string>(*last_subject) == formula;
    return family != nullptr && &known->source() == &family->source();
  }
};

Matching::Matching(Property property, const Rational& bound, std::size_t k)
    : state_(std::make_unique<State>(State{{{property, bound, k}}})) {}

Matching::Matching(std::size_t perfect_for)
    : state_(std::make_unique<State>(State{{{}, perfect_for}})) {}

Matching::Matching(std::string_view implemented_formula)
    : state_(std::make_unique<State>(
          State{{.claim = {}, .formula = std::string(implemented_formula)}})) {}

Matching::Matching(const Matching& other)
    : state_(std::make_unique<State>(State{other.state_->assertion})) {}

Matching& Matching::operator=(const Matching& other) {
  if (this != &other) *state_ = {other.state_->assertion};
  return *this;
}

Matching::~Matching() = default;

void Matching::accept_sample(std::uint64_t seed) { state_->assertion.sample_seed = seed; }
void Matching::set_epsilon(std::string_view probability) {
  state_->assertion.epsilon = probability;
}
void Matching::set_keys(const std::vector<std::string>& keys) { state_->assertion.keys = keys; }
void Matching::set_options(const Options& options) { state_->assertion.options = options; }
std::string Matching::property() const { return property_text(state_->assertion); }

std::string Matching::note() const {
  return state_->last.matches.value_or(false) ? state_->last.note : "";
}

bool Matching::match(const Family* family, std::string_view formula, std::ostream* explanation,
                     void (*fail)(const std::string& reason, bool is_repeat)) const {
  State& state = *state_;
  const bool is_known = explanation != nullptr && state.remembers(family, formula);
  const std::string last_text = state.last.text;
  // A user's hash may read variables that have changed since.
  if (!is_known || (family != nullptr && family->source().runs_users_code())) {
    const Subject subject = family != nullptr ? Subject(*family) : Subject(std::string(formula));
    state.last = judge(state.assertion, subject);
    state.last_subject = subject;
  }
  if (!state.last.matches) fail(state.last.text, is_known && state.last.text == last_text);
  const auto& [matches, text, note] = state.last;
  if (explanation != nullptr) {
    *explanation << (matches ? "\n" + text : "which was not decided, as said above");
  }
  return matches.value_or(false);
}

bool Matching::match_bare(const Family& family, std::ostream* explanation,
                          void (*fail)(const std::string& reason, bool is_repeat)) const {
  state_->assertion.is_bare = true;
  const bool matches = match(&family, "", explanation, fail);
  state_->assertion.is_bare = false;
  return matches;
}

}  // namespace hashproof::detail
