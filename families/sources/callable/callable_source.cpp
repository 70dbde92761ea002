#include <algorithm>

#include "../question.hpp"
#include "../source.hpp"
#include "as_code.hpp"
#include "definition.hpp"

namespace hashproof::callable {
namespace {

class CallableSource : public Source {
 public:
  CallableSource(std::shared_ptr<const Definition> definition, formula::Domain keys,
                 formula::Domain functions)
      : definition_(std::move(definition)),
        keys_(std::move(keys)),
        functions_(std::move(functions)) {
    shape_ = {keys_.size(), functions_.size(), definition_->bucket_count(), 0};
  }

  const Definition& definition() const { return *definition_; }
  const std::shared_ptr<const Definition>& shared_definition() const { return definition_; }

  std::string text() const override { return definition_->text(); }
  bool runs_users_code() const override { return true; }
  Key key(const Integer& index) const override { return definition_->shown(keys_.at(index)); }
  std::optional<Integer> find_key(const formula::Value& key) const override {
    return keys_.find(definition_->member_shown_as(key));
  }
  std::string function_name(const Integer& index) const override {
    return definition_->function_name(functions_.at(index));
  }

  Integer value(const Integer& key, const Integer& function) const override {
    definition_->require_function();
    return definition_->bucket(keys_.at(key), functions_.at(function));
  }
  double value_cost() const override { return 400 + (60 * numbers_read()); }

  Blocks blocks(const Coding& coding) const override {
    definition_->require_function();
    const auto evaluator = [this, coding]() -> std::unique_ptr<BlockEvaluator> {
      if (definition_->callable().value_bits > 64)
        return std::make_unique<Evaluator<Uint128>>(*this, coding);
      return std::make_unique<Evaluator<std::uint64_t>>(*this, coding);
    };
    // The code cannot be seen, and timing it would make the method depend on the machine.
    return {.evaluator = evaluator,
            .value_cost = 2 + (numbers_read() / 2),
            .call_cost = 40 + (10 * static_cast<double>(keys_.leaves())),
            .bytes = block_size * 16 * (2 + functions_.leaves()),
            .is_compiled = true};
  }

  std::optional<formula::Value> constant(const std::string& name) const override {
    return name == "m" ? std::optional<formula::Value>(shape_.buckets) : std::nullopt;
  }
  std::vector<NamedValue> parameters(const Integer& function) const override {
    const formula::Value values = functions_.at(function);
    std::vector<NamedValue> named;
    for (const formula::Value& value : values.entries()) {
      named.push_back({definition_->parameter_name(named.size()), value});
    }
    return named;
  }

  formula::Domain key_space() const override { return keys_; }
  formula::Domain function_space() const override { return functions_; }
  formula::Value draw_function(Dice& dice) const override { return functions_.draw(dice); }
  std::shared_ptr<const Source> restricted(Members keys, Members functions) const override {
    return std::make_shared<const CallableSource>(
        definition_, keys ? formula::Domain::sequence(std::move(*keys)) : keys_,
        functions ? formula::Domain::sequence(std::move(*functions)) : functions_);
  }

  std::vector<Integer> numbers() const override {
    std::vector<Integer> bounds = {shape_.buckets};
    for (const detail::Layout& parameter : definition_->callable().parameters()) {
      collect_bounds(parameter, bounds);
    }
    return bounds;
  }

 private:
  template <class Raw>
  class Evaluator : public BlockEvaluator {
   public:
    Evaluator(const CallableSource& source, Coding coding)
        : source_(&source),
          coding_(std::move(coding)),
          caller_(source.definition_->callable().caller()),
          codes_(coding_.limbs() * block_size) {}

    void select(std::uint64_t first_function, std::size_t count) override {
      first_ = first_function;
      values_.resize(count);
      words_.clear();
      for (std::size_t i = 0; i < count; ++i) {
        append_words_at(source_->definition_->function_layout(), source_->functions_, first_ + i,
                        words_);
      }
      is_selected_ = succeeds([&] { caller_->select(words_.data(), count); });
    }

    const std::uint32_t* evaluate(std::uint64_t key) override {
      words_.clear();
      append_words_at(source_->definition_->callable().keys(), source_->keys_, key, words_);
      const bool is_valid = is_selected_ &&
                            succeeds([&] { caller_->call(words_.data(), 0, values_.data()); }) &&
                            source_->definition_->reduce(std::span(values_));
      const std::size_t count = values_.size();
      if (!is_valid || coding_.origin != 0) {
        // One call at a time finds the first fault and words it.
        for (std::size_t i = 0; i < count; ++i) {
          coding_.encode(source_->value(key, first_ + i), &codes_[i]);
        }
        return codes_.data();
      }
      for (std::size_t limb = 0; limb < std::min<std::size_t>(coding_.limbs(), sizeof(Raw) / 4);
           ++limb) {
        std::transform(
            values_.begin(), values_.end(), &codes_[limb * block_size],
            [limb](Raw value) { return static_cast<std::uint32_t>(value >> (32 * limb)); });
      }
      return codes_.data();
    }

   private:
    template <class UserCode>
    static bool succeeds(UserCode run) try {
      run();
      return true;
    } catch (const std::exception&) {
      return false;
    }

    const CallableSource* source_;
    Coding coding_;
    std::unique_ptr<detail::Caller> caller_;
    std::vector<std::uint32_t> codes_;
    Words words_;
    std::vector<Raw> values_;
    std::uint64_t first_ = 0;
    bool is_selected_ = false;
  };

  double numbers_read() const { return static_cast<double>(keys_.leaves() + functions_.leaves()); }

  std::shared_ptr<const Definition> definition_;
  formula::Domain keys_;
  formula::Domain functions_;
};

const CallableSource& source_of(const Family& family) {
  return static_cast<const CallableSource&>(family.source());
}

}  // namespace

std::shared_ptr<const Definition> definition_of(const Family& family) {
  const auto* source = dynamic_cast<const CallableSource*>(&family.source());
  return source == nullptr ? nullptr : source->shared_definition();
}

}  // namespace hashproof::callable

namespace hashproof::detail {

Family family_of(const std::shared_ptr<const Callable>& hash, const Buckets& buckets) {
  const auto definition = std::make_shared<const callable::Definition>(hash, buckets);
  return Family(std::make_shared<const callable::CallableSource>(definition, definition->keys(),
                                                                 definition->functions()));
}

std::vector<std::uint64_t> key_words(const Family& family, const Key& key) {
  const Source& source = family.source();
  return callable::words_of(
      callable::source_of(family).definition().callable().keys(),
      source.key_space().at(index_of_key(source, formula::Value::of_key(key))));
}

std::shared_ptr<const Caller> caller_of(const Family& family, const Integer& index) {
  family.function_name(index);  // throws past the end
  if (family.bucket_count() > power_of_two(64)) {
    throw text::Refusal("a bucket of this family does not fit in 64 bits",
                        "Call Family::value(), or your hash itself.");
  }
  const callable::CallableSource& source = callable::source_of(family);
  std::unique_ptr<Caller> caller = source.definition().callable().caller();
  caller->select(
      callable::words_of(source.definition().function_layout(), source.function_at(index)).data(),
      1);
  return caller;
}

std::uint64_t bucket_of(const Family& family, Unsigned128 value) {
  const Integer bucket = callable::source_of(family).definition().bucket_or_beyond(value);
  if (bucket >= 0 && bucket < family.bucket_count()) return wrap64(bucket);
  throw text::Refusal("the hash returned a value outside its buckets",
                      "Check the family with a matcher, which names the key.");
}

}  // namespace hashproof::detail
