#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>
#include "../../properties/claim.hpp"

// What the catalogue is made of. docs/prove.md shows how to add an entry.
namespace hashproof::catalogue {

class Case;

enum class Status : std::uint8_t { Confirmed, Refuted, Open };

enum class Evidence : std::uint8_t {
  Exact,       // every case of each instance, in exact arithmetic
  Band,        // a limit or an approximation, within a stated band at the stated sizes
  Simulation,  // random tables, by a confidence interval
};

/// As reports spell them: "confirmed", "band".
std::string_view to_string(Status status);
std::string_view to_string(Evidence evidence);

struct Hypothesis {
  std::string_view text;
  /// For --without. Empty if the checks mean nothing without the hypothesis.
  std::string_view name = {};
  /// Instances that have this variable must meet the condition, a formula.
  /// Without a condition, the check asks Case::assumes().
  std::string_view variable = {};
  const char* condition = nullptr;
};

struct Check {
  Evidence evidence;
  /// What it shows, with the band if it has one.
  std::string_view claim;
  /// Clauses as for a sweep, smallest first. {A|B} stands for A, and for B under --deep.
  /// Empty for a check of one fixed example.
  std::string_view instances;
  /// Compares, on one instance, what the real code gives with what the claim says.
  void (*run)(Case& c);
};

/// A bound that a statement gives for all sizes, as `check --for-all` takes it.
struct GeneralBound {
  Property property;
  std::string_view family;
  std::string_view c;
  std::string_view hypotheses;
  std::size_t k = 2;
};

struct Entry {
  std::string_view id;
  std::string_view statement;
  std::vector<Hypothesis> hypotheses = {};
  std::vector<Check> checks;
  /// The steps of its proof.
  std::vector<Check> steps = {};
  /// What is true instead. An entry that has this is false, and each of its checks must fail.
  std::vector<Check> repair = {};
  /// What the prover must show. Claims that a bound is tight rest on the checks alone.
  std::vector<GeneralBound> general_bounds = {};
  /// The instance that --explain prefers, as in "p = 7, m = 3".
  std::string_view example = {};
  std::string_view remark = {};
  /// The checks are only circumstantial.
  bool is_open = false;

  Status expected() const;
  /// The claims of the repair, as one text.
  std::string repaired_statement() const;
};

struct Subject {
  std::string_view name;
  std::string_view title;
  /// The letters that its statements share.
  std::string_view notation;
  std::vector<Entry> entries;
};

}  // namespace hashproof::catalogue
