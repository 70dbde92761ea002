#pragma once

#include <functional>
#include <iosfwd>
#include <mutex>
#include <string>
#include <vector>

#include "../run.hpp"

namespace hashproof::interface {

/// The front end of the command line. Results go to one stream and messages to the other.
class Terminal : public FrontEnd {
 public:
  struct Settings {
    bool has_colour = false;
    Observer* observer = nullptr;
    Team* team = nullptr;
    /// Lets a line of progress make way.
    std::function<void(bool is_result)> before_output = nullptr;
  };

  /// `words` are those after the program's name.
  Terminal(std::vector<std::string> words, std::ostream& out, std::ostream& messages,
           Settings settings)
      : words_(std::move(words)),
        out_(&out),
        messages_(&messages),
        settings_(std::move(settings)) {}

  /// The whole program. It throws nothing.
  Status run();
  /// The last words of a run() that goes on in another thread, although it was asked to stop.
  void give_up(const std::string& reason);

  bool proceed(std::string_view work, double share) override;
  const text::Files& files() const override { return text::disk; }
  bool replaces(const std::string& output, const std::string& other) const override;
  void require_writable(const File& file) override;
  void save(const File& file) override;
  void stream(const std::string& path, const std::function<bool(std::FILE*)>& fill) override;
  void warn(const std::string& warning) override;
  Team* team() override { return settings_.team; }
  std::shared_ptr<formula::Code> code(const formula::Code::Origin& origin, double timeout) override;
  std::vector<File> program_files() const override;
  std::string coq_script() const override;
  const KeySolver* key_solver() const override;

 private:
  Status present(Document document, bool as_json);
  void write_files(Document& document);
  void say(std::string_view kind, const std::string& message);

  std::vector<std::string> words_;
  std::ostream* out_;
  std::ostream* messages_;
  Settings settings_;
  std::mutex lock_;
  std::vector<std::string> warnings_;
};

}  // namespace hashproof::interface
