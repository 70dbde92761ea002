#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>

#include "../../run.hpp"

namespace hashproof::interface {

/// The front end of a browser, which has no disk and starts no process.
class PageFrontEnd : public FrontEnd, private text::Files {
 public:
  using Progress = std::function<void(std::string_view work, double share)>;

  /// `files` has the content of each by its path.
  PageFrontEnd(std::map<std::string, std::string> files, Progress progress);

  /// What was saved or streamed during the work.
  const std::map<std::string, std::string>& written() const { return written_; }

  /// The page stops work by ending its worker, so this is always true.
  bool proceed(std::string_view work, double share) override;
  const text::Files& files() const override { return *this; }
  bool replaces(const std::string& output, const std::string& other) const override;
  void require_writable(const File& /*file*/) override {}
  void save(const File& file) override { written_[file.path] = file.content; }
  void stream(const std::string& path, const std::function<bool(std::FILE*)>& fill) override;
  bool starts_processes() const override { return false; }
  std::vector<File> program_files() const override;
  const KeySolver* key_solver() const override;

 private:
  std::string read(const std::filesystem::path& path) const override;
  Entry find(const std::filesystem::path& path) const override;
  std::vector<std::string> names_in(const std::filesystem::path& folder) const override;
  bool are_same(const std::filesystem::path& a, const std::filesystem::path& b) const override;

  std::map<std::string, std::string> opened_;
  std::map<std::string, std::string> written_;
  Progress progress_;
};

}  // namespace hashproof::interface
