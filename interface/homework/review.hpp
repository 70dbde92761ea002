#pragma once

#include "../arguments.hpp"
#include "results.hpp"

// The files of --review and --marks.
namespace hashproof::cli {

std::vector<homework::HandMark> read_marks(const Arguments& arguments, Console& console);

/// Refuses a --review or an --output that would replace marks which it does not carry over.
void protect_marks(const Arguments& arguments);

std::string review_of(const GradedClass& graded);

}  // namespace hashproof::cli
