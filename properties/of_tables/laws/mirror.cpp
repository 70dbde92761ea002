#include "mirror.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

namespace hashproof::laws {

bool agrees(const detail::Numbered& entry, std::uint64_t key, std::uint64_t value) {
  return entry.key == key && (!entry.has_value || entry.value == value);
}

void require_no_misuse() {
  if (panel().misuse != nullptr) throw Foul{panel().misuse};
}

Mirror::Mirror(const Candidate& candidate, const Script& script, Pulse& pulse)
    : candidate_(&candidate),
      type_(&candidate.type_for(script)),
      pulse_(&pulse),
      values_(std::min<std::uint64_t>(type_->largest_value, 60) + 1),
      assertions_(candidate.failed_assertions ? candidate.failed_assertions() : 0) {
  std::iota(values_.begin(), values_.end(), 0);
  if (candidate.types.given.has_listed_keys) keys_ = keys_in(script);
}

void Mirror::construct_tables() { driver_.reset(type_->make(keys_, values_)); }

void Mirror::abandon_tables() {
  if (!driver_) return;
  thread_local auto* const abandoned = new std::vector<std::unique_ptr<detail::Driver>>();
  abandoned->push_back(std::move(driver_));
}

detail::Driver& Mirror::driver() {
  pulse_->calls.store(++calls_, std::memory_order_relaxed);
  return *driver_;
}

std::optional<detail::Numbered> Mirror::lookup(std::size_t table, std::uint64_t key) {
  detail::Numbered found;
  return driver().lookup(table, key, found) ? std::optional(found) : std::nullopt;
}

void Mirror::note_key(std::uint64_t key) {
  if (std::ranges::count(recent_, key) > 0) return;
  if (recent_.size() == 6) recent_.erase(recent_.begin());
  recent_.push_back(key);
}

void Mirror::compare_key(std::size_t table, std::uint64_t key) {
  const auto stored = models_[table].find(key);
  const bool is_stored = stored != models_[table].end();
  const std::optional<detail::Numbered> found = lookup(table, key);
  if (is_stored ? found && agrees(*found, key, stored->second) : !found) return;
  require_no_misuse();
  throw Foul{fmt::format("{}.find({}) {}", "ab"[table], candidate_ -> key_text(key),
                         !is_stored ? "finds a key that is absent"
                         : found    ? "gives the wrong value"
                                    : "misses a key that is stored")};
}

void Mirror::compare_size(std::size_t table) {
  const std::size_t size = driver().size(table);
  if (size == models_[table].size()) return;
  throw Foul{
      fmt::format("{}.size() is {}, and should be {}", "ab"[table], size, models_[table].size())};
}

void Mirror::compare_listing(std::size_t table) {
  const Contents& model = models_[table];
  const auto foul = [&](std::string_view what, std::uint64_t key) {
    return Foul{fmt::format("iterating {} {} {}", "ab"[table], what, candidate_ -> key_text(key))};
  };
  listed_.clear();
  VisitorOf lists([&](const detail::Numbered& entry) {
    const std::uint64_t key = entry.key;
    const auto stored = model.find(key);
    require_no_misuse();
    if (stored == model.end()) throw foul("gives the absent key", key);
    if (!agrees(entry, key, stored->second)) throw foul("gives the wrong value for the key", key);
    if (listed_.size() > 2 * model.size()) throw foul("does not end, and repeats the key", key);
    listed_.push_back(key);
    return false;
  });
  if (!driver().list(table, lists)) return;
  std::ranges::sort(listed_);
  if (const auto twice = std::ranges::adjacent_find(listed_); twice != listed_.end()) {
    throw foul("repeats the key", *twice);
  }
  if (listed_.size() == model.size()) return;
  for (const auto& entry : model) {
    if (!std::ranges::binary_search(listed_, entry.first)) throw foul("skips the key", entry.first);
  }
}

void Mirror::compare_all(std::size_t table) {
  // The user's check comes first, since it names the cause where the model only sees an effect.
  std::string complaint = driver().audit(table);
  if (candidate_->failed_assertions && candidate_->failed_assertions() > assertions_) {
    complaint = "an assertion failed";
  }
  if (!complaint.empty()) {
    throw Foul{fmt::format("the invariant check of {} fails: {}", "ab"[table], complaint)};
  }
  compare_size(table);
  for (const auto& entry : models_[table]) compare_key(table, entry.first);
  for (const std::uint64_t key : recent_) {
    if (!models_[table].contains(key)) compare_key(table, key);
  }
  compare_listing(table);
}

}  // namespace hashproof::laws
