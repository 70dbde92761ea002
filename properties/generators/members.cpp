#include "../../families/sources/question.hpp"
#include "../generators.hpp"
#include "bucket_search.hpp"

namespace hashproof {
namespace {

using detail::Chosen;

/// They were sought among the first 2^bits keys first.
struct KeysInBucket {
  std::size_t bits;
  std::vector<Key> keys;
};

/// The fewest first.
rc::Seq<std::size_t> fewer_bits(std::size_t bits) {
  return rc::shrink::towards<std::size_t>(bits, 0);
}

}  // namespace

rc::Gen<Chosen> detail::functions_of(const Family& family) {
  if (family.bucket_count() > power_of_two(64)) {
    throw text::Refusal("a member cannot return one of more than 2^64 buckets", "Use fewer.");
  }
  return [family](rc::Random random, int /*size*/) {
    Dice dice(random.next());
    const Source& source = family.source();
    if (!source.shape().are_functions_counted) {
      const std::vector drawn = {source.draw_function(dice)};
      return rc::shrinkable::just(Chosen{Family(source.restricted(std::nullopt, drawn)), 0});
    }
    const auto earlier = [](const Chosen& chosen) {
      const auto with_bits = [chosen](std::size_t bits) {
        return Chosen{chosen.family, chosen.index >> (bit_length(chosen.index) - bits)};
      };
      return rc::seq::map(fewer_bits(bit_length(chosen.index)), with_bits);
    };
    return rc::shrinkable::shrinkRecur(Chosen{family, dice.below(family.function_count())},
                                       earlier);
  };
}

rc::Gen<std::vector<Key>> detail::keys_in_one_bucket(const Chosen& function, std::size_t count) {
  if (count == 0) throw text::Refusal("0 keys cannot collide", "Raise the count.");
  return [function, count](rc::Random random, int /*size*/) {
    const generators::BucketSearch search(function.family.source(), function.index, count);
    const std::uint64_t seed = random.next();
    const std::size_t all_bits = bit_length(function.family.key_count() - 1);
    std::optional<std::vector<Key>> found = search.run(all_bits, seed);
    if (!found)
      throw rc::detail::CaseResult(rc::detail::CaseResult::Type::Discard, search.why_not());
    const auto earlier = [search, seed](const KeysInBucket& current) {
      return rc::seq::mapMaybe(fewer_bits(current.bits), [=](std::size_t bits) {
        std::optional<std::vector<Key>> other = search.run(bits, seed);
        return other ? rc::Maybe<KeysInBucket>(KeysInBucket{bits, std::move(*other)}) : rc::Nothing;
      });
    };
    return rc::shrinkable::map(
        rc::shrinkable::shrinkRecur(KeysInBucket{all_bits, std::move(*found)}, earlier),
        [](KeysInBucket&& chosen) { return std::move(chosen.keys); });
  };
}

std::uint64_t detail::bucket_under(const Chosen& function, const Key& key) {
  const Source& source = function.family.source();
  const std::vector member = {
      source.key_space().at(index_of_key(source, formula::Value::of_key(key)))};
  return wrap64(source.restricted(member, std::nullopt)->value(0, function.index) -
                source.shape().first_bucket);
}

std::uint64_t detail::word_of_key(const Key& key, const Integer& least, const Integer& most) {
  const auto* number = std::get_if<Integer>(&key.value);
  if (number != nullptr && *number >= least && *number <= most) return wrap64(*number);
  throw text::Refusal("the key " + key.to_string() + " does not fit the member's type of keys",
                      "Use gen::member<hashproof::Key>().");
}

}  // namespace hashproof
