#pragma once

#include "../../../families/family.hpp"
#include "../../../properties/measure.hpp"
#include "../../../properties/options.hpp"
#include "../../../properties/perfect.hpp"
#include "../../../properties/report.hpp"
#include "../html.hpp"

namespace hashproof::fks {
class Dictionary;
struct Function;
}  // namespace hashproof::fks
namespace hashproof::probes {
struct Ranked;
}
namespace hashproof::trace {
struct Step;
struct Trace;
}  // namespace hashproof::trace

// The page of each command, and the phrases that it shares with the blocks. Those that take JSON
// take the command's own data.
namespace hashproof::interface {

/// Counts the pairs again, for about as long as the check took on one machine, or some seconds.
Page heat_map_page(const Family& family, const Claim& claim, const Report& report,
                   const Options& options, bool was_cut = false);

/// "w = 3, l = 2".
std::string instance_text(const Json& where, const std::string& left_out = "");
Page sweep_page(const Json& report);
Page catalogue_page(const Json& report);

/// The class, followed by each student's own part.
Page class_page(const Json& grades);
/// It shows nothing of the others, so the student can be given it.
Page student_page(const Json& grades, const Json& student);

/// Simulates each scheme at further loads.
Page probes_page(const std::vector<probes::Ranked>& results, const Options& options);

/// It has a frame for each step that kept its table.
Page trace_page(const trace::Trace& trace);
/// "inserted at 4; moved 7 to 5".
std::string describe(const trace::Step& step);

/// "(3*x + 42) mod p mod 9".
std::string describe(const fks::Function& function);
Page dictionary_page(const fks::Dictionary& dictionary);
Page unseparated_page(const Family& family, const PerfectReport& report);
Page bounds_page(const Json& report);
Page rows_page(const Json& report);
/// `keys` says which were used, as in "1000 random keys".
Page avalanche_page(const AvalancheReport& avalanche, const std::string& keys);

}  // namespace hashproof::interface
