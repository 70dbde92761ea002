#include "as_code.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "../../text/unicode.hpp"

namespace hashproof::callable {
namespace {

using formula::CallGrid;
using formula::Returns;

class CallableFunction : public formula::CodeFunction {
 public:
  explicit CallableFunction(std::shared_ptr<const Definition> definition)
      : definition_(std::move(definition)) {}

  void call(const CallGrid& grid, Returns& returns) const override {
    returns = {};
    const std::unique_ptr<detail::Caller> caller = definition_->callable().caller();
    try {
      if (has_key_for_each_row(grid) && call_by_rows(*caller, grid, returns)) return;
      returns = {};
      for (std::size_t i = 0; i < grid.size(); ++i) {
        const std::vector<formula::Value> arguments = grid.arguments_of(i);
        for (std::size_t k = 0; k < arguments.size(); ++k) require_member(k, arguments[k]);
        const formula::Value function(std::vector(arguments.begin() + 1, arguments.end()));
        returns.add(
            definition_->bucket_or_beyond(definition_->call(*caller, arguments[0], function)));
      }
    } catch (const text::Refusal& refusal) {
      returns.fault = refusal;
    }
  }

  double call_cost() const override { return 20; }
  double grid_cost() const override { return 300; }

 private:
  static bool has_key_for_each_row(const CallGrid& grid) {
    return grid.arguments[0].is_by_row &&
           std::ranges::count(grid.arguments, true, &CallGrid::Argument::is_by_row) == 1;
  }

  /// False at any fault, which one call at a time then finds and words.
  bool call_by_rows(detail::Caller& caller, const CallGrid& grid, Returns& returns) const try {
    const detail::Callable& callable = definition_->callable();
    Words words;
    for (std::size_t column = 0; column < grid.columns; ++column) {
      words.push_back(callable.parameters().size());
      for (std::size_t k = 1; k < grid.arguments.size(); ++k) {
        require_member(k, grid.arguments[k].values[column]);
        append_words(callable.parameters()[k - 1], grid.arguments[k].values[column], words);
      }
    }
    caller.select(words.data(), grid.columns);
    for (const formula::Value& key : grid.arguments[0].values) {
      require_member(0, key);
      for (const Uint128 value : definition_->call_selected(caller, key, 0, grid.columns))
        returns.add(definition_->bucket_or_beyond(value));
    }
    return true;
  } catch (const std::exception&) {
    return false;
  }

  void require_member(std::size_t position, const formula::Value& argument) const {
    const formula::Domain& set =
        position == 0 ? definition_->keys() : *definition_->functions().entry_set(position - 1);
    if (set.contains(argument)) return;
    throw text::Refusal(fmt::format("{} does not fit parameter {} of the hash",
                                    text::shortened(argument.to_string()), position + 1),
                        "Change the formula's set, or the parameter's type or domain.");
  }

  std::shared_ptr<const Definition> definition_;
};

}  // namespace

std::shared_ptr<const formula::CodeFunction> as_code(std::shared_ptr<const Definition> definition) {
  return std::make_shared<const CallableFunction>(std::move(definition));
}

}  // namespace hashproof::callable
