#include "tables.hpp"

#include <algorithm>

#include "cases.hpp"

namespace hashproof::catalogue {
namespace {

tables::KeyNumber as_key(Number key) { return static_cast<tables::KeyNumber>(key); }

}  // namespace

// The last hash is that of the absent key.
Filled::Filled(const Design& design, Number m, Number keys)
    : hashes_(keys + 1), table_(design, m, tables::NumberedHash(hashes_.data())) {}

Filled::Filled(const Design& design, Number m, const Numbers& homes)
    : Filled(design, m, homes.size()) {
  for (Number key = 0; key < homes.size(); ++key) {
    set_hash(key, homes[key]);
    insert(key);
  }
}

Filled::~Filled() = default;

std::unique_ptr<Filled> Filled::by_value(const Design& design, Number m, const Numbers& keys) {
  const Number end = std::ranges::max(keys) + 1;
  auto filled = std::make_unique<Filled>(design, m, end);
  for (Number key = 0; key < end; ++key) filled->set_hash(key, key);
  for (const Number key : keys) filled->insert(key);
  return filled;
}

void Filled::set_hash(Number key, Number home, Number step) { hashes_.at(key) = {home, step}; }

void Filled::insert(Number key) { table_.insert(as_key(key), 0); }

void Filled::erase(Number key) { table_.erase(as_key(key)); }

tables::Search Filled::search(Number key) const { return table_.search(as_key(key)); }

tables::Search Filled::miss(Number home, Number step) {
  hashes_.back() = {home, step};
  return search(hashes_.size() - 1);
}

Numbers Filled::path(Number home, Number step) {
  hashes_.back() = {home, step};
  std::vector<std::size_t> slots;
  table_.search(as_key(hashes_.size() - 1), slots);
  return {slots.begin(), slots.end()};
}

Numbers Filled::lengths() const {
  Numbers lengths(table_.slots());
  for (const tables::Cell& cell : table_.cells()) {
    if (cell.position != tables::nowhere) ++lengths.at(cell.slot);
  }
  return lengths;
}

Number Filled::longest() const { return std::ranges::max(lengths()); }

std::string Filled::layout() const {
  std::string text;
  for (const tables::Cell& cell : table_.cells()) {
    if (!text.empty()) text += ' ';
    if (cell.position == tables::nowhere) {
      text += cell.deleted ? "DEL" : "_";
    } else {
      text += std::to_string(table_.entry_at(cell.position)->key);
    }
  }
  return text;
}

void for_each_table(Case& c, const Design& design,
                    const std::function<void(Filled& table, const Numbers& homes)>& visit) {
  const Number m = c["m"];
  for_each_tuple(m, c["n"], [&](const Numbers& homes) {
    Filled table(design, m, homes);
    c.note("homes", homes);
    visit(table, homes);
  });
  c.note("");
}

Numbers probe_sequence(const Design& design, Number m, Number home, Number step) {
  return Filled(design, m, first_numbers(m)).path(home, step);
}

Design unrepaired_double_hashing() { return {.scheme = Scheme::Double, .repair_steps = false}; }

}  // namespace hashproof::catalogue
