#include "row_adders.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <memory>
#include <vector>

#include "../../../families/numbers/arithmetic.hpp"
#include "../kernels/row_vetting.hpp"

namespace hashproof {
namespace {

using kernels::keys_in_row;
using kernels::rows_at_once;
using kernels::run_functions;
using kernels::words_in_row;
using std::size_t;
using std::uint16_t;
using std::uint64_t;

/// They take 256 KiB, which is at most half of the second-level cache of most processors.
constexpr size_t cached_rows = 4096;
/// For joint counts, the lists pass through that cache too.
constexpr size_t joint_functions = cached_rows / 2;

size_t padded(size_t rows) { return parts_of(rows, rows_at_once) * rows_at_once; }

/// Sorts keys on the right into the buckets of a few functions at a time.
class BucketMarker {
 public:
  BucketMarker(size_t buckets, uint64_t keys)
      : buckets_(buckets), keys_(keys), words_(words_for(buckets)) {}

  static size_t most_functions(size_t buckets) {
    return std::min(std::bit_floor(cached_rows / buckets), run_functions);
  }
  static size_t words_for(size_t buckets) {
    return kernels::BucketRows{nullptr, buckets, most_functions(buckets)}.all_words();
  }

  size_t key_words(uint64_t first_key) const {
    return std::min<uint64_t>(parts_of(keys_ - first_key, 64), words_in_row);
  }

  /// Calls visit(first function, rows) for one row of keys, until all functions have had a turn.
  template <class Visit>
  void mark(CodeView codes, uint64_t first_key, size_t functions, Visit visit) const {
    const size_t most = most_functions(buckets_);
    for (size_t first = 0; first < functions; first += most) {
      const kernels::BucketRows rows = {words_.data(), buckets_,
                                        padded(std::min(most, functions - first))};
      kernels::trusted_rows().mark_buckets(codes.at(first, first_key), key_words(first_key), rows);
      visit(first, rows);
    }
  }

 private:
  size_t buckets_;
  uint64_t keys_;
  WordArray words_;
};

/// The keys that collide with x are the row of its own bucket.
class CollisionAdder {
 public:
  CollisionAdder(const SumLayout& layout, const Patch& patch, SlicedCounts& counts)
      : counts_(&counts), marker_(layout.buckets, patch.right.size()) {}

  void add(CodeView left, CodeView right, size_t functions) const {
    const auto add_own_rows = kernels::trusted_rows().add_own_rows;
    for (size_t column = 0; column < counts_->columns(); ++column) {
      const size_t keys = counts_->keys_before(column);
      if (keys == 0) continue;
      marker_.mark(right, column * keys_in_row, functions, [&](size_t first, const auto& rows) {
        // On the diagonal, each 64 keys need a word less.
        for (size_t key = 0; key < keys; key += 64) {
          add_own_rows(rows, left.at(first, key), std::min<size_t>(64, keys - key),
                       counts_->counter(column, key, 0));
        }
      });
    }
  }

 private:
  SlicedCounts* counts_;
  BucketMarker marker_;
};

/// A function has one row in each column, with all buckets side by side. It is added for x and
/// bucket i if the function sends x to i.
class JointAdder {
 public:
  JointAdder(const SumLayout& layout, const Patch& patch, SlicedCounts& counts)
      : counts_(&counts),
        buckets_(layout.buckets),
        right_keys_(patch.right.size()),
        zero_row_(layout.chunk_functions * words_in_row),
        marker_(buckets_, right_keys_),
        columns_(counts.columns() * column_words()),
        by_bucket_(buckets_ * list_room(layout.chunk_functions)) {
    lists_.reserve(patch.left.size() * (layout.chunk_functions + (buckets_ * rows_at_once)));
  }

  /// The longest list, and a cache line that keeps the lists out of each other's cache sets.
  static size_t list_room(size_t functions) { return functions + 32; }

  void add(CodeView left, CodeView right, size_t functions) {
    fill_columns(right, functions);
    lists_.clear();
    starts_ = {0};
    for (size_t key = 0, keys = counts_->keys_before(counts_->columns() - 1); key < keys; ++key)
      list_functions(left, key, functions);
    const auto add_listed_rows = kernels::trusted_rows().add_listed_rows;
    for (size_t column = 0; column < counts_->columns(); ++column) {
      const uint64_t* const rows = columns_.data() + (column * column_words());
      for (size_t key = 0, keys = counts_->keys_before(column); key < keys; ++key) {
        for (size_t bucket = 0; bucket < buckets_; ++bucket) {
          const size_t* const start = &starts_[(key * buckets_) + bucket];
          add_listed_rows(rows, lists_.data() + start[0], start[1] - start[0],
                          counts_->counter(column, key, bucket));
        }
      }
    }
  }

