#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <fstream>

#include "../../families/read.hpp"
#include "../../properties/check.hpp"
#include "compare.hpp"

namespace hashproof::benchmarks {
namespace {

Contender typed_multiply_shift(const std::string& name, Strategy strategy) {
  return {name, [=] {
            const Family family = parse_family(
                "(q*x % 65536) // 4096 where x in [65536], q in 1..65535 step 2, buckets = 16");
            const Report report = check(family, {}, {.strategy = strategy, .max_work = 1e13});
            return report.c->to_string() + " at " + Key{report.witness->keys}.to_string();
          }};
}

Contender proven_shift(int w) {
  return {fmt::format("w = {}", w), [=] {
            const Family family =
                parse_family(fmt::format("multiply-shift where w = {}, l = 8", w));
            return std::string(
                to_string(check(family, {.bound = 2}, {.strategy = Strategy::Proof}).verdict));
          }};
}

std::string fastest(const std::vector<std::string>& arguments, int runs) {
  double seconds = 1e9;
  for (int run = 0; run < runs; ++run) seconds = std::min(seconds, run_program(arguments).seconds);
  return fmt::format("{:.3g} ms", 1000 * seconds);
}

/// The usual size has 2^25 values.
std::string capped(const std::string& property, const std::string& family) {
  const std::vector<std::string> arguments = {"check", property, family, "--method", "enumerate"};
  std::vector<std::string> with_cap = arguments;
  with_cap.insert(with_cap.end(), {"--memory", "64M"});
  const ProcessCost free = run_program(arguments);
  const ProcessCost cost = run_program(with_cap);
  return fmt::format(
      "{:.0f} MiB under --memory 64M and {:.0f} MiB without, in {:.2f} times the time",
      cost.mebibytes, free.mebibytes, cost.seconds / free.seconds);
}

ProcessCost read_table(int functions) {
  constexpr int keys = 1000;
  const std::filesystem::path path =
      std::filesystem::temp_directory_path() / "hashproof-benchmark.csv";
  std::ofstream file(path);
  for (int row = 0; row <= functions; ++row) {
    file << 'h' << (row == 0 ? "" : std::to_string(row));
    for (int key = 0; key < keys; ++key)
      file << ',' << (row == 0 ? key : row * (key + 1) % 1009 % 16);
    file << '\n';
  }
  file.close();
  const ProcessCost cost = run_program({"check", "uniform", path.string(), "--threads", "1"});
  std::filesystem::remove(path);
  return cost;
}

const bool registered =
    compare("symmetry at w = 16", typed_multiply_shift("symmetry", Strategy::Exact),
            typed_multiply_shift("enumeration", Strategy::Enumerate), 10) &&
    measure("a small check",
            [] {
              return fastest({"check", "universal", "multiply-shift where w = 8, l = 3, a in [2^w]",
                              "-c", "2"},
                             20);
            }) &&
    measure("counting a pair at w = 64, l = 16",
            [] {
              return fastest({"check", "universal", "multiply-shift where w = 64, l = 16", "--keys",
                              "11400714819323198485", "7046029254386353131"},
                             3);
            }) &&
    measure("counting carter-wegman at p = 2^61 - 1",
            [] {
              return fastest({"check", "universal", "carter-wegman where p = 2^61 - 1, m = 1000"},
                             3);
            }) &&
    compare("a proof for 2^64 keys and for 2^16", proven_shift(64), proven_shift(16), 0.5) &&
    measure("proving Poly1305, with its certificate",
            [] {
              return fastest(
                  {"check", "delta-universal", "poly1305 where L = 64", "--epsilon", "8*L/2^106"},
                  3);
            }) &&
    measure(
        "memory at ten times the values",
        [] { return capped("universal", "multiply-shift where w = 13, l = 4, a in [40960]"); }) &&
    measure(
        "memory with many buckets",
        [] { return capped("universal", "multiply-shift where w = 13, l = 12, a in [40960]"); }) &&
    measure("memory for histograms",
            [] { return capped("strong", "affine where p = 2003, m = p, x in [3]"); }) &&
    measure("a table of ten times the size", [] {
      const ProcessCost usual = read_table(1000);
      const ProcessCost large = read_table(10000);
      return fmt::format(
          "10^7 values take {:.2f} s and {:.0f} MiB, which is {:.1f} times the time and {:.1f} "
          "times the memory of 10^6",
          large.seconds, large.mebibytes, large.seconds / usual.seconds,
          large.mebibytes / usual.mebibytes);
    });

}  // namespace
}  // namespace hashproof::benchmarks
