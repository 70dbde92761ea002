#include "owners.hpp"

#include <algorithm>
#include <set>

#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"
#include "../answers/typed.hpp"

namespace hashproof::homework {
namespace {

std::string clean_name(std::string_view name) { return text::composed(text::printable(name)); }

/// The number after the name is the participant's in this assignment alone. With the name, it is in
/// the grading worksheet.
std::optional<Owner> moodle_owner(const StoredFile& file) {
  constexpr std::string_view mark = "_assignsubmission_";
  const std::string& top = file.path[0];
  const std::size_t at = top.find(mark);
  if (at == std::string::npos || at == 0) return std::nullopt;
  const std::size_t cut = top.rfind('_', at - 1);
  const std::string number = cut == std::string::npos ? "" : top.substr(cut + 1, at - cut - 1);
  const bool has_number = is_digits(number) && cut > 0;
  Owner owner = {clean_name(top.substr(0, has_number ? cut : at)), {}, file.path.back(), true};
  if (has_number) owner.other_ids.push_back({"Participant " + number, "Moodle's identifier"});
  // Without folders, the file's name follows that of the plugin.
  if (const std::size_t end = top.find('_', at + mark.size());
      file.path.size() == 1 && end != std::string::npos)
    owner.name = top.substr(end + 1);
  return owner;
}

/// Canvas tells a second upload from the first by a number, as in "table-1.cpp".
std::string without_copy_number(const std::string& name) {
  const std::size_t dot = std::min(name.rfind('.'), name.size());
  const std::size_t dash = name.rfind('-', dot);
  if (dash == std::string::npos || !is_digits(name.substr(dash + 1, dot - dash - 1))) return name;
  return name.substr(0, dash) + name.substr(dot);
}

/// The name in small letters, perhaps LATE, the user's id, and then the upload's id and name, or
/// "text.html". With anonymous grading, "anon" and a code stand for the name and the id.
std::optional<Owner> canvas_owner(const StoredFile& file) {
  if (file.path.size() > 1 || !file.read) return std::nullopt;
  std::vector<std::string> parts = pieces_of(file.path[0], '_');
  const auto late = std::ranges::find_if(
      parts, [](const std::string& part) { return is_among(part, "LATE late"); });
  if (late - parts.begin() < std::min<std::ptrdiff_t>(2, std::ssize(parts))) parts.erase(late);
  if (parts.size() < 3 || is_digits(parts[0]) || parts[0] != text::lower_case(parts[0]) ||
      (!is_digits(parts[1]) && parts[0] != "anon"))
    return std::nullopt;
  const bool is_page = parts.size() == 3 && is_among(parts[2], "text.html link.html");
  if (!is_page && (parts.size() < 4 || !is_digits(parts[2]))) return std::nullopt;
  const std::string name = text::joined({parts.begin() + (is_page ? 2 : 3), parts.end()}, "_");
  return Owner{clean_name(parts[1]),
               {{clean_name(parts[0]), "the name that Canvas gives"}},
               without_copy_number(name),
               true,
               is_page};
}

/// Names such as hw_4_1001_ada.txt have Canvas's pattern by chance, and then all seem one
/// student's. One student's uploads are told from them by names such as q1.txt.
bool is_from_canvas(const std::vector<StoredFile>& files) {
  std::size_t count = 0;
  bool are_answers = true;
  std::map<std::string, std::string> names;
  for (const StoredFile& file : files) {
    const std::optional<Owner> owner = canvas_owner(file);
    if (!owner) continue;
    ++count;
    are_answers =
        are_answers && owner->name.starts_with('q') && is_digits(owner->name.substr(1, 1));
    const std::string& name = owner->other_ids[0].id;
    if (names.emplace(owner->id, name).first->second != name) return false;
  }
  return 2 * count >= files.size() && (names.size() > 1 || count < 3 || are_answers);
}

/// Students of one name stay apart by Moodle's number.
void number_namesakes(std::vector<Owner>& owners) {
  const auto identifier = [](const Owner& owner) {
    const bool has_one =
        !owner.other_ids.empty() && owner.other_ids[0].id.starts_with("Participant ");
    return has_one ? owner.other_ids[0].id : "";
  };
  std::map<std::string, std::set<std::string>> identifiers;
  for (const Owner& owner : owners)
    identifiers[text::case_folded(owner.id)].insert(identifier(owner));
  for (Owner& owner : owners) {
    const std::string known = identifier(owner);
    if (!known.empty() && identifiers[text::case_folded(owner.id)].size() > 1)
      owner.id += known.substr(known.find(' '));
  }
}

}  // namespace

std::vector<Owner> owners_of(const std::vector<StoredFile>& files) {
  const bool is_canvas = is_from_canvas(files);
  std::vector<Owner> owners;
  for (const StoredFile& file : files) {
    std::optional<Owner> owner = moodle_owner(file);
    if (!owner && is_canvas) owner = canvas_owner(file);
    // A folder's whole name is the id, since an address such as s01@example.org has a dot.
    const bool is_folder = file.path.size() > 1 || !file.read;
    const std::string& top = file.path[0];
    owners.push_back(owner.value_or(
        Owner{clean_name(is_folder ? top : std::filesystem::path(top).stem().string()),
              {},
              file.path.back()}));
  }
  number_namesakes(owners);
  return owners;
}

}  // namespace hashproof::homework
