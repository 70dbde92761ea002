#include "unfinished.hpp"

#include "family.hpp"

namespace hashproof::interface {

Document unfinished_document(const Family& family, const LongRun& run, const SoFar& so_far,
                             Json data) {
  const bool is_refuted = so_far.verdict(run) == Verdict::Refuted;
  Document out = {.status = run.is_interrupted() ? Status::Undecided
                            : is_refuted         ? Status::Refuted
                                                 : Status::Success,
                  .data = std::move(data)};
  out.headline(so_far.verdict(run),
               (is_refuted ? "the family is not " : "it is still open whether the family is ") +
                   so_far.claim);
  if (!so_far.json.is_null()) out.add("so_far", so_far.json);
  run.add_shard(out.add("status", run.status()));
  out.data.add_all(add_family(family, out));
  if (!so_far.text.empty()) out.field("so far", so_far.text);
  out.field("work", run.status() + "\n" + run.advice());
  return out;
}

Json effort_json(const Options& options, std::uint64_t search_version) {
  return Json::Object{{"sample_work", Integer(static_cast<std::uint64_t>(options.sample_work))},
                      {"max_work", Integer(static_cast<std::uint64_t>(options.max_work))},
                      {"version", Integer(search_version)}};
}

}  // namespace hashproof::interface
