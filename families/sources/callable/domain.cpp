#include "../../domain.hpp"

#include <bitset>

#include "../../callable/signature.hpp"
#include "../../numbers/arithmetic.hpp"
#include "../../text/diagnostic.hpp"
#include "words.hpp"

namespace hashproof {
namespace detail {

Layout::Layout(Kind form, std::vector<Integer> ends, std::vector<Layout> members)
    : kind(form), numbers(std::move(ends)), parts(std::move(members)) {}

Layout Layout::range(bool is_signed, std::uint64_t first, std::uint64_t last, std::uint64_t step) {
  const auto number = [&](std::uint64_t word) {
    return is_signed ? Integer(static_cast<std::int64_t>(word)) : Integer(word);
  };
  return {Kind::Range, {number(first), number(last), step}};
}

Integer integer_of_bits(bool is_signed, Unsigned128 bits) {
  return is_signed && bits >> 127 != 0 ? ~from_uint128(~bits) : from_uint128(bits);
}

void require_fit(const Layout& domain, std::size_t position, const Integer& least,
                 const Integer& greatest) {
  if (domain.may_repeat) return;  // its objects are not its numbers then
  const formula::Domain set = callable::set_of(domain, "parameter " + std::to_string(position));
  for (const formula::Value& end : {set.at(0), set.at(set.size() - 1)}) {
    if (end.whole() >= least && end.whole() <= greatest) continue;
    throw text::Refusal(
        end.to_string() + " does not fit parameter " + std::to_string(position) + " of the hash",
        "That takes " + least.to_string() + " to " + greatest.to_string() +
            ". Change the domain or the hash.");
  }
}

void refuse_range_end(const Integer& end, const Integer& limit) {
  throw text::Refusal(
      "integers() is to end at " + end.to_string() + ", but its type ends at " + limit.to_string(),
      "The first number gives the type. Name a wider one, as in integers<std::uint64_t>(0, last).");
}

void require_bytes(const Layout& alphabet) {
  // Its numbers are not the letters then, and the strings are compared with each other anyway.
  if (alphabet.may_repeat) return;
  const formula::Domain letters = callable::set_of(alphabet, "the alphabet");
  std::bitset<256> taken;
  for (Integer i = 0; i < letters.size(); i += 1) {
    const Integer letter = letters.at(i).whole();
    const std::string subject = "the letter " + letter.to_string() + " of the alphabet ";
    if (letter < -128 || letter > 255) {
      throw text::Refusal(subject + "is no byte",
                          "Use letters from 0 to 255, or vectors() for wider ones.");
    }
    const std::size_t byte = wrap64(letter + 256) % 256;
    if (taken[byte]) {
      throw text::Refusal(subject + "is the same byte as " + (letter - 256).to_string(),
                          "Use letters from 0 to 255, or from -128 to 127.");
    }
    taken[byte] = true;
  }
}

}  // namespace detail

Domain<std::uint64_t> below(std::uint64_t end) {
  return {{detail::Layout::Kind::Range, {0, Integer(end) - 1, 1}},
          [](detail::Cursor& words) { return *words++; }};
}

Domain<std::string> one_of(std::initializer_list<const char*> words) {
  return one_of(std::vector<std::string>(words.begin(), words.end()));
}

}  // namespace hashproof
