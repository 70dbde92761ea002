#include "../../properties/of_families/sweep.hpp"

#include <fmt/core.h>

#include <set>

#include "../../families/numbers/arithmetic.hpp"
#include "../../families/sources/question.hpp"
#include "../../families/sources/reading.hpp"
#include "../../families/text/unicode.hpp"
#include "../../families/text/wording.hpp"
#include "../../properties/check.hpp"
#include "../../properties/run/meter.hpp"
#include "../claim_options.hpp"
#include "../output/perfect_output.hpp"
#include "../output/report_output.hpp"
#include "../output/sweep_output.hpp"
#include "../pages/pages.hpp"
#include "commands.hpp"

namespace hashproof::cli {
namespace {

using text::Refusal;

/// Names the instance in the progress of its check.
class InstanceObserver : public Observer {
 public:
  InstanceObserver(Observer* observer, std::string place)
      : observer_(observer), place_(std::move(place)) {}

  bool proceed(std::string_view work, double share) override {
    return observer_ == nullptr || observer_->proceed(fmt::format("{}: {}", place_, work), share);
  }

 private:
  Observer* observer_;
  std::string place_;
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
      : arguments_(&arguments),
        options_(read_options(arguments)),
        family_(arguments.text("FAMILY")) {
    options_.one_error_in *= instances;  // they share the run's chance of an error
    const bool is_perfect = arguments.text("PROPERTY") == "perfect";
    if (is_perfect != arguments.has("n") ||
        (is_perfect && (arguments.has("bound") || arguments.has("k")))) {
      throw Refusal("'perfect' takes -n, and the other properties take -c",
                    "Give the one that belongs to the property.");
    }
    if (!is_perfect) claim_ = read_property(arguments);
  }

  SweepRow row(const Instance& instance, Observer* observer) {
    options_.observer = observer;
    ReadOptions reading = read_family_options(*arguments_);
    reading.constants = instance;
    SweepRow row = {instance};
    row.json.add("where", where_json(instance));
    try {
      const Family family = family_.read(reading);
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
      row.evidence = error.what();
    }
    row.json.add("family", row.family);
    return row;
  }

  std::string property() const { return claim_ ? adjective(*claim_) : "perfect"; }
  const Options& options() const { return options_; }

  std::vector<std::string> warnings;

 private:
  void check_claim(const Family& family, SweepRow& row, text::Warnings& own) {
    claim_->bound = read_bound(*arguments_, family, own);
    const Report report = check(family, *claim_, options_);
    row.verdict = report.verdict;
    row.json.add("bound", claim_->bound).add("verdict", to_string(report.verdict));
    add_findings(report, row.json);
    row.evidence = report.reason;
    if (!report.witness) return;
    row.constant = report.c ? report.c->to_string() : ">= " + report.sample->c_at_least.to_string();
    row.keys = shown(report.witness->keys);
    row.evidence = fmt::format("{}\nso c {}{}", describe(report, family, *claim_),
                               report.c ? "= " : "", row.constant);
    if (report.verdict == Verdict::Refuted) row.evidence += ", above " + claim_->bound.to_string();
  }

  void check_perfectness(const Family& family, SweepRow& row, text::Warnings& own) {
    const formula::Value n = evaluate_beside(family.source(), {"-n", arguments_->text("n")},
                                             read_caret(*arguments_), own);
    if (!n.is_whole() || n.whole() < 1 || n.whole() > UINT32_MAX)
      throw arguments_->bad_value("n", "Give a whole number, 1 or more.")
          .as(text::Fault::Meaningless);
    const PerfectReport report = check_perfect(family, wrap64(n.whole()), options_);
    row.verdict = report.verdict;
    row.json.add("n", n.whole()).add("verdict", to_string(report.verdict));
    add_findings(report, row.json);
    row.evidence = report.reason;
    if (!report.witness) return;
    row.keys = shown(report.witness->keys);
    row.evidence = "no function separates the keys " + row.keys;
  }

  const Arguments* arguments_;
  Options options_;
  FamilyArgument family_;
  std::optional<Claim> claim_;
  std::set<std::string> seen_;
};

Exit run_sweep(const Arguments& arguments, Console& console) {
  if (!arguments.has("over"))
    throw Refusal("a sweep needs the constants to vary",
                  "Add --over, as in --over 'w in 1..8, l in 1..w'.");

  text::Warnings warnings;
  const std::vector<Instance> instances =
      instances_of({"--over", arguments.text("over")}, read_caret(arguments), warnings);
  Sweeper sweeper(arguments, instances.size());
  Swept swept = {sweeper.property()};
  std::size_t begun = 0;
  try {
    swept.skipped = sweep(instances, [&](const Instance& instance) {
      InstanceObserver observer(arguments.observer,
                                fmt::format("instance {} of {}", ++begun, instances.size()));
      Meter(&observer, "reading it").advance(0);
      swept.rows.push_back(sweeper.row(instance, &observer));
    });
  } catch (const Interrupted&) {
    if (swept.rows.empty()) throw;
    swept.interruption = fmt::format("interrupted at instance {} of {}", begun, instances.size());
  }
  console.warn(warnings.all());
  console.warn(sweeper.warnings);

  const auto as_json = [&] {
    Json json = Json::report({});
    if (arguments.has("n")) {
      json.add("property", "perfect");
    } else {
      add_property(read_property(arguments), json);
    }
    add_sweep(swept, json);
    return json;
  };
  const bool asks_for_sample = sweeper.options().strategy == Strategy::Sample;
  return deliver(
      arguments, console,
      {.exit = exit_for(swept.verdict(), sweeper.options()),
       .json = as_json,
       .text = [&](Console& out) { print_sweep(swept, out); },
       .tests =
           [&] { return std::vector{sweep_tests(swept, arguments.command_line, asks_for_sample)}; },
       .page = [&] { return sweep_page(as_json()); }});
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
              checking_output_parameters()}),
      "Examples:\n"
      "  hashproof sweep universal 'multiply-shift where a in [2^w]' -c 2 --over 'w in 1..5, l in "
      "1..w'\n"
      "  hashproof sweep strong 'affine where m = p - 1' -c 3 --over 'p in 2..20 if prime(p)'\n"
      "  hashproof sweep perfect 'multiplicative where p = 13' -n 3 --over 'm in 3..7'",
      run_sweep};
}

}  // namespace hashproof::cli
