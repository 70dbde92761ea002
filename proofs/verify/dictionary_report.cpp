#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "../../families/numbers/arithmetic.hpp"
#include "../../families/numbers/primes.hpp"
#include "../../families/text/wording.hpp"
#include "../../tables/static/dictionary.hpp"
#include "audit.hpp"

// The report of `perfect build`. Of the tables' code, the verdict rests only on the variants'
// sizes.
namespace hashproof::verify {
namespace {

Integer natural(const Field& field, int least = 0) {
  const Integer value = field.integer();
  if (value < least || bit_length(value) > 65) wrong(field, "no table has such a parameter");
  return value;
}

struct Line {
  Integer a;
  Integer b;
  Integer m;

  Integer operator()(const Integer& x, const Integer& p) const {
    return floor_mod(floor_mod((a * x) + b, p), m);
  }
};

const fks::Rules& saved_rules(const Field& variant) {
  const auto rules = std::ranges::find(fks::variants(), variant.text(), &fks::Rules::name);
  if (rules == fks::variants().end()) throw variant.refusal("is unknown");
  return *rules;
}

class SavedDictionary {
 public:
  explicit SavedDictionary(const Field& report)
      : report_(report),
        rules_(&saved_rules(report["variant"])),
        kind_(report["key_kind"].text()),
        p_(natural(report["p"], 2)),
        outer_{natural(report["outer"]["a"]), natural(report["outer"]["b"]),
               natural(report["outer"]["m"], 1)} {
    if (kind_ == "text") base_ = natural(report["base"]);
    if (report.has("reduction")) {
      const Field reduction = report["reduction"];
      q0_ = natural(reduction["q0"], 2);
      reduction_ = {natural(reduction["l"]), 0, natural(reduction["q1"], 2)};
    }
    const Field inner = report["inner"];
    const std::vector<Field> a = inner["a"].items();
    const std::vector<Field> b = inner["b"].items();
    const std::vector<Field> m = inner["m"].items();
    if (outer_.m != m.size() || a.size() != m.size() || b.size() != m.size())
      wrong(inner, "it does not have one function for each bucket");
    for (std::size_t at = 0; at < m.size(); ++at) {
      inner_.push_back({natural(a[at]), natural(b[at]), natural(m[at])});
      first_slots_.push_back(slots_);
      slots_ += inner_.back().m;
    }
    sizes_.resize(m.size());
  }

  void run(Audit& audit) {
    place_keys();
    audit.checked(
        fmt::format("the slot of each of the {}, from the functions", text::counted(n_, "key")));
    expect(report_["size"], slots_, "the sum of the inner tables");
    expect(report_["squares"], squares(), "the recount");
    expect(report_["size_bound"], rules_->most_slots(n_), "the variant");
    expect(report_["squares_bound"], rules_->most_squares(n_), "the variant");
    audit.checked("the number of slots, the squared bucket sizes, and their bounds");
    const int broken = first_broken_invariant();
    expect_text(
        report_["verdict"], broken == 0 ? "holds" : "refuted",
        broken == 0 ? "a table that keeps its invariants" : fmt::format("a breach of I{}", broken));
    expect_presence(report_, "witness", broken != 0, "the verdict is " + report_["verdict"].text());
    if (broken != 0) expect(report_["witness"]["invariant"], broken, "the recheck");
    audit.checked(broken == 0 ? "the invariants I1 to I7"
                              : fmt::format("that I{} is broken", broken));
  }

  /// How many functions were tried can only be learnt by building the table again.
  void repeat_build(Audit& audit) const {
    if (!report_.has("given") || report_["given"].flag()) return;
    if (!audit.affords(5000 * static_cast<double>(n_))) return;
    std::vector<Key> keys;
    for (const Field& field : report_["slots"].members())
      keys.push_back(kind_ == "text" ? Key{field.name()} : Key{*Integer::parse(field.name())});
    expect_text(report_["verdict"], "holds", "a build without given functions");
    const auto variant = static_cast<fks::Variant>(rules_ - fks::variants().data());
    const fks::Dictionary again(std::move(keys), {variant, report_["seed"].number(0)});
    const fks::Table& table = again.table();
    const std::string source = "building it again";
    expect_text(report_["key_kind"], to_string(again.kind()), source);
    expect(report_["p"], from_uint128(table.p), source);
    expect(report_["outer"]["a"], table.outer.a, source);
    expect(report_["outer"]["b"], table.outer.b, source);
    expect(report_["outer"]["m"], table.outer.m, source);
    for (std::size_t at = 0; at < inner_.size(); ++at) {
      const fks::Bucket& bucket = table.buckets[at];
      if (inner_[at].a != bucket.a || inner_[at].b != bucket.b || inner_[at].m != bucket.slots)
        wrong(report_["inner"], fmt::format("{} gives bucket {} another function", source, at));
    }
    expect(report_["tries"]["reduction"], table.tries.reduction, source);
    expect(report_["tries"]["outer"], table.tries.outer, source);
    expect(report_["tries"]["inner"], table.tries.inner, source);
    audit.checked("the choice of functions and the tries, by building it again with the same code");
  }

