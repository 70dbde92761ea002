#include "../../../families/numbers/dice.hpp"
#include "../../../families/text/wording.hpp"
#include "../../../proofs/homework/tables/table_task.hpp"
#include "posing.hpp"

namespace hashproof::testing {
namespace {

using homework::Outcome;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

std::string mistake_in(const std::string& fields, const std::string& answer) {
  const homework::Judgement judgement = Posed("kind = 'trace' & " + fields).judge(answer);
  EXPECT_EQ(judgement.outcome, Outcome::Wrong) << answer;
  return judgement.mistake;
}

TEST(HomeworkMistakes, EachIsNamed) {
  const std::string linear = "table = 'linear' & m = 5 & ops = 'insert 13 14 18'";
  for (const char* answer : {"_ _ _ 13 14", "_ _ 18 13 14", "_ _ _ 13 14 18"})
    EXPECT_EQ(mistake_in(linear, answer), "no wrap-around");
  EXPECT_EQ(mistake_in(linear, "14 18 _ _ 13"), "attempts counted from 1");
  EXPECT_EQ(mistake_in(linear, "_ 18 _ 13 14"), "");
  EXPECT_EQ(mistake_in("table = 'linear' & m = 9 & hash = 'k mod 7' & ops = 'insert 13 20'",
                       "0: 20, 6: 13"),
            "wrapping at the hash's modulus");
  EXPECT_EQ(mistake_in("table = 'double' & m = 7 & step = '1 + x mod 5' & ops = 'insert 10 17 15'",
                       "1: 15, 3: 10, 4: 17"),
            "the second hash used as an address");
  EXPECT_EQ(mistake_in("table = 'quadratic' & m = 11 & probe = 'i^2' & ops = 'insert 12 23 34'",
                       "1: 12, 2: 23, 6: 34"),
            "squares added to the last slot");
  EXPECT_EQ(mistake_in("table = 'linear' & m = 5 & ops = 'insert 11 16; erase 11; erase 16'",
                       "_ _ 16 _ _"),
            "a tombstone forgotten");
  EXPECT_EQ(mistake_in("table = 'linear' & m = 3 & ops = 'insert 10 11; rehash 7; insert 12'",
                       "_ 10 11 _ _ 12 _"),
            "keys copied rather than rehashed");
}

TEST(HomeworkMistakes, TheFirstWrongStepIsNamedAndOnlyTheDetailSolves) {
  const homework::Judgement open =
      Posed("kind = 'trace' & table = 'linear' & m = 7 & ops = 'insert 10 17 24 13'")
          .judge("_ _ _ 10 24 17 13");
  EXPECT_EQ(open.hint, "The first wrong step is insert 17.");
  EXPECT_THAT(open.detail, HasSubstr("_ _ _ 10 17 24 13"));
  EXPECT_EQ(Posed("kind = 'trace' & table = 'chaining' & m = 2 & ops = 'insert 12 14 16'")
                .judge("0: 12 16 14")
                .hint,
            "The first wrong step is insert 16.");
  EXPECT_EQ(Posed("kind = 'trace' & table = 'linear' & m = 5 & ops = 'insert 11 12; erase 11'")
                .judge("_ 11 12 _ _")
                .hint,
            "The first wrong step is erase 11.");
  EXPECT_EQ(Posed("kind = 'trace' & table = 'linear' & m = 3 & ops = 'insert 10 11; rehash 5'")
                .judge("11 10 _ _ _")
                .hint,
            "The first wrong step is the rehash.");
}

TEST(HomeworkConventions, CountOnlyWhereTheSheetIsSilent) {
  struct Rule {
    std::string fields, stated, other_answer;
  };
  for (const auto& [fields, stated, other_answer] : std::vector<Rule>{
           {"'trace' & table = 'chaining' & m = 3 & ops = 'insert 10 13'", "chain = 'tail'",
            "1: 13 10"},
           {"'trace' & table = 'linear' & m = 3 & ops = 'insert 10 13; erase 10'",
            "erase = 'tombstone'", "_ 13 _"},
           {"'trace' & table = 'linear' & m = 3 & ops = 'insert 10; erase 10; insert 13'",
            "tombstones = 'reuse'", "_ DEL 13"},
           {"'trace' & table = 'linear' & m = 3 & grow-at = 0.5 & ops = 'insert 10 11'",
            "grow-to = 'double'", "_ _ _ 10 11 _ _"},
           {"'trace' & table = 'linear' & m = 3 & ops = 'insert 11 6; rehash 5'",
            "rehash-order = 'slot'", "_ 11 6 _ _"},
           {"'trace' & table = 'robin-hood' & m = 3 & ops = 'insert 10 13'", "tie = 'stay'",
            "_ 13 10"},
           {"'trace' & table = 'cuckoo' & m = 3 & step = 'x // 3' & ops = 'insert 16 10'",
            "tables = 1", "_ 10 _\n_ _ 16"},
           {"'trace' & table = 'cuckoo' & m = 3 & step = 'x // 3' & ops = 'insert 12 15'",
            "place = 'first'", "12 _ 15"},
           {"'trace' & table = 'linear' & m = 5 & first-letter = true & ops = 'insert A'",
            "letters = 'unicode'", "_ A _ _ _"},
           {"'probes' & table = 'linear' & m = 3 & ops = 'insert 10 13'", "count = 'probes'", "1"},
           {"'mean-miss' & table = 'chaining' & m = 3 & ops = 'insert 10 13'",
            "empty-chain-cost = 1 & count = 'probes'", "2/3"},
           {"'mean-miss' & table = 'linear' & m = 5 & hash = 'x mod 3' & ops = 'insert 10'",
            "homes = 5", "4/3"},
           {"'bloom-rate' & m = 8 & n = 3 & k = 2", "formula = 'independent'", "0.2784"}}) {
    SCOPED_TRACE(fields);
    const Posed silent("kind = " + fields);
    const Posed strict(text::joined({"kind = " + fields, stated}, " & "));
    for (const Posed* posed : {&silent, &strict}) {
      posed->expect(Outcome::Convention, {other_answer});
      EXPECT_EQ(posed->judge(other_answer).share, posed == &silent ? 1 : 0);
    }
    EXPECT_THAT(silent.exercise->warning_texts(), ::testing::Contains(HasSubstr("unstated")));
  }
  const Posed quadratic(
      "kind = 'trace' & table = 'quadratic' & m = 7 & probe = 'i^2' & ops = 'insert 10 17 24'");
  EXPECT_EQ(quadratic.judge("_ _ 24 10 17 _ _").mistake, "another quadratic rule");
  EXPECT_EQ(quadratic.judge("_ _ 24 10 17 _ _").share, 0);
  EXPECT_THAT(Posed("kind = 'trace' & table = 'chaining' & m = 3 & ops = 'insert 10 11'")
                  .exercise->warning_texts(),
              ElementsAre());
}

TEST(HomeworkFollowThrough, OneWrongHomeCostsOnceInEveryScheme) {
  const std::vector<std::string> schemes = {"'linear'",
                                            "'chaining'",
                                            "'chaining' & chain = 'head'",
                                            "'robin-hood' & tie = 'stay'",
                                            "'lisch'",
                                            "'double' & step = '1 + x mod 3'"};
  Dice dice(2);
  for (std::size_t round = 0; round < 60; ++round) {
    std::vector<std::string> homes;
    for (int key = 11; key <= 15; ++key)
      homes.push_back(std::to_string(key) + "=" + std::to_string(dice.below(3)));
    const auto pose = [&] {
      return Posed(
          "kind = 'trace' & partial = true & m = 7 & ops = 'insert 11 12 13 14 15' & hash = '" +
          text::joined(homes) + "' & table = " + schemes[round % schemes.size()]);
    };
    const Posed right = pose();
    homes[dice.below(5)].back() = static_cast<char>('0' + dice.below(7));
    const std::string slipped = pose().answer();
    EXPECT_EQ(right.judge(slipped).share, slipped == right.answer() ? 1 : Rational(4, 5))
        << right.exercise->text << slipped;
  }
}

TEST(HomeworkFollowThrough, EachFurtherSlipCosts) {
  const std::string fields =
      "kind = 'trace' & table = 'linear' & m = 7 & ops = 'insert 10 17 24 13'";
  const Posed posed(fields + " & partial = true");
  EXPECT_EQ(posed.judge("_ _ _ 17 24 _ 13").share, Rational(3, 4));
  EXPECT_EQ(posed.judge("10 13 _ 17 24 _ _").share, Rational(1, 2));
  EXPECT_EQ(posed.judge("_ _ _ _ _ _ _").share, 0);
  EXPECT_EQ(posed.judge("_ _ _ 10 17 42 13").share, Rational(1, 2));
  EXPECT_EQ(Posed(fields).judge("_ _ _ 17 24 _ 13").share, 0);
}

TEST(HomeworkFollowThrough, ALongChainIsJudgedStepByStep) {
  std::vector<std::string> keys;
  for (int key = 10; key < 410; ++key) keys.push_back(std::to_string(2 * key));
  const Posed posed(
      "kind = 'trace' & partial = true & table = 'chaining' & chain = 'tail' & m = 2 & ops = "
      "'insert " +
      text::joined(keys, " ") + "'");
  std::swap(keys[398], keys[399]);
  const homework::Judgement swapped = posed.judge("0: " + text::joined(keys));
  EXPECT_THAT(swapped.hint, HasSubstr("insert 818"));
  EXPECT_EQ(swapped.share, Rational(399, 400));
  keys.resize(8000, "20");
  posed.cannot_read({"0: " + text::joined(keys)});
}

TEST(HomeworkKinds, SearchesInATable) {
  const std::string table =
      " & table = 'linear' & m = 7 & ops = 'insert 12 19 26 10; erase 19; find 26'";
  const Posed path("kind = 'path'" + table);
  path.accepts({"5 6 0", "5 → 6 → 0", "slots 5, 6 and 0", "[5, 6, 0]"});
  EXPECT_EQ(Posed("kind = 'found'" + table).judge("no").mistake, "a tombstone forgotten");
  path.cannot_read(
      {"26: 5, 6, 0", "26 -> 5 -> 6 -> 0", "1. 5\n2. 6\n3. 0", "5 6 0 (3)", "5, 6, 0\n3"});
  EXPECT_EQ(path.judge("5 6 7").mistake, "no wrap-around");
  EXPECT_EQ(Posed("kind = 'probes'" + table).answer(), "12");
  EXPECT_EQ(Posed("kind = 'probes' & of = 'last'" + table).answer(), "3");
  EXPECT_EQ(Posed("kind = 'probes' & of = 'each' & count = 'collisions'" + table).answer(),
            "0, 1, 2, 0, 1, 2");
  Posed("kind = 'found'" + table).accepts({"yes", "it is found"});
  Posed("kind = 'mean-hit'" + table).accepts({"5/3", "1,67"});
  Posed("kind = 'mean-miss'" + table).accepts({"14/7"});
  Posed("kind = 'mean-hit' & table = 'linear' & m = 5 & n = 3").accepts({"31/25"});
  const std::string drawn = " & table = 'linear' & family = 'carter-wegman where p = 31, m = 8'";
  Posed("kind = 'mean-hit' & insert = '0..5'" + drawn).accepts({"216/155", "1.39"});
  Posed("kind = 'mean-miss' & insert = '7'" + drawn).accepts({"34/31"});
  EXPECT_THAT(refusal_of_question("kind = 'mean-hit' & insert = '7' & hash = 'x'" + drawn),
              ::testing::HasSubstr("hash"));
  Posed("kind = 'next-slot' & slot = 1 & table = 'linear' & m = 7 & ops = 'insert 12 19 26'")
      .accepts({"4/7"});
  Posed("kind = 'next-slot' & slot = 1 & table = 'uniform' & m = 7 & ops = 'insert 12 19 26'")
      .accepts({"1/4"});
  const Posed reach("kind = 'reach' & table = 'quadratic' & probe = 'i^2' & m = 7 & key = 0");
  reach.accepts({"0 1 2 4", "{4, 0..2}", "0 1 4 2 2 4 1"});
  reach.rejects({"0 1 2"});
  Posed("kind = 'reach' & table = 'quadratic' & probe = 'triangular' & m = 8 & key = 3")
      .accepts({"all"});
  Posed("kind = 'reach' & ask = 'count' & table = 'double' & step = '4' & m = 10 & key = 3")
      .accepts({"5"});
}

TEST(HomeworkKinds, OrdersAreCountedAsTryingEachDoes) {
  for (const char* scheme : {"'linear'", "'chaining' & chain = 'head'", "'robin-hood'", "'eisch'",
                             "'cuckoo' & step = 'x // 2'", "'relocation'"}) {
    const std::string fields =
        std::string(" & m = 7 & ops = 'insert 10 17 11 13 20' & table = ") + scheme;
    const Posed order("kind = 'order'" + fields);
    std::vector<std::string> keys = {"10", "11", "13", "17", "20"};
    int count = 0;
    do {
      count += order.judge(text::joined(keys)).outcome == Outcome::Correct ? 1 : 0;
    } while (std::ranges::next_permutation(keys).found);
    EXPECT_GT(count, 0);
    EXPECT_EQ(Posed("kind = 'orders'" + fields).answer(), std::to_string(count)) << scheme;
  }
  const std::string given = " & table = 'linear' & m = 10 & result = '_ _ 42 23 34 52 46 33 _ _'";
  Posed("kind = 'orders'" + given).accepts({"30", "3! x 5"});
  const Posed order("kind = 'order'" + given);
  order.accepts({"46 34 42 23 52 33", order.answer()});
  order.cannot_read(
      {"insert 46\ninsert 34\ninsert 42, 23, 52, 33", "1 46 2 34 3 42 4 23 5 52 6 33"});
  order.rejects({"46 42 34 52 23 33", "42 23 34"});
  Posed("kind = 'order' & choices = ['46 42 34 52 23 33', '46 34 42 23 52 33']" + given)
      .accepts({"B", "(b)"});
}

TEST(HomeworkKinds, Families) {
  Posed(
      "kind = 'constant' & ask = 'probability' & keys = [0, 3] & property = 'universal' & family = "
      "'a*x mod 6 where x, a in [6]'")
      .accepts({"1/2"});
  Posed(
      "kind = 'verdict' & property = 'independent' & k = 4 & family = 'tabulation where d = 2, w = "
      "1, l = 1'")
      .accepts({"not 4-independent"});
  Posed(
      "kind = 'expect' & expression = 'h(0) = 0 and h(3) = 3' & family = 'carter-wegman where p = "
      "17, m = 6'")
      .accepts({"9/272"});
  Posed(
      "kind = 'least' & property = 'perfect' & over = 'm in 3..9' & family = 'x mod m where x in "
      "{0, 3, 4}'")
      .accepts({"m = 5"});
  Posed(
      "kind = 'least' & until = 'refuted' & property = 'universal' & over = 'm in 2..9' & family = "
      "'a*x mod m where x, a in [m]'")
      .accepts({"4"});
  const Posed perfect(
      "kind = 'counterexample' & property = 'perfect' & n = 2 & family = '(x >> i) mod 2 where x "
      "in [8], i in [2]'");
  perfect.accepts({"7 3"});
  perfect.rejects({"0 1"});
  const Posed wide(
      "kind = 'counterexample' & property = 'universal' & c = 2 & family = 'multiply-shift where w "
      "= 64, l = 10, a in [2^w]'");
  wide.accepts({"1, 2^63 + 1"});
  wide.rejects({"1 2"});
}

TEST(HomeworkKinds, ADesignedFamilyIsChecked) {
  const Posed posed(
      "kind = 'design' & property = 'universal' & keys = 4 & buckets = 2 & functions = 4");
  posed.accepts(
      {posed.answer(), "parity(a&x) where a in 1..3", "dot-product where p = 2, d = 2",
       "Answer: h(k) = parity(a&k) where a in [4]. Thanks",
       "h(x, y) = (a*x + b*y) mod 2 where x, y, a, b in [2]", "(x >> i) mod m where i in [2]",
       "0 0 1 1\n0 1 0 1", "[[0,0,1,1],[0,1,0,1]]", "h1: 0 0 1 1; h2: 0 1 0 1",
       "|   | a | b | c | d |\n|--|--|--|--|--|\n| h1 | 0 | 0 | 1 | 1 |\n| h2 | 0 | 1 | 0 | 1 |"});
  posed.rejects({"x mod 2", "x", "t[x] where t in [2]^4", "x where x in [2]",
                 "x where x in [4], buckets = 4", "0 0 1 1\n0 0 1 1", "1 1 2 2\n1 2 1 2",
                 "parity(a&x) + 5 where a in 1..3, buckets in 5..6",
                 "parity(a&(x - 1)) where a in 1..3, x in 1..4"});
  EXPECT_THAT(posed.judge("(a*x + b) mod 2 where a in [2]").hint, HasSubstr("'b'"));
  posed.cannot_read({"the usual one", "(a**99999 + x) // 7 mod 2 where a in [3]",
                     "Not this:\nh,a,b,c,d\nh1,0,0,1,1\nh2,0,1,0,1", "/etc/hostname",
                     "sum(a for j in [10^9]) mod 2 where a in [2]"});
  EXPECT_THAT(
      Posed("kind = 'design' & property = 'strong' & keys = 4 & buckets = 2 & functions = 2")
          .exercise->warning_texts(),
      ElementsAre(HasSubstr("none of the usual")));
}

TEST(HomeworkKinds, AnFksTableIsAudited) {
  const std::string keys = "kind = 'fks' & keys = '10 22 37 40 60 70 75' & prime = 101";
  const Posed open(keys);
  open.accepts({open.answer(), "outer: 3,42,9\n2: 10,18,4\n7: 23,88,9",
                "p = 101; a = 3, b = 42, m = 9; bucket 2: m_2 = 4, a_2 = 10, b_2 = 18; S7: ((23x + "
                "88) mod 101) mod 9"});
  open.rejects({"outer: 3,42,9; 2: 1,0,3; 7: 23,88,9", "outer: 3,42,9; 2: 10,18,4",
                "outer: 3,42,9; 2: 10,18,5; 7: 23,88,9", "outer: 1,0,1; 0: 1,0,101",
                "outer: 3,42,999999999999", "p = 103; outer: 3,42,9; 2: 10,18,4; 7: 23,88,9"});
  open.cannot_read({"it is perfect", "outer: 3,42,9; 2: (10x + 18) mod 4; 7: 23,88,9",
                    "outer: 3,42,9; 2: 10,18; 7: 23,88"});
  EXPECT_EQ(
      Posed(keys + " & outer = '(3x + 42) mod 9'").answer(),
      Posed("kind = 'fks' & keys = '10, 22 37 40 60 70 and 75' & outer = '(3x + 42) mod 101 mod 9'")
          .answer());
  EXPECT_THAT(refusal_of_question(keys + " & outer = '(3x + 42) mod 103 mod 9'"), HasSubstr("103"));
  EXPECT_THAT(refusal_of_question("kind = 'fks' & keys = 'none'"), HasSubstr("at least one key"));
  Posed("kind = 'fks' & keys = [1, 4, 9]")
      .accepts({"outer: 8,4,3; 1: 3,6,4", "p = 11; outer: 8,4,3; 1: 3,6,4"});
  EXPECT_EQ(Posed(keys + " & outer = '3,42,9' & inner = ['2: 10,18,4', '7: 23,88,9']").answer(),
            "yes");
  EXPECT_EQ(Posed(keys + " & outer = '3,42,9' & inner = ['2: 1,0,3', '7: 23,88,9']").answer(),
            "no");
}

TEST(HomeworkKinds, FiltersAndBirthdays) {
  Posed("kind = 'bloom-rate' & m = 8 & hash = '[x, 3x]' & ops = 'insert 1 6'").accepts({"25%"});
  Posed("kind = 'bloom-rate' & m = 2 & n = 1 & k = 2 & formula = 'exact'").accepts({"5/8"});
  Posed("kind = 'bloom-rate' & m = 100 & n = 10 & k = 3").accepts({"(1 - (1 - 1/100)^30)^3"});
  Posed("kind = 'bloom-rate' & m = 8e9 & n = 1e9 & k = 6 & formula = 'exponential' & places = 5")
      .accepts({"0.0215771"});
  EXPECT_EQ(Posed("kind = 'bloom-size' & n = 1000 & rate = 0.01").answer(), "9586");
  EXPECT_EQ(Posed("kind = 'bloom-size' & n = 1000 & rate = '1%' & k = 7 & formula = 'exponential'")
                .answer(),
            "9593");
  EXPECT_EQ(Posed("kind = 'birthday' & m = 365 & chance = 0.5").answer(), "23");
  EXPECT_EQ(Posed("kind = 'birthday' & m = '2^24' & chance = 0.5").answer(), "4823");
  Posed("kind = 'birthday' & m = 365 & n = 23")
      .accepts({"0.5073", "50.7%", "1 - 365!/(342! * 365^23)"});
  Posed("kind = 'birthday' & m = 2 & n = 3 & ask = 'none'").accepts({"0"});
  Posed("kind = 'birthday' & m = 3 & n = 2 & ask = 'empty'").accepts({"4/3"});
}

TEST(HomeworkKinds, AProgramIsBuiltAndStressed) {
  const Posed posed(
      "kind = 'program' & file = 'set.sh' & build = 'sh -n set.sh' & run = 'sh set.sh' & sequences "
      "= 3 & timeout = 20");
  const std::string set =
      "exec awk '$1 == \"size\" { print n + 0; next } { had = ($2 in s); print ($1 == \"insert\" ? "
      "!had : had) }\n"
      "$1 == \"insert\" && !had { s[$2]; n++ } $1 == \"erase\" && had { delete s[$2]; n-- }'";
  posed.accepts({set});
  EXPECT_THAT(posed.judge(homework::replaced(set, "delete s[$2]; ", "")).hint, HasSubstr("erase"));
  EXPECT_EQ(posed.judge("if then").mistake, "a program that does not build");
}

TEST(HomeworkVerdicts, ForAllSizesAreSolvedByAProofOrAnInstance) {
  const std::string question =
      "kind = 'verdict' & property = 'universal' & for-all = 'p prime, m in 1..p' & family = ";
  const Posed proven(question + "'carter-wegman'");
  proven.accepts({"yes", "It is universal."});
  proven.rejects({"no"});
  EXPECT_THAT(proven.exercise->text, HasSubstr("p prime, m in 1..p"));
  EXPECT_THAT(proven.exercise->solution.steps[1], HasSubstr("Step 1. Interpolation."));
  const Posed refuted(question + "'multiplicative'");
  refuted.accepts({"no", "No, counterexample: p = 5, m = 3"});
  refuted.rejects({"yes"});
  EXPECT_EQ(refuted.exercise->solution.steps[0], "take p = 5, m = 3");
  EXPECT_THAT(refusal_of_question(question + "'affine' & keys = '0 1'"), HasSubstr("for-all"));
  // Neither answer is known to be right, so nobody may be marked.
  EXPECT_THAT(
      refusal_of_question(question + "'multiplicative' & c = '2 - 1/(p*m)' & max-work = 1e8"),
      HasSubstr("neither a proof nor a failing instance"));
}

TEST(HomeworkVerdicts, TakeABoundOnTheProbability) {
  const std::string question =
      "kind = 'verdict' & property = 'universal' & epsilon = '2^-19' & family = ";
  const Posed proven(question + "'multiply-shift where w = 64, l = 20'");
  EXPECT_EQ(proven.answer(), "yes");
  EXPECT_THAT(proven.exercise->text,
              HasSubstr("epsilon = 2^-19? That means Pr[h(x) = h(y)] <= epsilon."));
  EXPECT_EQ(Posed(question + "'multiply-shift where w = 6, l = 2'").answer(), "no");
  EXPECT_THAT(refusal_of_question(question + "'nh where w = 2' & c = 1"), HasSubstr("Keep either"));
}

}  // namespace
}  // namespace hashproof::testing
