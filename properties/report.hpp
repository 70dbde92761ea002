#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "../families/key.hpp"
#include "../families/rational.hpp"
#include "claim.hpp"

namespace hashproof {

enum class Verdict : std::uint8_t {
  Holds,      // every case was covered, or there is a proof
  Refuted,    // there is a witness
  Unrefuted,  // a sample had none, which proves nothing
  Undecided,  // out of reach
};

enum class Method : std::uint8_t {
  Enumeration,  // all sets of keys under all functions
  Symmetry,     // the same, but for sets that a verified map of the keys sends to earlier ones
  Counting,     // from the structure of the formula, without listing the functions
  Sampling,     // some keys under random functions
  Proof,        // an upper bound, by rules on the structure of the formula
};

/// As reports spell them: "holds", "enumeration".
std::string_view to_string(Verdict verdict);
std::string_view to_string(Method method);

/// Keys and an outcome, with the number of functions that give it.
struct Witness {
  std::vector<Key> keys;
  /// One for each key, for Strong, Independent and Uniform.
  std::vector<Integer> buckets;
  /// For XorUniversal and DeltaUniversal.
  std::optional<Integer> difference;
  Integer count;
  /// A few of those functions, as Family::function_name() gives them.
  std::vector<std::string> examples;
  /// For MinWise: the one of the keys that has the strictly least value.
  std::optional<Key> least = std::nullopt;
  /// The ascending indices of all `count` functions, where they are few among very many.
  std::vector<Integer> functions = {};
};

/// What sampling knows in place of the constant.
struct Sample {
  std::uint64_t seed = 0;
  /// From the witness. It is wrong with a probability of at most error_probability.
  Rational c_at_least;
  Rational error_probability;
  /// The fresh functions that the witness's count is out of. Nothing if it counts all functions.
  std::optional<Integer> draws;

  /// Set if the witness is one for this weaker property, whose constant is never the larger.
  std::optional<Property> witness_property;

  /// The sets of keys that were tried, some more than once, and their kinds.
  Integer sets_tried;
  std::vector<std::string> kinds;
  /// None of them has a larger constant, except with a probability of 10^-9.
  Rational c_at_most_where_tried;

  /// The smallest probability at one of those sets that its trial could tell from the claim.
  Rational could_see = 1;
  /// The same for the mean over random pairs, if their collisions were pooled.
  std::optional<Rational> could_see_mean = std::nullopt;
  /// The sets of keys that were counted under all functions.
  Integer sets_counted = {};
  /// What else was searched.
  std::vector<std::string> hunts = {};
  enum class Solver : std::uint8_t { NotAsked, FoundNothing, ProposedTheKeys };
  Solver solver = Solver::NotAsked;

  /// How c_at_least follows.
  enum class Argument : std::uint8_t {
    Count,       // from the witness's count
    Functions,   // from the witness's list of functions; others may give its outcome too
    Pigeonhole,  // from the sizes of the family; the witness and its list are only an example
    Mean,        // from `pool`; the witness is one of the pairs that collided
    Relation,    // from the count of draws in which `relation` gives the witness's difference
  };
  Argument argument = Argument::Count;

  /// Two of so many random keys collide under `hits` of the draws.
  struct Pool {
    Integer keys;
    Integer hits;
  };
  std::optional<Pool> pool = std::nullopt;

  /// The sum modulo m, or the xor, of each key's value times its weight.
  struct Relation {
    bool is_xor = false;
    std::vector<Integer> weights;
  };
  std::optional<Relation> relation = std::nullopt;
};

/// As reports spell it: "pigeonhole".
std::string_view to_string(Sample::Argument argument);

/// A derivation that was checked. describe_proof() in check.hpp prints it.
struct Proof;

struct Report {
  Verdict verdict = Verdict::Undecided;
  Method method = Method::Enumeration;
  /// The least constant with which the property holds, and the probability that it comes from.
  /// Sampling never gives them, and a proof only if a counted witness meets its bound.
  std::optional<Rational> c;
  std::optional<Rational> probability;
  std::optional<Sample> sample;
  /// The first worst case in the order of keys, also when the claim holds. From sampling, the worst
  /// that was found.
  std::optional<Witness> witness;
  /// Why this method was chosen, or why it is undecided.
  std::string reason;

  /// The best bound on c that was proven, if a proof was tried. It may be too weak for the claim.
  std::optional<Rational> c_at_most = std::nullopt;
  std::shared_ptr<const Proof> proof = nullptr;
  /// Why a proof that was tried does not show the claim.
  std::string proof_stopped = {};
};

}  // namespace hashproof
