#pragma once

#include <memory>

#include "token.hpp"

namespace hashproof::syntax {

/// The one stage that knows spellings. Unicode, LaTeX and C come out as the tokens of the plain
/// language, each with its place in the user's own text. Refuses a formula past the size limit.
Tokens normalise(const std::shared_ptr<const text::Document>& document, text::Warnings& warnings,
                 bool has_code = false);

}  // namespace hashproof::syntax
