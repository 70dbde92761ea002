#pragma once

#include <functional>
#include <string>
#include <vector>

#include "../../families/read.hpp"
#include "../../families/text/diagnostic.hpp"

namespace hashproof {

/// Values for some constants of a family, as ReadOptions takes them.
using Instance = std::vector<std::pair<std::string, Rational>>;

/// "w = 3, l = 2".
std::string to_string(const Instance& instance);

/// All instances of clauses such as "w in 1..8, l in 1..w", the first name changing slowest.
/// A set may use the names before it. Refuses more than limits::instances, or none.
std::vector<Instance> instances_of(text::Document clauses, Caret caret, text::Warnings& warnings);

struct Skipped {
  Instance instance;
  std::string reason;
};

/// Visits each instance, and returns those that their constants alone make empty or meaningless. If
/// that is all of them, the last refusal is thrown again. Any other is thrown with its instance.
std::vector<Skipped> sweep(const std::vector<Instance>& instances,
                           const std::function<void(const Instance&)>& visit);

}  // namespace hashproof
