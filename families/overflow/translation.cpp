#include "translation.hpp"

#include <algorithm>
#include <utility>

#include "../formula/functions.hpp"
#include "../lists.hpp"
#include "../numbers/arithmetic.hpp"
#include "../syntax/nodes.hpp"

namespace hashproof::overflow {
namespace {

using formula::Expression;
using formula::Kind;
using formula::Level;
using formula::Operator;
using Role = formula::Program::Role;

/// The node with other children.
Expression rebuilt(const Expression& e, std::vector<Expression> children) {
  Expression result = syntax::node(e.kind, e.place, std::move(children));
  result.text = e.text;
  result.operators = e.operators;
  result.function = e.function;
  result.code = e.code;
  result.variable = e.variable;
  result.accumulator = e.accumulator;
  return result;
}

/// Both sides of a choice. Requires: they have one word.
Operand either(const Operand& a, const Operand& b) {
  Operand result = {{},     hull(a.bounds, b.bounds), hull(a.actual, b.actual),
                    a.word, a.is_whole && b.is_whole, std::max(a.length, b.length)};
  return result;
}

/// Gives a variable another value for as long as it lives.
template <class T>
class Temporarily {
 public:
  Temporarily(T& variable, T value)
      : variable_(&variable), before_(std::exchange(variable, std::move(value))) {}
  Temporarily(const Temporarily&) = delete;
  Temporarily& operator=(const Temporarily&) = delete;
  ~Temporarily() { *variable_ = std::move(before_); }

 private:
  T* variable_;
  T before_;
};

/// Goes down a formula with the number of low bits that matter, and up again with bounds and types.
class Translator {
 public:
  Translator(const formula::Program& program, const Outside& outside, Language language)
      : program_(&program), outside_(&outside), machine_(language), wanted_(program.slots()) {}

  /// A name is read before its uses show how many of its bits they want, so this takes rounds.
  Translation run() {
    for (;;) {
      const std::vector<std::size_t> before = wanted_;
      Translation result = one_round();
      if (wanted_ == before) return result;
    }
  }

  const MachineArithmetic& machine() const { return machine_; }

 private:
  Translation one_round() {
    machine_.departure.reset();
    slots_.assign(program_->slots(), std::nullopt);
    Translation result = {program_->formula(), {}};
    for (formula::Clause& clause : result.formula.clauses) {
      const std::size_t slot = *program_->find(clause.names[0].text);
      if (program_->names()[slot].role == Role::Step) continue;
      clause.definition = named(slot).tree;
      const Temporarily textbook(machine_.is_textbook, true);
      clause.filter = in_full(clause.filter).tree;
    }
    result.changes_inputs = machine_.departure.has_value();
    for (const std::size_t slot : program_->steps()) {
      const auto at = program_->names()[slot].clause - program_->formula().clauses.data();
      result.formula.clauses[static_cast<std::size_t>(at)].definition = named(slot).tree;
    }
    result.formula.body = in_full(program_->formula().body).tree;
    result.departure = machine_.departure.value_or(text::Place());
    return result;
  }

  const Operand& named(std::size_t slot) {
    if (slots_[slot]) return *slots_[slot];
    const formula::Program::Name& name = program_->names()[slot];
    if (name.clause == nullptr) return slots_[slot].emplace(as_input({{}, outside_->names[slot]}));
    const Temporarily textbook(machine_.is_textbook, name.role != Role::Step);
    Operand operand = name.role == Role::Step ? read(name.clause->definition, wanted_[slot])
                                              : in_full(name.clause->definition);
    if (name.role == Role::Constant && !machine_.departure) {
      operand.bounds = operand.actual = bounds_of(program_->constants().get(slot));
      operand.is_whole = operand.bounds.has_value();
    }
    const bool is_drawn = name.role == Role::Input;
    if (is_drawn) operand = as_input(std::move(operand));
    constexpr formula::WordType exact_double = {54, true};
    if (is_drawn && !fits(operand.bounds, exact_double)) machine_.suits_javascript = false;
    return slots_[slot].emplace(std::move(operand));
  }

  Operand as_input(Operand operand) const {
    constexpr formula::WordType long_type = {64, true};
    const bool is_long = outside_->has_long_inputs && fits(operand.bounds, long_type);
    operand.word = is_long ? Word{long_type} : Word();
    return operand;
  }

  Operand in_full(const Expression& e) { return machine_.settled(read(e, all_bits)); }

