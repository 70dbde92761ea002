#include <fmt/core.h>

#include "../../proofs/verify/named_code.hpp"
#include "../../proofs/verify/saved_family.hpp"
#include "commands.hpp"
#include "options/code.hpp"
#include "options/usual.hpp"
#include "results/check.hpp"
#include "results/perfect.hpp"

namespace hashproof::interface {
namespace {

using text::Refusal;

const std::string make_shards =
    "Give the output of 'check --shard I/N --json', one file for each I.";

SavedTiles read_shard_report(const std::string& path, const Json& report) {
  if (report["shard"].is_null() || report["family"].is_null()) {
    const bool is_undecided = report["verdict"].text() == "undecided";
    throw Refusal(fmt::format("'{}' is no report of a finished shard{}", path,
                              is_undecided ? ": " + report["reason"].text() : ""),
                  make_shards);
  }
  const std::optional<SavedTiles> saved = read_saved_tiles(report["shard"]);
  if (!saved || saved->progress.done != saved->shard.share_of(saved->progress.tiles))
    throw Refusal(fmt::format("the shard in '{}' is damaged", path), "Run that shard again.");
  return *saved;
}

/// The report of shard 1, which says what was checked.
struct FirstShard {
  Json json;
  std::string path;
  std::string digest;

  void require_claim(const std::string& read_again) const {
    if (read_again == digest) return;
    if (!json["code"].is_null()) {
      throw Refusal(fmt::format("the code or the claim is not the one that '{}' checked", path),
                    "Name the code that the shards ran, or run them again.");
    }
    throw Refusal(fmt::format("the claim in '{}' is not the one that was checked", path),
                  "Run that shard again.");
  }
};

Family family_of_shards(const Call& call, const verify::Field& report) {
  const std::shared_ptr<formula::Code> code = read_code(call);
  if (report.has("code") && !code) {
    throw Refusal("the shards are about code, which runs only if you name it",
                  "They say " + verify::option_for_code(report) + ".");
  }
  return verify::family_in(report, code);
}

Document merged_perfect(Call& call, const FirstShard& first, const PartialResult& found) {
  const verify::Field report(first.json, first.path);
  CheckedPerfect checked = {family_of_shards(call, report), report["n"].number(1),
                            report.has("counts"), read_options(call)};
  first.require_claim(digest_of_perfectness(checked.family, checked.n, checked.counts));
  checked.report = conclude(checked.family, checked.n, checked.goal(), found);
  return document_of(call, checked, nullptr);
}

Document merged_check(Call& call, const FirstShard& first, const PartialResult& found) {
  const verify::Field report(first.json, first.path);
  const Family family = family_of_shards(call, report);
  Claim claim = {parse_property(report["property"].text()), report["bound"].fraction()};
  if (report.has("k")) claim.k = report["k"].number(1);
  if (report.has("only_keys")) claim.keys = verify::keys_in(report["only_keys"], family);
  first.require_claim(digest_of(family, claim));
  Method method = Method::Enumeration;
  for (const Method other : {Method::Symmetry, Method::Counting}) {
    if (report["method"].text() == to_string(other)) method = other;
  }
  Checked checked = {family, claim, read_options(call),
                     conclude(family, claim, found.worst, method)};
  checked.report.reason = report["reason"].text();
  return document_of(call, checked, nullptr);
}

Document run_merge(Call& call) {
  if (!call.has("SHARD")) throw Refusal("no shard is given", make_shards);
  ShardMerger merger(make_shards);
  FirstShard first;
  for (const std::string& path : call.all("SHARD")) {
    Json report = read_saved(call, path, "report of a shard", make_shards);
    const SavedTiles saved = read_shard_report(path, report);
    merger.add(path, saved);
    if (saved.shard.index == 0) first = {std::move(report), path, saved.claim};
  }
  const bool is_perfect = first.json["property"].text() == "perfect";
  Document out = (is_perfect ? merged_perfect : merged_check)(call, first, merger.found());
  // It is the report that the check would have given in one piece.
  out.command = is_perfect ? "check perfect" : "check";
  return out;
}

}  // namespace

Command merge_command() {
  return {"merge", "Join the shards of a check into its verdict",
          joined({{{"SHARD", "", "The output of 'check --shard I/N --json', for every I",
                    Parameter::Count::Many}},
                  code_parameters(),
                  checking_output_parameters()}),
          "Examples:\n"
          "  hashproof check universal 'carter-wegman where p = 101, m = 8' --shard 1/2 --json > "
          "1.json\n"
          "  hashproof check universal 'carter-wegman where p = 101, m = 8' --shard 2/2 --json > "
          "2.json\n"
          "  hashproof merge 1.json 2.json",
          run_merge};
}

}  // namespace hashproof::interface
