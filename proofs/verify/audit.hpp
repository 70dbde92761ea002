#pragma once

#include <string>

#include "field.hpp"
#include "verify.hpp"

namespace hashproof::verify {

/// Keeps the account of what was rechecked, and of the work that is left.
class Audit {
 public:
  Audit(const Request& request, Verification& result)
      : request_(&request), result_(&result), work_left_(request.options.max_work) {}

  const Request& request() const { return *request_; }
  const Options& options() const { return request_->options; }

  void checked(std::string what) { result_->checked.push_back(std::move(what)); }
  /// The verdict stands without it.
  void skipped(const text::Phrase& what) { result_->unchecked.push_back(what.to_string()); }
  /// The verdict rests on it.
  void unsettled(const text::Phrase& what);

  /// From here on, a proof carries the verdict, so nothing that is out of reach unsettles it.
  void rest_on_proof() { rests_on_proof_ = true; }

  double work_left() const { return work_left_; }
  /// Takes the steps from what is left, if there are that many.
  bool affords(double steps);
  /// Says that so many steps are past the limit on work.
  static std::string too_much(double steps);
  /// The options for work and memory, joined by "or".
  static text::Phrase limits();

 private:
  const Request* request_;
  Verification* result_;
  double work_left_;
  bool rests_on_proof_ = false;
};

/// These throw Discrepancy. `source` says where the right value comes from, as in "the recount".
[[noreturn]] void wrong(const Field& field, const std::string& text);
void expect(const Field& field, const Rational& right, const std::string& source);
void expect_text(const Field& field, std::string_view right, const std::string& source);
/// The field must be there exactly if `is_wanted`. `why` completes "..., although".
void expect_presence(const Field& object, const std::string& name, bool is_wanted,
                     const std::string& why);

// One for each kind of report.
void audit_check(const Field& report, Audit& audit);
void audit_comparison(const Field& report, Audit& audit);
void audit_for_all(const Field& report, Audit& audit);
void audit_perfect(const Field& report, Audit& audit);
void audit_bounds(const Field& report, Audit& audit);
void audit_smallest(const Field& report, Audit& audit);
void audit_dictionary(const Field& report, Audit& audit);
void audit_stress(const Field& report, Audit& audit);
void audit_program(const Field& report, Audit& audit);

}  // namespace hashproof::verify
