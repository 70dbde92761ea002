#include "profile.hpp"

#include "claims/event.hpp"

namespace hashproof {

std::vector<ProfiledProperty> profile(const Family& family, std::optional<std::size_t> k,
                                      Options options) {
  const double max_work = options.max_work;
  std::vector<ProfiledProperty> all;
  for (const PropertyInfo& info : properties()) {
    // Sets of k keys cost far more than pairs, and only enumeration decides min-wise.
    ProfiledProperty each = {{.property = info.property, .k = k.value_or(3)},
                             {},
                             info.property == Property::MinWise || (takes_k(info.property) && !k)};
    if (each.is_extra && family.key_count() < each.claim.k) continue;
    options.max_work = each.is_extra ? max_work / 1000 : max_work;
    try {
      each.report = check(family, each.claim, options);
    } catch (const Interrupted& interruption) {
      each.report.reason = interruption.what();  // the constants so far are still worth showing
    }
    all.push_back(std::move(each));
  }
  return all;
}

}  // namespace hashproof
