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

}  // namespace

std::string_view tone_of(std::string_view verdict) {
  constexpr std::array<std::string_view, 4> good = {"holds", "confirmed", "right", "correct"};
  const std::string word = text::lower_case(verdict);
  if (std::ranges::count(good, word) > 0) return "good";
  return word == "refuted" || word == "wrong" ? "bad" : "open";
}

std::string html_of(const Page& page, const std::string& text, const std::string& command_line) {
  std::string title = page.body.values["title"].text();
  std::string verdict;
  std::string rest = text;
  // A result that starts with its verdict in capitals has its title there.
  const std::size_t word_end = text.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ");
  const std::size_t line_end = text.find('\n');
  if (title.empty() && word_end > 0 && line_end != std::string::npos &&
      text.compare(word_end, 2, "  ") == 0) {
    verdict = text.substr(0, word_end);
    title = text.substr(word_end + 2, line_end - word_end - 2);
    rest = text.substr(line_end + 1);
  }
  if (title.empty()) title = page.figure["about"].text();
  if (title.empty()) title = text::shortened(command_line, 120);

  Part body = page.body;
  body.values.add("figure", page.figure).add("caption", page.caption).add("text", rest);
  return render({"page.html", Json::Object{{"title", title},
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
