#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace hashproof::cli {

struct TestCase {
  /// Error means that no verdict was reached.
  enum class Outcome : std::uint8_t { Passed, Failed, Error, Skipped };

  std::string name;
  Outcome outcome = Outcome::Passed;
  /// The evidence. Its first line is the summary.
  std::string text;
};

struct TestSuite {
  std::string name;
  std::vector<TestCase> cases;
};

/// JUnit XML as CI services read it. Repeated names are numbered, since GitLab drops repeats.
/// Tests share their work, so each gets an equal part of the time that the program has run.
std::string junit_xml(const std::vector<TestSuite>& suites);

}  // namespace hashproof::cli
