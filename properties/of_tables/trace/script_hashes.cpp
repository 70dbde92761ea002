#include "script_hashes.hpp"

#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/text/wording.hpp"

namespace hashproof::trace {
namespace {

using tables::KeyNumber;

std::uint64_t slot_of(const Integer& value, std::size_t m) { return wrap64(floor_mod(value, m)); }

}  // namespace

ScriptHashes::ScriptHashes(const tables::Conventions& conventions, const Script& script,
                           text::Warnings& warnings)
    : script_(&script),
      scheme_(conventions.scheme()),
      firsts_(script.keys.size()),
      seconds_(script.keys.size()) {
  if (conventions.has("hash")) hash_.emplace(conventions, "hash", script, warnings);
  if (conventions.has("step")) step_.emplace(conventions, "step", script, warnings);
  if (conventions.has("probe")) probe_.emplace(conventions, "probe", script, warnings);
}

// What is no slot becomes a slot past any table, and the trace refuses it.
std::uint64_t ScriptHashes::own_slot(KeyNumber key) const {
  const auto* number = std::get_if<Integer>(&script_->keys[key].value);
  return number != nullptr && *number >= 0 && *number < most_slots ? wrap64(*number) : most_slots;
}

std::uint64_t ScriptHashes::seed_of(KeyNumber key) const {
  std::uint64_t seed = 0;
  for (const char c : script_->keys[key].to_string()) {
    seed = tables::detail::mixed(seed + static_cast<unsigned char>(c));
  }
  return seed;
}

std::uint64_t ScriptHashes::first(KeyNumber key, std::size_t m) {
  if (key == firsts_.size()) return stranger_code_;
  if (const auto home = homes_.find({key, m}); home != homes_.end()) return home->second;
  if (!hash_) return own_slot(key);
  if (firsts_[key].m != m) {
    const Integer value = (*hash_)(key, 0, m);
    firsts_[key] = {m, masks_hash(scheme_) ? wrap64(value) : slot_of(value, m)};
  }
  return firsts_[key].code;
}

std::uint64_t ScriptHashes::second(KeyNumber key, std::size_t m) {
  if (key == seconds_.size()) return 0;
  if (seconds_[key].m != m) {
    seconds_[key] = {m, step_ ? slot_of((*step_)(key, 0, m), m) : seed_of(key)};
  }
  return seconds_[key].code;
}

bool ScriptHashes::has_one_function(KeyNumber key, std::size_t m) {
  return !hash_->uses_index() && !hash_->gives_vector(key, m);
}

std::uint64_t ScriptHashes::nth(KeyNumber key, std::size_t i, std::size_t m) {
  if (step_) return slot_of((*hash_)(key, i, m) + (*step_)(key, 0, m) * i, m);
  if (i == 0 || !has_one_function(key, m)) return slot_of((*hash_)(key, i, m), m);
  has_drawn_ = true;
  return tables::detail::mixed(seed_of(key) + i);
}

tables::Offset ScriptHashes::offsets() {
  if (!probe_) return {};
  return [this](KeyNumber key, std::size_t attempt, std::size_t m) {
    if (probe_->uses_key()) return slot_of((*probe_)(key, attempt, m), m);
    if (offsets_.size() <= attempt) offsets_.resize(attempt + 1);
    if (offsets_[attempt].m != m) offsets_[attempt] = {m, slot_of((*probe_)(key, attempt, m), m)};
    return offsets_[attempt].code;
  };
}

void ScriptHashes::require_offsets(std::size_t m) {
  if (!offsets_use_key()) return;
  bool has_other_home = false;
  for (KeyNumber key = 0; key < firsts_.size(); ++key) {
    const std::uint64_t offset = slot_of((*probe_)(key, 0, m), m);
    if (offset != first(key, m)) return;
    has_other_home = has_other_home || offset != 0;
  }
  if (!has_other_home) return;
  throw text::Refusal(
      text::option("probe") + " " + text::in_quotes(probe_->text()) +
          " gives the home at i = 0, so it may be the slot itself, or an offset to add to the home",
      "Leave the home out, as in " + text::option("probe", "'i^2'") +
          ". Or keep the whole slot there, with " + text::option("hash", "0") + ".");
}

KeyNumber ScriptHashes::stranger_at(std::size_t home) {
  // The spread undoes itself.
  stranger_code_ =
      info_of(scheme_).hash == tables::HashUse::SpreadBits ? home ^ (home >> 16) : home;
  return static_cast<KeyNumber>(firsts_.size());
}

std::vector<std::pair<std::string, std::string>> ScriptHashes::describe(
    const tables::Conventions& conventions) {
  std::vector<std::pair<std::string, std::string>> all = conventions.in_force();
  for (auto& [name, value] : all) {
    if (name == "hash") value = hash_->text();
    if (name == "step") value = step_->text();
    if (name == "probe") value = probe_->text();
  }
  if (has_drawn_) all.emplace_back("other-functions", "pseudo-random");
  return all;
}

}  // namespace hashproof::trace
