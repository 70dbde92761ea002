#pragma once

#include <functional>

#include "command.hpp"
#include "output/junit.hpp"
#include "pages/page.hpp"

// The one way from a command's result to the screen and to files.
namespace hashproof::cli {

/// --json, --html and --svg.
Parameters output_parameters();
/// Those and --junit, for a command that passes or fails.
Parameters checking_output_parameters();

/// Refuses, before any work, an output file that cannot be written or that is also an input.
void require_writable_outputs(const Arguments& arguments);

/// A result in each of its forms. Only those that the user asks for are made.
struct Result {
  Exit exit = Exit::Success;
  std::function<Json()> json;
  std::function<void(Console&)> text;
  /// For --junit. By default the command is one test, with its text as the evidence.
  std::function<std::vector<TestSuite>()> tests = nullptr;
  /// For --html and --svg. By default a page shows only the text.
  std::function<Page()> page = nullptr;
};

/// Writes the files that the options name, prints the result, and returns its exit status.
Exit deliver(const Arguments& arguments, Console& console, const Result& result);

}  // namespace hashproof::cli