  Operand read(const Expression& e, std::size_t wanted) {
    work_.charge(1);
    switch (e.kind) {
      case Kind::Absent: return {e};
      case Kind::Literal: return machine_.literal(e);
      case Kind::Name: return name(e, wanted);
      case Kind::Conditional: return conditional(e, wanted);
      case Kind::Loop: return loop(e, wanted);
      case Kind::Call: return call(e, wanted);
      default: break;
    }
    if (e.is_condition()) return condition(e);
    if (e.kind == Kind::Unary) return machine_.apply(e, read(e.children[0], wanted), wanted);
    return e.kind == Kind::Chain ? chain(e, e.children.size(), wanted) : container(e);
  }

  Operand name(const Expression& e, std::size_t wanted) {
    wanted_[e.slot] = std::max(wanted_[e.slot], wanted);
    const Temporarily deeper(depth_, deeper_level());
    const Operand& known = named(e.slot);
    return {e, known.bounds, known.actual, known.word, known.is_whole, known.length};
  }

  std::size_t deeper_level() const {
    constexpr std::size_t deepest = 500;
    if (depth_ == deepest) throw OutOfReach("too deep");
    return depth_ + 1;
  }

  /// The first `count` operands of a chain.
  Operand chain(const Expression& e, std::size_t count, std::size_t wanted) {
    if (count == 1) return read(e.children[0], wanted);
    const Temporarily deeper(depth_, deeper_level());
    const Expression& last = e.children[count - 1];
    Operator op = e.operators[count - 2];
    // Java has no powers, so `% 2^32` was added to say where its words end.
    if (op == Operator::Percent && last.is_chain(Level::Power) &&
        machine_.language() == Language::Java)
      op = Operator::Mod;
    if (op == Operator::BitAnd && count == 2 && e.children[0].kind == Kind::Literal &&
        last.kind != Kind::Literal)
      return chain(rebuilt(e, {last, e.children[0]}), 2, wanted);

    const bool is_cast = op == Operator::ShiftUnsigned;
    const Temporarily textbook(machine_.is_textbook,
                               (machine_.is_textbook && !is_cast) || op == Operator::Mod);
    const std::optional<text::Place> departure = machine_.departure;
    const std::size_t of_right = keeps_low_bits(op) ? wanted : all_bits;
    Operand right = read(last, of_right);
    const std::size_t of_left = MachineArithmetic::wanted_of_left(op, right, wanted);
    Operand left = chain(e, count - 1, of_left);
    if (std::min(of_left, of_right) < all_bits && machine_.needs_all_bits(op, left, right)) {
      machine_.departure = departure;
      left = chain(e, count - 1, all_bits);
      right = read(last, all_bits);
    }
    const bool is_ordered = op == Operator::Subtract && is_known_at_least(left, right);
    Operand result = machine_.apply(op, std::move(left), std::move(right), wanted);
    if (is_ordered && result.bounds && result.bounds->high >= 0)
      result.bounds->low = std::max(result.bounds->low, Integer(0));
    return result;
  }

  /// As z and p are in `z >= p ? z - p : z`.
  bool is_known_at_least(const Operand& a, const Operand& b) const {
    return !ordered_.first.empty() && ordered_.first == print(a.tree) &&
           ordered_.second == print(b.tree);
  }

  Operand condition(const Expression& e) {
    auto operands =
        mapped(e.children, [&](const Expression& child) { return read(child, all_bits); });
    const bool is_comparison = e.is_chain(Level::Comparison) && operands.size() == 2;
    const Word word =
        is_comparison ? machine_.word_for(e.operators[0], operands[0], operands[1]) : Word();
    std::vector<Expression> trees;
    trees.reserve(operands.size());
    for (Operand& operand : operands)
      trees.push_back(
          machine_.settled(machine_.converted(std::move(operand), word, all_bits)).tree);
    return {rebuilt(e, std::move(trees)), Interval{0, 1}};
  }

  Operand conditional(const Expression& e, std::size_t wanted) {
    Expression test = in_full(e.children[0]).tree;
    const bool is_order = test.is_chain(Level::Comparison) && test.children.size() == 2 &&
                          test.operators[0] >= Operator::Less;
    const auto branch = [&](bool is_taken) {
      Order order = ordered_;
      if (is_order) {
        const std::size_t larger = (test.operators[0] >= Operator::Greater) == is_taken ? 0 : 1;
        order = {print(test.children[larger]), print(test.children[1 - larger])};
      }
      const Temporarily known(ordered_, std::move(order));
      return read(e.children[is_taken ? 1 : 2], wanted);
    };
    Operand then = branch(true);
    Operand otherwise = branch(false);
    Operand result = merged(then, otherwise, wanted);
    result.tree = rebuilt(e, {std::move(test), std::move(then.tree), std::move(otherwise.tree)});
    return result;
  }

