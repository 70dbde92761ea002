#include "claimed_part.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../../../families/sources/question.hpp"

namespace hashproof {

std::shared_ptr<const Source> claimed_part(const Family& family, const Claim& claim) {
  const Source& source = family.source();
  if (claim.keys.empty()) return {std::shared_ptr<const Source>(), &source};
  std::vector<Integer> indices;
  indices.reserve(claim.keys.size());
  for (const Key& key : claim.keys)
    indices.push_back(index_of_key(source, formula::Value::of_key(key)));
  std::ranges::sort(indices);
  if (const auto repeat = std::ranges::adjacent_find(indices); repeat != indices.end()) {
    throw text::Refusal(fmt::format("the key {} is given twice", source.key(*repeat).to_string()),
                        "A claim is about distinct keys.");
  }
  std::vector<formula::Value> members;
  members.reserve(indices.size());
  for (const Integer& index : indices) members.push_back(source.key_space().at(index));
  return source.restricted(std::move(members), std::nullopt);
}

}  // namespace hashproof
