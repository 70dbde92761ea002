#include "../../proofs/verify/verify.hpp"

#include "../../families/text/wording.hpp"
#include "commands.hpp"
#include "options/code.hpp"
#include "options/usual.hpp"

namespace hashproof::interface {
namespace {

using verify::Judgement;
using verify::Verification;

Document verification_document(const Verification& result, const std::string& path) {
  constexpr std::size_t columns = 86;
  const std::string_view word = to_string(result.judgement);
  Document out;
  out.add("file", path).add("result", word);
  if (result.judgement == Judgement::Right) {
    out.headline(word, path + " agrees with all that was rechecked");
  } else if (result.judgement == Judgement::Wrong) {
    out.status = Status::Refuted;
    out.headline(word, path + " does not agree with the recheck");
  } else {
    out.status = Status::Undecided;
    out.headline(word, "what could be rechecked does not settle " + path);
  }
  if (!result.command.empty()) {
    out.add("report_command", result.command);
    out.field("report", result.command +
                            (result.verdict.empty() ? "" : ", with the verdict " + result.verdict));
  }
  if (!result.verdict.empty()) out.add("report_verdict", result.verdict);
  if (const auto& fault = result.discrepancy) {
    out.add("fault", Json::Object{{"field", fault->field}, {"text", fault->text}});
    out.field("fault", text::folded_lines(fault->field + ": " + fault->text, columns));
  }
  for (const auto& [name, lines] :
       {std::pair("checked", &result.checked), std::pair("unchecked", &result.unchecked)}) {
    out.add(name, *lines);
    for (const std::string& line : *lines) out.field(name, text::folded_lines(line, columns));
  }
  return out;
}

Document run_verify(Call& call) {
  const std::string& path = call.text("REPORT");
  verify::Request request = {read_options(call), call.find("program")};
  if (!call.has("max-work")) request.options.max_work = verify::usual_max_work;
  request.code = read_code(call);
  if (const auto seconds = call.number("timeout", 1))
    request.timeout = static_cast<double>(*seconds);
  return verification_document(verify::verify_report(call.files().read(path), path, request), path);
}

Parameters recheck_parameters() {
  Parameters parameters = joined({code_parameters(), work_parameters()});
  for (Parameter& parameter : parameters) {
    if (parameter.names == "--source") parameter.help = "Run this, for a report about such code";
    if (parameter.names == "--program")
      parameter.help = "Or this, also for a report of 'stress --program'";
    if (parameter.names == "--timeout")
      parameter.help = "Its time for a call (10), or for a sequence (as in the report)";
    if (parameter.names == "--max-work")
      parameter.help = "Work past this is left out (3e10, half a minute)";
  }
  return parameters;
}

}  // namespace

Command verify_command() {
  return {
      "verify", "Recheck a report that check, compare, stress or perfect saved with --json",
      joined(
          {{{"REPORT", "", "The JSON file"}}, recheck_parameters(), checking_output_parameters()}),
      "The exit status is 0 if the report is right, whatever its verdict; 1 if a figure or the\n"
      "verdict is wrong; 2 if the file is no report; 3 if the recheck is out of reach.\n"
      "Code that a report names is never run.\n\n"
      "Examples:\n"
      "  hashproof check strong 'affine where p = 17, m = 4' --json > report.json\n"
      "  hashproof verify report.json",
      run_verify};
}

}  // namespace hashproof::interface
