#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string>

#include "../../proofs/homework/answers/typed.hpp"
#include "../../proofs/homework/class/student_files.hpp"

// An archive of submissions. Checksums keep a fuzzer from changing what is in one, so any other
// input is the files themselves: each path on a line, then its text, and then a form feed.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace hashproof;
  static const homework::Sheet sheet = homework::parse_sheet(
      "question = [{kind = 'trace'}, {kind = 'program', file = 'a.py'}]", "sheet.toml");
  const std::string bytes(data, data + size);
  homework::Submissions submissions;
  if (homework::is_zip(bytes)) {
    try {
      submissions = parse_submissions(bytes, "all.zip", sheet, {}, std::nullopt);
    } catch (const InvalidInput&) {
      return 0;
    }
  } else {
    std::vector<homework::StoredFile> files;
    for (const std::string& file : homework::pieces_of(bytes, '\f')) {
      const std::size_t end = std::min(file.find('\n'), file.size());
      std::vector<std::string> path = homework::pieces_of(file.substr(0, end), '/');
      std::erase(path, "");
      if (!path.empty())
        files.push_back(
            {path, file.size(), [text = file.substr(end)] { return std::string(text); }});
    }
    drop_common_folder(files, sheet);
    submissions = read_student_files(files, sheet, std::nullopt);
  }
  for (const homework::Submission& each : submissions.all) {
    if (each.answers.size() != sheet.questions.size()) std::abort();
  }
  return 0;
}
