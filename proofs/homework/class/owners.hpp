#pragma once

#include "submissions.hpp"
#include "zip.hpp"

namespace hashproof::homework {

/// Whose a file is, by the first part of its path.
struct Owner {
  std::string id;
  std::vector<OtherId> other_ids = {};
  /// The file's name as the student gave it.
  std::string name = {};
  /// A platform wrote the path, so the student is who it says.
  bool is_from_platform = false;
  /// Canvas's page for an answer that was typed, which starts with a heading of its own.
  bool has_heading = false;
};

/// One for each file. Moodle writes "Ada One_4711_assignsubmission_file", and Canvas
/// "oneada_LATE_123_456_answers.txt". Any other name is the id itself.
std::vector<Owner> owners_of(const std::vector<StoredFile>& files);

}  // namespace hashproof::homework