  /// Gives the two one type, and returns what holds for both.
  Operand merged(Operand& a, Operand& b, std::size_t wanted) {
    Word word = machine_.word_for(Operator::Add, a, b);
    if (!word.is_named && a.word.bits() == 0 && b.word.bits() == 0) word = {};
    a = machine_.converted(std::move(a), word, wanted);
    b = machine_.converted(std::move(b), word, wanted);
    return either(a, b);
  }

  Operand call(const Expression& e, std::size_t wanted) {
    if (e.is_condition()) return condition(e);
    const Expression& first = e.children[0];
    const bool is_on_reals =
        e.text == "floor" || e.text == "ceil" || e.text == "frac" || e.text == "sqrt";
    const Temporarily textbook(machine_.is_textbook,
                               (machine_.is_textbook && e.word.bits == 0) || is_on_reals);
    if (e.text == "floor" && first.kind == Kind::Chain &&
        first.operators.back() == Operator::Divide) {
      Expression quotient = first;
      quotient.operators.back() = Operator::FloorDivide;
      return read(quotient, wanted);
    }
    std::vector<Operand> arguments(e.children.size());
    for (std::size_t i = 1; i < arguments.size(); ++i) arguments[i] = in_full(e.children[i]);
    std::size_t of_first = all_bits;
    const Bounds& width = arguments.back().bounds;
    if ((e.text.ends_with("signed") || e.text.starts_with("rot")) && is_point(width) &&
        width->low > 0 && width->low <= limits::integer_bits)
      of_first =
          std::min(e.text.starts_with("rot") ? all_bits : wanted, std::size_t{wrap64(width->low)});
    arguments[0] = machine_.settled(read(first, of_first), of_first);
    return result_of_call(e, std::move(arguments), is_on_reals);
  }

  static Operand result_of_call(const Expression& e, std::vector<Operand> arguments,
                                bool is_on_reals) {
    std::vector<Bounds> bounds;
    std::vector<Bounds> actual;
    std::vector<Expression> trees;
    for (Operand& argument : arguments) {
      bounds.push_back(argument.bounds);
      actual.push_back(argument.actual);
      trees.push_back(std::move(argument.tree));
    }
    const Operand& first = arguments[0];
    Operand result = {rebuilt(e, std::move(trees)), bounds_of(*e.function, bounds, first.length),
                      bounds_of(*e.function, actual, first.length)};
    result.is_whole = is_on_reals
                          ? e.text == "floor" || e.text == "ceil"
                          : result.bounds || std::ranges::all_of(arguments, &Operand::is_whole);
    // C computes with narrower types as with an int.
    constexpr std::size_t narrowest_cast = 32;
    if (e.word.bits >= narrowest_cast) result.word = {e.word, true};
    const bool keeps_type =
        e.text.starts_with("rot") || e.text == "abs" || e.text == "min" || e.text == "max";
    if (keeps_type && first.word.is_named &&
        fits(hull(result.bounds, result.actual), first.word.type))
      result.word = first.word;
    return result;
  }

  /// Vectors, their entries and sets, whose numbers are among those of their parts.
  Operand container(const Expression& e) {
    std::vector<Operand> parts;
    std::vector<Expression> trees;
    for (const Expression& child : e.children) {
      Operand part = in_full(child);
      trees.push_back(std::move(part.tree));
      if (child.present()) parts.push_back(std::move(part));
    }
    Operand result = parts.empty() ? Operand{{}, Interval{0, 0}} : parts[0];
    const bool has_members =
        e.kind == Kind::Vector || e.kind == Kind::Listed || e.kind == Kind::Dotted;
    for (std::size_t i = 1; has_members && i < parts.size(); ++i) result = either(result, parts[i]);
    if (e.kind == Kind::Range) result = either(parts[0], parts[1]);
    if (e.kind == Kind::Below || e.kind == Kind::Units)
      result.bounds =
          result.bounds ? Bounds({0, std::max(result.bounds->high - 1, Integer(0))}) : std::nullopt;
    if (e.kind == Kind::Vectors && parts[1].bounds) {
      const Kind entries = e.children[0].kind;
      const bool is_nested = entries == Kind::Vectors || entries == Kind::Listed;
      result.length = std::max(parts[1].bounds->high, is_nested ? result.length : Integer(0));
    }
    if (e.kind == Kind::Hash) result = {{}, outside_->hash};
    if (e.kind == Kind::Code) result = {{}};
    result.actual = result.bounds;
    // A table of 64-bit constants has their type, but an index or a member does not.
    const bool keeps_type =
        (e.kind == Kind::Vector || e.kind == Kind::Index) && result.word.is_named;
    if (!keeps_type || !fits(result.bounds, result.word.type)) result.word = {};
    result.tree = rebuilt(e, std::move(trees));
    return result;
  }

