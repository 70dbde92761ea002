#pragma once

#include "translator.hpp"

namespace hashproof::terms {

/// A sum or an xor stays a loop, and so does a fold that is Horner's rule. Others are written out.
Term translate_loop(Translator& translator, const formula::Expression& loop);

/// sum, prod, xor, min or max of a vector. A list of arguments is always written out.
Term total_of(Translator& translator, const std::string& kind, const Meaning& vector, bool is_list);

}  // namespace hashproof::terms
