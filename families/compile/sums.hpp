#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "machine.hpp"

// Adds up nodes of a graph over the values of its inputs, each of which runs from 0.
namespace hashproof::compile {

using Product = std::vector<Id>;
/// Values of inputs by their numbers. The others are 0.
using Case = std::map<std::size_t, Integer>;

/// The nodes that these depend on, with themselves, ascending.
std::vector<Id> cone_of(const Graph& graph, const std::vector<Id>& roots);

/// The sums of some products, over just the inputs that they read. Threads share it.
class Sums {
 public:
  enum class Over : std::uint8_t { AllCases, RandomCases };

  /// No sum is defined if `fault` is 1 in any case. Throws Unsupported.
  /// All of 2^62 cases or more are past any limit on work, and must not be added up.
  Sums(const Graph& graph, const std::vector<Product>& products, Id fault, Over over);

  /// The choices of the inputs.
  const Integer& cases() const { return cases_; }
  std::size_t inputs() const { return inputs_.size(); }
  const Integer& input_size(std::size_t position) const { return inputs_[position].size; }
  double steps_per_case() const { return steps_per_case_; }
  std::size_t products() const { return outputs_.size(); }
  /// For each worker.
  std::size_t bytes() const { return schedule_.bytes; }

  /// These cover all cases. Of random cases there are any number, with block_size in each.
  std::uint64_t tasks() const;
  double cases_per_task() const;

  /// Has the registers, so each thread needs one. The sums must outlive it.
  class Worker {
   public:
    Worker(const Sums& sums, std::uint64_t seed);

    /// Adds a task's sums to the totals, or returns its first case with a fault.
    std::optional<Case> add(std::uint64_t task, std::vector<Integer>& totals);
    /// Adds at most block_size cases, each of which lists the values of all inputs.
    /// Requires: it is over random cases, and none has a fault.
    void add_weighted(std::span<const std::uint32_t> cases, std::span<const Integer> weights,
                      std::vector<Integer>& totals);

   private:
    std::optional<Case> add_in_order(std::uint64_t task, std::uint64_t& cases);
    std::optional<Case> add_at_random(std::uint64_t task);
    /// The first lane with a fault.
    std::optional<std::size_t> add_lanes(std::uint64_t key, std::size_t count);

    const Sums* sums_;
    std::uint64_t seed_;
    Machine machine_;
    std::vector<std::uint64_t> limb_sums_;
  };

 private:
  struct Input {
    std::size_t number;
    Integer size;
  };
  /// A product is coded as its excess over `least`.
  struct Output {
    Integer least;
    std::size_t limbs;
  };

  std::map<std::size_t, Id> inputs_as_digits(Graph& graph);
  void compile(const Graph& graph, const std::vector<Id>& cone,
               const std::vector<Product>& products, Id fault);

  Over over_;
  std::vector<Input> inputs_;
  Integer cases_ = 1;
  /// The last inputs are the digits of the machine's function, and the others those of its key, so
  /// that most of the work of splitting an index is done once for many cases.
  std::uint64_t functions_ = 1;
  std::uint64_t keys_ = 1;
  std::vector<Output> outputs_;
  bool has_fault_ = false;
  Schedule schedule_;
  double steps_per_case_ = 1;
};

}  // namespace hashproof::compile
