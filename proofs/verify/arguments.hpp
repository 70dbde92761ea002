#pragma once

#include <string>

#include "witness.hpp"

// The witnesses of sampling that are more than a count at their keys.
namespace hashproof::verify {

/// Its name, or nothing for a count. Rechecks that the witness has the fields for it, and no
/// others.
std::string argument_of(const Field& witness);

/// What a relation counts. Rechecks that it says something of the claim.
Definition with_relation(Definition definition, const Field& relation);

/// Some keys have an outcome under at least so many functions, in any family of these sizes.
Integer pigeonhole_count(const Field& witness, const Definition& definition, const Shape& shape,
                         Audit& audit);

struct SavedPool {
  Integer pairs;
  Integer hits;
};

/// Draws the keys and the functions again. `claimed` has only the keys that the claim is about.
SavedPool recount_pool(const SavedWitness& witness, const Definition& definition,
                       const Source& family, const Source& claimed, Audit& audit);

}  // namespace hashproof::verify
