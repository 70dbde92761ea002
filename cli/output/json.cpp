#include "json.hpp"

#include <nlohmann/json.hpp>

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

}  // namespace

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

std::string Json::to_string() const {
  return converted(*this).dump(2, ' ', false, nlohmann::ordered_json::error_handler_t::replace);
}

}  // namespace hashproof::cli
