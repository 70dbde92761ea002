#include "coq_script.hpp"

#include <filesystem>

namespace hashproof::interface {

std::string find_coq_script() {
  namespace fs = std::filesystem;
  std::error_code error;
  const fs::path program = fs::read_symlink("/proc/self/exe", error);
  // The first moves with a package that is unpacked anywhere. A build folder links to the sources.
  const fs::path folder = error ? fs::path(HASHPROOF_INSTALLED_PROGRAMS) : program.parent_path();
  for (const char* const library : {HASHPROOF_COQ_FROM_PROGRAMS, "coq-library", "../coq-library"}) {
    const fs::path script = fs::canonical(folder / library / "check.sh", error);
    if (error) continue;
    const fs::path relative = fs::relative(script, error);
    return (error || relative.empty() || *relative.begin() == ".." ? script : relative).string();
  }
  return "";
}

}  // namespace hashproof::interface
