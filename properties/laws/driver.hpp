#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>

// A user's table without its type, as the compiled laws see it. Nothing here is public.
namespace hashproof::detail {

enum class Verb : std::uint8_t {
  // On a key.
  Insert,
  Emplace,
  TryEmplace,
  InsertOrAssign,
  Subscript,
  InsertCopy,
  InsertAlias,
  Erase,
  EraseFound,
  Extract,
  MoveNode,
  Find,
  // On a number.
  EraseMultiples,
  EraseIf,
  EraseRange,
  // These two stand for many inserts or erases, and never reach a driver.
  Fill,
  Drain,
  // In percent.
  MaxLoadFactor,
  Reserve,
  Rehash,
  // On a whole table.
  Clear,
  Renew,
  SelfAssign,
  CopyAside,
  // On a table and the other one.
  Swap,
  CopyAssign,
  MoveAssign,
  CopyConstruct,
  MoveConstruct,
  Compare,
  InsertRange,
  InsertRepeats,
  Merge,
  // Only for a program, since a driver has size().
  Size,
};

constexpr std::uint64_t bit_of(Verb verb, bool is_set = true) {
  return std::uint64_t{is_set} << static_cast<int>(verb);
}

struct Call {
  Verb verb;
  /// 0 or 1.
  std::size_t table;
  std::uint64_t argument;
  /// For InsertAlias, the key whose stored value is passed. For EraseRange, its end.
  std::uint64_t value;
  /// An insert is to copy its value, so that the copy can throw.
  bool copies = false;
};

/// Whether the table inserted, erased, found, or is equal; or what else is wrong with its result.
enum class Answer : std::uint8_t { No, Yes, None, WrongPosition, WrongNode };

constexpr Answer yes_if(bool condition) { return condition ? Answer::Yes : Answer::No; }

/// An entry, as far as the table shows it.
struct Numbered {
  std::uint64_t key = 0;
  std::uint64_t value = 0;
  bool has_value = false;
};

/// Gives whether a sweep is to erase the entry.
using Visitor = std::function<bool(const Numbered& entry)>;

/// Two tables, which start empty.
class Driver {
 public:
  virtual ~Driver() = default;

  virtual Answer perform(const Call& call) = 0;
  /// One pass that erases: EraseMultiples, EraseIf or EraseRange. Returns how many entries the
  /// table says that it erased, or SIZE_MAX.
  virtual std::size_t sweep(const Call& call, const Visitor& visit) = 0;

  virtual std::optional<Numbered> lookup(std::size_t table, std::uint64_t key) = 0;
  virtual std::size_t size(std::size_t table) = 0;
  /// 0 if it does not tell.
  virtual std::size_t capacity(std::size_t table) = 0;
  /// False if it cannot iterate.
  virtual bool list(std::size_t table, const Visitor& visit) = 0;
  /// What the user's own check finds wrong, or nothing.
  virtual std::string audit(std::size_t table) = 0;
};

/// One type of table.
struct TableType {
  using Numbers = std::span<const std::uint64_t>;

  /// The numbers are all that will be used, and outlive the driver.
  std::unique_ptr<Driver> (*make)(Numbers keys, Numbers values) = nullptr;
  /// A bit for each Verb.
  std::uint64_t verbs = 0;
  std::uint64_t largest_key = 0;
  std::uint64_t largest_value = 0;
  std::size_t entry_bytes = 0;
  bool is_map = false;
  bool finds_value = false;
  bool has_signed_keys = false;
  bool has_text_keys = false;
  bool has_listed_keys = false;
  bool has_capacity = false;
  bool has_hostile_hash = false;
  bool has_tracked = false;
  /// Its buckets are lists, so its load may pass 1.
  bool has_chains = false;
  bool is_from_qt = false;
  /// It has iterators, but they show no key.
  bool hides_keys = false;
  /// The compiler's name for it, with other text around it.
  const char* name = "";

  bool can(Verb verb) const { return (verbs & bit_of(verb)) != 0; }
};

struct TableTypes {
  TableType given;
  /// With HostileHash and Tracked where it can take them. It may be the same.
  TableType instrumented;
  /// TableTraits describe the given type alone, so no other was derived from it.
  bool is_bound_by_traits = false;
};

}  // namespace hashproof::detail
