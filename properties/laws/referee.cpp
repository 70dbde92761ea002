#include "referee.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <numeric>
#include <utility>

#include "../../families/text/wording.hpp"
#include "work_meter.hpp"

namespace hashproof::laws {
namespace {

/// Thrown at the first difference. It is no std::exception, so the table cannot catch it as one.
struct Foul {
  std::string description;
};

using Contents = std::map<std::uint64_t, std::uint64_t>;

class Referee {
 public:
  Referee(const Candidate& candidate, const Script& script, Pulse& pulse)
      : candidate_(&candidate),
        script_(&script),
        pulse_(&pulse),
        values_(std::min<std::uint64_t>(candidate.type_for(script).largest_value, 60) + 1),
        assertions_(candidate.failed_assertions ? candidate.failed_assertions() : 0) {
    std::iota(values_.begin(), values_.end(), 0);
    if (candidate.types.given.has_listed_keys) keys_ = keys_in(script);
  }

  void play() {
    const std::vector<Move>& moves = script_->moves;
    pulse_->move = 0;
    driver_ = candidate_->type_for(*script_).make(keys_, values_);
    for (std::size_t i = 0; i < moves.size(); ++i) {
      pulse_->move = i;
      make(moves[i]);
      require_no_misuse();
      review(moves[i], i + 1 == moves.size());
      require_no_misuse();
    }
    pulse_->move = moves.size();
    driver_.reset();
    require_no_misuse();
  }

  /// The destructor of a broken table might crash, and hide what was found. The tables stay
  /// reachable, so that a leak checker does not report them.
  void abandon_tables() {
    if (!driver_) return;
    thread_local auto* const abandoned = new std::vector<std::unique_ptr<detail::Driver>>();
    abandoned->push_back(std::move(driver_));
  }

 private:
  const TableOptions& options() const { return candidate_->options; }
  std::string key_text(std::uint64_t key) const { return candidate_->key_text(key); }

  detail::Driver& driver() {
    pulse_->calls.store(++calls_, std::memory_order_relaxed);
    return *driver_;
  }

  void require_no_misuse() const {
    if (panel().misuse != nullptr) throw Foul{panel().misuse};
  }

  /// False if the planted throw came out.
  bool call(const Move& move, std::uint64_t value, std::optional<bool> expected) {
    panel().copies_until_throw = move.throwing_copy;
    std::optional<bool> answer;
    try {
      answer = driver().perform({move.verb, move.table, move.argument, value});
    } catch (const PlantedThrow&) {
      return false;
    }
    panel().copies_until_throw = 0;
    if (answer && expected && answer != expected) {
      throw Foul{fmt::format("it answered {}, and should have answered {}", *answer, *expected)};
    }
    return true;
  }

  void make(const Move& move) {
    if (move.has_key() && std::ranges::count(recent_, move.argument) == 0) {
      if (recent_.size() == 6) recent_.erase(recent_.begin());
      recent_.push_back(move.argument);
    }
    if (move.inserts() || move.erases()) return change(move);
    if (move.verb == Verb::EraseMultiples) return sweep(move);
    Contents& model = models_[move.table];
    Contents& other = models_[1 - move.table];
    call(move, 0, move.verb == Verb::Compare ? model == other : model.contains(move.argument));
    if (move.verb == Verb::Clear || move.verb == Verb::Renew) model.clear();
    if (move.verb == Verb::Swap) model.swap(other);
    if (move.verb >= Verb::CopyAssign && move.verb <= Verb::MoveConstruct) model = other;
    if (move.verb == Verb::MoveAssign || move.verb == Verb::MoveConstruct) {
      other.clear();
      if (!options().moved_from_is_empty) driver().perform({Verb::Renew, 1U - move.table, 0, 0});
    }
  }

  void change(const Move& move) {
    Contents& model = models_[move.table];
    const std::size_t capacity = script_->counts_work ? driver().capacity(move.table) : 0;
    panel().hash_calls = panel().transfers = 0;
    if (move.inserts()) {
      insert(move, model);
    } else {
      call(move, 0, model.erase(move.argument) == 1);
    }
    if (!script_->counts_work) return;
    // Under the table's own hash, long shifts may be the hash's fault.
    const bool is_mixed = candidate_->type_for(*script_).has_hostile_hash;
    const std::size_t work = is_mixed ? std::max(panel().hash_calls, panel().transfers) : 0;
    const std::size_t after = driver().capacity(move.table);
    const auto alive = static_cast<std::size_t>(std::max<std::int64_t>(panel().alive / 4, 0));
    if (auto excess = meter_.add({model.size(), work, std::max(after, alive), after != capacity})) {
      throw Foul{*excess};
    }
  }

  void insert(const Move& move, Contents& model) {
    const bool is_new = !model.contains(move.argument);
    const bool is_alias = move.verb == Verb::InsertAlias;
    if (is_new && model.size() >= options().most_keys.value_or(SIZE_MAX)) return;
    if (is_alias && (model.empty() || !is_new)) return;
    // Each insert brings another value, so that one that is stale or misplaced shows.
    const std::uint64_t value = is_alias ? model.begin()->second : ++inserts_ % values_.size();
    const bool is_plain = move.verb == Verb::Insert || move.verb == Verb::InsertCopy;
    const bool overwrites = move.verb == Verb::InsertOrAssign || move.verb == Verb::Subscript ||
                            (is_plain && options().insert_overwrites);
    if (call(move, is_alias ? model.begin()->first : value, is_new)) {
      if (is_new || overwrites) model[move.argument] = value;
      return;
    }
    // After a throw the insert may have happened or not, but not by half.
    if ((is_new || overwrites) && driver().lookup(move.table, move.argument) == value) {
      model[move.argument] = value;
    }
  }

