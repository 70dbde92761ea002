#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <initializer_list>
#include <limits>
#include <memory>
#include <sstream>
#include <string>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

#include "integer.hpp"

// The sets that the keys and parameters of a C++ callable come from.
namespace hashproof {
namespace detail {

__extension__ using Signed128 = __int128;
__extension__ using Unsigned128 = unsigned __int128;

template <class T>
concept Wide = std::same_as<T, Signed128> || std::same_as<T, Unsigned128>;

Integer integer_of_bits(bool is_signed, Unsigned128 bits);

template <Wide T>
Integer integer_of(T number) {
  return integer_of_bits(std::same_as<T, Signed128>, static_cast<Unsigned128>(number));
}

/// A domain without its C++ type. The checkers see each member as a number or a vector.
struct Layout {
  enum class Kind : std::uint8_t { Range, Numbers, Labels, Tuple, Vectors };

  Layout(Kind form, std::vector<Integer> ends, std::vector<Layout> members = {});
  /// The ends are taken modulo 2^64.
  static Layout range(bool is_signed, std::uint64_t first, std::uint64_t last, std::uint64_t step);

  Kind kind;
  /// The first, last and step of a range; the members; or the least and greatest length.
  std::vector<Integer> numbers;
  std::vector<Layout> parts;
  /// One for each listed object, which is known by its position. It may be empty.
  std::vector<std::string> labels;
  /// Two members may give equal objects.
  bool may_repeat = false;
  /// Its numbers take two words each, the lower first.
  bool is_wide = false;
  std::string name;
};

/// A member as words: a number modulo 2^64, or a vector's length and then its entries.
using Cursor = const std::uint64_t*;

template <class T>
concept Word = std::integral<T> && sizeof(T) <= sizeof(std::uint64_t);

template <Wide T>
T read_wide(Cursor& words) {
  words += 2;
  return static_cast<T>((static_cast<Unsigned128>(words[-1]) << 64) | words[-2]);
}

[[noreturn]] void refuse_range_end(const Integer& end, const Integer& limit);
void require_bytes(const Layout& alphabet);

}  // namespace detail

/// A finite set of objects of type T. The functions below make one.
template <class T>
class Domain {
 public:
  using Reader = std::function<T(detail::Cursor&)>;

  /// The constructor, layout() and read() are not part of the public interface.
  Domain(detail::Layout layout, Reader read)
      : layout_(std::move(layout)), read_(std::make_shared<const Reader>(std::move(read))) {}
  const detail::Layout& layout() const { return layout_; }
  T read(detail::Cursor& words) const { return (*read_)(words); }

  /// What a witness calls this parameter, instead of p1, p2 and so on.
  Domain named(const std::string& name) const {
    Domain copy = *this;
    copy.layout_.name = name;
    return copy;
  }

  /// The objects that `make` builds from these, such as a struct from a tuple. A witness shows the
  /// numbers that they were built from. Requires: beyond 4096 keys, no two give equal objects.
  template <class Make>
  auto map(Make make) const {
    detail::Layout layout = layout_;
    layout.may_repeat = true;
    return Domain<std::decay_t<std::invoke_result_t<const Make&, T>>>(
        layout, [from = *this, make](detail::Cursor& words) {
          return std::invoke(make, from.read(words));
        });
  }

