#pragma once

#include "../../../properties/of_families/for_all/check_for_all.hpp"
#include "check.hpp"

namespace hashproof::interface {

/// If the call has --coq: the file and the command that checks it, or why there is none.
void add_coq_export(Call& call, const Checked& checked, Document& out);
void add_coq_export(Call& call, const for_all::GeneralClaim& claim,
                    const for_all::GeneralReport& report, Document& out);

}  // namespace hashproof::interface
