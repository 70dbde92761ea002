#include <fmt/core.h>

#include <array>

#include "../../families/builtins.hpp"
#include "../../families/text/pieces.hpp"
#include "../../families/text/wording.hpp"
#include "../../proofs/catalogue/catalogue.hpp"
#include "../../properties/of_families/claims/event.hpp"
#include "../../tables/schemes/design.hpp"
#include "commands.hpp"
#include "options/usual.hpp"
#include "results/statement.hpp"

namespace hashproof::interface {
namespace {

struct Listing {
  Json::Array json;
  Rows rows;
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
      Json& json = listing.json.emplace_back(statement_json(entry));
      if (!entry.repair.empty())
        json.add("repair", Json::Object{{"statement", entry.repaired_statement()}});
      const std::string mark = entry.is_open ? "OPEN: " : entry.repair.empty() ? "" : "FALSE: ";
      const std::string lines = text::folded_lines(mark + std::string(entry.statement), columns);
      std::string id = "  " + std::string(entry.id);
      for (const std::string& line : text::pieces_of(lines, '\n'))
        listing.rows.push_back({std::exchange(id, ""), line});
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

Document run_list(Call& call) {
  const auto names = text::texts(subjects, &Subject::name);
  const std::size_t chosen = call.choice("SUBJECT", names, subjects.size());
  if (call.has("markdown") && (call.find("SUBJECT") != "theorems" || call.has("json"))) {
    throw text::Refusal(text::option("markdown") + " is for the list of theorems alone",
                        "Run 'hashproof list theorems --markdown'.");
  }
  Document out;
  for (std::size_t i = 0; i < subjects.size(); ++i) {
    if (chosen != i && chosen != subjects.size()) continue;
    const Listing listing = subjects[i].list();
    out.add(names[i], listing.json);
    out.paragraph(fmt::format("{}{}:\n", out.blocks.empty() ? "" : "\n", subjects[i].heading));
    out.table(listing.rows);
  }
  if (call.has("markdown")) out.blocks = {Paragraphs{catalogue::as_markdown()}};
  return out;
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

}  // namespace hashproof::interface
