#include "json.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <stdexcept>

namespace hashproof::cli {
namespace {

constexpr std::int64_t schema = 1;

nlohmann::ordered_json converted(const Json& json) {
  return std::visit(
      []<class T>(const T& value) {
        nlohmann::ordered_json result;
        if constexpr (std::is_same_v<T, Json::Array>) {
          result = nlohmann::ordered_json::array();
          for (const Json& item : value) result.push_back(converted(item));
        } else if constexpr (std::is_same_v<T, Json::Object>) {
          // Appending skips the search for a repeated name, which is quadratic in a large object.
          nlohmann::ordered_json::object_t fields;
          fields.reserve(value.size());
          for (const auto& [name, field] : value) fields.emplace_back(name, converted(field));
          result = std::move(fields);
        } else {
          result = value;
        }
        return result;
      },
      json.value());
}

Json from_library(const nlohmann::ordered_json& json) {
  if (json.is_string()) return json.get<std::string>();
  if (json.is_boolean()) return json.get<bool>();
  if (json.is_number_integer()) return Json::number(json.get<std::int64_t>());
  if (json.is_number()) return Json::real(json.get<double>());
  if (json.is_array()) {
    Json::Array items;
    for (const auto& item : json) items.push_back(from_library(item));
    return items;
  }
  if (json.is_null()) return {};
  Json::Object fields;
  for (const auto& [name, field] : json.items()) fields.emplace_back(name, from_library(field));
  return fields;
}

template <class T>
const T& held_or_empty(const Json::Variant& value) {
  static const T empty{};
  const T* held = std::get_if<T>(&value);
  return held != nullptr ? *held : empty;
}

}  // namespace

Json Json::parse(std::string_view text) try {
  constexpr int deepest = 256;
  return from_library(nlohmann::ordered_json::parse(text, [](int depth, auto, auto&) {
    if (depth > deepest) throw std::invalid_argument("it is nested too deeply");
    return true;
  }));
} catch (const nlohmann::json::exception& error) {
  throw std::invalid_argument(error.what());
}

const Json& Json::operator[](std::string_view name) const {
  static const Json nothing;
  const auto field = std::ranges::find(fields(), name, &Object::value_type::first);
  return field != fields().end() ? field->second : nothing;
}

bool Json::is_true() const { return held_or_empty<bool>(value_); }
const Json::Array& Json::items() const { return held_or_empty<Array>(value_); }
const Json::Object& Json::fields() const { return held_or_empty<Object>(value_); }

std::string Json::text() const {
  const bool is_number =
      std::holds_alternative<std::int64_t>(value_) || std::holds_alternative<double>(value_);
  return is_number ? to_string() : held_or_empty<std::string>(value_);
}

Json::Json(const Key& key) {
  const auto* entries = std::get_if<std::vector<Key>>(&key.value);
  *this = entries != nullptr ? Json(*entries) : Json(key.to_string());
}

Json Json::number(std::int64_t number) {
  Json json;
  json.value_ = number;
  return json;
}

Json Json::real(double number) {
  Json json;
  json.value_ = number;
  return json;
}

Json Json::report(Object fields) {
  fields.emplace(fields.begin(), "schema", number(schema));
  return fields;
}

Json& Json::add(std::string name, Json value) {
  std::get<Object>(value_).emplace_back(std::move(name), std::move(value));
  return *this;
}

std::string Json::to_line() const {
  return converted(*this).dump(-1, ' ', false, nlohmann::ordered_json::error_handler_t::replace);
}

std::string Json::to_string() const {
  return converted(*this).dump(2, ' ', false, nlohmann::ordered_json::error_handler_t::replace);
}

}  // namespace hashproof::cli
