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

std::string_view to_string(Sample::Argument argument) {
  switch (argument) {
    case Sample::Argument::Count: return "count";
    case Sample::Argument::Functions: return "functions";
    case Sample::Argument::Pigeonhole: return "pigeonhole";
    case Sample::Argument::Mean: return "mean";
    default: return "relation";
  }
}

}  // namespace hashproof
