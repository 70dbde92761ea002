#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "../canvas.hpp"

namespace hashproof::interface {

/// A plot has no more series than there are colours to tell them by.
inline constexpr std::size_t most_series = 7;

struct Mark {
  Point at;
  std::string tip;
  /// Half the height of its error bar.
  double margin = 0;
  bool is_singled_out = false;
  /// Whether a page can jump to it.
  bool is_witness = false;
};

struct Series {
  std::string name;
  std::vector<Point> line = {};
  std::vector<Mark> marks = {};
};

struct Plot {
  std::string x_label;
  std::string y_label;
  std::vector<Series> series = {};
  /// A dashed line that is labelled as the bound.
  std::vector<Point> bound = {};
  /// If there are any, y takes only the values 0, 1, ... with these names.
  std::vector<std::string> levels = {};
  /// What the legend calls the marks that are singled out.
  std::string singled_out = {};
  /// The x that was asked for, which gets a line.
  std::optional<double> asked = std::nullopt;
  /// A line below the heading.
  std::string note = {};
};

/// Plots side by side, with the legend of the first. More than two are small, and those of like
/// height share their axes. Series differ in marker as well as colour, and a mark has its value
/// beside it where there is room. Values that span more than a factor of 30 get a logarithmic
/// scale.
Json chart(const std::string& title, const std::vector<Plot>& plots);

/// Three digits.
std::string rounded(double value);

struct Bar {
  std::string label;
  double value;
  /// Written after the bar.
  std::string note;
};

/// A bar of the value `full` fills the width.
Json bar_chart(const std::string& title, const std::vector<Bar>& bars, double full);

}  // namespace hashproof::interface
