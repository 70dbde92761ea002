#pragma once

#include <string>
#include <string_view>

#include "../../proofs/verify/json.hpp"

namespace hashproof::interface {

struct Point {
  double x;
  double y;
};

struct Box {
  double x;
  double y;
  double width;
  double height;

  double right() const { return x + width; }
  double bottom() const { return y + height; }
  Point middle() const { return {x + (width / 2), y + (height / 2)}; }
};

/// Collects the shapes of a figure for figure.svg, and grows to hold them. A style is a list of
/// classes from figure.css, and a tip shows when one points at the shape.
class Canvas {
 public:
  /// The title is for screen readers.
  explicit Canvas(std::string title) : title_(std::move(title)) {}

  void box(const Box& box, std::string_view style, const std::string& tip = "");
  /// A box with its text in the middle.
  void cell(const Box& box, const std::string& text, std::string_view style,
            const std::string& tip = "");
  /// `at` is on the text's middle line: at its start, or as the styles "middle" and "end" say.
  void text(Point at, const std::string& text, std::string_view style = "");
  /// Requires: other shapes reach as far as the path does.
  void path(const std::string& steps, std::string_view style, const std::string& tip = "");
  void line(Point from, Point to, std::string_view style);
  /// It leaves and arrives level, and on the way swings `bulge` to the right, or left if negative.
  void arrow(Point from, Point to, double bulge, std::string_view style);

  Json figure() const;

 private:
  void reach(Point point);

  std::string title_;
  Json::Array shapes_;
  Point corner_ = {0, 0};
};

/// An estimate, which is close for the style "code" and a little wide for others.
double width_of(std::string_view text);

/// "12.5 40", as in the steps of a path.
std::string to_string(Point point);

}  // namespace hashproof::interface
