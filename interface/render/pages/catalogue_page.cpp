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
  result.add("sign", is_surprise ? "!" : tone == "good" ? "✓" : tone == "bad" ? "✗" : "?");
  result.add("all_checks", checks).add("premises", premises).add("without", without);
  return result.add("witness_at", where).add("tone", tone).add("is_surprise", is_surprise);
}

/// A square for each statement, in a row for each subject.
Json overview(const Json::Array& subjects) {
  const std::map<std::string, std::string> styles = {
      {"good", "read"}, {"bad", "clash"}, {"open", "gone"}};
  constexpr double tallest_panel = 280;
  Canvas canvas("The statements by subject");
  double left = 0;
  for (const Json& subject : subjects) left = std::max(left, width_of(subject["name"].text()) + 18);
  Box box = {left, 6, 22, 22};
  for (const Json& subject : subjects) {
    if (box.y > tallest_panel) {
      canvas.next_panel();
      box.y = 6;
    }
    canvas.text({left - 8, box.middle().y}, subject["name"].text(), "end");
    for (const Json& result : subject["results"].items()) {
      canvas.cell(box, result["sign"].text(), styles.at(result["tone"].text()),
                  result["id"].text() + ": " + result["status"].text());
      canvas.link_to(result["id"].text());
      box.x += 26;
    }
    box = {left, box.y + 26, box.width, box.height};
  }
  return canvas.figure();
}

/// "5 confirmed, 2 refuted".
std::string status_tally(const Json::Array& results) {
  std::map<std::string, std::size_t> counts;
  for (const Json& result : results) ++counts[result["status"].text()];
  return text::joined(text::texts(
      counts, [](const auto& count) { return fmt::format("{} {}", count.second, count.first); }));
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
    // A long catalogue starts as its table of contents, but hides no surprise.
    const bool is_unfolded =
        report["results"].items().size() <= 12 || report["subjects"].items().size() == 1 ||
        std::ranges::any_of(results,
                            [](const Json& result) { return result["is_surprise"].is_true(); });
    subject.add("is_unfolded", is_unfolded).add("tally", status_tally(results));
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
          fmt::format("Each square leads to its statement. ✓ is confirmed, ✗ refuted{}. A "
                      "confirmation covers the instances that were "
                      "checked, and proves nothing of other sizes.",
                      without.empty() ? ", ? open, and ! not as the catalogue expects"
                                      : " and ? open, with the hypothesis " + without + " dropped"),
          "catalogue.html", Json::Object{{"title", title}, {"subjects", subjects}}};
}

}  // namespace hashproof::interface
