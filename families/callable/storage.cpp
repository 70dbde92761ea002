#include "storage.hpp"

namespace hashproof::detail {

Box::Box(const void* object, void (*destroy)(const void*)) : object_(object, destroy) {}
Box::Box(const Box& other) = default;
Box& Box::operator=(const Box& other) = default;
Box::~Box() = default;

const void* Box::object() const { return object_.get(); }

}  // namespace hashproof::detail
