#include "check.hpp"

#include <fmt/core.h>

#include "../../../families/numbers/decimal.hpp"
#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"
#include "../../../properties/of_families/claims/byte_keys.hpp"
#include "../../../properties/of_families/claims/event.hpp"
#include "../../../properties/of_families/sampling/sample.hpp"
#include "../../../properties/of_families/tiled_checks.hpp"
#include "../../render/pages/pages.hpp"
#include "../../render/text.hpp"
#include "../options/claim.hpp"
#include "family.hpp"
#include "proof.hpp"
#include "unfinished.hpp"

namespace hashproof::interface {
namespace {

void show_witness(const Report& report, const Family& family, const Claim& claim, Document& out) {
  const Witness& witness = *report.witness;
  std::string lines = describe(report, family, claim);
  if (!witness.examples.empty()) {
    constexpr std::size_t room = 80;
    constexpr std::size_t longest = 400;
    std::vector<std::string> examples = witness.examples;
    for (std::string& example : examples) example = text::shortened(example, longest);
    const std::string one_line = text::joined(examples, "; ");
    const bool is_count = !report.sample || report.sample->argument == Sample::Argument::Count;
    lines += is_count && witness.count == witness.examples.size() ? "\nnamely" : "\nsuch as";
    lines += one_line.size() <= room ? " " + one_line : "\n  " + text::joined(examples, "\n  ");
  }
  lines += "\n" + reasoning(report, family, claim);
  out.field(report.verdict == Verdict::Refuted ? "witness"
            : report.sample                    ? "worst seen"
                                               : "worst case",
            lines);
}

void show_sample(const Report& report, const Claim& claim, Document& out) {
  const Sample& sample = *report.sample;
  if (report.verdict == Verdict::Refuted) return;
  const std::size_t k = Event(claim).keys;
  const std::string sets = k == 1 ? "key" : k == 2 ? "pair" : "set";
  out.field("tried",
            fmt::format("{}, counting repeats, among:\n  {}\nnone of them has a c "
                        "above {}, except with a chance of 1e-9\n"
                        "this says nothing of any other {}",
                        text::counted(sample.sets_tried, sets), text::joined(sample.kinds, "\n  "),
                        as_decimal(sample.c_at_most_where_tried), sets));
  std::vector<std::string> others = sample.hunts;
  if (sample.sets_counted > 0)
    others.insert(others.begin(), "exact counts of " + text::counted(sample.sets_counted, sets));
  if (sample.solver != Sample::Solver::NotAsked)
    others.emplace_back("a solver, for differences that cancel");
  if (!others.empty()) out.field("also", text::joined(others, "\n"));
}

std::string constant_line(const Report& report, const Claim& claim) {
  if (report.c) return "the least c that holds is exactly " + with_decimal(*report.c);
  const Sample& sample = *report.sample;
  if (const auto excess = excess_in_short(sample, claim)) return *excess + ", " + certainty(sample);
  return fmt::format(
      "c is at least {}, {}",
      sample.draws ? as_decimal(sample.c_at_least) : with_decimal(sample.c_at_least),
      sample.error_probability == 0 ? certainty(sample) : "except with a chance of 1e-9");
}

std::string headline(const Checked& checked, const std::optional<std::string>& epsilon) {
  const Report& report = checked.report;
  const Claim& claim = checked.claim;
  const auto typed = [&](const Key& key) { return typed_key(key, checked.family.source()); };
  const std::string property = fmt::format(
      "{} with {}{}", adjective(claim),
      epsilon ? "epsilon = " + *epsilon : "c = " + claim.bound.to_string(),
      claim.keys.empty() ? "" : " on the keys " + text::listed(texts(claim.keys, typed)));
  switch (report.verdict) {
    case Verdict::Holds: return "the family is " + property;
    case Verdict::Refuted: return "the family is not " + property;
    case Verdict::Unrefuted:
      return "a sample found no witness, which does not prove the family " + property;
    default:
      if (report.method == Method::Proof)
        return "no proof was found that the family is " + property;
      return "it is out of reach whether the family is " + property;
  }
}

}  // namespace

void show_findings(const Report& report, const Family& family, const Claim& claim, Document& out) {
  if (report.witness) {
    if (report.c || report.sample->c_at_least > 0)
      out.field("constant", constant_line(report, claim));
    show_witness(report, family, claim, out);
  }
  if (report.sample) show_sample(report, claim, out);
  if (report.c_at_most && !report.c) {
    const Rational chance = *report.c_at_most / Event(claim).factor(family.bucket_count());
    out.field("proven", fmt::format("c is at most {}, which is a probability of {}",
                                    briefly(*report.c_at_most), as_probability(chance)));
  }
  if (!report.proof_stopped.empty()) out.field("no proof", report.proof_stopped);
  if (report.verdict == Verdict::Undecided) {
    if (report.method != Method::Proof)
      out.field("work", report.reason + "\nCheck a smaller instance, raise " +
                            text::option("max-work") + ", or try " +
                            text::option("method", "sample") + ".");
    return;
  }
  out.field("method",
            fmt::format("{}{}: {}", to_string(report.method),
                        report.sample ? fmt::format(" with seed {}", report.sample->seed) : "",
                        report.reason));
  if (report.method == Method::Proof) out.blocks.emplace_back(report.proof);
}

namespace {

/// The fields up to the verdict.
Json claim_json(const Claim& claim, Verdict verdict) {
  Json json = property_json(claim);
  json.add("bound", claim.bound).add("verdict", to_string(verdict));
  if (!claim.keys.empty()) json.add("only_keys", claim.keys);
  return json;
}

Json tried_json(const Sample& sample) {
  Json tried = Json::Object{{"sets", sample.sets_tried},
                            {"kinds", sample.kinds},
                            {"c_at_most", sample.c_at_most_where_tried},
                            {"counted", sample.sets_counted},
                            {"hunts", sample.hunts}};
  if (sample.solver != Sample::Solver::NotAsked)
    tried.add("solver", sample.solver == Sample::Solver::FoundNothing ? "nothing" : "proposed");
  return tried;
}

/// The fields of a witness that is more than a count.
Json argument_json(const Sample& sample) {
  Json fields = Json::Object();
  if (sample.argument != Sample::Argument::Count)
    fields.add("argument", to_string(sample.argument));
  if (sample.pool)
    fields.add("pool", Json::Object{{"keys", sample.pool->keys}, {"hits", sample.pool->hits}});
  if (sample.relation) {
    fields.add("relation", Json::Object{{"operation", sample.relation->is_xor ? "xor" : "sum"},
                                        {"weights", sample.relation->weights}});
  }
  return fields;
}

Document unfinished_check(const Checked& checked, const LongRun& run) {
  const auto& [family, claim, options, report] = checked;
  SoFar so_far = {fmt::format("{} with c = {}", adjective(claim), claim.bound.to_string())};
  if (run.so_far().count > 0) {
    const Report known = conclude(family, claim, run.so_far());
    so_far.breaks_claim = known.verdict == Verdict::Refuted;
    so_far.text = fmt::format("{}\nso c is at least {}{}", describe(known, family, claim),
                              with_decimal(*known.c),
                              so_far.breaks_claim ? ", which already breaks the claim" : "");
    so_far.json = Json::Object{{"c_at_least", *known.c},
                               {"breaks_claim", so_far.breaks_claim},
                               {"witness", findings_json(known)["witness"]}};
  }
  Json data = claim_json(claim, so_far.verdict(run));
  if (!run.is_interrupted()) data.add("method", to_string(report.method));
  data.add("reason", run.is_interrupted() ? run.status() : report.reason);
  return unfinished_document(family, run, so_far, std::move(data));
}

}  // namespace

Document document_of(Call& call, const Checked& checked, const LongRun* run) {
  if (run != nullptr && run->is_silent()) return {};
  if (run != nullptr && run->is_partial()) return unfinished_check(checked, *run);
  const Report& report = checked.report;
  Document out = {.status = status_of(report.verdict, checked.options),
                  .data = claim_json(checked.claim, report.verdict)};
  out.headline(report.verdict, headline(checked, call.find("epsilon")));
  if (report.verdict == Verdict::Unrefuted)
    out.field("sample", what_a_sample_sees(*report.sample, checked.family, checked.claim));
  out.data.add_all(findings_json(report));
  if (report.sample) out.add("effort", effort_json(checked.options, sampling::current_version));
  if (run != nullptr) run->add_shard(out.data);
  out.data.add_all(add_family(checked.family, out));
  show_findings(report, checked.family, checked.claim, out);
  out.page = call.page([&] {
    const bool was_cut = run == nullptr || run->is_cut();
    return heat_map_page(checked.family, checked.claim, report, checked.options, was_cut);
  });
  return out;
}

Json property_json(const Claim& claim) {
  Json json = Json::Object{{"property", to_string(claim.property)}};
  if (takes_k(claim.property)) json.add("k", Integer(claim.k));
  return json;
}

Json findings_json(const Report& report) {
  Json object = Json::Object();
  if (report.witness || report.method == Method::Proof)
    object.add("method", to_string(report.method));
  if (report.witness) {
    const Witness& witness = *report.witness;
    Json fields = Json::Object{{"keys", witness.keys}, {"count", witness.count}};
    if (report.c) object.add("c", *report.c).add("probability", *report.probability);
    if (const std::optional<Sample>& sample = report.sample) {
      object.add("c_at_least", sample->c_at_least)
          .add("error_probability", sample->error_probability)
          .add("seed", Integer(sample->seed))
          .add("tried", tried_json(*sample));
      if (report.verdict == Verdict::Unrefuted) object.add("could_see", sample->could_see);
      if (report.verdict == Verdict::Unrefuted && sample->could_see_mean)
        object.add("could_see_mean", *sample->could_see_mean);
      fields.add_all(argument_json(*sample));
      if (sample->draws) {
        fields.add("draws", *sample->draws);
        fields.add("draw_seed", Integer(sampling::draw_seed(sample->seed)));
      }
      if (sample->witness_property) fields.add("property", to_string(*sample->witness_property));
    }
    if (!witness.functions.empty()) fields.add("functions", witness.functions);
    if (!witness.buckets.empty()) fields.add("buckets", witness.buckets);
    if (witness.difference) fields.add("difference", *witness.difference);
    if (witness.least) fields.add("least", *witness.least);
    object.add("witness", fields.add("examples", witness.examples));
  }
  return object.add_all(proof_json(report.proof.get(), report.proof_stopped))
      .add("reason", report.reason);
}

}  // namespace hashproof::interface
