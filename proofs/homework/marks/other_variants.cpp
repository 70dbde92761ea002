#include "other_variants.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"
#include "../../../properties/of_tables/trace/trace.hpp"
#include "../answers/typed.hpp"
#include "../class/roster.hpp"

namespace hashproof::homework {
namespace {

using WordSet = std::set<std::string>;

void add_words(std::string_view text, WordSet& words) {
  std::string word;
  for (std::size_t at = 0; at < text.size() || !word.empty();) {
    const char32_t c = at < text.size() ? text::next_character(text, at) : U' ';
    if (text::is_letter(c) || text::is_digit(c)) {
      word += text::to_utf8(c);
    } else if (!word.empty()) {
      words.insert(without_leading_zeros(text::case_folded(std::exchange(word, ""))));
    }
  }
}

/// Whether being right says something about the variant: a verdict is right for every other one.
bool tells_variant(const SheetQuestion& question, const Mark& mark) {
  const Outcome outcome = mark.judgement.outcome;
  return question.varies() && question.kind != "program" && question.kind != "manual" &&
         outcome != Outcome::Blank && outcome != Outcome::Marked && !mark.answer.empty() &&
         !is_among(mark.solution.answer, "yes no");
}

bool holds_other_keys(const Mark& mark) {
  return !mark.other_keys.empty() && mark.judgement.outcome != Outcome::Marked;
}

/// The ids that the student's handout may have had, each with where it comes from.
std::vector<OtherId> other_forms(const Submission& submission) {
  const std::string& id = submission.id;
  std::vector<OtherId> forms = submission.other_ids;
  if (is_address(id))
    forms.push_back({id.substr(0, id.find('@')), "the address without its domain"});
  if (without_leading_zeros(id) != id)
    forms.push_back({without_leading_zeros(id), "the id without its leading zeros"});
  // Short ids such as 7 lose more zeros than long ones do.
  for (std::size_t width = id.size() + 1;
       is_digits(id) && width <= std::max<std::size_t>(id.size() + 3, 6); ++width) {
    forms.push_back({std::string(width - id.size(), '0') + id,
                     fmt::format("the id with leading zeros up to {} digits", width)});
  }
  return forms;
}

/// What grading some students under another form of their ids would change.
struct Trial {
  /// By student.
  std::map<std::size_t, std::string> ids;
  std::size_t gains = 0;
  std::size_t losses = 0;
  /// A table with other keys became right, which does not happen by chance.
  bool is_certain = false;
  std::size_t example = 0;
};

class VariantCheck {
 public:
  VariantCheck(Solver& solver, const Submissions& submissions, Grades& grades)
      : solver_(solver), submissions_(submissions), grades_(grades) {}

  void run() {
    std::vector<GradedStudent*> strays;
    std::size_t answering = 0;
    for (GradedStudent& student : grades_.students) {
      if (std::ranges::any_of(student.marks, holds_other_keys)) strays.push_back(&student);
      if (!telling(student, true).empty() || !telling(student, false).empty()) ++answering;
    }
    if (!submissions_.has_roster) try_other_forms();
    // With the roster, only a changed sheet or the wrong roster is left as a cause.
    const bool are_many = submissions_.has_roster
                              ? strays.size() >= 3 && 2 * strays.size() > answering
                              : strays.size() >= 2 && 4 * strays.size() >= answering;
    if (are_many) throw many_strays(strays, answering);
    for (GradedStudent* student : strays) leave_to_teacher(*student);
  }

 private:
  /// The questions that tell the variant and that the student has right, or the others.
  std::vector<std::size_t> telling(const GradedStudent& student, bool is_right) const {
    std::vector<std::size_t> questions;
    for (std::size_t index = 0; index < student.marks.size(); ++index) {
      const Mark& mark = student.marks[index];
      if (tells_variant(solver_.sheet().questions[index], mark) &&
          (mark.judgement.share == 1) == is_right)
        questions.push_back(index);
    }
    return questions;
  }

  bool is_right_as(const std::string& id, std::size_t student, std::size_t question) try {
    const std::string& answer = grades_.students[student].marks[question].answer;
    return judge(*solver_.exercise(question, id), without_parts(answer)).share == 1;
  } catch (const InvalidInput&) {
    return false;  // no draw is fit for that id
  }

  void count_gains(Trial& trial) {
    constexpr std::size_t most_students = 12;
    constexpr std::size_t most_in_vain = 4;
    std::vector<std::size_t> students;
    for (const auto& [student, id] : trial.ids) {
      if (!telling(grades_.students[student], false).empty()) students.push_back(student);
    }
    // Other keys say the most, and then nothing right at all.
    std::ranges::stable_sort(students, {}, [&](std::size_t student) {
      const GradedStudent& graded = grades_.students[student];
      return std::pair(std::ranges::none_of(graded.marks, holds_other_keys),
                       telling(graded, true).size());
    });
    for (std::size_t at = 0;
         at < std::min(students.size(), trial.gains == 0 ? most_in_vain : most_students); ++at) {
      const std::size_t student = students[at];
      for (const std::size_t question : telling(grades_.students[student], false)) {
        if (!is_right_as(trial.ids[student], student, question)) continue;
        if (trial.gains++ == 0) trial.example = student;
        trial.is_certain =
            trial.is_certain || holds_other_keys(grades_.students[student].marks[question]);
      }
    }
  }

