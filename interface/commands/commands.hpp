#pragma once

#include "options/command.hpp"

// Each command is defined in the file of its name.
namespace hashproof::interface {

Command avalanche_command();
Command check_command();
Command check_perfect_command();
Command collide_command();
Command compare_command();
Command distribution_command();
Command expect_command();
Command homework_check_command();
Command homework_generate_command();
Command homework_grade_command();
Command homework_practise_command();
Command list_command();
Command merge_command();
Command perfect_bounds_command();
Command perfect_build_command();
Command perfect_smallest_command();
Command probes_command();
Command profile_command();
Command prove_command();
Command read_command();
Command stress_command();
Command sweep_command();
Command trace_command();
Command verify_command();

/// In the order of --help.
inline const std::vector<Command>& commands() {
  static const std::vector<Command> all = {check_command(),
                                           profile_command(),
                                           expect_command(),
                                           sweep_command(),
                                           compare_command(),
                                           read_command(),
                                           avalanche_command(),
                                           distribution_command(),
                                           collide_command(),
                                           check_perfect_command(),
                                           perfect_bounds_command(),
                                           perfect_smallest_command(),
                                           perfect_build_command(),
                                           trace_command(),
                                           probes_command(),
                                           stress_command(),
                                           prove_command(),
                                           verify_command(),
                                           merge_command(),
                                           homework_check_command(),
                                           homework_grade_command(),
                                           homework_generate_command(),
                                           homework_practise_command(),
                                           list_command()};
  return all;
}

/// Refuses an unknown name.
const Command& find_command(const std::string& name);

/// The names, in quotes, of those that have this first word of two.
std::vector<std::string> commands_in_group(const std::string& word);

}  // namespace hashproof::interface
