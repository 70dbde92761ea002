#pragma once

#include "../../../properties/of_families/for_all/check_for_all.hpp"
#include "../options/call.hpp"

namespace hashproof::interface {

Document document_of(Call& call, const for_all::GeneralClaim& claim,
                     const for_all::GeneralReport& report);

}  // namespace hashproof::interface
