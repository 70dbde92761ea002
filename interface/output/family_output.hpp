#pragma once

#include "../../families/family.hpp"
#include "console.hpp"

namespace hashproof::cli {

/// The family as it was read, and its sizes.
void print_family(const Family& family, Console& console);

/// The same as fields of a report: family, family_format, keys, buckets, first_bucket, functions.
void add_family(const Family& family, Json& report);

}  // namespace hashproof::cli
