#include <fmt/core.h>

#include <algorithm>

#include "../../../families/explicit/read_table.hpp"
#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/numbers/primes.hpp"
#include "../../../families/reading.hpp"
#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"
#include "../answers/number.hpp"
#include "../answers/typed.hpp"
#include "goal.hpp"

namespace hashproof::homework {
namespace {

/// Judges a family that a student made. It never opens a file that the answer names.
struct FamilyJudge {
  std::size_t keys = 0;
  std::size_t buckets = 0;
  std::optional<std::size_t> most_functions;
  Caret caret = Caret::Refuse;
  Goal goal;
  Options options;
  std::string example = {};

  /// Rows of values without a header or names, as a table that has both.
  std::optional<std::string> as_named_table(const std::string& answer) const {
    std::string table = "h";
    for (std::size_t key = 0; key < keys && keys < answer.size(); ++key)
      table += fmt::format(",{}", key);
    std::size_t rows = 0;
    for (const std::string& line :
         pieces_of(replaced(replaced(plain(answer), ";", "\n"), "],", "\n"), '\n')) {
      std::vector<std::string> values;
      for (const Token& token : tokenize(line)) {
        if (token.is_number && *Integer::parse(token.text) > buckets) return std::nullopt;
        if (token.is_word() && !token.is_number && !values.empty()) return std::nullopt;
        if (token.is_number) values.push_back(token.text);
      }
      if (values.empty()) continue;
      const bool is_header = rows == 0 && keys > buckets &&
                             values.back() == std::to_string(buckets) && values[0] == "0";
      if (values.size() != keys || is_header) return std::nullopt;
      table += fmt::format("\nh{},{}", ++rows, text::joined(values));
    }
    return rows > 0 ? std::optional(table) : std::nullopt;
  }

  Family read(const std::string& answer) const {
    ReadOptions reading = {.caret = caret, .buckets = buckets};
    const std::string small = text::lower_case(answer);
    const bool has_clauses = small.find("where") != std::string::npos;
    if (const auto table = has_clauses ? std::nullopt : as_named_table(answer))
      return Family(read_table(*table, "the table", reading, {}));
    if (!has_clauses && answer.find('\n') != std::string::npos &&
        answer.find_first_of("(%=") == std::string::npos) {
      return Family(read_table(answer, "the table", reading, {}));
    }
    if (small.find("buckets") != std::string::npos) reading.buckets.reset();
    // The question has said what the keys and the buckets are, so the answer need not.
    std::exception_ptr first_failure;
    const std::string lead = has_clauses ? "\n" : "\nwhere ";
    for (const std::string& clauses : {std::string(), fmt::format("{}x in [{}]", lead, keys),
                                       fmt::format("{}m = {}", lead, buckets),
                                       fmt::format("{}x in [{}], m = {}", lead, keys, buckets)}) {
      try {
        return read_formula({"", answer + clauses}, reading, {},
                            formula::Work(8 * answer_operations));
      } catch (const InvalidInput&) {
        if (!first_failure) first_failure = std::current_exception();
      }
    }
    std::rethrow_exception(first_failure);
  }

  Judgement judge_family(const Family& family) const try {
    family.source().require_counted();
    if (family.key_count() != keys || family.bucket_count() != buckets) {
      return Judgement::wrong(
          fmt::format("This family has {} and {}, not {} and {}.",
                      text::counted(family.key_count(), "key"),
                      text::counted(family.bucket_count(), "bucket"), keys, buckets),
          "", "other keys or buckets");
    }
    if (most_functions && family.function_count() > *most_functions) {
      return Judgement::wrong(
          fmt::format("This family has {}, and at most {} are allowed.",
                      text::counted(family.function_count(), "function"), *most_functions),
          "", "too many functions");
    }
    const Decision decision = decide(family, goal, options);
    if (decision.holds) return Judgement::correct();
    return Judgement::wrong(
        fmt::format("This family is not {}: {}.", goal.name(), decision.evidence));
  } catch (const InvalidInput& fault) {
    return Judgement::wrong(fmt::format("This is no family into {}: {}.",
                                        text::counted(buckets, "bucket"),
                                        pieces_of(fault.what(), '\n')[0]));
  }

