#include "harness.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <fstream>
#include <map>
#include <system_error>
#include <utility>

#include "../../../families/text/file.hpp"
#include "../../../families/text/pieces.hpp"
#include "../../../families/text/wording.hpp"
#include "../../../properties/of_tables/process/child.hpp"
#include "../../../properties/of_tables/program/program.hpp"
#include "c_parameters.hpp"

namespace hashproof::interface {
namespace {

using code::Language;
using Words = std::vector<std::string>;

constexpr double steps_of_native_call = 3;

std::string_view harness_file(std::string_view name) {
  static const std::map<std::string_view, std::string_view> files = {
#include "harness_files.inc"
  };
  return files.at(name);
}

Words operator+(Words words, const Words& more) {
  words.insert(words.end(), more.begin(), more.end());
  return words;
}

Words compiler_named_by(const char* variable, const char* otherwise) {
  const char* const command = std::getenv(variable);
  return program::split_command(command == nullptr || *command == '\0' ? otherwise : command,
                                variable);
}

text::Refusal no_scratch(const std::string& cause) {
  return {"no scratch folder can be used for the code: " + cause,
          "Set TMPDIR to a folder with room."};
}

}  // namespace

SourceFile SourceFile::read(const formula::Code::Origin& origin) {
  const std::optional<Language> language = code::language_of_file(origin.text);
  if (!language) {
    throw text::Refusal(text::option("source") + " cannot run " + text::in_quotes(origin.text),
                        "It goes by the ending, and knows " + code::known_languages() +
                            ". For another language, pass " + text::option("program") + ".");
  }
  SourceFile file = {origin.text, *language, text::read_bytes(origin.text), {}};
  // The bytes of a literal in C are those of the file, so only what compilers refuse is decoded.
  if (text::Warnings ignored; (*language != Language::C && *language != Language::Cpp) ||
                              file.content.find('\0') != std::string::npos)
    file.content = text::decode(std::move(file.content), file.path, ignored);
  if (!origin.flags.empty())
    file.flags = program::split_command(origin.flags, text::option("flags"));
  return file;
}

Harness::Scratch::Scratch() {
  std::error_code error;
  const std::filesystem::path parent = std::filesystem::temp_directory_path(error);
  if (error) throw no_scratch(error.message());
  std::string name = absolute(parent / "hashproof-XXXXXX").string();
  if (mkdtemp(name.data()) == nullptr) throw no_scratch(std::generic_category().message(errno));
  folder_ = name;
}

Harness::Scratch::~Scratch() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

std::string Harness::Scratch::write(const std::string& name, std::string_view content) const {
  std::error_code shows_below;
  std::filesystem::create_directories((folder_ / name).parent_path(), shows_below);
  if (!(std::ofstream(folder_ / name, std::ios::binary) << content).flush())
    throw no_scratch("cannot write " + path(name));
  return path(name);
}

Harness::Harness(const SourceFile& source, const std::string& name, std::size_t arguments,
                 Launch launch)
    : source_(&source), name_(name), launch_(std::move(launch)) {
  const std::filesystem::path path = source.path;
  folder_ = path.has_parent_path() ? path.parent_path().string() : ".";
  // A folder of its own keeps the copy from hiding a harness or a library of the same name.
  const std::string copy_name =
      source.language == Language::Java ? path.filename().string() : "source.txt";
  copy_ = scratch_.write("source/" + copy_name, source.content);
  launch_.renamed = {{copy_, source.path}, {scratch_.path(""), ""}};
  const bool has_scopes = source.language == Language::Cpp || source.language == Language::Rust;
  name_ = has_scopes ? text::replaced(name, ".", "::") : name;
  switch (source.language) {
    case Language::C: build_native(false); break;
    case Language::Cpp: build_native(true); break;
    case Language::Rust: build_rust(arguments); break;
    case Language::Java: build_java(); break;
    case Language::Python: interpret({"python3", "-B"}, "harness.py", 300); break;
    case Language::JavaScript: interpret({"node"}, "harness.js", 150); break;
  }
}

std::string Harness::filled(std::string_view name, std::string_view parameters) const {
  std::string text = text::replaced(harness_file(name), "@NAME@", name_);
  return text::replaced(text::replaced(text, "@PARAMETERS@", parameters), "@SOURCE@", copy_);
}

/// A compiler that reads `input` runs in the source's folder, where it looks for other files.
Harness::Compiled Harness::try_to_compile(Words words, std::string_view input) const {
  const double patience = std::max(launch_.timeout, 300.0);
  const std::string compiler = words[0];
  process::Child child(std::move(words), input.empty() ? "" : folder_, input);
  std::string output;
  for (const process::Stopwatch clock; !child.status();) {
    output += child.listen(0.25);
    if (clock.seconds() > patience) {
      throw text::Refusal(
          fmt::format("{} did not compile {} in {:g} s", compiler, source_->path, patience),
          "Raise " + text::option("timeout") + ".");
    }
    if (clock.seconds() > 1) launch_.keep_waiting();
  }
  return {child.status() == 0, child.messages(), std::move(output)};
}

std::string Harness::compile(Words words, std::string_view input) const {
  const Compiled compiled = try_to_compile(std::move(words), input);
  if (!compiled.has_succeeded) throw does_not_compile(compiled.messages);
  return compiled.output;
}

text::Refusal Harness::does_not_compile(const std::string& messages) const {
  std::vector<std::string> lines = text::pieces_of(messages, '\n');
  std::erase_if(lines, [&](const std::string& line) {
    return line.starts_with("In file included from " + scratch_.path("")) ||
           line.starts_with("compilation terminated");
  });
  return {fmt::format("{} does not compile with a call of {}", source_->path, name_),
          launch_.shown(text::joined(lines, "\n"), true) +
              "Mend the code or the call. Folders and libraries go in " +
              text::option("flags", "'-Iinclude -lcrypto'") + "."};
}

void Harness::build_native(bool is_cpp) {
  // A compiler would call its own ffs() or tolower() in place of the user's.
  const Words compiler =
      (is_cpp ? compiler_named_by("CXX", "c++") + Words{"-std=gnu++20", "-fno-access-control"}
              : compiler_named_by("CC", "cc")) +
      Words{"-O2", "-w", "-Wfatal-errors", "-fno-builtin-" + name_, "-iquote", folder_};
  scratch_.write("native.h", harness_file("native.h"));
  std::string parameters;
  if (!is_cpp) {
    const std::string probe = scratch_.write("harness.c", filled("harness.c"));
    const std::string messages =
        try_to_compile(compiler + Words{"-fsyntax-only", probe} + source_->flags, "").messages;
    const std::optional<std::string> found = c_parameters(name_, messages);
    if (!found) throw does_not_compile(messages);
    parameters = *found;
  }
  const std::string harness = is_cpp ? "harness.cc" : "harness.c";
  launch_.words = {scratch_.path("program")};
  launch_.call_cost = steps_of_native_call;
  // The flags may add sources, and in a file the rule of each would replace the one before.
  const std::string rules =
      compile(compiler +
              Words{"-o", launch_.words[0], "-MMD", "-MF", "-",
                    scratch_.write(is_cpp ? "native.cc" : "native.c", harness_file("native.c")),
                    scratch_.write(harness, filled(harness, parameters))} +
              source_->flags + Words{"-lm"});
  scratch_.write("included", rules);
}

void Harness::build_rust(std::size_t arguments) {
  std::string inputs;
  for (std::size_t i = 0; i < arguments; ++i) inputs += fmt::format(" input{}", i);
  launch_.words = {scratch_.path("program")};
  launch_.call_cost = steps_of_native_call;
  launch_.renamed.emplace_back("<anon>", source_->path);
  const bool has_edition = std::ranges::any_of(
      source_->flags, [](const std::string& flag) { return flag.starts_with("--edition"); });
  compile(Words{"rustc", "-", "-Copt-level=3", "--cap-lints=allow", "--error-format=short",
                "--out-dir", scratch_.path(""), "--crate-name=program",
                "--emit=link,dep-info=" + scratch_.path("included")} +
              (has_edition ? Words() : Words{"--edition=2021"}) + source_->flags,
          "#![no_main] " + source_->content + filled("harness.rs", inputs));
}

void Harness::build_java() {
  const std::string classes = scratch_.path("classes");
  std::string class_path = classes;
  // What the compiler needs on the class path, the program needs too.
  for (std::size_t i = 1; i < source_->flags.size(); ++i) {
    if (source_->flags[i - 1] == "-cp") class_path.append(":").append(source_->flags[i]);
  }
  const std::string harness = "HashproofHarness.java";
  compile(Words{"javac", "-J-XX:TieredStopAtLevel=1", "-J-XX:+UseSerialGC", "-encoding", "UTF-8",
                "-nowarn", "-Xmaxerrs", "1", "-d", classes, "-sourcepath", folder_, copy_,
                scratch_.write(harness, harness_file(harness))} +
          source_->flags);
  launch_.words = {"java",
                   "-XX:+UseSerialGC",
                   "-XX:-UsePerfData",
                   "-cp",
                   class_path,
                   "HashproofHarness",
                   classes,
                   folder_};
  launch_.call_cost = 20;
}

void Harness::interpret(Words interpreter, std::string_view harness, double call_cost) {
  launch_.words =
      std::move(interpreter) + source_->flags +
      Words{scratch_.write(std::string(harness), harness_file(harness)), copy_, source_->path};
  launch_.call_cost = call_cost;
}

std::vector<std::string> Harness::included_files() const {
  if (!text::disk.find(scratch_.path("included")).exists()) return {};
  // They are rules for make, which escape a space, a # and a $ within a path.
  std::string rule = text::replaced(text::read_bytes(scratch_.path("included")), "\\ ", "\t");
  rule = text::replaced(text::replaced(rule, "\\#", "#"), "$$", "$");
  const std::filesystem::path base = source_->language == Language::Rust ? folder_ : "";
  std::vector<std::string> files;
  for (const std::string& word : text::pieces_of(text::replaced(rule, "\n", " "), ' ')) {
    if (!word.starts_with(scratch_.path("")))
      files.push_back((base / text::replaced(word, "\t", " ")).string());
  }
  return files;
}

}  // namespace hashproof::interface