  void count_losses(Trial& trial) {
    constexpr std::size_t most_tried = 24;
    std::size_t tried = 0;
    for (const auto& [student, id] : trial.ids) {
      for (const std::size_t question : telling(grades_.students[student], true)) {
        if (++tried > most_tried) return;
        if (!is_right_as(id, student, question)) ++trial.losses;
      }
    }
  }

  void try_other_forms() {
    std::map<std::string, Trial> trials;
    for (std::size_t student = 0; student < submissions_.all.size(); ++student) {
      for (OtherId& form : other_forms(submissions_.all[student]))
        trials[form.source].ids[student] = std::move(form.id);
    }
    for (auto& [source, trial] : trials) {
      count_gains(trial);
      if (!trial.is_certain && trial.gains < 2) continue;
      if (!trial.is_certain) count_losses(trial);
      const std::string cause = fmt::format(
          "answers of {} fit the variant of {} and not their own, as if the handouts had been made "
          "from {}",
          text::in_quotes(grades_.students[trial.example].id),
          text::in_quotes(trial.ids[trial.example]), source);
      const text::Phrase cure =
          "Grade with the ids that the handouts show, or list those in a roster for " +
          text::option("students") + ", with the answers' ids in a column 'alias'.";
      // A few numbers can be right under any id by chance.
      const bool is_sure = trial.is_certain || trial.gains >= 5 + (3 * trial.losses);
      if (is_sure && !submissions_.is_one_named) throw text::Refusal(cause, cure);
      if (is_sure || trial.losses == 0)
        grades_.notes.push_back(text::Diagnostic{cause, {}, cure}.to_string());
    }
  }

  text::Refusal many_strays(const std::vector<GradedStudent*>& strays,
                            std::size_t answering) const {
    const GradedStudent& first = *strays[0];
    const std::string cause = fmt::format(
        "the answers of {} of {} hold keys that are not in the variant of their id, as {} has {}",
        strays.size(), text::counted(answering, "student"), text::in_quotes(first.id),
        text::listed(std::ranges::find_if(first.marks, holds_other_keys)->other_keys));
    if (submissions_.has_roster)
      return {cause,
              "Use the roster and the sheet that made the handouts: its seed, ids and "
              "[question.vary] fix them."};
    const std::string likely =
        is_address(first.id)
            ? "These ids are e-mail addresses, and the handouts may have had others. "
        : is_digits(first.id) ? "A spreadsheet may have dropped leading zeros. "
                              : "The ids or the sheet's seed may have changed. ";
    return {cause, likely + "Pass the roster that made the handouts as " +
                       text::option("students", "FILE") + "."};
  }

  /// Their numbers and paths are then of another variant too.
  void leave_to_teacher(GradedStudent& student) {
    const std::string cause =
        fmt::format("keys such as {} are not in the variant of {}",
                    text::listed(std::ranges::find_if(student.marks, holds_other_keys)->other_keys),
                    text::in_quotes(student.id));
    grades_.notes.push_back(
        cause + ", whose answers hold them\n  Check that this is the id on the handout.");
    for (std::size_t index = 0; index < student.marks.size(); ++index) {
      Mark& mark = student.marks[index];
      const bool is_judged =
          mark.judgement.outcome == Outcome::Wrong ||
          (mark.judgement.outcome == Outcome::Convention && mark.judgement.share < 1);
      if (!solver_.sheet().questions[index].varies() || !(is_judged || holds_other_keys(mark)))
        continue;
      mark.judgement = {
          Outcome::Unreadable, 0,
          "This cannot be graded: it may answer another variant, since " + cause + "."};
      mark.points = 0;
    }
  }

  Solver& solver_;
  const Submissions& submissions_;
  Grades& grades_;
};

}  // namespace

std::vector<std::string> other_keys_in(const std::string& answer, const SheetQuestion& question,
                                       const Exercise& exercise) {
  const trace::Trace* trace = exercise.solution.trace.get();
  if (!is_among(question.kind, "trace order") || (trace != nullptr && is_filter(trace->scheme)))
    return {};
  WordSet typed;
  WordSet solution;
  WordSet given;
  WordSet drawable;
  add_words(answer, typed);
  add_words(exercise.solution.answer, solution);
  for (const char* name : {"ops", "result"}) {
    if (exercise.fields.has(name)) add_words(exercise.fields.text(name), given);
  }
  for (const Field& field : question.vary.all) add_words(field.text, drawable);
  std::size_t own = 0;
  std::size_t present = 0;
  for (const std::string& word : solution) {
    own += given.count(word);
    present += given.count(word) * typed.count(word);
  }
  add_words(exercise.text, given);
  // A number below this may be a slot.
  const Integer slots = trace == nullptr ? 0 : trace->table.size();
  std::vector<std::string> others;
  for (const std::string& word : typed) {
    const bool may_be_key = is_digits(word) ? word.size() < 30 && *Integer::parse(word) >= slots
                                            : drawable.contains(word) && word != "of";
    if (may_be_key && !given.contains(word) && !solution.contains(word)) others.push_back(word);
  }
  if (2 * present > own || 2 * others.size() < own || others.size() < 2 || own < 2) return {};
  others.resize(std::min<std::size_t>(others.size(), 3));
  return others;
}

void check_variants(Solver& solver, const Submissions& submissions, Grades& grades) {
  if (solver.sheet().varies()) VariantCheck(solver, submissions, grades).run();
}

}  // namespace hashproof::homework
