#include "../../../families/numbers/dice.hpp"
#include "../../../families/text/wording.hpp"
#include "../../../proofs/homework/tables/table_task.hpp"
#include "posing.hpp"

namespace hashproof::testing {
namespace {

using homework::Outcome;

TEST(TypedTables, OpenAddressing) {
  const Posed posed(
      "kind = 'trace' & table = 'linear' & m = 5 & erase = 'tombstone' & ops = 'insert 14 19 22 "
      "12; erase 22'");
  EXPECT_EQ(posed.answer(), "19 _ DEL 12 14");
  posed.accepts(
      {"19, , DEL, 12, 14",
       "[19, None, 'deleted', 12, 14]",
       "19 | NIL | † | 12 | 14",
       "| 19 | | X | 12 | 14 |",
       "19 -1 [del] 12 14",
       "19 0 del 12 14",
       "19;empty;DEL(22);12;14",
       "19\t\tDEL\t12\t14",
       "[19][ ][DEL][12][14]",
       "T = [19, null, DEL, 12, 14].",
       "１９，−，DEL，012，14",
       "19\u00A0_\u200B DEL 12 14",
       "`19 _ DEL 12 14`",
       "$19, \\emptyset, \\dagger, 12, 14$",
       "19, _, ~~22~~, 12, 14,",
       "19, -, 22 (deleted), 12, 14",
       "19\n\nDEL\n12\n14",
       "Final table\n19 _ DEL 12 14",
       "0: 19\n2: DEL\n3: 12\n4: 14",
       "4: 14, 3: 12, 2: DEL, 1: -, 0: 19",
       "{0: 19, 2: DEL, 3: 12, 4: 14}",
       "0=19 2=DEL 3=12 4=14",
       "slot 0: 19\nslot 1:\nslot 2: DEL\nslot 3: 12\nslot 4: 14",
       "T[0] = 19; T[2] = DEL; T[3] = 12; T[4] = 14",
       "0 19\n1\n2 DEL\n3 12\n4 14",
       "[0] 19\n[2] DEL\n[3] 12\n[4] 14",
       "0) 19\n2) DEL\n3) 12\n4) 14",
       "0 - 19\n2 - DEL\n3 - 12\n4 - 14",
       "0 -> 19, 2 -> DEL, 3 -> 12, 4 -> 14",
       "(0, 19), (2, DEL), (3, 12), (4, 14)",
       "- 0: **19**\n- 2: DEL\n- 3: 12\n- 4: 14",
       "0 1 2 3 4\n19 _ DEL 12 14",
       "19 _ DEL 12 14\n0 1 2 3 4",
       "Index: 0 1 2 3 4\nKey: 19 - DEL 12 14",
       "| slot | 0 | 1 | 2 | 3 | 4 |\n|:-:|---|---|---|---|---|\n| key | 19 | | DEL | 12 | 14 |",
       "|slot|key|probes|\n|-|-|-|\n|0|19|2|\n|1|||\n|2|DEL||\n|3|12|2|\n|4|14|1|",
       "+---+---+\n| 19 |  | DEL | 12 | 14 |\n+---+---+",
       "0,1,2,3,4\n19,,DEL,12,14",
       "0 1 2\n19 _ DEL\n3 4\n12 14",
       R"(\begin{tabular}{|c|c|c|c|c|}\hline
0 & 1 & 2 & 3 & 4 \\ \hline
19 & & \text{DEL} & 12 & 14 \\ \hline
\end{tabular})",
       "\\begin{array}{c|c} 0 & 19 \\\\ 1 & \\\\ 2 & \\dagger \\\\ 3 & 12 \\\\ 4 & 14 \\end{array}",
       "<p>0: 19<br>2: DEL<br>3: 12<br>4: 14</p>"});
  posed.rejects({"_ 19 DEL 12 14", "19 _ 22 12 14", "19 _ DEL 12 41", "19 19 DEL 12 14", "0: 19",
                 "_ _ _ _ _"});
  posed.cannot_read({"see my photo", "19 12 14", "19 _ what 12 14", "0: 19, 0: 14", ": 19",
                     "0 1 2 3 4\n19 DEL 12 14", "?", "19 _ DEL 12 14 7", "- 19 _ DEL 12 14",
                     "19 _ _ 12 14\n19 _ DEL 12 14", "0: 19 14\n2: DEL\n3: 12\n4: 14",
                     "1 2 3 4 5\n19 _ DEL 12 14", "19 X DEL 12 14", "19 _ -1 12 14",
                     "19 _ (22) 12 14", "0: 19, 2: -1, 3: 12, 4: 14",
                     "14: 4, 19: 0, 22: 2, 12: 3"});
  posed.expect(Outcome::Blank, {"", " - ", "\u2014", "n/a"});
}

TEST(TypedTables, OneSlotForEachKey) {
  const Posed posed("kind = 'trace' & table = 'linear' & m = 7 & ops = 'insert 13 20 9 16'");
  posed.accepts({"6 0 2 3", "6, 0, 2, 3", "13: 6, 20: 0, 9: 2, 16: 3",
                 "13 -> 6\n20 -> 6 -> 0\n9 -> 2\n16 -> 2 -> 3",
                 "h(13) = 6, h(20) = 0, h(9) = 2, h(16) = 3",
                 "| key | slot |\n|---|---|\n| 13 | 6 |\n| 20 | 0 |\n| 9 | 2 |\n| 16 | 3 |",
                 "| key | 13 | 20 | 9 | 16 |\n|-|-|-|-|-|\n| slot | 6 | 0 | 2 | 3 |"});
  posed.rejects({"6 6 2 2", "6 0 3 2"});
}

TEST(TypedTables, AnAnswerThatIsRightInAnotherLayoutIsNeverWrong) {
  const Posed posed(
      "kind = 'trace' & table = 'linear' & m = 3 & hash = 'x + 1 mod 3' & ops = 'insert 0 1 2'");
  posed.accepts(
      {"0: 2, 1: 0, 2: 1", "key 0: 1, key 1: 2, key 2: 0", "key | slot\n0 | 1\n1 | 2\n2 | 0"});
  posed.cannot_read({"0: 1, 1: 2, 2: 0", "1 2 0", "2 -> 0 -> 1"});
  posed.rejects({"slot 0: 1, slot 1: 2, slot 2: 0", "key | slot\n0 | 2\n1 | 0\n2 | 1"});
  const Posed grown("kind = 'trace' & table = 'linear' & m = 3 & ops = 'insert 30 31; rehash 5'");
  grown.accepts({"30 31 _ _ _"});
  grown.cannot_read({"30 31 _"});
  Posed("kind = 'trace' & table = 'bloom' & m = 5 & hash = '[x, 0]' & ops = 'insert 1'")
      .cannot_read({"1 0 0 0"});
}

TEST(TypedTables, ZeroAndMinusOneAreKeysWhereTheyAreInserted) {
  const Posed posed("kind = 'trace' & table = 'linear' & m = 4 & ops = 'insert 0 -1'");
  posed.accepts({"0 _ _ -1", "0: 0, 3: −1"});
  posed.rejects({"-1 _ _ 0", "0 _ _ _"});
  posed.cannot_read({"0 0 0 -1", "0 -1 -1 -1"});
}

TEST(TypedTables, ChainsWordsBitsAndArrays) {
  const Posed chains(
      "kind = 'trace' & table = 'chaining' & m = 4 & chain = 'tail' & ops = 'insert 36 92 11 27 "
      "19'");
  chains.accepts(
      {"0: 36 92\n3: 11 27 19", "0 -> [36,92]\n3 -> [11,27,19]", "0 -> [36,92], 3 -> [11,27,19]",
       "0: 36 → 92 → None\n1: None\n3: 11 → 27 → 19 → /", "[[36, 92], [], [], [11, 27, 19]]",
       "36->92 _ _ 11->27->19", "36 92 | | | 11 27 19", "0 -> 36 -> 92\n1\n2\n3 -> 11 -> 27 -> 19",
       "36, 92\n-\n-\n11, 27, 19", "0: 36, 92; 3: 11, 27, 19",
       "{0: [36, 92], 1: [], 3: [11, 27, 19]}", "0 0 3 3 3",
       "| 0 | 1 | 2 | 3 |\n|---|---|---|---|\n| 36 | | | 11 |\n| 92 | | | 27 |\n| | | | 19 |",
       "| slot | chain |\n|---|---|\n| 0 | 36, 92 |\n| 3 | 11, 27, 19 |"});
  chains.rejects({"0: 36 92\n3: 11 19 27", "0: 36\n3: 11 27 19"});
  Posed(
      "kind = 'trace' & table = 'linear' & m = 5 & hash = 'X=1, fig=1, A=4' & ops = 'insert X fig "
      "A'")
      .accepts({"_ X fig _ A", "-, 'x', FIG, -, a", "X: 1, fig: 2, A: 4", "1: X\n2: fig\n4: A"});
  const Posed bits(
      "kind = 'trace' & table = 'bloom' & m = 8 & hash = '[x, 3x]' & ops = 'insert 1 6'");
  bits.accepts({"0 1 1 1 0 0 1 0", "01110010", "0111 0010", "[0,1,1,1,0,0,1,0]", "{1, 2, 3, 6}",
                "1: 1, 2: 1, 3: 1, 6: 1", "0 1 2 3 4 5 6 7\n0 1 1 1 0 0 1 0"});
  bits.rejects({"01110011", "1 2 3"});
  Posed(
      "kind = 'trace' & table = 'cuckoo' & tables = 2 & m = 3 & step = 'x // 3' & ops = 'insert 13 "
      "10 11'")
      .accepts({"_ 10 11 _ 13 _", "_ 10 11\n_ 13 _", "T1: _ 10 11\nT2: _ 13 _",
                "T1 = [_, 10, 11], T2 = [_, 13, _]", "T2 = [_, 13, _]; T1 = [_, 10, 11]",
                "$T_{1}$: _ 10 11\n$T_{2}$: _ 13 _", "[[None, 10, 11], [None, 13, None]]",
                "_ 10 11 / _ 13 _", "| | 0 | 1 | 2 |\n| T1 | | 10 | 11 |\n| T2 | | 13 | |",
                "Table 1:\n1: 10\n2: 11\nTable 2:\n1: 13", "T1[1] = 10, T1[2] = 11, T2[1] = 13",
                "| i | T1 | T2 |\n|--|--|--|\n| 0 | | |\n| 1 | 10 | 13 |\n| 2 | 11 | |"});
  const Posed linked(
      "kind = 'trace' & table = 'lisch' & m = 5 & links = true & ops = 'insert 10 15 20'");
  linked.accepts({"0: 10 next 4; 3: 20; 4: 15 next 3",
                  "slot | key | next\n0 | 10 | 4\n3 | 20 | -\n4 | 15 | 3"});
  linked.cannot_read({"0: 10 -> 15, 3: 20, 4: 15 -> 20"});
  linked.rejects({"0: 10 next 3; 3: 20 next 4; 4: 15"});
}

std::vector<std::string> layouts_of(const homework::Picture& picture) {
  std::vector<std::string> cells;
  std::vector<std::string> numbers;
  std::string pairs;
  std::string down = "| slot | key |\n|---|---|";
  for (const homework::Slot& slot : picture) {
    numbers.push_back(std::to_string(cells.size()));
    cells.push_back(slot.to_string());
    if (cells.back() != "_") pairs += numbers.back() + ": " + cells.back() + "\n";
    down += "\n| " + numbers.back() + " | " + cells.back() + " |";
  }
  return {
      text::joined(cells, " "), "[" + text::joined(cells) + "]", pairs, down,
      "| " + text::joined(numbers, " | ") + " |\n|---|\n| " + text::joined(cells, " | ") + " |"};
}

// Keys as small as the slots' numbers are where a reader would confuse the two.
TEST(TypedTables, EveryLayoutOfEverySchemeIsRightAndNoSwapIs) {
  const std::vector<std::string> schemes = {"'linear'",
                                            "'chaining'",
                                            "'ordered-chaining'",
                                            "'robin-hood'",
                                            "'eisch'",
                                            "'relocation'",
                                            "'two-pointer'",
                                            "'vich' & cellar = 2",
                                            "'quadratic' & probe = 'i^2'",
                                            "'double' & step = '1 + x mod 3'",
                                            "'cuckoo' & step = 'x // 3'"};
  Dice dice(1);
  for (std::size_t round = 0; round < 220; ++round) {
    const std::uint64_t end = round % 3 == 0 ? 60 : 9;
    std::string ops = "insert " + std::to_string(dice.below(end));
    for (std::uint64_t step = 1 + dice.below(7); step > 0; --step)
      ops += (dice.below(6) == 0 ? "; erase " : "; insert ") + std::to_string(dice.below(end));
    const std::string fields = "kind = 'trace' & m = " + std::to_string(4 + dice.below(5)) +
                               " & ops = '" + ops +
                               "; insert 61' & table = " + schemes[round % schemes.size()];
    SCOPED_TRACE(fields);
    const Posed posed(round % 2 == 0 ? fields
                                     : homework::replaced(fields, "insert 61", "insert 3"));
    homework::Picture picture = homework::picture_of(*posed.exercise->solution.trace);
    posed.accepts({posed.answer()});
    posed.accepts(layouts_of(picture));
    const homework::Picture right = picture;
    std::swap(picture[0], picture[1 + dice.below(picture.size() - 1)]);
    if (homework::differences(picture, right).empty()) continue;
    for (const std::string& layout : layouts_of(picture))
      EXPECT_NE(posed.judge(layout).outcome, Outcome::Correct) << layout;
  }
}

TEST(TypedNumbers, FractionsDecimalsAndFormulas) {
  const Posed posed(
      "kind = 'constant' & property = 'universal' & family = 'carter-wegman where p = 17, m = 4'");
  posed.accepts({"14/17",
                 "28 / 34",
                 "c = 14/17",
                 "$c = \\frac{14}{17}$",
                 "\\(\\dfrac{14}{17}\\)",
                 "0.82",
                 "0,824",
                 ".8235",
                 "≈ 0.82",
                 "~0.82",
                 "82%",
                 "82,35 %",
                 "about 0.82.",
                 "14/17 ≈ 0.8",
                 "14/17 (about 0.8235)",
                 "4 * 56/272 = 0.82",
                 "(p - 3)/p",
                 "2! x 7 / 17",
                 "C(8, 2) / 34",
                 "8.2e-1",
                 "8.24 × 10^-1",
                 "**14/17**",
                 "Answer: 14/17",
                 "1 − 3/17",
                 "\\boxed{0{,}82}",
                 "0.8235...",
                 "14 out of 17",
                 "2 * 7/17 (0.82)",
                 "0.82 (4 * (56/272))",
                 "\\frac{14}{17} (82%)",
                 "The least c is 14/17",
                 "14/17 for m = 4",
                 "100% - 300/17 * 1%",
                 "14/17, i.e. 82%",
                 "exp(ln 14)/17"});
  posed.rejects({"0.8", "0.83", "0.823", "0.8200", "1", "82", "-14/17", "sqrt(2)", "41/50"});
  posed.cannot_read({"2**2**64", "sum(1 for i in [10^9])", "1000000!", "1/0", "I do not know",
                     "<= 1", "2024-07-12", "14-Jul", "14 17", "28/34 = 13/17", "41/50 = 0.82",
                     "- 14/17", "~~14/17~~", "1 - 0.18", "14/17 for m = 5", "=", "[1, 2]"});
  EXPECT_EQ(posed.judge("1").mistake, "a bound given as the value");
  EXPECT_EQ(posed.judge("0.8").mistake, "too few decimal places");
  Posed("kind = 'birthday' & m = 8 & n = 142 & ask = 'pairs'")
      .accepts({"1251.375", "1251.38", "1251.37", "1251 3/8", "\\binom{142}{2}/8", "1,251.38",
                "1.251,38"});
  Posed("kind = 'birthday' & m = 3 & n = 3 & ask = 'pairs'").cannot_read({"1 - m = 3"});
  Posed("kind = 'birthday' & m = 1 & n = 50 & ask = 'pairs'")
      .accepts({"1225", "1,225", "1 225", "1225.00", "1225 collisions"});
}

TEST(TypedNumbers, PowersAndLogarithms) {
  const Posed rate("kind = 'bloom-rate' & m = 1100 & k = 3 & n = 160 & formula = 'independent'");
  rate.accepts(
      {"(1-(1-1/1100)^(3*160))^3", "(1 - (1 - 1/m)^(kn))^k", "(1 - exp(-480/1100))^3 ≈ 0.044"});
  rate.expect(Outcome::Convention, {"(1 - e^(-3*160/1100))^3", R"(\left(1 - e^{-kn/m}\right)^k)"});
  rate.rejects({"(1-(1-1/1100)^160)^3", "1 - e^(-480/1100)"});
  rate.cannot_read({"(1 - 0.6463)^3", "ln(0)", "e^1000", "(-1/2)^(1/2)", "log(2)"});
  Posed("kind = 'bloom-rate' & m = 8e9 & n = 1e9 & k = 6").accepts({"(1 - (1 - 1/8e9)^6e9)^6"});
  const Posed size("kind = 'bloom-size' & n = 1000 & rate = 0.01");
  size.accepts({"ceil(-n ln(0.01)/(ln 2)^2)", "⌈1000 log2(100) / ln 2⌉", "9586 log2(8)/3"});
  size.cannot_read({"-1000 ln(0.01)/(ln 2)^2", "9586!"});
}

TEST(TypedNumbers, ZeroIsNoRoundedValue) {
  const std::string small =
      "kind = 'bloom-rate' & m = 2000 & k = 5 & n = 100 & formula = 'independent'";
  const Posed posed(small);
  posed.rejects({"0%", "0.00", "0", "0.0 %"});
  posed.accepts({"0.0005", "0.053%"});
  EXPECT_THAT(posed.exercise->solution.gaps[0].accepted,
              ::testing::Not(::testing::Contains("0.00")));
  EXPECT_THAT(Posed(small + " & places = 4").exercise->warning_texts(),
              ::testing::ElementsAre(::testing::HasSubstr("places = 5")));
  EXPECT_THAT(Posed(small + " & places = 5").exercise->warning_texts(), ::testing::IsEmpty());
}

TEST(TypedVerdicts, WordsSentencesAndLanguages) {
  const Posed posed(
      "kind = 'verdict' & property = 'universal' & family = 'affine where p = 17, m = 4'");
  posed.accepts({"no",
                 "No.",
                 "FALSE",
                 "n",
                 "It is not universal",
                 "H isn't universal because 0 and 4 collide",
                 "non-universal",
                 "Nein",
                 "нет",
                 "Ne, není univerzální",
                 "Universal? No.",
                 "Universality does not hold",
                 "ΌΧΙ",
                 "No - 0 and 4 collide",
                 "Answer: F",
                 "HAYIR",
                 "no it is not",
                 "It is not.",
                 "the claim is false",
                 "Answer: no",
                 "**No**",
                 "不是",
                 "nicht universell",
                 "0"});
  posed.rejects({"yes", "True", "It is universal", "Ja!", "Sí",
                 "yes, since no two keys collide too often", "it holds", "universal"});
  posed.cannot_read({"maybe", "no idea", "yes/no", "yes, no", "not sure if it is universal",
                     "Yes, it is not universal", "no?", "1, 5 collide", "f(x) = f(y)", "y - x = 4",
                     "Non-prime keys collide", "No, it is only 2-universal",
                     "not universal - false", "Yes, with c = 2", "No pair collides too often",
                     "Assume it is universal. Contradiction.", "see my photo"});
  EXPECT_TRUE(homework::read_verdict("Ndiyo.", "univer*", {{"ndiyo"}, {"hapana"}}));
}

TEST(TypedKeys, NumbersVectorsAndWords) {
  const Posed posed(
      "kind = 'counterexample' & property = 'universal' & c = 2 & family = 'multiply-shift where w "
      "= 8, l = 3, a in [2^w]'");
  posed.accepts({"0 128", "x = 0, y = 128", "x=0 y=2^7", "(0, 0x80)", "{255; 127}", "0 and 2^(w-1)",
                 "1, 2^7 + 1", "x_1 = 0, x_2 = 128", "h(0) = h(128)", "0\n128",
                 "keys 0 and 128 collide with probability 1/2", "(x, y) = (0, 128)",
                 "x = 0, y = 2^7 = 128", "0, 128.", "$x = 0$, $y = 2^{7}$", "[0,128]",
                 "0 128 (for even a)", "a = 2, x = 0, y = 128",
                 "For a = 2 the keys 0 and 128 collide"});
  posed.rejects({"1 2", "5 5", "0 256", "0 -128", "a = 128, x = 0, y = 1"});
  posed.cannot_read({"any two keys", "0, 2**2**64", "0", "0 1 128", "0 or 128", "a = 0, x = 128",
                     "x = 0, d = 128", "00000000 10000000", "0 and 128 never collide"});
  EXPECT_EQ(posed.judge("5 5").mistake, "a witness with equal keys");
  Posed(
      "kind = 'counterexample' & property = 'universal' & family = '(a*x[0] + a*x[1]) mod 3 where "
      "x in [3]^2, a in [3]'")
      .accepts({"(0, 1), (1, 0)", "[0,1] and [1,0]", "x = (0, 1), y = (1, 0)", "((0, 1), (1, 0))",
                "01 10"});
  Posed(
      "kind = 'counterexample' & property = 'universal' & family = "
      "\"\"\"\nh,a,b,c\nh1,0,1,0\nh2,1,0,1\n\"\"\"")
      .accepts({"a c", "c and a", "x = a, y = c"});
}

}  // namespace
}  // namespace hashproof::testing
