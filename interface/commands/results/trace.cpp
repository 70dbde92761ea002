#include "trace.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <functional>

#include "../../../families/text/wording.hpp"
#include "../../../properties/of_families/claims/wording.hpp"
#include "../../render/pages/pages.hpp"
#include "../../render/text.hpp"
#include "../options/table.hpp"

namespace hashproof::interface {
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
  if (is_filter(scheme)) {
    return {slot.keys.empty() ? "0" : "1", text::joined(texts(slot.keys))};
  }
  Row row = {text::joined(texts(slot.keys), " -> ")};
  if (!slot.depths.empty()) row[0] = tree_text(slot);
  if (slot.keys.empty()) row[0] = slot.deleted ? "DEL" : "_";
  if (is_linked(scheme)) row.push_back(link_text(slot.next));
  if (info_of(scheme).has_previous) row.push_back(link_text(slot.previous));
  if (info_of(scheme).has_begin) row.push_back(link_text(slot.begin));
  return row;
}

Row table_heading(Scheme scheme) {
  if (is_filter(scheme)) return {"slot", "bit", "set by"};
  Row heading = {"slot", has_lists(scheme) ? "chain" : "key"};
  if (is_linked(scheme)) heading.emplace_back("next");
  if (info_of(scheme).has_previous) heading.emplace_back("prev");
  if (info_of(scheme).has_begin) heading.emplace_back("begin");
  return heading;
}

std::string place_in_arrays(std::size_t slot, std::size_t m) {
  const std::size_t array = slot / std::max<std::size_t>(m, 1);
  return fmt::format("array {}, slot {}", array + 1, slot - (array * m));
}

void show_table(Scheme scheme, const trace::Drawing& table, std::size_t m, Document& out,
                std::size_t indent) {
  Rows rows = {table_heading(scheme)};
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
  out.table(rows, indent);
  if (omitted > 0) out.table({{text::counted(omitted, "empty slot") + " not shown"}}, indent);
}

