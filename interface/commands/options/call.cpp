#include "call.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/sources/question.hpp"
#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"

namespace hashproof::interface {

Call::Call(const Command& command, const Request& request, FrontEnd& front_end)
    : command_(&command), request_(&request), front_end_(&front_end) {
  take_arguments();
  for (const auto& [name, values] : request.options) take_option(name, values);
}

void Call::take_arguments() {
  auto next = request_->arguments.begin();
  const auto end = request_->arguments.end();
  for (const Parameter& parameter : command_->parameters) {
    if (!parameter.is_positional()) continue;
    if (next == end && parameter.count == Parameter::Count::One)
      throw command_->misused(parameter.names + " is required");
    if (next == end) continue;
    const auto last = parameter.count == Parameter::Count::Many ? end : next + 1;
    values_[parameter.names].assign(next, last);
    next = last;
  }
  if (next != end) throw command_->unexpected(*next);
}

void Call::take_option(const std::string& name, const std::vector<std::string>& values) {
  const auto parameter = std::ranges::find(command_->parameters, name, &Parameter::name);
  const text::Phrase option = text::option(name);
  if (parameter == command_->parameters.end() || parameter->is_positional())
    throw command_->unexpected(option.to_string());
  if (parameter->is_flag() != values.empty())
    throw command_->misused(option + (values.empty() ? " has no value" : " takes no value"));
  if (values.size() > 1 && parameter->count < Parameter::Count::Repeated)
    throw text::Refusal(option + " is given twice", "Keep one.");
  values_[name] = values.empty() ? std::vector<std::string>{"true"} : values;
}

double Call::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

std::string Call::read_text(const std::string& path) {
  text::Warnings warnings;
  std::string content = text::decode(files().read(path), path, warnings);
  warn(warnings.all());
  return content;
}

void Call::warn(const std::vector<std::string>& warnings) {
  for (const std::string& warning : warnings) front_end_->warn(warnings_.emplace_back(warning));
}

Page Call::page(const std::function<Page()>& draw) {
  try {
    if (has("html") || has("svg")) return draw();
  } catch (const Error& error) {
    warn({std::string("the figure is left out: ") + error.what()});
  } catch (const Interrupted& interruption) {
    warn({std::string("the figure is left out: ") + interruption.what()});
  }
  return {};
}

std::vector<std::string> Call::all(const std::string& name) const {
  return has(name) ? values_.at(name) : std::vector<std::string>();
}

std::optional<std::string> Call::find(const std::string& name) const {
  return has(name) ? std::optional(text(name)) : std::nullopt;
}

text::Refusal Call::bad_value(const std::string& name, const text::Phrase& cure) const {
  const bool is_positional = name.size() > 1 && name != text::lower_case(name);
  return {(is_positional ? name : text::option(name)) + " cannot be " + text::in_quotes(text(name)),
          cure};
}

std::optional<Integer> Call::integer(const std::string& name, const Integer& least) const {
  if (!has(name)) return std::nullopt;
  std::optional<Integer> value = read_whole_number(text(name));
  if (!value || *value < least) {
    throw bad_value(name, fmt::format("Give a whole number, {} or more.", least.to_string()));
  }
  return value;
}

std::optional<std::uint64_t> Call::number(const std::string& name, std::uint64_t least,
                                          std::uint64_t most) const {
  const std::optional<Integer> value = integer(name, least);
  if (!value) return std::nullopt;
  if (*value > most) throw bad_value(name, fmt::format("The limit is {}.", most));
  return wrap64(*value);
}

std::size_t Call::choice(const std::string& name, const std::vector<std::string>& choices,
                         std::size_t otherwise) const {
  if (!has(name)) return otherwise;
  const auto chosen = std::ranges::find(choices, text::lower_case(text(name)));
  if (chosen != choices.end()) return static_cast<std::size_t>(chosen - choices.begin());
  throw bad_value(
      name, text::suggestion(text(name), choices) + "Choose " + text::listed(choices, "or") + ".");
}

}  // namespace hashproof::interface
