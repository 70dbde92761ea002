#include "wording.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../../../families/lists.hpp"
#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/numbers/decimal.hpp"
#include "../../../families/text/wording.hpp"
#include "byte_keys.hpp"
#include "event.hpp"

namespace hashproof {
namespace {

using Argument = Sample::Argument;

Argument argument_of(const Report& report) {
  return report.sample ? report.sample->argument : Argument::Count;
}

/// "h(0) - 2*h(1) + h(2) = 0 modulo m".
std::string relation_text(const Sample::Relation& relation, const std::vector<std::string>& keys,
                          const Integer& value) {
  std::string sum;
  for (std::size_t i = 0; i < keys.size(); ++i) {
    const Integer& weight = relation.weights[i];
    if (weight == 0) continue;
    const char* const plus = relation.is_xor ? " xor " : " + ";
    sum += weight < 0 ? " - " : sum.empty() ? "" : plus;
    if (abs(weight) != 1) sum += fmt::format("{}*", abs(weight).to_string());
    sum += fmt::format("h({})", keys[i]);
  }
  return fmt::format("{} = {}{}", sum, value.to_string(), relation.is_xor ? "" : " modulo m");
}

std::string what_happens(const Witness& witness, const std::vector<std::string>& keys,
                         const Claim& claim) {
  switch (Event(claim).outcome) {
    case Outcome::Collision: return fmt::format("keys {} collide", text::listed(keys));
    case Outcome::Buckets:
      return fmt::format(
          fmt::runtime(keys.size() == 1 ? "key {} goes to bucket {}" : "keys {} go to buckets {}"),
          text::listed(keys), text::listed(texts(witness.buckets)));
    case Outcome::Least: {
      const auto least = std::ranges::find(witness.keys, *witness.least) - witness.keys.begin();
      return fmt::format("key {} has the strictly least value among {}", *(keys.begin() + least),
                         text::listed(keys));
    }
    case Outcome::Xor:
      return fmt::format("h({}) xor h({}) = {}", keys[0], keys[1], witness.difference->to_string());
    default:
      return fmt::format("h({}) - h({}) = {} modulo m", keys[0], keys[1],
                         witness.difference->to_string());
  }
}

}  // namespace

Claim witnessed(const Report& report, Claim claim) {
  if (report.sample) claim.property = report.sample->witness_property.value_or(claim.property);
  return claim;
}

std::string adjective(const Claim& claim) {
  if (claim.property == Property::Strong) return "strongly universal";
  if (claim.property == Property::Independent) return fmt::format("{}-independent", claim.k);
  if (claim.property == Property::MinWise) return "min-wise for " + text::counted(claim.k, "key");
  return std::string(to_string(claim.property));
}

std::string describe(const Report& report, const Family& family, const Claim& claim) {
  const Witness& witness = *report.witness;
  if (witness.count == 0 && !report.sample && witness.least)
    return "no key ever has the strictly least value";
  if (witness.count == 0 && !report.sample)
    return claim.keys.empty() ? "no two keys ever collide" : "these keys never collide";
  const Argument argument = argument_of(report);
  if (witness.count == 0 && argument == Argument::Pigeonhole)
    return "some two keys collide too often, but the search met no collision";
  const auto strings = as_byte_strings(witness.keys, family.source());
  const std::vector<std::string> keys =
      strings ? mapped(first_indices(strings->size()), string_name) : texts(witness.keys);
  const bool is_measured = report.sample && report.sample->draws;
  const bool is_partial = argument == Argument::Functions || argument == Argument::Pigeonhole;
  return fmt::format("{} under {}{} of {}{}",
                     argument == Argument::Relation
                         ? relation_text(*report.sample->relation, keys, *witness.difference)
                         : what_happens(witness, keys, witnessed(report, claim)),
                     is_partial ? "at least " : "", abbreviate(witness.count),
                     is_measured ? text::counted(*report.sample->draws, "freshly drawn function")
                                 : text::counted(family.function_count(), "function"),
                     strings ? "\n" + marked_strings(*strings) : "");
}

std::string reasoning(const Report& report, const Family& family, const Claim& claim) {
  const Event event(witnessed(report, claim));
  const Argument argument = argument_of(report);
  const Integer& functions = family.function_count();
  const Integer factor =
      argument == Argument::Relation ? family.bucket_count() : event.factor(family.bucket_count());
  const std::string allows = ", and the claim allows " + as_probability(claim.bound / factor);
  if (argument == Argument::Mean || argument == Argument::Pigeonhole) {
    const Sample& sample = *report.sample;
    const Rational least = sample.c_at_least / factor;
    if (argument == Argument::Mean) {
      return fmt::format(
          "that is one example: some two of {} random keys collide under {} of those functions\n"
          "the worst pair is at least the mean, so it has a probability of {} or more{}",
          sample.pool->keys.to_string(), sample.pool->hits.to_string(),
          least == 0 ? "0" : approximately(least), allows);
    }
    const std::string many = abbreviate((least * functions).numerator());
    return fmt::format(
        "by pigeonhole, {}\nthat is a probability of {}{}",
        event.outcome == Outcome::Collision
            ? fmt::format("with more keys than buckets some pair collides under {} or more", many)
            : fmt::format("some outcome at these keys has {} or more of the functions", many),
        as_probability(least), allows);
  }
  const bool is_measured = report.sample && report.sample->draws;
  return fmt::format(
      "that is a {} of {}{}{}", is_measured ? "share" : "probability",
      argument == Argument::Functions ? "at least " : "",
      as_probability({report.witness->count, is_measured ? *report.sample->draws : functions}),
      allows);
}

std::optional<std::string> excess_in_short(const Sample& sample, const Claim& claim) {
  constexpr std::size_t most_bits = 256;
  if (sample.draws || sample.c_at_least <= claim.bound ||
      bit_length(sample.c_at_least.denominator()) <= most_bits)
    return std::nullopt;
  return fmt::format("c is above {} by about {} or more", claim.bound.to_string(),
                     nearest_power_of_two(sample.c_at_least - claim.bound));
}

std::string certainty(const Sample& sample) {
  if (sample.argument == Argument::Pigeonhole) return "by the sizes of the family alone";
  if (sample.argument == Argument::Functions) return "by a list of functions at the keys below";
  return sample.draws ? "" : "by an exact count at the keys below";
}

std::string what_a_sample_sees(const Sample& sample, const Family& family, const Claim& claim) {
  const Event event(claim);
  const Rational allowed = claim.bound / event.factor(family.bucket_count());
  std::string lines =
      fmt::format("could see {}; the claim is {}", nearest_power_of_two(sample.could_see),
                  allowed == 0 ? "0" : nearest_power_of_two(allowed));
  lines += event.outcome == Outcome::Collision
               ? "\na pair that collides more rarely would pass, as would one that was not tried"
               : "\na rarer outcome would pass, as would one at keys that were not tried";
  if (sample.could_see_mean) {
    lines += fmt::format("\nin the mean over the pooled pairs it could see {}",
                         nearest_power_of_two(*sample.could_see_mean));
  }
  return lines;
}

}  // namespace hashproof
