#include <cstdint>
#include <stdexcept>

#include "../../properties/check.hpp"
#include "../../properties/of_families/for_all/general_claim.hpp"
#include "../../properties/of_families/prover/prove.hpp"

// Lines of hypotheses, a bound and a family are refused or read. What is proven holds in the first
// instances.
namespace hashproof {
namespace {

std::string take_line(std::string& text) {
  const std::size_t end = std::min(text.find('\n'), text.size());
  std::string line = text.substr(0, end);
  text.erase(0, end + 1);
  return line;
}

void check_first_instances(const for_all::GeneralClaim& claim) {
  int left = 4;
  claim.each_instance([&](const Instance& where) {
    const Family family = claim.family_at(where);
    const Options options = {.strategy = Strategy::Enumerate, .threads = 1, .max_work = 1e6};
    if (check(family, claim.claim_for(family), options).verdict == Verdict::Refuted)
      throw std::logic_error("proven, but false at " + to_string(where));
    return --left > 0;
  });
}

}  // namespace
}  // namespace hashproof

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) try {
  using namespace hashproof;
  std::string text(data, data + size);
  const std::string hypotheses = take_line(text);
  const std::string bound = take_line(text);
  text::Warnings ignored;
  const for_all::GeneralClaim claim({"", text}, {}, {static_cast<Property>(size % 6)},
                                    {{"c", bound}}, text::Document{"for-all", hypotheses}, ignored);
  if (prover::prove(claim.question(1e7)).shows_claim()) check_first_instances(claim);
  return 0;
} catch (const hashproof::Error&) {
  return 0;
}
