#include "drawn_tables.hpp"

#include <algorithm>
#include <memory>

#include "../../../families/numbers/arithmetic.hpp"
#include "../../../tables/schemes/any_table.hpp"

namespace hashproof::probes {
namespace {

class RowRule final : public tables::HashRule {
 public:
  explicit RowRule(std::span<const std::span<const std::uint64_t>> rows) : rows_(rows) {}

  std::uint64_t first(tables::KeyNumber key, std::size_t /*m*/) override { return rows_[0][key]; }
  std::uint64_t second(tables::KeyNumber key, std::size_t /*m*/) override { return rows_[1][key]; }
  std::uint64_t nth(tables::KeyNumber key, std::size_t i, std::size_t /*m*/) override {
    return rows_[i][key];
  }

 private:
  std::span<const std::span<const std::uint64_t>> rows_;
};

template <class Table>
void add_searches(const Setting& setting, const Table& table, std::size_t keys,
                  std::span<const tables::KeyNumber> inserted, Tally& tally) {
  std::vector<bool> is_inserted(keys);
  for (const tables::KeyNumber key : inserted) is_inserted[key] = true;
  for (tables::KeyNumber key = 0; key < keys; ++key) {
    const tables::Search search = table.search(key);
    if (!is_inserted[key]) {
      ++tally.misses;
      tally.miss_tests += setting.cost_of(search);
      tally.false_positives += static_cast<std::uint64_t>(search.found());
    } else if (search.found()) {
      ++tally.stored;
      tally.hit_tests += search.tests;
    } else {
      ++tally.refused;
    }
  }
  ++tally.tables;
}

}  // namespace

std::size_t functions_per_table(const tables::Design& design) {
  if (is_filter(design.scheme)) return design.bloom.hashes;
  return has_second_hash(design.scheme) ? 2 : 1;
}

Blocks HashRows::blocks_of(const hashproof::Source& source) {
  return source.blocks(source.shape().coding());
}

HashRows::HashRows(const Setting& setting, const hashproof::Source& source, const Blocks& blocks,
                   std::uint64_t first_function, std::size_t functions)
    : keys_(wrap64(source.shape().keys)), codes_(keys_ * functions) {
  const std::size_t limbs = source.shape().coding().limbs();
  // The library models read the low 64 bits. m < 2^32, so a remainder has room for the next limb.
  const bool reduces = !masks_hash(setting.design.scheme) && source.shape().buckets > setting.m;
  const std::unique_ptr<BlockEvaluator> evaluator = blocks.evaluator();
  for (std::size_t first = 0; first < functions; first += block_size) {
    const std::size_t count = std::min(block_size, functions - first);
    evaluator->select(first_function + first, count);
    for (std::size_t key = 0; key < keys_; ++key) {
      const std::uint32_t* const values = evaluator->evaluate(key);
      for (std::size_t i = 0; i < count; ++i) {
        std::uint64_t& code = codes_[((first + i) * keys_) + key];
        for (std::size_t limb = limbs; limb > 0; --limb) {
          code = (code << 32) + values[((limb - 1) * block_size) + i];
          if (reduces) code %= setting.m;
        }
      }
    }
  }
  const Shape& shape = source.shape();
  if (!masks_hash(setting.design.scheme) || (shape.first_bucket == 0 && !shape.values)) return;
  // They take the hash itself, and not its place among the buckets.
  for (std::uint64_t& code : codes_) code = wrap64(shape.number_of(shape.first_bucket + code));
}

void add_table(const Setting& setting, std::span<const std::span<const std::uint64_t>> rows,
               std::span<const tables::KeyNumber> inserted, Tally& tally) {
  RowRule rule(rows);
  const tables::NumberedHash hash(rule);
  if (is_filter(setting.design.scheme)) {
    tables::BloomFilter<tables::KeyNumber, tables::NumberedHash> filter(setting.m, hash,
                                                                        setting.design.bloom);
    for (const tables::KeyNumber key : inserted) filter.insert(key);
    return add_searches(setting, filter, rows[0].size(), inserted, tally);
  }
  tables::AnyTable table(setting.design, setting.m, hash);
  for (const tables::KeyNumber key : inserted) table.insert(key, 0);
  add_searches(setting, table, rows[0].size(), inserted, tally);
}

}  // namespace hashproof::probes
