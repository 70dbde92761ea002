#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "../error.hpp"
#include "phrase.hpp"

// Refusals and warnings travel as fields, and only a front end makes a message of them.
//
// Code below interface/ names an option with option(), and never spells its dashes:
//
//   throw Refusal(option("exhaustive") + " needs a table that keeps its size",
//                 "Leave out " + option("grow-at") + ", or pass " + option("probe", "'i^2'") +
//                 ".");
//   Document{option("hash"), typed}      the text that was given for an option
//   refusal.about("cellar")              the option at fault, if neither of those shows it
//
// A Phrase does not go into fmt::format(), which would lose its options: join with `+`. Where a
// result has a plain string, as the reason of a report does, end with to_string().
//
// A front end reads Refusal::parts(), or parts_of() any exception, and Warnings::parts(). It calls
// worded() if options have other names there than on a command line, as they have in a sheet.
// No code looks into the words of a message: what a caller must tell apart is a Fault.
namespace hashproof::text {

/// Text as the user gave it. `origin` is its file or option, and is empty for a typed formula.
struct Document {
  Phrase origin;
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
  /// A vector, which is what a word is too, stands where a number is needed.
  VectorForNumber,
  /// The constants alone leave nothing to check, so a sweep may skip the instance.
  Meaningless,
  /// The input has a meaning, but is outside the language.
  Unsupported,
  /// The input has a meaning, but is past one of the limits.
  PastLimit
};

struct Diagnostic {
  Phrase cause;
  Place place = {};
  Phrase cure = {};
  Fault fault = Fault::Invalid;
  /// The bare name of the option at fault, or nothing. Refusal and Warnings take it from the
  /// origin of the place, or else from the start of the cause.
  std::string option = {};

  /// With each option in the cause, the cure and the place's origin as a front end calls it.
  Diagnostic worded(const Phrase::Wording& wording) const;

  /// The cause, then the user's line with carets under the place, then the cure.
  std::string to_string() const;
};

/// InvalidInput that keeps its parts, so that a caller who knows more can add to them.
class Refusal : public InvalidInput {
 public:
  explicit Refusal(Diagnostic parts);
  Refusal(Phrase cause, Place place, Phrase cure);
  Refusal(Phrase cause, Phrase cure) : Refusal(std::move(cause), {}, std::move(cure)) {}

  /// The same refusal, placed here unless it has a place.
  Refusal at(const Place& place) const;

  /// The same refusal, with `circumstances` after its cause.
  Refusal given(const Phrase& circumstances) const;

  /// The same refusal as this kind of fault, unless the input has a meaning.
  Refusal as(Fault fault) const;

  /// The same refusal, with this option at fault.
  Refusal about(std::string option_name) const;

  const Diagnostic& parts() const { return *parts_; }

 private:
  std::shared_ptr<const Diagnostic> parts_;
};

/// The parts of a Refusal. Any other exception has only a cause.
Diagnostic parts_of(const std::exception& error);

/// "this has two readings", with both as its cure.
Refusal two_readings(const Place& place, const std::string& one, const std::string& other);

/// Collects the first few warnings; more would bury the result.
class Warnings {
 public:
  void add(Phrase cause, Place place, Phrase cure);

  const std::vector<Diagnostic>& parts() const { return parts_; }
  /// Each as to_string() gives it.
  const std::vector<std::string>& all() const { return messages_; }

 private:
  std::vector<Diagnostic> parts_;
  std::vector<std::string> messages_;
};

}  // namespace hashproof::text
