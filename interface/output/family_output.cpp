#include "family_output.hpp"

#include <fmt/core.h>

#include "../../families/numbers/arithmetic.hpp"
#include "../../families/sources/source.hpp"
#include "../../families/text/unicode.hpp"
#include "../../families/text/wording.hpp"

namespace hashproof::cli {
namespace {

/// The top left corner of a table.
std::string table_excerpt(const Family& family) {
  constexpr int shown = 12;
  constexpr std::size_t cell_width = 20;
  const Integer keys = std::min(family.key_count(), Integer(shown));
  std::vector<std::vector<std::string>> rows = {{"keys:"}};
  for (Integer key = 0; key < keys; key += 1)
    rows[0].push_back(text::shortened(family.key(key).to_string(), cell_width));
  if (keys < family.key_count()) rows[0].emplace_back("...");
  for (Integer function = 0; function < std::min(family.function_count(), Integer(shown));
       function += 1) {
    rows.push_back({text::shortened(family.function_name(function), cell_width)});
    for (Integer key = 0; key < keys; key += 1)
      rows.back().push_back(family.value(key, function).to_string());
  }
  if (family.function_count() > shown) rows.push_back({"..."});
  return aligned(rows);
}

}  // namespace

void print_family(const Family& family, Console& console) {
  const Shape& shape = family.source().shape();
  console.field("family", family.source().is_table() ? table_excerpt(family) : family.text());
  const auto size = [](const Integer& count, std::string_view noun, bool is_exact) {
    return (is_exact ? "" : "at most ") + text::counted(count, noun);
  };
  console.field("size",
                fmt::format("{}, {} ({}..{}), {}", size(shape.keys, "key", shape.are_keys_counted),
                            text::counted(shape.buckets, "bucket"), abbreviate(shape.first_bucket),
                            abbreviate(shape.last_bucket()),
                            size(shape.functions, "function", shape.are_functions_counted)));
}

void add_family(const Family& family, Json& report) {
  const Shape& shape = family.source().shape();
  report.add("family", family.text())
      .add("family_format", family.source().is_table() ? "table" : "formula")
      .add(shape.are_keys_counted ? "keys" : "keys_at_most", family.key_count())
      .add("buckets", family.bucket_count())
      .add("first_bucket", family.first_bucket())
      .add(shape.are_functions_counted ? "functions" : "functions_at_most",
           family.function_count());
}

}  // namespace hashproof::cli
