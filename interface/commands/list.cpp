#include <fmt/core.h>

#include <array>

#include "../../families/builtins.hpp"
#include "../../families/text/pieces.hpp"
#include "../../families/text/wording.hpp"
#include "../../proofs/catalogue/catalogue.hpp"
#include "../../properties/of_families/claims/event.hpp"
#include "../../tables/schemes/conventions.hpp"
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
    listing.json.emplace_back(
        Json::Object{{"name", info.name}, {"meaning", info.meaning}, {"takes_k", info.keys == 0}});
    listing.rows.push_back({std::string(info.name), std::string(info.meaning)});
  }
  return listing;
}

/// For each command, the conventions that the scheme takes, with what is in force without them.
Json conventions_json(tables::Scheme scheme) {
  Json json = Json::Object();
  for (const auto& [command, use] : {std::pair{"trace", tables::Use::Trace},
                                     {"probes", tables::Use::Probes},
                                     {"stress", tables::Use::Stress}}) {
    const tables::Conventions usual(scheme, use, {});
    Json taken = Json::Object();
    for (const tables::Convention& convention : tables::all_conventions()) {
      if (convention.serves(use) && convention.applies(scheme))
        taken.add(convention.name(),
                  usual.find(convention.id).value_or(std::string(convention.fallback)));
    }
    json.add(command, std::move(taken));
  }
  return json;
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
    listing.json.emplace_back(Json::Object{{"name", info.name},
                                           {"summary", info.summary},
                                           {"invariants", statements},
                                           {"conventions", conventions_json(info.scheme)}});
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
      json.add("subject_title", subject.title);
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

Json parameter_json(const Parameter& parameter) {
  const bool has_choices = parameter.value.find('|') != std::string_view::npos;
  const char* const kind = parameter.is_positional() ? "argument"
                           : parameter.is_flag()     ? "flag"
                           : parameter.is_output     ? "output"
                                                     : "option";
  return Json::Object{
      {"name", parameter.name()},
      {"kind", kind},
      {"value", parameter.value},
      {"choices", has_choices ? text::pieces_of(parameter.value, '|') : std::vector<std::string>()},
      {"help", parameter.help},
      {"repeats", parameter.count >= Parameter::Count::Repeated},
      {"starts_process", parameter.starts_process}};
}

Listing list_commands() {
  Listing listing;
  for (const Command& command : commands()) {
    listing.json.emplace_back(
        Json::Object{{"name", command.name},
                     {"summary", command.summary},
                     {"parameters", mapped(command.parameters, parameter_json)}});
    listing.rows.push_back({std::string(command.name), std::string(command.summary)});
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
    {"commands", "Commands, whose parameters are in the JSON", list_commands},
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
      joined({{{"SUBJECT", "", "families, properties, tables, theorems or commands (all)",
                Parameter::Count::Optional},
               {"--markdown", "", "Print the theorems as a page of the manual"}},
              output_parameters()}),
      "Examples:\n  hashproof list families\n  hashproof list tables\n  hashproof list theorems",
      run_list};
}

}  // namespace hashproof::interface
