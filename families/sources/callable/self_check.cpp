#include <fmt/core.h>

#include "definition.hpp"

// Probabilities mean nothing unless the callable is a function of its key and parameters.
namespace hashproof::callable {
namespace {

/// The first, the last and random members, and where lengths vary, some of each length.
std::vector<formula::Value> some_members(const formula::Domain& set, std::size_t count,
                                         Dice& dice) {
  std::vector<formula::Value> members;
  for (std::size_t i = 0; i < count && i < set.size(); ++i) {
    members.push_back(set.size() <= count || i < count / 4 ? set.at(i) : set.draw(dice));
  }
  members.push_back(set.at(set.size() - 1));
  if (const auto* vectors = set.as<formula::Domain::Vectors>()) {
    for (std::size_t length = vectors->shortest; length < vectors->longest;
         length += 1 + (length / 64)) {
      members.push_back(formula::Domain::vectors(vectors->parts[0], length, length).draw(dice));
    }
  }
  return members;
}

}  // namespace

void Definition::check_repeatable(const std::vector<Value>& keys, const Value& function) const {
  const std::unique_ptr<detail::Caller> caller = callable_->caller();
  std::vector<std::uint64_t> values;
  for (const Value& key : keys) values.push_back(call(*caller, key, function, 0));
  // Backwards, in case one call leaves something behind for the next.
  for (std::size_t i = keys.size(); i-- > 0;) {
    const std::uint64_t again = call(*caller, keys[i], function, 0);
    if (again == values[i]) continue;
    throw text::Refusal(
        fmt::format("the hash is not deterministic: {} gave {} and then {}", at(keys[i], function),
                    value_text(values[i]), value_text(again)),
        "Make all randomness a parameter. Look for state that lasts between calls, for an address "
        "in the hash, and for memory that is not initialised or lies past the key.");
  }
  for (std::size_t i = 0; i < keys.size(); ++i) {
    const std::uint64_t copy = call(*caller, keys[i], function, 1 + (i % 15));
    if (copy == values[i]) continue;
    throw text::Refusal(
        fmt::format("equal keys hash differently: {} gave {}, and a copy elsewhere in memory {}",
                    at(keys[i], function), value_text(values[i]), value_text(copy)),
        "Hash only the content of the key: no address, no capacity and no bytes past its end.");
  }
}

void Definition::check_twins(const Value& function) const {
  const std::unique_ptr<detail::Caller> caller = callable_->caller();
  for (const auto& [first, second] : twins_) {
    const std::uint64_t a = call(*caller, first, function, 0);
    const std::uint64_t b = call(*caller, second, function, 0);
    if (a == b) continue;
    throw text::Refusal(
        fmt::format("equal keys hash differently: {} gave {}, and key {}, which equals it, {}",
                    at(first, function), value_text(a), shown(second).to_string(), value_text(b)),
        "Let the hash ignore all that operator== ignores.");
  }
}

void Definition::require_function() const {
  std::call_once(is_checked_, [&] {
    try {
      Dice dice(1);
      const std::vector<Value> keys = some_members(keys_, 64, dice);
      for (const Value& function : some_members(functions_, 8, dice)) {
        check_repeatable(keys, function);
        check_twins(function);
      }
      if (!has_unlisted_twins_) return;
      flaw_ = text::Refusal(
          fmt::format("the keys {} and {} are equal objects", shown(twins_[0].first).to_string(),
                      shown(twins_[0].second).to_string()),
          "A domain of more than 4096 keys must give each object once.");
    } catch (const text::Refusal& refusal) {
      flaw_ = refusal;
    }
  });
  if (flaw_) throw text::Refusal(*flaw_);
}

}  // namespace hashproof::callable
