#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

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

/// Collects the shapes of a figure for figure.svg and figure.html, and grows to hold them. A style
/// is a list of classes from figure.css. A page shows a shape's tip when one points at it, taps it
/// or moves to it by keyboard, and can jump to the first that has the style "witness".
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
  /// A path whose lines are so thick.
  void stripes(const std::string& steps, std::string_view style, double thickness);
  void ring(Point middle, double radius, std::string_view style = "ring");
  void line(Point from, Point to, std::string_view style);
  /// It leaves and arrives level, and on the way swings `bulge` to the right, or left if negative.
  void arrow(Point from, Point to, double bulge, std::string_view style);

  /// On a page, the last path leads to the element with this id.
  void link_to(const std::string& id);

  /// Later shapes go to a part with its own origin. Parts stand side by side as far as there is
  /// room, so a narrow screen need not shrink them.
  void next_panel();
  /// The shapes since the last call are one frame of a sequence that a page steps through. A shape
  /// that several frames have is stored once. Requires: there is one panel.
  void end_frame(const std::string& note);

  Json figure() const;

 private:
  struct Shape {
    /// A path has steps, and a text has a place and words.
    std::string steps = {};
    std::string x = {};
    std::string y = {};
    std::string words = {};
    std::string style = {};
    std::string tip = {};
    std::string thickness = {};
    std::string link = {};
    /// The first and last frame of each run of frames that has it.
    std::vector<std::pair<std::size_t, std::size_t>> runs = {};
  };
  struct Panel {
    std::vector<Shape> shapes;
    Point corner;
  };

  void reach(Point point);
  Json values_of(const Shape& shape) const;
  Json values_of(const Panel& panel, Point origin) const;

  std::string title_;
  std::vector<Panel> panels_ = std::vector<Panel>(1);
  /// The shapes of all frames that have ended, and where each is among them.
  Panel sequence_{};
  std::unordered_map<std::string, std::size_t> known_;
  Json::Array frames_;
};

/// An estimate, which is close for the style "code" and a little wide for others.
double width_of(std::string_view text);

/// "12.5 40", as in the steps of a path.
std::string to_string(Point point);

}  // namespace hashproof::interface
