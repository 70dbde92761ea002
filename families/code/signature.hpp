#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "../formula/code.hpp"

namespace hashproof::code {

/// What a parameter of a user's function takes. docs/own-code.md has the spellings.
struct ParameterType {
  struct Integers {
    /// 0 for all of them.
    std::size_t bits = 0;
    bool is_signed = false;

    bool has(const formula::Value& value) const;
    std::string text() const;
  };

  std::optional<Integers> number = std::nullopt;
  /// Of a vector.
  std::optional<Integers> entries = std::nullopt;
  std::optional<std::size_t> length = std::nullopt;
  /// The next parameter may take the vector's length.
  bool is_pointer = false;
  /// It is likelier to take a length than another number is.
  bool is_size = false;

  /// Throws text::Refusal.
  static ParameterType read(std::string_view spelling);

  bool takes(const formula::Value& value) const;
  std::string text() const;
};

/// How the arguments of a call reach the parameters of a function.
class Signature {
 public:
  /// Nothing stands for a function that takes whatever it is given. Refuses another number of
  /// arguments, unless it is clear which parameters take the lengths of vectors.
  Signature(std::string name, const std::optional<std::vector<ParameterType>>& types,
            std::size_t arguments);

  const std::string& name() const { return name_; }

  struct Misfit {
    std::size_t call;
    text::Refusal refusal;
  };
  /// The first call with an argument that its parameter cannot hold.
  std::optional<Misfit> first_misfit(const formula::CallGrid& grid) const;

  /// The request for the first so many rows and columns. Requires: their arguments fit.
  void write_request(const formula::CallGrid& grid, std::size_t rows, std::size_t columns,
                     std::string& request) const;

 private:
  struct Parameter {
    ParameterType type;
    std::size_t argument;
    bool takes_length;
  };

  static bool fits(const Parameter& parameter, const formula::Value& value);
  text::Refusal refusal(const Parameter& parameter, const formula::Value& value) const;

  std::string name_;
  std::vector<Parameter> parameters_;
};

}  // namespace hashproof::code
