#include "domain.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "../limits.hpp"
#include "../lists.hpp"
#include "../numbers/arithmetic.hpp"
#include "../text/diagnostic.hpp"

namespace hashproof::formula {
namespace {

using Found = std::optional<Integer>;

text::Refusal too_many_members() {
  return text::Refusal(fmt::format("the size of this set is past the limit of {} bits",
                                   limits::set_size_bits),
                       "Use fewer or shorter vectors.")
      .as(text::Fault::PastLimit);
}

/// Makes the entries the digits of `index`, the last changing fastest. Taking them off one by one
/// would cost a long division each.
void fill_with_digits(std::span<Value> entries, const Integer& index, const Domain& digits) {
  if (entries.size() == 1) entries[0] = digits.at(index);
  if (entries.size() <= 1) return;
  const std::size_t half = entries.size() / 2;
  const Integer unit = pow(digits.size(), half);
  const Integer high = floor_div(index, unit);
  fill_with_digits(entries.first(entries.size() - half), high, digits);
  fill_with_digits(entries.last(half), index - (high * unit), digits);
}

template <class PartAt>
Found find_vector(const std::vector<Value>& entries, PartAt part_at) {
  Integer index;
  for (std::size_t i = 0; i < entries.size(); ++i) {
    const Found digit = part_at(i).find(entries[i]);
    if (!digit) return std::nullopt;
    index = index * part_at(i).size() + *digit;
  }
  return index;
}

template <class T, class Wanted>
Found position(const std::vector<T>& ascending, const Wanted& wanted) {
  const auto at = std::lower_bound(ascending.begin(), ascending.end(), wanted);
  return at != ascending.end() && *at == wanted ? Found(at - ascending.begin()) : std::nullopt;
}

struct MemberAt {
  const Integer& index;

  Value operator()(const Domain::Progression& set) const { return set.first + set.step * index; }
  Value operator()(const Domain::Listed& set) const { return set.members[wrap64(index)]; }
  Value operator()(const Domain::Tuples& set) const {
    std::vector<Value> entries(set.parts.size());
    Integer rest = index;
    for (std::size_t i = entries.size(); i-- > 0;) {
      entries[i] = set.parts[i].at(floor_mod(rest, set.parts[i].size()));
      rest = floor_div(rest, set.parts[i].size());
    }
    return Value(std::move(entries));
  }
  Value operator()(const Domain::Vectors& set) const {
    const Domain& entries = set.parts[0];
    Integer rest = index;
    std::size_t length = set.shortest;
    for (Integer count = pow(entries.size(), length); rest >= count; count *= entries.size()) {
      rest -= count;
      ++length;
    }
    std::vector<Value> digits(length);
    fill_with_digits(digits, rest, entries);
    return Value(std::move(digits));
  }
  Value operator()(const Domain::Only& set) const {
    return set.parts[0].at(set.indices[wrap64(index)]);
  }
  Value operator()(const Domain::Without& set) const {
    Integer shifted = index;
    for (const Integer& hole : set.indices) shifted += hole <= shifted ? 1 : 0;
    return set.parts[0].at(shifted);
  }
};

struct IndexOf {
  const Value& member;

