#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "../../families/text/diagnostic.hpp"
#include "json.hpp"

namespace hashproof::verify {

/// Json::parse(), with a refusal that names `origin`.
Json read_json(std::string_view text, const std::string& origin);

/// A part of a report. The readers refuse what is missing or of another type: that is no report.
class Field {
 public:
  /// Both must outlive the field and its parts.
  Field(const Json& node, const std::string& origin) : node_(&node), origin_(&origin) {}

  /// As in "witness.keys[1]".
  const std::string& path() const { return path_; }
  const std::string& name() const { return name_; }

  /// Null counts as missing.
  bool has(std::string_view name) const;
  Field operator[](std::string_view name) const;
  bool is_list() const { return node_->is<Json::Array>(); }
  std::vector<Field> items() const;
  std::vector<Field> members() const;

  /// Also of a number, true and false.
  const std::string& text() const;
  std::vector<std::string> texts() const;
  bool flag() const;
  Integer integer() const;
  Rational fraction() const;
  /// For a setting. Refuses one outside the range.
  std::uint64_t number(std::uint64_t least, std::uint64_t most = UINT64_MAX) const;

  /// The paths of the members, at any depth, that were never looked at.
  std::vector<std::string> unread() const;

  /// "FILE is no report: its field PATH " and the fault.
  text::Refusal refusal(const std::string& fault) const;

 private:
  Field part(const Json& child, const std::string& step, std::string_view name = "") const;

  const Json* node_;
  const std::string* origin_;
  std::string path_;
  std::string name_;
};

/// "FILE is no report: " and the cause, with the cure.
text::Refusal no_report(const std::string& origin, const std::string& cause);

}  // namespace hashproof::verify
