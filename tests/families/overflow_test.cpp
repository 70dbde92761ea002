#include <fmt/core.h>
#include <gmock/gmock.h>

#include "../../families/numbers/arithmetic.hpp"
#include "../../families/overflow/readings.hpp"
#include "../../families/syntax/parse.hpp"
#include "../support/program.hpp"
#include "../support/property.hpp"
#include "../support/reading.hpp"

namespace hashproof::testing {
namespace {

using ::testing::HasSubstr;

const std::string large_line =
    " where p = 2^61 - 1, m = 2^32, x in [2^32], a in 1..p-1, b in [p], buckets = 2^64";
const std::string small_line =
    " where p = 2^31 - 1, m = 1000, x in [p], a in 1..p-1, b in [p], buckets = 2^64";
const std::string string_keys = " where x in [256]^(0..40), a in [2^32], buckets = 2^64";

std::string refusal_of_family(const std::string& text) {
  return refusal_of([&] { parse_family(text); });
}

TEST(PastedCode, IsRefusedWhereItsWordsOverflow) {
  for (const std::string& text : {
           "((uint64_t)a * x + b) % p % m" + large_line,
           "((uint64_t)a * x + b) mod p mod m" + large_line,
           "(1ULL * a * x + b) % p % m" + large_line,
           "(1L * a * x + b) % p % m" + large_line,
           "(a * x + b) % ((1ULL << 61) - 1)" + large_line,
           "y % p" + large_line + ", y = (uint64_t)a * x",
           "(uint64_t)(a * x) % p" + small_line,
           "(1ULL * a * x + b * x) % p" + small_line,
           "((a * x + b) >>> 0) % p % m" + small_line,
           "((a * x + b) | 0) % m" + small_line,
           "((a * x) >>> 0) & 255" + small_line,
           "((0x9e3779b9 * 0x7fffffff + x) | 0) & 255" + small_line,
           "((a * x) >>> 20) % m" + small_line,
           "((uint32_t)x - b) % p" + small_line,
           "((int32_t)x - b) % m" + small_line,
           "(uint32_t)x / 2 * 2" + small_line,
           "(x - 1u < 5) * a" + small_line,
           "((uint32_t)x << (a & 63)) & 1" + small_line,
           "fold(h = 0u; h * 31 + c for c in x) % 1000003 + a" + string_keys,
           "sum((uint32_t)a * c for c in x) % 1000003" + string_keys,
           "((uint64_t)x + 0x9e3779b9 * 2) % 7" + small_line,
           "((uint64_t)x + (1 << 31)) % 7" + small_line,
           "((x * 1L * 0x9e3779b9) >>> 32) & 255" + small_line,
           std::string("((a * x + 1) % p) >>> 4 where p = 65521, x, a in [p], m = 4096"),
           std::string("(uint64_t)((uint8_t)x << 24) % 7 where x in [256]"),
           std::string("(x * 3u8 + 100) % 7 where x in [64]"),
           std::string("x mod 7 where x in [n], n = ~0u % 100"),
       }) {
    EXPECT_THAT(refusal_of_family(text), HasSubstr("two readings")) << text;
  }
}

TEST(PastedCode, IsReadWhereTheProductFitsOrAMaskHidesTheRest) {
  for (const std::string& text : {
           "((uint64_t)a * x + b) % p % m" + small_line,
           "(1ULL * a * x + b) % p % m" + small_line,
           "(a * x + b) % ((1ULL << 31) - 1) % m" + small_line,
           "((uint128_t)a * x + b) % p % m" + large_line,
           "((uint64_t)a * x + b) % m" + large_line,
           "(uint32_t)(((uint64_t)a * x + b) >> 32)" + large_line,
           "(((uint64_t)a * x + b) >> 40) & 0xffffff" + large_line,
           "0xff & (y >> 56)" + large_line + ", y = (uint64_t)a * x",
           "(uint64_t)(a * x) >> 54" + large_line,
           "((a * x) mod 2^64) >>> 54" + large_line,
           "((a * x) % 2^64) >>> 54" + large_line,
           "((uint32_t)x * 2654435761) % 7" + small_line,
           "((uint64_t)a * x + b) % ((1 << 31) - 1)" + small_line,
           "(uint32_t)((x * x) >> 32) + 0 * a * b" + large_line,
           "(z >= p ? z - p : z) % m" + large_line +
               ", y = (uint128_t)a * x + b, z = (uint64_t)(y & p) + (uint64_t)(y >> 61)",
           "((uint32_t)x - b + p) % p + 0 * a" + small_line,
           "((x * 33 + b) >>> 0) % 1024 + a" + small_line,
           "fold(h = 5381; (uint32_t)(h * 33 + c) for c in x) xor a" + string_keys,
           "fold(h = 0u; h * 31 + c for c in x) % 1024 xor a" + string_keys,
           "fold(h = 0; ((uint64_t)h * a + c) % 2147483647 for c in x)" + string_keys,
           std::string("(a*x + b) mod p where p = (1ULL << 61) - 1, x, a, b in [p]"),
           // Only trying all cases shows that this one never wraps.
           std::string("((uint32_t)x * x - x) % 7 where x in [100]"),
       }) {
    EXPECT_EQ(refusal_of_family(text), "no refusal") << text;
  }
}

TEST(PastedCode, IsRefusedWithTwoTextsThatHaveOneReadingEach) {
  const std::string message = refusal_of_family("((uint64_t)a * x + b) % p % m" + large_line);
  const std::string exact = "((unsigned(a, 64) * x) + b) % p % m";
  const std::string wrapped = "unsigned((unsigned(a, 64) * x) + b, 64) % p % m";
  EXPECT_THAT(message, HasSubstr("\n    " + exact + "\n    " + wrapped));
  EXPECT_EQ(refusal_of_family(exact + large_line), "no refusal");
  const std::uint64_t p = (std::uint64_t{1} << 61) - 1;
  const std::uint64_t x = UINT32_MAX;
  const std::uint64_t in_c = (((p - 1) * x) + (p - 1)) % p % (x + 1);
  const Family family = parse_family(wrapped + large_line);
  EXPECT_EQ(family.value(x, family.function_count() - 1), in_c);
  EXPECT_THAT(message, HasSubstr(fmt::format("and {}.", in_c)));
}

TEST(PastedCode, PrintsAsATextThatReadsBack) {
  const Family family = parse_family("((x * 3L) >>> 4) % 7 where x in [2^31]");
  EXPECT_EQ(parse_family(family.text()).value(INT32_MAX, 0), family.value(INT32_MAX, 0));
}

TEST(PastedCode, IsComparedAtTheKeysOfATrace) {
  const auto trace = [](const std::string& key) {
    return run({"trace", "linear", "-m", "7", "--hash", "(x * 2654435761u) % m", "insert " + key});
  };
  EXPECT_EQ(trace("1").exit, 0);
  EXPECT_THAT(trace("2").messages, HasSubstr("two readings"));
}

TEST(PastedCode, IsRefusedInAQuestion) {
  const std::string family = "affine where p = 7, m = 7";
  EXPECT_THAT(run({"expect", "h(0) - 1u < 3", family}).messages, HasSubstr("two readings"));
  EXPECT_EQ(run({"expect", "h(0) + 1u < 3", family, "--json"}).json("/value"), "2/7");
}

/// Random C in which every name has a cast, with its value as the processor computes it.
struct Code {
  std::string text;
  int bits = 32;
  bool is_signed = false;
  /// Extended to 64 bits by its sign.
  std::uint64_t value = 0;

