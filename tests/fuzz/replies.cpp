#include "../../families/code/replies.hpp"

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

namespace {

/// The numbers that were read, or nothing if the bytes were refused.
std::string numbers_in(std::string_view bytes, std::size_t piece) try {
  hashproof::code::ReplyReader reader;
  hashproof::code::Greeting greeting;
  for (; !bytes.empty() && !greeting.is_complete; bytes.remove_prefix(1))
    reader.read_greeting(bytes.substr(0, 1), greeting);
  hashproof::formula::Returns returns;
  for (std::size_t at = 0; at < bytes.size(); at += piece)
    reader.read_numbers(bytes.substr(at, piece), 100, returns);
  std::string text = "numbers";
  for (std::size_t i = 0; i < returns.size(); ++i) text.append(" ").append(returns[i].to_string());
  return text;
} catch (const hashproof::Error&) {
  return "";
}

}  // namespace

// What a program writes is refused or read, and in the same way however a pipe cuts it.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string bytes(data, data + size);
  if (numbers_in(bytes, 1 + (size % 7)) != numbers_in(bytes, size))
    throw std::logic_error("the pieces matter");
  return 0;
}
