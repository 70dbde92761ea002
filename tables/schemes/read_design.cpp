#include "read_design.hpp"

#include <map>
#include <memory>

#include "../../families/numbers/arithmetic.hpp"
#include "../../families/text/unicode.hpp"

namespace hashproof::tables {
namespace {

using text::option;
using text::Refusal;

constexpr std::size_t most_count = std::size_t{1} << 24;

void require_given(const Conventions& conventions) {
  const SchemeInfo& info = info_of(conventions.scheme());
  const auto need = [&](bool is_needed, const char* name, const char* what, const char* example,
                        const text::Phrase& other_examples = {}) {
    if (!is_needed || conventions.has(name)) return;
    throw Refusal(std::string(info.name) + " needs " + option(name),
                  what + option(name, example) + other_examples + ".")
        .about(name);
  };
  need(info.has_cellar, "cellar", "Give the number of slots above the m, as in ", "2");
  if (conventions.use() != Use::Trace) return;
  need(info.hash == HashUse::HomeAndStep, "step", "Give the second hash, as in ",
       "'7 - (x mod 7)'");
  need(info.hash == HashUse::TwoSlots, "step", "Give the second slot, as in ", "'(x // m) mod m'");
  need(info.offsets == Offsets::Triangular, "probe",
       "Courses disagree. Give the offset from home: ", "'i^2'",
       ", " + option("probe", "'i + 3i^2'") + ", " + option("probe", "triangular") +
           " for i(i + 1)/2, or " + option("probe", "alternating") + " for +1, -1, +4, -4");
}

/// Inserting the rest of the cluster again gives the same table as shifting it back.
bool read_shift(const Conventions& conventions) {
  const SchemeInfo& info = info_of(conventions.scheme());
  const bool leaves_tombstones = conventions.is("erase", "tombstone");
  if (info.always_shifts_back && leaves_tombstones) {
    throw Refusal(std::string(info.name) + " leaves no tombstones",
                  "Leave " + option("erase") + " out: it shifts back.")
        .about("erase");
  }
  if (info.always_shifts_back) return true;
  if (leaves_tombstones || !conventions.has("erase")) return false;
  if (info.offsets != Offsets::Consecutive || conventions.has("probe")) {
    throw Refusal(
        option("erase", *conventions.find("erase")) + " needs the probe sequence h + i",
        "Use linear without " + option("probe") + ", or leave " + option("erase") + " out.");
  }
  return true;
}

std::optional<Upkeep> read_upkeep(const Conventions& conventions) {
  const std::optional<Share> load = conventions.share("grow-at", 1000);
  if (!load) return std::nullopt;
  Upkeep upkeep;
  upkeep.grow_above = *load;
  upkeep.growth = read_growth(conventions);
  if (upkeep.growth == Growth::Gcc) upkeep.least_slots = Upkeep::like_gcc().least_slots;
  upkeep.halve = conventions.has("halve");
  upkeep.rebuild_above = conventions.share("rebuild-at", 1);
  upkeep.deferred_moves = conventions.number("deferred", 1, most_count);
  if (conventions.has("redraw")) upkeep.redraw_seed = 1;
  return upkeep;
}

Offset read_keyless_probe(const Conventions& conventions, text::Warnings& warnings) {
  if (info_of(conventions.scheme()).offsets == Offsets::Triangular &&
      conventions.is("probe", "triangular"))
    return {};
  std::optional<KeyFormula> probe = read_probe(conventions, warnings);
  if (!probe) return {};
  if (!probe->uses_key()) return keyless_offsets(std::move(*probe));
  throw Refusal("only a trace has keys that " + option("probe") + " could use", probe->place(),
                "Use i and m alone. For a step that depends on the key, choose the scheme double.");
}

}  // namespace

Design read_design(const Conventions& conventions, text::Warnings& warnings) {
  require_given(conventions);
  Design design = {.scheme = conventions.scheme()};
  design.chain_at_head = conventions.is("chain", "head");
  design.cellar = conventions.number("cellar", 0, most_count).value_or(0);
  design.shift_back = read_shift(conventions);
  design.reuse_tombstones = !conventions.is("tombstones", "keep");
  design.repair_steps = conventions.use() == Use::Stress;
  design.ties_swap = conventions.is("tie", "swap");
  design.stop_early = conventions.is("stop", "early");
  design.bits = conventions.has("bits");
  design.cuckoo = {conventions.is("tables", "2"), conventions.number("evictions", 0, 100'000),
                   conventions.is("place", "free")};
  design.bloom = {conventions.number("k", 1, 64).value_or(1), conventions.has("split")};
  if (conventions.use() == Use::Trace) return design;
  design.offset = read_keyless_probe(conventions, warnings);
  design.upkeep = read_upkeep(conventions);
  return design;
}

std::optional<KeyFormula> read_probe(const Conventions& conventions, text::Warnings& warnings) {
  if (!conventions.has("probe")) return std::nullopt;
  text::Document document = conventions.document("probe");
  const std::string name = text::lower_case(text::trimmed(document.content));
  if (name == "triangular") document.content = "i*(i + 1)/2";
  if (name == "alternating") document.content = "(-1)**(i + 1) * ((i + 1)//2)**2";
  return KeyFormula(std::move(document), KeyFormula::Inputs::Attempt, conventions.caret(),
                    warnings);
}

Growth read_growth(const Conventions& conventions) {
  if (conventions.is("grow-to", "gcc")) return Growth::Gcc;
  return conventions.is("grow-to", "prime") ? Growth::Prime : Growth::Double;
}

Offset keyless_offsets(KeyFormula formula) {
  struct Known {
    KeyFormula formula;
    std::map<std::size_t, std::vector<std::size_t>> by_slots;
  };
  return [known = std::make_shared<Known>(Known{std::move(formula), {}})](
             KeyNumber /*key*/, std::size_t attempt, std::size_t m) {
    std::vector<std::size_t>& offsets = known->by_slots[m];
    while (offsets.size() <= attempt) {
      offsets.push_back(wrap64(floor_mod(known->formula.whole({}, offsets.size(), m), m)));
    }
    return offsets[attempt];
  };
}

}  // namespace hashproof::tables
