#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "../../options.hpp"
#include "setting.hpp"

namespace hashproof::probes {

/// The most slots, and the most keys.
inline constexpr std::size_t most_size = std::size_t{1} << 26;

enum class Way : std::uint8_t {
  Auto,       // enumeration if it is quick, else a closed form, else a simulation
  Exact,      // the same, but a long enumeration in place of a simulation
  Enumerate,  // only that
  Formula,    // only closed forms
  Simulate,   // only that
};

struct Request {
  Way way = Way::Auto;
  /// For a simulation.
  std::optional<std::uint64_t> trials = std::nullopt;
  Options options = {};
};

/// "enumeration", "closed-form" or "simulation".
std::string_view to_string(Source source);

/// The same in a form that threads can share. Refuses more keys than slots can hold.
Setting prepared(Setting setting);

/// The expected tests of a hit and of a miss; both are always given.
/// Throws text::Refusal for more keys than slots can hold, and OutOfReach.
Costs expected_costs(Setting setting, const Request& request = {});

struct Ranked {
  Setting setting;
  Costs costs;
};

/// Every hash table that can take this load, cheapest hit first. Each has about `slots` in all: a
/// cellar takes 14% of them, and a scheme that needs a power of two gets the next below.
std::vector<Ranked> rank_schemes(std::size_t slots, std::size_t keys, const Request& request = {});

}  // namespace hashproof::probes
