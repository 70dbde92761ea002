#include "runner.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <ctime>
#include <iterator>
#include <map>
#include <memory>
#include <numeric>
#include <utility>

#include "../../../families/text/wording.hpp"
#include "work_meter.hpp"

namespace hashproof::laws {
namespace {

/// Thrown at the first difference. It is no std::exception, so the table cannot catch it as one.
struct LawViolation {
  std::string description;
};

using Contents = std::map<std::uint64_t, std::uint64_t>;

bool agrees(const detail::Numbered& entry, std::uint64_t key, std::uint64_t value) {
  return entry.key == key && (!entry.has_value || entry.value == value);
}

/// A Tracked was used that did not live, or an assertion failed.
std::optional<std::string> complaint_of_instruments() {
  const InstrumentState& state = instruments();
  if (state.misuse != nullptr) return state.misuse;
  if (state.assertion_file == nullptr) return std::nullopt;
  return fmt::format("the assertion at {}:{} failed", state.assertion_file, state.assertion_line);
}

void require_no_complaint() {
  if (const auto complaint = complaint_of_instruments()) throw LawViolation{*complaint};
}

/// The user's check, and the numbering of keys from TableTraits, may take time n^2.
constexpr std::size_t most_keys_for_slow_checks = 4096;

/// Runs a script on the user's two tables, each beside its model.
class ScriptRunner {
 public:
  ScriptRunner(const TableUnderTest& tested, const Script& script, Heartbeat& heartbeat)
      : tested_(&tested),
        script_(&script),
        type_(&tested.type_for(script)),
        heartbeat_(&heartbeat),
        values_(std::min<std::uint64_t>(type_->largest_value, 60) + 1),
        assertions_(tested.failed_assertions ? tested.failed_assertions() : 0) {
    std::iota(values_.begin(), values_.end(), 0);
    if (!tested.types.given.has_listed_keys) return;
    Steps all = script.steps;
    for (const Step& step : script.steps) {
      if (step.is_series()) std::ranges::copy(parts_of(step, script, tested), back_inserter(all));
    }
    keys_ = keys_of(all);
  }

  /// The destructor of a broken table might crash, and hide what was found. The tables stay
  /// reachable, so that a leak checker does not report them.
  void abandon_tables() {
    if (!driver_) return;
    thread_local auto* const abandoned = new std::vector<std::unique_ptr<detail::Driver>>();
    abandoned->push_back(std::move(driver_));
  }

  void play() {
    const Steps& steps = script_->steps;
    heartbeat_->step = 0;
    driver_ = type_->make(keys_, values_);
    for (std::size_t i = 0; i < steps.size(); ++i) {
      heartbeat_->step = i;
      if (!steps[i].is_series()) {
        take(steps[i], i + 1 == steps.size());
      } else if (has_given_up_) {
        heartbeat_->steps_left_out += steps[i].argument;
      } else {
        take_series(steps[i], i + 1 == steps.size());
      }
    }
    heartbeat_->step = steps.size();
    driver_.reset();
    require_no_complaint();
  }

 private:
  const TableOptions& options() const { return tested_->options; }
  std::string key_text(std::uint64_t key) const { return tested_->key_text(key); }

  void take(const Step& step, bool is_last) {
    make(step);
    require_no_complaint();
    review(step, is_last);
    require_no_complaint();
  }

  bool is_late() const {
    const auto seconds = static_cast<double>(std::clock() - start_) / CLOCKS_PER_SEC;
    return script_->time_limit > 0 && seconds > script_->time_limit;
  }

  void take_series(const Step& series, bool is_last) {
    // One that touches few of the keys leaves the comparison of all to a later step.
    const bool ends_in_review = is_last || series.argument >= models_[series.table].size() / 2;
    const Steps parts = parts_of(series, *script_, *tested_);
    for (std::size_t count = 1; count <= parts.size(); ++count) {
      heartbeat_->keys.store(count, std::memory_order_relaxed);
      has_given_up_ = count % 64 == 0 && is_late();
      take(parts[count - 1], has_given_up_ || (ends_in_review && count == parts.size()));
      if (!has_given_up_) continue;
      heartbeat_->steps_left_out += parts.size() - count;
      heartbeat_->keys_at_limit = models_[series.table].size();
      return;
    }
  }

  void beat() { heartbeat_->calls.store(++calls_, std::memory_order_relaxed); }

  /// For one call, which the heartbeat counts.
  detail::Driver& driver() {
    beat();
    return *driver_;
  }

  /// The latest keys are looked up also where they should be absent.
  void note_key(std::uint64_t key) {
    if (std::ranges::count(recent_, key) > 0) return;
    if (recent_.size() == 6) recent_.erase(recent_.begin());
    recent_.push_back(key);
  }

