#pragma once

#include "../../document.hpp"

namespace hashproof::interface {

/// The fields c_at_most and derivation if there is a proof, and proof_stopped if that is not empty.
Json proof_json(const Proof* proof, const std::string& stopped);

/// A fraction exactly if it is short, and otherwise rounded.
std::string briefly(const Rational& value);

}  // namespace hashproof::interface
