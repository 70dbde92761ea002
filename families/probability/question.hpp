#pragma once

#include <optional>
#include <string>
#include <vector>

#include "../sources/source.hpp"
#include "../syntax/calculation.hpp"
#include "../syntax/parse_question.hpp"

// Questions such as Var[h(0) + h(1) | h(2) = 0], about functions that are drawn from a family.
namespace hashproof::probability {

using syntax::Moment;

/// One Pr[...], E[...] or Var[...]. The first slots of its calculations are the parameters of each
/// draw in turn, and then the variables that it takes from the loops around it.
struct Statistic {
  Moment moment;
  std::string text;
  text::Place place;
  syntax::Calculation quantity;
  std::optional<syntax::Calculation> condition;
  bool reads_parameters = false;
  bool has_inner_statistics = false;
};

/// Statistics, and arithmetic on them. An expression that depends on the draw stands for its mean.
///
/// In every calculation a statistic is a node of Kind::Hash that names no draw. Its argument is a
/// *call*: a vector of its position in statistics(), and the values of its loop variables.
class Question {
 public:
  /// Without `draws`, one function is drawn. The source must outlive this. Throws text::Refusal.
  Question(const Source& source, text::Document expression, std::optional<text::Document> draws,
           Caret caret, text::Warnings& warnings);

  const Source& source() const { return *source_; }
  const std::vector<std::string>& draws() const { return draws_; }
  /// The draw that a node of Kind::Hash applies, or nothing if it is a statistic.
  std::optional<std::size_t> draw_named(const std::string& name) const;
  /// Of all draws together.
  std::size_t parameter_count() const { return parameters_.size(); }

  /// Inner ones come first.
  const std::vector<Statistic>& statistics() const { return statistics_; }
  /// It depends on no draw.
  const syntax::Calculation& arithmetic() const { return *arithmetic_; }

  /// As it was read.
  const std::string& text() const { return text_; }
  /// Whether the typed text means something else beside the family as that is printed.
  bool is_rewritten() const { return is_rewritten_; }
  /// Whether the text leaves out the Pr[...] or E[...] around it, which is then the last statistic.
  bool is_bare() const { return is_bare_; }
  /// The statistic, if the question is nothing else.
  const Statistic* only_statistic() const;

  /// Whether a part of one of its calculations has a parameter or applies a draw.
  bool depends_on_draw(const formula::Expression& part) const;

 private:
  class Reader;
  void name_draws(std::optional<text::Document> draws, text::Warnings& warnings);

  const Source* source_;
  std::vector<std::string> draws_;
  /// With the values of the first function.
  std::vector<NamedValue> parameters_;
  bool has_named_draws_ = false;
  std::vector<Statistic> statistics_;
  std::optional<syntax::Calculation> arithmetic_;
  std::string text_;
  bool is_rewritten_ = false;
  bool is_bare_ = false;
};

/// Whether a draw is applied in it, or a statistic is taken.
bool has_calls(const formula::Expression& part);

}  // namespace hashproof::probability
