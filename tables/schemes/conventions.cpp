#include "conventions.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "../../families/lists.hpp"
#include "../../families/numbers/arithmetic.hpp"
#include "../../families/sources/question.hpp"
#include "../../families/text/pieces.hpp"
#include "../../families/text/unicode.hpp"
#include "../../families/text/wording.hpp"
#include "key_formula.hpp"

namespace hashproof::tables {
namespace {

using text::option;
using text::Refusal;

/// For a convention that only the schemes which list it take.
constexpr auto if_listed = nullptr;
bool is_hashed(Scheme s) { return !is_direct(s); }
bool is_table(Scheme s) { return !is_filter(s); }
bool grows(Scheme s) { return is_hashed(s) && is_table(s); }
bool takes_any_size(Scheme s) { return grows(s) && !masks_hash(s); }
bool has_erase_rule(Scheme s) { return is_open(s) || is_coalesced(s); }
bool probes_past_tombstones(Scheme s) { return is_open(s) && !info_of(s).always_shifts_back; }

constexpr auto conventions = std::to_array<Convention>({
    {"hash", "F", "x mod m", "The home slot: a formula, or a list such as 'A=3, B=0'", is_hashed,
     "t"},
    {"step", "F", "", "The second hash", if_listed, "t"},
    {"probe", "F", "", "The offset from home at attempt i = 0, 1..., or alternating or triangular",
     if_listed, "tps"},
    {"caret", "power|xor", "", "What an ambiguous ^ means", is_hashed, "tps"},
    {"letters", "unicode|a1|a0", "", "A letter's number: its code point, A = 1 or A = 0", is_hashed,
     "t"},
    {"first-letter", "", "", "A word stands for the number of its first letter", is_hashed, "t"},
    {"chain", "tail|head", "tail", "The end of a chain that takes a new key", if_listed, "tps"},
    {"cellar", "C", "", "Slots above the m that the hash addresses", has_cellar, "tps"},
    {"erase", "tombstone|shift|reinsert", "tombstone",
     "Leave a tombstone, shift back, or insert the cluster again", has_erase_rule, "ts"},
    {"tombstones", "reuse|keep", "reuse", "Whether an insert takes a tombstone",
     probes_past_tombstones, "ts"},
    {"tie", "stay|swap", "stay", "What a resident equally far from home does", if_listed, "tps"},
    {"stop", "empty|early", "empty", "A miss ends at an empty slot, or at a key nearer its home",
     if_listed, "tps"},
    {"tables", "1|2", "1", "Whether each hash has m slots of its own", if_listed, "tps"},
    // Without a fallback, since stored reports list all conventions in force and lack this one.
    {"place", "first|free", "", "A new key takes its first slot, or a free one of its two",
     if_listed, "tps"},
    {"evictions", "N", "2m", "An insert gives up after this many", if_listed, "tps"},
    {"k", "K", "2", "The number of hash functions", if_listed, "tps"},
    {"split", "", "", "Each function has m bits of its own", if_listed, "tps"},
    {"bits", "", "", "A bit set, without values", if_listed, "s"},
    {"grow-at", "LOAD", "never", "Grow when the load passes this, such as 0.75", grows, "ts"},
    {"grow-to", "double|prime|gcc", "double", "2m, the first prime from 2m on, or GCC's next size",
     takes_any_size, "ts", "grow-at"},
    {"grow-when", "above|reached", "above", "Whether a load equal to LOAD is enough", grows, "t",
     "grow-at"},
    {"grow-check", "after|before", "after", "Grow after the insert, or before it", grows, "t",
     "grow-at"},
    {"halve", "", "", "Halve a table that is less than a quarter full", grows, "s", "grow-at"},
    {"rebuild-at", "SHARE", "", "Rebuild when tombstones pass this share of the slots",
     has_erase_rule, "s", "grow-at"},
    {"deferred", "N", "", "Spread a rebuild out, moving N keys in each operation", grows, "s",
     "grow-at"},
    {"redraw", "", "", "Draw a new universal function at each rebuild", grows, "s", "grow-at"},
    {"rehash-order", "slot|insertion", "slot", "The order in which a rehash takes the keys",
     is_table, "t"},
    {"count", "probes|collisions", "probes", "What the costs and their means count", is_table, "t"},
    {"empty-chain-cost", "1|0", "1", "The tests charged for an empty chain", has_separate_chains,
     "tp"},
    {"homes", "N", "m", "The mean miss starts from the first N slots only", is_table, "t"},
});

/// Where the fallback depends on the scheme or the use.
std::string_view fallback_of(const Convention& convention, Scheme scheme, Use use) {
  const std::string name = convention.name();
  if (name == "hash" && masks_hash(scheme)) return "x";
  if (name == "erase" && info_of(scheme).always_shifts_back) return "shift";
  if (name == "probe" && info_of(scheme).offsets == Offsets::Triangular && use != Use::Trace)
    return "triangular";
  if (name == "cellar" && use == Use::Stress) return "2";
  return convention.fallback;
}

Refusal inapplicable(const Convention& convention, Scheme scheme) {
  std::vector<std::string> with;
  std::vector<std::string> without;
  for (const SchemeInfo& info : schemes()) {
    (convention.applies(info.scheme) ? with : without).emplace_back(info.name);
  }
  return {option(convention.name()) + fmt::format(" means nothing for {}", to_string(scheme)),
          with.size() > without.size()
              ? "Leave it out."
              : fmt::format("Leave it out. It belongs to {}.", text::listed(with))};
}

}  // namespace

std::vector<std::string> Convention::choices() const {
  if (value.find('|') == std::string_view::npos) return {};
  return text::pieces_of(value, '|');
}

bool Convention::applies(Scheme scheme) const {
  if (is_implied != nullptr) return is_implied(scheme);
  return std::ranges::count(info_of(scheme).conventions, id) > 0;
}

bool Convention::serves(Use use) const {
  return uses.find("tps"[static_cast<std::size_t>(use)]) != std::string_view::npos;
}

std::span<const Convention> all_conventions() { return conventions; }

Conventions::Conventions(Scheme scheme, Use use, const Settings& given)
    : scheme_(scheme), use_(use) {
  std::vector<std::string> known;
  for (const Convention& convention : conventions) {
    if (convention.serves(use)) known.push_back(convention.name());
  }
  for (const auto& [name, value] : given) {
    if (std::ranges::count(known, name) > 0) continue;
    throw Refusal(
        text::in_quotes(name) + " is no convention here",
        text::suggestion(name, known) + "Choose from " + text::listed(known, "and") + ".");
  }
  for (const Convention& convention : conventions) {
    if (convention.serves(use)) settle(convention, given);
  }
}

void Conventions::settle(const Convention& convention, const Settings& given) {
  const std::string name = convention.name();
  if (name == "tombstones" && !given.contains(name) && !is("erase", "tombstone")) return;
  const auto typed = given.find(name);
  const bool is_idle = !convention.needs.empty() && is(convention.needs, "never");
  if (typed == given.end()) {
    const std::string_view fallback = fallback_of(convention, scheme_, use_);
    if (convention.applies(scheme_) && !fallback.empty() && !is_idle) {
      in_force_.emplace_back(name, fallback);
    }
    return;
  }
  if (!convention.applies(scheme_)) {
    if (name == "cellar" && typed->second == "0") return;
    throw inapplicable(convention, scheme_);
  }
  // A bare `rehash` in a trace also asks for the next size.
  if (is_idle && (name != "grow-to" || use_ != Use::Trace)) {
    throw Refusal(option(name) + " needs " + option(std::string(convention.needs)),
                  "Add it, as in " + option("grow-at", "0.75") + ".");
  }
  in_force_.emplace_back(name, convention.value.empty() ? "yes" : typed->second);
  const std::vector<std::string> choices = convention.choices();
  if (choices.empty()) return;
  const std::string choice = text::lower_case(text::trimmed(typed->second));
  if (std::ranges::count(choices, choice) == 0) {
    throw bad_value(
        name, text::suggestion(choice, choices) + "Choose " + text::listed(choices, "or") + ".");
  }
  in_force_.back().second = choice;
}

Refusal Conventions::bad_value(std::string_view name, const std::string& cure) const {
  return {option(std::string(name)) + " cannot be " + text::in_quotes(*find(name)), cure};
}

std::optional<std::string> Conventions::find(std::string_view name) const {
  for (const auto& [known, value] : in_force_) {
    if (known == name) return value;
  }
  return std::nullopt;
}

std::optional<std::size_t> Conventions::number(std::string_view name, std::size_t least,
                                               std::size_t most) const {
  const std::optional<std::string> typed = find(name);
  // "m" and "2m" stand for a number that depends on the table.
  if (!typed ||
      (typed == find_by(conventions, name, &Convention::id)->fallback && typed->ends_with('m')))
    return std::nullopt;
  const std::optional<Integer> value = read_whole_number(*typed);
  if (value && *value >= least && *value <= most) return wrap64(*value);
  throw bad_value(name, fmt::format("Give a whole number from {} to {}.", least, most));
}

std::optional<Share> Conventions::share(std::string_view name, int most) const {
  const std::optional<std::string> typed = find(name);
  if (!typed || typed == "never") return std::nullopt;
  const std::optional<Rational> value = read_fraction(*typed);
  if (value && *value >= Rational(1, 1000) && *value <= most && value->numerator().to_int64() &&
      value->denominator().to_int64()) {
    return Share{wrap64(value->numerator()), wrap64(value->denominator())};
  }
  throw bad_value(name,
                  fmt::format("Give a number from 0.001 to {}, such as 0.75, 2/3 or 70%.", most));
}

text::Document Conventions::document(std::string_view name) const {
  return {option(std::string(name)), *find(name)};
}

Caret Conventions::caret() const {
  if (!has("caret")) return Caret::Refuse;
  return is("caret", "xor") ? Caret::Xor : Caret::Power;
}

}  // namespace hashproof::tables
