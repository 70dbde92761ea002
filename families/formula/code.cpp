#include "code.hpp"

#include <algorithm>

#include "../lists.hpp"
#include "../numbers/arithmetic.hpp"
#include "../text/unicode.hpp"
#include "../text/wording.hpp"

namespace hashproof::formula {

CallGrid CallGrid::of_one_call(std::span<const Value> arguments) {
  return {.arguments =
              mapped(arguments, [](const Value& value) { return Argument{false, {value}}; })};
}

std::vector<Value> CallGrid::arguments_of(std::size_t call) const {
  return mapped(arguments, [&](const Argument& argument) {
    return argument.values[argument.is_by_row ? call / columns : call % columns];
  });
}

void Returns::add(const Integer& number) {
  if (!exact.empty() || number.sign() < 0 || bit_length(number) > 64) {
    if (exact.empty()) exact.assign(words.begin(), words.end());
    exact.push_back(number);
  }
  words.push_back(wrap64(number));
}

void Returns::keep_first(std::size_t count) {
  words.resize(count);
  exact.resize(std::min(count, exact.size()));
}

Integer CodeFunction::call_once(std::span<const Value> arguments) const {
  Returns returns;
  call(CallGrid::of_one_call(arguments), returns);
  if (returns.fault) throw text::Refusal(*returns.fault);
  return returns[0];
}

std::string call_text(const std::string& name, std::span<const Value> arguments) {
  const auto shown = [](const Value& value) { return text::shortened(value.to_string()); };
  return name + "(" + text::joined(text::texts(arguments, shown)) + ")";
}

text::Refusal Code::never_called() const {
  return {text::option(origin_.is_source ? "source" : "program") + " names " +
              text::in_quotes(origin_.text) + ", but none of its functions is called",
          "Call one, as in 'bucket(x, a) where ...'. If the formula language has a function of "
          "the same name, write 'code.' before yours, as in 'code.popcount(x)'."};
}

}  // namespace hashproof::formula
