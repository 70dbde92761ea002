#include "combinations.hpp"

#include <algorithm>

#include "../../families/numbers/arithmetic.hpp"

namespace hashproof {

Integer binomial(const Integer& n, std::uint64_t k) {
  if (n < k) return 0;
  k = wrap64(std::min(Integer(k), n - k));
  Integer result = 1;
  for (std::uint64_t i = 1; i <= k; ++i) result = floor_div(result * (n - k + i), i);
  return result;
}

double approximate_binomial(double n, std::uint64_t k) {
  constexpr double ceiling = 1e300;
  const double smaller = std::min(static_cast<double>(k), n - static_cast<double>(k));
  double result = 1;
  for (std::uint64_t i = 1; static_cast<double>(i) <= smaller && result < ceiling; ++i) {
    result *= (n - smaller + static_cast<double>(i)) / static_cast<double>(i);
  }
  return std::min(result, ceiling);
}

std::vector<std::uint64_t> combination_at(std::uint64_t n, std::size_t k, const Integer& rank) {
  // binomial(n - m, left) sets have all of their last `left` members at m or above.
  Integer from_here = binomial(n, k) - rank;
  std::vector<std::uint64_t> members;
  for (std::size_t left = k; left > 0; --left) {
    std::uint64_t low = members.empty() ? 0 : members.back() + 1;
    for (std::uint64_t high = n - left; low < high;) {
      const std::uint64_t middle = high - ((high - low) / 2);
      if (binomial(n - middle, left) >= from_here) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    members.push_back(low);
    from_here -= binomial(n - low - 1, left);
  }
  return members;
}

bool next_combination(std::uint64_t n, std::vector<std::uint64_t>& members) {
  const std::size_t k = members.size();
  std::size_t at = k;
  while (at > 0 && members[at - 1] == n - k + at - 1) --at;
  if (at == 0) return false;
  ++members[at - 1];
  for (; at < k; ++at) members[at] = members[at - 1] + 1;
  return true;
}

}  // namespace hashproof
