#pragma once

#include <functional>
#include <memory>

#include "../../../tables/schemes/any_table.hpp"
#include "../case.hpp"

// Real tables whose hashes a check chooses.
namespace hashproof::catalogue {

using tables::Design;
using tables::Scheme;

/// A table in which key k has homes[k]. Further keys may get their hashes later.
class Filled {
 public:
  /// Inserts the keys 0, 1, ... in this order.
  Filled(const Design& design, Number m, const Numbers& homes);
  /// Room for the keys below `keys`, none of them inserted.
  Filled(const Design& design, Number m, Number keys);
  Filled(const Filled&) = delete;
  Filled& operator=(const Filled&) = delete;
  ~Filled();

  /// Each key is its own hash.
  static std::unique_ptr<Filled> by_value(const Design& design, Number m, const Numbers& keys);

  tables::AnyTable& table() { return table_; }
  void set_hash(Number key, Number home, Number step = 0);
  void insert(Number key);
  void erase(Number key);
  tables::Search search(Number key) const;
  /// A search for an absent key with this hash, and the slots that it reads.
  tables::Search miss(Number home, Number step = 0);
  Numbers path(Number home, Number step = 0);

  /// The keys that each slot, or its chain, holds.
  Numbers lengths() const;
  Number longest() const;
  /// The slots from left to right: a key, _ if empty, DEL for a tombstone.
  std::string layout() const;

 private:
  std::vector<tables::KeyHash> hashes_;
  tables::AnyTable table_;
};

/// Visits the table under each of the m^n assignments of homes, and notes these in the case.
void for_each_table(Case& c, const Design& design,
                    const std::function<void(Filled& table, const Numbers& homes)>& visit);

/// The slots that a search reads in a full table of m slots.
Numbers probe_sequence(const Design& design, Number m, Number home, Number step = 0);

/// h + i*s, with whatever step s the hash gives.
Design unrepaired_double_hashing();

}  // namespace hashproof::catalogue
