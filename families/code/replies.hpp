#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "../formula/code.hpp"
#include "signature.hpp"

// What a program that serves a function writes. docs/own-code.md describes the protocol.
namespace hashproof::code {

inline constexpr int protocol_version = 1;

/// The first line that a program reads.
std::string opening_line(const std::string& name, std::size_t arguments);

struct Greeting {
  std::optional<std::vector<ParameterType>> types;
  /// The paths that its code comes from.
  std::vector<std::string> files;
  bool is_complete = false;
};

/// Takes the output in any pieces. Its readers throw text::Refusal, whose cause continues a
/// sentence about the program or the call, as in "returned 1.5".
class ReplyReader {
 public:
  void read_greeting(std::string_view bytes, Greeting& greeting);
  /// Adds to the numbers, of which there may be `wanted` in all.
  void read_numbers(std::string_view bytes, std::size_t wanted, formula::Returns& returns);

 private:
  std::optional<std::string> take_line(std::string_view& bytes);
  void read_number_line(const std::string& line, std::size_t room, formula::Returns& returns);
  void take_raw(std::string_view& bytes, formula::Returns& returns);
  void add_raw(std::string_view bytes, formula::Returns& returns);

  /// The start of a line or of a raw number.
  std::string pending_;
  std::size_t raw_left_ = 0;
  std::size_t raw_width_ = 1;
  bool is_raw_signed_ = false;
};

}  // namespace hashproof::code
