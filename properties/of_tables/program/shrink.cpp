#include "shrink.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <numeric>
#include <set>

#include "sequences.hpp"

namespace hashproof::program {
namespace {

bool changes_table(const Step& step) {
  return step.kind == Step::Kind::Insert || step.kind == Step::Kind::Erase;
}

class Shrinker {
 public:
  Shrinker(Witness witness, const Attempt& attempt, std::size_t& attempts)
      : best_(std::move(witness)), attempt_(&attempt), attempts_(&attempts) {}

  Witness take() { return std::move(best_); }

  void shorten() {
    drop_idle_steps();
    for (std::size_t before = 0; before != steps().size();) {
      before = steps().size();
      // Bold cuts of both kinds come first, since each success makes the rest cheaper.
      for (std::size_t cut = std::bit_floor(before); cut > 0; cut /= 2) {
        drop_keys(cut);
        drop_runs(cut);
      }
      if (before == steps().size() && before <= few_steps) drop_pairs_or_merge_keys();
    }
  }

  void simplify_keys() {
    const std::size_t before = steps().size();
    renumber();
    for (bool again = keys_of(steps()).size() <= few_keys; again;) {
      again = false;
      for (const std::uint64_t key : keys_of(steps())) again = lower(key) || again;
    }
    if (before <= few_steps || steps().size() < before) shorten();
  }

 private:
  static constexpr std::size_t few_steps = 14;
  static constexpr std::size_t few_keys = 5;

  const Steps& steps() const { return best_.steps; }

  std::optional<Witness> run(const Steps& candidate) {
    std::uint64_t digest = 0;
    for (const auto& [kind, key] : candidate) {
      digest = scrambled(scrambled(digest + 1 + static_cast<std::uint64_t>(kind)) + key);
    }
    if (candidate.empty() || *attempts_ == 0 || passed_.contains(digest)) return std::nullopt;
    --*attempts_;
    std::optional<Witness> found = (*attempt_)(candidate);
    if (!found) passed_.insert(digest);
    return found;
  }

  bool accept(const Steps& candidate) {
    std::optional<Witness> found = run(candidate);
    if (found) best_ = std::move(*found);
    return found.has_value();
  }

  /// After a cut the fault may strike another key, as when a different insert makes the table
  /// grow. So all keys are asked for at the end, and the one question that fails is kept.
  bool accept_shorter(Steps candidate) {
    const std::size_t length = candidate.size();
    if (length >= steps().size()) return false;
    if (best_.fault.cause != Cause::WrongAnswer) return accept(candidate);
    const Steps questions = inspection(candidate);
    candidate.insert(candidate.end(), questions.begin(), questions.end());
    std::optional<Witness> found = run(candidate);
    if (!found) return false;
    if (found->steps.size() < steps().size() && found->steps.size() <= length + 1) {
      best_ = std::move(*found);
      return true;
    }
    candidate.resize(length);
    if (!candidate.empty() && !changes_table(candidate.back())) candidate.pop_back();
    candidate.push_back(found->steps.back());
    return candidate.size() < steps().size() && accept(candidate);
  }

  /// Those that leave a correct table as it is.
  void drop_idle_steps() {
    for (const bool keeps_failed_changes : {false, true}) {
      const std::vector<std::uint64_t> answers = right_answers(steps());
      Steps candidate;
      for (std::size_t i = 0; i < answers.size(); ++i) {
        const bool acts = changes_table(steps()[i]) && (keeps_failed_changes || answers[i] == 1);
        if (acts || i + 1 == answers.size()) candidate.push_back(steps()[i]);
      }
      if (accept_shorter(candidate)) return;
    }
  }

  void drop_keys(std::size_t count) {
    std::vector<std::uint64_t> keys = keys_of(steps());
    for (std::size_t first = 0; first < keys.size() && count < keys.size() && *attempts_ > 0;) {
      const auto begin = keys.begin() + static_cast<std::ptrdiff_t>(first);
      const std::set dropped(
          begin, begin + static_cast<std::ptrdiff_t>(std::min(count, keys.size() - first)));
      Steps candidate = steps();
      std::erase_if(candidate, [&](const Step& step) {
        return step.kind != Step::Kind::Size && dropped.contains(step.key);
      });
      if (accept_shorter(candidate)) {
        keys = keys_of(steps());
      } else {
        first += count;
      }
    }
  }

