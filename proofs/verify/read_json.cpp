// nlohmann/json is slow to compile, so of the verifier only this file includes it.
#include <algorithm>
#include <nlohmann/json.hpp>

#include "../../families/limits.hpp"
#include "../../families/text/unicode.hpp"
#include "../../families/text/wording.hpp"
#include "field.hpp"

namespace hashproof::verify {
namespace {

/// Builds the tree from the parser's events, so that a long number keeps its digits.
class TreeBuilder : public nlohmann::json::json_sax_t {
 public:
  explicit TreeBuilder(const std::string& origin) : origin_(&origin) {}

  Node take_root() { return std::move(open_.front().children.front()); }

  bool null() override { return add(Node::Kind::Null); }
  bool boolean(bool value) override { return add(Node::Kind::Scalar, value ? "true" : "false"); }
  bool number_integer(number_integer_t value) override {
    return add(Node::Kind::Scalar, std::to_string(value));
  }
  bool number_unsigned(number_unsigned_t value) override {
    return add(Node::Kind::Scalar, std::to_string(value));
  }
  bool number_float(number_float_t /*value*/, const string_t& digits) override {
    return add(Node::Kind::Scalar, digits);
  }
  bool string(string_t& value) override { return add(Node::Kind::Scalar, value); }
  bool binary(binary_t& /*value*/) override { return false; }
  bool key(string_t& name) override {
    name_ = name;
    return true;
  }
  bool start_array(std::size_t /*size*/) override { return open(Node::Kind::Array); }
  bool start_object(std::size_t /*size*/) override { return open(Node::Kind::Object); }
  bool end_array() override { return close(); }

  bool end_object() override {
    std::vector<std::string_view> names;
    for (const Node& child : open_.back().children) names.emplace_back(child.name);
    std::ranges::sort(names);
    if (const auto repeat = std::ranges::adjacent_find(names); repeat != names.end())
      throw no_report(*origin_, "it has the field " + text::in_quotes(*repeat) + " twice");
    return close();
  }

  bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                   const nlohmann::json::exception& error) override {
    constexpr std::size_t longest = 160;
    const std::string_view message = error.what();
    throw no_report(*origin_, "it is not JSON: " +
                                  text::shortened(message.substr(message.find("] ") + 2), longest));
  }

 private:
  /// The largest table that `perfect build` makes has 17 million.
  void count_value() {
    constexpr std::size_t most_values = 20'000'000;
    if (++values_ > most_values)
      throw no_report(*origin_, "it is past the limit of 20 million values");
  }

  bool add(Node::Kind kind, std::string text = "") {
    count_value();
    open_.back().children.push_back({kind, false, std::exchange(name_, ""), std::move(text)});
    return true;
  }

  bool open(Node::Kind kind) {
    count_value();
    // A key may be nested as deeply as a formula, inside a few levels of the report.
    if (open_.size() > limits::nesting + 8) throw no_report(*origin_, "it is nested too deeply");
    open_.push_back({kind, false, std::exchange(name_, "")});
    return true;
  }

  bool close() {
    Node done = std::move(open_.back());
    open_.pop_back();
    open_.back().children.push_back(std::move(done));
    return true;
  }

  const std::string* origin_;
  /// The lists and objects that have begun, inside one that takes the root.
  std::vector<Node> open_ = std::vector<Node>(1);
  std::string name_;
  std::size_t values_ = 0;
};

}  // namespace

Node read_json(std::string_view text, const std::string& origin) {
  TreeBuilder builder(origin);
  nlohmann::json::sax_parse(text, &builder);
  return builder.take_root();
}

}  // namespace hashproof::verify
