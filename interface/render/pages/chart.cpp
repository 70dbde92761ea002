#include "chart.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "../../../families/lists.hpp"
#include "../../../families/text/unicode.hpp"

namespace hashproof::interface {
namespace {

constexpr std::size_t colours = 7;
constexpr std::size_t most_in_legend = 18;

/// Each starts at the point that it marks.
constexpr std::array<std::string_view, 5> markers = {"m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0",
                                                     "m-3.5-3.5h7v7h-7z", "m0-5l4.5 8h-9z",
                                                     "m0-5l5 5-5 5-5-5z", "m0 5l4.5-8h-9z"};

class Axis {
 public:
  Axis(const std::vector<double>& values, bool from_zero, double start, double end)
      : start_(start), end_(end) {
    const auto [low, high] =
        values.empty() ? std::ranges::minmax_result<double>{0, 1} : std::ranges::minmax(values);
    is_log_ = low > 0 && high > 30 * low && (from_zero || low >= 1);
    low_ = scaled(from_zero && !is_log_ ? std::min(low, 0.0) : low);
    high_ = scaled(high);
    if (high_ == low_) high_ = low_ + std::max(1.0, std::abs(low_) / 10);
    const double rough = (high_ - low_) / 7;
    step_ = std::pow(10, std::floor(std::log10(rough)));
    step_ *= rough > 5 * step_ ? 10 : rough > 2 * step_ ? 5 : rough > step_ ? 2 : 1;
    if (is_log_ ||
        std::ranges::all_of(values, [](double value) { return value == std::floor(value); }))
      step_ = std::max(step_, 1.0);
    low_ = std::floor((low_ / step_) + 1e-9) * step_;
    high_ = std::ceil((high_ / step_) - 1e-9) * step_;
  }

  bool is_log() const { return is_log_; }

  double position(double value) const {
    const double share = is_log_ && value <= 0 ? 0 : (scaled(value) - low_) / (high_ - low_);
    return start_ + (std::clamp(share, 0.0, 1.0) * (end_ - start_));
  }

  std::vector<double> ticks() const {
    std::vector<double> values;
    for (int i = 0; i < 20 && low_ + (i * step_) < high_ + (step_ / 2); ++i)
      values.push_back(is_log_ ? std::pow(10, low_ + (i * step_)) : low_ + (i * step_));
    return values;
  }

 private:
  double scaled(double value) const { return is_log_ ? std::log10(value) : value; }

