#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "../../../families/sources/source.hpp"

namespace hashproof::perfect {

/// Indices of distinct keys.
using KeySet = std::vector<Integer>;

/// A family's values in blocks, also where it has too many keys or functions for Source::blocks().
class Values {
 public:
  explicit Values(const Source& source);

  const Shape& shape() const { return source_->shape(); }
  const Coding& coding() const { return coding_; }

  /// Estimated steps to evaluate so many functions at one key, `width` of them at a time.
  double cost(double functions, std::size_t width = block_size) const;
  std::size_t reader_bytes() const { return blocks_ ? blocks_->bytes : 0; }

  /// Throws InvalidInput for the first key and function that have no valid value.
  /// Requires: fewer than 2^63 keys and functions.
  void require_valid() const;

  /// As BlockEvaluator, with indices of any size. Each thread needs its own.
  class Reader {
   public:
    explicit Reader(const Values& values);
    void select(const Integer& first_function, std::size_t count);
    const std::uint32_t* evaluate(const Integer& key);

   private:
    const Values* values_;
    std::unique_ptr<BlockEvaluator> evaluator_;
    Integer first_function_;
    std::size_t count_ = 0;
    std::vector<std::uint32_t> codes_;
  };

 private:
  const Source* source_;
  Coding coding_;
  std::optional<Blocks> blocks_;
  double plain_cost_;
};

}  // namespace hashproof::perfect
