#include "table.hpp"

#include <algorithm>

#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"
#include "entries.hpp"
#include "frame.hpp"

namespace hashproof::homework {
namespace {

using Sign = Token::Kind;
using Readings = std::vector<Reading>;

/// Without the lines that only rule a table, such as |---|---| and +--+.
std::string without_rules(const std::string& text) {
  std::vector<std::string> lines = pieces_of(text, '\n');
  std::erase_if(lines, [](const std::string& line) {
    const bool has_rule =
        std::ranges::any_of(std::array{"---", "|--", "+--", "==", ":-", "|-|"},
                            [&](const char* rule) { return line.find(rule) != std::string::npos; });
    return has_rule && line.find_first_not_of("|+-=: \t") == std::string::npos;
  });
  return text::joined(lines, "\n");
}

/// Tries each layout on all of a text.
class Layouts {
 public:
  explicit Layouts(const TableShape& shape) : shape_(shape), cells_(shape) {}

  Readings read(Tokens tokens) {
    while (!tokens.empty() && tokens.back().kind == Sign::Newline) tokens.pop_back();
    tokens.erase(tokens.begin(), std::ranges::find_if(tokens, [](const Token& token) {
                   return token.kind != Sign::Newline;
                 }));
    if (shape_.arrays > 1) {
      attempt([&] { return arrays(labelled_arrays(tokens)); });
      tokens = unwrapped(std::move(tokens));
      for (const Cells& parts : unlabelled_arrays(tokens)) attempt([&] { return arrays(parts); });
    }
    const Cells lines = split(unwrapped(std::move(tokens)), Sign::Newline);
    read_lines(without_borders(lines));
    // The bars at its ends may also part empty slots from the others.
    if (lines.size() == 1 && split(lines[0], Sign::Bar).size() == shape_.slots)
      attempt([&] { return row(cells_of(lines[0])); });
    std::ranges::stable_sort(readings_, {}, &Reading::fit);
    return std::move(readings_);
  }

 private:
  void attempt(const std::function<Reading()>& layout) try {
    readings_.push_back(layout());
  } catch (const Unreadable&) {
    cells_.finish({}, true);  // which forgets the marks
  }

  static Cells without_borders(Cells lines) {
    for (const Tokens& line : lines) {
      if (!line.empty() &&
          (line.size() < 2 || line[0].kind != Sign::Bar || line.back().kind != Sign::Bar))
        return lines;
    }
    for (Tokens& line : lines) {
      if (!line.empty()) line = Tokens(line.begin() + 1, line.end() - 1);
    }
    return lines;
  }

  /// Where several layouts fit equally well, the first is the one that the question asks for.
  void read_lines(const Cells& lines) {
    Tokens all;
    Cells row_cells;
    for (const Tokens& line : lines) {
      all.insert(all.end(), line.begin(), line.end());
      all.push_back({Sign::Newline});
      Cells cells = cells_of(line);
      // A long row may be broken after a comma.
      if (&line != &lines.back() && !cells.empty() && cells.back().empty() &&
          line.back().kind == Sign::Comma)
        cells.pop_back();
      row_cells.insert(row_cells.end(), cells.begin(), cells.end());
    }
    Cells filled = lines;
    std::erase_if(filled, std::mem_fn(&Tokens::empty));
    if (filled.size() > 1) read_across(filled);
    if (filled.size() == 1) attempt([&] { return row(row_cells); });
    const bool is_listed =
        filled.size() == 1 && std::ranges::all_of(row_cells, [](const Tokens& cell) {
          return has_token(cell, Sign::Arrow) || (!cell.empty() && cell[0].text == "(");
        });
    if (has_token(all, Sign::Colon)) read_both_ways(lines_at_colons(all, cells_));
    if (!has_token(all, Sign::Colon) && (filled.size() > 1 || is_listed))
      read_both_ways(is_listed ? row_cells : filled);
    if (filled.size() > 1) attempt([&] { return row(lines); });
    if (filled.size() > 1) attempt([&] { return row(row_cells); });
    if (filled.size() != 1) return;
    if (!shape_.has_lists && is_listed) attempt([&] { return row(split(filled[0], Sign::Arrow)); });
    attempt([&] { return shape_.is_filter ? set_bits(row_cells) : slot_numbers(row_cells); });
  }

  void read_both_ways(const Cells& lines) {
    for (const bool by_key : {false, true})
      attempt([&] { return read_entries(lines, by_key, shape_, cells_); });
  }

