#include <fmt/core.h>

#include <algorithm>

#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"
#include "../answers/typed.hpp"
#include "submissions.hpp"

namespace hashproof::homework {
namespace {

struct LabelledLine {
  std::string key;
  std::string rest;
  /// As in "q1 = 5" and "q4 was fun", which may be no label at all.
  bool is_loose = false;
};

/// The ways to read a line as "q1: rest", "q1) rest", "q1 rest" or "## q1".
std::vector<LabelledLine> label_readings(const std::string& line) {
  constexpr std::size_t longest_label = 60;
  std::vector<LabelledLine> readings;
  if (text::trimmed(line).empty()) return readings;
  const std::string text = replaced(line, "：", ":");
  for (const std::string_view end : {":", "=", ")", ". "}) {
    const std::size_t at = text.find(end);
    if (at > longest_label) continue;
    const std::size_t rest = at + end.size();
    readings.push_back({label_key(text.substr(0, at)),
                        text.substr(text.compare(rest, 2, "**") == 0 ? rest + 2 : rest),
                        end == "="});
  }
  if (text.size() <= longest_label) readings.push_back({label_key(text), ""});
  if (const std::size_t gap = text.find_first_of(" \t"); gap < longest_label && gap > 0)
    readings.push_back({label_key(text.substr(0, gap)), text.substr(gap), true});
  return readings;
}

/// A handout's heading, such as "## q1 (4 points)", with what was written after it.
std::optional<LabelledLine> heading_in(std::string_view line) {
  line = text::trimmed(line);
  const std::size_t unit = std::min(line.find(" point)"), line.find(" points)"));
  const std::size_t open = line.rfind(" (", unit);
  if (unit == std::string_view::npos || open == std::string_view::npos) return std::nullopt;
  return LabelledLine{label_key(line.substr(0, open)),
                      std::string(line.substr(line.find(')', unit) + 1))};
}

/// Without the line of dashes that sets it off from the next.
std::string without_rule(std::string_view answer) {
  answer = text::trimmed(answer);
  const std::size_t last = answer.find_last_not_of('-');
  const bool has_rule =
      answer.ends_with("---") && last != std::string_view::npos && answer[last] == '\n';
  return std::string(has_rule ? text::trimmed(answer.substr(0, last)) : answer);
}

class AnswerFile {
 public:
  AnswerFile(const Sheet& sheet, Submission& submission, std::vector<std::string>& notes)
      : sheet_(sheet), submission_(submission), notes_(notes) {
    for (const SheetQuestion& question : sheet.questions) keys_.push_back(label_key(question.id));
  }

  /// With `takes_numbers`, "2:" also labels q2.
  bool read(const std::string& content, bool takes_numbers) {
    std::vector<std::optional<std::string>> texts(keys_.size());
    after_headings_.assign(keys_.size(), "");
    const std::size_t none = keys_.size();
    std::size_t current = none;
    std::size_t next = 0;
    bool is_handout = false;
    for (const std::string& line : pieces_of(content, '\n')) {
      const std::string kind = current == none ? "" : sheet_.questions[current].kind;
      if (is_in_proof(line, kind, texts)) {
        *texts[current] += "\n" + line;
        continue;
      }
      const bool is_in_program = kind == "program";
      const bool may_be_number = !is_in_program && !is_handout &&
                                 !(is_among(kind, "trace fks") && goes_on(*texts[current], line));
      std::string rest;
      const std::optional<std::size_t> heading = take_heading(line);
      const Expected expected = {may_be_number ? next : none, takes_numbers,
                                 is_in_program || is_handout, kind == "manual" ? nullptr : &texts};
      const auto question = heading ? heading : question_of(line, expected, rest);
      is_handout = is_handout || heading;
      if (question) {
        // Below the question in a handout, the label is only repeated.
        if (!is_handout || question != current) start_answer(*question, texts);
        texts[*question]->append(is_handout ? "\n" : "").append(rest);
        current = *question;
        next = *question + 1;
      } else if (!is_in_program && ends_answer(line)) {
        current = none;
      } else if (current != none && !text::trimmed(line).starts_with("```") &&
                 (is_in_program || !line.starts_with("# "))) {
        *texts[current] += "\n" + line;
      }
    }
    keep_answers(texts);
    return next > 0;
  }

 private:
  struct Expected {
    /// A label that is only a number may name this question or a later one.
    std::size_t first_numbered;
    bool takes_numbers;
    /// In code or in a handout, only "q2:" at the very start of a line is a label.
    bool needs_colon;
    /// A loose label never replaces one of these answers. Without them it is no label at all.
    const std::vector<std::optional<std::string>>* answered;
  };

