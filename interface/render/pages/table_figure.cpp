#include "table_figure.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"
#include "../canvas.hpp"

namespace hashproof::interface {
namespace {

using tables::Scheme;

constexpr double row_height = 28;
constexpr double path_edge = 110;
// A longer table leaves out its empty slots, and then its end.
constexpr std::size_t most_with_empty = 48;
constexpr std::size_t most_drawn = 2048;
constexpr std::size_t most_probes = 200;
constexpr std::size_t most_in_chain = 64;

std::string key_label(const Key& key) { return text::shortened(key.to_string(), 16); }

/// Only a key that its label cuts short needs one.
std::string key_tip(const Key& key) {
  return key_label(key) == key.to_string() ? "" : key.to_string();
}

/// The slots that hold something in one of the frames, or that one of their steps meets.
std::set<std::size_t> slots_to_draw(std::span<const TableFrame> frames) {
  const std::size_t size = frames[0].table->size();
  std::set<std::size_t> slots;
  for (std::size_t index = 0; index < size && slots.size() < most_drawn; ++index) {
    const auto is_used = [&](const TableFrame& frame) {
      const trace::DrawnSlot& slot = (*frame.table)[index];
      return !slot.keys.empty() || slot.deleted || slot.begin;
    };
    if (size <= most_with_empty || std::ranges::any_of(frames, is_used)) slots.insert(index);
  }
  for (const TableFrame& frame : frames) {
    if (frame.step == nullptr) continue;
    const std::vector<std::size_t>& path = frame.step->path;
    for (std::size_t i = 0; i < std::min(path.size(), most_probes); ++i) slots.insert(path[i]);
    if (frame.step->slot) slots.insert(*frame.step->slot);
  }
  slots.erase(slots.lower_bound(size), slots.end());
  return slots;
}

class TableFigure {
 public:
  /// Lays out the slots for all of the frames. Requires: their tables have one size.
  TableFigure(const trace::Trace& trace, std::span<const TableFrame> frames, Canvas& canvas)
      : scheme_(trace.scheme), canvas_(&canvas) {
    const std::size_t size = frames[0].table->size();
    in_array_ = size / arrays_of(trace);
    if (has_cellar(scheme_)) first_in_cellar_ = size - (trace.table.size() - trace.m);
    for (const std::size_t slot : {std::min(first_in_cellar_, size - 1), size - 1})
      edge_ = std::max(edge_, path_edge + 40 + width_of(slot_label(slot)));
    for (const std::size_t slot : slots_to_draw(frames)) {
      if (slot > 0 && (!tops_.contains(slot - 1) || slot == first_in_cellar_)) bottom_ += 8;
      if (in_array_ < size &&
          (tops_.empty() || tops_.rbegin()->first / in_array_ != slot / in_array_)) {
        bottom_ += tops_.empty() ? 0 : 16;
        array_tops_[slot / in_array_] = bottom_;
        bottom_ += 24;
      }
      tops_[slot] = bottom_;
      bottom_ += row_height;
      for (const TableFrame& frame : frames) {
        // A filter's keys stand beside its cells.
        if (is_filter(scheme_)) break;
        for (const Key& key : (*frame.table)[slot].keys)
          width_ = std::max(width_, width_of(key_label(key)) + 16);
      }
    }
  }

  void draw(const TableFrame& frame) {
    table_ = frame.table;
    step_ = frame.step;
    visits_.clear();
    for (std::size_t i = 0; step_ != nullptr && i < std::min(step_->path.size(), most_probes); ++i)
      visits_[step_->path[i]].push_back(std::to_string(i + 1));
    canvas_->text({edge_ - 8, 14}, "slot", "end faint");
    for (const auto& [array, top] : array_tops_)
      canvas_->text({edge_, top + 10}, fmt::format("array {}", array + 1), "strong");
    for (const auto& [slot, top] : tops_) draw_slot(slot, {edge_, top, width_, row_height});
    if (is_linked(scheme_)) draw_links(&trace::DrawnSlot::next, "next", edge_ + width_, "link");
    if (info_of(scheme_).has_begin)
      draw_links(&trace::DrawnSlot::begin, "begin", edge_ + width_ + 150, "link second");
    if (step_ != nullptr) draw_path();
    if (tops_.size() < table_->size())
      canvas_->text({path_edge, bottom_ + 14},
                    fmt::format("{} of {} slots are shown", tops_.size(), table_->size()), "faint");
    if (step_ != nullptr && step_->path.size() > most_probes)
      canvas_->text({path_edge, bottom_ + 32},
                    fmt::format("{} of {} probes are shown", most_probes, step_->path.size()),
                    "faint");
  }

 private:
  std::string slot_label(std::size_t slot) const {
    if (slot >= in_array_) return fmt::format("{} ({})", slot % in_array_, slot);
    return (slot == first_in_cellar_ ? "cellar " : "") + std::to_string(slot);
  }

  double middle_of(std::size_t slot) const { return tops_.at(slot) + (row_height / 2); }
  /// An arrow leaves and arrives on the sides that face each other, so that a run of them does not
  /// cross.
  void hop(double x, std::size_t from, std::size_t to, double side, std::string_view style) {
    const double towards = to >= from ? 5 : -5;
    canvas_->arrow({x, middle_of(from) + towards}, {x, middle_of(to) - towards},
                   side * swing(from, to), style);
  }
  double swing(std::size_t from, std::size_t to) const {
    return std::min(110.0, 10 + (4 * std::sqrt(std::abs(middle_of(from) - middle_of(to)))));
  }

