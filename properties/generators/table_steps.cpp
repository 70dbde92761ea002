#include <algorithm>
#include <array>
#include <ostream>

#include "../generators.hpp"
#include "../of_tables/steps/sequences.hpp"
#include "../of_tables/steps/shrink.hpp"

namespace hashproof {
namespace {

using steps::Steps;
using steps::Verb;

/// By TableStep::Kind.
constexpr std::array public_verbs = {Verb::Insert, Verb::Erase, Verb::Find};

std::vector<TableStep> as_table_steps(const Steps& steps) {
  std::vector<TableStep> all;
  for (const steps::Step& step : steps) {
    const auto kind = std::ranges::find(public_verbs, step.verb) - public_verbs.begin();
    all.push_back({static_cast<TableStep::Kind>(kind), step.argument});
  }
  return all;
}

/// RapidCheck runs the user's property itself, so this only lists what the shrinker would try.
struct CandidateList final : steps::FailingCase {
  explicit CandidateList(const Steps& failing) : failing(&failing) {}

  const Steps& steps() const override { return *failing; }
  bool accept(const Steps& candidate) override {
    candidates.push_back(candidate);
    return false;
  }
  bool is_cheap() const override { return true; }

  const Steps* failing;
  std::vector<Steps> candidates;
};

/// The second list is made only once no shorter sequence fails.
rc::Seq<Steps> simpler_steps(const Steps& failing) {
  return rc::seq::mapcat(rc::seq::just(&steps::shorten, &steps::simplify_arguments),
                         [failing](void (*simplify)(steps::FailingCase&)) {
                           CandidateList list(failing);
                           simplify(list);
                           return rc::seq::fromContainer(std::move(list.candidates));
                         });
}

}  // namespace

std::ostream& operator<<(std::ostream& out, const TableStep& step) {
  return out
         << steps::Step{public_verbs[static_cast<std::size_t>(step.kind)], step.key}.to_string();
}

rc::Gen<std::vector<TableStep>> gen::table_steps(std::uint64_t max_key) {
  return [max_key](rc::Random random, int size) {
    Dice dice(random.next());
    const std::size_t stored = 2 + dice.below(1 + static_cast<std::uint64_t>(std::max(size, 0)));
    Steps drawn = steps::random_steps(dice, {stored, 8 * stored}, {max_key});
    std::erase(drawn, steps::Step{Verb::Size});
    return rc::shrinkable::map(rc::shrinkable::shrinkRecur(std::move(drawn), &simpler_steps),
                               &as_table_steps);
  };
}

}  // namespace hashproof
