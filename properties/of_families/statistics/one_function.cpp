#include "one_function.hpp"

#include <algorithm>

#include "../../../families/lists.hpp"
#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/sources/question.hpp"

namespace hashproof::statistics {

OneFunction::OneFunction(const Family& family, const Options& options)
    : space_(family.source().key_space()) {
  const std::shared_ptr<const Source> source = limit_work(family.source(), options.max_work);
  Dice dice(options.seed);
  source_ = source->restricted(std::nullopt, Keys{source->draw_function(dice)});
}

OneFunction::OneFunction(const Source& source, const formula::Value& function)
    : source_(source.restricted(std::nullopt, Keys{function})), space_(source.key_space()) {}

double OneFunction::cost() const {
  constexpr double per_number = 400;
  return per_number * static_cast<double>(space_.leaves()) + source_->value_cost() / 4;
}

std::vector<Integer> OneFunction::buckets(const Keys& keys) const {
  // Keys of one length go together, so that they can be compiled.
  auto order = first_indices(keys.size());
  std::ranges::sort(order, {}, [&](std::size_t i) { return std::pair(keys[i].leaves(), i); });
  const Shape& shape = source_->shape();
  const Coding coding = {shape.first_bucket, bit_length(shape.buckets)};
  const std::size_t batch = std::max<std::size_t>((std::size_t{1} << 16) / space_.leaves(), 1);
  std::vector<Integer> values(keys.size());
  for (std::size_t first = 0; first < keys.size(); first += batch) {
    Keys some;
    for (std::size_t i = first; i < std::min(first + batch, keys.size()); ++i)
      some.push_back(keys[order[i]]);
    const std::shared_ptr<const Source> part = source_->restricted(some, std::nullopt);
    const std::unique_ptr<BlockEvaluator> evaluator = part->blocks(coding).evaluator();
    evaluator->select(0, 1);
    for (std::size_t i = 0; i < some.size(); ++i) {
      const std::uint32_t* codes = evaluator->evaluate(i);
      Integer& value = values[order[first + i]];
      for (std::size_t limb = coding.limbs(); limb-- > 0;)
        value = (value << 32) + codes[limb * block_size];
    }
  }
  return values;
}

Keys generate_keys(const OneFunction& function, KeyPattern pattern, std::size_t count,
                   std::uint64_t seed) {
  const formula::Domain space = function.source().key_space();
  if (space.size() <= count) pattern = KeyPattern::Sequential;
  const Integer gap = pattern == KeyPattern::Spaced ? floor_div(space.size(), count) : 1;
  Dice dice(~seed);  // the function was drawn with the seed itself
  Keys keys;
  for (std::size_t i = 0; i < count && i < space.size(); ++i) {
    formula::Value key = pattern == KeyPattern::Random ? space.draw(dice) : space.at(gap * i);
    if (function.source().admits(key)) keys.push_back(std::move(key));
  }
  return sorted_distinct(std::move(keys));
}

}  // namespace hashproof::statistics
