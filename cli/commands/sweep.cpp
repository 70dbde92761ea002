#include "../../properties/sweep.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "../../families/numbers/arithmetic.hpp"
#include "../../families/question.hpp"
#include "../../families/reading.hpp"
#include "../../families/text/unicode.hpp"
#include "../../families/text/wording.hpp"
#include "../../properties/check.hpp"
#include "../claim_options.hpp"
#include "../output/perfect_output.hpp"
#include "../output/report_output.hpp"
#include "commands.hpp"

namespace hashproof::cli {
namespace {

using text::Refusal;

struct Row {
  Instance instance;
  Verdict verdict = Verdict::Undecided;
  std::string constant;
  std::string keys;
  /// What the witness shows, and the family as it was read.
  std::string evidence;
  std::string family;
  Json json = Json::Object();
};

std::string shown(const std::vector<Key>& keys) {
  std::vector<std::string> texts;
  texts.reserve(keys.size());
  for (const Key& key : keys) texts.push_back(key.to_string());
  return text::shortened(text::joined(texts));
}

class Sweeper {
 public:
  Sweeper(const Arguments& arguments, std::size_t instances)
      : arguments_(&arguments), options_(read_options(arguments)) {
    options_.one_error_in *= instances;  // they share the run's chance of an error
    const bool is_perfect = arguments.text("PROPERTY") == "perfect";
    if (is_perfect != arguments.has("n") ||
        (is_perfect && (arguments.has("bound") || arguments.has("k")))) {
      throw Refusal("'perfect' takes -n, and the other properties take -c",
                    "Give the one that belongs to the property.");
    }
    if (!is_perfect) claim_ = read_property(arguments);
  }

  Row row(const Instance& instance) {
    ReadOptions reading = read_family_options(*arguments_);
    reading.constants = instance;
    Row row = {.instance = instance, .constant = "", .keys = "", .evidence = "", .family = ""};
    Json::Object where;
    for (const auto& [name, value] : instance) where.emplace_back(name, value);
    row.json.add("where", where);
    try {
      const Family family = read_argument(arguments_->text("FAMILY"), reading);
      row.family = family.text();
      text::Warnings own;
      claim_ ? check_claim(family, row, own) : check_perfectness(family, row, own);
      // The same slip would be reported for every instance, differing only in its numbers.
      for (const auto* list : {&family.warnings(), &own.all()}) {
        for (const std::string& warning : *list) {
          if (seen_.insert(warning.substr(warning.rfind('\n') + 1)).second)
            warnings.push_back(fmt::format("at {}: {}", to_string(instance), warning));
        }
      }
    } catch (const OutOfReach& error) {
      row.json.add("verdict", to_string(row.verdict)).add("reason", error.what());
    }
    row.json.add("family", row.family);
    return row;
  }

  std::string property() const { return claim_ ? adjective(*claim_) : "perfect"; }
  const Options& options() const { return options_; }

  std::vector<std::string> warnings;

 private:
  void check_claim(const Family& family, Row& row, text::Warnings& own) {
    claim_->bound = read_bound(*arguments_, family, own);
    const Report report = check(family, *claim_, options_);
    row.verdict = report.verdict;
    row.json.add("bound", claim_->bound).add("verdict", to_string(report.verdict));
    add_findings(report, row.json);
    if (!report.witness) return;
    row.constant = report.c ? report.c->to_string() : ">= " + report.sample->c_at_least.to_string();
    row.keys = shown(report.witness->keys);
    row.evidence = fmt::format("{}\nso c {}{}, above {}", describe(report, family, *claim_),
                               report.c ? "= " : "", row.constant, claim_->bound.to_string());
  }

  void check_perfectness(const Family& family, Row& row, text::Warnings& own) {
    const formula::Value n = evaluate_beside(family.source(), {"-n", arguments_->text("n")},
                                             read_caret(*arguments_), own);
    if (!n.is_whole() || n.whole() < 1 || n.whole() > UINT32_MAX)
      throw arguments_->bad_value("n", "Give a whole number, 1 or more.");
    const PerfectReport report = check_perfect(family, wrap64(n.whole()), options_);
    row.verdict = report.verdict;
    row.json.add("n", n.whole()).add("verdict", to_string(report.verdict));
    add_findings(report, row.json);
    if (!report.witness) return;
    row.keys = shown(report.witness->keys);
    row.evidence = "no function separates the keys " + row.keys;
  }

