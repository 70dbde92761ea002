#include "../../properties/of_families/statistics/collide.hpp"

#include <fmt/core.h>

#include "../../families/text/wording.hpp"
#include "../../properties/of_families/claims/wording.hpp"
#include "commands.hpp"
#include "options/usual.hpp"
#include "results/family.hpp"

namespace hashproof::interface {
namespace {

Document run_collide(Call& call) {
  constexpr std::uint64_t most_keys = 100000;
  const Options options = read_options(call);
  const std::size_t count = call.number("k", 2, most_keys).value_or(2);
  const Family family = read_family(call);
  const statistics::OneFunction function(family, options);
  const statistics::CollidingKeys colliding = statistics::collide(function, count, options);
  const bool is_found = !colliding.keys.empty();
  const std::string_view word = is_found ? "found" : colliding.is_exhaustive ? "none" : "undecided";

  Document out;
  out.add("result", word).add("k", Integer(count));
  if (is_found) {
    out.headline(word, fmt::format("{} keys in bucket {}", count, colliding.bucket.to_string()));
    out.add("witness", Json::Object{{"keys", colliding.keys}, {"bucket", colliding.bucket}});
  } else if (colliding.is_exhaustive) {
    out.status = Status::Refuted;
    out.headline(word, fmt::format("no bucket has {} keys", count));
  } else {
    out.status = Status::Undecided;
    out.headline(word, fmt::format("no {} keys in one bucket turned up; ", count) +
                           text::option("sample-work") + " searches longer");
  }
  out.add("evaluations", colliding.evaluations)
      .add_all(add_function(family, function, options.seed, out));
  if (is_found) out.field("keys", text::joined(texts(colliding.keys), "\n"));
  out.field("work", text::counted(colliding.evaluations, "evaluation"));
  return out;
}

}  // namespace

Command collide_command() {
  return {"collide", "Find keys that one function sends to the same bucket",
          joined({{{"-k", "K", "How many keys (2)"}, sample_work_parameter()},
                  family_parameters(),
                  work_parameters(),
                  output_parameters()}),
          "The exit status is 0 if they are found, 1 if there are none, and 3 if the search gave "
          "up.\n\n"
          "Examples:\n"
          "  hashproof collide 'java-spread where N = 2^32, m = 1024' -k 8\n"
          "  hashproof collide 'boost-combine where N = 256'",
          run_collide};
}

}  // namespace hashproof::interface
