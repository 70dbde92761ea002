#include <gmock/gmock.h>

#include "../../support/program.hpp"

namespace hashproof::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;
using Words = std::vector<std::string>;

constexpr const char* byte_family = "bucket(x, a) where x, a in [256], buckets = 16";
constexpr const char* times33 =
    "fold(s = seed; 33*s + v for v in x) mod 2^32 where x in [256]^(0..9), seed in [2^32]";

class OwnCode : public ::testing::Test {
 protected:
  void use(const std::string& name, std::string_view text) { source = folder.write(name, text); }

  Ran with_source(Words words) const {
    words.insert(words.end(), {"--source", source, "--json"});
    return run(words);
  }
  /// The verdict, or else the message.
  std::string compared(const std::string& formula, const std::string& expression) const {
    const Ran ran = with_source({"compare", formula, expression, "--sample-work", "1e7"});
    return ran.exit == 2 ? ran.messages : ran.json("/verdict");
  }
  std::string refusal(const std::string& family, const std::string& timeout = "60") const {
    const Ran ran = with_source({"check", "universal", family, "--timeout", timeout});
    EXPECT_EQ(ran.exit, 2) << ran.out;
    return ran.messages;
  }

  Folder folder;
  std::string source = source_path("docs/examples/hash.c");
};

TEST_F(OwnCode, ServesEveryCommandThatTakesAFamily) {
  const std::string small = " where x in [12], a in [16], buckets = 16";
  for (Words words : std::vector<Words>{{"profile"},
                                        {"expect", "h(1) + h(2)"},
                                        {"check", "perfect", "-n", "3"},
                                        {"sweep", "uniform", "--over", "n in 1..2"},
                                        {"collide"}}) {
    words.push_back("bucket(x, a)" + small);
    const Ran ours = with_source(words);
    words.back() = "(v xor (v >> 4)) & 15" + small + ", v = a*x";
    words.emplace_back("--json");
    const Ran twin = run(words);
    EXPECT_EQ(ours.exit, twin.exit) << ours.messages;
    EXPECT_EQ(ours.json("/code/source"), source);
    for (const char* field : {"/constants/1/c", "/value", "/witness", "/rows/0/c"})
      EXPECT_EQ(ours.json(field), twin.json(field)) << words[0];
  }
}

TEST_F(OwnCode, GetsLongRepliesWholeBetweenShortOnes) {
  const Folder folder;
  const std::string file = folder.write(
      "wide.c",
      "unsigned long wide(unsigned long x, unsigned long a) { return (x * a + x) % 509; }");
  const std::string sets = " where x in [509], a in [2100], buckets = 509";
  const Ran code = run({"check", "universal", "wide(x, a)" + sets, "--source", file, "--json"});
  const Ran formula =
      run({"check", "universal", "(x*a + x) mod 509" + sets, "--method", "enumerate", "--json"});
  // Keys collide just where 509 divides a + 1, which is under 4 of the 2100 functions.
  EXPECT_EQ(code.json("/c"), "509/525") << code.messages;
  EXPECT_EQ(code.json("/c"), formula.json("/c"));
  EXPECT_EQ(run({"compare", "(x*a + x) mod 509" + sets, "wide(x, a)", "--source", file}).exit, 0);
}

TEST_F(OwnCode, PassesBytesAndWideIntegersToC) {
  use("a.c", R"(#include <stdint.h>
#include <stdio.h>
typedef unsigned char byte;
static uint32_t sized(byte* data, int size, uint32_t seed) {
  for (int i = 0; i < size; data[i++] = 0) seed = seed * 33 + data[i];
  return seed;
}
inline __int128 negated(__int128 x) { return -x; }
int popcount(const char* text) { int n = 0; while (text[n]) ++n; puts("noise"); return n; }
void nothing(int x) {}
int main() { return 1; })");
  EXPECT_EQ(compared(times33, "sized(x, seed)"), "unrefuted");
  EXPECT_EQ(compared("-x where x in (1 - 2^127)..(2^127 - 1)", "negated(x)"), "unrefuted");
  EXPECT_THAT(compared("-x where x in {2^127}", "negated(x)"), HasSubstr("does not fit"));
  EXPECT_EQ(compared("len(x) where x in (1..3)^(0..4)", "code.popcount(x)"), "holds");
  EXPECT_THAT(compared("x where x in [2]", "popcount(x)"), HasSubstr("none of its functions"));
  EXPECT_THAT(compared("x where x in [2]", "nothing(x)"), HasSubstr("nothing returns void"));
}

