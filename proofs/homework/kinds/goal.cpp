#include "goal.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/sources/question.hpp"
#include "../../../families/sources/reading.hpp"
#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"
#include "../../../properties/check.hpp"
#include "../../../properties/of_families/claims/event.hpp"
#include "../../../properties/of_families/claims/names.hpp"
#include "../../../properties/of_families/claims/wording.hpp"
#include "../../../properties/of_families/prover/wording.hpp"
#include "../../../properties/perfect.hpp"
#include "closed.hpp"

namespace hashproof::homework {
namespace {

constexpr const char* owners_of_k = "It belongs to the properties independent and min-wise.";

std::string event_at(const Witness& witness, Property property) {
  const std::string keys = text::listed(texts(witness.keys));
  if (witness.difference) {
    return fmt::format("the values of the keys {} have the {} {}", keys,
                       property == Property::XorUniversal ? "xor" : "difference",
                       witness.difference->to_string());
  }
  if (witness.least) {
    return fmt::format("the key {} has the strictly least value among {}",
                       witness.least->to_string(), keys);
  }
  if (witness.buckets.empty()) return fmt::format("the keys {} collide", keys);
  if (witness.keys.size() == 1)
    return fmt::format("the key {} goes to bucket {}", keys, text::listed(texts(witness.buckets)));
  return fmt::format("the keys {} go to the buckets {}", keys,
                     text::listed(texts(witness.buckets)));
}

/// Under the only function of a family.
std::string first_collision(const Source& source, const std::vector<Key>& keys) {
  std::vector<Integer> values;
  for (const Key& key : keys) {
    const Integer value = source.value(index_of_key(source, formula::Value::of_key(key)), 0);
    const auto earlier =
        static_cast<std::size_t>(std::ranges::find(values, value) - values.begin());
    if (earlier < values.size()) {
      return fmt::format("the keys {} and {} both go to {}", keys[earlier].to_string(),
                         key.to_string(), source.shape().value_of(value).to_string());
    }
    values.push_back(value);
  }
  return "no two of the keys collide";
}

Decision decide_perfect(const Family& family, const Goal& goal, const Options& options) {
  const Source& source = family.source();
  auto indices = indices_of_keys(source, goal.claim.keys);
  std::ranges::sort(indices);
  const PerfectReport report =
      check_perfect(indices.empty() ? family : Family(source.on_keys(indices)), *goal.n, options);
  if (report.verdict != Verdict::Holds && report.verdict != Verdict::Refuted)
    throw OutOfReach(report.reason);
  Decision decision = {report.verdict == Verdict::Holds};
  if (report.witness) decision.witness = report.witness->keys;
  const std::string sets = indices.size() == *goal.n
                               ? "the keys " + text::listed(texts(goal.claim.keys))
                               : "each set of " + text::counted(*goal.n, "key");
  decision.evidence = decision.holds ? "some function is injective on " + sets
                                     : "no function is injective on the keys " +
                                           text::listed(texts(decision.witness));
  if (family.function_count() == 1) decision.evidence = first_collision(source, decision.witness);
  decision.steps = {decision.evidence};
  return decision;
}

}  // namespace

std::size_t Goal::keys() const { return n ? *n : Event(claim).keys; }

std::string Goal::name(bool with_bound) const {
  if (n) return "perfect for sets of " + text::counted(*n, "key");
  std::string text = adjective(claim);
  if (with_bound)
    text += " with " + (stated_bound ? stated_bound->equation() : "c = " + claim.bound.to_string());
  return claim.keys.empty() ? text : text + " on the keys " + text::listed(texts(claim.keys));
}

std::string Goal::meaning() const {
  if (n) return "That means: for each such set, some function is injective on it.";
  const std::string_view meaning =
      std::ranges::find(properties(), claim.property, &PropertyInfo::property)->meaning;
  if (stated_bound && stated_bound->is_probability)
    return fmt::format("That means {}epsilon.", meaning.substr(0, meaning.rfind("c/")));
  return fmt::format("That means {}, with m buckets.", meaning);
}

std::string Goal::subject() const {
  if (n) return "perfe*";
  if (claim.property == Property::Strong) return "strong* univer*|pairwise independ*";
  if (claim.property == Property::MinWise) return "min - wise independ*|min - wise|minwise";
  if (claim.property == Property::Independent) {
    return fmt::format("independ*|{0} - independ*|{0} - wise independ*{1}", claim.k,
                       claim.k == 2 ? "|pairwise independ*" : "");
  }
  return replaced(replaced(to_string(claim.property), "universal", "univer*"), "-", " - ");
}

ReadOptions read_family_fields(const Fields& fields) {
  ReadOptions options = {.transpose = fields.flag("transpose")};
  if (fields.has("labels") && fields.has("no-labels"))
    throw fields.bad("no-labels", "Keep either it or 'labels'.");
  if (fields.has("labels")) options.labels = fields.flag("labels");
  if (fields.flag("no-labels")) options.labels = false;
  if (fields.has("caret"))
    options.caret = fields.choice("caret", "power xor") == "xor" ? Caret::Xor : Caret::Power;
  if (fields.has("buckets")) options.buckets = fields.number("buckets", 1, SIZE_MAX);
  return options;
}

std::optional<std::filesystem::path> family_file(const Sheet& sheet, const Fields& fields) {
  if (!fields.has("family")) return std::nullopt;
  const std::string& name = fields.text("family");
  const std::filesystem::path path = sheet.path.parent_path() / name;
  const bool is_named_as_file = name.ends_with(".csv") || name.ends_with(".tsv") ||
                                name.ends_with(".md") || name.ends_with(".txt");
  return is_named_as_file || sheet.files->find(path).is_regular() ? std::optional(path)
                                                                  : std::nullopt;
}

Family read_family(const Task& task, const ReadOptions& options) {
  const text::Document document =
      task.fields.document("family", "\"carter-wegman where p = 17, m = 6\"");
  if (const auto path = family_file(task.sheet, task.fields))
    return read_file(task.sheet.files->read(*path), *path, options);
  // Several lines may be a table of values.
  if (text::trimmed(document.content).find('\n') != std::string_view::npos)
    return read_file(document.content, "family", options);
  return read_formula(document, options, {});
}

std::string describe_family(const Task& task, const Family& family) {
  // The name of a built-in or of a file would tell a student nothing, and LaTeX stays unset.
  const std::string& typed = task.fields.text("family");
  const bool is_formula =
      !family.source().is_table() && typed.find('\\') == std::string::npos &&
      !family_file(task.sheet, task.fields) &&
      typed.substr(0, typed.find(' ')).find('-') == std::string::npos &&
      typed.substr(0, typed.find("where")).find_first_of("(*%+") != std::string::npos;
  std::string fields;
  for (const FiniteField& field : family.source().fields())
    fields.append(", and ").append(field.description());
  return fmt::format(
      "A function h into {} is drawn uniformly from this family{}{}:{}",
      text::counted(family.bucket_count(), "bucket"),
      family.source().is_table() ? ", which has a row for each function" : ", where [n] is 0..n-1",
      fields, displayed(is_formula ? typed : family.text()));
}

Claim read_property(const Fields& fields) {
  constexpr std::size_t most_keys = 1000;
  const NamedProperty named = read_property_name(fields.text("property", "\"universal\""));
  Claim claim = {named.property};
  if (named.k > most_keys) throw fields.bad("property", "It may be about 1000 keys at most.");
  if (takes_k(claim.property))
    claim.k = named.k && !fields.has("k") ? *named.k : fields.number("k", 1, most_keys);
  if (named.k && named.k != claim.k)
    throw fields.bad("k", "The name of the property gives another. Leave it out.");
  if (fields.has("k") && !takes_k(claim.property)) throw fields.bad("k", owners_of_k);
  if (fields.has("n")) throw fields.bad("n", "It belongs to the property perfect.");
  return claim;
}

TypedBound read_typed_bound(const Fields& fields) {
  if (!fields.has("epsilon"))
    return {fields.has("c") ? fields.document("c") : text::Document{"c", "1"}};
  if (fields.has("c")) throw fields.bad("epsilon", "Keep either it or 'c'.");
  return {fields.document("epsilon"), true};
}

Goal read_goal(const Fields& fields, const Family& family) {
  Goal goal;
  if (text::lower_case(text::trimmed(fields.text("property", "\"universal\""))) == "perfect") {
    if (fields.has("k")) throw fields.bad("k", owners_of_k);
    for (const char* bound : {"c", "epsilon"}) {
      if (fields.has(bound)) throw fields.bad(bound, "Perfectness has no constant.");
    }
    goal.n = fields.has("n") || family.key_count() > 1000 ? fields.number("n", 1, 1000)
                                                          : wrap64(family.key_count());
    return goal;
  }
  goal.claim = read_property(fields);
  const TypedBound bound = read_typed_bound(fields);
  text::Warnings ignored;
  goal.claim.bound = read_claimed_bound(family, goal.claim, bound, Caret::Power, ignored);
  if (bound.is_probability) goal.stated_bound = bound;
  return goal;
}

Decision decision_of(const Report& report, const Family& family, const Claim& claim) {
  if (!report.witness) {
    return {.holds = true,
            .evidence = "a proof gives c <= " + (report.c_at_most ? number_text(*report.c_at_most)
                                                                  : report.proof->c_at_most),
            .steps = prover::proof_paragraphs(*report.proof)};
  }
  const Witness& witness = *report.witness;
  Decision decision = {report.verdict == Verdict::Holds, report.c, report.probability,
                       witness.keys};
  const bool is_measured = report.sample && report.sample->draws;
  decision.evidence =
      fmt::format("{} under {} of {}", event_at(witness, claim.property), witness.count.to_string(),
                  is_measured ? text::counted(*report.sample->draws, "random function")
                              : text::counted(family.function_count(), "function"));
  if (report.sample && report.sample->argument != Sample::Argument::Count) {
    decision.evidence = describe(report, family, claim) + "; " + reasoning(report, family, claim);
    std::ranges::replace(decision.evidence, '\n', ' ');
  }
  if (!report.c) {
    decision.steps = {
        decision.evidence,
        fmt::format("so c is at least {}{}",
                    is_measured ? "about " + decimal_text(report.sample->c_at_least, 2)
                                : number_text(report.sample->c_at_least),
                    is_measured ? ", except with a chance of 1e-9" : "")};
    return decision;
  }
  decision.steps = {"in the worst case, " + decision.evidence,
                    fmt::format("that is a probability of {}, so the least c is {} * {} = {}",
                                report.probability->to_string(),
                                Event(claim).factor(family.bucket_count()).to_string(),
                                report.probability->to_string(), report.c->to_string())};
  return decision;
}

Decision decide(const Family& family, const Goal& goal, const Options& options) {
  if (goal.n) return decide_perfect(family, goal, options);
  const Report report = check(family, goal.claim, options);
  if (report.verdict != Verdict::Holds && report.verdict != Verdict::Refuted)
    throw OutOfReach(report.reason);
  return decision_of(report, family, goal.claim);
}

Options answer_options(Options options) {
  options.max_work = std::min(options.max_work, 2e9);
  options.sample_work = 2e8;
  options.observer = nullptr;  // it follows the class as a whole
  return options;
}

}  // namespace hashproof::homework
