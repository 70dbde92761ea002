#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "../../read.hpp"
#include "table_source.hpp"

namespace hashproof {

/// Reads a table of hash values from decoded text. docs/files.md has the rules.
std::shared_ptr<const TableSource> read_table(std::string_view content, const std::string& origin,
                                              const ReadOptions& options, text::Warnings warnings);

}  // namespace hashproof
