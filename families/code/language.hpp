#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "../text/diagnostic.hpp"

namespace hashproof::code {

/// Those whose files a front end can run.
enum class Language : std::uint8_t { C, Cpp, Rust, Python, Java, JavaScript };

/// By the ending of its name.
std::optional<Language> language_of_file(const std::string& path);

/// "C (.c), C++ (.cpp), ...".
std::string known_languages();

/// What to say of a family that could not be read, if it is source code. `path` is empty for text
/// that was typed.
std::optional<text::Refusal> refusal_as_code(const std::string& path, std::string_view content);

}  // namespace hashproof::code