  double start_;
  double end_;
  bool is_log_ = false;
  double low_ = 0;
  double high_ = 1;
  double step_ = 1;
};

std::vector<double> all_values(const Plot& plot, double Point::* coordinate) {
  auto values = mapped(plot.bound, coordinate);
  for (const Series& series : plot.series) {
    for (const Point& point : series.line) values.push_back(point.*coordinate);
    for (const Mark& mark : series.marks) values.push_back(mark.at.*coordinate);
  }
  return values;
}

std::string colour_of(std::size_t series) { return fmt::format("s{}", series % colours); }

void draw_marker(Canvas& canvas, Point at, std::size_t series, const std::string& tip) {
  canvas.path("M" + to_string(at) + std::string(markers[series % markers.size()]),
              "marker " + colour_of(series), tip);
}

void draw_plot(Canvas& canvas, const Plot& plot, const Box& area) {
  const Axis x(all_values(plot, &Point::x), false, area.x + 12, area.right() - 12);
  const Axis y(all_values(plot, &Point::y), true, area.bottom() - 8, area.y + 10);
  const auto placed = [&](Point point) { return Point{x.position(point.x), y.position(point.y)}; };
  const auto through = [&](const std::vector<Point>& points) {
    std::string steps;
    for (const Point& point : points)
      steps += (steps.empty() ? "M" : "L") + to_string(placed(point));
    return steps;
  };
  for (const double tick : y.ticks()) {
    canvas.line({area.x, y.position(tick)}, {area.right(), y.position(tick)}, "grid");
    const std::string label = plot.levels.empty() ? fmt::format("{:.4g}", tick)
                                                  : plot.levels.at(static_cast<std::size_t>(tick));
    canvas.text({area.x - 6, y.position(tick)}, label, "end faint");
  }
  double labelled_until = 0;
  for (const double tick : x.ticks()) {
    canvas.line({x.position(tick), area.bottom()}, {x.position(tick), area.bottom() + 4}, "axis");
    // Sizes may be large and close together, so they keep their digits where there is room.
    const std::string label = fmt::format("{:.14g}", tick);
    if (x.position(tick) - (width_of(label) / 2) < labelled_until) continue;
    labelled_until = x.position(tick) + (width_of(label) / 2);
    canvas.text({x.position(tick), area.bottom() + 14}, label, "middle faint");
  }
  canvas.line({area.x, area.bottom()}, {area.right(), area.bottom()}, "axis");
  const auto noted = [](const std::string& label, const Axis& axis) {
    return label + (axis.is_log() ? " (logarithmic)" : "");
  };
  canvas.text({area.middle().x, area.bottom() + 34}, noted(plot.x_label, x), "middle");
  canvas.text({area.x, area.y - 12}, noted(plot.y_label, y), "strong");
  canvas.path(through(plot.bound) + (plot.bound.size() == 1 ? "m-24 0h48" : ""), "bound");

  for (std::size_t i = 0; i < plot.series.size(); ++i) {
    canvas.path(through(plot.series[i].line), "curve " + colour_of(i));
    for (const Mark& mark : plot.series[i].marks) {
      if (mark.margin > 0)
        canvas.path(
            through({{mark.at.x, mark.at.y - mark.margin}, {mark.at.x, mark.at.y + mark.margin}}),
            "curve " + colour_of(i));
      if (mark.is_ringed)
        canvas.path("M" + to_string(placed(mark.at)) + "m-9 0a9 9 0 1 0 18 0a9 9 0 1 0-18 0",
                    "ring");
      draw_marker(canvas, placed(mark.at), i, mark.tip);
    }
  }
}

void draw_legend(Canvas& canvas, const Plot& plot, Point at) {
  if (!plot.bound.empty()) {
    canvas.line(at, {at.x + 24, at.y}, "bound");
    canvas.text({at.x + 30, at.y}, "the bound");
    at.y += 18;
  }
  for (std::size_t i = 0; i < plot.series.size(); ++i, at.y += 18) {
    if (i == most_in_legend)
      return canvas.text(at, fmt::format("and {} more", plot.series.size() - i), "faint");
    if (plot.series[i].name.empty()) continue;
    canvas.line(at, {at.x + 24, at.y}, "curve " + colour_of(i));
    draw_marker(canvas, {at.x + 12, at.y}, i, "");
    canvas.text({at.x + 30, at.y}, text::shortened(plot.series[i].name, 40));
  }
}

}  // namespace

Json chart(const std::string& title, const std::vector<Plot>& plots) {
  Canvas canvas(title);
  Box area = {70, 32, plots.size() == 1 ? 520.0 : 320.0, 320};
  for (const Plot& plot : plots) {
    draw_plot(canvas, plot, area);
    area.x += area.width + 56;
  }
  draw_legend(canvas, plots[0], {area.x - 36, area.y + 8});
  return canvas.figure();
}

Json bar_chart(const std::string& title, const std::vector<Bar>& bars, double full) {
  constexpr double width = 400;
  constexpr std::size_t longest_label = 40;
  Canvas canvas(title);
  double left = 0;
  for (const Bar& bar : bars)
    left = std::max(left, 18 + width_of(text::shortened(bar.label, longest_label)));
  canvas.text({10, 16}, title, "strong");
  double y = 34;
  for (const Bar& bar : bars) {
    canvas.text({left - 8, y + 9}, text::shortened(bar.label, longest_label), "end");
    canvas.box({left, y, width, 18}, "track");
    canvas.box({left, y, full > 0 ? width * std::clamp(bar.value / full, 0.0, 1.0) : 0, 18},
               "marker s0");
    canvas.text({left + width + 8, y + 9}, bar.note, "faint");
    y += 26;
  }
  return canvas.figure();
}

}  // namespace hashproof::interface
