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

  std::string heading = place.document->origin.to_string();
  if (content.find('\n') != std::string_view::npos) {
    heading += fmt::format("{}line {}", heading.empty() ? "" : ", ",
                           std::ranges::count(earlier, '\n') + 1);
  }
  return fmt::format("{}\n    {}{}{}\n    {}{}", heading.empty() ? "" : "\n  in " + heading + ":",
                     before, marked, after, std::string(display_width(before), ' '),
                     std::string(std::max<std::size_t>(display_width(marked), 1), '^'));
}

Diagnostic with_option(Diagnostic parts) {
  if (parts.option.empty() && parts.place.document)
    parts.option = parts.place.document->origin.leading_option();
  if (parts.option.empty()) parts.option = parts.cause.leading_option();
  return parts;
}

}  // namespace

Diagnostic Diagnostic::worded(const Phrase::Wording& wording) const {
  Diagnostic result = {cause.worded(wording), place, cure.worded(wording), fault, option};
  if (place.document) {
    result.place.document = std::make_shared<const Document>(
        Document{place.document->origin.worded(wording), place.document->content});
  }
  return result;
}

std::string Diagnostic::to_string() const {
  return cause.to_string() + (place.document ? excerpt(place) : "") +
         (cure.empty() ? "" : "\n  " + cure.to_string());
}

Refusal::Refusal(Diagnostic parts)
    : InvalidInput(parts.to_string()),
      parts_(std::make_shared<const Diagnostic>(with_option(std::move(parts)))) {}

Refusal::Refusal(Phrase cause, Place place, Phrase cure)
    : Refusal(Diagnostic{std::move(cause), std::move(place), std::move(cure)}) {}

Refusal Refusal::at(const Place& place) const {
  if (parts_->place.document) return *this;
  Diagnostic placed = *parts_;
  placed.place = place;
  return Refusal(std::move(placed));
}

Refusal Refusal::given(const Phrase& circumstances) const {
  Diagnostic longer = *parts_;
  longer.cause += ", " + circumstances;
  return Refusal(std::move(longer));
}

Refusal Refusal::as(Fault fault) const {
  if (parts_->fault == Fault::Unsupported || parts_->fault == Fault::PastLimit) return *this;
  Diagnostic known = *parts_;
  known.fault = fault;
  return Refusal(std::move(known));
}

Refusal Refusal::about(std::string option_name) const {
  Diagnostic blamed = *parts_;
  blamed.option = std::move(option_name);
  return Refusal(std::move(blamed));
}

Diagnostic parts_of(const std::exception& error) {
  const auto* refusal = dynamic_cast<const Refusal*>(&error);
  return refusal != nullptr ? refusal->parts() : Diagnostic{error.what()};
}

Refusal two_readings(const Place& place, const std::string& one, const std::string& other) {
  return {"this has two readings", place,
          fmt::format("Write the one that you mean:\n    {}\n    {}", one, other)};
}

void Warnings::add(Phrase cause, Place place, Phrase cure) {
  if (parts_.size() > max_warnings) return;
  parts_.push_back(parts_.size() == max_warnings
                       ? Diagnostic{"further warnings are not shown"}
                       : with_option({std::move(cause), std::move(place), std::move(cure)}));
  messages_.push_back(parts_.back().to_string());
}

}  // namespace hashproof::text
