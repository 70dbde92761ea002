#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "../../../families/text/wording.hpp"
#include "../kinds/closed.hpp"
#include "departures.hpp"
#include "follow_through.hpp"

namespace hashproof::homework {
namespace {

struct OtherTable {
  Departure departure;
  TableTask task;
  TableShape shape;
  Picture picture;
};

/// Judges the answer to a question of the kind trace.
struct TableJudge {
  TableTask task;
  std::shared_ptr<const trace::Trace> trace;
  TableShape shape;
  Picture right;
  bool has_links = false;
  bool is_partial = false;
  std::vector<OtherTable> others = {};

  /// For each key of the right table, the first step that names it, and its slot.
  struct Origin {
    std::size_t step;
    std::size_t slot;
  };
  std::map<std::string, Origin> inserted = {};

  /// Another rule may give the table another size, and so the answer other readings.
  using ReadingsBySize = std::map<std::pair<std::size_t, std::size_t>, std::vector<Reading>>;

  std::vector<Reading> read(const std::string& answer, const TableShape& as) const {
    std::vector<Reading> readings = read_table_answer(answer, as);
    for (Reading& reading : readings) {
      for (Slot& slot : reading.picture) slot.next = has_links ? slot.next : std::nullopt;
    }
    return readings;
  }

  /// Empty slots at the end of a row matter only in a table that grows.
  static bool shows(const Reading& reading, const Picture& picture, const TableShape& as) {
    return (as.slots == as.first_slots || reading.length.value_or(as.slots) == as.slots) &&
           differences(reading.picture, picture).empty();
  }

  enum class Match : std::uint8_t { None, Possible, Certain };

  /// Certain if the best reading shows the table, or if it is doubtful and another does.
  static Match match(const std::vector<Reading>& readings, const Picture& picture,
                     const TableShape& as) {
    const auto found = std::ranges::find_if(
        readings, [&](const Reading& reading) { return shows(reading, picture, as); });
    if (found == readings.end()) return Match::None;
    return found == readings.begin() || readings[0].fit == Reading::Fit::Doubtful ? Match::Certain
                                                                                  : Match::Possible;
  }

  Match match(const std::string& answer, const OtherTable& other, ReadingsBySize& known) const {
    const auto [entry, is_new] = known.try_emplace({other.shape.slots, other.shape.arrays});
    try {
      if (is_new) entry->second = read(answer, other.shape);
    } catch (const Unreadable&) {
      return Match::None;
    }
    if (entry->second.empty()) return Match::None;
    if (other.departure.name == no_wrap_around) {
      Reading cut = entry->second[0];
      const bool runs_past_end =
          cut.picture.size() > right.size() && !cut.picture.back().keys.empty();
      cut.picture.resize(right.size());
      if (runs_past_end) return match({cut}, other.picture, other.shape);
    }
    // A doubtful reading may earn points, but never costs any.
    if (entry->second[0].fit == Reading::Fit::Doubtful &&
        other.departure.kind != Departure::Kind::OpenRule)
      return Match::None;
    return match(entry->second, other.picture, other.shape);
  }

  /// Whether the student has the step's key, among the keys so far, where the right table has it.
  bool agrees(std::size_t index, const Picture& typed) const {
    const trace::Step& step = trace->steps[index];
    const auto is_set = [&](std::size_t bit) {
      return bit < typed.size() && !typed[bit].keys.empty();
    };
    if (step.kind == steps::Verb::Find) return true;
    if (shape.is_filter) return std::ranges::all_of(step.path, is_set);
    const std::string key = step.key.to_string();
    const auto wanted = locate(right, key);
    const auto given = locate(typed, key);
    if (step.result == tables::Result::Erased) {
      if (wanted) return true;
      const std::size_t slot = *step.slot;
      const bool needs_mark = slot < right.size() && right[slot].is_deleted;
      return !given && (!needs_mark || (slot < typed.size() && typed[slot].is_deleted));
    }
    if (!wanted) return step.result != tables::Result::Full || !given;
    // A key that moves later is judged at the step that moves it.
    const bool is_final = step.slot == wanted->first && !moves_after(index, step.key);
    return (!is_final ||
            (given && given->first == wanted->first && keeps_order(index, typed, wanted->first)));
  }

