#include "edges.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "../../../families/lists.hpp"

namespace hashproof::compare {

using formula::Domain;
using formula::Value;

std::size_t usual_width(Dice& dice) {
  constexpr auto widths =
      std::to_array<std::size_t>({8, 16, 26, 31, 32, 32, 32, 44, 53, 63, 64, 64, 64, 128});
  return widths[dice.below(std::uint64_t{widths.size()})];
}

Edges::Edges(std::vector<Integer> constants, Dice& dice)
    : constants_(std::move(constants)), dice_(&dice) {
  constants_.emplace_back(0);
  constants_ = sorted_distinct(std::move(constants_));
}

Value Edges::member(const Domain& set) {
  if (const auto* tuples = set.as<Domain::Tuples>())
    return Value(mapped(tuples->parts, [&](const Domain& part) { return member(part); }));
  if (const auto* vectors = set.as<Domain::Vectors>()) return vector(*vectors);
  const auto* line = set.as<Domain::Progression>();
  return set.at(index_in(line != nullptr ? *line : Domain::Progression{0, 1}, set.size()));
}

Integer Edges::index_in(const Domain::Progression& line, const Integer& size) {
  const std::size_t kind = below(8);
  if (kind < 3) {
    const Integer gap = below(2) == 0 ? 0 : 1 + below(below(4) == 0 ? 32 : 2);
    return floor_mod(kind == 0 ? gap : -1 - gap, size);
  }
  if (kind == 3) return dice_->below(size);
  const Integer last = line.first + line.step * (size - 1);
  Integer target = number(std::max({bit_length(line.first), bit_length(last), std::size_t{1}}));
  if (line.first < 0 && below(2) == 0) target = -target;
  return floor_mod(floor_div(target - line.first, line.step), size);
}

Integer Edges::number(std::size_t bits) {
  const Integer beside = Integer(below(3)) - 1;
  switch (below(6)) {
    case 0: return power_of_two(below(bits + 1)) + beside;
    case 1: return constants_[below(constants_.size())] + beside;
    case 2: {
      const Integer& constant = constants_[below(constants_.size())];
      const std::size_t room = bits - std::min(bits, bit_length(constant));
      return (constant * (1 + dice_->below(power_of_two(below(room + 1))))) + beside;
    }
    case 3: return runs_of_bits(bits);
    case 4: return limbs(bits);
    default: return dice_->below(power_of_two(1 + below(bits)));
  }
}

Integer Edges::runs_of_bits(std::size_t bits) {
  Integer number = 0;
  for (std::size_t changes = 1 + below(5); changes > 0; --changes)
    number = number ^ (power_of_two(1 + below(bits)) - 1);
  return number;
}

Integer Edges::limbs(std::size_t bits) {
  const std::size_t width = usual_width(*dice_);
  const Integer end = power_of_two(width);
  Integer number = 0;
  for (std::size_t done = 0; done < bits; done += width) {
    const std::array<Integer, 7> choices = {0,       1,        end - 1,          end - 1,
                                            end - 2, end >> 1, dice_->below(end)};
    number = (number << width) + choices[below(choices.size())];
  }
  return low_bits(number, bits);
}

/// Code takes whole blocks and the rest in different ways.
std::size_t Edges::length(const Domain::Vectors& set) {
  const std::size_t choices = set.longest - set.shortest + 1;
  const std::size_t any = set.shortest + below(choices);
  const std::size_t block = std::size_t{4} << below(5);
  switch (below(6)) {
    case 0: return set.shortest + below(std::min<std::size_t>(choices, 4));
    case 1: return set.longest;
    case 2:
    case 3: return std::clamp(any / block * block, set.shortest, set.longest);
    default: return any;
  }
}

Value Edges::vector(const Domain::Vectors& set) {
  const Domain& entries = set.parts[0];
  std::vector<Value> vector(length(set));
  const std::size_t kind = below(4);
  const std::size_t run = kind == 1 ? vector.size() : std::size_t{1} << below(5);
  for (std::size_t i = 0; i < vector.size(); ++i)
    vector[i] = kind == 0 ? entries.draw(*dice_) : i % run == 0 ? member(entries) : vector[i - 1];
  for (std::size_t changes = vector.empty() ? 0 : below(3); changes > 0; --changes) {
    const std::size_t at = below(vector.size());
    vector[below(2) == 0 ? at : at / 8 * 8] = member(entries);
  }
  return Value(std::move(vector));
}

}  // namespace hashproof::compare
