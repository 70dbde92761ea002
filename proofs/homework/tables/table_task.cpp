#include "table_task.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "../../../families/text/wording.hpp"
#include "../../../tables/schemes/read_design.hpp"
#include "../kinds/closed.hpp"

namespace hashproof::homework {
namespace {

/// Whether a find or an erase reaches its key only past a tombstone, or an insert meets one.
bool tombstone_matters(const trace::Trace& trace) {
  std::set<std::size_t> tombstones;
  for (std::size_t index = 0; index < trace.steps.size(); ++index) {
    const trace::Step& step = trace.steps[index];
    if (std::ranges::count(trace.rehashes, index, &trace::Rehash::after_steps) > 0)
      tombstones.clear();
    const bool meets =
        std::ranges::any_of(step.path, [&](std::size_t slot) { return tombstones.contains(slot); });
    if (meets && step.slot) return true;
    if (step.result == tables::Result::Erased) tombstones.insert(*step.slot);
  }
  return false;
}

void report_facts(const Task& task, const TableTask& table, const trace::Trace& trace) {
  std::size_t collisions = 0;
  std::size_t longest = 0;
  bool wraps = false;
  bool is_full = false;
  for (const trace::Step& step : trace.steps) {
    if (step.kind == steps::Verb::Insert) collisions += step.collisions;
    longest = std::max(longest, step.probes);
    wraps = wraps || (!step.path.empty() && std::ranges::min(step.path) < step.path[0]);
    is_full = is_full || step.result == tables::Result::Full;
  }
  task.admit("full", is_full ? 1 : 0);
  task.admit("collisions", collisions);
  task.admit("longest", longest);
  if (is_open(table.scheme)) task.admit("wrap-around", wraps ? 1 : 0);
  if (tables::Conventions(table.scheme, tables::Use::Trace, table.settings)
          .is("erase", "tombstone")) {
    task.admit("tombstone", tombstone_matters(trace) ? 1 : 0);
  }
}

}  // namespace

bool TableTask::has(steps::Verb kind) const {
  return std::ranges::count(script->operations, kind, &steps::Step::verb) > 0;
}

TableTask read_table_fields(const Fields& fields, std::optional<std::size_t> usual_m) {
  constexpr std::size_t most_slots = 4096;
  TableTask task = {tables::parse_scheme(fields.text("table", "\"linear\"")),
                    {},
                    usual_m && *usual_m <= most_slots && !fields.has("m")
                        ? *usual_m
                        : fields.number("m", 1, most_slots)};
  for (const tables::Convention& convention : tables::all_conventions()) {
    const std::string name = convention.name();
    if (fields.has(name) && (!convention.value.empty() || fields.flag(name)))
      task.settings[name] = fields.text(name);
  }
  return task;
}

TableTask read_table_task(const Fields& fields) {
  constexpr std::size_t most_operations = 1000;
  TableTask task = read_table_fields(fields);
  task.script = std::make_shared<const trace::Script>(
      trace::parse_script(fields.document("ops", "\"insert 7 29 67\"")));
  if (task.script->operations.size() <= most_operations) return task;
  throw fields.bad("ops", fmt::format("A question has at most {} operations.", most_operations));
}

Replayer::Replayer(const TableTask& task)
    : task_(task),
      conventions_(task.scheme, tables::Use::Trace, task.settings),
      design_(read_design(conventions_, warnings_)),
      hashes_(conventions_, *task_.script, warnings_) {
  design_.offset = hashes_.offsets();
}

trace::Trace Replayer::run(const trace::RunOptions& run_options) {
  trace::Trace trace =
      trace::run(conventions_, design_, task_.m, *task_.script, hashes_, run_options);
  trace.conventions = conventions_.in_force();
  return trace;
}

trace::Trace Replayer::run(steps::Steps operations) {
  if (other_script_.keys.empty()) other_script_ = *task_.script;
  other_script_.places.resize(operations.size());
  other_script_.operations = std::move(operations);
  return trace::run(conventions_, design_, task_.m, other_script_, hashes_, {});
}

trace::Trace Replayer::run_with(tables::Offset offset, const trace::RunOptions& run_options) {
  tables::Design design = design_;
  design.scheme = tables::Scheme::Linear;
  design.offset = std::move(offset);
  return trace::run(conventions_, design, task_.m, *task_.script, hashes_, run_options);
}

std::size_t Replayer::offset(tables::KeyNumber key, std::size_t attempt, std::size_t m) {
  if (design_.offset) return design_.offset(key, attempt, m);
  return (info_of(task_.scheme).hash == tables::HashUse::HomeAndStep ? hashes_.second(key, m) : 1) *
         attempt % m;
}

Exercise begin_table_exercise(const Task& task, const TableTask& table,
                              const trace::RunOptions& run_options) {
  Replayer replayer(table);
  auto trace = std::make_shared<const trace::Trace>(replayer.run(run_options));
  report_facts(task, table, *trace);
  Exercise exercise;
  exercise.text = describe_table(table) + " It starts empty, and these operations follow:" +
                  displayed(task.fields.text("ops"));
  exercise.solution.steps = describe_steps(*trace);
  exercise.solution.trace = std::move(trace);
  exercise.warnings = replayer.warnings();
  return exercise;
}

Picture picture_of(const trace::Trace& trace, bool with_links) {
  Picture picture;
  for (const trace::DrawnSlot& drawn : trace.table) {
    Slot slot = {text::texts(drawn.keys), drawn.deleted, !drawn.depths.empty(),
                 with_links ? drawn.next : std::nullopt};
    if (is_filter(trace.scheme) && !slot.keys.empty()) slot.keys = {"1"};
    picture.push_back(std::move(slot));
  }
  return picture;
}

std::string picture_text(const Picture& picture, const TableShape& shape) {
  const bool has_links =
      std::ranges::any_of(picture, [](const Slot& slot) { return slot.next.has_value(); });
  const bool is_numbered =
      (shape.has_lists || has_links) &&
      std::ranges::any_of(picture, [](const Slot& slot) { return !slot.keys.empty(); });
  std::vector<std::string> parts;
  for (std::size_t index = 0; index < picture.size(); ++index) {
    const Slot& slot = picture[index];
    if (!is_numbered) {
      parts.push_back(shape.is_filter && slot.keys.empty() ? "0" : slot.to_string());
    } else if (!slot.keys.empty() || slot.is_deleted) {
      parts.push_back(fmt::format("{}: {}", index, slot.to_string()));
      if (slot.next) parts.back() += fmt::format(" next {}", *slot.next);
    }
  }
  return text::joined(parts, is_numbered ? "; " : " ");
}

TableShape shape_of(const TableTask& task, const trace::Trace& trace) {
  TableShape shape = {.slots = trace.table.size(),
                      .first_slots = trace.rehashes.empty() ? trace.table.size() : task.m,
                      .arrays = has_cellar(task.scheme) ? 1 : trace.table.size() / trace.m,
                      .has_lists = has_lists(task.scheme),
                      .is_linked = is_linked(task.scheme),
                      .is_filter = is_filter(task.scheme),
                      .has_erase = task.has(steps::Verb::Erase)};
  for (const steps::Step& operation : task.script->operations) {
    if (operation.verb != steps::Verb::Insert) continue;
    std::string key = task.script->keys[operation.argument].to_string();
    if (std::ranges::count(shape.keys, key) == 0) shape.keys.push_back(std::move(key));
  }
  return shape;
}

}  // namespace hashproof::homework
