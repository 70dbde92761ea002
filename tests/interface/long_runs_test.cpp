#include <gmock/gmock.h>

#include "../../interface/terminal/progress.hpp"
#include "../support/program.hpp"
#include "../support/stopper.hpp"

namespace hashproof::testing {
namespace {

using ::testing::HasSubstr;
using CheckWords = std::vector<std::string>;

const CheckWords even_check = {"check", "universal",
                               "multiply-shift where w = 8, l = 3, a in [2^w]", "-c", "2"};

CheckWords with(CheckWords words, const CheckWords& more) {
  words.insert(words.end(), more.begin(), more.end());
  return words;
}

/// The words of a merge, with the shards last to first.
CheckWords saved_shards(const Folder& folder, const CheckWords& check, int count) {
  CheckWords merge = {"merge"};
  for (int index = count; index > 0; --index) {
    const Ran shard = run(
        with(check, {"--json", "--shard", std::to_string(index) + "/" + std::to_string(count)}));
    EXPECT_EQ(shard.exit, shard.json("/verdict") == "refuted" ? 1 : 0) << shard.messages;
    EXPECT_TRUE(count == 1 || shard.json("/verdict") != "holds");
    merge.push_back(folder.write(std::to_string(index) + ".json", shard.out));
  }
  return merge;
}

std::string with_replaced(std::string text, const std::string& from, const std::string& to) {
  return text.replace(text.find(from), from.size(), to);
}

void expect_refusal_with(const CheckWords& words, const std::string& message) {
  const Ran ran = run(words);
  EXPECT_EQ(ran.exit, 2) << message;
  EXPECT_EQ(ran.out, "");
  EXPECT_THAT(ran.messages, HasSubstr(message));
}

TEST(MergeCommand, GivesTheReportOfAnUncutRun) {
  const Folder folder;
  const std::string table = folder.write("t.csv", "h,fig,007x,\"a,b\",h2\nf,1,1,2,3\ng,2,2,1,2\n");
  for (const CheckWords& check : std::vector<CheckWords>{
           even_check,
           {"check", "universal", "carter-wegman where p = 2^61 - 1, m = 8"},
           {"check", "independent", "random-polynomial where p = 7, k = 2", "-k", "3"},
           {"check", "strong", "division where N = 20, m = 3"},
           {"check", "uniform", "x * a mod 7 where x in 1..6, a in [7]"},
           {"check", "xor-universal", table, "--buckets", "5"},
           {"check", "universal", table},
           {"check", "perfect", table, "-n", "2"},
           {"check", "perfect", table, "-n", "4"},
           {"check", "perfect", "multiplicative where p = 13, m = 4", "-n", "3", "--count"},
           {"check", "perfect", "multiplicative where p = 13, m = 5", "-n", "3"}}) {
    const Ran whole = run(with(check, {"--json"}));
    for (const int count : {1, 3, 12}) {
      const Ran merged = run(with(saved_shards(folder, check, count), {"--json"}));
      EXPECT_EQ(merged.out, whole.out) << merged.messages;
      EXPECT_EQ(merged.exit, whole.exit);
    }
  }
}

TEST(MergeCommand, KeepsTheKeysOfTheClaim) {
  const Folder folder;
  const CheckWords check = {"check",  "universal", "dot-product where p = 4, d = 2",
                            "--keys", "[0, 2]",    "[0, 0]",
                            "[1, 1]"};
  EXPECT_EQ(run(saved_shards(folder, check, 2)).out, run(check).out);
}

TEST(MergeCommand, RefusesShardsThatAreNotOneWhole) {
  const Folder folder;
  const Folder other;
  const CheckWords merge = saved_shards(folder, even_check, 3);
  const auto with_first = [&](const std::string& text) {
    return CheckWords{"merge", merge[1], merge[2], other.write("x.json", text)};
  };
  const std::string first = folder.read("1.json");
  expect_refusal_with({"merge", merge[1], merge[3]}, "shard 2 of 3 is missing");
  expect_refusal_with(with(merge, {merge[2]}), "shard 2 is given twice");
  expect_refusal_with({"merge"}, "no shard is given");
  expect_refusal_with(with_first(first.substr(0, 200)), "cut short");
  expect_refusal_with(
      with_first(with_replaced(first, "\"failures\": \"0\"", "\"failures\": \"1\"")), "is damaged");
  expect_refusal_with(with_first(with_replaced(first, "\"bound\": \"2\"", "\"bound\": \"4\"")),
                      "not the one that was checked");
  expect_refusal_with(with_first(with_replaced(first, "\"schema\": 1", "\"schema\": 9")),
                      "format version 9");
  expect_refusal_with(with_first(run(with(even_check, {"--json"})).out),
                      "no report of a finished shard");
  expect_refusal_with(with_first(run(with(even_check, {"--json", "--shard", "1/2"})).out),
                      "one of 3 and one of 2");
  expect_refusal_with(
      with_first(run({"check", "universal", even_check[2], "--json", "--shard", "1/3"}).out),
      "different claims");
  Stopper stopper(0.5);
  expect_refusal_with(
      with_first(run(with(even_check, {"--json", "--shard", "1/3"}), false, &stopper).out),
      "interrupted");
  for (const char* shard : {"0/3", "4/3", "2", "a/b", "1/0"})
    expect_refusal_with(with(even_check, {"--shard", shard}), "I/N");
  expect_refusal_with(with(even_check, {"--shard", "1/2", "--method", "sample"}), "no tiles");
}

TEST(ShardOption, NeverSamples) {
  const Ran ran = run({"check", "universal", "multiply-shift where w = 32, l = 3, a in [2^w]",
                       "--shard", "1/2", "--json"});
  EXPECT_EQ(ran.exit, 3);
  EXPECT_EQ(ran.json("/shard"), "absent");
}

TEST(CheckpointOption, GoesOnAfterAnInterruption) {
  const Folder folder;
  const CheckWords check = with(even_check, {"--json", "--checkpoint", folder.path("state")});
  Stopper stopper(0.7);
  const Ran stopped = run(check, false, &stopper);
  EXPECT_EQ(stopped.exit, 3);
  EXPECT_EQ(stopped.json("/verdict"), "undecided");
  EXPECT_EQ(stopped.json("/c"), "absent");
  EXPECT_EQ(stopped.json("/so_far/c_at_least"), "4");
  EXPECT_EQ(stopped.json("/so_far/breaks_claim"), "true");

  Stopper at_once(0);
  EXPECT_EQ(run(check, false, &at_once).json("/so_far/c_at_least"), "4");
  EXPECT_EQ(run(check).out, run(with(even_check, {"--json"})).out);
  EXPECT_EQ(run(check, false, &at_once).exit, 1) << "no work is left to stop";
}

TEST(CheckpointOption, LeavesAFileThatIsNotItsOwn) {
  const Folder folder;
  run(with(even_check, {"--checkpoint", folder.path("good")}));
  run({"check", "universal", even_check[2], "--checkpoint", folder.path("foreign")});
  const std::string good = folder.read("good");
  for (const auto& [content, message] : std::vector<std::pair<std::string, std::string>>{
           {"my thesis", "not JSON"},
           {"", "not JSON"},
           {"{}", "did not write it"},
           {good.substr(0, good.size() / 2), "cut short"},
           {with_replaced(good, "\"128\"", "\"127\""), "damaged"},
           {with_replaced(good, "\"schema\": 1", "\"schema\": 2"), "format version 2"},
           {run(with(even_check, {"--json"})).out, "but a report"},
           {folder.read("foreign"), "another claim"}}) {
    expect_refusal_with(with(even_check, {"--checkpoint", folder.write("state", content)}),
                        message);
    EXPECT_EQ(folder.read("state"), content);
  }
  expect_refusal_with(with(even_check, {"--checkpoint", folder.path("good"), "--shard", "1/2"}),
                      "another claim or shard");
}

// Users keep such files, so these must stay as they are and go on working.
TEST(StoredFiles, OfFormat1StillResumeAndMerge) {
  const Folder folder;
  const std::string stored = source_path("tests/interface/stored/");
  for (const auto& [name, check] : std::vector<std::pair<std::string, CheckWords>>{
           {"checkpoint-1.json",
            {"check", "universal", "x * a mod 64 >> 3 where x, a in [64], m = 8"}},
           {"checkpoint-perfect-1.json",
            {"check", "perfect", "multiplicative where p = 13, m = 3", "-n", "3", "--count"}}}) {
    std::filesystem::copy(stored + name, folder.path(name));
    EXPECT_EQ(run(with(check, {"--checkpoint", folder.path(name)})).out, run(check).out);
  }
  EXPECT_EQ(run({"merge", stored + "shard-1-of-2.json", stored + "shard-2-of-2.json", "--json"})
                .json("/c"),
            "4");
}

// `verify` has only today's searches. One that changes must raise the version in its reports, or
// the figures of these would be found wrong.
TEST(StoredFiles, OfFormat1StillVerify) {
  std::size_t reports = 0;
  for (const auto& file :
       std::filesystem::directory_iterator(source_path("tests/interface/stored"))) {
    if (!file.path().filename().string().starts_with("report-")) continue;
    const Ran ran = run({"verify", file.path().string()});
    EXPECT_EQ(ran.exit, 0) << ran.out << ran.messages;
    ++reports;
  }
  EXPECT_GE(reports, 7U);
}

TEST(StoredFiles, OfAProgramVerifyByTheSearchThatMadeThem) {
  const std::string sound = "python3 '" + source_path("docs/examples/table.py") + "'";
  const Ran ran =
      run({"verify", source_path("tests/interface/stored/program-1.json"), "--program", sound});
  EXPECT_EQ(ran.exit, 0) << ran.out << ran.messages;
}

TEST(Interruption, KeepsWhatEachCommandKnows) {
  const auto stopped = [](const CheckWords& words, int reports) {
    Stopper stopper(2, reports);
    const Ran ran = run(with(words, {"--json"}), false, &stopper);
    EXPECT_EQ(ran.exit, 3) << words[0] << ran.messages;
    return ran;
  };
  const Ran swept = stopped(
      {"sweep", "universal", "multiply-shift where l = 1", "-c", "2", "--over", "w in 1..9"}, 9);
  EXPECT_EQ(swept.json("/verdict"), "undecided");
  EXPECT_EQ(swept.json("/rows/0/verdict"), "holds");
  const Ran proved = stopped({"prove", "ex-years", "carter-wegman", "--threads", "1"}, 12);
  EXPECT_EQ(proved.json("/reason"), "interrupted after 1 of 2 statements");
  EXPECT_EQ(proved.json("/results/0/status"), "confirmed");
  EXPECT_EQ(stopped({"profile", "affine where p = 5, m = 2"}, 4).json("/constants/0/c"), "26/25");
  EXPECT_EQ(stopped({"perfect", "smallest", "-N", "14", "-m", "3", "-n", "3"}, 1).json("/verdict"),
            "undecided");
  for (const CheckWords& words : std::vector<CheckWords>{
           with(even_check, {"--method", "sample"}),
           {"check", "perfect", "multiplicative where p = 13, m = 5", "-n", "3"},
           {"check", "perfect", "multiplicative where p = 13, m = 5", "-n", "3", "--method",
            "sample"},
           {"stress", "linear"},
           {"stress", "linear", "--exhaustive"},
           {"expect", "h(1)", "affine where p = 5, m = 2"},
           {"probes", "linear", "-m", "5", "-n", "3"},
           {"probes", "linear", "-m", "5", "-n", "3", "--method", "simulate"}}) {
    EXPECT_THAT(stopped(words, 1).json("/reason"), HasSubstr("interrupted after"));
  }
}

TEST(ProgressLine, TakesTheTimeLeftFromTheShareGained) {
  EXPECT_EQ(interface::progress_line("counting", 0.25, 0.25, 10),
            "25% done, about 30 s left: counting");
  EXPECT_EQ(interface::progress_line("counting", 0.9, 0.01, 60),
            "90% done, about 10 min left: counting");
  EXPECT_EQ(interface::progress_line("counting", 0.9, 0, 60), "90% done: counting");
}

}  // namespace
}  // namespace hashproof::testing
