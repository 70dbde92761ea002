#include "own_files.hpp"

namespace hashproof::interface {

std::vector<File> own_files() {
  throw text::Refusal("Gradescope runs Linux on x86-64, and this program is for another system",
                      "Make the bundle on an x86-64 Linux machine.");
}

}  // namespace hashproof::interface
