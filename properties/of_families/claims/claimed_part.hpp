#pragma once

#include <memory>

#include "../../../families/family.hpp"
#include "../../../families/sources/source.hpp"
#include "../../claim.hpp"

namespace hashproof {

/// The family on the keys that the claim is about. Refuses a key that is repeated or not its own.
/// The family must outlive it.
std::shared_ptr<const Source> claimed_part(const Family& family, const Claim& claim);

}  // namespace hashproof
