#include "code_blocks.hpp"

#include <algorithm>
#include <memory>
#include <span>
#include <stdexcept>
#include <utility>

#include "../numbers/arithmetic.hpp"
#include "batch.hpp"
#include "direct_call.hpp"

namespace hashproof::code {
namespace {

using formula::PlainFamily;
using formula::Value;

constexpr std::size_t most_calls_in_grid = std::size_t{1} << 17;
constexpr std::size_t most_numbers_in_rows = std::size_t{1} << 12;

/// Keeps the values of a run of keys under the selected functions.
class FetchingEvaluator : public BlockEvaluator {
 public:
  FetchingEvaluator(const PlainFamily& family, Coding coding, std::optional<DirectCall> direct)
      : family_(&family),
        coding_(std::move(coding)),
        direct_(std::move(direct)),
        evaluator_(family.program().constants()),
        codes_(coding_.limbs() * block_size) {}

  void select(std::uint64_t first_function, std::size_t count) override {
    first_function_ = first_function;
    count_ = count;
    rows_ = 0;
    has_columns_ = false;
  }

  const std::uint32_t* evaluate(std::uint64_t key) override {
    if (key != next_key_ && run_ > 0) last_run_ = std::exchange(run_, 0);
    if (key < first_key_ || key - first_key_ >= rows_) fetch(key);
    ++run_;
    next_key_ = key + 1;
    const std::size_t begin = (key - first_key_) * count_;
    if (!encode_words(begin)) {
      for (std::size_t i = 0; i < count_; ++i) coding_.encode(value_at(begin + i), &codes_[i]);
    }
    return codes_.data();
  }

 private:
  /// Checkers go through runs of keys that are about equally long.
  std::size_t rows_to_fetch(std::uint64_t key) const {
    const Integer left = family_->keys().tuples.size() - key;
    const std::size_t calls = direct_ ? most_calls_in_grid : block_size;
    const std::size_t most = std::clamp<std::size_t>(
        most_numbers_in_rows / family_->keys().tuples.leaves(), 1, calls / count_);
    const std::uint64_t likely = last_run_ > run_ ? last_run_ - run_ : 4 + run_;
    return wrap64(std::min(left, Integer(std::min<std::uint64_t>(likely, most))));
  }

  void fetch(std::uint64_t key) {
    first_key_ = key;
    const std::size_t rows = rows_to_fetch(key);
    rows_ = 0;
    is_reduced_ = !direct_ || !fill_grid(rows);
    if (is_reduced_) {
      fetch_in_batch(rows);
    } else {
      direct_->function().call(grid_, returns_);
    }
    rows_ = std::min(rows, (returns_.size() / count_) + 1);
  }

  /// False if an argument has no value, which the plain evaluator then reports in its turn.
  bool fill_grid(std::size_t rows) try {
    if (!has_columns_) direct_->set_columns(first_function_, count_, grid_);
    has_columns_ = true;
    direct_->set_rows(first_key_, rows, grid_);
    return true;
  } catch (const text::Refusal&) {
    return false;
  }

  void fetch_in_batch(std::size_t rows) {
    std::vector<Value> keys;
    for (std::size_t i = 0; i < rows; ++i)
      keys.push_back(family_->keys().tuples.at(first_key_ + i));
    std::vector<Value> functions;
    for (std::size_t i = 0; i < count_; ++i)
      functions.push_back(family_->functions().tuples.at(first_function_ + i));
    std::vector<Integer> values(rows * count_);
    const BatchEnd end = evaluate_in_batch(values.size(), evaluator_, [&](std::size_t at) {
      values[at] = family_->value_of(keys[at / count_], functions[at % count_], evaluator_);
    });
    returns_.keep_first(0);
    for (std::size_t at = 0; at < end.finished; ++at) returns_.add(values[at]);
    failure_ = end.failure;
  }

