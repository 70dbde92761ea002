#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string>

#include "../../properties/of_tables/trace/trace.hpp"

// The first byte picks a scheme, and the rest is OPS.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace hashproof;
  using tables::Scheme;
  if (size == 0) return 0;
  const Scheme scheme = tables::schemes()[data[0] % tables::schemes().size()].scheme;
  tables::Settings settings;
  if (scheme != Scheme::Direct) settings["first-letter"] = "";
  if (has_cellar(scheme)) settings["cellar"] = "2";
  if (scheme == Scheme::Double || scheme == Scheme::Cuckoo) settings["step"] = "x // m";
  if (scheme == Scheme::Quadratic) settings["probe"] = "alternating";
  try {
    const trace::Script script = trace::parse_script({"", std::string(data + 1, data + size)});
    for (const steps::Step& operation : script.operations) {
      // A large table is only slow.
      if (!operation.has_key() && operation.argument > 1024) return 0;
    }
    text::Warnings warnings;
    const trace::Trace trace =
        trace::run({scheme, tables::Use::Trace, settings}, 8, script, warnings);
    std::size_t drawn = 0;
    for (const trace::DrawnSlot& slot : trace.table) drawn += slot.keys.size();
    if (scheme != Scheme::Bloom && drawn != trace.keys) std::abort();
  } catch (const Error&) {
    return 0;
  }
  return 0;
}
