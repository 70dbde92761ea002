#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

#include "../../families/numbers/arithmetic.hpp"
#include "../../families/text/unicode.hpp"
#include "../../families/text/wording.hpp"
#include "../../properties/claimed_part.hpp"
#include "../../properties/enumerate/enumerate.hpp"
#include "../../properties/pair_map.hpp"
#include "../output/report_output.hpp"
#include "canvas.hpp"
#include "pages.hpp"

namespace hashproof::cli {
namespace {

// The styles h0 to h8 run from light to dark: blues within the bound, and oranges above it.
constexpr std::size_t shades_within = 5;
constexpr std::size_t shades_above = 4;
constexpr std::size_t longest_key = 14;

class HeatMap {
 public:
  HeatMap(const PairMap& map, const Event& event, const Integer& buckets)
      : map_(&map), is_strip_(event.keys == 1), factor_(approximate(event.factor(buckets))) {
    for (const PairMap::Cell& cell : map.cells) highest_ = std::max(highest_, cell.count);
    allowed_ = wrap64(std::min(map.breaking_count - 1, Integer(map.functions)));
    const auto across = static_cast<double>(map.keys.size());
    side_ = std::min(48.0, std::floor(520 / across));
    double left = 0;
    for (const Key& key : map.keys) left = std::max(left, width_of(label(key)));
    area_ = {left + 18, 40, side_ * across, is_strip_ ? 48 : side_ * across};
  }

  Json draw(const std::string& title, const std::string& bound_label) {
    Canvas canvas(title);
    canvas.text({area_.x, 14}, title, "strong");
    canvas.box(area_, "frame");
    std::array<std::string, shades_within + shades_above> steps;
    Json::Array cells;
    for (const PairMap::Cell& cell : map_->cells) {
      steps[shade_of(cell.count)] += square(cell.row, cell.column);
      if (cell.row != cell.column) steps[shade_of(cell.count)] += square(cell.column, cell.row);
      cells.emplace_back(Json::Array{Json::number(static_cast<std::int64_t>(cell.row)),
                                     Json::number(static_cast<std::int64_t>(cell.column)),
                                     text::shortened(cell.first.to_string(), 200),
                                     text::shortened(cell.second.to_string(), 200),
                                     Integer(cell.count)});
    }
    for (std::size_t shade = 0; shade < steps.size(); ++shade)
      canvas.path(steps[shade], fmt::format("heat h{}", shade));
    draw_keys(canvas);
    draw_witness(canvas);
    draw_scale(canvas, bound_label);
    std::vector<std::string> keys;
    for (const Key& key : map_->keys) keys.push_back(text::shortened(key.to_string(), 200));
    const Json data = Json::Object{{"x", Json::real(area_.x)},
                                   {"y", Json::real(area_.y)},
                                   {"side", Json::real(side_)},
                                   {"height", Json::real(area_.height)},
                                   {"strip", is_strip_},
                                   {"pooled", map_->keys_in_cell > 1},
                                   {"functions", Integer(map_->functions)},
                                   {"keys", keys},
                                   {"cells", cells}};
    return canvas.figure().add("pairs", data.to_line());
  }

 private:
  /// Long keys that matter are mostly near a power of two, and their first digits would hide that.
  static std::string label(const Key& key) {
    const auto* number = std::get_if<Integer>(&key.value);
    if (number != nullptr && *number > 999'999) {
      const std::size_t exponent = bit_length(*number + (*number >> 1)) - 1;
      const Integer rest = *number - power_of_two(exponent);
      if (abs(rest) < 1000)
        return fmt::format("2^{}{}{}", exponent, rest > 0 ? "+" : "",
                           rest == 0 ? "" : rest.to_string());
    }
    return text::shortened(key.to_string(), longest_key);
  }

  std::size_t shade_of(std::uint64_t count) const {
    if (count <= allowed_)
      return static_cast<std::size_t>((Uint128{count} * shades_within - 1) / allowed_);
    return shades_within + static_cast<std::size_t>((Uint128{count - allowed_} * shades_above - 1) /
                                                    (highest_ - allowed_));
  }

  Box box_of(std::size_t row, std::size_t column) const {
    return {area_.x + (side_ * static_cast<double>(column)),
            area_.y + (is_strip_ ? 0 : side_ * static_cast<double>(row)), side_,
            is_strip_ ? area_.height : side_};
  }

  std::string square(std::size_t row, std::size_t column) const {
    const Box box = box_of(row, column);
    return fmt::format("M{0}h{1:g}v{2:g}h-{1:g}z", to_string({box.x, box.y}), box.width,
                       box.height);
  }

