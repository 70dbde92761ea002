#pragma once

#include <functional>
#include <memory>

#include "../claims/probability.hpp"
#include "../prover/calculus/question.hpp"
#include "../sweep.hpp"
#include "hypotheses.hpp"

namespace hashproof::for_all {

/// A claim about a family for all values of some constants. They are whole numbers from 1 on.
class GeneralClaim {
 public:
  /// The names in the hypotheses are free, unless the family has a clause for them. Of `property`,
  /// the bound and the keys do not count. Refuses hypotheses that no values were found to meet.
  /// Without hypotheses, it is about the one instance, whose sets are never built.
  GeneralClaim(text::Document family, const ReadOptions& reading, const Claim& property,
               TypedBound bound, const std::optional<text::Document>& hypotheses,
               text::Warnings& warnings);

  /// These read back without options.
  std::string family_text() const { return print(family_->formula()); }
  std::string bound_text() const { return print(bound_); }
  const std::string& hypotheses_text() const { return hypotheses_text_; }

  /// Null unless the family calls any.
  const std::shared_ptr<formula::Code>& code() const { return family_->formula().code; }
  const Claim& property() const { return property_; }
  bool bounds_probability() const { return typed_bound_.is_probability; }
  const std::vector<std::string>& names() const { return names_; }

  /// It must not outlive this.
  calculus::Question question(double max_work) const;

  /// Requires: a value for each of names().
  bool admits(const Instance& instance) const;
  /// By the sum of their values, then by the first name, and so on, until `visit` returns false or
  /// some hundred thousand values were tried. False if it stopped at one that is out of reach.
  bool each_instance(const std::function<bool(const Instance&)>& visit) const;

  Family family_at(const Instance& instance) const;
  Claim claim_for(const Family& instance) const;

 private:
  void find_free_names(const text::Document& family, const ReadOptions& reading,
                       const Hypotheses& read);
  void resolve_conditions(text::Warnings& warnings);
  bool admits(const Instance& instance, formula::Evaluator& evaluator) const;
  void find_examples(const text::Document& hypotheses);
  Integer least_value(const std::string& name) const;

  Claim property_;
  TypedBound typed_bound_;
  formula::Expression bound_;
  std::vector<terms::Condition> conditions_;
  std::string hypotheses_text_;
  std::vector<std::string> names_;
  std::shared_ptr<const formula::Resolved> family_;
  /// The family's constants, with the conditions as the entries of its body.
  std::shared_ptr<const formula::Resolved> test_;
  std::vector<std::map<std::string, Integer>> examples_;
};

}  // namespace hashproof::for_all
