#include <stdexcept>

#include "../../../families/text/unicode.hpp"
#include "homework.hpp"

namespace hashproof::interface {
namespace {

/// Of a group on Gradescope, the first member. On PrairieLearn, a question's own choice comes
/// first, since the course must opt in before the platform tells who the user is.
std::string id_in_record(bool is_gradescope, const Json& record) {
  if (is_gradescope) {
    const Json::Array& users = record["users"].items();
    return users.empty() ? "" : users[0]["email"].text();
  }
  const Json& chosen = record["params"]["student"];
  return (chosen.is_null() ? record["options"]["user"]["uid"] : chosen).text();
}

}  // namespace

std::optional<std::string> student_on_platform(const Call& call, bool is_gradescope,
                                               bool has_variants) {
  const std::filesystem::path answers = call.text("ANSWERS");
  std::optional<std::string> given = call.find("student");
  constexpr const char* anybody = "student";
  if (given.value_or(anybody) != anybody) return given;
  const std::filesystem::path path =
      (answers / ".." / (is_gradescope ? "submission_metadata.json" : "data/data.json"))
          .lexically_normal();
  const bool has_record =
      call.files().find(answers).is_folder() && call.files().find(path).exists();
  if (!has_record && !given) return std::nullopt;
  std::string id;
  try {
    if (has_record)
      id = text::composed(
          text::trimmed(id_in_record(is_gradescope, Json::parse(call.files().read(path)))));
  } catch (const std::invalid_argument&) {
    throw text::Refusal(path.string() + " is no JSON",
                        "Name the student with " + text::option("student", "ID") + ".");
  }
  if (!id.empty() || !has_variants) return id.empty() ? anybody : id;
  throw text::Refusal(
      "the sheet has variants, and no student is named in " + path.string(),
      is_gradescope
          ? "Hand the answers in as a student, or name one with " + text::option("student", "ID") +
                "."
          : "Set data[\"params\"][\"student\"] in the question's server.py, or name one with " +
                text::option("student", "ID") + ".");
}

}  // namespace hashproof::interface
