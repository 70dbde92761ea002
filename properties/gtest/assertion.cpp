#include "assertion.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>

#include "../../families/numbers/decimal.hpp"
#include "../../families/sources/formula_source.hpp"
#include "../../families/sources/question.hpp"
#include "../../families/text/phrase.hpp"
#include "../../families/text/wording.hpp"
#include "../check.hpp"
#include "../of_families/claims/byte_keys.hpp"
#include "../of_families/claims/event.hpp"
#include "../of_families/claims/probability.hpp"
#include "../of_families/claims/wording.hpp"
#include "../perfect.hpp"
#include "../report_field.hpp"
#include "implementation.hpp"

namespace hashproof::detail {
namespace {

std::string cpp_literal(std::string_view text) {
  std::string literal = "\"";
  for (const char c : text) {
    if (c == '"' || c == '\\') literal += '\\';
    const auto code = static_cast<unsigned char>(c);
    literal += code < ' ' ? fmt::format("\\{:03o}", code) : std::string(1, c);
  }
  return literal + '"';
}

/// Braces refuse an integer that a double cannot hold, so this always has an exponent.
std::string cpp_double(double value) {
  if (std::isinf(value)) return "1e300";
  for (int digits = 0;; ++digits) {
    std::string text = fmt::format("{:.{}e}", value, digits);
    if (digits == 16 || std::strtod(text.c_str(), nullptr) == value) return text;
  }
}

std::string matcher_call(const Claim& claim) {
  constexpr std::array names = {"IsUniversal", "IsStronglyUniversal", "IsIndependent",
                                "IsUniform",   "IsXorUniversal",      "IsDeltaUniversal",
                                "IsMinWise"};
  const Rational& c = claim.bound;
  return fmt::format("{}({}{})", names[static_cast<std::size_t>(claim.property)],
                     takes_k(claim.property) ? fmt::format("{}, ", claim.k) : "",
                     c.denominator() == 1 ? c.to_string()
                                          : fmt::format("{{{}, {}}}", c.numerator().to_string(),
                                                        c.denominator().to_string()));
}

std::string at_keys_call(const std::vector<std::string>& keys) {
  return keys.empty() ? "" : ".at_keys({" + text::joined(mapped(keys, cpp_literal)) + "})";
}

/// Nothing for the matchers' defaults.
std::string with_call(const Options& options) {
  const Options usual = Assertion().options;
  const bool is_usual = options.max_work == usual.max_work &&
                        options.sample_work == usual.sample_work &&
                        options.one_error_in == usual.one_error_in;
  const bool samples = options.strategy == Strategy::Sample;
  if (is_usual && !samples) return "";
  return fmt::format(".with({{{}.max_work = {}, .sample_work = {}{}}})",
                     samples ? ".strategy = hashproof::Strategy::Sample, " : "",
                     cpp_double(options.max_work), cpp_double(options.sample_work),
                     options.one_error_in == usual.one_error_in
                         ? ""
                         : fmt::format(", .one_error_in = {}U", options.one_error_in));
}

/// A count of drawn functions comes out the same only with the same seed and work.
std::string replay_text(const Report& report, const Family& family, const Claim& claim,
                        const Options& options) {
  // Any other argument rests on more than the witness's keys.
  std::vector<std::string> keys;
  if (!report.sample || report.sample->argument == Sample::Argument::Count)
    keys = texts(report.witness->keys,
                 [&](const Key& key) { return typed_key(key, family.source()); });
  std::string text = "hashproof::" + matcher_call(claim) + at_keys_call(keys);
  if (report.sample) text += fmt::format(".sampled({})", options.seed) + with_call(options);
  if (dynamic_cast<const formula::FormulaSource*>(&family.source()) == nullptr) return text;
  text += fmt::format("\nhashproof check {} {} -c {}", to_string(claim.property),
                      text::shell_word(family.text()), claim.bound.to_string());
  const auto add = [&](const char* name, const std::string& value) {
    text += " " + text::option(name, value).to_string();
  };
  if (takes_k(claim.property)) add("k", std::to_string(claim.k));
  if (report.sample && (report.sample->draws || keys.empty())) {
    add("method", "sample");
    add("seed", std::to_string(options.seed));
    add("sample-work", fmt::format("{:.0f}", std::min(options.sample_work, options.max_work)));
  }
  if (!keys.empty()) add("keys", "");
  for (const std::string& key : keys) text += " " + text::shell_word(key);
  return text;
}

std::string evidence(const Report& report, const Family& family, const Claim& claim,
                     const Options& options) {
  std::string constant;
  if (report.c) {
    constant = "the least c that holds is exactly " + report.c->to_string();
  } else if (!report.sample->draws) {
    constant = excess_in_short(*report.sample, claim)
                   .value_or("c is at least " + report.sample->c_at_least.to_string()) +
               ", " + certainty(*report.sample);
  } else {
    constant = fmt::format("c is at least {}, except with a chance of about {:.4g}",
                           approximately(report.sample->c_at_least),
                           to_double(report.sample->error_probability));
  }
  std::string witness = describe(report, family, claim);
  if (!report.witness->examples.empty()) {
    witness += "\nsuch as " + text::joined(report.witness->examples, "; ");
  }
  if (report.sample && report.sample->argument != Sample::Argument::Count)
    witness += "\n" + reasoning(report, family, claim);
  const bool is_refuted = report.verdict == Verdict::Refuted;
  return field("constant", report.c || report.sample->c_at_least > 0 ? constant : "") +
         field(is_refuted ? "witness" : "worst seen", witness) +
         field("method", fmt::format("{}: {}", to_string(report.method), report.reason)) +
         field("replay",
               is_refuted ? replay_text(report, family, witnessed(report, claim), options) : "");
}

/// A label of a listed key, or else an expression such as -3 or [0, 1].
Integer index_of_text(const Source& source, const std::string& key) {
  const bool has_labels = std::holds_alternative<std::string>(source.key(0).value);
  if (has_labels || source.is_table()) {
    if (auto index = source.find_key(formula::Value::of_word(key))) return *index;
  }
  if (has_labels && !source.is_table()) {
    throw text::Refusal(text::in_quotes(key) + " is not a key of the family",
                        "Write it as a witness shows it.");
  }
  if (const auto bytes = read_hex_key(key)) return index_of_key(source, *bytes);
  text::Warnings ignored;
  return index_of_key(source, evaluate_beside(source, {"at_keys", key}, Caret::Refuse, ignored));
}

Family only_at(const Family& family, const std::vector<std::string>& keys) {
  if (keys.empty()) return family;
  const auto index_of = [&](const std::string& key) { return index_of_text(family.source(), key); };
  return Family(family.source().on_keys(sorted_distinct(mapped(keys, index_of))));
}

Judgement conclude(const Assertion& assertion, Verdict verdict, const std::string& details) {
  const std::string property = property_text(assertion);
  if (verdict == Verdict::Holds) return {true, "HOLDS  the family is " + property + details};
  if (verdict == Verdict::Refuted) {
    return {false, "REFUTED  the family is not " + property + details};
  }
  const std::string unrefuted =
      "UNREFUTED  a sample found no witness, which does not prove the family " + property + details;
  if (verdict == Verdict::Unrefuted && assertion.accepts_sample()) return {true, unrefuted};
  if (verdict == Verdict::Unrefuted) {
    return {{},
            unrefuted + field("advice", "Add .sampled() to accept that, or use smaller domains.")};
  }
  return {{},
          "UNDECIDED  it is out of reach whether the family is " + property + details +
              field("advice", "Use smaller domains, or raise max_work by .with(options).")};
}

Judgement judge_perfect(const Assertion& assertion, const Family& family, const Options& options) {
  const std::size_t n = *assertion.perfect_for;
  if (assertion.epsilon)
    throw text::Refusal("perfectness has no probability", "Leave out .epsilon().");
  const PerfectReport report = check_perfect(only_at(family, assertion.keys), n, options);
  std::string details;
  if (report.witness) {
    const std::vector<Key>& keys = report.witness->keys;
    details =
        field("witness", "no function separates the keys " + text::listed(texts(keys))) +
        field("replay", fmt::format("hashproof::IsPerfect({}){}", n, at_keys_call(texts(keys))));
  }
  return conclude(assertion, report.verdict, details + field("work", report.reason));
}

}  // namespace

std::string property_text(const Assertion& assertion) {
  if (assertion.formula) return "an implementation of " + *assertion.formula;
  const Claim& claim = assertion.claim;
  return (assertion.perfect_for
              ? "perfect for " + text::counted(*assertion.perfect_for, "key")
              : adjective(claim) + (assertion.epsilon ? " with epsilon = " + *assertion.epsilon
                                                      : " with c = " + claim.bound.to_string())) +
         (assertion.keys.empty() ? "" : " on the keys " + text::listed(assertion.keys));
}

Judgement judge(const Assertion& assertion, const Subject& subject) try {
  if (assertion.formula) return judge_implementation(assertion, subject);
  const auto* formula = std::get_if<std::string>(&subject);
  const Family family = formula != nullptr ? parse_family(*formula) : std::get<Family>(subject);
  Options options = assertion.options;
  options.seed = assertion.sample_seed.value_or(options.seed);
  // Or setting another option would start threads, and a race in the hash would pass for a witness.
  if (options.threads == 0 && family.source().runs_users_code()) options.threads = 1;
  if (assertion.perfect_for) return judge_perfect(assertion, family, options);
  Claim claim = assertion.claim;
  if (text::Warnings ignored; assertion.epsilon)
    claim.bound = read_claimed_bound(family, claim, {{"epsilon", *assertion.epsilon}, true},
                                     Caret::Power, ignored);
  const Report report = check(only_at(family, assertion.keys), claim, options);
  const std::string details =
      report.witness ? evidence(report, family, claim, options) : field("work", report.reason);
  const bool is_proven = report.method == Method::Proof && report.verdict == Verdict::Holds;
  const std::string sight =
      report.verdict == Verdict::Unrefuted ? what_a_sample_sees(*report.sample, family, claim) : "";
  Judgement judgement = conclude(assertion, report.verdict,
                                 field("sample", sight) + details +
                                     field("proof", is_proven ? describe_proof(report) : "") +
                                     field("no proof", report.proof_stopped));
  judgement.note = sight.substr(0, sight.find('\n'));
  return judgement;
} catch (const InvalidInput& error) {
  return {{}, std::string("error: ") + error.what()};
} catch (const OutOfReach& error) {
  return conclude(assertion, Verdict::Undecided, field("work", error.what()));
}

}  // namespace hashproof::detail
