#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/numbers/decimal.hpp"
#include "../../../families/text/phrase.hpp"
#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"
#include "../../../properties/of_families/claims/claimed_part.hpp"
#include "../../../properties/of_families/claims/wording.hpp"
#include "../../../properties/of_families/enumerate/enumerate.hpp"
#include "../../../properties/of_families/pair_map.hpp"
#include "../canvas.hpp"
#include "pages.hpp"

namespace hashproof::interface {
namespace {

// The styles h0 to h8 run from light to dark: blues within the bound, and oranges above it.
constexpr std::size_t shades_within = 5;
constexpr std::size_t shades_above = 4;
constexpr std::size_t longest_key = 14;

/// The fraction itself, unless it is too long for a legend.
std::string legend_number(const Rational& value) {
  constexpr std::size_t longest = 24;
  if (bit_length(value.numerator()) + bit_length(value.denominator()) < 4 * longest &&
      value.to_string().size() <= longest)
    return value.to_string();
  if (is_power_of_two(value.denominator()) && value.numerator() < 1000)
    return fmt::format("{}/2^{}", value.numerator().to_string(),
                       bit_length(value.denominator()) - 1);
  const double near = to_double(value);
  return near < 1e-299  ? "under 1e-299"
         : near > 1e299 ? "over 1e299"
                        : fmt::format("about {:.6g}", near);
}

/// "0 of 4,096 drawn". Requires: fewer than a million were.
std::string of_drawn(std::uint64_t count, std::uint64_t drawn) {
  const auto grouped = [](std::uint64_t number) {
    return number < 1000 ? std::to_string(number)
                         : fmt::format("{},{:03}", number / 1000, number % 1000);
  };
  return fmt::format("{} of {} drawn", grouped(count), grouped(drawn));
}

class HeatMap {
 public:
  HeatMap(const PairMap& map, const Claim& claim, const Integer& buckets)
      : map_(&map),
        keys_in_set_(Event(claim).keys),
        is_strip_(keys_in_set_ == 1),
        bound_(claim.bound),
        factor_(Event(claim).factor(buckets)) {
    for (const PairMap::Cell& cell : map.cells) highest_ = std::max(highest_, cell.count);
    allowed_ = wrap64(std::min(map.breaking_count - 1, Integer(map.functions)));
    const auto across = static_cast<double>(map.keys.size());
    // A map of few keys fits a phone.
    side_ = std::clamp(std::floor((across <= 20 ? 300 : 520) / across), 2.0, 48.0);
    double left = 0;
    for (const Key& key : map.keys) left = std::max(left, width_of(label(key)));
    area_ = {std::ceil(left) + 18, 40, side_ * across, is_strip_ ? 48 : side_ * across};
  }

  /// `of_witness` is what the check knows of the ringed cell beyond the map.
  Json draw(const std::string& title, const std::string& of_witness) {
    Canvas canvas(title);
    canvas.text({10, 14}, title, "strong");
    canvas.box(area_, "frame");
    draw_cells(canvas);
    draw_keys(canvas);
    draw_witness(canvas);
    canvas.next_panel();
    draw_scale(canvas);
    std::vector<std::string> keys;
    for (const Key& key : map_->keys) keys.push_back(text::shortened(key.to_string(), 200));
    const Json data = Json::Object{
        {"x", Json::real(area_.x)},
        {"y", Json::real(area_.y)},
        {"side", Json::real(side_)},
        {"height", Json::real(area_.height)},
        {"strip", is_strip_},
        {"pooled", map_->keys_in_cell > 1},
        {"set", Json::number(keys_in_set_)},
        {"functions", Integer(map_->functions)},
        {"drawn", !map_->has_all_functions},
        {"witness", fmt::format("{} {}", std::min(map_->witness_row, map_->witness_column),
                                std::max(map_->witness_row, map_->witness_column))},
        {"known", of_witness},
        {"keys", keys},
        {"cells", cell_values()}};
    Json figure = canvas.figure();
    figure.add("pairs", data.to_line()).add("has_readout", true);
    return figure;
  }

 private:
  bool has_no_diagonal() const { return !is_strip_ && map_->keys_in_cell == 1; }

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

