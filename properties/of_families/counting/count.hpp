#pragma once

#include <memory>
#include <optional>

#include "../../report.hpp"
#include "../../run/worst.hpp"
#include "../claims/event.hpp"
#include "../prover/calculus/derivation.hpp"

// Exact counts without listing the functions, for formulas that are linear in their parameters:
// modulo a number (modular.hpp) or on bits (binary.hpp); and for polynomials in a parameter
// (roots.hpp). The structure is read from the formula's graph, so names and spelling do not matter.
// Nothing is returned where no counter applies.
namespace hashproof::counting {

/// What counts have taken.
struct Effort {
  double steps = 0;
  bool used_roots = false;
};

/// The most frequent outcome at exactly these keys, given as ascending indices.
std::optional<Worst> count_keys(const Source& source, const Event& event,
                                const std::vector<Integer>& keys, Effort* effort = nullptr);

/// confirm(), and where its functions are a few roots among too many to try, their list.
Witness confirm_count(const Source& source, const Event& event, const Worst& worst);

/// The same at the first keys.
std::optional<Worst> count_first_keys(const Source& source, const Event& event,
                                      Effort* effort = nullptr);

/// Whether the proof shows that no keys are worse than these.
bool is_worst(const Worst& counted, const Shape& shape, const Event& event, const Proof& proof);

struct Counted {
  Worst worst;
  /// Null if every set of keys was counted, or the first have their outcome under every function.
  std::shared_ptr<const Proof> proof;
};

/// The first worst case of the whole family: where there are so few keys that each set of them can
/// be counted, or where a proof shows that no keys are worse than the first.
std::optional<Counted> count_family(const Source& source, const Event& event,
                                    Effort* effort = nullptr);

}  // namespace hashproof::counting
