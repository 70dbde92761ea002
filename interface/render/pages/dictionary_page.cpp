#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/text/unicode.hpp"
#include "../../../tables/static/bucket_rules.hpp"
#include "../../../tables/static/dictionary.hpp"
#include "../canvas.hpp"
#include "pages.hpp"

namespace hashproof::interface {
namespace {

constexpr std::size_t most_keys_drawn = 5000;
/// More buckets than this, or slots in an inner table, are drawn without the empty ones.
constexpr std::size_t most_with_gaps = 64;

/// A slot, or a key that lost its slot or has none.
struct InnerCell {
  std::optional<std::size_t> slot;
  std::optional<std::uint32_t> key;
  bool is_broken = false;
};

struct DrawnBucket {
  std::size_t number;
  std::vector<InnerCell> cells = {};
  /// What is wrong with it, if anything.
  std::string fault = {};
};

class DictionaryFigure {
 public:
  explicit DictionaryFigure(const fks::Dictionary& dictionary)
      : dictionary_(&dictionary), table_(&dictionary.table()), sizes_(table_->bucket_sizes()) {
    for (std::uint32_t key = 0; key < table_->keys.size(); ++key) {
      const std::uint64_t code = table_->keys[key];
      if (!table_->find(code))
        homeless_[table_->outer(table_->reduced(code), table_->p)].push_back(key);
    }
    // Those with a fault are taken first, so that no limit hides one.
    for (const bool is_faulty : {true, false}) {
      for (std::size_t at = 0; at < sizes_.size() && keys_ < most_keys_drawn; ++at) {
        const bool is_wanted = is_faulty || sizes_[at] > 0 || sizes_.size() <= most_with_gaps;
        if (is_wanted && fault_of(at).empty() != is_faulty) take(at);
      }
    }
    std::ranges::sort(buckets_, {}, &DrawnBucket::number);
  }

  Json draw() {
    constexpr double tallest_panel = 560;
    canvas_.text({2, 14}, "outer: " + describe(table_->outer),
                 is_foreign(*table_, table_->outer) ? "code broken" : "code strong");
    double y = draw_heading();
    for (const DrawnBucket& bucket : buckets_) {
      if (y > tallest_panel) {
        canvas_.next_panel();
        y = draw_heading();
      }
      y = draw_bucket(bucket, y);
    }
    return canvas_.figure();
  }

  std::string omissions() const {
    if (keys_ < table_->keys.size()) {
      return fmt::format(" Only {} of the {} keys are drawn, those of broken buckets first.", keys_,
                         table_->keys.size());
    }
    return buckets_.size() < sizes_.size() || has_dropped_slots_
               ? " Every key is drawn, but not every empty bucket or slot."
               : "";
  }

 private:
  std::string fault_of(std::size_t at) const {
    const fks::Bucket& bucket = table_->buckets[at];
    if (homeless_.contains(at)) return bucket.slots == 0 ? "no slot" : "keys collide";
    if (is_foreign(*table_, bucket.function())) return "not in the family";
    return bucket.slots > most_inner_slots(*table_, sizes_[at]) ? "too many slots" : "";
  }

  void take(std::size_t at) {
    const fks::Bucket& bucket = table_->buckets[at];
    std::vector<InnerCell> cells;
    std::map<std::optional<std::size_t>, std::vector<std::uint32_t>> losers;
    if (const auto found = homeless_.find(at); found != homeless_.end()) {
      for (const std::uint32_t key : found->second) losers[slot_for(bucket, key)].push_back(key);
    }
    const auto add_losers = [&](std::optional<std::size_t> slot) {
      for (const std::uint32_t key : losers[slot]) cells.push_back({slot, key, true});
    };
    add_losers(std::nullopt);
    for (std::size_t slot = bucket.first_slot; slot < bucket.first_slot + bucket.slots; ++slot) {
      const std::uint32_t key = table_->slots[slot];
      if (key != fks::empty_slot) {
        cells.push_back({slot, key, losers.contains(slot)});
        add_losers(slot);
      } else if (bucket.slots <= most_with_gaps) {
        cells.push_back({slot, std::nullopt});
      } else {
        has_dropped_slots_ = true;
      }
    }
    if (cells.size() > most_keys_drawn) {
      std::ranges::stable_partition(cells, &InnerCell::is_broken);
      cells.resize(most_keys_drawn);
    }
    for (const InnerCell& cell : cells) keys_ += cell.key ? 1U : 0U;
    buckets_.push_back({at, std::move(cells), fault_of(at)});
  }

  std::optional<std::size_t> slot_for(const fks::Bucket& bucket, std::uint32_t key) const {
    if (bucket.slots == 0) return std::nullopt;
    return bucket.first_slot + bucket.function()(table_->reduced(table_->keys[key]), table_->p);
  }

  std::string key_in(const InnerCell& cell) const {
    return cell.key ? dictionary_->keys()[*cell.key].to_string() : "";
  }

