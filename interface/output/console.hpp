#pragma once

#include <functional>
#include <iosfwd>
#include <string>
#include <string_view>
#include <vector>

#include "../../properties/report.hpp"
#include "json.hpp"

namespace hashproof::cli {

/// Results go to one stream and messages to the other. Users' text cannot steer the terminal.
class Console {
 public:
  Console(std::ostream& out, std::ostream& messages, bool colour)
      : out_(&out), messages_(&messages), colour_(colour) {}

  /// "REFUTED  sentence", with the verdict in colour.
  void headline(Verdict verdict, std::string_view sentence);
  /// An indented label and its text, whose further lines are aligned with the first.
  void field(std::string_view label, std::string_view text);
  /// Indented rows with aligned columns.
  void table(const std::vector<std::vector<std::string>>& rows, std::size_t indent = 2);
  void print(const std::string& text);
  void print(const Json& json);

  void warn(const std::vector<std::string>& warnings);
  void error(std::string_view cause);

  /// False if some of the result was lost.
  bool flush();

  /// Lets a line of progress make way.
  std::function<void(bool is_result)> before_output;

 private:
  std::ostream& result();
  std::ostream& message();

  std::ostream* out_;
  std::ostream* messages_;
  bool colour_;
};

/// Rows with aligned columns, a line each.
std::string aligned(const std::vector<std::vector<std::string>>& rows);

/// "4", or "about 0.7059".
std::string as_decimal(const Rational& value);

/// "4", or "12/17 (about 0.7059)".
std::string with_decimal(const Rational& value);

}  // namespace hashproof::cli
