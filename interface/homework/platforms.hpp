#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>

namespace hashproof::cli {

enum class Platform : std::uint8_t { Gradescope, PrairieLearn };

/// Whose answers these are. A platform runs one fixed command for all, and leaves its record of the
/// student beside their folder. That counts unless `given` is a real id, which "student" is not.
/// Throws InvalidInput if the record names nobody and the sheet has variants.
std::optional<std::string> student_on_platform(Platform platform,
                                               const std::filesystem::path& answers,
                                               const std::optional<std::string>& given,
                                               bool has_variants);

}  // namespace hashproof::cli
