#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "../formula/plain_family.hpp"
#include "translation.hpp"

// Our numbers are exact, and those of C, Java and JavaScript wrap. So a text with a cast, a suffix,
// `>>>` or `| 0` has two readings, and is refused unless they give the same values.
namespace hashproof::overflow {

/// The languages that the text may come from. None for a formula without such marks.
std::vector<Language> languages_of(const formula::Formula& formula);

/// The formula without `>>>` and `| 0`, whose printed text has only the exact reading.
formula::Formula without_marks(formula::Formula formula);

/// A reading that may differ from the exact one.
class MachineReading {
 public:
  /// One for each language that ranges and masks do not prove to agree with the exact reading.
  /// Refuses at once where a constant or a set may differ. `exact` must outlive them.
  static std::vector<MachineReading> all_of(const formula::Program& exact,
                                            const Outside& outside = {});

  /// Throws refusal() if the two differ on the inputs that `inputs` holds, also where only one has
  /// a value. `describe` gives a text such as "x = 3, a = 5". Returns the operations that it took.
  std::uint64_t compare(const formula::Evaluator& inputs,
                        const std::function<std::string()>& describe) const;

  /// Shows both readings.
  text::Refusal refusal(const std::string& example = "") const;

 private:
  MachineReading(const formula::Program& exact, Translation translation, Language language);

  const formula::Program* exact_;
  Translation translation_;
  Language language_;
  std::shared_ptr<const formula::Program> program_;
};

/// Refuses the family unless all its readings are proven to agree, by ranges and masks or by
/// trying every key and function.
void require_one_reading(const formula::PlainFamily& family);

}  // namespace hashproof::overflow
