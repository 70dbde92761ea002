#pragma once

#include <functional>
#include <string>
#include <variant>
#include <vector>

namespace hashproof::text {

/// A setting that the user can give, by its bare name: "no-labels", "k".
struct Option {
  std::string name;
  /// An example or a demand, as in 2 or 'i^2', with any quotes that it needs. It may be empty.
  std::string value;
};

/// Words among which options stay options, so that each front end can word them in its own way.
/// Strings convert to it, and `+` joins both.
class Phrase {
 public:
  using Wording = std::function<Phrase(const Option&)>;

  Phrase() = default;
  Phrase(std::string words);
  Phrase(const char* words) : Phrase(std::string(words)) {}
  Phrase(Option option);

  Phrase& operator+=(const Phrase& more);
  friend Phrase operator+(Phrase left, const Phrase& right) { return std::move(left += right); }

  bool empty() const { return parts_.empty(); }
  /// The name of the option that it starts with, or nothing.
  std::string leading_option() const;

  /// With each option replaced by what a front end calls it.
  Phrase worded(const Wording& wording) const;
  /// The options that are left stand as on a command line: --probe 'i^2', -k.
  std::string to_string() const;

 private:
  std::vector<std::variant<std::string, Option>> parts_;
};

Phrase option(std::string name, std::string value = "");

}  // namespace hashproof::text
