#include <fmt/core.h>

#include "../../families/text/pieces.hpp"
#include "../../families/text/wording.hpp"
#include "catalogue.hpp"

namespace hashproof::catalogue {
namespace {

std::string escaped(std::string_view text) { return text::backslashed(text, "\\`*_[<|$~"); }

std::string statement_cell(const Entry& entry) {
  std::string cell = escaped(entry.statement);
  const auto hypotheses = text::texts(entry.hypotheses, [](const Hypothesis& hypothesis) {
    return escaped(hypothesis.text) +
           (hypothesis.name.empty() ? "" : fmt::format(" (`{}`)", hypothesis.name));
  });
  if (!hypotheses.empty()) cell += " *Given:* " + text::joined(hypotheses, "; ") + ".";
  for (const GeneralBound& bound : entry.general_bounds)
    cell += fmt::format(" *Proven for all sizes:* {}, c = {}.", to_string(bound.property),
                        escaped(bound.c));
  if (!entry.repair.empty()) cell += " **Instead:** " + escaped(entry.repaired_statement());
  return cell;
}

}  // namespace

std::string as_markdown() {
  std::string page =
      "# Statements\n\n"
      "<!-- Generated: hashproof list theorems --markdown > docs/statements.md -->\n\n"
      "[`hashproof prove ID`](prove.md) checks each of these on finite instances, and shows "
      "which.\n"
      "A refuted statement is false as it is often printed, and its repair stands beside it.\n";
  for (const Subject& subject : subjects()) {
    page += fmt::format("\n## {}\n\n`hashproof prove {}`. {}\n\n", subject.title, subject.name,
                        escaped(subject.notation));
    page += "| Id | Status | Statement |\n|---|---|---|\n";
    for (const Entry& entry : subject.entries) {
      page += fmt::format("| `{}` | {} | {} |\n", entry.id, to_string(entry.expected()),
                          statement_cell(entry));
    }
  }
  return page;
}

}  // namespace hashproof::catalogue
