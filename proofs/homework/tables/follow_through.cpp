#include "follow_through.hpp"

#include <algorithm>
#include <set>

namespace hashproof::homework {
namespace {

/// How many keys and tombstones are not where the student has them.
std::size_t out_of_place(const Picture& model, const Picture& typed) {
  std::set<std::string> misplaced;
  std::size_t tombstones = 0;
  const Slot empty;
  for (const std::size_t index : differences(model, typed)) {
    const Slot& right = index < model.size() ? model[index] : empty;
    const Slot& theirs = index < typed.size() ? typed[index] : empty;
    if (right.is_deleted != theirs.is_deleted) ++tombstones;
    const std::multiset<std::string> mine(right.keys.begin(), right.keys.end());
    const std::multiset<std::string> other(theirs.keys.begin(), theirs.keys.end());
    std::ranges::set_symmetric_difference(mine, other, std::inserter(misplaced, misplaced.end()));
    // A chain in another order has one slip.
    if (mine == other && right.keys != theirs.keys)
      misplaced.insert(*std::ranges::mismatch(theirs.keys, right.keys).in1);
  }
  return misplaced.size() + tombstones;
}

class SlipSearch {
 public:
  SlipSearch(const TableTask& task, const Picture& typed)
      : task_(task), typed_(typed), replayer_(task) {
    const trace::Trace trace = replayer_.run();
    m_ = trace.m;
    left_ = out_of_place(picture_of(trace), typed);
  }

  std::size_t run() {
    std::size_t least = left_;
    while (slips_.size() + 1 < least && take_best_slip())
      least = std::min(least, slips_.size() + left_);
    return least;
  }

 private:
  static constexpr std::size_t most_work = 20'000;

  struct Slip {
    tables::KeyNumber key;
    std::optional<std::size_t> home;
    /// Without a home: the operation that is left out.
    std::size_t operation = 0;
  };

  std::optional<std::size_t> try_slips() try {
    replayer_.hashes().restore_homes();
    steps::Steps operations;
    for (const Slip& slip : slips_) {
      if (slip.home) replayer_.hashes().rehome(slip.key, m_, *slip.home);
    }
    for (std::size_t index = 0; index < task_.script->operations.size(); ++index) {
      const bool is_left_out = std::ranges::any_of(
          slips_, [&](const Slip& slip) { return !slip.home && slip.operation == index; });
      if (!is_left_out) operations.push_back(task_.script->operations[index]);
    }
    work_ += operations.size() + m_;
    const trace::Trace trace = replayer_.run(std::move(operations));
    // A probe costs far less than an operation, but a long chain makes very many.
    for (const trace::Step& step : trace.steps) work_ += step.probes / 16;
    return out_of_place(picture_of(trace), typed_);
  } catch (const Error&) {
    return std::nullopt;
  }

  /// Where keys stay put, a key's slip shows in where the student has it, or has a tombstone.
  std::vector<Slip> candidates() const {
    const bool keys_move = info_of(task_.scheme).moves != tables::Moves::None ||
                           is_linked(task_.scheme) ||
                           (task_.has(steps::Verb::Erase) && !has_lists(task_.scheme));
    std::vector<Slip> all;
    for (std::size_t index = 0; index < task_.script->operations.size(); ++index) {
      const steps::Verb kind = task_.script->operations[index].verb;
      const tables::KeyNumber key = task_.script->operations[index].key_number();
      if (kind == steps::Verb::Erase) all.push_back({key, std::nullopt, index});
      if (kind != steps::Verb::Insert) continue;
      const auto place = locate(typed_, task_.script->keys[key].to_string());
      all.push_back(
          {key, place && place->first < m_ ? std::optional(place->first) : std::nullopt, index});
    }
    for (std::size_t index = 0, end = all.size();
         keys_move && index < end && all.size() < most_work; ++index) {
      for (std::size_t home = 0; home < m_; ++home) all.push_back({all[index].key, home});
    }
    return all;
  }

  bool take_best_slip() {
    std::optional<Slip> best;
    for (const Slip& slip : candidates()) {
      if (left_ == 0 || work_ > most_work) break;
      slips_.push_back(slip);
      const auto left = try_slips();
      slips_.pop_back();
      if (!left || *left >= left_) continue;
      best = slip;
      left_ = *left;
    }
    if (best) slips_.push_back(*best);
    return best.has_value();
  }

  const TableTask& task_;
  const Picture& typed_;
  Replayer replayer_;
  std::size_t m_ = 0;
  std::vector<Slip> slips_;
  std::size_t left_ = 0;
  std::size_t work_ = 0;
};

}  // namespace

std::size_t count_slips(const TableTask& task, const Picture& typed) {
  return SlipSearch(task, typed).run();
}

std::optional<std::pair<std::size_t, std::size_t>> locate(const Picture& picture,
                                                          const std::string& key) {
  for (std::size_t index = 0; index < picture.size(); ++index) {
    const std::vector<std::string>& keys = picture[index].keys;
    if (const auto found = std::ranges::find(keys, key); found != keys.end()) {
      return std::pair(index, static_cast<std::size_t>(found - keys.begin()));
    }
  }
  return std::nullopt;
}

}  // namespace hashproof::homework
