#include "worst_case.hpp"

#include <algorithm>
#include <cmath>
#include <mutex>

#include "../../families/lists.hpp"
#include "../../families/numbers/arithmetic.hpp"
#include "../../properties/run/combinations.hpp"
#include "../../properties/run/meter.hpp"
#include "../../properties/run/workers.hpp"

namespace hashproof::verify {
namespace {

using Counts = Definition::Counts;
/// Small numbers that stand for others, in the same order.
using Codes = std::vector<std::uint64_t>;

/// Up to so many buckets, a code is the bucket's offset.
constexpr std::uint64_t most_offsets = std::uint64_t{1} << 32;

bool is_tallied(double codes, double functions) { return codes <= (4 * functions) + 64; }

/// Gives each number its rank among the different ones, which are left in `numbers`.
template <class Number>
Codes ranked(std::vector<Number>& numbers) {
  const std::vector<Number> all = numbers;
  numbers = sorted_distinct(std::move(numbers));
  Codes ranks;
  ranks.reserve(all.size());
  for (const Number& number : all) {
    ranks.push_back(static_cast<std::uint64_t>(
        std::lower_bound(numbers.begin(), numbers.end(), number) - numbers.begin()));
  }
  return ranks;
}

/// All hash values, each as a code below `end`.
class CodeTable {
 public:
  CodeTable(const Source& family, std::size_t keys, std::size_t threads, Observer* observer)
      : functions(wrap64(family.shape().functions)),
        first_(family.shape().first_bucket),
        codes_(keys * functions) {
    const bool by_offset = family.shape().buckets <= most_offsets;
    std::vector<Integer> values(by_offset ? 0 : codes_.size());
    Meter meter(observer, "evaluating the family again");
    run_workers(threads, keys, [&](Tasks& tasks) {
      while (const auto key = tasks.next()) {
        for (std::size_t function = 0; function < functions; ++function) {
          Integer value = plain_value(family, *key, function);
          const std::size_t at = (*key * functions) + function;
          if (by_offset) codes_[at] = static_cast<std::uint32_t>(wrap64(value - first_));
          if (!by_offset) values[at] = std::move(value);
        }
        meter.advance(1 / static_cast<double>(keys));
      }
    });
    if (!by_offset) {
      const Codes ranks = ranked(values);
      codes_.assign(ranks.begin(), ranks.end());
    }
    end = by_offset ? wrap64(family.shape().buckets) : values.size();
    values_ = std::move(values);
  }

  const std::uint32_t* row(std::size_t key) const { return &codes_[key * functions]; }
  Integer value(std::uint32_t code) const {
    return values_.empty() ? first_ + code : values_[code];
  }
  /// Whether each code is the value itself.
  bool is_plain() const { return values_.empty() && first_ == 0; }

  std::size_t functions;
  std::uint64_t end = 0;

 private:
  Integer first_;
  std::vector<std::uint32_t> codes_;
  std::vector<Integer> values_;
};

/// Goes through sets of keys in order, and keeps the first worst.
class WorstCaseCounter {
 public:
  WorstCaseCounter(const CodeTable& grid, const Definition& definition, std::size_t keys)
      : grid_(&grid), definition_(&definition), keys_(keys) {}

  void count_sets_from(std::size_t first) {
    const std::size_t size = definition_->keys;
    set_.resize(size);
    for (std::size_t i = 0; i < size; ++i) set_[i] = first + i;
    for (;;) {
      count_set();
      std::size_t at = size - 1;
      while (at > 0 && set_[at] + size == keys_ + at) --at;
      if (at == 0) return;
      for (++set_[at++]; at < size; ++at) set_[at] = set_[at - 1] + 1;
    }
  }

  const WorstCase& worst() const { return worst_; }

 private:
  void count_set() {
    if (definition_->counts == Counts::Collisions) {
      const std::uint32_t* x = grid_->row(set_[0]);
      const std::uint32_t* y = grid_->row(set_[1]);
      std::int64_t count = 0;
      for (std::size_t f = 0; f < grid_->functions; ++f) count += static_cast<int>(x[f] == y[f]);
      if (count > worst_.count) worst_ = {{set_.begin(), set_.end()}, {}, count};
      return;
    }
    if (definition_->counts == Counts::Minima) return count_minima();
    codes_.resize(grid_->functions);
    const auto [code, count] =
        most_frequent(definition_->counts == Counts::Buckets ? code_buckets() : code_differences());
    if (count <= worst_.count) return;
    const auto function =
        static_cast<std::size_t>(std::ranges::find(codes_, code) - codes_.begin());
    worst_ = {{set_.begin(), set_.end()}, outcome_under(function), count};
  }

  void count_minima() {
    for (std::size_t least = 0; least < set_.size(); ++least) {
      const std::uint32_t* own = grid_->row(set_[least]);
      codes_.assign(grid_->functions, 1);
      for (const std::size_t key : set_) {
        if (key == set_[least]) continue;
        const std::uint32_t* other = grid_->row(key);
        for (std::size_t f = 0; f < codes_.size(); ++f) codes_[f] &= own[f] < other[f] ? 1U : 0U;
      }
      const std::int64_t count = std::ranges::count(codes_, 1U);
      if (count > worst_.count) worst_ = {{set_.begin(), set_.end()}, {least}, count};
    }
  }

