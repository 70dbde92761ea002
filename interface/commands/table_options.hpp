#pragma once

#include <cstddef>

#include "../../tables/schemes/conventions.hpp"
#include "../usual_options.hpp"

// What trace, probes and stress read alike.
namespace hashproof::cli {

/// An option for each convention of this use.
Parameters convention_parameters(tables::Use use);

/// Those of them that were given.
tables::Settings read_settings(const Arguments& arguments, tables::Use use);

/// -m, for a command that cannot do without it.
std::size_t require_m(const Arguments& arguments, std::size_t most);

/// The names of the schemes, for the end of --help.
std::string schemes_footer();

}  // namespace hashproof::cli
