#pragma once

#include "../../../families/read.hpp"
#include "../../../properties/claim.hpp"
#include "../../../properties/of_families/claims/probability.hpp"
#include "../../../properties/report.hpp"
#include "kinds.hpp"

namespace hashproof::homework {

/// The property that a question is about: a claim, or perfectness.
struct Goal {
  Claim claim;
  /// For perfectness, the size of the sets.
  std::optional<std::size_t> n;
  /// As the sheet states it, where the claim's number would not say what was asked.
  std::optional<TypedBound> stated_bound = std::nullopt;

  /// The keys in a witness.
  std::size_t keys() const;
  /// "strongly universal with c = 2", "perfect for sets of 3 keys".
  std::string name(bool with_bound = true) const;
  /// "Pr[h(x) = h(y)] <= c/m for all distinct keys, with m buckets".
  std::string meaning() const;
  /// As read_verdict() takes it.
  std::string subject() const;
};

ReadOptions read_family_fields(const Fields& fields);

/// The file that `family` names, from the sheet's folder, if it names one.
std::optional<std::filesystem::path> family_file(const Sheet& sheet, const Fields& fields);
Family read_family(const Task& task, const ReadOptions& options);

/// "The function h is drawn uniformly from this family:", and the family.
std::string describe_family(const Task& task, const Family& family);

/// The fields property and k.
Claim read_property(const Fields& fields);
/// The field c or epsilon.
TypedBound read_typed_bound(const Fields& fields);

/// All of those, and n. The bound may use the family's constants.
Goal read_goal(const Fields& fields, const Family& family);

struct Decision {
  bool holds = false;
  /// The least constant and its probability, unless a sample or a proof decided, or the goal is
  /// perfectness.
  std::optional<Rational> c = std::nullopt;
  std::optional<Rational> probability = std::nullopt;
  std::vector<Key> witness = {};
  /// What happens at the witness: "the keys 0 and 128 collide under 128 of 256 functions".
  std::string evidence = {};
  std::vector<std::string> steps = {};
};

/// Requires: the report holds or is refuted.
Decision decision_of(const Report& report, const Family& family, const Claim& claim);

/// Only on the claim's keys, if it has any. Throws OutOfReach rather than leave the verdict open.
Decision decide(const Family& family, const Goal& goal, const Options& options);

/// The options for judging one answer, which must not hold up a class.
Options answer_options(Options options);

}  // namespace hashproof::homework