 private:
  Integer word_of(const std::string& key, const Field& field) const {
    if (kind_ == "text") {
      const Integer prime = power_of_two(61) - 1;
      Integer value;
      for (const char byte : key)
        value = floor_mod((value * base_) + static_cast<unsigned char>(byte) + 1, prime);
      return value;
    }
    if (kind_ != "signed" && kind_ != "unsigned") throw report_["key_kind"].refusal("is unknown");
    const auto number = key.size() <= 20 ? Integer::parse(key) : std::nullopt;
    const bool fits = number && number->to_string() == key &&
                      (kind_ == "signed" ? number->to_int64().has_value()
                                         : *number >= 0 && *number <= UINT64_MAX);
    if (!fits) wrong(field, fmt::format("{} is no {} key of 64 bits", text::in_quotes(key), kind_));
    return low_bits(*number, 64);
  }

  /// Counts the key in its bucket. Nothing if that has no slot.
  std::optional<Integer> slot_of(const std::string& key, const Field& field) {
    const Integer word = word_of(key, field);
    const Integer x = reduction_ ? (*reduction_)(floor_mod(word, q0_), q0_) : word;
    largest_word_ = std::max(largest_word_, word);
    largest_hashed_ = std::max(largest_hashed_, x);
    const std::size_t bucket = wrap64(outer_(x, p_));
    ++sizes_[bucket];
    ++n_;
    if (inner_[bucket].m == 0) return std::nullopt;
    return first_slots_[bucket] + inner_[bucket](x, p_);
  }

  void place_keys() {
    std::set<Integer> taken;
    for (const Field& field : report_["slots"].members()) {
      const std::optional<Integer> slot = slot_of(field.name(), field);
      if (!slot) wrong(field, "the bucket of this key has no slot");
      expect(field, *slot, "the pair of functions");
      if (!taken.insert(*slot).second) wrong(field, "another key has this slot");
    }
    if (report_.has("left_out")) {
      const Field slots = report_["slots"];
      for (const Field& field : report_["left_out"].items()) {
        const std::optional<Integer> slot = slot_of(field.text(), field);
        if (slots.has(field.text()) || (slot && !taken.contains(*slot)))
          wrong(field, "no other key has the slot of this one");
      }
    }
    expect(report_["keys"], n_, "the list of slots");
    if (n_ == 0) wrong(report_["keys"], "a table needs a key");
    has_all_keys_ = taken.size() == n_;
  }

  Integer squares() const {
    Integer sum;
    for (const std::uint64_t size : sizes_) sum += Integer(size) * size;
    return sum;
  }

  bool has_valid_reduction() const {
    if (reduction_.has_value() != (rules_->name == "compact")) return false;
    if (!reduction_) return true;
    const Integer n = n_;
    const Integer& q1 = reduction_->m;
    return primality(q0_) == Primality::Prime && primality(q1) == Primality::Prime &&
           q0_ < 8 * n * n * std::max<std::size_t>(bit_length(largest_word_), 2) &&
           q1 > n * (n - 1) && q1 <= (2 * n * (n - 1)) + 2;
  }

  /// In the order in which `perfect build` looks. 0 if none is.
  int first_broken_invariant() const {
    const auto is_member = [&](const Line& line) {
      return line.m <= 1 || (line.a > 0 && line.a < p_ && line.b < (rules_->has_offset ? p_ : 1));
    };
    if (!has_valid_reduction()) return 7;
    if (primality(p_) != Primality::Prime || largest_hashed_ >= p_ || !is_member(outer_) ||
        !std::ranges::all_of(inner_, is_member))
      return 1;
    if (!has_all_keys_) return 3;
    if (squares() > rules_->most_squares(n_)) return 4;
    if (slots_ > rules_->most_slots(n_)) return 5;
    for (std::size_t at = 0; at < inner_.size(); ++at) {
      if (inner_[at].m > rules_->inner_slots(std::max<std::uint64_t>(sizes_[at], 1))) return 6;
    }
    return 0;
  }

  Field report_;
  const fks::Rules* rules_;
  std::string kind_;
  Integer p_;
  Line outer_;
  Integer base_;
  Integer q0_;
  std::optional<Line> reduction_;
  std::vector<Line> inner_;
  std::vector<Integer> first_slots_;
  Integer slots_;

  std::uint64_t n_ = 0;
  std::vector<std::uint64_t> sizes_;
  Integer largest_word_;
  Integer largest_hashed_;
  bool has_all_keys_ = false;
};

}  // namespace

void audit_dictionary(const Field& report, Audit& audit) {
  SavedDictionary dictionary(report);
  dictionary.run(audit);
  dictionary.repeat_build(audit);
}

}  // namespace hashproof::verify
