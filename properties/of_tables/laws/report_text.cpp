#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <ostream>

#include "../../../families/text/wording.hpp"
#include "../../report_field.hpp"
#include "../../table_laws.hpp"

namespace hashproof {
namespace {

bool mentions(const std::string& text, std::string_view words) {
  return text.find(words) != std::string::npos;
}

/// For a table that fails on inserts alone.
std::string_view advice_on_inserts(const TableWitness& witness) {
  if (mentions(witness.failure, "an element was") && witness.steps.size() <= 2) {
    return "If the table is only for plain values, set TableTraits::Instrumented to void.";
  }
  if (witness.steps.size() == 1 && !mentions(witness.failure, "wrong value") &&
      !mentions(witness.output, "runtime error")) {
    return "If the table keeps this key as a mark, add it to TableOptions::reserved_keys.";
  }
  if (witness.steps.size() > 7) {
    return "If the table is not meant to grow, set TableOptions::most_keys.";
  }
  return "";
}

/// The option that a correct table would need, if one can cause this witness. Otherwise nothing.
std::string_view advice_on(const TableWitness& witness) {
  const std::string& failure = witness.failure;
  if (witness.law != Law::Exceptions && mentions(failure, "leaked memory")) return "";
  if (witness.law == Law::Exceptions) {
    return "If the table promises nothing after a throw, set TableOptions::exception_safe to "
           "false.";
  }
  const bool has_bad_hash =
      mentions(witness.script, "; hash ") && !mentions(witness.script, "hash mixed");
  const bool is_fill = mentions(witness.script, " keys of series ");
  const bool gives_up = mentions(failure, "grows without end") || mentions(failure, "it hangs") ||
                        mentions(failure, "it threw") || witness.steps.size() > 7 || is_fill;
  if (has_bad_hash && gives_up) {
    return "If the table demands a good hash, as cuckoo tables do, add Law::HostileHashes to "
           "TableOptions::skip.";
  }
  if (is_fill)
    return "If the table is not meant to hold so many keys, set TableOptions::most_keys.";
  if (mentions(witness.steps.back(), ".merge(")) {
    return "If merge() is not meant to be the standard's, add it to TableOptions::never_call.";
  }
  if (witness.steps.back().starts_with("erase_if(") && mentions(failure, "absent key"))
    return "If the predicate of erase_if() does not get the key, add it to "
           "TableOptions::never_call.";
  if (mentions(witness.steps.back(), ".max_load_factor(") && mentions(failure, "it threw"))
    return "If the table may refuse such a load, add max_load_factor to TableOptions::never_call.";
  if (mentions(witness.script, "; texts ")) {
    return "If the table takes only some strings, make its keys in TableTraits::key().";
  }
  if (mentions(failure, "was rebuilt")) {
    return "If an erase is meant to move most entries, add Law::Churn to TableOptions::skip.";
  }
  if (failure.ends_with(" again")) {
    return "If the table allows that, set TableOptions::may_revisit.";
  }
  if (failure.ends_with("wrong value") && witness.steps.size() == 2 &&
      !mentions(witness.steps.back(), ".extract(")) {
    if (mentions(witness.steps.back(), ".emplace(")) {
      return "If emplace() is meant to replace a value, set TableOptions::emplace_overwrites.";
    }
    return "If insert() is meant to replace a value, set TableOptions::insert_overwrites.";
  }
  const bool only_inserts = std::ranges::all_of(
      witness.steps, [](const std::string& step) { return step.starts_with("a.insert("); });
  return only_inserts ? advice_on_inserts(witness) : "";
}

}  // namespace

std::string_view to_string(Law law) {
  constexpr std::array names = {"model", "iteration",  "copies", "hostile hashes",
                                "churn", "exceptions", "large"};
  return names[static_cast<std::size_t>(law)];
}

std::string TableReport::to_string() const {
  std::string text = sequences > 0 ? "UNDECIDED  a law that is required was not tested in full"
                                   : "UNDECIDED  no law applies to the table";
  if (witness) {
    constexpr std::size_t shown = 24;
    std::vector<std::string> lines = witness->steps;
    if (lines.size() > shown) {
      lines.erase(lines.begin() + (shown / 2), lines.end() - (shown / 2));
      lines.insert(lines.begin() + (shown / 2),
                   fmt::format("... {} more, which the replay has", witness->steps.size() - shown));
    }
    text = "REFUTED  the table fails after " + text::counted(witness->steps.size(), "step") +
           field("table", witness->setting) + field("steps", text::joined(lines, "\n")) +
           field("failure", witness->failure) + field("output", witness->output) +
           field("advice", advice_on(*witness)) +
           field("replay", fmt::format("hashproof::replay_table<Table>(\"{}\")", witness->script));
  } else if (passed()) {
    text = "UNREFUTED  the table agreed with the model";
  }
  if (sequences > 0) {
    text += field("checked", fmt::format("{} in {}, seed {}", text::counted(steps, "step"),
                                         text::counted(sequences, "sequence"), seed));
  }
  return text + field("skipped", text::joined(skipped, "\n")) +
         field("note", text::joined(notes, "\n"));
}

std::ostream& operator<<(std::ostream& out, const TableReport& report) {
  return out << report.to_string();
}

}  // namespace hashproof
