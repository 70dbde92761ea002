#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "../../../tables/schemes/any_table.hpp"
#include "budget.hpp"
#include "script_hashes.hpp"

namespace hashproof::trace {

struct NumberedMove {
  tables::KeyNumber key;
  std::size_t from;
  std::size_t to;
};

/// Tells which other keys an insert or erase has moved. It reads about as many slots as the
/// operation does, however large the table is.
class MoveFinder {
 public:
  /// All must outlive it. Requires: the table is empty, and its keys are numbered below `keys`.
  MoveFinder(const tables::Design& design, const tables::AnyTable& table, ScriptHashes& hashes,
             std::size_t keys, Budget& budget);

  /// For an absent key.
  void before_insert(tables::KeyNumber key, std::size_t home);
  void before_erase(std::size_t slot);
  /// The moves come in the order of their new slots.
  std::vector<NumberedMove> after_insert(tables::KeyNumber key);
  std::vector<NumberedMove> after_erase(std::size_t slot);
  void after_rehash();

 private:
  /// From this slot up to and with the next empty one.
  void watch_cluster(std::size_t slot);
  /// From this slot to the other slot of its key, and so on.
  void watch_evictions(std::size_t slot);
  std::size_t second_slot(tables::KeyNumber key) const;
  /// Notes where the key in this slot is, and tells whether it came from another.
  bool look_at(std::size_t slot, std::vector<NumberedMove>& moves);

  const tables::Design* design_;
  const tables::AnyTable* table_;
  ScriptHashes* hashes_;
  Budget* budget_;
  tables::Moves insert_moves_;
  bool moves_keys_;
  /// By key.
  std::vector<std::size_t> last_slot_;
  /// Where the next insert may put a key.
  std::vector<std::size_t> watched_;
  /// The key that a relocation may send to a free slot.
  std::optional<tables::KeyNumber> at_home_;
};

}  // namespace hashproof::trace
