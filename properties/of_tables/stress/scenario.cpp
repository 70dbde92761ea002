#include "scenario.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace hashproof::stress {
namespace {

using tables::detail::Random;

/// Chances in 100. The rest are finds.
struct Phase {
  std::uint64_t inserts;
  std::uint64_t erases;
};
constexpr std::array<Phase, 4> phases = {{{80, 5}, {10, 75}, {45, 40}, {30, 20}}};
constexpr std::uint64_t rehashes = 2;

std::size_t random_slots(const Shape& shape, std::size_t least, std::size_t most, Random& random) {
  const std::size_t slots = least + random.below(std::max(most, least) - least + 1);
  if (!shape.power_of_two) return slots;
  return std::min(std::bit_ceil(slots), std::bit_floor(shape.most_slots));
}

std::size_t random_pool(const Shape& shape, std::size_t slots, Random& random) {
  if (shape.keys) return *shape.keys;
  if (shape.keys_are_slots) return 1 + random.below(slots);
  return std::array<std::size_t, 4>{2 + random.below(5), 16, (slots / 2) + 2,
                                    slots + 3}[random.below(4)];
}

constexpr std::uint64_t hash_styles = 9;

std::uint64_t hostile_code(std::uint64_t style, std::uint64_t key, std::uint64_t m,
                           Random& random) {
  switch (style) {
    case 0: return 0;
    case 1: return m - 1;
    case 2: return key;
    case 3: return key | (std::uint64_t{1} << 63);
    // One home for codes that differ.
    case 4: return key * m;
    // Clusters that wrap around the end.
    case 5: return (2 * m) - 2 + random.below(4);
    case 6: return ~key;
    case 7: return random.below(m);
    default: return random.next();
  }
}

Verb random_kind(const Shape& shape, const Phase& phase, Random& random) {
  const std::uint64_t roll = random.below(100);
  if (roll < phase.inserts) return Verb::Insert;
  if (!shape.forgets) return Verb::Find;
  if (roll < phase.inserts + phase.erases) return Verb::Erase;
  return roll < 100 - rehashes ? Verb::Find : Verb::Rehash;
}

}  // namespace

Shape Shape::of(const tables::Design& design, std::optional<std::size_t> slots,
                std::optional<std::size_t> keys) {
  Shape shape = {
      .power_of_two = design.needs_power_of_two() && std::has_single_bit(slots.value_or(1)),
      .keys_are_slots = is_direct(design.scheme),
      .forgets = !is_filter(design.scheme),
      .keys = keys};
  if (shape.keys_are_slots) shape.most_slots = std::max(shape.most_slots, keys.value_or(0));
  if (slots) shape.least_slots = shape.most_slots = *slots;
  return shape;
}

// A sequence grows with the keys, and an audit under a constant hash with their square.
double Shape::work() const {
  const auto count = static_cast<double>(keys.value_or(most_slots));
  return (count + 100) * ((count * count / 10) + 1000);
}

bool Shape::admits(const Scenario& scenario) const {
  const auto fits = [&](std::size_t slots) {
    return slots >= least_slots && (!power_of_two || std::has_single_bit(slots)) &&
           (!keys_are_slots || slots >= scenario.hashes.size());
  };
  for (std::size_t key = 0; keys_are_slots && key < scenario.hashes.size(); ++key) {
    if (scenario.hashes[key].first != key) return false;
  }
  return fits(scenario.slots) &&
         std::ranges::all_of(scenario.operations, [&](const Step& operation) {
           return operation.has_key() ? operation.argument < scenario.hashes.size()
                                      : fits(operation.argument);
         });
}

Scenario random_scenario(const Shape& shape, std::uint64_t seed, int size) {
  Random random(seed);
  const auto scale = static_cast<std::size_t>(std::clamp(size, 0, 100));
  const std::size_t most = std::min(shape.most_slots, 2 + (shape.most_slots * scale / 75));
  const std::size_t for_keys = shape.keys_are_slots ? shape.keys.value_or(1) : 1;
  Scenario scenario;
  scenario.slots = random_slots(shape, std::max(shape.least_slots, for_keys), most, random);

  const std::size_t keys = random_pool(shape, scenario.slots, random);
  const std::uint64_t first = random.below(hash_styles);
  const std::uint64_t second = random.below(2 * hash_styles);
  for (std::size_t key = 0; key < keys; ++key) {
    scenario.hashes.push_back(
        {shape.keys_are_slots ? key : hostile_code(first, key, scenario.slots, random),
         hostile_code(second, key, scenario.slots, random)});
  }

  const std::size_t least = std::max(shape.least_slots, shape.keys_are_slots ? keys : 1);
  const std::size_t length = 1 + random.below((8 * keys) + (2 * scale));
  Phase phase = phases[0];
  for (std::size_t step = 0; step < length; ++step) {
    if (random.below(2 * keys) == 0) phase = phases[random.below(phases.size())];
    const Verb kind = random_kind(shape, phase, random);
    const std::size_t argument =
        kind == Verb::Rehash ? random_slots(shape, least, most, random) : random.below(keys);
    scenario.operations.push_back({kind, argument});
  }
  return scenario;
}

}  // namespace hashproof::stress
