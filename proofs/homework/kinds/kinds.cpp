#include "kinds.hpp"

#include <array>

#include "../../../tables/schemes/conventions.hpp"
#include "../answers/typed.hpp"

namespace hashproof::homework {

std::span<const QuestionKind> question_kinds() {
  static constexpr auto all = std::to_array<QuestionKind>({
      {"trace", "table m ops partial links conventions", solve_trace},
      {"path", "table m ops conventions", solve_path},
      {"probes", "table m ops of conventions", solve_probes},
      {"found", "table m ops conventions", solve_found},
      {"mean-hit",
       "table m ops n family insert transpose labels no-labels buckets places conventions",
       solve_mean_hit},
      {"mean-miss",
       "table m ops n family insert transpose labels no-labels buckets places conventions",
       solve_mean_miss},
      {"next-slot", "table m ops slot places conventions", solve_next_slot},
      {"reach", "table m key ask conventions", solve_reach},
      {"order", "table m ops result choices conventions", solve_order},
      {"orders", "table m ops result conventions", solve_orders},
      {"verdict",
       "family method max-work property c epsilon k n keys for-all caret transpose labels "
       "no-labels buckets",
       solve_verdict},
      {"constant",
       "family method max-work property c k keys ask places caret transpose labels no-labels "
       "buckets",
       solve_constant},
      {"counterexample",
       "family method max-work property c epsilon k n caret transpose labels no-labels buckets",
       solve_counterexample},
      {"expect", "family max-work expression draws places caret transpose labels no-labels buckets",
       solve_expect},
      {"least", "family method max-work over property c epsilon k n until caret buckets",
       solve_least},
      {"design", "property c k n keys buckets functions caret", solve_design},
      {"fks", "keys prime outer inner variant", solve_fks},
      {"bloom-rate", "table m ops n formula places conventions", solve_bloom_rate},
      {"bloom-size", "n k rate formula", solve_bloom_size},
      {"birthday", "m n chance ask places", solve_birthday},
      {"program", "file build run timeout max-key sequences", solve_program},
      {"manual", "", solve_manual},
  });
  return all;
}

std::vector<std::string> QuestionKind::field_names() const {
  std::vector<std::string> names =
      pieces_of("id kind points text answer column " + std::string(fields), ' ');
  if (fields.empty()) names.pop_back();
  if (names.back() != "conventions") return names;
  names.pop_back();
  for (const tables::Convention& convention : tables::all_conventions()) {
    if (convention.serves(tables::Use::Trace)) names.push_back(convention.name());
  }
  return names;
}

}  // namespace hashproof::homework
