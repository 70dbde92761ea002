#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "../../../families/code/language.hpp"
#include "../../../families/formula/code.hpp"
#include "launch.hpp"

namespace hashproof::interface {

struct SourceFile {
  std::string path;
  code::Language language;
  /// As its compiler gets it.
  std::string content;
  std::vector<std::string> flags;

  /// Refuses a file that cannot be read, or is in another language.
  static SourceFile read(const formula::Code::Origin& origin);
};

/// A program that serves one function of a source file, made from the template of its language. It
/// lies in a scratch folder, which goes with this object.
class Harness {
 public:
  /// `launch` has all but the words and the cost. Refuses code that does not compile.
  Harness(const SourceFile& source, const std::string& name, std::size_t arguments, Launch launch);

  const Launch& launch() const { return launch_; }
  /// Those of the user's that the compiler read beside the source.
  std::vector<std::string> included_files() const;

 private:
  class Scratch {
   public:
    Scratch();
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;
    ~Scratch();

    std::string path(const std::string& name) const { return (folder_ / name).string(); }
    /// Returns the path.
    std::string write(const std::string& name, std::string_view content) const;

   private:
    std::filesystem::path folder_;
  };
  struct Compiled {
    bool has_succeeded;
    std::string messages;
    std::string output;
  };

  std::string filled(std::string_view name, std::string_view parameters = "") const;
  Compiled try_to_compile(std::vector<std::string> words, std::string_view input) const;
  /// Returns the standard output.
  std::string compile(std::vector<std::string> words, std::string_view input = "") const;
  text::Refusal does_not_compile(const std::string& messages) const;

  void build_native(bool is_cpp);
  void build_rust(std::size_t arguments);
  void build_java();
  void interpret(std::vector<std::string> interpreter, std::string_view harness, double call_cost);

  const SourceFile* source_;
  std::string name_;
  Launch launch_;
  Scratch scratch_;
  std::string folder_;
  std::string copy_;
};

}  // namespace hashproof::interface
