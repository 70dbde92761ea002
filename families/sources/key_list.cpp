#include "key_list.hpp"

#include <fmt/core.h>

#include <memory>
#include <set>
#include <string>
#include <string_view>
#include <variant>

#include "../text/unicode.hpp"
#include "question.hpp"

namespace hashproof {
namespace {

constexpr std::string_view list_cure = "List keys and ranges, as in '3 17 20..29'.";

/// Those between two positions of the document.
std::vector<text::Place> items_of(const text::Place& list) {
  const std::string_view content = std::string_view(list.document->content).substr(0, list.end);
  std::vector<text::Place> items;
  std::size_t begin = list.begin;
  int depth = 0;
  char32_t quote = 0;
  for (std::size_t at = list.begin; at < list.end;) {
    const std::size_t before = at;
    const char32_t c = text::next_character(content, at);
    if (quote != 0) {
      if (c == quote) quote = 0;
    } else if (c == '"' || (c == '\'' && before == begin)) {
      quote = c;
    } else if (c == '(' || c == '[' || c == '{') {
      ++depth;
    } else if (c == ')' || c == ']' || c == '}') {
      --depth;
    } else if (depth == 0 && (c == ',' || c == ';' || text::is_space(c))) {
      if (begin < before) items.push_back({list.document, begin, before});
      begin = at;
    }
  }
  if (begin < list.end) items.push_back({list.document, begin, list.end});
  return items;
}

/// 7,129 is two keys, but 1,000 may be one.
void refuse_grouped_digits(const text::Place& before, const text::Place& item) {
  const std::string digits(item.text());
  const bool is_group = digits.size() == 3 && digits[0] == '0' && Integer::parse(digits) &&
                        item.begin == before.end + 1 && item.document->content[before.end] == ',';
  if (!is_group) return;
  const std::string first(before.text());
  throw text::two_readings(before.through(item), first + digits, first + ", " + digits);
}

class KeyListReader {
 public:
  KeyListReader(const Source& source, Caret caret, text::Warnings& warnings)
      : source_(&source), caret_(caret), warnings_(&warnings) {}

  void read(const text::Place& item) {
    const std::string typed(item.text());
    const std::size_t dots = typed.find("..");
    const bool is_word = typed.starts_with('"') || typed.starts_with('\'') ||
                         (source_->is_table() && source_->find_key(formula::Value::of_word(typed)));
    if (dots == std::string::npos || is_word) {
      const Key key = read_key(*source_, {item.document->origin, typed}, caret_, *warnings_);
      return add(formula::Value::of_key(key), item);
    }
    const Integer first = number(typed.substr(0, dots), item);
    const Integer last = number(typed.substr(dots + 2), item);
    if (last < first)
      throw text::Refusal("this range is empty", item, "Put the smaller end first.");
    for (Integer key = first; key <= last; key += 1) add(key, item);
  }

  std::vector<Integer> take() { return std::move(indices_); }

 private:
  Integer number(const std::string& typed, const text::Place& item) const {
    if (typed.empty() || typed.starts_with('.')) {
      throw text::Refusal("this is no range", item,
                          "Write both ends without spaces, as in 20..29.");
    }
    return evaluate_beside(*source_, {item.document->origin, typed}, caret_, *warnings_).whole();
  }

  void add(const formula::Value& key, const text::Place& item) {
    if (indices_.size() == most_listed_keys) {
      throw text::Refusal(fmt::format("this is past the limit of {} keys", most_listed_keys), item,
                          "List fewer.");
    }
    indices_.push_back(index_of_key(*source_, key));
    if (seen_.insert(indices_.back()).second) return;
    throw text::Refusal(fmt::format("the key {} comes twice",
                                    text::shortened(source_->key(indices_.back()).to_string())),
                        item, "List each key once.");
  }

  const Source* source_;
  Caret caret_;
  text::Warnings* warnings_;
  std::vector<Integer> indices_;
  std::set<Integer> seen_;
};

}  // namespace

std::vector<Integer> read_key_list(const Source& source, text::Document list, Caret caret,
                                   text::Warnings& warnings) {
  const auto document = std::make_shared<const text::Document>(std::move(list));
  std::vector<text::Place> items = items_of({document, 0, document->content.size()});
  if (items.size() == 1) {
    const std::string whole(items[0].text());
    const bool has_vectors = std::holds_alternative<std::vector<Key>>(source.key(0).value);
    const bool is_enclosed = (whole.starts_with('{') && whole.ends_with('}')) ||
                             (whole.starts_with('[') && whole.ends_with(']') &&
                              (!has_vectors || whole.starts_with("[[")));
    if (is_enclosed) items = items_of({document, items[0].begin + 1, items[0].end - 1});
    // The language writes [8] for 0..7.
    if (is_enclosed && whole.starts_with('[') && items.size() == 1 && !has_vectors) {
      const std::string inner(items[0].text());
      if (inner.find("..") == std::string::npos) {
        throw text::two_readings({document, 0, document->content.size()}, inner,
                                 "0.." + inner + "-1");
      }
    }
  }
  if (items.empty()) throw text::Refusal("the list has no keys", std::string(list_cure));
  KeyListReader reader(source, caret, warnings);
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (i > 0) refuse_grouped_digits(items[i - 1], items[i]);
    reader.read(items[i]);
  }
  return reader.take();
}

}  // namespace hashproof
