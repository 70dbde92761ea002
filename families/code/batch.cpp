#include "batch.hpp"

#include <algorithm>
#include <map>
#include <utility>
#include <vector>

#include "../formula/code.hpp"
#include "../lists.hpp"

namespace hashproof::code {
namespace {

using formula::CodeFunction;
using formula::Evaluator;
using formula::Value;

/// The work of rerunning grows as the square of the calls, so later ones are made one at a time.
constexpr std::size_t most_rounds = 64;

class CallsDiverted {
 public:
  CallsDiverted(Evaluator& evaluator, Evaluator::CodeCalls calls) : evaluator_(&evaluator) {
    evaluator.set_code_calls(std::move(calls));
  }
  CallsDiverted(const CallsDiverted&) = delete;
  CallsDiverted& operator=(const CallsDiverted&) = delete;
  ~CallsDiverted() { evaluator_->set_code_calls(nullptr); }

 private:
  Evaluator* evaluator_;
};

class Batch {
 public:
  explicit Batch(std::size_t count) : lanes_(count), end_{count, nullptr} {}

  BatchEnd run(Evaluator& evaluator, const std::function<void(std::size_t)>& evaluate) {
    const CallsDiverted diverted(
        evaluator, [this](const CodeFunction& function, std::vector<Value> arguments) {
          return answer(function, std::move(arguments));
        });
    for (auto open = first_indices(lanes_.size()); !open.empty(); open = send_calls()) {
      for (const std::size_t lane : open) {
        if (lane < end_.finished) run_lane(lane, evaluate);
      }
    }
    return end_;
  }

 private:
  struct Lane {
    std::vector<Integer> answers;
    /// For the places among them of calls that failed. A step may fail and never be read.
    std::map<std::size_t, text::Refusal> faults;
  };
  struct Waiting {
    const CodeFunction* function;
    formula::CallGrid grid;
    std::vector<std::size_t> lanes = {};
  };

  void run_lane(std::size_t lane, const std::function<void(std::size_t)>& evaluate) try {
    lane_ = lane;
    calls_ = 0;
    is_waiting_ = false;
    evaluate(lane);
  } catch (const Error&) {
    if (!is_waiting_) end_ = {lane, std::current_exception()};
  }

  /// A run that waits goes on with a placeholder, since a throw would cost more than the rest.
  Value answer(const CodeFunction& function, std::vector<Value> arguments) {
    const Lane& lane = lanes_[lane_];
    if (calls_ < lane.answers.size()) {
      const std::size_t call = calls_++;
      if (lane.faults.contains(call)) throw text::Refusal(lane.faults.at(call));
      return lane.answers[call];
    }
    if (calls_ == most_rounds) return function.call_once(arguments);
    if (std::exchange(is_waiting_, true)) return Integer(1);
    auto group = std::ranges::find(waiting_, &function, &Waiting::function);
    if (group == waiting_.end()) {
      group = waiting_.insert(group, {&function, {}});
      group->grid.arguments.resize(arguments.size());
    }
    for (std::size_t i = 0; i < arguments.size(); ++i)
      group->grid.arguments[i].values.push_back(std::move(arguments[i]));
    group->lanes.push_back(lane_);
    return Integer(1);
  }

  /// Returns the lanes that must run again.
  std::vector<std::size_t> send_calls() {
    std::vector<std::size_t> open;
    formula::Returns returns;
    for (Waiting& group : std::exchange(waiting_, {})) {
      group.grid.columns = group.lanes.size();
      group.function->call(group.grid, returns);
      for (std::size_t i = 0; i < returns.size(); ++i)
        lanes_[group.lanes[i]].answers.push_back(returns[i]);
      if (returns.fault) {
        Lane& lane = lanes_[group.lanes[returns.size()]];
        lane.faults.emplace(lane.answers.size(), *returns.fault);
        lane.answers.emplace_back();
      }
      open.insert(open.end(), group.lanes.begin(), group.lanes.end());
    }
    std::ranges::sort(open);
    return open;
  }

  std::vector<Lane> lanes_;
  BatchEnd end_;
  std::vector<Waiting> waiting_;
  // Of the run that is under way.
  std::size_t lane_ = 0;
  std::size_t calls_ = 0;
  bool is_waiting_ = false;
};

}  // namespace

BatchEnd evaluate_in_batch(std::size_t count, Evaluator& evaluator,
                           const std::function<void(std::size_t)>& evaluate) {
  return Batch(count).run(evaluator, evaluate);
}

double cost_in_batch(Evaluator& evaluator, const std::function<void()>& evaluate) {
  std::size_t calls = 0;
  double steps = 0;
  const CallsDiverted diverted(
      evaluator, [&](const CodeFunction& function, const std::vector<Value>& arguments) {
        steps += ++calls > most_rounds ? function.grid_cost() : function.call_cost();
        for (const Value& argument : arguments)
          steps += formula::steps_per_operation * static_cast<double>(argument.leaves());
        return function.call_once(arguments);
      });
  evaluate();
  const std::uint64_t runs = 1 + std::min(calls, most_rounds);
  return steps + (formula::steps_per_operation *
                  static_cast<double>(runs * (2 + evaluator.work().spent())));
}

}  // namespace hashproof::code
