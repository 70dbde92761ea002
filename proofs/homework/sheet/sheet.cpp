#include "sheet.hpp"

#include <fmt/core.h>
#include <toml++/toml.h>

#include <algorithm>

#include "../../../families/text/file.hpp"
#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"
#include "../answers/typed.hpp"
#include "../kinds/kinds.hpp"

namespace hashproof::homework {
namespace {

using text::Refusal;

constexpr std::size_t most_sheet_bytes = std::size_t{1} << 20;
constexpr std::size_t most_dots_on_line = 1000;

/// "rehash_order" and "Bound" as "rehash-order" and "c".
std::string field_name(std::string_view key) {
  std::string name = replaced(key.size() > 1 ? text::lower_case(key) : std::string(key), "_", "-");
  if (name == "bound") return "c";
  if (name == "scheme") return "table";
  return name == "questions" ? "question" : name;
}

class SheetReader {
 public:
  SheetReader(const std::string& content, const std::filesystem::path& path)
      : document_(std::make_shared<const text::Document>(text::Document{path.string(), content})) {
    sheet_.path = path;
  }

  Sheet read() {
    const toml::table root = parse();
    const toml::node* questions = nullptr;
    Fields top;
    for (const auto& [key, node] : root) {
      if (field_name(key.str()) == "question") {
        questions = &node;
      } else {
        top.all.push_back(field_of(field_name(key.str()), node));
      }
    }
    read_top(top);
    if (questions == nullptr || !questions->is_array_of_tables()) {
      throw Refusal(document_->origin + " has no questions",
                    "Start each with a line [[question]].");
    }
    for (const toml::node& node : *questions->as_array()) add_question(*node.as_table());
    return std::move(sheet_);
  }

 private:
  text::Place line_place(std::size_t line) const {
    const std::string& content = document_->content;
    std::size_t begin = 0;
    for (; line > 1 && content.find('\n', begin) != std::string::npos; --line)
      begin = content.find('\n', begin) + 1;
    return {document_, begin, std::min(content.find('\n', begin), content.size())};
  }

  toml::table parse() const try {
    // toml++ recurses on each part of a dotted name.
    for (const std::string& line : pieces_of(document_->content, '\n')) {
      if (static_cast<std::size_t>(std::ranges::count(line, '.')) <= most_dots_on_line) continue;
      throw Refusal(fmt::format("a line of {} has more than {} full stops", sheet_.path.string(),
                                most_dots_on_line),
                    "Break it up.");
    }
    return toml::parse(std::string_view(document_->content));
  } catch (const toml::parse_error& error) {
    const text::Place place = line_place(error.source().begin.line);
    const std::string line = place.text();
    const char* cure = "A sheet is TOML: each line is name = value, and text stands in quotes.";
    if (line.find('\\') != std::string::npos) cure = "Put text with backslashes in single quotes.";
    if (line.find("“") != std::string::npos || line.find("”") != std::string::npos)
      cure = "Use straight quotes.";
    throw Refusal("this is no valid TOML: " + std::string(error.description()), place, cure);
  }

  Field field_of(const std::string& name, const toml::node& node) const {
    Field field = {name, "", {}, node.source().begin.line};
    if (const auto* string = node.as_string()) {
      field.text = string->get();
    } else if (const auto* integer = node.as_integer()) {
      field.text = std::to_string(integer->get());
    } else if (const auto* real = node.as_floating_point()) {
      field.text = fmt::format("{}", real->get());
    } else if (const auto* flag = node.as_boolean()) {
      field.text = flag->get() ? "true" : "false";
    } else if (const auto* list = node.as_array()) {
      for (const toml::node& item : *list) {
        const std::string text = field_of(name, item).text;
        field.items.push_back(item.is_array() ? "[" + text + "]" : text);
      }
      field.text = text::joined(field.items);
    } else {
      throw Refusal(
          fmt::format("{} is no text, number or list", text::in_quotes(name)),
          line_place(field.line),
          text::suggestion(name, {"question", "vary", "require"}) + "Put a value in quotes.");
    }
    return field;
  }

  Fields fields_of(const toml::table& table) const {
    Fields fields;
    for (const auto& [key, node] : table)
      fields.all.push_back(field_of(std::string(key.str()), node));
    return fields;
  }

  void require_known(const Fields& fields, const std::vector<std::string>& known,
                     const std::string& owner) const {
    for (const Field& field : fields.all) {
      if (fields.find(field.name) != &field) {
        throw Refusal(text::in_quotes(field.name) + " is given twice", line_place(field.line),
                      "Keep one.");
      }
      if (std::ranges::count(known, field.name) > 0) continue;
      const std::string guess = text::suggestion(field.name, known);
      throw Refusal(fmt::format("{} is no field of {}", text::in_quotes(field.name), owner),
                    line_place(field.line),
                    guess.empty() ? "Its fields are " + text::listed(known) + "."
                                  : std::string(text::trimmed(guess)));
    }
  }

