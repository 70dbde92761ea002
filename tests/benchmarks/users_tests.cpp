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

/// What the first test costs without hashproof: GoogleTest's macros, and the same members of the
/// same two tables, called by hand.
constexpr const char* by_hand = R"(
#include <gmock/gmock.h>
#include <unordered_map>
TEST(Family, Matches) { EXPECT_THAT(3, testing::Eq(2)); }

struct Hash { std::size_t operator()(int) const noexcept; };
struct Value {
  Value(int = 0); Value(const Value&); Value(Value&&) noexcept; ~Value();
  Value& operator=(const Value&); Value& operator=(Value&&) noexcept;
  bool operator==(const Value&) const;
};
template <class Map, class V>
std::size_t use(int verb, Map*& owner, Map& other, int key, V value) {
  Map& map = *owner;
  const std::pair<const int, V> entry(key, value);
  switch (verb) {
    case 0: return map.insert(std::pair<const int, V>(key, std::move(value))).second;
    case 1: return map.insert(entry).second;
    case 2: return map.emplace(key, std::move(value)).second;
    case 3: return map.try_emplace(key, std::move(value)).second;
    case 4: return map.try_emplace(entry.first, entry.second).second;
    case 5: return map.insert_or_assign(key, std::move(value)).second;
    case 6: map[key] = std::move(value); break;
    case 7: return map.erase(key);
    case 8: map.erase(map.find(key)); break;
    case 9: return map.contains(key) + (map == other);
    case 10: map.reserve(key); break;
    case 11: map.rehash(key); break;
    case 12: map.clear(); break;
    case 13: map.swap(other); break;
    case 14: map = other; break;
    case 15: map = std::move(other); break;
    case 16: delete std::exchange(owner, new Map); break;
    case 17: owner = new Map(other); break;
    case 18: owner = new Map(std::move(other)); break;
    default: for (const auto& each : map) key += each.first;
  }
  return key + map.size() + map.bucket_count();
}
auto* given = use<std::unordered_map<int, int>, int>;
auto* instrumented = use<std::unordered_map<int, Value, Hash>, Value>;

template <class T> class Suite : public testing::Test {};
TYPED_TEST_SUITE_P(Suite);
TYPED_TEST_P(Suite, Runs) { ADD_FAILURE() << "a report"; }
REGISTER_TYPED_TEST_SUITE_P(Suite, Runs);
INSTANTIATE_TYPED_TEST_SUITE_P(Mine, Suite, int);
)";

bool compare_compiling(const std::string& optimisation) {
  const auto file = [&](const std::string& name, const std::string& source) {
    return Contender{name, [=] { return compile(source, optimisation); }};
  };
  const std::string both = first_test_of_the_manual();
  const std::size_t family = both.find("TEST(");
  const std::size_t table = both.find("using MyMap");
  const Contender includes =
      file("GoogleMock and RapidCheck", "#include <gmock/gmock.h>\n#include <rapidcheck.h>\n");
  for (const Contender& each : {file("a family", both.substr(0, table)),
                                file("a table", both.substr(0, family) + both.substr(table)),
                                file("both", both), file("both by hand", by_hand)}) {
    compare("compile" + optimisation, each, includes, 1 / 1.5);
  }
  return true;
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