TEST_F(OwnCode, CallsPrivateMembersOfCpp) {
  use("a.cpp", R"(#include <stdexcept>
#include <string_view>
#define T 33
namespace hashes { class Times {
  unsigned of(std::string_view text, unsigned seed) const {
    if (text.size() > 9) throw std::length_error("too long");
    for (unsigned char c : text) seed = seed * T + c;
    return seed;
  }
}; })");
  EXPECT_EQ(compared(times33, "hashes::Times::of(x, seed)"), "unrefuted");
  EXPECT_THAT(compared("0 where x in [1]^(0..12)", "hashes::Times::of(x, 0)"),
              AllOf(HasSubstr("too long"), HasSubstr("x = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0]\n")));
}

TEST_F(OwnCode, CallsPythonHoweverItWasSaved) {
  const std::string text =
      "print('noise')\r\ndef _sum(x: list[int], y):\r\n  assert type(y) is bytes\r\n"
      "  x.append(1)\r\n  return sum(x) * 2**200 + y[0]\r\nif __name__ == '__main__': 1/0\r\n";
  std::string utf16 = "\xFF\xFE";
  for (const char c : text) utf16.append({c, '\0'});
  use("a.py", utf16);
  EXPECT_EQ(
      compared("(sum(x) + 1) * 2^200 + y[0] where x in {-1, 999}^2, y in [256]^1", "_sum(x, y)"),
      "holds");
}

TEST_F(OwnCode, GivesAPythonMethodItsObject) {
  use("a.py", R"(import functools
class Hash:
  def add(self, x, seed=0): return x + seed
  @staticmethod
  def plain(x, seed=0): return x + seed
@functools.cache
def is_text(x: str): return type(x) is str
)");
  for (const char* call : {"Hash.add(x, a)", "Hash.add(0, x, a)", "Hash.plain(x, a)"})
    EXPECT_EQ(compared("x + a where x, a in [3]", call), "holds") << call;
  EXPECT_EQ(compared("1 where x in [2]^1", "is_text(x)"), "holds");
}

TEST_F(OwnCode, CallsItsOwnFunctionAndNotTheCompilers) {
  use("a.c",
      "int abs(int x) { return x == -7 ? 0 : x < 0 ? -x : x; }\n"
      "__attribute__((const)) static inline int twice(int x) { return 2 * x; }");
  EXPECT_EQ(compared("2*x where x in [3]", "twice(x)"), "holds");
  EXPECT_EQ(compared("abs(x) where x in -9..9", "code.abs(x)"), "refuted");
}

TEST_F(OwnCode, RefusesToCutForRareTypes) {
  use("a.c", "int f(_Float16 x) { return x; }");
  EXPECT_THAT(compared("x where x in {2049}", "f(x)"), HasSubstr("does not compile"));
  use("a.cpp", "enum class Side : bool {};\nint f(Side x) { return int(x); }");
  EXPECT_THAT(compared("x where x in [3]", "f(x)"), HasSubstr("2 does not fit"));
}

TEST_F(OwnCode, HasEveryFileInItsDigest) {
  use("a.c", "#include \"c# $.h\"\nint f(int x) { return x; }");
  folder.write("c# $.h", "");
  const std::string flags = folder.write("b.c", "") + " " + folder.write("c.c", "");
  const auto digest = [&] {
    return with_source({"compare", "x where x in [2]", "f(x)", "--flags", flags})
        .json("/code/digest");
  };
  std::string before = digest();
  for (const std::string name : {"c# $.h", "b.c"}) {
    folder.write(name, "// " + name + "\n");
    const std::string after = digest();
    EXPECT_NE(after, before) << name;
    before = after;
  }
}

TEST_F(OwnCode, NamesTheCallThatFails) {
  use("a.c", R"(int crash(int x, int a) { return x == 200 && a == 77 ? *(volatile int*)0 : 0; }
int hang(int x, int a) { for (volatile int i = x == 3 && a == 2; i;) {} return 0; }
int narrow(unsigned char x, int a) { return 0; })");
  const std::string sets = "(x, a) where x, a in [300], buckets = 2";
  EXPECT_THAT(refusal("crash" + sets),
              AllOf(HasSubstr("crash(200, 77)"), HasSubstr("key x = 200 with a = 77")));
  EXPECT_THAT(refusal("hang" + sets, "1"),
              HasSubstr("no answer in 1 s, for the key x = 3 with a = 2"));
  EXPECT_THAT(refusal("narrow" + sets), HasSubstr("256 does not fit parameter 1 of narrow"));
  EXPECT_THAT(refusal("narrow(x) mod 2 where x in [2]"), HasSubstr("has 2 parameters"));
  use("b.c", "int f(int x) {\n  return y;\n}\n");
  EXPECT_THAT(refusal("f(x) mod 2 where x in [2]"), HasSubstr("b.c:2:"));
}

TEST_F(OwnCode, RefusesWhatIsNoFunction) {
  use("a.c", R"(#include <unistd.h>
int counted(int x, int a) { static int calls; return x + a + ++calls / 50; }
int seeded(int x, int a) { return x * a + getpid(); })");
  for (const std::string name : {"counted", "seeded"})
    EXPECT_THAT(refusal(name + "(x, a) mod 7 where x, a in [64]"), HasSubstr("not deterministic"));
}

