#pragma once

#include <memory>

#include "../../../families/formula/code.hpp"
#include "../../../properties/observer.hpp"

namespace hashproof::interface {

/// Code that runs in child processes. Nothing is compiled or started until a function is asked for.
/// A call counts as hung after `timeout` seconds. The observer must outlive it.
std::shared_ptr<formula::Code> users_code(const formula::Code::Origin& origin, double timeout,
                                          Observer* observer);

}  // namespace hashproof::interface
