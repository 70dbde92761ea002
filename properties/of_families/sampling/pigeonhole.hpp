#pragma once

#include <optional>

#include "../../../families/rational.hpp"
#include "../claims/event.hpp"

namespace hashproof::sampling {

/// A constant that no family of these sizes can be below. Nothing if its sets are not counted.
std::optional<Rational> least_possible_constant(const Shape& shape, const Event& event);

}  // namespace hashproof::sampling
