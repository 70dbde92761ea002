#include "separation.hpp"

#include <algorithm>
#include <unordered_map>

#include "../../families/numbers/arithmetic.hpp"

namespace hashproof::verify {
namespace {

bool all_differ(std::vector<const Integer*>& values) {
  const auto by_value = [](const Integer* value) -> const Integer& { return *value; };
  std::ranges::sort(values, {}, by_value);
  return std::ranges::adjacent_find(values, {}, by_value) == values.end();
}

class SetScanner {
 public:
  SetScanner(const Source& family, std::size_t n, double steps, std::size_t memory)
      : family_(&family),
        keys_(wrap64(std::min(family.shape().keys, Integer(INT64_MAX)))),
        functions_(wrap64(std::min(family.shape().functions, Integer(INT64_MAX)))),
        value_cost_(family.value_cost()),
        steps_left_(steps),
        room_(static_cast<double>(memory)),
        set_(n),
        rows_(n),
        values_(n) {
    for (std::size_t i = 0; i < n; ++i) place(i, i);
  }

  Scan run(bool counts_all) {
    Scan scan;
    do {
      const std::optional<bool> is_separated = try_functions();
      if (!is_separated) return scan;
      ++scan.sets;
      if (!*is_separated && scan.failures++ == 0)
        scan.first_failure.emplace(set_.begin(), set_.end());
    } while ((counts_all || scan.failures == 0) && advance());
    scan.is_complete = true;
    return scan;
  }

  double steps_left() const { return steps_left_; }

 private:
  void place(std::size_t position, std::uint64_t key) {
    set_[position] = key;
    rows_[position] = &known_[key];
  }

  bool advance() {
    std::size_t at = set_.size();
    while (at > 0 && set_[at - 1] + (set_.size() - at) + 1 == keys_) --at;
    if (at == 0) return false;
    place(at - 1, set_[at - 1] + 1);
    for (; at < set_.size(); ++at) place(at, set_[at - 1] + 1);
    return true;
  }

  /// Nothing if the work or the room runs out.
  std::optional<bool> try_functions() {
    constexpr double bytes_per_value = 128;
    for (std::uint64_t function = 0; function < functions_; ++function) {
      steps_left_ -= 10 * static_cast<double>(set_.size());
      for (std::size_t i = 0; i < set_.size(); ++i) {
        if (steps_left_ < 0 || room_ < 0) return std::nullopt;
        if (rows_[i]->size() == function) {
          rows_[i]->push_back(plain_value(*family_, set_[i], function));
          steps_left_ -= value_cost_;
          room_ -= bytes_per_value;
        }
        values_[i] = &(*rows_[i])[function];
      }
      if (all_differ(values_)) return true;
    }
    return false;
  }

  const Source* family_;
  std::uint64_t keys_;
  std::uint64_t functions_;
  double value_cost_;
  double steps_left_;
  double room_;
  /// For each key, its values under the functions that were needed so far.
  std::unordered_map<std::uint64_t, std::vector<Integer>> known_;
  std::vector<std::uint64_t> set_;
  std::vector<std::vector<Integer>*> rows_;
  std::vector<const Integer*> values_;
};

}  // namespace

Scan scan_sets(const Source& family, std::size_t n, bool counts_all, double expected_sets,
               Audit& audit) {
  const bool may_end = expected_sets * 10 * static_cast<double>(n) <= audit.work_left();
  const double steps = may_end ? audit.work_left() : std::min(audit.work_left(), 2e8);
  SetScanner scanner(family, n, steps, audit.options().memory);
  Scan scan = scanner.run(counts_all);
  audit.affords(steps - std::max(scanner.steps_left(), 0.0));
  return scan;
}

std::optional<Integer> first_separating(const Source& part, const Integer& end) {
  std::vector<Integer> values(wrap64(part.shape().keys));
  std::vector<const Integer*> pointers;
  for (const Integer& value : values) pointers.push_back(&value);
  for (Integer function = 0; function < end; function += 1) {
    for (std::size_t key = 0; key < values.size(); ++key)
      values[key] = plain_value(part, key, function);
    if (all_differ(pointers)) return function;
  }
  return std::nullopt;
}

}  // namespace hashproof::verify