  void draw_keys(Canvas& canvas) const {
    const auto every = [&](double room) {
      return std::bit_ceil(static_cast<std::size_t>(std::ceil(room / side_)));
    };
    const std::size_t rows_apart = every(map_->keys.size() > 48 ? 40 : 14);
    const std::size_t columns_apart = std::max(rows_apart, every(area_.x - 8));
    for (std::size_t i = 0; i < map_->keys.size(); ++i) {
      const Point middle = box_of(i, i).middle();
      if (i % rows_apart == 0 && !is_strip_)
        canvas.text({area_.x - 6, middle.y}, label(map_->keys[i]), "code end faint");
      if (i % columns_apart == 0)
        canvas.text({middle.x, area_.bottom() + 12}, label(map_->keys[i]), "code middle faint");
    }
  }

  void draw_witness(Canvas& canvas) const {
    const Point middle = box_of(map_->witness_row, map_->witness_column).middle();
    const std::string ring =
        fmt::format("M{0}m-{1:g} 0a{1:g} {1:g} 0 1 0 {2:g} 0a{1:g} {1:g} 0 1 0-{2:g} 0",
                    to_string(middle), std::max(8.0, side_ / 3), std::max(16.0, 2 * side_ / 3));
    canvas.path(ring, "halo");
    canvas.path(ring, "ring witness");
  }

  void draw_scale(Canvas& canvas, const std::string& bound_label) const {
    constexpr double step = 24;
    const double x = area_.right() + 28;
    const std::size_t shades = shades_within + (highest_ > allowed_ ? shades_above : 0);
    const double bottom = area_.y + 24 + (step * static_cast<double>(shades));
    const auto tick = [&](std::size_t shade, double count, const std::string& note) {
      const double y = bottom - (step * static_cast<double>(shade));
      const double probability = count / static_cast<double>(map_->functions);
      canvas.line({x - (note.empty() ? 0 : 6), y}, {x + 26, y}, note.empty() ? "axis" : "limit");
      canvas.text(
          {x + 30, y},
          fmt::format("{:.3g}{}", probability,
                      note.empty() ? fmt::format(", c = {:.3g}", probability * factor_) : note),
          note.empty() ? "faint" : "strong");
    };
    canvas.text({x, area_.y + 4}, "probability");
    for (std::size_t shade = 0; shade < shades; ++shade)
      canvas.box({x, bottom - (step * static_cast<double>(shade + 1)), 20, step},
                 fmt::format("heat h{}", shade));
    if (allowed_ > 0) tick(0, 0, "");
    tick(shades_within, static_cast<double>(allowed_), " " + bound_label);
    if (highest_ > allowed_) tick(shades, static_cast<double>(highest_), "");
    canvas.path("M" + to_string({x + 10, bottom + 26}) + "m-8 0a8 8 0 1 0 16 0a8 8 0 1 0-16 0",
                "ring");
    canvas.text({x + 30, bottom + 26}, "the worst found");
  }

  const PairMap* map_;
  bool is_strip_;
  double factor_;
  std::uint64_t highest_ = 0;
  std::uint64_t allowed_ = 0;
  double side_ = 1;
  Box area_{};
};

std::string title_of(const Event& event) {
  if (event.outcome == Outcome::Collision) return "How often two keys collide";
  if (event.keys == 1) return "How often a key goes to its likeliest bucket";
  if (event.keys > 2)
    return fmt::format("The likeliest buckets of {} keys, by the first two", event.keys);
  return event.outcome == Outcome::Buckets ? "How often two keys go to their likeliest buckets"
                                           : "How often two keys have their likeliest difference";
}

std::string caption_of(const PairMap& map) {
  std::string caption = "Blue is within the bound, orange to brown above it, and white is never.";
  if (map.keys_in_cell > 1)
    caption +=
        fmt::format(" Each row and column pools {} keys, and a cell shows the worst of them.",
                    map.keys_in_cell);
  if (!map.has_all_keys)
    caption += fmt::format(
        " There are too many keys to draw, so these are only {} around the witness, unevenly "
        "spaced.",
        map.keys.size());
  if (!map.has_all_functions) {
    caption += fmt::format(
        " The counts are from {} random functions and prove nothing; blue is what chance explains "
        "within the bound.",
        map.functions);
  }
  return caption;
}

}  // namespace

Page heat_map_page(const Family& family, const Claim& claim, const Report& report,
                   const Options& options, bool was_cut) {
  constexpr double some_seconds = 2e10;
  if (!report.witness) return {};
  const Claim shown = witnessed(report, claim);
  const Event event(shown);
  double steps = some_seconds;
  if (report.method == Method::Enumeration && !was_cut)
    steps = std::max(steps, 4 * Enumeration(*claimed_part(family, shown), event).steps());
  const PairMap map = map_pairs(family, shown, *report.witness, steps, options);
  const std::string bound =
      fmt::format("is the most that c = {} {}", text::shortened(claim.bound.to_string(), 20),
                  map.has_all_functions ? "allows" : "explains");
  return {HeatMap(map, event, family.bucket_count()).draw(title_of(event), bound), caption_of(map)};
}

}  // namespace hashproof::cli
