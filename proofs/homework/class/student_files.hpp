#pragma once

#include "submissions.hpp"
#include "zip.hpp"

// Answers that come as files, in a folder or an archive.
namespace hashproof::homework {

/// Without what systems and editors leave behind.
void drop_system_files(std::vector<StoredFile>& files);

/// All below the folder but the sheet. A link could lead a student's entry to the teacher's key, so
/// links are not followed. Throws InvalidInput.
std::vector<StoredFile> files_in_folder(const std::filesystem::path& folder, const Sheet& sheet);

/// An archive of a class's folder has that folder above the students. This takes it away.
void drop_common_folder(std::vector<StoredFile>& files, const Sheet& sheet);

/// One submission for each student whom the first parts of the paths name, plainly or as Moodle and
/// Canvas do. With `student`, only theirs: all files are, unless some have their name.
/// Nothing in a student's file ends the run.
Submissions read_student_files(const std::vector<StoredFile>& files, const Sheet& sheet,
                               const std::optional<std::string>& student);

}  // namespace hashproof::homework
