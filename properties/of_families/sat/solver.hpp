#pragma once

#include <cstdint>
#include <cstdio>
#include <functional>
#include <memory>

#include "encoding.hpp"

namespace hashproof::sat {

/// Asked often during long work, which ends once it returns true.
using Stop = std::function<bool()>;

enum class Answer : std::uint8_t { Open, Yes, No };

/// CaDiCaL at work on one question.
class Solver {
 public:
  /// If there is a `proof`, it gets the solver's steps as DRAT text, and must outlive the solver.
  Solver(const Question& question, Symmetry symmetry, Stop stop, std::FILE* proof = nullptr);
  ~Solver();

  /// Goes on for so many conflicts, or without a limit for -1.
  Answer run(int conflicts = -1);

  /// Requires: the answer was yes.
  Rows rows() const;

 private:
  struct Engine;

  Question question_;
  std::unique_ptr<Engine> engine_;
};

}  // namespace hashproof::sat
