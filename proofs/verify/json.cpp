#include "json.hpp"

#include <algorithm>
#include <charconv>
#include <nlohmann/json.hpp>
#include <stdexcept>

#include "../../families/limits.hpp"
#include "../../families/text/unicode.hpp"
#include "../../families/text/wording.hpp"

namespace hashproof {
namespace {

using LibraryJson = nlohmann::ordered_json;

/// A table has millions of small whole numbers, for which a parser is slow to start.
LibraryJson converted_number(const std::string& digits) {
  std::int64_t whole = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), whole);
  return error == std::errc() && *end == '\0' ? LibraryJson(whole) : LibraryJson::parse(digits);
}

LibraryJson converted(const Json& json) {
  if (json.is<std::string>()) return json.text();
  if (json.is<Json::Number>()) return converted_number(json.text());
  if (json.is<bool>()) return json.is_true();
  if (json.is_null()) return nullptr;
  if (json.is<Json::Array>()) {
    LibraryJson items = LibraryJson::array();
    for (const Json& item : json.items()) items.push_back(converted(item));
    return items;
  }
  // Appending skips the search for a repeated name, which is quadratic in a large object.
  LibraryJson::object_t fields;
  fields.reserve(json.fields().size());
  for (const auto& [name, field] : json.fields()) fields.emplace_back(name, converted(field));
  return fields;
}

/// Builds the tree from the parser's events, so that a long number keeps its digits.
class TreeBuilder : public LibraryJson::json_sax_t {
 public:
  Json take_root() { return std::move(open_[0].items[0]); }

  bool null() override { return add({}); }
  bool boolean(bool value) override { return add(value); }
  bool number_integer(number_integer_t value) override { return add(Json::number(value)); }
  bool number_unsigned(number_unsigned_t value) override { return add(Json::number(value)); }
  bool number_float(number_float_t /*value*/, const string_t& digits) override {
    return add(Json::Number{digits});
  }
  bool string(string_t& value) override { return add(value); }
  bool binary(binary_t& /*value*/) override { return false; }
  bool key(string_t& name) override {
    open_.back().fields.emplace_back(name, Json());
    return true;
  }
  bool start_array(std::size_t /*size*/) override { return open(); }
  bool start_object(std::size_t /*size*/) override { return open(); }
  bool end_array() override { return close(std::move(open_.back().items)); }

  bool end_object() override {
    std::vector<std::string_view> names;
    for (const auto& [name, field] : open_.back().fields) names.emplace_back(name);
    std::ranges::sort(names);
    if (const auto repeat = std::ranges::adjacent_find(names); repeat != names.end())
      throw std::invalid_argument("it has the field " + text::in_quotes(*repeat) + " twice");
    return close(std::move(open_.back().fields));
  }

  bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                   const LibraryJson::exception& error) override {
    constexpr std::size_t longest = 160;
    const std::string_view message = error.what();
    throw std::invalid_argument("it is not JSON: " +
                                text::shortened(message.substr(message.find("] ") + 2), longest));
  }

 private:
  /// A list or an object that has begun.
  struct Open {
    Json::Array items;
    Json::Object fields;
  };

  bool add(Json value) {
    // The largest table that `perfect build` makes has 17 million.
    constexpr std::size_t most_values = 20'000'000;
    if (++values_ > most_values)
      throw std::invalid_argument("it is past the limit of 20 million values");
    Open& parent = open_.back();
    (parent.fields.empty() ? parent.items.emplace_back() : parent.fields.back().second) =
        std::move(value);
    return true;
  }

  bool open() {
    // A key may be nested as deeply as a formula, inside a few levels of the report.
    if (open_.size() > limits::nesting + 8) throw std::invalid_argument("it is nested too deeply");
    open_.emplace_back();
    return true;
  }

  bool close(Json done) {
    open_.pop_back();
    return add(std::move(done));
  }

  /// The first is a list that takes the root.
  std::vector<Open> open_ = std::vector<Open>(1);
  std::size_t values_ = 0;
};

template <class Kind>
const Kind& held_or_empty(const auto& variant) {
  static const Kind empty{};
  const Kind* held = std::get_if<Kind>(&variant);
  return held != nullptr ? *held : empty;
}

}  // namespace

Json::Json(const Key& key) {
  const auto* entries = std::get_if<std::vector<Key>>(&key.value);
  *this = entries != nullptr ? Json(*entries) : Json(key.to_string());
}

Json Json::real(double number) { return Number{LibraryJson(number).dump()}; }

Json Json::report(Object fields) {
  fields.emplace(fields.begin(), "schema", number(schema));
  return fields;
}

Json Json::parse(std::string_view text) {
  TreeBuilder builder;
  LibraryJson::sax_parse(text, &builder);
  return builder.take_root();
}

Json& Json::add(std::string name, Json value) {
  std::get<Object>(value_).emplace_back(std::move(name), std::move(value));
  return *this;
}

Json& Json::add_all(Json object) {
  for (auto& [name, field] : std::get<Object>(object.value_))
    add(std::move(name), std::move(field));
  return *this;
}

const Json& Json::operator[](std::string_view name) const {
  static const Json nothing;
  const auto field = std::ranges::find(fields(), name, &Object::value_type::first);
  return field != fields().end() ? field->second : nothing;
}

bool Json::is_true() const { return held_or_empty<bool>(value_); }
const Json::Array& Json::items() const { return held_or_empty<Array>(value_); }
const Json::Object& Json::fields() const { return held_or_empty<Object>(value_); }

const std::string& Json::text() const {
  return is<Number>() ? std::get<Number>(value_).digits : held_or_empty<std::string>(value_);
}

std::string Json::to_line() const {
  return converted(*this).dump(-1, ' ', false, LibraryJson::error_handler_t::replace);
}

std::string Json::to_string() const {
  return converted(*this).dump(2, ' ', false, LibraryJson::error_handler_t::replace);
}

}  // namespace hashproof
