#include "rapid.hpp"

#include <rapidcheck/detail/TestListenerAdapter.h>

#include <sstream>

namespace hashproof {

std::optional<std::string> run_rapid(const rc::detail::Property& property,
                                     const RapidSettings& settings) {
  rc::detail::TestParams params;
  params.seed = settings.seed;
  params.maxSuccess = settings.cases;
  params.maxSize = settings.max_size;
  rc::detail::TestListenerAdapter quiet;
  // The shorter forms of this call read RC_PARAMS.
  const auto result = rc::detail::checkProperty(property, {}, params, quiet, {});
  if (result.is<rc::detail::SuccessResult>()) return std::nullopt;
  std::ostringstream account;
  rc::detail::printResultMessage(result, account);
  return account.str();
}

}  // namespace hashproof
