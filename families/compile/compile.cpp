#include "compile.hpp"

#include <algorithm>

#include "machine.hpp"

namespace hashproof::compile {
namespace {

using formula::Domain;
using formula::PlainFamily;

class PlainEvaluator : public BlockEvaluator {
 public:
  PlainEvaluator(const PlainFamily& family, Coding coding)
      : family_(&family),
        coding_(std::move(coding)),
        evaluator_(family.program().constants()),
        codes_(coding_.limbs() * block_size) {}

  void select(std::uint64_t first_function, std::size_t count) override {
    first_ = first_function;
    count_ = count;
    functions_.clear();
  }

  const std::uint32_t* evaluate(std::uint64_t key) override {
    const Domain& functions = family_->functions().tuples;
    const formula::Value tuple = family_->keys().tuples.at(key);
    for (std::size_t i = 0; i < count_; ++i) {
      if (i == functions_.size() && i * functions.leaves() < most_leaves_kept) {
        functions_.push_back(functions.at(first_ + i));
      }
      const formula::Value function =
          i < functions_.size() ? functions_[i] : functions.at(first_ + i);
      coding_.encode(family_->value_of(tuple, function, evaluator_), &codes_[i]);
    }
    return codes_.data();
  }

  static constexpr std::size_t most_leaves_kept = 16 * block_size;

 private:
  const PlainFamily* family_;
  Coding coding_;
  formula::Evaluator evaluator_;
  std::vector<formula::Value> functions_;
  std::vector<std::uint32_t> codes_;
  std::uint64_t first_ = 0;
  std::size_t count_ = 0;
};

/// The schedule for a run of keys that are vectors of one length, or for all keys.
struct Part {
  std::uint64_t first_key = 0;
  Schedule schedule;
};
using Parts = std::vector<Part>;

class CompiledEvaluator : public BlockEvaluator {
 public:
  CompiledEvaluator(const PlainFamily& family, const Coding& coding,
                    std::shared_ptr<const Parts> parts)
      : plain_(family, coding),
        parts_(std::move(parts)),
        machines_(parts_->size()),
        is_selected_(parts_->size()) {}

  void select(std::uint64_t first_function, std::size_t count) override {
    first_ = first_function;
    count_ = count;
    plain_.select(first_function, count);
    std::ranges::fill(is_selected_, 0);
  }

  const std::uint32_t* evaluate(std::uint64_t key) override {
    std::size_t at = parts_->size() - 1;
    while ((*parts_)[at].first_key > key) --at;
    const Part& part = (*parts_)[at];
    if (!machines_[at]) machines_[at] = std::make_unique<Machine>(part.schedule);
    if (std::exchange(is_selected_[at], 1) == 0) machines_[at]->select(first_, count_);
    const std::uint32_t* codes = machines_[at]->evaluate(key - part.first_key);
    return codes != nullptr ? codes : plain_.evaluate(key);
  }

 private:
  PlainEvaluator plain_;
  std::shared_ptr<const Parts> parts_;
  std::vector<std::unique_ptr<Machine>> machines_;
  std::vector<std::uint8_t> is_selected_;
  std::uint64_t first_ = 0;
  std::size_t count_ = 0;
};

/// The keys in runs whose vectors have the same lengths.
std::vector<Domain> runs_of(const Domain& keys) {
  std::vector<Domain> runs;
  if (const auto* listed = keys.as<Domain::Listed>()) {
    for (auto first = listed->members.begin(); first != listed->members.end();) {
      const auto end = std::find_if(first, listed->members.end(),
                                    [&](const auto& key) { return !same_lengths(key, *first); });
      runs.push_back(Domain::sequence({first, end}));
      first = end;
    }
    return runs;
  }
  const std::vector<Domain>& names = keys.as<Domain::Tuples>()->parts;
  const auto* vectors = names.size() == 1 ? names[0].as<Domain::Vectors>() : nullptr;
  if (vectors == nullptr) return {keys};
  for (std::size_t length = vectors->shortest; length <= vectors->longest; ++length) {
    runs.push_back(Domain::tuples({Domain::vectors(vectors->parts[0], length, length)}));
  }
  return runs;
}

Parts compile_parts(const PlainFamily& family, const Coding& coding) {
  constexpr std::size_t most_runs = 64;
  const std::vector<Domain> runs = runs_of(family.keys().tuples);
  if (runs.size() > most_runs) throw Unsupported();
  Parts parts;
  std::uint64_t first_key = 0;
  for (const Domain& run : runs) {
    parts.push_back({first_key, schedule(lower(family, run, coding))});
    first_key += wrap64(run.size());
  }
  return parts;
}

}  // namespace

Blocks plain_blocks(const PlainFamily& family, const Coding& coding) {
  const std::size_t leaves =
      std::min(PlainEvaluator::most_leaves_kept, block_size * family.functions().tuples.leaves());
  return {
      .evaluator = [&family, coding] { return std::make_unique<PlainEvaluator>(family, coding); },
      .value_cost = family.plain_cost(),
      .bytes = (leaves * 256) + (coding.limbs() * block_size * sizeof(std::uint32_t))};
}

Blocks blocks(const PlainFamily& family, const Coding& coding) try {
  const auto parts = std::make_shared<const Parts>(compile_parts(family, coding));
  const Schedule& longest = parts->back().schedule;
  Blocks result = {
      .evaluator = [&family, coding,
                    parts] { return std::make_unique<CompiledEvaluator>(family, coding, parts); },
      .value_cost = longest.value_cost + 0.25,
      .call_cost = longest.call_cost + 20,
      .bytes = 2 * coding.limbs() * block_size * sizeof(std::uint32_t),
      .is_compiled = true};
  for (const Part& part : *parts) result.bytes += part.schedule.bytes;
  return result;
} catch (const Unsupported&) {
  return plain_blocks(family, coding);
}

}  // namespace hashproof::compile
