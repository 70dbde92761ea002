#include "cancelling.hpp"

#include <algorithm>
#include <array>
#include <set>
#include <utility>
#include <vector>

#include "../../../families/lists.hpp"
#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/sources/formula_source.hpp"
#include "../sampling/hunts/hunt.hpp"
#include "bit_blast.hpp"
#include "core.hpp"

namespace hashproof::solver {
namespace {

/// Fewer give pairs that suit just those.
constexpr std::size_t functions_to_agree_under = 8;

/// Two different keys with the same state under several functions. Only the last words vary, and
/// the others are at their least.
class PairQuestion {
 public:
  PairQuestion(const Core& core, sampling::Hunt& hunt, bool varies_both)
      : core_(&core), hunt_(&hunt) {
    const std::vector<Core::KeyWord>& words = core.words();
    // The last words can make up for any state, and those before them bring in a difference.
    first_free_ = first_of_last(words.size(), core.state_width(), 1);
    first_varied_ = first_of_last(first_free_, std::max<std::size_t>(core.state_width(), 64), 0);
    Word differences;
    for (std::size_t i = 0; i < words.size(); ++i) {
      keys_[0].push_back(word_for(words[i], varies_both && i >= first_varied_));
      keys_[1].push_back(word_for(words[i], i >= first_varied_));
      for (std::size_t bit = 0; bit < words[i].width; ++bit)
        differences.push_back(circuit_.differ(keys_[0][i][bit], keys_[1][i][bit]));
    }
    circuit_.require(differences);
    for (const formula::Value& function :
         sampling::draw_functions(hunt.source, functions_to_agree_under, hunt.dice)) {
      const Word state = core.state(circuit_, keys_[0], function);
      circuit_.require_equal(state, core.state(circuit_, keys_[1], function));
      hunt.spend(2e4 * static_cast<double>(core.nodes()));
    }
    hunt.spend(2500 * static_cast<double>(circuit_.gates()));
  }

  /// A difference in one bit, which the last words are to cancel. That leaves little to search for.
  /// Requires: the first key does not vary.
  void try_single_bits() {
    constexpr int conflicts = 30;
    Word unchanged;
    for (std::size_t i = first_varied_; i < first_free_; ++i) {
      for (std::size_t bit = 0; bit < keys_[1][i].size(); ++bit)
        unchanged.push_back(keys_[0][i][bit] == one ? keys_[1][i][bit] : -keys_[1][i][bit]);
    }
    for (std::size_t bit = unchanged.size(); bit-- > 0 && hunt_->goes_on();) {
      Word assumed = unchanged;
      assumed[bit] = -assumed[bit];
      ask(assumed, conflicts);
    }
  }

  /// Any difference, within this much work.
  void search(double steps) {
    constexpr int conflicts = 1000;
    const double floor = hunt_->work_left() - steps;
    while (hunt_->goes_on() && hunt_->work_left() > floor) {
      if (ask({}, conflicts) == Answer::No) return;
    }
  }

 private:
  /// The words from the result up to `end` have so many bits, and it is at least `least`.
  std::size_t first_of_last(std::size_t end, std::size_t bits, std::size_t least) const {
    for (std::size_t taken = 0; end > least && taken < bits; --end)
      taken += bit_length(core_->words()[end - 1].high - core_->words()[end - 1].low);
    return end;
  }

  Word word_for(const Core::KeyWord& word, bool varies) {
    if (!varies) return constant_word(word.low, word.width);
    Word bits = unknown_word(circuit_, word.width);
    circuit_.require({-is_less(circuit_, bits, constant_word(word.low, word.width))});
    circuit_.require({-is_less(circuit_, constant_word(word.high, word.width), bits)});
    return bits;
  }

  Answer ask(const Word& assumed, int conflicts) {
    const Answer answer = circuit_.solve(assumed, conflicts);
    // The solver does not tell how many conflicts an answer took.
    const double taken = answer == Answer::Open || assumed.empty() ? conflicts : conflicts / 2.0;
    hunt_->spend((taken + 10) * (3e4 + (6 * static_cast<double>(circuit_.gates()))));
    if (answer == Answer::Yes) propose();
    return answer;
  }

  /// The next answer must be another.
  void propose() {
    sampling::Keys pair;
    Word other;
    for (const std::vector<Word>& key : keys_) {
      const auto words = mapped(key, [&](const Word& word) { return circuit_.value(word); });
      if (auto found = core_->key_with(words)) pair.push_back(std::move(*found));
      for (const Word& word : key) {
        for (const Bit bit : word) other.push_back(circuit_.value({bit}) == 1 ? -bit : bit);
      }
    }
    circuit_.require(other);
    hunt_->spend(1e7 * static_cast<double>(core_->words().size()));
    hunt_->consider({pair});
  }

  const Core* core_;
  sampling::Hunt* hunt_;
  Circuit circuit_;
  std::array<std::vector<Word>, 2> keys_;
  std::size_t first_varied_ = 0;
  std::size_t first_free_ = 0;
};

class CancellingDifferences : public KeySolver {
 public:
  bool search(sampling::Hunt& hunt) const override {
    const auto* formula = dynamic_cast<const formula::FormulaSource*>(&hunt.source);
    if (formula == nullptr) return false;
    std::vector<Core> cores;
    std::set<std::size_t> lengths;
    // Two words of each usual size, and two blocks of four.
    for (const double bits : {64, 128, 256, 512}) {
      const sampling::KeyShape zero = hunt.zero_with_bits(bits);
      if (!hunt.goes_on() || !lengths.insert(zero.numbers.size()).second) continue;
      try {
        Core core(*formula, zero.key);
        hunt.spend(1e7 * static_cast<double>(std::min<std::size_t>(core.words().size(), 8)));
        PairQuestion(core, hunt, false).try_single_bits();
        cores.push_back(std::move(core));
      } catch (const compile::Unsupported&) {
        continue;
      }
    }
    // The shortest keys make the smallest circuits.
    const std::size_t searched = std::min<std::size_t>(cores.size(), 2);
    for (std::size_t turn = 0; turn < 2 * searched && hunt.goes_on(); ++turn) {
      try {
        PairQuestion(cores[turn / 2], hunt, turn % 2 == 1)
            .search(hunt.work_left() / static_cast<double>((2 * searched) - turn));
      } catch (const compile::Unsupported&) {
        continue;
      }
    }
    return !cores.empty();
  }
};

}  // namespace

const KeySolver& cancelling_differences() {
  static const CancellingDifferences solver;
  return solver;
}

}  // namespace hashproof::solver
