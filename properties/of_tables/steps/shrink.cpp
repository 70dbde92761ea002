#include "shrink.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <map>
#include <numeric>
#include <set>
#include <span>

namespace hashproof::steps {
namespace {

using Renaming = std::map<std::uint64_t, std::uint64_t>;

constexpr std::size_t few_keys = 6;

Steps without_run(Steps steps, std::size_t first, std::size_t count) {
  const auto begin = steps.begin() + static_cast<std::ptrdiff_t>(first);
  steps.erase(begin, begin + static_cast<std::ptrdiff_t>(count));
  return steps;
}

/// Keys that share a slot differ by a multiple of the table's size, which is often a power of two.
std::set<std::uint64_t> likely_table_sizes(const std::vector<std::uint64_t>& keys) {
  std::set<std::uint64_t> sizes;
  for (std::size_t bits = 0; bits <= 32; ++bits) sizes.insert(std::uint64_t{1} << bits);
  const auto add_divisors = [&](std::uint64_t gap) {
    for (std::uint64_t size = 2; size <= std::min<std::uint64_t>(gap, 1U << 16); ++size) {
      if (gap % size == 0 && sizes.size() < 100) sizes.insert(size);
    }
  };
  const auto gap = [&](std::size_t i, std::size_t j) {
    return std::max(keys[i], keys[j]) - std::min(keys[i], keys[j]);
  };
  std::uint64_t common_gap = 0;
  for (std::size_t i = 1; i < keys.size(); ++i) {
    common_gap = std::gcd(common_gap, gap(i, 0));
    for (std::size_t j = 0; j < i && keys.size() <= few_keys; ++j) add_divisors(gap(i, j));
  }
  add_divisors(common_gap);
  return sizes;
}

class Shrinker {
 public:
  explicit Shrinker(FailingCase& failing) : failing_(&failing) {}

  /// Those that leave a correct table as it is.
  void drop_idle_steps() {
    const std::vector<std::uint64_t> answers = right_answers(steps());
    for (const bool keeps_failed_changes : {false, true}) {
      Steps candidate;
      for (std::size_t i = 0; i < answers.size(); ++i) {
        const Step& step = steps()[i];
        const bool acts =
            !step.only_asks() && (keeps_failed_changes || !step.has_key() || answers[i] == 1);
        if (acts || i + 1 == answers.size()) candidate.push_back(step);
      }
      if (accept_shorter(candidate)) return;
    }
  }

  /// Bold cuts of both kinds come first, since each success makes the rest cheaper.
  bool cut() {
    const std::size_t before = steps().size();
    for (std::size_t count = std::bit_floor(before); count > 0; count /= 2) {
      drop_keys(count);
      drop_runs(count);
    }
    return steps().size() < before;
  }

  /// For a long sequence. False if the fault seems to need all that is left, as one of size does.
  bool cut_boldly() {
    if (!drop_any_step()) return false;
    while (steps().size() >= many_steps && drop_either_half()) {
    }
    if (steps().size() < many_steps) return true;
    // The last question is asked anew after each cut.
    const Steps whole(steps().begin(), steps().end() - (steps().back().only_asks() ? 1 : 0));
    seek_least_count(whole.size(), [&](std::size_t count) {
      return count >= steps().size() ||
             accept_shorter(without_run(whole, count, whole.size() - count));
    });
    return drop_any_step();
  }

  /// For when no single cut succeeds.
  bool drop_pair_or_merge_keys() {
    if (steps().size() > few_steps) return false;
    for (std::size_t second = 1; second + 1 < steps().size(); ++second) {
      for (std::size_t first = 0; first < second; ++first) {
        if (accept_shorter(without_run(without_run(steps(), second, 1), first, 1))) return true;
      }
    }
    const std::vector<std::uint64_t> keys = keys_of(steps());
    for (std::size_t gone = 0; gone < keys.size() && keys.size() <= few_keys; ++gone) {
      for (const std::uint64_t kept : keys) {
        if (kept == keys[gone] || !accept_renamed({{keys[gone], kept}})) continue;
        drop_idle_steps();
        return true;
      }
    }
    return false;
  }

  /// The smallest keys with the same remainders, which a table of that size cannot tell from them.
  void renumber_keys() {
    const std::vector<std::uint64_t> keys = keys_of(steps());
    if (keys.empty()) return;
    for (const std::uint64_t modulus : likely_table_sizes(keys)) {
      const std::vector<std::uint64_t> smallest = with_same_remainders(keys, modulus);
      if (smallest == keys) return;
      if (std::pair(std::ranges::max(smallest), smallest) > std::pair(std::ranges::max(keys), keys))
        continue;
      Renaming names;
      for (std::size_t i = 0; i < keys.size(); ++i) names[keys[i]] = smallest[i];
      if (!failing_->has_budget() || accept_renamed(names)) return;
    }
  }

  void lower_keys() {
    for (bool again = failing_->is_cheap() || keys_of(steps()).size() <= few_keys; again;) {
      again = false;
      for (const std::uint64_t key : keys_of(steps())) again = lower_key(key) || again;
    }
  }

  void lower_counts() {
    for (std::size_t i = 0; i < steps().size() && failing_->has_budget(); ++i) {
      if (steps()[i].has_key()) continue;
      for (const std::uint64_t count : smaller_numbers(steps()[i].argument)) {
        Steps candidate = steps();
        candidate[i].argument = count;
        if (failing_->accept(candidate)) break;
      }
    }
  }