  /// The question whose heading the line is. What follows the heading joins its answer.
  std::optional<std::size_t> take_heading(const std::string& line) {
    const std::optional<LabelledLine> heading = heading_in(line);
    const auto key = heading ? std::ranges::find(keys_, heading->key) : keys_.end();
    if (key == keys_.end()) return std::nullopt;
    const auto question = static_cast<std::size_t>(key - keys_.begin());
    after_headings_[question] = heading->rest;
    return question;
  }

  void keep_answers(const std::vector<std::optional<std::string>>& texts) {
    for (std::size_t index = 0; index < texts.size(); ++index) {
      if (!texts[index]) continue;
      submission_.answers[index] = {
          without_rule(without_rule(*texts[index]) + "\n" + after_headings_[index])};
    }
  }

  void start_answer(std::size_t question, std::vector<std::optional<std::string>>& texts) {
    if (std::exchange(texts[question], "")) {
      notes_.push_back(fmt::format("{} answers {} twice; the last counts", submission_.origin,
                                   sheet_.questions[question].id));
    }
  }

  /// Whether a line such as "2: 17" is rather the next slot of the table so far.
  static bool goes_on(const std::string& table, const std::string& line) {
    const std::size_t mark = line.find_first_not_of(" 0123456789");
    if (mark == std::string::npos || table.ends_with('\n') || line[mark] == '#' ||
        line[mark] == '*')
      return false;
    return table.find_last_not_of(" \t\n") == std::string::npos ||
           table.find(line[mark], table.rfind('\n') + 1) != std::string::npos;
  }

  std::optional<std::size_t> question_of(const std::string& line, const Expected& expected,
                                         std::string& rest) const {
    const std::size_t mark = std::min(line.find_first_of(":)#"), line.find(". "));
    for (LabelledLine& reading : label_readings(line)) {
      if (expected.needs_colon && (line.find_first_of(" \t") == 0 ||
                                   label_key(line.substr(0, line.find(':'))) != reading.key))
        break;
      const bool is_bare = is_digits(reading.key);
      for (std::size_t index = is_bare ? expected.first_numbered : 0; index < keys_.size();
           ++index) {
        const bool is_named =
            reading.key == keys_[index] ||
            (is_digits(keys_[index]) && reading.key == "q" + keys_[index]) ||
            (expected.takes_numbers && is_bare && "q" + reading.key == keys_[index]);
        if (!is_named || (is_bare && mark > reading.key.size() + 4)) continue;
        if (reading.is_loose && (expected.answered == nullptr || (*expected.answered)[index]))
          continue;
        rest = std::move(reading.rest);
        return index;
      }
    }
    return std::nullopt;
  }

  /// A proof may have headings, and may speak of an earlier answer, as in "q2 shows that".
  bool is_in_proof(const std::string& line, const std::string& kind,
                   const std::vector<std::optional<std::string>>& texts) const {
    if (kind != "manual" || heading_in(line)) return false;
    std::string rest;
    const auto named = question_of(line, {0, true, false, nullptr}, rest);
    if (!named) return line.starts_with("# ");
    return texts[*named] && label_key(line.substr(0, line.find(':'))) != keys_[*named];
  }

  bool ends_answer(const std::string& line) {
    const std::size_t colon = line.find(':');
    if (colon == std::string::npos) return false;
    const std::string key = label_key(line.substr(0, colon));
    if (key == "student" || key == "studentid") {
      if (const std::string_view id = text::trimmed(std::string_view(line).substr(colon + 1));
          !id.empty())
        submission_.id = text::composed(replaced(id, "\\_", "_"));  // as a handout escapes it
      return true;
    }
    constexpr std::size_t longest_id = 5;
    if (!key.starts_with('q') || !is_digits(key.substr(1, 1)) || key.size() > longest_id)
      return false;
    notes_.push_back(fmt::format("{} answers {}, which is no question of the sheet",
                                 submission_.origin, text::in_quotes(line.substr(0, colon))));
    return true;
  }

  const Sheet& sheet_;
  Submission& submission_;
  std::vector<std::string>& notes_;
  std::vector<std::string> keys_;
  std::vector<std::string> after_headings_;
};

}  // namespace

bool parse_answer_file(const std::string& content, const Sheet& sheet, Submission& submission,
                       std::vector<std::string>& notes) {
  submission.answers.resize(sheet.questions.size());
  AnswerFile file(sheet, submission, notes);
  // With one question, a first line "1: ..." is more likely a slot.
  return file.read(content, false) || (sheet.questions.size() > 1 && file.read(content, true));
}

}  // namespace hashproof::homework
