#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "../../families/text/wording.hpp"
#include "../../proofs/verify/saved_family.hpp"
#include "../../properties/of_families/tiled_checks.hpp"
#include "../check_results.hpp"
#include "../usual_options.hpp"
#include "commands.hpp"

namespace hashproof::cli {
namespace {

using text::Refusal;

const std::string make_shards =
    "Give the output of 'check --shard I/N --json', one file for each I.";

struct Merged {
  /// The report of shard 1, and its file.
  std::string report;
  std::string path;
  std::string claim;
  PartialResult found;
};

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

void require_alike(const SavedTiles& a, const SavedTiles& b, const std::string& files) {
  if (a.claim != b.claim) throw Refusal(files + " are shards of different claims", make_shards);
  if (a.shard.count != b.shard.count)
    throw Refusal(
        fmt::format("{} are one of {} and one of {} shards", files, a.shard.count, b.shard.count),
        make_shards);
  if (a.progress.cut != b.progress.cut)
    throw Refusal(files + " cut the work differently",
                  "Run all shards with one release and the same options.");
}

void require_all(const std::map<std::uint64_t, std::string>& seen, std::uint64_t count) {
  constexpr std::size_t most_named = 12;
  std::vector<std::string> missing;
  for (std::uint64_t index = 0; index < count && missing.size() < most_named; ++index) {
    if (!seen.contains(index)) missing.push_back(std::to_string(index + 1));
  }
  if (missing.empty()) return;
  if (const std::uint64_t more = count - seen.size() - missing.size(); more > 0)
    missing.push_back(fmt::format("{} more", more));
  throw Refusal(fmt::format(fmt::runtime(missing.size() == 1 ? "shard {} of {} is missing"
                                                             : "shards {} of {} are missing"),
                            text::listed(missing), count),
                "Give the reports of all of them.");
}

Merged merge_files(const std::vector<std::string>& paths) {
  Merged merged;
  std::optional<SavedTiles> first;
  std::map<std::uint64_t, std::string> seen;
  for (const std::string& path : paths) {
    const Json report = read_saved(path, "report of a shard", make_shards);
    const SavedTiles saved = read_shard_report(path, report);
    if (!first) first = saved;
    require_alike(*first, saved, fmt::format("'{}' and '{}'", paths[0], path));
    if (const auto [earlier, is_new] = seen.emplace(saved.shard.index, path); !is_new) {
      throw Refusal(fmt::format("shard {} is given twice, as '{}' and '{}'", saved.shard.index + 1,
                                earlier->second, path),
                    "Give each shard once.");
    }
    merged.found.absorb(saved.progress.found);
    if (saved.shard.index == 0) merged = {report.to_line(), path, saved.claim, merged.found};
  }
  require_all(seen, first->shard.count);
  return merged;
}

void require_unchanged(const Merged& merged, const std::string& digest) {
  if (digest != merged.claim)
    throw Refusal(fmt::format("the claim in '{}' is not the one that was checked", merged.path),
                  "Run that shard again.");
}

Exit run_merge(const Arguments& arguments, Console& console) {
  if (!arguments.has("SHARD")) throw Refusal("no shard is given", make_shards);
  const Merged merged = merge_files(arguments.all("SHARD"));
  const verify::Node root = verify::read_json(merged.report, merged.path);
  const verify::Field report(root, merged.path);
  const Family family = verify::family_in(report);
  const Options options = read_options(arguments);
  if (report["property"].text() == "perfect") {
    CheckedPerfect checked = {family, report["n"].number(1), report.has("counts"), options};
    require_unchanged(merged, digest_of_perfectness(family, checked.n, checked.counts));
    checked.report = conclude(
        family, checked.n,
        checked.counts ? perfect::Goal::AllFailures : perfect::Goal::FirstFailure, merged.found);
    return deliver(arguments, console, checked, nullptr);
  }
  Claim claim = {parse_property(report["property"].text()), report["bound"].fraction()};
  if (report.has("k")) claim.k = report["k"].number(1);
  if (report.has("only_keys")) claim.keys = verify::keys_in(report["only_keys"], family);
  require_unchanged(merged, digest_of(family, claim));
  Checked checked = {family, claim, options, conclude(family, claim, merged.found.worst)};
  for (const Method method : {Method::Symmetry, Method::Counting}) {
    if (report["method"].text() == to_string(method)) checked.report.method = method;
  }
  checked.report.reason = report["reason"].text();
  return deliver(arguments, console, checked, nullptr);
}

}  // namespace

Command merge_command() {
  return {"merge", "Join the shards of a check into its verdict",
          joined({{{"SHARD", "", "The output of 'check --shard I/N --json', for every I",
                    Parameter::Count::Many}},
                  checking_output_parameters()}),
          "Examples:\n"
          "  hashproof check universal 'carter-wegman where p = 101, m = 8' --shard 1/2 --json > "
          "1.json\n"
          "  hashproof check universal 'carter-wegman where p = 101, m = 8' --shard 2/2 --json > "
          "2.json\n"
          "  hashproof merge 1.json 2.json",
          run_merge};
}

}  // namespace hashproof::cli