  Outcome outcome_under(std::size_t function) const {
    const auto values = mapped(
        set_, [&](const std::size_t key) { return grid_->value(grid_->row(key)[function]); });
    return definition_->outcome_of(values).value();
  }

  /// These two fill codes_, and return a number above all of them.
  std::uint64_t code_buckets() {
    std::ranges::fill(codes_, 0);
    std::uint64_t end = 1;
    for (const std::size_t key : set_) {
      if (end >= most_offsets) {
        Codes different = codes_;
        codes_ = ranked(different);
        end = different.size();
      }
      const std::uint32_t* row = grid_->row(key);
      for (std::size_t f = 0; f < codes_.size(); ++f) codes_[f] = (codes_[f] * grid_->end) + row[f];
      // end < 2^32 and grid_->end <= 2^32, so the product fits.
      end *= grid_->end;
    }
    return end;
  }

  std::uint64_t code_differences() {
    if (!grid_->is_plain()) {
      std::vector<Integer> differences;
      for (std::size_t f = 0; f < codes_.size(); ++f) differences.push_back(outcome_under(f)[0]);
      codes_ = ranked(differences);
      return differences.size();
    }
    const std::uint32_t* x = grid_->row(set_[0]);
    const std::uint32_t* y = grid_->row(set_[1]);
    const bool is_xor = definition_->counts == Counts::Xors;
    for (std::size_t f = 0; f < codes_.size(); ++f)
      codes_[f] = is_xor ? x[f] ^ y[f] : (x[f] < y[f] ? grid_->end : 0) + x[f] - y[f];
    return 2 * grid_->end;
  }

  std::pair<std::uint64_t, std::int64_t> most_frequent(std::uint64_t end) {
    if (is_tallied(static_cast<double>(end), static_cast<double>(codes_.size()))) {
      scratch_.assign(end, 0);
      for (const std::uint64_t code : codes_) ++scratch_[code];
      const auto most = std::ranges::max_element(scratch_);
      return {most - scratch_.begin(), *most};
    }
    scratch_ = codes_;
    std::sort(scratch_.begin(), scratch_.end());
    std::pair<std::uint64_t, std::int64_t> most = {0, 0};
    std::int64_t run = 0;
    for (std::size_t i = 0; i < scratch_.size(); ++i) {
      run = i > 0 && scratch_[i] == scratch_[i - 1] ? run + 1 : 1;
      if (run > most.second) most = {scratch_[i], run};
    }
    return most;
  }

  const CodeTable* grid_;
  const Definition* definition_;
  std::size_t keys_;
  std::vector<std::size_t> set_;
  Codes codes_;
  Codes scratch_;
  WorstCase worst_;
};

double steps_per_function(const Shape& shape, const Definition& definition) {
  if (definition.counts == Counts::Collisions) return 0.7;
  const auto keys = static_cast<double>(definition.keys);
  if (definition.counts == Counts::Minima) return keys * keys;
  const double buckets = approximate(shape.buckets);
  const bool is_difference = definition.counts != Counts::Buckets;
  if (is_difference && (shape.first_bucket != 0 || shape.buckets > most_offsets)) return 500;
  const double codes = is_difference ? 2 * buckets : std::pow(buckets, keys);
  if (is_tallied(codes, approximate(shape.functions))) return 3 + keys;
  return codes > 0x1p64 ? 150 * keys : 60 + keys;
}

}  // namespace

Effort worst_case_effort(const Source& family, const Definition& definition, double keys) {
  const Shape& shape = family.shape();
  const double functions = approximate(shape.functions);
  const bool is_wide = shape.buckets > most_offsets;
  const double values = keys * functions * (family.value_cost() + (is_wide ? 600 : 0));
  const double sets = approximate_binomial(keys, definition.keys);
  const double per_set = (definition.counts == Counts::Collisions ? 5 : 100) +
                         (functions * steps_per_function(shape, definition));
  constexpr double bytes_of_scratch = 200;
  return {std::min(values + (sets * per_set), 1e300),
          functions * ((keys * (is_wide ? 160 : 4)) + bytes_of_scratch)};
}

WorstCase worst_case(const Source& family, const Definition& definition, std::size_t keys,
                     const Options& options) {
  const std::size_t threads =
      threads_for(worst_case_effort(family, definition, static_cast<double>(keys)).steps, options);
  const CodeTable grid(family, keys, threads, options.observer);
  Meter meter(options.observer, "counting every case again");
  const double sets = approximate_binomial(static_cast<double>(keys), definition.keys);
  WorstCase worst;
  std::mutex mutex;
  run_workers(threads, keys + 1 - definition.keys, [&](Tasks& tasks) {
    WorstCaseCounter counter(grid, definition, keys);
    while (const auto first = tasks.next()) {
      counter.count_sets_from(*first);
      meter.advance(
          approximate_binomial(static_cast<double>(keys - 1 - *first), definition.keys - 1) / sets);
    }
    const WorstCase& mine = counter.worst();
    const std::scoped_lock lock(mutex);
    if (mine.count > worst.count || (mine.count == worst.count && mine.keys < worst.keys))
      worst = mine;
  });
  return worst;
}

}  // namespace hashproof::verify
