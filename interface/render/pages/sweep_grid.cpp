#include "sweep_grid.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "../../../families/lists.hpp"
#include "../canvas.hpp"
#include "chart.hpp"

namespace hashproof::interface {
namespace {

std::string grid_label(const SweptPoint& point) {
  if (!point.c) {
    const std::map<std::string, std::string> signs = {
        {"holds", "✓"}, {"refuted", "✗"}, {"skipped", "-"}};
    return signs.contains(point.verdict) ? signs.at(point.verdict) : "?";
  }
  const double c = *point.c;
  std::string digits = c < 1 ? fmt::format("{:.2g}", c) : rounded(c);
  if (digits.starts_with("0.")) digits.erase(0, 1);
  return (point.is_sampled ? "≥" : "") + digits;
}

/// The verdict picks blue or orange, and the constant only the shade. Nothing if there is no
/// verdict.
std::optional<int> grid_shade(const SweptPoint& point, double highest) {
  if (point.verdict != "holds" && point.verdict != "refuted") return std::nullopt;
  const bool holds = point.verdict == "holds";
  if (!point.c || !point.bound) return holds ? 2 : 6;
  const double share =
      holds ? *point.c / *point.bound : std::log1p(*point.c - *point.bound) / std::log1p(highest);
  const double within = std::isfinite(share) ? std::clamp(share, 0.0, 0.99) : 0;
  return holds ? static_cast<int>(5 * within) : 5 + static_cast<int>(4 * within);
}

void draw_grid_legend(Canvas& canvas, const std::vector<SweptPoint>& points) {
  double y = 34;
  const auto explain = [&](const std::string& style, const std::string& meaning) {
    canvas.box({14, y, 20, 20}, style);
    canvas.text({42, y + 10}, meaning);
    y += 24;
  };
  const auto has = [&](std::string_view verdict) {
    return std::ranges::count(points, verdict, &SweptPoint::verdict) > 0;
  };
  if (has("holds")) explain("heat h2", "holds");
  if (has("refuted")) explain("heat h6", "refuted");
  if (has("unrefuted") || has("undecided")) explain("gone", "no verdict");
  if (has("skipped")) explain("cell", "skipped");
}

}  // namespace

Json sweep_grid(const std::string& title, const std::string& size_name,
                const std::vector<SweptPoint>& points) {
  constexpr double height = 22;
  const std::vector<Rational> sizes = sorted_distinct(mapped(points, &SweptPoint::size));
  std::map<std::vector<Rational>, std::map<Rational, const SweptPoint*>> rows;
  double left = 0;
  double width = height;
  double highest_excess = 0;
  for (const SweptPoint& point : points) {
    rows[point.others][point.size] = &point;
    left = std::max(left, std::ceil(width_of(point.others_text)) + 12);
    width = std::max({width, std::ceil(width_of(grid_label(point))) + 3,
                      std::ceil(width_of(point.size.to_string())) + 6});
    if (point.c && point.bound) highest_excess = std::max(highest_excess, *point.c - *point.bound);
  }
  const auto x_of = [&](const Rational& size) {
    return left +
           (width * static_cast<double>(std::ranges::lower_bound(sizes, size) - sizes.begin()));
  };

  Canvas canvas(title);
  canvas.text({10, 16}, title, "strong");
  const auto head_columns = [&](double y) {
    canvas.text({left - 6, y}, size_name + " =", "end faint");
    for (const Rational& size : sizes)
      canvas.text({x_of(size) + (width / 2), y}, size.to_string(), "middle faint");
  };
  head_columns(40);
  double y = 50;
  for (const auto& [others, row] : rows) {
    canvas.text({left - 6, y + (height / 2)}, row.begin()->second->others_text, "end faint");
    for (const auto& [size, point] : row) {
      const Box box = {x_of(size), y, width - 1, height - 1};
      const std::optional<int> shade = grid_shade(*point, highest_excess);
      const char* plain = point->verdict == "skipped" ? "cell" : "gone";
      canvas.box(box,
                 shade
                     ? fmt::format("heat h{}{}", *shade, point->is_first_refuted ? " witness" : "")
                     : plain,
                 point->tip);
      canvas.text(box.middle(), grid_label(*point), shade > 5 ? "middle light" : "middle");
    }
    y += height;
  }
  head_columns(y + 10);
  canvas.next_panel();
  draw_grid_legend(canvas, points);
  return canvas.figure();
}

}  // namespace hashproof::interface
