#pragma once

#include <string>
#include <vector>

#include "../document.hpp"

namespace hashproof::interface {

TestCase::Outcome outcome_of(Status status);

/// JUnit XML as CI services read it. Repeated names are numbered, since GitLab drops repeats.
/// Tests share their work, so each gets an equal part of the seconds.
std::string junit_of(const std::vector<TestSuite>& suites, double seconds);

}  // namespace hashproof::interface
