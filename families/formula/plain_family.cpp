#include "plain_family.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../numbers/arithmetic.hpp"
#include "blame.hpp"
#include "buckets.hpp"

namespace hashproof::formula {
namespace {

using text::Refusal;

bool has_only_whole_members(const Domain& set) {
  return std::visit(
      [](const auto& form) {
        if constexpr (requires { form.members; }) {
          return std::ranges::all_of(form.members, is_whole_throughout);
        } else if constexpr (requires { form.parts; }) {
          return std::ranges::all_of(form.parts, has_only_whole_members);
        } else {
          return true;
        }
      },
      set.form());
}

}  // namespace

PlainFamily::PlainFamily(std::shared_ptr<const Program> program, text::Warnings& warnings)
    : program_(std::move(program)) {
  const std::vector<std::size_t> key_names = program_->key_slots();
  for (std::size_t slot = 0; slot < program_->names().size(); ++slot) {
    const Program::Name& name = program_->names()[slot];
    if (name.role != Program::Role::Input || name.text == "buckets" || name.needed) continue;
    const bool is_key = std::ranges::count(key_names, slot) > 0;
    warnings.add(fmt::format("the {} {} is unused", is_key ? "key" : "parameter", name.text),
                 name.place,
                 is_key ? "Keys that differ only in it always collide."
                        : "It only repeats each function. Use it, or remove its clause.");
  }

  Evaluator evaluator = program_->constants();
  keys_ = Inputs(*program_, key_names, evaluator, warnings);
  functions_ = Inputs(*program_, program_->parameter_slots(), evaluator, warnings);
  declared_keys_ = keys_.tuples;
  if (!has_only_whole_members(keys_.tuples)) {
    throw Refusal("a key is not a whole number", program_->names()[key_names[0]].place,
                  "Use whole keys, and divide in the formula.");
  }
  const Domain buckets = find_buckets(*program_, evaluator);
  if (!is_consecutive(buckets)) scattered_buckets_ = buckets;
  first_bucket_ = scattered_buckets_ ? 0 : buckets.at(0).whole();
  last_bucket_ = first_bucket_ + buckets.size() - 1;
}

void PlainFamily::restrict_to(std::optional<std::vector<Value>> keys,
                              std::optional<std::vector<Value>> functions) {
  if (keys) keys_ = keys_.listing(std::move(*keys));
  if (functions) functions_ = functions_.listing(std::move(*functions));
  usual_operations_ = std::make_shared<std::atomic<std::uint64_t>>(unmeasured);
}

Integer PlainFamily::value_of(const Value& key, const Value& function, Evaluator& evaluator) const {
  Integer value = uncounted_value_of(key, function, evaluator);
  if (const std::uint64_t spent = evaluator.work().spent();
      allowance_ && spent > usual_operations())
    allowance_->spend(steps_per_operation * static_cast<double>(spent - usual_operations()));
  return value;
}

Integer PlainFamily::uncounted_value_of(const Value& key, const Value& function,
                                        Evaluator& evaluator) const {
  keys_.assign(key, evaluator);
  functions_.assign(function, evaluator);
  try {
    return bucket_of(program_->run(evaluator).whole());
  } catch (const Refusal& refusal) {
    const std::string parameters = functions_.describe(function);
    const Refusal blamed = blame_constants(*program_, refusal);
    if (blamed.parts().fault == text::Fault::Meaningless) throw Refusal(blamed);
    throw refusal.at(program_->formula().body.place)
        .given(fmt::format("for the key {}{}{}", keys_.describe(key),
                           parameters.empty() ? "" : " with ", parameters));
  }
}

Integer PlainFamily::bucket_of(const Integer& value) const {
  if (scattered_buckets_) {
    if (const std::optional<Integer> index = scattered_buckets_->find(value)) return *index;
    throw Refusal(fmt::format("the value {} is none of the buckets", abbreviate(value)),
                  "Reduce it, or add it to their set.");
  }
  if (value >= first_bucket_ && value <= last_bucket_) return value;
  throw Refusal(fmt::format("the value {} is outside the buckets {}..{}", abbreviate(value),
                            abbreviate(first_bucket_), abbreviate(last_bucket_)),
                "Reduce it, or give the range as in 'buckets in 1..n'.");
}

// Measured in operations at the last key, which is the longest, so that no clock is involved.
std::uint64_t PlainFamily::usual_operations() const {
  if (*usual_operations_ != unmeasured) return *usual_operations_;
  Evaluator evaluator = program_->constants();
  try {
    uncounted_value_of(keys_.tuples.at(keys_.tuples.size() - 1),
                       functions_.tuples.at(functions_.tuples.size() - 1), evaluator);
  } catch (const InvalidInput&) {  // NOLINT(bugprone-empty-catch): a check reports the first fault
  }
  return *usual_operations_ = evaluator.work().spent();
}

double PlainFamily::plain_cost() const {
  return steps_per_operation * static_cast<double>(usual_operations() + keys_.tuples.leaves() +
                                                   functions_.tuples.leaves());
}

}  // namespace hashproof::formula
