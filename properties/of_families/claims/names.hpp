#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "../../claim.hpp"

namespace hashproof {

struct NamedProperty {
  Property property;
  /// If the name gives the number of keys, as "3-wise-independent" does.
  std::optional<std::size_t> k = std::nullopt;
};

/// Refuses an unknown name, and one with several meanings such as "2-universal".
NamedProperty read_property_name(std::string_view name);

/// With the k of the name or of the option. Refuses one that is missing, idle or contradicted.
Claim claim_named(std::string_view name, std::optional<std::size_t> k);

}  // namespace hashproof
