#include "symmetry.hpp"

#include <numeric>

#include "../../../families/error.hpp"
#include "../../run/workers.hpp"
#include "key_maps.hpp"
#include "verifier.hpp"

namespace hashproof::symmetry {
namespace {

/// Sets of keys that maps have joined. The root of each is its first key.
class Orbits {
 public:
  explicit Orbits(std::size_t keys) : parents_(keys) {
    std::iota(parents_.begin(), parents_.end(), 0);
  }

  void join(const Permutation& map) {
    for (std::uint32_t key = 0; key < map.size(); ++key) {
      const std::uint32_t a = root(key);
      const std::uint32_t b = root(map[key]);
      parents_[std::max(a, b)] = std::min(a, b);
    }
  }

  std::vector<std::uint64_t> leaders() const {
    std::vector<std::uint64_t> result;
    for (std::uint32_t key = 0; key < parents_.size(); ++key) {
      if (parents_[key] == key) result.push_back(key);
    }
    return result;
  }

 private:
  std::uint32_t root(std::uint32_t key) {
    while (parents_[key] != key) key = parents_[key] = parents_[parents_[key]];
    return key;
  }

  std::vector<std::uint32_t> parents_;
};

std::optional<Symmetry> search(Symmetry found, const Options& options, bool is_eager) {
  Job& job = *found.enumeration.job();
  const auto keys = static_cast<double>(job.keys);
  const double verification =
      keys * ((3 * job.row_cost()) + (2 * static_cast<double>(job.functions)));
  Job own = job;
  own.threads = threads_for(verification, options);
  own.memory = options.memory / 2;
  MapVerifier verifier(own, options.observer);
  Orbits orbits(job.keys);
  double steps = found.enumeration.nominal_steps();
  double budget = std::min(steps / 2, options.max_work) - (verification / 3);
  for (const KeyMap& candidate : candidate_maps(*job.source)) {
    if (!is_eager && std::min(budget, steps / 2) < verification) break;
    budget -= 24 * job.row_cost();
    if (!verifier.may_permute(candidate.apply)) continue;
    Permutation map(job.keys);
    for (std::uint32_t key = 0; key < job.keys; ++key)
      map[key] = static_cast<std::uint32_t>(candidate.apply(key));
    Orbits joined = orbits;
    joined.join(map);
    const std::vector<std::uint64_t> leaders = joined.leaders();
    if (leaders.size() == (job.leaders.empty() ? job.keys : job.leaders.size())) continue;
    budget -= verification;
    if (!verifier.permutes(map)) continue;
    orbits = std::move(joined);
    job.leaders = leaders;
    found.maps.push_back(candidate.description);
    steps = std::min(steps, found.enumeration.nominal_steps());
  }
  if (found.maps.empty() || (!is_eager && found.enumeration.nominal_steps() > steps))
    return std::nullopt;
  return found;
}

}  // namespace

std::optional<Symmetry> find_symmetry(const Source& source, const Event& event,
                                      const Options& options, bool is_eager) {
  Enumeration enumeration(source, event);
  const Job* job = enumeration.job();
  if (job == nullptr) return std::nullopt;
  const std::uint64_t room =
      std::min(options.memory, Options().memory) / 2 / MapVerifier::bytes_each;
  if (job->keys + (job->functions * job->coding.limbs()) > room) return std::nullopt;
  try {
    return search({{}, enumeration}, options, is_eager);
  } catch (const InvalidInput&) {
    evaluate_all(*job);
    throw;
  }
}

}  // namespace hashproof::symmetry
