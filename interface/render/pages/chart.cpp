#include "chart.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

#include "../../../families/lists.hpp"
#include "../../../families/text/unicode.hpp"

namespace hashproof::interface {
namespace {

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
    // Sizes at even steps would crowd at the end of a logarithmic scale.
    const std::vector<double> distinct = sorted_distinct(values);
    is_log_ = low > 0 && high > 30 * low &&
              (from_zero || (low >= 1 && distinct[(distinct.size() - 1) / 2] < high / 4));
    low_ = scaled(from_zero && !is_log_ ? std::min(low, 0.0) : low);
    high_ = scaled(high);
    if (high_ == low_) high_ = low_ + std::max(1.0, std::abs(low_) / 10);
    const double rough = (high_ - low_) / std::clamp(std::abs(end - start) / 30, 4.0, 7.0);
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

std::vector<double> all_values(std::span<const Plot> plots, double Point::* coordinate) {
  std::vector<double> values;
  for (const Plot& plot : plots) {
    for (const Point& point : plot.bound) values.push_back(point.*coordinate);
    for (const Series& series : plot.series) {
      for (const Point& point : series.line) values.push_back(point.*coordinate);
      for (const Mark& mark : series.marks) values.push_back(mark.at.*coordinate);
    }
  }
  return values;
}

std::string colour_of(std::size_t series) { return fmt::format("s{}", series); }

bool overlap(const Box& a, const Box& b) {
  return a.x < b.right() && b.x < a.right() && a.y < b.bottom() && b.y < a.bottom();
}

class PlotFigure {
 public:
  /// The axes hold all of `scaled_with`.
  PlotFigure(Canvas& canvas, const Plot& plot, std::span<const Plot> scaled_with, bool is_small)
      : canvas_(&canvas),
        plot_(&plot),
        is_small_(is_small),
        sizes_(sizes_of(plot)),
        area_(is_small_
                  ? Box{48, 52, 190, 130}
                  : Box{64, 34, std::clamp(26 * static_cast<double>(sizes_.size()), 270.0, 780.0),
                        300}),
        x_(all_values(scaled_with, &Point::x), false, area_.x + 12, area_.right() - 12),
        y_(all_values(scaled_with, &Point::y), true, area_.bottom() - 8, area_.y + 10) {
    for (const Series& series : plot.series) {
      for (const Mark& mark : series.marks) {
        const Point at = placed(mark.at);
        const double radius = mark.is_singled_out ? 10 : 4;
        taken_.push_back({at.x - radius, at.y - radius, 2 * radius, 2 * radius});
      }
    }
    const auto are_close = [&](double a, double b) { return x_.position(b) - x_.position(a) < 18; };
    is_crowded_ =
        taken_.size() > 40 ||
        (sizes_.size() > 12 && std::ranges::adjacent_find(sizes_, are_close) != sizes_.end());
  }

  void draw() {
    draw_axes();
    canvas_->path(through(plot_->bound) + (plot_->bound.size() == 1 ? "m-24 0h48" : ""), "bound");
    if (plot_->asked) {
      const double x = x_.position(*plot_->asked);
      canvas_->line({x, area_.y}, {x, area_.bottom()}, "asked");
    }
    for (std::size_t i = 0; i < plot_->series.size(); ++i)
      canvas_->path(through(plot_->series[i].line), "curve " + colour_of(i));
    for (std::size_t i = 0; i < plot_->series.size(); ++i) {
      for (const Mark& mark : plot_->series[i].marks) {
        if (mark.margin > 0)
          canvas_->path(
              through({{mark.at.x, mark.at.y - mark.margin}, {mark.at.x, mark.at.y + mark.margin}}),
              "curve " + colour_of(i));
        draw_marker(placed(mark.at), i, mark);
      }
    }
    if (is_small_ || is_crowded_ || !plot_->levels.empty()) return;
    // Those that are singled out have the first claim to the room.
    for (const bool is_singled_out : {true, false}) {
      for (const Series& series : plot_->series) {
        for (const Mark& mark : series.marks) {
          if (mark.is_singled_out == is_singled_out) draw_value(mark);
        }
      }
    }
  }

  void draw_legend() {
    Point at = {14, is_small_ ? 30 : area_.y + 8};
    // Among small plots it is as wide as they are, so that they stand in columns.
    if (is_small_) canvas_->line({10, 12}, {area_.right(), 12}, "grid");
    const auto name = [&](const std::string& words) {
      canvas_->text({at.x + 30, at.y}, words);
      at.y += 20;
    };
    for (std::size_t i = 0; i < plot_->series.size(); ++i) {
      if (plot_->series[i].name.empty()) continue;
      canvas_->line(at, {at.x + 24, at.y}, "curve " + colour_of(i));
      draw_marker({at.x + 12, at.y}, i, {});
      name(text::shortened(plot_->series[i].name, 40));
    }
    if (!plot_->bound.empty()) {
      canvas_->line(at, {at.x + 24, at.y}, "bound");
      name("the bound");
    }
    if (plot_->asked) {
      canvas_->line({at.x + 12, at.y - 8}, {at.x + 12, at.y + 8}, "asked");
      name(fmt::format("the {} asked for", plot_->x_label));
    }
    if (!plot_->singled_out.empty()) {
      draw_marker({at.x + 12, at.y}, most_series - 1,
                  {.at = {}, .tip = "", .is_singled_out = true});
      name(plot_->singled_out);
    }
  }

 private:
  static std::vector<double> sizes_of(const Plot& plot) {
    std::vector<double> sizes;
    for (const Series& series : plot.series) {
      for (const Mark& mark : series.marks) sizes.push_back(mark.at.x);
    }
    return sorted_distinct(sizes);
  }

