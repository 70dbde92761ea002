#include "homework.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"
#include "../../../proofs/homework/answers/typed.hpp"

namespace hashproof::interface {

Parameters solver_parameters() {
  Parameters parameters = work_parameters();
  // The seed of the variants is the sheet's, so that every command sees the same.
  std::erase_if(parameters, [](const Parameter& parameter) { return parameter.names == "--seed"; });
  parameters.insert(parameters.begin(),
                    process_parameter({"--run-programs", "",
                                       "Run answers that are programs, with all your rights"}));
  return parameters;
}

Parameter column_parameter() {
  return {"--column", "NAME=HEADER",
          "The header or number of the column for 'student' or a question",
          Parameter::Count::Repeated};
}

homework::Sheet read_sheet(Call& call) {
  text::Warnings warnings;
  homework::Sheet sheet = homework::load_sheet(call.files(), call.text("SHEET"), warnings);
  call.warn(warnings.all());
  return sheet;
}

homework::Solver make_solver(const homework::Sheet& sheet, const Call& call) {
  return {sheet, read_options(call), call.has("run-programs")};
}

homework::ColumnMap read_columns(const Call& call, const homework::Sheet& sheet) {
  std::vector<std::string> names = {"student"};
  for (const homework::SheetQuestion& question : sheet.questions) names.push_back(question.id);
  homework::ColumnMap columns;
  for (const std::string& pair : call.all("column")) {
    const std::size_t sign = pair.find('=');
    const auto name = std::ranges::find(
        names, text::lower_case(text::trimmed(pair.substr(0, sign))), text::lower_case);
    if (sign == std::string::npos || name == names.end()) {
      throw text::Refusal(text::option("column") + " cannot be " + text::in_quotes(pair),
                          "Write NAME=HEADER, where NAME is " + text::listed(names, "or") + ".");
    }
    columns[*name] = text::trimmed(std::string_view(pair).substr(sign + 1));
  }
  return columns;
}

homework::Roster read_roster(Call& call, const homework::ColumnMap& columns,
                             bool prefers_addresses) {
  const std::string& path = call.text("students");
  std::vector<std::string> notes;
  homework::Roster roster =
      homework::parse_roster(call.read_text(path), path, columns, prefers_addresses, notes);
  call.warn(notes);
  return roster;
}

std::string file_stem_for(const std::string& id, std::set<std::string>& taken) {
  std::string stem;
  for (std::size_t at = 0; at < id.size() && stem.size() < 100;) {
    const char32_t c = text::next_character(id, at);
    const bool is_safe = text::is_letter(c) || text::is_digit(c) || c == '@' ||
                         (!stem.empty() && (c == '.' || c == '-'));
    stem += is_safe ? text::to_utf8(c) : "_";
  }
  if (stem.empty()) stem = "all";
  std::string name = stem;
  for (std::size_t count = 2; !taken.insert(text::case_folded(name)).second; ++count)
    name = fmt::format("{}-{}", stem, count);
  return name;
}

}  // namespace hashproof::interface
