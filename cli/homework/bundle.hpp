#pragma once

#include "../../proofs/homework/sheet/sheet.hpp"
#include "zip.hpp"

namespace hashproof::cli {

/// A Gradescope autograder: the sheet and its files, this program, and every library that it has
/// loaded, the C library and the loader too, so that it needs nothing of the platform's image.
/// It gives hints, never solutions. Throws InvalidInput.
std::vector<ZipEntry> gradescope_bundle(const homework::Sheet& sheet, bool runs_programs);

}  // namespace hashproof::cli
