#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "../error.hpp"

namespace hashproof::text {

/// Text as the user gave it. `origin` names its file or option, and is empty for a typed formula.
struct Document {
  std::string origin;
  std::string content;
};

/// A range of bytes in a document, or nowhere.
struct Place {
  std::shared_ptr<const Document> document;
  std::size_t begin = 0;
  std::size_t end = 0;

  std::string text() const { return document->content.substr(begin, end - begin); }
  Place through(const Place& last) const { return {document, begin, std::max(end, last.end)}; }
};

enum class Fault : std::uint8_t {
  Invalid,
  /// The constants alone leave nothing to check, so a sweep may skip the instance.
  Meaningless,
  /// The input has a meaning, but is past a limit or outside the language.
  Unsupported
};

struct Diagnostic {
  std::string cause;
  Place place;
  std::string cure;
  Fault fault = Fault::Invalid;

  /// The cause, then the user's line with carets under the place, then the cure.
  std::string to_string() const;
};

/// InvalidInput that keeps its parts, so that a caller who knows more can add to them.
class Refusal : public InvalidInput {
 public:
  Refusal(std::string cause, Place place, std::string cure);
  Refusal(std::string cause, std::string cure) : Refusal(std::move(cause), {}, std::move(cure)) {}

  /// The same refusal, placed here unless it has a place.
  Refusal at(const Place& place) const;

  /// The same refusal, with `circumstances` after its cause.
  Refusal given(const std::string& circumstances) const;

  /// The same refusal as this kind of fault, unless more than Invalid is known of it.
  Refusal as(Fault fault) const;

  const Diagnostic& parts() const { return *parts_; }

 private:
  explicit Refusal(Diagnostic parts);

  std::shared_ptr<const Diagnostic> parts_;
};

/// "this has two readings", with both as its cure.
Refusal two_readings(const Place& place, const std::string& one, const std::string& other);

/// Collects the first few warnings; more would bury the result.
class Warnings {
 public:
  void add(std::string cause, Place place, std::string cure);
  const std::vector<std::string>& all() const { return messages_; }

 private:
  std::vector<std::string> messages_;
};

}  // namespace hashproof::text
