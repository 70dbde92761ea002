#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "../../../tables/growing.hpp"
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

// Our own tables as subjects. Tests derive from these to plant faults.

template <class Map, class Base>
class MapSubject : public Base {
 public:
  explicit MapSubject(Map map) : map_(std::move(map)) {}

  tables::Result insert(KeyNumber key, std::uint32_t value) override {
    return map_.insert(key, value);
  }
  bool erase(KeyNumber key) override { return map_.erase(key); }
  std::optional<std::uint32_t> find(KeyNumber key) override {
    const std::uint32_t* value = map_.find(key);
    return value == nullptr ? std::nullopt : std::optional(*value);
  }
  bool rehash(std::size_t slots) override { return map_.rehash(slots); }
  std::size_t size() const override { return map_.size(); }
  std::optional<Violation> audit(tables::Coverage& coverage) const override {
    return map_.audit(coverage);
  }

 protected:
  Map& map() { return map_; }
  const Map& map() const { return map_; }

 private:
  Map map_;
};

class TableSubject : public MapSubject<tables::AnyTable, Explorable> {
 public:
  using MapSubject::MapSubject;

  void list(std::vector<Entry>& entries) const override { map().list(entries); }
  bool may_refuse_insert() const override { return map().room() == 0; }
  bool may_refuse_rehash(std::size_t slots) const override {
    return map().emptied(slots).room() < size();
  }
  std::unique_ptr<Explorable> copy() const override;
  std::string state() const override;
};

class GrowingSubject : public MapSubject<tables::Growing<tables::AnyTable>, Subject> {
 public:
  using MapSubject::MapSubject;

  void list(std::vector<Entry>& entries) const override;
  /// Only a scheme that cannot promise to fill its slots.
  bool may_refuse_insert() const override;
  bool may_refuse_rehash(std::size_t /*slots*/) const override { return may_refuse_insert(); }
};

class BitSetSubject : public Explorable {
 public:
  explicit BitSetSubject(std::size_t slots) : set_(slots) {}

  Keeps keeps() const override { return Keeps::Keys; }
  tables::Result insert(KeyNumber key, std::uint32_t /*value*/) override {
    return set_.insert(key);
  }
  bool erase(KeyNumber key) override { return set_.erase(key); }
  std::optional<std::uint32_t> find(KeyNumber key) override;
  bool rehash(std::size_t slots) override { return set_.rehash(slots); }
  std::size_t size() const override { return set_.size(); }
  void list(std::vector<Entry>& entries) const override;
  std::optional<Violation> audit(tables::Coverage& coverage) const override {
    return set_.audit(coverage);
  }
  std::unique_ptr<Explorable> copy() const override;
  std::string state() const override;

 protected:
  tables::BitSet& set() { return set_; }

 private:
  tables::BitSet set_;
};

class BloomSubject : public Explorable {
 public:
  using Filter = tables::BloomFilter<KeyNumber, tables::NumberedHash>;

  explicit BloomSubject(Filter filter) : filter_(std::move(filter)) {}

  Keeps keeps() const override { return Keeps::Traces; }
  tables::Result insert(KeyNumber key, std::uint32_t value) override;
  bool erase(KeyNumber /*key*/) override { return false; }
  std::optional<std::uint32_t> find(KeyNumber key) override;
  bool rehash(std::size_t /*slots*/) override { return false; }
  std::size_t size() const override { return inserted_.size(); }
  void list(std::vector<Entry>& /*entries*/) const override {}
  std::optional<Violation> audit(tables::Coverage& coverage) const override;
  std::unique_ptr<Explorable> copy() const override;
  std::string state() const override;

 protected:
  Filter& filter() { return filter_; }

 private:
  Filter filter_;
  /// Ascending.
  std::vector<KeyNumber> inserted_;
};

/// Any design, ignoring its upkeep.
std::unique_ptr<Explorable> make_fixed_subject(const tables::Design& design, std::size_t slots,
                                               const tables::NumberedHash& hash);

/// Any design.
std::unique_ptr<Subject> make_subject(const tables::Design& design, std::size_t slots,
                                      const tables::NumberedHash& hash);

}  // namespace hashproof::stress
