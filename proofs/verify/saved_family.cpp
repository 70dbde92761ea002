#include "saved_family.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "../../families/numbers/arithmetic.hpp"
#include "../../families/sources/reading.hpp"
#include "../../families/sources/table/table_source.hpp"
#include "../../families/text/delimited.hpp"
#include "../../families/text/numeral.hpp"
#include "../../families/text/pieces.hpp"
#include "../../families/text/unicode.hpp"
#include "../../families/text/wording.hpp"
#include "named_code.hpp"

namespace hashproof::verify {
namespace {

Key table_key(const std::string& text) {
  const std::optional<Integer> number = read_whole(text).number;
  return number ? Key{*number} : Key{text};
}

/// A report's table always has a row for each function, so none of read_table()'s guesses apply.
SourcePointer saved_table(const Field& report) {
  const Field field = report["family"];
  const std::string content = "sep=,\n" + field.text();
  text::DelimitedReader reader(content, "its table");
  TableSource::Table table = {
      {}, {}, report["first_bucket"].integer(), report["buckets"].integer(), {}};
  text::Row row;
  std::set<std::string> seen;
  if (!reader.next(row) || row.cells.size() < 2) throw field.refusal("is a table without keys");
  for (std::size_t column = 1; column < row.cells.size(); ++column) {
    table.keys.push_back(table_key(row.cells[column]));
    if (!seen.insert(identity(table.keys.back())).second) wrong(field, "the table repeats a key");
  }
  std::vector<std::uint32_t> by_function;
  while (reader.next(row)) {
    if (row.cells.size() != table.keys.size() + 1) throw field.refusal("is a ragged table");
    table.function_names.push_back(row.cells[0]);
    for (std::size_t column = 1; column < row.cells.size(); ++column) {
      const std::optional<Integer> value = read_whole(row.cells[column]).number;
      if (!value) throw field.refusal("has the value " + text::in_quotes(row.cells[column]));
      const Integer code = *value - table.first_bucket;
      if (code < 0 || code >= table.buckets || code > UINT32_MAX)
        wrong(field,
              fmt::format("the table has the value {}, outside its buckets", abbreviate(*value)));
      by_function.push_back(static_cast<std::uint32_t>(wrap64(code)));
    }
  }
  if (by_function.empty()) throw field.refusal("is a table without functions");
  for (std::size_t key = 0; key < table.keys.size(); ++key) {
    for (std::size_t at = key; at < by_function.size(); at += table.keys.size())
      table.codes.push_back(by_function[at]);
  }
  return std::make_shared<const TableSource>(std::move(table), text::Warnings());
}

SourcePointer saved_formula(const Field& field, const ReadOptions& reading,
                            const Audit& audit) try {
  const double operations = std::min<double>(audit.work_left(), limits::operations);
  const Family family = read_formula({"", field.text()}, reading, {},
                                     formula::Work(static_cast<std::uint64_t>(operations)));
  return family.source().with_work_limit(audit.work_left());
} catch (const text::Refusal& refusal) {
  const text::Diagnostic& parts = refusal.parts();
  throw text::Refusal(field.refusal("is no family: " + parts.cause.to_string()).parts().cause,
                      parts.place, parts.cure);
}

void expect_size(const Field& report, const std::string& name, bool is_counted,
                 const Integer& size) {
  const std::string bounded = name + "_at_most";
  expect_presence(report, is_counted ? bounded : name, false,
                  is_counted ? "these can be counted" : "these are too many to count");
  expect(report[is_counted ? name : bounded], size, "the family");
}

Key saved_key(const Field& field, const Source& family) {
  if (!field.is_list()) {
    if (family.is_table()) return table_key(field.text());
    if (!read_whole(field.text()).number && field.text().size() < 1000) return {field.text()};
    return {field.integer()};
  }
  return {mapped(field.items(), [&](const Field& entry) { return saved_key(entry, family); })};
}

void expect_fields(const Field& report, const Source& family) {
  const std::vector<FiniteField> fields = family.fields();
  if (!report.has("fields") && fields.empty()) return;
  const std::vector<Field> saved = report["fields"].items();
  if (saved.size() != fields.size()) wrong(report["fields"], "the family has other fields");
  for (std::size_t i = 0; i < saved.size(); ++i) {
    expect(saved[i]["order"], fields[i].order(), "the family");
    if (saved[i]["polynomial"].text() != fields[i].modulus_text())
      wrong(saved[i]["polynomial"], "the family has " + fields[i].modulus_text());
  }
}

}  // namespace

SourcePointer saved_family(const Field& report, Audit& audit) {
  const std::string format =
      report.has("family_format") ? report["family_format"].text() : "formula";
  if (format != "table" && format != "formula") throw report["family_format"].refusal("is unknown");
  SourcePointer family =
      format == "table"
          ? saved_table(report)
          : saved_formula(report["family"], {.code = code_for(report, audit.request())}, audit);
  const Shape& shape = family->shape();
  expect_size(report, "keys", shape.are_keys_counted, shape.keys);
  expect_size(report, "functions", shape.are_functions_counted, shape.functions);
  expect(report["buckets"], shape.buckets, "the family");
  expect(report["first_bucket"], shape.first_bucket, "the family");
  expect_fields(report, *family);
  audit.checked(fmt::format(
      "the sizes, from the {}: {}, {}, {}", format, text::counted(shape.keys, "key"),
      text::counted(shape.buckets, "bucket"), text::counted(shape.functions, "function")));
  return family;
}

Family family_in(const Field& report, const std::shared_ptr<formula::Code>& code) try {
  if (report["family_format"].text() == "table") return Family(saved_table(report));
  return parse_family(report["family"].text(), {.code = code});
} catch (const Discrepancy& discrepancy) {
  throw report["family"].refusal("is damaged: " + discrepancy.text);
}

std::vector<Key> keys_in(const Field& keys, const Family& family) {
  return mapped(keys.items(),
                [&](const Field& field) { return saved_key(field, family.source()); });
}

Integer index_of(const Field& key, const Source& family) {
  const Key saved = saved_key(key, family);
  const std::optional<Integer> index = family.find_key(formula::Value::of_key(saved));
  // A word would otherwise pass for the vector of its code points.
  if (!index || identity(family.key(*index)) != identity(saved))
    wrong(key, text::shortened(saved.to_string()) + " is not a key of the family");
  return *index;
}

Indices indices_of(const Field& keys, const Source& family) {
  Indices indices;
  std::set<Integer> seen;
  for (const Field& field : keys.items()) {
    indices.push_back(index_of(field, family));
    if (!seen.insert(indices.back()).second) {
      wrong(field, fmt::format("the key {} is there twice",
                               text::shortened(family.key(indices.back()).to_string())));
    }
  }
  return indices;
}

Indices witness_indices(const Field& keys, const Source& family, const Integer& count) {
  Indices indices = indices_of(keys, family);
  if (count != indices.size()) {
    wrong(keys, fmt::format("the property is about {}, not {}", text::counted(count, "key"),
                            indices.size()));
  }
  if (!std::ranges::is_sorted(indices)) wrong(keys, "they are not in the family's order");
  return indices;
}

Integer plain_value(const Source& family, const Integer& key, const Integer& function) try {
  return family.value(key, function);
} catch (const InvalidInput& error) {
  throw Discrepancy{"family", "it has no verdict, since " + text::first_line(error.what())};
}

std::string keys_text(const Source& family, const Indices& indices) {
  const auto key_text = [&](const Integer& index) {
    return text::shortened(family.key(index).to_string());
  };
  return text::listed_first(text::texts(indices, key_text), 10);
}

}  // namespace hashproof::verify
