#pragma once

#include <string>

#include "calculus/derivation.hpp"

namespace hashproof::prover {

/// Without the backticks, and with ^ for powers.
std::string plain_text(std::string text);

/// Its title, its argument and the hypotheses that it uses.
std::string argument_of(const Proof::Step& step);

/// The notes, the numbered steps and the conclusion, in lines of at most so many columns.
std::string proof_text(const Proof& proof, std::size_t columns);

/// The same without a layout: the notes, each step, and the conclusion.
std::vector<std::string> proof_paragraphs(const Proof& proof);

}  // namespace hashproof::prover
