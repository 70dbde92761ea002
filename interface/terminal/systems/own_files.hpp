#pragma once

#include <vector>

#include "../../document.hpp"

namespace hashproof::interface {

/// This program and every library that it has loaded, the C library and the loader too. CMake
/// chooses the file that defines it.
std::vector<File> own_files();

}  // namespace hashproof::interface
