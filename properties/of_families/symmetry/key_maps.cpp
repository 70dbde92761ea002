#include "key_maps.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <numeric>

#include "../../../families/numbers/arithmetic.hpp"

namespace hashproof::symmetry {
namespace {

using formula::Domain;
using std::uint64_t;
using Digits = std::vector<uint64_t>;

/// Maps of the numbers below n, which stand for the members of a set of n.
std::vector<KeyMap> number_maps(uint64_t n, const std::string& what) {
  std::vector<KeyMap> maps;
  const auto add = [&](std::string_view pattern, uint64_t constant,
                       std::function<uint64_t(uint64_t)> apply) {
    maps.push_back({fmt::format(fmt::runtime(pattern), what, constant), std::move(apply)});
  };
  const auto add_shift = [&](uint64_t c) {
    add("add {1} to {0}", c, [=](uint64_t i) { return (i + c) % n; });
  };
  add_shift(1);
  for (const uint64_t unit :
       {uint64_t{3}, n - 1, uint64_t{2}, uint64_t{5}, uint64_t{7}, uint64_t{11}, uint64_t{13}, n}) {
    if (unit > 1 && unit < n && std::gcd(unit, n) == 1)
      add("multiply {0} by {1}", unit, [=](uint64_t i) { return i * unit % n; });
    // The set may also be the numbers from 1 to n.
    if (unit > 1 && unit <= n && std::gcd(unit, n + 1) == 1) {
      add("multiply {0} by {1}", unit, [=](uint64_t i) { return ((i + 1) * unit % (n + 1)) - 1; });
    }
  }
  for (uint64_t divisor = 2; divisor < std::min<uint64_t>(n, 32); ++divisor) {
    if (n % divisor != 0) continue;
    add_shift(divisor);
    add_shift(n / divisor);
  }
  for (uint64_t bit = 1; n % (2 * bit) == 0; bit *= 2)
    add("xor {0} with {1}", bit, [=](uint64_t i) { return i ^ bit; });
  if (std::has_single_bit(n) && n >= 4) {
    add("rotate the bits of {0}", 0, [=](uint64_t i) { return (i >> 1) | ((i & 1) * (n / 2)); });
    add("xor one bit of {0} into the next", 0, [](uint64_t i) { return i ^ ((i & 1) << 1); });
  }
  return maps;
}

/// The sizes of the sets whose members make up a key, so that its index has them as digits.
void collect_radices(const Domain& set, Digits& radices) {
  const auto* vectors = set.as<Domain::Vectors>();
  if (const auto* tuples = set.as<Domain::Tuples>()) {
    for (const Domain& part : tuples->parts) collect_radices(part, radices);
  } else if (vectors != nullptr && vectors->shortest == vectors->longest) {
    for (std::size_t i = 0; i < vectors->longest; ++i) collect_radices(vectors->parts[0], radices);
  } else if (set.size() > 1) {
    radices.push_back(wrap64(set.size()));
  }
}

std::vector<KeyMap> vector_maps(const Digits& radices) {
  std::vector<KeyMap> maps;
  const auto add = [&](std::string description, const std::function<void(Digits&)>& change) {
    maps.push_back({std::move(description), [=, digits = radices](uint64_t index) mutable {
                      for (std::size_t i = radices.size(); i-- > 0; index /= radices[i])
                        digits[i] = index % radices[i];
                      change(digits);
                      for (std::size_t i = 0; i < radices.size(); ++i)
                        index = (index * radices[i]) + digits[i];
                      return index;
                    }});
  };
  const bool are_alike = std::ranges::count(radices, radices[0]) == std::ssize(radices);
  if (are_alike) {
    add("rotate the entries of the key",
        [](Digits& d) { std::rotate(d.begin(), d.begin() + 1, d.end()); });
    add("reverse the entries of the key", [](Digits& d) { std::ranges::reverse(d); });
    add("add entry 0 of the key to entry 1",
        [n = radices[0]](Digits& d) { d[1] = (d[0] + d[1]) % n; });
    for (const KeyMap& map : number_maps(radices[0], "every entry")) {
      add(map.description,
          [apply = map.apply](Digits& d) { std::ranges::transform(d, d.begin(), apply); });
    }
  }
  for (std::size_t i = 0; i < radices.size(); ++i) {
    for (const KeyMap& map : number_maps(radices[i], fmt::format("entry {}", i))) {
      add(map.description, [i, apply = map.apply](Digits& d) { d[i] = apply(d[i]); });
    }
    if (i == 0 || radices[i] != radices[i - 1]) continue;
    add(fmt::format("swap entries {} and {}", i - 1, i),
        [i](Digits& d) { std::swap(d[i - 1], d[i]); });
  }
  return maps;
}

/// A table lists its keys in any order, so the maps go through their order as numbers or words.
std::vector<KeyMap> table_maps(const Source& source, uint64_t keys) {
  std::vector<formula::Value> values;
  for (uint64_t key = 0; key < keys; ++key)
    values.push_back(formula::Value::of_key(source.key(key)));
  const auto by_rank = std::make_shared<Digits>(keys);
  std::iota(by_rank->begin(), by_rank->end(), 0);
  std::ranges::sort(*by_rank, [&](uint64_t a, uint64_t b) { return values[a] < values[b]; });
  const auto rank = std::make_shared<Digits>(keys);
  for (uint64_t i = 0; i < keys; ++i) (*rank)[(*by_rank)[i]] = i;
  std::vector<KeyMap> maps = number_maps(keys, "the key");
  for (KeyMap& map : maps)
    map.apply = [=, apply = map.apply](uint64_t key) { return (*by_rank)[apply((*rank)[key])]; };
  return maps;
}

}  // namespace

std::vector<KeyMap> candidate_maps(const Source& source) {
  const uint64_t keys = wrap64(source.shape().keys);
  if (source.is_table()) return table_maps(source, keys);
  Digits radices;
  collect_radices(source.key_space(), radices);
  return radices.size() > 1 ? vector_maps(radices) : number_maps(keys, "the key");
}

}  // namespace hashproof::symmetry
