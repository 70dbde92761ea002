#include "templates.hpp"

#include "../../families/text/diagnostic.hpp"

#ifdef HASHPROOF_MUSTACHE
#include <array>
#include <mustache.hpp>
#include <stdexcept>

#include "../output/xml.hpp"
#endif

namespace hashproof::cli {

#ifdef HASHPROOF_MUSTACHE

namespace {

namespace mustache = kainjow::mustache;

struct TemplateFile {
  std::string_view name;
  std::string_view text;
};

constexpr auto template_files = std::to_array<TemplateFile>({
#include "template_files.inc"
});

mustache::data as_data(const Json& json) {
  if (std::holds_alternative<Json::Array>(json.value())) {
    mustache::data list(mustache::data::type::list);
    for (const Json& item : json.items()) list.push_back(as_data(item));
    return list;
  }
  if (std::holds_alternative<Json::Object>(json.value())) {
    mustache::data object;
    for (const auto& [name, field] : json.fields()) object[name] = as_data(field);
    return object;
  }
  const std::string text = json.text();
  return text.empty() ? mustache::data(json.is_true()) : mustache::data(xml_safe(text));
}

}  // namespace

void require_templates() {}

std::string render(const Part& part) {
  mustache::data values = as_data(part.values);
  // Any file may be named as a partial in another.
  for (const auto& [name, text] : template_files)
    values[std::string(name)] = mustache::data(std::string(text));
  if (values.get(part.name) == nullptr) throw std::logic_error("there is no template " + part.name);
  mustache::mustache whole(values.get(part.name)->string_value());
  std::string result = whole.render(values);
  if (!whole.is_valid()) throw std::logic_error(part.name + ": " + whole.error_message());
  return result;
}

#else

void require_templates() {
  throw text::Refusal("this hashproof was built without Kainjow Mustache, so it cannot draw",
                      "Install that header library, and build again.");
}

std::string render(const Part& /*part*/) {
  require_templates();
  return "";
}

#endif

}  // namespace hashproof::cli
