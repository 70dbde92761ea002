#pragma once

#include <concepts>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "../../families/key.hpp"
#include "../../families/rational.hpp"

namespace hashproof::cli {

/// A value for --json. Exact numbers become strings, since many readers round long numbers.
/// This stands between the commands and nlohmann/json, which is slow to compile.
class Json {
 public:
  using Array = std::vector<Json>;
  using Object = std::vector<std::pair<std::string, Json>>;
  using Variant =
      std::variant<std::nullptr_t, bool, std::int64_t, double, std::string, Array, Object>;

  Json() = default;
  template <std::same_as<bool> Flag>
  Json(Flag flag) : value_(flag) {}
  Json(std::string text) : value_(std::move(text)) {}
  Json(std::string_view text) : value_(std::string(text)) {}
  Json(const char* text) : value_(std::string(text)) {}
  Json(const Integer& number) : value_(number.to_string()) {}
  Json(const Rational& number) : value_(number.to_string()) {}
  Json(const Key& key);
  Json(Object fields) : value_(std::move(fields)) {}
  template <class Item>
  Json(const std::vector<Item>& items) : value_(Array(items.begin(), items.end())) {}

  /// A JSON number, for positions and measurements.
  static Json number(std::int64_t number);
  static Json real(double number);

  /// An object whose first field is the version of the format.
  static Json report(Object fields);

  /// Requires: this is an object.
  Json& add(std::string name, Json value);

  /// Throws std::invalid_argument for what is no JSON, or is nested deeper than any report.
  static Json parse(std::string_view text);

  /// A field of an object, or null. The other readers too give nothing for another type.
  const Json& operator[](std::string_view name) const;
  bool is_null() const { return value_.index() == 0; }
  bool is_true() const;
  const Array& items() const;
  const Object& fields() const;
  /// A string, or a number in decimal.
  std::string text() const;

  const Variant& value() const { return value_; }
  /// Indented, and on one line.
  std::string to_string() const;
  std::string to_line() const;

 private:
  Variant value_;
};

}  // namespace hashproof::cli
