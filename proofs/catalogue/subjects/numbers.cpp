#include <cmath>

#include "../../../families/numbers/arithmetic.hpp"
#include "../case.hpp"
#include "../measures/logarithm.hpp"
#include "subjects.hpp"

namespace hashproof::catalogue {
namespace {

/// H(n) is too long to write out, so it is enclosed between two sums of rounded terms.
void enclose_harmonic_numbers(Case& c) {
  constexpr Number unit = Number{1} << 28;
  constexpr Number finer = Number{1} << 24;
  Number below = 0;
  Number above = 0;
  for (Number n = 1, end = c["end"]; n < end; ++n) {
    c.note("n =", {n});
    c.at_least("H(n) - 1/n, rounded down,", Rational(below / finer, unit), ln_from_above(n));
    below += unit * finer / n;
    above += ((unit * finer) + n - 1) / n;
    c.at_most("H(n) - 1, rounded up,", Rational(((above + finer - 1) / finer) - unit, unit),
              ln_from_below(n));
  }
}

Number sieve_crossings(Number n) {
  std::vector<bool> crossed(n + 1);
  Number crossings = 0;
  for (Number p = 2; p <= n; ++p) {
    if (crossed[p]) continue;
    for (Number multiple = 2 * p; multiple <= n; multiple += p, ++crossings)
      crossed[multiple] = true;
  }
  return crossings;
}

/// The least n > 0 with root^n = 1, or 0 if there is none up to `most`.
Number order_of(const Integer& root, const Integer& modulus, Number most) {
  for (Number n = 1; n <= most; ++n) {
    if (pow_mod(root, n, modulus) == 1) return n;
  }
  return 0;
}

void require_vanishing_sums(Case& c, const Integer& root, const Integer& modulus) {
  const Number n = c["n"];
  for (Number k = 1; k < n; ++k) {
    Integer sum;
    for (Number j = 0; j < n; ++j) sum += pow_mod(root, k * j, modulus);
    c.note("ω = " + root.to_string() + ", k =", {k});
    c.equal("the sum", floor_mod(sum, modulus), 0);
  }
  c.note("");
}

void find_roots_modulo_prime(Case& c) {
  const Number p = c["p"];
  const Number n = c["n"];
  bool exists = false;
  for (Number root = 1; root < p; ++root) {
    if (order_of(root, p, n) != n) continue;
    exists = true;
    require_vanishing_sums(c, root, p);
  }
  c.answers("is there an element of order n", exists, (p - 1) % n == 0);
}

void require_root_in_ring(Case& c, const char* modulus_formula) {
  const Integer modulus = c.value(modulus_formula).numerator();
  const Number root = c["omega"];
  c.note("modulo " + modulus.to_string());
  c.equal("the gcd of nω and the modulus", gcd(c["n"] * root, modulus), 1);
  c.equal("the order of ω", order_of(root, modulus, c["n"]), "n");
  require_vanishing_sums(c, root, modulus);
}

}  // namespace

Subject numbers() {
  return {
      "numbers",
      "Sums, primes and roots of unity",
      "H(n) = 1 + 1/2 + ... + 1/n. ω is a principal n-th root of unity if it has the order n, and "
      "the sum of ω^(kj) over j < n is 0 for each k from 1 to n - 1.",
      {{.id = "harmonic",
        .statement = "ln n + 1/n <= H(n) <= ln n + 1.",
        .checks = {{exact,
                    "This holds for every n below the end, with both sides rounded against it.",
                    "end = {100000|3000000}", enclose_harmonic_numbers}}},

       {.id = "sieve",
        .statement = "The sieve of Eratosthenes crosses out floor(n/p) - 1 numbers for each prime "
                     "p <= n, which is about n ln ln n in all.",
        .checks = {{exact, "A real sieve makes that many crossings.",
                    "n in {2, 10, 100, 1000{|, 50000}}",
                    [](Case& c) {
                      c.equal("the number of crossings", sieve_crossings(c["n"]),
                              "sum(prime(p)*(n // p - 1) for p in 2..n)");
                    }},
                   {exact, "They are 146 for a hundred, and 2,775,210 for a million.",
                    "n in {100, 1000000}",
                    [](Case& c) {
                      c.equal("the number of crossings", sieve_crossings(c["n"]),
                              c["n"] == 100 ? 146 : 2775210);
                    }},
                   {band, "Their ratio to n ln ln n lies from 0.9 to 1.1.",
                    "digits in 3..{7|8}, n = 10^digits",
                    [](Case& c) {
                      const double n = c.real("n");
                      const auto crossings = static_cast<double>(sieve_crossings(c["n"]));
                      c.between("the ratio", crossings / (n * std::log(std::log(n))), 0.9, 1.1);
                    }}}},

       {.id = "root-prime",
        .statement =
            "Modulo p there is an ω of order n exactly if n divides p - 1. Every such ω is "
            "a principal root.",
        .hypotheses = {p_is_prime},
        .checks = {{exact, "Trying every residue agrees.", "p in 2..{19|101}, n in 1..p",
                    find_roots_modulo_prime}},
        .example = "p = 13, n = 4"},

       {.id = "root-ring",
        .statement = "If n and ω are powers of two above 1, then modulo 2^(n/2) + 1 both are units "
                     "and ω is a principal n-th root.",
        .checks = {{exact, "Both are units, and ω is such a root.",
                    "n in {2, 4, 8}, omega in {2, 4, 8}",
                    [](Case& c) { require_root_in_ring(c, "2^(n/2) + 1"); }}},
        .repair = {{exact, "The modulus must be ω^(n/2) + 1.",
                    "n in {2, 4, 8, 16{|, 32, 64, 128}}, omega in {2, 4, 8, 16}",
                    [](Case& c) { require_root_in_ring(c, "omega^(n/2) + 1"); }}}}}};
}

}  // namespace hashproof::catalogue
