#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "../families/text/diagnostic.hpp"
#include "../proofs/verify/json.hpp"
#include "../properties/report.hpp"

namespace hashproof::interface {

/// The values are the program's exit statuses.
enum class Status : std::uint8_t { Success = 0, Refuted = 1, BadInput = 2, Undecided = 3 };

/// "REFUTED  sentence".
struct Headline {
  /// In small letters.
  std::string word;
  text::Phrase sentence;
  /// Whether the word is the verdict of the whole run, which a terminal may colour.
  bool is_verdict = false;
};

/// A label and its text, which may have several lines.
struct LabelledText {
  std::string label;
  text::Phrase text;
};

using Rows = std::vector<std::vector<std::string>>;

struct Grid {
  Rows rows;
  std::size_t indent;
};

/// Text that has its own line ends.
struct Paragraphs {
  text::Phrase text;
};

using Block = std::variant<Headline, LabelledText, Grid, Paragraphs, std::shared_ptr<const Proof>>;

/// What a page has beside the blocks.
struct Page {
  /// The main figure, from a Canvas. Without one, an SVG file draws the blocks.
  Json figure = {};
  /// How to read the figure.
  std::string caption = {};
  /// A file in render/templates/. It gets `figure`, `caption` and the blocks' `text` beside the
  /// values, of which `title` heads the page.
  std::string layout = "result.html";
  Json values = Json::Object();
};

struct TestCase {
  /// Error means that no verdict was reached.
  enum class Outcome : std::uint8_t { Passed, Failed, Error, Skipped };

  std::string name;
  Outcome outcome = Outcome::Passed;
  /// The evidence. Its first line is the summary.
  std::string text;
};

struct TestSuite {
  std::string name;
  std::vector<TestCase> cases;
};

struct File {
  std::string path;
  std::string content = {};
  /// Whether the folders above it are made if they are missing.
  bool makes_folders = false;
  /// Only in an archive.
  bool is_executable = false;
};

/// The answer to a request, which render/ turns into each format.
struct Document {
  Status status = Status::Success;
  /// Whose report it is. run() fills this in, and the warnings.
  std::string command = {};
  Json data = Json::Object();
  std::vector<Block> blocks = {};
  /// Made only if the request asks for a page or a figure, since that may take seconds.
  Page page = {};
  /// If there are none, the whole command is one test.
  std::vector<TestSuite> tests = {};
  std::vector<std::string> warnings = {};
  /// Why there is no result.
  std::optional<text::Diagnostic> error = std::nullopt;
  /// For the front end to write, in this order, also beside an error.
  std::vector<File> files = {};

  Json& add(std::string name, Json value) { return data.add(std::move(name), std::move(value)); }

  void headline(Verdict verdict, text::Phrase sentence) {
    blocks.emplace_back(Headline{std::string(to_string(verdict)), std::move(sentence), true});
  }
  void headline(std::string_view word, text::Phrase sentence) {
    blocks.emplace_back(Headline{std::string(word), std::move(sentence)});
  }
  void field(std::string_view label, text::Phrase text) {
    blocks.emplace_back(LabelledText{std::string(label), std::move(text)});
  }
  void table(Rows rows, std::size_t indent = 2) {
    blocks.emplace_back(Grid{std::move(rows), indent});
  }
  void paragraph(text::Phrase text) { blocks.emplace_back(Paragraphs{std::move(text)}); }
};

inline Document refused(const InvalidInput& error) {
  return {.status = Status::BadInput, .error = text::parts_of(error)};
}

}  // namespace hashproof::interface
