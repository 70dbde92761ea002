#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "../../families/formula/code.hpp"
#include "../../properties/options.hpp"

// Rechecks a saved report. Hash values come from the plain evaluator, and are counted by code that
// the checkers do not use.
namespace hashproof::verify {

enum class Judgement : std::uint8_t {
  Right,       // the verdict follows from what was rechecked, and no figure differs
  Wrong,       // a figure or the verdict is wrong
  OutOfReach,  // nothing that was rechecked is wrong, but that does not settle the verdict
};

/// As reports spell it: "right", "wrong", "undecided".
std::string_view to_string(Judgement judgement);

struct Discrepancy {
  /// As in "witness.count".
  std::string field;
  std::string text;
};

struct Verification {
  Judgement judgement = Judgement::Right;
  /// The command that wrote the report, as in "check universal", and its verdict, if it has one.
  std::string command;
  std::string verdict;
  /// The first. Rechecking ends there.
  std::optional<Discrepancy> discrepancy;
  std::vector<std::string> checked;
  std::vector<std::string> unchecked;
};

/// About half a minute, since plain evaluation is slow.
inline constexpr double usual_max_work = 3e10;

struct Request {
  Options options = {.max_work = usual_max_work};
  /// What is run for a report of `stress --program`. Nothing that a report names ever is.
  std::optional<std::string> program = std::nullopt;
  /// Seconds for one sequence, in place of the report's.
  std::optional<double> timeout = std::nullopt;
  /// What is run for a report about code.
  std::shared_ptr<formula::Code> code = nullptr;
};

/// `bytes` are those of the file that `origin` names. Throws InvalidInput if they are no report.
Verification verify_report(std::string bytes, const std::string& origin,
                           const Request& request = {});

}  // namespace hashproof::verify
