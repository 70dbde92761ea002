#include "zip.hpp"

#include <fmt/core.h>
#include <sys/stat.h>
#include <zip.h>

#include <algorithm>
#include <ctime>
#include <memory>
#include <stdexcept>

#include "../../../families/limits.hpp"
#include "../../../families/text/diagnostic.hpp"
#include "../answers/typed.hpp"

namespace hashproof::homework {
namespace {

using ZipSource = std::unique_ptr<zip_source_t, void (*)(zip_source_t*)>;
using ZipHandle = std::unique_ptr<zip_t, void (*)(zip_t*)>;

/// Null on a failure, which `cause` then names. The bytes behind the source must outlive it.
ZipHandle open_zip(const ZipSource& source, int flags, std::string& cause) {
  zip_error_t error;
  zip_error_init(&error);
  ZipHandle archive(zip_open_from_source(source.get(), flags, &error), zip_discard);
  if (archive) zip_source_keep(source.get());  // the archive frees it too
  cause = zip_error_strerror(&error);
  zip_error_fini(&error);
  return archive;
}

ZipSource source_of(std::string_view bytes) {
  ZipSource source(zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr),
                   zip_source_free);
  if (!source) throw std::bad_alloc();
  return source;
}

struct OpenZip {
  std::string bytes;
  ZipHandle archive = {nullptr, zip_discard};
};

std::string inflated(zip_t* archive, zip_uint64_t index, const std::string& name,
                     std::size_t size) {
  zip_uint8_t system = 0;
  zip_uint32_t attributes = 0;
  zip_file_get_external_attributes(archive, index, 0, &system, &attributes);
  if (system == ZIP_OPSYS_UNIX && S_ISLNK(attributes >> 16))
    throw InvalidInput(name + " is a link or a special file");
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(zip_fopen_index(archive, index, 0),
                                                               zip_fclose);
  if (!file)
    throw InvalidInput(fmt::format("{} cannot be unpacked: {}", name, zip_strerror(archive)));
  // One byte more shows a size that is untrue, and the read at the end compares the checksum.
  std::string bytes(size + 1, '\0');
  if (zip_fread(file.get(), bytes.data(), bytes.size()) != static_cast<zip_int64_t>(size) ||
      zip_fread(file.get(), &bytes.back(), 1) != 0)
    throw InvalidInput(name + " is damaged in the archive");
  bytes.pop_back();
  return bytes;
}

void require_written(bool is_done, zip_t* archive) {
  if (!is_done) throw std::runtime_error(std::string("libzip: ") + zip_strerror(archive));
}

}  // namespace

std::vector<StoredFile> files_in_zip(std::string bytes, const std::string& origin) {
  constexpr zip_int64_t most_files = 100'000;
  const auto zip = std::make_shared<OpenZip>(OpenZip{std::move(bytes)});
  std::string cause;
  zip->archive = open_zip(source_of(zip->bytes), ZIP_RDONLY, cause);
  if (!zip->archive) {
    throw text::Refusal(fmt::format("{} is a damaged zip archive: {}", origin, cause),
                        "Download it again.");
  }
  const std::string cure = "Unpack it, and name the folder.";
  const zip_int64_t count = zip_get_num_entries(zip->archive.get(), 0);
  if (count > most_files)
    throw text::Refusal(fmt::format("{} is past the limit of {} files", origin, most_files), cure);
  std::vector<StoredFile> files;
  std::uintmax_t total = 0;
  for (zip_uint64_t index = 0; index < static_cast<zip_uint64_t>(count); ++index) {
    zip_stat_t entry;
    if (zip_stat_index(zip->archive.get(), index, 0, &entry) != 0)
      throw text::Refusal(origin + " is a damaged zip archive", "Download it again.");
    const std::string name = replaced(entry.name, "\\", "/");
    StoredFile file = {pieces_of(name, '/'), entry.size};
    std::erase_if(file.path,
                  [](const std::string& part) { return is_among(part, ". ..") || part.empty(); });
    if (file.path.empty()) continue;
    if (file.size <= most_answer_file_bytes) total += file.size;
    if (!name.ends_with('/')) {
      file.read = [zip, index, name = file.path.back(), size = file.size] {
        if (size > limits::file_bytes)
          throw InvalidInput(
              fmt::format("{} is past the limit of {} MiB", name, limits::file_bytes >> 20));
        return inflated(zip->archive.get(), index, name, size);
      };
    }
    files.push_back(std::move(file));
  }
  if (total > limits::file_bytes) {
    throw text::Refusal(fmt::format("the files in {} are together past the limit of {} MiB", origin,
                                    limits::file_bytes >> 20),
                        cure);
  }
  return files;
}

std::string zip_archive(const std::vector<ZipEntry>& entries) {
  const ZipSource target = source_of({});
  std::string cause;
  ZipHandle archive = open_zip(target, ZIP_TRUNCATE, cause);
  if (!archive) throw std::runtime_error("libzip: " + cause);
  // A zip holds local time, so this is the same in every zone.
  std::tm noon = {};
  noon.tm_year = 80;
  noon.tm_mday = 2;
  noon.tm_hour = 12;
  noon.tm_isdst = -1;
  const std::time_t time = std::mktime(&noon);
  for (const ZipEntry& entry : entries) {
    const ZipSource content = source_of(entry.content);
    const zip_int64_t added =
        zip_file_add(archive.get(), entry.name.c_str(), content.get(), ZIP_FL_ENC_UTF_8);
    require_written(added >= 0, archive.get());
    zip_source_keep(content.get());
    const auto index = static_cast<zip_uint64_t>(added);
    const zip_uint32_t mode = S_IFREG | (entry.is_executable ? 0755U : 0644U);
    // libzip's default level, the highest, is several times slower.
    require_written(zip_set_file_compression(archive.get(), index, ZIP_CM_DEFLATE, 6) == 0 &&
                        zip_file_set_mtime(archive.get(), index, time, 0) == 0 &&
                        zip_file_set_external_attributes(archive.get(), index, 0, ZIP_OPSYS_UNIX,
                                                         mode << 16) == 0,
                    archive.get());
  }
  require_written(zip_close(archive.get()) == 0, archive.get());
  std::ignore = archive.release();
  zip_stat_t written;
  if (zip_source_stat(target.get(), &written) != 0 || zip_source_open(target.get()) != 0)
    throw std::runtime_error("libzip cannot read what it wrote");
  std::string bytes(written.size, '\0');
  const zip_int64_t count = zip_source_read(target.get(), bytes.data(), bytes.size());
  zip_source_close(target.get());
  if (count != std::ssize(bytes)) throw std::runtime_error("libzip cannot read what it wrote");
  return bytes;
}

}  // namespace hashproof::homework
