#pragma once

#include <array>
#include <cstdint>
#include <exception>
#include <map>
#include <optional>
#include <tuple>
#include <vector>

#include "../integer.hpp"

namespace hashproof::compile {

/// The formula is valid, but only the plain evaluator can run it.
struct Unsupported : std::exception {};

/// Each is defined for all operands within their ranges. k is the node's constant.
enum class Op : std::uint8_t {
  Constant,       // k
  KeyIndex,       //
  FunctionIndex,  //
  Input,          // number k of the parameters or number ~k of the key
  // The low n bits of these depend only on the low n bits of their operands, of any sign.
  Add,
  Subtract,
  Multiply,
  And,
  Or,
  Xor,
  ShiftLeft,  // a << k
  Select,     // a if c else b, for c in {0, 1}
  Pick,       // list[a], for a >= 0
  // These need all bits of their operands, which are never negative.
  ShiftRight,    // a >> k
  DivideBy,      // a // k, for k >= 3 and no power of two
  ModuloBy,      // a % k, likewise
  Divide,        // a // b, for b >= 1
  ShiftRightBy,  // a >> b
  Less,
  Equal,
  Popcount,
  Lookup,  // table[a], whose entries are not negative
  // Only schedule() makes these.
  Convert,
  Spread,
  MultiplyAdd,
  AffineModulo,  // ((a * b + c) % k) & mask, in 32 bits, for a * b + c < 2^31
  MaskShift
};

using Id = std::uint32_t;
inline constexpr Id no_node = UINT32_MAX;

inline constexpr unsigned by_key = 1;
inline constexpr unsigned by_function = 2;

struct Node {
  Op op = Op::Constant;
  /// Earlier nodes: a, b, c as above; for Pick, a and then the list.
  std::vector<Id> operands = {};
  Integer constant = {};
  /// Every value that it can take lies in low..high.
  Integer low = {};
  Integer high = {};
  unsigned varies = 0;
  std::vector<Integer> table = {};
};

/// Builds nodes on exact integers of any sign. It folds constants, shares equal nodes, and shifts
/// negative operands into range where an Op needs that. Throws Unsupported if it grows too large.
class Graph {
 public:
  const Node& operator[](Id id) const { return nodes_[id]; }
  std::size_t size() const { return nodes_.size(); }
  std::optional<Integer> value(Id id) const;

  /// Raises the limit on its size.
  void allow_nodes(std::size_t count) { most_nodes_ = count; }

  /// A node of another graph, on operands of this one whose ranges are no wider.
  Id copy(Node node, std::vector<Id> operands);

  Id constant(const Integer& value);
  Id index(Op leaf, const Integer& count);
  Id input(unsigned varies, std::size_t number, const Integer& low, const Integer& high);

  Id add(Id a, Id b);
  Id subtract(Id a, Id b);
  Id multiply(Id a, Id b);
  Id bitwise(Op op, Id a, Id b);
  Id low_bits(Id a, std::size_t count);
  Id shift_left(Id a, std::size_t count);
  Id shift_right(Id a, std::size_t count);
  /// Requires: count >= 0.
  Id shift_right_by(Id a, Id count);

  /// Both round down. Requires: divisor >= 1.
  Id divide(Id a, Id divisor);
  Id modulo(Id a, Id divisor);

  /// These give 0 or 1.
  Id less(Id a, Id b);
  Id equal(Id a, Id b);
  Id negation(Id flag) { return bitwise(Op::Xor, flag, constant(1)); }

  Id select(Id flag, Id then, Id otherwise);
  Id maximum(Id a, Id b);
  Id minimum(Id a, Id b);
  /// Requires: a >= 0.
  Id popcount(Id a);
  /// Requires: the index's range lies within the list.
  Id pick(Id index, const std::vector<Id>& list);
  Id lookup(Id index, std::vector<Integer> table);

 private:
  Id make(Node node);
  Id make(Op op, std::vector<Id> operands, Integer low, Integer high, Integer constant = 0);
  /// The same values, in a node of its own whose range is known to be narrower.
  Id narrowed(Id id, const Integer& low, const Integer& high);

  std::vector<Node> nodes_;
  std::map<std::tuple<Op, std::vector<Id>, Integer, Integer, Integer>, Id> known_;
  std::size_t weight_ = 0;
  std::size_t most_nodes_ = 20000;
};

}  // namespace hashproof::compile
