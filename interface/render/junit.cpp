#include "junit.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "xml.hpp"

namespace hashproof::interface {
namespace {

constexpr int junit_version = 1;

void add_time(pugi::xml_node node, double seconds) {
  node.append_attribute("time") = fmt::format("{:.3f}", seconds).c_str();
}

std::string unused_name(const std::string& name, std::set<std::string>& used) {
  std::string candidate = name;
  for (int copy = 2; !used.insert(candidate).second; ++copy)
    candidate = name + " (" + std::to_string(copy) + ")";
  return candidate;
}

void add_outcome(const TestCase& test, pugi::xml_node node) {
  const std::string text = xml_safe(test.text);
  if (test.outcome == TestCase::Outcome::Passed) {
    if (!text.empty()) node.append_child("system-out").text() = text.c_str();
    return;
  }
  pugi::xml_node outcome =
      node.append_child(test.outcome == TestCase::Outcome::Failed  ? "failure"
                        : test.outcome == TestCase::Outcome::Error ? "error"
                                                                   : "skipped");
  outcome.append_attribute("message") = text.substr(0, text.find('\n')).c_str();
  // GitLab shows the text and not the attribute.
  outcome.text() = text.c_str();
}

}  // namespace

TestCase::Outcome outcome_of(Status status) {
  using Outcome = TestCase::Outcome;
  return status == Status::Success   ? Outcome::Passed
         : status == Status::Refuted ? Outcome::Failed
                                     : Outcome::Error;
}

std::string junit_of(const std::vector<TestSuite>& suites, double seconds) {
  pugi::xml_document document;
  pugi::xml_node root = document.append_child("testsuites");
  root.append_attribute("name") = "hashproof";
  add_time(root, seconds);
  double tests = 0;
  for (const TestSuite& suite : suites) tests += static_cast<double>(suite.cases.size());
  const double each = seconds / std::max(tests, 1.0);
  std::set<std::string> suite_names;
  for (const TestSuite& suite : suites) {
    const auto count = [&](TestCase::Outcome outcome) {
      return std::ranges::count(suite.cases, outcome, &TestCase::outcome);
    };
    const std::string name = unused_name(xml_safe(suite.name), suite_names);
    pugi::xml_node node = root.append_child("testsuite");
    node.append_attribute("name") = name.c_str();
    node.append_attribute("tests") = suite.cases.size();
    node.append_attribute("failures") = count(TestCase::Outcome::Failed);
    node.append_attribute("errors") = count(TestCase::Outcome::Error);
    node.append_attribute("skipped") = count(TestCase::Outcome::Skipped);
    add_time(node, each * static_cast<double>(suite.cases.size()));
    pugi::xml_node version = node.append_child("properties").append_child("property");
    version.append_attribute("name") = "schema";
    version.append_attribute("value") = junit_version;
    std::set<std::string> case_names;
    for (const TestCase& test : suite.cases) {
      pugi::xml_node child = node.append_child("testcase");
      child.append_attribute("classname") = name.c_str();
      child.append_attribute("name") = unused_name(xml_safe(test.name), case_names).c_str();
      add_time(child, each);
      add_outcome(test, child);
    }
  }
  return xml_text(document);
}

}  // namespace hashproof::interface
