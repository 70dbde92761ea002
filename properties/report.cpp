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

std::string_view to_string(Method method) {
  switch (method) {
    case Method::Enumeration: return "enumeration";
    case Method::Symmetry: return "symmetry";
    case Method::Counting: return "counting";
    case Method::Proof: return "proof";
    default: return "sampling";
  }
}

}  // namespace hashproof