Row step_row(const trace::Step& step, bool counts_collisions) {
  std::string path = abridged(texts(step.path));
  if (!step.compared.empty()) path += ": " + abridged(texts(step.compared));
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

Json link_json(const std::optional<std::size_t>& slot) {
  return slot ? Json::number(*slot) : Json();
}

Json positions_json(const std::vector<std::size_t>& positions) {
  return mapped(positions, Json::number<std::size_t>);
}

Json slot_json(Scheme scheme, const DrawnSlot& slot) {
  if (has_lists(scheme) || is_filter(scheme)) return slot.keys;
  if (slot.deleted) return Json::Object{{"deleted", true}};
  return slot.keys.empty() ? Json() : Json(slot.keys[0]);
}

void add_table(Scheme scheme, const trace::Drawing& table, Json& json) {
  const auto add = [&](const char* name, const std::function<Json(const DrawnSlot&)>& of) {
    json.add(name, mapped(table, of));
  };
  add("slots", [&](const DrawnSlot& slot) { return slot_json(scheme, slot); });
  if (is_linked(scheme)) add("next", [](const DrawnSlot& slot) { return link_json(slot.next); });
  if (info_of(scheme).has_previous) {
    add("previous", [](const DrawnSlot& slot) { return link_json(slot.previous); });
  } else if (info_of(scheme).has_begin) {
    add("begin", [](const DrawnSlot& slot) { return link_json(slot.begin); });
  } else if (info_of(scheme).has_trees) {
    add("depths", [](const DrawnSlot& slot) { return positions_json(slot.depths); });
  } else if (is_filter(scheme)) {
    add("bits", [](const DrawnSlot& slot) { return Json::number(slot.keys.empty() ? 0 : 1); });
  }
}

Json step_json(Scheme scheme, const trace::Step& step) {
  Json json = Json::Object{{"op", to_string(step.kind)},
                           {"key", step.key},
                           {"probes", Json::number(step.probes)},
                           {"path", positions_json(step.path)},
                           {"result", to_string(step.result)}};
  if (is_filter(scheme)) {
    json.add("false_positive", step.is_false_positive);
  } else {
    json.add("collisions", Json::number(step.collisions)).add("slot", link_json(step.slot));
  }
  if (has_lists(scheme)) json.add("compared", step.compared);
  const auto moves = mapped<Json>(step.moves, [](const trace::Move& move) {
    return Json::Object{
        {"key", move.key}, {"from", Json::number(move.from)}, {"to", Json::number(move.to)}};
  });
  if (!moves.empty()) json.add("moves", moves);
  if (step.table) add_table(scheme, *step.table, json);
  return json;
}

Json rehash_json(Scheme scheme, const trace::Rehash& rehash) {
  constexpr std::array causes = {"asked", "load", "long-chain"};
  Json json = Json::Object{{"after_steps", Json::number(rehash.after_steps)},
                           {"cause", causes[static_cast<std::size_t>(rehash.cause)]},
                           {"from", Integer(rehash.from)},
                           {"to", Integer(rehash.to)},
                           {"done", rehash.done}};
  if (rehash.table) add_table(scheme, *rehash.table, json);
  return json;
}

/// Steps and rehashes in order, each followed by its table if it has one.
void add_steps(const trace::Trace& trace, bool with_lists, Document& out) {
  struct After {
    const std::optional<trace::Drawing>* table;
    std::size_t m;
  };
  const bool as_collisions = trace.counts_collisions();
  Rows rows = {{"step", has_lists(trace.scheme) ? "slot: compared" : "path",
                as_collisions ? "collisions" : "probes", "result"}};
  std::vector<After> afters = {{nullptr, 0}};
  Json::Array steps;
  Json::Array rehashes;
  std::size_t m = trace.rehashes.empty() ? trace.m : trace.rehashes[0].from;
  auto rehash = trace.rehashes.begin();
  for (std::size_t index = 0; index <= trace.steps.size(); ++index) {
    for (; rehash != trace.rehashes.end() && rehash->after_steps == index; ++rehash) {
      if (rehash->done) m = rehash->to;
      rows.push_back(rehash_row(*rehash));
      afters.push_back({&rehash->table, m});
      if (with_lists) rehashes.push_back(rehash_json(trace.scheme, *rehash));
    }
    if (index == trace.steps.size()) break;
    rows.push_back(step_row(trace.steps[index], as_collisions));
    afters.push_back({&trace.steps[index].table, m});
    if (with_lists) steps.push_back(step_json(trace.scheme, trace.steps[index]));
  }
  if (with_lists) out.add("steps", std::move(steps)).add("rehashes", std::move(rehashes));

  const std::string lines = aligned(rows) + "\n";
  std::size_t begin = 0;
  for (const After& after : afters) {
    const std::size_t end = lines.find('\n', begin) + 1;
    out.paragraph("  " + lines.substr(begin, end - begin));
    begin = end;
    if (after.table == nullptr || !*after.table) continue;
    show_table(trace.scheme, **after.table, after.m, out, 6);
  }
}

void add_mean(const char* name, std::string_view label, const std::optional<Rational>& mean,
              const std::string& why_none, Scheme scheme, Document& out) {
  out.add(name, mean ? Json(*mean) : Json());
  if (!is_filter(scheme)) out.field(label, mean ? with_decimal(*mean) : "none: " + why_none);
}

}  // namespace

Document trace_document(const trace::Trace& trace, bool with_lists) {
  Document out;
  out.add("scheme", to_string(trace.scheme))
      .add("m", Integer(trace.m))
      .add("keys", Integer(trace.keys));
  out.paragraph(fmt::format("{}, ending with {} in m = {}\n", to_string(trace.scheme),
                            text::counted(trace.keys, "key"), text::counted(trace.m, "slot")));
  out.add("conventions", add_rules(trace.conventions, out));
  if (with_lists) add_table(trace.scheme, trace.table, out.data);
  out.paragraph("\n");
  add_steps(trace, with_lists, out);
  out.paragraph("\n");
  show_table(trace.scheme, trace.table, trace.m, out, 2);
  if (!is_filter(trace.scheme)) out.paragraph("\n");
  add_mean("mean_successful", "mean hit", trace.mean_successful, "the table is empty", trace.scheme,
           out);
  add_mean("mean_unsuccessful", "mean miss", trace.mean_unsuccessful,
           "a miss depends on more than its home slot", trace.scheme, out);
  return out;
}

}  // namespace hashproof::interface
