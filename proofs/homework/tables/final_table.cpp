#include <fmt/core.h>

#include <algorithm>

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

  Picture read(const std::string& answer, const TableShape& as) const {
    Picture typed = read_picture(answer, as);
    for (Slot& slot : typed) slot.next = has_links ? slot.next : std::nullopt;
    return typed;
  }

  /// Another rule may give the table another size, and so the answer another reading.
  bool fits(const std::string& answer, const std::optional<Picture>& typed,
            const OtherTable& other) const try {
    if (other.shape.slots != shape.slots)
      return differences(read(answer, other.shape), other.picture).empty();
    if (!typed) return false;
    const bool runs_past_end =
        other.departure.name == no_wrap_around && typed->size() > shape.slots;
    return differences(
               runs_past_end ? Picture(typed->begin(), typed->begin() + std::ssize(right)) : *typed,
               other.picture)
        .empty();
  } catch (const Unreadable&) {
    return false;
  }

  /// Whether the student has the step's key, among the keys so far, where the right table has it.
  bool agrees(std::size_t index, const Picture& typed) const {
    const trace::Step& step = trace->steps[index];
    const auto is_set = [&](std::size_t bit) {
      return bit < typed.size() && !typed[bit].keys.empty();
    };
    if (step.kind == tables::Operation::Kind::Find) return true;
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
    const auto so_far = [&](std::vector<std::string> keys) {
      std::erase_if(keys, [&](const std::string& key) {
        return std::ranges::count(right[slot].keys, key) == 0 ||
               std::ranges::count(typed[slot].keys, key) == 0 ||
               std::none_of(trace->steps.begin(),
                            trace->steps.begin() + static_cast<std::ptrdiff_t>(index) + 1,
                            [&](const trace::Step& step) { return step.key.to_string() == key; });
      });
      return keys;
    };
    return right[slot].is_unordered || typed[slot].is_unordered ||
           so_far(right[slot].keys) == so_far(typed[slot].keys);
  }

  bool is_misplaced(const Key& key, const Picture& typed) const {
    const auto wanted = locate(right, key.to_string());
    return wanted && locate(typed, key.to_string()).value_or(std::pair(SIZE_MAX, SIZE_MAX)).first !=
                         wanted->first;
  }

  Judgement first_wrong_step(const Picture& typed) const {
    const std::size_t slot = differences(right, typed)[0];
    const auto shown = [&](const Picture& picture) {
      const Slot held = slot < picture.size() ? picture[slot] : Slot();
      return held.to_string() + (held.next ? fmt::format(" next {}", *held.next) : "");
    };
    const std::string whole = "The table is " + picture_text(right, shape) + ".";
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
      count = find_slips(task, typed).size();
      for (const OtherTable& other : others) {
        if (other.departure.kind == Departure::Kind::OpenRule && count > 1)
          count = std::min(count, find_slips(other.task, typed).size());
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
    std::optional<Picture> typed;
    std::string reason;
    try {
      typed = read(answer, shape);
    } catch (const Unreadable& unreadable) {
      reason = unreadable.what();
    }
    if (typed && differences(right, *typed).empty()) return Judgement::correct();
    const auto other = std::ranges::find_if(
        others, [&](const OtherTable& each) { return fits(answer, typed, each); });
    if (other != others.end() && other->departure.kind != Departure::Kind::Mistake) {
      Judgement judgement = other->departure.judgement();
      if (judgement.share < 1)
        judgement.detail = "The table is " + picture_text(right, shape) + ".";
      return judgement;
    }
    if (!typed) throw Unreadable(reason);
    Judgement judgement = first_wrong_step(*typed);
    if (other != others.end()) {
      judgement.mistake = other->departure.name;
      judgement.hint += " " + other->departure.judgement().hint;
    }
    if (is_partial) give_credit(*typed, judgement);
    return judgement;
  }
};

std::vector<Gap> slot_gaps(const TableJudge& judge) {
  std::vector<Gap> gaps;
  const auto add = [&](const Picture& picture) {
    gaps.resize(picture.size());
    for (std::size_t index = 0; index < picture.size(); ++index) {
      const Slot& slot = picture[index];
      std::vector<std::string> texts = {slot.is_deleted         ? "DEL"
                                        : judge.shape.is_filter ? "0"
                                                                : "_"};
      if (slot.keys.empty()) texts.emplace_back(slot.is_deleted ? "deleted" : "-");
      if (!slot.keys.empty()) texts.clear();
      for (const char* separator : {" -> ", "->", ", ", ",", " "}) {
        if (!slot.keys.empty()) texts.push_back(text::joined(slot.keys, separator));
      }
      gaps[index].label = std::to_string(index);
      gaps[index].accepted.insert(gaps[index].accepted.end(), texts.begin(), texts.end());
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
