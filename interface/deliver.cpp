#include "deliver.hpp"

#include <algorithm>
#include <array>
#include <sstream>

#include "../properties/of_tables/program/program.hpp"
#include "output/output_file.hpp"

namespace hashproof::cli {
namespace {

constexpr std::array<std::string_view, 4> written_files = {"html", "svg", "junit", "checkpoint"};

std::string plain_text(const Result& result) {
  std::ostringstream out;
  Console plain(out, out, false);
  result.text(plain);
  return out.str();
}

std::vector<TestSuite> as_one_test(const Arguments& arguments, const Result& result) {
  const auto outcome = result.exit == Exit::Success   ? TestCase::Outcome::Passed
                       : result.exit == Exit::Refuted ? TestCase::Outcome::Failed
                                                      : TestCase::Outcome::Error;
  return {{"hashproof", {{arguments.command_line, outcome, plain_text(result)}}}};
}

/// The result stands even if its picture cannot be made.
Page page_of(const Result& result, Console& console) {
  try {
    if (result.page) return result.page();
  } catch (const Error& error) {
    console.warn({std::string("the figure is left out: ") + error.what()});
  } catch (const Interrupted& interruption) {
    console.warn({std::string("the figure is left out: ") + interruption.what()});
  }
  return {};
}

void write_files(const Arguments& arguments, Console& console, const Result& result) {
  if (const auto path = arguments.find("junit"))
    OutputFile(*path).commit(
        junit_xml(result.tests ? result.tests() : as_one_test(arguments, result)));
  if (!arguments.has("html") && !arguments.has("svg")) return;
  const Page page = page_of(result, console);
  const std::string text = plain_text(result);
  if (const auto path = arguments.find("html"))
    OutputFile(*path).commit(html_of(page, text, arguments.command_line));
  if (const auto path = arguments.find("svg")) OutputFile(*path).commit(svg_of(page, text));
}

/// Whether the argument's value is a file that this path would overwrite.
bool is_in_use(const std::string& path, const std::string& argument, const std::string& value) {
  constexpr std::array<std::string_view, 6> also_written = {"emit", "csv",    "cnf",
                                                            "drat", "output", "review"};
  if (argument == "program") {
    return std::ranges::any_of(program::split_command(value, "--program"),
                               [&](const std::string& word) { return is_in_use(path, "", word); });
  }
  std::error_code unknown;
  const bool is_file =
      std::ranges::count(written_files, argument) + std::ranges::count(also_written, argument) >
          0 ||
      std::filesystem::exists(value, unknown);
  return is_file && is_same_file(path, value);
}

}  // namespace

Parameters output_parameters() {
  return {{"--json", "", "Print the result as JSON"},
          {"--html", "FILE", "Also write it as a page that needs no network"},
          {"--svg", "FILE", "Also write its main figure"}};
}

void require_writable_outputs(const Arguments& arguments) {
  for (const std::string_view option : written_files) {
    const std::optional<std::string> path = arguments.find(std::string(option));
    if (!path) continue;
    for (const auto& [other, values] : arguments.values()) {
      for (const std::string& value : values) {
        if (other != option && is_in_use(*path, other, value))
          throw arguments.bad_value(std::string(option),
                                    "The command also uses that file. Name another.");
      }
    }
    OutputFile::require_writable(*path);
  }
}

Parameters checking_output_parameters() {
  Parameters parameters = output_parameters();
  parameters.push_back({"--junit", "FILE", "Also write the result as JUnit XML"});
  return parameters;
}

Exit deliver(const Arguments& arguments, Console& console, const Result& result) {
  write_files(arguments, console, result);
  if (arguments.has("json")) {
    console.print(result.json());
  } else {
    result.text(console);
  }
  return result.exit;
}

}  // namespace hashproof::cli
