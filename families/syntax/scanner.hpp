#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "glyphs.hpp"
#include "token.hpp"

namespace hashproof::syntax {

/// Turns glyphs into tokens for normalise(). Its parts are in normalise.cpp (words and signs),
/// scan_numbers.cpp and scan_latex.cpp.
class Scanner {
 public:
  Scanner(std::shared_ptr<const text::Document> document, text::Warnings& warnings);
  Tokens run();

 private:
  void scan();
  void scan_word();
  void scan_string();
  void scan_sign();
  bool scan_bracket_sign();
  bool skip_comment();
  void scan_script_run();
  void scan_root();
  void close_half_open_range();

  void scan_number();
  void scan_suffix(Token& number);

  void scan_command();
  void scan_structure(std::string_view command);
  bool scan_tex_group();
  bool scan_tex_space();
  void scan_caret();
  void scan_underscore();
  void scan_argument();
  void scan_group(std::string_view pair = "{}");
  void bracket(std::string_view pair, const std::function<void()>& inside, bool script = false);
  void subscript(const std::function<void()>& inside);
  void superscript(std::string_view sign, const std::function<void()>& inside);

  /// The character `ahead` on, or 0 past the end or in another script.
  char32_t peek(std::size_t ahead = 0) const;
  bool looking_at(std::string_view ascii) const;
  bool take(std::string_view ascii);
  void skip_spaces();
  std::string letters_ahead(std::size_t ahead) const;
  text::Place current_place() const;
  Token& emit(Token::Kind kind, std::string_view text);
  Token& emit_symbol(std::string_view text) { return emit(Token::Kind::Symbol, text); }
  [[noreturn]] void refuse(std::string cause, std::string cure) const;

  std::shared_ptr<const text::Document> document_;
  text::Warnings* warnings_;
  std::vector<Glyph> glyphs_;
  std::size_t at_ = 0;
  std::size_t start_ = 0;  // of the token being scanned
  std::size_t end_;        // scanning stops here; a script or argument narrows it
  std::size_t depth_ = 0;
  bool spaced_ = false;
  bool is_tex_;
  Tokens tokens_;
};

}  // namespace hashproof::syntax