  bool moves_after(std::size_t index, const Key& key) const {
    if (!trace->rehashes.empty() && trace->rehashes.back().after_steps > index) return true;
    if (index >= trace->steps.size()) return false;
    return std::any_of(trace->steps.begin() + static_cast<std::ptrdiff_t>(index) + 1,
                       trace->steps.end(), [&](const trace::Step& later) {
                         return std::ranges::count(later.moves, key, &trace::Move::key) > 0;
                       });
  }

  bool keeps_order(std::size_t index, const Picture& typed, std::size_t slot) const {
    if (right[slot].is_unordered || typed[slot].is_unordered) return true;
    const std::string key = trace->steps[index].key.to_string();
    // The earlier steps agree, so only the keys on either side of this one are in question.
    std::set<std::string_view> before;
    for (const std::string& other : right[slot].keys) {
      if (other == key) break;
      before.insert(other);
    }
    bool is_past = false;
    for (const std::string& other : typed[slot].keys) {
      is_past = is_past || other == key;
      const auto known = inserted.find(other);
      const bool counts =
          known != inserted.end() && known->second.step < index && known->second.slot == slot;
      if (counts && other != key && before.contains(other) == is_past) return false;
    }
    return true;
  }

  bool is_misplaced(const Key& key, const Picture& typed) const {
    const auto wanted = locate(right, key.to_string());
    return wanted && locate(typed, key.to_string()).value_or(std::pair(SIZE_MAX, SIZE_MAX)).first !=
                         wanted->first;
  }

  std::string whole_table() const { return "The table is " + picture_text(right, shape) + "."; }

  Judgement first_wrong_step(const Picture& typed) const {
    const std::size_t slot = differences(right, typed)[0];
    const auto shown = [&](const Picture& picture) {
      const Slot held = slot < picture.size() ? picture[slot] : Slot();
      return held.to_string() + (held.next ? fmt::format(" next {}", *held.next) : "");
    };
    const std::string whole = whole_table();
    for (std::size_t index = 0; index < trace->steps.size(); ++index) {
      const trace::Step& step = trace->steps[index];
      if (!trace->rehashes.empty() && trace->rehashes.back().after_steps == index + 1 &&
          agrees(index, typed) &&
          std::any_of(
              trace->steps.begin(), trace->steps.begin() + static_cast<std::ptrdiff_t>(index) + 1,
              [&](const trace::Step& earlier) {
                return is_misplaced(earlier.key, typed) && !moves_after(index + 1, earlier.key);
              })) {
        return Judgement::wrong("The first wrong step is the rehash.", whole);
      }
      const bool moves_wrongly = std::ranges::any_of(step.moves, [&](const trace::Move& move) {
        return is_misplaced(move.key, typed) && !moves_after(index, move.key);
      });
      if (agrees(index, typed) && !moves_wrongly) continue;
      return Judgement::wrong(
          fmt::format("The first wrong step is {} {}.", to_string(step.kind), step.key.to_string()),
          fmt::format("The right step is '{}'. {}", describe_step(step, task.scheme), whole));
    }
    return Judgement::wrong(
        fmt::format("The first wrong slot is {}.", slot),
        fmt::format("It should hold {}, not {}. {}", shown(right), shown(typed), whole));
  }

  void give_credit(Picture typed, Judgement& judgement) const {
    std::size_t parts = shape.keys.size();
    std::size_t count = differences(right, typed).size();
    if (shape.is_filter) {
      parts = differences(right, {}).size();
    } else {
      for (Slot& slot : typed) slot.next.reset();
      count = count_slips(task, typed);
      for (const OtherTable& other : others) {
        if (other.departure.kind == Departure::Kind::OpenRule && count > 1)
          count = std::min(count, count_slips(other.task, typed));
      }
    }
    count = std::max<std::size_t>(count, 1);  // a wrong link
    if (count >= parts) return;
    judgement.share = Rational(parts - count, parts);
    judgement.hint += fmt::format(" With {} among {}, the rest follows from your own table.",
                                  text::counted(count, "slip"),
                                  text::counted(parts, shape.is_filter ? "set bit" : "key"));
  }

