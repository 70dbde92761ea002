#include "functions.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "../lists.hpp"
#include "../numbers/arithmetic.hpp"
#include "../numbers/finite_field.hpp"
#include "../numbers/primes.hpp"
#include "../text/unicode.hpp"
#include "operators.hpp"

namespace hashproof::formula {
namespace {

using text::Refusal;
using Arguments = std::span<const Value>;

constexpr std::size_t any_number = SIZE_MAX;

const Integer& at_least(const Value& value, int least, std::string_view role) {
  if (value.whole() < least) {
    throw Refusal(
        fmt::format("{} must be {} or more, not {}", role, least, abbreviate(value.whole())),
        least == 0 ? "unsigned(v, w) gives the bits of a negative w-bit number."
                   : "Change the value or its set.");
  }
  return value.whole();
}

/// sum(v) of one vector goes over its entries, and sum(a, b) over the arguments.
Arguments spread(Arguments arguments) {
  return arguments.size() == 1 ? Arguments(arguments[0].entries()) : arguments;
}

template <Operator Op, int Start>
Value total(Arguments arguments, Work& work) {
  Value result = Integer(Start);
  for (const Value& item : spread(arguments)) result = apply(Op, result, item, work);
  return result;
}

template <Operator Beats>
Value extreme(Arguments arguments, Work& work) {
  const Arguments items = spread(arguments);
  if (items.empty()) throw Refusal("an empty vector has no min or max", "Guard it with len(...).");
  Value best = items[0];
  for (const Value& item : items) {
    if (is_true(apply(Beats, item, best, work))) best = item;
  }
  return best;
}

Value floor_of(Arguments v, Work& /*work*/) {
  return v[0].is_whole() ? v[0] : Value(v[0].real().floor());
}

Value ceil_of(Arguments v, Work& /*work*/) { return -(-v[0].real()).floor(); }

Value frac_of(Arguments v, Work& /*work*/) { return Value(v[0].real() - v[0].real().floor()); }

Value abs_of(Arguments v, Work& /*work*/) {
  return v[0].real().sign() < 0 ? apply(Operator::Negate, v[0]) : v[0];
}

Value sqrt_of(Arguments v, Work& work) {
  if (v[0].real().sign() < 0) {
    throw Refusal(fmt::format("{} has no square root", text::shortened(v[0].to_string())),
                  "Take the root of a number that is not negative.");
  }
  work.charge(64 * (1 + product_cost(v[0], v[0])));
  return Value(Real::sqrt(v[0].real()));
}

Value gcd_of(Arguments arguments, Work& work) {
  Integer result;
  for (const Value& item : spread(arguments)) {
    work.charge(1 + (8 * product_cost(result, item)));
    result = gcd(result, item.whole());
  }
  return result;
}

Value prime_of(Arguments v, Work& work) {
  work.charge(primality_cost(v[0].whole()));
  const Primality answer = primality(v[0].whole());
  if (answer == Primality::Unknown) {
    throw OutOfReach(fmt::format("{} may be prime, but is too large for that to be proven",
                                 abbreviate(v[0].whole())));
  }
  return Integer(answer == Primality::Prime);
}

Value nth_prime_of(Arguments v, Work& /*work*/) {
  if (at_least(v[0], 1, "the rank of a prime") > max_prime_rank) {
    throw Refusal(fmt::format("nth_prime is past its limit of {} primes", max_prime_rank),
                  "Write the prime itself.")
        .as(text::Fault::PastLimit);
  }
  return Integer(nth_prime(wrap64(v[0].whole())));
}

Value popcount_of(Arguments v, Work& /*work*/) {
  return Integer(popcount(at_least(v[0], 0, "a number whose bits are counted")));
}

Value rem_of(Arguments v, Work& work) {
  const Value size = apply(Operator::Mod, abs(v[0].whole()), abs(v[1].whole()), work);
  return size.whole() * v[0].whole().sign();
}

Value unsigned_of(Arguments v, Work& work) {
  work.charge(bit_count(v[1]) / 64);
  return low_bits(v[0].whole(), bit_count(v[1]));
}

Value signed_of(Arguments v, Work& work) {
  work.charge(bit_count(v[1]) / 64);
  const Integer half = power_of_two(bit_count(v[1]) - 1);
  return low_bits(v[0].whole() + half, bit_count(v[1])) - half;
}

template <int Direction>
Value rotated(Arguments v, Work& work) {
  const std::size_t width = bit_count(v[2]);
  work.charge(width / 16);
  const std::size_t left = wrap64(floor_mod(v[1].whole() * Direction, width));
  const Integer word = low_bits(v[0].whole(), width);
  return low_bits(word << left, width) | (word >> (width - left));
}

Value clmul_of(Arguments v, Work& work) {
  const Integer& a = at_least(v[0], 0, "a carry-less factor");
  const Integer& b = at_least(v[1], 0, "a carry-less factor");
  work.charge((bit_length(a) + bit_length(b)) * (1 + ((v[0].words() + v[1].words()) / 8)));
  return carryless_product(a, b);
}

Value gfmul_of(Arguments v, Work& work) {
  return carryless_remainder(clmul_of(v, work).whole(), at_least(v[2], 2, "the polynomial"));
}

Value digits_of(Arguments v, Work& work) {
  Value rest = at_least(v[0], 0, "a number split into digits");
  const Value base = at_least(v[1], 2, "the base");
  std::vector<Value> digits;
  while (digits.empty() || is_true(rest)) {
    digits.push_back(apply(Operator::Mod, rest, base, work));
    rest = apply(Operator::FloorDivide, rest, base, work);
  }
  return Value(std::move(digits));
}

const Integer& count_of_things(const Value& value) {
  if (value.whole() < 0)
    throw Refusal("it takes the factorial of a negative number", "Change the value or its set.");
  return value.whole();
}

/// n (n - 1) ... over k factors, and divided by k! if the order does not count.
Value selections(const Integer& n, const Integer& k, bool is_ordered, Work& work) {
  Value product = Integer(1);
  for (Integer j = 0; j < k; j += 1) {
    work.charge(product_cost(product, n) + 1);
    product = within_limit(floor_div(product.whole() * (n - j), is_ordered ? 1 : j + 1));
  }
  return product;
}

Value factorial_of(Arguments v, Work& work) {
  return selections(count_of_things(v[0]), v[0].whole(), true, work);
}

Value binomial_of(Arguments v, Work& work) {
  const Integer& n = count_of_things(v[0]);
  const Integer& k = count_of_things(v[1]);
  return k > n ? Value(Integer()) : selections(n, std::min(k, n - k), false, work);
}

Value dot_of(Arguments v, Work& work) {
  const std::vector<Value>& left = v[0].entries();
  const std::vector<Value>& right = v[1].entries();
  if (left.size() != right.size()) {
    throw Refusal(
        fmt::format("these vectors have the lengths {} and {}", left.size(), right.size()),
        "Give them one length.");
  }
  Value result = Integer();
  for (std::size_t i = 0; i < left.size(); ++i)
    result = apply(Operator::Add, result, apply(Operator::Multiply, left[i], right[i], work), work);
  return result;
}

Value transpose_of(Arguments v, Work& work) {
  const std::vector<Value>& rows = v[0].entries();
  if (rows.empty() || !rows[0].is_vector()) return v[0];
  work.charge(v[0].leaves());
  std::vector<std::vector<Value>> columns(rows[0].entries().size());
  for (const Value& row : rows) {
    if (row.entries().size() != columns.size())
      throw Refusal("the rows of this matrix differ in length", "Give them one length.");
    for (std::size_t i = 0; i < columns.size(); ++i) columns[i].push_back(row.entries()[i]);
  }
  return Value(mapped(columns, [](const std::vector<Value>& column) { return Value(column); }));
}

template <Integer (FiniteField::*Operation)(const Integer&, const Integer&) const>
Value in_field(Arguments v, Work& work) {
  if (floor_mod(v[2].whole(), v[3].whole()) == 0)
    throw Refusal("this field is not fixed by the constants", "Give its order a value.");
  const bool is_power = Operation == &FiniteField::power;
  const Integer& a = at_least(v[0], 0, "the number of a field's element");
  const Integer& b =
      at_least(v[1], 0, is_power ? "an exponent" : "the number of a field's element");
  const std::size_t bits =
      bit_length(a) + bit_length(v[2].whole()) + (is_power ? 0 : bit_length(b));
  work.charge(bits * (1 + (bits / 256)) * (is_power ? 1 + bit_length(b) : 1));
  return (FiniteField{v[3].whole(), v[2].whole()}.*Operation)(a, b);
}

constexpr auto field_functions = std::to_array<Function>({
    {"gfsum", "", 4, 4, in_field<&FiniteField::sum>},
    {"gfprod", "", 4, 4, in_field<&FiniteField::product>},
    {"gfpow", "", 4, 4, in_field<&FiniteField::power>},
});

constexpr auto counting_functions = std::to_array<Function>({
    {"!", "n!", 1, 1, factorial_of},
    {"factorial", "factorial(n)", 1, 1, factorial_of},
    {"fact", "fact(n)", 1, 1, factorial_of},
    {"C", "C(n, k)", 2, 2, binomial_of},
    {"binom", "binom(n, k)", 2, 2, binomial_of},
    {"dot", "dot(u, v)", 2, 2, dot_of},
    {"transpose", "transpose(A)", 1, 1, transpose_of},
});

constexpr std::array<Function, 26> functions = {{
    {"floor", "floor(v)", 1, 1, floor_of},
    {"ceil", "ceil(v)", 1, 1, ceil_of},
    {"frac", "frac(v)", 1, 1, frac_of},
    {"sqrt", "sqrt(v)", 1, 1, sqrt_of},
    {"abs", "abs(v)", 1, 1, abs_of},
    {"min", "min(a, b, ...)", 1, any_number, extreme<Operator::Less>},
    {"max", "max(a, b, ...)", 1, any_number, extreme<Operator::Greater>},
    {"sum", "sum(E for i in S)", 1, any_number, total<Operator::Add, 0>},
    {"prod", "prod(E for i in S)", 1, any_number, total<Operator::Multiply, 1>},
    {"xor", "xor(E for i in S)", 1, any_number, total<Operator::BitXor, 0>},
    {"gcd", "gcd(a, b, ...)", 1, any_number, gcd_of},
    {"odd", "odd(v)", 1, 1, [](Arguments v, Work&) -> Value { return v[0].whole() & 1; }},
    {"even", "even(v)", 1, 1, [](Arguments v, Work&) -> Value { return ~v[0].whole() & 1; }},
    {"prime", "prime(v)", 1, 1, prime_of},
    {"nth_prime", "nth_prime(i)", 1, 1, nth_prime_of},
    {"popcount", "popcount(v)", 1, 1, popcount_of},
    {"parity", "parity(v)", 1, 1,
     [](Arguments v, Work& work) -> Value { return popcount_of(v, work).whole() & 1; }},
    {"rem", "rem(a, b)", 2, 2, rem_of},
    {"unsigned", "unsigned(v, w)", 2, 2, unsigned_of},
    {"signed", "signed(v, w)", 2, 2, signed_of},
    {"len", "len(x)", 1, 1,
     [](Arguments v, Work&) -> Value { return Integer(v[0].entries().size()); }},
    {"rotl", "rotl(v, r, w)", 3, 3, rotated<1>},
    {"rotr", "rotr(v, r, w)", 3, 3, rotated<-1>},
    {"clmul", "clmul(a, b)", 2, 2, clmul_of},
    {"gfmul", "gfmul(a, b, polynomial)", 3, 3, gfmul_of},
    {"digits", "digits(v, base)", 2, 2, digits_of},
}};

}  // namespace

const Function* find_function(std::string_view name) {
  return find_by(functions, name, &Function::name);
}

const Function* find_counting_function(std::string_view name) {
  return find_by(counting_functions, name, &Function::name);
}

const Function* find_field_function(std::string_view name) {
  return find_by(field_functions, name, &Function::name);
}

bool is_loop_name(std::string_view name) {
  return name == "sum" || name == "prod" || name == "xor" || name == "min" || name == "max" ||
         name == "fold";
}

Operator joining_operator(std::string_view name) {
  if (name == "sum") return Operator::Add;
  return name == "prod" ? Operator::Multiply : Operator::BitXor;
}

std::vector<std::string> function_names() {
  std::vector<std::string> names = {"fold"};
  for (const Function& function : functions) names.emplace_back(function.name);
  return names;
}

}  // namespace hashproof::formula
