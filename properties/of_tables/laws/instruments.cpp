#include "../../laws/instruments.hpp"

#include "../../../families/numbers/dice.hpp"
#include "../../laws/assertions.hpp"
#include "../../laws/codec.hpp"
#include "instrument_state.hpp"

namespace hashproof {
namespace {

using laws::instruments;

void note_misuse(const char* what) {
  if (instruments().misuse == nullptr) instruments().misuse = what;
}

std::uint64_t copied(const Tracked& source) {
  std::size_t& left = instruments().copies_until_throw;
  if (left > 0) {
    if (--left == 0) throw laws::PlantedThrow();
  }
  return source.number();
}

/// Keys of this length and more do not fit in a string's own buffer.
constexpr std::string_view long_ending = " is a key that lives on the heap";
constexpr std::string_view long_beginning = "all these keys begin like this: ";
/// In UTF-8, the Arabic-Indic digit d is these two bytes, with d added to the second.
constexpr std::string_view arabic_zero = "\xD9\xA0";

}  // namespace

laws::InstrumentState& laws::instruments() {
  thread_local InstrumentState own;
  return own;
}

Tracked::Tracked(std::uint64_t number) noexcept : number_(number), self_(this) {
  ++instruments().alive;
}

Tracked::Tracked(const Tracked& other) : Tracked(copied(other)) { ++instruments().transfers; }

Tracked::Tracked(Tracked&& other) noexcept : Tracked(0) { *this = std::move(other); }

Tracked& Tracked::operator=(const Tracked& other) {
  if (this != &other) *this = Tracked(copied(other));
  return *this;
}

Tracked& Tracked::operator=(Tracked&& other) noexcept {
  if (self_ != this) note_misuse("an element was assigned to before it was constructed");
  ++instruments().transfers;
  const std::uint64_t number = other.number();
  // So that a table that reads what it moved from gets a wrong value.
  other.number_ = ~number;
  number_ = number;
  return *this;
}

Tracked::~Tracked() {
  if (self_ != this) note_misuse("an element was destroyed twice, or without being constructed");
  self_ = nullptr;
  --instruments().alive;
}

std::uint64_t Tracked::number() const noexcept {
  if (self_ != this) note_misuse("an element was read that is destroyed or was never constructed");
  return number_;
}

void detail::note_failed_assertion(const char* file, std::size_t line) noexcept {
  if (instruments().assertion_file != nullptr) return;
  instruments().assertion_file = file;
  instruments().assertion_line = line;
}

std::size_t detail::hostile_code(std::uint64_t number) noexcept {
  using laws::HashStyle;
  constexpr int bits = 8 * sizeof(std::size_t);
  ++instruments().hash_calls;
  switch (instruments().style) {
    case HashStyle::Constant: return 0;
    case HashStyle::Identity: return number;
    case HashStyle::LastSlot: return SIZE_MAX;
    case HashStyle::NearEnd: return SIZE_MAX - (number % 4);
    case HashStyle::TopBit: return number | (std::size_t{1} << (bits - 1));
    case HashStyle::HighBits: return number << (bits / 2);
    case HashStyle::ThreeValues: return scrambled(1 + (number % 3));
    case HashStyle::Mixed: break;
  }
  return scrambled(number + 1);
}

std::string detail::text_of_number(std::uint64_t number) {
  if (instruments().texts == laws::TextStyle::SharedBeginning) {
    return std::string(long_beginning) + std::to_string(number);
  }
  if (instruments().texts == laws::TextStyle::Utf8) {
    std::string text;
    for (const char digit : std::to_string(number)) {
      text += {arabic_zero[0], static_cast<char>(arabic_zero[1] + (digit - '0'))};
    }
    return text;
  }
  if (number == 0) return "";
  return std::to_string(number).append(number % 4 == 3 ? long_ending : "");
}

std::uint64_t detail::number_of_text(std::string_view text) noexcept {
  if (text.ends_with(long_ending)) text.remove_suffix(long_ending.size());
  if (text.starts_with(long_beginning)) text.remove_prefix(long_beginning.size());
  const bool is_arabic = instruments().texts == laws::TextStyle::Utf8;
  std::uint64_t number = 0;
  for (const char c : text) {
    if (is_arabic && c == arabic_zero[0]) continue;
    number = (10 * number) + static_cast<std::uint64_t>(c - (is_arabic ? arabic_zero[1] : '0'));
  }
  return number;
}

}  // namespace hashproof