 private:
  const Steps& steps() const { return failing_->steps(); }

  bool accept_shorter(const Steps& candidate) {
    return candidate.size() < steps().size() && failing_->accept_shorter(candidate);
  }

  bool drop_any_step() {
    return std::ranges::any_of(std::array{3U, 7U}, [&](std::size_t part) {
      return accept_shorter(without_run(steps(), steps().size() / part, 1));
    });
  }

  bool drop_either_half() {
    const std::size_t half = (steps().size() - 1) / 2;
    return accept_shorter(without_run(steps(), half, half)) ||
           accept_shorter(without_run(steps(), 0, half));
  }

  /// A key changes in all its steps at once, or they would no longer meet.
  bool accept_renamed(const Renaming& names) {
    Steps candidate = steps();
    for (Step& step : candidate) {
      const auto name = names.find(step.argument);
      if (!step.has_key() || name == names.end()) continue;
      if (!failing_->allows_key(name->second)) return false;
      step.argument = name->second;
    }
    return candidate != steps() && failing_->accept(candidate);
  }

  void drop_keys(std::size_t count) {
    std::vector<std::uint64_t> keys = keys_of(steps());
    for (std::size_t first = 0;
         first < keys.size() && count < keys.size() && failing_->has_budget();) {
      const auto some = std::span(keys).subspan(first, std::min(count, keys.size() - first));
      const std::set dropped(some.begin(), some.end());
      Steps candidate = steps();
      std::erase_if(candidate, [&](const Step& step) {
        return step.has_key() && dropped.contains(step.argument);
      });
      if (accept_shorter(candidate)) {
        keys = keys_of(steps());
      } else {
        first += count;
      }
    }
  }

  void drop_runs(std::size_t count) {
    // The last step shows the fault, so it stays while others go.
    for (std::size_t first = 0; first + 1 < steps().size() && failing_->has_budget();) {
      const std::size_t length = std::min(count, steps().size() - 1 - first);
      if (!accept_shorter(without_run(steps(), first, length))) first += count;
    }
    while (count <= steps().size() && failing_->may_fail_sooner() &&
           failing_->accept(without_run(steps(), steps().size() - count, count))) {
    }
  }

  std::uint64_t least_positive() const {
    return static_cast<std::uint64_t>(std::max<std::int64_t>(failing_->least_key(), 0));
  }

  std::vector<std::uint64_t> with_same_remainders(std::vector<std::uint64_t> keys,
                                                  std::uint64_t modulus) const {
    const std::uint64_t largest = std::ranges::max(keys);
    const std::uint64_t skipped = least_positive() / modulus;
    std::map<std::uint64_t, std::uint64_t> taken;
    for (std::uint64_t& key : keys) {
      const std::uint64_t remainder = key % modulus;
      do {
        key = remainder + (modulus * (skipped + taken[remainder]++));
      } while (key < largest && !failing_->allows_key(key) && taken[remainder] < keys.size() + 64);
    }
    return keys;
  }

  bool lower_key(std::uint64_t key) {
    const bool is_negative = failing_->least_key() < 0 && key > INT64_MAX;
    const std::uint64_t size = is_negative ? -key : key;
    // Under a hash that mixes well, only trying finds a small key with the same slot.
    std::set<std::uint64_t> smaller = {size / 2, size % 64, size % 256, size % 4096, size % 65536};
    for (std::uint64_t small = 0; small < (size < 256 ? 4 : 32); ++small)
      smaller.insert(least_positive() + small);
    return std::ranges::any_of(smaller, [&](std::uint64_t other) {
      return other < size &&
             (accept_renamed({{key, other}}) || (is_negative && accept_renamed({{key, -other}})));
    });
  }

  FailingCase* failing_;
};

}  // namespace

void shorten(FailingCase& failing) {
  Shrinker shrinker(failing);
  shrinker.drop_idle_steps();
  if (failing.steps().size() >= many_steps && !shrinker.cut_boldly()) return;
  while (shrinker.cut() || shrinker.drop_pair_or_merge_keys()) {
  }
}

void simplify_arguments(FailingCase& failing) {
  Shrinker shrinker(failing);
  shrinker.renumber_keys();
  shrinker.lower_keys();
  shrinker.lower_counts();
}

void shrink(FailingCase& failing) {
  Shrinker shrinker(failing);
  for (bool again = true; again && failing.has_budget();) {
    const Steps before = failing.steps();
    shrinker.drop_idle_steps();
    shrinker.cut();
    again = failing.simplify_setting();
    simplify_arguments(failing);
    again = again || failing.steps() != before || shrinker.drop_pair_or_merge_keys();
  }
}

void seek_least_count(std::uint64_t failing, const std::function<bool(std::uint64_t)>& fails) {
  std::uint64_t passing = 0;
  const auto try_count = [&](std::uint64_t count) {
    if (passing < count && count < failing) (fails(count) ? failing : passing) = count;
  };
  const std::uint64_t power = std::bit_floor(failing);
  for (const std::uint64_t count : {failing - 1, power + 1, power, power - 1}) try_count(count);
  while (passing + 1 < failing) try_count(std::midpoint(passing, failing));
}

std::vector<std::uint64_t> smaller_numbers(std::uint64_t value, std::uint64_t hint) {
  const std::set<std::uint64_t> all = {0, 1,    2,         3,
                                       4, hint, value / 2, value <= 128 ? value - 1 : 0};
  return {all.begin(), all.lower_bound(value)};
}

}  // namespace hashproof::steps
