#include "signature.hpp"

#include <fmt/compile.h>

#include <algorithm>
#include <cstdint>
#include <span>

#include "../numbers/arithmetic.hpp"
#include "../text/pieces.hpp"
#include "../text/unicode.hpp"
#include "../text/wording.hpp"

namespace hashproof::code {
namespace {

using formula::Value;

std::optional<std::size_t> count_in(std::string_view digits) {
  const std::optional<Integer> count = Integer::parse(digits);
  return count && *count >= 0 && *count <= UINT32_MAX ? std::optional<std::size_t>(wrap64(*count))
                                                      : std::nullopt;
}

std::optional<ParameterType::Integers> integers_named(std::string_view name) {
  constexpr std::size_t most_bits = 128;
  if (name == "int") return ParameterType::Integers();
  if (name == "size") return ParameterType::Integers{64, false};
  if (!text::is_any_at(name, 0, "ui")) return std::nullopt;
  const std::size_t bits = count_in(name.substr(1)).value_or(0);
  if (bits == 0 || bits > most_bits) return std::nullopt;
  return ParameterType::Integers{bits, name[0] == 'i'};
}

/// False if it is no type, or a second one for numbers or for vectors.
bool add_alternative(std::string_view spelling, ParameterType& type) {
  const std::string_view name = spelling.substr(0, spelling.find_first_of("[*"));
  const std::string_view suffix = spelling.substr(name.size());
  std::optional<ParameterType::Integers>& integers = suffix.empty() ? type.number : type.entries;
  if (integers) return false;
  integers = integers_named(name);
  type.is_size = type.is_size || spelling == "size";
  type.is_pointer = type.is_pointer || suffix == "*";
  if (suffix.empty() || suffix == "*" || suffix == "[]") return integers.has_value();
  if (suffix.starts_with('[') && suffix.ends_with(']'))
    type.length = count_in(suffix.substr(1, suffix.size() - 2));
  return integers && type.length;
}

/// The parameters that follow a pointer and could take its length.
std::vector<std::size_t> length_takers(const std::vector<ParameterType>& types, bool only_sizes) {
  std::vector<std::size_t> found;
  for (std::size_t i = 1; i < types.size(); ++i) {
    if (types[i - 1].is_pointer && !types[i].entries && (types[i].is_size || !only_sizes))
      found.push_back(i);
  }
  return found;
}

/// The type takes each number from 0 to this one.
std::int64_t small_limit(const ParameterType& type) {
  if (!type.number) return -1;
  const std::size_t bits = type.number->bits;
  if (bits == 0 || bits >= 64) return INT64_MAX;
  return INT64_MAX >> ((type.number->is_signed ? 64 : 63) - bits);
}

void write_number(const Integer& number, std::string& request) {
  if (const std::optional<std::int64_t> small = number.to_int64()) {
    request += fmt::format_int(*small).c_str();
  } else if (number.sign() > 0 && bit_length(number) <= 64) {
    request += fmt::format_int(wrap64(number)).c_str();
  } else {
    request += number.to_string();
  }
}

/// Writes the values while they are small numbers, as most are, and returns how many those were.
std::size_t write_small_numbers(std::span<const Value> values, std::string& request) {
  constexpr std::size_t longest = 21;
  const std::size_t before = request.size();
  request.resize(before + (longest * values.size()));
  char* at = request.data() + before;
  std::size_t count = 0;
  for (; count < values.size() && values[count].is_whole(); ++count) {
    const std::optional<std::int64_t> small = values[count].whole().to_int64();
    if (!small) break;
    at = fmt::format_to(at, FMT_COMPILE(" {}"), *small);
  }
  request.resize(static_cast<std::size_t>(at - request.data()));
  return count;
}

void write_value(const Value& value, std::string& request) {
  if (value.is_whole()) return write_number(value.whole(), request);
  request += '[';
  for (const Value& entry : value.entries()) {
    if (request.back() != '[') request += ',';
    write_number(entry.whole(), request);
  }
  request += ']';
}

}  // namespace

bool ParameterType::Integers::has(const Value& value) const {
  if (!value.is_whole()) return false;
  const Integer& whole = value.whole();
  if (bits == 0) return true;
  if (whole.sign() < 0) return is_signed && bit_length(~whole) < bits;
  return bit_length(whole) <= (is_signed ? bits - 1 : bits);
}

std::string ParameterType::Integers::text() const {
  if (bits == 0) return "";
  const std::size_t exponent = is_signed ? bits - 1 : bits;
  constexpr std::size_t most_written_out = 16;
  const Integer end = power_of_two(exponent);
  return exponent > most_written_out
             ? fmt::format(" from {} to 2^{} - 1", is_signed ? fmt::format("-2^{}", exponent) : "0",
                           exponent)
             : fmt::format(" from {} to {}", (is_signed ? -end : 0).to_string(),
                           (end - 1).to_string());
}

ParameterType ParameterType::read(std::string_view spelling) {
  ParameterType type;
  for (const std::string& alternative : text::pieces_of(spelling, '|')) {
    if (add_alternative(alternative, type)) continue;
    throw text::Refusal(text::in_quotes(spelling) + " is no type of a parameter",
                        "Types are written as u8, i64, int, u8[], u32[4], u8* or int|u8[].");
  }
  return type;
}

bool ParameterType::takes(const Value& value) const {
  if (value.is_whole()) return number && number->has(value);
  if (!entries || !value.is_vector() || (length && value.entries().size() != *length)) return false;
  return std::ranges::all_of(value.entries(),
                             [&](const Value& entry) { return entries->has(entry); });
}

std::string ParameterType::text() const {
  std::vector<std::string> kinds;
  if (number) kinds.push_back("a whole number" + number->text());
  if (entries) {
    kinds.push_back(fmt::format("a vector of {}whole numbers{}",
                                length ? fmt::format("{} ", *length) : "", entries->text()));
  }
  return text::listed(kinds, "or");
}

Signature::Signature(std::string name, const std::optional<std::vector<ParameterType>>& types,
                     std::size_t arguments)
    : name_(std::move(name)) {
  const std::vector<ParameterType> all =
      types.value_or(std::vector(arguments, ParameterType::read("int|int[]")));
  std::vector<std::size_t> lengths;
  for (const bool only_sizes : {false, true}) {
    if (arguments + lengths.size() != all.size()) lengths = length_takers(all, only_sizes);
  }
  if (arguments + lengths.size() != all.size()) {
    const bool has_vector =
        std::ranges::any_of(all, [](const auto& type) { return type.entries && !type.number; });
    throw text::Refusal(
        fmt::format("{} has {}, but is called with {}", name_,
                    text::counted(all.size(), "parameter"), text::counted(arguments, "argument")),
        std::string("Give one for each.") +
            (has_vector ? " The length of a vector x is len(x)." : ""));
  }
  std::size_t taken = 0;
  for (std::size_t i = 0; i < all.size(); ++i) {
    const bool takes_length = std::ranges::count(lengths, i) > 0;
    if (!takes_length) ++taken;
    parameters_.push_back({all[i], taken - 1, takes_length});
  }
}

bool Signature::fits(const Parameter& parameter, const Value& value) {
  if (!parameter.takes_length) return parameter.type.takes(value);
  return value.is_vector() && parameter.type.takes(Integer(value.entries().size()));
}

text::Refusal Signature::refusal(const Parameter& parameter, const Value& value) const {
  const std::string given = parameter.takes_length
                                ? fmt::format("the length {}", value.entries().size())
                                : text::shortened(value.to_string());
  const bool can_wrap = value.is_whole() && parameter.type.number;
  return {fmt::format("{} does not fit parameter {} of {}", given,
                      &parameter - parameters_.data() + 1, name_),
          fmt::format("That takes {}. Change the set or the function{}.", parameter.type.text(),
                      can_wrap ? fmt::format(", or cut it yourself with {}signed(v, {})",
                                             parameter.type.number->is_signed ? "" : "un",
                                             parameter.type.number->bits)
                               : "")};
}

std::optional<Signature::Misfit> Signature::first_misfit(const formula::CallGrid& grid) const {
  std::optional<Misfit> first;
  for (const Parameter& parameter : parameters_) {
    const formula::CallGrid::Argument& argument = grid.arguments[parameter.argument];
    const std::int64_t fits_for_sure = parameter.takes_length ? -1 : small_limit(parameter.type);
    const auto bad = std::ranges::find_if_not(argument.values, [&](const Value& value) {
      const std::int64_t small = value.is_whole() ? value.whole().to_int64().value_or(-1) : -1;
      return (small >= 0 && small <= fits_for_sure) || fits(parameter, value);
    });
    const std::size_t call = static_cast<std::size_t>(bad - argument.values.begin()) *
                             (argument.is_by_row ? grid.columns : 1);
    if (bad != argument.values.end() && (!first || call < first->call))
      first = {call, refusal(parameter, *bad)};
  }
  return first;
}

void Signature::write_request(const formula::CallGrid& grid, std::size_t rows, std::size_t columns,
                              std::string& request) const {
  request += fmt::format("{} {}\n", rows, columns);
  for (const Parameter& parameter : parameters_) {
    const formula::CallGrid::Argument& argument = grid.arguments[parameter.argument];
    request += argument.is_by_row ? "row" : "column";
    const auto values = std::span(argument.values).first(argument.is_by_row ? rows : columns);
    for (std::size_t i = write_small_numbers(values, request); i < values.size(); ++i) {
      request += ' ';
      if (parameter.takes_length) {
        write_number(argument.values[i].entries().size(), request);
      } else {
        write_value(argument.values[i], request);
      }
    }
    request += '\n';
  }
}

}  // namespace hashproof::code
