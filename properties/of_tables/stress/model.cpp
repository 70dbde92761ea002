#include "model.hpp"

#include <exception>
#include <new>
#include <utility>

#include "../../../families/error.hpp"

namespace hashproof::stress {

using tables::Result;

const char* Model::insert(Subject& subject, KeyNumber key) {
  const Result result = subject.insert(key, ++last_value_);
  if (values_[key]) return result == Result::Present ? nullptr : "insert missed a stored key";
  if (result == Result::Full) {
    return subject.may_refuse_insert() ? nullptr : "insert answered full although there is room";
  }
  values_[key] = last_value_;
  ++size_;
  return result == Result::Inserted ? nullptr : "insert took an absent key for present";
}

const char* Model::erase(Subject& subject, KeyNumber key) {
  const bool erased = subject.erase(key);
  if (!values_[key]) return erased ? "erase removed an absent key" : nullptr;
  values_[key].reset();
  --size_;
  return erased ? nullptr : "erase missed a stored key";
}

const char* Model::find(Subject& subject, KeyNumber key) const {
  const std::optional<std::uint32_t> value = subject.find(key);
  if (!value) return values_[key] ? "find missed a stored key" : nullptr;
  if (subject.keeps() == Subject::Keeps::Traces) return nullptr;
  if (!values_[key]) return "find found an absent key";
  const bool is_right = subject.keeps() == Subject::Keeps::Keys || value == values_[key];
  return is_right ? nullptr : "find gave the wrong value";
}

const char* Model::apply(Subject& subject, const Step& operation) {
  switch (operation.verb) {
    case Verb::Insert: return insert(subject, operation.key_number());
    case Verb::Erase: return erase(subject, operation.key_number());
    case Verb::Find: return find(subject, operation.key_number());
    default: break;
  }
  if (subject.rehash(operation.argument) || subject.may_refuse_rehash(operation.argument)) {
    return nullptr;
  }
  return "rehash refused although there is room";
}

const char* Model::compare_contents(const Subject& subject) const {
  const Subject::Keeps keeps = subject.keeps();
  if (keeps == Subject::Keeps::Traces) return nullptr;
  if (subject.size() != size_) return "size() is wrong";
  // Kept between calls, since allocating would take as long as the rest of a step.
  thread_local std::vector<Entry> entries;
  thread_local std::vector<char> seen;
  entries.clear();
  seen.assign(values_.size(), 0);
  subject.list(entries);
  char* const marks = seen.data();
  for (const Entry& entry : entries) {
    if (entry.key >= values_.size() || !values_[entry.key]) return "iteration gives an absent key";
    if (std::exchange(marks[entry.key], 1) != 0) return "iteration gives a key twice";
    if (keeps == Subject::Keeps::Values && entry.value != *values_[entry.key]) {
      return "iteration gives the wrong value";
    }
  }
  return entries.size() == size_ ? nullptr : "iteration misses a key";
}

std::optional<Failure> Model::step(Subject& subject, const Step& operation,
                                   tables::Coverage& coverage) try {
  const char* difference = apply(subject, operation);
  // The audit comes first, since it names the cause where the model only sees an effect.
  if (auto violation = subject.audit(coverage)) return Failure{violation->to_string(), violation};
  if (difference == nullptr) difference = compare_contents(subject);
  if (difference == nullptr) return std::nullopt;
  return Failure{difference};
} catch (const Error&) {
  throw;
} catch (const std::bad_alloc&) {
  throw;
} catch (const std::exception& error) {
  return Failure{std::string("it threw: ") + error.what()};
}

}  // namespace hashproof::stress
