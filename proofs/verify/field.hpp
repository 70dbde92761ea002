#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "../../families/rational.hpp"
#include "../../families/text/diagnostic.hpp"

namespace hashproof::verify {

/// A JSON value. Numbers, true and false are kept as their text.
struct Node {
  enum class Kind : std::uint8_t { Null, Scalar, Array, Object };

  Kind kind = Kind::Null;
  /// Whether the verifier has looked at it.
  mutable bool is_read = false;
  /// Its name, in an object.
  std::string name = {};
  std::string text = {};
  std::vector<Node> children = {};
};

/// Refuses what is no JSON, is nested deeper than a report, or repeats a name in an object, which
/// readers would disagree about. The message names `origin`.
Node read_json(std::string_view text, const std::string& origin);

/// A part of a report. The readers refuse what is missing or of another type: that is no report.
class Field {
 public:
  /// Both must outlive the field and its parts.
  Field(const Node& node, const std::string& origin) : node_(&node), origin_(&origin) {}

  /// As in "witness.keys[1]".
  const std::string& path() const { return path_; }
  const std::string& name() const { return node_->name; }

  /// Null counts as missing.
  bool has(std::string_view name) const;
  Field operator[](std::string_view name) const;
  bool is_list() const { return node_->kind == Node::Kind::Array; }
  std::vector<Field> items() const;
  std::vector<Field> members() const;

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
  Field part(const Node& child, const std::string& step) const;
  std::vector<Field> parts(Node::Kind kind) const;

  const Node* node_;
  const std::string* origin_;
  std::string path_;
};

/// "FILE is no report: " and the cause, with the cure.
text::Refusal no_report(const std::string& origin, const std::string& cause);

}  // namespace hashproof::verify
