#include "reading.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "../algebra/read.hpp"
#include "../code/language.hpp"
#include "../formula/code.hpp"
#include "../formula/functions.hpp"
#include "../limits.hpp"
#include "../numbers/arithmetic.hpp"
#include "../numbers/primes.hpp"
#include "../overflow/readings.hpp"
#include "../syntax/parse.hpp"
#include "../text/delimited.hpp"
#include "../text/file.hpp"
#include "../text/unicode.hpp"
#include "../text/wording.hpp"
#include "formula_source.hpp"
#include "table/matrix_rows.hpp"
#include "table/read_table.hpp"

namespace hashproof {
namespace {

using formula::Program;
using formula::Resolved;
using text::option;
using text::Refusal;
constexpr std::size_t npos = std::string::npos;

/// The option becomes a clause, so that the printed family stands alone.
void add_buckets_clause(formula::Formula& formula, const Integer& count) {
  for (const formula::Clause& clause : formula.clauses) {
    for (const formula::Expression& name : clause.names) {
      if (name.text != "buckets") continue;
      throw Refusal("the buckets are given both here and with " + option("buckets"), name.place,
                    "Keep one.");
    }
  }
  formula::Clause& clause = formula.clauses.emplace_back();
  clause.names.push_back(syntax::node_of(formula::Kind::Name, {}));
  clause.names[0].text = "buckets";
  clause.definition = syntax::number_node(count, {});
}

syntax::Parsed parsed_with_options(text::Document document, const std::vector<std::string>& free,
                                   const ReadOptions& options, text::Warnings& warnings) {
  if (options.transpose || options.labels) {
    const char* name = options.transpose ? "transpose" : *options.labels ? "labels" : "no-labels";
    throw Refusal(option(name) + " is for table files, and this family is a formula",
                  "Leave it out.");
  }
  std::string overrides;
  for (const auto& [name, value] : options.constants)
    overrides += name + " = " + value.to_string() + ";";
  syntax::Parsed parsed = syntax::parse_formula(std::move(document), options.caret, warnings,
                                                overrides, free, options.code);
  if (options.buckets) add_buckets_clause(parsed.formula, *options.buckets);
  return parsed;
}

syntax::Parsed parsed_family(text::Document document, const std::vector<std::string>& free,
                             const ReadOptions& options, text::Warnings& warnings) {
  syntax::Parsed parsed = parsed_with_options(std::move(document), free, options, warnings);
  if (options.code && !parsed.formula.code) throw options.code->never_called();
  return parsed;
}

/// Whether it is a name before a bracket, and no function of the language.
bool is_unknown_call(const text::Place& place) {
  if (!place.document || place.document->content.compare(place.end, 1, "(") != 0) return false;
  const std::string name = place.text();
  const auto is_in_name = [](char c) {
    const auto letter = static_cast<unsigned char>(c);
    return c == '_' || text::is_letter(letter) || text::is_digit(letter);
  };
  return !name.empty() && std::ranges::all_of(name, is_in_name) &&
         formula::find_function(name) == nullptr && !formula::is_loop_name(name);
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

/// The printed text of Java keeps its `>>>` and loses its suffixes, so it may have two readings
/// anew.
bool reads_back(const formula::FormulaSource& source, const formula::Work& work) try {
  const std::vector<overflow::Language> languages =
      overflow::languages_of(source.program().formula());
  if (languages.empty()) return true;
  text::Warnings ignored;
  formula::Formula again = syntax::parse_formula({"", source.text()}, Caret::Refuse, ignored, "",
                                                 {}, source.program().formula().code)
                               .formula;
  if (overflow::languages_of(again).empty()) return true;
  overflow::require_one_reading(
      {std::make_shared<const Program>(Resolved(std::move(again), {}, ignored), work), ignored});
  return true;
} catch (const Refusal&) {
  return false;
}

/// A formula needs the word `where`. A table has it in a title at most, above rows of numbers.
bool looks_like_table(std::string_view content) {
  if (text::has_markdown_table(content) || is_written_matrix(content)) return true;
  const std::string_view start = content.substr(0, limits::formula_bytes);
  const std::string lowered = text::lower_case(start);
  const bool like_formula = lowered.find("where") != npos || start.find_first_of("(%*") != npos ||
                            (start.find('=') != npos && !lowered.starts_with("sep="));
  const std::string_view lines = text::trimmed(start);
  const bool ends_in_numbers =
      lines.substr(lines.rfind('\n') + 1).find_first_not_of("0123456789 \t,;") == npos;
  return lines.find('\n') != npos &&
         (!like_formula || (ends_in_numbers && lowered.find("where") == npos));
}

/// The content of each fenced block of Markdown, from the end of its opening line.
std::vector<std::string_view> fenced_blocks(std::string_view content) {
  std::vector<std::string_view> blocks;
  std::size_t fence = content.starts_with("```") ? 0 : content.find("\n```");
  while (fence != npos) {
    const std::size_t begin = content.find('\n', fence + 1);
    if (begin == npos) break;
    const std::size_t end = std::min(content.find("\n```", begin), content.size());
    blocks.push_back(content.substr(begin, end - begin));
    fence = content.find("\n```", std::min(end + 1, content.size()));
  }
  return blocks;
}

/// The family of a Markdown file is its table, or else its first fenced block. Then this blanks all
/// the rest, and lines keep their numbers.
void keep_family_of_markdown(std::string& content, const std::string& origin) {
  const std::vector<std::string_view> blocks = fenced_blocks(content);
  const bool has_table = text::has_markdown_table(content);
  const auto line_of = [&](std::string_view block) {
    return static_cast<std::size_t>(
        std::count(std::string_view(content).begin(), block.begin(), '\n'));
  };
  for (std::size_t i = has_table ? 0 : 1; i < blocks.size(); ++i) {
    if (text::lower_case(blocks[i]).find("where") == npos) continue;
    throw Refusal(
        fmt::format("{}, line {}: this block has a formula or clauses, but the family is the {}",
                    origin, line_of(blocks[i]) + 1, has_table ? "table" : "first block"),
        "Keep one family in the file, in one table or one block.");
  }
  if (!has_table && !blocks.empty())
    content = std::string(line_of(blocks[0]), '\n').append(blocks[0]);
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

formula::Formula read_tree(text::Document document, const ReadOptions& options,
                           text::Warnings& warnings) {
  return parsed_with_options(std::move(document), {}, options, warnings).formula;
}

Resolved resolve_family(text::Document document, const std::vector<std::string>& free,
                        const ReadOptions& options, text::Warnings& warnings) {
  Resolved resolved = algebra::resolve(
      parsed_family(std::move(document), free, options, warnings).formula, free, warnings);
  resolved.key_slots();
  if (!overflow::languages_of(resolved.formula()).empty()) {
    throw Refusal("a machine may compute this code otherwise, which shows only at given sizes",
                  resolved.formula().body.place,
                  "Write it without casts and suffixes, and with each overflow as in 'mod 2^64'.")
        .as(text::Fault::Unsupported);
  }
  return resolved;
}

Family read_formula(text::Document document, const ReadOptions& options, text::Warnings warnings,
                    formula::Work work) {
  syntax::Parsed parsed = parsed_family(std::move(document), {}, options, warnings);
  const auto program = std::make_shared<const Program>(
      algebra::resolve(std::move(parsed.formula), {}, warnings, work), work);
  if (parsed.builtin != nullptr) check_builtin(*parsed.builtin, *program, warnings);
  const auto source = std::make_shared<formula::FormulaSource>(program, warnings);
  overflow::require_one_reading(*source);
  if (reads_back(*source, work)) return Family(source);
  text::Warnings repeated;
  return Family(std::make_shared<formula::FormulaSource>(
      std::make_shared<const Program>(
          Resolved(overflow::without_marks(program->formula()), {}, repeated), work),
      repeated));
}

Family read_file(std::string bytes, const std::filesystem::path& name, const ReadOptions& options,
                 formula::Work work) {
  text::Warnings warnings;
  std::string content = text::decode(std::move(bytes), name.string(), warnings);
  if (text::trimmed(content).empty()) {
    throw Refusal(name.string() + " is empty", "It should hold a formula or a table of values.");
  }
  const std::string extension = text::lower_case(name.extension().string());
  if (extension == ".md") keep_family_of_markdown(content, name.string());
  if (extension == ".csv" || extension == ".tsv" || looks_like_table(content)) {
    if (options.code) throw options.code->never_called();
    if (!options.constants.empty()) {
      throw Refusal(name.string() + " is a table, which has no constants to vary",
                    "Give a formula.");
    }
    return Family(read_table(content, name.string(), options, std::move(warnings)));
  }
  return read_formula({name.string(), std::move(content)}, options, std::move(warnings), work);
}

FamilyArgument::FamilyArgument(std::string argument, const text::Files& files)
    : argument_(std::move(argument)) {
  if (files.find(argument_).exists() || looks_like_path(argument_)) bytes_ = files.read(argument_);
}

Family FamilyArgument::read(const ReadOptions& options) const& {
  return FamilyArgument(*this).read(options);
}

bool FamilyArgument::may_be_formula() const {
  return !bytes_ || bytes_->size() <= 4 * limits::formula_bytes;  // UTF-32 has four bytes a letter
}

text::Document FamilyArgument::formula(text::Warnings& warnings) const {
  text::Document document = {"", argument_};
  if (bytes_) document = {argument_, text::decode(*bytes_, argument_, warnings)};
  if (bytes_ && text::lower_case(argument_).ends_with(".md"))
    keep_family_of_markdown(document.content, argument_);
  if (bytes_ ? looks_like_table(document.content) : is_written_matrix(argument_))
    throw Refusal("the family is a table, which has no constants to vary or names to use",
                  "Give a formula.");
  return document;
}

Refusal FamilyArgument::explained(const Refusal& refusal, const ReadOptions& options) const {
  const std::string& content = bytes_ ? *bytes_ : argument_;
  if (text::lower_case(content).find(" where ") == npos || code::language_of_file(argument_)) {
    if (auto as_code = code::refusal_as_code(bytes_ ? argument_ : "", content)) return *as_code;
  }
  text::Diagnostic parts = refusal.parts();
  if (!options.code && is_unknown_call(parts.place))
    parts.cure += "\n  For a function of your own code, add " + option("source", "FILE") + ".";
  return Refusal(std::move(parts));
}

Family FamilyArgument::read(const ReadOptions& options) && try {
  // A long table is not copied for the sake of a message.
  if (bytes_)
    return read_file(may_be_formula() ? *bytes_ : std::exchange(*bytes_, {}), argument_, options);
  return is_written_matrix(argument_) ? read_file(argument_, "the table", options)
                                      : parse_family(argument_, options);
} catch (const Refusal& refusal) {
  throw explained(refusal, options);
}

}  // namespace hashproof
