#pragma once

#include <functional>

#include "../../../properties/claim.hpp"
#include "../case.hpp"

// What checks ask of real families and checkers. In a family's text, "$p" stands for "p = 17".
namespace hashproof::catalogue {

Family family_of(const Case& c, std::string_view text);

/// The least constant, by the exact checker, with the worst case as its detail.
Computed constant(const Case& c, const Family& family, const Claim& claim = {});
Computed universal(const Case& c, std::string_view family);
Computed strong(const Case& c, std::string_view family);
Computed independent(const Case& c, std::string_view family, Number k);

/// The first pair that collides most often, as in "1 4".
std::string worst_pair(const Case& c, std::string_view family);

/// The mean of an expression such as "h(0) = 0" over all functions.
Computed mean(const Case& c, std::string_view family, std::string_view expression);

/// By function, then by the index of the key.
using Values = std::vector<Numbers>;
Values values_of(const Family& family);
Values values_of(const Case& c, std::string_view family);
/// The family with these values, on the keys 0, 1, ...
Family tabulated(const Values& values, Number buckets);

/// The functions under which two keys collide.
Number collisions(const Values& values, Number x, Number y);

/// Visits each family of t functions from N keys to m buckets, in the names of the instance.
void for_each_family(Case& c, const std::function<void(const Values&)>& visit);

}  // namespace hashproof::catalogue
