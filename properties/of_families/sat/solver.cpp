#include "solver.hpp"

#include <cadical.hpp>

namespace hashproof::sat {

struct Solver::Engine : CaDiCaL::Terminator {
  bool terminate() override { return stop(); }

  Stop stop;
  CaDiCaL::Solver solver;
};

Solver::Solver(const Question& question, Symmetry symmetry, Stop stop, std::FILE* proof)
    : question_(question), engine_(std::make_unique<Engine>()) {
  engine_->stop = std::move(stop);
  CaDiCaL::Solver& solver = engine_->solver;
  solver.set("quiet", 1);
  solver.set("binary", 0);
  if (proof != nullptr) solver.trace_proof(proof, "proof");
  solver.connect_terminator(engine_.get());
  for (const int literal : encode(question, symmetry).literals) solver.add(literal);
}

Solver::~Solver() = default;

Answer Solver::run(int conflicts) {
  constexpr int satisfiable = 10;
  constexpr int unsatisfiable = 20;
  engine_->solver.limit("conflicts", conflicts);
  switch (engine_->solver.solve()) {
    case satisfiable: return Answer::Yes;
    case unsatisfiable: return Answer::No;
    default: return Answer::Open;
  }
}

Rows Solver::rows() const {
  Rows rows(question_.functions, std::vector<std::uint32_t>(question_.keys));
  for (std::size_t function = 0; function < rows.size(); ++function) {
    for (std::size_t key = 0; key < question_.keys; ++key) {
      for (std::uint32_t bucket = 0; bucket < question_.buckets; ++bucket) {
        if (engine_->solver.val(question_.variable(function, key, bucket)) > 0)
          rows[function][key] = bucket;
      }
    }
  }
  return rows;
}

}  // namespace hashproof::sat
