// Prints the request that a command line makes, as the page would send it. Exits with 1 for help,
// and for words that make no request.

#include <iostream>

#include "../../interface/terminal/command_line.hpp"

int main(int count, char** words) try {
  using hashproof::Json;
  const auto asked = hashproof::interface::parse_command_line({words + 1, words + count});
  const auto* request = std::get_if<hashproof::interface::Request>(&asked);
  if (request == nullptr) return 1;
  Json options = Json::Object();
  for (const auto& [name, values] : request->options) options.add(name, values);
  const Json json = Json::Object{
      {"command", request->command}, {"arguments", request->arguments}, {"options", options}};
  std::cout << json.to_line() << '\n';
  return 0;
} catch (const std::exception&) {
  return 1;
}
