#pragma once

#include <string>

namespace hashproof::interface {

/// The path of proofs/coq/library/check.sh, in the sources or where it was installed with this
/// program. It is relative if it lies in the current folder, and empty if it was not found.
std::string find_coq_script();

}  // namespace hashproof::interface
