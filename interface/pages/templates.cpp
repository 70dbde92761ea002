#include "templates.hpp"

#include <array>

#include "mustache.hpp"

namespace hashproof::cli {
namespace {

struct TemplateFile {
  std::string_view name;
  std::string_view text;
};

constexpr auto template_files = std::to_array<TemplateFile>({
#include "template_files.inc"
});

Mustache parse_template_files() {
  Mustache templates;
  for (const auto& [name, text] : template_files) templates.add(name, text);
  return templates;
}

}  // namespace

std::string render(const Part& part) {
  static const Mustache templates = parse_template_files();
  return templates.render(part.name, part.values);
}

}  // namespace hashproof::cli
