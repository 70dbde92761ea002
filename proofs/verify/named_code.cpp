#include "named_code.hpp"

#include "../../families/text/unicode.hpp"
#include "../../families/text/wording.hpp"

namespace hashproof::verify {
namespace {

class UnnamedFunction : public formula::CodeFunction {
 public:
  void call(const formula::CallGrid& /*grid*/, formula::Returns& /*returns*/) const override {
    throw CodeNotNamed();
  }
  double call_cost() const override { return 0; }
  double grid_cost() const override { return 0; }
};

class UnnamedCode : public formula::Code {
 public:
  explicit UnnamedCode(const Field& code)
      : Code({code.has("source"), code[code.has("source") ? "source" : "program"].text()}) {}

  std::shared_ptr<const formula::CodeFunction> function(const std::string& /*name*/,
                                                        std::size_t /*arguments*/) override {
    return std::make_shared<const UnnamedFunction>();
  }
  std::string digest() const override { throw CodeNotNamed(); }
};

}  // namespace

std::shared_ptr<formula::Code> code_for(const Field& report, const Request& request) {
  if (!report.has("code")) return nullptr;
  return request.code ? request.code : std::make_shared<UnnamedCode>(report["code"]);
}

text::Phrase option_for_code(const Field& report) {
  const Field code = report["code"];
  const auto given = [&](const std::string& name) {
    return text::option(name, text::shell_word(text::shortened(code[name].text(), 200)));
  };
  return given(code.has("source") ? "source" : "program") +
         (code.has("flags") ? " " + given("flags") : "");
}

void account_for_code(const Field& report, Audit& audit) {
  if (!report.has("code")) return;
  const text::Phrase option = option_for_code(report);
  const std::string& digest = report["code"]["digest"].text();
  if (!audit.request().code) {
    audit.unsettled("all values of the code, which runs only if you name it. The report says " +
                    option);
  } else if (audit.request().code->digest() == digest) {
    audit.checked("that the code is the report's, by its digest");
  } else {
    audit.skipped("the report's own code: what you named has another digest, and was used instead");
  }
}

}  // namespace hashproof::verify
