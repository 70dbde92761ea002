#include "dotted_terms.hpp"

#include <algorithm>

#include "../numbers/arithmetic.hpp"

namespace hashproof::syntax {
namespace {

/// `d - 1`, `d` or `3`.
struct Offset {
  std::string name;
  Integer number;

  Offset plus(const Integer& more) const { return {name, number + more}; }
  bool operator==(const Offset&) const = default;
};

std::optional<Offset> as_offset(const Expression& e) {
  if (e.kind == Kind::Name) return Offset{e.text, 0};
  if (e.kind == Kind::Literal && e.value.is_whole()) return Offset{"", e.value.whole()};
  if (!e.is_chain(Level::Sum) || e.children.size() != 2) return std::nullopt;
  const std::optional<Offset> left = as_offset(e.children[0]);
  const std::optional<Offset> right = as_offset(e.children[1]);
  if (!left || !right || !right->name.empty()) return std::nullopt;
  return left->plus(e.operators[0] == Operator::Add ? right->number : -right->number);
}

Expression offset_node(const Offset& offset, const text::Place& place) {
  if (offset.name.empty()) return number_node(offset.number, place);
  Expression name = name_node(offset.name, place);
  if (offset.number == 0) return name;
  return chain_node(std::move(name), offset.number > 0 ? Operator::Add : Operator::Subtract,
                    number_node(abs(offset.number), place));
}

/// The first `name[offset]` in it.
const Expression* first_entry(const Expression& e) {
  if (e.kind == Kind::Index && e.children[0].kind == Kind::Name && as_offset(e.children[1]))
    return &e;
  for (const Expression& child : e.children) {
    if (const Expression* entry = first_entry(child)) return entry;
  }
  return nullptr;
}

std::optional<Offset> subscript_of(const Expression& term) {
  const Expression* entry = first_entry(term);
  return entry != nullptr ? as_offset(entry->children[1]) : std::nullopt;
}

/// The printed term without its first and zeroth powers.
std::string without_idle_powers(const Expression& e) {
  const bool is_product =
      e.kind == Kind::Chain &&
      std::ranges::all_of(e.operators, [](Operator op) { return op == Operator::Multiply; });
  if (is_product) {
    std::string factors;
    for (const Expression& factor : e.children) factors += without_idle_powers(factor);
    return factors;
  }
  const std::string exponent = e.is_chain(Level::Power) ? print(e.children[1]) : "";
  if (exponent == "0") return "";
  return "(" + print(exponent == "1" ? e.children[0] : e) + ")";
}

/// A term, and how its subscripts and exponents move with its first subscript.
struct TermPattern {
  Expression term;
  Offset subscript;
  /// Whether other numbers move too, as the 4 does in x_5 a^4.
  bool moves_all = true;

  Expression at(const Offset& other) const {
    Expression moved = term;
    move(moved, other);
    return moved;
  }

  bool gives(const Expression& other, const Offset& where) const {
    return without_idle_powers(at(where)) == without_idle_powers(other);
  }

  void move(Expression& e, const Offset& to) const {
    for (Expression& child : e.children) move(child, to);
    if (e.kind != Kind::Index && !e.is_chain(Level::Power)) return;
    const std::optional<Offset> own = as_offset(e.children[1]);
    if (own && own->name == subscript.name && (moves_all || *own == subscript))
      e.children[1] = offset_node(to.plus(own->number - subscript.number), e.children[1].place);
  }
};

text::Refusal unclear_dots(const text::Place& place) {
  return {"it is not clear which terms these dots stand for", place,
          "Write a loop, as in sum(a[i] * x**i for i in 0..d)."};
}

/// The last term that the pattern covers on one side of the dots, and its subscript.
struct RunEnd {
  std::size_t position;
  Offset subscript;
};

RunEnd extended(RunEnd end, bool goes_right, int step, const TermPattern& pattern,
                const std::vector<Expression>& terms) {
  while (goes_right ? end.position + 1 < terms.size() : end.position > 0) {
    const RunEnd next = {goes_right ? end.position + 1 : end.position - 1,
                         end.subscript.plus(step)};
    const Expression& term = terms[next.position];
    if (pattern.gives(term, next.subscript)) {
      end = next;
      continue;
    }
    // x_1 + x_3 + ... counts in other steps.
    const Expression* entry = first_entry(term);
    if (entry != nullptr && subscript_of(term) != next.subscript &&
        entry->children[0].text == first_entry(pattern.term)->children[0].text)
      throw unclear_dots(term.place);
    break;
  }
  return end;
}

}  // namespace

std::vector<Expression> with_dots_filled(std::vector<Expression> terms, std::string_view loop,
                                         const Declares& declares) {
  const auto at = static_cast<std::size_t>(
      std::ranges::find(terms, Kind::Absent, &Expression::kind) - terms.begin());
  const text::Place dots = terms[at].place;
  if (at + 1 == terms.size() || std::ranges::count(terms, Kind::Absent, &Expression::kind) > 1)
    throw unclear_dots(dots);
  const std::optional<Offset> before = subscript_of(terms[at - 1]);
  const std::optional<Offset> after = subscript_of(terms[at + 1]);
  if (!before || !after || before == after) throw unclear_dots(dots);
  const bool rises =
      before->name.empty() && (!after->name.empty() || before->number < after->number);
  RunEnd low = rises ? RunEnd{at - 1, *before} : RunEnd{at + 1, *after};
  RunEnd high = rises ? RunEnd{at + 1, *after} : RunEnd{at - 1, *before};

  TermPattern pattern = {terms[high.position], high.subscript};
  pattern.moves_all = pattern.gives(terms[low.position], low.subscript);
  if (!low.subscript.name.empty() || !pattern.gives(terms[low.position], low.subscript))
    throw unclear_dots(dots);
  low = extended(low, !rises, -1, pattern, terms);
  high = extended(high, rises, 1, pattern, terms);

  const auto [first, last] = std::minmax(low.position, high.position);
  const text::Place place = terms[first].place.through(terms[last].place);
  const std::string variable = unused_name(declares);
  terms[first] = loop_node(loop, variable, pattern.at({variable, 0}),
                           node_of(Kind::Range, place, offset_node(low.subscript, place),
                                   offset_node(high.subscript, place), Expression()));
  terms[first].place = place;
  terms.erase(terms.begin() + static_cast<std::ptrdiff_t>(first) + 1,
              terms.begin() + static_cast<std::ptrdiff_t>(last) + 1);
  return terms;
}

}  // namespace hashproof::syntax
