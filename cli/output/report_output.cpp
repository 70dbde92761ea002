#include "report_output.hpp"

#include <fmt/core.h>

#include "../../families/text/wording.hpp"
#include "../../properties/event.hpp"
#include "family_output.hpp"

namespace hashproof::cli {
namespace {

template <class Item>
std::vector<std::string> texts(const std::vector<Item>& items) {
  std::vector<std::string> result;
  result.reserve(items.size());
  for (const Item& item : items) result.push_back(item.to_string());
  return result;
}

std::string what_happens(const Witness& witness, const Claim& claim) {
  const std::vector<std::string> keys = texts(witness.keys);
  switch (Event(claim).outcome) {
    case Outcome::Collision: return fmt::format("keys {} collide", text::listed(keys));
    case Outcome::Buckets:
      return fmt::format(
          fmt::runtime(keys.size() == 1 ? "key {} goes to bucket {}" : "keys {} go to buckets {}"),
          text::listed(keys), text::listed(texts(witness.buckets)));
    case Outcome::Xor:
      return fmt::format("h({}) xor h({}) = {}", keys[0], keys[1], witness.difference->to_string());
    default:
      return fmt::format("h({}) - h({}) = {} modulo m", keys[0], keys[1],
                         witness.difference->to_string());
  }
}

std::vector<std::string> example_names(const Witness& witness, const Family& family) {
  std::vector<std::string> names;
  for (const Integer& function : witness.examples) {
    if (std::string name = family.function_name(function); !name.empty())
      names.push_back(std::move(name));
  }
  return names;
}

void print_witness(const Report& report, const Family& family, const Claim& claim,
                   Console& console) {
  const Witness& witness = *report.witness;
  std::string lines = describe(witness, family, claim);
  const std::vector<std::string> names = example_names(witness, family);
  if (!names.empty()) {
    const std::string one_line = text::joined(names, "; ");
    constexpr std::size_t room = 80;
    lines += witness.count == names.size() ? "\nnamely" : "\nsuch as";
    lines += one_line.size() <= room ? " " + one_line : "\n  " + text::joined(names, "\n  ");
  }
  const Rational allowed = claim.bound / Event(claim).factor(family.bucket_count());
  lines += fmt::format("\nthat is a probability of {}, and the claim allows {}",
                       report.probability->to_string(), allowed.to_string());
  console.field(report.verdict == Verdict::Refuted ? "witness" : "worst case", lines);
}

}  // namespace

std::string adjective(const Claim& claim) {
  if (claim.property == Property::Strong) return "strongly universal";
  if (claim.property == Property::Independent) return fmt::format("{}-independent", claim.k);
  return std::string(to_string(claim.property));
}

std::string describe(const Witness& witness, const Family& family, const Claim& claim) {
  if (witness.count == 0) return "no two keys ever collide";
  return fmt::format("{} under {} of {}", what_happens(witness, claim), witness.count.to_string(),
                     text::counted(family.function_count(), "function"));
}

void print_report(const Report& report, const Family& family, const Claim& claim,
                  Console& console) {
  const std::string_view subject = report.verdict == Verdict::Holds ? "the family is"
                                   : report.verdict == Verdict::Refuted
                                       ? "the family is not"
                                       : "it is out of reach whether the family is";
  console.headline(report.verdict, fmt::format("{} {} with c = {}", subject, adjective(claim),
                                               claim.bound.to_string()));
  print_family(family, console);
  if (!report.witness) {
    console.field("work", report.reason + "\nCheck a smaller instance, or raise --max-work.");
    return;
  }
  console.field("constant", "the least c that holds is exactly " + with_decimal(*report.c));
  print_witness(report, family, claim, console);
  console.field("method", "enumeration: every case was counted");
}

void add_property(const Claim& claim, Json& object) {
  object.add("property", to_string(claim.property));
  if (claim.property == Property::Independent) object.add("k", Integer(claim.k));
}

void add_findings(const Report& report, const Family& family, Json& object) {
  if (!report.witness) {
    object.add("reason", report.reason);
    return;
  }
  const Witness& witness = *report.witness;
  Json fields = Json::Object{{"keys", witness.keys}, {"count", witness.count}};
  if (!witness.buckets.empty()) fields.add("buckets", witness.buckets);
  if (witness.difference) fields.add("difference", *witness.difference);
  fields.add("examples", example_names(witness, family));
  object.add("method", to_string(report.method))
      .add("c", *report.c)
      .add("probability", *report.probability)
      .add("witness", std::move(fields));
}

}  // namespace hashproof::cli
