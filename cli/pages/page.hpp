#pragma once

#include <string>
#include <vector>

#include "../output/json.hpp"

namespace hashproof::cli {

/// A file of cli/pages/templates/, named without its ending, and the values that fill it.
struct Part {
  std::string name;
  Json values;
};

/// What a page shows beside the text of a result.
struct Page {
  /// An SVG template, or none. It is also what --svg writes.
  Part figure = {};
  /// How to read the figure.
  std::string caption = {};
  /// An HTML template that takes the place of the text, or none.
  Part body = {};
};

}  // namespace hashproof::cli
