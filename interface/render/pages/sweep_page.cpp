#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <optional>

#include "../../../families/numbers/decimal.hpp"
#include "../../../families/text/wording.hpp"
#include "chart.hpp"
#include "pages.hpp"
#include "sweep_grid.hpp"

namespace hashproof::interface {
namespace {

Rational fraction_in(const Json& json) {
  const std::string& text = json.text();
  const std::size_t slash = text.find('/');
  return {*Integer::parse(text.substr(0, slash)),
          slash == std::string::npos ? 1 : *Integer::parse(text.substr(slash + 1))};
}

std::optional<double> number_in(const Json& json) {
  if (json.is_null()) return std::nullopt;
  return to_double(fraction_in(json));
}

/// The first constant that varies stands for the size.
std::string size_name(const Json::Array& rows) {
  const Json::Object& first = rows[0]["where"].fields();
  for (const auto& [name, value] : first) {
    for (const Json& row : rows) {
      if (row["where"][name].text() != value.text()) return name;
    }
  }
  return first[0].first;
}

/// Of a row of the report, or of a skipped instance.
SweptPoint point_of(const Json& row, const std::string& size, const Json& first_refuted) {
  const Json& where = row["where"];
  std::vector<Rational> others;
  for (const auto& [name, value] : where.fields()) {
    if (name != size) others.push_back(fraction_in(value));
  }
  const std::string verdict = row["verdict"].is_null() ? "skipped" : row["verdict"].text();
  const bool is_sampled = row["c"].is_null() && !row["c_at_least"].is_null();
  const Json& c = row[is_sampled ? "c_at_least" : "c"];
  const std::string constant =
      c.is_null() ? "" : fmt::format(", c {} {}", is_sampled ? ">=" : "=", c.text());
  return {.size = fraction_in(where[size]),
          .others = others,
          .others_text = instance_text(where, size),
          .verdict = verdict,
          .c = number_in(c),
          .is_sampled = is_sampled,
          .bound = number_in(row["bound"]),
          .tip = fmt::format("{}: {}{}", instance_text(where), verdict, constant),
          .is_first_refuted = instance_text(where) == instance_text(first_refuted["where"])};
}

/// Nothing if one size has several bounds.
std::vector<Point> bound_line(const std::vector<SweptPoint>& points) {
  std::map<double, double> bounds;
  for (const SweptPoint& point : points) {
    if (point.bound &&
        bounds.try_emplace(to_double(point.size), *point.bound).first->second != *point.bound)
      return {};
  }
  std::vector<Point> line;
  for (const auto& [x, y] : bounds) line.push_back({x, y});
  return line;
}

/// A series for each value of the other constants, with the points that have a value.
std::vector<Series> lines_of(const std::vector<SweptPoint>& points, bool is_perfect) {
  // A constant that only follows from the size would give each point a series of its own.
  const auto distinct = [&](auto field) { return sorted_distinct(mapped(points, field)).size(); };
  const bool is_one_line = distinct(&SweptPoint::size) == points.size() &&
                           (distinct(&SweptPoint::others) > most_series ||
                            distinct(&SweptPoint::others) == points.size());
  std::map<std::string, std::size_t> known;
  std::vector<Series> all;
  for (const SweptPoint& point : points) {
    const bool is_refuted = point.verdict == "refuted";
    if (is_perfect ? point.verdict != "holds" && !is_refuted : !point.c) continue;
    const auto [entry, is_new] =
        known.try_emplace(is_one_line ? "" : point.others_text, all.size());
    if (is_new) all.push_back({entry->first});
    const Point at = {to_double(point.size), point.c.value_or(is_refuted ? 0 : 1)};
    all[entry->second].line.push_back(at);
    all[entry->second].marks.push_back({at, point.tip, 0, is_refuted, point.is_first_refuted});
  }
  for (Series& series : all) std::ranges::stable_sort(series.line, {}, &Point::x);
  return all;
}

}  // namespace

std::string instance_text(const Json& where, const std::string& left_out) {
  std::vector<std::string> parts;
  for (const auto& [name, value] : where.fields()) {
    if (name != left_out) parts.push_back(name + " = " + value.text());
  }
  return text::joined(parts);
}

Page sweep_page(const Json& report) {
  const Json::Array& rows = report["rows"].items();
  if (rows.empty()) return {};
  const std::string size = size_name(rows);
  const bool is_perfect = report["property"].text() == "perfect";
  const auto read = [&](const Json& row) { return point_of(row, size, report["first_refuted"]); };
  std::vector<SweptPoint> points = mapped(rows, read);
  Plot plot = {size, is_perfect ? "perfect" : "least c", lines_of(points, is_perfect),
               bound_line(points)};
  if (is_perfect) plot.levels = {"no", "yes"};
  if (!report["first_refuted"].is_null()) plot.singled_out = "refuted";
  std::string remarks;
  if (const auto sampled = std::ranges::count(points, true, &SweptPoint::is_sampled); sampled > 0) {
    plot.y_label += ", or a lower bound on it";
    remarks = fmt::format(" Sampling gave {}, where the least c may be far larger.",
                          text::counted(sampled, "point"));
  }

  std::size_t drawn = 0;
  for (const Series& series : plot.series) drawn += series.marks.size();
  const std::size_t lines = plot.series.size();
  // Lines that have only two levels would hide each other.
  if (lines > most_series || (lines > 3 && drawn > 80) || (lines > 1 && is_perfect)) {
    for (const Json& skipped : report["skipped_instances"].items()) points.push_back(read(skipped));
    return {sweep_grid(plot.y_label, size, points),
            is_perfect ? "Each cell is one instance."
                       : "Each cell is one instance, with its least c rounded. A darker blue is "
                         "nearer to the bound, and a darker orange further above it." +
                             remarks};
  }
  if (drawn < rows.size()) {
    remarks += fmt::format(" It leaves out {} with no value.",
                           text::counted(rows.size() - drawn, "instance"));
  }
  return {chart(plot.y_label + " against " + size, {plot}),
          "Each point is one instance. The lines only join the points." + remarks};
}

}  // namespace hashproof::interface
