#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "../../../families/sources/source.hpp"
#include "setting.hpp"
#include "tally.hpp"

// Real tables whose hashes are the functions of a family.
namespace hashproof::probes {

/// The independent functions that one table takes.
std::size_t functions_per_table(const tables::Design& design);

/// The bucket of each key under some consecutive functions, as a table of the setting reads it.
class HashRows {
 public:
  HashRows(const Setting& setting, const hashproof::Source& source, const Blocks& blocks,
           std::uint64_t first_function, std::size_t functions);

  static Blocks blocks_of(const hashproof::Source& source);

  std::size_t size() const { return codes_.size() / keys_; }
  /// By the index of the key.
  std::span<const std::uint64_t> operator[](std::size_t function) const {
    return std::span(codes_).subspan(function * keys_, keys_);
  }

 private:
  std::size_t keys_;
  std::vector<std::uint64_t> codes_;
};

/// Fills a table under one row for each of its functions, finds the keys `inserted`, and looks for
/// all others of the rows. Adds what that costs.
void add_table(const Setting& setting, std::span<const std::span<const std::uint64_t>> rows,
               std::span<const tables::KeyNumber> inserted, Tally& tally);

}  // namespace hashproof::probes
