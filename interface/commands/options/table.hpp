#pragma once

#include <cstddef>

#include "../../../tables/schemes/conventions.hpp"
#include "usual.hpp"

// What trace, probes and stress share.
namespace hashproof::interface {

/// An option for each convention of this use.
Parameters convention_parameters(tables::Use use);

/// Those of them that were given.
tables::Settings read_settings(const Call& call, tables::Use use);

/// -m, for a command that cannot do without it.
std::size_t require_m(const Call& call, std::size_t most);

using NamedRules = std::vector<std::pair<std::string, std::string>>;

/// Shows the conventions in force under their option names, and returns them for the data.
Json add_rules(const NamedRules& rules, Document& out);

/// The names of the schemes, for the end of --help.
std::string schemes_footer();

}  // namespace hashproof::interface
