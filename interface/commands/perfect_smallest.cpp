#include <fmt/core.h>

#include <chrono>
#include <stdexcept>

#include "../../families/text/wording.hpp"
#include "../../properties/of_families/sat/smallest.hpp"
#include "../render/pages/pages.hpp"
#include "../render/text.hpp"
#include "commands.hpp"
#include "options/usual.hpp"
#include "results/least_size.hpp"

namespace hashproof::interface {
namespace {

using perfect::Problem;

/// At the timeout or at Ctrl-C.
sat::Stop after(std::uint64_t seconds, Observer& observer) {
  using Clock = std::chrono::steady_clock;
  return [seconds, &observer, start = Clock::now()] {
    const double share =
        std::chrono::duration<double>(Clock::now() - start).count() / static_cast<double>(seconds);
    return share >= 1 || !observer.proceed("the time allowed for the solver", share);
  };
}

/// The options that name a file. A bad path is refused now, not after the search.
std::vector<std::string> wanted_files(const Call& call) {
  std::vector<std::string> kinds;
  for (const std::string kind : {"csv", "cnf", "drat"}) {
    if (!call.has(kind)) continue;
    for (const std::string& other : kinds) {
      if (call.front_end().replaces(call.text(kind), call.text(other)))
        throw call.bad_value(kind, text::option(other) + " writes that file. Name another.");
    }
    call.front_end().require_writable({call.text(kind)});
    kinds.push_back(kind);
  }
  return kinds;
}

/// Returns why the file cannot be written, or nothing once it is among the document's.
std::string add_file(const std::string& kind, const Call& call, const Problem& problem,
                     const sat::Smallest& found, const sat::Stop& stop, Document& out) {
  const std::string& path = call.text(kind);
  if (kind == "csv") {
    if (found.rows.empty()) return "there are no rows";
    // The corner cell, which readers ignore, carries the version.
    const std::string table = sat::as_family(found.rows, problem.buckets).text();
    out.files.push_back({path, "hashproof-rows-1" + table.substr(table.find(','))});
    return "";
  }
  const auto question = sat::question_for(problem, found.lower.value - 1);
  if (!question) return "the formula would be too large";
  if (kind == "cnf") {
    out.files.push_back(
        {path, sat::to_dimacs(*question, sat::encode(*question, sat::Symmetry::Broken))});
    return "";
  }
  sat::Answer answer = sat::Answer::Open;
  call.front_end().stream(path, [&](std::FILE* proof) {
    answer = sat::Solver(*question, sat::Symmetry::Broken, stop, proof).run();
    // With no functions the formula has the empty clause, and the solver has nothing to add.
    if (question->functions == 0) std::fputs("0\n", proof);
    return answer == sat::Answer::No;
  });
  if (answer == sat::Answer::Yes) throw std::logic_error("a lower bound has a counterexample");
  return answer == sat::Answer::No ? "" : "the time ran out before the proof was complete";
}

text::Phrase rows_text(const sat::Rows& rows) {
  constexpr std::size_t shown = 40;
  const std::size_t keys = std::min(rows[0].size(), shown);
  Rows lines = {{"keys:"}};
  for (std::size_t key = 0; key < keys; ++key) lines[0].push_back(std::to_string(key));
  for (std::size_t function = 0; function < std::min(rows.size(), shown); ++function) {
    lines.push_back({fmt::format("h{}", function + 1)});
    for (std::size_t key = 0; key < keys; ++key)
      lines.back().push_back(std::to_string(rows[function][key]));
  }
  const bool is_cut = rows.size() > shown || rows[0].size() > shown;
  const text::Phrase rest =
      "\nand more; " + text::option("csv") + " and " + text::option("json") + " have them all";
  return aligned(lines) + (is_cut ? rest : "") + "\nchecked: some row separates each set";
}

Document run_smallest(Call& call) {
  const Problem problem = read_problem(call);
  const std::uint64_t seconds = call.number("timeout", 1, 1'000'000'000).value_or(120);
  const std::vector<std::string> kinds = wanted_files(call);
  const sat::Smallest found = sat::smallest_family(problem, after(seconds, call.front_end()));

  const Verdict verdict = found.is_settled() ? Verdict::Holds : Verdict::Undecided;
  Document out = least_size_document(problem, {{found.lower}, {found.upper}}, verdict);
  if (!found.is_settled()) out.status = Status::Undecided;
  out.add("verdict", to_string(verdict));
  if (!found.rows.empty()) out.field("family", rows_text(found.rows));
  if (!found.reason.empty()) {
    out.add("reason", found.reason);
    out.field("work", found.reason);
  }
  out.add("rows", mapped<Json>(found.rows, [](const auto& row) {
            return std::vector<Integer>(row.begin(), row.end());
          }));

  std::vector<std::string> written;
  for (const std::string& kind : kinds) {
    const std::string obstacle =
        add_file(kind, call, problem, found, after(seconds, call.front_end()), out);
    if (obstacle.empty()) {
      written.push_back(call.text(kind));
    } else {
      call.warn({fmt::format("{} is not written: {}", call.text(kind), obstacle)});
      out.status = Status::Undecided;
    }
  }
  if (!written.empty()) out.field("written", text::listed(written));
  out.page = call.page([&] { return rows_page(out.data); });
  return out;
}

}  // namespace

Command perfect_smallest_command() {
  return {"perfect smallest", "Find the smallest perfect family with a SAT solver",
          joined({problem_parameters(),
                  {{"--timeout", "SECONDS", "Then report the interval reached (120)"},
                   output_parameter("--csv", "FILE",
                                    "Write the family as a table that 'check perfect' reads"),
                   output_parameter("--cnf", "FILE",
                                    "Write the formula for one function below the lower bound"),
                   output_parameter("--drat", "FILE",
                                    "Write its refutation, which gets a timeout of its own")},
                  output_parameters()}),
          "Examples:\n"
          "  hashproof perfect smallest -N 9 -m 3 -n 3 --csv rows.csv\n"
          "  hashproof perfect smallest -N 6 -m 4 -n 4 --cnf four.cnf --drat four.drat",
          run_smallest};
}

}  // namespace hashproof::interface
