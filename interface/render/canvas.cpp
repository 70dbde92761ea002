#include "canvas.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "../../families/text/unicode.hpp"

namespace hashproof::interface {
namespace {

std::string coordinate(double value) { return fmt::format("{:.7g}", std::round(10 * value) / 10); }

}  // namespace

double width_of(std::string_view text) {
  return 7.4 * static_cast<double>(text::display_width(text));
}

std::string to_string(Point point) { return coordinate(point.x) + " " + coordinate(point.y); }

void Canvas::reach(Point point) {
  corner_ = {std::max(corner_.x, point.x), std::max(corner_.y, point.y)};
}

void Canvas::box(const Box& box, std::string_view style, const std::string& tip) {
  reach({box.right(), box.bottom()});
  path(fmt::format("M{}H{}V{}H{}z", to_string({box.x, box.y}), coordinate(box.right()),
                   coordinate(box.bottom()), coordinate(box.x)),
       style, tip);
}

void Canvas::cell(const Box& box, const std::string& text, std::string_view style,
                  const std::string& tip) {
  this->box(box, "cell " + std::string(style), tip);
  this->text(box.middle(), text, "code middle");
}

void Canvas::text(Point at, const std::string& text, std::string_view style) {
  if (text.empty()) return;
  const auto has = [&](std::string_view word) {
    return style.find(word) != std::string_view::npos;
  };
  reach({at.x + (width_of(text) * (has("end") ? 0 : has("middle") ? 0.5 : 1)), at.y + 8});
  shapes_.emplace_back(Json::Object{
      {"x", coordinate(at.x)}, {"y", coordinate(at.y)}, {"words", text}, {"style", style}});
}

void Canvas::path(const std::string& steps, std::string_view style, const std::string& tip) {
  if (!steps.empty())
    shapes_.emplace_back(Json::Object{{"steps", steps}, {"style", style}, {"tip", tip}});
}

void Canvas::line(Point from, Point to, std::string_view style) {
  reach(from);
  reach(to);
  path("M" + to_string(from) + "L" + to_string(to), style);
}

void Canvas::arrow(Point from, Point to, double bulge, std::string_view style) {
  reach({std::max(from.x, to.x) + std::max(0.0, 0.75 * bulge), std::max(from.y, to.y) + 4});
  const double side = bulge == 0  ? (from.x + to.x) / 2
                      : bulge > 0 ? std::max(from.x, to.x) + bulge
                                  : std::min(from.x, to.x) + bulge;
  const double behind = to.x + (side > to.x ? 6 : -6);
  path(fmt::format("M{}C{} {} {}M{}L{}L{}", to_string(from), to_string({side, from.y}),
                   to_string({side, to.y}), to_string(to), to_string({behind, to.y - 3.5}),
                   to_string(to), to_string({behind, to.y + 3.5})),
       "arrow " + std::string(style));
}

Json Canvas::figure() const {
  constexpr double margin = 10;
  return Json::Object{{"about", title_},
                      {"width", coordinate(corner_.x + margin)},
                      {"height", coordinate(corner_.y + margin)},
                      {"shapes", shapes_}};
}

}  // namespace hashproof::interface
