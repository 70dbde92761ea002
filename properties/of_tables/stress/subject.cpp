#include "subject.hpp"

#include <algorithm>

#include "../../../tables/schemes/fingerprint.hpp"

namespace hashproof::stress {

std::unique_ptr<Explorable> TableSubject::copy() const {
  return std::make_unique<TableSubject>(map());
}

std::string TableSubject::state() const {
  return tables::fingerprint(map(), [](KeyNumber key) { return key; });
}

void GrowingSubject::list(std::vector<Entry>& entries) const {
  for (const Entry& entry : map()) entries.push_back(entry);
}

bool GrowingSubject::may_refuse_insert() const {
  const std::size_t slots = map().slots();
  return map().table().emptied(slots).room() < std::max<std::size_t>(slots, 2);
}

std::optional<std::uint32_t> BitSetSubject::find(KeyNumber key) {
  return set_.contains(key) ? std::optional(0U) : std::nullopt;
}

void BitSetSubject::list(std::vector<Entry>& entries) const {
  for (const std::size_t key : set_) entries.push_back({static_cast<KeyNumber>(key), 0});
}

std::unique_ptr<Explorable> BitSetSubject::copy() const {
  return std::make_unique<BitSetSubject>(*this);
}

std::string BitSetSubject::state() const {
  std::string state;
  for (const std::size_t key : set_) tables::append_number(key, state);
  return state;
}

tables::Result BloomSubject::insert(KeyNumber key, std::uint32_t /*value*/) {
  filter_.insert(key);
  const auto place = std::ranges::lower_bound(inserted_, key);
  if (place != inserted_.end() && *place == key) return tables::Result::Present;
  inserted_.insert(place, key);
  return tables::Result::Inserted;
}

std::optional<std::uint32_t> BloomSubject::find(KeyNumber key) {
  return filter_.contains(key) ? std::optional(0U) : std::nullopt;
}

std::optional<Violation> BloomSubject::audit(tables::Coverage& coverage) const {
  coverage.note(1, !inserted_.empty());
  return filter_.audit(inserted_);
}

std::unique_ptr<Explorable> BloomSubject::copy() const {
  return std::make_unique<BloomSubject>(*this);
}

std::string BloomSubject::state() const {
  std::string state;
  tables::append_number(inserted_.size(), state);
  for (const KeyNumber key : inserted_) tables::append_number(key, state);
  for (const std::size_t bit : filter_.bits()) tables::append_number(bit, state);
  return state;
}

std::unique_ptr<Explorable> make_fixed_subject(const tables::Design& design, std::size_t slots,
                                               const tables::NumberedHash& hash) {
  if (is_filter(design.scheme)) {
    return std::make_unique<BloomSubject>(BloomSubject::Filter(slots, hash, design.bloom));
  }
  if (is_direct(design.scheme) && design.bits) {
    return std::make_unique<BitSetSubject>(slots);
  }
  return std::make_unique<TableSubject>(tables::AnyTable(design, slots, hash));
}

std::unique_ptr<Subject> make_subject(const tables::Design& design, std::size_t slots,
                                      const tables::NumberedHash& hash) {
  if (!design.upkeep) return make_fixed_subject(design, slots, hash);
  return std::make_unique<GrowingSubject>(
      tables::Growing(tables::AnyTable(design, slots, hash), *design.upkeep));
}

}  // namespace hashproof::stress
