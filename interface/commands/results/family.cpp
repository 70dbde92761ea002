#include "family.hpp"

#include <fmt/core.h>

#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/sources/formula_source.hpp"
#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"
#include "../../../properties/of_families/statistics/one_function.hpp"
#include "../../render/text.hpp"
#include "../options/code.hpp"

namespace hashproof::interface {
namespace {

/// The top left corner of a table.
std::string table_excerpt(const Family& family) {
  constexpr int shown = 12;
  constexpr std::size_t cell_width = 20;
  const Integer keys = std::min(family.key_count(), Integer(shown));
  Rows rows = {{"keys:"}};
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

Json::Array add_fields(const Source& source, Document& out) {
  Json::Array all;
  for (const FiniteField& field : source.fields()) {
    out.field("field", field.description());
    all.emplace_back(Json::Object{{"order", field.order()}, {"polynomial", field.modulus_text()}});
  }
  return all;
}

/// As in "0 is -1, 1 is 1".
std::string numbered_values(const formula::Domain& values) {
  if (const auto* vectors = values.as<formula::Domain::Vectors>()) {
    return fmt::format("vectors of length {}, each numbered by reading it as digits in base {}",
                       vectors->longest, abbreviate(vectors->parts[0].size()));
  }
  constexpr int shown = 3;
  const auto numbered = [&](const Integer& bucket) {
    return abbreviate(bucket) + " is " + abbreviate(values.at(bucket).whole());
  };
  std::vector<std::string> parts;
  for (Integer bucket = 0; bucket < shown && bucket + 1 < values.size(); bucket += 1)
    parts.push_back(numbered(bucket));
  if (values.size() > shown + 1) parts.back() = "...";
  parts.push_back(numbered(values.size() - 1));
  return text::joined(parts);
}

}  // namespace

Json add_family(const Family& family, Document& out) {
  const Shape& shape = family.source().shape();
  out.field("family", family.source().is_table() ? table_excerpt(family) : family.text());
  const Json code = add_code(formula::code_of(family.source()), out);
  const auto size = [](const Integer& count, std::string_view noun, bool is_exact) {
    return (is_exact ? "" : "at most ") + text::counted(count, noun);
  };
  const Json::Array fields = add_fields(family.source(), out);
  out.field("size",
            fmt::format("{}, {} ({}..{}), {}", size(shape.keys, "key", shape.are_keys_counted),
                        text::counted(shape.buckets, "bucket"), abbreviate(shape.first_bucket),
                        abbreviate(shape.last_bucket()),
                        size(shape.functions, "function", shape.are_functions_counted)));
  if (shape.values) out.field("buckets", numbered_values(*shape.values));
  Json json = Json::Object{
      {"family", family.text()},
      {"family_format", family.source().is_table() ? "table" : "formula"},
      {shape.are_keys_counted ? "keys" : "keys_at_most", family.key_count()},
      {"buckets", family.bucket_count()},
      {"first_bucket", family.first_bucket()},
      {shape.are_functions_counted ? "functions" : "functions_at_most", family.function_count()}};
  if (!fields.empty()) json.add("fields", fields);
  return json.add_all(code);
}

Json add_function(const Family& family, const statistics::OneFunction& function, std::uint64_t seed,
                  Document& out) {
  Json json = Json::Object{{"function", function.name()}, {"seed", Integer(seed)}};
  json.add_all(add_family(family, out));
  if (family.function_count() > 1) out.field("function", function.name() + ", drawn with the seed");
  return json;
}

}  // namespace hashproof::interface
