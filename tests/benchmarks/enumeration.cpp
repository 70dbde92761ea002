#include <benchmark/benchmark.h>
#include <fmt/core.h>
#include <hwy/targets.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <nlohmann/json.hpp>

#include "../../families/read.hpp"
#include "../../families/sources/source.hpp"
#include "../../properties/check.hpp"
#include "compare.hpp"

// Every contender starts from nothing: ours is a whole command, and the baselines fill their
// tables. The baselines have their constants at compile time.
namespace hashproof::benchmarks {
namespace {

using std::size_t;
using std::uint32_t;

template <int W, int L>
struct MultiplyShift {
  static constexpr uint32_t keys = 1U << W;
  static constexpr uint32_t functions = keys / 2;
  static std::string text() { return fmt::format("multiply-shift where w = {}, l = {}", W, L); }

  template <class Visit>
  static void each_function(Visit visit) {
    for (uint32_t i = 0; i < functions; ++i) {
      visit(i, [a = (2 * i) + 1](uint32_t x) { return (a * x % keys) >> (W - L); });
    }
  }
};

template <uint32_t P, uint32_t M, uint32_t LeastSlope>
struct Line {
  static constexpr uint32_t keys = P;
  static constexpr uint32_t functions = (P - LeastSlope) * P;
  static std::string text() {
    return fmt::format("{} where p = {}, m = {}", LeastSlope == 0 ? "affine" : "carter-wegman", P,
                       M);
  }

  template <class Visit>
  static void each_function(Visit visit) {
    for (uint32_t a = LeastSlope; a < P; ++a) {
      for (uint32_t b = 0; b < P; ++b) {
        visit((size_t{a - LeastSlope} * P) + b, [=](uint32_t x) { return ((a * x) + b) % P % M; });
      }
    }
  }
};

template <class Hash, class Count>
std::string worst_pair(Count count) {
  std::array<uint32_t, 3> worst = {0, 0, 1};
  for (uint32_t x = 0; x < Hash::keys; ++x) {
    for (uint32_t y = x + 1; y < Hash::keys; ++y) {
      if (const uint32_t hits = count(x, y); hits > worst[0]) worst = {hits, x, y};
    }
  }
  return fmt::format("{} at {}, {}", worst[0], worst[1], worst[2]);
}

template <class Hash, class Cell>
std::vector<Cell> table_of() {
  std::vector<Cell> table(size_t{Hash::keys} * Hash::functions);
  for (uint32_t x = 0; x < Hash::keys; ++x) {
    Cell* const row = &table[size_t{x} * Hash::functions];
    Hash::each_function([&](size_t f, auto h) { row[f] = static_cast<Cell>(h(x)); });
  }
  return table;
}

template <class Hash, class Cell>
std::string compare_rows() {
  const std::vector<Cell> table = table_of<Hash, Cell>();
  return worst_pair<Hash>([&](size_t x, size_t y) {
    const Cell* const a = &table[x * Hash::functions];
    const Cell* const b = &table[y * Hash::functions];
    uint32_t hits = 0;
    for (size_t f = 0; f < Hash::functions; ++f) hits += a[f] == b[f] ? 1 : 0;
    return hits;
  });
}

template <class Hash, size_t M>
std::string histogram_per_pair() {
  const std::vector<std::uint8_t> table = table_of<Hash, std::uint8_t>();
  return worst_pair<Hash>([&](size_t x, size_t y) {
    const std::uint8_t* const a = &table[x * Hash::functions];
    const std::uint8_t* const b = &table[y * Hash::functions];
    std::array<uint32_t, M * M> cells{};
    for (size_t f = 0; f < Hash::functions; ++f) ++cells[(a[f] * M) + b[f]];
    return std::ranges::max(cells);
  });
}

Contender command(const std::string& text, Property property, size_t threads = 1) {
  return {threads == 1 ? "hashproof" : "two threads", [=] {
            const ProcessCost run =
                run_program({"check", std::string(to_string(property)), text, "--method",
                             "enumerate", "--threads", std::to_string(threads), "--json"});
            const nlohmann::json witness = nlohmann::json::parse(run.output).at("witness");
            return fmt::format("{} at {}, {}", witness.at("count").get<std::string>(),
                               witness.at("keys").at(0).get<std::string>(),
                               witness.at("keys").at(1).get<std::string>());
          }};
}

/// This calls the library, since the command always takes the best instruction set.
Contender without_avx512(const std::string& text, Property property) {
  return {"hashproof without AVX-512", [=] {
            hwy::DisableTargets(HWY_AVX3 | HWY_AVX3_DL);
            const Options options = {.strategy = Strategy::Enumerate, .threads = 1};
            const Witness witness = *check(parse_family(text), {property}, options).witness;
            hwy::DisableTargets(0);
            return fmt::format("{} at {}, {}", witness.count.to_string(),
                               witness.keys[0].to_string(), witness.keys[1].to_string());
          }};
}

bool compare_checks(const std::string& name, const std::string& text, Property property,
                    const Contender& baseline, double target) {
  if ((hwy::SupportedTargets() & HWY_AVX3) != 0)
    compare(name, without_avx512(text, property), baseline, target);
  return compare(name, command(text, property), baseline, target);
}

/// All values, a block at a time, as a checker would take them.
template <class Hash>
std::string evaluate_typed() {
  const Family family = parse_family(Hash::text());
  const auto evaluator = family.source().blocks({0, 32}).evaluator();
  for (size_t first = 0; first < Hash::functions; first += block_size) {
    evaluator->select(first, std::min(block_size, Hash::functions - first));
    for (uint32_t x = 0; x < Hash::keys; ++x) benchmark::DoNotOptimize(evaluator->evaluate(x));
  }
  return "";
}

template <class Hash>
std::string evaluate_compiled() {
  std::vector<uint32_t> row(Hash::functions);
  for (uint32_t x = 0; x < Hash::keys; ++x) {
    Hash::each_function([x, values = row.data()](size_t f, auto h) { values[f] = h(x); });
    benchmark::DoNotOptimize(row.data());
    benchmark::ClobberMemory();
  }
  return "";
}

template <class Hash>
bool compare_universal(const std::string& name, double target) {
  compare_checks("universal " + name, Hash::text(), Property::Universal,
                 {"a byte table", compare_rows<Hash, std::uint8_t>}, target);
  compare("universal " + name, command(Hash::text(), Property::Universal, 2),
          command(Hash::text(), Property::Universal), 1.7);
  return compare("evaluate " + name, {"typed formula", evaluate_typed<Hash>},
                 {"compiled C++", evaluate_compiled<Hash>}, 0.25);
}

using Affine = Line<251, 8, 0>;
using ManyBuckets = MultiplyShift<13, 12>;

const bool registered =
    compare_universal<MultiplyShift<13, 4>>("multiply-shift", 20) &&
    compare_universal<Line<509, 16, 1>>("carter-wegman", 16) &&
    compare_checks("strong affine", Affine::text(), Property::Strong,
                   {"a histogram per pair", histogram_per_pair<Affine, 8>}, 9) &&
    compare_checks("many buckets", ManyBuckets::text(), Property::Universal,
                   {"a 16-bit table", compare_rows<ManyBuckets, std::uint16_t>}, 10);

}  // namespace
}  // namespace hashproof::benchmarks
