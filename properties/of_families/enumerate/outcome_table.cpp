#include "outcome_table.hpp"

#include <algorithm>
#include <bit>

#include "job.hpp"

namespace hashproof {

OutcomeTable::OutcomeTable(std::size_t words, std::size_t most_outcomes)
    : words_(words), counts_(std::bit_ceil(2 * most_outcomes)), outcomes_(counts_.size() * words) {}

bool OutcomeTable::add(const std::uint32_t* outcomes, std::size_t count, std::uint64_t part,
                       std::uint64_t parts) {
  const std::size_t mask = counts_.size() - 1;
  for (const std::uint32_t* outcome = outcomes; outcome != outcomes + (count * words_);
       outcome += words_) {
    std::uint64_t hash = parts;
    for (std::size_t word = 0; word < words_; ++word) hash = stir(hash, outcome[word]);
    if (parts > 1 && (hash >> 32) % parts != part) continue;
    const auto holds_it = [&](std::size_t slot) {
      std::uint32_t differences = 0;
      for (std::size_t word = 0; word < words_; ++word)
        differences |= outcome[word] ^ outcomes_[(slot * words_) + word];
      return differences == 0;
    };
    std::size_t slot = hash & mask;
    while (counts_[slot] != 0 && !holds_it(slot)) slot = (slot + 1) & mask;
    if (counts_[slot]++ != 0) continue;
    if (2 * ++used_ > counts_.size()) return false;
    for (std::size_t word = 0; word < words_; ++word)
      outcomes_[(slot * words_) + word] = outcome[word];
  }
  return true;
}

void OutcomeTable::take_best(std::uint64_t& count, std::vector<std::uint32_t>& outcome) {
  for (std::size_t slot = 0; slot < counts_.size(); ++slot) {
    if (counts_[slot] < count || counts_[slot] == 0) continue;
    const std::span<const std::uint32_t> found(&outcomes_[slot * words_], words_);
    if (counts_[slot] == count && !std::ranges::lexicographical_compare(found, outcome)) continue;
    count = counts_[slot];
    outcome.assign(found.begin(), found.end());
  }
  clear();
}

void OutcomeTable::clear() {
  std::ranges::fill(counts_, 0);
  used_ = 0;
}

}  // namespace hashproof
