#pragma once

#include <map>
#include <vector>

#include "../../../families/compile/graph.hpp"
#include "circuit.hpp"

// The graph of a formula as gates. As in a machine, a node keeps only the low bits that its users
// need.
namespace hashproof::solver {

Word constant_word(const Integer& value, std::size_t width);
Word unknown_word(Circuit& circuit, std::size_t width);
/// Of two words of one width.
Bit is_less(Circuit& circuit, const Word& a, const Word& b);

/// For each node, how many of its low bits the last one depends on.
std::vector<std::size_t> needed_widths(const compile::Graph& graph, compile::Id last);

/// The words of the `wanted` nodes, from those of the `given` ones, which must cover all inputs
/// that are reached. Throws compile::Unsupported for a division or a count of bits that is not
/// constant.
std::vector<Word> bit_blast(Circuit& circuit, const compile::Graph& graph,
                            const std::vector<std::size_t>& widths,
                            std::map<compile::Id, Word> given,
                            const std::vector<compile::Id>& wanted);

}  // namespace hashproof::solver
