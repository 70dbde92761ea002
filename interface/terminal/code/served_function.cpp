#include "served_function.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "../../../families/numbers/arithmetic.hpp"

namespace hashproof::interface {
namespace {

using formula::CallGrid;
using formula::Returns;
using formula::Value;

/// So many calls are kept, for each later process to repeat.
constexpr std::size_t most_known_calls = 24;

std::vector<std::unique_ptr<Server>> first_server(const Launch& launch, const std::string& name,
                                                  std::size_t arguments) {
  std::vector<std::unique_ptr<Server>> servers;
  servers.push_back(std::make_unique<Server>(launch, name, arguments));
  return servers;
}

}  // namespace

ServedFunction::ServedFunction(Launch launch, const std::string& name, std::size_t arguments,
                               std::shared_ptr<const void> files)
    : files_(std::move(files)),
      launch_(std::move(launch)),
      arguments_(arguments),
      idle_(first_server(launch_, name, arguments)),
      greeting_(idle_[0]->greeting()),
      signature_(name, greeting_.types, arguments) {}

void ServedFunction::call(const CallGrid& grid, Returns& returns) const {
  returns.keep_first(0);
  returns.fault.reset();
  const std::optional<code::Signature::Misfit> misfit = first_known_fault(grid);
  const std::size_t calls = misfit ? misfit->call : grid.size();
  try {
    if (calls > 0) run(grid, calls, returns);
    if (misfit && !returns.fault) returns.fault = misfit->refusal;
  } catch (const text::Refusal& refusal) {
    returns.keep_first(0);
    returns.fault = refusal;
  }
}

std::optional<code::Signature::Misfit> ServedFunction::first_known_fault(
    const CallGrid& grid) const {
  std::optional<code::Signature::Misfit> misfit = signature_.first_misfit(grid);
  const std::lock_guard guard(lock_);
  if (flaw_) return {{0, *flaw_}};
  const std::size_t end =
      hung_.empty() ? 0 : std::min(misfit ? misfit->call : SIZE_MAX, grid.columns);
  for (std::size_t call = 0; call < end; ++call) {
    const auto hung = std::ranges::find(hung_, grid.arguments_of(call), &FailedCall::arguments);
    if (hung != hung_.end()) return {{call, hung->refusal}};
  }
  return misfit;
}

/// Requires: the calls are whole rows, or the start of the first.
void ServedFunction::run(const CallGrid& grid, std::size_t calls, Returns& returns) const {
  const std::size_t columns = std::min(calls, grid.columns);
  std::string requests;
  signature_.write_request(grid, calls / columns, columns, requests);
  std::size_t own = 0;
  std::vector<KnownCall> repeated = calls_to_repeat(grid, calls, own);
  for (const KnownCall& known : repeated) write_call(known.arguments, requests);

  std::unique_ptr<Server> server = borrow();
  const double patience = calls == 1 ? launch_.timeout : patience_.load();
  const auto failure = server->ask(requests, calls + repeated.size(), patience, returns);
  if (!failure) {
    if (!repeated.empty()) repeated[0].result = returns[own];
    for (std::size_t i = 0; i < repeated.size(); ++i)
      require_same(repeated[i], returns[calls + i], "the next time");
    returns.keep_first(calls);
    give_back(std::move(server));
    return remember(grid, returns);
  }
  server.reset();
  if (calls == 1 && returns.size() == 0) throw failed(grid.arguments_of(0), *failure);
  // Answers may have been lost in a buffer, so the failed call is not known yet.
  returns.keep_first(std::min(returns.size(), calls - 1));
  run_one_by_one(grid, calls, returns);
  if (returns.fault) return;
  if (!failure->is_silence) {
    refuse_as_no_function(fmt::format("{} {} among {} calls, but not when they were made again",
                                      signature_.name(), failure->what.to_string(),
                                      calls + repeated.size()));
  }
  patience_ = 4 * patience;
}

void ServedFunction::run_one_by_one(const CallGrid& grid, std::size_t calls,
                                    Returns& returns) const {
  constexpr std::size_t calls_sent_at_once = 1024;
  std::unique_ptr<Server> server = borrow();
  while (returns.size() < calls) {
    const std::size_t end = std::min(calls, returns.size() + calls_sent_at_once);
    std::string requests;
    for (std::size_t i = returns.size(); i < end; ++i) write_call(grid.arguments_of(i), requests);
    if (const auto failure = server->ask(requests, end, launch_.timeout, returns)) {
      returns.keep_first(std::min(returns.size(), end - 1));
      returns.fault = failed(grid.arguments_of(returns.size()), *failure);
      return;
    }
  }
  give_back(std::move(server));
}

void ServedFunction::write_call(const std::vector<Value>& arguments, std::string& requests) const {
  signature_.write_request(CallGrid::of_one_call(arguments), 1, 1, requests);
}

text::Refusal ServedFunction::failed(std::vector<Value> arguments,
                                     const Server::Failure& failure) const {
  text::Refusal refusal(
      fmt::format("{} in {} ", call_text(signature_.name(), arguments), launch_.title) +
          failure.what,
      failure.cure);
  const std::lock_guard guard(lock_);
  if (failure.is_silence) hung_.push_back({std::move(arguments), refusal});
  return refusal;
}

std::unique_ptr<Server> ServedFunction::borrow() const {
  std::unique_lock guard(lock_);
  if (idle_.empty()) {
    guard.unlock();
    return start();
  }
  std::unique_ptr<Server> server = std::move(idle_.back());
  idle_.pop_back();
  return server;
}

void ServedFunction::give_back(std::unique_ptr<Server> server) const {
  const std::lock_guard guard(lock_);
  idle_.push_back(std::move(server));
}

std::unique_ptr<Server> ServedFunction::start() const {
  auto server = std::make_unique<Server>(launch_, signature_.name(), arguments_);
  std::unique_lock guard(lock_);
  const std::vector<KnownCall> known = known_;
  guard.unlock();
  std::string requests;
  for (const KnownCall& each : known) write_call(each.arguments, requests);
  Returns returns;
  if (const auto failure = server->ask(requests, known.size(), launch_.timeout, returns)) {
    const KnownCall& last = known[std::min(returns.size(), known.size() - 1)];
    refuse_as_no_function(fmt::format("{} gave {}, and in another process {}",
                                      call_text(signature_.name(), last.arguments),
                                      abbreviate(last.result), failure->what.to_string()));
  }
  for (std::size_t i = 0; i < known.size(); ++i)
    require_same(known[i], returns[i], "in another process");
  return server;
}

/// Call number `own` of the grid, whose result is still to come, and then an earlier call. Few
/// single calls get any, since that would triple their cost.
std::vector<ServedFunction::KnownCall> ServedFunction::calls_to_repeat(const CallGrid& grid,
                                                                       std::size_t calls,
                                                                       std::size_t& own) const {
  constexpr std::uint64_t single_calls_for_each = 16;
  const std::lock_guard guard(lock_);
  ++grids_;
  if (calls == 1 && grids_ > most_known_calls && grids_ % single_calls_for_each != 0) return {};
  own = dice_.below(calls);
  std::vector<KnownCall> repeated = {{grid.arguments_of(own), 0}};
  if (!known_.empty()) repeated.push_back(known_[dice_.below(known_.size())]);
  return repeated;
}

/// A seed that is drawn at the start shows only in a second process.
void ServedFunction::remember(const CallGrid& grid, const Returns& returns) const {
  {
    const std::lock_guard guard(lock_);
    if (known_.size() == most_known_calls) return;
    const std::size_t count = returns.size() == 1 ? 1 : most_known_calls - known_.size();
    for (std::size_t i = 0; i < count; ++i) {
      const std::size_t call = dice_.below(returns.size());
      known_.push_back({grid.arguments_of(call), returns[call]});
    }
    if (known_.size() < most_known_calls) return;
  }
  give_back(start());
}

void ServedFunction::require_same(const KnownCall& known, const Integer& again,
                                  std::string_view where) const {
  if (again == known.result) return;
  refuse_as_no_function(fmt::format("{} gave {}, and {} {}",
                                    call_text(signature_.name(), known.arguments),
                                    known.result.to_string(), where, again.to_string()));
}

void ServedFunction::refuse_as_no_function(const text::Phrase& evidence) const {
  const std::lock_guard guard(lock_);
  if (!flaw_) {
    flaw_.emplace(
        launch_.title + " is not deterministic, which ended the work",
        evidence +
            ".\n  Make all randomness a parameter. Look for state that lasts between calls, for a "
            "seed that is drawn at the start, as Python's hash() has, and for memory that is "
            "not initialised or lies past the key.");
  }
  throw text::Refusal(*flaw_);
}

}  // namespace hashproof::interface
