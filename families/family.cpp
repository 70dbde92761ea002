#include "family.hpp"

#include <stdexcept>

#include "sources/source.hpp"

namespace hashproof {
namespace {

Integer checked(const Integer& index, const Integer& count) {
  if (index < 0 || index >= count) {
    throw std::out_of_range("index " + index.to_string() + " is not below " + count.to_string());
  }
  return index;
}

}  // namespace

Family::Family(std::shared_ptr<const Source> source) : source_(std::move(source)) {}

bool Family::is_counted() const {
  return source_->shape().are_keys_counted && source_->shape().are_functions_counted;
}

const Integer& Family::key_count() const { return source_->shape().keys; }
const Integer& Family::function_count() const { return source_->shape().functions; }
const Integer& Family::bucket_count() const { return source_->shape().buckets; }
const Integer& Family::first_bucket() const { return source_->shape().first_bucket; }
std::string Family::text() const { return source_->text(); }
const std::vector<std::string>& Family::warnings() const { return source_->warnings().all(); }

Key Family::key(const Integer& index) const { return source_->key(checked(index, key_count())); }

std::string Family::function_name(const Integer& index) const {
  return source_->function_name(checked(index, function_count()));
}

Integer Family::value(const Integer& key_index, const Integer& function_index) const {
  return source_->value(checked(key_index, key_count()), checked(function_index, function_count()));
}

}  // namespace hashproof
