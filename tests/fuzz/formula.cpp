#include <cstdint>
#include <stdexcept>

#include "../../families/numbers/arithmetic.hpp"
#include "../../families/sources/question.hpp"
#include "../../families/sources/reading.hpp"
#include "../../families/sources/source.hpp"

// Any text is refused or read. What is read prints as itself, and compiles to the same last value.
namespace hashproof {
namespace {

// The real limit on work allows seconds under the sanitizers.
Family read(std::string text, Caret caret) {
  return read_formula({"", std::move(text)}, {.caret = caret}, {}, formula::Work(5000));
}

void check_printing(const Family& family) {
  const std::string printed = family.text();
  try {
    if (read(printed, Caret::Refuse).text() != printed)
      throw std::logic_error("changed: " + printed);
  } catch (const InvalidInput& error) {
    // Printing adds brackets and spaces, which count towards the limits.
    if (std::string_view(error.what()).find("limit") == std::string_view::npos)
      throw std::logic_error(error.what());
  }
}

void check_compiling(const Family& family) {
  if (bit_length(family.key_count() * family.function_count()) > 60 ||
      bit_length(family.bucket_count()) > 64)
    return;
  const Integer key = family.key_count() - 1;
  const Integer function = family.function_count() - 1;
  const Integer plain = family.value(key, function);
  const auto evaluator = family.source().blocks({family.first_bucket(), 64}).evaluator();
  evaluator->select(wrap64(function), 1);
  const std::uint32_t* codes = evaluator->evaluate(wrap64(key));
  if (family.first_bucket() + codes[0] + (Integer(codes[block_size]) << 32) != plain) {
    throw std::logic_error("miscompiled: " + family.text());
  }
}

}  // namespace
}  // namespace hashproof

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) try {
  if (const auto key = hashproof::read_hex_key(std::string(data, data + size))) {
    if (size != 4 + (2 * key->entries().size())) throw std::logic_error("a digit was lost");
    return 0;
  }
  const hashproof::Family family =
      hashproof::read({data, data + size}, static_cast<hashproof::Caret>(size % 3));
  hashproof::check_printing(family);
  hashproof::check_compiling(family);
  return 0;
} catch (const hashproof::Error&) {
  return 0;
}