  void sweep(const Move& move) {
    Contents& model = models_[move.table];
    Contents unvisited = model;
    std::size_t patience = 4 * model.size();
    driver().sweep(move.table, [&](std::uint64_t key) {
      if (!model.contains(key)) throw Foul{"the pass meets the absent key " + key_text(key)};
      if (unvisited.erase(key) == 0 && (!options().may_revisit || patience-- == 0)) {
        throw Foul{"the pass meets the key " + key_text(key) + " again"};
      }
      return key % move.argument == 0 && model.erase(key) == 1;
    });
    if (!unvisited.empty()) {
      throw Foul{"the pass skips the key " + key_text(unvisited.begin()->first)};
    }
  }

  /// A small table is compared whole after each move. A large one is when its capacity changes,
  /// and besides as often as keeps the cost of a move constant.
  void review(const Move& move, bool is_last) {
    constexpr std::size_t small = 20;
    const std::size_t size = models_[move.table].size();
    const std::size_t capacity = driver().capacity(move.table);
    const bool is_due = is_last || !move.has_key() || move.throwing_copy > 0 ||
                        std::exchange(capacities_[move.table], capacity) != capacity ||
                        (size <= small && !script_->counts_work) || ++unreviewed_ >= size;
    if (move.has_key()) compare_key(move.table, move.argument);
    compare_size(move.table);
    if (!is_due) return;
    unreviewed_ = 0;
    compare_all(move.table);
    uses_both_ = uses_both_ || move.table == 1 || move.verb >= Verb::Swap;
    if (uses_both_) compare_all(1U - move.table);
  }

  void compare_key(std::size_t table, std::uint64_t key) {
    const auto stored = models_[table].find(key);
    const bool is_stored = stored != models_[table].end();
    const std::optional<std::uint64_t> found = driver().lookup(table, key);
    if (is_stored ? found == stored->second : !found) return;
    require_no_misuse();
    throw Foul{fmt::format("{}.find({}) {}", "ab"[table], key_text(key),
                           !is_stored ? "finds a key that is absent"
                           : found    ? "gives the wrong value"
                                      : "misses a key that is stored")};
  }

  void compare_size(std::size_t table) {
    const std::size_t size = driver().size(table);
    if (size == models_[table].size()) return;
    throw Foul{
        fmt::format("{}.size() is {}, and should be {}", "ab"[table], size, models_[table].size())};
  }

  void compare_listing(std::size_t table) {
    const Contents& model = models_[table];
    const auto foul = [&](std::string_view what, std::uint64_t key) {
      return Foul{fmt::format("iterating {} {} {}", "ab"[table], what, key_text(key))};
    };
    listed_.clear();
    const bool iterates = driver().list(table, [&](std::uint64_t key, std::uint64_t value) {
      const auto stored = model.find(key);
      require_no_misuse();
      if (stored == model.end()) throw foul("gives the absent key", key);
      if (stored->second != value) throw foul("gives the wrong value for the key", key);
      if (listed_.size() > 2 * model.size()) throw foul("does not end, and repeats the key", key);
      listed_.push_back(key);
    });
    if (!iterates) return;
    std::ranges::sort(listed_);
    if (const auto twice = std::ranges::adjacent_find(listed_); twice != listed_.end()) {
      throw foul("repeats the key", *twice);
    }
    if (listed_.size() == model.size()) return;
    for (const auto& entry : model) {
      if (!std::ranges::binary_search(listed_, entry.first))
        throw foul("skips the key", entry.first);
    }
  }

  void compare_all(std::size_t table) {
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

  const Candidate* candidate_;
  const Script* script_;
  Pulse* pulse_;
  std::vector<std::uint64_t> keys_, values_;
  int assertions_;
  std::unique_ptr<detail::Driver> driver_;
  std::array<Contents, 2> models_;
  std::array<std::size_t, 2> capacities_ = {};
  /// The keys of the latest moves, stored or not.
  std::vector<std::uint64_t> recent_;
  std::vector<std::uint64_t> listed_;
  WorkMeter meter_;
  std::uint64_t calls_ = pulse_->calls;
  std::uint64_t inserts_ = 0;
  std::size_t unreviewed_ = 0;
  bool uses_both_ = false;
};

}  // namespace

std::optional<std::string> play(const Candidate& candidate, const Script& script, Pulse& pulse) {
  panel() = {.style = script.style.value_or(HashStyle::Mixed)};
  std::optional<Referee> referee;
  std::optional<std::string> failure;
  try {
    referee.emplace(candidate, script, pulse).play();
    // A static element of the table's class outlives it too, but is constructed only once.
    if (std::exchange(panel().alive, 0) > 0) referee.emplace(candidate, script, pulse).play();
    if (panel().alive > 0) {
      failure = "it has leaked " + text::counted(panel().alive, "element");
    }
  } catch (const Foul& foul) {
    failure = foul.description;
  } catch (const std::exception& error) {
    failure = std::string("it threw: ") + error.what();
  } catch (...) {
    failure = "it threw something that is no std::exception";
  }
  if (referee) referee->abandon_tables();
  panel() = {};
  return failure;
}

}  // namespace hashproof::laws
