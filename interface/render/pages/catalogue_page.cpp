#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "../../../families/text/wording.hpp"
#include "../canvas.hpp"
#include "pages.hpp"

namespace hashproof::interface {
namespace {

void add_check_views(const Json& checks, std::string_view kind, Json::Array& views) {
  for (const Json& check : checks.items()) {
    Json view = check;
    const Json& walk = check["explanation"];
    view.add("kind", kind).add("at", instance_text(walk["where"]));
    view.add("has_more", !walk.is_null() && *Integer::parse(walk["comparisons"].text()) >
                                                walk["lines"].items().size());
    view.add("is_refuted", !check["witness"].is_null());
    views.push_back(std::move(view));
  }
}

/// `without` names the hypothesis that was dropped, if one was.
Json result_view(Json result, const std::string& without) {
  Json::Array checks;
  add_check_views(result["checks"], "check", checks);
  add_check_views(result["steps"], "proof step", checks);
  add_check_views(result["repair"]["checks"], "repair", checks);
  Json::Array premises;
  for (Json hypothesis : result["hypotheses"].items()) {
    const bool is_dropped = !without.empty() && hypothesis["name"].text() == without;
    premises.push_back(std::move(hypothesis.add("is_dropped", is_dropped)));
  }
  const std::string where = instance_text(result["witness"]["where"]);
  const std::string_view tone = tone_of(result["status"].text());
  // The catalogue expects nothing of a statement that has lost a hypothesis.
  const bool is_surprise = without.empty() && !result["as_expected"].is_true();
  result.add("all_checks", checks).add("premises", premises).add("without", without);
  return result.add("witness_at", where).add("tone", tone).add("is_surprise", is_surprise);
}

/// A square for each statement, in a row for each subject.
Json overview(const Json::Array& subjects) {
  const std::map<std::string, std::pair<std::string, std::string>> looks = {
      {"good", {"✓", "read"}}, {"bad", {"✗", "clash"}}, {"open", {"?", "gone"}}};
  Canvas canvas("The statements by subject");
  double left = 0;
  for (const Json& subject : subjects) left = std::max(left, width_of(subject["name"].text()) + 18);
  Box box = {left, 6, 22, 22};
  for (const Json& subject : subjects) {
    canvas.text({left - 8, box.middle().y}, subject["name"].text(), "end");
    for (const Json& result : subject["results"].items()) {
      const auto& [sign, style] = looks.at(result["tone"].text());
      canvas.cell(box, result["is_surprise"].is_true() ? "!" : sign, style,
                  result["id"].text() + ": " + result["status"].text());
      box.x += 26;
    }
    box = {left, box.y + 26, box.width, box.height};
  }
  return canvas.figure();
}

}  // namespace

Page catalogue_page(const Json& report) {
  const std::string without = report["without"].text();
  Json::Array subjects;
  for (Json subject : report["subjects"].items()) {
    Json::Array results;
    for (const Json& result : report["results"].items()) {
      if (result["subject"].text() == subject["name"].text())
        results.push_back(result_view(result, without));
    }
    subjects.push_back(std::move(subject.add("results", results)));
  }
  const auto unexpected = std::ranges::count_if(report["results"].items(), [](const Json& result) {
    return !result["as_expected"].is_true();
  });
  std::string title =
      fmt::format("{}{}", text::counted(report["results"].items().size(), "statement"),
                  !without.empty()  ? " without the hypothesis " + without
                  : unexpected == 0 ? ", as the catalogue expects"
                                    : fmt::format(", {} not as the catalogue expects", unexpected));
  if (!report["reason"].is_null()) title += "; " + report["reason"].text();
  return {overview(subjects),
          fmt::format("✓ is confirmed, ✗ refuted{}. A confirmation covers the instances that were "
                      "checked, and proves nothing of other sizes.",
                      without.empty() ? ", ? open, and ! not as the catalogue expects"
                                      : " and ? open, with the hypothesis " + without + " dropped"),
          "catalogue.html", Json::Object{{"title", title}, {"subjects", subjects}}};
}

}  // namespace hashproof::interface
