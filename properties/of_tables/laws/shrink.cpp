#include "shrink.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <set>

namespace hashproof::laws {
namespace {

class ScriptShrinker {
 public:
  ScriptShrinker(const Candidate& candidate, Failing found, double timeout)
      : candidate_(&candidate), best_(std::move(found)), timeout_(timeout) {}

  Failing run() {
    for (bool changed = true; changed && budget_ > 0;) {
      const std::vector<Move> before = moves();
      drop_moves([](const Move& move) { return move.verb == Verb::Find; });
      for (std::size_t cut = std::bit_floor(before.size()); cut > 0; cut /= 2) {
        drop_keys(cut);
        drop_runs(cut);
      }
      tame();
      renumber();
      if (moves().size() <= few_moves) simplify_each();
      changed = moves() != before;
    }
    return best_;
  }

 private:
  static constexpr std::size_t few_moves = 24;

  const std::vector<Move>& moves() const { return best_.script.moves; }

  template <class Edit>
  bool attempt(Edit edit) {
    if (budget_ <= 0) return false;
    Script script = best_.script;
    edit(script);
    const bool is_new = script.moves != moves() || script.style != best_.script.style ||
                        script.texts != best_.script.texts;
    const bool is_allowed = std::ranges::all_of(script.moves, [&](const Move& move) {
      return candidate_->type_for(script).can(move.verb) &&
             (!move.has_key() || candidate_->allows_key(move.argument));
    });
    if (!is_new || !is_allowed || script.moves.empty()) return false;
    budget_ -= 1 + (static_cast<double>(script.moves.size()) / 100);
    std::optional<Failing> failing = try_script(*candidate_, std::move(script), timeout_);
    if (!failing) return false;
    if (failing->breach.is_hang) {
      budget_ -= 200 * timeout_;
      if (!best_.breach.is_hang) return false;
    }
    best_ = std::move(*failing);
    return true;
  }

  template <class Predicate>
  bool drop_moves(Predicate is_dropped) {
    return attempt([&](Script& script) { std::erase_if(script.moves, is_dropped); });
  }

  void drop_keys(std::size_t count) {
    std::vector<std::uint64_t> keys = keys_in(best_.script);
    for (std::size_t first = 0; first + count <= keys.size() && count < keys.size();) {
      const std::span<const std::uint64_t> some = std::span(keys).subspan(first, count);
      const std::set dropped(some.begin(), some.end());
      if (drop_moves([&](const Move& move) {
            return move.has_key() && dropped.contains(move.argument);
          })) {
        keys = keys_in(best_.script);
      } else {
        first += count;
      }
    }
  }

  void drop_runs(std::size_t count) {
    for (std::size_t first = 0; first + count <= moves().size();) {
      const bool is_dropped = attempt([&](Script& script) {
        const auto begin = script.moves.begin() + static_cast<std::ptrdiff_t>(first);
        script.moves.erase(begin, begin + static_cast<std::ptrdiff_t>(count));
      });
      if (!is_dropped) first += count;
    }
  }

  /// The table as given is the most convincing, and a constant hash the easiest to follow.
  void tame() {
    const auto with_style = [&](std::optional<HashStyle> style) {
      return best_.script.style == style || attempt([&](Script& script) { script.style = style; });
    };
    const bool may_be_hostile = best_.script.style > HashStyle::Mixed;
    if (!with_style(std::nullopt) && may_be_hostile) with_style(HashStyle::Constant);
    attempt([](Script& script) { script.texts = TextStyle::Plain; });
    attempt([](Script& script) {
      for (Move& move : script.moves) move = plainer(move);
    });
    attempt([](Script& script) {
      for (Move& move : script.moves) move.table = 0;
    });
  }

  static Move plainer(Move move) {
    if (move.inserts() && move.throwing_copy == 0) move.verb = Verb::Insert;
    if (move.erases()) move.verb = Verb::Erase;
    return move;
  }

  bool rename(const std::map<std::uint64_t, std::uint64_t>& names) {
    return attempt([&](Script& script) {
      for (Move& move : script.moves) {
        const auto name = names.find(move.argument);
        if (move.has_key() && name != names.end()) move.argument = name->second;
      }
    });
  }

  /// The smallest keys with the same low bits, for as few bits as will do.
  void renumber() {
    const std::vector<std::uint64_t> keys = keys_in(best_.script);
    if (keys.empty()) return;
    for (std::uint64_t modulus = 1; modulus <= 4096; modulus *= 2) {
      std::map<std::uint64_t, std::uint64_t> names;
      std::map<std::uint64_t, std::uint64_t> taken;
      std::uint64_t largest = 0;
      for (const std::uint64_t key : keys) {
        do {
          names[key] = (key % modulus) + (modulus * taken[key % modulus]++);
        } while (names[key] <= candidate_->max_key() && !candidate_->allows_key(names[key]));
        largest = std::max(largest, names[key]);
      }
      if (largest < std::ranges::max(keys) && rename(names)) return;
    }
  }

  void simplify_each() {
    for (std::size_t i = 0; i < moves().size(); ++i) {
      attempt([&](Script& script) {
        script.moves[i].throwing_copy = 0;
        script.moves[i] = plainer(script.moves[i]);
      });
    }
    for (std::size_t i = 0; i < moves().size(); ++i) {
      attempt([&](Script& script) {
        Move& move = script.moves[i];
        const std::uint64_t least = move.verb == Verb::EraseMultiples ? 1 : 0;
        if (!move.has_key()) move.argument = std::max(least, move.argument / 2);
        move.throwing_copy /= 2;
      });
    }
    const std::vector<std::uint64_t> keys = keys_in(best_.script);
    for (std::size_t i = 0; i < keys.size() && keys.size() <= 6; ++i) {
      for (const std::uint64_t smaller : std::set<std::uint64_t>{0, 1, 2, 3, keys[i] % 256}) {
        if (smaller < keys[i] && rename({{keys[i], smaller}})) break;
      }
    }
  }

  const Candidate* candidate_;
  Failing best_;
  double timeout_;
  /// In runs of a short script. It is counted, not timed, so that one seed gives one witness.
  double budget_ = 2500;
};

}  // namespace

std::optional<Failing> try_script(const Candidate& candidate, Script script, double timeout) {
  std::optional<Breach> breach = play_all(candidate, {&script, 1}, timeout);
  if (!breach) return std::nullopt;
  script.moves.resize(std::min(script.moves.size(), breach->move + 1));
  return Failing{std::move(script), std::move(*breach)};
}

Failing shrink(Candidate candidate, const Failing& found) {
  const double timeout = candidate.options.timeout;
  // A search for leaks is slow, and would lead away from another fault.
  candidate.checks_leaks = found.breach.is_leak;
  // Waiting out every hang would take minutes, so a short wait is tried first.
  const double hasty = found.breach.is_hang ? std::min(timeout, 0.01) : timeout / 4;
  for (const double wait : {hasty, timeout}) {
    const Failing shrunk = ScriptShrinker(candidate, found, wait).run();
    if (std::optional<Failing> again = try_script(candidate, shrunk.script, timeout)) return *again;
  }
  Failing flaky = found;
  flaky.breach.description += " (but not when the same steps ran again)";
  return flaky;
}

}  // namespace hashproof::laws
