#include "../../proofs/verify/verify.hpp"

#include <fmt/core.h>

#include "../../families/text/file.hpp"
#include "../../families/text/wording.hpp"
#include "../usual_options.hpp"
#include "commands.hpp"

namespace hashproof::cli {
namespace {

using verify::Judgement;
using verify::Verification;

void print_verification(const Verification& result, const std::string& path, Console& console) {
  constexpr std::size_t columns = 86;
  console.print(result.judgement == Judgement::Right
                    ? fmt::format("RIGHT  {} agrees with all that was rechecked\n", path)
                : result.judgement == Judgement::Wrong
                    ? fmt::format("WRONG  {} does not agree with the recheck\n", path)
                    : fmt::format("UNDECIDED  what could be rechecked does not settle {}\n", path));
  if (!result.command.empty()) {
    console.field(
        "report",
        result.command + (result.verdict.empty() ? "" : ", with the verdict " + result.verdict));
  }
  if (const auto& discrepancy = result.discrepancy)
    console.field("fault",
                  text::folded_lines(discrepancy->field + ": " + discrepancy->text, columns));
  for (const std::string& line : result.checked)
    console.field("checked", text::folded_lines(line, columns));
  for (const std::string& line : result.unchecked)
    console.field("unchecked", text::folded_lines(line, columns));
}

Json verification_json(const Verification& result, const std::string& path) {
  Json json = Json::report({});
  json.add("command", "verify").add("file", path).add("result", to_string(result.judgement));
  if (!result.command.empty()) json.add("report_command", result.command);
  if (!result.verdict.empty()) json.add("report_verdict", result.verdict);
  if (const auto& discrepancy = result.discrepancy)
    json.add("fault",
             Json(Json::Object()).add("field", discrepancy->field).add("text", discrepancy->text));
  return json.add("checked", result.checked).add("unchecked", result.unchecked);
}

Exit run_verify(const Arguments& arguments, Console& console) {
  const std::string& path = arguments.text("REPORT");
  verify::Request request = {read_options(arguments), arguments.find("program")};
  if (!arguments.has("max-work")) request.options.max_work = verify::usual_max_work;
  if (const auto seconds = arguments.number("timeout", 1, 86400)) {
    if (!request.program) throw text::Refusal("--timeout is only for --program", "Leave it out.");
    request.timeout = static_cast<double>(*seconds);
  }
  const Verification result = verify::verify_report(text::read_bytes(path), path, request);
  return deliver(arguments, console,
                 {.exit = result.judgement == Judgement::Right   ? Exit::Success
                          : result.judgement == Judgement::Wrong ? Exit::Refuted
                                                                 : Exit::Undecided,
                  .json = [&] { return verification_json(result, path); },
                  .text = [&](Console& out) { print_verification(result, path, out); }});
}

Parameters recheck_parameters() {
  Parameters parameters = work_parameters();
  for (Parameter& parameter : parameters) {
    if (parameter.names == "--max-work")
      parameter.help = "Work past this is left out (3e10, half a minute)";
  }
  return parameters;
}

}  // namespace

Command verify_command() {
  return {
      "verify", "Recheck a report that check, stress or perfect saved with --json",
      joined({{{"REPORT", "", "The JSON file"},
               {"--program", "COMMAND", "Run this, for a report of 'stress --program'"},
               {"--timeout", "SECONDS", "Its time for one sequence (as in the report)"}},
              recheck_parameters(),
              checking_output_parameters()}),
      "The exit status is 0 if the report is right, whatever its verdict; 1 if a figure or the\n"
      "verdict is wrong; 2 if the file is no report; 3 if the recheck is out of reach.\n"
      "A command that a report names is never run.\n\n"
      "Examples:\n"
      "  hashproof check strong 'affine where p = 17, m = 4' --json > report.json\n"
      "  hashproof verify report.json",
      run_verify};
}

}  // namespace hashproof::cli
