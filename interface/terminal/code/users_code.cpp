#include "users_code.hpp"

#include <fmt/core.h>

#include <cstdint>
#include <map>
#include <mutex>
#include <optional>
#include <set>
#include <utility>

#include "../../../families/limits.hpp"
#include "../../../families/text/file.hpp"
#include "../../../families/text/wording.hpp"
#include "../../../properties/of_tables/program/program.hpp"
#include "harness.hpp"
#include "served_function.hpp"

namespace hashproof::interface {
namespace {

std::uint64_t digest_of_bytes(std::string_view bytes) {
  std::uint64_t digest = scrambled(bytes.size());
  for (const char byte : bytes) digest = scrambled(digest + 1 + static_cast<unsigned char>(byte));
  return digest;
}

class UsersCode : public formula::Code {
 public:
  UsersCode(const Origin& origin, double timeout, Observer* observer)
      : Code(origin), launch_{.title = origin.text, .timeout = timeout, .observer = observer} {
    if (origin.is_source) {
      source_ = SourceFile::read(origin);
      digests_ = {digest_of_bytes(source_->content), digest_of_bytes(origin.flags)};
      return;
    }
    launch_.title = text::in_quotes(origin.text);
    launch_.words = program::split_command(origin.text, text::option("program"));
    digests_ = {digest_of_bytes(origin.text)};
    add_files(launch_.words);
  }

  std::shared_ptr<const formula::CodeFunction> function(const std::string& name,
                                                        std::size_t arguments) override {
    const std::lock_guard guard(lock_);
    std::shared_ptr<const ServedFunction>& served = functions_[{name, arguments}];
    if (served) return served;
    const auto harness =
        source_ ? std::make_shared<const Harness>(*source_, name, arguments, launch_) : nullptr;
    served = std::make_shared<const ServedFunction>(harness ? harness->launch() : launch_, name,
                                                    arguments, harness);
    if (harness) add_files(harness->included_files());
    add_files(served->greeting().files);
    return served;
  }

  std::string digest() const override {
    const std::lock_guard guard(lock_);
    std::uint64_t all = 0;
    for (const std::uint64_t each : digests_) all = scrambled(all + each);
    return fmt::format("{:016x}", all);
  }

 private:
  /// By content alone, since each machine of a long run may keep them elsewhere.
  void add_files(const std::vector<std::string>& paths) {
    for (const std::string& path : paths) {
      const text::Files::Entry entry = text::disk.find(path);
      const bool is_source = source_ && text::disk.are_same(path, source_->path);
      if (entry.is_regular() && entry.size <= limits::file_bytes && !is_source)
        digests_.insert(digest_of_bytes(text::disk.read(path)));
    }
  }

  Launch launch_;
  std::optional<SourceFile> source_;
  mutable std::mutex lock_;
  std::map<std::pair<std::string, std::size_t>, std::shared_ptr<const ServedFunction>> functions_;
  std::set<std::uint64_t> digests_;
};

}  // namespace

std::shared_ptr<formula::Code> users_code(const formula::Code::Origin& origin, double timeout,
                                          Observer* observer) {
  return std::make_shared<UsersCode>(origin, timeout, observer);
}

}  // namespace hashproof::interface
