#pragma once

#include "../grade.hpp"

// Notices answers that belong to another variant than that of the student's id.
namespace hashproof::homework {

/// The keys in a table or an order that are not the variant's, if most of the variant's own are
/// missing. Otherwise nothing.
std::vector<std::string> other_keys_in(const std::string& answer, const SheetQuestion& question,
                                       const Exercise& exercise);

/// Throws InvalidInput, with the cause, if the ids are not those that made the variants: many
/// answers hold other keys, or they are right under another form of the id. If only a few students'
/// answers hold other keys, those become unreadable. Cost: a few more variants for each form of an
/// id.
void check_variants(Solver& solver, const Submissions& submissions, Grades& grades);

}  // namespace hashproof::homework
