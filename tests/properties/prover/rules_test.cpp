#include "../../../properties/of_families/prover/calculus/rules.hpp"

#include <gmock/gmock.h>

#include <set>

#include "../../../families/read.hpp"
#include "../../../properties/check.hpp"
#include "../../../properties/of_families/prover/prove.hpp"

namespace hashproof::testing {
namespace {

const Claim universal = {Property::Universal};
const Claim strong = {Property::Strong};
const Claim delta = {Property::DeltaUniversal};
const Claim by_xor = {Property::XorUniversal};
const Claim uniform = {Property::Uniform};
const Claim three = {Property::Independent, 1, 3};
const Claim four = {Property::Independent, 1, 4};

/// Each misses a condition of a rule, and must not get that rule's bound.
const std::vector<std::pair<Claim, std::string>> near_misses = {
    // Roots.
    {universal, "a*x mod 4 where x, a in [4]"},
    {universal, "a*x mod 5 where x in [6], a in [5]"},
    {universal, "a*x mod 5 where x in [5], a in [6]"},
    {universal, "a*x mod 5 where x in [5], a in 0..20 step 5"},
    {universal, "gfmul(a, x, 5) where x, a in [4], buckets = 4"},
    {universal, "gfmul(a, x, 7) where x in [4], a in [5], buckets = 4"},
    {universal, "gfmul(a, x, 7) where x in [5], a in [4], buckets = 4"},
    {delta, "(x[0] + a*x[1]) mod 5 where x in [5]^2, a in [5]"},
    {delta, "sum(x[i]*a**i for i in [2]) mod 5 where x in [5]^2, a in [5]"},
    {universal, "sum(x[i]*a**(i // 2) for i in [2]) mod 5 where x in [5]^2, a in [5]"},
    {universal, "sum(t[i mod 2]*x[i] for i in [3]) mod 3 where x in [3]^3, t in [3]^2"},
    {universal,
     "sum(t[i]*x[i] + t[i + 1]*x[i + 2] for i in [2]) mod 3 where x in [3]^4, t in [3]^3"},
    {universal, "(sum(x[i]*a**i for i in [2]) + a*x[2]) mod 5 where x in [5]^3, a in [5]"},
    {universal, "sum(t[i]*t[1 - i]*x[i] for i in [2]) mod 7 where x in [7]^2, t in [7]^2"},
    {universal, "sum((x[i] + t[i])**2 for i in [2]) mod 2 where x, t in [2]^2"},
    {universal,
     "fold(s = 0; (s*a + v) mod 5 for v in x) where x in [5]^(1..2), a in [5], buckets = 5"},
    {universal,
     "fold(s = 0; (s + v)*a mod 5 for v in x) where x in [5]^(1..2), a in [5], buckets = 5"},
    {universal,
     "fold(s = 5; (s*a + v) mod 5 for v in x) where x in [5]^(1..2), a in [5], buckets = 5"},
    {universal,
     "(a**len(x) + sum(x[i]*a**(i + 1) for i in [len(x)])) mod 7 where x in [7]^(1..2), a in [7]"},
    {universal,
     "(a**(len(x) // 2 + 3) + sum(x[i]*a**i for i in [len(x)])) mod 7 where x in [2]^(0..3), a in "
     "[7]"},
    {universal,
     "(sum(t[i]*x[i] for i in [len(x)]) + r*len(x)) mod 2 where x in [2]^(1..3), t in [2]^3, r in "
     "[2]"},
    {universal, "a**x mod 7 where x in [8], a in [7]"},
    {universal, "a**b*x mod 5 where x, a in [5], b in 1..3"},
    // Interpolation.
    {strong, "(a*x + b) mod 4 where x, a, b in [4]"},
    {strong, "(a*x**2 + b) mod 5 where x, a, b in [5]"},
    {strong, "(a*x + a) mod 5 where x, a in [5]"},
    {strong, "(a*b*x + b) mod 5 where x, a, b in [5]"},
    {strong, "(a*x + b) mod 5 where x, a in [5], b in [4]"},
    {strong, "sum(t[i // 2]*x**i for i in [2]) mod 5 where x in [5], t in [5]^2"},
    {strong, "sum(t[i]*x**(i + 1) for i in [2]) mod 5 where x in [5], t in [5]^2"},
    {strong, "sum(t[i]*x**(2*i) for i in [2]) mod 5 where x in [5], t in [5]^2"},
    {three, "sum(t[i]*x**i for i in [2]) mod 5 where x in [5], t in [5]^2"},
    {three, "(a*x**2 + b*x + t) mod 5 where x, b, t in [5], a in 1..4"},
    {three, "(a*x**2 + b*x + t) mod 4 where x, a, b, t in [4]"},
    // Own entry.
    {universal, "t[x[0]] xor t[x[1]] where x in [2]^2, t in [4]^2, buckets = 4"},
    {universal, "xor(t[x[i]] for i in [2]) where x in [2]^2, t in [4]^2, buckets = 4"},
    {strong, "2*t[x] mod 4 where x in [2], t in [4]^2"},
    {strong, "x*t[x] mod 5 where x in [2], t in [5]^2"},
    {strong, "t[x]**2 mod 5 where x in [2], t in [5]^2"},
    {uniform, "(t[x] - t[0]) mod 5 where x in [2], t in [5]^2"},
    {uniform, "t[(t[0] + x) mod 2] where x in [2], t in [2]^2, buckets = 2"},
    {uniform, "sum(t[i][x[i]] for i in [len(x)]) mod 3 where x in [2]^(0..1), t in ([3]^2)^1"},
    {four, "tabulation where d = 2, w = 1, l = 1"},
    // Mask.
    {strong, "(a*x + b + b*x) mod 5 where x, a in [5], b in [1]"},
    {strong, "((a*x mod 7) + a) mod 7 where x, a in [7]"},
    {uniform, "(x + 2*b) mod 4 where x, b in [4]"},
    {uniform, "(x + b + (b // 2)*2) mod 3 where x, b in [3]"},
    {uniform, "sum(b + x[i] for i in [2]) mod 2 where x in [2]^2, b in [2]"},
    {uniform, "sum(b[i] + x[i] for i in [len(x)]) mod 2 where x in [2]^(0..2), b in [2]^2"},
    {strong, "(t[x] + t[0]) mod 2 where x in [2], t in [2]^2"},
    {strong, "(gfmul(a, x, 7) + b) mod 4 where x, a, b in [4]"},
    {three, "(a*x + b) mod 5 where x, a, b in [5]"},
    // Small coefficients.
    {delta, "a*x mod 8 where x in [3], a in [8]"},
    {delta, "a*x mod 8 where x in [2], a in [7]"},
    {delta, "a*x mod 9 where x in [4], a in [9]"},
    {delta, "a*a*x mod 8 where x in [2], a in [8]"},
    {delta, "sum(a[i // 2]*x[i] for i in [2]) mod 8 where x in [2]^2, a in [8]^1"},
    {delta, "sum(a[i]*x[i] for i in [len(x)]) mod 8 where x in [2]^(1..2), a in [8]^2"},
    // Full rank.
    {universal, "parity(a & x) where x in [8], a in [4], buckets = 2"},
    {universal, "parity(a & x) where x in [4], a in [6], buckets = 2"},
    {universal, "parity(a & x) where x in [4], a in 0..6 step 2, buckets = 2"},
    {universal, "parity((a mod 2) & x) where x in [4], a in [4], buckets = 2"},
    {universal,
     "sum(parity(t[i // 2] & x) << i for i in [2]) where x in [4], t in [4]^2, buckets = 4"},
    {universal,
     "sum(parity((t >> (i // 2)) & x) << i for i in [2]) where x in [4], t in [8], buckets = 4"},
    {universal,
     "sum(parity((t >> i) & x) << i for i in [2]) where x in [4], t in [4], buckets = 4"},
    {universal,
     "sum(parity((t >> i) & (x >> i)) << i for i in [2]) where x in [4], t in [16], buckets = 4"},
    {universal, "parity((t >> x) & x) where x in [4], t in [4], buckets = 2"},
    {delta, "popcount(a & x) mod 3 where x in [2], a in [2]"},
    {universal, "clmul(a, x) mod 4 where x in [4], a in [8]"},
    {universal, "(clmul(a, x) >> 1) mod 4 where x in [4], a in [4]"},
    {universal, "(clmul(a, x) >> 1) mod 3 where x in [4], a in [24]"},
    {universal, "(clmul(clmul(a, a), x) >> 1) mod 4 where x in [4], a in [8]"},
    {universal,
     "sum((sum(t[i + j]*x[j] for j in [2]) mod 4)*4**i for i in [2]) where x in [4]^2, t in [4]^3, "
     "buckets = 16"},
    {universal,
     "sum((sum(t[j]*x[j]*(i + 1) for j in [2]) mod 3)*3**i for i in [2]) where x in [3]^2, t in "
     "[3]^3, buckets = 9"},
    {universal,
     "sum((sum(t[i]*x[j] for j in [2]) mod 3)*3**i for i in [2]) where x in [3]^2, t in [3]^3, "
     "buckets = 9"},
    {universal,
     "sum((sum(t[(i + j) mod 2]*x[j] for j in [2]) mod 3)*3**i for i in [2]) where x in [3]^2, t "
     "in [3]^3, buckets = 9"},
    {universal,
     "xor(((t >> (i // 2)) & 3)*((x >> i) & 1) for i in [2]) where x in [4], t in [8], buckets = "
     "4"},
    {universal,
     "xor(((t >> i) & 3)*((x >> i) & 1) for i in [2]) where x in [4], t in [4], buckets = 4"},
    {universal, "xor(((t >> i) & 3)*x[i] for i in [2]) where x in [3]^2, t in [8], buckets = 8"},
    // Matrix.
    {universal,
     "(a*x[1] + b*x[1] + t*x[0]) mod 2 + 2*(b*x[0]) where x in [2]^2, a, b, t in [2], buckets = 4"},
    {universal,
     "(a*x[0] + b*x[0] + t*x[1]) mod 2 + 2*(b*x[1]) where x in [2]^2, a, b, t in [2], buckets = 4"},
    {universal,
     "((a + b + t)*x[0] + t*x[1]) mod 2 + 2*b*x[1] where x in [2]^2, a, b, t in [2], buckets = 4"},
    // Odd multiplier.
    {universal, "multiply-shift where w = 4, l = 3, a in [2^w]"},
    {universal, "multiply-shift where w = 4, l = 3, a in [7] if odd(a)"},
    {universal, "multiply-shift where w = 4, l = 3, a in 1..29 step 4"},
    {universal, "multiply-shift where w = 4, l = 3, x in [17]"},
    {universal, "(a*x mod 18) // 2 where x in [18], a in [18] if odd(a), buckets = 9"},
    {universal, "(a*x mod 16) // 3 where x in [16], a in [16] if odd(a), buckets = 6"},
    {universal, "((a*x + x) mod 16) >> 1 where x in [16], a in [16] if odd(a), buckets = 8"},
    {universal,
     "((a*x[0] + b*x[1]) mod 16) >> 1 where x in [16]^2, a in [16] if odd(a), b in [16] if odd(b), "
     "buckets = 8"},
    {universal, "(a*a*x mod 32) >> 1 where x in [32], a in [32] if odd(a), buckets = 16"},
    {universal,
     "((a*x + b) mod 16) >> 2 where x in [16], a in [16] if odd(a), b in [2], buckets = 4"},
    {universal, "((a*x + a) mod 16) >> 2 where x in [16], a in [16] if odd(a), buckets = 4"},
    // Spare bits.
    {strong, "((a*x + b) mod 8) >> 1 where x in [5], a, b in [8], buckets = 4"},
    {strong, "((a*x + b) mod 8) >> 1 where x in [4], a in [4], b in [8], buckets = 4"},
    {strong, "((a*x + b) mod 8) >> 1 where x in [4], a in [8], b in [4], buckets = 4"},
    {strong, "((a*x + a) mod 8) >> 1 where x in [4], a in [8], buckets = 4"},
    {strong, "((a*x + b) mod 12) // 2 where x in [4], a, b in [12], buckets = 6"},
    {strong, "((a*x + b) mod 8) // 3 where x in [4], a, b in [8], buckets = 3"},
    {three, "((a*x + b) mod 8) >> 1 where x in [4], a, b in [8], buckets = 4"},
    {delta, "((a*x + b) mod 8) >> 1 where x in [4], a, b in [8], buckets = 4"},
    {strong, "((a*x + t*(x >> 3) + b) mod 8) >> 1 where x in [16], a, b, t in [8], buckets = 4"},
    {strong, "((a*x + t*(x >> 1) + b) mod 8) >> 1 where x in [16], a, b, t in [8], buckets = 4"},
    // Wrapped product.
    {universal, "((x[0] + t[0]) mod 4)*((x[1] + t[1]) mod 4) mod 4 where x, t in [4]^2"},
    {universal, "((x[0] + t) mod 4)*((x[1] + t) mod 4) where x in [4]^2, t in [4], buckets = 16"},
    {universal,
     "((x[0] + t[0]) mod 4)*((x[1] + t[1]) mod 4) where x in [4]^2, t in [3]^2, buckets = 16"},
    {universal,
     "((x[0] + t[0]) mod 4)*((x[1] + t[1]) mod 4) where x in [5]^2, t in [4]^2, buckets = 16"},
    {universal,
     "((x[0] + a) mod 4)*((x[1] + b) mod 2) where x in [2]^2, a, b in [4], buckets = 16"},
    {universal,
     "((x[0] + a) mod 2)*((x[1] + b) mod 4) where x in [2]^2, a, b in [4], buckets = 16"},
    {universal,
     "((x[0] + a + b) mod 4)*((x[1] + b) mod 4) where x in [4]^2, a in [1], b in [4], buckets = "
     "16"},
    {universal,
     "((x[0] + a + b) mod 4)*((x[1] + a + b) mod 4) where x in [4]^2, a, b in [4], buckets = 16"},
    {universal, "((x[0] + a) mod 4)*((x[1] + b) mod 4)**2 mod 16 where x in [4]^2, a, b in [4]"},
    {by_xor, "((x[0] + a) mod 8)*((x[1] + b) mod 8) where x in [8]^2, a, b in [8], buckets = 64"},
    // Few divisors.
    {universal, "x mod q where x in [31], q in 2..5 if prime(q), buckets = 5"},
    {universal, "x mod q where x in [13], q in 3..6, buckets = 6"},
    {universal, "(x*(q - 5)*(q - 7)) mod q where x in [2], q in 5..7 if prime(q), buckets = 7"},
    {universal, "x mod q[x mod 2] where x in [8], q in {5, 7}^2, buckets = 7"},
    {uniform, "x mod q where x in [3], q in 5..7 if prime(q), buckets = 7"},
    // Reductions.
    {universal, "(a*x mod 5) mod 3 where x, a in [5]"},
    {universal, "(a*x mod 7) // 2 where x, a in [7], buckets = 4"},
    {universal, "affine where p = 7, m = 3"},
    {strong, "affine where p = 7, m = 3"},
    {universal, "((a*x + b) mod 7)*3 // 7 where x, b in [7], a in 1..6, buckets = 3"},
    {delta, "carter-wegman where p = 7, m = 3"},
    {by_xor, "carter-wegman where p = 7, m = 3"},
    {delta, "((a*x + b) mod 7) // 2 where x, a, b in [7], buckets = 4"},
    {delta, "(((a*x + b) mod 7) mod 4) mod 3 where x, a, b in [7]"},
    {delta, "(a*x mod 7) // 3 where x, a in [7], buckets = 3"},
    {delta, "(a*x mod 11)*3 // 11 where x, a in [11], buckets = 3"},
    {delta, "((a*x mod 11) // 2) mod 3 where x, a in [11]"},
    {universal, "gfmul(a, x, 11) mod 3 where x, a in [8]"},
    {universal, "gfmul(a, x, 11) // 3 where x, a in [8], buckets = 3"},
    {delta, "gfmul(a, x, 11) mod 4 where x, a in [8]"},
    {by_xor, "(a*x mod 7) // 2 where x, a in [7], buckets = 4"},
    {universal, "((x[0] + a*x[1]) mod 7) mod 2 where x in [7]^2, a in [7]"},
    {universal, "(((a*x + b) mod 7) mod (r + 1)) where x, a, b in [7], r in [3], buckets = 3"},
    {universal, "(t[x[0]] + x[1] + x[1]*t[0]) mod 3 where x in [2]^2, t in [3]^2"},
    {universal,
     "((a*x[0] mod 7) + (x[1]*b mod 3) + x[1]) mod 7 where x in [3]^2, a in [7], b in [3]"},
    // Injective steps.
    {by_xor, "gfmul(a, x, 11)*3 mod 8 where x, a in [8]"},
    {universal, "gfmul(a, x, 11)*2 mod 8 where x, a in [8]"},
    {universal,
     "y xor (y >> 1) xor ((y << 1) mod 4) xor 0 where y = gfmul(a, x, 7), x, a in [4], buckets = "
     "4"},
    {universal, "(y + (y >> 1)) mod 8 where y = gfmul(a, x, 11), x, a in [8]"},
    {universal, "(y xor (y >> s)) where y = gfmul(a, x, 11), x, a in [8], s in [2], buckets = 8"},
    {universal, "y*b mod 5 where y = a*x mod 5, x, a, b in [5]"},
    {uniform, "(y + 4*b) mod 5 where y = (x + b) mod 5, x, b in [5]"},
    {strong, "(y xor b) where y = (a*x + b) mod 5, x, a, b in [5], buckets = 8"},
    {universal, "(a*x[0] mod 5)*4 + (b*x[1] mod 5) where x in [5]^2, a, b in [5], buckets = 21"},
    {universal, "a*(x xor (x << 1) xor (x >> 1)) mod 5 where x in [5], a in [5]"},
    {universal, "a*[0, 1, 1][x] mod 5 where x in [3], a in [5]"},
    {universal, "a*sum(x[i]*2**i for i in [2]) mod 7 where x in [3]^2, a in [7]"},
    {universal, "a*sum(x[i]*2**i for i in [len(x)]) mod 7 where x in [2]^(1..2), a in [7]"},
    {universal, "sum(t[i]*x[2*i] for i in [2]) mod 2 where x in [2]^3, t in [2]^2"},
    {universal, "sum(t[i]*x[i // 2] for i in [2]) mod 2 where x in [2]^2, t in [2]^2"},
    {universal, "sum(t[i]*((x // 3**i) mod 3) for i in [2]) mod 3 where x in [10], t in [3]^2"},
    {universal, "(a*(x mod 2) + b*(x mod 4)) mod 5 where x in [8], a, b in [5]"},
    // Side by side, fields, blocks and summands.
    {universal, "(a*x[0] mod 5)*5 + (b*x[1] mod 5) where x in [5]^2, a, b in [5], buckets = 25"},
    {universal, "(a*x mod 5)*5 + (2*a*x mod 5) where x, a in [5], buckets = 25"},
    {strong, "((a*x + b) mod 3)*3 + ((t*x + b) mod 3) where x, a, b, t in [3], buckets = 9"},
    {strong,
     "((a*x[0] + b) mod 3)*3 + ((t*x[1] + u) mod 3) where x in [3]^2, a, b, t, u in [3], buckets = "
     "9"},
    {by_xor, "gfmul(a, x, 7)*3 + gfmul(b, x, 7) where x, a, b in [4], buckets = 16"},
    {by_xor, "sum(gfmul(t[i], x, 7)*5**i for i in [2]) where x in [4], t in [4]^2, buckets = 32"},
    {by_xor, "gfmul(a, x, 7)*2 + gfmul(b, x, 7) where x, a, b in [4], buckets = 16"},
    {universal, "sum((a*x mod 3)*3**i for i in [2]) where x, a in [3], buckets = 9"},
    {universal, "sum(((a + i)*x mod 3)*3**i for i in [2]) where x, a in [3], buckets = 9"},
    {universal, "sum((t[i]*x[i] mod 3)*3**i for i in [2]) where x, t in [3]^2, buckets = 9"},
    {universal,
     "sum((t[i]*x[i] mod 3)*3**i for i in [len(x)]) where x in [3]^(1..2), t in [3]^2, buckets = "
     "9"},
    {universal, "((a*x[0] mod 5) + (a*x[1] mod 5)) mod 7 where x in [5]^2, a in [5]"},
    {universal,
     "sum(((x[2*i] + t[0]) mod 2)*((x[2*i + 1] + t[1]) mod 2) for i in [2]) where x in [2]^4, t in "
     "[2]^2, buckets = 4"},
    {universal,
     "sum(((x[2*i] + t[2*i]) mod 2)*((x[2*i + 1] + t[2*i + 1]) mod 2) for i in [len(x) // 2]) "
     "where x in [2]^(2..4), t in [2]^4, buckets = 4"},
    {three,
     "sum(((t[i][0]*x[i] + t[i][1]) mod 3)*2 for i in [2]) mod 5 where x in [2]^2, t in ([3]^2)^2"},
    {four, "xor(t[i][x[i]] for i in [2]) where x in [4]^2, t in ([2]^4)^2, buckets = 2"},
    // Stages.
    {strong, "((b*((x[0] + a*x[1]) mod 3) + t) mod 3) where x in [3]^2, a, b, t in [3]"},
    {strong, "(b*y + t) mod 5 where y = (x[0] + t*x[1]) mod 3, x in [3]^2, b, t in [5]"},
    {universal, "b*((x[0] + a*x[1]) mod 7) mod 5 where x in [7]^2, a in [7], b in [5]"},
    {universal, "a*((x[0] + a*x[1]) mod 7) mod 11 where x in [7]^2, a in [11]"},
    {three, "t[(x[0] + a*x[1]) mod 7] where x in [3]^2, a in [7], t in [2]^7, buckets = 2"},
    // Parameters that are cut or masked.
    {universal, "sum(x[i]*(a + b)**i for i in [2]) mod 7 where x in [7]^2, a, b in [3]"},
    {universal, "sum(x[i]*(7*a + 1)**i for i in [2]) mod 7 where x in [7]^2, a in [7]"},
    {universal,
     "(sum(x[i]*(2*a + 1)**i for i in [2]) - 2*a*x[1]) mod 7 where x in [7]^2, a in [7]"},
    {universal, "((a & 5)*x + (a & 1)*x) mod 7 where x in [7], a in [8]"},
    {universal, "(a & 5)*x mod 7 where x in [7], a in [6]"},
    {universal, "(a | 1)*x mod 7 where x in [7], a in [5]"},
    {universal, "((a mod 3)*x[0] + (a // 3)*x[1]) mod 3 where x in [3]^2, a in [10]"},
    {universal, "((a mod 3)*x[0] + (a // 3)*x[1]) mod 3 where x in [3]^2, a in 1..9"},
    {universal,
     "(z - p if z >= p else z) where y = a*x + b, z = (y & p) + (y >> 2), p = 3, x in [3], a, b in "
     "[12], buckets = 12"},
    // Shapes that only look like those of a rule.
    {universal,
     "h(x, y) = len(x)*9 + sum((t[i]*y mod 3)*3**i for i in [len(x)]) where x in [1]^(0..2), y in "
     "[3], t in [3]^2, buckets = 27"},
    {strong, "(((a*x + b) mod 7) mod 5) xor (b mod 5) where x, a, b in [7], buckets = 8"},
    {delta, "(a*x mod 7)*8 + (b*x mod 7) where x, a, b in [7], buckets = 56"},
    {universal,
     "sum((t[i]*x mod 5)*5**i for i in [2])*5 + (t[0]*x mod 5) where x in [5], t in [5]^2, buckets "
     "= 125"},
    {uniform, "t[t[0]] where x in [2], t in [3]^3, buckets = 3"},
    {delta, "(4*t[x] + 1) mod 8 where x in [2], t in [8]^2"},
    {uniform, "(t[x]*a) mod 5 where x in [2], t in [5]^2, a in [5]"},
    {universal, "(a*x + b) mod 5 where x, a, b in [5]"},
    {universal, "(a**len(x)*b + x[0]*a) mod 7 where x in [2]^(1..2), a, b in [7]"},
    {strong, "sum(t[i]*x**i*i for i in [2]) mod 5 where x in [5], t in [5]^2"},
    {universal,
     "sum(parity((t >> i) & x[i]) << i for i in [2]) where x in [4]^2, t in [8], buckets = 4"},
    {universal,
     "sum(parity((t >> (i // 2)) & x) << i for i in [3]) where x in [4], t in [32], buckets = 8"},
    {universal, "parity((t >> (2 - x)) & x) where x in 1..2, t in [16], buckets = 2"},
    {universal, "parity((t mod 3) & x) where x in [2], t in [4], buckets = 2"},
    {universal, "parity((t // 3) & x) where x in [2], t in [4], buckets = 2"},
    {universal,
     "xor(((t >> (i // 2)) & 3)*x[i] for i in [3]) where x in [2]^3, t in [16], buckets = 4"},
    {universal, "xor(((t >> i) & 3)*x[i] for i in [2]) where x in [2]^2, t in [7], buckets = 4"},
    {universal, "xor(((t >> i) & 7)*x[i] for i in [2]) where x in [3]^2, t in [16], buckets = 16"},
    {universal,
     "xor((((t*t) >> i) & 3)*x[i] for i in [2]) where x in [2]^2, t in [8], buckets = 4"},
    {universal, "(clmul(a, x) >> 1) mod 8 where x in [4], a in 0..30 step 2"},
    {universal, "(clmul(a & b, x) >> 1) mod 4 where x in [4], a, b in [8]"},
    {universal,
     "sum((sum(t[i + j]*x[j] + t[i + j + 1]*x[1 - j]*2 for j in [2]) mod 3)*3**i for i in [2]) "
     "where x in [3]^2, t in [3]^4, buckets = 9"},
    {universal,
     "sum((sum(t[i + j]**2*x[j] for j in [2]) mod 5)*5**i for i in [2]) where x in [5]^2, t in "
     "[5]^3, buckets = 25"},
    {universal,
     "sum((sum(t[i + j]*x[i][j] for j in [2]) mod 3)*3**i for i in [2]) where x in ([2]^2)^2, t in "
     "[3]^3, buckets = 9"},
    {universal,
     "sum((sum(t[i + j + 2 - (i + 1) // 2]*x[j] for j in [2]) mod 3)*3**i for i in [2]) where x in "
     "[3]^2, t in [3]^5, buckets = 9"},
    {universal,
     "sum((sum(t[i + j]*x[j] for j in [len(x)]) mod 3)*3**i for i in [2]) where x in [3]^(1..2), t "
     "in [3]^3, buckets = 9"},
    {universal,
     "((a*x + t*x) mod 32) >> 1 where x in [32], a in [32] if odd(a), t in [32] if odd(t), buckets "
     "= 16"},
    {universal,
     "(sum(a[i]*x for i in [2]) mod 32) >> 1 where x in [32], a in (1..31 step 2)^2, buckets = 16"},
    {universal, "(a*x mod 32) >> 2 where x in [32], a in 1..16, buckets = 8"},
    {universal, "(a*x mod 16) >> 1 where x in [16], a in {1, 3, 5, 7, 9, 11, 13, 17}, buckets = 8"},
    {strong, "multiply-shift where w = 5, l = 4"},
    {uniform, "((a*x + b) mod 8) >> 1 where x in [4], a, b in [8], buckets = 4"},
    {delta, "((x[0] + t[0]) mod 8)*((x[1] + t[1]) mod 8) mod 9 where x, t in [8]^2"},
    {uniform, "((x[0] + t[0]) mod 8)*((x[1] + t[1]) mod 8) where x, t in [8]^2, buckets = 64"},
    {strong, "(x + 1) mod q where x in [7], q in 5..13 if prime(q), buckets = 13"},
    {universal,
     "(sum(x[i]*(2*a + 1)**i for i in [2]) - (2 mod 2)*a*x[1]) mod 4 where x in [4]^2, a in [4]"},
    {uniform, "(a*x mod 7) // 2 where x, a in [8], buckets = 4"},
    {universal,
     "xor(((t >> (i // 2)) & 3)*((x >> (i // 2)) & 1) for i in [2]) where x in [4], t in [8], "
     "buckets = 4"},
    {by_xor, "gfmul(a, x, 7)*2 + gfmul(b, x, (7 // 2)) where x, a, b in [4], buckets = 16"},
    {by_xor, "(sum(x[i]*(2*a + 1)**i for i in [2]) - 2*a*x[1]) mod 4 where x in [4]^2, a in [4]"},
    {universal, "parity((t mod 2) & ((x // 2) - 1)) where x in 1..4, t in [4], buckets = 2"},
    {uniform, "sum(x[i]*a**(i*i) for i in [2]) mod 5 where x in [5]^2, a in [5]"},
    {universal,
     "((x[0] + (a*a) + b) mod 8)*((x[1] + b + a) mod 8) where x in [8]^2, a, b in [8], buckets = "
     "64"},
};

TEST(Rules, NeedEachOfTheirConditions) {
  for (const auto& [claim, formula] : near_misses) {
    const Family family = parse_family(formula);
    const Report exact = check(family, claim, {.strategy = Strategy::Enumerate, .threads = 1});
    const prover::Attempt attempt = prover::prove(family.source(), Event(claim), 0, 1e9);
    ASSERT_TRUE(exact.c) << formula;
    EXPECT_TRUE(!attempt.proof || attempt.proof->c_value >= exact.c)
        << formula << " has c = " << exact.c->to_string() << ", not " << attempt.proof->c_at_most;
  }
}

TEST(Rules, GiveThePublishedBoundsAndAreAllUsed) {
  struct Known {
    Claim claim;
    std::string formula;
    std::string c;
  };
  std::set<std::string> used;
  for (const auto& [claim, formula, c] : std::vector<Known>{
           {universal, "multiply-shift where w = 64, l = 20", "2"},
           {universal,
            "((a*x + b) mod 2**64) >> 44 where x in [2**64], a in [2**64] if odd(a), b in [2**44], "
            "m = 2**20",
            "1"},
           {strong, "multilinear where w = 32, l = 32, d = 256", "1"},
           {strong, "pair-multiply-shift where w = 32, l = 32, d = 32", "1"},
           {delta, "poly1305 where L = 64", "2147483648"},
           {strong,
            "(fold(s = 0; (s + v + 2**128)*r mod p for v in x) + pad) mod 2**128 where x in "
            "[2**128]^(1..8), r in [2**106], pad in [2**128], p = 2**130 - 5",
            "268435456"},
           {by_xor, "ghash where L = 64", "64"},
           {three, "tabulation where d = 8, w = 8, l = 64", "1"},
           {four, "random-polynomial where p = 2^89 - 1, k = 4", "1"},
           {by_xor, "toeplitz where w = 288, l = 32", "1"},
           {universal,
            "sum(((x[2*i] + t[2*i]) mod 2**32)*((x[2*i + 1] + t[2*i + 1]) mod 2**32) for i in "
            "[128]) mod 2**64 where x, t in [2**32]^256",
            "4294967296"},
           {delta, "sum(t[i]*x[i] for i in [64]) mod 2**64 where x in [256]^64, t in [2**64]^64",
            "128"},
           {universal, "x mod q where x in [2**64], q in 256..512 if prime(q), buckets = 512",
            "3584/43"},
           {universal,
            "((b*y + t) mod p) mod 1024 where y = sum(x[i]*a**i for i in [9]) mod p, x in [p]^9, "
            "a, t in [p], b in 1..p-1, p = 8191",
            "15360/8191"},
           {universal,
            "z xor (z >> 32) where z = (a*x mod p)*0xff51afd7ed558ccd mod 2**64, x, a in [p], p = "
            "2**31 - 1, buckets = 2**64",
            "18446744073709551616/2147483647"},
           {universal,
            "((a*x mod 2**64) >> 40 << 24) | ((b*x mod 2**64) >> 40) where x in [2**64], a in "
            "[2**64] if odd(a), b in [2**64] if odd(b), buckets = 2**48",
            "4"},
           {strong, "(((a*x + b) mod 2**64) >> 32) mod 3 where x in [2**32], a, b in [2**64]",
            "4611686022722355201/4611686018427387904"},
           {strong,
            "(((a + x)*(t + (x >> 32)) + b) mod 2**64) >> 32 where x, a, b, t in [2**64], m = "
            "2**32",
            "1"},
           {universal,
            "rotl((a*x mod 2**64) >> 32, 13, 32) where x in [2**64], a in [2**64] if odd(a), m = "
            "2**32",
            "2"},
           {strong,
            "(b*y + t) mod 8191 where y = (x[0] + a*x[1]) mod 127, x in [127]^2, a in [127], b, t "
            "in [8191]",
            "8318/127"},
           {universal,
            "(((x[0] + t[0]) mod 256)*((x[1] + t[1]) mod 256)) mod 2**14 where x, t in [256]^2",
            "256"},
           {by_xor,
            "xor(((t >> i) & 255)*((x >> i) & 1) for i in [96]) where x in [2**96], t in [2**103], "
            "m = 256",
            "1"},
           {universal,
            "sum(x[i]*(2*a + 1)**i for i in [65]) mod 8191 where x in [256]^65, a in [4096]",
            "8191/64"},
           {universal,
            "sum(t[i]*(x[i] if i < len(x) else i == len(x)) for i in [65]) mod 257 where x in "
            "[256]^(0..64), t in [257]^65",
            "1"},
           {strong,
            "z - p*(z >= p) where y = a*x + b, z = (y & p) + (y >> 61), p = 2**61 - 1, x, a, b in "
            "[p], m = p",
            "1"},
           {strong,
            "sum(parity(rotl(t, i, 96) & x) << i for i in [16]) xor b where x in [2**64], t in "
            "[2**96], b in [2**16], m = 2**16",
            "1"},
           {universal,
            "(sum(t[i]*(x[i] + x[i + 1]) for i in [39]) + t[39]*x[39]) mod 101 where x, t in "
            "[101]^40",
            "1"},
           {universal,
            "(sum(((t >> i) & 1)*((x >> i) & 1) for i in [64]) mod 2) where x, t "
            "in "
            "[2**64], m = 2",
            "1"},
           {by_xor, "binary-matrix where w = 64, l = 16", "1"},
           {universal, "3*x mod 2**64 where x in [2**64]", "0"}}) {
    const prover::Attempt attempt =
        prover::prove(parse_family(formula).source(), Event(claim), 0, 1e9);
    ASSERT_TRUE(attempt.proof) << formula << ": " << attempt.obstacle;
    EXPECT_EQ(attempt.proof->c_at_most, c) << formula;
    for (const Derivation::Step& step : attempt.proof->derivation.steps) used.insert(step.rule);
  }
  for (const calculus::Rule& rule : calculus::rules())
    EXPECT_THAT(used, ::testing::Contains(std::string(rule.name)));
}

}  // namespace
}  // namespace hashproof::testing
