#include "word_array.hpp"

#include <cstdlib>
#include <new>

namespace hashproof {
namespace {

constexpr std::size_t line_bytes = 64;

}  // namespace

// calloc leaves a large array untouched until the threads fill it.
WordArray::WordArray(std::size_t size)
    : memory_(std::calloc((size * sizeof(std::uint64_t)) + line_bytes, 1), std::free) {
  if (!memory_) throw std::bad_alloc();
  void* start = memory_.get();
  const std::size_t bytes = size * sizeof(std::uint64_t);
  std::size_t space = bytes + line_bytes;
  data_ = static_cast<std::uint64_t*>(std::align(line_bytes, bytes, start, space));
}

}  // namespace hashproof
