#include "trials.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "../../../families/error.hpp"
#include "../../../families/lists.hpp"
#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/text/phrase.hpp"
#include "../../run/workers.hpp"
#include "bounds.hpp"

namespace hashproof::sampling {
namespace {

// With so many functions, a pair that collides once in a hundred stands out among a million others.
constexpr std::size_t most_draws = 4096;
constexpr std::size_t fewest_draws = 64;
constexpr std::size_t most_numbers_held = std::size_t{1} << 19;
constexpr double trials_in_all = 40;
/// To draw, sort and compile one number of a key or a function.
constexpr double steps_per_number = 400;

/// Holding fewer keys or functions would change the witness, so too little memory is refused.
void require_memory(std::size_t keys, std::size_t key_numbers, std::size_t draws,
                    std::size_t function_numbers, std::size_t memory) {
  constexpr std::size_t for_the_program = std::size_t{10} << 20;
  constexpr std::size_t for_a_hunt = std::size_t{18} << 20;
  // The leading findings, and the keys that proposals are made from.
  const std::size_t keys_held = (24 * keys) + 10;
  constexpr std::size_t draws_of_a_measurement = 128;
  const std::size_t numbers =
      (keys_held * key_numbers) + (std::max(draws, draws_of_a_measurement) * function_numbers);
  const std::size_t bytes = for_the_program + std::max(for_a_hunt, numbers * sizeof(Value));
  if (bytes <= memory) return;
  const text::Phrase needed = text::option("memory", fmt::format("{}M", (bytes >> 20) + 1));
  throw OutOfReach(fmt::format("sampling keys of {} and functions of {} numbers needs {}",
                               key_numbers, function_numbers, needed.to_string()));
}

}  // namespace

Trials::Trials(const Source& source, const Event& event, const Options& options)
    : source_(&source),
      space_(source.key_space()),
      event_(event),
      options_(options),
      dice_(options.seed),
      meter_(std::exchange(options_.observer, nullptr), "sampling") {
  options_.sample_work = std::min(options.sample_work, options.max_work);
  options_.max_work = 1e18;  // the sizes below keep each trial small
  const double share = options_.sample_work / trials_in_all;

  const Keys keys = some_keys();
  const Keys functions = {source.draw_function(dice_), source.draw_function(dice_),
                          source.draw_function(dice_)};
  const std::shared_ptr<const Source> probe = source.restricted(keys, functions);
  Enumeration estimate(*probe, event);
  Job& job = *estimate.job();
  const auto cost = [&](std::size_t key_count, std::size_t function_count) {
    job.keys = key_count;
    job.functions = function_count;
    return estimate.nominal_steps() +
           (steps_per_number * static_cast<double>((key_count * space_.leaves()) +
                                                   (function_count * functions[0].leaves())));
  };
  constexpr std::size_t keys_wanted = 32;
  std::size_t draws = most_draws;
  const std::size_t least_pool =
      std::max<std::size_t>(event.keys, event.keys <= 2 ? keys_wanted : 8);
  while (draws > fewest_draws &&
         (draws * functions[0].leaves() > most_numbers_held || cost(least_pool, draws) > share))
    draws /= 2;
  const Shape& shape = source.shape();
  if (shape.are_functions_counted && shape.functions <= draws) {
    draws = wrap64(shape.functions);
  } else {
    draws_ = draws;
  }
  if (const double least = cost(event.keys, draws); least > std::max(4 * share, 1e8)) {
    throw OutOfReach(
        fmt::format("one trial of a sample takes {} steps, too many for a sample of {}",
                    rounded(least), rounded(options_.sample_work)));
  }
  require_memory(event.keys, space_.leaves(), draws, functions[0].leaves(), options.memory);
  pool_size_ = event.keys;
  for (std::size_t size = event.keys;
       size * space_.leaves() <= most_numbers_held / 4 && cost(size, draws) <= share;
       size += 1 + (size / 8)) {
    pool_size_ = size;
  }
}

/// The first, the last and random keys, which show what a key costs.
Keys Trials::some_keys() {
  constexpr int most_attempts = 1 << 16;
  if (space_.size() <= event_.keys + 2) {
    Keys all;
    for (Integer i = 0; i < space_.size(); i += 1) all.push_back(space_.at(i));
    return all;
  }
  Keys keys = tidied({space_.at(0), space_.at(space_.size() - 1)});
  for (int attempt = 0; keys.size() < event_.keys + 2; ++attempt) {
    if (attempt == most_attempts) throw OutOfReach("hardly any key passes the filter of its set");
    keys.push_back(space_.draw(dice_));
    keys = tidied(std::move(keys));
  }
  return keys;
}

std::uint64_t Trials::telling_hits(const Rational& allowed) const {
  if (!is_exhaustive()) return beyond_chance(draws(), allowed, 1e-9);
  const Rational most = std::min(allowed, Rational(1)) * draws();
  return wrap64(floor_div(most.numerator(), most.denominator())) + 1;
}

bool Trials::is_convincing(const Finding& finding, const Rational& allowed) const {
  constexpr std::uint64_t more_than_luck = 4;
  if (is_exhaustive()) return Rational(finding.hits, finding.draws) > allowed;
  return finding.hits >= more_than_luck &&
         lower_bound(finding.hits, finding.draws, 1e-12) > allowed;
}

Keys tidied(const Source& source, const Domain& space, Keys keys) {
  std::erase_if(keys,
                [&](const Value& key) { return !space.contains(key) || !source.admits(key); });
  return sorted_distinct(std::move(keys));
}

Source::Members Trials::draw(std::size_t times) {
  if (!draws_) return std::nullopt;
  Keys functions = {source_->draw_function(dice_)};
  const std::size_t room = most_numbers_held / std::max<std::size_t>(functions[0].leaves(), 1);
  const std::size_t count = std::clamp(room, *draws_, times * *draws_);
  while (functions.size() < count) functions.push_back(source_->draw_function(dice_));
  return functions;
}

Finding Trials::worst_among(const Keys& keys, const Source::Members& functions) {
  const std::shared_ptr<const Source> part = source_->restricted(keys, functions);
  const Enumeration enumeration(*part, event_);
  meter_.reach(spent());
  const Worst worst = enumeration.run(options_);
  const std::size_t numbers = (keys.size() * space_.leaves()) +
                              (functions ? functions->size() * functions->front().leaves() : 0);
  constexpr double steps_per_trial = 2e5;
  steps_ += enumeration.nominal_steps() + steps_per_trial +
            (steps_per_number * static_cast<double>(numbers));
  Finding finding = {{}, worst.outcome, wrap64(worst.count), wrap64(part->shape().functions)};
  for (const Integer& key : worst.keys) finding.keys.push_back(keys[wrap64(key)]);
  return finding;
}

}  // namespace hashproof::sampling
