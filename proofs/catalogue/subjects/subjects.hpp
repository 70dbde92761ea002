#pragma once

#include <array>

#include "../entry.hpp"

// One file of this folder for each subject.
namespace hashproof::catalogue {

Subject lines();
Subject vectors();
Subject words();
Subject consequences();
Subject fixed_functions();
Subject perfect_families();
Subject fks_tables();
Subject small_primes();
Subject chain_lengths();
Subject chain_costs();
Subject coalesced_chains();
Subject cellars();
Subject probing_costs();
Subject probe_sequences();
Subject rankings();
Subject upkeep();
Subject filters();
Subject java();
Subject worked_examples();
Subject random_sorting();
Subject random_drawing();
Subject numbers();

inline constexpr std::array subject_makers = {lines,           vectors,          words,
                                              consequences,    fixed_functions,  perfect_families,
                                              fks_tables,      small_primes,     chain_lengths,
                                              chain_costs,     coalesced_chains, cellars,
                                              probing_costs,   probe_sequences,  rankings,
                                              upkeep,          filters,          java,
                                              worked_examples, random_sorting,   random_drawing,
                                              numbers};

inline constexpr Evidence exact = Evidence::Exact;
inline constexpr Evidence band = Evidence::Band;
inline constexpr Evidence simulation = Evidence::Simulation;

// Hypotheses of several subjects.
inline constexpr Hypothesis p_is_prime = {"p is prime", "p-prime", "p", "prime(p)"};
inline constexpr Hypothesis step_is_coprime = {"the step is coprime to m", "step-coprime", "s",
                                               "gcd(s, m) = 1"};
inline constexpr Hypothesis ideal_hashes = {"the hashes are independent and uniform"};

}  // namespace hashproof::catalogue
