#include "families.hpp"

#include <fmt/core.h>

#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/sources/source.hpp"
#include "../../../families/text/wording.hpp"
#include "../../../properties/check.hpp"
#include "../../../properties/expect.hpp"
#include "../../../properties/of_families/sat/smallest.hpp"
#include "cases.hpp"

namespace hashproof::catalogue {
namespace {

Report exact_report(const Case& c, const Family& family, const Claim& claim) {
  Options options = c.options();
  options.strategy = Strategy::Exact;
  Report report = check(family, claim, options);
  if (!report.c) throw OutOfReach(report.reason);
  return report;
}

}  // namespace

Family family_of(const Case& c, std::string_view text) {
  return parse_family(c.filled(text), {.caret = Caret::Power});
}

Computed constant(const Case& c, const Family& family, const Claim& claim) {
  const Report report = exact_report(c, family, claim);
  const Witness& witness = *report.witness;
  Computed result = *report.c;
  result.detail = fmt::format(
      "keys {} {} under {} of {}", text::listed(text::texts(witness.keys)),
      witness.buckets.empty() ? "collide" : "go to " + text::listed(text::texts(witness.buckets)),
      witness.count.to_string(), text::counted(family.function_count(), "function"));
  return result;
}

Computed universal(const Case& c, std::string_view family) {
  return constant(c, family_of(c, family));
}

Computed strong(const Case& c, std::string_view family) {
  return constant(c, family_of(c, family), {Property::Strong});
}

Computed independent(const Case& c, std::string_view family, Number k) {
  return constant(c, family_of(c, family), {.property = Property::Independent, .k = k});
}

std::string worst_pair(const Case& c, std::string_view family) {
  return text::joined(text::texts(exact_report(c, family_of(c, family), {}).witness->keys), " ");
}

Computed mean(const Case& c, std::string_view family, std::string_view expression) {
  return expect(family_of(c, family), expression, c.options(), Caret::Power).value;
}

Values values_of(const Family& family) {
  const Number keys = wrap64(family.key_count());
  Values values(wrap64(family.function_count()), Numbers(keys));
  const Coding coding = {0, std::max<std::size_t>(bit_length(family.bucket_count() - 1), 1)};
  const Blocks blocks = family.source().blocks(coding);
  const std::unique_ptr<BlockEvaluator> evaluator = blocks.evaluator();
  for (std::size_t first = 0; first < values.size(); first += block_size) {
    const std::size_t count = std::min(block_size, values.size() - first);
    evaluator->select(first, count);
    for (Number key = 0; key < keys; ++key) {
      const std::uint32_t* codes = evaluator->evaluate(key);
      for (std::size_t i = 0; i < count; ++i) {
        const Number high = coding.limbs() > 1 ? codes[block_size + i] : 0;
        values[first + i][key] = (high << 32) | codes[i];
      }
    }
  }
  return values;
}

Values values_of(const Case& c, std::string_view family) { return values_of(family_of(c, family)); }

Family tabulated(const Values& values, Number buckets) {
  sat::Rows rows;
  for (const Numbers& row : values) rows.emplace_back(row.begin(), row.end());
  return sat::as_family(rows, buckets);
}

Number collisions(const Values& values, Number x, Number y) {
  Number count = 0;
  for (const Numbers& h : values) count += static_cast<Number>(h[x] == h[y]);
  return count;
}

void for_each_family(Case& c, const std::function<void(const Values&)>& visit) {
  Values all;
  for_each_tuple(c["m"], c["N"], [&](const Numbers& function) { all.push_back(function); });
  Values family(c["t"]);
  // Taking i from the i-th member of a set gives each choice with repeats once.
  for_each_subset(all.size() + family.size() - 1, family.size(), [&](const Numbers& chosen) {
    std::vector<std::string> rows;
    for (std::size_t i = 0; i < family.size(); ++i) {
      family[i] = all[chosen[i] - i];
      rows.push_back("(" + spaced(family[i]) + ")");
    }
    c.note("the family with the values " + text::listed(rows));
    visit(family);
  });
}

}  // namespace hashproof::catalogue
