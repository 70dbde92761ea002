#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>

namespace hashproof {

/// Words aligned for the kernels, all zero at first.
class WordArray {
 public:
  explicit WordArray(std::size_t size);
  std::uint64_t* data() const { return data_; }

 private:
  std::unique_ptr<void, void (*)(void*)> memory_;
  std::uint64_t* data_;
};

}  // namespace hashproof
