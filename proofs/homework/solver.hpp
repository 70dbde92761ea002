#pragma once

#include <map>
#include <memory>
#include <string_view>
#include <vector>

#include "../../properties/options.hpp"
#include "exercise.hpp"
#include "sheet/variants.hpp"

namespace hashproof::homework {

/// Solves the questions of a sheet, each once, and each variant of one once. For one thread.
class Solver {
 public:
  /// The sheet must outlive this.
  Solver(const Sheet& sheet, const Options& options, bool runs_programs);

  const Sheet& sheet() const { return *sheet_; }
  const Options& options() const { return options_; }

  /// The question as this student gets it. Throws InvalidInput that names the line, also for a
  /// question that is out of reach.
  std::shared_ptr<const Exercise> exercise(std::size_t question, std::string_view student);

  /// How many questions and variants have been solved in full.
  std::size_t solved() const { return solved_; }

 private:
  /// Null if the fields miss a constraint, which `unmet` then names.
  std::shared_ptr<const Exercise> solve(const SheetQuestion& question, const Fields& fields,
                                        std::string& unmet);

  struct Attempt {
    std::shared_ptr<const Exercise> exercise;
    std::string unmet;
  };
  struct Memory {
    VariantMaker maker;
    std::map<std::string, Attempt> by_fields = {};
  };

  const Sheet* sheet_;
  Options options_;
  bool runs_programs_;
  std::vector<Memory> memories_;
  std::size_t solved_ = 0;
};

}  // namespace hashproof::homework
