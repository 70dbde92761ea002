#pragma once

#include "../../../properties/of_families/perfect/bounds.hpp"
#include "../options/call.hpp"

// What the two commands about the least size of a perfect family share.
namespace hashproof::interface {

/// -N, -m and -n.
Parameters problem_parameters();
perfect::Problem read_problem(const Call& call);

/// The interval from the best of `bounds`, and a row for each of them.
Document least_size_document(const perfect::Problem& problem, const perfect::Bounds& bounds,
                             Verdict verdict);

}  // namespace hashproof::interface
