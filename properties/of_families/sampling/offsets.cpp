#include "offsets.hpp"

#include <algorithm>
#include <set>

#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/numbers/primes.hpp"

namespace hashproof::sampling {

Numbers large_divisors(const Numbers& numbers) {
  constexpr std::size_t most_numbers = 8;
  std::set<Integer, std::greater<>> distinct(numbers.begin(), numbers.end());
  std::erase_if(distinct, [](const Integer& n) {
    return n < 4 || bit_length(n) > 128 || is_power_of_two(n);
  });
  while (distinct.size() > most_numbers) distinct.erase(std::prev(distinct.end()));
  std::set<Integer, std::greater<>> divisors;
  for (const Integer& number : distinct) {
    if (primality(number) == Primality::Prime) continue;
    const Uint128 word = wrap128(number);
    for (size_t rank = 1; rank <= max_prime_rank && nth_prime(rank) < word; ++rank) {
      if (word % nth_prime(rank) == 0) divisors.insert(from_uint128(word / nth_prime(rank)));
    }
    for (const Integer& other : distinct) {
      if (other < number && floor_mod(number, other) == 0)
        divisors.insert(floor_div(number, other));
    }
  }
  return {divisors.begin(), divisors.end()};
}

Numbers notable_offsets(const Integer& size, const Numbers& numbers) {
  Numbers offsets;
  std::set<Integer> seen;
  const auto add = [&](const Integer& offset) {
    if (offset > 0 && offset < size && seen.insert(offset).second) offsets.push_back(offset);
  };
  // Very long numbers get the powers near their ends only.
  constexpr size_t from_each_end = 130;
  const size_t bits = bit_length(size - 1);
  std::vector<size_t> exponents;
  for (size_t i = 0; i < std::min(bits, from_each_end); ++i)
    exponents.insert(exponents.end(), {bits - 1 - i, i});
  add(1);
  for (const Integer& number : numbers) add(abs(number));
  for (const size_t exponent : exponents) add(power_of_two(exponent));
  for (const Integer& number : numbers) {
    for (int small = 2; small < 32; ++small) {
      if (floor_mod(number, small) == 0) add(abs(floor_div(number, small)));
    }
    for (const Integer& near : {number - 1, number + 1, number * 2, number * 3}) add(abs(near));
  }
  for (int small = 3; small <= 33; ++small) add(small);
  for (const int odd : {3, 5, 7}) {
    for (const size_t exponent : exponents) add(power_of_two(exponent) * odd);
  }
  for (const size_t exponent : exponents) add(power_of_two(exponent) - 1);
  for (const size_t exponent : exponents) add(power_of_two(exponent) + 1);
  return offsets;
}

}  // namespace hashproof::sampling
