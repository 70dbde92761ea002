#pragma once

#include <string>

#include "page_front_end.hpp"

// What the page's worker calls, with JSON each way. page/protocol.ts has the shapes.
namespace hashproof::interface {

/// Runs a request, which has its files with it. Throws std::invalid_argument for what is no JSON.
std::string reply_to(const std::string& request, PageFrontEnd::Progress progress);

/// The text of a file that a person opened, as the commands would read it, or why it has none.
std::string decoded_file(const std::string& name, std::string bytes);

}  // namespace hashproof::interface