  Point placed(Point point) const { return {x_.position(point.x), y_.position(point.y)}; }

  std::string through(const std::vector<Point>& points) const {
    std::string steps;
    for (const Point& point : points)
      steps.append(steps.empty() ? "M" : "L").append(to_string(placed(point)));
    return steps;
  }

  void draw_axes() {
    for (const double tick : y_.ticks()) {
      const double y = y_.position(tick);
      canvas_->line({area_.x, y}, {area_.right(), y}, "grid");
      canvas_->text({area_.x - 6, y},
                    plot_->levels.empty() ? fmt::format("{:.4g}", tick)
                                          : plot_->levels.at(static_cast<std::size_t>(tick)),
                    "end faint");
    }
    double labelled_until = 0;
    for (const double tick : x_.ticks()) {
      const double x = x_.position(tick);
      canvas_->line({x, area_.bottom()}, {x, area_.bottom() + 4}, "axis");
      // Sizes may be large and close together, so they keep their digits where there is room.
      const std::string label = fmt::format("{:.14g}", tick);
      if (x - (width_of(label) / 2) < labelled_until) continue;
      labelled_until = x + (width_of(label) / 2);
      canvas_->text({x, area_.bottom() + 14}, label, "middle faint");
    }
    canvas_->line({area_.x, area_.bottom()}, {area_.right(), area_.bottom()}, "axis");
    const auto noted = [](const std::string& label, const Axis& axis) {
      return label + (axis.is_log() ? " (log scale)" : "");
    };
    canvas_->text({area_.middle().x, area_.bottom() + 32}, noted(plot_->x_label, x_), "middle");
    canvas_->text({10, 18}, noted(plot_->y_label, y_), "strong");
    canvas_->text({10, 36}, plot_->note);
  }

  /// Where rings and markers would run together, crosses and dots stand for them.
  void draw_marker(Point at, std::size_t series, const Mark& mark) {
    std::string style = "marker ";
    std::string_view shape = markers[series % markers.size()];
    if (is_crowded_) {
      style = mark.is_singled_out ? "curve " : style;
      shape = mark.is_singled_out ? "m-3-3l6 6m0-6l-6 6" : "m-2 0a2 2 0 1 0 4 0a2 2 0 1 0-4 0";
    } else if (mark.is_singled_out) {
      canvas_->ring(at, is_small_ ? 7 : 9);
    }
    canvas_->path("M" + to_string(at) + std::string(shape),
                  style + colour_of(series) + (mark.is_witness ? " witness" : ""), mark.tip);
  }

  void draw_value(const Mark& mark) {
    const std::string label = rounded(mark.at.y);
    const Point at = placed(mark.at);
    const double gap = mark.is_singled_out ? 18 : 13;
    for (const double y : {at.y - gap, at.y + gap}) {
      const Box box = {at.x - (width_of(label) / 2), y - 6, width_of(label), 12};
      if (box.bottom() > area_.bottom() || box.x < area_.x - 4 ||
          std::ranges::any_of(taken_, [&](const Box& other) { return overlap(box, other); }))
        continue;
      taken_.push_back(box);
      canvas_->text({at.x, y}, label, mark.is_singled_out ? "value middle strong" : "value middle");
      return;
    }
  }

  Canvas* canvas_;
  const Plot* plot_;
  bool is_small_;
  /// Each x that has a mark, ascending.
  std::vector<double> sizes_;
  Box area_;
  Axis x_;
  Axis y_;
  /// By marks and their values.
  std::vector<Box> taken_;
  bool is_crowded_ = false;
};

/// The plots that are on the same side as this one of three times the lowest peak. One scale for
/// all would flatten the low ones.
std::vector<Plot> of_like_height(const Plot& plot, const std::vector<Plot>& plots) {
  const auto peak = [](const Plot& each) {
    const std::vector<double> values = all_values({&each, 1}, &Point::y);
    return values.empty() ? 0 : std::ranges::max(values);
  };
  const double divide = 3 * std::ranges::min(mapped(plots, peak));
  std::vector<Plot> like;
  for (const Plot& other : plots) {
    if ((peak(other) > divide) == (peak(plot) > divide)) like.push_back(other);
  }
  return like;
}

}  // namespace

std::string rounded(double value) { return fmt::format("{:.3g}", value); }

Json chart(const std::string& title, const std::vector<Plot>& plots) {
  Canvas canvas(title);
  const bool are_small = plots.size() > 2;
  const auto figure_of = [&](const Plot& plot) {
    return PlotFigure(canvas, plot, are_small ? of_like_height(plot, plots) : std::vector{plot},
                      are_small);
  };
  // After many plots, a legend would be far from the first.
  if (are_small) figure_of(plots[0]).draw_legend();
  for (const Plot& plot : plots) {
    canvas.next_panel();
    figure_of(plot).draw();
  }
  canvas.next_panel();
  if (!are_small) figure_of(plots[0]).draw_legend();
  return canvas.figure();
}

Json bar_chart(const std::string& title, const std::vector<Bar>& bars, double full) {
  constexpr double width = 330;
  Canvas canvas(title);
  canvas.text({2, 16}, title, "strong");
  double y = 40;
  for (const Bar& bar : bars) {
    const bool shares_line = width_of(bar.label) + width_of(bar.note) < width;
    canvas.text({2, y}, bar.label);
    y += shares_line ? 0 : 16;
    canvas.text({shares_line ? 2 + width : 2, y}, bar.note, shares_line ? "end faint" : "faint");
    canvas.box({2, y + 9, width, 12}, "track");
    canvas.box({2, y + 9, full > 0 ? width * std::clamp(bar.value / full, 0.0, 1.0) : 0, 12},
               "marker s0");
    y += 36;
  }
  return canvas.figure();
}

}  // namespace hashproof::interface
