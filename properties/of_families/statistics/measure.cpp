#include "../../measure.hpp"

#include "avalanche.hpp"
#include "collide.hpp"

namespace hashproof {

AvalancheReport measure_avalanche(const Family& family, std::size_t samples,
                                  const Options& options) {
  if (samples == 0) throw text::Refusal("avalanche on 0 keys says nothing", "Give 1 or more.");
  const statistics::OneFunction function(family, options);
  return avalanche(function,
                   generate_keys(function, statistics::KeyPattern::Random, samples, options.seed));
}

std::optional<Collision> find_collision(const Family& family, std::size_t count,
                                        const Options& options) {
  if (count < 2) throw text::Refusal("a collision takes 2 keys or more", "Raise the count.");
  const statistics::OneFunction function(family, options);
  statistics::CollidingKeys colliding = collide(function, count, options);
  if (colliding.keys.empty()) return std::nullopt;
  return Collision{std::move(colliding.keys), colliding.bucket, function.name(),
                   colliding.evaluations};
}

}  // namespace hashproof
