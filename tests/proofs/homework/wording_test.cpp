#include "../../../families/text/wording.hpp"
#include "../../../families/text/file.hpp"
#include "../../support/program.hpp"
#include "../../support/property.hpp"
#include "posing.hpp"

// However an answer is worded, a wrong value earns nothing and a right one is never wrong.
namespace hashproof::testing {
namespace {

using homework::Outcome;
using homework::replaced;
using Texts = std::vector<std::string>;

struct Asked {
  Posed posed;
  Texts right;
  Texts wrong;
  /// Beside the labels of every kind. '@' stands for the answer.
  Texts labels;
};

/// One question for each reader, with several spellings of right and of wrong answers.
const std::vector<Asked>& all_asked() {
  static const std::vector<Asked> all = {
      {Posed("kind = 'verdict' & property = 'universal' & family = 'carter-wegman where p = 17, m "
             "= 5'"),
       {"yes", "True", "Ja", "Ναι", "universal", "it is universal", "Universal? Yes"},
       {"no", "false", "Nein", "not universal", "it isn't universal", "Universal: no",
        "Universality fails"},
       {"Verdict: @"}},
      {Posed("kind = 'verdict' & property = 'universal' & family = 'affine where p = 17, m = 5'"),
       {"no", "FALSE", "нет", "non-universal", "H is not universal", "universal = false"},
       {"yes", "oui", "universal", "it holds", "Universal? Yes"},
       {"Verdict: @"}},
      {Posed("kind = 'expect' & family = '(x + a) mod 5 where x, a in [5]' & expression = 'h(0) < "
             "3'"),
       {"3/5", "0.6", "0,60", "60%", "1 - 40%", "3 out of 5", "\\frac{3}{5}", "3/5 = 0.6", "3/m"},
       {"1/2", "0.5", "70%", "2 out of 5", "1 - 60%", "0", "3", "5"},
       {"The probability is @", "Pr[h(0) < 3] = @", "p = @", "The probability that h(0) < 3 is @"}},
      {Posed("kind = 'constant' & property = 'universal' & family = 'dot-product where p = 5, d = "
             "2'"),
       {"1", "1.00", "5 * 1/5"},
       {"0", "2", "3", "1/5", "5"},
       {"c = @", "The least constant is @"}},
      {Posed("kind = 'counterexample' & property = 'universal' & family = '(a*x mod 10) mod 5 "
             "where x, a in [10]'"),
       {"0 5", "1, 6", "(2, 7)", "x = 3, y = 8", "a = 2, x = 4, y = 9", "0 and 5"},
       {"0 1", "5, 6", "(2, 2)", "x = 3, y = 4", "a = 5, x = 0, y = 1", "0 and 15"},
       {"Keys: @", "A counterexample is @"}},
      {Posed("kind = 'orders' & table = 'linear' & m = 5 & result = '10 11 12 _ _'"),
       {"6", "3!", "3 x 2", "6 orders"},
       {"3", "4!", "1"},
       {"The number of orders is @"}},
      {Posed("kind = 'path' & table = 'linear' & m = 5 & ops = 'insert 13 18 23'"),
       {"3 4 0", "3, 4, 0", "3 -> 4 -> 0", "[3, 4, 0]", "3, 4 and 0"},
       {"3 4", "4, 0", "3 -> 4 -> 5", "[0, 4, 3]", "0", "none"},
       {"Path: @", "The probe sequence is @", "insert 23: @"}},
      {Posed("kind = 'order' & table = 'linear' & m = 5 & result = '23 _ _ 13 18'"),
       {"13 18 23", "13, 18, 23", "13 -> 18 -> 23"},
       {"23 18 13", "13, 23, 18", "13 18"},
       {"Order: @", "One possible order is @"}},
      {Posed("kind = 'trace' & table = 'linear' & m = 5 & ops = 'insert 13 18 23'"),
       {"23 _ _ 13 18", "[23, None, None, 13, 18]", "0: 23\n3: 13\n4: 18", "13: 3, 18: 4, 23: 0",
        "3 4 0", "| 0 | 1 | 2 | 3 | 4 |\n|---|---|---|---|---|\n| 23 | | | 13 | 18 |"},
       {"18 _ _ 13 23", "[None, None, 23, 13, 18]", "1: 23\n3: 13\n4: 18", "13: 3, 18: 4, 23: 1",
        "3 3 3"},
       {"Final table: @", "T = @", "The table is\n@"}},
      {Posed("kind = 'trace' & table = 'chaining' & chain = 'tail' & m = 5 & ops = 'insert 13 18 "
             "11'"),
       {"1: 11; 3: 13 -> 18", "[[], [11], [], [13, 18], []]",
        "1 -> 11 -> None\n3 -> 13 -> 18 -> None"},
       {"1: 11; 3: 13", "[[11], [], [], [13, 18], []]", "1 -> 11 -> 18\n3 -> 13"},
       {"Chains:\n@"}},
      {Posed("kind = 'trace' & table = 'cuckoo' & tables = 2 & place = 'first' & m = 3 & step = 'x "
             "// 3' & ops = 'insert 13 10 11'"),
       {"_ 10 11\n_ 13 _", "T1 = [_, 10, 11], T2 = [_, 13, _]", "[[_, 10, 11], [_, 13, _]]"},
       {"_ 13 _\n_ 10 11", "T2 = [_, 10, 11], T1 = [_, 13, _]", "[[_, 10, 11], [13, _, _]]"},
       {"Tables: @"}},
      {Posed("kind = 'trace' & table = 'bloom' & m = 5 & hash = '[x, 3x]' & ops = 'insert 1 3'"),
       {"01011", "0 1 0 1 1", "{1, 3, 4}"},
       {"01010", "1 1 0 1 0", "{1, 3}"},
       {"Bits: @"}},
      {Posed("kind = 'fks' & keys = '3 14 25 31 47' & prime = 53 & outer = 'a = 2, b = 1, m = 5'"),
       {"2: 1, 7, 4", "bucket 2: a = 1, b = 7, m = 4", "h_2(x) = ((x + 7) mod 53) mod 4"},
       {"2: 1, 0, 4", "bucket 2: a = 1, b = 7, m = 5", "h_2(x) = ((x + 7) mod 59) mod 4"},
       {"Inner functions:\n@"}}};
  return all;
}

const Texts common_labels = {
    "@", "@", "Answer: @", "**Answer:** @", "The answer is @", "My final answer:\n@"};
const Texts closings = {
    "@", "@", "@.", "@\nThanks!", "@. Thank you", "@\n\nBest regards,\nAda One"};
const Texts reasons = {"@", "@", "@ because the keys collide", "@, since every bucket has one key"};

/// Wordings in which the value '@' is not simply the student's answer. '#' is another value.
const Texts hedges = {"@ or #",
                      "# or @",
                      "either @ or #",
                      "@ (or #)",
                      "@, maybe #",
                      "@ / or #",
                      "@?",
                      "@ (not sure)",
                      "probably @",
                      "maybe: @",
                      "I guess @",
                      "@ if m is even, else #",
                      "@, but # if m is even",
                      "@ because the keys collide, or #",
                      "@. Actually #",
                      "first @, then corrected to #",
                      "@ when m = 77",
                      "@ for m = 77",
                      "~~@~~ #"};
const Texts negations = {"not exactly @",
                         "never @",
                         "anything but @",
                         "@ is wrong",
                         "Not the answer: @",
                         "Wrong: @",
                         "@, just kidding",
                         "nicht: @",
                         "@ does not work",
                         "≠ @",
                         "!= @",
                         "I cannot say that @",
                         "@ would be a mistake",
                         "at most @",
                         "< @",
                         "~~@~~"};

/// Words of the grammar and words beside it, which may combine in ways that nobody listed.
const Texts loose_words = {"the",     "answer", "is",     "keys",    "slots", "probability",
                           "of",      "for",    "with",   "because", "and",   "at least",
                           "collide", "table",  "thanks", "x",       ":",     "=",
                           ",",       ".",      "(",      ")",       "\n"};
const Texts doubting_words = {"or",  "maybe", "unless", "wrong", "?",
                              "but", "if",    "except", "oder",  "instead"};

const Asked& any_asked() {
  return all_asked()[static_cast<std::size_t>(any_in(1, static_cast<int>(all_asked().size())) - 1)];
}

std::string put(const std::string& wording, const std::string& value) {
  return replaced(wording, "@", value);
}

std::string plainly_worded(const Asked& asked, const std::string& value) {
  const std::string label = any_of(any_in(0, 1) == 0 ? common_labels : asked.labels);
  return put(any_of(closings), put(any_of(reasons), put(label, value)));
}

std::string some_loose_words() {
  Texts words;
  for (int count = any_in(0, 4); count > 0; --count) words.push_back(any_of(loose_words));
  return text::joined(words, " ");
}

TEST(Wording, LabelsReasonsAndClosingsChangeNoMark) {
  EXPECT_TRUE(always(1000, [] {
    const Asked& asked = any_asked();
    const std::string right = plainly_worded(asked, any_of(asked.right));
    const std::string wrong = plainly_worded(asked, any_of(asked.wrong));
    RC_LOG() << right << "\nand\n" << wrong;
    RC_ASSERT(to_string(asked.posed.judge(right).outcome) == "correct");
    RC_ASSERT(to_string(asked.posed.judge(wrong).outcome) == "wrong");
  }));
}

TEST(Wording, AHedgeOrANegationGoesToTheTeacher) {
  EXPECT_TRUE(always(1000, [] {
    const Asked& asked = any_asked();
    Texts values = {any_of(asked.right), any_of(asked.wrong)};
    if (any_in(0, 1) == 0) std::swap(values[0], values[1]);
    const std::string wording = any_of(any_in(0, 1) == 0 ? hedges : negations);
    const std::string answer =
        plainly_worded(asked, put(replaced(wording, "#", values[1]), values[0]));
    RC_LOG() << answer;
    RC_ASSERT(to_string(asked.posed.judge(answer).outcome) == "unreadable");
  }));
}

TEST(Wording, AnyWordsAroundAValueLeaveItsMarkOrNone) {
  EXPECT_TRUE(always(1000, [] {
    const Asked& asked = any_asked();
    const std::string wording = some_loose_words() + " @ " + some_loose_words();
    const std::string right = put(wording, any_of(asked.right));
    const std::string wrong = put(wording, any_of(asked.wrong));
    RC_LOG() << right << "\nand\n" << wrong;
    RC_ASSERT(asked.posed.judge(right).outcome != Outcome::Wrong);
    RC_ASSERT(asked.posed.judge(wrong).share == 0);
  }));
}

TEST(Wording, NoWordIsSkipped) {
  EXPECT_TRUE(always(1000, [] {
    const Asked& asked = any_asked();
    Texts words = homework::pieces_of(plainly_worded(asked, any_of(asked.right)), ' ');
    const int at = any_in(0, static_cast<int>(words.size()));
    words.insert(words.begin() + at, any_of(doubting_words));
    RC_LOG() << text::joined(words, " ");
    RC_ASSERT(to_string(asked.posed.judge(text::joined(words, " ")).outcome) == "unreadable");
  }));
}

TEST(Wording, AnyFractionIsRightOnlyWhereItIsTheValue) {
  EXPECT_TRUE(always(200, [] {
    const int keys = any_in(2, 40);
    const int buckets = any_in(1, 2000);
    const Posed posed("kind = 'birthday' & ask = 'pairs' & n = " + std::to_string(keys) +
                      " & m = " + std::to_string(buckets));
    const int pairs = keys * (keys - 1) / 2;
    const int typed = pairs + any_of<int>({0, 0, -1, 1, pairs, -pairs});
    const std::string fraction =
        put(replaced(any_of(Texts{"@/#", "@ out of #", "\\frac{@}{#}", "E[X] = @ ÷ #"}), "#",
                     std::to_string(buckets)),
            std::to_string(typed));
    RC_LOG() << fraction;
    RC_ASSERT(posed.judge(put(any_of(closings), fraction)).outcome ==
              (typed == pairs ? Outcome::Correct : Outcome::Wrong));
  }));
}

TEST(Wording, AnAnswerMayFollowItsQuestion) {
  for (const Asked& asked : all_asked()) {
    const std::string question =
        replaced(replaced(asked.posed.exercise->text, "_", "\\_"), ". ", ".\n");
    asked.posed.accepts(
        {question + "\n\n" + asked.right[0], question + " Answer: " + asked.right[1]});
    asked.posed.rejects({question + "\n\n" + asked.wrong[0]});
    asked.posed.expect(Outcome::Blank, {question, question + "\nAnswer:"});
    asked.posed.cannot_read({"Not: " + question + "\n" + asked.right[0]});
  }
}

TEST(Wording, AHandoutWithItsAnswersIsAnAnswerFile) {
  Folder folder;
  const std::string sheet = folder.write(
      "sheet.toml",
      "[[question]]\nid = 'a'\nkind = 'trace'\ntable = 'linear'\nm = 3\nops = 'insert 71 74'\n"
      "[[question]]\nid = '2'\nkind = 'birthday'\npoints = 2\nm = 365\nchance = 0.5\n"
      "[[question]]\nid = 'q_3'\nkind = 'verdict'\npoints = 4\nproperty = 'universal'\n"
      "family = 'affine where p = 5, m = 2'\n");
  ASSERT_EQ(
      run({"homework", "generate", sheet, "--format", "markdown", "--output", folder.path("out")})
          .exit,
      0);
  const std::string handout = text::read_bytes(folder.path("out/handouts/all.md"));
  const auto graded = [&](const std::string& content) {
    const Ran ran = run({"homework", "grade", sheet, folder.write("s1.md", content), "--json"});
    return ran.json("/students/0/score") + ran.json("/unreadable") + ran.messages;
  };
  EXPECT_EQ(graded(handout), "0[]");
  const std::string filled =
      replaced(replaced(handout, "## 2", "0: 74\n2: 71\n\n---\n\n## 2"), "## q", "23\n\n## q");
  EXPECT_EQ(graded(filled + "\nq_3: no\n\nThanks!\n"), "7[]");
  EXPECT_EQ(graded(replaced(filled, "\n", "\r\n") + "yes"), "3[]");
}

}  // namespace
}  // namespace hashproof::testing
