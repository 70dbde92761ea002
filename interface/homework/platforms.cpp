#include "platforms.hpp"

#include <stdexcept>

#include "../../families/text/file.hpp"
#include "../../families/text/unicode.hpp"
#include "../output/json.hpp"

namespace hashproof::cli {
namespace {

/// Of a group on Gradescope, the first member. On PrairieLearn, a question's own choice comes
/// first, since the course must opt in before the platform tells who the user is.
std::string id_in_record(Platform platform, const Json& record) {
  if (platform == Platform::Gradescope) {
    const Json::Array& users = record["users"].items();
    return users.empty() ? "" : users[0]["email"].text();
  }
  const Json& chosen = record["params"]["student"];
  return (chosen.is_null() ? record["options"]["user"]["uid"] : chosen).text();
}

}  // namespace

std::optional<std::string> student_on_platform(Platform platform,
                                               const std::filesystem::path& answers,
                                               const std::optional<std::string>& given,
                                               bool has_variants) {
  constexpr const char* anybody = "student";
  if (given.value_or(anybody) != anybody) return given;
  const bool is_gradescope = platform == Platform::Gradescope;
  const std::filesystem::path path =
      (answers / ".." / (is_gradescope ? "submission_metadata.json" : "data/data.json"))
          .lexically_normal();
  std::error_code unknown;
  const bool has_record =
      std::filesystem::is_directory(answers, unknown) && std::filesystem::exists(path, unknown);
  if (!has_record && !given) return std::nullopt;
  std::string id;
  try {
    if (has_record)
      id = text::composed(
          text::trimmed(id_in_record(platform, Json::parse(text::read_bytes(path)))));
  } catch (const std::invalid_argument&) {
    throw text::Refusal(path.string() + " is no JSON", "Name the student with --student ID.");
  }
  if (!id.empty() || !has_variants) return id.empty() ? anybody : id;
  throw text::Refusal("the sheet has variants, and no student is named in " + path.string(),
                      is_gradescope
                          ? "Hand the answers in as a student, or name one with --student ID."
                          : "Set data[\"params\"][\"student\"] in the question's server.py, or "
                            "name one with --student ID.");
}

}  // namespace hashproof::cli
