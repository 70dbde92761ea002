#pragma once

#include <gmock/gmock.h>

#include "../../../proofs/homework/answers/typed.hpp"
#include "../../../proofs/homework/grade.hpp"
#include "../../support/program.hpp"

namespace hashproof::testing {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;

inline constexpr std::string_view two_questions =
    "title = 'A <b> & 50% $x_1$'\n"
    "[[question]]\nid = 'q1'\nkind = 'trace'\npoints = 3\ntable = 'linear'\nm = 3\nops = 'insert "
    "71 74'\n"
    "[[question]]\nid = 'q2'\nkind = 'birthday'\npoints = 1.5\nm = 365\nchance = 0.5\n";

class HomeworkClass : public ::testing::Test {
 protected:
  Ran homework(const std::string& command, std::vector<std::string> words) const {
    words.insert(words.begin(), {"homework", command, sheet});
    return run(words);
  }

  /// "s1 4.5, s2 0".
  std::string scores(const std::string& path, std::vector<std::string> options = {}) {
    options.insert(options.begin(), {path, "--json"});
    const Ran ran = homework("grade", options);
    messages = ran.messages;
    std::string text = ran.exit == 0 ? "" : ran.messages;
    for (int index = 0; ran.exit == 0; ++index) {
      const std::string student = "/students/" + std::to_string(index);
      if (ran.json(student) == "absent") break;
      text +=
          (index > 0 ? ", " : "") + ran.json(student + "/id") + " " + ran.json(student + "/score");
    }
    return text;
  }

  std::string file(const std::string& name, std::string_view content) const {
    std::filesystem::create_directories(std::filesystem::path(folder.path(name)).parent_path());
    return folder.write(name, content);
  }

  Folder folder;
  /// Those of the last call of scores().
  std::string messages;
  std::string sheet = folder.write("sheet.toml", two_questions);
};

}  // namespace hashproof::testing
