#pragma once

#include <algorithm>
#include <utility>

#include "../../../tables/bloom.hpp"
#include "../../../tables/growing.hpp"
#include "subject.hpp"

// Our own tables as subjects. Tests derive from these to plant faults.
namespace hashproof::stress {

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

}  // namespace hashproof::stress
