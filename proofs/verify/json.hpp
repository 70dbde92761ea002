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

namespace hashproof {

namespace verify {
class Field;
}

/// A report, as commands write it and `verify` reads it. Exact numbers become strings, since many
/// readers round long numbers. Only json.cpp includes nlohmann/json, which is slow to compile.
class Json {
 public:
  /// The version of the format, which a report has in its field "schema".
  static constexpr int schema = 1;

  using Array = std::vector<Json>;
  using Object = std::vector<std::pair<std::string, Json>>;
  /// Kept as text, so that a long one that was read loses no digit.
  struct Number {
    std::string digits;
  };

  Json() = default;
  template <std::same_as<bool> Flag>
  Json(Flag flag) : value_(flag) {}
  Json(Number number) : value_(std::move(number)) {}
  Json(std::string text) : value_(std::move(text)) {}
  Json(std::string_view text) : value_(std::string(text)) {}
  Json(const char* text) : value_(std::string(text)) {}
  Json(const Integer& number) : value_(number.to_string()) {}
  Json(const Rational& number) : value_(number.to_string()) {}
  Json(const Key& key);
  Json(Object fields) : value_(std::move(fields)) {}
  Json(Array items) : value_(std::move(items)) {}
  template <class Item>
  Json(const std::vector<Item>& items) : value_(Array(items.begin(), items.end())) {}

  /// A JSON number, for positions and measurements.
  static Json number(std::integral auto number) { return Number{std::to_string(number)}; }
  static Json real(double number);

  /// An object whose first field is the version of the format.
  static Json report(Object fields);

  /// Throws std::invalid_argument, with a cause such as "it is nested too deeply". It refuses a
  /// name that is repeated in an object, which readers would disagree about.
  static Json parse(std::string_view text);

  /// These append one field, or all those of another object. Requires: this is an object.
  Json& add(std::string name, Json value);
  Json& add_all(Json object);

  /// `Kind` is bool, Number, std::string, Array or Object.
  template <class Kind>
  bool is() const {
    return std::holds_alternative<Kind>(value_);
  }
  bool is_null() const { return is<std::nullptr_t>(); }
  bool is_true() const;

  /// A field of an object, or null. The other readers too give nothing for another kind.
  const Json& operator[](std::string_view name) const;
  const Array& items() const;
  const Object& fields() const;
  /// A string, or a number in decimal.
  const std::string& text() const;

  /// Indented, and on one line.
  std::string to_string() const;
  std::string to_line() const;

 private:
  friend class verify::Field;

  std::variant<std::nullptr_t, bool, Number, std::string, Array, Object> value_;
  /// Whether the verifier has looked at it.
  mutable bool is_read_ = false;
};

}  // namespace hashproof