  const Arguments* arguments_;
  Options options_;
  std::optional<Claim> claim_;
  std::set<std::string> seen_;
};

const Row* first_with(const std::vector<Row>& rows, Verdict verdict) {
  const auto row = std::ranges::find(rows, verdict, &Row::verdict);
  return row == rows.end() ? nullptr : &*row;
}

/// The worst verdict of any row.
Verdict overall(const std::vector<Row>& rows) {
  for (const Verdict verdict : {Verdict::Refuted, Verdict::Undecided, Verdict::Unrefuted}) {
    if (first_with(rows, verdict) != nullptr) return verdict;
  }
  return Verdict::Holds;
}

void print_rows(const std::vector<Row>& rows, std::size_t skipped, const std::string& property,
                Console& console) {
  const Verdict verdict = overall(rows);
  const auto count = std::ranges::count(rows, verdict, &Row::verdict);
  const Row& first = *first_with(rows, verdict);
  const std::string all =
      text::counted(rows.size(), "instance") +
      (skipped == 0 ? "" : fmt::format(" that are well formed ({} more are not)", skipped));
  console.headline(
      verdict,
      verdict == Verdict::Holds
          ? fmt::format("the family is {} as claimed in all {}", property, all)
          : fmt::format("in {} of {}, first at {}", count, all, to_string(first.instance)));
  std::vector<std::vector<std::string>> table(1);
  for (const auto& [name, value] : first.instance) table[0].push_back(name);
  const bool has_constants = property != "perfect";
  if (has_constants) table[0].emplace_back("least c");
  table[0].insert(table[0].end(), {"verdict", "worst keys"});
  for (const Row& row : rows) {
    std::vector<std::string>& cells = table.emplace_back();
    for (const auto& [name, value] : row.instance) cells.push_back(value.to_string());
    if (has_constants) cells.push_back(row.constant);
    cells.insert(cells.end(), {std::string(to_string(row.verdict)), row.keys});
  }
  console.table(table);
  if (verdict != Verdict::Refuted) return;
  console.print(std::string("The smallest counterexample:\n"));
  console.field("family", first.family);
  console.field("witness", first.evidence);
  if (const Row* holds = first_with(rows, Verdict::Holds);
      holds != nullptr && holds > &first && &first == rows.data()) {
    console.print(fmt::format("The claim first holds at {}.\n", to_string(holds->instance)));
  }
}

Json json_of(const std::vector<Row>& rows, const std::vector<Skipped>& skipped,
             const Arguments& arguments) {
  Json::Array listed;
  for (const Row& row : rows) listed.push_back(row.json);
  const auto first = [&](Verdict verdict) {
    return first_with(rows, verdict) == nullptr ? Json() : first_with(rows, verdict)->json;
  };
  Json json = Json::report({});
  if (arguments.has("n")) {
    json.add("property", "perfect");
  } else {
    add_property(read_property(arguments), json);
  }
  return json.add("verdict", to_string(overall(rows)))
      .add("rows", listed)
      .add("first_refuted", first(Verdict::Refuted))
      .add("first_holds", first(Verdict::Holds))
      .add("skipped", Integer(skipped.size()));
}

Exit run_sweep(const Arguments& arguments, Console& console) {
  if (!arguments.has("over"))
    throw Refusal("a sweep needs the constants to vary",
                  "Add --over, as in --over 'w in 1..8, l in 1..w'.");

  text::Warnings warnings;
  const std::vector<Instance> instances =
      instances_of({"--over", arguments.text("over")}, read_caret(arguments), warnings);
  Sweeper sweeper(arguments, instances.size());
  std::vector<Row> rows;
  const std::vector<Skipped> skipped =
      sweep(instances, [&](const Instance& instance) { rows.push_back(sweeper.row(instance)); });
  console.warn(warnings.all());
  console.warn(sweeper.warnings);
  if (arguments.has("json")) {
    console.print(json_of(rows, skipped, arguments));
  } else {
    print_rows(rows, skipped.size(), sweeper.property(), console);
    if (!skipped.empty()) {
      console.print(fmt::format("Skipped as not well formed: {}. The first is {}: {}.\n",
                                text::counted(skipped.size(), "instance"),
                                to_string(skipped[0].instance), skipped[0].reason));
    }
  }
  return exit_for(overall(rows), sweeper.options());
}

}  // namespace

Command sweep_command() {
  return {
      "sweep", "Run a check over ranges of constants, and find the smallest counterexample",
      joined({{{"PROPERTY", "", "A property of 'check', or perfect"},
               {"--over", "CLAUSES", "The constants to vary; a set may use the names before it"},
               {"-n", "n", "The number of keys in a set, for 'perfect'"}},
              claim_parameters(),
              family_parameters(),
              work_parameters(),
              output_parameters()}),
      "Examples:\n"
      "  hashproof sweep universal 'multiply-shift where a in [2^w]' -c 2 --over 'w in 1..5, l in "
      "1..w'\n"
      "  hashproof sweep strong 'affine where m = p - 1' -c 3 --over 'p in 2..20 if prime(p)'\n"
      "  hashproof sweep perfect 'multiplicative where p = 13' -n 3 --over 'm in 3..7'",
      run_sweep};
}

}  // namespace hashproof::cli
