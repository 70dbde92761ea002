#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "../../../families/numbers/decimal.hpp"
#include "../../../families/text/wording.hpp"
#include "chart.hpp"
#include "pages.hpp"

namespace hashproof::interface {
namespace {

double fraction_in(const Json& json) {
  const std::string& text = json.text();
  const std::size_t slash = text.find('/');
  return to_double(
      Rational(*Integer::parse(text.substr(0, slash)),
               slash == std::string::npos ? 1 : *Integer::parse(text.substr(slash + 1))));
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

/// Nothing if one size has several bounds.
std::vector<Point> bound_line(const Json::Array& rows, const std::string& size) {
  std::map<double, double> bounds;
  for (const Json& row : rows) {
    if (row["bound"].is_null()) continue;
    const double bound = fraction_in(row["bound"]);
    if (bounds.try_emplace(fraction_in(row["where"][size]), bound).first->second != bound)
      return {};
  }
  std::vector<Point> line;
  for (const auto& [x, y] : bounds) line.push_back({x, y});
  return line;
}

std::string sweep_caption(std::size_t left_out, std::size_t sampled) {
  std::string caption =
      "Each point is one instance, and a ring marks those that are refuted. Point at one for its "
      "value. The lines only join the points.";
  if (sampled > 0) {
    caption += fmt::format(" Sampling gave {}, where the least c may be far larger.",
                           text::counted(sampled, "point"));
  }
  if (left_out > 0)
    caption += fmt::format(" It leaves out {} with no value.", text::counted(left_out, "instance"));
  return caption;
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
  Plot plot = {size, is_perfect ? "perfect" : "least c", {}, bound_line(rows, size)};
  if (is_perfect) plot.levels = {"no", "yes"};
  std::map<std::string, std::size_t> known;
  std::size_t drawn = 0;
  std::size_t sampled = 0;
  for (const Json& row : rows) {
    const std::string verdict = row["verdict"].text();
    const bool is_exact = !row["c"].is_null();
    const Json& c = row[is_exact ? "c" : "c_at_least"];
    if (is_perfect ? verdict != "holds" && verdict != "refuted" : c.is_null()) continue;
    ++drawn;
    sampled += static_cast<std::size_t>(!is_perfect && !is_exact);
    const auto [entry, is_new] = known.try_emplace(instance_text(row["where"], size), known.size());
    if (is_new) plot.series.push_back({entry->first});
    const Point point = {fraction_in(row["where"][size]),
                         is_perfect ? (verdict == "holds" ? 1 : 0) : fraction_in(c)};
    const std::string constant =
        is_perfect ? "" : fmt::format(", c {} {}", is_exact ? "=" : ">=", c.text());
    plot.series[entry->second].line.push_back(point);
    plot.series[entry->second].marks.push_back(
        {point, fmt::format("{}: {}{}", instance_text(row["where"]), verdict, constant), 0,
         verdict == "refuted"});
  }
  // A constant that only follows from the size would give each point a series of its own.
  if (plot.series.size() > 1 && std::ranges::all_of(plot.series, [](const Series& series) {
        return series.line.size() == 1;
      })) {
    Series all;
    for (const Series& series : plot.series) {
      all.line.push_back(series.line[0]);
      all.marks.push_back(series.marks[0]);
    }
    plot.series = {all};
  }
  for (Series& series : plot.series) std::ranges::stable_sort(series.line, {}, &Point::x);
  if (sampled > 0) plot.y_label += ", or a lower bound on it";
  return {chart(plot.y_label + " against " + size, {plot}),
          sweep_caption(rows.size() - drawn, sampled)};
}

}  // namespace hashproof::interface