  Steps without(std::size_t first, std::size_t count) const {
    Steps candidate = steps();
    const auto begin = candidate.begin() + static_cast<std::ptrdiff_t>(first);
    candidate.erase(begin, begin + static_cast<std::ptrdiff_t>(count));
    return candidate;
  }

  void drop_runs(std::size_t count) {
    // The last step shows the fault, so it stays, unless the program lost the answers before it.
    for (std::size_t first = 0; first + 1 < steps().size() && *attempts_ > 0;) {
      if (!accept_shorter(without(first, std::min(count, steps().size() - 1 - first)))) {
        first += count;
      }
    }
    while (count < steps().size() && best_.fault.step + 1 < steps().size() &&
           accept(without(steps().size() - count, count))) {
    }
  }

  /// Ways out of a dead end, which cost the square of the length.
  void drop_pairs_or_merge_keys() {
    for (std::size_t second = 1; second + 1 < steps().size(); ++second) {
      for (std::size_t first = 0; first < second; ++first) {
        Steps candidate = without(second, 1);
        candidate.erase(candidate.begin() + static_cast<std::ptrdiff_t>(first));
        if (accept_shorter(candidate)) return;
      }
    }
    const std::vector<std::uint64_t> keys = keys_of(steps());
    for (std::size_t gone = 0; gone < keys.size() && keys.size() <= few_keys; ++gone) {
      for (const std::uint64_t kept : keys) {
        if (kept == keys[gone] || !accept(renamed({{keys[gone], kept}}))) continue;
        return shorten();
      }
    }
  }

  Steps renamed(const std::map<std::uint64_t, std::uint64_t>& names) const {
    Steps candidate = steps();
    for (Step& step : candidate) {
      const auto name = names.find(step.key);
      if (step.kind != Step::Kind::Size && name != names.end()) step.key = name->second;
    }
    return candidate;
  }

  /// The smallest keys with the same remainders, which a table of that size cannot tell from them.
  bool keep_remainders(std::uint64_t modulus) {
    std::map<std::uint64_t, std::uint64_t> names;
    std::map<std::uint64_t, std::uint64_t> taken;
    std::uint64_t largest_before = 0;
    std::uint64_t largest = 0;
    for (const std::uint64_t key : keys_of(steps())) {
      names[key] = (key % modulus) + (modulus * taken[key % modulus]++);
      largest_before = std::max(largest_before, key);
      largest = std::max(largest, names[key]);
    }
    const Steps candidate = renamed(names);
    return largest <= largest_before && (candidate == steps() || accept(candidate));
  }

  void renumber() {
    const std::vector<std::uint64_t> keys = keys_of(steps());
    std::set<std::uint64_t> moduli;
    for (std::size_t bits = 0; bits <= 32; ++bits) moduli.insert(std::uint64_t{1} << bits);
    // Keys that share a slot differ by a multiple of the table's size.
    const auto add_divisors = [&](std::uint64_t gap) {
      for (std::uint64_t size = 2; size <= std::min<std::uint64_t>(gap, 1U << 16); ++size) {
        if (gap % size == 0 && moduli.size() < 100) moduli.insert(size);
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
    for (const std::uint64_t modulus : moduli) {
      if (keep_remainders(modulus)) return;
    }
  }

  bool lower(std::uint64_t key) {
    const std::vector<std::uint64_t> keys = keys_of(steps());
    if (std::ranges::count(keys, key) == 0) return false;
    // Under a hash that mixes well, only trying finds a small key with the same slot.
    std::set<std::uint64_t> smaller = {key / 2, key % 256, key % 65536};
    for (std::uint64_t small = 0; small < (key < 256 ? 3 : 32); ++small) smaller.insert(small);
    return std::ranges::any_of(smaller, [&](std::uint64_t other) {
      return other < key && std::ranges::count(keys, other) == 0 && accept(renamed({{key, other}}));
    });
  }

  Witness best_;
  const Attempt* attempt_;
  std::size_t* attempts_;
  std::set<std::uint64_t> passed_;
};

}  // namespace

Witness shorten(Witness witness, const Attempt& attempt, std::size_t& attempts) {
  Shrinker shrinker(std::move(witness), attempt, attempts);
  shrinker.shorten();
  return shrinker.take();
}

Witness simplify_keys(Witness witness, const Attempt& attempt, std::size_t& attempts) {
  Shrinker shrinker(std::move(witness), attempt, attempts);
  shrinker.simplify_keys();
  return shrinker.take();
}

}  // namespace hashproof::program
