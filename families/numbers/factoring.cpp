#include <algorithm>
#include <array>

#include "arithmetic.hpp"
#include "certificate.hpp"
#include "primes.hpp"

// The search for certificates. Nothing rests on it: is_certified_prime() checks what it finds.
namespace hashproof {
namespace {

constexpr std::size_t trial_primes = 6542;  // those below 2^16

/// Lenstra's method on Montgomery curves, within a number of products modulo n.
class CurveSearch {
 public:
  CurveSearch(Integer n, std::uint64_t& products_left)
      : n_(std::move(n)),
        cost_(1 + (bit_length(n_) * bit_length(n_) / 70'000)),
        products_left_(&products_left) {}

  /// 0 once the work is spent.
  Integer divisor() {
    for (std::uint32_t seed = 6; *products_left_ > 0; ++seed) {
      const Integer found = gcd(try_curve(seed, std::min(40 * seed * seed / 16, 6000U)), n_);
      if (found != 1 && found != n_) return found;
    }
    return 0;
  }

 private:
  struct Point {
    Integer x;
    Integer z;
  };

  Integer times(const Integer& a, const Integer& b) {
    *products_left_ -= std::min(cost_, *products_left_);
    return floor_mod(a * b, n_);
  }

  Point doubled(const Point& p) {
    const Integer sum = times(p.x + p.z, p.x + p.z);
    const Integer difference = times(p.x - p.z, p.x - p.z);
    const Integer cross = sum - difference;
    return {times(sum, difference), times(cross, difference + times(shape_, cross))};
  }

  Point added(const Point& p, const Point& q, const Point& between) {
    const Integer u = times(p.x - p.z, q.x + q.z);
    const Integer v = times(p.x + p.z, q.x - q.z);
    return {times(between.z, times(u + v, u + v)), times(between.x, times(u - v, u - v))};
  }

  Point multiple(const Point& p, std::uint64_t count) {
    std::array<Point, 2> pair = {p, doubled(p)};
    for (std::size_t bit = bit_length(count) - 1; bit-- > 0;) {
      const std::size_t set = (count >> bit) & 1;
      pair[1 - set] = added(pair[0], pair[1], p);
      pair[set] = doubled(pair[set]);
    }
    return pair[0];
  }

  /// A multiple of each prime modulo which the order of Suyama's curve is smooth, but for one
  /// factor up to 100 times the limit.
  Integer try_curve(std::uint32_t seed, std::uint32_t limit) {
    const Integer u = (Integer(seed) * seed) - 5;
    const Integer v = Integer(4) * seed;
    const Integer below = floor_mod(16 * pow(u, 3) * v, n_);
    if (gcd(below, n_) != 1) return times(below, 1);
    shape_ = times(pow(v - u, 3) * (3 * u + v), bezout(below, n_));
    Point p = {pow(u, 3), pow(v, 3)};
    std::size_t rank = 1;
    for (; nth_prime(rank) <= limit; ++rank) {
      std::uint64_t power = nth_prime(rank);
      while (power * nth_prime(rank) <= limit) power *= nth_prime(rank);
      p = multiple(p, power);
    }
    return gcd(p.z, n_) != 1 ? p.z : last_factor(p, rank, 100 * limit);
  }

  /// q*p is 0 for a prime q = k*stride +- j exactly if k*stride*p and j*p have the same x.
  Integer last_factor(const Point& p, std::size_t rank, std::uint32_t limit) {
    constexpr std::uint32_t stride = 420;
    std::vector<Point> odd = {p, multiple(p, 3)};
    const Point twice = doubled(p);
    while (odd.size() <= stride / 4) odd.push_back(added(odd.back(), twice, odd[odd.size() - 2]));
    const Point step = multiple(p, stride);
    std::array<Point, 2> near = {step, doubled(step)};
    Integer product = 1;
    for (std::uint32_t centre = stride; nth_prime(rank) <= limit; ++rank) {
      const std::uint32_t prime = nth_prime(rank);
      if (prime < stride / 2) continue;
      for (; prime > centre + (stride / 2); centre += stride)
        near = {near[1], added(near[1], step, near[0])};
      const Point& other = odd[(prime > centre ? prime - centre : centre - prime) / 2];
      product = times(product, (near[0].x * other.z) - (other.x * near[0].z));
    }
    return product;
  }

  Integer n_;
  Integer shape_;
  std::uint64_t cost_;
  std::uint64_t* products_left_;
};

class CertificateSearch {
 public:
  explicit CertificateSearch(std::vector<PrimeCertificate>& found) : found_(&found) {}

  bool certify(const Integer& n) {
    if (primality(n) == Primality::NotPrime) return false;
    if (bit_length(n) <= 32 || std::ranges::count(*found_, n, &PrimeCertificate::prime) != 0)
      return true;
    PrimeCertificate certificate = {n, {}};
    Integer unfactored = n - 1;
    const auto is_enough = [&] { return pow(floor_div(n - 1, unfactored) + 1, 2) > n; };
    for (std::size_t rank = 1; rank <= trial_primes && !is_enough(); ++rank)
      add_factor(certificate, nth_prime(rank), unfactored);
    // Lucas and Lehmer settle a Mersenne number with less work.
    if (!is_enough() && is_power_of_two(n + 1)) return primality(n) == Primality::Prime;
    for (std::vector<Integer> open = {unfactored}; !open.empty() && !is_enough();) {
      const Integer next = open.back();
      open.pop_back();
      if (primality(next) != Primality::NotPrime) {
        if (certify(next)) add_factor(certificate, next, unfactored);
      } else if (const Integer part = next > 1 ? divisor_of(next) : 0; part != 0) {
        const Integer other = floor_div(next, part);
        open.insert(open.end(), {std::max(part, other), std::min(part, other)});
      }
    }
    if (is_enough()) found_->push_back(certificate);
    return is_enough();
  }

  Integer divisor_of(const Integer& n) {
    if (const Integer root = floor_sqrt(n); root * root == n) return root;
    return CurveSearch(n, products_left_).divisor();
  }

 private:
  static void add_factor(PrimeCertificate& certificate, const Integer& prime, Integer& unfactored) {
    constexpr int most_bases = 1000;
    const Integer& n = certificate.prime;
    for (int base = 2; base < most_bases && floor_mod(unfactored, prime) == 0; ++base) {
      if (pow_mod(base, floor_div(n - 1, prime), n) == 1) continue;
      certificate.factors.push_back({prime, base});
      while (floor_mod(unfactored, prime) == 0) unfactored = floor_div(unfactored, prime);
    }
  }

  std::vector<PrimeCertificate>* found_;
  std::uint64_t products_left_ = 7'000'000;
};

}  // namespace

void find_certificates(const Integer& n, std::vector<PrimeCertificate>& certificates) {
  constexpr std::size_t longest = 4096;
  if (bit_length(n) <= longest) CertificateSearch(certificates).certify(n);
}

Integer find_divisor(const Integer& n) {
  for (std::size_t rank = 1; rank <= trial_primes && nth_prime(rank) < n; ++rank) {
    if (floor_mod(n, nth_prime(rank)) == 0) return nth_prime(rank);
  }
  if (n < 2 || primality(n) != Primality::NotPrime) return 0;
  std::uint64_t products_left = 300'000;
  return CurveSearch(n, products_left).divisor();
}

}  // namespace hashproof
