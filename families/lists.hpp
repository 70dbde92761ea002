#pragma once

#include <algorithm>
#include <functional>
#include <type_traits>
#include <vector>

namespace hashproof {

/// The results of `function` for the items, in their order. They become `Result` if that is given.
template <class Result = void, class Items, class Function>
auto mapped(const Items& items, const Function& function) {
  using Given = std::decay_t<std::invoke_result_t<const Function&, decltype(*items.begin())>>;
  std::vector<std::conditional_t<std::is_void_v<Result>, Given, Result>> results;
  results.reserve(items.size());
  for (const auto& item : items) results.emplace_back(std::invoke(function, item));
  return results;
}

/// The first item whose `part` is the value, or null.
template <class Items, class Value, class Part>
const auto* find_by(const Items& items, const Value& value, Part part) {
  const auto found = std::ranges::find(items, value, part);
  return found == items.end() ? nullptr : &*found;
}

template <class Items, class Value>
bool is_listed(const Items& items, const Value& value) {
  return std::ranges::find(items, value) != items.end();
}

/// 0, 1, ..., count - 1.
template <class Index = std::size_t>
std::vector<Index> first_indices(std::size_t count) {
  std::vector<Index> indices;
  indices.reserve(count);
  for (std::size_t i = 0; i < count; ++i) indices.push_back(static_cast<Index>(i));
  return indices;
}

/// Ascending, and each once.
template <class Item>
std::vector<Item> sorted_distinct(std::vector<Item> items) {
  std::sort(items.begin(), items.end());
  items.erase(std::unique(items.begin(), items.end()), items.end());
  return items;
}

}  // namespace hashproof