  Judgement operator()(const std::string& answer) const {
    ReadingsBySize known;
    std::vector<Reading>& readings = known[{shape.slots, shape.arrays}];
    std::string reason =
        "its entries do not fit the table, or it has two signs for an empty slot or a tombstone";
    try {
      readings = read(answer, shape);
    } catch (const Unreadable& unreadable) {
      reason = unreadable.what();
    }
    const Match own = match(readings, right, shape);
    if (own == Match::Certain) return Judgement::correct();
    bool may_be_right = own == Match::Possible;
    const auto other = std::ranges::find_if(others, [&](const OtherTable& each) {
      const Match found = match(answer, each, known);
      may_be_right = may_be_right ||
                     (found == Match::Possible && each.departure.kind == Departure::Kind::OpenRule);
      return found == Match::Certain;
    });
    const auto kind = other == others.end() ? Departure::Kind::Mistake : other->departure.kind;
    if (kind == Departure::Kind::OpenRule) return other->departure.judgement();
    if (may_be_right)
      throw Unreadable(
          "it can be read in two layouts, so write one row, with _ for each empty slot");
    if (kind == Departure::Kind::StatedRule)
      return with_detail(other->departure.judgement(), whole_table());
    if (readings.empty() || differences(right, readings[0].picture).empty() ||
        (readings[0].fit == Reading::Fit::Doubtful && other == others.end()))
      throw Unreadable(reason);
    Judgement judgement = first_wrong_step(readings[0].picture);
    if (other != others.end()) {
      judgement.mistake = other->departure.name;
      judgement.hint += " " + other->departure.judgement().hint;
    }
    if (is_partial) give_credit(readings[0].picture, judgement);
    return judgement;
  }
};

std::vector<Gap> slot_gaps(const TableJudge& judge) {
  std::vector<Gap> gaps;
  const auto add = [&](const Picture& picture) {
    gaps.resize(picture.size());
    for (std::size_t index = 0; index < picture.size(); ++index) {
      const Slot& slot = picture[index];
      Gap& gap = gaps[index];
      gap.label = std::to_string(index);
      if (slot.keys.empty()) {
        gap.accepted.emplace_back(slot.is_deleted ? "DEL" : judge.shape.is_filter ? "0" : "_");
        gap.accepted.emplace_back(slot.is_deleted ? "deleted" : "-");
        continue;
      }
      for (const char* separator : {" -> ", "->", ", ", ",", " "})
        gap.accepted.push_back(text::joined(slot.keys, separator));
    }
  };
  add(judge.right);
  for (const OtherTable& other : judge.others) {
    if (other.departure.kind == Departure::Kind::OpenRule && other.picture.size() == gaps.size())
      add(other.picture);
  }
  return gaps;
}

}  // namespace

Exercise solve_trace(const Task& task) {
  const TableTask table = read_table_task(task.fields);
  const bool has_links = task.fields.flag("links");
  if (has_links && !is_linked(table.scheme))
    throw task.fields.bad("links", "Only a table with chains in its slots has links.");
  Exercise exercise = begin_table_exercise(task, table);
  const trace::Trace& trace = *exercise.solution.trace;
  TableJudge judge = {
      table,     exercise.solution.trace,    shape_of(table, trace), picture_of(trace, has_links),
      has_links, task.fields.flag("partial")};
  for (std::size_t index = 0; index < trace.steps.size(); ++index) {
    const std::string key = trace.steps[index].key.to_string();
    if (const auto place = locate(judge.right, key))
      judge.inserted.insert({key, {index, place->first}});
  }
  for (OtherRun& run : other_runs(table, Concern::Slots)) {
    Picture picture = picture_of(run.trace, has_links);
    const auto is_same = [&](const Picture& known) {
      return known.size() == picture.size() && differences(known, picture).empty();
    };
    if (is_same(judge.right) || std::ranges::any_of(judge.others, is_same, &OtherTable::picture))
      continue;
    warn_of(run.departure, exercise);
    TableShape shape = shape_of(run.task, run.trace);
    judge.others.push_back(
        {std::move(run.departure), std::move(run.task), std::move(shape), std::move(picture)});
  }
  exercise.text += judge.shape.is_filter ? "Give the bits at the end."
                   : has_links ? "Give the table at the end, with lines such as '3: 27 next 9'."
                   : judge.shape.has_lists
                       ? "Give the table at the end, with each chain from its head."
                       : "Give the table at the end, with _ for an empty slot.";
  if (judge.shape.has_erase && !judge.shape.has_lists)
    exercise.text += " Write a tombstone as DEL.";
  exercise.solution.answer = picture_text(judge.right, judge.shape);
  if (!has_links) exercise.solution.gaps = slot_gaps(judge);
  exercise.judge_typed = std::move(judge);
  return exercise;
}

}  // namespace hashproof::homework
