#pragma once

#include "constants.hpp"

namespace hashproof::algebra {

/// A question computes with the numbers of elements. So this refuses a sum or product of them that
/// is compared or hashed, where the field's would make sense too. `hashes` are the names of draws.
void refuse_field_arithmetic(const Expression& question, const Resolved& family,
                             const std::vector<std::string>& hashes);

/// Beside a family that counts from 1, refuses a subscript on what that family does not subscript.
void require_subscripts_of_family(const Expression& e, const formula::Formula& family,
                                  const std::vector<std::string>& draws = {});

/// Subscripts count as the family's did, and a vector of hash values may be compared with 0.
void make_question_plain(Expression& question, const Resolved& family,
                         const std::vector<std::string>& draws);

}  // namespace hashproof::algebra
