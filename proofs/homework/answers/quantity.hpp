#pragma once

#include <string_view>

namespace hashproof::homework {

/// Throws Unreadable if the label or the unit of an answer names another quantity than the last
/// sentence of the question that starts with "What". `label` is the start of `answer`.
void require_asked_quantity(std::string_view answer, std::string_view label,
                            std::string_view question);

}  // namespace hashproof::homework
