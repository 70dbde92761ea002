// What hashproof costs in somebody else's test suite.
#include <fmt/core.h>
#include <unistd.h>

#include <chrono>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <unordered_map>

#include "../../properties/table_laws.hpp"
#include "compare.hpp"

namespace hashproof::benchmarks {
namespace {

/// With a family and a table.
std::string first_test_of_the_manual() {
  std::ostringstream page;
  page << std::ifstream(HASHPROOF_MANUAL).rdbuf();
  const std::string text = page.str();
  const std::size_t begin = text.find("// hashing_test.cpp");
  return text.substr(begin, text.find("```", begin) - begin);
}

/// The exit status is the answer, so a file that does not compile cannot win.
std::string compile(const std::string& source, const std::string& optimisation) {
  const std::string path =
      std::filesystem::temp_directory_path() / fmt::format("hashproof-{}.cpp", getpid());
  std::ofstream(path) << source;
  const ProcessCost cost = run_command({HASHPROOF_COMPILER, "-std=c++20", optimisation, "-I",
                                        HASHPROOF_INCLUDE, "-c", path, "-o", path + ".o"});
  std::filesystem::remove(path);
  std::filesystem::remove(path + ".o");
  return std::to_string(cost.exit);
}

bool compare_compiling(const std::string& optimisation) {
  const char* const includes = "#include <gmock/gmock.h>\n#include <rapidcheck.h>\n";
  return compare(
      "compile" + optimisation,
      {"a user's test", [=] { return compile(first_test_of_the_manual(), optimisation); }},
      {"GoogleMock and RapidCheck", [=] { return compile(includes, optimisation); }}, 1 / 1.5);
}

std::string time_table_laws() {
  const auto start = std::chrono::steady_clock::now();
  const TableReport report = check_table<std::unordered_map<int, int>>();
  const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
  return fmt::format("{} after {} steps in {:.2f} s (target about 1 s)", to_string(report.verdict),
                     report.steps, taken.count());
}

const bool registered = compare_compiling("-O0") && compare_compiling("-O2") &&
                        measure("laws/std::unordered_map", time_table_laws);

}  // namespace
}  // namespace hashproof::benchmarks