  std::string style_of(const Key& key, bool was_read) const {
    if (step_ == nullptr) return "";
    if (key == step_->key) return "hit";
    const bool has_moved = std::ranges::count(step_->moves, key, &trace::Move::key) > 0;
    return has_moved ? "moved" : was_read ? "read" : "";
  }

  void draw_slot(std::size_t index, const Box& box) {
    const trace::DrawnSlot& slot = (*table_)[index];
    const std::string plain = visits_.contains(index)     ? "read"
                              : index >= first_in_cellar_ ? "cellar"
                                                          : "";
    canvas_->text({box.x - 8, box.middle().y}, slot_label(index), "code end faint");
    if (is_filter(scheme_)) {
      const auto keys = mapped(slot.keys, key_label);
      canvas_->cell(box, keys.empty() ? "0" : "1", plain);
      canvas_->text({box.right() + 8, box.middle().y}, text::shortened(text::joined(keys)),
                    "code faint");
    } else if (has_lists(scheme_)) {
      canvas_->cell({box.x, box.y, row_height, row_height}, "", plain);
      draw_chain(slot, {box.x + row_height + 20, box.y + 3, width_, row_height - 6});
    } else if (slot.keys.empty()) {
      canvas_->cell(box, slot.deleted ? "DEL" : "", slot.deleted ? "gone " + plain : plain);
    } else {
      const std::string style = style_of(slot.keys[0], visits_.contains(index));
      canvas_->cell(box, key_label(slot.keys[0]), style.empty() ? plain : style,
                    key_tip(slot.keys[0]));
    }
  }

  /// A tree lists its keys from the root, each with its depth.
  void draw_chain(const trace::DrawnSlot& slot, Box box) {
    for (std::size_t i = 0; i < slot.keys.size(); ++i, box.x += width_ + 20) {
      const double y = box.middle().y;
      if (i == most_in_chain)
        return canvas_->text({box.x - 12, y}, fmt::format("and {} more", slot.keys.size() - i),
                             "faint");
      if (slot.depths.empty()) {
        canvas_->arrow({box.x - (i == 0 ? 34 : 20), y}, {box.x, y}, 0, "link");
      } else {
        canvas_->text({box.x - 2, y}, fmt::format("{}:", slot.depths[i]), "end faint");
      }
      const bool was_read =
          step_ != nullptr && std::ranges::count(step_->compared, slot.keys[i]) > 0;
      canvas_->cell(box, key_label(slot.keys[i]), style_of(slot.keys[i], was_read),
                    key_tip(slot.keys[i]));
    }
  }

  void draw_links(std::optional<std::size_t> trace::DrawnSlot::* link, const std::string& name,
                  double x, std::string_view style) {
    constexpr double width = 44;
    canvas_->text({x + (width / 2), 14}, name, "middle faint");
    for (const auto& [slot, top] : tops_) {
      const std::optional<std::size_t> target = (*table_)[slot].*link;
      canvas_->cell({x, top, width, row_height}, target ? std::to_string(*target) : "", "");
      if (target && tops_.contains(*target)) hop(x + width, slot, *target, 1, style);
    }
  }

  void draw_path() {
    // In a list, the probes are the keys that are compared.
    canvas_->text({path_edge + 14, 14}, has_lists(scheme_) ? "home" : "probe", "middle faint");
    for (const auto& [slot, numbers] : visits_) {
      if (has_lists(scheme_)) break;
      canvas_->text({path_edge + 4, middle_of(slot)}, numbers[0] + (numbers.size() > 1 ? "+" : ""),
                    "probe strong");
    }
    const std::vector<std::size_t>& path = step_->path;
    if (!path.empty())
      canvas_->arrow({path_edge - 90, middle_of(path[0])}, {path_edge, middle_of(path[0])}, 0,
                     "path");
    for (std::size_t i = 1; i < std::min(path.size(), most_probes); ++i)
      hop(path_edge, path[i - 1], path[i], -1, "path");
  }

  Scheme scheme_;
  Canvas* canvas_;
  /// Of the frame that is being drawn.
  const trace::Drawing* table_ = nullptr;
  const trace::Step* step_ = nullptr;
  /// The slots of one array.
  std::size_t in_array_ = 0;
  /// Where the cells start.
  double edge_ = 190;
  std::size_t first_in_cellar_ = SIZE_MAX;
  /// The numbers of the probes that read each slot.
  std::map<std::size_t, std::vector<std::string>> visits_;
  std::map<std::size_t, double> tops_;
  std::map<std::size_t, double> array_tops_;
  double bottom_ = 30;
  double width_ = 48;
};

}  // namespace

std::size_t arrays_of(const trace::Trace& trace) {
  return has_cellar(trace.scheme) ? 1 : trace.table.size() / trace.m;
}

Json table_figure(const trace::Trace& trace, const TableFrame& frame) {
  Canvas canvas(frame.note);
  TableFigure(trace, {&frame, 1}, canvas).draw(frame);
  return canvas.figure();
}

Json table_sequence(const trace::Trace& trace, std::span<const TableFrame> frames) {
  Canvas canvas(frames.back().note);
  for (auto first = frames.begin(); first != frames.end();) {
    const auto end = std::find_if(first, frames.end(), [&](const TableFrame& frame) {
      return frame.table->size() != first->table->size();
    });
    TableFigure figure(trace, {first, end}, canvas);
    for (; first != end; ++first) {
      figure.draw(*first);
      canvas.end_frame(first->note);
    }
  }
  return canvas.figure();
}

}  // namespace hashproof::interface
