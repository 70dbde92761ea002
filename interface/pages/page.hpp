#pragma once

#include <string>

#include "../output/json.hpp"

namespace hashproof::cli {

/// The name of a file in cli/pages/templates/, and the object that fills it.
struct Part {
  std::string name;
  Json values;
};

/// What --html and --svg show of a result.
struct Page {
  /// The main figure, from a Canvas. Without one, --svg draws the text.
  Json figure = {};
  /// How to read the figure.
  std::string caption = {};
  /// It gets `figure`, `caption` and the result's `text` beside its own values, of which `title`
  /// heads the page.
  Part body = {"result.html", Json::Object()};
};

/// The style of a verdict, a status or an outcome: "good", "bad" or "open".
std::string_view tone_of(std::string_view verdict);

/// One self-contained document each. `text` is the result as the terminal shows it.
std::string html_of(const Page& page, const std::string& text, const std::string& command_line);
std::string svg_of(const Page& page, const std::string& text);

}  // namespace hashproof::cli
