#include "posing.hpp"

// An answer whose parts disagree with each other, or with the question, earns nothing by itself.
namespace hashproof::testing {
namespace {

const std::string lines = "family = 'affine where p = 5, m = 3'";

TEST(Answers, WhoseLastValueIsWrongAreNotSavedByAFormula) {
  const Posed rate("kind = 'bloom-rate' & m = 2000 & k = 5 & n = 100");
  rate.accepts({"(1-(1-1/m)^(kn))^k = 0.0005", "[1-(1-1/m)^(kn)]^k"});
  rate.cannot_read({"(1-(1-1/m)^(kn))^k = 0.1", "(1-(1-1/m)^(kn))^k = 0%", "0.0005 = 1%"});
  const Posed birthday("kind = 'birthday' & m = 365 & n = 23");
  birthday.accepts({"1 - 0.4927 = 0.51", "P(collision) = 0.507"});
  birthday.cannot_read({"0.507 = 1 - 0.507", "1 - 0.5073 = 0.51", "P(all distinct) = 0.507"});
}

TEST(Answers, MustNameTheQuantityThatIsAskedFor) {
  const Posed event("kind = 'expect' & expression = 'h(1) = h(2)' & " + lines);
  event.accepts({"Pr{h(1)=h(2)} = 9/25", "Pr[h(2) = h(1)] = 9/25", "So 9/25", "Probability 9/25",
                 "It's 9/25", "36% chance", "9 out of 25 functions",
                 "The probability is equal to 9/25", "9/25\nThanks, Ada"});
  event.cannot_read({"Pr[h(1) != h(2)] = 9/25", "Pr[h(1) ≠ h(2)] = 9/25", "Pr[h(1) = h(3)] = 9/25",
                     "9/25 since the probability is 1/3"});
  Posed("kind = 'birthday' & m = 365 & n = 23 & ask = 'none'")
      .cannot_read({"The probability of at least one collision is 0.493"});
  Posed("kind = 'constant' & property = 'universal' & " + lines)
      .cannot_read({"probability = 27/25", "c = 27/25 because c = 2"});
  Posed("kind = 'birthday' & m = 365 & chance = '1/2'").cannot_read({"m = 23"});
  Posed(
      "kind = 'expect' & expression = 'h(2) = 0 | h(1) = 1' & family = 'affine where p = 7, m = 7'")
      .accepts({"Pr[h(2) = 0 | h(1) = 1] = 1/7"});
  const Posed total(
      "kind = 'probes' & table = 'linear' & m = 5 & count = 'probes' & ops = 'insert 1 6 11'");
  total.accepts({"6 probes", "6 in total"});
  total.cannot_read({"6 collisions", "6 probes per key"});
  const Posed mean(
      "kind = 'mean-hit' & table = 'linear' & m = 7 & count = 'probes' & ops = 'insert 1 8'");
  mean.accepts({"On average 1.5 probes", "successful search: 1.5"});
  mean.cannot_read({"unsuccessful search: 1.5", "1.5 collisions"});
}

TEST(Verdicts, AreLeftToTheTeacherIfTheirReasonArguesTheOtherWay) {
  const Posed no("kind = 'verdict' & property = 'universal' & " + lines);
  no.accepts({"No. Counterexample: 0, 4", "No, c = 27/25", "Does not hold",
              "No, because it is not universal", "No, it does not", "No\nBest,\nAda"});
  no.cannot_read({"No, no pair of keys collides too often", "No\nRegards,\nYES", "No, for c = 1/2",
                  "No counterexample", "No, because Pr <= 1/m",
                  "No. Every pair collides with probability at most 1/m"});
  const Posed yes(
      "kind = 'verdict' & property = 'universal' & family = 'carter-wegman where p = 5, m = 3'");
  yes.accepts(
      {"Yes, no two keys collide too often", "Yes, the property holds", "Yes, no counterexample"});
  yes.cannot_read({"Yes. The probability exceeds the bound", "Yes, c = 2", "No counterexample",
                   "Yes, because Pr > 1/m"});
}

TEST(Lists, MayRepeatAWordOrHaveBullets) {
  const Posed path("kind = 'path' & table = 'linear' & m = 7 & ops = 'insert 6 13 20; find 20'");
  path.accepts({"slot 6, slot 0, slot 1", "<6, 0, 1>", "- 6\n- 0\n- 1"});
  path.rejects({"slot 6, slot 1, slot 0"});
}

TEST(Tables, AreNotReadFromACopyOfTheQuestion) {
  const Posed table(
      "kind = 'trace' & table = 'linear' & m = 7 & partial = true & ops = 'insert 6 13 20 3'");
  table.accepts({"13 20 _ 3 _ _ 6 for m = 7", "After all insertions: 13 20 _ 3 _ _ 6"});
  table.cannot_read({"6 13 20 3", "13 20 _ 3 _ _ 6 for m = 8"});
}

}  // namespace
}  // namespace hashproof::testing
