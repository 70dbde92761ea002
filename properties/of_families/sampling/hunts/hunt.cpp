#include "hunt.hpp"

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

#include "../../../../families/numbers/arithmetic.hpp"

namespace hashproof::sampling {

Hunt::Hunt(const Source& source, const Event& event, Rational allowed, const Options& options,
           Trials& trials, Sample& sample)
    : source(source),
      event(event),
      allowed(std::move(allowed)),
      options(options),
      trials(trials),
      sample(sample),
      dice(trials.dice().word()),
      space_(source.key_space()),
      zero_(longest_zero(space_)),
      is_filtered_(!has_free_entries(space_)),
      coding_(source.shape().coding()),
      meter_(options.observer, "searching among many keys") {
  const auto note = [](std::size_t& length) {
    return [&length](std::size_t found) { return length = found; };
  };
  resized(space_, space_.at(0), note(shortest_), false);
  resized(space_, zero_.key, note(longest_), false);
}

void Hunt::begin(std::string_view kind, double share) {
  kind_ = kind;
  limit_ = steps_ + (share * std::min(options.sample_work, options.max_work));
}

void Hunt::spend(double steps) {
  constexpr double usual_shares = 6;
  if (!kind_.empty() && std::ranges::find(sample.hunts, kind_) == sample.hunts.end())
    sample.hunts.emplace_back(kind_);
  steps_ += steps;
  meter_.reach(std::min(steps_ / usual_shares / options.sample_work, 1.0));
}

bool Hunt::is_key(const Value& key) const {
  return (!is_filtered_ || space_.contains(key)) && source.admits(key);
}

KeyShape Hunt::zero_of_length(std::size_t length) const {
  const auto wanted = [&](std::size_t) { return std::clamp(length, shortest_, longest_); };
  const std::optional<Value> key =
      shortest_ < longest_ ? resized(space_, zero_.key, wanted, false) : std::nullopt;
  return key ? KeyShape(space_, *key) : zero_;
}

KeyShape Hunt::zero_with_bits(double bits) const {
  if (zero_.sets.empty()) return zero_;
  const double each = std::log2(std::max(approximate(zero_.sets.back().size()), 2.0));
  return zero_of_length(static_cast<std::size_t>(std::ceil(bits / each)));
}

void Hunt::evaluate(Keys keys, const Keys& functions,
                    const std::function<void(const std::uint32_t*)>& visit) {
  if (keys.empty()) return;
  const std::size_t count = keys.size();
  const auto numbers = static_cast<double>(keys.back().leaves());
  const auto lanes = static_cast<double>(functions.size());
  const std::shared_ptr<const Source> part = source.restricted(std::move(keys), functions);
  const Blocks blocks = part->blocks(coding_);
  const std::unique_ptr<BlockEvaluator> evaluator = blocks.evaluator();
  evaluator->select(0, functions.size());
  for (std::size_t key = 0; key < count; ++key) visit(evaluator->evaluate(key));
  // Beside the values, a key has to be made and a formula compiled for the keys and functions.
  steps_per_key_ = 200 + (50 * numbers) + blocks.call_cost + (lanes * (blocks.value_cost + 4));
  spend((steps_per_key_ * static_cast<double>(count)) + 5e4 + (200 * blocks.call_cost) +
        (200 * lanes * static_cast<double>(functions[0].leaves())));
}

std::vector<std::uint64_t> Hunt::digests(Keys keys, const Keys& functions) {
  std::vector<std::uint64_t> words;
  words.reserve(keys.size() * functions.size());
  const std::size_t limbs = coding_.limbs();
  const std::size_t count = functions.size();
  evaluate(std::move(keys), functions, [&](const std::uint32_t* codes) {
    for (std::size_t i = 0; i < count; ++i) {
      std::uint64_t word = 0;
      for (std::size_t limb = 0; limb < limbs; ++limb) {
        if (limb % 2 == 0) word = scrambled(word);
        word ^= std::uint64_t{codes[(limb * block_size) + i]} << (32 * (limb % 2));
      }
      words.push_back(word);
    }
  });
  return words;
}

std::vector<Numbers> Hunt::values(Keys keys, const Keys& functions) {
  std::vector<Numbers> rows;
  evaluate(std::move(keys), functions, [&](const std::uint32_t* codes) {
    Numbers& row = rows.emplace_back(functions.size());
    for (std::size_t i = 0; i < row.size(); ++i) {
      for (std::size_t limb = coding_.limbs(); limb-- > 0;)
        row[i] = (row[i] << 32) + codes[(limb * block_size) + i];
      row[i] += coding_.origin;
    }
  });
  spend(150 * static_cast<double>(rows.size() * functions.size() * coding_.limbs()));
  return rows;
}

std::size_t Hunt::batch_size(const Value& key, std::size_t last) const {
  constexpr std::size_t most_numbers = 1 << 15;
  constexpr std::size_t fewest = 16;
  // The first batch shows what a key costs.
  const double affordable = last == 0 ? 512 : std::max(work_left(), 0.0) / (steps_per_key_ + 1);
  const std::size_t room = most_numbers / (key.leaves() + 3);
  return std::max(fewest,
                  static_cast<std::size_t>(std::min(affordable, static_cast<double>(room))));
}

void Hunt::consider(const std::vector<Keys>& pairs) {
  constexpr std::size_t most_keys = 64;
  constexpr std::size_t most_trials = 4;
  constexpr std::size_t closer_look = 8;
  const std::size_t at_once = std::min(trials.pool_size(), most_keys) / 2;
  const std::size_t end = std::min(pairs.size(), most_trials * at_once);
  for (std::size_t first = 0; first < end && !is_settled(); first += at_once) {
    Keys keys;
    for (std::size_t i = first; i < std::min(first + at_once, end); ++i)
      keys.insert(keys.end(), pairs[i].begin(), pairs[i].end());
    keys = trials.tidied(std::move(keys));
    if (keys.size() < 2) continue;
    const double before = trials.steps();
    Finding finding = trials.worst_among(keys, trials.draw());
    // Far fewer collisions are expected, but these are too few to tell.
    const Rational expected = allowed * trials.draws() * keys.size() * keys.size();
    if (finding.hits > 0 && expected < Rational(1, 8) && !trials.is_convincing(finding, allowed))
      finding = trials.worst_among(keys, trials.draw(closer_look));
    spend(trials.steps() - before);
    if (trials.is_convincing(finding, allowed) && (!lead_ || finding.rate() > lead_->rate()))
      lead_ = std::move(finding);
  }
}

}  // namespace hashproof::sampling