  Code as(int to_bits, bool to_signed) const {
    const auto low = static_cast<std::uint32_t>(value);
    const std::uint64_t narrow =
        to_signed ? static_cast<std::uint64_t>(static_cast<std::int32_t>(low)) : low;
    return {text, to_bits, to_signed, to_bits == 64 ? value : narrow};
  }
  std::int64_t with_sign() const { return static_cast<std::int64_t>(value); }
};

Code random_cast(const Code& operand) {
  Code cast = operand.as(any_of<int>({32, 64}), any_in(0, 3) == 0);
  cast.text = fmt::format("({}int{}_t)({})", cast.is_signed ? "" : "u", cast.bits, operand.text);
  return cast;
}

std::uint64_t computed(const std::string& op, const Code& a, const Code& b) {
  if (op == "+") return a.value + b.value;
  if (op == "-") return a.value - b.value;
  if (op == "*") return a.value * b.value;
  if (op == "&") return a.value & b.value;
  if (op == "xor") return a.value ^ b.value;
  if (op == "<<") return a.value << b.value;
  if (!a.is_signed)
    return op == ">>" ? a.value >> b.value : op == "%" ? a.value % b.value : a.value / b.value;
  return static_cast<std::uint64_t>(op == ">>"  ? a.with_sign() >> b.value
                                    : op == "%" ? a.with_sign() % b.with_sign()
                                                : a.with_sign() / b.with_sign());
}

Code random_code(int depth, const std::array<std::uint64_t, 2>& inputs) {
  if (depth == 0) {
    const auto which = static_cast<std::size_t>(any_in(0, 1));
    return random_cast({which == 0 ? "x" : "a", 64, false, inputs[which]});
  }
  Code a = random_code(depth - 1, inputs);
  const std::string op = any_of<std::string>(
      {"+", "-", "*", "*", "&", "xor", "<<", ">>", ">>", "%", "%", "/", "cast", "~", "?"});
  if (op == "cast") return random_cast(a);
  if (op == "~") return Code{"(~" + a.text + ")", 64, false, ~a.value}.as(a.bits, a.is_signed);
  const bool is_shift = op == "<<" || op == ">>";
  const int number =
      is_shift ? any_in(0, a.bits - 1) : any_of<int>({7, 16, 255, 1024, 65535, 1000003, INT32_MAX});
  Code b = {std::to_string(number), 32, true, static_cast<std::uint64_t>(number)};
  if (!is_shift && op != "%" && op != "/" && any_in(0, 2) > 0)
    b = random_code(any_in(0, depth - 1), inputs);
  const int bits = std::max(a.bits, b.bits);
  const bool is_signed = (a.bits < bits || a.is_signed) && (b.bits < bits || b.is_signed);
  a = a.as(bits, is_signed);
  b = b.as(bits, is_signed);
  if (op != "?")
    return Code{fmt::format("({} {} {})", a.text, op, b.text), 64, false, computed(op, a, b)}.as(
        bits, is_signed);
  const bool is_less = is_signed ? a.with_sign() < b.with_sign() : a.value < b.value;
  return Code{fmt::format("({0} < {1} ? {0} : {0} - {1})", a.text, b.text), 64, false,
              is_less ? a.value : a.value - b.value}
      .as(bits, is_signed);
}

TEST(PastedCode, IsTranslatedToWhatTheProcessorComputes) {
  int proven_exact = 0;
  int translated = 0;
  EXPECT_TRUE(always(1500, [&] {
    const int bits = any_of<int>({4, 15, 16, 31, 32, 33, 63, 64});
    const std::uint64_t last = UINT64_MAX >> (64 - bits);
    const auto input = [&] {
      return any_of<std::uint64_t>(
          {0, 1, last, last / 2,
           *rc::gen::resize(100, rc::gen::arbitrary<std::uint64_t>()) & last});
    };
    const std::array inputs = {input(), input()};
    const Code code = random_code(any_in(1, 4), inputs);
    const std::string text = fmt::format("{} where x, a in [2^{}]", code.text, bits);
    RC_LOG() << text << " at " << inputs[0] << ", " << inputs[1];

    text::Warnings warnings;
    const formula::Program exact(formula::Resolved{
        syntax::parse_formula({"", text}, Caret::Refuse, warnings).formula, {}, warnings});
    const auto translation = overflow::translate(exact, {}, overflow::Language::C);
    ++(translation ? translated : proven_exact);
    const formula::Program program(
        formula::Resolved{translation ? translation->formula : exact.formula(), {}, warnings});
    formula::Evaluator evaluator = program.constants();
    for (const std::size_t slot : {0U, 1U}) evaluator.set(slot, Integer(inputs[slot]));
    RC_ASSERT(program.run(evaluator).whole() ==
              (code.is_signed ? Integer(code.with_sign()) : Integer(code.value)));
  }));
  EXPECT_GT(proven_exact, scaled(200));
  EXPECT_GT(translated, scaled(200));
}

}  // namespace
}  // namespace hashproof::testing
