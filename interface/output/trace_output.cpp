#include "trace_output.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../../families/text/wording.hpp"
#include "table_output.hpp"

namespace hashproof::cli {
namespace {

using tables::Scheme;
using trace::DrawnSlot;
using Row = std::vector<std::string>;

// A longer table leaves out its empty slots, and a longer path its middle.
constexpr std::size_t most_rows = 64;
constexpr std::size_t most_path = 20;

std::string link_text(const std::optional<std::size_t>& slot) {
  return slot ? std::to_string(*slot) : "";
}

Row names_of(const std::vector<Key>& keys) {
  Row names;
  for (const Key& key : keys) names.push_back(key.to_string());
  return names;
}

std::string abridged(Row items) {
  if (items.size() > most_path) {
    items.erase(items.begin() + most_path - 4, items.end() - 3);
    items.insert(items.end() - 3, "...");
  }
  return text::joined(items, " ");
}

/// "40 (20 (10 30) 60)": each key is followed by its subtrees.
std::string tree_text(const DrawnSlot& slot) {
  std::string text = "tree";
  std::size_t depth = 1;
  for (std::size_t i = 0; i < slot.keys.size(); ++i) {
    text.append(depth - std::min(depth, slot.depths[i]), ')');
    text += slot.depths[i] > depth ? " (" : " ";
    text += slot.keys[i].to_string();
    depth = slot.depths[i];
  }
  return text.append(depth - 1, ')');
}

Row slot_row(Scheme scheme, const DrawnSlot& slot) {
  if (scheme == Scheme::Bloom) {
    return {slot.keys.empty() ? "0" : "1", text::joined(names_of(slot.keys))};
  }
  Row row = {text::joined(names_of(slot.keys), " -> ")};
  if (!slot.depths.empty()) row[0] = tree_text(slot);
  if (slot.keys.empty()) row[0] = slot.deleted ? "DEL" : "_";
  if (is_linked(scheme)) row.push_back(link_text(slot.next));
  if (scheme == Scheme::Relocation) row.push_back(link_text(slot.previous));
  if (scheme == Scheme::TwoPointer) row.push_back(link_text(slot.begin));
  return row;
}

Row table_heading(Scheme scheme) {
  if (scheme == Scheme::Bloom) return {"slot", "bit", "set by"};
  Row heading = {"slot", has_lists(scheme) ? "chain" : "key"};
  if (is_linked(scheme)) heading.emplace_back("next");
  if (scheme == Scheme::Relocation) heading.emplace_back("prev");
  if (scheme == Scheme::TwoPointer) heading.emplace_back("begin");
  return heading;
}

std::string place_in_arrays(std::size_t slot, std::size_t m) {
  const std::size_t array = slot / std::max<std::size_t>(m, 1);
  return fmt::format("array {}, slot {}", array + 1, slot - (array * m));
}

void print_table(Scheme scheme, const trace::Drawing& table, std::size_t m, Console& console,
                 std::size_t indent) {
  std::vector<Row> rows = {table_heading(scheme)};
  std::size_t omitted = 0;
  for (std::size_t index = 0; index < table.size(); ++index) {
    const DrawnSlot& slot = table[index];
    if (table.size() > most_rows && slot.keys.empty() && !slot.deleted && !slot.begin) {
      ++omitted;
      continue;
    }
    rows.push_back(slot_row(scheme, slot));
    rows.back().insert(rows.back().begin(), std::to_string(index));
    if (index < m) continue;
    rows.back().push_back(has_cellar(scheme) ? "cellar" : place_in_arrays(index, m));
  }
  console.table(rows, indent);
  if (omitted > 0) console.table({{text::counted(omitted, "empty slot") + " not shown"}}, indent);
}

Row step_row(const trace::Step& step, bool counts_collisions) {
  Row slots;
  for (const std::size_t slot : step.path) slots.push_back(std::to_string(slot));
  std::string path = abridged(std::move(slots));
  if (!step.compared.empty()) path += ": " + abridged(names_of(step.compared));
  return {fmt::format("{} {}", to_string(step.kind), step.key.to_string()), path,
          std::to_string(counts_collisions ? step.collisions : step.probes), describe(step)};
}

Row rehash_row(const trace::Rehash& rehash) {
  std::string text =
      rehash.done ? fmt::format("m was {}", rehash.from) : "failed: a key has no slot";
  if (rehash.cause == trace::Rehash::Cause::Load) text += "; the load is too high";
  if (rehash.cause == trace::Rehash::Cause::LongChain) text += "; a chain is too long";
  return {fmt::format("rehash {}", rehash.to), "", "", text};
}

/// Steps and rehashes in order, each followed by its table if it has one.
void print_steps(const trace::Trace& trace, bool counts_collisions, Console& console) {
  struct After {
    const std::optional<trace::Drawing>* table;
    std::size_t m;
  };
  std::vector<Row> rows = {{"step", has_lists(trace.scheme) ? "slot: compared" : "path",
                            counts_collisions ? "collisions" : "probes", "result"}};
  std::vector<After> afters = {{nullptr, 0}};
  std::size_t m = trace.rehashes.empty() ? trace.m : trace.rehashes[0].from;
  auto rehash = trace.rehashes.begin();
  for (std::size_t index = 0; index <= trace.steps.size(); ++index) {
    for (; rehash != trace.rehashes.end() && rehash->after_steps == index; ++rehash) {
      if (rehash->done) m = rehash->to;
      rows.push_back(rehash_row(*rehash));
      afters.push_back({&rehash->table, m});
    }
    if (index == trace.steps.size()) break;
    rows.push_back(step_row(trace.steps[index], counts_collisions));
    afters.push_back({&trace.steps[index].table, m});
  }

  const std::string lines = aligned(rows) + "\n";
  std::size_t begin = 0;
  for (const After& after : afters) {
    const std::size_t end = lines.find('\n', begin) + 1;
    console.print("  " + lines.substr(begin, end - begin));
    begin = end;
    if (after.table == nullptr || !*after.table) continue;
    print_table(trace.scheme, **after.table, after.m, console, 6);
  }
}

}  // namespace

std::string describe(const trace::Step& step) {
  std::string text(to_string(step.result));
  if (step.slot) {
    text +=
        fmt::format(" {} {}", step.result == tables::Result::Erased ? "from" : "at", *step.slot);
  }
  if (step.is_false_positive) text += ", a false positive";
  const char* lead = "; moved ";
  for (const trace::Move& move : step.moves) {
    text += fmt::format("{}{} to {}", std::exchange(lead, ", "), move.key.to_string(), move.to);
  }
  return text;
}

bool counts_collisions(const trace::Trace& trace) {
  return std::ranges::count(trace.conventions, NamedRules::value_type("count", "collisions")) > 0;
}

void print_trace(const trace::Trace& trace, Console& console) {
  console.print(fmt::format("{}, ending with {} in m = {}\n", to_string(trace.scheme),
                            text::counted(trace.keys, "key"), text::counted(trace.m, "slot")));
  print_rules(trace.conventions, console);
  console.print(std::string("\n"));
  print_steps(trace, counts_collisions(trace), console);
  console.print(std::string("\n"));
  print_table(trace.scheme, trace.table, trace.m, console, 2);
  if (trace.scheme == Scheme::Bloom) return;
  console.print(std::string("\n"));
  console.field("mean hit", trace.mean_successful ? with_decimal(*trace.mean_successful)
                                                  : "none: the table is empty");
  console.field("mean miss", trace.mean_unsuccessful
                                 ? with_decimal(*trace.mean_unsuccessful)
                                 : "none: a miss depends on more than its home slot");
}

}  // namespace hashproof::cli
