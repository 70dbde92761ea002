#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"
#include "../../../tables/static/dictionary.hpp"
#include "chart.hpp"
#include "pages.hpp"

namespace hashproof::interface {
namespace {

constexpr std::size_t most_functions = 40;
constexpr std::size_t most_keys = 24;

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

/// Draws the slots in lines of a dozen, and returns the y below them.
double draw_inner(Canvas& canvas, const fks::Dictionary& dictionary, const fks::Bucket& bucket,
                  Box box) {
  constexpr std::size_t in_line = 12;
  constexpr std::size_t most_slots = 20 * in_line;
  const double left = box.x;
  const std::size_t shown = std::min<std::size_t>(bucket.slots, most_slots);
  const std::string function = bucket.slots == 1 ? "" : describe(bucket.function());
  canvas.text(
      {left + (box.width * static_cast<double>(std::min(shown, in_line))) + 10, box.middle().y},
      function + (shown < bucket.slots ? fmt::format("; {} of {} slots", shown, bucket.slots) : ""),
      "code faint");
  for (std::size_t i = 0; i < shown; ++i, box.x += box.width) {
    if (i > 0 && i % in_line == 0) box = {left, box.bottom(), box.width, box.height};
    const std::uint32_t index = dictionary.table().slots[bucket.first_slot + i];
    const bool is_empty = index == fks::empty_slot;
    const std::string key = is_empty ? "" : dictionary.keys()[index].to_string();
    canvas.cell(
        box, text::shortened(key, 10), is_empty ? "" : "read",
        fmt::format("slot {}{}", bucket.first_slot + i, is_empty ? " is empty" : ": " + key));
  }
  return box.bottom();
}

/// Also past the range of a double.
double logarithm_of(const Integer& value) {
  const std::size_t dropped = std::max<std::size_t>(bit_length(value), 64) - 64;
  return std::log2(approximate(value >> dropped)) + static_cast<double>(dropped);
}

std::string dictionary_caption(const fks::Dictionary& dictionary) {
  const fks::Table& table = dictionary.table();
  std::string caption = fmt::format(
      "The outer function picks a bucket, and the bucket's own function a slot of its inner table. "
      "p is {}, and x is the key{}{}.",
      from_uint128(table.p).to_string(),
      dictionary.kind() == fks::KeyKind::Text     ? "'s fingerprint"
      : dictionary.kind() == fks::KeyKind::Signed ? " mod 2^64"
                                                  : "",
      table.reduction ? " after the reduction" : "");
  const auto placed = table.slots.size() -
                      static_cast<std::size_t>(std::ranges::count(table.slots, fks::empty_slot));
  if (placed < table.keys.size())
    caption += fmt::format(" It does not show {} without a slot.",
                           text::counted(table.keys.size() - placed, "key"));
  return caption;
}

}  // namespace

std::string describe(const fks::Function& function) {
  const std::string offset = function.b == 0 ? "" : fmt::format(" + {}", function.b);
  return fmt::format("({}*x{}) mod p mod {}", function.a, offset, function.m);
}

Page dictionary_page(const fks::Dictionary& dictionary) {
  constexpr std::size_t most_buckets = 64;
  const fks::Table& table = dictionary.table();
  const std::vector<std::uint32_t> sizes = table.bucket_sizes();
  double width = 34;
  for (const Key& key : dictionary.keys())
    width = std::max(width, width_of(text::shortened(key.to_string(), 10)) + 12);
  Canvas canvas("Both levels of the table");
  canvas.text({10, 14}, "outer: " + describe(table.outer), "code strong");
  canvas.text({60, 38}, "bucket", "end faint");
  canvas.text({88, 38}, "keys", "middle faint");
  canvas.text({150, 38}, "inner table", "faint");
  double y = 50;
  const std::size_t shown = std::min(table.buckets.size(), most_buckets);
  for (std::size_t at = 0; at < shown; ++at) {
    double bottom = y + 30;
    if (table.buckets[at].slots > 0) {
      canvas.arrow({108, y + 15}, {150, y + 15}, 0, "link");
      bottom = draw_inner(canvas, dictionary, table.buckets[at], {150, y + 3, width, 24}) + 3;
    }
    canvas.text({60, y + 15}, std::to_string(at), "code end faint");
    canvas.cell({68, y, 40, bottom - y}, std::to_string(sizes[at]), sizes[at] > 1 ? "moved" : "");
    y = bottom;
  }
  if (shown < table.buckets.size())
    canvas.text({68, y + 14}, fmt::format("and {} more buckets", table.buckets.size() - shown),
                "faint");
  return {canvas.figure(), dictionary_caption(dictionary)};
}

Page unseparated_page(const Family& family, const PerfectReport& report) {
  if (!report.witness || report.witness->keys.size() > most_keys) return {};
  Texts keys;
  for (const Key& key : report.witness->keys) keys.push_back(text::shortened(key.to_string(), 20));
  Texts functions;
  std::vector<Texts> rows;
  while (rows.size() < std::min(family.function_count(), Integer(most_functions))) {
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
  Texts keys;
  while (keys.size() < std::min(all[0].items().size(), most_keys))
    keys.push_back(std::to_string(keys.size()));
  Texts functions;
  std::vector<Texts> rows;
  while (rows.size() < std::min(all.size(), most_functions)) {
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
