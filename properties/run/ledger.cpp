#include "ledger.hpp"

#include <algorithm>

#include "../../families/numbers/arithmetic.hpp"
#include "../../families/text/diagnostic.hpp"

namespace hashproof {
namespace {

using Message = Team::Message;

/// Ranks wait for each other after so many tiles each, which evens out their differences.
constexpr std::uint64_t tiles_in_turn = 16;

Message packed(const TileProgress& progress) {
  const Worst& worst = progress.found.worst;
  Message message = {progress.tiles, progress.done,       progress.found.failures,
                     worst.count,    progress.cut.size(), worst.keys.size()};
  message.insert(message.end(), progress.cut.begin(), progress.cut.end());
  message.insert(message.end(), worst.keys.begin(), worst.keys.end());
  message.insert(message.end(), worst.outcome.begin(), worst.outcome.end());
  return message;
}

TileProgress unpacked(const Message& message) {
  const auto cut = message.begin() + 6;
  const auto keys = cut + *message[4].to_int64();
  const auto outcome = keys + *message[5].to_int64();
  TileProgress progress = {{},
                           wrap64(message[0]),
                           wrap64(message[1]),
                           {{message[3], {keys, outcome}, {outcome, message.end()}}, message[2]}};
  std::transform(cut, keys, std::back_inserter(progress.cut), wrap64);
  return progress;
}

}  // namespace

void PartialResult::absorb(PartialResult other) {
  worst.absorb(std::move(other.worst));
  failures += other.failures;
}

const std::vector<std::uint64_t>& Ledger::agree_on(std::vector<std::uint64_t> proposal) {
  if (progress.cut.empty()) progress = {std::move(proposal), 0, 0, {}};
  if (team != nullptr) progress = unpacked(team->exchange(packed(progress))[0]);
  return progress.cut;
}

PartialResult Ledger::combined(PartialResult own) const {
  if (team == nullptr) return own;
  PartialResult all;
  for (const Message& message : team->exchange(packed({{}, 0, 0, std::move(own)})))
    all.absorb(unpacked(message).found);
  return all;
}

void Ledger::work(const std::vector<double>& costs, Meter& meter,
                  const std::function<PartialResult(std::uint64_t)>& run_tile, bool ends_at_first) {
  if (progress.done > 0 && progress.tiles != costs.size())
    throw text::Refusal("the saved tiles do not fit this check", "Start without them.");
  progress.tiles = costs.size();
  const std::uint64_t own = shard.share_of(progress.tiles);
  const auto tile_at = [&](std::uint64_t at) { return shard.index + (at * shard.count); };
  std::vector<double> before = {0};
  for (std::uint64_t at = 0; at < own; ++at) before.push_back(before.back() + costs[tile_at(at)]);
  const double total = std::max(before.back(), 1e-300);
  const std::uint64_t ranks = team != nullptr ? team->size() : 1;
  const std::uint64_t rank = team != nullptr ? team->rank() : 0;

  while (progress.done < own) {
    const std::uint64_t end =
        std::min(own, progress.done + (ranks > 1 ? ranks * tiles_in_turn : 1));
    PartialResult found;
    for (std::uint64_t row = progress.done; row < end; row += ranks) {
      // Each row starts at another rank, since the costs of tiles repeat in a pattern.
      const std::uint64_t at = row + ((rank + (row / ranks)) % ranks);
      if (at >= end) continue;
      meter.span(before[row] / total, before[std::min(end, row + ranks)] / total);
      meter.advance(0);
      found.absorb(run_tile(tile_at(at)));
    }
    progress.found.absorb(combined(std::move(found)));
    progress.done = ends_at_first && progress.found.worst.count > 0 ? own : end;
    if (on_step) on_step();
  }
  is_finished_ = true;
}

void Ledger::settle(PartialResult found) {
  progress = {{}, 0, 0, std::move(found)};
  is_finished_ = true;
}

std::uint64_t tiles_for(double steps) {
  constexpr double steps_in_tile = 1e8;
  return static_cast<std::uint64_t>(std::clamp(steps / steps_in_tile, 8.0, 32768.0));
}

}  // namespace hashproof
