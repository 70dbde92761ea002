#include "field.hpp"

#include <fmt/core.h>

#include <stdexcept>

#include "../../families/numbers/arithmetic.hpp"
#include "../../families/text/unicode.hpp"
#include "../../families/text/wording.hpp"

namespace hashproof::verify {
namespace {

/// Longer than any that a command writes. Reading a number takes the square of its length.
constexpr std::size_t most_digits = 100'000;

std::optional<Integer> whole_number(std::string_view text) {
  return text.size() > most_digits ? std::nullopt : Integer::parse(text);
}

}  // namespace

text::Refusal no_report(const std::string& origin, const std::string& cause) {
  return {origin + " is no report: " + cause,
          "Give a file that check, stress or perfect wrote with " + text::option("json") + "."};
}

text::Refusal Field::refusal(const std::string& fault) const {
  return no_report(*origin_, (path_.empty() ? "it " : "its field " + path_ + " ") + fault);
}

Json read_json(std::string_view text, const std::string& origin) try {
  return Json::parse(text);
} catch (const std::invalid_argument& fault) {
  throw no_report(origin, fault.what());
}

Field Field::part(const Json& child, const std::string& step, std::string_view name) const {
  Field field(child, *origin_);
  field.path_ = path_ + (path_.empty() || is_list() ? "" : ".") + step;
  field.name_ = name;
  child.is_read_ = true;
  return field;
}

bool Field::has(std::string_view name) const { return !(*node_)[name].is_null(); }

Field Field::operator[](std::string_view name) const {
  if (!node_->is<Json::Object>()) throw refusal("is not an object");
  if (!has(name)) throw refusal("lacks " + text::in_quotes(name));
  return part((*node_)[name], std::string(name), name);
}

std::vector<Field> Field::items() const {
  if (!is_list()) throw refusal("is not a list");
  std::vector<Field> fields;
  fields.reserve(node_->items().size());
  for (const Json& item : node_->items())
    fields.push_back(part(item, fmt::format("[{}]", fields.size())));
  return fields;
}

std::vector<Field> Field::members() const {
  if (!node_->is<Json::Object>()) throw refusal("is not an object");
  std::vector<Field> fields;
  fields.reserve(node_->fields().size());
  for (const auto& [name, child] : node_->fields())
    fields.push_back(part(child, text::shortened(name), name));
  return fields;
}

const std::string& Field::text() const {
  static const std::string yes = "true";
  static const std::string no = "false";
  if (node_->is<bool>()) return node_->is_true() ? yes : no;
  if (node_->is<std::string>() || node_->is<Json::Number>()) return node_->text();
  throw refusal("is not a text or a number");
}

std::vector<std::string> Field::texts() const { return mapped(items(), &Field::text); }

bool Field::flag() const {
  if (text() != "true" && text() != "false") throw refusal("is neither true nor false");
  return text() == "true";
}

Integer Field::integer() const {
  if (const auto number = whole_number(text())) return *number;
  throw refusal("is not a whole number, but " + text::in_quotes(text()));
}

Rational Field::fraction() const {
  const std::string_view all = text();
  const std::size_t slash = all.find('/');
  const auto top = whole_number(all.substr(0, slash));
  const auto bottom = whole_number(slash == std::string_view::npos ? "1" : all.substr(slash + 1));
  if (top && bottom && *bottom > 0) return {*top, *bottom};
  throw refusal("is not a fraction, but " + text::in_quotes(all));
}

std::uint64_t Field::number(std::uint64_t least, std::uint64_t most) const {
  const Integer value = integer();
  if (value >= least && value <= most) return wrap64(value);
  throw refusal(fmt::format("is not from {} to {}, but {}", least, most, abbreviate(value)));
}

std::vector<std::string> Field::unread() const {
  std::vector<std::string> paths;
  for (const auto& [name, child] : node_->fields()) {
    const bool was_read = child.is_read_;
    if (child.is_null() || (was_read && child.fields().empty())) continue;
    const Field field = part(child, text::shortened(name));
    const std::vector<std::string> more = was_read ? field.unread() : std::vector{field.path_};
    paths.insert(paths.end(), more.begin(), more.end());
  }
  return paths;
}

}  // namespace hashproof::verify
