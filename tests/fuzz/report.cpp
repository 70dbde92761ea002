#include <cstdint>
#include <cstdlib>

#include "../../families/error.hpp"
#include "../../proofs/verify/verify.hpp"

// Any bytes are refused or judged, and a judgement always says what it rests on.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace hashproof;
  using verify::Judgement;
  verify::Verification result;
  try {
    result = verify::verify_report({data, data + size}, "report",
                                   {.options = {.threads = 1, .max_work = 5e6}});
  } catch (const InvalidInput&) {
    return 0;
  }
  const bool is_explained = result.judgement == Judgement::Right   ? !result.checked.empty()
                            : result.judgement == Judgement::Wrong ? result.discrepancy.has_value()
                                                                   : !result.unchecked.empty();
  if (!is_explained) std::abort();
  return 0;
}
