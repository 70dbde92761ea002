#include "canvas.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <span>

#include "../../families/text/unicode.hpp"
#include "../../families/text/wording.hpp"

namespace hashproof::interface {
namespace {

constexpr double panel_margin = 10;
/// About the width of a page on a desktop.
constexpr double widest_row = 1100;

std::string coordinate(double value) {
  const long long tenths = std::llround(10 * value);
  std::string text = (tenths < 0 ? "-" : "") + std::to_string(std::llabs(tenths) / 10);
  if (tenths % 10 != 0) text += "." + std::to_string(std::llabs(tenths) % 10);
  return text;
}

}  // namespace

double width_of(std::string_view text) {
  return 7.4 * static_cast<double>(text::display_width(text));
}

std::string to_string(Point point) { return coordinate(point.x) + " " + coordinate(point.y); }

void Canvas::reach(Point point) {
  Point& corner = panels_.back().corner;
  corner = {std::max(corner.x, point.x), std::max(corner.y, point.y)};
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
  panels_.back().shapes.push_back(
      {.x = coordinate(at.x), .y = coordinate(at.y), .words = text, .style = std::string(style)});
}

void Canvas::path(const std::string& steps, std::string_view style, const std::string& tip) {
  if (!steps.empty())
    panels_.back().shapes.push_back({.steps = steps, .style = std::string(style), .tip = tip});
}

void Canvas::stripes(const std::string& steps, std::string_view style, double thickness) {
  if (steps.empty()) return;
  path(steps, "stripes " + std::string(style));
  panels_.back().shapes.back().thickness = coordinate(thickness);
}

void Canvas::ring(Point middle, double radius, std::string_view style) {
  path(fmt::format("M{0}m-{1:g} 0a{1:g} {1:g} 0 1 0 {2:g} 0a{1:g} {1:g} 0 1 0-{2:g} 0",
                   to_string(middle), radius, 2 * radius),
       style);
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

void Canvas::link_to(const std::string& id) {
  std::vector<Shape>& shapes = panels_.back().shapes;
  std::find_if(shapes.rbegin(), shapes.rend(), [](const Shape& shape) {
    return !shape.steps.empty();
  })->link = id;
}

void Canvas::next_panel() { panels_.emplace_back(); }

void Canvas::end_frame(const std::string& note) {
  const std::size_t frame = frames_.size();
  Panel drawn = std::exchange(panels_[0], {});
  for (Shape& shape : drawn.shapes) {
    const auto [entry, is_new] =
        known_.try_emplace(fmt::format("{}|{}|{}|{}|{}|{}{}", shape.steps, shape.x, shape.y,
                                       shape.style, shape.words.size(), shape.words, shape.tip),
                           sequence_.shapes.size());
    if (is_new) sequence_.shapes.push_back(std::move(shape));
    auto& runs = sequence_.shapes[entry->second].runs;
    if (runs.empty() || runs.back().second + 1 < frame) runs.emplace_back(frame, frame);
    runs.back().second = frame;
  }
  sequence_.corner = drawn.corner;
  frames_.emplace_back(Json::Array{note, Json::real(drawn.corner.x + panel_margin),
                                   Json::real(drawn.corner.y + panel_margin)});
}

Json Canvas::values_of(const Shape& shape) const {
  Json values = Json::Object{{"style", shape.style}};
  if (shape.steps.empty()) {
    values.add("x", shape.x).add("y", shape.y).add("words", shape.words);
  } else {
    values.add("steps", shape.steps).add("tip", shape.tip);
    values.add("thickness", shape.thickness).add("link", shape.link);
  }
  if (frames_.size() > 1) {
    const auto runs = text::texts(
        shape.runs, [](const auto& run) { return fmt::format("{}-{}", run.first, run.second); });
    values.add("runs", text::joined(runs, " "));
    values.add("is_away", shape.runs.back().second + 1 < frames_.size());
  }
  return values;
}

Json Canvas::values_of(const Panel& panel, Point origin) const {
  // A later frame's cell must not cover the words and arrows that it shares with an earlier one.
  Json::Array shapes;
  for (const bool is_below : {true, false}) {
    for (const Shape& shape : panel.shapes) {
      if (is_below == (frames_.empty() || shape.style.starts_with("cell")))
        shapes.push_back(values_of(shape));
    }
  }
  Json values = Json::Object{{"origin", to_string(origin)},
                             {"width", coordinate(panel.corner.x + panel_margin)},
                             {"height", coordinate(panel.corner.y + panel_margin)}};
  values.add("shapes", std::move(shapes));
  return values;
}

Json Canvas::figure() const {
  Json::Array panels;
  Point origin = {0, 0};
  Point corner = {0, 0};
  bool has_tips = false;
  for (const Panel& panel : frames_.empty() ? std::span(panels_) : std::span(&sequence_, 1)) {
    if (panel.shapes.empty()) continue;
    if (origin.x > 0 && origin.x + panel.corner.x > widest_row) origin = {0, corner.y};
    panels.push_back(values_of(panel, origin));
    origin.x += panel.corner.x + panel_margin;
    corner = {std::max(corner.x, origin.x),
              std::max(corner.y, origin.y + panel.corner.y + panel_margin)};
    has_tips = has_tips || std::ranges::any_of(
                               panel.shapes, [](const Shape& shape) { return !shape.tip.empty(); });
  }
  Json values = Json::Object{{"about", title_},
                             {"width", coordinate(corner.x)},
                             {"height", coordinate(corner.y)},
                             {"has_readout", has_tips && frames_.empty()},
                             {"frames", Json(frames_).to_line()}};
  values.add("panels", std::move(panels));
  return values;
}

}  // namespace hashproof::interface
