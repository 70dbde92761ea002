#pragma once

#include <exception>
#include <functional>
#include <vector>

#include "expression.hpp"
#include "work.hpp"

namespace hashproof::formula {

/// Evaluates bound expressions one node at a time, on exact numbers. This is what a formula means;
/// the compiled form in compile/ must agree with it.
/// Throws text::Refusal, placed at the node that has no value, or OutOfReach.
class Evaluator {
 public:
  explicit Evaluator(std::size_t slots, Work work = Work());

  Value operator()(const Expression& expression);
  bool test(const Expression& condition);

  void set(std::size_t slot, Value value) { slots_[slot] = {std::move(value), nullptr}; }
  const Value& get(std::size_t slot) const;

  /// Evaluates a named step. If it has no value, that is an error only once the slot is read.
  void set_step(std::size_t slot, const Expression& definition);

  /// What h(...) and other nodes of Kind::Hash do. Several arguments come as a vector.
  using Calls = std::function<Value(const std::string& name, const Value& argument)>;
  void set_calls(Calls calls) { calls_ = std::move(calls); }

  /// Takes the place of calling a user's code at once.
  using CodeCalls =
      std::function<Value(const CodeFunction& function, std::vector<Value> arguments)>;
  void set_code_calls(CodeCalls calls) { code_calls_ = std::move(calls); }

  Work& work() { return work_; }
  const Work& work() const { return work_; }
  void restart_work() { work_ = Work(work_.limit()); }

 private:
  struct Slot {
    Value value;
    std::exception_ptr failure;
  };

  Value unplaced(const Expression& e);
  std::vector<Value> each(const std::vector<Expression>& items);
  Value call_code(const Expression& e);
  Value chain(const Expression& e);
  Value operate(const Expression& e, std::optional<std::size_t> modulus_at);
  Value slice(const Expression& e);
  Value loop(const Expression& e, const Integer* modulus = nullptr);

  /// These throw NotWhole, and the caller then evaluates without reducing early.
  Integer residue(const Expression& e, const Integer& modulus);
  Integer residue_of_chain(const Expression& e, std::size_t operands, const Integer& modulus);
  std::optional<Value> reduced_early(const Expression& e, std::size_t modulus_at);

  std::vector<Slot> slots_;
  Calls calls_;
  CodeCalls code_calls_;
  Work work_;
};

/// The position that `index` means in a vector. Only a literal such as x[-1] counts from the end,
/// since a computed negative index is more likely a slip.
std::size_t position_in(std::size_t length, const Integer& index, bool from_end);

/// The same for an end of a slice, which stops at the vector's ends.
std::size_t slice_end(std::size_t length, const Integer& index, bool from_end);

}  // namespace hashproof::formula
