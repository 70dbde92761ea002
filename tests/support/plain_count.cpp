#include "plain_count.hpp"

#include <algorithm>
#include <functional>
#include <map>

#include "../../families/numbers/arithmetic.hpp"

namespace hashproof::testing {
namespace {

using Numbers = std::vector<Integer>;

std::map<Numbers, int> count_outcomes(const std::vector<const Numbers*>& rows, Outcome outcome,
                                      const Integer& buckets) {
  std::map<Numbers, int> counts;
  if (outcome == Outcome::Collision) counts[{}] = 0;
  for (std::size_t f = 0; f < rows[0]->size(); ++f) {
    const Integer& x = (*rows.front())[f];
    const Integer& y = (*rows.back())[f];
    if (outcome == Outcome::Collision && x == y) ++counts.begin()->second;
    if (outcome == Outcome::Xor) ++counts[{x ^ y}];
    if (outcome == Outcome::Difference) ++counts[{x < y ? x - y + buckets : x - y}];
    for (std::size_t i = 0; outcome == Outcome::Least && i < rows.size(); ++i) {
      const auto is_beaten = [&](const Numbers* row) {
        return row == rows[i] || (*rows[i])[f] < (*row)[f];
      };
      counts[{i}] += std::ranges::all_of(rows, is_beaten) ? 1 : 0;
    }
    if (outcome != Outcome::Buckets) continue;
    Numbers values;
    for (const Numbers* row : rows) values.push_back((*row)[f]);
    ++counts[values];
  }
  return counts;
}

}  // namespace

Worst plain_worst(const Source& source, const Event& event) {
  std::vector<Numbers> table(wrap64(source.shape().keys));
  for (std::size_t key = 0; key < table.size(); ++key) {
    for (Integer f = 0; f < source.shape().functions; f += 1)
      table[key].push_back(source.value(key, f));
  }
  Worst worst;
  Numbers keys;
  std::vector<const Numbers*> rows;
  const std::function<void(std::size_t)> extend = [&](std::size_t from) {
    if (keys.size() == event.keys) {
      for (const auto& [outcome, count] :
           count_outcomes(rows, event.outcome, source.shape().buckets)) {
        if (count > worst.count) worst = {count, keys, outcome};
      }
      return;
    }
    for (std::size_t key = from; key < table.size(); ++key) {
      keys.emplace_back(key);
      rows.push_back(&table[key]);
      extend(key + 1);
      keys.pop_back();
      rows.pop_back();
    }
  };
  extend(0);
  return worst;
}

std::string shown(const Worst& worst) {
  std::string text = worst.count.to_string() + " at";
  for (const Integer& key : worst.keys) text += " " + key.to_string();
  text += ":";
  for (const Integer& value : worst.outcome) text += " " + value.to_string();
  return text;
}

}  // namespace hashproof::testing
