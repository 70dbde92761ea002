#include "generators.hpp"

#include <algorithm>
#include <map>
#include <ostream>

#include "../families/question.hpp"
#include "program/sequences.hpp"

namespace hashproof {
namespace {

using detail::Chosen;

/// They were sought among the first 2^bits keys first.
struct KeysInBucket {
  std::size_t bits;
  std::vector<Key> keys;
};

std::optional<KeysInBucket> search_bucket(const Chosen& function, std::size_t count,
                                          std::size_t bits, std::uint64_t seed) {
  constexpr std::size_t most_tries = std::size_t{1} << 18;
  constexpr std::size_t most_listed_bits = 16;
  const Source& source = function.family.source();
  const formula::Domain space = source.key_space();
  Dice dice(seed);
  const Integer end = std::min(space.size(), power_of_two(bits));
  // Few keys are taken in turn from a random start, so that none is missed.
  const bool is_listed = bits <= most_listed_bits || end <= power_of_two(most_listed_bits);
  const Integer start = dice.below(end);
  std::map<Integer, std::vector<formula::Value>> buckets;
  for (std::size_t i = 0; i < most_tries && i < space.size(); ++i) {
    const Integer index = !is_listed ? dice.below(end) : i < end ? floor_mod(start + i, end) : i;
    const formula::Value key = space.at(index);
    if (!source.admits(key)) continue;
    auto& found = buckets[source.restricted({{key}}, std::nullopt)->value(0, function.index)];
    if (std::ranges::find(found, key) == found.end()) found.push_back(key);
    if (found.size() < count) continue;
    std::sort(found.begin(), found.end());
    const std::shared_ptr<const Source> part = source.restricted(found, std::nullopt);
    KeysInBucket result = {bits, {}};
    for (std::size_t at = 0; at < count; ++at) result.keys.push_back(part->key(at));
    return result;
  }
  return std::nullopt;
}

/// The fewest first.
rc::Seq<std::size_t> fewer_bits(std::size_t bits) {
  return rc::shrink::towards<std::size_t>(bits, 0);
}

using TableSteps = std::vector<TableStep>;

rc::Seq<TableSteps> simpler_steps(const TableSteps& steps) {
  std::vector<std::pair<std::uint64_t, std::uint64_t>> renamings;
  for (const TableStep& step : steps) {
    for (const std::uint64_t smaller :
         {std::uint64_t{0}, std::uint64_t{1}, step.key % 64, step.key % 4096, step.key / 2}) {
      if (smaller < step.key) renamings.emplace_back(step.key, smaller);
    }
  }
  std::ranges::sort(renamings);
  renamings.erase(std::unique(renamings.begin(), renamings.end()), renamings.end());
  // A key changes in all its steps at once, or they would no longer meet.
  const auto renamed = [steps](const std::pair<std::uint64_t, std::uint64_t>& names) {
    TableSteps changed = steps;
    for (TableStep& step : changed) step.key = step.key == names.first ? names.second : step.key;
    return changed;
  };
  // Every run of steps would be the square of their number, so runs are cut by halves.
  std::vector<std::pair<std::ptrdiff_t, std::ptrdiff_t>> cuts;
  for (std::ptrdiff_t cut = (std::ssize(steps) + 1) / 2; cut > 0; cut /= 2) {
    for (std::ptrdiff_t end = std::ssize(steps); end >= cut; end -= cut)
      cuts.emplace_back(end - cut, end);
  }
  const auto shortened = [steps](const std::pair<std::ptrdiff_t, std::ptrdiff_t>& run) {
    TableSteps changed = steps;
    changed.erase(changed.begin() + run.first, changed.begin() + run.second);
    return changed;
  };
  return rc::seq::concat(rc::seq::map(rc::seq::fromContainer(std::move(cuts)), shortened),
                         rc::seq::map(rc::seq::fromContainer(std::move(renamings)), renamed));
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
    const std::uint64_t seed = random.next();
    const auto found =
        search_bucket(function, count, bit_length(function.family.key_count() - 1), seed);
    if (!found) {
      throw rc::detail::CaseResult(rc::detail::CaseResult::Type::Discard,
                                   "no bucket with so many keys was found");
    }
    const auto earlier = [function, count, seed](const KeysInBucket& current) {
      return rc::seq::mapMaybe(fewer_bits(current.bits), [=](std::size_t bits) {
        std::optional<KeysInBucket> other = search_bucket(function, count, bits, seed);
        return other ? rc::Maybe<KeysInBucket>(std::move(*other)) : rc::Nothing;
      });
    };
    return rc::shrinkable::map(rc::shrinkable::shrinkRecur(*found, earlier),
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

std::ostream& operator<<(std::ostream& out, const TableStep& step) {
  return out << program::Step{static_cast<program::Step::Kind>(step.kind), step.key}.to_string();
}

rc::Gen<TableSteps> gen::table_steps(std::uint64_t max_key) {
  return [max_key](rc::Random random, int size) {
    Dice dice(random.next());
    const std::size_t stored = 2 + dice.below(1 + static_cast<std::uint64_t>(std::max(size, 0)));
    TableSteps steps;
    for (const auto& [kind, key] :
         program::random_steps(dice, {stored, 8 * stored}, {.max_key = max_key})) {
      if (kind != program::Step::Kind::Size)
        steps.push_back({static_cast<TableStep::Kind>(kind), key});
    }
    return rc::shrinkable::shrinkRecur(std::move(steps), &simpler_steps);
  };
}

}  // namespace hashproof
