#pragma once

#include "../../render/platforms/grades.hpp"

namespace hashproof::interface {

/// Its id, kind, points, text and solution. Either of the last two may be left out.
Json question_json(const homework::SheetQuestion& question, const homework::Exercise* exercise,
                   bool with_solution);

/// With a suite of tests for each student.
Document grades_document(const GradedClass& graded);

}  // namespace hashproof::interface
