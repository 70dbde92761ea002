#include <fmt/core.h>

#include <chrono>

#include "../../families/numbers/arithmetic.hpp"
#include "../../families/text/wording.hpp"
#include "../../properties/of_families/sat/smallest.hpp"
#include "../output/output_file.hpp"
#include "../pages/pages.hpp"
#include "../usual_options.hpp"
#include "commands.hpp"

// The two commands about the least size of a perfect family.
namespace hashproof::cli {
namespace {

using perfect::Bound;
using perfect::Problem;

Parameters problem_parameters() {
  return {{"-N", "N", "The number of keys, such as 10 or 2^64"},
          {"-m", "m", "The number of buckets"},
          {"-n", "n", "The number of keys in a set"}};
}

Problem read_problem(const Arguments& arguments) {
  for (const std::string name : {"N", "m", "n"}) {
    if (arguments.has(name)) continue;
    throw text::Refusal("-" + name + " is missing",
                        "Give the keys, the buckets and the keys in a set, as in -N 9 -m 3 -n 3.");
  }
  return {*arguments.integer("N", 1), *arguments.integer("m", 1), *arguments.number("n", 1)};
}

Json start_report(std::string_view command, const Problem& problem, const Bound& lower,
                  const Bound& upper) {
  return Json::report({{"command", command},
                       {"keys", problem.keys},
                       {"buckets", problem.buckets},
                       {"n", Integer(problem.n)},
                       {"lower", lower.value},
                       {"upper", upper.value},
                       {"lower_by", lower.name},
                       {"upper_by", upper.name}});
}

std::string least_size(const Problem& problem, const Bound& lower, const Bound& upper) {
  return fmt::format("the smallest perfect family for N = {}, m = {}, n = {} has {}{}",
                     abbreviate(problem.keys), abbreviate(problem.buckets), problem.n,
                     lower.value == upper.value ? "" : abbreviate(lower.value) + " to ",
                     text::counted(upper.value, "function"));
}

void print_bounds(const std::vector<Bound>& lower, const std::vector<Bound>& upper,
                  Console& console) {
  std::vector<std::vector<std::string>> rows;
  for (const auto* side : {&lower, &upper}) {
    for (const Bound& bound : *side) {
      rows.push_back({side == &lower ? "at least" : "at most", abbreviate(bound.value),
                      std::string(bound.name), std::string(bound.reason)});
    }
  }
  console.table(rows);
}

Json by_name(const std::vector<Bound>& bounds) {
  Json object = Json::Object();
  for (const Bound& bound : bounds) object.add(std::string(bound.name), bound.value);
  return object;
}

Exit run_bounds(const Arguments& arguments, Console& console) {
  const Problem problem = read_problem(arguments);
  const perfect::Bounds bounds = perfect::size_bounds(problem);
  const auto as_json = [&] {
    return start_report("perfect bounds", problem, bounds.best_lower(), bounds.best_upper())
        .add("lower_bounds", by_name(bounds.lower))
        .add("upper_bounds", by_name(bounds.upper));
  };
  const auto as_text = [&](Console& out) {
    out.headline(Verdict::Holds, least_size(problem, bounds.best_lower(), bounds.best_upper()));
    print_bounds(bounds.lower, bounds.upper, out);
  };
  return deliver(arguments, console, {.json = as_json, .text = as_text, .page = [&] {
                                        return bounds_page(as_json());
                                      }});
}

/// At the timeout or at Ctrl-C.
sat::Stop after(std::uint64_t seconds, Observer* observer) {
  using Clock = std::chrono::steady_clock;
  return [seconds, observer, start = Clock::now()] {
    const double share =
        std::chrono::duration<double>(Clock::now() - start).count() / static_cast<double>(seconds);
    return share >= 1 ||
           (observer != nullptr && !observer->proceed("the time allowed for the solver", share));
  };
}

/// The options that name a file. A bad path is refused now, not after the search.
std::vector<std::string> wanted_files(const Arguments& arguments) {
  std::vector<std::string> kinds;
  for (const std::string kind : {"csv", "cnf", "drat"}) {
    if (!arguments.has(kind)) continue;
    for (const std::string& other : kinds) {
      if (is_same_file(arguments.text(kind), arguments.text(other)))
        throw arguments.bad_value(kind, "--" + other + " writes that file. Name another.");
    }
    OutputFile::require_writable(arguments.text(kind));
    kinds.push_back(kind);
  }
  return kinds;
}

/// Returns why the file cannot be written, or nothing once it is.
std::string write_file(const std::string& kind, OutputFile& file, const Problem& problem,
                       const sat::Smallest& found, const sat::Stop& stop) {
  if (kind == "csv") {
    if (found.rows.empty()) return "there are no rows";
    // The corner cell, which readers ignore, carries the version.
    const std::string table = sat::as_family(found.rows, problem.buckets).text();
    file.commit("hashproof-rows-1" + table.substr(table.find(',')));
    return "";
  }
  const auto question = sat::question_for(problem, found.lower.value - 1);
  if (!question) return "the formula would be too large";
  if (kind == "cnf") {
    file.commit(sat::to_dimacs(*question, sat::encode(*question, sat::Symmetry::Broken)));
    return "";
  }
  const sat::Answer answer =
      sat::Solver(*question, sat::Symmetry::Broken, stop, file.stream()).run();
  if (answer == sat::Answer::Yes) throw std::logic_error("a lower bound has a counterexample");
  if (answer == sat::Answer::Open) return "the time ran out before the proof was complete";
  // With no functions the formula has the empty clause, and the solver has nothing to add.
  file.commit(question->functions == 0 ? "0\n" : "");
  return "";
}

std::string rows_text(const sat::Rows& rows) {
  constexpr std::size_t shown = 40;
  const std::size_t keys = std::min(rows[0].size(), shown);
  std::vector<std::vector<std::string>> lines = {{"keys:"}};
  for (std::size_t key = 0; key < keys; ++key) lines[0].push_back(std::to_string(key));
  for (std::size_t function = 0; function < std::min(rows.size(), shown); ++function) {
    lines.push_back({fmt::format("h{}", function + 1)});
    for (std::size_t key = 0; key < keys; ++key)
      lines.back().push_back(std::to_string(rows[function][key]));
  }
  const bool is_cut = rows.size() > shown || rows[0].size() > shown;
  return aligned(lines) + (is_cut ? "\nand more; --csv and --json have them all" : "") +
         "\nchecked: some row separates each set";
}

Exit run_smallest(const Arguments& arguments, Console& console) {
  const Problem problem = read_problem(arguments);
  const std::uint64_t seconds = arguments.number("timeout", 1, 1'000'000'000).value_or(120);
  const std::vector<std::string> kinds = wanted_files(arguments);
  const sat::Smallest found = sat::smallest_family(problem, after(seconds, arguments.observer));

  bool is_complete = found.is_settled();
  std::vector<std::string> written;
  for (const std::string& kind : kinds) {
    OutputFile file(arguments.text(kind));
    const std::string obstacle =
        write_file(kind, file, problem, found, after(seconds, arguments.observer));
    if (obstacle.empty()) {
      written.push_back(arguments.text(kind));
    } else {
      console.warn({arguments.text(kind) + " is not written: " + obstacle});
      is_complete = false;
    }
  }

  const Verdict verdict = found.is_settled() ? Verdict::Holds : Verdict::Undecided;
  const auto as_json = [&] {
    Json json = start_report("perfect smallest", problem, found.lower, found.upper);
    json.add("verdict", to_string(verdict));
    if (!found.reason.empty()) json.add("reason", found.reason);
    std::vector<std::vector<Integer>> rows;
    rows.reserve(found.rows.size());
    for (const auto& row : found.rows) rows.emplace_back(row.begin(), row.end());
    return json.add("rows", rows);
  };
  const auto as_text = [&](Console& out) {
    out.headline(verdict, least_size(problem, found.lower, found.upper));
    print_bounds({found.lower}, {found.upper}, out);
    if (!found.rows.empty()) out.field("family", rows_text(found.rows));
    if (!found.reason.empty()) out.field("work", found.reason);
    if (!written.empty()) out.field("written", text::listed(written));
  };
  return deliver(arguments, console,
                 {.exit = is_complete ? Exit::Success : Exit::Undecided,
                  .json = as_json,
                  .text = as_text,
                  .page = [&] { return rows_page(as_json()); }});
}

}  // namespace

Command perfect_bounds_command() {
  return {"perfect bounds", "Bound the size of the smallest perfect family",
          joined({problem_parameters(), output_parameters()}),
          "Examples:\n"
          "  hashproof perfect bounds -N 9 -m 3 -n 3\n"
          "  hashproof perfect bounds -N 2^64 -m 100 -n 10 --json",
          run_bounds};
}

Command perfect_smallest_command() {
  return {"perfect smallest", "Find the smallest perfect family with a SAT solver",
          joined({problem_parameters(),
                  {{"--timeout", "SECONDS", "Then report the interval reached (120)"},
                   {"--csv", "FILE", "Write the family as a table that 'check perfect' reads"},
                   {"--cnf", "FILE", "Write the formula for one function below the lower bound"},
                   {"--drat", "FILE", "Write its refutation, which gets a timeout of its own"}},
                  output_parameters()}),
          "Examples:\n"
          "  hashproof perfect smallest -N 9 -m 3 -n 3 --csv rows.csv\n"
          "  hashproof perfect smallest -N 6 -m 4 -n 4 --cnf four.cnf --drat four.drat",
          run_smallest};
}

}  // namespace hashproof::cli
