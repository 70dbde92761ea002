#include "definition.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <set>
#include "../../numbers/arithmetic.hpp"
#include "../../text/wording.hpp"

namespace hashproof::callable {
namespace {

using Rule = Buckets::Rule;

Integer count_buckets(const Buckets& buckets, std::size_t value_bits) {
  const Uint128 amount = buckets.wide_amount();
  if (buckets.rule() == Rule::AsReturned || buckets.rule() == Rule::Modulo) {
    if (amount == 0) throw text::Refusal("the family has 0 buckets", "Give 1 or more.");
    if (amount > UINT64_MAX && value_bits <= 64) {
      throw text::Refusal(
          fmt::format("the hash returns {} bits, too few for so many buckets", value_bits),
          fmt::format("For all of its values, give Buckets::low_bits({}).", value_bits));
    }
    return from_uint128(amount);
  }
  if (amount == 0 || amount > value_bits) {
    throw text::Refusal(fmt::format("the buckets cannot be {} bits of the hash", buckets.amount()),
                        fmt::format("It returns {0} bits, so give 1 to {0}.", value_bits));
  }
  return power_of_two(buckets.amount());
}

/// A label that is missing or taken gets the object's position.
std::vector<std::string> distinct_labels(std::vector<std::string> labels) {
  std::set<std::string> taken;
  for (std::size_t i = 0; i < labels.size(); ++i) {
    while (labels[i].empty() || !taken.insert(labels[i]).second) labels[i] += fmt::format("#{}", i);
  }
  return labels;
}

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

Definition::Definition(std::shared_ptr<const detail::Callable> callable, const Buckets& buckets)
    : callable_(std::move(callable)),
      buckets_(buckets),
      bucket_count_(count_buckets(buckets, callable_->value_bits)),
      keys_(set_of(callable_->keys(), "the keys")),
      functions_(formula::Domain::tuples({})),
      key_labels_(distinct_labels(callable_->keys().labels)) {
  std::vector<formula::Domain> parts;
  for (const detail::Layout& parameter : callable_->parameters()) {
    parts.push_back(set_of(parameter, parameter_name(parts.size())));
  }
  functions_ = formula::Domain::tuples(std::move(parts));
  function_layout_.parts = callable_->parameters();
  if (may_repeat(callable_->keys())) drop_repeated_keys();
}

// Equal keys always collide, so counting them as two would refute every family.
void Definition::drop_repeated_keys() {
  // Objects can only be compared in pairs, so a large domain is sampled.
  constexpr std::uint32_t most_compared = 4096;
  const bool takes_all = keys_.size() <= std::max<std::size_t>(most_compared, key_labels_.size());
  std::vector<Value> members;
  Dice dice(1);
  for (std::uint32_t i = 0; takes_all ? i < keys_.size() : i < most_compared; ++i) {
    members.push_back(takes_all || i % 2 == 0 ? keys_.at(takes_all ? i : i / 2) : keys_.draw(dice));
  }
  Words words;
  for (const Value& member : members) append_words(callable_->keys(), member, words);
  auto firsts = first_indices(members.size());
  callable_->find_equals(words.data(), firsts.data(), firsts.size());
  std::vector<std::uint32_t> kept;
  for (std::uint32_t i = 0; i < members.size(); ++i) {
    if (members[firsts[i]] == members[i]) {
      kept.push_back(i);
    } else {
      twins_.emplace_back(members[firsts[i]], members[i]);
    }
  }
  if (takes_all) keys_ = keys_.only(std::move(kept));
  has_unlisted_twins_ = !takes_all && !twins_.empty();
}

std::string Definition::text() const {
  return fmt::format("a C++ callable with {}, {} and {}", text::counted(keys_.size(), "key"),
                     text::counted(functions_.size(), "function"),
                     text::counted(bucket_count_, "bucket"));
}

Key Definition::shown(const Value& key) const {
  return key_labels_.empty() ? key.to_key() : Key{key_labels_[wrap64(key.whole())]};
}

Definition::Value Definition::member_shown_as(const Value& key) const {
  if (key_labels_.empty()) return key;
  const auto label = std::ranges::find(key_labels_, key, Value::of_word);
  return Integer(label - key_labels_.begin());
}

std::string Definition::parameter_name(std::size_t position) const {
  const std::string& name = callable_->parameters()[position].name;
  return name.empty() ? fmt::format("p{}", position + 1) : name;
}

std::string Definition::function_name(const Value& function) const {
  std::vector<std::string> settings;
  for (const Value& value : function.entries()) {
    const std::vector<std::string>& labels = callable_->parameters()[settings.size()].labels;
    std::string shown = labels.empty() ? value.to_string() : labels[wrap64(value.whole())];
    if (shown.empty()) shown = "#" + value.to_string();
    settings.push_back(parameter_name(settings.size()) + " = " + shown);
  }
  return text::joined(settings);
}

template <class Raw>
bool Definition::reduce_all(std::span<Raw> values) const {
  constexpr std::size_t width = 8 * sizeof(Raw);
  constexpr Raw ones = ~Raw{0};
  const auto amount = static_cast<Raw>(buckets_.wide_amount());
  const std::size_t bits = callable_->value_bits;
  if (buckets_.rule() == Rule::AsReturned) {
    // A negative value must not pass for a large one.
    const Raw end = callable_->is_signed ? std::min(amount, Raw{1} << (width - 1)) : amount;
    Raw largest = 0;
    for (const Raw value : values) largest = std::max(largest, value);
    return largest < end;
  }
  if (buckets_.rule() == Rule::Modulo) {
    for (Raw& value : values) value = (value & (ones >> (width - bits))) % amount;
    return true;
  }
  const std::size_t kept = buckets_.amount();
  const std::size_t shift = buckets_.rule() == Rule::HighBits ? bits - kept : 0;
  for (Raw& value : values) value = (value >> shift) & (ones >> (width - kept));
  return true;
}

bool Definition::reduce(std::span<std::uint64_t> values) const { return reduce_all(values); }
bool Definition::reduce(std::span<Uint128> values) const { return reduce_all(values); }

Integer Definition::number_of(Uint128 value) const {
  if (callable_->value_bits > 64) return detail::integer_of_bits(callable_->is_signed, value);
  const auto word = static_cast<std::uint64_t>(value);
  return callable_->is_signed ? Integer(static_cast<std::int64_t>(word)) : Integer(word);
}

Integer Definition::bucket_or_beyond(Uint128 value) const {
  if (buckets_.rule() == Rule::AsReturned) return number_of(value);
  reduce(std::span(&value, 1));
  return from_uint128(value);
}

std::string Definition::at(const Value& key, const Value& function) const {
  const std::string name = function_name(function);
  return "key " + shown(key).to_string() + (name.empty() ? "" : " with " + name);
}

std::vector<Uint128> Definition::call_selected(detail::Caller& caller, const Value& key,
                                               std::size_t disguise, std::size_t count) const {
  const Words words = words_of(callable_->keys(), key);
  if (callable_->value_bits > 64) {
    std::vector<Uint128> values(count);
    caller.call(words.data(), disguise, values.data());
    return values;
  }
  Words values(count);
  caller.call(words.data(), disguise, values.data());
  return {values.begin(), values.end()};
}

Uint128 Definition::call(detail::Caller& caller, const Value& key, const Value& function,
                         std::size_t disguise) const try {
  caller.select(words_of(function_layout_, function).data(), 1);
  return call_selected(caller, key, disguise, 1)[0];
} catch (const std::exception& error) {
  throw text::Refusal(fmt::format("the hash threw for {}: {}", at(key, function), error.what()),
                      "Leave such keys and parameters out of their domains.");
}

Integer Definition::bucket(const Value& key, const Value& function) const {
  Integer value = bucket_or_beyond(call(*callable_->caller(), key, function));
  if (value >= 0 && value < bucket_count_) return value;
  throw text::Refusal(
      fmt::format("the hash returned {} for {}, outside the buckets 0 to {}", value.to_string(),
                  at(key, function), (bucket_count_ - 1).to_string()),
      "Mend the hash, or let Buckets::modulo(), low_bits() or high_bits() reduce its values.");
}

// Probabilities mean nothing unless the callable is a function of its key and parameters.

void Definition::check_repeatable(const std::vector<Value>& keys, const Value& function) const {
  const std::unique_ptr<detail::Caller> caller = callable_->caller();
  const auto values =
      mapped(keys, [&](const Value& key) { return call(*caller, key, function, 0); });
  // Backwards, in case one call leaves something behind for the next.
  for (std::size_t i = keys.size(); i-- > 0;) {
    const Uint128 again = call(*caller, keys[i], function, 0);
    if (again == values[i]) continue;
    throw text::Refusal(
        fmt::format("the hash is not deterministic: {} gave {} and then {}", at(keys[i], function),
                    value_text(values[i]), value_text(again)),
        "Make all randomness a parameter. Look for state that lasts between calls, for an address "
        "in the hash, and for memory that is not initialised or lies past the key.");
  }
  for (std::size_t i = 0; i < keys.size(); ++i) {
    const Uint128 copy = call(*caller, keys[i], function, 1 + (i % 15));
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
    const Uint128 a = call(*caller, first, function, 0);
    const Uint128 b = call(*caller, second, function, 0);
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
