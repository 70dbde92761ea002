#include "reading.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "explicit/read_table.hpp"
#include "formula/formula_source.hpp"
#include "numbers/arithmetic.hpp"
#include "numbers/primes.hpp"
#include "syntax/parse.hpp"
#include "text/delimited.hpp"
#include "text/file.hpp"
#include "text/unicode.hpp"
#include "text/wording.hpp"

namespace hashproof {
namespace {

using formula::Program;
using text::Refusal;
constexpr std::size_t npos = std::string::npos;

/// --buckets becomes a clause, so that the printed family stands alone.
void add_buckets_clause(formula::Formula& formula, const Integer& count) {
  for (const formula::Clause& clause : formula.clauses) {
    for (const formula::Expression& name : clause.names) {
      if (name.text != "buckets") continue;
      throw Refusal("the buckets are given both here and with --buckets", name.place, "Keep one.");
    }
  }
  formula::Clause& clause = formula.clauses.emplace_back();
  clause.names.push_back(syntax::node_of(formula::Kind::Name, {}));
  clause.names[0].text = "buckets";
  clause.definition = syntax::node_of(formula::Kind::Literal, {});
  clause.definition.text = count.to_string();
  clause.definition.value = count;
}

void check_builtin(const Builtin& builtin, const Program& program, text::Warnings& warnings) {
  for (std::size_t slot = 0; slot < program.names().size(); ++slot) {
    const Program::Name& name = program.names()[slot];
    if (name.role == Program::Role::Input) continue;
    if (!name.mentioned && name.text != "buckets" && name.text != "m") {
      warnings.add(fmt::format("{} does not use {}", builtin.name, name.text), name.place,
                   fmt::format("Its constants are {}.", text::listed(builtin.constant_names())));
    }
    if (name.text != builtin.prime || name.role != Program::Role::Constant) continue;
    const formula::Value& value = program.constants().get(slot);
    if (value.is_whole() && primality(value.whole()) == Primality::NotPrime) {
      warnings.add(fmt::format("{} = {} is not prime", name.text, abbreviate(value.whole())),
                   name.clause->definition.place,
                   fmt::format("The usual guarantee of {} needs a prime.", builtin.name));
    }
  }
}

/// A formula needs the word `where`. A table has it in a title at most, above rows of numbers.
bool looks_like_table(std::string_view content) {
  if (text::has_markdown_table(content)) return true;
  const std::string_view start = content.substr(0, limits::formula_bytes);
  const std::string lowered = text::lower_case(start);
  const bool like_formula = lowered.find("where") != npos || start.find_first_of("(%*") != npos ||
                            (start.find('=') != npos && !lowered.starts_with("sep="));
  return !like_formula && text::trimmed(start).find('\n') != npos;
}

/// Blanks all of a Markdown file but its first fenced block, if it has one. Lines keep their
/// numbers.
void keep_fenced_block(std::string& content) {
  const std::size_t fence = content.starts_with("```") ? 0 : content.find("\n```");
  const std::size_t begin = fence == npos ? npos : content.find('\n', fence + 1);
  if (begin == npos) return;
  content.resize(std::min(content.find("\n```", begin), content.size()));
  const auto lines = std::count(content.begin(), content.begin() + std::ptrdiff_t(begin), '\n');
  content.replace(0, begin, static_cast<std::size_t>(lines), '\n');
}

bool looks_like_path(const std::string& argument) {
  if (text::lower_case(argument).find("where") != npos && argument.find(' ') != npos) return false;
  const std::string extension = std::filesystem::path(argument).extension().string();
  const bool has_extension = extension.size() >= 2 && extension.size() <= 7 &&
                             std::all_of(extension.begin() + 1, extension.end(), [](char c) {
                               return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
                             });
  return has_extension || argument.starts_with('/') || argument.starts_with("./") ||
         argument.starts_with("../");
}

}  // namespace

Family read_formula(text::Document document, const ReadOptions& options, text::Warnings warnings,
                    formula::Work work) {
  if (options.transpose) {
    throw Refusal("--transpose is for table files, and this family is a formula", "Leave it out.");
  }
  std::string overrides;
  for (const auto& [name, value] : options.constants)
    overrides += name + " = " + value.to_string() + ";";
  syntax::Parsed parsed =
      syntax::parse_formula(std::move(document), options.caret, warnings, overrides);
  if (options.buckets) add_buckets_clause(parsed.formula, *options.buckets);
  auto program = std::make_shared<const Program>(std::move(parsed.formula),
                                                 std::vector<std::string>(), warnings, work);
  if (parsed.builtin != nullptr) check_builtin(*parsed.builtin, *program, warnings);
  return Family(std::make_shared<formula::FormulaSource>(std::move(program), std::move(warnings)));
}

Family read_file(std::string bytes, const std::filesystem::path& name, const ReadOptions& options,
                 formula::Work work) {
  text::Warnings warnings;
  std::string content = text::decode(std::move(bytes), name.string(), warnings);
  if (text::trimmed(content).empty()) {
    throw Refusal(name.string() + " is empty", "It should hold a formula or a table of values.");
  }
  const std::string extension = text::lower_case(name.extension().string());
  if (extension == ".md" && !text::has_markdown_table(content)) keep_fenced_block(content);
  if (extension == ".csv" || extension == ".tsv" || looks_like_table(content)) {
    if (!options.constants.empty()) {
      throw Refusal(name.string() + " is a table, which has no constants to vary",
                    "Give a formula.");
    }
    return Family(read_table(content, name.string(), options, std::move(warnings)));
  }
  return read_formula({name.string(), std::move(content)}, options, std::move(warnings), work);
}

Family read_argument(const std::string& argument, const ReadOptions& options) {
  std::error_code ignored;  // a formula may be too long for a file name
  const bool is_file = std::filesystem::exists(argument, ignored) || looks_like_path(argument);
  return is_file ? load_family(argument, options) : parse_family(argument, options);
}

}  // namespace hashproof
