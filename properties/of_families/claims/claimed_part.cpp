#include "claimed_part.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../../../families/sources/question.hpp"

namespace hashproof {

std::shared_ptr<const Source> claimed_part(const Family& family, const Claim& claim) {
  const Source& source = family.source();
  if (claim.keys.empty()) return {std::shared_ptr<const Source>(), &source};
  auto indices = indices_of_keys(source, claim.keys);
  std::ranges::sort(indices);
  if (const auto repeat = std::ranges::adjacent_find(indices); repeat != indices.end()) {
    throw text::Refusal(fmt::format("the key {} is given twice", source.key(*repeat).to_string()),
                        "A claim is about distinct keys.");
  }
  return source.on_keys(indices);
}

}  // namespace hashproof
