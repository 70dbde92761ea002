#include "deliver.hpp"

#include <sstream>

#include "output/output_file.hpp"

namespace hashproof::cli {
namespace {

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

}  // namespace

Parameters output_parameters() { return {{"--json", "", "Print the result as JSON"}}; }

Parameters checking_output_parameters() {
  Parameters parameters = output_parameters();
  parameters.push_back({"--junit", "FILE", "Also write the result as JUnit XML"});
  return parameters;
}

Exit deliver(const Arguments& arguments, Console& console, const Result& result) {
  if (const auto path = arguments.find("junit")) {
    OutputFile(*path).commit(
        junit_xml(result.tests ? result.tests() : as_one_test(arguments, result)));
  }
  if (arguments.has("json")) {
    console.print(result.json());
  } else {
    result.text(console);
  }
  return result.exit;
}

}  // namespace hashproof::cli