 private:
  detail::Layout layout_;
  /// Shared, since it may hold a long list of objects.
  std::shared_ptr<const Reader> read_;
};

/// first, first + step, and so on up to last. Without arguments, every value of T.
template <detail::Word T>
Domain<T> integers(T first = std::numeric_limits<T>::min(),
                   std::type_identity_t<T> last = std::numeric_limits<T>::max(),
                   std::uint64_t step = 1) {
  return {detail::Layout::range(std::is_signed_v<T>, static_cast<std::uint64_t>(first),
                                static_cast<std::uint64_t>(last), step),
          [](detail::Cursor& words) { return static_cast<T>(*words++); }};
}

/// The type is that of `first`. Throws InvalidInput if it cannot hold `last`, rather than test
/// fewer numbers than were meant. For an unsigned type, -1 is the greatest.
template <detail::Word T, detail::Word Last>
  requires(!std::same_as<T, Last>)
Domain<T> integers(T first, Last last, std::uint64_t step = 1) {
  // The plus makes numbers of characters.
  constexpr auto least = +std::numeric_limits<T>::min();
  constexpr auto greatest = +std::numeric_limits<T>::max();
  if (std::cmp_greater(+last, greatest)) detail::refuse_range_end(last, greatest);
  if (least < 0 && std::cmp_less(+last, least)) detail::refuse_range_end(last, least);
  return integers<T>(first, static_cast<T>(last), step);
}

template <detail::Word T, detail::Wide Last>
Domain<T> integers(T first, Last last, std::uint64_t step = 1) {
  const Integer end = detail::integer_of(last);
  const Integer limit = end < 0 ? std::numeric_limits<T>::min() : std::numeric_limits<T>::max();
  if (end < 0 ? end < limit : end > limit) detail::refuse_range_end(end, limit);
  return integers<T>(first, static_cast<T>(last), step);
}

/// The same for __int128 and unsigned __int128.
template <detail::Wide T>
Domain<T> integers(T first = std::numeric_limits<T>::min(),
                   std::type_identity_t<T> last = std::numeric_limits<T>::max(),
                   detail::Unsigned128 step = 1) {
  using detail::integer_of;
  detail::Layout layout(detail::Layout::Kind::Range,
                        {integer_of(first), integer_of(last), integer_of(step)});
  layout.is_wide = true;
  return {layout, [](detail::Cursor& words) { return detail::read_wide<T>(words); }};
}

/// 0 to end - 1.
Domain<std::uint64_t> below(std::uint64_t end);

template <detail::Wide T>
Domain<T> below(T end) {
  return end > 0 ? integers<T>(0, end - 1) : integers<T>(1, 0);
}

/// These objects, of any copyable type. A witness shows them by operator<<, or by position.
/// Keys that compare equal must hash equally, and count as one.
template <class T>
// NOLINTNEXTLINE(performance-unnecessary-value-param): objects that are no numbers are moved
Domain<T> one_of(std::vector<T> objects) {
  if constexpr (detail::Word<T>) {
    detail::Layout layout(detail::Layout::Kind::Numbers, {});
    layout.numbers.assign(objects.begin(), objects.end());
    return {layout, [](detail::Cursor& words) { return static_cast<T>(*words++); }};
  } else if constexpr (detail::Wide<T>) {
    detail::Layout layout(detail::Layout::Kind::Numbers, {});
    layout.is_wide = true;
    for (const T number : objects) layout.numbers.push_back(detail::integer_of(number));
    return {layout, [](detail::Cursor& words) { return detail::read_wide<T>(words); }};
  } else {
    detail::Layout layout(detail::Layout::Kind::Labels, {});
    layout.may_repeat = true;
    for ([[maybe_unused]] const T& object : objects) {
      std::ostringstream label;
      if constexpr (requires { label << object; }) label << object;
      layout.labels.push_back(label.str());
    }
    return {layout,
            [listed = std::move(objects)](detail::Cursor& words) { return listed[*words++]; }};
  }
}

template <class T>
Domain<T> one_of(std::initializer_list<T> objects) {
  return one_of(std::vector<T>(objects));
}

/// String literals become strings, so that they compare by content.
Domain<std::string> one_of(std::initializer_list<const char*> words);

/// One member of each.
template <class... T>
Domain<std::tuple<T...>> tuples(const Domain<T>&... parts) {
  return {{detail::Layout::Kind::Tuple, {}, {parts.layout()...}}, [=](detail::Cursor& words) {
            ++words;
            // Braces read the parts from left to right.
            return std::tuple<T...>{parts.read(words)...};
          }};
}

template <std::size_t Length, class T>
Domain<std::array<T, Length>> arrays(const Domain<T>& entries) {
  return {{detail::Layout::Kind::Vectors, {Length, Length}, {entries.layout()}},
          [entries](detail::Cursor& words) {
            ++words;
            if constexpr (std::is_default_constructible_v<T> && std::is_move_assignable_v<T>) {
              std::array<T, Length> array = {};
              for (T& entry : array) entry = entries.read(words);
              return array;
            } else {
              return [&]<std::size_t... I>(std::index_sequence<I...>) {
                return std::array<T, Length>{(static_cast<void>(I), entries.read(words))...};
              }(std::make_index_sequence<Length>());
            }
          }};
}

namespace detail {

template <class Sequence, class T>
Domain<Sequence> sequences(const Domain<T>& entries, std::size_t shortest, std::size_t longest) {
  return {{Layout::Kind::Vectors, {shortest, longest}, {entries.layout()}},
          [entries](Cursor& words) {
            Sequence sequence;
            for (std::uint64_t left = *words++; left > 0; --left) {
              sequence.push_back(static_cast<typename Sequence::value_type>(entries.read(words)));
            }
            return sequence;
          }};
}

}  // namespace detail

/// Of every length from `shortest` to `longest`.
template <class T>
Domain<std::vector<T>> vectors(const Domain<T>& entries, std::size_t shortest,
                               std::size_t longest) {
  return detail::sequences<std::vector<T>>(entries, shortest, longest);
}

/// Of every length from `shortest` to `longest`, over all bytes or over an alphabet such as
/// integers('a', 'z'). A witness shows the codes of the characters. Throws InvalidInput unless the
/// letters are different bytes.
template <detail::Word Letter = std::uint8_t>
Domain<std::string> strings(std::size_t shortest, std::size_t longest,
                            const Domain<Letter>& alphabet = integers<Letter>()) {
  detail::require_bytes(alphabet.layout());
  return detail::sequences<std::string>(alphabet, shortest, longest);
}

}  // namespace hashproof
