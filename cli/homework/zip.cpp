#include "zip.hpp"

#include <zlib.h>

#include <cstdint>
#include <new>

#include "../../families/error.hpp"

namespace hashproof::cli {
namespace {

void put_little_endian(std::string& bytes, std::uint64_t value, int width) {
  for (int index = 0; index < width; ++index) bytes += static_cast<char>(value >> (8 * index));
}

/// A zlib stream is the raw one between a header of 2 bytes and a checksum of 4.
std::string deflated(const std::string& content) {
  uLongf size = compressBound(content.size());
  std::string packed(size, '\0');
  if (compress(reinterpret_cast<Bytef*>(packed.data()), &size,
               reinterpret_cast<const Bytef*>(content.data()), content.size()) != Z_OK) {
    throw std::bad_alloc();
  }
  return packed.substr(2, size - 6);
}

/// What the local header and the central directory both say of an entry.
std::string entry_fields(const ZipEntry& entry, std::size_t packed_size) {
  std::string fields;
  put_little_endian(fields, 20, 2);        // version 2.0 reads it
  put_little_endian(fields, 0x800, 2);     // the name is UTF-8
  put_little_endian(fields, 8, 2);         // deflate
  put_little_endian(fields, 33 << 16, 4);  // midnight on 1 January 1980
  put_little_endian(
      fields,
      crc32_z(0, reinterpret_cast<const Bytef*>(entry.content.data()), entry.content.size()), 4);
  put_little_endian(fields, packed_size, 4);
  put_little_endian(fields, entry.content.size(), 4);
  put_little_endian(fields, entry.name.size(), 2);
  put_little_endian(fields, 0, 2);  // no extra field
  return fields;
}

}  // namespace

std::string zip_archive(const std::vector<ZipEntry>& entries) {
  std::string archive;
  std::string directory;
  for (const ZipEntry& entry : entries) {
    if (archive.size() + entry.content.size() > INT32_MAX || entries.size() > UINT16_MAX)
      throw InvalidInput("the bundle is past the limit of 2 GiB");
    const std::string packed = deflated(entry.content);
    const std::string fields = entry_fields(entry, packed.size());
    directory.append("PK\x01\x02\x14\x03")
        .append(fields);                 // made on Unix, which gives the mode its meaning
    put_little_endian(directory, 0, 6);  // no comment, the first disk, binary
    put_little_endian(directory, std::uint64_t{entry.is_executable ? 0100755U : 0100644U} << 16, 4);
    put_little_endian(directory, archive.size(), 4);
    directory += entry.name;
    archive.append("PK\x03\x04").append(fields).append(entry.name).append(packed);
  }
  const std::size_t start = archive.size();
  archive.append(directory).append("PK\x05\x06");
  put_little_endian(archive, 0, 4);  // one disk
  put_little_endian(archive, entries.size(), 2);
  put_little_endian(archive, entries.size(), 2);
  put_little_endian(archive, directory.size(), 4);
  put_little_endian(archive, start, 4);
  put_little_endian(archive, 0, 2);  // no comment
  return archive;
}

}  // namespace hashproof::cli
