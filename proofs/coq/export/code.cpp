#include "code.hpp"

#include <map>

#include "../../../families/lists.hpp"
#include "../../../families/text/wording.hpp"

namespace hashproof::coq {
namespace {

/// The levels of an operator and of its operands.
struct Levels {
  int own;
  int left;
  int right;
};

Levels levels_of(std::string_view op) {
  static const std::map<std::string_view, Levels> levels = {
      {"^", {30, 29, 29}},   {"*", {40, 40, 34}},   {"/", {40, 40, 34}},  {"mod", {40, 34, 34}},
      {"+", {50, 50, 49}},   {"-", {50, 50, 49}},   {"&&", {40, 40, 39}}, {"||", {50, 50, 49}},
      {"/\\", {80, 79, 80}}, {"\\/", {85, 84, 85}}, {"->", {99, 98, 200}}};
  const auto found = levels.find(op);
  return found == levels.end() ? Levels{70, 69, 69} : found->second;
}

std::string joined_texts(const Codes& items, std::string_view separator) {
  return text::joined(mapped(items, [](const Code& item) { return item.at(Code::binder - 1); }),
                      separator);
}

}  // namespace

Code numeral(const Integer& value) {
  return {value < 0 ? "(" + value.to_string() + ")" : value.to_string()};
}

Code call(std::string_view function, const Codes& arguments) {
  Code code = {std::string(function), arguments.empty() ? 0 : Code::application};
  for (const Code& argument : arguments) code.text.append(" ").append(argument.at(0));
  return code;
}

Code infix(const Code& left, std::string_view op, const Code& right) {
  const Levels levels = levels_of(op);
  // Coq gives a remainder the level of a product, which few readers expect.
  const int own = op == "mod" ? levels.own + 1 : levels.own;
  return {fmt::format("{} {} {}", left.at(levels.left), op, right.at(levels.right)), own};
}

Code chain(const Codes& operands, std::string_view op) {
  const Levels levels = levels_of(op);
  const bool is_from_right = levels.right >= levels.own;
  Code result = is_from_right ? operands.back() : operands.front();
  for (std::size_t i = 1; i < operands.size(); ++i) {
    result = is_from_right ? infix(operands[operands.size() - 1 - i], op, result)
                           : infix(result, op, operands[i]);
  }
  return result;
}

Code opposite(const Code& operand) {
  const bool is_numeral = operand.text.find_first_not_of("0123456789") == std::string::npos;
  return {is_numeral ? "(-" + operand.text + ")" : "(- " + operand.at(Code::application) + ")"};
}

Code list_of(const Codes& items) {
  return {items.empty() ? "[::]" : "[:: " + joined_texts(items, "; ") + "]"};
}

Code tuple_of(const Codes& items) {
  return items.size() == 1 ? items[0] : Code{"(" + joined_texts(items, ", ") + ")"};
}

Code function_of(std::string_view variables, const Code& body) {
  return {fmt::format("fun {} => {}", variables, body.text), Code::binder};
}

Code in_scope(const Code& code, std::string_view scope) {
  return {fmt::format("{}%{}", code, scope)};
}

Code type_of(std::size_t dimensions) {
  return dimensions == 0 ? Code{"Z"} : call("seq", {type_of(dimensions - 1)});
}

Code in_range(const Code& index, const Code& count) {
  return infix({"0 <= " + index.at(69)}, "<", count);
}

std::string binders(const Codes& variables) { return joined_texts(variables, " "); }

Script& Script::append(const Script& other) {
  for (const Line& line : other.lines_) lines_.push_back({depth_ + line.depth, line.text});
  return *this;
}

Script& Script::goal(const std::function<void()>& write) {
  const std::size_t first = lines_.size();
  ++depth_;
  write();
  --depth_;
  lines_.at(first) = {depth_, "{ " + lines_.at(first).text};
  lines_.back().text += " }";
  return *this;
}

Script& Script::goal(const Script& proof) {
  return goal([&] { append(proof); });
}

Script& Script::goals(const std::vector<std::string>& tactics) {
  std::string line;
  for (const std::string& tactic : tactics)
    line += fmt::format("{}{{ {}. }}", line.empty() ? "" : " ", tactic);
  return add("{}", line);
}

std::string Script::to_string() const {
  std::string text;
  for (const Line& line : lines_) text.append(2 * line.depth, ' ').append(line.text).append("\n");
  return text;
}

std::string comment(std::string_view text) {
  std::string safe;
  for (const char c : text) {
    const bool is_bracket =
        !safe.empty() && ((safe.back() == '(' && c == '*') || (safe.back() == '*' && c == ')'));
    if (is_bracket) safe += ' ';
    // Coq reads strings within comments, and needs UTF-8.
    const bool is_plain = (c >= ' ' && c <= '~' && c != '"') || c == '\n';
    safe += is_plain ? c : '?';
  }
  return "(* " + safe + " *)";
}

}  // namespace hashproof::coq
