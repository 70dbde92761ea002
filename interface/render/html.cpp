#include "html.hpp"

#include <algorithm>
#include <array>
#include <span>
#include <sstream>
#include <utility>

#include "../../families/text/pieces.hpp"
#include "../../families/text/unicode.hpp"
#include "../../families/text/wording.hpp"
#include "../../properties/of_families/prover/wording.hpp"
#include "canvas.hpp"
#include "mathml.hpp"
#include "mustache.hpp"
#include "text.hpp"

namespace hashproof::interface {
namespace {

/// Every value is escaped for HTML and XML.
std::string filled(std::string_view name, const Json& values) {
  static const Mustache templates = [] {
    const std::initializer_list<std::pair<std::string_view, std::string_view>> files = {
#include "template_files.inc"
    };
    Mustache all;
    for (const auto& [file, text] : files) all.add(file, text);
    return all;
  }();
  return templates.render(name, values);
}

Json text_figure(const std::string& text) {
  constexpr int most_lines = 200;
  constexpr std::size_t most_characters = 160;
  Canvas canvas(text.substr(0, text.find('\n')));
  std::istringstream lines(text);
  double y = 8;
  int count = 0;
  for (std::string line; std::getline(lines, line) && count++ < most_lines;)
    canvas.text({12, y += 18}, count == most_lines ? "..." : text::shortened(line, most_characters),
                "code");
  return canvas.figure();
}

Json proof_values(const Proof& proof) {
  Json::Array steps;
  for (const Proof::Step& step : proof.steps) {
    steps.emplace_back(Json::Object{{"argument", with_mathml(prover::argument_of(step))},
                                    {"statement", with_mathml(step.statement)}});
  }
  return Json::Object{{"notes", with_mathml(text::joined(proof.notes, " "))},
                      {"steps", steps},
                      {"conclusion", with_mathml(proof.conclusion)}};
}

bool is_in_columns(const std::string& line) {
  return line.find("  ") != std::string::npos || line.find_first_of("\t|") != std::string::npos;
}

/// Each labelled text, and each run of other blocks between them.
Json::Array passages_of(std::span<const Block> blocks) {
  const auto is_labelled = [](const Block& block) {
    return std::holds_alternative<LabelledText>(block);
  };
  Json::Array passages;
  while (!blocks.empty()) {
    const auto count =
        static_cast<std::size_t>(std::ranges::find_if(blocks, is_labelled) - blocks.begin());
    const auto* field = std::get_if<LabelledText>(blocks.data());
    const std::string words =
        field != nullptr ? text::printable(field->text.to_string()) : text_of(blocks.first(count));
    passages.emplace_back(Json::Object{{"label", field != nullptr ? field->label : ""},
                                       {"parts", text_parts(words)}});
    blocks = blocks.subspan(std::max<std::size_t>(count, 1));
  }
  return passages;
}

}  // namespace

Json text_parts(std::string_view text) {
  const std::vector<std::string> lines = text::pieces_of(text, '\n');
  Json::Array parts;
  for (auto first = lines.begin(); first != lines.end();) {
    const auto end = std::find_if(first + 1, lines.end(), [&](const std::string& line) {
      return line.empty() || first->empty() || is_in_columns(line) != is_in_columns(*first);
    });
    if (!first->empty()) {
      parts.emplace_back(Json::Object{{"words", text::joined({first, end}, "\n")},
                                      {"is_table", end - first > 1 && is_in_columns(*first)},
                                      {"follows_gap", !parts.empty() && (first - 1)->empty()}});
    }
    first = end;
  }
  return parts;
}

std::string_view tone_of(std::string_view verdict) {
  constexpr std::array<std::string_view, 4> good = {"holds", "confirmed", "right", "correct"};
  const std::string word = text::lower_case(verdict);
  if (std::ranges::count(good, word) > 0) return "good";
  return word == "refuted" || word == "wrong" ? "bad" : "open";
}

std::string html_of(const Document& document, const std::string& command_line) {
  const Page& page = document.page;
  std::span<const Block> blocks = document.blocks;
  std::string title = page.values["title"].text();
  std::string verdict;
  const Headline* headline = blocks.empty() ? nullptr : std::get_if<Headline>(blocks.data());
  if (title.empty() && headline != nullptr) {
    verdict = in_capitals(headline->word);
    title = text::printable(headline->sentence.to_string());
    blocks = blocks.subspan(1);
  }
  if (title.empty()) title = page.figure["about"].text();
  if (title.empty()) title = text::shortened(command_line, 120);

  Json values = page.values;
  if (const auto* proof =
          blocks.empty() ? nullptr : std::get_if<std::shared_ptr<const Proof>>(&blocks.back())) {
    values.add("proof", proof_values(**proof));
    blocks = blocks.first(blocks.size() - 1);
  }
  values.add("figure", page.figure).add("caption", page.caption);
  if (!blocks.empty()) values.add("text", Json::Object{{"passages", passages_of(blocks)}});
  return filled("page.html", Json::Object{{"title", title},
                                          {"verdict", verdict},
                                          {"tone", tone_of(verdict)},
                                          {"command", command_line},
                                          {"body", filled(page.layout, values)}});
}

std::string svg_of(const Document& document) {
  const Page& page = document.page;
  Json figure = page.figure.is_null() ? text_figure(text_of(document.blocks)) : page.figure;
  return filled("figure.svg", figure.add("stands_alone", true).add("caption", page.caption));
}

}  // namespace hashproof::interface
