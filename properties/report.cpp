#include "report.hpp"

namespace hashproof {

std::string_view to_string(Verdict verdict) {
  switch (verdict) {
    case Verdict::Holds: return "holds";
    case Verdict::Refuted: return "refuted";
    case Verdict::Unrefuted: return "unrefuted";
    default: return "undecided";
  }
}

std::string_view to_string(Method /*method*/) { return "enumeration"; }

}  // namespace hashproof
