#include "code.hpp"

namespace hashproof::interface {

Parameters code_parameters() {
  return {process_parameter({"--source", "FILE",
                             "Call the functions of this C, C++, Rust, Python, Java or JS file"}),
          {"--flags", "WORDS", "For its compiler, as in '-Iinclude -lcrypto'"},
          process_parameter({"--program", "COMMAND", "Or call those that this program serves"}),
          {"--timeout", "SECONDS", "The time after which a call counts as hung (10)"}};
}

std::shared_ptr<formula::Code> read_code(const Call& call) {
  using text::option;
  constexpr std::uint64_t a_day = 86400;
  const std::uint64_t timeout = call.number("timeout", 1, a_day).value_or(10);
  const bool is_source = call.has("source");
  if (is_source && call.has("program"))
    throw text::Refusal(option("source") + " and " + option("program") + " both name code",
                        "Keep one.");
  if (!is_source && call.has("flags"))
    throw text::Refusal(option("flags") + " is only for " + option("source"), "Leave it out.");
  if (!is_source && !call.has("program")) {
    if (!call.has("timeout")) return nullptr;
    throw text::Refusal(
        option("timeout") + " is only for " + option("program") + " and " + option("source"),
        "Leave it out.");
  }
  return call.front_end().code(
      {is_source, call.text(is_source ? "source" : "program"), call.find("flags").value_or("")},
      static_cast<double>(timeout));
}

Json add_code(const formula::Code* code, Document& out) {
  if (code == nullptr) return Json::Object();
  const formula::Code::Origin& origin = code->origin();
  Json json = Json::Object{{origin.is_source ? "source" : "program", origin.text}};
  if (!origin.flags.empty()) json.add("flags", origin.flags);
  out.field("code", origin.text + (origin.flags.empty() ? "" : " with " + origin.flags));
  return Json::Object{{"code", json.add("digest", code->digest())}};
}

}  // namespace hashproof::interface
