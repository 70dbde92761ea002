#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/numbers/primes.hpp"
#include "../../../families/sources/reading.hpp"
#include "../../../families/sources/table/read_table.hpp"
#include "../../../families/syntax/normalise.hpp"
#include "../../../families/syntax/outline.hpp"
#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"
#include "../answers/frame.hpp"
#include "../answers/typed.hpp"
#include "goal.hpp"

namespace hashproof::homework {
namespace {

bool is_function_name(const std::string& word) {
  return word.find_first_of("hfg") == 0 &&
         word.find_first_not_of("_0123456789", 1) == std::string::npos;
}

/// The words of each line, where "h1: 0 1; h2: 1 1" and "[[0, 1], [1, 1]]" have two.
Cells rows_of_words(const std::string& answer) {
  Cells rows(1);
  for (Token& token : tokenize(plain(answer))) {
    if (token.is_word() && token.text != "-" && token.text.find("--") == std::string::npos) {
      rows.back().push_back(std::move(token));
    } else if (is_among(token.text, "\n ; ] ) }") && !rows.back().empty()) {
      rows.emplace_back();
    }
  }
  if (rows.back().empty()) rows.pop_back();
  return rows;
}

/// Judges a family that a student made. It never opens a file that the answer names.
struct FamilyJudge {
  std::size_t keys = 0;
  std::size_t buckets = 0;
  std::optional<std::size_t> most_functions;
  Caret caret = Caret::Refuse;
  Goal goal;
  Options options;
  std::string example = {};

  /// A row of values for each function, perhaps with its name and below the keys, as a table file.
  std::optional<std::string> as_table(const std::string& answer) const {
    Cells rows = rows_of_words(answer);
    const auto names_key = [&](const Token& word) {
      return word.is_number ? *Integer::parse(word.text) >= buckets : word.text.size() == 1;
    };
    std::string table = "h";
    for (std::size_t key = 0; key < keys; ++key) table += fmt::format(",{}", key);
    std::size_t functions = 0;
    for (Tokens& row : rows) {
      const bool is_first = &row == rows.data();
      if (row.size() == keys + 1 &&
          (is_function_name(row[0].text) ||
           (is_first && is_among(text::case_folded(row[0].text), "x key keys"))))
        row.erase(row.begin());
      const auto values = mapped(row, &Token::text);
      if (values.size() != keys) return std::nullopt;
      if (is_first && names_key(row.back()) &&
          std::set(values.begin(), values.end()).size() == keys)
        continue;
      if (!std::ranges::all_of(values, is_digits)) return std::nullopt;
      table += fmt::format("\nh{},{}", ++functions, text::joined(values));
    }
    return functions > 0 ? std::optional(table) : std::nullopt;
  }

  Family read(std::string_view typed) const {
    Words label(typed);
    label.take("answer :|solution :");
    const std::string answer = replaced(without_closing(label.rest()), "`", "");
    ReadOptions reading = {.caret = caret, .buckets = buckets};
    if (const auto table = as_table(answer))
      return Family(read_table(*table, "the table", reading, {}));
    text::Warnings ignored;
    const syntax::Outline outline = syntax::outline_family(syntax::normalise(
        std::make_shared<const text::Document>(text::Document{"", answer}), ignored));
    const auto has = [&](std::string_view symbol) {
      return std::ranges::any_of(outline.body,
                                 [&](const syntax::Token& token) { return token.is(symbol); });
    };
    if (has("or") && !has("if") && !has("?")) throw Unreadable("its 'or' may offer two families");
    std::set<std::string> declared;
    for (const syntax::ClauseOutline& clause : outline.clauses) {
      for (const syntax::Token& name : clause.names) declared.insert(name.text);
    }
    if (declared.contains("buckets")) reading.buckets.reset();
    // The question has said what the keys and the buckets are, so the answer need not.
    const std::string key = outline.keys.empty() ? "x" : outline.keys[0].text;
    std::string clauses = declared.empty() ? "\nwhere" : "";
    if (!declared.contains("m")) clauses += fmt::format("\nm = {}", buckets);
    if (!declared.contains(key) && outline.keys.size() < 2)
      clauses += fmt::format("\n{} in [{}]", key, keys);
    const auto read_text = [&](const std::string& text) {
      return read_formula({"", text}, reading, {}, formula::Work(8 * answer_operations));
    };
    try {
      // A built-in may have keys of its own.
      Family family = read_text(answer);
      return family.key_count() == keys ? family : read_text(answer + clauses);
    } catch (const InvalidInput&) {
      return read_text(answer + clauses);
    }
  }

  /// Keys that are vectors or words may stand for the question's, but other numbers do not.
  std::optional<std::string> other_numbers(const Source& source) const {
    const Shape& shape = source.shape();
    if (shape.number_of(shape.last_bucket()) != shape.buckets - 1 ||
        shape.number_of(shape.first_bucket) != 0)
      return fmt::format("the buckets {} to {}", shape.number_of(shape.first_bucket).to_string(),
                         shape.number_of(shape.last_bucket()).to_string());
    const formula::Value first = formula::Value::of_key(source.key(0));
    const formula::Value last = formula::Value::of_key(source.key(keys - 1));
    if (!first.is_whole() || (first.whole() == 0 && last.whole() == keys - 1)) return std::nullopt;
    return fmt::format("keys from {} to {}", first.to_string(), last.to_string());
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
    if (const auto other = other_numbers(family.source())) {
      return Judgement::wrong(
          fmt::format("This family has {}, and the question has others.", *other), "",
          "other keys or buckets");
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
    // A limit of ours is no fault of the family.
    if (text::parts_of(fault).fault == text::Fault::PastLimit) throw;
    return Judgement::wrong(fmt::format("This is no family into {}: {}.",
                                        text::counted(buckets, "bucket"), cause_of(fault)));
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
    exercise.warnings.push_back({.cause = "none of the usual families meets these demands",
                                 .cure = "Give one as the answer, to show that it can be done."});
  }
  exercise.judge_typed = std::move(judge);
  return exercise;
}

}  // namespace hashproof::homework