  void compare_key(std::size_t table, std::uint64_t key) {
    const auto stored = models_[table].find(key);
    const bool is_stored = stored != models_[table].end();
    const std::optional<detail::Numbered> found = driver().lookup(table, key);
    if (is_stored ? found && agrees(*found, key, stored->second) : !found) return;
    require_no_complaint();
    throw LawViolation{fmt::format("{}.find({}) {}", "ab"[table], key_text(key),
                                   !is_stored ? "finds a key that is absent"
                                   : found    ? "gives the wrong value"
                                              : "misses a key that is stored")};
  }

  void compare_size(std::size_t table) {
    const std::size_t size = driver().size(table);
    if (size == models_[table].size()) return;
    throw LawViolation{
        fmt::format("{}.size() is {}, and should be {}", "ab"[table], size, models_[table].size())};
  }

  void compare_listing(std::size_t table) {
    const Contents& model = models_[table];
    const auto violation = [&](std::string_view what, std::uint64_t key) {
      return LawViolation{fmt::format("iterating {} {} {}", "ab"[table], what, key_text(key))};
    };
    listed_.clear();
    const auto lists = [&](const detail::Numbered& entry) {
      const std::uint64_t key = entry.key;
      const auto stored = model.find(key);
      require_no_complaint();
      if (stored == model.end()) throw violation("gives the absent key", key);
      if (!agrees(entry, key, stored->second))
        throw violation("gives the wrong value for the key", key);
      if (listed_.size() > 2 * model.size())
        throw violation("does not end, and repeats the key", key);
      listed_.push_back(key);
      beat();
      return false;
    };
    if (!driver().list(table, lists)) return;
    std::ranges::sort(listed_);
    if (const auto twice = std::ranges::adjacent_find(listed_); twice != listed_.end()) {
      throw violation("repeats the key", *twice);
    }
    if (listed_.size() == model.size()) return;
    for (const auto& entry : model) {
      if (!std::ranges::binary_search(listed_, entry.first))
        throw violation("skips the key", entry.first);
    }
  }

  void compare_all(std::size_t table) {
    // The user's check comes first, since it names the cause where the model only sees an effect.
    const bool is_small = models_[table].size() <= most_keys_for_slow_checks;
    std::string complaint = is_small ? driver().audit(table) : "";
    require_no_complaint();
    if (tested_->failed_assertions && tested_->failed_assertions() > assertions_) {
      complaint = "an assertion failed";
    }
    if (!complaint.empty()) {
      throw LawViolation{
          fmt::format("the invariant check of {} fails: {}", "ab"[table], complaint)};
    }
    compare_size(table);
    for (const auto& entry : models_[table]) compare_key(table, entry.first);
    for (const std::uint64_t key : recent_) {
      if (!models_[table].contains(key)) compare_key(table, key);
    }
    const bool is_quick = models_[table].size() * keys_.size() <=
                          most_keys_for_slow_checks * most_keys_for_slow_checks;
    if (is_quick || !type_->has_listed_keys) compare_listing(table);
  }

  /// False if the planted throw came out.
  bool call(const Step& step, std::uint64_t value, bool expected) {
    instruments().copies_until_throw = step.throwing_copy;
    detail::Answer answer = detail::Answer::None;
    try {
      answer =
          driver().perform({step.verb, step.table, step.argument, value, step.throwing_copy > 0});
    } catch (const PlantedThrow&) {
      return false;
    }
    instruments().copies_until_throw = 0;
    if (answer == detail::Answer::WrongPosition)
      throw LawViolation{"the iterator that it returns is at another key"};
    if (answer == detail::Answer::WrongNode)
      throw LawViolation{"it must hand the node back exactly if it did not insert it"};
    if (answer == detail::yes_if(!expected)) {
      throw LawViolation{
          fmt::format("it answered {}, and should have answered {}", !expected, expected)};
    }
    return true;
  }

  void make(const Step& step) {
    if (step.has_key()) note_key(step.argument);
    if (step.inserts() || step.erases()) return change(step);
    if (step.verb >= Verb::EraseMultiples && step.verb <= Verb::EraseRange) return sweep(step);
    if (step.verb == Verb::MoveNode) return move_node(step);
    if (step.verb >= Verb::InsertRange) return unite(step);
    Contents& model = models_[step.table];
    Contents& other = models_[1 - step.table];
    const bool expected =
        step.verb == Verb::Compare ? model == other : model.contains(step.argument);
    if (!call(step, 0, expected) && step.verb == Verb::CopyAssign) {
      return adopt_contents(step);
    }
    if (step.verb == Verb::Clear || step.verb == Verb::Renew) model.clear();
    if (step.verb == Verb::Swap) model.swap(other);
    if (step.verb >= Verb::CopyAssign && step.verb <= Verb::MoveConstruct) model = other;
    if (step.verb == Verb::MoveAssign || step.verb == Verb::MoveConstruct) {
      other.clear();
      if (!options().moved_from_is_empty) driver().perform({Verb::Renew, 1U - step.table, 0, 0});
    }
  }

