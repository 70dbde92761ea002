#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "../../proofs/verify/json.hpp"

// The part of Mustache that the pages use. It is our own because no template library is in both
// Debian and conda-forge.
namespace hashproof::interface {

/// Named templates with these tags:
///   {{a}}              the value, escaped for HTML and XML; {{.}} is the current item
///   {{{a}}}            the value as markup
///   {{#a}}...{{/a}}    once for each item of a list, or once for another value that is not false
///   {{^a}}...{{/a}}    once if the value is false
///   {{>name}}          another template
/// A name is looked for from the innermost section outwards. One that is missing, null, "" or an
/// empty list is false. A section's tag that is alone on its line takes the line with it.
class Mustache {
 public:
  /// The text must outlive this. Throws std::logic_error if its tags do not pair up.
  void add(std::string_view name, std::string_view text);

  /// Throws std::logic_error for a template that was not added.
  std::string render(std::string_view name, const Json& values) const;

 private:
  struct Piece {
    /// The sign after the braces, a space for a plain value, or 0 for text.
    char kind;
    /// The text, or the name in the tag.
    std::string_view words;
    std::vector<Piece> inside = {};
  };
  using Pieces = std::vector<Piece>;
  using Scopes = std::vector<const Json*>;

  static Pieces parse(std::string_view text, std::size_t& at, std::string_view section);
  const Pieces& pieces_of(std::string_view name) const;
  void write(const Pieces& pieces, Scopes& scopes, std::string& out) const;
  void write_section(const Piece& section, Scopes& scopes, std::string& out) const;

  std::map<std::string, Pieces, std::less<>> templates_;
};

}  // namespace hashproof::interface
