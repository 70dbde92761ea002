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
  Find,
  // On a number.
  EraseMultiples,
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
};

struct Call {
  Verb verb;
  /// 0 or 1.
  std::size_t table;
  std::uint64_t argument;
  /// For InsertAlias, the key whose stored value is passed.
  std::uint64_t value;
};

/// Two tables, which start empty.
class Driver {
 public:
  virtual ~Driver() = default;

  /// The table's answer, if it gives one: whether it inserted, erased, found, or is equal.
  virtual std::optional<bool> perform(const Call& call) = 0;
  /// One pass that erases the keys for which `erases` is true.
  virtual void sweep(std::size_t table, const std::function<bool(std::uint64_t)>& erases) = 0;

  /// The value, which is 0 in a set.
  virtual std::optional<std::uint64_t> lookup(std::size_t table, std::uint64_t key) = 0;
  virtual std::size_t size(std::size_t table) = 0;
  /// 0 if it does not tell.
  virtual std::size_t capacity(std::size_t table) = 0;
  /// False if it cannot iterate.
  virtual bool list(std::size_t table,
                    const std::function<void(std::uint64_t key, std::uint64_t value)>& visit) = 0;
  /// What the user's own check finds wrong, or nothing.
  virtual std::string audit(std::size_t table) = 0;
};

/// One type of table.
struct TableType {
  using Numbers = std::span<const std::uint64_t>;

  /// The numbers are all that will be used, and outlive the driver.
  std::unique_ptr<Driver> (*make)(Numbers keys, Numbers values) = nullptr;
  /// A bit for each Verb.
  std::uint32_t verbs = 0;
  std::uint64_t largest_key = 0;
  std::uint64_t largest_value = 0;
  bool has_signed_keys = false;
  bool has_listed_keys = false;
  bool has_capacity = false;
  bool has_hostile_hash = false;
  bool has_tracked = false;
  /// The compiler's name for it, with other text around it.
  const char* name = "";

  bool can(Verb verb) const { return (verbs >> static_cast<int>(verb)) % 2 == 1; }
};

struct TableTypes {
  TableType given;
  /// With HostileHash and Tracked where it can take them. It may be the same.
  TableType instrumented;
};

}  // namespace hashproof::detail
