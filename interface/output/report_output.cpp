#include "report_output.hpp"

#include <fmt/core.h>

#include "../../families/text/wording.hpp"
#include "../../properties/of_families/claims/event.hpp"
#include "../../properties/of_families/sampling/sample.hpp"
#include "family_output.hpp"

namespace hashproof::cli {
namespace {

void print_witness(const Report& report, const Family& family, const Claim& claim,
                   Console& console) {
  const Witness& witness = *report.witness;
  std::string lines = describe(report, family, claim);
  if (!witness.examples.empty()) {
    const std::string one_line = text::joined(witness.examples, "; ");
    constexpr std::size_t room = 80;
    lines += witness.count == witness.examples.size() ? "\nnamely" : "\nsuch as";
    lines +=
        one_line.size() <= room ? " " + one_line : "\n  " + text::joined(witness.examples, "\n  ");
  }
  const Rational allowed =
      claim.bound / Event(witnessed(report, claim)).factor(family.bucket_count());
  const bool is_measured = report.sample && report.sample->draws;
  const Rational share(witness.count,
                       is_measured ? *report.sample->draws : family.function_count());
  lines +=
      fmt::format("\nthat is a {} of {}, and the claim allows {}",
                  is_measured ? "share" : "probability", share.to_string(), allowed.to_string());
  console.field(report.verdict == Verdict::Refuted ? "witness"
                : report.sample                    ? "worst seen"
                                                   : "worst case",
                lines);
}

void print_sample(const Report& report, const Claim& claim, Console& console) {
  const Sample& sample = *report.sample;
  if (report.verdict == Verdict::Refuted) return;
  const std::size_t k = Event(claim).keys;
  const std::string sets = k == 1 ? "key" : k == 2 ? "pair" : "set";
  console.field("tried", fmt::format("{}, counting repeats, among:\n  {}\nnone of them has a c "
                                     "above {}, except with a chance of 1e-9\n"
                                     "this says nothing of any other {}",
                                     text::counted(sample.sets_tried, sets),
                                     text::joined(sample.kinds, "\n  "),
                                     as_decimal(sample.c_at_most_where_tried), sets));
}

std::string constant_line(const Report& report) {
  if (report.c) return "the least c that holds is exactly " + with_decimal(*report.c);
  const Sample& sample = *report.sample;
  return fmt::format("c is at least {}, {}",
                     sample.draws ? as_decimal(sample.c_at_least) : with_decimal(sample.c_at_least),
                     sample.error_probability == 0 ? "by an exact count at the keys below"
                                                   : "except with a chance of 1e-9");
}

std::string headline(const Report& report, const Claim& claim) {
  const std::string property =
      fmt::format("{} with c = {}{}", adjective(claim), claim.bound.to_string(),
                  claim.keys.empty() ? "" : " on the keys " + text::listed(texts(claim.keys)));
  switch (report.verdict) {
    case Verdict::Holds: return "the family is " + property;
    case Verdict::Refuted: return "the family is not " + property;
    case Verdict::Unrefuted:
      return "a sample found no witness, which does not prove the family " + property;
    default: return "it is out of reach whether the family is " + property;
  }
}

}  // namespace

void print_report(const Report& report, const Family& family, const Claim& claim,
                  Console& console) {
  console.headline(report.verdict, headline(report, claim));
  print_family(family, console);
  if (!report.witness) {
    console.field(
        "work",
        report.reason + "\nCheck a smaller instance, raise --max-work, or try --method sample.");
    return;
  }
  console.field("constant", constant_line(report));
  print_witness(report, family, claim, console);
  if (report.sample) print_sample(report, claim, console);
  console.field("method",
                fmt::format("{}{}: {}", to_string(report.method),
                            report.sample ? fmt::format(" with seed {}", report.sample->seed) : "",
                            report.reason));
}

void add_property(const Claim& claim, Json& object) {
  object.add("property", to_string(claim.property));
  if (claim.property == Property::Independent) object.add("k", Integer(claim.k));
}

Json start_report(const Claim& claim, Verdict verdict) {
  Json json = Json::report({});
  add_property(claim, json);
  json.add("bound", claim.bound).add("verdict", to_string(verdict));
  if (!claim.keys.empty()) json.add("only_keys", claim.keys);
  return json;
}

void add_findings(const Report& report, Json& object) {
  if (report.witness) {
    const Witness& witness = *report.witness;
    object.add("method", to_string(report.method));
    Json fields = Json::Object{{"keys", witness.keys}, {"count", witness.count}};
    if (report.c) object.add("c", *report.c).add("probability", *report.probability);
    if (const std::optional<Sample>& sample = report.sample) {
      const Json tried = Json::Object{{"sets", sample->sets_tried},
                                      {"kinds", sample->kinds},
                                      {"c_at_most", sample->c_at_most_where_tried}};
      object.add("c_at_least", sample->c_at_least)
          .add("error_probability", sample->error_probability)
          .add("seed", Integer(sample->seed))
          .add("tried", tried);
      if (sample->draws) {
        fields.add("draws", *sample->draws);
        fields.add("draw_seed", Integer(sampling::draw_seed(sample->seed)));
      }
      if (sample->witness_property) fields.add("property", to_string(*sample->witness_property));
    }
    if (!witness.buckets.empty()) fields.add("buckets", witness.buckets);
    if (witness.difference) fields.add("difference", *witness.difference);
    object.add("witness", fields.add("examples", witness.examples));
  }
  object.add("reason", report.reason);
}

}  // namespace hashproof::cli
