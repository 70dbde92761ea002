#include "functions.hpp"

#include <map>

#include "frame.hpp"
#include "typed.hpp"

namespace hashproof::homework {
namespace {

class FunctionReader {
 public:
  explicit FunctionReader(std::string_view body) : words_(body) {}

  TypedFunctions read() {
    while (!words_.done()) {
      if (words_.take("\n|;|,|-")) continue;
      if (words_.take("p =|p :|prime =|prime :")) {
        set_prime(number());
      } else {
        read_function();
      }
    }
    require(given_.outer || !given_.inner.empty());
    return given_;
  }

 private:
  static void require(bool holds) {
    if (!holds)
      throw Unreadable(
          "it is no list of functions such as '2: a = 10, b = 18, m = 4', each given once");
  }

  std::uint64_t number() {
    constexpr std::size_t most_digits = 18;
    require(is_digits(words_.peek().text) && words_.peek().text.size() <= most_digits);
    return std::stoull(words_.all[words_.at++].text);
  }

  void set_prime(const Integer& prime) {
    require(std::exchange(given_.p, prime).value_or(prime) == prime);
  }

  /// The 2 of "a_2", "h_{2}" or "S2" names the bucket.
  void take_subscript() {
    words_.take("_|_ {");
    if (!words_.peek().is_number()) return;
    const std::uint64_t bucket = number();
    require(std::exchange(bucket_, bucket).value_or(bucket) == bucket);
    words_.take("}");
  }

  void read_function() {
    bucket_.reset();
    const std::size_t start = words_.at;
    const bool is_outer = words_.take("outer|outer function|outer hash|top level|first level");
    if (!is_outer) {
      words_.take("bucket|slot|inner|s");
      take_subscript();
    }
    if (!words_.take(":|->|: \n") && words_.all[start].is_number()) {
      bucket_.reset();
      words_.at = start;
    }
    if (words_.take("h")) {
      take_subscript();
      words_.take("( x )|( k )");
      require(words_.take("=|:"));
    }
    const fks::Function function = parameters();
    require(function.m > 0 && !(is_outer && bucket_));
    require(bucket_ ? given_.inner.emplace(*bucket_, function).second
                    : !std::exchange(given_.outer, function));
    given_.has_bare_outer = given_.has_bare_outer || (!is_outer && !bucket_);
  }

  fks::Function parameters() {
    const std::size_t start = words_.at;
    std::map<std::string, std::uint64_t> named;
    for (std::size_t end = start; is_among(words_.peek().text, "a b m p k"); words_.take(",|and")) {
      const std::string name = words_.all[words_.at++].text;
      if (name == "k" && !is_among(words_.peek().text, "= _")) {
        words_.at = end;
        break;
      }
      take_subscript();
      require(words_.take("=") && named.emplace(name == "k" ? "a" : name, number()).second);
      end = words_.at;
    }
    if (named.contains("p")) set_prime(named["p"]);
    if (!named.empty()) return {named.contains("a") ? named["a"] : 1, named["b"], named["m"]};
    words_.take("( a , b , m ) =");
    const bool has_bracket = words_.take("(|[");
    std::vector<std::uint64_t> values;
    while (values.size() < 3 && words_.peek().is_number()) {
      values.push_back(number());
      words_.take(",");
    }
    if (values.size() < 2) return formula(start);
    require(!has_bracket || words_.take(")|]"));
    given_.has_pair = given_.has_pair || values.size() == 2;
    return {values[0], values.size() == 3 ? values[1] : 0, values.back()};
  }

  /// Brackets may only group from the left, so they change nothing.
  fks::Function formula(std::size_t start) {
    words_.at = start;
    const auto take_mod = [&] {
      while (words_.take(")")) continue;
      return words_.take("mod|bmod|%");
    };
    while (words_.take("(")) continue;
    fks::Function function = {words_.peek().is_number() ? number() : 1};
    words_.take("*|·|×|cdot");
    require(words_.take("x|k"));
    if (words_.take("+")) function.b = number();
    require(take_mod());
    function.m = words_.take("p") ? 0 : number();
    if (take_mod()) {
      if (function.m != 0) set_prime(function.m);
      function.m = number();
    } else {
      given_.lacks_prime = true;
    }
    words_.take(")");
    require(words_.done() || is_among(words_.peek().text, "\n ; ,"));
    return function;
  }

  Words words_;
  TypedFunctions given_;
  std::optional<std::uint64_t> bucket_;
};

}  // namespace

TypedFunctions read_fks_functions(std::string_view answer) {
  return read_body(answer, {.nouns = "inner|functions"},
                   [](const std::string& body) { return FunctionReader(body).read(); });
}

}  // namespace hashproof::homework
