#include "diagnostic.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string_view>

#include "unicode.hpp"

namespace hashproof::text {
namespace {

constexpr std::size_t context_characters = 70;
constexpr std::size_t max_warnings = 10;

std::string last_characters(std::string_view text) {
  if (text.size() <= context_characters) return std::string(text);
  std::size_t at = 0;
  while (text.size() - at > context_characters) next_character(text, at);
  return "..." + std::string(text.substr(at));
}

std::string excerpt(const Place& place) {
  const std::string_view content = place.document->content;
  const std::string_view earlier = content.substr(0, place.begin);
  const std::size_t line_begin = earlier.find_last_of("\r\n") + 1;  // npos + 1 is 0
  const std::size_t line_end = std::min(content.find_first_of("\r\n", place.begin), content.size());
  const std::size_t end = std::min(place.end, line_end);

  const std::string before = printable(last_characters(earlier.substr(line_begin)));
  const std::string marked =
      printable(shortened(content.substr(place.begin, end - place.begin), context_characters));
  const std::string after =
      printable(shortened(content.substr(end, line_end - end), context_characters));

  std::string heading = place.document->origin;
  if (content.find('\n') != std::string_view::npos) {
    heading += fmt::format("{}line {}", heading.empty() ? "" : ", ",
                           std::ranges::count(earlier, '\n') + 1);
  }
  return fmt::format("{}\n    {}{}{}\n    {}{}", heading.empty() ? "" : "\n  in " + heading + ":",
                     before, marked, after, std::string(display_width(before), ' '),
                     std::string(std::max<std::size_t>(display_width(marked), 1), '^'));
}

}  // namespace

std::string Diagnostic::to_string() const {
  return cause + (place.document ? excerpt(place) : "") + (cure.empty() ? "" : "\n  " + cure);
}

Refusal::Refusal(Diagnostic parts)
    : InvalidInput(parts.to_string()),
      parts_(std::make_shared<const Diagnostic>(std::move(parts))) {}

Refusal::Refusal(std::string cause, Place place, std::string cure)
    : Refusal(Diagnostic{std::move(cause), std::move(place), std::move(cure)}) {}

Refusal Refusal::at(const Place& place) const {
  if (parts_->place.document) return *this;
  return Refusal(Diagnostic{parts_->cause, place, parts_->cure, parts_->fault});
}

Refusal Refusal::given(const std::string& circumstances) const {
  return Refusal(
      Diagnostic{parts_->cause + ", " + circumstances, parts_->place, parts_->cure, parts_->fault});
}

Refusal Refusal::as(Fault fault) const {
  if (parts_->fault != Fault::Invalid) return *this;
  return Refusal(Diagnostic{parts_->cause, parts_->place, parts_->cure, fault});
}

Refusal two_readings(const Place& place, const std::string& one, const std::string& other) {
  return {"this has two readings", place,
          fmt::format("Write the one that you mean:\n    {}\n    {}", one, other)};
}

void Warnings::add(std::string cause, Place place, std::string cure) {
  if (messages_.size() < max_warnings) {
    messages_.push_back(
        Diagnostic{std::move(cause), std::move(place), std::move(cure)}.to_string());
  } else if (messages_.size() == max_warnings) {
    messages_.emplace_back("further warnings are not shown");
  }
}

}  // namespace hashproof::text
