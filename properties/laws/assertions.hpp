#pragma once

#include <cstddef>
#include <string>

#if defined(CATCH_TEST_MACROS_HPP_INCLUDED) && !defined(CATCH_AMALGAMATED_HPP_INCLUDED)
#include <catch2/reporters/catch_reporter_event_listener.hpp>
#include <catch2/reporters/catch_reporter_registrars.hpp>
#endif

// A framework counts a failed assertion in the child process, where the count is lost. So the laws
// listen to doctest and Catch2, if a test has included one. Nothing here is public.
namespace hashproof::detail {

/// Fails the script that this thread is playing, if any. The name must outlive it.
void note_failed_assertion(const char* file, std::size_t line) noexcept;

#if defined(DOCTEST_VERSION) && !defined(DOCTEST_CONFIG_DISABLE)

struct DoctestListener final : doctest::IReporter {
  explicit DoctestListener(const doctest::ContextOptions& /*options*/) {}

  void log_assert(const doctest::AssertData& data) override {
    if (data.m_failed) note(data.m_at, data.m_file, data.m_line);
  }
  void log_message(const doctest::MessageData& data) override {
    note(data.m_severity, data.m_file, data.m_line);
  }
  static void note(doctest::assertType::Enum kind, const char* file, int line) {
    if ((kind & doctest::assertType::is_warn) != 0) return;
    note_failed_assertion(file, static_cast<std::size_t>(line));
  }

  void report_query(const doctest::QueryData& /*data*/) override {}
  void test_run_start() override {}
  void test_run_end(const doctest::TestRunStats& /*stats*/) override {}
  void test_case_start(const doctest::TestCaseData& /*data*/) override {}
  void test_case_reenter(const doctest::TestCaseData& /*data*/) override {}
  void test_case_end(const doctest::CurrentTestCaseStats& /*stats*/) override {}
  void test_case_exception(const doctest::TestCaseException& /*error*/) override {}
  void test_case_skipped(const doctest::TestCaseData& /*data*/) override {}
  void subcase_start(const doctest::SubcaseSignature& /*signature*/) override {}
  void subcase_end() override {}
};

inline const int doctest_listener =
    doctest::registerReporter<DoctestListener>("hashproof", 0, false);

#endif

// Catch2 3
#ifdef CATCH_TEST_MACROS_HPP_INCLUDED

struct Catch2Listener final : Catch::EventListenerBase {
  using EventListenerBase::EventListenerBase;

  void assertionEnded(const Catch::AssertionStats& stats) override {
    const Catch::SourceLineInfo place = stats.assertionResult.getSourceInfo();
    if (!stats.assertionResult.isOk()) note_failed_assertion(place.file, place.line);
  }
};

inline const Catch::ListenerRegistrar<Catch2Listener> catch2_listener("hashproof");

#endif

#if defined(CATCH_VERSION_MAJOR) && CATCH_VERSION_MAJOR == 2 && CATCH_VERSION_MINOR >= 13

/// Catch2 2 declares its listeners only on request. So while the laws run, this takes the place of
/// the object that gets the assertions, and passes everything on.
class Catch2Relay final : Catch::IResultCapture {
 public:
  Catch2Relay() {
    if (real_ != nullptr) Catch::getCurrentMutableContext().setResultCapture(this);
  }
  Catch2Relay(const Catch2Relay&) = delete;
  Catch2Relay& operator=(const Catch2Relay&) = delete;
  ~Catch2Relay() override { Catch::getCurrentMutableContext().setResultCapture(real_); }

 private:
  using Info = const Catch::AssertionInfo&;
  using Reaction = Catch::AssertionReaction&;
  using Result = Catch::ResultWas::OfType;

  void note(Info info) {
    if (!lastAssertionPassed()) note_failed_assertion(info.lineInfo.file, info.lineInfo.line);
  }

  // clang-format off
  void handleExpr(Info info, const Catch::ITransientExpression& expression, Reaction reaction) override { real_->handleExpr(info, expression, reaction); note(info); }
  void handleMessage(Info info, Result result, const Catch::StringRef& text, Reaction reaction) override { real_->handleMessage(info, result, text, reaction); note(info); }
  void handleUnexpectedExceptionNotThrown(Info info, Reaction reaction) override { real_->handleUnexpectedExceptionNotThrown(info, reaction); note(info); }
  void handleUnexpectedInflightException(Info info, const std::string& text, Reaction reaction) override { real_->handleUnexpectedInflightException(info, text, reaction); note(info); }
  void handleIncomplete(Info info) override { real_->handleIncomplete(info); note(info); }
  void handleNonExpr(Info info, Result result, Reaction reaction) override { real_->handleNonExpr(info, result, reaction); note(info); }

  bool sectionStarted(const Catch::SectionInfo& info, Catch::Counts& counts) override { return real_->sectionStarted(info, counts); }
  void sectionEnded(const Catch::SectionEndInfo& info) override { real_->sectionEnded(info); }
  void sectionEndedEarly(const Catch::SectionEndInfo& info) override { real_->sectionEndedEarly(info); }
  Catch::IGeneratorTracker& acquireGeneratorTracker(Catch::StringRef name, const Catch::SourceLineInfo& place) override { return real_->acquireGeneratorTracker(name, place); }
  void pushScopedMessage(const Catch::MessageInfo& message) override { real_->pushScopedMessage(message); }
  void popScopedMessage(const Catch::MessageInfo& message) override { real_->popScopedMessage(message); }
  void emplaceUnscopedMessage(const Catch::MessageBuilder& builder) override { real_->emplaceUnscopedMessage(builder); }
  void handleFatalErrorCondition(Catch::StringRef message) override { real_->handleFatalErrorCondition(message); }
  bool lastAssertionPassed() override { return real_->lastAssertionPassed(); }
  void assertionPassed() override { real_->assertionPassed(); }
  std::string getCurrentTestName() const override { return real_->getCurrentTestName(); }
  const Catch::AssertionResult* getLastResult() const override { return real_->getLastResult(); }
  void exceptionEarlyReported() override { real_->exceptionEarlyReported(); }
#ifdef CATCH_CONFIG_ENABLE_BENCHMARKING
  void benchmarkPreparing(const std::string& name) override { real_->benchmarkPreparing(name); }
  void benchmarkStarting(const Catch::BenchmarkInfo& info) override { real_->benchmarkStarting(info); }
  void benchmarkEnded(const Catch::BenchmarkStats<>& stats) override { real_->benchmarkEnded(stats); }
  void benchmarkFailed(const std::string& error) override { real_->benchmarkFailed(error); }
#endif
  // clang-format on

  Catch::IResultCapture* real_ = Catch::getCurrentContext().getResultCapture();
};

using AssertionRelay = Catch2Relay;

#else

struct NoRelay {};
using AssertionRelay = NoRelay;

#endif

}  // namespace hashproof::detail
