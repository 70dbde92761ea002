#include "options.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../../families/text/file.hpp"
#include "../../families/text/unicode.hpp"
#include "../../families/text/wording.hpp"
#include "../../proofs/homework/answers/typed.hpp"

namespace hashproof::cli {

Parameters solver_parameters() {
  Parameters parameters = work_parameters();
  // The seed of the variants is the sheet's, so that every command sees the same.
  std::erase_if(parameters, [](const Parameter& parameter) { return parameter.names == "--seed"; });
  parameters.insert(parameters.begin(),
                    {"--run-programs", "", "Run answers that are programs, with all your rights"});
  return parameters;
}

Parameter column_parameter() {
  return {"--column", "NAME=HEADER",
          "The header or number of the column for 'student' or a question",
          Parameter::Count::Repeated};
}

homework::Sheet read_sheet(const Arguments& arguments, Console& console) {
  text::Warnings warnings;
  homework::Sheet sheet = homework::load_sheet(arguments.text("SHEET"), warnings);
  console.warn(warnings.all());
  return sheet;
}

homework::Solver make_solver(const homework::Sheet& sheet, const Arguments& arguments) {
  return {sheet, read_options(arguments), arguments.has("run-programs")};
}

homework::ColumnMap read_columns(const Arguments& arguments, const homework::Sheet& sheet) {
  std::vector<std::string> names = {"student"};
  for (const homework::SheetQuestion& question : sheet.questions) names.push_back(question.id);
  homework::ColumnMap columns;
  for (const std::string& pair : arguments.all("column")) {
    const std::size_t sign = pair.find('=');
    const auto name = std::ranges::find(
        names, text::lower_case(text::trimmed(pair.substr(0, sign))), text::lower_case);
    if (sign == std::string::npos || name == names.end()) {
      throw text::Refusal("--column cannot be " + text::in_quotes(pair),
                          "Write NAME=HEADER, where NAME is " + text::listed(names, "or") + ".");
    }
    columns[*name] = text::trimmed(std::string_view(pair).substr(sign + 1));
  }
  return columns;
}

homework::Roster read_roster(const Arguments& arguments, const homework::ColumnMap& columns,
                             bool prefers_addresses, Console& console) {
  const std::string& path = arguments.text("students");
  text::Warnings warnings;
  const std::string content = text::decode(text::read_bytes(path), path, warnings);
  std::vector<std::string> notes = warnings.all();
  homework::Roster roster =
      homework::parse_roster(content, path, columns, prefers_addresses, notes);
  console.warn(notes);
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
  for (std::size_t count = 2; !taken.insert(homework::folded(name)).second; ++count)
    name = fmt::format("{}-{}", stem, count);
  return name;
}

void make_folder(const std::filesystem::path& folder) {
  std::error_code error;
  if (!folder.empty()) std::filesystem::create_directories(folder, error);
  if (error)
    throw text::Refusal("cannot make the folder '" + folder.string() + "': " + error.message(),
                        "Name another.");
}

}  // namespace hashproof::cli
