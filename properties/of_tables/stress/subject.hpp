#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "../../../tables/schemes/any_table.hpp"

namespace hashproof::stress {

using tables::KeyNumber;
using Entry = tables::AnyTable::entry_type;

/// What the state machine drives. Keys are small numbers; a subject with other keys maps them.
class Subject {
 public:
  enum class Keeps : std::uint8_t {
    Values,  // a map
    Keys,    // a set, whose values are ignored
    Traces,  // a filter, which is only held to find what was inserted
  };

  virtual ~Subject() = default;
  virtual Keeps keeps() const { return Keeps::Values; }

  virtual tables::Result insert(KeyNumber key, std::uint32_t value) = 0;
  virtual bool erase(KeyNumber key) = 0;
  virtual std::optional<std::uint32_t> find(KeyNumber key) = 0;
  /// False if it refuses, and then nothing has changed.
  virtual bool rehash(std::size_t slots) = 0;

  virtual std::size_t size() const = 0;
  /// Appends what iteration gives.
  virtual void list(std::vector<Entry>& entries) const = 0;
  virtual std::optional<Violation> audit(tables::Coverage& coverage) const = 0;

  /// Asked after a refusal: whether the scheme allows it.
  virtual bool may_refuse_insert() const { return false; }
  virtual bool may_refuse_rehash(std::size_t /*slots*/) const { return false; }
};

/// A subject whose states can be told apart, as an exhaustive search needs.
class Explorable : public Subject {
 public:
  virtual std::unique_ptr<Explorable> copy() const = 0;
  /// Equal for two subjects only if they behave alike from now on, values apart.
  virtual std::string state() const = 0;
};

/// Any design, ignoring its upkeep.
std::unique_ptr<Explorable> make_fixed_subject(const tables::Design& design, std::size_t slots,
                                               const tables::NumberedHash& hash);

/// Any design.
std::unique_ptr<Subject> make_subject(const tables::Design& design, std::size_t slots,
                                      const tables::NumberedHash& hash);

}  // namespace hashproof::stress
