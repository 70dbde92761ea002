#include "set_walker.hpp"

#include <algorithm>
#include <numeric>

#include "vetting.hpp"

namespace hashproof::perfect {

SetWalker::SetWalker(const PlaneTable& table, std::size_t n)
    : table_(&table),
      stem_(n - 2),
      rows_(table.words() * (stem_ + 1) * (table.keys() + key_padding), UINT64_MAX),
      fresh_depth_(table.words()) {}

void SetWalker::walk(Members prefix, std::uint64_t count, const Visit& visit) {
  prefix_ = std::move(prefix);
  std::ranges::fill(fresh_depth_, 0);
  const PairKernel next_unsettled = trusted_pair_kernel();
  const Planes lead = table_->word(0);
  for (;;) {
    const std::size_t begin = prefix_[stem_];
    const std::size_t end = begin + std::min<std::uint64_t>(count, table_->keys() - 1 - begin);
    const std::uint64_t* const lead_alive = alive(stem_, 0);
    for (std::size_t x = next_unsettled(lead, lead_alive, begin, end); x < end;
         x = next_unsettled(lead, lead_alive, x + 1, end)) {
      prefix_[stem_] = x;
      find_unseparated(x);
      if (!unseparated_.empty() && !visit(prefix_, unseparated_)) return;
    }
    count -= end - begin;
    if (count == 0) return;
    next_stem();
  }
}

void SetWalker::next_stem() {
  std::size_t at = stem_ - 1;
  while (prefix_[at] == table_->keys() - 2 - stem_ + at) --at;
  ++prefix_[at];
  for (std::size_t i = at + 1; i <= stem_; ++i) prefix_[i] = prefix_[i - 1] + 1;
  for (std::size_t word = 0; word < words_in_use_; ++word)
    fresh_depth_[word] = std::min(fresh_depth_[word], at);
  while (words_in_use_ > 0 && fresh_depth_[words_in_use_ - 1] == 0) --words_in_use_;
}

std::uint64_t* SetWalker::row(std::size_t depth, std::size_t word) {
  return &rows_[((word * (stem_ + 1)) + depth) * (table_->keys() + key_padding)];
}

const std::uint64_t* SetWalker::alive(std::size_t depth, std::size_t word) {
  words_in_use_ = std::max(words_in_use_, word + 1);
  const std::size_t keys = table_->keys();
  for (std::size_t& fresh = fresh_depth_[word]; fresh < depth; ++fresh) {
    const std::size_t x = prefix_[fresh];
    const std::uint64_t* const above = row(fresh, word);
    std::uint64_t* const below = row(fresh + 1, word);
    for (std::size_t y = x + 1; y < keys; ++y)
      below[y] = above[x] & above[y] & table_->separating(word, x, y);
  }
  return row(depth, word);
}

void SetWalker::find_unseparated(std::size_t x) {
  unseparated_.resize(table_->keys() - 1 - x);
  std::iota(unseparated_.begin(), unseparated_.end(), x + 1);
  for (std::size_t word = 0; word < table_->words() && !unseparated_.empty(); ++word) {
    const std::uint64_t* const functions = alive(stem_, word);
    if (functions[x] == 0) continue;
    std::size_t kept = 0;
    for (const std::uint64_t y : unseparated_) {
      unseparated_[kept] = y;
      kept += (functions[x] & functions[y] & table_->separating(word, x, y)) == 0 ? 1U : 0U;
    }
    unseparated_.resize(kept);
  }
}

}  // namespace hashproof::perfect
