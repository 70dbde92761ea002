#pragma once

#include <string>
#include <vector>

#include "../canvas.hpp"

namespace hashproof::interface {

struct Mark {
  Point at;
  std::string tip;
  /// Half the height of its error bar.
  double margin = 0;
  bool is_ringed = false;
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
};

/// Plots side by side, with the legend of the first. Series differ in marker as well as colour.
/// Values that span more than a factor of 30 get a logarithmic scale.
Json chart(const std::string& title, const std::vector<Plot>& plots);

struct Bar {
  std::string label;
  double value;
  /// Written after the bar.
  std::string note;
};

/// A bar of the value `full` fills the width.
Json bar_chart(const std::string& title, const std::vector<Bar>& bars, double full);

}  // namespace hashproof::interface
