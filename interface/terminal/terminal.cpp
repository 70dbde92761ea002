#include "terminal.hpp"

#include <algorithm>
#include <filesystem>
#include <ostream>

#include "../../families/text/unicode.hpp"
#include "../../properties/of_families/solver/cancelling.hpp"
#include "../../properties/run/ledger.hpp"
#include "../render/json.hpp"
#include "../render/text.hpp"
#include "code/users_code.hpp"
#include "command_line.hpp"
#include "coq_script.hpp"
#include "output_file.hpp"
#include "systems/own_files.hpp"

namespace hashproof::interface {
namespace {

void make_folders_for(const File& file) {
  const std::filesystem::path folder = std::filesystem::path(file.path).parent_path();
  std::error_code error;
  if (file.makes_folders && !folder.empty()) std::filesystem::create_directories(folder, error);
  if (!error) return;
  throw text::Refusal("cannot make the folder '" + folder.string() + "': " + error.message(),
                      "Name another.");
}

}  // namespace

Status Terminal::run() try {
  const auto asked = parse_command_line(words_);
  if (const auto* request = std::get_if<Request>(&asked))
    return present(interface::run(*request, *this), request->options.contains("json"));
  return present({.blocks = {Paragraphs{std::get<std::string>(asked)}}}, false);
} catch (const InvalidInput& error) {
  Document document = refused(error);
  document.command = command_in(words_);
  const auto options_end = std::ranges::find(words_, "--");
  return present(std::move(document), std::count(words_.begin(), options_end, "--json") > 0);
} catch (const std::bad_alloc&) {
  say("error", "the machine ran out of memory for the output\n  Ask for a smaller result.");
  return Status::Undecided;
}

void Terminal::give_up(const std::string& reason) {
  const Request request = std::get<Request>(parse_command_line(words_));
  Document document = interrupted(request, *this, reason);
  const std::lock_guard guard(lock_);
  document.warnings = warnings_;
  // The ranks and the line of progress belong to other threads.
  Terminal(words_, *out_, *messages_, {.has_colour = settings_.has_colour})
      .present(std::move(document), request.options.contains("json"));
}

void Terminal::write_files(Document& document) try {
  for (const File& file : document.files) save(file);
} catch (const InvalidInput& error) {
  Document failure = refused(error);
  failure.command = document.command;
  failure.warnings = document.warnings;
  document = std::move(failure);
}

Status Terminal::present(Document document, bool as_json) {
  write_files(document);
  const Status status = document.status;
  if (const auto& error = document.error) {
    say("error", error->to_string());
    if (team() != nullptr && status == Status::BadInput) team()->leave(error->to_string());
  }
  const std::string text =
      as_json ? json_of(std::move(document)) : text_of(document.blocks, settings_.has_colour);
  if (settings_.before_output) settings_.before_output(true);
  if ((*out_ << text).flush().good()) return status;
  say("error",
      "the result could not be written\n  Check that the disk has room, and that the program "
      "after the pipe reads it all.");
  return Status::BadInput;
}

void Terminal::say(std::string_view kind, const std::string& message) {
  if (settings_.before_output) settings_.before_output(false);
  *messages_ << kind << ": " << text::printable(message) << '\n';
}

void Terminal::warn(const std::string& warning) {
  say("warning", warning);
  const std::lock_guard guard(lock_);
  warnings_.push_back(warning);
}

bool Terminal::proceed(std::string_view work, double share) {
  return settings_.observer == nullptr || settings_.observer->proceed(work, share);
}

bool Terminal::replaces(const std::string& output, const std::string& other) const {
  return is_same_file(output, other);
}

void Terminal::require_writable(const File& file) {
  make_folders_for(file);
  OutputFile::require_writable(file.path);
}

void Terminal::save(const File& file) {
  make_folders_for(file);
  OutputFile(file.path).commit(file.content);
}

void Terminal::stream(const std::string& path, const std::function<bool(std::FILE*)>& fill) {
  OutputFile file(path);
  if (fill(file.stream())) file.commit("");
}

std::shared_ptr<formula::Code> Terminal::code(const formula::Code::Origin& origin, double timeout) {
  return users_code(origin, timeout, this);
}

std::vector<File> Terminal::program_files() const { return own_files(); }

std::string Terminal::coq_script() const { return find_coq_script(); }

const KeySolver* Terminal::key_solver() const { return &solver::cancelling_differences(); }

}  // namespace hashproof::interface
