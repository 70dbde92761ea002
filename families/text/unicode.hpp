#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace hashproof::text {

inline constexpr char32_t replacement_character = 0xFFFD;

/// The character at `at`, which moves past it. A byte that is not UTF-8 gives U+FFFD.
char32_t next_character(std::string_view text, std::size_t& at);

std::string to_utf8(char32_t character);
bool is_utf8(std::string_view text);

/// Unicode's NFC form, in which texts that look the same are the same.
std::string composed(std::string_view text);

/// A letter and its accents, or what a raised, bold or joined character is made of.
std::u32string decomposition(char32_t character);

inline bool is_digit(char32_t c) { return c >= '0' && c <= '9'; }
bool is_letter(char32_t character);
bool is_space(char32_t character);

/// Zero-width spaces, joiners, direction marks and the like.
bool is_invisible(char32_t character);

/// Without the spaces and invisible characters at either end.
std::string_view trimmed(std::string_view text);

/// Changes ASCII letters only.
std::string lower_case(std::string_view text);

/// Small letters in every script, for comparing words whatever their case.
std::string case_folded(std::string_view text);

/// Columns that the text takes on a terminal.
std::size_t display_width(std::string_view text);

/// Safe for a terminal: tabs become spaces, and other control characters but '\n' U+FFFD.
std::string printable(std::string_view text);

/// At most `characters` of the text, then "..." if there was more.
std::string shortened(std::string_view text, std::size_t characters = 60);

}  // namespace hashproof::text
