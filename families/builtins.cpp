#include "builtins.hpp"

#include <array>

#include "text/pieces.hpp"

namespace hashproof {
namespace {

constexpr auto all = std::to_array<Builtin>({
    {"carter-wegman", "p m", "a line modulo a prime, reduced to m buckets",
     "((a*x + b) mod p) mod m where x in [p], a in 1..p-1, b in [p]", "p"},
    {"affine", "p m", "the same, with the slope 0 allowed",
     "((a*x + b) mod p) mod m where x in [p], a in [p], b in [p]", "p"},
    {"multiplicative", "p m", "the same, without the offset",
     "(a*x mod p) mod m where x in [p], a in 1..p-1", "p"},
    {"dot-product", "p d", "the key's dot product with a random vector",
     "sum(t[i]*x[i] for i in [d]) mod p where x in [p]^d, t in [p]^d", "p"},
    {"affine-dot-product", "p d", "a dot product plus a random offset",
     "(sum(t[i]*x[i] for i in [d]) + r) mod p where x in [p]^d, t in [p]^d, r in [p]", "p"},
    {"polynomial", "p d", "the key as a polynomial, at a random point",
     "sum(x[i]*a^i for i in [d]) mod p where x in [p]^d, a in [p]", "p"},
    {"random-polynomial", "p k", "a polynomial with k random coefficients, at the key",
     "sum(t[i]*x^i for i in [k]) mod p where x in [p], t in [p]^k", "p"},
    {"multiply-shift", "w l", "the top l bits of a w-bit product with an odd multiplier",
     "(a*x mod 2^w) >> (w - l) where x in [2^w], a in [2^w] if odd(a), buckets = 2^l"},
    {"multiply-add-shift", "w l", "the top l bits of a*x + b in w + l - 1 bits",
     "((a*x + b) mod 2^(w+l-1)) >> (w - 1) where x in [2^w], a in [2^(w+l-1)], "
     "b in [2^(w+l-1)], buckets = 2^l"},
    {"multilinear", "w l d", "the top l bits of a dot product plus an offset, in w + l - 1 bits",
     "((sum(a[i]*x[i] for i in [d]) + b) mod 2^(w+l-1)) >> (w - 1) where x in [2^w]^d, "
     "a in [2^(w+l-1)]^d, b in [2^(w+l-1)], buckets = 2^l"},
    {"pair-multiply-shift", "w l d", "the same with one product for each of d pairs of words",
     "((sum((a[2*i] + x[2*i + 1])*(a[2*i + 1] + x[2*i]) for i in [d]) + b) mod 2^(w+l-1)) >> "
     "(w - 1) where x in [2^w]^(2*d), a in [2^(w+l-1)]^(2*d), b in [2^(w+l-1)], buckets = 2^l"},
    // t is least with nth_prime(t)^t >= N^m. The fold has a round for each bit of N^m, which is
    // enough because nth_prime(t)^t >= 2^t.
    {"small-universal", "N m", "a random small prime first, which makes the family small",
     "((a*(x mod nth_prime(l)) + b) mod q) mod m where "
     "t = fold(s = 1; s + 1 if nth_prime(s)**s < N**m else s for bit in digits(N**m, 2)), "
     "q = nth_prime(2*t), x in [N], l in t+1..2*t, a in [q], b in [q]"},
    {"binary-matrix", "w l", "a random l by w bit matrix times the key",
     "sum(parity(t[i] & x) << i for i in [l]) where x in [2^w], t in [2^w]^l, buckets = 2^l"},
    {"toeplitz", "w l", "the same, with constant diagonals",
     "sum(parity((t >> (l - 1 - i)) & x) << i for i in [l]) where x in [2^w], "
     "t in [2^(w+l-1)], buckets = 2^l"},
    {"tabulation", "d w l", "the xor of a random table entry for each of d characters",
     "xor(t[i][x[i]] for i in [d]) where x in [2^w]^d, t in ([2^l]^(2^w))^d, buckets = 2^l"},
    {"nh", "w", "the product of two w-bit sums",
     "((x[0] + t[0]) mod 2^w) * ((x[1] + t[1]) mod 2^w) where x in [2^w]^2, t in [2^w]^2, "
     "buckets = 2^(2*w)"},
    {"poly1305", "L", "Poly1305 before its mask, on 1 to L whole blocks of 16 bytes",
     "fold(s = 0; (s + v + 2^128)*r mod p for v in x) mod 2^128 where x in [2^128]^(1..L), "
     "r = key & 0x0ffffffc0ffffffc0ffffffc0fffffff, key in [2^128], p = 2^130 - 5"},
    {"ghash", "L", "the polynomial of GCM on L blocks, with bit i as the coefficient of X^i",
     "fold(s = 0; gfmul(s xor v, t, f) for v in x) where x in [2^128]^L, t in [2^128], "
     "f = 2^128 + 0x87, buckets = 2^128"},
    {"all-functions", "N m", "every function from [N] to [m]", "t[x] where x in [N], t in [m]^N"},
    {"division", "N m", "one function: the remainder", "x mod m where x in [N]"},
    {"golden-ratio", "N m", "one function: multiplication by the golden ratio",
     "floor(m * frac(x * (sqrt(5) - 1)/2)) where x in [N]"},
    {"java-spread", "N m", "one function: the high half folded into the low",
     "(x xor (x >> 16)) mod m where x in [N]"},
    {"xor-combine", "N", "one function on pairs: their xor",
     "(x[0] xor x[1]) mod 2^64 where x in [N]^2"},
    {"boost-combine", "N", "one function on pairs: the classic hash_combine",
     "(x[0] xor (x[1] + 0x9e3779b9 + (x[0] << 6) + (x[0] >> 2))) mod 2^64 where x in [N]^2"},
    {"linear-combine", "N", "one function on pairs: a weighted sum",
     "(x[0] + 1000000007*x[1]) mod 2^64 where x in [N]^2"},
});

}  // namespace

std::vector<std::string> Builtin::constant_names() const { return text::pieces_of(constants, ' '); }

std::span<const Builtin> builtins() { return all; }

}  // namespace hashproof