  /// After most throws it is open what the table holds. The model takes what it finds, and from
  /// then on the size, the listing and all later steps must agree with that.
  void adopt_contents(const Step& step) {
    Contents& model = models_[step.table];
    Contents candidates = models_[1 - step.table];
    candidates.merge(model);
    if (step.has_key()) candidates.emplace(step.argument, 0);
    std::size_t left = 2 * candidates.size();
    const detail::Visitor collects([&](const detail::Numbered& entry) {
      require_no_complaint();
      if (left == 0) throw LawViolation{fmt::format("iterating {} does not end", "ab"[step.table])};
      --left;
      if (candidates.contains(entry.key)) candidates[entry.key] = entry.value;
      return false;
    });
    driver().list(step.table, collects);
    model.clear();
    for (const auto& [key, listed] : candidates) {
      const std::optional<detail::Numbered> found = driver().lookup(step.table, key);
      if (found) model[key] = found->has_value ? found->value : listed;
    }
  }

  bool has_room(std::size_t keys) const { return keys <= options().most_keys.value_or(SIZE_MAX); }

  void move_node(const Step& step) {
    Contents& target = models_[1 - step.table];
    if (!has_room(target.size() + 1)) return;
    call(step, 0, target.insert(models_[step.table].extract(step.argument)).inserted);
  }

  void unite(const Step& step) {
    Contents united = models_[step.table];
    Contents rest = models_[1 - step.table];
    if (step.verb != Verb::Merge && options().insert_overwrites) united.swap(rest);
    united.merge(rest);
    if (!has_room(united.size())) return;
    if (!call(step, 0, true)) return adopt_contents(step);
    models_[step.table] = std::move(united);
    if (step.verb == Verb::Merge) models_[1 - step.table] = std::move(rest);
  }

  void change(const Step& step) {
    Contents& model = models_[step.table];
    const std::size_t capacity = script_->counts_work ? driver().capacity(step.table) : 0;
    instruments().hash_calls = instruments().transfers = 0;
    if (step.inserts()) {
      insert(step, model);
    } else {
      call(step, 0, model.erase(step.argument) == 1);
    }
    if (!script_->counts_work) return;
    // Under the table's own hash, long shifts may be the hash's fault.
    const bool is_mixed = type_->has_hostile_hash;
    const std::size_t work =
        is_mixed ? std::max(instruments().hash_calls, instruments().transfers) : 0;
    const std::size_t after = driver().capacity(step.table);
    const auto alive = static_cast<std::size_t>(std::max<std::int64_t>(instruments().alive / 4, 0));
    if (auto excess = meter_.add({model.size(), work, std::max(after, alive), after != capacity})) {
      throw LawViolation{*excess};
    }
  }

  void insert(const Step& step, Contents& model) {
    const bool is_new = !model.contains(step.argument);
    const bool is_alias = step.verb == Verb::InsertAlias;
    if (is_new && !has_room(model.size() + 1)) return;
    if (is_alias && (model.empty() || !is_new)) return;
    // Each insert brings another value, so that one that is stale or misplaced shows.
    std::uint64_t value = is_alias ? model.begin()->second : ++inserts_ % values_.size();
    const bool is_plain = step.verb == Verb::Insert || step.verb == Verb::InsertCopy;
    const bool assigns = step.verb == Verb::InsertOrAssign || step.verb == Verb::Subscript;
    const bool overwrites = assigns || (is_plain && options().insert_overwrites) ||
                            (step.verb == Verb::Emplace && options().emplace_overwrites);
    // Without a value from find(), a stored key keeps its value wherever the outcome may be either.
    const bool is_blind = !type_->finds_value;
    if (!is_new && is_blind && (!assigns || step.throwing_copy > 0)) value = model[step.argument];
    if (call(step, is_alias ? model.begin()->first : value, is_new)) {
      if (is_new || overwrites) model[step.argument] = value;
      return;
    }
    if (step.verb != Verb::InsertCopy) return adopt_contents(step);
    // After a throw insert() may have happened or not, but not by half.
    const std::optional<detail::Numbered> found = driver().lookup(step.table, step.argument);
    if ((is_new || overwrites) && found && agrees(*found, step.argument, value)) {
      model[step.argument] = value;
    }
  }