  /// The slots' numbers above their contents, below them, or in blocks of two lines.
  void read_across(const Cells& lines) {
    const auto read_blocks = [&](const Cells& rows, std::size_t height, bool by_key) {
      Cells columns;
      for (auto first = rows.begin(); first != rows.end();
           first += static_cast<std::ptrdiff_t>(height)) {
        const Cells block =
            transposed({first, first + static_cast<std::ptrdiff_t>(height)}, cells_);
        columns.insert(columns.end(), block.begin(), block.end());
      }
      require_layout(columns.size() > 2 || !columns[0][0].is_number);
      // Without a heading, only numbers that count up from 0 are those of the slots.
      for (std::size_t at = 0; !by_key && columns[0][0].is_number && at < columns.size(); ++at)
        require_layout(columns[at][0].text == std::to_string(at));
      return read_entries(std::move(columns), by_key, shape_, cells_);
    };
    attempt([&] { return read_blocks(lines, lines.size(), false); });
    if (lines.size() == 2) attempt([&] { return read_blocks({lines[1], lines[0]}, 2, false); });
    if (lines.size() == 2) attempt([&] { return read_blocks(lines, 2, true); });
    if (lines.size() > 2 && lines.size() % 2 == 0)
      attempt([&] { return read_blocks(lines, 2, false); });
  }

  Reading row(Cells cells) {
    if (cells.size() == shape_.slots + 1 && cells.back().empty()) cells.pop_back();
    Picture picture;
    for (const Tokens& cell : cells) picture.push_back(cells_.slot(cell));
    // Keys alone do not tell which slots were left out.
    require_layout(cells.size() == shape_.slots || cells.size() == shape_.first_slots ||
                   (!shape_.is_filter && std::ranges::any_of(picture, [](const Slot& slot) {
                     return slot.keys.empty();
                   })));
    return cells_.finish(std::move(picture), false, cells.size());
  }

  /// One number for each key, in the order of the operations.
  Reading slot_numbers(const Cells& cells) {
    require_layout(cells.size() == shape_.keys.size());
    Cells lines;
    for (const Tokens& cell : cells) {
      const std::size_t slot = cells_.index_in(cell);
      const std::string index = std::to_string(slot);
      // A key in its own place is a copy of the question, unless it can be its own slot.
      require_layout(slot < shape_.slots || index != shape_.keys[lines.size()]);
      lines.push_back(
          {{Sign::Word, shape_.keys[lines.size()]}, {Sign::Colon, ":"}, {Sign::Word, index}});
    }
    return read_entries(std::move(lines), true, shape_, cells_);
  }

  Reading set_bits(const Cells& cells) {
    Picture picture;
    bool repeats = false;
    for (const Tokens& cell : cells) {
      const std::size_t index = cells_.index_in(cell);
      picture.resize(std::max(picture.size(), index + 1));
      repeats = !std::exchange(picture[index].keys, {"1"}).empty() || repeats;
    }
    require_layout(!repeats || picture.size() > 2);  // or it is a row of bits
    return cells_.finish(std::move(picture), repeats || shape_.arrays > 1);
  }

  /// What follows each "T1", "Table 2" and so on.
  Cells labelled_arrays(const Tokens& tokens) const {
    Cells parts(shape_.arrays);
    std::size_t current = parts.size();
    for (std::size_t at = 0; at < tokens.size(); ++at) {
      std::string name = replaced(
          replaced(replaced(text::case_folded(tokens[at].text), "_", ""), "₁", "1"), "₂", "2");
      const bool is_key = cells_.key_of(tokens[at]) != nullptr;
      if (!is_key && is_among(name, "table array") && at + 1 < tokens.size())
        name += tokens[++at].text;
      const std::size_t digits = std::min(name.find_first_of("123456789"), name.size());
      if (is_key || !is_among(name.substr(0, digits), "t table array") ||
          digits + 1 != name.size()) {
        require_layout(current < parts.size());
        parts[current].push_back(tokens[at]);
        continue;
      }
      if (current < parts.size() && is_among(parts[current].back().text, ", ; and"))
        parts[current].pop_back();
      current = static_cast<std::size_t>(name.back() - '1');
      require_layout(current < parts.size());
      parts[current].push_back({Sign::Newline});
      if (at + 1 < tokens.size() && tokens[at + 1].kind == Sign::Colon) ++at;
    }
    return parts;
  }

  /// The ways to cut the text in lines, in brackets, or at a sign between the arrays.
  static std::vector<Cells> unlabelled_arrays(Tokens tokens) {
    std::vector<Cells> ways = {split(tokens, Sign::Newline), split(tokens, Sign::Semicolon),
                               split(tokens, Sign::Bar), split(tokens, Sign::Comma),
                               split_at_spaces(tokens)};
    for (Token& token : tokens) token.kind = token.text == "/" ? Sign::Tab : token.kind;
    ways.push_back(split(tokens, Sign::Tab));
    return ways;
  }

