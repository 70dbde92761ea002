#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

// The tables by name, for commands that choose one at run time.
namespace hashproof::tables {

enum class Scheme : std::uint8_t {
  Direct,
  Chaining,
  OrderedChaining,
  Relocation,
  TwoPointer,
  Lisch,
  Eisch,
  Lich,
  Eich,
  Vich,
  Linear,
  Quadratic,
  Double,
  Uniform,
  RobinHood,
  Cuckoo,
  Treeified,
  Perturbed,
  Bloom
};

enum class Storage : std::uint8_t {
  Lists,            // a slot holds a list of keys, which has no limit
  LinkedChains,     // each home has a chain of its own, which runs through the slots
  CoalescedChains,  // chains run through the slots, and merge
  ProbeSequence,    // open addressing
  FixedSlots,       // a key may lie only in the slots that its hash names
  Bits,             // a filter, which stores no keys
};

/// What a scheme takes from the hash of a key. HashChoices lists the values of each.
enum class HashUse : std::uint8_t {
  None,  // a key is its own slot
  Home,
  HomeAndStep,  // the step is coprime to m
  Permutation,  // of all slots
  TwoSlots,
  SpreadBits,  // the low bits, after the high ones are folded into them
  HighBits,    // the low bits, and then the others, five at a time
  FilterBits,  // one under each of k functions
};

/// The offsets from home, unless the convention `probe` replaces them.
enum class Offsets : std::uint8_t { Other, Consecutive, Triangular };

/// How an insert moves keys that are stored.
enum class Moves : std::uint8_t { None, AlongCluster, ToOtherSlot, OutOfHome };

struct Invariant {
  int number;
  std::string_view statement;
};

class AnyTable;
struct Builder;

/// All that the commands know of a scheme. registry.cpp has one for each.
struct SchemeInfo {
  struct Size {
    std::size_t slots;
    std::size_t keys;
  };

  Scheme scheme;
  std::string_view name;
  /// As a sentence has it: "linear probing".
  std::string title;
  std::string summary;
  Storage storage;
  HashUse hash = HashUse::Home;
  Offsets offsets = Offsets::Other;
  Moves moves = Moves::None;
  /// The conventions that it takes besides those that its other facts imply.
  std::vector<std::string_view> conventions = {};
  /// A table whose states can all be visited in a second or two.
  Size tiny = {4, 6};
  /// The load from which a large table of slots refuses keys.
  double full_at = 1;

  bool has_cellar = false;
  /// A miss then depends on the key's rank among the stored ones.
  bool sorts_chains = false;
  bool has_trees = false;
  /// The links that a slot has besides NEXT.
  bool has_previous = false;
  bool has_begin = false;
  /// An erase never leaves a tombstone.
  bool always_shifts_back = false;

  // These two only save work, and are safe to leave out.
  /// A new key goes to the end of the chain that its search has read.
  bool appends_to_chain = false;
  /// The same hashes give the same shape in any order of insertion.
  bool ignores_order = false;

  /// Besides those that invariants() gives every table of its storage.
  std::vector<Invariant> invariants = {};
  AnyTable (*build)(const Builder& builder);
};

std::span<const SchemeInfo> schemes();
const SchemeInfo& info_of(Scheme scheme);
inline std::string_view to_string(Scheme scheme) { return info_of(scheme).name; }

/// In any letter case. Refuses an unknown name, offering the nearest, and one that means another
/// scheme or several, such as "linear hashing".
Scheme parse_scheme(std::string_view name);

inline bool has_lists(Scheme s) { return info_of(s).storage == Storage::Lists; }
inline bool is_coalesced(Scheme s) { return info_of(s).storage == Storage::CoalescedChains; }
inline bool is_open(Scheme s) { return info_of(s).storage == Storage::ProbeSequence; }
inline bool is_filter(Scheme s) { return info_of(s).storage == Storage::Bits; }
inline bool is_direct(Scheme s) { return info_of(s).hash == HashUse::None; }
inline bool has_cellar(Scheme s) { return info_of(s).has_cellar; }
/// Whether each home has a chain of its own, which may be empty.
inline bool has_separate_chains(Scheme s) {
  return has_lists(s) || info_of(s).storage == Storage::LinkedChains;
}
/// Whether slots have a NEXT.
inline bool is_linked(Scheme s) {
  return is_coalesced(s) || info_of(s).storage == Storage::LinkedChains;
}
/// The library models need a power of two of slots, and use more of the hash than the home.
inline bool masks_hash(Scheme s) {
  return info_of(s).hash == HashUse::SpreadBits || info_of(s).hash == HashUse::HighBits;
}
inline bool has_second_hash(Scheme s) {
  return !is_direct(s) && !masks_hash(s) && info_of(s).hash != HashUse::Home;
}
/// Whether each key stays in the first free slot that its probe sequence met.
inline bool takes_first_free_slot(Scheme s) {
  return is_open(s) && info_of(s).moves == Moves::None;
}

}  // namespace hashproof::tables
