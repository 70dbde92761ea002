#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "../../../families/text/diagnostic.hpp"
#include "../../../properties/observer.hpp"

namespace hashproof::interface {

/// How to start a program that serves a function, and to wait for it.
struct Launch {
  /// What messages call it: the user's file, or their command.
  std::string title;
  std::vector<std::string> words = {};
  /// Estimated steps for one call.
  double call_cost = 300;
  /// Seconds after which a call counts as hung.
  double timeout = 10;
  Observer* observer = nullptr;
  /// Each scratch path in its messages, and what the user knows that file as.
  std::vector<std::pair<std::string, std::string>> renamed = {};

  /// Its messages as the lines of a cure.
  std::string shown(std::string_view messages, bool from_start) const;
  /// Throws Interrupted if the observer says so.
  void keep_waiting() const;
};

}  // namespace hashproof::interface
