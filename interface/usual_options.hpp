#pragma once

#include <initializer_list>

#include "../families/read.hpp"
#include "../properties/options.hpp"
#include "command.hpp"
#include "deliver.hpp"

// Parameters that several commands have, each with its reader.
namespace hashproof::cli {

Parameters joined(std::initializer_list<Parameters> groups);

/// FAMILY, --caret, and the options of tables.
Parameters family_parameters();
Caret read_caret(const Arguments& arguments);
ReadOptions read_family_options(const Arguments& arguments);
/// Prints the family's warnings.
Family read_family(const Arguments& arguments, Console& console);

/// --threads, --memory, --max-work and --seed. read_options() also reads the two below.
Parameters work_parameters();
Parameter method_parameter();
Parameter sample_work_parameter();
Options read_options(const Arguments& arguments);

}  // namespace hashproof::cli
