#include "cases.hpp"

#include "../../../families/lists.hpp"
#include "../../../properties/run/combinations.hpp"

namespace hashproof::catalogue {

void for_each_tuple(Number base, Number length, const Visit& visit) {
  Numbers tuple(length);
  for (;;) {
    visit(tuple);
    std::size_t at = length;
    while (at > 0 && ++tuple[at - 1] == base) tuple[--at] = 0;
    if (at == 0) return;
  }
}

void for_each_subset(Number count, Number size, const Visit& visit) {
  if (size > count) return;
  Numbers members = first_numbers(size);
  do {
    visit(members);
  } while (next_combination(count, members));
}

void for_each_pair(Case& c, Number count, const std::function<void(Number x, Number y)>& visit) {
  for_each_subset(count, 2, [&](const Numbers& pair) {
    c.note("keys", pair);
    visit(pair[0], pair[1]);
  });
  c.note("");
}

Numbers first_numbers(Number count) { return first_indices<Number>(count); }

Number distinct(Numbers numbers) { return sorted_distinct(std::move(numbers)).size(); }

}  // namespace hashproof::catalogue
