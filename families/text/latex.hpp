#pragma once

#include <string>
#include <string_view>

// Any text as LaTeX that pdflatex sets, with the packages amsmath and amssymb and the T1 encoding.
namespace hashproof::text {

/// Text that stays text. Signs, Greek letters, accents and raised or lowered characters become
/// commands. Words of other scripts stay as they are, for latex_definitions().
std::string latex_text(std::string_view text);

/// The same for text by an author, whose $...$, $$...$$, \(...\) and \[...\] pass through.
std::string latex_with_mathematics(std::string_view text);

/// A name or a word inside mathematics. It uses only commands that browsers' typesetters know too.
std::string latex_name(std::string_view name);

struct LatexDefinitions {
  std::string preamble;
  /// The characters that pdflatex has no font for. It prints their numbers in their place.
  std::string missing;
};

/// What a document needs before it so that no character stops pdflatex, or is left out.
LatexDefinitions latex_definitions(std::string_view document);

}  // namespace hashproof::text
