#pragma once

#include <string_view>

#include "calculate.hpp"

namespace hashproof::homework {

/// Throws Unreadable if the label or the unit of an answer names a constant, or another quantity
/// than the question's last "What" or "How many" asks for. `label` is the start of `answer`.
void require_asked_quantity(std::string_view answer, std::string_view label,
                            std::string_view question, const Constants& constants);

}  // namespace hashproof::homework