  /// The usual row: all of it is there, in 64 bits and within the buckets.
  bool encode_words(std::size_t begin) {
    if (begin + count_ > returns_.size() || !returns_.exact.empty() || coding_.origin != 0 ||
        family_->first_bucket() > 0 || family_->last_bucket() < 0)
      return false;
    std::span<const std::uint64_t> row(&returns_.words[begin], count_);
    if (!is_reduced_) row = direct_->reduced(row, spare_row_);
    const std::uint64_t last = wrap64(std::min(family_->last_bucket(), Integer(UINT64_MAX)));
    std::uint64_t all_bits = 0;
    for (const std::uint64_t word : row) all_bits |= word;
    if (all_bits > last && std::ranges::max(row) > last) return false;
    for (std::size_t limb = 0; limb < coding_.limbs(); ++limb) {
      std::ranges::transform(row, &codes_[limb * block_size], [limb](std::uint64_t word) {
        return limb < 2 ? static_cast<std::uint32_t>(word >> (32 * limb)) : 0;
      });
    }
    return true;
  }

  Integer value_at(std::size_t at) const {
    const bool has_returned = at < returns_.size();
    if (is_reduced_ && !has_returned) std::rethrow_exception(failure_);
    if (is_reduced_) return returns_[at];
    if (has_returned) {
      Integer value = direct_->reduced(returns_[at]);
      if (value >= family_->first_bucket() && value <= family_->last_bucket()) return value;
    }
    // The plain evaluator words the fault. It is told the outcome, since the call may hang.
    formula::Evaluator told = family_->program().constants();
    told.set_code_calls([&](const formula::CodeFunction&, const std::vector<Value>&) -> Value {
      if (!has_returned) throw text::Refusal(*returns_.fault);
      return returns_[at];
    });
    family_->value_of(family_->keys().tuples.at(first_key_ + (at / count_)),
                      family_->functions().tuples.at(first_function_ + (at % count_)), told);
    throw std::logic_error("a direct call and the plain evaluator disagree");
  }

  const PlainFamily* family_;
  Coding coding_;
  std::optional<DirectCall> direct_;
  formula::Evaluator evaluator_;
  std::vector<std::uint32_t> codes_;
  std::vector<std::uint64_t> spare_row_;

  std::uint64_t first_function_ = 0;
  std::size_t count_ = 1;
  formula::CallGrid grid_;
  bool has_columns_ = false;

  std::uint64_t first_key_ = 0;
  std::size_t rows_ = 0;
  formula::Returns returns_;
  /// Whether those are values of the family, with this failure after them, and not of a call.
  bool is_reduced_ = false;
  std::exception_ptr failure_;

  std::uint64_t next_key_ = 0;
  std::uint64_t run_ = 0;
  std::uint64_t last_run_ = 0;
};

double cost_of_last_value(const PlainFamily& family) try {
  const formula::Domain& keys = family.keys().tuples;
  const formula::Domain& functions = family.functions().tuples;
  formula::Evaluator evaluator = family.program().constants();
  return cost_in_batch(evaluator, [&] {
    family.value_of(keys.at(keys.size() - 1), functions.at(functions.size() - 1), evaluator);
  });
} catch (const InvalidInput&) {
  return formula::steps_per_operation;  // a check reports the first fault
}

}  // namespace

bool values_call_code(const formula::Program& program) {
  return calls_code(program.formula().body) ||
         std::ranges::any_of(program.steps(), [&](std::size_t slot) {
           return calls_code(program.names()[slot].clause->definition);
         });
}

Blocks blocks(const PlainFamily& family, const Coding& coding) {
  const std::optional<DirectCall> direct =
      family.scattered_buckets() ? std::nullopt : DirectCall::of(family);
  const std::size_t key_numbers = family.keys().tuples.leaves();
  const std::size_t numbers = key_numbers + family.functions().tuples.leaves();
  const auto evaluator = [&family, coding, direct] {
    return std::make_unique<FetchingEvaluator>(family, coding, direct);
  };
  // The code cannot be seen, and timing it would make the method depend on the machine.
  return {.evaluator = evaluator,
          .value_cost =
              direct ? direct->function().call_cost() * (1 + (static_cast<double>(numbers) / 8))
                     : cost_of_last_value(family),
          .call_cost = 300 + (formula::steps_per_operation * static_cast<double>(key_numbers)),
          .bytes = (2 * most_calls_in_grid * sizeof(std::uint64_t)) +
                   (2 * block_size * numbers * sizeof(Value)),
          .is_compiled = direct.has_value()};
}

}  // namespace hashproof::code
