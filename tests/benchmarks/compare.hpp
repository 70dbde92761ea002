#pragma once

#include <functional>
#include <string>
#include <vector>

namespace hashproof::benchmarks {

/// Work to be timed. It returns its answer as text, or nothing if there is none to compare.
struct Contender {
  std::string name;
  std::function<std::string()> run;
};

/// Registers two pieces of work whose ratio is reported: how many times as fast `ours` is.
/// They must give the same answer. A contender of one name in one group runs once.
/// `target` is the least ratio wanted, so "within twice the time" is 0.5.
bool compare(const std::string& group, const Contender& ours, const Contender& baseline,
             double target);

/// Registers a measurement that is no ratio of times. It returns its line of the report.
bool measure(const std::string& name, const std::function<std::string()>& run);

struct ProcessCost {
  double seconds = 0;
  double mebibytes = 0;
  int exit = 0;
  /// What it wrote to standard output.
  std::string output;
};

/// Runs the built program, and gives its time and peak memory.
ProcessCost run_program(std::vector<std::string> arguments);
/// The same for any command.
ProcessCost run_command(std::vector<std::string> words);

}  // namespace hashproof::benchmarks