  Operand loop(const Expression& e, std::size_t wanted) {
    const Temporarily shadowed(ordered_, Order());
    Operand members = [&] {
      const Temporarily textbook(machine_.is_textbook, true);
      return in_full(e.children[1]);
    }();
    const Kind set = e.children[1].kind;
    Integer count = set == Kind::Entries ? members.length : Integer(limits::operations);
    if (members.bounds && set != Kind::Entries && set != Kind::Vectors && set != Kind::Listed)
      count = std::min(count, members.bounds->high - members.bounds->low + 1);
    slots_[e.slot] = members;

    Operand start =
        read(e.children[3], wanted_[e.slot + 1] = std::max(wanted_[e.slot + 1], wanted));
    Operand body;
    Operand result = e.text == "fold" ? fold(e, count, start, body) : total(e, count, wanted, body);
    Expression filter = in_full(e.children[2]).tree;
    result.tree = rebuilt(e, {std::move(body.tree), std::move(members.tree), std::move(filter),
                              std::move(start.tree)});
    return result;
  }

  Operand total(const Expression& e, const Integer& count, std::size_t wanted, Operand& term) {
    if (e.text == "min" || e.text == "max") return term = in_full(e.children[0]);
    const Operator op = formula::joining_operator(e.text);
    term = read(e.children[0], wanted);
    if (!term.is_whole) return term = in_full(e.children[0]);
    Word word = machine_.word_for(op, term, term);
    term = machine_.converted(std::move(term), word, wanted);
    word = term.word;
    const Bounds actual = bounds_of_total(op, term.actual, count);
    return {{},
            bounds_of_total(op, term.bounds, count),
            word.bits() == 0 || fits(actual, word.type) ? actual : bounds_of(word.type),
            word};
  }

  /// Widens what is known of the accumulator until one more pass adds nothing.
  Operand fold(const Expression& e, const Integer& count, Operand& start, Operand& body) {
    constexpr std::size_t passes_before_giving_up_bounds = 64;
    const std::optional<text::Place> departure = machine_.departure;
    const std::size_t wanted = wanted_[e.slot + 1];
    Operand state = start;
    for (std::size_t pass = 1;; ++pass) {
      machine_.departure = departure;
      slots_[e.slot + 1] = state;
      body = read(e.children[0], wanted);
      Operand before = state;
      Operand next = merged(before, body, wanted);
      next.tree = start.tree;
      const bool has_same_type =
          next.word.bits() == state.word.bits() && next.word.is_named == state.word.is_named &&
          next.word.type.is_signed == state.word.type.is_signed && next.is_whole == state.is_whole;
      if (has_same_type &&
          (count <= pass || (next.bounds == state.bounds && next.actual == state.actual))) {
        start = machine_.converted(std::move(start), next.word, wanted);
        return next;
      }
      if (pass >= passes_before_giving_up_bounds) {
        if (next.bounds != state.bounds) next.bounds.reset();
        if (next.actual != state.actual)
          next.actual = next.word.bits() > 0 ? bounds_of(next.word.type) : std::nullopt;
      }
      state = std::move(next);
    }
  }

  /// The texts of a larger and a smaller number.
  using Order = std::pair<std::string, std::string>;

  const formula::Program* program_;
  const Outside* outside_;
  MachineArithmetic machine_;
  /// By slot: the most low bits that any use wants, and what is known in this round.
  std::vector<std::size_t> wanted_;
  std::vector<std::optional<Operand>> slots_;
  Order ordered_;
  std::size_t depth_ = 0;
  formula::Work work_{std::uint64_t{1} << 19};
};

}  // namespace

std::optional<Translation> translate(const formula::Program& program, const Outside& outside,
                                     Language language) try {
  Translator translator(program, outside, language);
  Translation translation = translator.run();
  const bool is_ruled_out =
      language == Language::JavaScriptWithoutRounding && !translator.machine().suits_javascript;
  if (is_ruled_out || !translator.machine().departure) return std::nullopt;
  return translation;
} catch (const OutOfReach&) {
  throw text::Refusal(
      "this code is too long to tell whether its words overflow", program.formula().body.place,
      "Write unsigned(v, w) where a value wraps, and leave out casts, suffixes and '>>>'.");
}

}  // namespace hashproof::overflow
