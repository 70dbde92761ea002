#pragma once

#include "../../../families/read.hpp"
#include "../../../properties/options.hpp"
#include "call.hpp"

// Parameters that several commands have, each with its reader.
namespace hashproof::interface {

/// --json, --html and --svg.
Parameters output_parameters();
/// Those and --junit, for a command that passes or fails.
Parameters checking_output_parameters();

/// FAMILY, --caret, and the options of tables and of code.
Parameters family_parameters();
Parameter caret_parameter();
Caret read_caret(const Call& call);
ReadOptions read_family_options(const Call& call);
/// From FAMILY, or else from --family. Passes the family's warnings on.
Family read_family(Call& call);

/// --threads, --memory, --max-work and --seed. read_options() also reads --sample-work.
Parameters work_parameters();
Parameter sample_work_parameter();
Options read_options(const Call& call);

}  // namespace hashproof::interface
