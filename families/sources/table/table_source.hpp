#pragma once

#include <cstdint>
#include <mutex>
#include <string>
#include <unordered_map>
#include <vector>

#include "../../text/diagnostic.hpp"
#include "../source.hpp"

namespace hashproof {

/// A family whose values are all written out.
class TableSource : public Source {
 public:
  struct Table {
    /// Numbers or words, all different.
    std::vector<Key> keys;
    std::vector<std::string> function_names;
    Integer first_bucket;
    Integer buckets;
    /// The value minus first_bucket, at [key * function_names.size() + function].
    std::vector<std::uint32_t> codes;
  };

  TableSource(Table table, const text::Warnings& warnings);

  std::string text() const override;
  bool is_table() const override { return true; }
  Key key(const Integer& index) const override;
  std::optional<Integer> find_key(const formula::Value& key) const override;
  std::string function_name(const Integer& index) const override;
  Integer value(const Integer& key, const Integer& function) const override;
  double value_cost() const override { return 20; }
  Blocks blocks(const Coding& coding) const override;
  /// `m`, and each word among the keys under its own name.
  std::optional<formula::Value> constant(const std::string& name) const override;

  /// A part goes on naming keys and functions by their positions in the whole table.
  formula::Domain key_space() const override { return keys_; }
  formula::Domain function_space() const override { return functions_; }
  formula::Value draw_function(Dice& dice) const override {
    return functions_.at(dice.below(shape_.functions));
  }
  std::shared_ptr<const Source> restricted(Members keys, Members functions) const override;

 private:
  class Evaluator;

  std::shared_ptr<const Table> table_;
  std::shared_ptr<const Table> whole_;
  formula::Domain keys_;
  formula::Domain functions_;
  // Built on first use: a check needs none, and it may be larger than the table.
  mutable std::once_flag indexed_;
  mutable std::unordered_map<std::string, std::size_t> key_indices_;
};

/// The same text for keys that are the same, however a word's accents are encoded.
std::string identity(const Key& key);

}  // namespace hashproof
