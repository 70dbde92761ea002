#pragma once

#include <string>

#include "page.hpp"

namespace hashproof::cli {

/// Every value is escaped for HTML and XML. Null and "" count as false.
std::string render(const Part& part);

}  // namespace hashproof::cli
