#include "search.hpp"

#include <algorithm>

#include "../../../families/formula/work.hpp"
#include "../../../families/numbers/arithmetic.hpp"
#include "../../run/combinations.hpp"
#include "bounds.hpp"
#include "proposals.hpp"

namespace hashproof::sampling {
namespace {

constexpr std::size_t most_trials = 1000;
constexpr std::size_t finalists = 6;
constexpr std::size_t leaders = 3 * finalists;

bool is_worse(const Finding& a, const Finding& b) {
  return std::tie(b.hits, a.keys) < std::tie(a.hits, b.keys);
}

std::optional<Pool> from_small_model(const Source& source, const Event& event) {
  for (const std::size_t bits : {8U, 6U, 4U}) {
    try {
      const std::shared_ptr<const Source> small = source.scaled_down(bits);
      if (!small || small->shape().keys < event.keys) return std::nullopt;
      const Enumeration enumeration(*small, event);
      if (enumeration.nominal_steps() > 5e7) continue;
      const Worst worst = enumeration.run({.threads = 1});
      return lift(source, small->members_at(worst.keys), small->key_space());
    } catch (const formula::Overrun&) {
      throw;
    } catch (const Error&) {
      continue;  // the model is only a guess
    }
  }
  return std::nullopt;
}

class WorstKeySearch {
 public:
  WorstKeySearch(const Source& source, const Event& event, Trials& trials, Sample& sample)
      : source_(&source), event_(event), trials_(&trials), sample_(&sample) {}

  std::vector<Finding> run(const std::vector<Integer>& differences) {
    constexpr double for_proposals = 0.65;
    constexpr double for_climbing = 0.8;
    std::vector<Pool> pools = propose(*source_, trials_->pool_size(), trials_->dice());
    const bool has_all_keys = pools.size() == 1;
    if (std::optional<Pool> lifted =
            has_all_keys ? std::nullopt : from_small_model(*source_, event_))
      pools.insert(pools.begin(), *lifted);
    if (!has_all_keys && !differences.empty())
      pools.insert(pools.begin(), differing_by(*source_, differences));
    try_pools(pools, for_proposals);
    if (found_.empty())
      throw OutOfReach("hardly any of the keys that sampling proposes is in their set");
    keep_finalists();
    for (int round = 0; round < 3 && !has_all_keys && !is_certain(); ++round) {
      const Keys best = found_[0].keys;
      try_pools({neighbours(*source_, best.back(), best.front()),
                 neighbours(*source_, best.front(), best.back())},
                for_climbing);
      keep_finalists();
      if (found_[0].keys == best) break;
    }
    return found_;
  }

 private:
  bool is_certain() const {
    return std::ranges::any_of(
        found_, [](const Finding& finding) { return finding.hits == finding.draws; });
  }

  /// Every pool gets its first part tried before any gets its second.
  void try_pools(const std::vector<Pool>& pools, double until) {
    const std::size_t part = std::max<std::size_t>(trials_->pool_size() - 1, 1);
    const auto is_left = [](std::size_t first) {
      return [first](const Pool& pool) { return first < pool.members.size(); };
    };
    for (std::size_t first = 0; first == 0 || std::ranges::any_of(pools, is_left(first));
         first += part) {
      for (const Pool& pool : pools) {
        if (is_certain() || count_ == most_trials || (trials_->spent() > until && !found_.empty()))
          return;
        if (!is_left(first)(pool) && (first > 0 || pools.size() > 1)) continue;
        Keys keys = {pool.anchor};
        for (std::size_t i = first; i < std::min(first + part, pool.members.size()); ++i)
          keys.push_back(pool.members[i]());
        try_keys(trials_->tidied(std::move(keys)), pool.kind);
      }
    }
  }

  void try_keys(const Keys& keys, std::string_view kind) {
    if (keys.size() < event_.keys) return;
    ++count_;
    const Finding worst = trials_->worst_among(keys, trials_->draw());
    keep_if_leading(worst);
    const Integer sets = binomial(keys.size(), event_.keys);
    sample_->sets_tried += sets;
    if (std::ranges::find(sample_->kinds, kind) == sample_->kinds.end())
      sample_->kinds.emplace_back(kind);
    // The error is shared among all trials, their sets, and the at most `draws` outcomes of a set
    // that could be more likely than the bound.
    const double outcomes =
        event_.outcome == Outcome::Collision ? 1 : static_cast<double>(worst.draws);
    const double error = 1e-9 / most_trials / approximate(sets) / outcomes;
    const Rational most = trials_->is_exhaustive() ? Rational(worst.hits, worst.draws)
                                                   : upper_bound(worst.hits, worst.draws, error);
    sample_->c_at_most_where_tried =
        std::max(sample_->c_at_most_where_tried, most * event_.factor(source_->shape().buckets));
  }

  /// Keys may be long, so those that can no longer become finalists are dropped at once.
  void keep_if_leading(const Finding& finding) {
    found_.insert(std::ranges::upper_bound(found_, finding, is_worse), finding);
    std::size_t distinct = 0;
    for (std::size_t i = 0; i < found_.size(); ++i) {
      if ((i == 0 || found_[i].keys != found_[i - 1].keys) && ++distinct > leaders)
        found_.resize(i);
    }
  }

  /// The best of a large pool was partly lucky, so the leaders are counted again side by side.
  void keep_finalists() {
    const auto sort = [&] {
      std::ranges::sort(found_, is_worse);
      found_.erase(std::ranges::unique(found_, {}, &Finding::keys).begin(), found_.end());
    };
    sort();
    found_.resize(std::min(found_.size(), trials_->spent() < 0.9 ? leaders : 2));
    const Source::Members functions = trials_->draw();
    for (Finding& finding : found_) finding = trials_->worst_among(finding.keys, functions);
    sort();
    found_.resize(std::min(found_.size(), finalists));
  }

  const Source* source_;
  Event event_;
  Trials* trials_;
  Sample* sample_;
  std::vector<Finding> found_;
  std::size_t count_ = 0;
};

}  // namespace

std::vector<Finding> search(const Source& source, const Event& event, Trials& trials,
                            Sample& sample, const std::vector<Integer>& differences) {
  return WorstKeySearch(source, event, trials, sample).run(differences);
}

}  // namespace hashproof::sampling
