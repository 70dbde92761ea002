#include "mathml.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "xml.hpp"

// The formulas of proofs have events and dots beside the language, so this sets any text by its
// signs and brackets, and does not parse it.
namespace hashproof::interface {
namespace {

constexpr auto signs =
    std::to_array<std::pair<std::string_view, std::string_view>>({{"<=", "≤"},
                                                                  {">=", "≥"},
                                                                  {"//", "div"},
                                                                  {"&", "\u2009&\u2009"},
                                                                  {"...", "…"},
                                                                  {"..", "…"},
                                                                  {"*", "·"},
                                                                  {"-", "−"}});

std::string element(std::string_view name, const std::string& content) {
  return fmt::format("<{0}>{1}</{0}>", name, content);
}

bool is_in_word(char c) {
  return (c >= '0' && c <= '9') || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') ||
         static_cast<unsigned char>(c) > 127;
}

class Setter {
 public:
  explicit Setter(std::string_view formula) : rest_(formula) {}

  std::string all() {
    std::string markup = row().markup;
    while (!rest_.empty()) markup += element("mo", xml_escaped(take(1))).append(row().markup);
    return markup;
  }

 private:
  struct Item {
    std::string markup;
    /// Without its brackets, if it has any.
    std::string inside = {};
    /// Of a word or a sign that ends a product.
    std::string_view separator = {};

    const std::string& bare() const { return inside.empty() ? markup : inside; }
  };
  struct Row {
    std::string markup;
    /// Of `body for i in [n]`.
    std::string body;
    std::string range;
  };

  std::string_view take(std::size_t count) {
    const std::string_view taken = rest_.substr(0, count);
    rest_.remove_prefix(taken.size());
    return taken;
  }

  bool skip(std::string_view text) { return rest_.starts_with(text) && !take(text.size()).empty(); }

  /// Up to a closing bracket.
  Row row() {
    Row result;
    std::string product;
    for (;;) {
      while (rest_.starts_with(' ')) take(1);
      if (rest_.empty() || rest_[0] == ')' || rest_[0] == ']') break;
      if (!product.empty() && !rest_.starts_with("//") && skip("/")) {
        product = element("mfrac", element("mrow", product).append(element("mrow", item().bare())));
        continue;
      }
      const Item next = item();
      product += next.markup;
      if (next.separator.empty()) continue;
      if (next.separator == "for")
        result.body = result.markup + product.substr(0, product.size() - next.markup.size());
      result.markup += std::exchange(product, "");
      if (next.separator == "for") result.range = result.markup;
    }
    result.markup += product;
    if (!result.range.empty()) result.range = result.markup.substr(result.range.size());
    return result;
  }

  Item bracketed() {
    const std::string open(take(1));
    const std::string inside = row().markup;
    return {element("mrow", element("mo", open) + inside + element("mo", std::string(take(1)))),
            inside};
  }

  Item word() {
    const bool is_number = rest_[0] >= '0' && rest_[0] <= '9';
    std::size_t length = 1;
    const auto goes_on = [&] {
      return is_in_word(rest_[length]) ||
             (is_number && rest_[length] == '.' && !rest_.substr(length).starts_with("..")) ||
             (rest_[length] == '_' && !rest_.substr(length).starts_with("_i"));
    };
    while (length < rest_.size() && goes_on()) ++length;
    const std::string_view name = take(length);
    if ((name == "sum" || name == "xor") && skip("(")) {
      const Row loop = row();
      take(1);
      const std::string sign = element("mo", name == "sum" ? "∑" : "⨁");
      return {element("mrow", element("msub", sign + element("mrow", loop.range)) + "<mo>(</mo>" +
                                  loop.body + "<mo>)</mo>")};
    }
    if (name == "xor" || name == "in") return {element("mo", name == "in" ? "∈" : "⊕"), "", name};
    if (name == "mod" || name == "and" || name == "for" || name == "if" || name == "else")
      return {fmt::format(R"(<mo lspace="0.3em" rspace="0.3em">{}</mo>)", name), "", name};
    Item result = {element(is_number ? "mn" : "mi", name == "delta" ? "δ" : xml_escaped(name))};
    std::string places = skip("_i") ? "<mi>i</mi>" : "";
    while (name != "Pr" && rest_.starts_with('['))
      places.append(places.empty() ? "" : "<mo>,</mo>").append(bracketed().inside);
    if (!places.empty()) result.markup = element("msub", result.markup + element("mrow", places));
    return result;
  }

  Item item() {
    if (rest_.empty()) return {"<mrow></mrow>"};
    if (rest_[0] != '(' && rest_[0] != '[' && !is_in_word(rest_[0])) {
      const auto known = std::ranges::find_if(
          signs, [&](const auto& each) { return rest_.starts_with(each.first); });
      const std::string_view sign = take(known == signs.end() ? 1 : known->first.size());
      return {element("mo", xml_escaped(known == signs.end() ? sign : known->second)), "",
              sign == "*" ? "" : sign};
    }
    Item result = is_in_word(rest_[0]) ? word() : bracketed();
    if (skip("'")) result = {element("msup", result.markup + "<mo>′</mo>")};
    if (!skip("**")) return result;
    const std::string minus = skip("-") ? "<mo>−</mo>" : "";
    return {element("msup", result.markup + element("mrow", minus + item().bare()))};
  }

  std::string_view rest_;
};

}  // namespace

std::string with_mathml(std::string_view text) {
  std::string html;
  for (bool is_formula = false;; is_formula = !is_formula) {
    const std::size_t end = text.find('`');
    html += is_formula ? element("math", Setter(text.substr(0, end)).all())
                       : xml_escaped(text.substr(0, end));
    if (end == std::string_view::npos) return html;
    text.remove_prefix(end + 1);
  }
}

}  // namespace hashproof::interface
