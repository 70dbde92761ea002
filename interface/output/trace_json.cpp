#include <algorithm>
#include <array>

#include "table_output.hpp"
#include "trace_output.hpp"

namespace hashproof::cli {
namespace {

using tables::Scheme;
using trace::DrawnSlot;

Json link_json(const std::optional<std::size_t>& slot) {
  return slot ? position_json(*slot) : Json();
}

Json mean_json(const std::optional<Rational>& mean) { return mean ? Json(*mean) : Json(); }

Json positions_json(const std::vector<std::size_t>& positions) {
  Json::Array all;
  for (const std::size_t position : positions) all.push_back(position_json(position));
  return all;
}

Json slot_json(Scheme scheme, const DrawnSlot& slot) {
  if (has_lists(scheme) || scheme == Scheme::Bloom) return slot.keys;
  if (slot.deleted) return Json::Object{{"deleted", true}};
  return slot.keys.empty() ? Json() : Json(slot.keys[0]);
}

void add_table(Scheme scheme, const trace::Drawing& table, Json& json) {
  const auto add = [&](const char* name, const std::function<Json(const DrawnSlot&)>& of) {
    Json::Array column;
    for (const DrawnSlot& slot : table) column.push_back(of(slot));
    json.add(name, column);
  };
  add("slots", [&](const DrawnSlot& slot) { return slot_json(scheme, slot); });
  if (is_linked(scheme)) add("next", [](const DrawnSlot& slot) { return link_json(slot.next); });
  if (scheme == Scheme::Relocation) {
    add("previous", [](const DrawnSlot& slot) { return link_json(slot.previous); });
  } else if (scheme == Scheme::TwoPointer) {
    add("begin", [](const DrawnSlot& slot) { return link_json(slot.begin); });
  } else if (scheme == Scheme::Treeified) {
    add("depths", [](const DrawnSlot& slot) { return positions_json(slot.depths); });
  } else if (scheme == Scheme::Bloom) {
    add("bits", [](const DrawnSlot& slot) { return position_json(slot.keys.empty() ? 0 : 1); });
  }
}

Json step_json(Scheme scheme, const trace::Step& step) {
  Json json = Json::Object{{"op", to_string(step.kind)},
                           {"key", step.key},
                           {"probes", position_json(step.probes)},
                           {"path", positions_json(step.path)},
                           {"result", to_string(step.result)}};
  if (scheme == Scheme::Bloom) {
    json.add("false_positive", step.is_false_positive);
  } else {
    json.add("collisions", position_json(step.collisions)).add("slot", link_json(step.slot));
  }
  if (has_lists(scheme)) json.add("compared", step.compared);
  Json::Array moves;
  for (const trace::Move& move : step.moves) {
    moves.emplace_back(Json::Object{
        {"key", move.key}, {"from", position_json(move.from)}, {"to", position_json(move.to)}});
  }
  if (!moves.empty()) json.add("moves", moves);
  if (step.table) add_table(scheme, *step.table, json);
  return json;
}

Json rehash_json(Scheme scheme, const trace::Rehash& rehash) {
  constexpr std::array causes = {"asked", "load", "long-chain"};
  Json json = Json::Object{{"after_steps", position_json(rehash.after_steps)},
                           {"cause", causes[static_cast<std::size_t>(rehash.cause)]},
                           {"from", Integer(rehash.from)},
                           {"to", Integer(rehash.to)},
                           {"done", rehash.done}};
  if (rehash.table) add_table(scheme, *rehash.table, json);
  return json;
}

}  // namespace

Json trace_json(const trace::Trace& trace) {
  Json json = Json::report({{"scheme", to_string(trace.scheme)},
                            {"m", Integer(trace.m)},
                            {"keys", Integer(trace.keys)},
                            {"conventions", rules_json(trace.conventions)}});
  add_table(trace.scheme, trace.table, json);
  Json::Array steps;
  for (const trace::Step& step : trace.steps) steps.push_back(step_json(trace.scheme, step));
  Json::Array rehashes;
  for (const trace::Rehash& each : trace.rehashes) {
    rehashes.push_back(rehash_json(trace.scheme, each));
  }
  json.add("steps", steps).add("rehashes", rehashes);
  json.add("mean_successful", mean_json(trace.mean_successful));
  json.add("mean_unsuccessful", mean_json(trace.mean_unsuccessful));
  return json;
}

}  // namespace hashproof::cli
