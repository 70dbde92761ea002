#pragma once

#include <atomic>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "../../../families/code/signature.hpp"
#include "../../../families/numbers/dice.hpp"
#include "server.hpp"

namespace hashproof::interface {

/// A function in other processes, one for each thread that is calling it. It finds the very call
/// that fails, and repeats some calls, also in another process, to notice what is no function.
class ServedFunction : public formula::CodeFunction {
 public:
  /// Starts the first process. `files` keeps what the launch needs. Throws text::Refusal.
  ServedFunction(Launch launch, const std::string& name, std::size_t arguments,
                 std::shared_ptr<const void> files);

  void call(const formula::CallGrid& grid, formula::Returns& returns) const override;
  double call_cost() const override { return launch_.call_cost; }
  double grid_cost() const override { return 15000; }

  const code::Greeting& greeting() const { return greeting_; }

 private:
  struct KnownCall {
    std::vector<formula::Value> arguments;
    Integer result;
  };
  struct FailedCall {
    std::vector<formula::Value> arguments;
    text::Refusal refusal;
  };

  std::unique_ptr<Server> borrow() const;
  std::unique_ptr<Server> start() const;
  void give_back(std::unique_ptr<Server> server) const;

  /// It lies in the first row, or starts a row.
  std::optional<code::Signature::Misfit> first_known_fault(const formula::CallGrid& grid) const;
  void run(const formula::CallGrid& grid, std::size_t calls, formula::Returns& returns) const;
  void run_one_by_one(const formula::CallGrid& grid, std::size_t calls,
                      formula::Returns& returns) const;
  void write_call(const std::vector<formula::Value>& arguments, std::string& requests) const;
  text::Refusal failed(std::vector<formula::Value> arguments, const Server::Failure& failure) const;

  std::vector<KnownCall> calls_to_repeat(const formula::CallGrid& grid, std::size_t calls,
                                         std::size_t& own) const;
  void remember(const formula::CallGrid& grid, const formula::Returns& returns) const;
  void require_same(const KnownCall& known, const Integer& again, std::string_view where) const;
  [[noreturn]] void refuse_as_no_function(const text::Phrase& evidence) const;

  std::shared_ptr<const void> files_;
  Launch launch_;
  std::size_t arguments_;
  mutable std::vector<std::unique_ptr<Server>> idle_;
  code::Greeting greeting_;
  code::Signature signature_;

  /// Seconds of silence after which a grid is searched for a call that hangs.
  mutable std::atomic<double> patience_ = launch_.timeout / 4;
  /// For idle_ and all below.
  mutable std::mutex lock_;
  mutable Dice dice_{1};
  mutable std::uint64_t grids_ = 0;
  mutable std::vector<KnownCall> known_;
  /// So that no one waits twice for a call that hangs.
  mutable std::vector<FailedCall> hung_;
  /// Once set, no call has a result.
  mutable std::optional<text::Refusal> flaw_;
};

}  // namespace hashproof::interface
