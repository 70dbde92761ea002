#pragma once

#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "../../../tables/schemes/numbered_hash.hpp"
#include "key_function.hpp"

namespace hashproof::trace {

/// The hashes that the conventions give to the keys of a script, which must outlive this.
class ScriptHashes : public tables::HashRule {
 public:
  ScriptHashes(const tables::Conventions& conventions, const Script& script,
               text::Warnings& warnings);

  std::uint64_t first(tables::KeyNumber key, std::size_t m) override;
  std::uint64_t second(tables::KeyNumber key, std::size_t m) override;
  std::uint64_t nth(tables::KeyNumber key, std::size_t i, std::size_t m) override;

  /// Empty without a probe formula. It calls this object.
  tables::Offset offsets();
  bool offsets_use_key() const { return probe_ && probe_->uses_key(); }
  /// Refuses a probe formula that gives each key's home at attempt 0, and so may mean the whole
  /// slot.
  void require_offsets(std::size_t m);

  /// A key that is in no script and has this home, until the next call.
  tables::KeyNumber stranger_at(std::size_t home);

  /// In a table of m slots the key has this home, whatever its hash says, until restore_homes().
  void rehome(tables::KeyNumber key, std::size_t m, std::size_t home) { homes_[{key, m}] = home; }
  void restore_homes() { homes_.clear(); }

  /// The conventions in force, with the formulas as they were read.
  std::vector<std::pair<std::string, std::string>> describe(const tables::Conventions& conventions);

 private:
  /// The last code of a key, which holds until the number of slots changes.
  struct Cached {
    std::size_t m = 0;
    std::uint64_t code = 0;
  };

  std::uint64_t own_slot(tables::KeyNumber key) const;
  std::uint64_t seed_of(tables::KeyNumber key) const;
  bool has_one_function(tables::KeyNumber key, std::size_t m);

  const Script* script_;
  tables::Scheme scheme_;
  std::optional<KeyFunction> hash_;
  std::optional<KeyFunction> step_;
  std::optional<KeyFunction> probe_;
  std::vector<Cached> firsts_;
  std::vector<Cached> seconds_;
  std::vector<Cached> offsets_;
  std::map<std::pair<tables::KeyNumber, std::size_t>, std::size_t> homes_;
  std::uint64_t stranger_code_ = 0;
  bool has_drawn_ = false;
};

}  // namespace hashproof::trace
