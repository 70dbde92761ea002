#include "program.hpp"

#include <cstdlib>
#include <fstream>
#include <nlohmann/json.hpp>
#include <sstream>

#include "../../interface/terminal/terminal.hpp"

namespace hashproof::testing {

std::string Ran::json(const std::string& pointer) const {
  const nlohmann::json all = nlohmann::json::parse(out);
  const nlohmann::json::json_pointer place(pointer);
  if (!all.contains(place)) return "absent";
  return all[place].is_string() ? all[place].get<std::string>() : all[place].dump();
}

Ran run(const std::vector<std::string>& words, bool colour, Observer* observer) {
  std::ostringstream out;
  std::ostringstream messages;
  const interface::Status exit =
      interface::Terminal(words, out, messages, {colour, observer}).run();
  return {static_cast<int>(exit), out.str(), messages.str()};
}

std::string source_path(const std::string& name) { return HASHPROOF_SOURCE_DIR "/" + name; }

Folder::Folder() {
  std::string name = (std::filesystem::temp_directory_path() / "hashproof-XXXXXX").string();
  if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot create " + name);
  path_ = name;
}

Folder::~Folder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

std::string Folder::read(const std::string& name) const {
  std::ostringstream bytes;
  bytes << std::ifstream(path(name), std::ios::binary).rdbuf();
  return bytes.str();
}

std::string Folder::write(const std::string& name, std::string_view bytes) const {
  std::ofstream(path(name), std::ios::binary) << bytes;
  return path(name);
}

}  // namespace hashproof::testing