  Judgement operator()(const std::string& answer) const {
    Judgement judgement = judge_family(read(answer));
    if (judgement.share < 1 && !example.empty())
      judgement.detail = "One such family is " + example + ".";
    return judgement;
  }
};

/// The usual constructions for these sizes, roughly from small to large.
std::vector<std::string> usual_families(std::size_t keys, std::size_t buckets) {
  std::size_t prime = std::max(keys, buckets);
  while (primality(prime) != Primality::Prime) ++prime;
  std::size_t digits = 1;
  while (pow(Integer(buckets), digits) < keys) ++digits;
  const std::string product = fmt::format("sum(t[i]*(x // {}**i) for i in [{}])", buckets, digits);
  const std::string sets = fmt::format("mod {} where x in [{}]", buckets, keys);
  return {
      fmt::format("x {}", sets),
      fmt::format("(x + b) {}, b in [{}]", sets, buckets),
      fmt::format("(x // {}**i) {}, i in [{}]", buckets, sets, digits),
      fmt::format("{} {}, t in [{}]^{}", product, sets, buckets, digits),
      fmt::format("(a*x mod {}) {}, a in 1..{}", prime, sets, prime - 1),
      fmt::format("({} + b) {}, t in [{}]^{}, b in [{}]", product, sets, buckets, digits, buckets),
      fmt::format("((a*x + b) mod {}) {}, a in 1..{}, b in [{}]", prime, sets, prime - 1, prime),
      fmt::format("t[x] {}, t in [{}]^{}", sets, buckets, keys)};
}

}  // namespace

Exercise solve_design(const Task& task) {
  const Fields& fields = task.fields;
  const std::size_t keys = fields.number("keys", 2, std::size_t{1} << 16);
  const std::size_t buckets = fields.number("buckets", 2, std::size_t{1} << 16);
  const Goal goal = read_goal(
      fields, parse_family(fmt::format("x mod m where x in [N], N = {}, m = {}", keys, buckets)));
  if (goal.keys() > keys)
    throw fields.bad("keys", fmt::format("The property needs {} or more.", goal.keys()));
  if (goal.n > buckets) throw Unfit("no function is injective on more keys than there are buckets");
  FamilyJudge judge = {keys,         buckets,
                       std::nullopt, read_family_fields(fields).caret,
                       goal,         answer_options(task.options)};
  judge.options.strategy = Strategy::Exact;
  if (fields.has("functions")) judge.most_functions = fields.number("functions", 1, SIZE_MAX);

  Exercise exercise;
  exercise.text = fmt::format(
      "Design a family of {}functions from the keys 0 to {} into the buckets 0 to {} that is {}. "
      "{} "
      "Give a formula in x with the sets of its parameters, as in '(a*x) mod {} where a in 1..5', "
      "or a line of values for each function.",
      judge.most_functions ? fmt::format("at most {} ", *judge.most_functions) : "", keys - 1,
      buckets - 1, goal.name(), goal.meaning(), buckets);
  std::vector<std::string> candidates = usual_families(keys, buckets);
  if (fields.has("answer")) candidates.insert(candidates.begin(), fields.text("answer"));
  for (const std::string& candidate : candidates) {
    try {
      const Family family = judge.read(candidate);
      if (judge.judge_family(family).share < 1) continue;
      judge.example = text::trimmed(candidate);
      exercise.solution = {judge.example, decide(family, goal, judge.options).steps};
      break;
    } catch (const Error&) {
      continue;  // out of reach at this size
    }
  }
  exercise.solution.steps.emplace_back("any family that passes the same check is right");
  if (judge.example.empty()) {
    exercise.warnings.emplace_back(
        "none of the usual families meets these demands\n  Give one as the answer, to show that it "
        "can be done.");
  }
  exercise.judge_typed = std::move(judge);
  return exercise;
}

}  // namespace hashproof::homework
