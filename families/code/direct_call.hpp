#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "../formula/code.hpp"
#include "../formula/plain_family.hpp"

namespace hashproof::code {

/// A family of the shape `f(x, a) mod m`: one call, each of whose arguments depends on the key or
/// on the parameters alone, and then any reductions by constants. Its values are a grid of calls,
/// with a row for each key, so an argument is sent once for many calls.
class DirectCall {
 public:
  /// The family must outlive it.
  static std::optional<DirectCall> of(const formula::PlainFamily& family);

  const formula::CodeFunction& function() const { return *call_->code; }

  /// Fills in the arguments for so many keys, or functions, from this one on. Throws text::Refusal
  /// if one has no value.
  void set_rows(std::uint64_t first, std::size_t count, formula::CallGrid& grid) const;
  void set_columns(std::uint64_t first, std::size_t count, formula::CallGrid& grid) const;

  /// From what the call returned to the family's value.
  /// The result may lie in `spare`.
  std::span<const std::uint64_t> reduced(std::span<const std::uint64_t> numbers,
                                         std::vector<std::uint64_t>& spare) const;
  Integer reduced(Integer number) const;

 private:
  struct Reduction {
    formula::Operator op;
    Integer amount;
  };

  explicit DirectCall(const formula::PlainFamily& family) : family_(&family) {}
  bool take_reductions(const formula::Expression& chain);
  bool take_call(const formula::Expression& call);
  void set_arguments(bool is_by_row, std::uint64_t first, std::size_t count,
                     formula::CallGrid& grid) const;

  const formula::PlainFamily* family_;
  const formula::Expression* call_ = nullptr;
  std::vector<bool> is_by_key_;
  std::vector<Reduction> reductions_;
};

}  // namespace hashproof::code