  void sweep(const Step& step) {
    Contents& model = models_[step.table];
    Contents unvisited = model;
    const std::size_t before = model.size();
    const bool is_range = step.verb == Verb::EraseRange;
    // Only Law::Iteration judges revisits, and a predicate cannot tell one.
    const bool may_revisit = options().may_revisit || step.verb == Verb::EraseIf ||
                             (is_range && tested_->skips(Law::Iteration));
    std::size_t met = 0;
    const detail::Visitor erases([&](const detail::Numbered& entry) {
      const std::uint64_t key = entry.key;
      const std::size_t position = met++;
      if (!model.contains(key))
        throw LawViolation{"the pass meets the absent key " + key_text(key)};
      if (unvisited.erase(key) == 0 && (!may_revisit || position > 5 * before)) {
        throw LawViolation{"the pass meets the key " + key_text(key) + " again"};
      }
      const bool goes =
          is_range ? step.argument <= position && position < step.second : key % step.argument == 0;
      // erase_if() may ask of an entry twice before it erases it.
      if (goes && step.verb != Verb::EraseIf) model.erase(key);
      return goes;
    });
    const std::size_t count =
        driver().sweep({step.verb, step.table, step.argument, step.second}, erases);
    if (!is_range)
      std::erase_if(model, [&](const auto& entry) { return entry.first % step.argument == 0; });
    if (count != SIZE_MAX && count != before - model.size()) {
      throw LawViolation{
          fmt::format("it answered {}, and should have answered {}", count, before - model.size())};
    }
    if (!unvisited.empty()) {
      throw LawViolation{
          (is_range ? "a pass that goes on from the iterator which it returns skips the key "
                    : "the pass skips the key ") +
          key_text(unvisited.begin()->first)};
    }
  }

  /// A small table is compared whole after each step. A large one is when its capacity changes,
  /// and besides as often as keeps the cost of a step constant.
  void review(const Step& step, bool is_last) {
    constexpr std::size_t small = 20;
    const std::size_t size = models_[step.table].size();
    const std::size_t capacity = driver().capacity(step.table);
    const bool is_due = is_last || !step.has_key() || step.verb == Verb::MoveNode ||
                        step.throwing_copy > 0 ||
                        std::exchange(capacities_[step.table], capacity) != capacity ||
                        (size <= small && !script_->counts_work) || ++unreviewed_ >= size;
    if (step.has_key()) compare_key(step.table, step.argument);
    compare_size(step.table);
    if (!is_due) return;
    unreviewed_ = 0;
    compare_all(step.table);
    uses_both_ =
        uses_both_ || step.table == 1 || step.verb >= Verb::Swap || step.verb == Verb::MoveNode;
    if (uses_both_) compare_all(1U - step.table);
  }

  const TableUnderTest* tested_;
  const Script* script_;
  const TableType* type_;
  Heartbeat* heartbeat_;
  std::uint64_t calls_ = heartbeat_->calls;
  /// All the numbers that the driver will be given.
  std::vector<std::uint64_t> keys_, values_;
  int assertions_;
  std::unique_ptr<detail::Driver> driver_;
  std::array<Contents, 2> models_;
  std::vector<std::uint64_t> recent_;
  std::vector<std::uint64_t> listed_;
  std::array<std::size_t, 2> capacities_ = {};
  WorkMeter meter_;
  std::clock_t start_ = std::clock();
  std::uint64_t inserts_ = 0;
  std::size_t unreviewed_ = 0;
  bool uses_both_ = false;
  bool has_given_up_ = false;
};

}  // namespace

std::optional<std::string> play(const TableUnderTest& tested, const Script& script,
                                Heartbeat& heartbeat) {
  instruments() = {.style = script.style.value_or(HashStyle::Mixed), .texts = script.texts};
  std::optional<ScriptRunner> runner;
  std::optional<std::string> failure;
  try {
    runner.emplace(tested, script, heartbeat).play();
    // A static element of the table's class outlives it too, but is constructed only once.
    if (std::exchange(instruments().alive, 0) > 0) runner.emplace(tested, script, heartbeat).play();
    if (instruments().alive > 0) {
      failure = "it has leaked " + text::counted(instruments().alive, "element");
    }
  } catch (const LawViolation& violation) {
    failure = violation.description;
  } catch (const std::exception& error) {
    failure = std::string("it threw: ") + error.what();
  } catch (...) {
    failure = complaint_of_instruments().value_or("it threw something that is no std::exception");
  }
  if (runner) runner->abandon_tables();
  instruments() = {};
  return failure;
}

}  // namespace hashproof::laws
