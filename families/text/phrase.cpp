#include "phrase.hpp"

namespace hashproof::text {

Phrase::Phrase(std::string words) {
  if (!words.empty()) parts_.emplace_back(std::move(words));
}

Phrase::Phrase(Option option) { parts_.emplace_back(std::move(option)); }

Phrase& Phrase::operator+=(const Phrase& more) {
  parts_.insert(parts_.end(), more.parts_.begin(), more.parts_.end());
  return *this;
}

std::string Phrase::leading_option() const {
  const Option* first = empty() ? nullptr : std::get_if<Option>(parts_.data());
  return first != nullptr ? first->name : "";
}

Phrase Phrase::worded(const Wording& wording) const {
  Phrase result;
  for (const auto& part : parts_) {
    const auto* named = std::get_if<Option>(&part);
    result += named != nullptr ? wording(*named) : Phrase(std::get<std::string>(part));
  }
  return result;
}

std::string Phrase::to_string() const {
  std::string result;
  for (const auto& part : parts_) {
    if (const auto* named = std::get_if<Option>(&part)) {
      result.append(named->name.size() == 1 ? "-" : "--").append(named->name);
      if (!named->value.empty()) result.append(" ").append(named->value);
    } else {
      result += std::get<std::string>(part);
    }
  }
  return result;
}

Phrase option(std::string name, std::string value) {
  return Option{std::move(name), std::move(value)};
}

}  // namespace hashproof::text
