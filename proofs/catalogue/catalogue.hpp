#pragma once

#include <string>
#include <vector>

#include "entry.hpp"

namespace hashproof::catalogue {

/// In the order of a course.
const std::vector<Subject>& subjects();
const Subject& subject_of(const Entry& entry);

/// The entries with these ids, or of these subjects, each once. No names means all.
/// Refuses an unknown name, offering the nearest.
std::vector<const Entry*> select(const std::vector<std::string>& names);

/// The name of the entry's hypothesis that the words mean, as "a odd" means a-odd. Empty if none.
std::string hypothesis_named(const Entry& entry, const std::string& words);
/// The names of those that can be dropped.
std::vector<std::string> droppable(const Entry& entry);

/// The manual's list of statements.
std::string as_markdown();

}  // namespace hashproof::catalogue
