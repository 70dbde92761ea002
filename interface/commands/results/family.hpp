#pragma once

#include "../../../families/family.hpp"
#include "../../document.hpp"

namespace hashproof::statistics {
class OneFunction;
}

namespace hashproof::interface {

/// Shows the family as it was read and its sizes, and returns them for the end of the data.
Json add_family(const Family& family, Document& out);

/// The same, with the function that was taken.
Json add_function(const Family& family, const statistics::OneFunction& function, std::uint64_t seed,
                  Document& out);

}  // namespace hashproof::interface
