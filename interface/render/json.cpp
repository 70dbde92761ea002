#include "json.hpp"

#include <algorithm>

#include "../../families/text/unicode.hpp"

namespace hashproof::interface {
namespace {

Json text_or_null(const text::Phrase& words) {
  return words.empty() ? Json() : Json(words.to_string());
}

Json place_json(const text::Place& place) {
  if (!place.document) return {};
  const std::string_view before = std::string_view(place.document->content).substr(0, place.begin);
  std::size_t column = 1;
  for (std::size_t at = before.rfind('\n') + 1; at < before.size(); ++column)
    text::next_character(before, at);
  return Json::Object{{"origin", text_or_null(place.document->origin)},
                      {"line", Json::number(std::ranges::count(before, '\n') + 1)},
                      {"column", Json::number(column)},
                      {"text", place.text()}};
}

}  // namespace

std::string json_of(Document document) {
  Json json = Json::report({{"command", text_or_null(document.command)}});
  json.add_all(std::move(document.data));
  if (const auto& error = document.error) {
    json.add("error", Json::Object{{"cause", error->cause.to_string()},
                                   {"place", place_json(error->place)},
                                   {"cure", text_or_null(error->cure)},
                                   {"option", text_or_null(error->option)}});
  }
  return json.add("warnings", document.warnings).to_string() + "\n";
}

}  // namespace hashproof::interface
