#include "../render/pages/pages.hpp"
#include "commands.hpp"
#include "options/usual.hpp"
#include "results/least_size.hpp"

namespace hashproof::interface {
namespace {

Json by_name(const std::vector<perfect::Bound>& bounds) {
  Json object = Json::Object();
  for (const perfect::Bound& bound : bounds) object.add(std::string(bound.name), bound.value);
  return object;
}

Document run_bounds(Call& call) {
  const perfect::Problem problem = read_problem(call);
  const perfect::Bounds bounds = perfect::size_bounds(problem);
  Document out = least_size_document(problem, bounds, Verdict::Holds);
  out.add("lower_bounds", by_name(bounds.lower)).add("upper_bounds", by_name(bounds.upper));
  out.page = call.page([&] { return bounds_page(out.data); });
  return out;
}

}  // namespace

Command perfect_bounds_command() {
  return {"perfect bounds", "Bound the size of the smallest perfect family",
          joined({problem_parameters(), output_parameters()}),
          "Examples:\n"
          "  hashproof perfect bounds -N 9 -m 3 -n 3\n"
          "  hashproof perfect bounds -N 2^64 -m 100 -n 10 --json",
          run_bounds};
}

}  // namespace hashproof::interface
