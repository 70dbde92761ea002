#include <fmt/core.h>

#include "../../../families/text/pieces.hpp"
#include "shell.hpp"

namespace hashproof::interface {
namespace {

/// Keeps quotes, carets and dashes as a shell needs them, so that examples can be pasted.
std::string roff(std::string_view text) {
  std::string result;
  for (const char c : text) {
    if (c == '.' && (result.empty() || result.back() == '\n')) result += "\\&";
    switch (c) {
      case '\\': result += "\\e"; break;
      case '-': result += "\\-"; break;
      case '\'': result += "\\(aq"; break;
      case '^': result += "\\(ha"; break;
      case '~': result += "\\(ti"; break;
      default: result += c;
    }
  }
  return result;
}

std::string section_of(const Command& command) {
  std::string parameters;
  for (const Parameter& parameter : command.parameters) {
    const std::string names = text::replaced(roff(parameter.names), ",", ", ");
    parameters += fmt::format(".TP\n\\fB{}\\fR \\fI{}\\fR\n{}\n", names, roff(parameter.value),
                              roff(parameter.help));
  }
  return fmt::format(".SS \"hashproof {}{}\"\n{}.\n{}.PP\n.nf\n{}\n.fi\n", roff(command.name),
                     roff(usage_of_positionals(command)), roff(command.summary), parameters,
                     roff(command.examples));
}

}  // namespace

std::string man_page(const std::vector<Command>& commands, std::string_view version) {
  std::string page = fmt::format(R"(.TH HASHPROOF 1 "" "hashproof {}" "User Commands"
.nh
.ad l
.SH NAME
hashproof \- verdicts with evidence for claims about hashing
.SH SYNOPSIS
\fBhashproof\fR \fICOMMAND\fR [\fIARGUMENTS\fR...]
.SH DESCRIPTION
hashproof decides claims about families of hash functions and about hash tables.
It answers exactly where it can, gives a witness where a claim is false, and says so where it only sampled.
Results go to standard output; warnings, errors and progress to standard error.
.SH COMMANDS
)",
                                 version);
  for (const Command& command : commands) page += section_of(command);
  return page + R"(.SH EXIT STATUS
.TP
.B 0
The claim holds, or a sample that was asked for found no witness.
.TP
.B 1
The claim is refuted.
.TP
.B 2
The input is bad, or the result could not be written.
.TP
.B 3
The claim is undecided: the work is out of reach, or was interrupted.
.SH ENVIRONMENT
.TP
.B NO_COLOR
If it is set, verdicts have no colour on a terminal.
)";
}

}  // namespace hashproof::interface
