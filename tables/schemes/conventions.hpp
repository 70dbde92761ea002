#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "../../families/read.hpp"
#include "../../families/text/diagnostic.hpp"
#include "design.hpp"

// The rules on which courses and libraries differ, as data: the options of the commands, the lines
// of their reports and the checks of their values all come from one list.
namespace hashproof::tables {

enum class Use : std::uint8_t { Trace, Probes, Stress };

struct Convention {
  /// The name of its option: "chain".
  std::string_view id;
  /// Choices such as "tail|head", the name of a value such as "LOAD", or nothing for a flag.
  std::string_view value;
  /// What is in force if it is not given. Empty if nothing is.
  std::string_view fallback;
  std::string_view help;
  /// Null if the schemes that take it list it in their entries.
  bool (*is_implied)(Scheme scheme);
  /// The first letters of the uses that have it.
  std::string_view uses;
  /// Another convention without which it means nothing.
  std::string_view needs = {};

  std::string name() const { return std::string(id); }
  /// Empty unless the value is one of a few words.
  std::vector<std::string> choices() const;
  bool applies(Scheme scheme) const;
  bool serves(Use use) const;
};

std::span<const Convention> all_conventions();

/// Values as typed, by the names of their conventions. A flag that is present is on.
using Settings = std::map<std::string, std::string>;

/// The conventions in force for one scheme. All members throw text::Refusal for a bad value.
class Conventions {
 public:
  /// Refuses a setting that is unknown, or means nothing for this scheme or use.
  Conventions(Scheme scheme, Use use, const Settings& given);

  Scheme scheme() const { return scheme_; }
  Use use() const { return use_; }

  /// Names and values, in the order of all_conventions().
  const std::vector<std::pair<std::string, std::string>>& in_force() const { return in_force_; }

  std::optional<std::string> find(std::string_view name) const;
  bool has(std::string_view name) const { return find(name).has_value(); }
  bool is(std::string_view name, std::string_view choice) const { return find(name) == choice; }
  std::optional<std::size_t> number(std::string_view name, std::size_t least,
                                    std::size_t most) const;
  /// A fraction from 1/1000 to `most`.
  std::optional<Share> share(std::string_view name, int most) const;
  /// The text of a formula, with its option as the origin. Requires: has(name).
  text::Document document(std::string_view name) const;
  Caret caret() const;

 private:
  void settle(const Convention& convention, const Settings& given);
  text::Refusal bad_value(std::string_view name, const std::string& cure) const;

  Scheme scheme_;
  Use use_;
  std::vector<std::pair<std::string, std::string>> in_force_;
};

}  // namespace hashproof::tables
