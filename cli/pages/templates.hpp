#pragma once

#include <string>

#include "page.hpp"

namespace hashproof::cli {

/// Refuses to go on in a build without the template library.
void require_templates();

/// Every value is escaped for HTML and XML. Null and "" count as false.
std::string render(const Part& part);

}  // namespace hashproof::cli
