#include "messages.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"
#include "../../commands/commands.hpp"
#include "../../render/html.hpp"
#include "../../render/json.hpp"

namespace hashproof::interface {
namespace {

std::vector<std::string> strings_in(const Json& list) {
  return text::texts(list.items(), &Json::text);
}

/// The words that give these values to an option.
std::string option_words(const Parameter& parameter, const std::vector<std::string>& values) {
  std::string name = parameter.names.substr(0, parameter.names.find(','));
  const auto words = text::texts(values, text::shell_word);
  if (words.empty()) return name;
  const bool takes_many = parameter.count == Parameter::Count::Many;
  return fmt::format("{} {}", name, text::joined(words, takes_many ? " " : " " + name + " "));
}

/// Without the outputs that the page asks for by itself.
std::string command_line_for(const Request& request) {
  constexpr std::array<std::string_view, 2> implied = {"json", "html"};
  const auto command = std::ranges::find(commands(), request.command, &Command::name);
  if (command == commands().end()) return "";
  std::vector<std::string> words = {"hashproof", request.command};
  for (const std::string& argument : request.arguments) words.push_back(text::shell_word(argument));
  for (const Parameter& parameter : command->parameters) {
    const auto given = request.options.find(parameter.name());
    if (given != request.options.end() && std::ranges::count(implied, given->first) == 0)
      words.push_back(option_words(parameter, given->second));
  }
  return text::joined(words, " ");
}

Request request_in(const Json& json) {
  Request request = {json["command"].text(), strings_in(json["arguments"])};
  for (const auto& [name, values] : json["options"].fields())
    request.options[name] = strings_in(values);
  request.command_line = command_line_for(request);
  return request;
}

/// Options stand as the page labels their controls.
std::string page_words(const text::Phrase& phrase) {
  const auto wording = [](const text::Option& option) {
    return fmt::format("“{}”{}{}", option.name, option.value.empty() ? "" : " = ", option.value);
  };
  return text::printable(phrase.worded(wording).to_string());
}

/// The place is the text before, in and after it, which needs no unit of length.
Json mistake_json(const text::Diagnostic& mistake) {
  Json json = Json::Object{{"cause", page_words(mistake.cause)},
                           {"cure", page_words(mistake.cure)},
                           {"option", mistake.option}};
  const text::Place& place = mistake.place;
  if (!place.document) return json;
  const std::string& content = place.document->content;
  const std::size_t begin = std::min(place.begin, content.size());
  const std::size_t end = std::clamp(place.end, begin, content.size());
  return json.add("place", Json::Object{{"before", content.substr(0, begin)},
                                        {"text", content.substr(begin, end - begin)},
                                        {"after", content.substr(end)}});
}

struct BlockJson {
  Json operator()(const Headline& headline) const {
    return Json::Object{{"kind", "headline"},
                        {"word", headline.word},
                        {"tone", tone_of(headline.word)},
                        {"text", page_words(headline.sentence)}};
  }
  Json operator()(const LabelledText& field) const {
    return Json::Object{
        {"kind", "field"}, {"label", field.label}, {"text", page_words(field.text)}};
  }
  Json operator()(const Grid& grid) const {
    return Json::Object{{"kind", "table"}, {"rows", grid.rows}};
  }
  Json operator()(const Paragraphs& paragraphs) const {
    return Json::Object{{"kind", "paragraph"}, {"text", page_words(paragraphs.text)}};
  }
  Json operator()(const std::shared_ptr<const Proof>& /*proof*/) const { return {}; }
};

/// The page of the command without the blocks that are text, or nothing if it would be empty.
Json drawing_of(Document& document) {
  Document drawn = {.page = std::move(document.page)};
  for (const Block& block : document.blocks) {
    if (std::holds_alternative<std::shared_ptr<const Proof>>(block)) drawn.blocks = {block};
  }
  const bool is_empty =
      drawn.blocks.empty() && drawn.page.figure.is_null() && drawn.page.layout == Page().layout;
  return is_empty ? Json() : Json(html_of(drawn, ""));
}

}  // namespace

std::string reply_to(const std::string& request, PageFrontEnd::Progress progress) {
  const Json asked = Json::parse(request);
  std::map<std::string, std::string> opened;
  for (const auto& [path, content] : asked["files"].fields()) opened[path] = content.text();
  PageFrontEnd front_end(std::move(opened), std::move(progress));
  const Request parsed = request_in(asked);
  Document document = run(parsed, front_end);

  for (const File& file : document.files) front_end.save(file);
  Json files = Json::Object();
  for (const auto& [path, content] : front_end.written()) files.add(path, content);
  Json::Array blocks;
  for (const Block& block : document.blocks) {
    if (Json shown = std::visit(BlockJson(), block); !shown.is_null())
      blocks.push_back(std::move(shown));
  }
  Json reply = Json::Object{{"status", Json::number(static_cast<int>(document.status))},
                            {"commandLine", parsed.command_line},
                            {"warnings", document.warnings},
                            {"mistake", document.error ? mistake_json(*document.error) : Json()}};
  reply.add("blocks", std::move(blocks)).add("files", std::move(files));
  reply.add("drawing", drawing_of(document));
  return reply.add("report", json_of(std::move(document))).to_line();
}

std::string decoded_file(const std::string& name, std::string bytes) try {
  text::Warnings warnings;
  std::string content = text::decode(std::move(bytes), name, warnings);
  return Json(Json::Object{{"text", std::move(content)}, {"warnings", warnings.all()}}).to_line();
} catch (const InvalidInput& error) {
  return Json(Json::Object{{"mistake", mistake_json(text::parts_of(error))}}).to_line();
}

}  // namespace hashproof::interface