  Reading arrays(const Cells& parts) {
    require_layout(parts.size() == shape_.arrays);
    TableShape one = shape_;
    one.slots = one.first_slots = shape_.slots / std::exchange(one.arrays, 1);
    Picture picture;
    bool is_doubtful = false;
    for (const Tokens& part : parts) {
      Readings readings = has_token(part, Sign::Word) ? Layouts(one).read(part) : Readings(1);
      require_layout(!readings.empty() && readings[0].picture.size() <= one.slots);
      is_doubtful = is_doubtful || readings[0].fit == Reading::Fit::Doubtful;
      readings[0].picture.resize(one.slots);
      picture.insert(picture.end(), readings[0].picture.begin(), readings[0].picture.end());
    }
    return cells_.finish(std::move(picture), is_doubtful, shape_.slots);
  }

  const TableShape& shape_;
  CellReader cells_;
  Readings readings_;
};

/// With a space between any two bits.
std::string with_spaced_bits(const std::string& text) {
  std::string result;
  for (const char c : text) {
    if ((c == '0' || c == '1') && (result.ends_with('0') || result.ends_with('1'))) result += ' ';
    result += c;
  }
  return result;
}

void add_readings(const std::string& body, const TableShape& shape, Readings& readings) {
  std::string text = without_rules(replaced(replaced(body, "_{1}", "1"), "_{2}", "2"));
  if (shape.arrays == 2) {
    const bool counts_from_zero = text.starts_with("T0") && text.find("T2") == std::string::npos;
    if (counts_from_zero) text = replaced(replaced(text, "T1", "T2"), "T0", "T1");
    text = replaced(replaced(text, "First table", "T1"), "Second table", "T2");
  }
  for (Reading& reading :
       shape.is_filter ? Layouts(shape).read(tokenize(with_spaced_bits(text))) : Readings()) {
    if (reading.length) readings.push_back(std::move(reading));
  }
  std::ranges::move(Layouts(shape).read(tokenize(text)), std::back_inserter(readings));
  std::ranges::stable_sort(readings, {}, &Reading::fit);
}

}  // namespace

std::string Slot::to_string() const {
  if (keys.empty()) return is_deleted ? "DEL" : "_";
  std::vector<std::string> shown;
  for (const std::string& key : keys) {
    const Tokens tokens = tokenize(key);
    shown.push_back(tokens.size() == 1 && tokens[0].text == key ? key : '"' + key + '"');
  }
  return text::joined(shown, " -> ");
}

std::vector<std::size_t> differences(const Picture& a, const Picture& b) {
  const Slot empty;
  const auto sorted = [](std::vector<std::string> keys) {
    std::ranges::sort(keys);
    return keys;
  };
  std::vector<std::size_t> slots;
  for (std::size_t index = 0; index < std::max(a.size(), b.size()); ++index) {
    const Slot& x = index < a.size() ? a[index] : empty;
    const Slot& y = index < b.size() ? b[index] : empty;
    const bool same_keys =
        x.is_unordered || y.is_unordered ? sorted(x.keys) == sorted(y.keys) : x.keys == y.keys;
    if (!same_keys || x.is_deleted != y.is_deleted || x.next != y.next) slots.push_back(index);
  }
  return slots;
}

std::vector<Reading> read_table_answer(std::string_view answer, const TableShape& shape) {
  TableShape known = shape;
  if (shape.is_filter) known.keys = {"1"};
  const Frame frame = {.nouns =
                           "hash|table|tables|array|slots|state|resulting|chains|bits|bit|set|"
                           "bloom|filter|end|all|after|operations|inserts|insertions",
                       .takes_name = true,
                       .constants = [&](const std::string& name) -> std::optional<formula::Value> {
                         if (name != "m") return std::nullopt;
                         return Integer(shape.slots / shape.arrays);
                       }};
  const std::vector<std::string> bodies = bodies_of(answer, frame);
  Readings readings;
  for (const std::string& body : bodies) {
    if (readings.empty() || readings[0].fit == Reading::Fit::Doubtful)
      add_readings(body, known, readings);
  }
  if (!readings.empty()) return readings;
  const CellReader cells(known);
  for (const Token& token : tokenize(without_rules(bodies.back()))) {
    if (token.is_word() && !cells.is_content(token) && !is_heading_word(token))
      throw Unreadable(text::in_quotes(token.text) + " is no key, empty slot or tombstone");
  }
  throw Unreadable("it is neither a row with _ for each empty slot, nor lines of 'slot: key'");
}

}  // namespace hashproof::homework
