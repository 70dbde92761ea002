#include "page_front_end.hpp"

#include <cstdio>
#include <cstdlib>
#include <memory>
#include <new>

#include "../../../families/lists.hpp"
#include "../../../families/unavailable.hpp"
#include "../../../properties/of_families/solver/cancelling.hpp"

namespace hashproof::interface {
namespace {

/// The same for "./a//b/" as for "a/b".
std::string plain_path(const std::filesystem::path& path) {
  std::string plain = path.lexically_normal().string();
  if (plain.ends_with('/')) plain.pop_back();
  return plain;
}

}  // namespace

PageFrontEnd::PageFrontEnd(std::map<std::string, std::string> files, Progress progress)
    : progress_(std::move(progress)) {
  for (auto& [path, content] : files) opened_[plain_path(path)] = std::move(content);
}

bool PageFrontEnd::proceed(std::string_view work, double share) {
  progress_(work, share);
  return true;
}

bool PageFrontEnd::replaces(const std::string& output, const std::string& other) const {
  return are_same(output, other);
}

void PageFrontEnd::stream(const std::string& path, const std::function<bool(std::FILE*)>& fill) {
  char* bytes = nullptr;
  std::size_t size = 0;
  const auto release = [&](std::FILE* stream) {
    std::fclose(stream);
    std::free(bytes);
  };
  const std::unique_ptr<std::FILE, decltype(release)> file(open_memstream(&bytes, &size), release);
  if (!file) throw std::bad_alloc();
  if (!fill(file.get())) return;
  if (std::fflush(file.get()) != 0 || std::ferror(file.get()) != 0) throw std::bad_alloc();
  written_[path].assign(bytes, size);
}

std::vector<File> PageFrontEnd::program_files() const {
  throw Unavailable("the program for Linux");
}

const KeySolver* PageFrontEnd::key_solver() const { return &solver::cancelling_differences(); }

std::string PageFrontEnd::read(const std::filesystem::path& path) const {
  const auto file = opened_.find(plain_path(path));
  if (file != opened_.end()) return file->second;
  throw text::Refusal("cannot read " + path.string() + ": no such file is open",
                      "Open it in this page, with the file that names it.");
}

text::Files::Entry PageFrontEnd::find(const std::filesystem::path& path) const {
  if (const auto file = opened_.find(plain_path(path)); file != opened_.end())
    return {std::filesystem::file_type::regular, file->second.size()};
  return names_in(path).empty() ? Entry() : Entry{std::filesystem::file_type::directory};
}

std::vector<std::string> PageFrontEnd::names_in(const std::filesystem::path& folder) const {
  const std::string start = plain_path(folder) + "/";
  std::vector<std::string> names;
  for (const auto& [path, content] : opened_) {
    if (path.starts_with(start))
      names.push_back(path.substr(start.size(), path.find('/', start.size()) - start.size()));
  }
  return sorted_distinct(std::move(names));
}

bool PageFrontEnd::are_same(const std::filesystem::path& a, const std::filesystem::path& b) const {
  return plain_path(a) == plain_path(b);
}

}  // namespace hashproof::interface
