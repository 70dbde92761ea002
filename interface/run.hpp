#pragma once

#include <cstdio>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "../families/formula/code.hpp"
#include "../families/text/file.hpp"
#include "../families/unavailable.hpp"
#include "../properties/observer.hpp"
#include "document.hpp"

namespace hashproof {
class KeySolver;
class Team;
}  // namespace hashproof

// The one way from any front end to the checkers. Nothing behind it prints or touches a file.
namespace hashproof::interface {

/// What a person asks. commands() has the names.
struct Request {
  /// As in "check" or "perfect build".
  std::string command;
  std::vector<std::string> arguments = {};
  /// By their last names without dashes. A flag has no values.
  std::map<std::string, std::vector<std::string>> options = {};
  /// How the person could ask it again. Pages, JUnit files and checkpoints quote it.
  std::string command_line = {};
};

/// Follows the work and may stop it, and does what the library cannot do itself. What fails
/// throws InvalidInput.
class FrontEnd : public Observer {
 public:
  /// What the paths in a request lead to.
  virtual const text::Files& files() const = 0;

  /// Whether writing to `output` would replace `other`, which need not exist yet.
  virtual bool replaces(const std::string& output, const std::string& other) const = 0;
  /// Is asked before the work, so that a bad path wastes none.
  virtual void require_writable(const File& file) = 0;
  /// Writes a file whole or not at all. Only checkpoints cannot wait for the document.
  virtual void save(const File& file) = 0;
  /// The same for a file that may be too large to hold. It is kept only if `fill` returns true.
  virtual void stream(const std::string& path, const std::function<bool(std::FILE*)>& fill) = 0;

  /// Hears each of the document's warnings at once, since the work after it may take hours.
  virtual void warn(const std::string& /*warning*/) {}
  /// The processes that share a check, if there are several. All but the first get an empty
  /// document, unless they fail.
  virtual Team* team() { return nullptr; }
  /// If not, a request with a parameter that starts one is left undecided.
  virtual bool starts_processes() const { return true; }
  /// What runs the code that a request names. A call counts as hung after `timeout` seconds.
  virtual std::shared_ptr<formula::Code> code(const formula::Code::Origin& /*origin*/,
                                              double /*timeout*/) {
    throw Unavailable("a process");
  }
  /// For an autograder: this program as "hashproof", then under "lib/" all that it needs to run.
  virtual std::vector<File> program_files() const = 0;
  /// The path of the script that has Coq check an exported proof, if there is one.
  virtual std::string coq_script() const { return ""; }
  /// For sampling, which does without if there is none.
  virtual const KeySolver* key_solver() const { return nullptr; }
};

/// It throws nothing: bad input gives a document with an error.
Document run(const Request& request, FrontEnd& front_end);

/// For a front end that gives up on a run() which does not stop when it is asked to.
Document interrupted(const Request& request, FrontEnd& front_end, const std::string& reason);

}  // namespace hashproof::interface
