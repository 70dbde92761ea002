#include "page.hpp"

#include <algorithm>
#include <array>
#include <sstream>

#include "../../families/text/unicode.hpp"
#include "canvas.hpp"
#include "templates.hpp"

namespace hashproof::cli {
namespace {

Json text_figure(const std::string& text) {
  constexpr int most_lines = 200;
  constexpr std::size_t most_characters = 160;
  Canvas canvas(text.substr(0, text.find('\n')));
  std::istringstream lines(text);
  double y = 8;
  int count = 0;
  for (std::string line; std::getline(lines, line) && count++ < most_lines;)
    canvas.text({12, y += 18}, count == most_lines ? "..." : text::shortened(line, most_characters),
                "code");
  return canvas.figure();
}

/// The style of the word that leads a result, if it has one.
std::string_view tone_of(std::string_view word) {
  constexpr std::array<std::string_view, 4> good = {"HOLDS", "CONFIRMED", "VERIFIED", "RIGHT"};
  if (std::ranges::count(good, word) > 0) return "good";
  return word == "REFUTED" || word == "WRONG" ? "bad" : "open";
}

}  // namespace

std::string html_of(const Page& page, const std::string& text, const std::string& command_line) {
  const std::size_t line_end = std::min(text.find('\n'), text.size());
  const std::size_t word_end = text.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ");
  const bool has_verdict =
      word_end > 0 && word_end < line_end && text.compare(word_end, 2, "  ") == 0;
  const std::string verdict = has_verdict ? text.substr(0, word_end) : "";
  const Json& own_title = page.body.values["title"];
  const std::string title =
      has_verdict ? text.substr(word_end + 2, line_end - word_end - 2) : own_title.text();

  Part body = page.body;
  body.values.add("figure", page.figure).add("caption", page.caption);
  body.values.add("text", has_verdict ? text.substr(std::min(line_end + 1, text.size())) : text);
  return render({"page.html",
                 Json::Object{{"title", title.empty() ? text::shortened(command_line, 120) : title},
                              {"verdict", verdict},
                              {"tone", tone_of(verdict)},
                              {"command", command_line},
                              {"body", render(body)}}});
}

std::string svg_of(const Page& page, const std::string& text) {
  Json figure = page.figure.is_null() ? text_figure(text) : page.figure;
  return render({"figure.svg", figure.add("stands_alone", true).add("caption", page.caption)});
}

}  // namespace hashproof::cli
