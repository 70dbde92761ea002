#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "../../../families/text/wording.hpp"
#include "chart.hpp"
#include "pages.hpp"

namespace hashproof::interface {
namespace {

double points_in(const Json& json) { return std::strtod(json.text().c_str(), nullptr); }

std::string short_points(const Json& json) {
  return fmt::format("{:.10g}", std::round(100 * points_in(json)) / 100);
}

Bar points_bar(const Json& question, const Json& points) {
  const double full = points_in(question["points"]);
  return {question["id"].text(), full > 0 ? points_in(points) / full : 0,
          short_points(points) + " of " + short_points(question["points"])};
}

/// For the teacher.
bool is_waiting(const Json& answer) {
  return answer["outcome"].text() == "unreadable" || answer["outcome"].text() == "manual";
}

std::string answer_tone(const Json& question, const Json& answer) {
  const std::string& outcome = answer["outcome"].text();
  if (is_waiting(answer)) return "waiting";
  if (outcome == "blank" || outcome == "convention") return outcome;
  if (outcome == "marked" && answer["points"].text() == question["points"].text()) return "good";
  return std::string(tone_of(outcome));
}

Json passage(const Json& words) {
  if (words.text().empty()) return {};
  return Json::Object{{"parts", text_parts(words.text())}};
}

/// A variant's text and solution come with the answer, and all others with the question.
Json answer_view(const Json& question, const Json& answer, const std::string& anchor) {
  const Json& asked = question["varies"].is_true() ? answer : question;
  const std::string& outcome = answer["outcome"].text();
  const std::string points = short_points(answer["points"]);
  return Json::Object{
      {"anchor", anchor},
      {"question", question["id"]},
      {"outcome", outcome},
      {"tone", answer_tone(question, answer)},
      {"waits", is_waiting(answer)},
      {"sign", is_waiting(answer)   ? "?"
               : outcome == "blank" ? "–"
                                    : points},
      {"points", points},
      {"full", short_points(question["points"])},
      {"asked", passage(asked["text"])},
      {"typed", passage(answer["answer"])},
      {"feedback", passage(answer["feedback"])},
      {"solution", outcome == "correct" ? Json() : passage(asked["solution"]["answer"])}};
}

Json student_view(const Json& grades, const Json& student, std::size_t number) {
  Json::Array answers;
  for (const Json& question : grades["questions"].items()) {
    answers.push_back(answer_view(question, student["answers"].items().at(answers.size()),
                                  fmt::format("answer-{}-{}", number, answers.size() + 1)));
  }
  return Json::Object{{"id", student["id"]},
                      {"number", Integer(number)},
                      {"score", short_points(student["score"])},
                      {"is_open", std::ranges::any_of(student["answers"].items(), is_waiting)},
                      {"total", short_points(grades["points"])},
                      {"answers", answers}};
}

}  // namespace

Page student_page(const Json& grades, const Json& student) {
  std::vector<Bar> bars;
  for (const Json& question : grades["questions"].items()) {
    const Json& answer = student["answers"].items().at(bars.size());
    Bar& bar = bars.emplace_back(points_bar(question, answer["points"]));
    bar.note = fmt::format("{}, {}", answer["outcome"].text(),
                           is_waiting(answer) ? "not marked yet" : bar.note);
  }
  Json view = student_view(grades, student, 1);
  view.add("title", fmt::format("{}: {} has {} of {}{}", grades["title"].text(),
                                student["id"].text(), view["score"].text(), view["total"].text(),
                                view["is_open"].is_true() ? " so far" : ""));
  return {bar_chart("Points by question", bars, 1), "", "student.html", view};
}

Page class_page(const Json& grades) {
  const Json::Array& all = grades["students"].items();
  if (all.size() == 1) return student_page(grades, all[0]);
  Json::Array students;
  for (const Json& student : all)
    students.push_back(student_view(grades, student, students.size() + 1));
  const Json& summaries = grades["summary"]["questions"];
  std::vector<Bar> bars;
  for (const Json& question : grades["questions"].items())
    bars.push_back(points_bar(question, summaries.items().at(bars.size())["mean"]));
  const std::string title =
      fmt::format("{}: {}, with a mean of {} of {}", grades["title"].text(),
                  text::counted(all.size(), "student"), short_points(grades["summary"]["mean"]),
                  short_points(grades["points"]));
  return {bar_chart("Mean points by question", bars, 1), "", "class.html",
          Json::Object{{"title", title},
                       {"summaries", summaries},
                       {"students", students},
                       {"to_read", grades["unreadable"]},
                       {"has_to_read", !grades["unreadable"].items().empty()},
                       {"notes", grades["notes"]}}};
}

}  // namespace hashproof::interface
