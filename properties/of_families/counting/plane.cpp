#include "plane.hpp"

#include <optional>

#include "../../../families/numbers/arithmetic.hpp"
#include "floor_sum.hpp"

namespace hashproof::counting {
namespace {

/// start + slope * t.
struct Line {
  Integer start;
  Integer slope;

  /// The line in s, where t = inner(s).
  Line after(const Line& inner) const { return {start + slope * inner.start, slope * inner.slope}; }
};

/// All t >= 0 at which the line is a multiple of the modulus, in ascending order.
std::optional<Line> zeros_of(const Line& line, const Integer& modulus) {
  if (modulus == 1) return Line{0, 1};
  const Integer divisor = gcd(line.slope, modulus);
  if (floor_mod(line.start, divisor) != 0) return std::nullopt;
  const Integer period = floor_div(modulus, divisor);
  return Line{floor_mod(-floor_div(line.start, divisor) * bezout(line.slope, modulus), period),
              period};
}

/// How many t >= 0 keep a rising line below `end`.
Integer steps_below(const Line& line, const Integer& end) {
  return std::max(ceil_div(end - line.start, line.slope), Integer(0));
}

/// The pairs (t, v) with t < count, low(t) <= v < end(t), and v = residue(t) modulo the modulus.
Integer count_between(const Integer& count, const Line& low, const Line& end, const Line& residue,
                      const Integer& modulus) {
  const auto below = [&](const Line& bound) {
    return floor_sum(count, modulus, bound.slope - residue.slope, bound.start - residue.start - 1);
  };
  return below(end) - below(low);
}

/// The members of a run that are first coordinates of points, and the second coordinates that go
/// with them modulo the lattice's last divisor.
struct Columns {
  Line first;
  Line second;
};

std::optional<Columns> columns_in(const Lattice& lattice, const Point& origin, const Line& run) {
  const Integer& gap = lattice.row(0)[0];
  const std::optional<Line> hits = zeros_of({run.start - origin[0], run.slope}, gap);
  if (!hits) return std::nullopt;
  const Line first = run.after(*hits);
  const Line rows_taken = {floor_div(first.start - origin[0], gap), floor_div(first.slope, gap)};
  return Columns{first, Line{origin[1], lattice.row(0)[1]}.after(rows_taken)};
}

}  // namespace

Integer count_in_runs(const Lattice& lattice, const Point& origin, const Run& us, const Run& vs) {
  const std::optional<Columns> columns = columns_in(lattice, origin, {us.first, us.step});
  if (!columns) return 0;
  // v = vs.first + vs.step * n must be columns.second modulo the gap; solve that for n.
  const Integer& gap = lattice.row(1)[1];
  const Integer divisor = gcd(vs.step, gap);
  const Line wanted = {columns->second.start - vs.first, columns->second.slope};
  const std::optional<Line> solvable = zeros_of(wanted, divisor);
  if (!solvable) return 0;
  const Line multiple = wanted.after(*solvable);
  const Integer inverse = vs.step == 1 ? 1 : bezout(vs.step, gap);
  const Line n = {floor_div(multiple.start, divisor) * inverse,
                  floor_div(multiple.slope, divisor) * inverse};
  return count_between(steps_below(columns->first.after(*solvable), us.end), {0, 0},
                       {steps_below({vs.first, vs.step}, vs.end), 0}, n, floor_div(gap, divisor));
}

Integer count_with_difference(const Lattice& lattice, const Point& origin,
                              const Integer& difference, const Integer& step) {
  // In the coordinates z = u - v and v, the square is -z <= v < modulus for z < 0, and
  // 0 <= v < modulus - z for z >= 0.
  const Integer& modulus = lattice.modulus();
  Lattice turned(2, modulus);
  for (const std::size_t i : {0U, 1U})
    turned.add({lattice.row(i)[0] - lattice.row(i)[1], lattice.row(i)[1]});
  Integer total;
  for (const bool is_negative : {true, false}) {
    const Integer lowest = is_negative ? 1 - modulus : 0;
    const auto columns = columns_in(turned, {origin[0] - origin[1], origin[1]},
                                    {lowest + floor_mod(difference - lowest, step), step});
    if (!columns) continue;
    const Line& z = columns->first;
    total += count_between(steps_below(z, is_negative ? 0 : modulus),
                           is_negative ? Line{-z.start, -z.slope} : Line{0, 0},
                           is_negative ? Line{modulus, 0} : Line{modulus - z.start, -z.slope},
                           columns->second, turned.row(1)[1]);
  }
  return total;
}

}  // namespace hashproof::counting
