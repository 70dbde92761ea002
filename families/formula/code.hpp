#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "../text/diagnostic.hpp"
#include "value.hpp"

// A user's own code, as a formula calls it. Nothing is known of it but its answers.
namespace hashproof::formula {

/// One call for each row and column, row by row.
struct CallGrid {
  struct Argument {
    /// It has a value for each row, or else for each column.
    bool is_by_row = false;
    std::vector<Value> values;
  };

  std::size_t rows = 1;
  std::size_t columns = 1;
  std::vector<Argument> arguments;

  static CallGrid of_one_call(std::span<const Value> arguments);
  std::size_t size() const { return rows * columns; }
  std::vector<Value> arguments_of(std::size_t call) const;
};

/// What the calls of a grid returned, up to the first that failed.
struct Returns {
  /// Each modulo 2^64.
  std::vector<std::uint64_t> words;
  /// Empty while the words are the numbers themselves.
  std::vector<Integer> exact;
  /// Why the next call has no result.
  std::optional<text::Refusal> fault;

  std::size_t size() const { return words.size(); }
  Integer operator[](std::size_t i) const { return exact.empty() ? Integer(words[i]) : exact[i]; }
  void add(const Integer& number);
  void keep_first(std::size_t count);
};

/// Any thread may call it.
class CodeFunction {
 public:
  virtual ~CodeFunction() = default;

  /// Replaces what `returns` holds.
  virtual void call(const CallGrid& grid, Returns& returns) const = 0;
  /// Throws the fault, if there is one.
  Integer call_once(std::span<const Value> arguments) const;

  /// Estimated steps for one call among many, and for a grid beside its calls.
  virtual double call_cost() const = 0;
  virtual double grid_cost() const = 0;
};

/// "bucket(3, [1, 2])", with long arguments cut short.
std::string call_text(const std::string& name, std::span<const Value> arguments);

class Code {
 public:
  /// As the user named it.
  struct Origin {
    /// A file of source code, or else a command.
    bool is_source = true;
    std::string text;
    /// For the compiler.
    std::string flags = {};
  };

  explicit Code(Origin origin) : origin_(std::move(origin)) {}
  virtual ~Code() = default;

  const Origin& origin() const { return origin_; }
  /// Makes it ready for calls with so many arguments, or throws text::Refusal.
  virtual std::shared_ptr<const CodeFunction> function(const std::string& name,
                                                       std::size_t arguments) = 0;
  /// Of the files behind the functions that were asked for.
  virtual std::string digest() const = 0;

  /// For a family that calls none of its functions, and so says nothing about it.
  text::Refusal never_called() const;

 private:
  Origin origin_;
};

}  // namespace hashproof::formula
