#pragma once

#include "../formula/resolved.hpp"
#include "../formula/work.hpp"
#include "../read.hpp"
#include "../text/file.hpp"

// The steps behind read.hpp, for callers that hold the text already.
namespace hashproof {

/// A formula or a built-in as a tree. It may call the code of the options, and need not.
formula::Formula read_tree(text::Document document, const ReadOptions& options,
                           text::Warnings& warnings);

/// A formula or a built-in with its names resolved and nothing evaluated. The `free` names are
/// constants that need no value. Refuses a family without a key, and pasted code.
formula::Resolved resolve_family(text::Document document, const std::vector<std::string>& free,
                                 const ReadOptions& options, text::Warnings& warnings);

Family read_formula(text::Document document, const ReadOptions& options, text::Warnings warnings,
                    formula::Work work = formula::Work());

/// The name of the file tells a table from a formula where it can, and otherwise its content.
Family read_file(std::string bytes, const std::filesystem::path& name, const ReadOptions& options,
                 formula::Work work = formula::Work());

/// What a command line means by FAMILY: the file if there is one, and otherwise the text itself.
/// The file is read here and never again, since it may be a pipe.
class FamilyArgument {
 public:
  FamilyArgument(std::string argument, const text::Files& files);

  Family read(const ReadOptions& options) const&;
  /// Without a copy of the file.
  Family read(const ReadOptions& options) &&;
  /// False for a file that is too long to hold one, and too long to copy lightly.
  bool may_be_formula() const;
  /// For a caller who leaves constants free. Refuses a table.
  text::Document formula(text::Warnings& warnings) const;
  /// What to say where reading it gave this refusal. It may be source code, or call some.
  text::Refusal explained(const text::Refusal& refusal, const ReadOptions& options) const;

 private:
  std::string argument_;
  std::optional<std::string> bytes_;
};

}  // namespace hashproof
