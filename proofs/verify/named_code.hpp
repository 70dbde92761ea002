#pragma once

#include <memory>

#include "../../families/formula/code.hpp"
#include "audit.hpp"

// A report says which code it is about, but only what the request names is ever run.
namespace hashproof::verify {

/// What the first call of code throws if the request names none.
class CodeNotNamed : public OutOfReach {
 public:
  CodeNotNamed() : OutOfReach("the code is not named") {}
};

/// What the report's formulas are read with. Null if it is about no code.
std::shared_ptr<formula::Code> code_for(const Field& report, const Request& request);

/// Says whether that code was run, and whether it is the report's.
void account_for_code(const Field& report, Audit& audit);

/// The option that would name the report's code.
text::Phrase option_for_code(const Field& report);

}  // namespace hashproof::verify