  Found operator()(const Domain::Progression& set) const {
    if (!member.is_whole()) return std::nullopt;
    const Integer offset = member.whole() - set.first;
    return floor_mod(offset, set.step) == 0 ? Found(floor_div(offset, set.step)) : std::nullopt;
  }
  Found operator()(const Domain::Listed& set) const { return position(set.members, member); }
  Found operator()(const Domain::Tuples& set) const {
    if (!member.is_vector() || member.entries().size() != set.parts.size()) return std::nullopt;
    return find_vector(member.entries(),
                       [&](std::size_t i) -> const Domain& { return set.parts[i]; });
  }
  Found operator()(const Domain::Vectors& set) const {
    if (!member.is_vector()) return std::nullopt;
    const std::size_t length = member.entries().size();
    if (length < set.shortest || length > set.longest) return std::nullopt;
    const Found index =
        find_vector(member.entries(), [&](std::size_t) -> const Domain& { return set.parts[0]; });
    return index ? Found(*index + count_vectors(set.parts[0].size(), set.shortest, length)) : index;
  }
  Found operator()(const Domain::Only& set) const {
    const Found index = set.parts[0].find(member);
    return index ? position(set.indices, *index) : index;
  }
  Found operator()(const Domain::Without& set) const {
    const Found index = set.parts[0].find(member);
    if (!index || position(set.indices, *index)) return std::nullopt;
    return *index - (std::ranges::lower_bound(set.indices, *index) - set.indices.begin());
  }
};

/// The length of a uniform member. With b entries to choose from, each length has b times as many
/// members as the one below, so each step down is taken with chance 1/b.
std::size_t draw_length(const Domain::Vectors& set, Dice& dice) {
  std::size_t length = set.longest;
  while (set.shortest < set.longest && dice.below(set.parts[0].size()) == 0)
    length = length == set.shortest ? set.longest : length - 1;
  return length;
}

}  // namespace

Integer count_vectors(const Integer& base, std::size_t shortest, std::size_t end) {
  if (base == 1) return end - shortest;
  return floor_div(pow(base, end) - pow(base, shortest), base - 1);
}

Domain::Domain(Form form, Integer size, std::size_t leaves)
    : form_(std::make_shared<const Form>(std::move(form))),
      size_(std::move(size)),
      leaves_(std::max<std::size_t>(leaves, 1)) {}

Domain Domain::progression(Integer first, Integer step, const Integer& count) {
  return {Progression{std::move(first), std::move(step)}, std::max(count, Integer()), 1};
}

Domain Domain::listed(std::vector<Value> members) {
  members = sorted_distinct(std::move(members));
  return sequence(std::move(members));
}

Domain Domain::sequence(std::vector<Value> members) {
  std::size_t leaves = 1;
  for (const Value& member : members) leaves = std::max(leaves, member.leaves());
  const std::size_t size = members.size();
  return {Listed{std::move(members)}, size, leaves};
}

Domain Domain::tuples(std::vector<Domain> parts) {
  Integer size = 1;
  std::size_t leaves = 0;
  for (const Domain& part : parts) {
    size *= part.size();
    leaves += part.leaves();
    if (bit_length(size) > limits::set_size_bits) throw too_many_members();
  }
  if (leaves > limits::vector_entries) throw vector_too_long();
  return {Tuples{std::move(parts)}, size, leaves};
}

Domain Domain::vectors(const Domain& entries, std::size_t shortest, std::size_t longest) {
  if (entries.size() == 0) longest = shortest;  // no longer vector exists
  if (longest > limits::vector_entries / entries.leaves()) throw vector_too_long();
  const std::size_t bits = bit_length(entries.size());
  if (bits > 1 && (bits - 1) * longest > limits::set_size_bits) throw too_many_members();
  const Integer size = count_vectors(entries.size(), shortest, longest + 1);
  if (bit_length(size) > limits::set_size_bits) throw too_many_members();
  return {Vectors{{entries}, shortest, longest}, size, longest * entries.leaves()};
}

Domain Domain::only(std::vector<std::uint32_t> indices) const {
  const std::size_t size = indices.size();
  return size == size_ ? *this : Domain(Only{{*this}, std::move(indices)}, size, leaves_);
}

Domain Domain::without(std::vector<Integer> indices) const {
  indices = sorted_distinct(std::move(indices));
  const Integer size = size_ - indices.size();
  const auto* line = as<Progression>();
  if (line != nullptr && !indices.empty() && indices.back() == indices.size() - 1) {
    return progression(line->first + line->step * indices.size(), line->step, size);
  }
  return indices.empty() ? *this : Domain(Without{{*this}, std::move(indices)}, size, leaves_);
}

Value Domain::at(const Integer& index) const { return std::visit(MemberAt{index}, *form_); }

const Domain* Domain::entry_set(std::size_t i) const {
  if (const auto* set = as<Tuples>()) return &set->parts[i];
  if (const auto* set = as<Vectors>()) return set->parts.data();
  if (const auto* set = as<Only>()) return set->parts[0].entry_set(i);
  if (const auto* set = as<Without>()) return set->parts[0].entry_set(i);
  return nullptr;
}

bool Domain::contains(const Value& member) const {
  const auto* tuples = as<Tuples>();
  const auto* vectors = as<Vectors>();
  if ((tuples == nullptr && vectors == nullptr) || !member.is_vector())
    return find(member).has_value();
  const std::size_t length = member.entries().size();
  if (tuples != nullptr ? length != tuples->parts.size()
                        : length < vectors->shortest || length > vectors->longest)
    return false;
  for (std::size_t i = 0; i < length; ++i) {
    if (!entry_set(i)->contains(member.entries()[i])) return false;
  }
  return true;
}

Value Domain::draw(Dice& dice) const {
  const auto* tuples = as<Tuples>();
  const auto* vectors = as<Vectors>();
  const bool has_one_length = vectors != nullptr && vectors->shortest == vectors->longest;
  const bool has_long_indices = vectors != nullptr && bit_length(size_) > limits::integer_bits;
  if (tuples == nullptr && !has_one_length && !has_long_indices) return at(dice.below(size_));
  std::vector<Value> entries(tuples != nullptr ? tuples->parts.size()
                                               : draw_length(*vectors, dice));
  for (std::size_t i = 0; i < entries.size(); ++i) entries[i] = entry_set(i)->draw(dice);
  return Value(std::move(entries));
}

std::optional<Integer> Domain::find(const Value& member) const {
  const Found index = std::visit(IndexOf{member}, *form_);
  return index && *index >= 0 && *index < size_ ? index : std::nullopt;
}

}  // namespace hashproof::formula
