#include "server.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace hashproof::interface {

Server::Server(const Launch& launch, const std::string& name, std::size_t arguments)
    : launch_(&launch), child_(launch.words) {
  // An interpreter is slow to start on a busy machine.
  constexpr double least_for_start = 10;
  const std::string opening = code::opening_line(name, arguments);
  child_.send(opening);
  const std::optional<Failure> failure = listen(
      std::max(launch.timeout, least_for_start), [&] { return greeting_.is_complete ? 0U : 1U; },
      [&](std::string_view bytes) { reader_.read_greeting(bytes, greeting_); });
  if (failure) {
    throw text::Refusal(
        fmt::format("{} {}", launch.title, failure->what.to_string()) + " when asked for " + name,
        failure->cure);
  }
}

std::optional<Server::Failure> Server::ask(std::string_view requests, std::size_t wanted,
                                           double patience, formula::Returns& returns) {
  child_.send(requests);
  return listen(
      patience, [&] { return wanted - returns.size(); },
      [&](std::string_view bytes) { reader_.read_numbers(bytes, wanted, returns); });
}

std::optional<Server::Failure> Server::listen(double patience,
                                              const std::function<std::size_t()>& left,
                                              const std::function<void(std::string_view)>& read) {
  constexpr double moment = 0.25;
  const process::Stopwatch clock;
  double last_answer = 0;
  while (left() > 0) {
    const std::size_t before = left();
    const std::string bytes = child_.listen(moment);
    try {
      read(bytes);
    } catch (const text::Refusal& refusal) {
      return Failure{refusal.parts().cause, refusal.parts().cure};
    }
    const double now = clock.seconds();
    if (left() < before) last_answer = now;
    if (const std::optional<int> status = child_.status(); status && left() > 0) {
      return Failure{process::ending_text(*status),
                     launch_->shown(child_.messages(), false) + "Mend the code, or its call."};
    }
    if (now - last_answer > patience) {
      return Failure{fmt::format("gave no answer in {:g} s", patience),
                     launch_->shown(child_.messages(), false) +
                         "Look for an endless loop, or for output that is not flushed. If it only "
                         "needs longer, raise " +
                         text::option("timeout") + ".",
                     true};
    }
    if (now > moment) launch_->keep_waiting();
  }
  return std::nullopt;
}

}  // namespace hashproof::interface
