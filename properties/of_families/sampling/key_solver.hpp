#pragma once

namespace hashproof {

namespace sampling {
class Hunt;
}

/// Reads a formula, and proposes keys that may collide under most functions. Nothing rests on it:
/// the hunt counts what it proposes.
class KeySolver {
 public:
  virtual ~KeySolver() = default;

  /// Within the work that the hunt has left. False if it cannot read the family.
  virtual bool search(sampling::Hunt& hunt) const = 0;
};

}  // namespace hashproof
