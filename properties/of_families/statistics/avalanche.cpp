#include "avalanche.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "../../../families/numbers/arithmetic.hpp"
#include "../sampling/key_shape.hpp"

namespace hashproof::statistics {
namespace {

using sampling::KeyShape;

/// Signed numbers are flipped in two's complement, as their offset from the lowest would be.
std::size_t bits_of(const formula::Domain& set) {
  return bit_length(set.at(set.size() - 1).whole() - std::min(set.at(0).whole(), Integer(0)));
}

struct FlipCounts {
  std::size_t trials = 0;
  std::vector<std::size_t> flips;
};

void count_flips(const OneFunction& function, const Keys& keys,
                 std::span<const formula::Value> some, std::size_t outputs,
                 std::vector<FlipCounts>& tallies) {
  const formula::Domain space = function.source().key_space();
  struct Flip {
    std::size_t original;
    std::size_t input;
  };
  std::vector<Flip> flips;
  Keys all(some.begin(), some.end());
  for (std::size_t original = 0; original < some.size(); ++original) {
    const KeyShape shape(space, some[original]);
    std::size_t input = 0;
    for (std::size_t at = 0; at < shape.numbers.size(); ++at) {
      const Integer lowest = std::min(shape.sets[at].at(0).whole(), Integer(0));
      for (std::size_t bit = 0, bits = bits_of(shape.sets[at]); bit < bits; ++bit, ++input) {
        formula::Value flipped =
            shape.with(at, ((shape.numbers[at] - lowest) ^ power_of_two(bit)) + lowest);
        // A pair that is both ways among the keys counts once, so that the trials are independent.
        if (!function.is_key(flipped) ||
            (flipped < shape.key && std::binary_search(keys.begin(), keys.end(), flipped)))
          continue;
        all.push_back(std::move(flipped));
        flips.push_back({original, input});
      }
    }
  }
  const std::vector<Integer> values = function.buckets(all);
  for (std::size_t i = 0; i < flips.size(); ++i) {
    tallies.resize(std::max(tallies.size(), flips[i].input + 1),
                   {0, std::vector<std::size_t>(outputs)});
    FlipCounts& tally = tallies[flips[i].input];
    ++tally.trials;
    const Integer change = values[flips[i].original] ^ values[some.size() + i];
    std::uint64_t word = 0;
    for (std::size_t bit = 0; bit < outputs; ++bit, word >>= 1) {
      if (bit % 64 == 0) word = wrap64(change >> bit);
      tally.flips[bit] += word & 1;
    }
  }
}

}  // namespace

std::size_t input_bits(const Source& source) {
  const formula::Domain space = source.key_space();
  std::size_t bits = 0;
  for (const formula::Domain& set : KeyShape(space, space.at(space.size() - 1)).sets)
    bits += bits_of(set);
  return bits;
}

AvalancheReport avalanche(const OneFunction& function, const Keys& keys) {
  const Integer& buckets = function.source().shape().buckets;
  if (!is_power_of_two(buckets) || buckets == 1 || function.source().is_table()) {
    throw text::Refusal(
        fmt::format("avalanche needs a formula with 2^l buckets, and this family has {}",
                    abbreviate(buckets)),
        "Reduce it modulo a power of two, or use 'check distribution'.");
  }
  const std::size_t outputs = bit_length(buckets - 1);
  Keys sorted = keys;
  std::sort(sorted.begin(), sorted.end());
  const std::size_t numbers_per_key =
      (1 + input_bits(function.source())) * function.source().key_space().leaves();
  const std::size_t batch = std::max<std::size_t>((std::size_t{1} << 16) / numbers_per_key, 1);
  std::vector<FlipCounts> tallies;
  for (std::size_t first = 0; first < sorted.size(); first += batch) {
    count_flips(function, sorted,
                std::span(sorted).subspan(first, std::min(batch, sorted.size() - first)), outputs,
                tallies);
  }
  if (tallies.empty())
    throw text::Refusal("flipping a bit of these keys never gives another key",
                        "Use a set such as [2^w].");

  AvalancheReport result;
  double worst = -1;
  double cells = 0;
  for (std::size_t input = 0; input < tallies.size(); ++input) {
    std::vector<double>& rates = result.rates.emplace_back();
    const auto trials = static_cast<double>(tallies[input].trials);
    for (std::size_t output = 0; output < outputs && trials > 0; ++output, ++cells) {
      rates.push_back(static_cast<double>(tallies[input].flips[output]) / trials);
      result.mean += rates.back();
      const double surprise = 2 * trials * (rates.back() - 0.5) * (rates.back() - 0.5);
      if (surprise <= worst) continue;
      worst = surprise;
      result.worst_input = input;
      result.worst_output = output;
    }
  }
  result.mean /= cells;
  result.chance = std::min(1.0, 2 * cells * std::exp(-worst));
  return result;
}

}  // namespace hashproof::statistics
