#include "../run.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <new>

#include "../../families/text/wording.hpp"
#include "../../families/unavailable.hpp"
#include "../../properties/of_tables/program/program.hpp"
#include "../../properties/run/ledger.hpp"
#include "../render/html.hpp"
#include "../render/junit.hpp"
#include "../render/text.hpp"
#include "commands.hpp"
#include "options/call.hpp"

namespace hashproof::interface {
namespace {

/// Whether the value of the parameter is a file that this path would overwrite.
bool would_replace(const Call& call, const std::string& path, const Parameter& parameter,
                   const std::string& value) {
  const std::vector<std::string> words = parameter.value == "COMMAND"
                                             ? program::split_command(value, parameter.names)
                                             : std::vector{value};
  return std::ranges::any_of(words, [&](const std::string& word) {
    return (parameter.is_output || call.files().find(word).exists()) &&
           call.front_end().replaces(path, word);
  });
}

/// Refuses, before any work, a file that cannot be written or that the command has another use for.
void require_writable_outputs(const Call& call) {
  for (const std::string option : {"html", "svg", "junit", "checkpoint", "coq"}) {
    if (!call.has(option)) continue;
    for (const Parameter& other : call.command().parameters) {
      for (const std::string& value : call.all(other.name())) {
        if (other.name() != option && would_replace(call, call.text(option), other, value))
          throw call.bad_value(option, "The command also uses that file. Name another.");
      }
    }
    call.front_end().require_writable({call.text(option)});
  }
}

void add_output_files(const Call& call, Document& document) {
  if (const auto path = call.find("junit")) {
    if (document.tests.empty()) {
      document.tests = {
          {"hashproof",
           {{call.command_line(), outcome_of(document.status), text_of(document.blocks)}}}};
    }
    document.files.push_back({*path, junit_of(document.tests, call.seconds())});
  }
  if (const auto path = call.find("html"))
    document.files.push_back({*path, html_of(document, call.command_line())});
  if (const auto path = call.find("svg")) document.files.push_back({*path, svg_of(document)});
}

Document undecided(const std::string& headline, const std::string& reason) {
  Document out = {.status = Status::Undecided};
  out.add("verdict", "undecided").add("reason", reason);
  out.headline(Verdict::Undecided, headline);
  out.field("work", reason);
  return out;
}

Document answer(Call& call, const std::function<Document(Call&)>& work) try {
  return work(call);
} catch (const Unavailable& error) {
  Document out = undecided("this needs the installed program", error.what());
  out.field("run", call.command_line());
  return out;
} catch (const OutOfReach& error) {
  return undecided("this is out of reach", error.what());
} catch (const Interrupted& interruption) {
  return undecided("no verdict was reached", interruption.what());
}

bool is_first_process(FrontEnd& front_end) {
  return front_end.team() == nullptr || front_end.team()->rank() == 0;
}

Document run_command(Call& call) {
  const Command& command = call.command();
  for (const Parameter& parameter : command.parameters) {
    if (parameter.starts_process && call.has(parameter.name()) &&
        !call.front_end().starts_processes())
      throw Unavailable("a process");
  }
  if (is_first_process(call.front_end())) {
    require_writable_outputs(call);
  } else if (std::ranges::count(command.parameters, "shard", &Parameter::name) == 0) {
    return {};
  }
  return command.run(call);
}

/// A message may call an option by its letter, and a request does not.
std::string name_of_option(const Command& command, const std::string& option) {
  for (const Parameter& parameter : command.parameters) {
    if (parameter.names.starts_with(fmt::format("-{},", option))) return parameter.name();
  }
  return option;
}

Document failed(text::Phrase cause, text::Phrase cure) {
  return {.status = Status::Undecided,
          .error = text::Diagnostic{std::move(cause), {}, std::move(cure)}};
}

Document respond(const Request& request, FrontEnd& front_end,
                 const std::function<Document(Call&)>& work) {
  std::string_view name;
  std::optional<Call> call;
  Document document;
  try {
    const Command& command = find_command(request.command);
    name = command.name;
    document = answer(call.emplace(command, request, front_end), work);
    if (!is_first_process(front_end)) return {};
    if (!document.error) add_output_files(*call, document);
  } catch (const InvalidInput& error) {
    document = refused(error);
  } catch (const std::bad_alloc&) {
    document = failed("the machine ran out of memory",
                      "Pass a " + text::option("memory") + " that it can give.");
  } catch (const std::exception& error) {
    document = failed(std::string("a fault in hashproof itself: ") + error.what(),
                      "No verdict was reached. Please report this command.");
  }
  if (document.command.empty()) document.command = name;
  if (call && document.error)
    document.error->option = name_of_option(call->command(), document.error->option);
  if (call) document.warnings = call->warnings();
  return document;
}

}  // namespace

std::vector<std::string> commands_in_group(const std::string& word) {
  std::vector<std::string> names;
  for (const Command& command : commands()) {
    if (command.name.starts_with(word + " ")) names.push_back(text::in_quotes(command.name));
  }
  return names;
}

const Command& find_command(const std::string& name) {
  if (const Command* command = find_by(commands(), name, &Command::name)) return *command;
  const auto names = text::texts(commands(), &Command::name);
  const std::vector<std::string> in_group = commands_in_group(name.substr(0, name.find(' ')));
  throw text::Refusal(text::in_quotes(name) + " is no command",
                      in_group.empty()
                          ? text::suggestion(name, names) + "'hashproof --help' lists the commands."
                          : "Write " + text::listed(in_group, "or") + ".");
}

Document run(const Request& request, FrontEnd& front_end) {
  return respond(request, front_end, run_command);
}

Document interrupted(const Request& request, FrontEnd& front_end, const std::string& reason) {
  return respond(request, front_end, [&](Call&) -> Document { throw Interrupted(reason); });
}

}  // namespace hashproof::interface
