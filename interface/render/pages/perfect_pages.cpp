#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"
#include "chart.hpp"
#include "pages.hpp"

namespace hashproof::interface {
namespace {

constexpr std::size_t most_keys = 256;

/// For a grid of so many keys.
std::size_t most_functions(std::size_t keys) { return 8192 / std::max<std::size_t>(keys, 16); }

using Texts = std::vector<std::string>;

/// A row of values for each function. With `marks_repeats`, those that a row has twice stand out.
Json value_grid(const std::string& title, const Texts& keys, const Texts& functions,
                const std::vector<Texts>& rows, bool marks_repeats) {
  const auto widest = [](const Texts& texts, double least) {
    for (const std::string& text : texts) least = std::max(least, width_of(text) + 14);
    return least;
  };
  double width = widest(keys, 30);
  for (const Texts& row : rows) width = widest(row, width);
  const double left = widest(functions, 44) + 8;
  Canvas canvas(title);
  canvas.text({left - 8, 16}, "key", "end faint");
  for (std::size_t key = 0; key < keys.size(); ++key)
    canvas.text({left + (width * (static_cast<double>(key) + 0.5)), 16}, keys[key],
                "code middle strong");
  Box box = {left, 30, width, 26};
  for (std::size_t function = 0; function < rows.size(); ++function, box.y += box.height) {
    box.x = left;
    canvas.text({left - 8, box.middle().y}, functions[function], "code end");
    for (const std::string& value : rows[function]) {
      canvas.cell(box, value,
                  marks_repeats && std::ranges::count(rows[function], value) > 1 ? "clash" : "");
      box.x += width;
    }
  }
  return canvas.figure();
}

/// Also past the range of a double.
double logarithm_of(const Integer& value) {
  const std::size_t dropped = std::max<std::size_t>(bit_length(value), 64) - 64;
  return std::log2(approximate(value >> dropped)) + static_cast<double>(dropped);
}

}  // namespace

Page unseparated_page(const Family& family, const PerfectReport& report) {
  if (!report.witness || report.witness->keys.size() > most_keys) return {};
  Texts keys;
  for (const Key& key : report.witness->keys) keys.push_back(text::shortened(key.to_string(), 20));
  Texts functions;
  std::vector<Texts> rows;
  while (rows.size() < std::min(family.function_count(), Integer(most_functions(keys.size())))) {
    const Integer function = rows.size();
    functions.push_back(text::shortened(family.function_name(function), 40));
    Texts& row = rows.emplace_back();
    for (const Integer& key : report.witness->indices)
      row.push_back(family.value(key, function).to_string());
  }
  return {
      value_grid("The buckets of the witness", keys, functions, rows, true),
      fmt::format("The buckets of the witness under {}. Each row has a collision, which is marked.",
                  rows.size() < family.function_count()
                      ? fmt::format("the first {} functions", rows.size())
                      : "every function")};
}

Page bounds_page(const Json& report) {
  std::vector<Bar> bars;
  double longest = 0;
  for (const std::string side : {"lower", "upper"}) {
    for (const auto& [name, text] : report[side + "_bounds"].fields()) {
      const Integer value = *Integer::parse(text.text());
      bars.push_back({name, logarithm_of(value + 1),
                      (side == "lower" ? "at least " : "at most ") + abbreviate(value)});
      longest = std::max(longest, bars.back().value);
    }
  }
  return {bar_chart("Bounds on the number of functions", bars, longest),
          "The scale is logarithmic."};
}

Page rows_page(const Json& report) {
  const Json::Array& all = report["rows"].items();
  if (all.empty()) return {};
  const Texts keys = text::texts(first_indices(std::min(all[0].items().size(), most_keys)));
  Texts functions;
  std::vector<Texts> rows;
  while (rows.size() < std::min(all.size(), most_functions(keys.size()))) {
    const Json::Array& values = all[rows.size()].items();
    Texts& row = rows.emplace_back();
    while (row.size() < keys.size()) row.push_back(values[row.size()].text());
    functions.push_back(fmt::format("h{}", rows.size()));
  }
  const bool is_whole = rows.size() == all.size() && keys.size() == all[0].items().size();
  return {value_grid("The family", keys, functions, rows, false),
          is_whole ? "The bucket of each key under each function."
                   : "The buckets of the first keys under the first functions."};
}

}  // namespace hashproof::interface
