#pragma once

#include "../../../proofs/homework/sheet/sheet.hpp"
#include "../../../properties/options.hpp"
#include "../../document.hpp"

namespace hashproof::interface {

struct BundleSettings {
  /// The limits under which the sheet was solved.
  Options options;
  bool runs_programs = false;
  /// A CSV that leads from e-mail addresses to the ids of the variants, if those are others.
  std::string roster = {};
};

/// The zip archive of a Gradescope autograder: the sheet and its files, and a program that needs
/// nothing of the platform's image. It gives hints, never solutions. Throws InvalidInput.
std::string gradescope_bundle(const homework::Sheet& sheet, const BundleSettings& settings,
                              std::vector<File> program);

}  // namespace hashproof::interface
