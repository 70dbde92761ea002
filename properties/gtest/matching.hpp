#pragma once

#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "../../families/family.hpp"
#include "../claim.hpp"
#include "../options.hpp"

namespace hashproof::detail {

/// All of a matcher that needs no GoogleTest, so that the library works with any version of it.
/// It is not public.
class Matching {
 public:
  Matching(Property property, const Rational& bound, std::size_t k);
  explicit Matching(std::size_t perfect_for);
  explicit Matching(std::string_view implemented_formula);
  Matching(const Matching& other);
  Matching& operator=(const Matching& other);
  ~Matching();

  void accept_sample(std::uint64_t seed);
  void set_epsilon(std::string_view probability);
  void set_keys(const std::vector<std::string>& keys);
  void set_options(const Options& options);

  /// The family, or if that is null the formula. Without a verdict it calls `fail` with the reason,
  /// and with whether it gave that reason the time before.
  bool match(const Family* family, std::string_view formula, std::ostream* explanation,
             void (*fail)(const std::string& reason, bool is_repeat)) const;
  /// For a family that was made of a hash and the domains of its types.
  bool match_bare(const Family& family, std::ostream* explanation,
                  void (*fail)(const std::string& reason, bool is_repeat)) const;
  /// What the last match could see, if it passed on a sample.
  std::string note() const;
  /// "universal with c = 2".
  std::string property() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace hashproof::detail
