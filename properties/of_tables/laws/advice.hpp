#pragma once

#include <string_view>

#include "../../table_laws.hpp"

namespace hashproof::laws {

/// The option that a correct table would need, if one can cause this witness. Otherwise nothing.
std::string_view advice_on(const TableWitness& witness);

}  // namespace hashproof::laws
