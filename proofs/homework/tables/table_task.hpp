#pragma once

#include "../../../properties/of_tables/trace/script_hashes.hpp"
#include "../../../properties/of_tables/trace/trace.hpp"
#include "../answers/table.hpp"
#include "../kinds/kinds.hpp"

namespace hashproof::homework {

/// A table with its rules and operations. Copies are cheap.
struct TableTask {
  tables::Scheme scheme = tables::Scheme::Chaining;
  /// The conventions that the sheet states.
  tables::Settings settings;
  std::size_t m = 0;
  std::shared_ptr<const trace::Script> script = nullptr;

  bool has(steps::Verb kind) const;
};

/// The fields table, m and the conventions, without operations. With `usual_m`, m is optional.
TableTask read_table_fields(const Fields& fields,
                            std::optional<std::size_t> usual_m = std::nullopt);

/// The same with `ops`.
TableTask read_table_task(const Fields& fields);

/// Reads the formulas of a task once, for many runs of the real table.
class Replayer {
 public:
  explicit Replayer(const TableTask& task);
  Replayer(const Replayer&) = delete;
  Replayer& operator=(const Replayer&) = delete;

  trace::Trace run(const trace::RunOptions& run_options = {});
  /// Other operations on the same keys.
  trace::Trace run(steps::Steps operations);
  /// Open addressing with other offsets.
  trace::Trace run_with(tables::Offset offset, const trace::RunOptions& run_options);

  /// The distance from home in linear, quadratic and double hashing, as a number below m.
  std::size_t offset(tables::KeyNumber key, std::size_t attempt, std::size_t m);

  trace::ScriptHashes& hashes() { return hashes_; }
  const std::vector<text::Diagnostic>& warnings() const { return warnings_.parts(); }

 private:
  TableTask task_;
  text::Warnings warnings_;
  tables::Conventions conventions_;
  tables::Design design_;
  trace::ScriptHashes hashes_;
  trace::Script other_script_;
};

/// Runs the operations, reports their facts to the task, and gives an exercise with the setting as
/// its text, the worked steps, and the trace.
Exercise begin_table_exercise(const Task& task, const TableTask& table,
                              const trace::RunOptions& run_options = {});

/// "A table of 10 slots uses linear probing...", with each rule that the sheet states.
std::string describe_table(const TableTask& task);

/// "insert 38: probes 8, 9, 0; inserted at 0".
std::string describe_step(const trace::Step& step, tables::Scheme scheme);
std::vector<std::string> describe_steps(const trace::Trace& trace);

Picture picture_of(const trace::Trace& trace, bool with_links = false);

/// On one line, as read_table_answer() reads it.
std::string picture_text(const Picture& picture, const TableShape& shape);

TableShape shape_of(const TableTask& task, const trace::Trace& trace);

}  // namespace hashproof::homework
