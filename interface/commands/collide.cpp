#include "../../properties/of_families/statistics/collide.hpp"

#include <fmt/core.h>

#include "../../families/text/wording.hpp"
#include "../statistics_options.hpp"
#include "commands.hpp"

namespace hashproof::cli {
namespace {

Exit run_collide(const Arguments& arguments, Console& console) {
  constexpr std::uint64_t most_keys = 100000;
  const Options options = read_options(arguments);
  const std::size_t count = arguments.number("k", 2, most_keys).value_or(2);
  const Family family = read_family(arguments, console);
  const statistics::OneFunction function(*limit_work(family.source(), options.max_work),
                                         options.seed);
  const statistics::CollidingKeys colliding = statistics::collide(function, count, options);
  const bool is_found = !colliding.keys.empty();
  const auto as_json = [&] {
    Json json = Json::report({{"result", is_found                  ? "found"
                                         : colliding.is_exhaustive ? "none"
                                                                   : "undecided"},
                              {"k", Integer(count)}});
    if (is_found)
      json.add("witness", Json::Object{{"keys", colliding.keys}, {"bucket", colliding.bucket}});
    add_function(family, function, options, json.add("evaluations", colliding.evaluations));
    return json;
  };
  const auto as_text = [&](Console& out) {
    out.print(
        is_found ? fmt::format("FOUND  {} keys in bucket {}\n", count, colliding.bucket.to_string())
        : colliding.is_exhaustive
            ? fmt::format("NONE  no bucket has {} keys\n", count)
            : fmt::format(
                  "UNDECIDED  no {} keys in one bucket turned up; --sample-work searches longer\n",
                  count));
    print_function(family, function, out);
    std::vector<std::string> keys;
    for (const Key& key : colliding.keys) keys.push_back(key.to_string());
    if (is_found) out.field("keys", text::joined(keys, "\n"));
    out.field("work", text::counted(colliding.evaluations, "evaluation"));
  };
  const Exit exit = is_found                  ? Exit::Success
                    : colliding.is_exhaustive ? Exit::Refuted
                                              : Exit::Undecided;
  return deliver(arguments, console, {.exit = exit, .json = as_json, .text = as_text});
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

}  // namespace hashproof::cli
