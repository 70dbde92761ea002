#include "coq.hpp"

#include <fmt/core.h>

#include "../../../families/text/wording.hpp"
#include "../../../proofs/coq/export/export.hpp"
#include "../../../properties/of_families/prover/prove.hpp"
#include "../../../properties/of_families/prover/wording.hpp"
#include "../options/claim.hpp"

namespace hashproof::interface {
namespace {

void add_coq_file(Call& call, const coq::Exported& exported, Document& out) {
  const std::string& path = call.text("coq");
  out.files.push_back({path, exported.text});
  std::string lines = "the theorem and its proof are in " + path;
  const std::string script = call.front_end().coq_script();
  if (script.empty()) {
    lines += "\nan installed hashproof has the library that checks it, which was not found here";
  } else {
    const std::string command =
        fmt::format("sh {} {}", text::shell_word(script), text::shell_word(path));
    out.add("coq_command", command);
    lines += "\nto have Coq check it: " + command;
  }
  out.add("coq_assumes", exported.assumed);
  for (const std::string& hypothesis : exported.assumed)
    lines += fmt::format("\nCoq does not check its hypothesis {}", hypothesis);
  out.field("coq", lines);
}

void add_coq_outcome(Call& call, Verdict verdict, const std::function<coq::Exported()>& write,
                     Document& out) {
  try {
    if (verdict != Verdict::Holds) throw coq::Unexportable("the claim was not shown to hold");
    add_coq_file(call, write(), out);
  } catch (const coq::Unexportable& stopped) {
    const std::string why = prover::plain_text(stopped.what());
    out.add("coq_stopped", why);
    out.field("coq", fmt::format("{} was not written\n{}", call.text("coq"), why));
  }
}

/// The bound as it was typed reads better than its value. Nothing if it is not that plain.
std::optional<coq::Exported> with_typed_bound(const Call& call, calculus::Question question,
                                              const Derivation& derivation) try {
  const TypedBound bound = typed_bound(call);
  text::Warnings repeated;
  question.bound = for_all::read_general(bound.text, read_caret(call), repeated);
  question.bounds_probability = bound.is_probability;
  return coq::export_proof(question, derivation);
} catch (const Error&) {
  return std::nullopt;
}

coq::Exported export_instance(const Call& call, const Checked& checked) {
  const std::optional<calculus::Question> question = calculus::question_about(
      checked.family.source(), Event(checked.claim), checked.claim.bound, checked.options.max_work);
  if (!question) throw coq::Unexportable("only a formula has a proof, and this family is none");
  // A verdict by counting has none yet.
  prover::Attempt attempt = {checked.report.proof, "", {}};
  if (!attempt.shows_claim()) attempt = prover::prove(*question);
  if (!attempt.shows_claim())
    throw coq::Unexportable("the claim holds by a count, but no proof was found: " +
                            attempt.obstacle);
  const Derivation& derivation = attempt.proof->derivation;
  std::optional<coq::Exported> typed = with_typed_bound(call, *question, derivation);
  return typed ? std::move(*typed) : coq::export_proof(*question, derivation);
}

}  // namespace

void add_coq_export(Call& call, const Checked& checked, Document& out) {
  if (!call.has("coq") || out.blocks.empty()) return;
  const bool is_whole = out.status == Status::Success;
  add_coq_outcome(
      call, is_whole ? checked.report.verdict : Verdict::Undecided,
      [&] { return export_instance(call, checked); }, out);
}

void add_coq_export(Call& call, const for_all::GeneralClaim& claim,
                    const for_all::GeneralReport& report, Document& out) {
  if (!call.has("coq")) return;
  const auto write = [&] {
    return coq::export_proof(claim.question(read_options(call).max_work), report.proof->derivation);
  };
  add_coq_outcome(call, report.verdict, write, out);
}

}  // namespace hashproof::interface
