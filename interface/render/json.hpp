#pragma once

#include <string>

#include "../document.hpp"

namespace hashproof::interface {

/// The data between `schema` and `command` and the warnings, as docs/hashproof.schema.json says.
std::string json_of(Document document);

}  // namespace hashproof::interface
