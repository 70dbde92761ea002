#pragma once

#include "term.hpp"

// Which entries of a vector two reads can meet. Each read has its own values of all indices.
// As in inequalities.hpp, false only means that no proof was found.
namespace hashproof::terms {

/// Whether the two are at keys of one length, or at any two keys.
enum class Keys : std::uint8_t { One, Any };

bool never_equal(Term a, Term b, Keys keys);

/// For symbols and their entries.
bool never_same(Term a, Term b, Keys keys);

/// Whether the values of the terms determine these indices.
bool tell(const std::vector<Term>& terms, const Symbols& indices, Keys keys);

/// Whether no number among these parameters is read on both sides, at any keys.
bool read_apart(const std::vector<Term>& a, const std::vector<Term>& b, const Symbols& parameters);

/// The same for any two instances of the term that differ in these indices.
bool instances_read_apart(Term term, const Symbols& indices, const Symbols& parameters);

/// The product of their counts.
Term instances_of(Store& store, const Symbols& indices);

}  // namespace hashproof::terms
