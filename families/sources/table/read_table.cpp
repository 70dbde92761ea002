#include "read_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

#include "../../numbers/arithmetic.hpp"
#include "../../text/numeral.hpp"
#include "../../text/wording.hpp"
#include "layout.hpp"

namespace hashproof {
namespace {

using text::option;
using text::Refusal;
using Labels = std::vector<Grid::Label>;

std::vector<Key> read_keys(const Labels& labels, std::string_view noun, const std::string& origin) {
  std::vector<Key> keys;
  std::unordered_map<std::string, std::size_t> positions;
  for (const Grid::Label& label : labels) {
    if (label.text.empty()) {
      throw Refusal(fmt::format("{}, {} {}: the key is missing", origin, noun, label.position),
                    "Give every key a number or a word.");
    }
    const WholeNumber cell = read_whole(label.text);
    keys.push_back(cell.number ? Key{*cell.number} : Key{label.text});
    const auto [first, is_new] = positions.emplace(identity(keys.back()), label.position);
    if (is_new) continue;
    throw Refusal(fmt::format("{0}, {1} {2}: the key {3} is already in {1} {4}", origin, noun,
                              label.position, text::in_quotes(label.text), first->second),
                  "List each key once. If these are not the keys, pass " + option("no-labels") +
                      ", or pass or drop " + option("transpose") + ".");
  }
  return keys;
}

/// Where the file has no words for them, keys count from 0 and functions are h1, h2 and so on.
void fill_in_labels(Labels& keys, Labels& functions) {
  for (std::size_t i = 0; i < keys.size(); ++i) {
    if (keys[i].text.empty()) keys[i].text = std::to_string(i);
  }
  for (std::size_t i = 0; i < functions.size(); ++i) {
    if (functions[i].text.empty() || read_whole(functions[i].text).number)
      functions[i].text = fmt::format("h{}", i + 1);
  }
}

void choose_buckets(const Grid& grid, const std::string& origin, const ReadOptions& options,
                    TableSource::Table& table, text::Warnings& warnings) {
  const auto [lowest, highest] = std::ranges::minmax_element(grid.cells);
  const auto refusal = [&](auto cell, const std::string& cause, const text::Phrase& cure) {
    const auto at = static_cast<std::size_t>(cell - grid.cells.begin());
    return Refusal(
        fmt::format("{}, {}: {} {}", origin,
                    grid.place(at / grid.columns.size(), at % grid.columns.size()), *cell, cause),
        cure);
  };
  table.first_bucket = options.buckets ? 0 : *lowest;
  table.buckets = options.buckets.value_or(Integer(*highest) - *lowest + 1);
  if (options.buckets && *lowest > 0 && table.buckets == *highest) {
    table.first_bucket = 1;
    warnings.add(fmt::format("the buckets of {} are taken to be 1..{}", origin, *highest), {},
                 fmt::format("For 0..{} pass ", *highest) +
                     option("buckets", (table.buckets + 1).to_string()) + ".");
  }
  const Integer last = table.first_bucket + table.buckets - 1;
  const auto outside = std::ranges::find_if(
      grid.cells, [&](std::int64_t cell) { return table.first_bucket > cell || last < cell; });
  if (outside != grid.cells.end()) {
    throw refusal(outside, fmt::format("is outside the buckets 0..{}", abbreviate(last)),
                  "Correct it, or change " + option("buckets") + ".");
  }
  if (Integer(*highest) - table.first_bucket > UINT32_MAX) {
    throw refusal(highest, "is past the limit of 2^32 buckets in use for a table",
                  "Number the buckets from 0 without gaps.")
        .as(text::Fault::PastLimit);
  }
}

}  // namespace

std::shared_ptr<const TableSource> read_table(std::string_view content, const std::string& origin,
                                              const ReadOptions& options, text::Warnings warnings) {
  Grid grid = read_grid(content, origin, options.labels);
  const bool turned = functions_are_columns(grid, origin, options, warnings);
  if (!grid.has_labels)
    fill_in_labels(turned ? grid.rows : grid.columns, turned ? grid.columns : grid.rows);

  TableSource::Table table;
  table.keys = read_keys(turned ? grid.rows : grid.columns, turned ? "row" : "column", origin);
  for (const Grid::Label& label : turned ? grid.columns : grid.rows) {
    table.function_names.push_back(label.text.empty() ? fmt::format("row {}", label.position)
                                                      : label.text);
  }
  choose_buckets(grid, origin, options, table, warnings);

  const std::uint64_t first = wrap64(table.first_bucket);
  const std::size_t rows = grid.rows.size();
  const std::size_t columns = grid.columns.size();
  table.codes.resize(grid.cells.size());
  for (std::size_t row = 0; row < rows; ++row) {
    for (std::size_t column = 0; column < columns; ++column) {
      const auto cell = static_cast<std::uint64_t>(grid.cells[(row * columns) + column]);
      table.codes[turned ? (row * columns) + column : (column * rows) + row] =
          static_cast<std::uint32_t>(cell - first);
    }
  }
  return std::make_shared<const TableSource>(std::move(table), warnings);
}

}  // namespace hashproof
