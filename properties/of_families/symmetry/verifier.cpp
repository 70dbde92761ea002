#include "verifier.hpp"

#include <algorithm>
#include <atomic>

#include "../../../families/lists.hpp"
#include "../../run/workers.hpp"

namespace hashproof::symmetry {
namespace {

using std::size_t;
using std::uint32_t;
using std::uint64_t;

Permutation order_of(const std::vector<uint64_t>& prints) {
  Permutation order = first_indices<Permutation::value_type>(prints.size());
  std::ranges::sort(order, {}, [&](uint32_t function) { return prints[function]; });
  return order;
}

bool is_permutation(const Permutation& map) {
  std::vector<bool> is_hit(map.size());
  for (const uint32_t image : map) {
    if (image >= map.size() || is_hit[image]) return false;
    is_hit[image] = true;
  }
  return true;
}

}  // namespace

std::vector<uint64_t> MapVerifier::fingerprints(const Permutation& keys, size_t threads) const {
  std::vector<uint64_t> prints(job_->functions);
  run_workers(threads, parts_of(job_->functions, block_size), [&](Tasks& tasks) {
    const std::unique_ptr<BlockEvaluator> evaluator = job_->blocks.evaluator();
    while (const auto block = tasks.next()) {
      const size_t count = std::min<uint64_t>(block_size, job_->functions - (*block * block_size));
      evaluator->select(*block * block_size, count);
      uint64_t* const sums = &prints[*block * block_size];
      Dice weights(1);
      for (const uint32_t key : keys) {
        const uint32_t* codes = evaluator->evaluate(key);
        for (size_t limb = 0; limb < job_->coding.limbs(); ++limb, codes += block_size) {
          const uint64_t weight = weights.word();
          for (size_t i = 0; i < count; ++i) sums[i] += weight * codes[i];
        }
      }
    }
  });
  return prints;
}

bool MapVerifier::may_permute(const std::function<uint64_t(uint64_t)>& map) const {
  constexpr int looked_at = 12;
  Dice dice(1);
  Permutation keys;
  Permutation images;
  for (int i = 0; i < looked_at; ++i) {
    keys.push_back(static_cast<uint32_t>(dice.word() % job_->keys));
    images.push_back(static_cast<uint32_t>(map(keys.back())));
    if (images.back() >= job_->keys) return false;
  }
  const auto in_any_order = [&](const Permutation& at) {
    uint64_t sum = 0;
    for (const uint64_t print : fingerprints(at, 1)) sum += stir(print, 0);
    return sum;
  };
  return in_any_order(keys) == in_any_order(images);
}

bool MapVerifier::permutes(const Permutation& map) {
  if (!is_permutation(map)) return false;
  if (plain_order_.empty())
    plain_order_ =
        order_of(fingerprints(first_indices<Permutation::value_type>(job_->keys), job_->threads));
  const Permutation mapped_order = order_of(fingerprints(map, job_->threads));
  Permutation partners(job_->functions);
  for (size_t rank = 0; rank < partners.size(); ++rank)
    partners[mapped_order[rank]] = plain_order_[rank];
  return values_agree(map, partners);
}

bool MapVerifier::values_agree(const Permutation& map, const Permutation& partners) const {
  const size_t limbs = job_->coding.limbs();
  const uint64_t functions = job_->functions;
  // Several keys share each selection of a block, as far as the cache holds their rows.
  const size_t batch = std::clamp<size_t>((size_t{1} << 18) / (functions * limbs), 1, 64);
  const size_t threads = std::clamp<size_t>(
      job_->memory / 2 / (batch * functions * limbs * sizeof(uint32_t)), 1, job_->threads);
  std::atomic<bool> agree = true;
  Meter meter(observer_, "verifying a symmetry");
  run_workers(threads, parts_of(job_->keys, batch), [&](Tasks& tasks) {
    const std::unique_ptr<BlockEvaluator> evaluator = job_->blocks.evaluator();
    std::vector<uint32_t> rows(batch * limbs * functions);
    const auto each_block = [&](uint64_t first_key, bool is_mapped, auto visit) {
      for (uint64_t first = 0; first < functions; first += block_size) {
        const size_t count = std::min<uint64_t>(block_size, functions - first);
        evaluator->select(first, count);
        for (uint64_t key = first_key; key < std::min(first_key + batch, job_->keys); ++key) {
          const uint32_t* codes = evaluator->evaluate(is_mapped ? map[key] : key);
          for (size_t limb = 0; limb < limbs; ++limb) {
            visit(codes + (limb * block_size),
                  &rows[(((key - first_key) * limbs) + limb) * functions], first, count);
          }
        }
      }
    };
    while (const auto task = tasks.next()) {
      each_block(*task * batch, false,
                 [](const uint32_t* codes, uint32_t* row, uint64_t first, size_t count) {
                   std::copy_n(codes, count, row + first);
                 });
      each_block(*task * batch, true,
                 [&](const uint32_t* codes, const uint32_t* row, uint64_t first, size_t count) {
                   uint32_t differences = 0;
                   for (size_t i = 0; i < count; ++i)
                     differences |= codes[i] ^ row[partners[first + i]];
                   if (differences != 0) agree = false;
                 });
      if (!agree) tasks.stop();
      meter.advance(static_cast<double>(batch) / static_cast<double>(job_->keys));
    }
  });
  return agree;
}

}  // namespace hashproof::symmetry
