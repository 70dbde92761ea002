#pragma once

#include <cstddef>
#include <new>
#include <utility>

// Owners for a user's keys and parameters. Unlike std::vector and std::tuple, they take objects
// that can be neither copied nor moved, which Domain::map() may make. Nothing here is public.
namespace hashproof::detail {

/// Objects side by side.
template <class T>
class Shelf {
 public:
  Shelf() = default;
  Shelf(const Shelf&) = delete;
  Shelf& operator=(const Shelf&) = delete;
  ~Shelf() {
    clear();
    ::operator delete(objects_, alignment);
  }

  /// Replaces them by the results of so many calls.
  template <class Make>
  void refill(std::size_t count, const Make& make) {
    clear();
    if (count > room_) {
      void* const larger = ::operator new(count * sizeof(T), alignment);
      ::operator delete(objects_, alignment);
      objects_ = static_cast<T*>(larger);
      room_ = count;
    }
    for (; size_ < count; ++size_) ::new (static_cast<void*>(objects_ + size_)) T(make());
  }

  const T* begin() const { return objects_; }
  const T* end() const { return objects_ + size_; }

 private:
  static constexpr auto alignment = std::align_val_t{alignof(T)};

  void clear() {
    while (size_ > 0) objects_[--size_].~T();
  }

  T* objects_ = nullptr;
  std::size_t size_ = 0;
  std::size_t room_ = 0;
};

template <std::size_t Position, class T>
struct Cell {
  T value;
};

/// One object of each type, found by its position.
template <class Positions, class... T>
struct Row;
template <std::size_t... I, class... T>
struct Row<std::index_sequence<I...>, T...> : Cell<I, T>... {};

}  // namespace hashproof::detail
