#include "mustache.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <span>
#include <stdexcept>

#include "xml.hpp"

namespace hashproof::interface {
namespace {

struct Tag {
  char kind;
  std::string_view name;
  /// Of the text that it replaces.
  std::size_t begin;
  std::size_t end;
};

Tag tag_at(std::string_view text, std::size_t begin) {
  const bool has_sign = text.find_first_of("{#^/>", begin + 2) == begin + 2;
  const char kind = has_sign ? text[begin + 2] : ' ';
  const std::string_view closer = kind == '{' ? "}}}" : "}}";
  const std::size_t first = begin + (has_sign ? 3 : 2);
  const std::size_t last = text.find(closer, first);
  if (last == std::string_view::npos) throw std::logic_error("a template has a tag without an end");
  const std::size_t end = last + closer.size();
  const bool is_section = kind == '#' || kind == '^' || kind == '/';
  const bool is_alone = (begin == 0 || text[begin - 1] == '\n') && text.substr(end, 1) == "\n";
  return {kind, text.substr(first, last - first), begin, is_section && is_alone ? end + 1 : end};
}

const Json& value_named(std::string_view name, const std::vector<const Json*>& scopes) {
  static const Json missing;
  if (name == ".") return *scopes.back();
  for (std::size_t depth = scopes.size(); depth-- > 0;) {
    const Json::Object& fields = scopes[depth]->fields();
    // Json::add() appends, so the last of a name counts.
    const auto field = std::find_if(fields.rbegin(), fields.rend(),
                                    [&](const auto& each) { return each.first == name; });
    if (field != fields.rend()) return field->second;
  }
  return missing;
}

/// What a section is repeated for.
std::span<const Json> rounds_of(const Json& value) {
  if (value.is<Json::Array>()) return value.items();
  const bool is_true = value.is<Json::Object>() || value.is_true() || !value.text().empty();
  return {&value, is_true ? 1U : 0U};
}

}  // namespace

void Mustache::add(std::string_view name, std::string_view text) {
  std::size_t at = 0;
  templates_[std::string(name)] = parse(text, at, "");
}

std::string Mustache::render(std::string_view name, const Json& values) const {
  Scopes scopes = {&values};
  std::string out;
  write(pieces_of(name), scopes, out);
  return out;
}

Mustache::Pieces Mustache::parse(std::string_view text, std::size_t& at, std::string_view section) {
  Pieces pieces;
  for (std::size_t open = 0; (open = text.find("{{", at)) != std::string_view::npos;) {
    const Tag tag = tag_at(text, open);
    pieces.push_back({0, text.substr(at, tag.begin - at)});
    at = tag.end;
    if (tag.kind == '/') {
      if (tag.name == section) return pieces;
      throw std::logic_error(fmt::format("a template closes {}, which is not open", tag.name));
    }
    const bool opens = tag.kind == '#' || tag.kind == '^';
    pieces.push_back({tag.kind, tag.name, opens ? parse(text, at, tag.name) : Pieces()});
  }
  if (!section.empty()) throw std::logic_error(fmt::format("a template leaves {} open", section));
  pieces.push_back({0, text.substr(at)});
  return pieces;
}

const Mustache::Pieces& Mustache::pieces_of(std::string_view name) const {
  const auto found = templates_.find(name);
  if (found == templates_.end()) throw std::logic_error(fmt::format("no template is {}", name));
  return found->second;
}

void Mustache::write(const Pieces& pieces, Scopes& scopes, std::string& out) const {
  for (const Piece& piece : pieces) {
    switch (piece.kind) {
      case 0: out += piece.words; break;
      case ' ': out += xml_escaped(value_named(piece.words, scopes).text()); break;
      case '{': out += value_named(piece.words, scopes).text(); break;
      case '>': write(pieces_of(piece.words), scopes, out); break;
      default: write_section(piece, scopes, out);
    }
  }
}

void Mustache::write_section(const Piece& section, Scopes& scopes, std::string& out) const {
  const std::span<const Json> rounds = rounds_of(value_named(section.words, scopes));
  if (section.kind == '^') {
    if (rounds.empty()) write(section.inside, scopes, out);
    return;
  }
  for (const Json& round : rounds) {
    scopes.push_back(&round);
    write(section.inside, scopes, out);
    scopes.pop_back();
  }
}

}  // namespace hashproof::interface
