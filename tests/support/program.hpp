#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "../../properties/observer.hpp"

namespace hashproof::testing {

struct Ran {
  int exit = 0;
  std::string out;
  std::string messages;

  /// A field of the JSON in `out`, by a pointer such as "/witness/keys". A string comes without its
  /// quotes, anything else as compact JSON, and a missing field as "absent".
  std::string json(const std::string& pointer) const;
};

/// Runs the command line in this process.
Ran run(const std::vector<std::string>& words, bool colour = false, Observer* observer = nullptr);

/// The path of a file of the project, such as "docs/examples/fruit.csv".
std::string source_path(const std::string& name);

/// A new folder that is removed with all that it holds.
class Folder {
 public:
  Folder();
  Folder(const Folder&) = delete;
  Folder& operator=(const Folder&) = delete;
  ~Folder();

  std::string path(const std::string& name) const { return (path_ / name).string(); }
  /// Returns the path.
  std::string write(const std::string& name, std::string_view bytes) const;
  std::string read(const std::string& name) const;

 private:
  std::filesystem::path path_;
};

}  // namespace hashproof::testing
