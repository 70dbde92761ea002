#include "values.hpp"

#include <algorithm>
#include <cmath>

#include "../../../families/numbers/arithmetic.hpp"

namespace hashproof::perfect {

Values::Values(const Source& source)
    : source_(&source), coding_(shape().coding()), plain_cost_(source.value_cost()) {
  if (shape().keys.to_int64() && shape().functions.to_int64()) blocks_ = source.blocks(coding_);
}

double Values::cost(double functions, std::size_t width) const {
  if (!blocks_) return functions * plain_cost_;
  return (functions * blocks_->value_cost) +
         (std::ceil(functions / static_cast<double>(width)) * blocks_->call_cost);
}

void Values::require_valid() const {
  Reader reader(*this);
  const std::uint64_t keys = wrap64(shape().keys);
  const std::uint64_t functions = wrap64(shape().functions);
  const auto evaluate = [&](std::uint64_t first_key, std::uint64_t end_key) {
    for (std::uint64_t first = 0; first < functions; first += block_size) {
      reader.select(first, std::min<std::uint64_t>(block_size, functions - first));
      for (std::uint64_t key = first_key; key < end_key; ++key) reader.evaluate(key);
    }
  };
  try {
    evaluate(0, keys);
  } catch (const InvalidInput&) {
    // Key by key is slower, but meets the first fault first.
    for (std::uint64_t key = 0; key < keys; ++key) evaluate(key, key + 1);
    throw;
  }
}

Values::Reader::Reader(const Values& values) : values_(&values) {
  if (values.blocks_) {
    evaluator_ = values.blocks_->evaluator();
  } else {
    codes_.resize(values.coding_.limbs() * block_size);
  }
}

void Values::Reader::select(const Integer& first_function, std::size_t count) {
  if (evaluator_) evaluator_->select(wrap64(first_function), count);
  first_function_ = first_function;
  count_ = count;
}

const std::uint32_t* Values::Reader::evaluate(const Integer& key) {
  if (evaluator_) return evaluator_->evaluate(wrap64(key));
  for (std::size_t i = 0; i < count_; ++i)
    values_->coding_.encode(values_->source_->value(key, first_function_ + i), &codes_[i]);
  return codes_.data();
}

}  // namespace hashproof::perfect
