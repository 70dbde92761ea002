#pragma once

#include "../properties/of_families/statistics/one_function.hpp"
#include "usual_options.hpp"

// What the commands on a single function share.
namespace hashproof::cli {

/// --key-file, --generate and --samples, then those of the family, the work and the output.
Parameters statistics_parameters();

struct ChosenKeys {
  statistics::Keys keys;
  /// "1000 random keys".
  std::string description;
};

/// Throws OutOfReach if `evaluations` of the function for each key are too much work.
ChosenKeys read_keys(const Arguments& arguments, const statistics::OneFunction& function,
                     std::size_t evaluations, Console& console);

/// The family, and which of its functions was taken if it has several.
void print_function(const Family& family, const statistics::OneFunction& function,
                    Console& console);
void add_function(const Family& family, const statistics::OneFunction& function,
                  const Options& options, Json& report);

}  // namespace hashproof::cli