  /// Each row from the diagonal on: a count, or the pair and its count if the cell pools several.
  Json cell_values() const {
    std::vector<Json::Array> rows(map_->keys.size());
    for (const PairMap::Cell& cell : map_->cells) {
      Json::Array& row = rows[cell.row];
      row.resize(cell.column - cell.row, Json::number(0));
      if (map_->keys_in_cell == 1) {
        row.push_back(Json::number(cell.count));
      } else {
        row.emplace_back(Json::Array{text::shortened(cell.first.to_string(), 200),
                                     text::shortened(cell.second.to_string(), 200),
                                     Json::number(cell.count)});
      }
    }
    return rows;
  }

  /// A run of cells with one shade is one stroke, which keeps a large map to a few bytes a cell.
  void draw_cells(Canvas& canvas) const {
    constexpr std::size_t of_diagonal = shades_within + shades_above;
    constexpr std::size_t of_never = of_diagonal + 1;
    const std::size_t across = map_->keys.size();
    std::vector shades(is_strip_ ? 1 : across, std::vector(across, of_never));
    for (std::size_t i = 0; has_no_diagonal() && i < across; ++i) shades[i][i] = of_diagonal;
    for (const PairMap::Cell& cell : map_->cells) {
      shades[is_strip_ ? 0 : cell.row][cell.column] = shade_of(cell.count);
      if (!is_strip_) shades[cell.column][cell.row] = shade_of(cell.count);
    }
    const auto side = static_cast<std::size_t>(side_);
    std::array<std::string, of_never + 1> steps;
    for (std::size_t row = 0; row < shades.size(); ++row) {
      std::array<std::optional<std::size_t>, of_never + 1> ends;
      for (std::size_t column = 0, end = 0; column < across; column = end) {
        const std::size_t shade = shades[row][column];
        while (end < across && shades[row][end] == shade) ++end;
        const Box box = box_of(row, column);
        steps[shade] += ends[shade] ? fmt::format("m{} 0", side * (column - *ends[shade]))
                                    : "M" + to_string({box.x, box.middle().y});
        steps[shade] += fmt::format("h{}", side * (end - column));
        ends[shade] = end;
      }
    }
    for (std::size_t shade = 0; shade < of_never; ++shade) {
      canvas.stripes(steps[shade], shade == of_diagonal ? "void" : fmt::format("h{}", shade),
                     box_of(0, 0).height);
    }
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
    const double radius = std::max(8.0, std::round(side_ / 3));
    canvas.ring(middle, radius, "halo");
    canvas.ring(middle, radius, "ring witness");
  }

  std::string count_label(std::uint64_t count) const {
    if (!map_->has_all_functions) return of_drawn(count, map_->functions);
    const Rational probability(count, map_->functions);
    return fmt::format("{}, c = {}", legend_number(probability),
                       legend_number(probability * factor_));
  }

  std::vector<std::string> bound_label() const {
    const std::string c = "c = " + legend_number(bound_);
    const Rational allowed = bound_ / factor_;
    if (allowed > 1) return {fmt::format("1, which {} allows", c)};
    if (map_->has_all_functions)
      return {fmt::format("{} is the most that {} allows", legend_number(allowed), c)};
    return {"chance explains " + of_drawn(allowed_, map_->functions),
            fmt::format("where {} allows {}", c, legend_number(allowed))};
  }

  void draw_scale(Canvas& canvas) const {
    constexpr double step = 24;
    constexpr double x = 18;
    const std::size_t shades = shades_within + (highest_ > allowed_ ? shades_above : 0);
    const double bottom = area_.y + 24 + (step * static_cast<double>(shades));
    const auto height_of = [&](std::size_t shade) {
      return bottom - (step * static_cast<double>(shade));
    };
    canvas.text({x, area_.y + 4}, map_->has_all_functions ? "probability" : "functions");
    for (std::size_t shade = allowed_ > 0 ? 0 : shades_within; shade < shades; ++shade)
      canvas.box({x, height_of(shade + 1), 20, step}, fmt::format("heat h{}", shade));
    if (highest_ > allowed_) {
      canvas.line({x, height_of(shades)}, {x + 26, height_of(shades)}, "axis");
      canvas.text({x + 30, height_of(shades)}, count_label(highest_), "faint");
    }
    double y = height_of(shades_within);
    canvas.line({x - 6, y}, {x + 26, y}, "limit");
    for (const std::string& line : bound_label())
      canvas.text({x + 30, std::exchange(y, y + 16)}, line, "strong");

    y = allowed_ > 0 ? bottom + 6 : y + 6;
    const auto explain = [&](std::string_view style, const std::string& meaning) {
      canvas.box({x, y, 20, 20}, style);
      canvas.text({x + 30, y + 10}, meaning, "faint");
      y += step;
    };
    explain("frame", map_->has_all_functions ? "never" : of_drawn(0, map_->functions));
    if (has_no_diagonal()) explain("heat void", "a key with itself");
    canvas.ring({x + 10, y + 12}, 8);
    canvas.text({x + 30, y + 12}, "the worst that the check found");
  }

