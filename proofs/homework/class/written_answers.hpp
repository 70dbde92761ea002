#pragma once

#include <string>
#include <vector>

#include "../sheet/sheet.hpp"

// Writes the file that a student hands in. `answers` has a text for each question of the sheet.
namespace hashproof::homework {

/// Whether a file would give this answer back as it is, with no line taken for a label or a
/// comment.
bool survives_in_file(const Sheet& sheet, std::size_t question, const std::string& answer);

/// `student` may be empty. Refuses an id or an answer that would not be read back as it is.
std::string answer_file(const Sheet& sheet, const std::string& student,
                        const std::vector<std::string>& answers);

}  // namespace hashproof::homework