  /// This and the next two return the y below what they draw.
  double draw_heading() {
    canvas_.text({44, 38}, "bucket", "end faint");
    canvas_.text({68, 38}, "keys", "middle faint");
    canvas_.text({inner_edge, 38}, "inner table: slot and key", "faint");
    // All panels are as wide, so that they stand in columns.
    canvas_.line({2, 49}, {inner_edge + line_width, 49}, "grid");
    return 54;
  }

  double draw_bucket(const DrawnBucket& drawn, double top) {
    const fks::Bucket& bucket = table_->buckets[drawn.number];
    double y = top + 3;
    const auto write = [&](const std::string& words, std::string_view style) {
      canvas_.text({inner_edge, y + 9}, words, style);
      y += 18;
    };
    if (bucket.slots > 1) write(describe(bucket.function()), "code faint");
    if (!drawn.fault.empty()) write("✗ " + drawn.fault, "broken");
    if (!drawn.cells.empty()) {
      canvas_.arrow({86, y + 12}, {inner_edge, y + 12}, 0, "link");
      y = draw_cells(drawn, y);
    }
    const Box box = {50, top, 36, std::max(y + 3 - top, 30.0)};
    const std::uint32_t size = sizes_[drawn.number];
    std::string style = size > 1 ? "moved" : "";
    if (!drawn.fault.empty()) style = homeless_.contains(drawn.number) ? "clash" : "clash witness";
    canvas_.text({44, top + 15}, std::to_string(drawn.number), "code end faint");
    canvas_.cell(
        box, std::to_string(size), style,
        drawn.fault.empty() ? "" : fmt::format("bucket {}: {}", drawn.number, drawn.fault));
    return box.bottom();
  }

  double draw_cells(const DrawnBucket& drawn, double y) {
    const auto label = [&](const InnerCell& cell) { return text::shortened(key_in(cell), 24); };
    const auto number = [](const InnerCell& cell) {
      return cell.slot ? std::to_string(*cell.slot) : "";
    };
    Box box = {inner_edge, y, 0, 24};
    for (const InnerCell& cell : drawn.cells)
      box.width = std::max(box.width, std::ceil(width_of(number(cell) + label(cell))) + 18);
    const double end = inner_edge + (drawn.cells.size() > most_with_gaps ? 4 : 1) * line_width;
    for (const InnerCell& cell : drawn.cells) {
      if (box.x > inner_edge && box.right() > end) box = {inner_edge, box.bottom(), box.width, 24};
      canvas_.box(box,
                  cell.is_broken ? "cell clash witness"
                  : cell.key     ? "cell read"
                                 : "cell",
                  tip_of(cell, drawn.number));
      canvas_.text({box.x + 4, box.middle().y}, number(cell), "code faint");
      canvas_.text({box.right() - 4, box.middle().y}, label(cell), "code end strong");
      box.x += box.width;
    }
    return box.bottom();
  }

  std::string tip_of(const InnerCell& cell, std::size_t bucket) const {
    if (!cell.key) return "";
    if (!cell.slot) return fmt::format("bucket {} has no slot for {}", bucket, key_in(cell));
    return fmt::format("bucket {}, slot {}: {}{}", bucket, *cell.slot, key_in(cell),
                       cell.is_broken ? ", which collides here" : "");
  }

  static constexpr double inner_edge = 104;
  static constexpr double line_width = 240;

  const fks::Dictionary* dictionary_;
  const fks::Table* table_;
  std::vector<std::uint32_t> sizes_;
  /// The keys of each bucket that are in no slot.
  std::map<std::size_t, std::vector<std::uint32_t>> homeless_;
  std::vector<DrawnBucket> buckets_;
  /// Of those that are drawn.
  std::size_t keys_ = 0;
  bool has_dropped_slots_ = false;
  Canvas canvas_{"Both levels of the table"};
};

}  // namespace

std::string describe(const fks::Function& function) {
  const std::string offset = function.b == 0 ? "" : fmt::format(" + {}", function.b);
  return fmt::format("({}*x{}) mod p mod {}", function.a, offset, function.m);
}

Page dictionary_page(const fks::Dictionary& dictionary) {
  const fks::Table& table = dictionary.table();
  const std::optional<Violation> violation = fks::audit(table);
  DictionaryFigure figure(dictionary);
  return {
      figure.draw(),
      fmt::format("{}The outer function picks a bucket, and the bucket's own function a "
                  "slot of its inner table. p is {}, and x is the key{}{}.{}",
                  violation ? violation->to_string() + ". " : "", from_uint128(table.p).to_string(),
                  dictionary.kind() == fks::KeyKind::Text     ? "'s fingerprint"
                  : dictionary.kind() == fks::KeyKind::Signed ? " mod 2^64"
                                                              : "",
                  table.reduction ? " after the reduction" : "", figure.omissions())};
}

}  // namespace hashproof::interface
