#include "chain_table.hpp"

#include <algorithm>
#include <bit>
#include <mutex>

#include "../../../families/numbers/arithmetic.hpp"
#include "../../run/workers.hpp"

namespace hashproof {
namespace {

using std::size_t;
using std::uint32_t;

size_t group_size_of(const Job& job) { return std::min<std::uint64_t>(job.functions, 16); }

}  // namespace

size_t ChainTable::bytes_per_key(const Job& job) {
  const size_t group = group_size_of(job);
  const size_t groups = parts_of(job.functions, group);
  const size_t limbs = job.coding.limbs();
  const size_t scratch = ((limbs + group) * sizeof(uint32_t)) + (4 * sizeof(Head));
  return (groups * group * limbs * sizeof(uint32_t)) + (std::min(job.threads, groups) * scratch);
}

ChainTable::ChainTable(const Job& job, const Keys& keys,
                       const std::function<void(double)>& on_progress)
    : job_(&job),
      keys_(keys),
      group_size_(group_size_of(job)),
      groups_(parts_of(job.functions, group_size_)),
      cells_(std::make_unique_for_overwrite<uint32_t[]>(job.coding.limbs() * offset(groups_))) {
  constexpr double steps_to_link = 7;
  const double steps_to_evaluate = 1 + (job.row_cost() / static_cast<double>(job.functions));
  const double linking_share = steps_to_link / (steps_to_link + steps_to_evaluate);
  evaluate([&](double share) { on_progress(share * (1 - linking_share)); });
  std::mutex lock;
  run_workers(job.threads, groups_, [&](Tasks& tasks) {
    const size_t slots = std::bit_ceil(2 * keys_.targets);
    std::vector<Head> heads(wrap64(std::min(job.shape().buckets, Integer(slots))));
    std::vector<uint32_t> columns((job.coding.limbs() + group_size_) * keys_.size());
    double own = 0;
    while (const auto group = tasks.next()) {
      own += link_group(*group, columns, heads);
      on_progress(linking_share / static_cast<double>(groups_));
    }
    const std::lock_guard guard(lock);
    collisions_ += own;
  });
}

void ChainTable::evaluate(const std::function<void(double)>& on_progress) {
  constexpr size_t keys_per_task = 256;
  const size_t runs = parts_of(keys_.size(), keys_per_task);
  const std::uint64_t task_count = parts_of(job_->functions, block_size) * runs;
  run_workers(job_->threads, task_count, [&](Tasks& tasks) {
    const std::unique_ptr<BlockEvaluator> evaluator = job_->blocks.evaluator();
    while (const auto task = tasks.next()) {
      const std::uint64_t first = *task / runs * block_size;
      const size_t count = std::min<std::uint64_t>(block_size, job_->functions - first);
      evaluator->select(first, count);
      const size_t start = *task % runs * keys_per_task;
      for (size_t position = start; position < std::min(start + keys_per_task, keys_.size());
           ++position) {
        const uint32_t* codes = evaluator->evaluate(keys_.key_at(position));
        for (size_t limb = 0; limb < job_->coding.limbs(); ++limb, codes += block_size) {
          uint32_t* cell =
              &cells_[offset((limb * groups_) + (first / group_size_)) + (position * group_size_)];
          for (size_t i = 0; i < count; i += group_size_, cell += offset(1))
            std::copy_n(codes + i, group_size_, cell);
        }
      }
      on_progress(1 / static_cast<double>(task_count));
    }
  });
}

// Each function is linked in a contiguous copy of its column, which the cache can hold.
double ChainTable::link_group(size_t group, std::vector<uint32_t>& columns,
                              std::vector<Head>& heads) {
  const size_t size = keys_.size();
  const size_t limbs = job_->coding.limbs();
  const size_t used = std::min<std::uint64_t>(group_size_, job_->functions - (group * group_size_));
  uint32_t* const cells = &cells_[offset(group)];
  double collisions = 0;
  for (size_t f = 0; f < group_size_; ++f) {
    uint32_t* const links = &columns[f * size];
    uint32_t* const codes = &columns[group_size_ * size];
    if (f >= used) {
      std::fill_n(links, size, end_of_chain);
      continue;
    }
    for (size_t limb = 0; limb < limbs; ++limb) {
      const uint32_t* from = cells + offset(limb * groups_) + f;
      for (size_t position = 0; position < size; ++position)
        codes[(position * limbs) + limb] = from[position * group_size_];
    }
    collisions += link_column(links, codes, heads);
  }
  for (size_t position = 0; position < size; ++position) {
    for (size_t f = 0; f < group_size_; ++f)
      cells[(position * group_size_) + f] = columns[(f * size) + position];
  }
  return collisions;
}

double ChainTable::link_column(uint32_t* links, const uint32_t* codes,
                               std::vector<Head>& heads) const {
  const size_t limbs = job_->coding.limbs();
  const bool is_direct = job_->shape().buckets == heads.size();
  // With more buckets than slots, the heads are an open hash table that is at most half full.
  const auto search = [&](const uint32_t* code) -> Head& {
    std::uint64_t mixed = 0;
    for (size_t limb = 0; limb < limbs; ++limb) mixed = stir(mixed, code[limb]);
    for (;; ++mixed) {
      Head& head = heads[mixed & (heads.size() - 1)];
      if (head.length == 0 || std::equal(code, code + limbs, codes + (head.position * limbs)))
        return head;
    }
  };
  std::ranges::fill(heads, Head());
  std::uint64_t from_targets = 0;
  std::uint64_t from_askers = 0;
  for (size_t position = keys_.size(); position-- > keys_.askers;) {
    Head& head = is_direct ? heads[codes[position]] : search(codes + (position * limbs));
    links[position] = std::exchange(head.position, static_cast<uint32_t>(position));
    from_targets += head.length++;
  }
  for (size_t position = 0; position < keys_.askers; ++position) {
    const Head& head = is_direct ? heads[codes[position]] : search(codes + (position * limbs));
    links[position] = head.position;
    from_askers += head.length;
  }
  return static_cast<double>(keys_.askers > 0 ? from_askers : from_targets);
}

}  // namespace hashproof
