#include <cstdint>
#include <stdexcept>

#include "../../families/sources/reading.hpp"

// Any bytes are refused or read as a table, and a table has a value within its buckets everywhere.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) try {
  using hashproof::Integer;
  const hashproof::Family family =
      hashproof::read_file({data, data + size}, size % 2 == 0 ? "t.csv" : "t.md",
                           {.transpose = size % 3 == 0,
                            .labels = size % 5 < 2 ? std::optional(size % 5 == 0) : std::nullopt},
                           hashproof::formula::Work(5000));
  for (Integer key = 0; key < std::min(family.key_count(), Integer(30)); key += 1) {
    const Integer code = family.value(key, family.function_count() - 1) - family.first_bucket();
    if (code < 0 || code >= family.bucket_count())
      throw std::logic_error("outside the buckets: " + family.text());
  }
  return 0;
} catch (const hashproof::Error&) {
  return 0;
}
