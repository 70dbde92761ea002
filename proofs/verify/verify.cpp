#include "verify.hpp"

#include <array>

#include "../../families/text/file.hpp"
#include "../../families/text/unicode.hpp"
#include "../../families/text/wording.hpp"
#include "audit.hpp"
#include "named_code.hpp"

namespace hashproof::verify {
namespace {

struct ReportKind {
  std::string command;
  void (*audit)(const Field& report, Audit& audit);
};

text::Phrase stress_program() { return "stress " + text::option("program"); }

void audit_nothing(const Field& /*report*/, Audit& audit) {
  audit.unsettled("the report is undecided, so it has no verdict to recheck");
}

ReportKind kind_of(const Field& report, const std::string& origin) {
  if (const Integer schema = report["schema"].integer(); schema != Json::schema) {
    throw text::Refusal(origin + " has the schema " + text::shortened(schema.to_string()) +
                            ", and this program reads 1",
                        "Verify it with the version of hashproof that wrote it.");
  }
  if (report.has("shard")) {
    throw text::Refusal(origin + " is one shard of a check, which has no verdict of its own",
                        "Run 'hashproof merge' on all the shards first, and verify its report.");
  }
  const std::string command = report.has("command") ? report["command"].text() : "";
  // Work that was out of reach, or was interrupted, leaves only its reason.
  const bool is_undecided =
      report.has("verdict") && report.has("reason") && report["verdict"].text() == "undecided";
  if (is_undecided && command.starts_with("perfect ") && !report.has("keys"))
    return {"", audit_nothing};
  if (command == "perfect bounds") return {command, audit_bounds};
  if (command == "perfect smallest") return {command, audit_smallest};
  if (command == "perfect build") return {command, audit_dictionary};
  if (report.has("verdict")) {
    if (command == "compare" && report.has("expression")) return {command, audit_comparison};
    if (report.has("program")) return {stress_program().to_string(), audit_program};
    if (report.has("scheme"))
      return {"stress " + text::shortened(report["scheme"].text()), audit_stress};
    if (report.has("property") && !report.has("rows")) {
      const std::string& property = report["property"].text();
      if (report.has("for_all")) return {"check " + text::shortened(property), audit_for_all};
      return {"check " + text::shortened(property),
              property == "perfect" ? audit_perfect : audit_check};
    }
  }
  if (is_undecided) return {"", audit_nothing};
  throw no_report(origin, "it has no verdict of check, stress or perfect");
}

/// Reports of the first release have neither field.
void audit_envelope(const Field& report, const std::string& command, Audit& audit) {
  if (report.has("command") && !command.empty()) {
    const bool has_one_word = command != "check perfect" && !command.starts_with("perfect ");
    expect_text(report["command"], has_one_word ? command.substr(0, command.find(' ')) : command,
                "the rest of it");
  }
  if (report.has("warnings") && !report["warnings"].texts().empty()) audit.skipped("the warnings");
}

/// So that nothing passes for checked only because no one looked at it.
void admit_unread(const Field& report, Audit& audit) {
  constexpr std::size_t most_named = 12;
  const std::vector<std::string> fields = report.unread();
  if (fields.empty()) return;
  audit.skipped(
      (fields.size() == 1 ? "the field " : "the fields ") +
      text::listed_first(fields, fields.size() > most_named ? most_named - 1 : most_named));
}

}  // namespace

std::string_view to_string(Judgement judgement) {
  return std::array{"right", "wrong", "undecided"}[static_cast<std::size_t>(judgement)];
}

Verification verify_report(std::string bytes, const std::string& origin, const Request& request) {
  text::Warnings ignored;
  const Json root = read_json(text::decode(std::move(bytes), origin, ignored), origin);
  const Field report(root, origin);
  const ReportKind kind = kind_of(report, origin);
  const bool can_run = report.has("code") || (request.program && kind.audit == audit_program);
  if ((request.program || request.code) && !can_run) {
    throw text::Refusal(origin + " is not a report of '" + stress_program() +
                            "' or about a function in code, so there is nothing to run",
                        "Leave out " + text::option(request.program ? "program" : "source") + ".");
  }
  Verification result;
  result.command = kind.command;
  if (report.has("verdict")) result.verdict = text::shortened(report["verdict"].text());
  Audit audit(request, result);
  try {
    kind.audit(report, audit);
    audit_envelope(report, kind.command, audit);
    account_for_code(report, audit);
    admit_unread(report, audit);
  } catch (const Discrepancy& discrepancy) {
    account_for_code(report, audit);
    result.judgement = Judgement::Wrong;
    result.discrepancy = discrepancy;
  } catch (const CodeNotNamed&) {
    account_for_code(report, audit);
  } catch (const OutOfReach& error) {
    audit.unsettled(std::string("all the rest: ") + error.what());
  }
  return result;
}

}  // namespace hashproof::verify
