#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

#include "job.hpp"

namespace hashproof {

/// For some keys and each function, a link to the next of the keys that shares its bucket.
///
/// The keys are `askers` consecutive ones, and then `targets` consecutive ones further on. Links
/// lead only to targets. Positions count through both runs.
class ChainTable {
 public:
  static constexpr std::uint32_t end_of_chain = UINT32_MAX;

  struct Keys {
    std::uint64_t first_asker;
    std::size_t askers;
    std::uint64_t first_target;
    std::size_t targets;

    bool operator==(const Keys&) const = default;
    std::size_t size() const { return askers + targets; }
    std::uint64_t key_at(std::size_t position) const {
      return position < askers ? first_asker + position : first_target + (position - askers);
    }
  };

  /// Memory for each of its keys, scratch space included.
  static std::size_t bytes_per_key(const Job& job);

  /// Any thread may call `on_progress`, with shares of the work that add up to 1.
  ChainTable(const Job& job, const Keys& keys, const std::function<void(double)>& on_progress);

  /// The functions go in groups, so that one cache line serves a key for a whole group.
  std::size_t group_size() const { return group_size_; }
  std::size_t groups() const { return groups_; }

  /// Position p's link for function f is at offset(f) + p * group_size().
  const std::uint32_t* links() const { return cells_.get(); }
  std::size_t offset(std::size_t group) const { return group * keys_.size() * group_size_; }

  /// How many links a walk of all chains from the askers, or if there are none the targets, takes.
  double collisions() const { return collisions_; }

 private:
  struct Head {
    std::uint32_t position = end_of_chain;
    std::uint32_t length = 0;
  };

  void evaluate(const std::function<void(double)>& on_progress);
  double link_group(std::size_t group, std::vector<std::uint32_t>& columns,
                    std::vector<Head>& heads);
  double link_column(std::uint32_t* links, const std::uint32_t* codes,
                     std::vector<Head>& heads) const;

  const Job* job_;
  Keys keys_;
  std::size_t group_size_;
  std::size_t groups_;
  /// One limb after another. The links replace the first.
  std::unique_ptr<std::uint32_t[]> cells_;
  double collisions_ = 0;
};

}  // namespace hashproof
