#include "arguments.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <vector>

#include "../../families/lists.hpp"
#include "../../families/numbers/arithmetic.hpp"
#include "../../families/text/wording.hpp"
#include "../../properties/of_families/sampling/pooled_keys.hpp"

namespace hashproof::verify {
namespace {

bool has_collision(const Source& keys, const Integer& function) {
  std::vector<Integer> values;
  for (Integer key = 0; key < keys.shape().keys; key += 1)
    values.push_back(plain_value(keys, key, function));
  const std::size_t count = values.size();
  return sorted_distinct(std::move(values)).size() < count;
}

}  // namespace

std::string argument_of(const Field& witness) {
  std::string name = witness.has("argument") ? witness["argument"].text() : "";
  const bool is_listed = name == "functions" || name == "pigeonhole";
  if (witness.has("argument") && !is_listed && name != "mean" && name != "relation")
    throw witness["argument"].refusal("is unknown: " + text::in_quotes(name));
  const std::string why = "the argument is " + (name.empty() ? "a count" : text::in_quotes(name));
  expect_presence(witness, "pool", name == "mean", why);
  expect_presence(witness, "relation", name == "relation", why);
  if (!name.empty()) expect_presence(witness, "draws", !is_listed, why);
  return name;
}

// Given the other values, a key with the weight 1 or -1 has one bucket left. So at most m^(k-1)
// outcomes give the relation a value, and the claim allows that c/m.
Definition with_relation(Definition definition, const Field& relation) {
  using enum Definition::Counts;
  const std::string& operation = relation["operation"].text();
  if (operation != "sum" && operation != "xor")
    throw relation["operation"].refusal("is unknown: " + text::in_quotes(operation));
  if (definition.counts != Buckets) wrong(relation, "it says nothing of this property");
  definition.counts = operation == "xor" ? Xors : Differences;
  definition.weights = mapped(relation["weights"].items(), &Field::integer);
  const std::vector<Integer>& weights = definition.weights;
  if (weights.size() != definition.keys) wrong(relation["weights"], "each key needs one");
  if (std::ranges::none_of(weights, [](const Integer& weight) { return abs(weight) == 1; }))
    wrong(relation["weights"], "none is 1 or -1");
  if (definition.counts == Xors &&
      std::ranges::any_of(weights, [](const Integer& weight) { return weight < 0 || weight > 1; }))
    wrong(relation["weights"], "an xor takes only 0 and 1");
  return definition;
}

Integer pigeonhole_count(const Field& witness, const Definition& definition, const Shape& shape,
                         Audit& audit) {
  using enum Definition::Counts;
  if (!shape.are_keys_counted) wrong(witness["argument"], "the keys are too many to count");
  audit.checked("the pigeonhole argument, from the sizes");
  if (definition.counts == Collisions) {
    // A function joins fewest pairs if its buckets have n or n + 1 keys each.
    const auto pairs = [](const Integer& keys) { return (keys * (keys - 1)) >> 1; };
    const Integer n = floor_div(shape.keys, shape.buckets);
    const Integer larger = floor_mod(shape.keys, shape.buckets);
    const Integer joined = (larger * pairs(n + 1)) + ((shape.buckets - larger) * pairs(n));
    return ceil_div(joined * shape.functions, pairs(shape.keys));
  }
  if (definition.counts == Xors) {
    const std::size_t bits =
        std::max(bit_length(shape.first_bucket), bit_length(shape.last_bucket()));
    return ceil_div(shape.functions, power_of_two(shape.first_bucket < 0 ? bits + 1 : bits));
  }
  if (definition.counts != Buckets && definition.counts != Differences)
    wrong(witness["argument"], "it says nothing of this property");
  return ceil_div(shape.functions, definition.factor());
}

// A function counts if any two keys collide, which is at most as likely as all pairs together.
SavedPool recount_pool(const SavedWitness& witness, const Definition& definition,
                       const Source& family, const Source& claimed, Audit& audit) {
  constexpr std::uint64_t most_keys = 1 << 20;
  const Field& field = witness.field();
  if (definition.counts != Definition::Counts::Collisions)
    wrong(field["pool"], "it says nothing of this property");
  const std::uint64_t size = field["pool"]["keys"].number(2, most_keys);
  const std::uint64_t draws = field["draws"].number(1);
  SavedPool saved = {size * (size - 1) / 2, field["pool"]["hits"].number(0)};
  if (saved.hits > draws) wrong(field["pool"]["hits"], "they are more than the draws");

  const formula::Value like = family.members_at(witness.keys())[0];
  const double each = claimed.restricted(std::vector{like}, std::nullopt)->value_cost();
  const double steps = (each + 300) * static_cast<double>(size) * static_cast<double>(draws);
  const double bytes = 50 * static_cast<double>(size * (4 + like.leaves()));
  if (bytes > static_cast<double>(audit.options().memory) || !audit.affords(steps)) {
    audit.unsettled("the pooled collisions, which need more of " + Audit::limits());
    return saved;
  }
  const std::uint64_t seed = field["draw_seed"].number(0);
  const sampling::PooledKeys pooled(claimed, like, seed);
  std::vector<formula::Value> keys;
  for (std::uint64_t i = 0; i < size; ++i) {
    if (std::optional<formula::Value> key = pooled.at(i)) keys.push_back(std::move(*key));
  }
  const SourcePointer pool = claimed.restricted(sorted_distinct(std::move(keys)), std::nullopt);
  Dice dice(seed);
  Integer hits;
  for (std::uint64_t done = 0; done < draws; ++done) {
    if (has_collision(*pool->restricted(std::nullopt, std::vector{pool->draw_function(dice)}), 0))
      hits += 1;
  }
  expect(field["pool"]["hits"], hits, "the recount");
  audit.checked(fmt::format("the pool, recounted: two of the same {} keys collide under {} of them",
                            size, hits.to_string()));
  return saved;
}

}  // namespace hashproof::verify
