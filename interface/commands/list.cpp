#include <fmt/core.h>

#include <array>
#include <sstream>

#include "../../families/builtins.hpp"
#include "../../families/text/wording.hpp"
#include "../../proofs/catalogue/catalogue.hpp"
#include "../../properties/of_families/claims/event.hpp"
#include "../../tables/schemes/design.hpp"
#include "../output/prove_output.hpp"
#include "../usual_options.hpp"
#include "commands.hpp"

namespace hashproof::cli {
namespace {

struct Listing {
  Json::Array json;
  std::vector<std::vector<std::string>> rows;
};

Listing list_families() {
  Listing listing;
  for (const Builtin& builtin : builtins()) {
    listing.json.emplace_back(Json::Object{{"name", builtin.name},
                                           {"constants", builtin.constant_names()},
                                           {"summary", builtin.summary},
                                           {"definition", builtin.definition}});
    listing.rows.push_back({std::string(builtin.name), text::joined(builtin.constant_names()),
                            std::string(builtin.summary)});
    listing.rows.push_back({"", "", std::string(builtin.definition)});
  }
  return listing;
}

Listing list_properties() {
  Listing listing;
  for (const PropertyInfo& info : properties()) {
    listing.json.emplace_back(Json::Object{{"name", info.name}, {"meaning", info.meaning}});
    listing.rows.push_back({std::string(info.name), std::string(info.meaning)});
  }
  return listing;
}

Listing list_tables() {
  Listing listing;
  for (const tables::SchemeInfo& info : tables::schemes()) {
    Json::Array statements;
    for (const auto& [number, statement] :
         tables::invariants({.scheme = info.scheme, .cellar = 1})) {
      statements.emplace_back(
          Json::Object{{"id", fmt::format("I{}", number)}, {"statement", statement}});
    }
    listing.json.emplace_back(
        Json::Object{{"name", info.name}, {"summary", info.summary}, {"invariants", statements}});
    listing.rows.push_back({std::string(info.name), std::string(info.summary)});
  }
  return listing;
}

Listing list_theorems() {
  constexpr std::size_t columns = 70;
  Listing listing;
  for (const catalogue::Subject& subject : catalogue::subjects()) {
    listing.rows.push_back({fmt::format("[{}]", subject.name), std::string(subject.title)});
    for (const catalogue::Entry& entry : subject.entries) {
      listing.json.push_back(entry_json(entry));
      const std::string mark = entry.is_open ? "OPEN: " : entry.repair.empty() ? "" : "FALSE: ";
      std::istringstream lines(text::folded_lines(mark + std::string(entry.statement), columns));
      std::string id = "  " + std::string(entry.id);
      for (std::string line; std::getline(lines, line); id.clear())
        listing.rows.push_back({id, line});
    }
  }
  return listing;
}

struct Subject {
  std::string_view name;
  std::string_view heading;
  Listing (*list)();
};

constexpr auto subjects = std::to_array<Subject>({
    {"families", "Built-in families, with the constants to give after 'where'", list_families},
    {"properties", "Properties, for distinct keys and m buckets", list_properties},
    {"tables", "Tables, for trace, probes and stress", list_tables},
    {"theorems", "Statements, for prove", list_theorems},
});

Exit run_list(const Arguments& arguments, Console& console) {
  std::vector<std::string> names;
  names.reserve(subjects.size());
  for (const Subject& subject : subjects) names.emplace_back(subject.name);
  const std::size_t chosen = arguments.choice("SUBJECT", names, subjects.size());
  if (arguments.has("markdown") &&
      (arguments.find("SUBJECT") != "theorems" || arguments.has("json"))) {
    throw text::Refusal("--markdown is for the list of theorems alone",
                        "Run 'hashproof list theorems --markdown'.");
  }
  std::vector<std::pair<const Subject*, Listing>> listings;
  Json json = Json::report({});
  for (std::size_t i = 0; i < subjects.size(); ++i) {
    if (chosen != i && chosen != subjects.size()) continue;
    json.add(names[i], listings.emplace_back(&subjects[i], subjects[i].list()).second.json);
  }
  const auto as_text = [&](Console& out) {
    if (arguments.has("markdown")) return out.print(catalogue::as_markdown());
    for (const auto& [subject, listing] : listings) {
      out.print(fmt::format("{}{}:\n", subject == listings[0].first ? "" : "\n", subject->heading));
      out.table(listing.rows);
    }
  };
  return deliver(arguments, console, {.json = [&] { return json; }, .text = as_text});
}

}  // namespace

Command list_command() {
  return {
      "list", "Show what is built in",
      joined({{{"SUBJECT", "", "families, properties, tables or theorems (all)",
                Parameter::Count::Optional},
               {"--markdown", "", "Print the theorems as a page of the manual"}},
              output_parameters()}),
      "Examples:\n  hashproof list families\n  hashproof list tables\n  hashproof list theorems",
      run_list};
}

}  // namespace hashproof::cli
