#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "../../../families/code/replies.hpp"
#include "../../../properties/of_tables/process/child.hpp"
#include "launch.hpp"

namespace hashproof::interface {

/// A running program that serves one function. After a failure it is of no more use.
class Server {
 public:
  struct Failure {
    /// Continues a sentence about the call, as in "ended with status 1".
    text::Phrase what;
    text::Phrase cure;
    bool is_silence = false;
  };

  /// Waits for its greeting. Throws text::Refusal. `launch` must outlive it.
  Server(const Launch& launch, const std::string& name, std::size_t arguments);

  const code::Greeting& greeting() const { return greeting_; }

  /// Sends requests, and adds their answers until there are `wanted` in all, or none has come for
  /// `patience` seconds.
  std::optional<Failure> ask(std::string_view requests, std::size_t wanted, double patience,
                             formula::Returns& returns);

 private:
  /// `left` counts what `read` is still to get.
  std::optional<Failure> listen(double patience, const std::function<std::size_t()>& left,
                                const std::function<void(std::string_view)>& read);

  const Launch* launch_;
  process::Child child_;
  code::ReplyReader reader_;
  code::Greeting greeting_;
};

}  // namespace hashproof::interface
