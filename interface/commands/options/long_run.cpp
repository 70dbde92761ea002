#include "long_run.hpp"

#include <fmt/core.h>

#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/text/numeral.hpp"
#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"

namespace hashproof::interface {
namespace {

constexpr std::string_view checkpoint_format = "hashproof checkpoint";

Shard read_shard(const Call& call) {
  constexpr int most_shards = 1'000'000;
  const std::string typed = call.find("shard").value_or("1/1");
  const std::size_t slash = typed.find('/');
  const Integer index = read_whole(text::trimmed(typed.substr(0, slash))).number.value_or(0);
  const Integer count = read_whole(text::trimmed(typed.substr(slash + 1))).number.value_or(0);
  if (slash == std::string::npos || index < 1 || index > count || count > most_shards) {
    throw call.bad_value(
        "shard",
        fmt::format("Write I/N with I from 1 to N and N at most {}, as in 2/8.", most_shards));
  }
  return {wrap64(index) - 1, wrap64(count)};
}

void require_one_claim(Team& team, const std::string& digest, const Shard& shard) {
  const Team::Message own = {*parse_digits(digest, 16), shard.index, shard.count};
  for (const Team::Message& other : team.exchange(own)) {
    if (other == own) continue;
    throw text::Refusal("the ranks have read different claims",
                        "Give all the same call, and the same file on every machine.");
  }
}

}  // namespace

Parameters long_run_parameters() {
  return {output_parameter("--checkpoint", "FILE",
                           "Save finished work in this file, and resume from it"),
          {"--shard", "I/N", "Do the I-th of N parts; 'merge' joins their --json"}};
}

LongRun::LongRun(const Call& call, const std::function<std::string()>& digest, Options& options)
    : call_(&call) {
  ledger_.shard = read_shard(call);
  ledger_.team = call.front_end().team();
  for (const std::string option : {"shard", "checkpoint"}) {
    if (!call.has(option)) continue;
    if (options.strategy == Strategy::Sample)
      throw text::Refusal(text::option(option) + " is for exact work, and a sample has no tiles",
                          "Leave out one of the two options.");
    if (options.strategy == Strategy::Proof)
      throw text::Refusal(text::option(option) + " is for counting, and a proof has no tiles",
                          "Leave out one of the two options.");
  }
  if (call.has("shard") && options.strategy == Strategy::Auto) options.strategy = Strategy::Exact;
  ledger_.is_cut = call.has("shard") || call.has("checkpoint") || ledger_.team != nullptr;
  if (!ledger_.is_cut) return;
  digest_ = digest();
  if (!is_silent() && call.has("checkpoint")) resume();
  if (ledger_.team != nullptr) require_one_claim(*ledger_.team, digest_, ledger_.shard);
}

void LongRun::resume() {
  const std::string& path = checkpoint_.emplace(call_->text("checkpoint"));
  const std::string cure =
      "It is left as it is. Name another file, or delete this one to start anew.";
  if (const text::Files::Entry entry = call_->files().find(path); entry.exists()) {
    if (!entry.is_regular()) throw call_->bad_value("checkpoint", "Name an ordinary file.");
    const Json json = read_saved(*call_, path, "checkpoint", cure);
    if (json["format"].text() != checkpoint_format)
      throw text::Refusal(fmt::format("'{}' is no checkpoint, but a report", path), cure);
    const std::optional<SavedTiles> saved = read_saved_tiles(json["shard"]);
    if (!saved) throw text::Refusal(fmt::format("the checkpoint '{}' is damaged", path), cure);
    if (saved->claim != digest_ || saved->shard.index != ledger_.shard.index ||
        saved->shard.count != ledger_.shard.count) {
      throw text::Refusal(
          fmt::format("the checkpoint '{}' is of another claim{} or shard: {}", path,
                      call_->has("source") || call_->has("program") ? ", code" : "",
                      text::shortened(json["command"].text(), 300)),
          cure);
    }
    ledger_.progress = saved->progress;
  }
  ledger_.on_step = [this] {
    if (Clock::now() >= next_save_) save();
  };
}

void LongRun::save() {
  constexpr int work_for_each_save = 50;
  if (!checkpoint_) return;
  const Clock::time_point start = Clock::now();
  const Json json = Json::report({{"format", checkpoint_format},
                                  {"command", call_->command_line()},
                                  {"shard", to_json({digest_, ledger_.shard, ledger_.progress})}});
  call_->front_end().save({*checkpoint_, json.to_string() + "\n"});
  next_save_ = start + std::min<Clock::duration>((Clock::now() - start) * work_for_each_save,
                                                 std::chrono::seconds(30));
}

void LongRun::run(const std::function<void(Ledger&)>& check) {
  try {
    check(ledger_);
  } catch (const Interrupted& interruption) {
    interruption_ = interruption.what();
  }
  save();
}

Worst LongRun::so_far() const {
  Worst worst = ledger_.progress.found.worst;
  worst.absorb(ledger_.worst_seen);
  return worst;
}

std::string LongRun::status() const {
  if (is_interrupted()) return interruption_;
  const std::string name =
      fmt::format("shard {} of {}", ledger_.shard.index + 1, ledger_.shard.count);
  if (ledger_.progress.tiles == 0) return name + " is finished, since this check needs no tiles";
  return fmt::format("{} has finished its {} of {}", name, ledger_.progress.done,
                     text::counted(ledger_.progress.tiles, "tile"));
}

text::Phrase LongRun::advice() const {
  if (!is_interrupted())
    return "Save each shard's " + text::option("json") +
           ", and give all of them to 'hashproof merge'.";
  if (checkpoint_) return fmt::format("The same command goes on from '{}'.", *checkpoint_);
  return "With " + text::option("checkpoint", "FILE") + ", a run can go on where it stopped.";
}

void LongRun::add_shard(Json& report) const {
  if (call_->has("shard") && ledger_.is_finished())
    report.add("shard", to_json({digest_, ledger_.shard, ledger_.progress}));
}

}  // namespace hashproof::interface