 private:
  size_t column_words() const { return zero_row_ + words_in_row; }

  void fill_columns(CodeView right, size_t functions) const {
    for (uint64_t key = 0; key < right_keys_; key += keys_in_row) {
      marker_.mark(right, key, functions, [&](size_t first, const kernels::BucketRows& rows) {
        for (size_t i = 0; i < marker_.key_words(key) * buckets_; ++i) {
          const size_t word = (key / 64 * buckets_) + i;
          const uint64_t* const from = rows.row(i % buckets_, 0) + (i / buckets_);
          uint64_t* const to = columns_.data() + (word / words_in_row * column_words()) +
                               (first * words_in_row) + (word % words_in_row);
          const size_t end = rows.functions * words_in_row;
          for (size_t at = 0; at < end; at += words_in_row) to[at] = from[at];
        }
      });
    }
  }

  /// Appends a list for each bucket, filled up with the row of zeros.
  void list_functions(CodeView left, size_t key, size_t functions) {
    const size_t room = by_bucket_.size() / buckets_;
    std::array<uint16_t*, most_joint_buckets> ends;
    for (size_t bucket = 0; bucket < buckets_; ++bucket) ends[bucket] = &by_bucket_[bucket * room];
    for (size_t first = 0; first < functions; first += run_functions) {
      const std::uint8_t* const codes = left.at(first, key);
      const size_t count = std::min(run_functions, functions - first);
#pragma GCC unroll 4
      for (size_t f = 0; f < count; ++f)
        *ends[codes[f]]++ = static_cast<uint16_t>((first + f) * words_in_row);
    }
    for (size_t bucket = 0; bucket < buckets_; ++bucket) {
      uint16_t* const list = &by_bucket_[bucket * room];
      std::fill_n(ends[bucket], rows_at_once, static_cast<uint16_t>(zero_row_));
      lists_.insert(lists_.end(), list, list + padded(static_cast<size_t>(ends[bucket] - list)));
      starts_.push_back(lists_.size());
    }
  }

  SlicedCounts* counts_;
  size_t buckets_;
  uint64_t right_keys_;
  /// Its first word in a column.
  size_t zero_row_;
  BucketMarker marker_;
  WordArray columns_;
  std::vector<uint16_t> by_bucket_;
  std::vector<uint16_t> lists_;
  /// Where the list for each key and bucket starts, and where the last one ends.
  std::vector<size_t> starts_;
};

template <class Adder>
RowAdder adder_of(const SumLayout& layout, const Patch& patch, SlicedCounts& counts) {
  return std::bind_front(&Adder::add, std::make_shared<Adder>(layout, patch, counts));
}

}  // namespace

SumLayout::SumLayout(const Job& job)
    : is_joint(job.event.outcome != Outcome::Collision),
      buckets(wrap64(job.shape().buckets)),
      side(is_joint ? buckets : 1),
      chunk_functions(std::min<uint64_t>(is_joint ? joint_functions : block_size,
                                         parts_of(job.functions, run_functions) * run_functions)),
      cached_functions(is_joint ? chunk_functions : BucketMarker::most_functions(buckets)),
      excess(is_joint ? 0 : (0 - job.functions) % rows_at_once),
      digits(std::max(bit_length(job.functions + excess), kernels::least_digits)) {}

size_t SumLayout::bytes(TileSize patch) const {
  const size_t columns = SlicedCounts::columns_for(patch.second, side);
  const size_t rows = columns * ((patch.first * side * digits) + (is_joint ? chunk_functions : 0));
  const size_t listed = (patch.first * (chunk_functions + (2 * side * rows_at_once))) +
                        (side * JointAdder::list_room(chunk_functions));
  return (((rows * words_in_row) + BucketMarker::words_for(buckets)) * sizeof(uint64_t)) +
         (is_joint ? listed * sizeof(uint16_t) : 0);
}

RowAdder row_adder(const SumLayout& layout, const Patch& patch, SlicedCounts& counts) {
  return layout.is_joint ? adder_of<JointAdder>(layout, patch, counts)
                         : adder_of<CollisionAdder>(layout, patch, counts);
}

}  // namespace hashproof
