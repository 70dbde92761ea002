#pragma once

#include <memory>
#include <vector>

#include "../../families/family.hpp"
#include "../../families/sources/source.hpp"
#include "audit.hpp"

namespace hashproof::verify {

using SourcePointer = std::shared_ptr<const Source>;
/// Positions in the family's order of keys.
using Indices = std::vector<Integer>;

/// Reads the report's formula or table again, and rechecks its sizes.
SourcePointer saved_family(const Field& report, Audit& audit);

/// The same with no recheck, and some of its keys, for `merge`. They refuse all that is wrong.
Family family_in(const Field& report, const std::shared_ptr<formula::Code>& code);
std::vector<Key> keys_in(const Field& keys, const Family& family);

/// It must be a key of the family.
Integer index_of(const Field& key, const Source& family);
/// The same for each, and no two may be the same.
Indices indices_of(const Field& keys, const Source& family);
/// The same, and they must be so many, in the family's order.
Indices witness_indices(const Field& keys, const Source& family, const Integer& count);

/// Source::value(), by the plain evaluator. Throws Discrepancy where there is no valid value.
Integer plain_value(const Source& family, const Integer& key, const Integer& function);

/// "0 and 128".
std::string keys_text(const Source& family, const Indices& indices);

}  // namespace hashproof::verify
