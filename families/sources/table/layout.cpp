#include "layout.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "../../text/numeral.hpp"
#include "../../text/wording.hpp"
#include "cell.hpp"

namespace hashproof {
namespace {

using text::option;
using text::Refusal;
using Labels = std::vector<Grid::Label>;

bool is_function(const Grid::Label& label) { return names_function(label.text); }
bool is_number(const Grid::Label& label) { return read_whole(label.text).number.has_value(); }

/// A first row such as "h1, 0, 2" means that the header is missing.
void check_corner(const Grid& grid, const std::string& origin, bool in_rows, bool in_columns) {
  if (!names_function(grid.corner) || grid.corner.ends_with(')') || (!in_rows && !in_columns))
    return;
  throw Refusal(
      fmt::format("{} starts with the function {}, not with a {}", origin, grid.corner,
                  in_columns ? "column of keys" : "header"),
      fmt::format("Add a first {} that lists the keys, or pass ", in_columns ? "column" : "row") +
          option("no-labels") + " to number them from 0.");
}

void check_mixed_columns(const Grid& grid, const std::string& origin, bool transpose) {
  const bool corner_is_one = names_function(grid.corner) && !grid.corner.ends_with(')');
  if (std::ranges::count_if(grid.columns, is_function) + (corner_is_one ? 1 : 0) < 2 ||
      (transpose && !corner_is_one))
    return;
  const Grid::Label& other = *std::ranges::find_if_not(grid.columns, is_function);
  throw Refusal(fmt::format("{}, column {}: {} stands among columns that are named like functions",
                            origin, other.position, text::in_quotes(other.text)),
                "If it holds the keys, move it to the front. If it is a function, pass " +
                    option("transpose") + ".");
}

void check_total_column(const Grid& grid, const std::string& origin) {
  if (!names_total(grid.columns.back().text)) return;
  const std::size_t width = grid.columns.size();
  for (std::size_t first = 0; first < grid.cells.size(); first += width) {
    Integer sum;
    for (std::size_t column = 0; column + 1 < width; ++column) sum += grid.cells[first + column];
    if (sum != grid.cells[first + width - 1]) return;
  }
  throw Refusal(fmt::format("{}, column {} holds totals, not hash values", origin,
                            grid.columns.back().position),
                "Remove it, or rename it if it does hold hash values.");
}

void check_function_names(const Labels& names, const std::string& origin,
                          text::Warnings& warnings) {
  const auto odd_one = std::ranges::find_if_not(names, is_function);
  if (names.size() > 2 && std::ranges::count_if(names, is_function) + 1 == std::ssize(names)) {
    warnings.add(fmt::format("in {}, {} is taken for a function like the others", origin,
                             text::in_quotes(odd_one->text)),
                 {}, "Remove it if it is a second header or a summary.");
  }
}

/// Functions may well be named by numbers, but then none is repeated, and they are told from values
/// by their range or by the corner.
void check_numbered_functions(const Grid& grid, const Labels& names, std::string_view line,
                              const std::string& origin, text::Warnings& warnings) {
  if (!std::ranges::all_of(names, is_number)) return;
  const auto [lowest, highest] = std::ranges::minmax(grid.cells);
  std::set<Integer> numbers;
  for (const Grid::Label& name : names) numbers.insert(*read_whole(name.text).number);
  const std::string cause = fmt::format(
      "the first {} of {} may be the names of the functions, or it may be values", line, origin);
  const text::Phrase cure = "Pass " + option("labels") +
                            " if the first row and column are labels, or " + option("no-labels") +
                            " if every number is a value.";
  const bool is_like_values = *numbers.begin() >= lowest && *numbers.rbegin() <= highest;
  if (numbers.size() < names.size() ||
      ((is_like_values || !grid.is_plain_text) && !is_corner(grid.corner)))
    throw Refusal(cause, cure);
  if (!read_whole(grid.corner).number) return;
  // Under a corner that is a number too, only their order shows that they are names.
  const auto number = [](const Grid::Label& name) { return *read_whole(name.text).number; };
  const bool is_near_values = *numbers.begin() + 1 >= lowest && *numbers.rbegin() - 1 <= highest;
  const bool count_up = *numbers.rbegin() - *numbers.begin() + 1 == numbers.size();
  if (!std::ranges::is_sorted(names, {}, number) || (is_near_values && !count_up))
    throw Refusal(cause, cure);
  if (is_near_values) {
    warnings.add(fmt::format("the first row and column of {} are taken for labels", origin), {},
                 "Pass " + option("no-labels") + " if they are values, or " + option("labels") +
                     " to silence this.");
  }
}

}  // namespace

bool functions_are_columns(const Grid& grid, const std::string& origin, const ReadOptions& options,
                           text::Warnings& warnings) {
  const bool transpose = options.transpose;
  if (!grid.has_labels) return transpose || std::ranges::all_of(grid.columns, is_function);
  const bool in_rows = std::ranges::all_of(grid.rows, is_function);
  const bool in_columns = std::ranges::all_of(grid.columns, is_function);
  check_corner(grid, origin, in_rows, in_columns);
  if (!in_rows && !in_columns) check_mixed_columns(grid, origin, transpose);
  check_total_column(grid, origin);
  const bool is_turned = transpose || (in_columns && !in_rows);
  const Labels& names = is_turned ? grid.columns : grid.rows;
  check_function_names(names, origin, warnings);
  if (!options.labels)
    check_numbered_functions(grid, names, is_turned ? "row" : "column", origin, warnings);
  if (transpose && in_rows && !in_columns) {
    warnings.add(origin + " names its rows like functions, but " + option("transpose") +
                     " makes keys of them",
                 {}, "Leave " + option("transpose") + " out if each row is a function.");
  }
  if (!is_turned && std::ranges::all_of(grid.rows, is_number) &&
      std::ranges::none_of(grid.columns, is_number)) {
    warnings.add(
        fmt::format(
            "the header of {} is taken for the keys, and its numbered rows for the functions",
            origin),
        {}, "Pass " + option("transpose") + " if the numbers are the keys.");
  }
  return is_turned;
}

}  // namespace hashproof
