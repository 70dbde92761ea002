#pragma once

#include <memory>

#include "../../family.hpp"
#include "../../formula/code.hpp"
#include "definition.hpp"

namespace hashproof::callable {

/// Null unless the family is made of a C++ callable.
std::shared_ptr<const Definition> definition_of(const Family& family);

/// The callable as a function that a formula calls with its key and then its parameters. Any rule
/// of its buckets is applied, but a value outside them is no fault. An argument outside its domain
/// is one.
std::shared_ptr<const formula::CodeFunction> as_code(std::shared_ptr<const Definition> definition);

}  // namespace hashproof::callable
