#pragma once

#include "../../../properties/of_families/statistics/one_function.hpp"
#include "usual.hpp"

// Keys from a file, or made for the statistics of one function.
namespace hashproof::interface {

Parameters key_file_parameters();
std::vector<Key> read_key_file(const std::string& path, Call& call);

/// --key-file, --generate and --samples, then those of the family, the work and the output.
Parameters statistics_parameters();

struct ChosenKeys {
  statistics::Keys keys;
  /// "1000 random keys".
  std::string description;
};

/// Throws OutOfReach if `evaluations` of the function for each key are too much work.
ChosenKeys read_keys(Call& call, const statistics::OneFunction& function, std::size_t evaluations);

}  // namespace hashproof::interface