  const PairMap* map_;
  std::size_t keys_in_set_;
  bool is_strip_;
  Rational bound_;
  Integer factor_;
  std::uint64_t highest_ = 0;
  std::uint64_t allowed_ = 0;
  double side_ = 1;
  Box area_{};
};

std::string title_of(const Event& event) {
  if (event.outcome == Outcome::Collision) return "How often two keys collide";
  if (event.outcome == Outcome::Least)
    return fmt::format("How often one key has the least value, in the worst set of {}", event.keys);
  if (event.keys == 1) return "How often a key goes to its likeliest bucket";
  if (event.keys > 2)
    return fmt::format("The worst set of {} keys with each pair, at its likeliest buckets",
                       event.keys);
  if (event.outcome == Outcome::Buckets) return "How often two keys go to their likeliest buckets";
  return fmt::format("How often the values of two keys have their likeliest {}",
                     event.outcome == Outcome::Xor ? "xor" : "difference");
}

/// Empty if the map has counted all functions itself.
std::string known_of_witness(const PairMap& map, const Family& family, const Report& report) {
  if (map.has_all_functions) return "";
  const Integer& count = report.witness->count;
  if (report.sample && report.sample->argument != Sample::Argument::Count)
    return "the check has the argument that the witness gives";
  if (report.sample && report.sample->draws) {
    return fmt::format("the check counted {} of {} functions that it drew for these keys",
                       abbreviate(count), abbreviate(*report.sample->draws));
  }
  return fmt::format("the check counted {} of all {}, a probability of {}", abbreviate(count),
                     text::counted(family.function_count(), "function"),
                     legend_number(Rational(count, family.function_count())));
}

std::string caption_of(const PairMap& map, const Event& event, const std::string& of_witness) {
  std::string caption = "Blue is within the bound, orange to brown above it, and white is never.";
  if (!map.has_all_functions) {
    caption = fmt::format(
        "The colours are from random functions and prove nothing. White is {}, blue is what chance "
        "explains within the bound, and orange to brown what it does not. At the ring, {}.",
        of_drawn(0, map.functions), of_witness);
  }
  if (map.keys_in_cell > 1) {
    caption += fmt::format(" Each {} pools up to {} keys, and a cell shows the worst of them.",
                           event.keys == 1 ? "column" : "row and column", map.keys_in_cell);
    caption += fmt::format(" To read others, give them to check with {}.",
                           text::option("keys").to_string());
  }
  if (!map.has_all_keys) {
    caption += fmt::format(
        " There are too many keys to draw, so these are only {} around the witness, unevenly "
        "spaced{}.",
        map.keys.size(), event.keys > 2 ? ", and a set is the worst among them" : "");
  }
  if (event.keys > 2) caption += " The ring is at the first two keys of its set.";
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
    steps = std::max(steps, 4 * Enumeration(*claimed_part(family, shown), event).steps(options));
  const PairMap map = map_pairs(family, shown, *report.witness, steps, options);
  const std::string of_witness = known_of_witness(map, family, report);
  std::string caption = caption_of(map, event, of_witness);
  if (shown.property != claim.property) {
    caption += fmt::format(" The map is about being {}, which a family that is {} must be too.",
                           adjective(shown), adjective(claim));
  }
  return {HeatMap(map, shown, family.bucket_count()).draw(title_of(event), of_witness), caption};
}

}  // namespace hashproof::interface
