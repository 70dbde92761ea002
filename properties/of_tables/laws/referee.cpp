#include "referee.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "../../../families/text/wording.hpp"
#include "mirror.hpp"
#include "work_meter.hpp"

namespace hashproof::laws {
namespace {

class Referee {
 public:
  Referee(const Candidate& candidate, const Script& script, Pulse& pulse)
      : candidate_(&candidate),
        script_(&script),
        pulse_(&pulse),
        mirror_(candidate, script, pulse) {}

  Mirror& mirror() { return mirror_; }

  void play() {
    const std::vector<Move>& moves = script_->moves;
    pulse_->move = 0;
    mirror_.construct_tables();
    for (std::size_t i = 0; i < moves.size(); ++i) {
      pulse_->move = i;
      make(moves[i]);
      require_no_misuse();
      review(moves[i], i + 1 == moves.size());
      require_no_misuse();
    }
    pulse_->move = moves.size();
    mirror_.destroy_tables();
    require_no_misuse();
  }

 private:
  const TableOptions& options() const { return candidate_->options; }
  std::string key_text(std::uint64_t key) const { return candidate_->key_text(key); }

  /// False if the planted throw came out.
  bool call(const Move& move, std::uint64_t value, bool expected) {
    panel().copies_until_throw = move.throwing_copy;
    detail::Answer answer = detail::Answer::None;
    try {
      answer = mirror_.driver().perform(
          {move.verb, move.table, move.argument, value, move.throwing_copy > 0});
    } catch (const PlantedThrow&) {
      return false;
    }
    panel().copies_until_throw = 0;
    if (answer == detail::yes_if(!expected)) {
      throw Foul{fmt::format("it answered {}, and should have answered {}", !expected, expected)};
    }
    return true;
  }

  void make(const Move& move) {
    if (move.has_key()) mirror_.note_key(move.argument);
    if (move.inserts() || move.erases()) return change(move);
    if (move.verb == Verb::EraseMultiples) return sweep(move);
    Contents& model = mirror_.model(move.table);
    Contents& other = mirror_.model(1 - move.table);
    const bool expected =
        move.verb == Verb::Compare ? model == other : model.contains(move.argument);
    if (!call(move, 0, expected) && move.verb == Verb::CopyAssign) {
      return discard(move.table);
    }
    if (move.verb == Verb::Clear || move.verb == Verb::Renew) model.clear();
    if (move.verb == Verb::Swap) model.swap(other);
    if (move.verb >= Verb::CopyAssign && move.verb <= Verb::MoveConstruct) model = other;
    if (move.verb == Verb::MoveAssign || move.verb == Verb::MoveConstruct) {
      other.clear();
      if (!options().moved_from_is_empty)
        mirror_.driver().perform({Verb::Renew, 1U - move.table, 0, 0});
    }
  }

  /// After most throws it is open what the table holds, but it must be fit to destroy.
  void discard(std::size_t table) {
    mirror_.driver().perform({Verb::Renew, table, 0, 0});
    mirror_.model(table).clear();
  }

  void change(const Move& move) {
    Contents& model = mirror_.model(move.table);
    const std::size_t capacity = script_->counts_work ? mirror_.driver().capacity(move.table) : 0;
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
    const std::size_t after = mirror_.driver().capacity(move.table);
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
    std::uint64_t value = is_alias ? model.begin()->second : ++inserts_ % mirror_.value_count();
    const bool is_plain = move.verb == Verb::Insert || move.verb == Verb::InsertCopy;
    const bool assigns = move.verb == Verb::InsertOrAssign || move.verb == Verb::Subscript;
    const bool overwrites = assigns || (is_plain && options().insert_overwrites);
    // Without a value from find(), a stored key keeps its value wherever the outcome may be either.
    const bool is_blind = !candidate_->type_for(*script_).finds_value;
    if (!is_new && is_blind && (!assigns || move.throwing_copy > 0)) value = model[move.argument];
    if (call(move, is_alias ? model.begin()->first : value, is_new)) {
      if (is_new || overwrites) model[move.argument] = value;
      return;
    }
    if (move.verb != Verb::InsertCopy) return discard(move.table);
    // After a throw insert() may have happened or not, but not by half.
    const std::optional<detail::Numbered> found = mirror_.lookup(move.table, move.argument);
    if ((is_new || overwrites) && found && agrees(*found, move.argument, value)) {
      model[move.argument] = value;
    }
  }

  void sweep(const Move& move) {
    Contents& model = mirror_.model(move.table);
    Contents unvisited = model;
    std::size_t patience = 4 * model.size();
    VisitorOf erases([&](const detail::Numbered& entry) {
      const std::uint64_t key = entry.key;
      if (!model.contains(key)) throw Foul{"the pass meets the absent key " + key_text(key)};
      if (unvisited.erase(key) == 0 && (!options().may_revisit || patience-- == 0)) {
        throw Foul{"the pass meets the key " + key_text(key) + " again"};
      }
      return key % move.argument == 0 && model.erase(key) == 1;
    });
    mirror_.driver().sweep(move.table, erases);
    if (!unvisited.empty()) {
      throw Foul{"the pass skips the key " + key_text(unvisited.begin()->first)};
    }
  }

  /// A small table is compared whole after each move. A large one is when its capacity changes,
  /// and besides as often as keeps the cost of a move constant.
  void review(const Move& move, bool is_last) {
    constexpr std::size_t small = 20;
    const std::size_t size = mirror_.model(move.table).size();
    const std::size_t capacity = mirror_.driver().capacity(move.table);
    const bool is_due = is_last || !move.has_key() || move.throwing_copy > 0 ||
                        std::exchange(capacities_[move.table], capacity) != capacity ||
                        (size <= small && !script_->counts_work) || ++unreviewed_ >= size;
    if (move.has_key()) mirror_.compare_key(move.table, move.argument);
    mirror_.compare_size(move.table);
    if (!is_due) return;
    unreviewed_ = 0;
    mirror_.compare_all(move.table);
    uses_both_ = uses_both_ || move.table == 1 || move.verb >= Verb::Swap;
    if (uses_both_) mirror_.compare_all(1U - move.table);
  }

  const Candidate* candidate_;
  const Script* script_;
  Pulse* pulse_;
  Mirror mirror_;
  std::array<std::size_t, 2> capacities_ = {};
  WorkMeter meter_;
  std::uint64_t inserts_ = 0;
  std::size_t unreviewed_ = 0;
  bool uses_both_ = false;
};

}  // namespace

std::optional<std::string> play(const Candidate& candidate, const Script& script, Pulse& pulse) {
  panel() = {.style = script.style.value_or(HashStyle::Mixed), .texts = script.texts};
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
  if (referee) referee->mirror().abandon_tables();
  panel() = {};
  return failure;
}

}  // namespace hashproof::laws