  void read_top(const Fields& top) {
    const Field* format = top.find("format");
    if (format != nullptr && format->text != std::to_string(sheet_format)) {
      throw Refusal(fmt::format("this release reads sheets of format {}", sheet_format),
                    line_place(format->line), "Use a newer hashproof.");
    }
    require_known(top, pieces_of("format title text seed yes no", ' '), "a sheet");
    sheet_.title = top.has("title") ? top.text("title") : sheet_.path.stem().string();
    if (top.has("text")) sheet_.text = text::trimmed(top.text("text"));
    if (top.has("seed")) sheet_.seed = top.text("seed");
    const auto words = [&](const char* name) -> std::vector<std::string> {
      if (!top.has(name)) return {};
      return top.find(name)->items.empty() ? std::vector{top.text(name)} : top.find(name)->items;
    };
    sheet_.verdicts = {words("yes"), words("no")};
  }

  void read_identity(SheetQuestion& question) const {
    const Field* id = question.fields.find("id");
    question.id = id != nullptr ? std::string(text::trimmed(id->text))
                                : fmt::format("q{}", sheet_.questions.size() + 1);
    const text::Place place = line_place(id != nullptr ? id->line : question.line);
    if (question.id.empty() || question.id.size() > 40 ||
        question.id.find_first_of(":=\n") != std::string::npos ||
        text::case_folded(question.id) == "student") {
      throw Refusal(text::in_quotes(question.id) + " cannot name a question", place,
                    "Use a short name such as q1 or 2b.");
    }
    for (const SheetQuestion& earlier : sheet_.questions) {
      if (text::case_folded(earlier.id) != text::case_folded(question.id)) continue;
      throw Refusal(fmt::format("the question at line {} has the id {} already", earlier.line,
                                text::in_quotes(earlier.id)),
                    place, "Give each question its own.");
    }
  }

  const QuestionKind& read_kind(const SheetQuestion& question) const {
    const Field* typed = question.fields.find("kind");
    std::vector<std::string> names;
    std::vector<std::string> any_fields;
    for (const QuestionKind& kind : question_kinds()) {
      if (typed != nullptr && kind.name == field_name(text::trimmed(typed->text))) return kind;
      names.emplace_back(kind.name);
      for (std::string& name : kind.field_names()) any_fields.push_back(std::move(name));
    }
    const std::string cure = "The kinds are " + text::listed(names) + ".";
    if (typed != nullptr) {
      throw Refusal(text::in_quotes(typed->text) + " is no kind of question",
                    line_place(typed->line), text::suggestion(typed->text, names) + cure);
    }
    require_known(question.fields, sorted_distinct(any_fields), "any question");
    throw Refusal(fmt::format("question {} has no 'kind'", question.id), line_place(question.line),
                  cure);
  }

  void add_question(const toml::table& table) {
    SheetQuestion question;
    question.line = table.source().begin.line;
    for (const auto& [key, node] : table) {
      const std::string name = field_name(key.str());
      if (node.is_table() && (name == "vary" || name == "require")) {
        (name == "vary" ? question.vary : question.require) = fields_of(*node.as_table());
      } else {
        question.fields.all.push_back(field_of(name, node));
      }
    }
    read_identity(question);
    const QuestionKind& kind = read_kind(question);
    question.kind = kind.name;
    require_known(question.fields, kind.field_names(),
                  fmt::format("a question of the kind {}", kind.name));
    for (Field& field : question.require.all) field.name = field_name(field.name);
    require_known(question.require,
                  pieces_of("answer collisions longest wrap-around tombstone full", ' '),
                  "[question.require]");
    try {
      if (question.fields.has("points"))
        question.points = question.fields.fraction("points", 1'000'000);
    } catch (const Refusal& refusal) {
      throw refusal.at(line_place(question.fields.find("points")->line));
    }
    sheet_.questions.push_back(std::move(question));
  }

  std::shared_ptr<const text::Document> document_;
  Sheet sheet_;
};

}  // namespace

Rational Sheet::points() const {
  Rational sum;
  for (const SheetQuestion& question : questions) sum = sum + question.points;
  return sum;
}

bool Sheet::varies() const { return std::ranges::any_of(questions, &SheetQuestion::varies); }

Sheet parse_sheet(const std::string& content, const std::filesystem::path& path) {
  if (content.size() > most_sheet_bytes) {
    throw Refusal(path.string() + " is past the limit of 1 MiB for a sheet",
                  "Name the sheet first, and the answers after it.");
  }
  // What a paste from a web page or a chat leaves behind.
  std::vector<std::string> lines = pieces_of(replaced(content, "\u00A0", " "), '\n');
  const bool is_fenced = lines[0].starts_with("```");
  for (std::string& line : lines) {
    if (is_fenced && line.starts_with("```")) line.clear();
  }
  Sheet sheet = SheetReader(text::joined(lines, "\n"), path).read();
  sheet.content = content;
  return sheet;
}

Sheet load_sheet(const text::Files& files, const std::filesystem::path& path,
                 text::Warnings& warnings) {
  Sheet sheet = parse_sheet(text::decode(files.read(path), path.string(), warnings), path);
  sheet.files = &files;
  return sheet;
}

text::Diagnostic placed(const Sheet& sheet, const SheetQuestion& question,
                        const text::Diagnostic& message) {
  std::size_t line = question.line;
  for (const Fields* fields : {&question.fields, &question.vary, &question.require}) {
    if (const Field* field = fields->find(message.option)) line = field->line;
  }
  text::Diagnostic result = message.worded(as_field);
  result.cause = fmt::format("{}, line {}, question {}: ", sheet.path.string(), line, question.id) +
                 result.cause;
  return result;
}

}  // namespace hashproof::homework
