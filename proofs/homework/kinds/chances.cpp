#include <fmt/core.h>

#include <algorithm>

#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/sources/question.hpp"
#include "../../../families/text/wording.hpp"
#include "../../../properties/of_tables/probes/probes.hpp"
#include "../fixed_point.hpp"
#include "../tables/table_task.hpp"
#include "closed.hpp"

// Bloom filter rates and birthday numbers.
namespace hashproof::homework {
namespace {

struct Filter {
  std::size_t m;
  std::size_t n;
  std::size_t k;
  bool is_split = false;

  Rational rate(const std::string& formula) const {
    if (formula == "exact") {
      const probes::Setting setting = {
          {.scheme = tables::Scheme::Bloom, .bloom = {k, is_split}}, m, n};
      return probes::expected_costs(setting, {probes::Way::Formula}).false_positive->value;
    }
    const std::size_t throws = is_split ? n : k * n;
    return raised(1 - (formula == "exponential" ? exponential(0 - Rational(throws, m))
                                                : raised(Rational(m - 1, m), throws)),
                  k);
  }
};

std::string formula_sentence(const Fields& fields) {
  if (!fields.has("formula")) return "";
  const std::string formula = fields.choice("formula", "independent exponential exact");
  if (formula == "exact") return " Do not take the bits as independent.";
  return formula == "independent" ? " Take the bits as independent."
                                  : " Take the bits as independent, and (1 - 1/m)^t as e^(-t/m).";
}

Departure other_formula(const Fields& fields, const std::string& formula) {
  return {fields.has("formula") ? Departure::Kind::StatedRule : Departure::Kind::OpenRule,
          "formula = \"" + formula + '"', "another formula for the rate"};
}

Exercise ask_rate_of_bits(const Task& task) {
  if (task.fields.has("n") || task.fields.has("formula"))
    throw task.fields.bad("ops", "Give either 'ops', or 'n' and a 'formula'.");
  Fields fields = task.fields;
  if (!fields.has("table")) fields.all.push_back({"table", "bloom"});
  const TableTask table = read_table_task(fields);
  Exercise exercise = begin_table_exercise(task, table);
  const Picture bits = picture_of(*exercise.solution.trace);
  const std::size_t k = fields.number_or("k", 1, 64, 2);
  Rational rate = 1;
  std::vector<std::string> factors;
  for (std::size_t i = 0; i < k; ++i) {
    const auto first =
        bits.begin() + static_cast<std::ptrdiff_t>(bits.size() > table.m ? i * table.m : 0);
    const auto set = std::count_if(first, first + static_cast<std::ptrdiff_t>(table.m),
                                   [](const Slot& bit) { return !bit.keys.empty(); });
    rate = rate * Rational(set, table.m);
    factors.push_back(fmt::format("{}/{}", set, table.m));
  }
  exercise.text +=
      "What is then the false positive rate of this filter, for a key whose bits are independent "
      "and uniform?";
  exercise.solution.steps.push_back("each of its bits must be among those that are set: " +
                                    text::joined(factors, " * "));
  const Rational mean =
      Filter{table.m, exercise.solution.trace->keys, k, bits.size() > table.m}.rate("independent");
  return ask_number(task, std::move(exercise), rate,
                    {{{Departure::Kind::Mistake, "the mean over all filters"}, mean}});
}

/// n and the chance that n keys all differ, for n = `most` or as soon as that is down to `enough`.
std::pair<std::size_t, Rational> all_differ(const Integer& m, std::size_t most,
                                            const std::optional<Rational>& enough) {
  Integer numerator = 1;
  Integer denominator = 1;
  bool is_exact = true;
  std::size_t n = 1;
  for (; n < most &&
         (!enough || numerator * enough->denominator() > enough->numerator() * denominator);
       ++n) {
    numerator *= std::max<Integer>(m - n, 0);
    if (!is_exact) {
      numerator = floor_div(numerator, m);
      continue;
    }
    denominator *= m;
    is_exact = bit_length(denominator) <= most_exact_bits;
    if (is_exact) continue;
    numerator = floor_div(numerator << binary_places, denominator);
    denominator = power_of_two(binary_places);
  }
  return {n, Rational(numerator, denominator)};
}

constexpr std::size_t most_birthday_keys = 2'000'000;

Exercise ask_least_keys(const Task& task, const Integer& m) {
  if (task.fields.has("n") || task.fields.has("ask"))
    throw task.fields.bad("chance", "Give either 'chance', or 'n' and what to 'ask'.");
  const Rational chance = task.fields.fraction("chance", 1);
  if (chance == 0 || chance == 1) throw task.fields.bad("chance", "Give a number between 0 and 1.");
  const auto [n, none] = all_differ(m, most_birthday_keys, 1 - chance);
  if (none > 1 - chance)
    throw OutOfReach(fmt::format("it takes more than {} keys", most_birthday_keys));
  Exercise exercise;
  exercise.text = fmt::format(
      "Keys get independent, uniform hash values among {}. What is the least number of keys with "
      "which some two collide with a probability of {} or more?",
      text::counted(m, "bucket"), task.fields.text("chance"));
  for (const std::size_t keys : {n - 1, n}) {
    exercise.solution.steps.push_back(
        fmt::format("with {} the probability is {}", text::counted(keys, "key"),
                    number_text(1 - all_differ(m, keys, std::nullopt).second)));
  }
  return ask_number(task, std::move(exercise), n,
                    {{{Departure::Kind::Mistake, "a slip at the threshold"}, n - 1}});
}

}  // namespace

Exercise solve_bloom_rate(const Task& task) {
  const Fields& fields = task.fields;
  if (fields.has("table") && !is_filter(tables::parse_scheme(fields.text("table"))))
    throw fields.bad("table", "Leave it out.");
  if (fields.has("ops")) return ask_rate_of_bits(task);
  const Filter filter = {fields.number("m", 2, std::size_t{1} << 48),
                         fields.number("n", 1, std::size_t{1} << 48), fields.number("k", 1, 64),
                         fields.flag("split")};
  const std::string formula = fields.choice("formula", "independent exponential exact");
  Exercise exercise;
  exercise.text = fmt::format(
      "A Bloom filter has m = {} bits{} k = {} independent, uniform hash functions. What is its "
      "false positive rate after n = {} keys?{}",
      filter.m, filter.is_split ? " for each of its" : " and", filter.k, filter.n,
      formula_sentence(fields));
  const std::string throws = filter.is_split ? "n" : "kn";
  exercise.solution.steps = {
      formula == "exact"         ? "the rate is the mean of (set bits / m)^k over all filters"
      : formula == "exponential" ? "the rate is (1 - e^(-" + throws + "/m))^k"
                                 : "the rate is (1 - (1 - 1/m)^(" + throws + "))^k"};
  Rivals<Rational> rivals;
  for (const char* other : {"independent", "exponential", "exact"}) {
    try {
      rivals.emplace_back(other_formula(fields, other), filter.rate(other));
    } catch (const Error&) {
      continue;  // no student works this one out either
    }
  }
  return ask_number(task, std::move(exercise), filter.rate(formula), std::move(rivals));
}

Exercise solve_bloom_size(const Task& task) {
  const Fields& fields = task.fields;
  const std::size_t n = fields.number("n", 1, std::size_t{1} << 40);
  const std::size_t k = fields.number_or("k", 1, 64, 0);
  const Rational wanted = fields.fraction("rate", 1);
  if (wanted < Rational(1, power_of_two(64)) || wanted == 1)
    throw fields.bad("rate", "Give a number between 2^-64 and 1.");
  if (k == 0 && fields.has("formula")) throw fields.bad("formula", "It needs 'k'.");
  const Rational ln2 = logarithm(2);
  const auto least_bits = [&](const std::string& formula) {
    std::size_t low = 1;
    std::size_t high = std::size_t{1} << 60;
    while (low < high) {
      const std::size_t m = low + ((high - low) / 2);
      const Rational rate =
          k == 0 ? exponential(0 - (Rational(m, n) * ln2 * ln2)) : Filter{m, n, k}.rate(formula);
      (rate <= wanted ? high : low) = rate <= wanted ? m : m + 1;
    }
    if (low == std::size_t{1} << 60) throw Unfit("the filter would need 2^60 bits or more");
    return low;
  };
  const std::string formula = fields.choice("formula", "independent exponential");
  const std::size_t m = least_bits(formula);
  Exercise exercise;
  exercise.text = fmt::format(
      "A Bloom filter is to hold n = {} keys with a false positive rate of at most {}. {} What is "
      "the least number m of bits?{}",
      n, fields.text("rate"),
      k == 0 ? "With the best number of hash functions, the rate is e^(-(m/n) (ln 2)^2)."
             : fmt::format("It has k = {} hash functions.", k),
      formula_sentence(fields));
  exercise.solution.steps = {fmt::format("the rate is above {} with {} bits, and no longer with {}",
                                         fields.text("rate"), m - 1, m)};
  const std::string other = formula == "independent" ? "exponential" : "independent";
  return ask_number(task, std::move(exercise), m,
                    {{other_formula(fields, other), least_bits(other)},
                     {{Departure::Kind::Mistake, "a slip at the threshold"}, m - 1}});
}

Exercise solve_birthday(const Task& task) {
  const std::optional<Integer> m = read_whole_number(task.fields.text("m", "365"));
  if (!m || *m < 1 || *m > power_of_two(256))
    throw task.fields.bad("m", "Give a whole number from 1 to 2^256.");
  if (task.fields.has("chance")) return ask_least_keys(task, *m);
  const std::size_t n = task.fields.number("n", 1, most_birthday_keys);
  const std::string ask = task.fields.choice("ask", "collision none pairs empty");
  const Rational pairs(Integer(n) * (n - 1), 2 * *m);
  Exercise exercise;
  exercise.text = fmt::format(
      "n = {} keys get independent, uniform hash values among m = {} buckets. What is the ", n,
      task.fields.text("m"));
  if (ask == "pairs") {
    exercise.text += "expected number of colliding pairs?";
    exercise.solution.steps = {"each of the n(n - 1)/2 pairs collides with a probability of 1/m"};
    return ask_number(task, std::move(exercise), pairs,
                      {{{Departure::Kind::Mistake, "counting each pair twice"}, pairs * 2}});
  }
  if (ask == "empty") {
    exercise.text += "expected number of empty buckets?";
    exercise.solution.steps = {
        "each of the m buckets stays empty with a probability of (1 - 1/m)^n"};
    return ask_number(task, std::move(exercise), raised(Rational(*m - 1, *m), n) * *m);
  }
  const Rational none = all_differ(*m, n, std::nullopt).second;
  const bool asks_none = ask == "none";
  exercise.text +=
      asks_none ? "probability that no two collide?" : "probability that some two collide?";
  exercise.solution.steps = {
      "no two collide with a probability of (1 - 1/m) (1 - 2/m) ... (1 - (n - 1)/m), which is " +
      number_text(none)};
  return ask_number(
      task, std::move(exercise), asks_none ? none : 1 - none,
      {{{Departure::Kind::Mistake, "the opposite event"}, asks_none ? 1 - none : none},
       {{Departure::Kind::Mistake, "a bound given as the value"}, asks_none ? 1 - pairs : pairs},
       {{Departure::Kind::Mistake, "a bound given as the value"},
        asks_none ? exponential(0 - pairs) : 1 - exponential(0 - pairs)}});
}

}  // namespace hashproof::homework