TEST_F(OwnCode, RefusesAProgramThatLeavesTheProtocol) {
  for (const auto& [replies, words] : std::vector<std::pair<std::string, std::string>>{
           {"hello", "wrote 'hello' in place of 'ready 1'"},
           {"ready 2", "in place of 'ready 1'"},
           {"takes u8 float", "'float' is no type"},
           {"takes u8\nready 1", "has 1 parameter"},
           {"ready 1\n5", "more answers"}}) {
    const std::string path = folder.write("replies", replies + "\n");
    EXPECT_THAT(run({"check", "universal", byte_family, "--program", "cat " + path}).messages,
                HasSubstr(words));
  }
  const std::string halves = "sh -c 'read l; echo ready 1; read l; echo 1.5; cat >&2'";
  EXPECT_THAT(run({"check", "universal", byte_family, "--program", halves}).messages,
              HasSubstr("returned '1.5', for the key x = 0 with a = 0"));
}

TEST_F(OwnCode, RunsOnlyWhatTheCommandLineNames) {
  const std::string mark = folder.path("ran");
  use("a.py", "open('" + mark + "', 'w')\ndef f(x, a): return a * x % 5\n");
  const std::string family = "f(x, a) where x, a in [5], buckets = 5";
  for (const Words& words : std::vector<Words>{
           {"check", "universal", family}, {"compare", "a*x mod 5 where x, a in [5]", "f(x, a)"}}) {
    const std::string report = folder.write("report.json", with_source(words).out);
    std::filesystem::remove(mark);
    const Ran unnamed = run({"verify", report});
    EXPECT_EQ(unnamed.exit, 3);
    EXPECT_THAT(unnamed.out, HasSubstr("--source"));
    EXPECT_FALSE(std::filesystem::exists(mark));
    EXPECT_EQ(with_source({"verify", report}).json("/result"), "right");
    const Ran other = run({"verify", report, "--source", folder.write("b.py", "f = min")});
    EXPECT_EQ(other.exit, 1);
    EXPECT_THAT(other.out, HasSubstr("another digest"));
  }
}

TEST_F(OwnCode, KeepsRunsOfDifferentCodeApart) {
  folder.write("limit.h", "#define LIMIT 1000\n");
  use("a.c",
      "#include \"limit.h\"\nint bucket(int x, int a) { return x < LIMIT ? a * x & 15 : 0; }");
  const auto shard = [&](const std::string& number) {
    return folder.write(
        number + ".json",
        with_source({"check", "universal", byte_family, "--shard", number + "/2"}).out);
  };
  const Words resume = {"check", "universal", byte_family, "--checkpoint", folder.path("state")};
  const Words merge = {"merge", shard("1"), shard("2")};
  EXPECT_EQ(with_source(merge).json("/c"), with_source(resume).json("/c"));
  EXPECT_THAT(run(merge).messages, HasSubstr("runs only if you name it"));

  folder.write("limit.h", "#define LIMIT 1001\n");
  EXPECT_THAT(with_source(resume).messages, HasSubstr("another claim, code or shard"));
  EXPECT_THAT(with_source(merge).messages, HasSubstr("the code or the claim is not"));
  shard("2");
  EXPECT_THAT(with_source(merge).messages, HasSubstr("different claims or code"));
}

TEST_F(OwnCode, IsNeverProvenForAllSizes) {
  use("a.py", "def f(x, a, p): return a * x % p if p < 50 else 0");
  const Ran ran =
      with_source({"check", "universal", "f(x, a, p) mod p where x, a in [p]", "--for-all",
                   "p prime", "--sample-work", "1e6", "--coq", folder.path("a.v")});
  EXPECT_THAT(ran.json("/verdict"), ::testing::AnyOf("refuted", "unrefuted", "undecided"));
  EXPECT_FALSE(std::filesystem::exists(folder.path("a.v")));
}

TEST_F(OwnCode, IsOfferedWhereCodeIsGivenAsAFamily) {
  for (const std::string& family :
       {source, std::string(byte_family), std::string("def bucket(x, a):\n  return x % a")})
    EXPECT_THAT(run({"check", "universal", family}).messages, HasSubstr("--source")) << family;
  EXPECT_THAT(run({"profile", folder.write("a.go", "package main")}).messages,
              HasSubstr("--program"));
  EXPECT_EQ(run({"profile", folder.write("family.py", "x % 2 where x in [4]")}).exit, 0);
  EXPECT_THAT(run({"profile", "y mod 2 where x in [4]"}).messages, Not(HasSubstr("--source")));
}

}  // namespace
}  // namespace hashproof::testing
